"""The active antenna of ITU-R M.2101, as in the second Tables 2.8 and 2.9 of GKRCh section 2.2.2.

Azimuth φ is counted from the boresight, elevation θ upwards, and tilt downwards, all in degrees.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats

_DEEPEST_NULL = 1e-10
_BISECTIONS = 40  # the gain is flat at a peak, so this many find it to the last bit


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
    return _gain_db(gain)


def greatest_array_gain_db(
    array: Array,
    phi_deg: Floats,
    theta_deg: Floats,
    scan_deg: float,
    tilts_deg: tuple[float, float],
) -> Floats:
    """Return the most that the array can add to its element's gain, wherever the beam is steered.

    The vertical factor takes its greatest value for a tilt between the two ``tilts_deg``.
    The horizontal one does so on its own, with its steering term between ±sin(``scan_deg``).
    """
    phi = np.radians(phi_deg)
    theta = np.radians(theta_deg)
    least_tilt, greatest_tilt = np.sin(np.radians(tilts_deg))
    scan = np.sin(np.radians(scan_deg))
    up = np.sin(theta)
    across = np.cos(theta) * np.sin(phi)
    vertical = _greatest_line_gain(
        array.rows, array.spacing_v * (up + least_tilt), array.spacing_v * (up + greatest_tilt)
    )
    horizontal = _greatest_line_gain(
        array.columns, array.spacing_h * (across - scan), array.spacing_h * (across + scan)
    )
    return _gain_db(vertical * horizontal)


def _gain_db(gain: Floats) -> Floats:
    return np.asarray(10.0 * np.log10(np.maximum(gain, _DEEPEST_NULL)))


def _greatest_line_gain(count: int, from_turns: Floats, to_turns: Floats) -> Floats:
    """Return the greatest gain of a line of elements over each range of the phase step.

    A range that holds a whole number of turns holds a main lobe, and nothing is higher.
    Between two main lobes the side lobes fall towards the middle and rise again.
    So the greatest gain is at an end of the range, or at the first or the last peak within it.
    """
    whole_turns = np.floor(from_turns)
    gain = np.full(np.shape(from_turns), float(count))
    off_beam = ~(to_turns >= whole_turns + 1.0)  # NaN is among these, and stays NaN
    start = (from_turns - whole_turns)[off_beam]
    end = (to_turns - whole_turns)[off_beam]
    peaks = _peak_turns(count)
    first_peak = peaks.take(peaks.searchsorted(start), mode="clip")
    last_peak = peaks.take(peaks.searchsorted(end, side="right") - 1, mode="clip")
    candidates = np.clip([start, end, first_peak, last_peak], start, end)
    gain[off_beam] = _line_gain(count, candidates).max(axis=0)
    return gain


@cache
def _peak_turns(count: int) -> Floats:
    """Return the phase steps from 0 to 1 at which the gain of a line of elements has a peak.

    Each side lobe lies between two nulls, which are 1 / count apart.
    Its peak is where the slope of |sin(π count t) / sin(π t)| changes its sign.
    """
    rising = np.arange(1.0, count - 1) / count
    falling = rising + 1.0 / count
    for _ in range(_BISECTIONS):
        middle = (rising + falling) / 2.0
        is_rising = count / np.tan(np.pi * count * middle) > 1.0 / np.tan(np.pi * middle)
        rising = np.where(is_rising, middle, rising)
        falling = np.where(is_rising, falling, middle)
    return np.concatenate([[0.0], rising, [1.0]])


def _line_gain(count: int, turns: Floats) -> Floats:
    """Return the gain of a line of elements, |Σ exp(2πj n turns)|² / count, in closed form.

    ``turns`` is the phase step from one element to the next, in whole cycles.
    """
    turns = turns - np.rint(turns)
    return np.asarray(count * (np.sinc(count * turns) / np.sinc(turns)) ** 2)
