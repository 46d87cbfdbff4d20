"""What each sheet of the map draws. These run in the background."""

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
from emcdesk.gui.map.sheets import Picture, Source, drawn_shapes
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
CLUTTER_COLOUR, WATER_COLOUR = (70, 110, 60, 255), (176, 204, 232, 255)

_TERRAIN_PIXEL_PX = 1.5
_SQUARES_ACROSS_A_CONTOUR = 1200
_LEAST_CELL_FOR_POINTS_PX = 14


def terrain_sources(survey: Survey) -> dict[str, Source]:
    def source(colours: Callable[[Backdrop], Pixels | None]) -> Source:
        def draw(view: Viewport, work: Work) -> Picture | None:
            ground = survey.backdrop(view.box, _TERRAIN_PIXEL_PX * view.pixel_m, work)
            if not ground or (pixels := colours(ground)) is None:
                return None
            return Picture.of(pixels, ground.grid.box(ground.window).bounds, smooth=True)

        return draw

    def relief(ground: Backdrop) -> Pixels:
        nowhere = np.zeros_like(ground.sea)
        return shaded_relief(ground._replace(cluttered=nowhere, sea=nowhere))

    return {
        "relief": source(relief),
        "clutter": source(lambda ground: _tinted(ground.cluttered, CLUTTER_COLOUR)),
        "water": source(lambda ground: _tinted(ground.sea, WATER_COLOUR)),
    }


def _tinted(where: Flags, colour: tuple[int, ...]) -> Pixels | None:
    """An empty picture would take as long to paint as a full one."""
    colours = np.array([(0, 0, 0, 0), colour], dtype=np.uint8)
    return colours.take(where.view(np.uint8), axis=0) if where.any() else None


def cells(theme: Theme, layers: Layers, grid: Grid) -> Source:
    def draw(view: Viewport, work: Work) -> Picture | None:
        if not (within := layers[Layer.STATUS].window.overlap(grid.window_over(view.box))):
            return None
        factor = reduction_for(view.pixel_m / view.density / grid.step_m)
        window, pixels = painted(theme, layers, factor, within)
        return Picture.of(pixels, grid.coarsened(factor).box(window).bounds)

    return draw


def control_points(layers: Layers, grid: Grid) -> Source:
    """Every covered cell has one, so they are drawn only where the cells are large."""

    def draw(view: Viewport, work: Work) -> Picture | None:
        if grid.step_m < _LEAST_CELL_FOR_POINTS_PX * view.pixel_m:
            return None
        window = grid.window_over(view.box)
        rows, cols = np.nonzero(layers[Layer.STATUS].get(window) & (FAILING | int(Status.PASS)))
        points = shapely.points(*grid.centres_m(cols + window.col, rows + window.row))
        dots = shapely.buffer(points, 0.7 * view.pixel_m, quad_segs=1)
        return drawn_shapes(dots, QPen(QColor(0, 0, 0, 170), 1.0), view, work)

    return draw


def shapes(make: Callable[[], object], pen: QPen) -> Source:
    """``make`` is called once, when the sheet is first drawn."""
    made = cache(make)
    return lambda view, work: drawn_shapes(made(), pen, view, work)


def zones(project: Project, grid: Grid) -> Source:
    return shapes(
        lambda: [grid.polygon_through(Zone.of(sector).vertices) for sector in project.sectors],
        ZONE_PEN,
    )


def coverage(result: Result, index: int) -> Source:
    """Coarser than the screen, so that it shows the edge of coverage and not every shadow."""
    outline = cache(lambda factor: coverage_outline(result, index, factor))
    across = max(result.tv_maps[index][Layer.STATUS].window.shape)

    def draw(view: Viewport, work: Work) -> Picture:
        cells_wide = max(
            3.0 * view.pixel_m / result.grid.step_m, across / _SQUARES_ACROSS_A_CONTOUR
        )
        return drawn_shapes(outline(reduction_for(cells_wide)), COVERAGE_PEN, view, work)

    return draw
