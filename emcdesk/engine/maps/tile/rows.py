"""Which row of a network holds what.

A row's label names all that it depends on beyond its mast. So sectors that are alike in those
respects share the row, and an edit leaves every other row of the cache valid.
"""

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from emcdesk.engine.maps.tile.cached_wanted import digest
from emcdesk.gkrch.coverage import Receiver
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.sources import by_mast
from emcdesk.gkrch.zones import Zone
from emcdesk.model.stations import Sector

# The first rows of each mast describe its paths.
PATH_LABELS = ("distance", "azimuth", "elevation", "bearing", "sea")
DISTANCE, AZIMUTH, ELEVATION, BEARING, SEA_SHARE = range(len(PATH_LABELS))

_made: WeakKeyDictionary[Expertise, dict[float, "RowIndex"]] = WeakKeyDictionary()


class MastRows(NamedTuple):
    name: str
    sectors: list[int]
    first_row: int
    labels: list[str]

    @property
    def rows(self) -> slice:
        return slice(self.first_row, self.first_row + len(self.labels))


class RowIndex:
    """Each array gives a row for each sector.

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
        self.masts: list[MastRows] = []
        self.mast_rows, self.bs_rows, self.ue_rows = np.zeros((3, len(sectors)), dtype=np.intp)
        self.erp_rows = {beam: np.zeros(len(sectors), dtype=np.intp) for beam in sorted(beams)}
        self.row_count = 0
        for members in by_mast(sectors):
            self._add_mast(members)

    def _add_mast(self, members: list[int]) -> None:
        rows = {label: self.row_count + n for n, label in enumerate(PATH_LABELS)}

        def row(label: str) -> int:
            return rows.setdefault(label, self.row_count + len(rows))

        for index in members:
            sector, zone = self.sectors[index], digest(self.zones[index].radii_m.tobytes())
            self.mast_rows[index] = self.row_count
            self.bs_rows[index] = row(f"bs {sector.tx_mhz!r}")
            self.ue_rows[index] = row(f"ue {sector.rx_mhz!r} {zone}")
            for beam, erp_rows in self.erp_rows.items():
                erp_rows[index] = row(f"erp {digest(sector.model_dump_json(), beam[index])}")
        first, receiver = self.sectors[members[0]], self.receiver
        ends = first.lat, first.lon, first.height_m, receiver.height_m, receiver.terminal_distance_m
        self.masts.append(MastRows(digest(*ends), members, self.row_count, list(rows)))
        self.row_count += len(rows)


def row_index_for(expertise: Expertise, receiver: Receiver) -> RowIndex:
    """One serves all tiles, and all services with aerials at this receiver's height."""
    layouts, height_m = _made.setdefault(expertise, {}), receiver.height_m
    if height_m not in layouts:
        beams = {c.in_band for c in expertise.tv_checks if c.service.receiver.height_m == height_m}
        layouts[height_m] = RowIndex(expertise.sectors, expertise.zones, receiver, beams)
    return layouts[height_m]
