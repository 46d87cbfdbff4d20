"""The mouse tools of the map: what a click or a drag with the left button does."""

from collections.abc import Callable
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from emcdesk.gui.map import marks
from emcdesk.gui.map.canvas import Tool
from emcdesk.gui.map.furniture import distance_text
from emcdesk.gui.map.labels import INK, draw_label
from emcdesk.gui.map.marks import Mast
from emcdesk.gui.map.view import MapView
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.geometry.geodesy import bearings, places_at

Place = tuple[float, float]
"""Latitude and longitude."""

_DECIMALS = 5  # about a metre


def _rounded(place: Place) -> Place:
    return round(place[0], _DECIMALS), round(place[1], _DECIMALS)


class InspectTool(Tool):
    """Chooses the stations of a mast, or inspects a cell."""

    def __init__(
        self,
        view: MapView,
        on_cell: Callable[[float, float], None],
        on_mast: Callable[[Mast], None],
    ) -> None:
        self._view = view
        self._on_cell = on_cell
        self._on_mast = on_mast

    def click(self, pixel: QPointF) -> None:
        """Report the mast under the mouse, or else the centre of the cell there."""
        if mast := self._view.mast_at(pixel):
            self._on_mast(mast)
        else:
            self._on_cell(*self._view.cell_centre_at(pixel))


class PlaceStationTool(Tool):
    """Chooses the place of a new station."""

    def __init__(self, view: MapView, on_place: Callable[[float, float], None]) -> None:
        self._view = view
        self._on_place = on_place

    def click(self, pixel: QPointF) -> None:
        """Report the clicked place. A click on a mast gives that mast's exact coordinates."""
        if mast := self._view.mast_at(pixel):
            self._on_place(mast.stations[0].lat, mast.stations[0].lon)
        else:
            self._on_place(*_rounded(self._view.degrees_at(pixel)))


class MoveMastTool(Tool):
    """Drags a mast, with all its stations, to another place."""

    cursor = Qt.CursorShape.OpenHandCursor

    def __init__(self, view: MapView, on_move: Callable[[Mast, float, float], None]) -> None:
        self._view = view
        self._on_move = on_move
        self._mast: Mast | None = None
        self._pixel = QPointF()

    def grab(self, pixel: QPointF) -> bool:
        """Take over the drag if it starts on a mast."""
        self._mast = self._view.mast_at(pixel)
        return self._mast is not None

    def hover(self, pixel: QPointF) -> None:
        """Let the dragged mast's line follow the mouse."""
        self._pixel = pixel
        if self._mast:
            self._view.update()

    def drop(self, pixel: QPointF) -> None:
        """Report the mast and its new place."""
        mast = self._mast
        self._mast = None
        if mast:
            self._on_move(mast, *_rounded(self._view.degrees_at(pixel)))

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Paint the line from the mast to the mouse, with its length and azimuth."""
        if self._mast:
            start = self._mast.stations[0].lat, self._mast.stations[0].lon
            _draw_line(painter, [self._view.pixel_of(*start), self._pixel])
            text = _measurement_text([start, self._view.degrees_at(self._pixel)])
            draw_label(painter, text, self._pixel + QPointF(14, -14))


class _Polyline(Tool):
    """Collects corners from clicks. The last corner follows the mouse until a double click."""

    def __init__(self, view: MapView) -> None:
        self._view = view
        self.corners: list[Place] = []
        self._drawing = False

    def click(self, pixel: QPointF) -> None:
        """Fix a corner here, and add one that follows the mouse."""
        place = self._view.degrees_at(pixel)
        self.corners = [*self.corners[:-1], place, place] if self._drawing else [place, place]
        self._drawing = True

    def hover(self, pixel: QPointF) -> None:
        """Move the last corner to the mouse."""
        if self._drawing:
            self.corners[-1] = self._view.degrees_at(pixel)
            self._view.update()

    def finish(self) -> None:
        """Drop the corner that follows the mouse."""
        if self._drawing:
            self.corners = self.corners[:-1]
            self._drawing = False

    def reset(self) -> None:
        """Drop all corners."""
        self.corners = []
        self._drawing = False


class RulerTool(_Polyline):
    """Measures the length of a line that the user clicks out."""

    @property
    def text(self) -> str:
        """The length of the whole line, and the azimuth of its last leg."""
        return _measurement_text(self.corners)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Paint the line, with the measurement at its end."""
        if len(self.corners) > 1:
            pixels = [self._view.pixel_of(*corner) for corner in self.corners]
            _draw_line(painter, pixels)
            draw_label(painter, self.text, pixels[-1] + QPointF(14, -14))


class ProfileEnd(NamedTuple):
    """One end of a profile. At a mast, ``station`` is the one with the highest antenna."""

    place: Place
    station: TvStation | Sector | None = None


class ProfileTool(RulerTool):
    """Chooses the two ends of a profile. A click on a mast gives that mast's exact place."""

    def __init__(self, view: MapView, on_ends: Callable[[ProfileEnd, ProfileEnd], None]) -> None:
        super().__init__(view)
        self._on_ends = on_ends
        self._start = ProfileEnd((0.0, 0.0))

    def click(self, pixel: QPointF) -> None:
        """Begin a line at the first click, and report both its ends at the second."""
        point = ProfileEnd(self._view.degrees_at(pixel))
        if mast := self._view.mast_at(pixel):
            station = max(mast.stations, key=lambda each: each.height_m)
            point = ProfileEnd((station.lat, station.lon), station)
        self._drawing = not self._drawing
        if self._drawing:
            self._start = point
        self.corners = [self._start.place, point.place]
        if not self._drawing:
            self._on_ends(self._start, point)

    def finish(self) -> None:
        """Ignore a double click, since the line ends at its second point."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Paint the line with its measurement, and the letters of its ends."""
        super().paint(painter, view)
        for letter, corner in zip("AB", self.corners, strict=False):
            draw_label(painter, letter, self._view.pixel_of(*corner) + QPointF(-20, 10))


class DrawAreaTool(_Polyline):
    """Draws the study area: a box of latitude and longitude by a drag, or a polygon by clicks."""

    def __init__(self, view: MapView, on_area: Callable[[object], None]) -> None:
        """Make the tool. ``on_area`` is called with a value for the setting ``area``."""
        super().__init__(view)
        self._on_area = on_area
        self._dragging = False

    def grab(self, pixel: QPointF) -> bool:
        """Start a box, unless a polygon is being drawn."""
        if not self._drawing:
            self._dragging = True
            self.click(pixel)
        return self._dragging

    def drop(self, pixel: QPointF) -> None:
        """Report the box as its west, south, east and north."""
        self.hover(pixel)
        box = shapely.Polygon(self._ring()).bounds
        self.corners = []
        self._drawing = False
        self._dragging = False
        self._on_area(list(box))

    def finish(self) -> None:
        """Report the polygon, if it has at least three different corners."""
        super().finish()
        ring = self._ring()
        self.corners = []
        if len(set(ring)) >= 3:
            self._on_area([[[*ring, ring[0]]]])

    def _ring(self) -> list[tuple[float, float]]:
        """Return the corners as longitude and latitude. Longitudes run on past 180 degrees."""
        corners = self.corners
        meridian_deg = self._view.grid.meridian_deg
        if self._dragging:
            (lat_0, lon_0), (lat_1, lon_1) = corners
            corners = [(lat_0, lon_0), (lat_0, lon_1), (lat_1, lon_1), (lat_1, lon_0)]
        lons = [lon - 360.0 * round((lon - meridian_deg) / 360.0) for _, lon in corners]
        turn_deg = 360.0 if min(lons, default=0.0) < -180.0 else 0.0
        lats = [lat for lat, _ in corners]
        return [_rounded((lon + turn_deg, lat)) for lon, lat in zip(lons, lats, strict=True)]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Paint the outline as far as it is drawn, closed."""
        if pixels := [self._view.pixel_of(lat, lon) for lon, lat in self._ring()]:
            _draw_line(painter, [*pixels, pixels[0]])


def _measurement_text(corners: list[Place]) -> str:
    """Return the length of a whole line and the azimuth of its last leg, as text."""
    with np.errstate(invalid="ignore"):
        legs = [bearings(places_at(*a), places_at(*b)) for a, b in pairwise(corners)]
    length = distance_text(sum(float(length_m[0]) for length_m, _ in legs))
    _, last_azimuth_deg = legs[-1]
    return tr("{length}, azimuth {degrees:.1f}°", length=length, degrees=last_azimuth_deg[0])


def _draw_line(painter: QPainter, pixels: list[QPointF]) -> None:
    for pen in (QPen(QColor("white"), 4.0), QPen(INK, 1.5)):
        painter.setPen(pen)
        painter.drawPolyline(QPolygonF(pixels))
    for pixel in pixels:
        marks.draw_corner(painter, pixel)
