"""Estimates what a run would take, and what it would lack, from a sample of its cells."""

import time
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.engine.maps import notices
from emcdesk.engine.maps.batches import mast_batches
from emcdesk.engine.maps.limit_notices import about_limits
from emcdesk.engine.maps.plan import MapTile, Plan, make_plan
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.terminal_maps import terminal_tile
from emcdesk.engine.maps.tv_maps import tv_tile
from emcdesk.engine.maps.unchecked import about_unchecked, unchecked_beforehand
from emcdesk.engine.work import Work, usable_cores
from emcdesk.files.project.cache import NoTileCache
from emcdesk.files.project.result import TV_LAYERS
from emcdesk.gkrch.expertise import Expertise
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import Status
from emcdesk.model.project import Project
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.layers.stack import Stack
from emcdesk.terrain.raster import MEMORY_BYTES

_PROGRAM_BYTES = 300e6
_BYTES_PER_CELL = sum(np.dtype(dtype).itemsize for dtype, _ in TV_LAYERS.values())
_SAMPLES = 24
_SAMPLING_SECONDS = 2.0
_SAMPLE_SIDE = 24
_GOLDEN_STEPS = np.array([0.7548776662, 0.5698402910])  # they spread any number of points evenly


class Forecast(NamedTuple):
    """The estimated size and cost of a run. The time assumes that the kernels are compiled."""

    cells: int
    seconds: float
    memory_bytes: float
    warnings: list[str]


def forecast(stated: Project, work: Work) -> Forecast:
    """Estimate the cells, time and memory of a run, and list the warnings known beforehand.

    It raises whatever the run would raise before its first tile.
    """
    project = stated.in_force()
    plan = make_plan(project, work)
    study = PreparedStudy(project, plan, work)
    study.tile_caches = lambda places: NoTileCache()
    expertise = study.expertise
    terrain = study.terrain
    tv_seconds, lacks_terrain = _tv_seconds(study, work)
    seconds = (tv_seconds + _terminal_seconds(expertise, plan)) / (work.workers or usable_cores())
    cells = round(shapely.union_all(plan.areas).area / plan.grid.step_m**2)
    layer_cells = sum(area.area for area in plan.areas) / plan.grid.step_m**2
    surface = terrain.surface
    terrain_bytes = sum(part.pixels.nbytes for part in surface if isinstance(part, Stack))
    warnings = [
        *about_unchecked(project, unchecked_beforehand(study, work), []),
        *about_limits(expertise),
        *notices.about_inputs(project),
        *notices.about_plan(expertise, plan),
    ]
    if lacks_terrain:
        warnings.insert(0, tr("Terrain is missing for a part of the area."))
    memory_bytes = _PROGRAM_BYTES + terrain_bytes + min(layer_cells * _BYTES_PER_CELL, MEMORY_BYTES)
    warnings += terrain.warnings
    return Forecast(cells=cells, seconds=seconds, memory_bytes=memory_bytes, warnings=warnings)


def _samples(plan: Plan, shapes: list[shapely.Geometry]) -> tuple[list[MapTile], float]:
    """Return squares spread over some shapes, and how many such squares would fill the shapes."""
    whole = shapely.union_all(shapes)
    grid = plan.grid
    corners = np.reshape(whole.bounds, (2, 2))
    shares = (0.5 + np.arange(40 * _SAMPLES)[:, np.newaxis] * _GOLDEN_STEPS) % 1.0
    points = shapely.points(corners[0] + shares * (corners[1] - corners[0]))
    inside = [*points[whole.contains(points)], whole.representative_point()][:_SAMPLES]
    tiles = []
    for point in inside:
        window = Window(*grid.cell_at(point.x, point.y), 0, 0).grown(_SAMPLE_SIDE // 2)
        owners = np.flatnonzero(shapely.intersects(shapes, grid.box(window)))
        tiles.append(MapTile(window, owners.tolist()))
    return tiles, whole.area / (_SAMPLE_SIDE * grid.step_m) ** 2


def _tv_seconds(study: PreparedStudy, work: Work) -> tuple[float, bool]:
    """Estimate one thread's time for section 7, and return whether a sample lacks terrain.

    The time for a square's middle alone is the fixed cost of a call, and is subtracted.
    A point round a mast is taken to cost as much as a cell.
    """

    def timed(tile: MapTile) -> tuple[float, bool]:
        started = time.thread_time()
        maps, _ = tv_tile(study, tile)
        unknown = any((layers[Layer.STATUS] == Status.NO_DATA).any() for layers in maps.values())
        return time.thread_time() - started, unknown

    if not study.plan.areas:
        return 0.0, False
    tiles, count = _samples(study.plan, study.plan.areas)
    count += sum(batch.mast.points().shape[1] for batch in mast_batches(study)) / _SAMPLE_SIDE**2
    timed(tiles[0])
    samples = []
    deadline = time.perf_counter() + _SAMPLING_SECONDS
    for tile in tiles:
        work.check()
        call_s, _ = timed(tile._replace(window=tile.window.grown(1 - _SAMPLE_SIDE // 2)))
        square_s, unknown = timed(tile)
        samples.append((max(square_s - call_s, 0.0), unknown))
        if time.perf_counter() > deadline:
            break
    seconds, share_without_terrain = np.mean(samples, axis=0)
    return float(seconds * count), bool(share_without_terrain)


def _terminal_seconds(expertise: Expertise, plan: Plan) -> float:
    """Estimate one thread's time for section 8 at the terminals."""
    if not plan.zones:
        return 0.0
    tiles, count = _samples(plan, plan.zone_shapes)
    started = time.thread_time()
    for tile in tiles[:4]:
        terminal_tile(expertise, plan.grid, tile)
    return (time.thread_time() - started) / len(tiles[:4]) * count
