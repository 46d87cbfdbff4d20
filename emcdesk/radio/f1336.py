"""ITU-R F.1336 reference patterns, with the constants and formula numbers of GKRCh section 2.2.2.

Azimuth is counted from the boresight, elevation upwards, and tilt downwards, all in degrees.
"""

import math

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import inlined
from emcdesk.simd.lanes import floor

K_OMNI = K_P = K_H = 0.7
K_V = 0.3


@inlined
def off_boresight_deg(azimuth_deg: Floats, boresight_deg: Floats | float) -> Floats:
    """The angle from one direction to another, -180 to 180."""
    turn_deg = azimuth_deg - boresight_deg
    return turn_deg - 360.0 * floor(turn_deg * (1.0 / 360.0) + 0.5)


def mechanically_tilted(
    phi_deg: Floats, theta_deg: Floats, tilt_deg: Floats | float
) -> tuple[Floats, Floats]:
    """A direction as a tilted antenna sees it. F.1336 (3b), (3c)."""
    if not np.any(tilt_deg):
        return phi_deg, theta_deg
    phi, theta, tilt = np.radians(phi_deg), np.radians(theta_deg), np.radians(tilt_deg)
    ahead, aside, up = np.cos(theta) * np.cos(phi), np.cos(theta) * np.sin(phi), np.sin(theta)
    ahead, up = (
        ahead * np.cos(tilt) - up * np.sin(tilt),
        up * np.cos(tilt) + ahead * np.sin(tilt),
    )
    return np.degrees(np.arctan2(aside, ahead)), np.degrees(np.arctan2(up, np.hypot(ahead, aside)))


def electrically_tilted(theta_deg: Floats, tilt_deg: Floats | float) -> Floats:
    """The elevation at which to read the untilted pattern. F.1336 (1e)."""
    lifted = theta_deg + tilt_deg
    return lifted * np.where(lifted >= 0.0, 90.0 / (90.0 + tilt_deg), 90.0 / (90.0 - tilt_deg))


def omni_beamwidth_deg(gain_dbi: float) -> float:
    """(2.22)"""
    return float(107.6 * 10.0 ** (-0.1 * gain_dbi))


def panel_beamwidth_deg(gain_dbi: float, phi3_deg: float) -> float:
    """(2.29). A beam cannot be wider than the 180 degrees from nadir to zenith."""
    return min(float(31000.0 * 10.0 ** (-0.1 * gain_dbi) / phi3_deg), 180.0)


def omni_pattern_db(theta_deg: Floats, theta3_deg: float) -> Floats:
    """(2.20) and (2.21), relative to the greatest gain."""
    x = np.abs(theta_deg) / theta3_deg
    x5 = math.sqrt(1.25 - math.log10(K_OMNI + 1.0) / 1.2)
    side_db = -15.0 + 10.0 * np.log10(np.where(x < x5, 1.0, x) ** -1.5 + K_OMNI)
    return np.where(x < 1.0, -12.0 * x * x, side_db)


def panel_pattern_db(
    phi_deg: Floats, theta_deg: Floats, phi3_deg: float, theta3_deg: float
) -> Floats:
    """(2.23)-(2.25), relative to the greatest gain."""
    g180_db = -12.0 + 10.0 * math.log10(1.0 + 8.0 * K_P) - 15.0 * math.log10(180.0 / theta3_deg)
    horizontal_db = _horizontal_db(np.abs(phi_deg) / phi3_deg, g180_db)
    back_db = _horizontal_db(np.array(180.0 / phi3_deg), g180_db)
    compression = 1.0 - horizontal_db / back_db  # R of (2.24)
    return horizontal_db + compression * _vertical_db(np.abs(theta_deg), theta3_deg, g180_db)


def _horizontal_db(x: Floats, g180_db: float) -> Floats:
    """(2.26)"""
    side_db = -12.0 * x ** (2.0 - K_H) - 3.0 * (1.0 - 0.5**-K_H)
    return np.maximum(np.where(x <= 0.5, -12.0 * x * x, side_db), g180_db)


def _vertical_db(theta_deg: Floats, theta3_deg: float, g180_db: float) -> Floats:
    """(2.27) and (2.28). The far side lobes run straight in log x from x = 4 down to G180."""
    x = np.asarray(theta_deg / theta3_deg)
    gain_db = np.asarray(-12.0 * x * x)
    near = x >= math.sqrt(1.0 - 0.36 * K_V)
    gain_db[near] = -12.0 + 10.0 * np.log10(x[near] ** -1.5 + K_V)
    if theta3_deg < 22.5:
        at_four_db = -12.0 + 10.0 * math.log10(4.0**-1.5 + K_V)
        c = (at_four_db - g180_db) / math.log10(22.5 / theta3_deg)
        gain_db[x >= 4.0] = at_four_db - c * np.log10(x[x >= 4.0] / 4.0)
    return np.where(theta_deg >= 90.0, g180_db, gain_db)
