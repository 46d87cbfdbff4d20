"""Reads the attenuation of a measured antenna pattern from its horizontal and vertical cuts.

A cut is linear in dB between its values.
"""

from collections.abc import Sequence

import numpy as np

from emcdesk.model.arrays import Floats


def horizontal_db(cut_db: Sequence[float], azimuth_deg: Floats) -> Floats:
    """Return the attenuation of a horizontal cut in each direction.

    The cut's values go round clockwise from 0 in equal steps. An empty cut attenuates nothing.
    """
    if not cut_db:
        return np.zeros_like(azimuth_deg)
    steps_deg = np.linspace(0.0, 360.0, len(cut_db) + 1)
    return np.interp(azimuth_deg % 360.0, steps_deg, [*cut_db, cut_db[0]])


def vertical_db(cut_db: Sequence[float], elevation_deg: Floats) -> Floats:
    """Return the attenuation of a vertical cut, whose values go evenly from zenith to nadir."""
    return np.interp(-elevation_deg, np.linspace(-90.0, 90.0, len(cut_db)), cut_db)


def summed_db(across_db: Floats, down_db: Floats, deepest_db: float) -> Floats:
    """Return the sum of a horizontal and a vertical attenuation, held to the deepest measured.

    The limit is there because far side lobes do not multiply.
    It never cuts the result below the vertical attenuation alone.
    """
    return np.minimum(across_db + down_db, np.maximum(down_db, deepest_db))


def combined_db(
    horizontal: Sequence[float], vertical: Sequence[float], phi_deg: Floats, theta_deg: Floats
) -> Floats:
    """Return the attenuation in each direction, from both cuts of a pattern."""
    deepest_db = max(max(horizontal, default=0.0), max(vertical))
    return summed_db(
        horizontal_db(horizontal, phi_deg), vertical_db(vertical, theta_deg), deepest_db
    )
