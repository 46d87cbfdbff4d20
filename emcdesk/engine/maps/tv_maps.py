"""Computes section 7 on the points of one batch, and sums up a finished map."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.batches import CoveredPoints, covered_points
from emcdesk.engine.maps.control_points import least_cell
from emcdesk.engine.maps.failure_flags import NEWLY_FAILS, area_km2, count_cells, failure_flags
from emcdesk.engine.maps.plan import MapTile
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tile.evaluate import ServiceMargins, evaluate_tile
from emcdesk.engine.maps.tile.nearest import NearestSources
from emcdesk.files.project.result import TV_LAYERS, Layers
from emcdesk.gkrch.filter_zones import FilterZone, TvFilter, ViewerFilters
from emcdesk.gkrch.wanted import Service
from emcdesk.model.arrays import Indices
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import (
    FAILING,
    REASONS,
    MastPointsFinding,
    Status,
    TvFinding,
    Verdict,
    WorstPoint,
    verdict_of,
)
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.raster import BlockRaster

TileLayers = dict[Layer, NDArray[Any]]

EVALUATED = FAILING | int(Status.PASS)
"""The flags of which a control point has one, once it has been checked."""


class BatchLayers(NamedTuple):
    """The flat layers of each service on one batch, and how near the sources come to it."""

    layers: dict[int, TileLayers]
    nearest: list[tuple[int, NearestSources]]


def tv_tile(study: PreparedStudy, tile: MapTile) -> BatchLayers:
    """Return the layers of one tile, with a value for each of its cells."""
    return evaluate_batch(study, covered_points(study, tile), tile.window.size)


def evaluate_batch(study: PreparedStudy, found: CoveredPoints, size: int) -> BatchLayers:
    """Return layers of ``size`` values, in which a batch's points stand under their numbers.

    Sources are traced only to covered points (reading T2).
    """
    cells = found.numbers
    maps = {}
    for service in found.points_by_service:
        layers = {name: np.full(size, blank, dtype) for name, (dtype, blank) in TV_LAYERS.items()}
        layers[Layer.WANTED][cells] = found.wanted_dbuvm[service]
        unknown = cells[found.unknown[service]]
        layers[Layer.STATUS][unknown] = layers[Layer.WITHOUT][unknown] = Status.NO_DATA
        maps[service] = layers

    nearest = []
    for evaluated in evaluate_tile(
        study.expertise,
        found.places,
        found.points_by_service,
        study.tile_caches,
        skipping=study.skipping,
    ):
        _write_margins(maps[evaluated.service], cells[evaluated.points], evaluated)
        nearest.append((evaluated.service, evaluated.nearest_sources))
    return BatchLayers(maps, nearest)


def _write_margins(layers: TileLayers, cells: Indices, evaluated: ServiceMargins) -> None:
    """Write the margins and the status of one service into its layers at ``cells``."""
    margins = evaluated.margins
    layers[Layer.WITHOUT][cells] = evaluated.status_without
    layers[Layer.WANTED][cells] = margins.wanted_dbuvm
    layers[Layer.STATUS][cells] = np.where(evaluated.near_mast, Status.NEAR_MAST, margins.status)
    known = ~evaluated.near_mast & (margins.status != Status.NO_DATA)
    overload_db = np.minimum(margins.overload_bs_margin_db, margins.overload_ue_margin_db)
    for name, margin_db in ((Layer.MARGIN, margins.margin_db), (Layer.OVERLOAD, overload_db)):
        layers[name][cells[known]] = np.where(np.isinf(margin_db), np.nan, margin_db)[known]
    # Sources alternate between base station and terminal. The layer has n and -n for sector n.
    number = (margins.dominant // 2 + 1) * np.where(margins.dominant % 2, -1, 1)
    layers[Layer.DOMINANT][cells[known]] = number[known]


def _verdict(status: BlockRaster, failing_at_masts: int, no_data_at_masts: int) -> Verdict:
    return verdict_of(
        fails=count_cells(status, FAILING) + failing_at_masts > 0,
        lacks_data=count_cells(status, Status.NO_DATA) + no_data_at_masts > 0,
    )


def least_margin(margin: BlockRaster, grid: Grid) -> WorstPoint | None:
    """Return the cell of a map with the least margin, or None if no cell has one."""
    if not (least := least_cell(margin, margin.get)):
        return None
    margin_db, col, row = least
    lat, lon = grid.to_degrees(*grid.centres_m(col, row))
    return WorstPoint(lat=lat, lon=lon, margin_db=margin_db)


def _worst_point(layers: Layers, grid: Grid, at_masts: MastPointsFinding) -> WorstPoint | None:
    """Return the control point with the least margin, be it a cell or a point round a mast."""
    worst = least_margin(layers[Layer.MARGIN], grid)
    point = at_masts.worst
    if point and point.margin_db is not None and (not worst or point.margin_db < worst.margin_db):
        return WorstPoint(lat=point.lat, lon=point.lon, margin_db=point.margin_db)
    return worst


def _cells_lost_to_filters(
    service: Service, zones: Sequence[FilterZone], wanted: BlockRaster, grid: Grid
) -> int:
    """Count the covered cells that the insertion loss of their filter takes below E_med."""
    filters = [TvFilter.of(service.station), *(zone.tv_filter for zone in zones)]
    if not (greatest_loss_db := max(each.loss_db for each in filters)):
        return 0
    lost = 0
    for window, wanted_dbuvm in wanted.blocks():
        spare_db = wanted_dbuvm.ravel() - service.minimum_dbuvm
        cells = np.flatnonzero((spare_db >= 0.0) & (spare_db < greatest_loss_db))
        if cells.size:
            points = np.arange(len(cells))
            viewers = ViewerFilters(service, zones, grid.cell_places(window, cells), points)
            for tv_filter, positions in viewers.groups(points):
                lost += int((spare_db[cells[positions]] < tv_filter.loss_db).sum())
    return lost


def tv_finding(
    service: Service,
    zones: Sequence[FilterZone],
    layers: Layers,
    grid: Grid,
    at_masts: MastPointsFinding,
) -> TvFinding:
    """Sum up the finished map of one TV service, and its points round the masts."""
    status = layers[Layer.STATUS]
    without = layers[Layer.WITHOUT]
    covered = 0
    for window, flags in status.blocks():
        wanted_dbuvm = layers[Layer.WANTED].get(window)[flags > 0]  # NaN where terrain is missing
        covered += int(np.isfinite(wanted_dbuvm).sum())
    lost_to_filter = _cells_lost_to_filters(service, zones, layers[Layer.WANTED], grid)
    return TvFinding(
        id=service.id,
        reception=service.reception,
        verdict=_verdict(status, at_masts.failing, at_masts.no_data),
        minimum_dbuvm=service.minimum_dbuvm,
        coverage_km2=grid.area_km2(covered),
        failing_km2=area_km2(status, FAILING, grid),
        failing_by_reason_km2={str(r.name).lower(): area_km2(status, r, grid) for r in REASONS},
        no_data_km2=area_km2(status, Status.NO_DATA, grid),
        worst=_worst_point(layers, grid, at_masts),
        filter_loss_km2=grid.area_km2(lost_to_filter),
        verdict_without=_verdict(without, at_masts.failing_without, at_masts.no_data_without),
        failing_without_km2=area_km2(without, FAILING, grid),
        newly_failing_km2=area_km2(failure_flags([layers]), NEWLY_FAILS, grid),
        control_points=count_cells(status, EVALUATED) + at_masts.checked,
        l_min_km2=area_km2(status, Status.NEAR_MAST, grid),
        mast_points=at_masts,
    )
