"""The renderers of the map's layers. Each draws a picture of a view, on another thread."""

from collections.abc import Callable
from functools import cache

import numpy as np
import shapely
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPen

from emcdesk.engine.ground.backdrop import Backdrop
from emcdesk.engine.ground.survey import Survey
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result
from emcdesk.gkrch.zones import Zone
from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.rendering import MapPicture, Renderer, draw_shapes
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.arrays import Flags
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import FAILING, Status
from emcdesk.model.project import Project
from emcdesk.report.maps.outlines import coverage_outline
from emcdesk.report.maps.painting import Pixels, painted, reduction_for, shaded_relief
from emcdesk.report.maps.themes import Theme
from emcdesk.terrain.grid import Grid

ZONE_PEN = QPen(QColor("#1f4e9c"), 1.0)
COVERAGE_PEN = QPen(QColor("#0b4a40"), 1.0)
AREA_PEN = QPen(QColor("#333333"), 1.5, Qt.PenStyle.DashLine)
CLUTTER_COLOUR = (70, 110, 60, 255)
WATER_COLOUR = (176, 204, 232, 255)

_TERRAIN_PIXEL_PX = 1.5
_SQUARES_ACROSS_A_CONTOUR = 1200
_LEAST_CELL_FOR_POINTS_PX = 14


def terrain_renderers(survey: Survey) -> dict[MapLayer, Renderer]:
    """Return the renderers of the shaded relief, the clutter and the water."""

    def renderer(colours: Callable[[Backdrop], Pixels | None]) -> Renderer:
        def draw(view: Viewport, work: Work) -> MapPicture | None:
            backdrop = survey.backdrop(view.box, _TERRAIN_PIXEL_PX * view.pixel_m, work)
            if not backdrop or (pixels := colours(backdrop)) is None:
                return None
            return MapPicture.from_pixels(
                pixels, backdrop.grid.box(backdrop.window).bounds, smooth=True
            )

        return draw

    def relief(backdrop: Backdrop) -> Pixels:
        nowhere = np.zeros_like(backdrop.sea)
        return shaded_relief(backdrop._replace(cluttered=nowhere, sea=nowhere))

    return {
        MapLayer.RELIEF: renderer(relief),
        MapLayer.CLUTTER: renderer(lambda backdrop: _tinted(backdrop.cluttered, CLUTTER_COLOUR)),
        MapLayer.WATER: renderer(lambda backdrop: _tinted(backdrop.sea, WATER_COLOUR)),
    }


def _tinted(where: Flags, colour: tuple[int, ...]) -> Pixels | None:
    """Return pixels that have the colour where the flags are set, or None if none is set.

    An empty picture would take as long to paint as a full one.
    """
    colours = np.array([(0, 0, 0, 0), colour], dtype=np.uint8)
    return colours.take(where.view(np.uint8), axis=0) if where.any() else None


def cells(theme: Theme, layers: Layers, grid: Grid) -> Renderer:
    """Return a renderer of a map's cells in the colours of a theme."""

    def draw(view: Viewport, work: Work) -> MapPicture | None:
        if not (within := layers[Layer.STATUS].window.overlap(grid.window_over(view.box))):
            return None
        factor = reduction_for(view.pixel_m / view.density / grid.step_m)
        window, pixels = painted(theme, layers, factor, within)
        return MapPicture.from_pixels(pixels, grid.coarsened(factor).box(window).bounds)

    return draw


def control_points(layers: Layers, grid: Grid) -> Renderer:
    """Return a renderer of the control points.

    Every covered cell has one, so they are drawn only when the cells are large on the screen.
    """

    def draw(view: Viewport, work: Work) -> MapPicture | None:
        if grid.step_m < _LEAST_CELL_FOR_POINTS_PX * view.pixel_m:
            return None
        window = grid.window_over(view.box)
        rows, cols = np.nonzero(layers[Layer.STATUS].get(window) & (FAILING | int(Status.PASS)))
        points = shapely.points(*grid.centres_m(cols + window.col, rows + window.row))
        dots = shapely.buffer(points, 0.7 * view.pixel_m, quad_segs=1)
        return draw_shapes(dots, QPen(QColor(0, 0, 0, 170), 1.0), view, work)

    return draw


def shapes(make_shapes: Callable[[], object], pen: QPen) -> Renderer:
    """Return a renderer of geometries. ``make_shapes`` is called once, at the first drawing."""
    cached_shapes = cache(make_shapes)
    return lambda view, work: draw_shapes(cached_shapes(), pen, view, work)


def zones(project: Project, grid: Grid) -> Renderer:
    """Return a renderer of the outlines of the sectors' zones."""
    return shapes(
        lambda: [grid.polygon_through(Zone.of(sector).vertices) for sector in project.sectors],
        ZONE_PEN,
    )


def coverage(result: Result, service_index: int) -> Renderer:
    """Return a renderer of the edge of a TV service's coverage.

    The outline is coarser than the screen, so that it does not trace every shadow.
    """
    outline = cache(lambda factor: coverage_outline(result, service_index, factor))
    side_cells = max(result.tv_maps[service_index][Layer.STATUS].window.shape)

    def draw(view: Viewport, work: Work) -> MapPicture:
        cells_wide = max(
            3.0 * view.pixel_m / result.grid.step_m, side_cells / _SQUARES_ACROSS_A_CONTOUR
        )
        return draw_shapes(outline(reduction_for(cells_wide)), COVERAGE_PEN, view, work)

    return draw
