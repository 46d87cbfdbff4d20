"""The distribution of a level over any number of events, in memory that does not grow with them."""

import math
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats

BINS_PER_DB = 100
_MAX_LEVEL_DB = 1000.0


class Histogram(NamedTuple):
    """The number of events in each bin of 0.01 dB.

    A bin keeps the sum of its values too, so that a constant level comes back exactly.
    """

    first_bin: int = 0
    counts: Floats = np.zeros(0)
    sums_db: Floats = np.zeros(0)
    absent: int = 0  # events with no power at all

    @classmethod
    def of(cls, levels_db: Floats) -> "Histogram":
        """Return the histogram of some levels. A level of minus infinity counts as absent."""
        present_db = np.clip(levels_db[levels_db > -math.inf], -_MAX_LEVEL_DB, _MAX_LEVEL_DB)
        absent = len(levels_db) - len(present_db)
        if not present_db.size:
            return cls(absent=absent)
        bins = np.rint(present_db * BINS_PER_DB).astype(np.intp)
        first = int(bins.min())
        bins -= first
        counts = np.bincount(bins).astype(float)
        sums_db = np.bincount(bins, present_db).astype(float)
        return cls(first_bin=first, counts=counts, sums_db=sums_db, absent=absent)

    def plus(self, other: "Histogram") -> "Histogram":
        """Return the histogram of the events of both histograms."""
        filled = [each for each in (self, other) if each.counts.size]
        first = min((each.first_bin for each in filled), default=0)
        size = max((each.first_bin + len(each.counts) - first for each in filled), default=0)
        counts = np.zeros(size)
        sums_db = np.zeros(size)
        for each in filled:
            part = slice(each.first_bin - first, each.first_bin - first + len(each.counts))
            counts[part] += each.counts
            sums_db[part] += each.sums_db
        absent = self.absent + other.absent
        return Histogram(first_bin=first, counts=counts, sums_db=sums_db, absent=absent)

    @property
    def events(self) -> int:
        """The number of events, including those with no power."""
        return int(self.counts.sum()) + self.absent

    def points(self) -> tuple[Floats, Floats]:
        """Return the levels that occur, in rising order, and the number of events at each.

        Events with no power are left out.
        """
        filled = self.counts > 0
        return self.sums_db[filled] / self.counts[filled], self.counts[filled]

    def quantiles_db(self, shares: Floats) -> Floats:
        """Return the least levels that these shares of the events do not exceed, to 0.01 dB."""
        levels_db, counts = self.points()
        cumulative = np.cumsum(np.append(self.absent, counts))
        indices = np.searchsorted(cumulative, np.maximum(shares * self.events - 1e-6, 0.5))
        return np.asarray(np.append(-math.inf, levels_db)[indices])

    def mean_and_deviation_db(self) -> tuple[float, float]:
        """Return the mean and the standard deviation of the events that have power, or NaN."""
        levels_db, counts = self.points()
        if not counts.size:
            return math.nan, math.nan
        mean_db = float(np.average(levels_db, weights=counts))
        return mean_db, math.sqrt(np.average((levels_db - mean_db) ** 2, weights=counts))
