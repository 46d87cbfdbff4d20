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

from emcdesk.gui.map.looks import Looks
from emcdesk.gui.map.sheets import Sheet
from emcdesk.gui.map.viewport import Viewport
from emcdesk.report.maps.outlines import Bounds

Paint = Callable[[QPainter, Viewport], None]

_AT_REST_MS = 70
_LEAST_DRAG_PX = 4
_ZOOM_PER_NOTCH = 1.3
_ARROWS = {
    Qt.Key.Key_Left: (80, 0),
    Qt.Key.Key_Right: (-80, 0),
    Qt.Key.Key_Up: (0, 80),
    Qt.Key.Key_Down: (0, -80),
}


class Tool:
    """What the left button does. A drag that the tool does not grab pans the map."""

    cursor = Qt.CursorShape.CrossCursor

    def grab(self, pixel: QPointF) -> bool:
        return False

    def hover(self, pixel: QPointF) -> None:
        """Also while dragging."""

    def drop(self, pixel: QPointF) -> None:
        """The end of a drag that it grabbed."""

    def click(self, pixel: QPointF) -> None: ...

    def finish(self) -> None:
        """A double click."""

    def paint(self, painter: QPainter, view: Viewport) -> None: ...


class Canvas(QWidget):
    """``layers`` are painted in their order, each with the look of its name."""

    moved = Signal()
    hovered = Signal(QPointF)

    def __init__(self, looks: Looks) -> None:
        super().__init__()
        self.looks, self.view, self.tool = looks, Viewport(), Tool()
        self.layers: list[tuple[str, Sheet | Paint]] = []
        self.resting = QTimer(self, singleShot=True, interval=_AT_REST_MS)
        self.resting.timeout.connect(self.refresh)
        looks.changed.connect(self.refresh)
        self.fitted: Bounds | None = None
        self._pressed: QPointF | None = None
        self._dragging = self._grabbed = False
        self.setMouseTracking(True)
        self.setMinimumSize(180, 140)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def fit(self, bounds_m: Bounds) -> None:
        """It stays fitted, whatever its size, until the view is moved."""
        self.look_at(self.view.fitted(bounds_m))
        self.fitted = bounds_m

    def look_at(self, view: Viewport) -> None:
        if view != self.view:
            self.view, self.fitted = view, None
            self.resting.start()
            self.update()
            self.moved.emit()

    def use(self, tool: Tool) -> None:
        self.tool = tool
        self.setCursor(tool.cursor)
        self.update()

    def refresh(self) -> None:
        """Has each sheet that can be seen drawn for the present view."""
        for name, layer in self.layers if self.isVisible() else ():
            if isinstance(layer, Sheet) and self.looks[name].visible:
                layer.refresh(self.view)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor("#fbfbfb"))
            for name, layer in [*self.layers, ("tool", self.tool.paint)]:
                if (look := self.looks[name]).visible:
                    painter.save()
                    painter.setOpacity(look.opacity)
                    is_sheet = isinstance(layer, Sheet)
                    painter.setRenderHint(QPainter.RenderHint.Antialiasing, not is_sheet)
                    (layer.paint if isinstance(layer, Sheet) else layer)(painter, self.view)
                    painter.restore()

    def resizeEvent(self, event: QResizeEvent) -> None:
        size = {"width_px": max(self.width(), 1), "height_px": max(self.height(), 1)}
        fitted = self.fitted
        self.look_at(self.view._replace(density=self.devicePixelRatioF(), **size))
        if fitted:
            self.fit(fitted)

    def showEvent(self, event: object) -> None:
        self.resting.start()

    def wheelEvent(self, event: QWheelEvent) -> None:
        factor = _ZOOM_PER_NOTCH ** (event.angleDelta().y() / 120.0)
        self.look_at(self.view.zoomed(factor, event.position()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _ARROWS.get(event.key()):  # type: ignore[call-overload]
            self.look_at(self.view.dragged(QPointF(*step)))
        else:
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.RightButton:
            self._pressed, self._dragging, self._grabbed = event.position(), False, False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position()
        if self._pressed is not None:
            by = pixel - self._pressed
            if not self._dragging and by.manhattanLength() >= _LEAST_DRAG_PX:
                by_left = bool(event.buttons() & Qt.MouseButton.LeftButton)
                self._dragging, self._grabbed = True, by_left and self.tool.grab(self._pressed)
            if self._dragging and not self._grabbed:
                self._pressed = pixel
                self.look_at(self.view.dragged(by))
        self.tool.hover(pixel)
        self.hovered.emit(pixel)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, self._pressed = self._pressed, None
        if pressed is not None and event.button() == Qt.MouseButton.LeftButton:
            if self._grabbed:
                self.tool.drop(event.position())
            elif not self._dragging:
                self.tool.click(event.position())
            self.update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.tool.finish()
        self.update()
