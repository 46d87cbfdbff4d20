"""Converts between power ratios and decibels, and sums levels by power."""

import math

import numpy as np

from emcdesk.model.arrays import Floats

DIPOLE_GAIN_DBI = 2.14  # as the methodology rounds it
_NEPERS_PER_DB = math.log(10.0) / 10.0


def db(ratio: float) -> float:
    """Return one power ratio in decibels."""
    return 10.0 * math.log10(ratio)


def ratio(decibels: Floats) -> Floats:
    """Return the power ratios of levels in decibels."""
    return np.exp(_NEPERS_PER_DB * decibels)


def level_db(power: Floats) -> Floats:
    """Return power ratios in decibels. A power of 0 gives -inf."""
    with np.errstate(divide="ignore"):
        return np.asarray(10.0 * np.log10(power))


def power_sum_db(levels_db: Floats, within_db: float = math.inf) -> Floats:
    """Return the power sum of levels along the first axis.

    Levels more than ``within_db`` below the strongest are left out.
    An absent source is -inf, and so is the sum of none.
    One NaN makes the sum NaN.
    """
    powers = ratio(levels_db)
    if within_db < math.inf:
        is_summed = levels_db >= levels_db.max(axis=0, initial=-math.inf) - within_db
        powers *= is_summed  # a product, unlike a choice, lets a NaN through
    total = np.zeros(powers.shape[1:])
    for row in powers:  # NumPy's own sum would change the order, and the last bit, with the shape
        total += row
    return level_db(total)
