"""The filter zones, the settlements and one station's harm, as the map draws them."""

from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen

from emcdesk.engine.work import Work
from emcdesk.gui.map.labels import INK, LabelSpace, square_round
from emcdesk.gui.map.rendering import MapPicture, Renderer, polyline
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.project import Project
from emcdesk.model.settings import Polygons
from emcdesk.report.maps.filter_zones import (
    MappedZone,
    Piece,
    largest_pieces,
    mapped_zones,
    settlement_shape,
    settlements_near,
)
from emcdesk.terrain.grid import Grid

_MOST_SETTLEMENTS = 60  # in view at once; the smaller ones appear as the map is zoomed in
_MOST_NUMBERS = 20  # for the pieces of one zone
_LEAST_NUMBERED_PX2 = 400  # a smaller piece has a number only if it is the largest of its zone
_NUMBER_PX = 9  # the radius of the disc with a zone's number
_NUMBER_SHIFTS_PX = ((0, 0), (0, -30), (30, 0), (0, 30), (-30, 0), (30, -30), (-30, 30))


class AreaStyle(NamedTuple):
    """The colours of an area's edge and of its inside."""

    edge: QColor
    fill: QColor


OWN_ZONE = AreaStyle(QColor("#8a5a00"), QColor(255, 190, 40, 150))
MAKE_UP = AreaStyle(QColor("#4a2c00"), QColor(92, 54, 0, 215))
OTHER_ZONE = AreaStyle(QColor(120, 105, 70, 170), QColor(215, 200, 150, 90))
ZONE_OUTLINE = AreaStyle(QColor("#5c3600"), QColor(0, 0, 0, 0))
HARM = AreaStyle(QColor("#8e0152"), QColor(222, 30, 140, 160))
SETTLEMENT = AreaStyle(QColor(60, 60, 60, 110), QColor(90, 90, 90, 25))


def draw_areas(
    areas: list[tuple[shapely.Geometry, AreaStyle]], view: Viewport, work: Work
) -> MapPicture | None:
    """Draw filled shapes of the plane in their order, or return None if there are none."""
    if not areas:
        return None
    picture = MapPicture.blank(view)
    with QPainter(picture.image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for shape, style in areas:
            painter.setPen(QPen(style.edge, 1.0))
            painter.setBrush(QBrush(style.fill))
            visible = shapely.clip_by_rect(shapely.get_parts(shape), *view.bounds_m)
            for polygon in shapely.get_parts(visible):
                work.check()
                path = QPainterPath()
                for ring in shapely.get_rings(polygon):
                    path.addPolygon(polyline(view.to_screen(shapely.get_coordinates(ring))))
                painter.drawPath(path)
    return picture


def harm_renderer(outline: Polygons, grid: Grid) -> Renderer:
    """Return a renderer of the cells that one station harms."""
    shape = cache(lambda: grid.area_of(outline))
    return lambda view, work: draw_areas([(shape(), HARM)], view, work)


def draw_settlement(painter: QPainter, at: QPointF) -> None:
    """Draw the small square that marks a settlement."""
    painter.setPen(QPen(INK, 1.2))
    painter.setBrush(QColor("white"))
    painter.drawRect(square_round(at, 2.5))


def draw_harmed_site(painter: QPainter, at: QPointF) -> None:
    """Draw the ring round a base station that the chosen TV station harms."""
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for pen in (QPen(QColor("white"), 4.5), QPen(HARM.edge, 2.5)):
        painter.setPen(pen)
        painter.drawEllipse(at, 7, 7)


class PlaceMarks:
    """Draws the filter zones and the settlements of one project in one plane."""

    def __init__(self, project: Project, grid: Grid) -> None:
        self._grid = grid
        self.zones = mapped_zones(project)
        self.settlements = settlements_near(project, grid)
        places = np.reshape([(place.lat, place.lon) for place in self.settlements], (-1, 2))
        self._settlements_m = np.column_stack(grid.to_plane(*places.T))

    @cached_property
    def _shapes(self) -> list[tuple[MappedZone, shapely.Geometry]]:
        return [(zone, zone.shape(self._grid)) for zone in self.zones]

    @cached_property
    def _pieces(self) -> list[tuple[int, int, Piece]]:
        """The pieces that may get a number: each with its rank in its zone, and that number."""
        return sorted(
            (rank, zone.number, piece)
            for zone, shape in self._shapes
            if zone.number
            for rank, piece in enumerate(largest_pieces(shape, _MOST_NUMBERS))
        )

    @cached_property
    def _own_areas(self) -> list[tuple[shapely.Geometry, AreaStyle]]:
        areas = [(shape, OWN_ZONE) for zone, shape in self._shapes if zone.number]
        return areas + [(z.make_up_shape(self._grid), MAKE_UP) for z in self.zones if z.figures]

    @cached_property
    def _settlement_areas(self) -> list[tuple[shapely.Geometry, AreaStyle]]:
        return [(settlement_shape(place, self._grid), SETTLEMENT) for place in self.settlements]

    def zone_shape(self, number: int) -> shapely.Geometry | None:
        """Return the application's zone that has this number, if there is one."""
        return next((shape for zone, shape in self._shapes if zone.number == number), None)

    def zone_at(self, east_m: float, north_m: float) -> MappedZone | None:
        """Return the first zone that holds a point of the plane, if there is one."""
        holding = (z for z, shape in self._shapes if shapely.contains_xy(shape, east_m, north_m))
        return next(holding, None)

    def draw_own_zones(self, view: Viewport, work: Work, *, filled: bool) -> MapPicture | None:
        """Render the application's zones with their make-up cells, or else only their outlines."""
        outlines = [(shape, ZONE_OUTLINE) for zone, shape in self._shapes if zone.number]
        return draw_areas(self._own_areas if filled else outlines, view, work)

    def draw_other_zones(self, view: Viewport, work: Work, *, filled: bool) -> MapPicture | None:
        """Render the zones that are no duty of this application."""
        style = OTHER_ZONE if filled else OTHER_ZONE._replace(fill=ZONE_OUTLINE.fill)
        return draw_areas([(shape, style) for z, shape in self._shapes if not z.number], view, work)

    def draw_settlement_areas(self, view: Viewport, work: Work) -> MapPicture | None:
        """Render the outlines and the circles that the settlements' people fill."""
        return draw_areas(self._settlement_areas, view, work)

    def paint_numbers(self, painter: QPainter, view: Viewport, space: LabelSpace) -> None:
        """Paint each zone's number in a disc. A disc that must give way gets a leader line."""
        font = painter.font()
        font.setBold(True)
        painter.setFont(font)
        painter.setBrush(QColor("#fff3d1"))
        for rank, number, piece in self._pieces:
            if rank and piece.area_m2 < _LEAST_NUMBERED_PX2 * view.pixel_m**2:
                continue
            at = QPointF(*view.to_screen(piece.centre_m))
            boxes = (square_round(at + QPointF(*by), _NUMBER_PX) for by in _NUMBER_SHIFTS_PX)
            if box := space.claim(str(number), boxes):
                _draw_number(painter, number, box, at)

    def paint_settlements(self, painter: QPainter, view: Viewport, space: LabelSpace) -> None:
        """Paint the largest settlements in view, each with its name if there is room."""
        font = painter.font()
        font.setItalic(True)
        painter.setFont(font)
        pixels = view.to_screen(self._settlements_m)
        in_view = np.all((pixels >= 0) & (pixels <= (view.width_px, view.height_px)), axis=1)
        shown = {n: QPointF(*pixels[n]) for n in np.flatnonzero(in_view)[:_MOST_SETTLEMENTS]}
        for at in shown.values():
            draw_settlement(painter, at)
            space.taken.append(square_round(at, 3))
        for index, at in shown.items():
            is_under_a_mast = sum(box.contains(at) for box in space.taken) > 1
            space.write_beside(
                painter, self.settlements[index].name, at, 20 if is_under_a_mast else 5
            )


def _draw_number(painter: QPainter, number: int, box: QRectF, zone_at: QPointF) -> None:
    painter.setPen(QPen(MAKE_UP.edge, 1.2))
    painter.drawLine(zone_at, box.center())
    painter.drawEllipse(box)
    painter.setPen(INK)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, str(number))
