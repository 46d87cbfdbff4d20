"""Rule D3: draws the filter zones round the harmed points."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.cells import Cells
from emcdesk.engine.decision.filter_loss import weak_cells
from emcdesk.engine.decision.harmed_points import HarmedCells
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.model.arrays import Indices
from emcdesk.model.measures import Measure


class DrawnZone(NamedTuple):
    """The cells of one filter zone, its filter, and the services that need it."""

    cells: Cells
    rejection_db: float
    services: list[str]

    def measure(self, owners: Sequence[str], loss_db: float) -> Measure:
        """Return the zone as a measure that is the duty of some sectors."""
        fields = {
            "kind": "tv_filter_db",
            "target": self.services[0],
            "services": self.services[1:],
            "value": self.rejection_db,
            "loss_db": loss_db,
            "polygon": self.cells.outline(),
            "owners": sorted(owners),
        }
        return Measure.build(fields)


def draw_zones(
    study: PreparedStudy, harmed: HarmedCells, left_by_filter: Mapping[float, HarmedCells | None]
) -> list[DrawnZone]:
    """Return the zones that cover the harmed cells, widened by one cell.

    ``left_by_filter`` has the cells that stay harmed behind each filter, from the weakest.
    Each patch of cells goes to the nearest applied mast, and a mast's patches are one zone.
    So a zone keeps to one part of the region, no two overlap, and no home is counted twice.
    """
    grid = study.plan.grid
    cells = Cells.of(grid, harmed.key).widened()
    if not study.project.policy.make_up_filter_loss:
        loss_db = study.project.policy.filter_loss_db
        cells = cells.where(np.isin(cells.keys, harmed.key) | ~weak_cells(study, cells, loss_db))
    patch_of_cell = cells.patch_numbers()
    patch_of_harm = patch_of_cell[cells.keys.searchsorted(harmed.key)]
    mast_of_patch = _nearest_masts(study, cells, patch_of_cell)

    zones = []
    for mast in np.unique(mast_of_patch):
        own = cells.where(mast_of_patch[patch_of_cell] == mast)
        numbers = np.unique(harmed.service[mast_of_patch[patch_of_harm] == mast])
        enough_db = [
            filter_db
            for filter_db, left in left_by_filter.items()
            if left is None or not own.holds(left.key).any()
        ]
        services = sorted({study.expertise.services[number].id for number in numbers})
        zones.append(DrawnZone(own, enough_db[0], services))
    return zones


def _nearest_masts(study: PreparedStudy, cells: Cells, patch_of_cell: Indices) -> Indices:
    """Return for each patch the number of the applied mast that is nearest to its centre."""
    grid = study.plan.grid
    places = sorted({(s.lat, s.lon) for s in study.expertise.sectors if s.status == "applied"})
    masts_m = np.array([grid.to_plane(lat, lon) for lat, lon in places])
    sums_m = [np.bincount(patch_of_cell, axis) for axis in grid.centres_m(cells.cols, cells.rows)]
    centres_m = np.column_stack(sums_m) / np.bincount(patch_of_cell)[:, np.newaxis]
    nearest: Indices = np.linalg.norm(centres_m[:, np.newaxis] - masts_m, axis=2).argmin(axis=1)
    return nearest
