"""Have there been enough events, and is a level Gaussian? SM.2028, Annex 3.

As the Report has it, all N events are compared with the first N - dN of them.
"""

import math

import numpy as np
from scipy.special import chdtrc, kolmogorov, ndtr

from emcdesk.model.arrays import Floats
from emcdesk.statistical.outcome import Stability
from emcdesk.statistical.simulation.histogram import BINS_PER_DB, Histogram

LAST_SHARE = 0.1  # dN / N
THRESHOLD = 0.95
_CLASSES = 20
_LEAST_IN_A_CLASS = 5
_FIT_SIGNIFICANCE = 0.01


def stability_of(first: Histogram, whole: Histogram) -> Stability | None:
    """None where there are too few events for the tests."""
    if first.events < _CLASSES * _LEAST_IN_A_CLASS:
        return None
    aligned = first.plus(Histogram(whole.first_bin, 0.0 * whole.counts, 0.0 * whole.counts))
    before, after = (np.cumsum(np.append(h.absent, h.counts)) / h.events for h in (aligned, whole))
    distance = float(np.abs(after - before).max())
    effective = first.events * whole.events / (first.events + whole.events)
    by_chi_square = _chi_square(before, after, whole.events, fitted=0)
    by_kolmogorov = float(kolmogorov(math.sqrt(effective) * distance))
    return Stability(
        stable=min(by_chi_square, by_kolmogorov) >= THRESHOLD,
        chi_square_p=by_chi_square,
        kolmogorov_smirnov_p=by_kolmogorov,
        gaussian=_is_gaussian(whole),
    )


def _is_gaussian(whole: Histogram) -> bool:
    mean_db, sigma_db = whole.mean_and_deviation_db()
    if whole.absent or not sigma_db * BINS_PER_DB > 10.0:
        return False
    tops_db = (whole.first_bin + np.arange(len(whole.counts)) + 0.5) / BINS_PER_DB
    expected, found = ndtr((tops_db - mean_db) / sigma_db), np.cumsum(whole.counts) / whole.events
    return _chi_square(expected, found, whole.events, fitted=2) >= _FIT_SIGNIFICANCE


def _chi_square(expected: Floats, found: Floats, events: int, fitted: int) -> float:
    """The chance of so great a difference between two cumulative distributions.

    The classes are as nearly equal in probability as the bins allow.
    """
    cuts = np.searchsorted(expected, np.arange(1, _CLASSES) / _CLASSES)
    cuts = np.unique(np.minimum(cuts, len(expected) - 1))
    cuts = cuts[expected[cuts] < 1.0]
    due, seen = (events * np.diff([0.0, *cdf[cuts], 1.0]) for cdf in (expected, found))
    statistic = float(np.sum((seen - due) ** 2 / due))
    return float(chdtrc(max(len(due) - 1 - fitted, 1), statistic))
