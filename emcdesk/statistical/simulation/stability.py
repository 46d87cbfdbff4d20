"""Tests whether there have been enough events, and whether a level is Gaussian. SM.2028, Annex 3.

As in the Report, all N events are compared with the first N - dN of them.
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
    """Compare the distribution of all events with that of the first ones.

    Returns None where there are too few events for the tests.
    """
    if first.events < _CLASSES * _LEAST_IN_A_CLASS:
        return None
    zeros = np.zeros_like(whole.counts)
    first_on_all_bins = first.plus(Histogram(whole.first_bin, zeros, zeros))
    before = _cdf(first_on_all_bins)
    after = _cdf(whole)
    distance = float(np.abs(after - before).max())
    effective_events = first.events * whole.events / (first.events + whole.events)
    chi_square_p = _chi_square_p(before, after, whole.events, fitted_parameters=0)
    kolmogorov_p = float(kolmogorov(math.sqrt(effective_events) * distance))
    return Stability(
        stable=min(chi_square_p, kolmogorov_p) >= THRESHOLD,
        chi_square_p=chi_square_p,
        kolmogorov_smirnov_p=kolmogorov_p,
        gaussian=_is_gaussian(whole),
    )


def _cdf(histogram: Histogram) -> Floats:
    """Return the share of the events with no power, and then the share up to each bin."""
    return np.asarray(np.cumsum(np.append(histogram.absent, histogram.counts)) / histogram.events)


def _is_gaussian(whole: Histogram) -> bool:
    """Return whether the levels fit the normal distribution with their mean and deviation."""
    mean_db, sigma_db = whole.mean_and_deviation_db()
    if whole.absent or not sigma_db * BINS_PER_DB > 10.0:
        return False
    bin_tops_db = (whole.first_bin + np.arange(len(whole.counts)) + 0.5) / BINS_PER_DB
    expected = ndtr((bin_tops_db - mean_db) / sigma_db)
    observed = np.cumsum(whole.counts) / whole.events
    return _chi_square_p(expected, observed, whole.events, fitted_parameters=2) >= _FIT_SIGNIFICANCE


def _chi_square_p(expected: Floats, observed: Floats, events: int, fitted_parameters: int) -> float:
    """Return the chance of so great a difference between two cumulative distributions.

    The classes are as nearly equal in probability as the bins allow.
    """
    cuts = np.searchsorted(expected, np.arange(1, _CLASSES) / _CLASSES)
    cuts = np.unique(np.minimum(cuts, len(expected) - 1))
    cuts = cuts[expected[cuts] < 1.0]
    expected_counts = events * np.diff([0.0, *expected[cuts], 1.0])
    observed_counts = events * np.diff([0.0, *observed[cuts], 1.0])
    statistic = float(np.sum((observed_counts - expected_counts) ** 2 / expected_counts))
    return float(chdtrc(max(len(expected_counts) - 1 - fitted_parameters, 1), statistic))
