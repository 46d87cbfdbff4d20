"""What the whole mobile network sends to the cells of one tile, in rows that a cache can keep.

A row has a value in single precision and a code for each cell. Its label names all that it depends
on beyond its mast, so an edit leaves every other row valid.
"""

import hashlib
import threading
from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch import sources
from emcdesk.gkrch.coverage import Receiver
from emcdesk.gkrch.fields import is_open
from emcdesk.gkrch.zones import Zone
from emcdesk.model.stations import Sector
from emcdesk.terrain.geodesy import Places
from emcdesk.terrain.tracer import Tracer

# The codes of a field. A terminal's may be a mere upper bound, until a check finds that it matters.
CLOSED, OPEN, BOUND, NEEDED = 0, 1, 2, 3
# The first rows of each mast.
DISTANCE, AZIMUTH, ELEVATION, BEARING, SEA_SHARE = range(5)

_OF_THE_PATH = ("distance", "azimuth", "elevation", "bearing", "sea")
_LINE_CELLS = 64
_threads = threading.local()


class Shelf(Protocol):
    """Keeps blocks of rows for one set of places."""

    def fetch(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> set[str]:
        """Fills the rows that it has, and returns their labels."""

    def keep(self, name: str, labels: Sequence[str], block: NDArray[Any]) -> None: ...


def digest(*parts: object) -> str:
    return hashlib.blake2b(repr(parts).encode(), digest_size=12).hexdigest()


class _Mast(NamedTuple):
    name: str
    sectors: list[int]
    first_row: int
    labels: list[str]

    @property
    def rows(self) -> slice:
        return slice(self.first_row, self.first_row + len(self.labels))


class Layout:
    """Which row holds what. Sectors that are alike in a row's respects share it.

    ``beams`` says, for each service, which sectors' active antennas form a beam towards it.
    """

    def __init__(
        self,
        sectors: Sequence[Sector],
        zones: Sequence[Zone],
        receiver: Receiver,
        beams: set[tuple[bool, ...]],
    ) -> None:
        self.sectors, self.zones, self.receiver = sectors, zones, receiver
        self.masts: list[_Mast] = []
        self.mast_rows, self.bs_rows, self.ue_rows = np.zeros((3, len(sectors)), dtype=np.intp)
        self.erp_rows = {beam: np.zeros(len(sectors), dtype=np.intp) for beam in sorted(beams)}
        self.row_count = 0
        for members in sources.by_mast(sectors):
            self._add_mast(members)

    def _add_mast(self, members: list[int]) -> None:
        rows = {label: self.row_count + n for n, label in enumerate(_OF_THE_PATH)}

        def row(label: str) -> int:
            return rows.setdefault(label, self.row_count + len(rows))

        for index in members:
            sector = self.sectors[index]
            zone = hashlib.blake2b(self.zones[index].radii_m.tobytes(), digest_size=12).hexdigest()
            self.mast_rows[index] = self.row_count
            self.bs_rows[index] = row(f"bs {sector.tx_mhz!r}")
            self.ue_rows[index] = row(f"ue {sector.rx_mhz!r} {zone}")
            for beam, erp_rows in self.erp_rows.items():
                erp_rows[index] = row(f"erp {digest(sector.model_dump_json(), beam[index])}")
        first, receiver = self.sectors[members[0]], self.receiver
        ends = first.lat, first.lon, first.height_m, receiver.height_m, receiver.terminal_distance_m
        self.masts.append(_Mast(digest(*ends), members, self.row_count, list(rows)))
        self.row_count += len(rows)


def _room(rows: int, row_bytes: int) -> NDArray[np.uint8]:
    """Each thread uses its memory again, since fresh pages cost as much as reading into them."""
    if len(getattr(_threads, "room", ())) < rows * row_bytes:
        _threads.room = None
        _threads.room = np.empty(rows * row_bytes, dtype=np.uint8)
    return np.reshape(_threads.room[: rows * row_bytes], (rows, row_bytes))


class Network:
    """``values`` and ``codes`` are by row and cell, and run on a little past the last cell.

    It lasts until its thread makes the next.
    """

    def __init__(
        self, layout: Layout, tracer: Tracer, places: Places, shelf: Shelf, *, skipping: bool
    ) -> None:
        self.layout, self._tracer, self._places, self._shelf = layout, tracer, places, shelf
        self.count = places.shape[1]
        # An odd number of cache lines, or like cells of all rows would contend for the same one.
        width = _LINE_CELLS * (-(-self.count // _LINE_CELLS) | 1)
        self._block = _room(layout.row_count, 5 * width)
        self.values = self._block[:, : 4 * width].view(np.float32)
        self.codes = self._block[:, 4 * width :]
        self.needs_tracing = np.zeros(len(layout.sectors), dtype=np.uint8)
        self._changed: set[int] = set()
        self.nearest_m, self.farthest_m = np.empty(len(layout.sectors)), 0.0  # of the cells
        for mast in layout.masts:
            self._fill(mast)
            distance_m = self._row(mast.first_row + DISTANCE)
            self.nearest_m[mast.sectors] = distance_m.min()
            self.farthest_m = max(self.farthest_m, float(distance_m.max()))
        if not skipping:
            for index, row in enumerate(layout.ue_rows):
                self.codes[row, self.codes[row] == BOUND] = NEEDED
                self.needs_tracing[index] = True
            self.trace_needed()

    def _row(self, row: int) -> NDArray[np.float32]:
        return self.values[row, : self.count]

    def _fill(self, mast: _Mast) -> None:
        layout, first = self.layout, mast.first_row
        self._tracer.check_stop()
        found = self._shelf.fetch(mast.name, mast.labels, self._block[mast.rows])
        if len(found) == len(mast.labels):
            return
        self._changed.add(first)
        lacking = {first + n for n, label in enumerate(mast.labels) if label not in found}
        self._block[sorted(lacking)] = 0
        if new := {
            layout.bs_rows[n]: layout.sectors[n].tx_mhz
            for n in mast.sectors
            if layout.bs_rows[n] in lacking
        }:
            self._trace_mast(mast, new)
        distance_m, azimuth_deg, elevation_deg = self.values[
            first : first + 3, : self.count
        ].astype(float)
        for index in mast.sectors:
            sector, row = layout.sectors[index], layout.ue_rows[index]
            for beam, rows in layout.erp_rows.items():
                if rows[index] in lacking:
                    self._row(rows[index])[:] = sources.mast_erp_dbkw(
                        sector, azimuth_deg, elevation_deg, beam[index]
                    )
            if row in lacking:
                self._row(row)[:] = sources.terminal_bound_dbuvm(layout.zones[index], distance_m)
                self.codes[row, : self.count] = BOUND

    def _trace_mast(self, mast: _Mast, frequencies_mhz: dict[int, float]) -> None:
        """``frequencies_mhz`` are by the row that is to hold each one's field."""
        sector, receiver = self.layout.sectors[mast.sectors[0]], self.layout.receiver
        paths = sources.mast_paths(
            self._tracer, sector, list(frequencies_mhz.values()), self._places, receiver
        )
        self.values[mast.first_row : mast.first_row + len(_OF_THE_PATH), : self.count] = (
            paths.distance_m,
            paths.azimuth_deg,
            paths.tx_elevation_deg,
            paths.back_azimuth_deg,
            paths.sea_share,
        )
        self.values[list(frequencies_mhz), : self.count] = paths.fields_1kw_dbuvm
        self.codes[list(frequencies_mhz), : self.count] = is_open(paths)

    def trace_needed(self) -> bool:
        """Replaces the bounds that a check has marked by true fields. False if there were none."""
        layout, marked = self.layout, self.needs_tracing.copy()
        self.needs_tracing[:] = False
        for mast in layout.masts if marked.any() else ():
            for index in filter(marked.__getitem__, mast.sectors):
                zone, row = layout.zones[index], layout.ue_rows[index]
                if (cells := np.flatnonzero(self.codes[row] == NEEDED)).size:
                    ends = layout.sectors[index], zone, self._places.take(cells, axis=1)
                    found = sources.terminal_field(self._tracer, *ends, layout.receiver)
                    self.values[row][cells], self.codes[row][cells] = found
                    self._changed.add(mast.first_row)
        return bool(marked.any())

    def keep(self) -> None:
        for mast in self.layout.masts:
            if mast.first_row in self._changed:
                self._shelf.keep(mast.name, mast.labels, self._block[mast.rows])
