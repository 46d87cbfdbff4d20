"""What the left button can do on the map."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np
import shapely
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from emcdesk.gui.map import marks
from emcdesk.gui.map.canvas import Tool
from emcdesk.gui.map.furniture import distance_text
from emcdesk.gui.map.marks import Mast
from emcdesk.gui.map.view import MapView
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import bearings, places_at

Place = tuple[float, float]
"""Latitude and longitude."""

_DECIMALS = 5  # about a metre


def _rounded(place: Place) -> Place:
    return round(place[0], _DECIMALS), round(place[1], _DECIMALS)


class Inspect(Tool):
    """A click on a mast chooses its stations; anywhere else it asks about the cell."""

    def __init__(
        self, view: MapView, cell: Callable[[float, float], None], mast: Callable[[Mast], None]
    ) -> None:
        self._view, self._cell, self._mast = view, cell, mast

    def click(self, pixel: QPointF) -> None:
        if mast := self._view.mast_at(pixel):
            self._mast(mast)
        else:
            self._cell(*self._view.cell_centre_at(pixel))


class PutStation(Tool):
    def __init__(self, view: MapView, put: Callable[[float, float], None]) -> None:
        self._view, self._put = view, put

    def click(self, pixel: QPointF) -> None:
        """On a mast, it takes that mast's very place."""
        mast = self._view.mast_at(pixel)
        there = (mast.stations[0].lat, mast.stations[0].lon) if mast else None
        self._put(*(there or _rounded(self._view.degrees_at(pixel))))


class MoveMast(Tool):
    cursor = Qt.CursorShape.OpenHandCursor

    def __init__(self, view: MapView, move: Callable[[Mast, float, float], None]) -> None:
        self._view, self._move = view, move
        self._mast: Mast | None = None
        self._pixel = QPointF()

    def grab(self, pixel: QPointF) -> bool:
        self._mast = self._view.mast_at(pixel)
        return self._mast is not None

    def hover(self, pixel: QPointF) -> None:
        self._pixel = pixel
        if self._mast:
            self._view.update()

    def drop(self, pixel: QPointF) -> None:
        mast, self._mast = self._mast, None
        if mast:
            self._move(mast, *_rounded(self._view.degrees_at(pixel)))

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if self._mast:
            start = self._mast.stations[0].lat, self._mast.stations[0].lon
            _draw_line(painter, [self._view.pixel_of(*start), self._pixel])
            text = _measure([start, self._view.degrees_at(self._pixel)])
            marks.write(painter, text, self._pixel + QPointF(14, -14))


class _Polyline(Tool):
    """Corners by clicks. The last one follows the mouse until a double click."""

    def __init__(self, view: MapView) -> None:
        self._view = view
        self.corners: list[Place] = []
        self._open = False

    def click(self, pixel: QPointF) -> None:
        place = self._view.degrees_at(pixel)
        self.corners = [*self.corners[:-1], place, place] if self._open else [place, place]
        self._open = True

    def hover(self, pixel: QPointF) -> None:
        if self._open:
            self.corners[-1] = self._view.degrees_at(pixel)
            self._view.update()

    def finish(self) -> None:
        if self._open:
            self.corners, self._open = self.corners[:-1], False


class Ruler(_Polyline):
    @property
    def text(self) -> str:
        return _measure(self.corners)

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if len(self.corners) > 1:
            pixels = [self._view.pixel_of(*corner) for corner in self.corners]
            _draw_line(painter, pixels)
            marks.write(painter, self.text, pixels[-1] + QPointF(14, -14))


class DrawArea(_Polyline):
    """A drag draws a box of latitude and longitude; clicks draw a polygon."""

    def __init__(self, view: MapView, take: Callable[[object], None]) -> None:
        """``take`` gets a value for the setting ``area``."""
        super().__init__(view)
        self._take, self._dragging = take, False

    def grab(self, pixel: QPointF) -> bool:
        if not self._open:
            self._dragging = True
            self.click(pixel)
        return self._dragging

    def drop(self, pixel: QPointF) -> None:
        self.hover(pixel)
        box = shapely.Polygon(self._ring()).bounds
        self.corners, self._open, self._dragging = [], False, False
        self._take(list(box))

    def finish(self) -> None:
        super().finish()
        ring, self.corners = self._ring(), []
        if len(set(ring)) >= 3:
            self._take([[[*ring, ring[0]]]])

    def _ring(self) -> list[tuple[float, float]]:
        """Longitude and latitude. Longitudes run on past 180 degrees."""
        corners, meridian_deg = self.corners, self._view.grid.meridian_deg
        if self._dragging:
            (lat_0, lon_0), (lat_1, lon_1) = corners
            corners = [(lat_0, lon_0), (lat_0, lon_1), (lat_1, lon_1), (lat_1, lon_0)]
        lons = [lon - 360.0 * round((lon - meridian_deg) / 360.0) for _, lon in corners]
        turn_deg = 360.0 if min(lons, default=0.0) < -180.0 else 0.0
        return [_rounded((lon + turn_deg, c[0])) for lon, c in zip(lons, corners, strict=True)]

    def paint(self, painter: QPainter, view: Viewport) -> None:
        if pixels := [self._view.pixel_of(lat, lon) for lon, lat in self._ring()]:
            _draw_line(painter, [*pixels, pixels[0]])


def _measure(corners: list[Place]) -> str:
    """The whole length, and the azimuth of the last leg."""
    with np.errstate(invalid="ignore"):
        legs = [bearings(places_at(*a), places_at(*b)) for a, b in pairwise(corners)]
    length = distance_text(sum(float(length_m[0]) for length_m, _ in legs))
    return tr("{length}, azimuth {degrees:.1f}°", length=length, degrees=legs[-1][1][0])


def _draw_line(painter: QPainter, pixels: list[QPointF]) -> None:
    for pen in (QPen(QColor("white"), 4.0), QPen(marks.INK, 1.5)):
        painter.setPen(pen)
        painter.drawPolyline(QPolygonF(pixels))
    for pixel in pixels:
        marks.draw_site(painter, pixel)
