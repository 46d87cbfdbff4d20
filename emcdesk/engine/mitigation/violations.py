"""Finds the cells of a full run that the changeable sectors spoil, and picks critical points."""

from collections.abc import Iterator

import numpy as np

from emcdesk.files.project.result import Layers, Result
from emcdesk.model.arrays import Floats
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, Status
from emcdesk.terrain.geometry.geodesy import Places, places_at
from emcdesk.terrain.io.mosaic import Window

_POINTS_PER_ROUND = 4000
_OVERLOADS = int(Status.BS_OVERLOAD | Status.UE_OVERLOAD)


def _excess_db(now: Layers, before: Layers | None, window: Window, worsening_db: float) -> Floats:
    """Return by how much each cell is worse than it may be, or NaN where it is not.

    ``before`` is the map without the changeable sectors, if there are other sectors.
    """
    status = now[Layer.STATUS].get(window)
    old_status = before[Layer.STATUS].get(window) if before else np.zeros_like(status)
    excess_db = np.full(window.shape, -np.inf)
    for name in (Layer.MARGIN, Layer.OVERLOAD):
        old_db = before[name].get(window) if before else np.zeros(window.shape)
        needed_db = np.where(old_db < 0.0, old_db - worsening_db, 0.0)
        excess_db = np.fmax(excess_db, needed_db - now[name].get(window))
    is_new = (old_status & FAILING == 0) | (status & ~old_status & _OVERLOADS > 0)
    spoilt = (status & FAILING > 0) & (old_status != Status.NO_DATA) & (is_new | (excess_db > 0.0))
    return np.where(spoilt, excess_db, np.nan)


def _spoilt_cells(now: Layers, before: Layers | None, worsening_db: float) -> Iterator[Floats]:
    """Yield the spoilt cells of each block, as four rows: column, row, excess and source."""
    for window, _ in now[Layer.STATUS].blocks():
        excess_db = _excess_db(now, before, window, worsening_db)
        rows, cols = np.nonzero(~np.isnan(excess_db))
        dominant = now[Layer.DOMINANT].get(window)[rows, cols]
        yield np.array([cols + window.col, rows + window.row, excess_db[rows, cols], dominant])


def points_to_watch(
    result: Result, baseline: Result | None, worsening_db: float
) -> dict[int, Places]:
    """Return new critical points by service, or nothing if no cell is spoilt.

    For each dominant source they are its worst cells and an even sample of the rest.
    """
    groups: list[tuple[int, Floats]] = []
    for service, layers in enumerate(result.tv_maps):
        before = baseline.tv_maps[service] if baseline else None
        cells = np.hstack([np.empty((4, 0)), *_spoilt_cells(layers, before, worsening_db)])
        cells = cells[:, np.lexsort([-cells[2], cells[3]])]  # by source, and then the worst first
        starts = np.unique(cells[3], return_index=True)[1]
        groups += [(service, group) for group in np.split(cells, starts, axis=1)[1:]]
    per_group = max(_POINTS_PER_ROUND // (2 * len(groups) or 1), 3)
    chosen: dict[int, list[Floats]] = {}
    for service, group in groups:
        count = group.shape[1]
        picked = np.union1d(
            np.arange(min(per_group, count)), np.linspace(0, count - 1, per_group).astype(int)
        )
        chosen.setdefault(service, []).append(group[:2, picked])
    grid = result.grid
    return {
        service: places_at(*grid.to_degrees(*grid.centres_m(*np.hstack(cells))))
        for service, cells in chosen.items()
    }
