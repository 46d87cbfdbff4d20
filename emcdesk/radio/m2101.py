"""The active antenna of ITU-R M.2101, as in the second Tables 2.8 and 2.9 of GKRCh section 2.2.2.

Azimuth φ is counted from the boresight, elevation θ upwards, and tilt downwards, all in degrees.
"""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats

_DEEPEST_NULL = 1e-10


class Element(NamedTuple):
    """The pattern of one radiating element: its gain, its 3 dB beamwidths and its two floors."""

    gain_dbi: float
    phi3_deg: float
    theta3_deg: float
    back_lobe_db: float  # Am
    side_lobe_db: float  # SLAv


class Array(NamedTuple):
    """The rectangular grid in which the elements stand."""

    rows: int
    columns: int
    spacing_v: float  # in wavelengths
    spacing_h: float  # in wavelengths


def element_gain_dbi(element: Element, phi_deg: Floats, theta_deg: Floats) -> Floats:
    """Return the gain of one element in each direction, by the second Table 2.8."""
    horizontal_db = 12.0 * (phi_deg / element.phi3_deg) ** 2
    vertical_db = np.minimum(12.0 * (theta_deg / element.theta3_deg) ** 2, element.side_lobe_db)
    return np.asarray(
        element.gain_dbi - np.minimum(horizontal_db + vertical_db, element.back_lobe_db)
    )


def array_gain_db(
    array: Array, phi_deg: Floats, theta_deg: Floats, scan_deg: Floats, tilt_deg: Floats
) -> Floats:
    """Return what the array adds to its element's gain, by the second Table 2.9.

    The beam is steered to the azimuth ``scan_deg`` and the downward tilt ``tilt_deg``.
    """
    phi, theta, scan, tilt = map(np.radians, (phi_deg, theta_deg, scan_deg, tilt_deg))
    up = array.spacing_v * (np.sin(theta) + np.sin(tilt))
    across = array.spacing_h * (np.cos(theta) * np.sin(phi) - np.cos(tilt) * np.sin(scan))
    gain = _line_gain(array.rows, up) * _line_gain(array.columns, across)
    return np.asarray(10.0 * np.log10(np.maximum(gain, _DEEPEST_NULL)))


def _line_gain(count: int, turns: Floats) -> Floats:
    """Return the gain of a line of elements, |Σ exp(2πj n turns)|² / count, in closed form.

    ``turns`` is the phase step from one element to the next, in whole cycles.
    """
    turns = turns - np.rint(turns)
    return np.asarray(count * (np.sinc(count * turns) / np.sinc(turns)) ** 2)
