"""Section 7 on every cell: one tile of the maps, and what a finished map amounts to."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.control_points import least_cell
from emcdesk.engine.maps.failure_flags import NEWLY_FAILS, area_km2, failure_flags
from emcdesk.engine.maps.plan import Tile
from emcdesk.engine.maps.prepared import Prepared
from emcdesk.engine.maps.tile.cached_wanted import cached_wanted_fields
from emcdesk.engine.maps.tile.evaluate import ServiceMargins, evaluate_tile
from emcdesk.engine.maps.tile.nearest import NearestSources
from emcdesk.files.project.result import TV_LAYERS, Layers
from emcdesk.gkrch.wanted import Service
from emcdesk.model.arrays import Indices
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import (
    FAILING,
    REASONS,
    Status,
    TvFinding,
    Verdict,
    WorstPoint,
    verdict_of,
)
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.raster import Raster

TileLayers = dict[Layer, NDArray[Any]]


def tv_tile(
    study: Prepared, tile: Tile
) -> tuple[dict[int, TileLayers], list[tuple[int, NearestSources]]]:
    """The layers of each service, flat. Sources are traced only to control points (reading T2)."""
    expertise, plan, grid, window = study.expertise, study.plan, study.plan.grid, tile.window
    masks = {s: grid.cells_inside(plan.areas[s], window).ravel() for s in tile.owners}
    cells = np.flatnonzero(np.any(list(masks.values()), axis=0))
    places = grid.cell_places(window, cells)
    maps, demands = {}, {}
    for service, mask in masks.items():
        layers = {name: np.full(window.size, *kind[::-1]) for name, kind in TV_LAYERS.items()}
        points = np.flatnonzero(mask[cells])
        members = cached_wanted_fields(
            expertise, service, places.take(points, axis=1), study.tile_caches
        )
        field_dbuvm = members.strongest_dbuvm
        layers[Layer.WANTED][cells[points]] = field_dbuvm
        unknown = cells[points[np.isnan(field_dbuvm)]]
        layers[Layer.STATUS][unknown] = layers[Layer.WITHOUT][unknown] = Status.NO_DATA
        covered = np.flatnonzero(field_dbuvm >= expertise.services[service].minimum_dbuvm)
        maps[service], demands[service] = layers, (points[covered], members.at(covered))

    contacts = []
    for judged in evaluate_tile(
        expertise, places, demands, study.tile_caches, skipping=study.skipping
    ):
        _enter(maps[judged.service], cells[judged.points], judged)
        contacts.append((judged.service, judged.contact))
    return maps, contacts


def _enter(layers: TileLayers, cells: Indices, judged: ServiceMargins) -> None:
    found = judged.margins
    layers[Layer.WITHOUT][cells] = judged.status_without
    layers[Layer.WANTED][cells] = found.wanted_dbuvm
    layers[Layer.STATUS][cells] = np.where(judged.near_mast, Status.NEAR_MAST, found.status)
    known = ~judged.near_mast & (found.status != Status.NO_DATA)
    overload_db = np.minimum(found.overload_bs_margin_db, found.overload_ue_margin_db)
    for name, margin_db in ((Layer.MARGIN, found.margin_db), (Layer.OVERLOAD, overload_db)):
        layers[name][cells[known]] = np.where(np.isinf(margin_db), np.nan, margin_db)[known]
    number = (found.dominant // 2 + 1) * np.where(found.dominant % 2, -1, 1)
    layers[Layer.DOMINANT][cells[known]] = number[known]


def _verdict(status: Raster, grid: Grid) -> Verdict:
    fails, lacks_data = (area_km2(status, flags, grid) > 0 for flags in (FAILING, Status.NO_DATA))
    return verdict_of(fails=fails, lacks_data=lacks_data)


def least_margin(margin: Raster, grid: Grid) -> WorstPoint | None:
    if not (least := least_cell(margin, margin.get)):
        return None
    margin_db, col, row = least
    lat, lon = grid.to_degrees(*grid.centres_m(col, row))
    return WorstPoint(lat=lat, lon=lon, margin_db=margin_db)


def tv_finding(service: Service, layers: Layers, grid: Grid) -> TvFinding:
    status, without = layers[Layer.STATUS], layers[Layer.WITHOUT]
    covered = weakened = 0
    loss_db = service.station.rx_filter_loss_db
    for window, flags in status.blocks():
        wanted_dbuvm = layers[Layer.WANTED].get(window)[flags > 0]  # NaN where terrain is missing
        covered += int(np.isfinite(wanted_dbuvm).sum())
        weakened += int((wanted_dbuvm < service.minimum_dbuvm + loss_db).sum()) if loss_db else 0
    return TvFinding(
        id=service.id,
        reception=service.reception,
        verdict=_verdict(status, grid),
        minimum_dbuvm=service.minimum_dbuvm,
        coverage_km2=grid.area_km2(covered),
        failing_km2=area_km2(status, FAILING, grid),
        failing_by_reason_km2={str(r.name).lower(): area_km2(status, r, grid) for r in REASONS},
        no_data_km2=area_km2(status, Status.NO_DATA, grid),
        worst=least_margin(layers[Layer.MARGIN], grid),
        filter_loss_km2=grid.area_km2(weakened),
        verdict_without=_verdict(without, grid),
        failing_without_km2=area_km2(without, FAILING, grid),
        newly_failing_km2=area_km2(failure_flags([layers]), NEWLY_FAILS, grid),
    )
