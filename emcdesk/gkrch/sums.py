"""Sections 7.4 and 7.5: from the terms of all sources to the margins of each point (T6, T7).

The terms are gone through twice: for the strongest, and then for the sum of those near it.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Floats, Indices
from emcdesk.model.outcome import Status
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.elementary import LN_10, inlined_exp
from emcdesk.simd.lanes import LANES, Lanes, any_of, is_nan, load, maximum, padded, store, where

OTHER_SERVICES_DB = 4.8  # K of (7.9)
SUMMED_WITHIN_DB = 40.0
BS, UE = 0, 1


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


@inlined
def _ratio(level_db: Lanes) -> Lanes:
    return inlined_exp(level_db * (LN_10 / 10.0))


@inlined
def meet(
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
def add(sums: Sums, group: int, kind: int, nuisance_dbuvm: Lanes) -> None:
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
                meet(sums, group, sector, kind, load(nuisances, group), load(overloads, group))
    for sector in range(len(nuisance_dbuvm)):
        for kind in (BS, UE):
            for group in range(groups):
                add(sums, group, kind, load(nuisance_dbuvm[sector, kind], group))


def margins(wanted_dbuvm: Floats, nuisance_dbuvm: Floats, overload_db: Floats) -> Margins:
    """From terms by sector, kind and point. One that is absent is -inf."""
    terms = padded(nuisance_dbuvm), padded(overload_db)
    sums = Sums.blank(terms[0].shape[-1])
    _sum_terms(*terms, sums)
    return margins_of(wanted_dbuvm, sums)


def margins_of(wanted_dbuvm: Floats, sums: Sums) -> Margins:
    """Both criteria, and the reasons. The sums may run on past the last point."""
    peak_dbuvm, dominant, unknown, overload_power, greatest_db, overloader, power = (
        values[..., : len(wanted_dbuvm)] for values in sums
    )
    with np.errstate(divide="ignore"):
        total_dbuvm = peak_dbuvm + 10.0 * np.log10(power[BS] + power[UE]) + unknown
        alone_dbuvm = peak_dbuvm + 10.0 * np.log10(power)
        bs_db = np.where(greatest_db[BS] > -math.inf, 10.0 * np.log10(overload_power), -math.inf)
    margin_db = wanted_dbuvm - total_dbuvm - OTHER_SERVICES_DB
    overload_margins_db = unknown - np.array([bs_db, greatest_db[UE]])

    is_reason = (alone_dbuvm + OTHER_SERVICES_DB > wanted_dbuvm) | [
        dominant % 2 == k for k in (BS, UE)
    ]
    interferes, overloads = is_reason & (margin_db < 0.0), overload_margins_db <= 0.0
    status = np.zeros(len(wanted_dbuvm), dtype=np.uint8)
    reasons = Status.BS_INTERFERENCE, Status.UE_INTERFERENCE, Status.BS_OVERLOAD, Status.UE_OVERLOAD
    for holds, reason in zip([*interferes, *overloads], reasons, strict=True):
        status[holds] |= np.uint8(reason)
    by_bs = overloads[BS] & (~overloads[UE] | (greatest_db[BS] >= greatest_db[UE]))
    only_overloaded = (status > 0) & (margin_db >= 0.0)
    dominant = np.where(only_overloaded, np.where(by_bs, *overloader), dominant)
    status[status == 0] = Status.PASS
    status[np.isnan(margin_db)] = Status.NO_DATA
    number = np.where(np.isnan(unknown), -1, dominant).astype(np.intp)
    bs_margin_db, ue_margin_db = overload_margins_db
    return Margins(wanted_dbuvm, total_dbuvm, margin_db, bs_margin_db, ue_margin_db, status, number)
