"""The compiled loop that computes section 7 over a tile's rows, and sums each term as it is made.

The levels come from ``gkrch.source_levels`` and the sums from ``gkrch.sums``, as for one point.
This module only orders the work. A group is ``LANES`` neighbouring cells, computed together.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.gkrch.source_levels import (
    LocationCorrections,
    SourceConstants,
    SourceLevels,
    aerial_db,
    base_station_levels,
    counted_only_where,
    opk_for_path_db,
    terminal_levels,
)
from emcdesk.gkrch.sums import (
    Margins,
    Sums,
    add_nuisance_power,
    add_overload_power,
    is_summed,
    margins_from_sums,
    track_strongest_and_overload,
)
from emcdesk.gkrch.wanted import Wanted
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.lanes import LANES, Mask, any_of, load, maximum, minimum, spread, store, where

Bytes = NDArray[np.uint8]

# Each value of E(50,1) has one of these codes.
CLOSED = 0  # the true field, over a closed path
OPEN = 1  # the true field, over an open path
BOUND = 2  # an upper bound on a terminal's field; its path has not been traced
NEEDED = 3  # such a bound that could change a result, so the path must be traced

_GROUPS_AT_A_TIME = 512 // LANES  # so that their sums stay in the processor's nearest cache


def path_codes(open_path: Flags) -> Bytes:
    """Return the code, OPEN or CLOSED, of each traced path."""
    return np.where(open_path, np.uint8(OPEN), np.uint8(CLOSED))


class KernelRows(NamedTuple):
    """A tile's rows, and the numbers of the rows that belong to each sector."""

    values: NDArray[np.float32]
    codes: Bytes
    field_rows: Indices  # E(50,1), by sector and end
    erp_rows: Indices  # ΔP of (7.4), by sector
    overload_erp_rows: Indices  # the ΔP that overloads a receiver, by sector; mostly the same row
    bearing_rows: Indices  # the bearing from the cell to the mast, by sector
    needs_tracing: Bytes  # by sector: the kernel sets it where it marks a bound as NEEDED


class _Cells(NamedTuple):
    """The cells to evaluate."""

    groups: Indices  # the groups that hold at least one of them
    is_evaluated: Bytes  # by cell
    aim_deg: Floats  # where the aerial points, by cell
    polarisation: Floats  # of the aerial, by cell
    selected: Bytes  # by sector, end and cell; it has no cells if section 6 selects everything


class _Victim(NamedTuple):
    """What the kernel needs to know of the TV service."""

    constants: SourceConstants[Floats]  # ``TvCheck.constants``
    on_roof: bool
    location_corrections: LocationCorrections


class _Batch(NamedTuple):
    """Some groups of cells, which go through both passes before the next groups start."""

    groups: Indices
    cells: _Cells
    victim: _Victim
    overload_db: Floats  # scratch space for the overload of one base station


class _SourceRows(NamedTuple):
    """All that a loop over cells needs of one source, looked up before the loop."""

    field_1kw_dbuvm: NDArray[np.float32]
    codes: Bytes
    bs_erp_dbkw: NDArray[np.float32]
    overload_erp_dbkw: NDArray[np.float32]
    bearing_deg: NDArray[np.float32]
    selected: Bytes
    constants: SourceConstants[float]


@inlined
def _source_rows(rows: KernelRows, batch: _Batch, sector: int, end: int) -> _SourceRows:
    constants = batch.victim.constants
    field_row = rows.field_rows[sector, end]
    return _SourceRows(
        field_1kw_dbuvm=rows.values[field_row],
        codes=rows.codes[field_row],
        bs_erp_dbkw=rows.values[rows.erp_rows[sector]],
        overload_erp_dbkw=rows.values[rows.overload_erp_rows[sector]],
        bearing_deg=rows.values[rows.bearing_rows[sector]],
        selected=batch.cells.selected[sector, end],
        constants=SourceConstants(
            ratio_db=constants.ratio_db[sector, end, 0],
            threshold_dbuvm=constants.threshold_dbuvm[sector, end, 0],
            filter_db=constants.filter_db[sector, end, 0],
            entry_loss_db=constants.entry_loss_db[sector, end, 0],
            im_db=constants.im_db[sector, end, 0],
            erp_dbkw=constants.erp_dbkw[sector, end, 0],
            polarisation=constants.polarisation[sector, end, 0],
        ),
    )


@inlined
def _levels(source: _SourceRows, batch: _Batch, end: int, group: int) -> SourceLevels:
    """Return the levels of one source at one group of cells.

    A bound takes the OPK of a closed path, which is the greater, so its levels are bounds too.
    """
    field_1kw_dbuvm = load(source.field_1kw_dbuvm, group)
    opk_db = opk_for_path_db(load(source.codes, group) == OPEN, batch.victim.location_corrections)
    antenna_db = spread(-0.0)  # the compiler can leave out an addition of -0.0, but not of 0.0
    if end == BS:
        if batch.victim.on_roof:
            aim_deg = load(batch.cells.aim_deg, group)
            is_same = load(batch.cells.polarisation, group) == source.constants.polarisation
            antenna_db = aerial_db(load(source.bearing_deg, group), aim_deg, is_same)
        erp_dbkw = load(source.bs_erp_dbkw, group)
        array_db = load(source.overload_erp_dbkw, group) - erp_dbkw
        levels = base_station_levels(
            field_1kw_dbuvm, erp_dbkw, antenna_db, opk_db, array_db, source.constants
        )
    else:
        erp_dbkw = spread(source.constants.erp_dbkw)
        levels = terminal_levels(field_1kw_dbuvm, erp_dbkw, antenna_db, opk_db, source.constants)
    if len(source.selected):
        return counted_only_where(load(source.selected, group) > 0.0, levels)
    return levels


@inlined
def _bound_matters(sums: Sums, group: int, bound: SourceLevels) -> Mask:
    """Return where a terminal as strong as its bound would change a result.

    It would if it entered (7.8), overloaded the receiver, or came the nearest to overloading it.
    """
    worst_db = maximum(
        load(sums.worst_overload_db[BS], group), load(sums.worst_overload_db[UE], group)
    )
    enters_sum = is_summed(bound.term_dbuvm, load(sums.strongest_dbuvm, group))
    sets_overload = bound.overload_db >= minimum(worst_db, 0.0)
    is_selected = bound.term_dbuvm > -math.inf
    has_threshold = bound.overload_db > -math.inf
    return (enters_sum & is_selected) | (sets_overload & has_threshold)


@inlined
def _first_pass_bs(
    source: _SourceRows, batch: _Batch, sector: int, term_dbuvm: Floats, sums: Sums
) -> None:
    """Take a base station into the first pass, and save its nuisance fields for the second.

    They are saved because the aerial's pattern makes them slow to compute.
    """
    for position, group in enumerate(batch.groups):
        levels = _levels(source, batch, BS, group)
        store(term_dbuvm, position, levels.term_dbuvm)
        store(batch.overload_db, position, levels.overload_db)
    for position, group in enumerate(batch.groups):
        overload_db = load(batch.overload_db, position)
        track_strongest_and_overload(
            sums, group, sector, BS, load(term_dbuvm, position), overload_db
        )
        add_overload_power(sums, group, overload_db)


@inlined
def _first_pass_ue(source: _SourceRows, batch: _Batch, sector: int, sums: Sums) -> None:
    """Take a terminal into the first pass, at the cells to which it has been traced."""
    for group in batch.groups:
        is_traced = load(source.codes, group) < BOUND
        levels = counted_only_where(is_traced, _levels(source, batch, UE, group))
        track_strongest_and_overload(sums, group, sector, UE, levels.term_dbuvm, levels.overload_db)


@inlined
def _second_pass_bs(batch: _Batch, term_dbuvm: Floats, sums: Sums) -> None:
    """Add to (7.8) the nuisance fields of a base station, which the first pass has saved."""
    for position, group in enumerate(batch.groups):
        add_nuisance_power(sums, group, BS, load(term_dbuvm, position))


@inlined
def _second_pass_ue(source: _SourceRows, batch: _Batch, sums: Sums) -> bool:
    """Add a terminal to (7.8), mark its bounds that matter, and return whether any did."""
    has_marked = False
    for group in batch.groups:
        code = load(source.codes, group)
        levels = _levels(source, batch, UE, group)
        add_nuisance_power(sums, group, UE, counted_only_where(code < BOUND, levels).term_dbuvm)
        if any_of(code == BOUND):
            is_evaluated = load(batch.cells.is_evaluated, group) > 0.0
            needed = (code == BOUND) & is_evaluated & _bound_matters(sums, group, levels)
            store(source.codes, group, where(needed, NEEDED, code))
            has_marked |= any_of(needed)
    return has_marked


@kernel
def _sum_sources(
    rows: KernelRows, cells: _Cells, victim: _Victim, sectors: Indices, scratch: Floats, sums: Sums
) -> None:
    """Run both passes of ``gkrch.sums`` over the sectors, a batch of cells at a time.

    Each step is a loop of its own, short enough for the processor to overlap its iterations.
    ``scratch`` has a row for each sector's nuisance fields, and a last one for the overload.
    """
    for first in range(0, len(cells.groups), _GROUPS_AT_A_TIME):
        groups = cells.groups[first : first + _GROUPS_AT_A_TIME]
        batch = _Batch(groups=groups, cells=cells, victim=victim, overload_db=scratch[-1])
        for row, sector in enumerate(sectors):
            _first_pass_bs(_source_rows(rows, batch, sector, BS), batch, sector, scratch[row], sums)
            _first_pass_ue(_source_rows(rows, batch, sector, UE), batch, sector, sums)
        for row, sector in enumerate(sectors):
            _second_pass_bs(batch, scratch[row], sums)
            if _second_pass_ue(_source_rows(rows, batch, sector, UE), batch, sums):
                rows.needs_tracing[sector] = 1


class MarginKernel:
    """Computes the margins of one TV service from a tile's rows.

    ``selected`` is indexed by sector, end and cell, or is None if section 6 selects everything.
    The margins are final only if the kernel has marked no terminal for tracing.
    """

    def __init__(self, check: TvCheck, rows: KernelRows, selected: Flags | None) -> None:
        if selected is None:
            selected = np.empty((*rows.field_rows.shape, 0), dtype=bool)
        self._rows = rows
        self._selected = np.ascontiguousarray(selected).view(np.uint8)
        self._victim = _Victim(
            check.constants, check.service.receiver.on_roof, check.location_corrections
        )

    def margins(self, wanted: Wanted, cells: Indices, sectors: Indices) -> Margins:
        """Return the margins at some cells, given ``wanted`` there, with some sectors on air."""
        width = self._rows.codes.shape[1]
        is_evaluated = np.zeros(width, dtype=np.uint8)
        is_evaluated[cells] = 1
        aim_deg = np.zeros(width)
        aim_deg[cells] = wanted.bearing_deg
        polarisation = np.zeros(width)
        polarisation[cells] = wanted.polarisation
        kernel_cells = _Cells(
            groups=np.flatnonzero(is_evaluated.reshape(-1, LANES).any(axis=1)),
            is_evaluated=is_evaluated,
            aim_deg=aim_deg,
            polarisation=polarisation,
            selected=self._selected,
        )
        sums = Sums.blank(width)
        scratch = np.empty((len(sectors) + 1, _GROUPS_AT_A_TIME * LANES))
        _sum_sources(self._rows, kernel_cells, self._victim, sectors, scratch, sums)
        return margins_from_sums(wanted.field_dbuvm, sums.at(cells))
