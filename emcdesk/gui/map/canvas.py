"""A widget that paints layers, pans and zooms, and passes the rest of the mouse to a tool."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.looks import Looks
from emcdesk.gui.map.rendering import RenderedLayer
from emcdesk.gui.map.viewport import Viewport
from emcdesk.report.maps.outlines import Bounds

Paint = Callable[[QPainter, Viewport], None]

_REFRESH_DELAY_MS = 70
_LEAST_DRAG_PX = 4
_ZOOM_PER_NOTCH = 1.3
_ARROW_STEPS_PX = {
    Qt.Key.Key_Left: (80, 0),
    Qt.Key.Key_Right: (-80, 0),
    Qt.Key.Key_Up: (0, 80),
    Qt.Key.Key_Down: (0, -80),
}


class Tool:
    """Decides what the left mouse button does. A drag that the tool does not grab pans the map."""

    cursor = Qt.CursorShape.CrossCursor

    def grab(self, pixel: QPointF) -> bool:
        """Return whether the tool takes over a drag that starts at this pixel."""
        return False

    def hover(self, pixel: QPointF) -> None:
        """Follow a move of the mouse, whether or not a button is held."""

    def drop(self, pixel: QPointF) -> None:
        """End a drag that the tool has grabbed."""

    def click(self, pixel: QPointF) -> None:
        """Handle a click, which is a press and a release without a drag."""

    def finish(self) -> None:
        """Handle a double click."""

    def reset(self) -> None:
        """Drop whatever has been drawn with the tool."""

    def paint(self, painter: QPainter, view: Viewport) -> None:
        """Paint the tool's own marks over the map."""


class Canvas(QWidget):
    """Paints named layers, and lets the user pan and zoom.

    ``layers`` are painted in their order, each with the look that ``looks`` has for its name.
    """

    moved = Signal()
    hovered = Signal(QPointF)

    def __init__(self, looks: Looks) -> None:
        super().__init__()
        self.looks = looks
        self.view = Viewport()
        self.tool = Tool()
        self.layers: list[tuple[str, RenderedLayer | Paint]] = []
        self._refresh_timer = QTimer(self, singleShot=True, interval=_REFRESH_DELAY_MS)
        self._refresh_timer.timeout.connect(self.refresh)
        looks.changed.connect(self.refresh)
        self.fitted_bounds_m: Bounds | None = None
        self._pressed_at: QPointF | None = None
        self._dragging = False
        self._grabbed = False  # whether the tool has taken over the drag
        self.setMouseTracking(True)
        self.setMinimumSize(180, 140)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def fit(self, bounds_m: Bounds) -> None:
        """Show these bounds, and keep them fitted through resizes until the view is moved."""
        self.look_at(self.view.fitted(bounds_m))
        self.fitted_bounds_m = bounds_m

    def look_at(self, view: Viewport) -> None:
        """Move to another view. The layers are rendered again once the view stops moving."""
        if view != self.view:
            self.view = view
            self.fitted_bounds_m = None
            self.refresh_soon()
            self.update()
            self.moved.emit()

    def use(self, tool: Tool) -> None:
        """Give the left mouse button to a tool."""
        self.tool = tool
        self.setCursor(tool.cursor)
        self.update()

    def refresh(self) -> None:
        """Start rendering each visible layer for the present view."""
        if self.isVisible():
            for name, layer in self.layers:
                if isinstance(layer, RenderedLayer) and self.looks[name].visible:
                    layer.refresh(self.view)
        self.update()

    def refresh_soon(self) -> None:
        """Refresh after a short pause, so that a run of changes is rendered only once."""
        self._refresh_timer.start()

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the visible layers from the bottom up, and the tool's marks on top."""
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor("#fbfbfb"))
            for name, layer in [*self.layers, (MapLayer.TOOL, self.tool.paint)]:
                look = self.looks[name]
                if not look.visible:
                    continue
                painter.save()
                painter.setOpacity(look.opacity)
                if isinstance(layer, RenderedLayer):
                    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
                    layer.paint(painter, self.view)
                else:
                    painter.setRenderHint(QPainter.RenderHint.Antialiasing, True)
                    layer(painter, self.view)
                painter.restore()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Give the view the widget's new size, and keep fitted bounds in view."""
        fitted_bounds_m = self.fitted_bounds_m
        resized = self.view._replace(
            width_px=max(self.width(), 1),
            height_px=max(self.height(), 1),
            density=self.devicePixelRatioF(),
        )
        self.look_at(resized)
        if fitted_bounds_m:
            self.fit(fitted_bounds_m)

    def showEvent(self, event: object) -> None:
        """Render the layers, which are not rendered while the map is hidden."""
        self.refresh_soon()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Zoom about the place under the mouse."""
        factor = _ZOOM_PER_NOTCH ** (event.angleDelta().y() / 120.0)
        self.look_at(self.view.zoomed(factor, event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Pan with the arrow keys."""
        if step := _ARROW_STEPS_PX.get(event.key()):  # type: ignore[call-overload]
            self.look_at(self.view.dragged(QPointF(*step)))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """Note where a click or a drag begins. The right button begins neither."""
        if event.button() != Qt.MouseButton.RightButton:
            self._pressed_at = event.position()
            self._dragging = False
            self._grabbed = False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        """Pan during a drag that the tool has not grabbed, and report where the mouse is."""
        pixel = event.position()
        if self._pressed_at is not None:
            offset = pixel - self._pressed_at
            if not self._dragging and offset.manhattanLength() >= _LEAST_DRAG_PX:
                is_left_button = bool(event.buttons() & Qt.MouseButton.LeftButton)
                self._dragging = True
                self._grabbed = is_left_button and self.tool.grab(self._pressed_at)
            if self._dragging and not self._grabbed:
                self._pressed_at = pixel
                self.look_at(self.view.dragged(offset))
        self.tool.hover(pixel)
        self.hovered.emit(pixel)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """Pass a click, or the end of a grabbed drag, to the tool."""
        was_pressed = self._pressed_at is not None
        self._pressed_at = None
        if was_pressed and event.button() == Qt.MouseButton.LeftButton:
            if self._grabbed:
                self.tool.drop(event.position())
            elif not self._dragging:
                self.tool.click(event.position())
            self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Pass a double click to the tool."""
        self.tool.finish()
        self.update()
