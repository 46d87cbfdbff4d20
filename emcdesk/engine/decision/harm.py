"""Rule D1: when a victim counts as harmed."""

from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.sums import Margins
from emcdesk.model.arrays import Floats, Indices
from emcdesk.model.policy import Policy

# The maps hold fields in single precision, so a smaller worsening than this cannot be told.
_RESOLUTION_DB = 1e-3


def needed_margin_db(baseline_db: Floats, policy: Policy, *, victim_was_clean: bool) -> Floats:
    """Return the least margin that leaves each point of a victim unharmed.

    A victim that had no failure at all in the baseline must have none with the application.
    Elsewhere a margin may fail, if it is no more than ``worsening_db`` under that of the baseline.
    """
    if victim_was_clean:
        return np.zeros_like(baseline_db)
    return np.minimum(baseline_db - max(policy.worsening_db, _RESOLUTION_DB), 0.0)


def three_margins_db(margins: Margins) -> Floats:
    """Return the margins of section 7 as rows: (7.9), and overload by each end of the link."""
    return np.array(
        [margins.margin_db, margins.overload_bs_margin_db, margins.overload_ue_margin_db]
    )


def worst_of_each(kinds: Indices, shortfall_db: Floats) -> Indices:
    """Return the position of the greatest shortfall for each distinct column of ``kinds``."""
    order = np.lexsort((-shortfall_db, *kinds))
    is_first = np.append(True, np.diff(kinds[:, order]).any(axis=0))
    return np.asarray(order[is_first])


class Variant(NamedTuple):
    """One state of the application: the stations that are on air, and the victims' filters.

    ``filter_db`` is the rejection of a filter that every victim gets who can have one.
    """

    stations: frozenset[str]
    filter_db: float = 0.0


class Refusal(NamedTuple):
    """Why the search refused a station.

    ``together_with`` are the other stations with which it does harm that nothing removes.
    There are none if it does such harm alone.
    """

    together_with: frozenset[str] = frozenset()
