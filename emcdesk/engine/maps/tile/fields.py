"""The fields of the whole mobile network at the cells of one tile, in rows that the cache stores.

A row holds a value in single precision for each cell, and then a one-byte code for each cell.
``rows`` says which row holds what, and ``kernel`` defines the codes.
"""

import math

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.tile.kernel import BOUND, NEEDED, KernelRows, path_codes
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
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.model.arrays import Floats
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.tracer import Tracer

_CACHE_LINE_BYTES = 64
_VALUE_BYTES = 4
_CODE_BYTES = 1


def _row_width(cell_count: int) -> int:
    """Return the number of cells in a row, padded to an odd number of the processor's cache lines.

    With an even number, the same cell of many rows would contend for one place in that cache.
    """
    lines = math.ceil(cell_count / _CACHE_LINE_BYTES)
    if lines % 2 == 0:
        lines += 1
    return lines * _CACHE_LINE_BYTES


def buffer_size_bytes(row_index: RowIndex, cell_count: int) -> int:
    """Return the size of the buffer that ``TileFields`` needs."""
    return row_index.row_count * _row_width(cell_count) * (_VALUE_BYTES + _CODE_BYTES)


class TileFields:
    """Holds the rows of one tile, read from the cache or traced.

    ``values`` and ``codes`` are indexed by row and cell, and are padded past the last cell.
    They are views of the caller's ``buffer``, so they are valid only while the caller holds it.
    """

    def __init__(
        self,
        row_index: RowIndex,
        tracer: Tracer,
        places: Places,
        tile_cache: TileCache | NoTileCache,
        buffer: NDArray[np.uint8],
    ) -> None:
        self.row_index = row_index
        self._tracer = tracer
        self._places = places
        self._tile_cache = tile_cache
        self._cell_count = places.shape[1]
        row_bytes = _row_width(self._cell_count) * (_VALUE_BYTES + _CODE_BYTES)
        self._block = buffer.reshape(row_index.row_count, row_bytes)
        first_code = _VALUE_BYTES * _row_width(self._cell_count)
        self.values = self._block[:, :first_code].view(np.float32)
        self.codes = self._block[:, first_code:]
        self._needs_tracing = np.zeros(len(row_index.sectors), dtype=np.uint8)
        self._changed_masts: set[str] = set()
        self.nearest_m = np.empty(len(row_index.sectors))  # from each sector to its nearest cell
        self.farthest_m = 0.0  # from any mast to any cell
        for mast in row_index.masts:
            self._load_or_compute(mast)
            distance_m = self.distance_m(mast.sectors[0])
            self.nearest_m[mast.sectors] = distance_m.min()
            self.farthest_m = max(self.farthest_m, float(distance_m.max()))

    def distance_m(self, sector: int) -> NDArray[np.float32]:
        """Return the distance from a sector's mast to each cell."""
        return self._row(self.row_index.mast_rows[sector] + DISTANCE)

    def path_values(self, quantity: int) -> Floats:
        """Return a quantity of the paths from the masts, such as AZIMUTH, by sector and cell."""
        return np.asarray(self.values[self.row_index.mast_rows + quantity], dtype=float)

    def kernel_rows(self, check: TvCheck) -> KernelRows:
        """Return the rows as the kernel takes them for one service."""
        row_index = self.row_index
        return KernelRows(
            values=self.values,
            codes=self.codes,
            field_rows=np.column_stack([row_index.bs_rows, row_index.ue_rows]),
            erp_rows=row_index.erp_rows[check.in_band],
            overload_erp_rows=row_index.erp_rows[check.overloads_by_beam],
            bearing_rows=row_index.mast_rows + BEARING,
            needs_tracing=self._needs_tracing,
        )

    def trace_every_terminal(self) -> None:
        """Replace the upper bound of every terminal by its true field."""
        for row in self.row_index.ue_rows:
            self.codes[row, self.codes[row] == BOUND] = NEEDED
        self._needs_tracing[:] = True
        self.trace_marked_terminals()

    def trace_marked_terminals(self) -> bool:
        """Replace the bounds that the kernel has marked by true fields; return whether any were."""
        if not self._needs_tracing.any():
            return False
        for mast in self.row_index.masts:
            for sector in mast.sectors:
                if self._needs_tracing[sector]:
                    self._trace_terminal(mast, sector)
        self._needs_tracing[:] = False
        return True

    def store_changes(self) -> None:
        """Write to the cache the rows of each mast for which something was computed."""
        for mast in self.row_index.masts:
            if mast.name in self._changed_masts:
                self._tile_cache.store(mast.name, mast.labels, self._block[mast.rows])

    def _row(self, row: int) -> NDArray[np.float32]:
        return self.values[row, : self._cell_count]

    def _load_or_compute(self, mast: MastRows) -> None:
        """Read a mast's rows from the cache, and compute those that are not there."""
        self._tracer.check_stop()
        loaded = self._tile_cache.load(mast.name, mast.labels, self._block[mast.rows])
        missing_rows = {
            row for row, label in enumerate(mast.labels, mast.first_row) if label not in loaded
        }
        if missing_rows:
            self._changed_masts.add(mast.name)
            self._compute_rows(mast, missing_rows)

    def _compute_rows(self, mast: MastRows, rows: set[int]) -> None:
        """Compute some of a mast's rows. A terminal gets only its upper bound."""
        row_index = self.row_index
        self._block[sorted(rows)] = 0
        frequency_mhz_by_row = {
            row_index.bs_rows[sector]: row_index.sectors[sector].tx_mhz
            for sector in mast.sectors
            if row_index.bs_rows[sector] in rows
        }
        if frequency_mhz_by_row:
            self._trace_mast(mast, frequency_mhz_by_row)
        distance_m, azimuth_deg, elevation_deg = (
            self._row(mast.first_row + quantity).astype(float)
            for quantity in (DISTANCE, AZIMUTH, ELEVATION)
        )
        for sector in mast.sectors:
            for in_band, erp_rows in row_index.erp_rows.items():
                if erp_rows[sector] in rows:
                    self._row(erp_rows[sector])[:] = sources.mast_erp_dbkw(
                        row_index.sectors[sector], azimuth_deg, elevation_deg, in_band[sector]
                    )
            ue_row = row_index.ue_rows[sector]
            if ue_row in rows:
                zone = row_index.zones[sector]
                self._row(ue_row)[:] = sources.terminal_bound_dbuvm(zone, distance_m)
                self.codes[ue_row, : self._cell_count] = BOUND

    def _trace_mast(self, mast: MastRows, frequency_mhz_by_row: dict[int, float]) -> None:
        """Trace a mast's paths, and fill its path rows and the given rows of E(50,1)."""
        paths = sources.mast_paths(
            self._tracer,
            self.row_index.sectors[mast.sectors[0]],
            list(frequency_mhz_by_row.values()),
            self._places,
            self.row_index.receiver,
        )
        for quantity, values in (
            (DISTANCE, paths.distance_m),
            (AZIMUTH, paths.azimuth_deg),
            (ELEVATION, paths.tx_elevation_deg),
            (BEARING, paths.back_azimuth_deg),
            (SEA_SHARE, paths.sea_share),
        ):
            self._row(mast.first_row + quantity)[:] = values
        field_rows = list(frequency_mhz_by_row)
        self.values[field_rows, : self._cell_count] = paths.fields_1kw_dbuvm
        self.codes[field_rows, : self._cell_count] = path_codes(is_open(paths))

    def _trace_terminal(self, mast: MastRows, sector: int) -> None:
        """Trace the paths from a sector's terminal to the cells that are marked NEEDED."""
        row_index = self.row_index
        row = row_index.ue_rows[sector]
        cells = np.flatnonzero(self.codes[row] == NEEDED)
        if not cells.size:
            return
        field_1kw_dbuvm, open_path = sources.terminal_field(
            self._tracer,
            row_index.sectors[sector],
            row_index.zones[sector],
            self._places.take(cells, axis=1),
            row_index.receiver,
        )
        self.values[row][cells] = field_1kw_dbuvm
        self.codes[row][cells] = path_codes(open_path)
        self._changed_masts.add(mast.name)
