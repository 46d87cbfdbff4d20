"""ITU-R M.2101: an active antenna, as in the second Tables 2.8 and 2.9 of GKRCh section 2.2.2.

Azimuth is counted from the boresight, elevation upwards, and tilt downwards, all in degrees.
"""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats

_DEEPEST_NULL = 1e-10


class Element(NamedTuple):
    gain_dbi: float
    phi3_deg: float
    theta3_deg: float
    back_lobe_db: float  # Am
    side_lobe_db: float  # SLAv


class Array(NamedTuple):
    rows: int
    columns: int
    spacing_v: float  # in wavelengths
    spacing_h: float


def element_gain_dbi(element: Element, phi_deg: Floats, theta_deg: Floats) -> Floats:
    horizontal_db = 12.0 * (phi_deg / element.phi3_deg) ** 2
    vertical_db = np.minimum(12.0 * (theta_deg / element.theta3_deg) ** 2, element.side_lobe_db)
    return np.asarray(
        element.gain_dbi - np.minimum(horizontal_db + vertical_db, element.back_lobe_db)
    )


def array_gain_db(
    array: Array, phi_deg: Floats, theta_deg: Floats, scan_deg: Floats, tilt_deg: Floats
) -> Floats:
    """What the array adds to its element, with its beam at ``scan_deg`` and ``tilt_deg``."""
    phi, theta, scan, tilt = map(np.radians, (phi_deg, theta_deg, scan_deg, tilt_deg))
    up = array.spacing_v * (np.sin(theta) + np.sin(tilt))
    across = array.spacing_h * (np.cos(theta) * np.sin(phi) - np.cos(tilt) * np.sin(scan))
    gain = _line_gain(array.rows, up) * _line_gain(array.columns, across)
    return np.asarray(10.0 * np.log10(np.maximum(gain, _DEEPEST_NULL)))


def _line_gain(count: int, turns: Floats) -> Floats:
    """|sum of exp(2 pi j n turns)|² / count, in closed form."""
    turns = turns - np.rint(turns)
    return np.asarray(count * (np.sinc(count * turns) / np.sinc(turns)) ** 2)
