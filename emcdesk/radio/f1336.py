"""The reference antenna patterns of ITU-R F.1336, as GKRCh section 2.2.2 gives them.

Formula numbers that start with 2 are the methodology's.
Azimuth φ is counted from the boresight, elevation θ upwards, and tilt downwards, all in degrees.
φ3 and θ3 are the 3 dB beamwidths in azimuth and in elevation.
"""

import math

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import inlined
from emcdesk.simd.lanes import floor

# The side-lobe factors k of the patterns.
K_OMNI = 0.7
K_P = 0.7
K_H = 0.7
K_V = 0.3


@inlined
def off_boresight_deg(azimuth_deg: Floats, boresight_deg: Floats | float) -> Floats:
    """Return the angle from the boresight to a direction, from -180 to 180 degrees."""
    turn_deg = azimuth_deg - boresight_deg
    return turn_deg - 360.0 * floor(turn_deg * (1.0 / 360.0) + 0.5)


def mechanically_tilted(
    phi_deg: Floats, theta_deg: Floats, tilt_deg: Floats | float
) -> tuple[Floats, Floats]:
    """Return a direction's φ and θ as a tilted antenna sees them: F.1336 (3b), (3c)."""
    if not np.any(tilt_deg):
        return phi_deg, theta_deg
    phi = np.radians(phi_deg)
    theta = np.radians(theta_deg)
    tilt = np.radians(tilt_deg)
    ahead = np.cos(theta) * np.cos(phi)
    aside = np.cos(theta) * np.sin(phi)
    up = np.sin(theta)
    tilted_ahead = ahead * np.cos(tilt) - up * np.sin(tilt)
    tilted_up = up * np.cos(tilt) + ahead * np.sin(tilt)
    tilted_phi = np.arctan2(aside, tilted_ahead)
    tilted_theta = np.arctan2(tilted_up, np.hypot(tilted_ahead, aside))
    return np.degrees(tilted_phi), np.degrees(tilted_theta)


def electrically_tilted(theta_deg: Floats, tilt_deg: Floats | float) -> Floats:
    """Return the elevation at which to read the untilted pattern: F.1336 (1e)."""
    lifted_deg = theta_deg + tilt_deg
    return lifted_deg * np.where(
        lifted_deg >= 0.0, 90.0 / (90.0 + tilt_deg), 90.0 / (90.0 - tilt_deg)
    )


def omni_beamwidth_deg(gain_dbi: float) -> float:
    """Return the vertical beamwidth of an omnidirectional antenna from its gain, (2.22)."""
    return float(107.6 * 10.0 ** (-0.1 * gain_dbi))


def panel_beamwidth_deg(gain_dbi: float, phi3_deg: float) -> float:
    """Return the vertical beamwidth of a panel from its gain and horizontal beamwidth, (2.29).

    The result is held to the 180 degrees from the nadir to the zenith.
    """
    return min(float(31000.0 * 10.0 ** (-0.1 * gain_dbi) / phi3_deg), 180.0)


def omni_pattern_db(theta_deg: Floats, theta3_deg: float) -> Floats:
    """Return an omnidirectional antenna's gain relative to its greatest, (2.20) and (2.21)."""
    x = np.abs(theta_deg) / theta3_deg
    x5 = math.sqrt(1.25 - math.log10(K_OMNI + 1.0) / 1.2)
    side_db = -15.0 + 10.0 * np.log10(np.where(x < x5, 1.0, x) ** -1.5 + K_OMNI)
    return np.where(x < 1.0, -12.0 * x * x, side_db)


def panel_pattern_db(
    phi_deg: Floats, theta_deg: Floats, phi3_deg: float, theta3_deg: float
) -> Floats:
    """Return a panel's gain relative to its greatest, (2.23) to (2.25)."""
    g180_db = -12.0 + 10.0 * math.log10(1.0 + 8.0 * K_P) - 15.0 * math.log10(180.0 / theta3_deg)
    horizontal_db = _horizontal_db(np.abs(phi_deg) / phi3_deg, g180_db)
    back_db = _horizontal_db(np.array(180.0 / phi3_deg), g180_db)
    compression = 1.0 - horizontal_db / back_db  # R of (2.24)
    return horizontal_db + compression * _vertical_db(np.abs(theta_deg), theta3_deg, g180_db)


def _horizontal_db(x: Floats, g180_db: float) -> Floats:
    """Return a panel's relative gain in azimuth, (2.26). x is the azimuth over the beamwidth."""
    side_db = -12.0 * x ** (2.0 - K_H) - 3.0 * (1.0 - 0.5**-K_H)
    return np.maximum(np.where(x <= 0.5, -12.0 * x * x, side_db), g180_db)


def _vertical_db(theta_deg: Floats, theta3_deg: float, g180_db: float) -> Floats:
    """Return a panel's relative gain in elevation, (2.27) and (2.28).

    The far side lobes fall in a straight line over lg x, from x = 4 down to G180.
    """
    x = np.asarray(theta_deg / theta3_deg)
    gain_db = np.asarray(-12.0 * x * x)
    near = x >= math.sqrt(1.0 - 0.36 * K_V)
    gain_db[near] = -12.0 + 10.0 * np.log10(x[near] ** -1.5 + K_V)
    if theta3_deg < 22.5:
        at_four_db = -12.0 + 10.0 * math.log10(4.0**-1.5 + K_V)
        c = (at_four_db - g180_db) / math.log10(22.5 / theta3_deg)
        gain_db[x >= 4.0] = at_four_db - c * np.log10(x[x >= 4.0] / 4.0)
    return np.where(theta_deg >= 90.0, g180_db, gain_db)
