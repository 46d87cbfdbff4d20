"""Samples the ground to draw under a map, no more finely than a picture needs."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.engine.ground.areas import study_grid, user_area
from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.layers import Layer
from emcdesk.model.project import Project
from emcdesk.propagation.bundle import SEA
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window

MOST_PIXELS = 1_500_000
_LEAST_MARGIN_M = 1500.0


class Backdrop(NamedTuple):
    """The ground under a map. Its grid is in the study's plane, but has a step of its own."""

    grid: Grid
    window: Window
    ground_m: Floats  # NaN where there is no terrain
    cluttered: Flags
    sea: Flags


def study_extent(project: Project, result: Result | None = None) -> shapely.Polygon:
    """Return a box in the grid's plane round the stations, the area and the result's maps."""
    grid = study_grid(project)
    stations = project.stations
    masts = grid.to_plane([s.lat for s in stations], [s.lon for s in stations])
    shapes = [shapely.multipoints(np.column_stack(masts)), user_area(project, grid)]
    if result:
        maps = (*result.tv_maps, result.terminal_maps)
        shapes += [result.grid.box(layers[Layer.STATUS].window) for layers in maps]
    box = shapely.box(*shapely.total_bounds(np.array(shapes, dtype=object)))
    return shapely.box(*box.buffer(max(_LEAST_MARGIN_M, 0.008 * box.length)).bounds)


def load_backdrop(
    project: Project, extent: shapely.Geometry, work: Work, most_pixels: int = MOST_PIXELS
) -> Backdrop:
    """Read the terrain within ``extent``, at about ``most_pixels`` places at most."""
    step_m = max(math.sqrt(extent.envelope.area / most_pixels), min(project.step_m, 30.0))
    grid = Grid(study_grid(project).meridian_deg, step_m)
    window = grid.window_over(extent)
    tracer, _ = open_ground(project, [grid.outline_of(grid.box(window))], work)
    ground_m, clutter_m, zone = tracer.spots(grid.cell_places(window, np.arange(window.size)))
    return Backdrop(
        grid=grid,
        window=window,
        ground_m=ground_m.reshape(window.shape),
        cluttered=(clutter_m > 0.0).reshape(window.shape),
        sea=(zone == SEA).reshape(window.shape),
    )
