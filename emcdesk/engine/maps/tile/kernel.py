"""Section 7 over the rows of a network: every term of every source, summed as it is made."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch.into_tv import TvCheck, aerial_db, source_levels
from emcdesk.gkrch.sums import (
    SUMMED_WITHIN_DB,
    Margins,
    Sums,
    add_nuisance_power,
    margins_of,
    track_strongest_and_overload,
)
from emcdesk.gkrch.wanted import Wanted
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.lanes import LANES, Lanes, any_of, load, maximum, minimum, spread, store, where

Bytes = NDArray[np.uint8]

# The codes of a field. A terminal's may be a mere upper bound, until a sweep finds that it matters.
CLOSED, OPEN, BOUND, NEEDED = range(4)

_GROUPS_AT_A_TIME = 512 // LANES  # so that their sums stay in the nearest cache


def code_of(open_path: Flags) -> Bytes:
    return np.where(open_path, np.uint8(OPEN), np.uint8(CLOSED))


class Rows(NamedTuple):
    """Of a network, and where each sector's are."""

    values: NDArray[np.float32]
    codes: Bytes
    fields: Indices  # by sector and kind
    erps: Indices
    bearings: Indices
    needs_tracing: Bytes


class _Cells(NamedTuple):
    groups: Indices  # those that hold a cell to judge
    judged: Bytes
    bearing_deg: Floats  # of the aerial
    selected: Bytes  # by sector, kind and cell; with no cells if every source is, everywhere


class _Victim(NamedTuple):
    constants: Any  # by sector and kind: ``TvCheck.constants``
    on_roof: bool
    opk_open_db: float
    opk_closed_db: float


class _Run(NamedTuple):
    """Some groups of cells, which meet every source before the next do."""

    groups: Indices
    cells: _Cells
    victim: _Victim
    overload_db: Floats  # room for one source's


class _Source(NamedTuple):
    """All that a loop over cells needs of one source, looked up before it."""

    fields: NDArray[np.float32]
    codes: Bytes
    erps: NDArray[np.float32]
    bearings: NDArray[np.float32]
    selected: Bytes
    erp_dbkw: float
    entry_loss_db: float
    ratio_db: float
    im_db: float
    filter_db: float
    threshold_dbuvm: float


@inlined
def _source(rows: Rows, cells: _Cells, victim: _Victim, sector: int, kind: int) -> _Source:
    own, row = victim.constants[sector, kind], rows.fields[sector, kind]
    return _Source(
        rows.values[row],
        rows.codes[row],
        rows.values[rows.erps[sector]],
        rows.values[rows.bearings[sector]],
        cells.selected[sector, kind],
        own.erp_dbkw,
        own.entry_loss_db,
        own.ratio_db,
        own.im_db,
        own.filter_db,
        own.threshold_dbuvm,
    )


@inlined
def _levels(
    source: _Source, cells: _Cells, victim: _Victim, kind: int, group: int
) -> tuple[Lanes, Lanes, Lanes]:
    """The nuisance field, the overload, and the field's code."""
    code, field_1kw_dbuvm = load(source.codes, group), load(source.fields, group)
    erp_dbkw = load(source.erps, group) if kind == BS else spread(source.erp_dbkw)
    antenna_db = spread(-0.0)  # which, unlike 0.0, the compiler need not add
    if kind == BS and victim.on_roof:
        antenna_db = aerial_db(load(source.bearings, group), load(cells.bearing_deg, group))
    opk_db = where(code == OPEN, victim.opk_open_db, victim.opk_closed_db)  # closed is the greater
    levels = source_levels(field_1kw_dbuvm, erp_dbkw, antenna_db, opk_db, source)
    _, nuisance_dbuvm, overload_db = levels
    if len(source.selected):
        absent = load(source.selected, group) == 0.0
        return where(absent, -math.inf, nuisance_dbuvm), where(absent, -math.inf, overload_db), code
    return nuisance_dbuvm, overload_db, code


@inlined
def _bound_matters(sums: Sums, group: int, nuisance_dbuvm: Lanes, overload_db: Lanes) -> Any:
    """Whether a terminal so strong would enter (7.8), overload, or come nearest to that."""
    greatest_db = maximum(load(sums.overload_db[BS], group), load(sums.overload_db[UE], group))
    enters = nuisance_dbuvm >= load(sums.peak_dbuvm, group) - SUMMED_WITHIN_DB
    overloads = (overload_db >= minimum(greatest_db, 0.0)) & (overload_db > -math.inf)
    return (enters & (nuisance_dbuvm > -math.inf)) | overloads


@inlined
def _meet_mast(bs: _Source, run: _Run, sector: int, kept_dbuvm: Floats, sums: Sums) -> None:
    """Keeps the nuisance fields for the second round, since the aerial makes them dear."""
    for place, group in enumerate(run.groups):
        nuisance_dbuvm, overload_db, _ = _levels(bs, run.cells, run.victim, BS, group)
        store(kept_dbuvm, place, nuisance_dbuvm)
        store(run.overload_db, place, overload_db)
    for place, group in enumerate(run.groups):
        track_strongest_and_overload(
            sums, group, sector, BS, load(kept_dbuvm, place), load(run.overload_db, place)
        )


@inlined
def _meet_terminal(ue: _Source, run: _Run, sector: int, sums: Sums) -> None:
    for group in run.groups:
        nuisance_dbuvm, overload_db, code = _levels(ue, run.cells, run.victim, UE, group)
        nuisance_dbuvm = where(code < BOUND, nuisance_dbuvm, -math.inf)
        track_strongest_and_overload(
            sums, group, sector, UE, nuisance_dbuvm, where(code < BOUND, overload_db, -math.inf)
        )


@inlined
def _add_terminal(ue: _Source, run: _Run, sums: Sums) -> bool:
    """Marks it where its bound matters, and says whether it did."""
    marked = False
    for group in run.groups:
        nuisance_dbuvm, overload_db, code = _levels(ue, run.cells, run.victim, UE, group)
        add_nuisance_power(sums, group, UE, where(code < BOUND, nuisance_dbuvm, -math.inf))
        if any_of(code == BOUND):
            doubtful = (code == BOUND) & (load(run.cells.judged, group) > 0.0)
            needed = doubtful & _bound_matters(sums, group, nuisance_dbuvm, overload_db)
            store(ue.codes, group, where(needed, NEEDED, code))
            marked |= any_of(needed)
    return marked


@kernel
def _sweep(
    rows: Rows, cells: _Cells, victim: _Victim, sectors: Indices, room: Floats, sums: Sums
) -> None:
    """Each step is a loop of its own, short enough for the processor to overlap its turns."""
    for first in range(0, len(cells.groups), _GROUPS_AT_A_TIME):
        run = _Run(cells.groups[first : first + _GROUPS_AT_A_TIME], cells, victim, room[-1])
        for row, sector in enumerate(sectors):
            _meet_mast(_source(rows, cells, victim, sector, BS), run, sector, room[row], sums)
            _meet_terminal(_source(rows, cells, victim, sector, UE), run, sector, sums)
        for row, sector in enumerate(sectors):
            kept_dbuvm = room[row]
            for place, group in enumerate(run.groups):
                add_nuisance_power(sums, group, BS, load(kept_dbuvm, place))
            if _add_terminal(_source(rows, cells, victim, sector, UE), run, sums):
                rows.needs_tracing[sector] = 1


class MarginKernel:
    """One service over a network's rows. ``selected`` is by sector, kind and cell; None for all.

    Its margins are final only if the network has no need of tracing after it.
    """

    def __init__(self, check: TvCheck, rows: Rows, selected: Flags | None) -> None:
        if selected is None:
            selected = np.empty((*rows.fields.shape, 0), dtype=bool)
        self._rows, self._selected = rows, np.ascontiguousarray(selected).view(np.uint8)
        self._victim = _Victim(check.constants, check.service.receiver.on_roof, *check.opks_db)

    def margins(self, wanted: Wanted, cells: Indices, sectors: Indices) -> Margins:
        """At some of the cells, for which ``wanted`` is given, under some of the sectors."""
        width = self._rows.codes.shape[1]
        judged, bearing_deg = np.zeros(width, dtype=np.uint8), np.zeros(width)
        judged[cells], bearing_deg[cells] = 1, wanted.bearing_deg
        groups = np.flatnonzero(judged.reshape(-1, LANES).any(axis=1))
        where_to, sums = _Cells(groups, judged, bearing_deg, self._selected), Sums.blank(width)
        room = np.empty((len(sectors) + 1, _GROUPS_AT_A_TIME * LANES))
        _sweep(self._rows, where_to, self._victim, sectors, room, sums)
        return margins_of(wanted.field_dbuvm, sums.at(cells))
