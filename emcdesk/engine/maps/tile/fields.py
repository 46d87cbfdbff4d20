"""What the whole mobile network sends to the cells of one tile, in rows that a cache can keep.

A row has a value in single precision and a code for each cell.
"""

import threading

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.tile.kernel import BOUND, NEEDED, Rows, code_of
from emcdesk.engine.maps.tile.rows import (
    AZIMUTH,
    BEARING,
    DISTANCE,
    ELEVATION,
    SEA_SHARE,
    MastRows,
    RowIndex,
)
from emcdesk.files.project.cache import NoTileCache, TileCache
from emcdesk.gkrch import sources
from emcdesk.gkrch.fields import is_open
from emcdesk.model.arrays import Floats
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.tracer import Tracer

_LINE_CELLS = 64
_threads = threading.local()


def _room(rows: int, row_bytes: int) -> NDArray[np.uint8]:
    """Each thread uses its memory again, since fresh pages cost as much as reading into them."""
    if len(getattr(_threads, "room", ())) < rows * row_bytes:
        _threads.room = None
        _threads.room = np.empty(rows * row_bytes, dtype=np.uint8)
    return np.reshape(_threads.room[: rows * row_bytes], (rows, row_bytes))


class TileFields:
    """``values`` and ``codes`` are by row and cell, and run on a little past the last cell.

    It lasts until its thread makes the next.
    """

    def __init__(
        self, layout: RowIndex, tracer: Tracer, places: Places, tile_cache: TileCache | NoTileCache
    ) -> None:
        self.layout, self._tracer, self._places, self._tile_cache = (
            layout,
            tracer,
            places,
            tile_cache,
        )
        self._count = places.shape[1]
        # An odd number of cache lines, or like cells of all rows would contend for the same one.
        width = _LINE_CELLS * (-(-self._count // _LINE_CELLS) | 1)
        self._block = _room(layout.row_count, 5 * width)
        self.values = self._block[:, : 4 * width].view(np.float32)
        self.codes = self._block[:, 4 * width :]
        self._needs_tracing = np.zeros(len(layout.sectors), dtype=np.uint8)
        self._changed: set[str] = set()
        self.nearest_m, self.farthest_m = np.empty(len(layout.sectors)), 0.0  # of the cells
        for mast in layout.masts:
            self._fill(mast)
            distance_m = self.distance_m(mast.sectors[0])
            self.nearest_m[mast.sectors] = distance_m.min()
            self.farthest_m = max(self.farthest_m, float(distance_m.max()))

    def distance_m(self, sector: int) -> NDArray[np.float32]:
        """From its mast to each cell."""
        return self._row(self.layout.mast_rows[sector] + DISTANCE)

    def of_paths(self, what: int) -> Floats:
        """One of the layout's path rows, by sector and cell."""
        return np.asarray(self.values[self.layout.mast_rows + what], dtype=float)

    def rows_for(self, beam: tuple[bool, ...]) -> Rows:
        layout = self.layout
        fields = np.column_stack([layout.bs_rows, layout.ue_rows])
        where = fields, layout.erp_rows[beam], layout.mast_rows + BEARING
        return Rows(self.values, self.codes, *where, self._needs_tracing)

    def trace_every_terminal(self) -> None:
        for row in self.layout.ue_rows:
            self.codes[row, self.codes[row] == BOUND] = NEEDED
        self._needs_tracing[:] = True
        self.trace_needed()

    def trace_needed(self) -> bool:
        """Replaces the bounds that a sweep has marked by true fields. False if there were none."""
        marked = self._needs_tracing.copy()
        self._needs_tracing[:] = False
        for mast in self.layout.masts if marked.any() else ():
            for index in mast.sectors:
                if marked[index]:
                    self._trace_terminal(mast, index)
        return bool(marked.any())

    def keep(self) -> None:
        for mast in self.layout.masts:
            if mast.name in self._changed:
                self._tile_cache.store(mast.name, mast.labels, self._block[mast.rows])

    def _row(self, row: int) -> NDArray[np.float32]:
        return self.values[row, : self._count]

    def _fill(self, mast: MastRows) -> None:
        """From the tile_cache, and anew where that lacks a row."""
        layout, first = self.layout, mast.first_row
        self._tracer.check_stop()
        found = self._tile_cache.load(mast.name, mast.labels, self._block[mast.rows])
        if len(found) == len(mast.labels):
            return
        self._changed.add(mast.name)
        lacking = {first + n for n, label in enumerate(mast.labels) if label not in found}
        self._block[sorted(lacking)] = 0
        if untraced := [n for n in mast.sectors if layout.bs_rows[n] in lacking]:
            self._trace_mast(mast, {layout.bs_rows[n]: layout.sectors[n].tx_mhz for n in untraced})
        distance_m, azimuth_deg, elevation_deg = (
            self._row(first + what).astype(float) for what in (DISTANCE, AZIMUTH, ELEVATION)
        )
        for index in mast.sectors:
            for beam, rows in layout.erp_rows.items():
                if rows[index] in lacking:
                    self._row(rows[index])[:] = sources.mast_erp_dbkw(
                        layout.sectors[index], azimuth_deg, elevation_deg, beam[index]
                    )
            if (row := layout.ue_rows[index]) in lacking:
                self._row(row)[:] = sources.terminal_bound_dbuvm(layout.zones[index], distance_m)
                self.codes[row, : self._count] = BOUND

    def _trace_mast(self, mast: MastRows, frequencies_mhz: dict[int, float]) -> None:
        """``frequencies_mhz`` are by the row that is to hold each one's field."""
        sector, receiver = self.layout.sectors[mast.sectors[0]], self.layout.receiver
        paths = sources.mast_paths(
            self._tracer, sector, list(frequencies_mhz.values()), self._places, receiver
        )
        for what, values in (
            (DISTANCE, paths.distance_m),
            (AZIMUTH, paths.azimuth_deg),
            (ELEVATION, paths.tx_elevation_deg),
            (BEARING, paths.back_azimuth_deg),
            (SEA_SHARE, paths.sea_share),
        ):
            self._row(mast.first_row + what)[:] = values
        self.values[list(frequencies_mhz), : self._count] = paths.fields_1kw_dbuvm
        self.codes[list(frequencies_mhz), : self._count] = code_of(is_open(paths))

    def _trace_terminal(self, mast: MastRows, index: int) -> None:
        layout, row = self.layout, self.layout.ue_rows[index]
        if (cells := np.flatnonzero(self.codes[row] == NEEDED)).size:
            ends = layout.sectors[index], layout.zones[index], self._places.take(cells, axis=1)
            field_dbuvm, open_path = sources.terminal_field(self._tracer, *ends, layout.receiver)
            self.values[row][cells], self.codes[row][cells] = field_dbuvm, code_of(open_path)
            self._changed.add(mast.name)
