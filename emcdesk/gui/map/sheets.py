"""Layers that are drawn in the background, so that panning and zooming only move pictures."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely
from PySide6.QtCore import QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QImage, QPainter, QPen, QPolygonF, QRegion, QTransform

from emcdesk.engine.work import Work
from emcdesk.gui.map.viewport import Viewport
from emcdesk.gui.state.jobs import Jobs
from emcdesk.model.arrays import Floats
from emcdesk.report.maps.outlines import Bounds
from emcdesk.report.maps.painting import Pixels

_FORMAT = QImage.Format.Format_ARGB32_Premultiplied
_ROOM_TO_PAN = 1.4


class Picture(NamedTuple):
    image: QImage
    bounds_m: Bounds
    smooth: bool = False

    @classmethod
    def of(cls, pixels: Pixels, bounds_m: Bounds, *, smooth: bool = False) -> "Picture":
        height, width, _ = pixels.shape
        data = np.ascontiguousarray(pixels).data
        image = QImage(data, width, height, 4 * width, QImage.Format.Format_RGBA8888)
        return cls(image.convertToFormat(_FORMAT), bounds_m, smooth)

    @classmethod
    def blank(cls, view: Viewport) -> "Picture":
        size = (round(side * view.density) for side in (view.width_px, view.height_px))
        image = QImage(next(size), next(size), _FORMAT)
        image.setDevicePixelRatio(view.density)
        image.fill(Qt.GlobalColor.transparent)
        return cls(image, view.bounds_m)

    def place(self, view: Viewport) -> QRectF:
        west, south, east, north = self.bounds_m
        top_left, bottom_right = view.to_screen([(west, north), (east, south)])
        return QRectF(QPointF(*top_left), QPointF(*bottom_right))

    def paint(self, painter: QPainter, view: Viewport, *, hasty: bool = False) -> None:
        """Only the part in view: Qt cannot scale an image to millions of pixels."""
        whole = self.place(view)
        seen = whole.intersected(QRectF(0, 0, view.width_px, view.height_px))
        if not seen.isEmpty():
            across, down = self.image.width() / whole.width(), self.image.height() / whole.height()
            part = QTransform.fromScale(across, down).mapRect(seen.translated(-whole.topLeft()))
            painter.setRenderHint(
                QPainter.RenderHint.SmoothPixmapTransform, self.smooth and not hasty
            )
            painter.drawImage(seen, self.image, part)


Source = Callable[[Viewport, Work], Picture | None]


class Sheet(QObject):
    """It keeps its widest picture, to fill the rest of the view until the next one comes."""

    drawn = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.jobs = Jobs(self)
        self.picture: Picture | None = None
        self._widest: Picture | None = None
        self._source: Source | None = None
        self._asked: Viewport | None = None
        self._rested_at: Viewport | None = None

    def show(self, source: Source | None, *, keep: bool = False) -> None:
        """With ``keep``, the present picture stays until the new one is drawn."""
        self.jobs.cancel()
        self._source, self._asked, self._widest = source, None, None
        if not (keep and source):
            self.picture = None

    def refresh(self, view: Viewport) -> None:
        self._rested_at = view
        if (source := self._source) and view != self._asked:
            self._asked = view
            self.jobs.start(lambda work: source(view.widened(_ROOM_TO_PAN), work), self._take)

    def redraw(self) -> None:
        """The same view of a source that has grown, unless a picture is under way."""
        if (view := self._asked) and not self.jobs.busy:
            self.show(self._source, keep=True)
            self.refresh(view)

    def _take(self, picture: Picture | None) -> None:
        self.picture = picture
        if picture and (not self._widest or _area_m2(picture) >= _area_m2(self._widest)):
            self._widest = picture
        self.drawn.emit()

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Pictures are smoothed only once the view has come to rest."""
        rest, hasty = QRegion(0, 0, view.width_px, view.height_px), view != self._rested_at
        if self.picture:
            self.picture.paint(painter, view, hasty=hasty)
            seen = self.picture.place(view).intersected(rest.boundingRect().toRectF())
            rest -= QRegion(seen.toRect())
        if self._widest and self._widest is not self.picture and not rest.isEmpty():
            painter.setClipRegion(rest)
            self._widest.paint(painter, view, hasty=hasty)


def _area_m2(picture: Picture) -> float:
    return float(shapely.box(*picture.bounds_m).area)


def polyline(points: Floats) -> QPolygonF:
    """Filled through its memory, which is a hundred times as fast as point by point."""
    from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf  # slow to import

    line: QPolygonF = create_qpolygonf(len(points))
    ndarray_from_qpolygonf(line)[:] = points
    return line


def drawn_shapes(shapes: object, pen: QPen, view: Viewport, work: Work) -> Picture:
    """Any geometries of the plane: polygons as their outlines, points as rings."""
    parts = shapely.get_parts(shapely.get_parts(np.ravel(np.array(shapes, dtype=object))))
    parts = np.concatenate([parts[shapely.get_dimensions(parts) < 2], shapely.get_rings(parts)])
    seen = shapely.get_parts(shapely.clip_by_rect(parts, *view.bounds_m))
    points_m, owners = shapely.get_coordinates(seen, return_index=True)
    picture = Picture.blank(view)
    with QPainter(picture.image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen)
        for points in np.split(view.to_screen(points_m), np.flatnonzero(np.diff(owners)) + 1):
            work.check()
            if len(points) > 1:
                painter.drawPolyline(polyline(points))
            elif len(points):
                painter.drawEllipse(QPointF(*points[0]), 3, 3)
    return picture
