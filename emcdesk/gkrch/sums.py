"""Sections 7.4 and 7.5: from the terms of all sources to the margins of each point (T6, T7).

The terms are gone through twice: for the strongest, and then for the sum of those near it.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.model.outcome import Status
from emcdesk.radio.decibels import level_db
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.elementary import LN_10, inlined_exp
from emcdesk.simd.lanes import LANES, Lanes, any_of, is_nan, load, maximum, padded, store, where

OTHER_SERVICES_DB = 4.8  # K of (7.9)
SUMMED_WITHIN_DB = 40.0

_REASONS = Status.BS_INTERFERENCE, Status.UE_INTERFERENCE, Status.BS_OVERLOAD, Status.UE_OVERLOAD


class Margins(NamedTuple):
    """For each point. A margin is +inf without sources, and NaN if terrain is missing."""

    wanted_dbuvm: Floats
    nuisance_dbuvm: Floats  # (7.8)
    margin_db: Floats  # (7.9)
    overload_bs_margin_db: Floats  # (4.1) with (7.12)
    overload_ue_margin_db: Floats  # (4.1) with (7.13)
    status: NDArray[np.uint8]
    dominant: Indices  # 2 x sector + kind; -1 for none


class Sums(NamedTuple):
    """By point; the last three by kind of source and point."""

    peak_dbuvm: Floats
    dominant: Floats
    unknown: Floats  # NaN where some term is, else 0
    overload_power: Floats  # of the base stations, each over its own threshold
    overload_db: Floats  # the greatest
    overloader: Floats
    power: Floats  # over that of the peak

    @classmethod
    def blank(cls, points: int) -> "Sums":
        by_point = (np.full(points, start) for start in (-math.inf, -1.0, 0.0, 0.0))
        by_kind = (np.full((2, points), start) for start in (-math.inf, -1.0, 0.0))
        return cls._make([*by_point, *by_kind])

    def at(self, points: Indices) -> "Sums":
        return Sums._make(values.take(points, axis=-1) for values in self)


@inlined
def _ratio(decibels: Lanes) -> Lanes:
    return inlined_exp(decibels * (LN_10 / 10.0))


@inlined
def track_strongest_and_overload(
    sums: Sums, group: int, sector: int, kind: int, nuisance_dbuvm: Lanes, overload_db: Lanes
) -> None:
    """The first round. Sources come in the order of their numbers; the first of equals counts."""
    source, peak_dbuvm = 2.0 * sector + kind, load(sums.peak_dbuvm, group)
    if any_of(~(nuisance_dbuvm <= peak_dbuvm)):
        stronger = nuisance_dbuvm > peak_dbuvm
        store(sums.dominant, group, where(stronger, source, load(sums.dominant, group)))
        store(sums.peak_dbuvm, group, maximum(nuisance_dbuvm, peak_dbuvm))
        store(
            sums.unknown, group, where(is_nan(nuisance_dbuvm), math.nan, load(sums.unknown, group))
        )
    greatest_db, overloader = sums.overload_db[kind], sums.overloader[kind]
    greater = overload_db > load(greatest_db, group)
    if any_of(greater):
        store(overloader, group, where(greater, source, load(overloader, group)))
        store(greatest_db, group, maximum(overload_db, load(greatest_db, group)))
    if kind == BS:
        store(sums.overload_power, group, load(sums.overload_power, group) + _ratio(overload_db))


@inlined
def add_nuisance_power(sums: Sums, group: int, kind: int, nuisance_dbuvm: Lanes) -> None:
    """The second round, (7.8)."""
    peak_dbuvm = load(sums.peak_dbuvm, group)
    counts = nuisance_dbuvm >= peak_dbuvm - SUMMED_WITHIN_DB
    if any_of(counts):
        share = where(counts, _ratio(nuisance_dbuvm - peak_dbuvm), 0.0)
        store(sums.power[kind], group, load(sums.power[kind], group) + share)


@kernel
def _sum_terms(nuisance_dbuvm: Floats, overload_db: Floats, sums: Sums) -> None:
    groups = len(sums.peak_dbuvm) // LANES
    for sector in range(len(nuisance_dbuvm)):
        for kind in (BS, UE):
            nuisances, overloads = nuisance_dbuvm[sector, kind], overload_db[sector, kind]
            for group in range(groups):
                track_strongest_and_overload(
                    sums, group, sector, kind, load(nuisances, group), load(overloads, group)
                )
    for sector in range(len(nuisance_dbuvm)):
        for kind in (BS, UE):
            for group in range(groups):
                add_nuisance_power(sums, group, kind, load(nuisance_dbuvm[sector, kind], group))


def margins(wanted_dbuvm: Floats, nuisance_dbuvm: Floats, overload_db: Floats) -> Margins:
    """From terms by sector, kind and point. One that is absent is -inf."""
    terms = padded(nuisance_dbuvm), padded(overload_db)
    sums = Sums.blank(terms[0].shape[-1])
    _sum_terms(*terms, sums)
    return margins_of(wanted_dbuvm, sums.at(np.arange(len(wanted_dbuvm))))


def margins_of(wanted_dbuvm: Floats, sums: Sums) -> Margins:
    """Both criteria, and the reasons. The sums are those of the same points."""
    total_dbuvm = sums.peak_dbuvm + level_db(sums.power[BS] + sums.power[UE]) + sums.unknown
    margin_db = wanted_dbuvm - total_dbuvm - OTHER_SERVICES_DB  # (7.9)
    has_threshold = sums.overload_db[BS] > -math.inf
    by_masts_db = np.where(has_threshold, level_db(sums.overload_power), -math.inf)  # (7.12)
    bs_margin_db, ue_margin_db = sums.unknown - np.array([by_masts_db, sums.overload_db[UE]])
    overloads = np.array([bs_margin_db, ue_margin_db]) <= 0.0  # (4.1)

    interferes = _to_blame(wanted_dbuvm, sums) & (margin_db < 0.0)
    status = np.zeros(len(wanted_dbuvm), dtype=np.uint8)
    for holds, reason in zip([*interferes, *overloads], _REASONS, strict=True):
        status[holds] |= np.uint8(reason)
    status[status == 0] = Status.PASS
    status[np.isnan(margin_db)] = Status.NO_DATA
    dominant = _dominant(sums, overloads & (margin_db >= 0.0))
    return Margins(
        wanted_dbuvm, total_dbuvm, margin_db, bs_margin_db, ue_margin_db, status, dominant
    )


def _to_blame(wanted_dbuvm: Floats, sums: Sums) -> Flags:
    """By kind: those that would fail (7.9) alone, and that of the dominant source."""
    alone_dbuvm = sums.peak_dbuvm + level_db(sums.power)
    dominates = [sums.dominant % 2 == kind for kind in (BS, UE)]
    return np.asarray((alone_dbuvm + OTHER_SERVICES_DB > wanted_dbuvm) | dominates)


def _dominant(sums: Sums, only_overloads: Flags) -> Indices:
    """The greatest term of (7.8); where a point fails only by overload, the greatest overload."""
    (by_bs, by_ue), (bs_db, ue_db) = only_overloads, sums.overload_db
    overloader = np.where(by_bs & (~by_ue | (bs_db >= ue_db)), *sums.overloader)
    source = np.where(by_bs | by_ue, overloader, sums.dominant)
    return np.where(np.isnan(sums.unknown), -1, source).astype(np.intp)
