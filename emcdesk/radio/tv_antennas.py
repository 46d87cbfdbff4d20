"""Horizontal patterns of TV antennas."""

from collections.abc import Sequence

import numpy as np

from emcdesk.model.arrays import Floats


def bt419_directivity_db(off_axis_deg: Floats) -> Floats:
    """How much a roof aerial of bands IV and V rejects a signal. ITU-R BT.419 Figure 1."""
    return np.clip(0.4 * (np.abs(off_axis_deg) - 20.0), 0.0, 16.0)


def pattern_attenuation_db(pattern_db: Sequence[float], azimuth_deg: Floats) -> Floats:
    """Linear in dB between values at equal steps clockwise from north; 0 without a pattern."""
    if not pattern_db:
        return np.zeros_like(azimuth_deg)
    steps_deg = np.linspace(0.0, 360.0, len(pattern_db) + 1)
    return np.interp(azimuth_deg % 360.0, steps_deg, [*pattern_db, pattern_db[0]])
