"""Section 7 over the rows of a network: every term of every source, summed as it is made."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch.into_tv import TvCheck, aerial_db, source_levels
from emcdesk.gkrch.network import (
    AZIMUTH,
    BEARING,
    BOUND,
    DISTANCE,
    NEEDED,
    OPEN,
    SEA_SHARE,
    Network,
)
from emcdesk.gkrch.sums import BS, SUMMED_WITHIN_DB, UE, Margins, Sums, add, margins_of, meet
from emcdesk.gkrch.wanted import Wanted
from emcdesk.model.arrays import Floats, Indices
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.lanes import LANES, Lanes, any_of, load, maximum, minimum, spread, store, where

Bytes = NDArray[np.uint8]

_GROUPS_AT_A_TIME = 512 // LANES  # so that their sums stay in the nearest cache


class _Rows(NamedTuple):
    """Of a network, and where each sector's are."""

    values: NDArray[np.float32]
    codes: Bytes
    fields: Indices  # by sector and kind
    erps: Indices
    masts: Indices
    needs_tracing: Bytes


class _Cells(NamedTuple):
    groups: Indices  # those that hold a cell to judge
    judged: Bytes
    bearing_deg: Floats  # of the aerial
    selected: Bytes  # by sector, kind and cell; empty if every source is, everywhere


class _Victim(NamedTuple):
    constants: Any  # by sector and kind: ``TvCheck.constants``
    on_roof: bool
    opk_open_db: float
    opk_closed_db: float


@inlined
def _levels(
    rows: _Rows, cells: _Cells, victim: _Victim, sector: int, kind: int, group: int
) -> tuple[Lanes, Lanes, Lanes]:
    """The nuisance field, the overload, and the field's code."""
    own, row = victim.constants[sector, kind], rows.fields[sector, kind]
    code, erp_dbkw, antenna_db = load(rows.codes[row], group), spread(own.erp_dbkw), spread(0.0)
    if kind == BS:
        erp_dbkw = load(rows.values[rows.erps[sector]], group)
        if victim.on_roof:
            bearing_deg = load(rows.values[rows.masts[sector] + BEARING], group)
            antenna_db = aerial_db(bearing_deg, load(cells.bearing_deg, group))
    opk_db = where(code == OPEN, victim.opk_open_db, victim.opk_closed_db)  # closed is the greater
    arriving_dbuvm = load(rows.values[row], group) + erp_dbkw + antenna_db
    _, nuisance_dbuvm, overload_db = source_levels(arriving_dbuvm, opk_db, own)
    if len(cells.selected):
        selected = load(cells.selected[sector, kind], group) > 0.0
        return (
            where(selected, nuisance_dbuvm, -math.inf),
            where(selected, overload_db, -math.inf),
            code,
        )
    return nuisance_dbuvm, overload_db, code


@inlined
def _bound_matters(sums: Sums, group: int, nuisance_dbuvm: Lanes, overload_db: Lanes) -> Any:
    """Whether a terminal so strong would enter (7.8), overload, or come nearest to that."""
    greatest_db = maximum(load(sums.overload_db[BS], group), load(sums.overload_db[UE], group))
    enters = nuisance_dbuvm >= load(sums.peak_dbuvm, group) - SUMMED_WITHIN_DB
    overloads = (overload_db >= minimum(greatest_db, 0.0)) & (overload_db > -math.inf)
    return (enters & (nuisance_dbuvm > -math.inf)) | overloads


@kernel
def _sweep(rows: _Rows, cells: _Cells, victim: _Victim, sectors: Indices, sums: Sums) -> None:
    for first in range(0, len(cells.groups), _GROUPS_AT_A_TIME):
        groups = cells.groups[first : first + _GROUPS_AT_A_TIME]
        for sector in sectors:
            for group in groups:
                nuisance_dbuvm, overload_db, _ = _levels(rows, cells, victim, sector, BS, group)
                meet(sums, group, sector, BS, nuisance_dbuvm, overload_db)
            for group in groups:
                nuisance_dbuvm, overload_db, code = _levels(rows, cells, victim, sector, UE, group)
                nuisance_dbuvm = where(code < BOUND, nuisance_dbuvm, -math.inf)
                meet(
                    sums,
                    group,
                    sector,
                    UE,
                    nuisance_dbuvm,
                    where(code < BOUND, overload_db, -math.inf),
                )
        for sector in sectors:
            for group in groups:
                add(sums, group, BS, _levels(rows, cells, victim, sector, BS, group)[0])
            for group in groups:
                nuisance_dbuvm, overload_db, code = _levels(rows, cells, victim, sector, UE, group)
                add(sums, group, UE, where(code < BOUND, nuisance_dbuvm, -math.inf))
                doubtful = (code == BOUND) & (load(cells.judged, group) > 0.0)
                needed = doubtful & _bound_matters(sums, group, nuisance_dbuvm, overload_db)
                if any_of(needed):
                    store(rows.codes[rows.fields[sector, UE]], group, where(needed, NEEDED, code))
                    rows.needs_tracing[sector] = 1


class Sweep:
    """One service at some of a network's cells, which ``cells`` numbers.

    Its margins are final only if the network has no need of tracing after it.
    """

    def __init__(self, check: TvCheck, network: Network, cells: Indices) -> None:
        self._check, self._network, self._cells = check, network, cells
        layout = network.layout
        self._rows = _Rows(
            network.values,
            network.codes,
            np.column_stack([layout.bs_rows, layout.ue_rows]),
            layout.erp_rows[check.in_band],
            layout.mast_rows,
            network.needs_tracing,
        )
        self._victim = _Victim(check.constants, check.service.receiver.on_roof, *check.opks_db)
        self.selected = np.empty((0, 2, 0), dtype=np.uint8)
        if network.farthest_m > 1000.0 * check.sure_reach_km:
            distance_m, azimuth_deg, sea_share = (
                network.values[layout.mast_rows + row].astype(float)
                for row in (DISTANCE, AZIMUTH, SEA_SHARE)
            )
            reach_m = 1000.0 * check.reach_km(azimuth_deg, sea_share)
            self.selected = np.ascontiguousarray(distance_m[:, np.newaxis] <= reach_m).view(
                np.uint8
            )

    def margins(self, wanted: Wanted, points: Indices, sectors: Indices) -> Margins:
        """At some of its points, for which ``wanted`` is given, under some of the sectors."""
        cells, width = self._cells[points], self._network.codes.shape[1]
        judged, bearing_deg = np.zeros(width, dtype=np.uint8), np.zeros(width)
        judged[cells], bearing_deg[cells] = 1, wanted.bearing_deg
        groups = np.flatnonzero(judged.reshape(-1, LANES).any(axis=1))
        sums = Sums.blank(width)
        _sweep(
            self._rows,
            _Cells(groups, judged, bearing_deg, self.selected),
            self._victim,
            sectors,
            sums,
        )
        return margins_of(
            wanted.field_dbuvm, Sums._make(values.take(cells, axis=-1) for values in sums)
        )
