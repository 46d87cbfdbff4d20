"""Sections 7.4 and 7.5: sums the sources and applies both criteria (readings T6 and T7).

The sum (7.8) leaves out terms that are over 40 dB below the strongest, so it takes two passes:

1. ``track_strongest_and_overload`` sees every source, and finds the strongest term.
   ``add_overload_power`` sees every base station, and adds it to the sum of (7.12).
2. ``add_nuisance_power`` sees every source again, and adds its power to the sums of (7.8).

``margins_from_sums`` then finishes (7.8) and (7.12), and applies (7.9) and (4.1).
Both passes work on one group of ``LANES`` points at a time.
A source's number is twice its sector's index, plus 1 for the terminals.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch.formulas.section_4 import is_overloaded
from emcdesk.gkrch.formulas.section_7 import (
    bs_total_excess_db,
    power_ratio,
    protection_margin_db,
    total_nuisance_dbuvm,
)
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.model.outcome import Status
from emcdesk.radio.decibels import level_db
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.lanes import (
    LANES,
    Lanes,
    Mask,
    any_of,
    is_nan,
    load,
    maximum,
    padded,
    store,
    where,
)

OTHER_SERVICES_DB = 4.8  # K_сум of (7.9)
TV_SUMMED_WITHIN_DB = 40.0  # section 7.4

_NO_SOURCE = -1.0


class Margins(NamedTuple):
    """The outcome of both criteria at each point.

    A margin is +inf where there is no source, and NaN where terrain is missing.
    """

    wanted_dbuvm: Floats  # (7.1)
    total_nuisance_dbuvm: Floats  # (7.8)
    margin_db: Floats  # (7.9)
    overload_bs_margin_db: Floats  # (4.1) with (7.12)
    overload_ue_margin_db: Floats  # (4.1) with (7.13)
    status: NDArray[np.uint8]  # flags of ``Status``
    dominant: Indices  # the number of the dominant source; -1 for none


class Sums(NamedTuple):
    """The running totals of the two passes.

    The first four are indexed by point, and the last three by end and point.
    """

    strongest_dbuvm: Floats  # the strongest term of (7.8)
    strongest_source: Floats  # the number of its source
    nan_if_unknown: Floats  # NaN where some term is NaN, and else 0
    bs_overload_power: Floats  # the sum of (7.12), each field relative to its threshold
    worst_overload_db: Floats  # the greatest excess of one source over its threshold
    worst_overload_source: Floats  # the number of that source
    nuisance_power: Floats  # the two sums of (7.8), relative to the strongest term

    @classmethod
    def blank(cls, points: int) -> "Sums":
        """Return the totals before any source is added."""
        return cls(
            strongest_dbuvm=np.full(points, -math.inf),
            strongest_source=np.full(points, _NO_SOURCE),
            nan_if_unknown=np.zeros(points),
            bs_overload_power=np.zeros(points),
            worst_overload_db=np.full((2, points), -math.inf),
            worst_overload_source=np.full((2, points), _NO_SOURCE),
            nuisance_power=np.zeros((2, points)),
        )

    def at(self, points: Indices) -> "Sums":
        """Return the totals at some of the points."""
        return Sums._make(values.take(points, axis=-1) for values in self)


@inlined
def _add_to(totals: Floats, group: int, addend: Lanes) -> None:
    store(totals, group, load(totals, group) + addend)


@inlined
def _store_where(condition: Mask, values: Floats, group: int, value: float) -> None:
    store(values, group, where(condition, value, load(values, group)))


@inlined
def track_strongest_and_overload(
    sums: Sums, group: int, sector: int, end: int, term_dbuvm: Lanes, overload_db: Lanes
) -> None:
    """Take one source into the first pass: the strongest term of (7.8) and the worst overload.

    Sources must come in the order of their numbers, so that the first of equal ones dominates.
    """
    source = 2.0 * sector + end
    strongest_dbuvm = load(sums.strongest_dbuvm, group)
    if any_of(~(term_dbuvm <= strongest_dbuvm)):  # the term is stronger, or NaN
        _store_where(term_dbuvm > strongest_dbuvm, sums.strongest_source, group, source)
        store(sums.strongest_dbuvm, group, maximum(term_dbuvm, strongest_dbuvm))
        _store_where(is_nan(term_dbuvm), sums.nan_if_unknown, group, math.nan)

    worst_db = load(sums.worst_overload_db[end], group)
    is_worse = overload_db > worst_db
    if any_of(is_worse):
        _store_where(is_worse, sums.worst_overload_source[end], group, source)
        store(sums.worst_overload_db[end], group, maximum(overload_db, worst_db))


@inlined
def add_overload_power(sums: Sums, group: int, overload_db: Lanes) -> None:
    """Add a base station to the sum of (7.12), given its excess over its own threshold."""
    _add_to(sums.bs_overload_power, group, power_ratio(overload_db))


@inlined
def is_summed(term_dbuvm: Lanes, strongest_dbuvm: Lanes) -> Mask:
    """Return where a term enters (7.8): no more than 40 dB below the strongest one.

    A terminal's term includes IM, and one maximum serves base stations and terminals alike.
    """
    return term_dbuvm >= strongest_dbuvm - TV_SUMMED_WITHIN_DB


@inlined
def add_nuisance_power(sums: Sums, group: int, end: int, term_dbuvm: Lanes) -> None:
    """Take one source into the second pass: add 10^((E − E_max) / 10) to its sum of (7.8)."""
    strongest_dbuvm = load(sums.strongest_dbuvm, group)
    summed = is_summed(term_dbuvm, strongest_dbuvm)
    if any_of(summed):
        power = power_ratio(term_dbuvm - strongest_dbuvm)
        _add_to(sums.nuisance_power[end], group, where(summed, power, 0.0))


@kernel
def _sum_terms(term_dbuvm: Floats, overload_db: Floats, sums: Sums) -> None:
    """Run both passes over terms that are indexed by sector, end and point."""
    groups = len(sums.strongest_dbuvm) // LANES
    for sector in range(len(term_dbuvm)):
        for end in (BS, UE):
            terms = term_dbuvm[sector, end]
            overloads = overload_db[sector, end]
            for group in range(groups):
                excess_db = load(overloads, group)
                track_strongest_and_overload(
                    sums, group, sector, end, load(terms, group), excess_db
                )
                if end == BS:
                    add_overload_power(sums, group, excess_db)
    for sector in range(len(term_dbuvm)):
        for end in (BS, UE):
            for group in range(groups):
                add_nuisance_power(sums, group, end, load(term_dbuvm[sector, end], group))


def margins_from_terms(wanted_dbuvm: Floats, term_dbuvm: Floats, overload_db: Floats) -> Margins:
    """Return the margins from terms indexed by sector, end and point. An absent term is -inf."""
    padded_term_dbuvm = padded(term_dbuvm)
    sums = Sums.blank(padded_term_dbuvm.shape[-1])
    _sum_terms(padded_term_dbuvm, padded(overload_db), sums)
    return margins_from_sums(wanted_dbuvm, sums.at(np.arange(len(wanted_dbuvm))))


def margins_from_sums(wanted_dbuvm: Floats, sums: Sums) -> Margins:
    """Apply the criteria (7.9) and (4.1) to the finished sums, and say why each point fails."""
    bs_sum, ue_sum = sums.nuisance_power
    total_dbuvm = total_nuisance_dbuvm(sums.strongest_dbuvm, bs_sum, ue_sum) + sums.nan_if_unknown
    margin_db = protection_margin_db(wanted_dbuvm, total_dbuvm, OTHER_SERVICES_DB)
    interfered = margin_db < 0.0

    has_threshold = sums.worst_overload_db[BS] > -math.inf
    bs_excess_db = np.where(has_threshold, bs_total_excess_db(sums.bs_overload_power), -math.inf)
    ue_excess_db = sums.worst_overload_db[UE]  # each sector's (7.13) is checked alone
    bs_overloads = is_overloaded(bs_excess_db)
    ue_overloads = is_overloaded(ue_excess_db)

    status = np.zeros(len(wanted_dbuvm), dtype=np.uint8)
    for reason, applies in (
        (Status.BS_INTERFERENCE, interfered & _is_to_blame(BS, wanted_dbuvm, sums)),
        (Status.UE_INTERFERENCE, interfered & _is_to_blame(UE, wanted_dbuvm, sums)),
        (Status.BS_OVERLOAD, bs_overloads),
        (Status.UE_OVERLOAD, ue_overloads),
    ):
        status[applies] |= np.uint8(reason)
    status[status == 0] = Status.PASS
    status[np.isnan(margin_db)] = Status.NO_DATA

    protected = margin_db >= 0.0
    return Margins(
        wanted_dbuvm=wanted_dbuvm,
        total_nuisance_dbuvm=total_dbuvm,
        margin_db=margin_db,
        overload_bs_margin_db=sums.nan_if_unknown - bs_excess_db,
        overload_ue_margin_db=sums.nan_if_unknown - ue_excess_db,
        status=status,
        dominant=_dominant_source(sums, bs_overloads & protected, ue_overloads & protected),
    )


def _is_to_blame(end: int, wanted_dbuvm: Floats, sums: Sums) -> Flags:
    """Return where the sources of one end would break (7.9) alone, or include the strongest."""
    alone_dbuvm = sums.strongest_dbuvm + level_db(sums.nuisance_power[end])
    fails_alone = protection_margin_db(wanted_dbuvm, alone_dbuvm, OTHER_SERVICES_DB) < 0.0
    return np.asarray(fails_alone | (sums.strongest_source % 2 == end))


def _dominant_source(sums: Sums, bs_overloads: Flags, ue_overloads: Flags) -> Indices:
    """Return the source of the strongest term of (7.8), or else of the greatest overload.

    The flags mark the points that pass (7.9) but are overloaded. There the overload decides.
    """
    bs_db, ue_db = sums.worst_overload_db
    bs_source, ue_source = sums.worst_overload_source
    bs_is_worse = bs_overloads & (~ue_overloads | (bs_db >= ue_db))
    overloading_source = np.where(bs_is_worse, bs_source, ue_source)
    source = np.where(bs_overloads | ue_overloads, overloading_source, sums.strongest_source)
    return np.where(np.isnan(sums.nan_if_unknown), _NO_SOURCE, source).astype(np.intp)
