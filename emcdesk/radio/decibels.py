"""Levels in decibels."""

import math

import numpy as np

from emcdesk.model.arrays import Floats

DIPOLE_GAIN_DBI = 2.14  # as the methodology rounds it
_NEPERS_PER_DB = math.log(10.0) / 10.0


def db(ratio: float) -> float:
    return 10.0 * math.log10(ratio)


def ratio(decibels: Floats) -> Floats:
    return np.exp(_NEPERS_PER_DB * decibels)


def level_db(power: Floats) -> Floats:
    """No power is -inf."""
    with np.errstate(divide="ignore"):
        return np.asarray(10.0 * np.log10(power))


def power_sum_db(levels_db: Floats, within_db: float = math.inf) -> Floats:
    """The sum down the first axis of the levels no more than ``within_db`` below the strongest.

    An absent source is -inf, and so is the sum of none. One NaN makes the sum NaN.
    """
    powers = ratio(levels_db)
    if within_db < math.inf:
        powers *= levels_db >= levels_db.max(axis=0, initial=-math.inf) - within_db
    total = np.zeros(powers.shape[1:])
    for row in powers:  # in a fixed order, which NumPy's own sum changes with the shape
        total += row
    return level_db(total)
