"""Section 7 on every cell: one tile of the maps, and what a finished map amounts to."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.plan import Plan, Tile
from emcdesk.files.result import TV_LAYERS, Layers
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.wanted import Service, Wanted
from emcdesk.model.outcome import FAILING, REASONS, Status, TvFinding, WorstPoint, verdict_of
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.raster import Raster

TileLayers = dict[str, NDArray[Any]]


def tv_tile(expertise: Expertise, plan: Plan, tile: Tile) -> dict[int, TileLayers]:
    """The layers of each service, flat. Sources are traced only to control points (reading T2)."""
    grid, window = plan.grid, tile.window
    masks = {s: grid.cells_inside(plan.areas[s], window).ravel() for s in tile.owners}
    cells = np.flatnonzero(np.any(list(masks.values()), axis=0))
    places = grid.cell_places(window, cells)
    maps, demands = {}, {}
    for service, mask in masks.items():
        layers = {name: np.full(window.size, *kind[::-1]) for name, kind in TV_LAYERS.items()}
        points = np.flatnonzero(mask[cells])
        field_dbuvm, bearing_deg = expertise.wanted(service, places.take(points, axis=1))
        layers["wanted"][cells[points]] = field_dbuvm
        layers["status"][cells[points[np.isnan(field_dbuvm)]]] = Status.NO_DATA
        covered = field_dbuvm >= expertise.services[service].minimum_dbuvm
        demands[service] = points[covered], Wanted(field_dbuvm[covered], bearing_deg[covered])
        maps[service] = layers

    for budget in expertise.tv_budgets(places, demands):
        layers, found = maps[budget.service], budget.margins
        layers["status"][cells[budget.points]] = np.where(
            budget.near_mast, Status.NEAR_MAST, found.status
        )
        known = ~budget.near_mast & (found.status != Status.NO_DATA)
        where = cells[budget.points[known]]
        overload_db = np.minimum(found.overload_bs_margin_db, found.overload_ue_margin_db)
        for name, margin_db in (("margin", found.margin_db), ("overload", overload_db)):
            layers[name][where] = np.where(np.isinf(margin_db), np.nan, margin_db)[known]
        number = (found.dominant // 2 + 1) * np.where(found.dominant % 2, -1, 1)
        layers["dominant"][where] = number[known]
    return maps


def status_counts(status: Raster) -> NDArray[np.int64]:
    """How many cells hold each status."""
    counts = np.zeros(256, dtype=np.int64)
    for _, values in status.blocks():
        counts += np.bincount(values.ravel(), minlength=256)
    return counts


def least_margin(margin: Raster, grid: Grid) -> WorstPoint | None:
    least = (math.inf, 0, 0)
    for window, values in margin.blocks():
        if not np.isnan(values).all():
            row, col = divmod(int(np.nanargmin(values)), window.width)
            least = min(least, (float(values[row, col]), window.row + row, window.col + col))
    margin_db, row, col = least
    if margin_db == math.inf:
        return None
    lat, lon = grid.to_degrees(*grid.centres_m(col, row))
    return WorstPoint(lat=lat, lon=lon, margin_db=margin_db)


def tv_finding(service: Service, layers: Layers, grid: Grid) -> TvFinding:
    counts, codes = status_counts(layers["status"]), np.arange(256)

    def cells(flags: int) -> int:
        return int(counts[codes & int(flags) > 0].sum())

    covered = cells(FAILING | Status.PASS | Status.NEAR_MAST)
    for window, status in layers["status"].blocks():  # a source's path may lack terrain there
        covered += int(np.isfinite(layers["wanted"].get(window)[status == Status.NO_DATA]).sum())
    return TvFinding(
        id=service.id,
        reception=service.reception,
        verdict=verdict_of(fails=cells(FAILING) > 0, lacks_data=cells(Status.NO_DATA) > 0),
        minimum_dbuvm=service.minimum_dbuvm,
        coverage_km2=grid.area_km2(covered),
        failing_km2=grid.area_km2(cells(FAILING)),
        failing_by_reason_km2={str(r.name).lower(): grid.area_km2(cells(r)) for r in REASONS},
        no_data_km2=grid.area_km2(cells(Status.NO_DATA)),
        worst=least_margin(layers["margin"], grid),
    )
