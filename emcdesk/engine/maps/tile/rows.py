"""Says which row of a tile's ``TileFields`` holds which quantity.

A row's label names all that the row depends on, beyond its mast.
So sectors that are alike in those respects share the row.
And an edit of one sector leaves every other row in the cache valid.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.engine.maps.tile.cached_wanted import digest
from emcdesk.gkrch.coverage import TvReceiver
from emcdesk.gkrch.sources import sectors_by_mast
from emcdesk.gkrch.zones import Zone
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS, Sector

# The first rows of each mast describe its paths. The constants count from its first row.
PATH_LABELS = ("distance", "azimuth", "elevation", "bearing", "sea")
DISTANCE, AZIMUTH, ELEVATION, BEARING, SEA_SHARE = range(len(PATH_LABELS))

# The columns of a sector on which its base station's e.r.p. does not depend.
_BESIDE_THE_ERP = {
    *ADMINISTRATIVE_COLUMNS,
    *("status", "l_min_m", "tx_filter_db", "bs_rx_filter_db"),
    *("ue_power_dbm", "ue_emission_limit_dbm", "ue_rx_filter_db"),
}


class MastRows(NamedTuple):
    """The consecutive rows of one mast, which the cache stores as one file."""

    name: str  # of that file
    sectors: list[int]
    first_row: int
    labels: list[str]

    @property
    def rows(self) -> slice:
        """The slice that selects this mast's rows."""
        return slice(self.first_row, self.first_row + len(self.labels))


class RowIndex:
    """Assigns rows to a mobile network. Each of its arrays gives a row for each sector.

    ``mast_rows`` gives the first row of the sector's mast.
    ``bs_rows`` and ``ue_rows`` give E(50,1) of its base station and of its terminal.
    ``erp_rows`` gives its ΔP of (7.4), for each of the ``beams``.
    Each of those says which sectors form a beam: ``TvCheck.in_band`` or ``overloads_by_beam``.
    """

    def __init__(
        self,
        sectors: Sequence[Sector],
        zones: Sequence[Zone],
        receiver: TvReceiver,
        beams: set[tuple[bool, ...]],
    ) -> None:
        self.sectors = sectors
        self.zones = zones
        self.receiver = receiver
        self.masts: list[MastRows] = []
        self.mast_rows, self.bs_rows, self.ue_rows = np.zeros((3, len(sectors)), dtype=np.intp)
        self.erp_rows = {beam: np.zeros(len(sectors), dtype=np.intp) for beam in sorted(beams)}
        self.row_count = 0
        for on_mast in sectors_by_mast(sectors):
            self._add_mast(on_mast)

    def _add_mast(self, on_mast: list[int]) -> None:
        first_row = self.row_count
        rows = {label: first_row + offset for offset, label in enumerate(PATH_LABELS)}

        def row_for(label: str) -> int:
            return rows.setdefault(label, first_row + len(rows))

        for index in on_mast:
            sector = self.sectors[index]
            zone_digest = digest(self.zones[index].radii_m.tobytes())
            self.mast_rows[index] = first_row
            self.bs_rows[index] = row_for(f"bs {sector.tx_mhz!r}")
            self.ue_rows[index] = row_for(f"ue {sector.rx_mhz!r} {zone_digest}")
            radiating = sector.model_dump_json(exclude=_BESIDE_THE_ERP)
            for beam, erp_rows in self.erp_rows.items():
                erp_rows[index] = row_for(f"erp {digest(radiating, beam[index])}")
        mast = self.sectors[on_mast[0]]
        receiver = self.receiver
        name = digest(
            mast.lat, mast.lon, mast.height_m, receiver.height_m, receiver.terminal_distance_m
        )
        self.masts.append(
            MastRows(name=name, sectors=on_mast, first_row=first_row, labels=list(rows))
        )
        self.row_count += len(rows)
