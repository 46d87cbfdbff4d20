"""Layers that are rendered on other threads, so that panning and zooming only move pictures."""

from collections.abc import Callable
from typing import NamedTuple, Self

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
_OVERSIZE = 1.4  # a picture is larger than the view, so that a short pan shows no blank edge


class MapPicture(NamedTuple):
    """An image and the part of the plane that it covers. A ``smooth`` one is interpolated."""

    image: QImage
    bounds_m: Bounds
    smooth: bool = False

    @classmethod
    def from_pixels(cls, pixels: Pixels, bounds_m: Bounds, *, smooth: bool = False) -> Self:
        """Return a picture made from an array of RGBA pixels."""
        height, width, _ = pixels.shape
        data = np.ascontiguousarray(pixels).data
        image = QImage(data, width, height, 4 * width, QImage.Format.Format_RGBA8888)
        return cls(image.convertToFormat(_FORMAT), bounds_m, smooth)

    @classmethod
    def blank(cls, view: Viewport) -> Self:
        """Return a transparent picture of a view, at the screen's resolution."""
        width, height = round(view.width_px * view.density), round(view.height_px * view.density)
        image = QImage(width, height, _FORMAT)
        image.setDevicePixelRatio(view.density)
        image.fill(Qt.GlobalColor.transparent)
        return cls(image, view.bounds_m)

    def screen_rect(self, view: Viewport) -> QRectF:
        """Return where the picture lies on the screen."""
        west, south, east, north = self.bounds_m
        top_left, bottom_right = view.to_screen([(west, north), (east, south)])
        return QRectF(QPointF(*top_left), QPointF(*bottom_right))

    def paint(self, painter: QPainter, view: Viewport, *, moving: bool = False) -> None:
        """Paint the part of the picture that is in view, without smoothing if the view is moving.

        The rest is cut off first, because Qt cannot scale an image to millions of pixels.
        """
        whole = self.screen_rect(view)
        visible = whole.intersected(QRectF(0, 0, view.width_px, view.height_px))
        if not visible.isEmpty():
            across = self.image.width() / whole.width()
            down = self.image.height() / whole.height()
            part = QTransform.fromScale(across, down).mapRect(visible.translated(-whole.topLeft()))
            painter.setRenderHint(
                QPainter.RenderHint.SmoothPixmapTransform, self.smooth and not moving
            )
            painter.drawImage(visible, self.image, part)


Renderer = Callable[[Viewport, Work], MapPicture | None]
"""Draws a layer for a view, on another thread. It returns None if there is nothing to show."""


class RenderedLayer(QObject):
    """A layer of the map that a renderer draws in the background.

    It keeps its widest picture, to fill the rest of the view until the next picture is ready.
    """

    drawn = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.jobs = Jobs(self)
        self.picture: MapPicture | None = None
        self._widest: MapPicture | None = None
        self._renderer: Renderer | None = None
        self._requested_view: Viewport | None = None
        self._resting_view: Viewport | None = None

    def set_renderer(self, renderer: Renderer | None, *, keep: bool = False) -> None:
        """Replace the renderer. With ``keep``, the old picture stays until a new one is ready."""
        self.jobs.cancel()
        self._renderer = renderer
        self._requested_view = None
        self._widest = None
        if not (keep and renderer):
            self.picture = None

    def refresh(self, view: Viewport) -> None:
        """Start rendering for a view that has come to rest, unless that was already requested."""
        self._resting_view = view
        if (renderer := self._renderer) and view != self._requested_view:
            self._requested_view = view
            self.jobs.start(
                lambda work: renderer(view.widened(_OVERSIZE), work), self._store_picture
            )

    def redraw(self) -> None:
        """Render the same view again, for data that have grown, unless a picture is under way."""
        if (view := self._requested_view) and not self.jobs.busy:
            self.set_renderer(self._renderer, keep=True)
            self.refresh(view)

    def _store_picture(self, picture: MapPicture | None) -> None:
        self.picture = picture
        if picture and (not self._widest or _area_m2(picture) >= _area_m2(self._widest)):
            self._widest = picture
        self.drawn.emit()

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Paint the latest picture, and the widest one around it.

        Pictures are smoothed only once the view has come to rest.
        """
        uncovered = QRegion(0, 0, view.width_px, view.height_px)
        moving = view != self._resting_view
        if self.picture:
            self.picture.paint(painter, view, moving=moving)
            visible = self.picture.screen_rect(view).intersected(uncovered.boundingRect().toRectF())
            uncovered -= QRegion(visible.toRect())
        if self._widest and self._widest is not self.picture and not uncovered.isEmpty():
            painter.setClipRegion(uncovered)
            self._widest.paint(painter, view, moving=moving)


def _area_m2(picture: MapPicture) -> float:
    return float(shapely.box(*picture.bounds_m).area)


def polyline(points: Floats) -> QPolygonF:
    """Return rows of x and y as a Qt polygon.

    The points are copied into its memory, which is a hundred times as fast as adding each one.
    """
    from pyqtgraph.functions import create_qpolygonf, ndarray_from_qpolygonf  # slow to import

    line: QPolygonF = create_qpolygonf(len(points))
    ndarray_from_qpolygonf(line)[:] = points
    return line


def draw_shapes(shapes: object, pen: QPen, view: Viewport, work: Work) -> MapPicture:
    """Draw any geometries of the plane: polygons as their outlines, and points as small rings."""
    parts = shapely.get_parts(shapely.get_parts(np.ravel(np.array(shapes, dtype=object))))
    parts = np.concatenate([parts[shapely.get_dimensions(parts) < 2], shapely.get_rings(parts)])
    visible = shapely.get_parts(shapely.clip_by_rect(parts, *view.bounds_m))
    points_m, part_indices = shapely.get_coordinates(visible, return_index=True)
    picture = MapPicture.blank(view)
    with QPainter(picture.image) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(pen)
        for points in np.split(view.to_screen(points_m), np.flatnonzero(np.diff(part_indices)) + 1):
            work.check()
            if len(points) > 1:
                painter.drawPolyline(polyline(points))
            elif len(points):
                painter.drawEllipse(QPointF(*points[0]), 3, 3)
    return picture
