"""The docks that hold the panels round the map, and where they stand until they are moved."""

from collections.abc import Mapping
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QDockWidget, QMainWindow, QScrollArea, QTabWidget, QWidget

Side = Qt.DockWidgetArea

_DOCKS_BY_SIDE = {
    Side.LeftDockWidgetArea: ("application", "verdict", "impact", "conditions", "comparison"),
    Side.RightDockWidgetArea: ("cell", "station", "layers"),
    Side.BottomDockWidgetArea: ("stations",),
}
_DRAG_POLL_MS = 100
_LEFT_WIDTH_PX = 480
_WIDEST_LEFT_PX = 540
_RIGHT_WIDTH_PX = 420
_ROOM_FOR_BOTH_SIDES_PX = 1450  # in a narrower window, the right side waits until it is needed


def fill_docks(
    window: QMainWindow, docks: Mapping[str, QDockWidget], panels: Mapping[str, QWidget]
) -> None:
    """Put each panel into the dock of its name, and set how the window lays out its docks."""
    for name, dock in docks.items():
        dock.setWidget(panels[name])
    _TitleBars(window, docks)
    docks["stations"].toggleViewAction().triggered.connect(partial(_make_room, window, docks))
    window.setCorner(Qt.Corner.BottomLeftCorner, Side.LeftDockWidgetArea)
    window.setCorner(Qt.Corner.BottomRightCorner, Side.RightDockWidgetArea)
    window.setTabPosition(Side.AllDockWidgetAreas, QTabWidget.TabPosition.North)
    window.setDockOptions(window.dockOptions() | QMainWindow.DockOption.GroupedDragging)


class _TitleBars(QTimer):
    """Takes the title bar from each dock that has a tab, which names it and can be dragged."""

    def __init__(self, window: QMainWindow, docks: Mapping[str, QDockWidget]) -> None:
        super().__init__(window, singleShot=True, interval=0)
        self._window = window
        self._docks = docks
        self.timeout.connect(self._update)
        for dock in docks.values():
            for signal in (dock.visibilityChanged, dock.topLevelChanged, dock.dockLocationChanged):
                signal.connect(self._update_soon)

    def _update_soon(self) -> None:
        self.start(0)

    def _update(self) -> None:
        if QGuiApplication.mouseButtons() and any(d.isFloating() for d in self._docks.values()):
            self.start(_DRAG_POLL_MS)  # a new title bar would end the drag of a dock
            return
        for dock in self._docks.values():
            neighbours = [] if dock.isFloating() else self._window.tabifiedDockWidgets(dock)
            has_tab = any(not other.isHidden() for other in neighbours)
            blank_bar = dock.titleBarWidget()
            if has_tab and not blank_bar:
                dock.setTitleBarWidget(QWidget(dock))
            elif blank_bar and not has_tab:
                dock.setTitleBarWidget(None)  # type: ignore[arg-type]
                blank_bar.deleteLater()


def _make_room(window: QMainWindow, docks: Mapping[str, QDockWidget], *_: object) -> None:
    """Hide the right side of a narrow window when the tables open, to keep the map usable."""
    if window.width() < _ROOM_FOR_BOTH_SIDES_PX and not docks["stations"].isHidden():
        for dock in _on_the_right(window, docks):
            dock.hide()


def in_scroll_area(panel: QWidget) -> QScrollArea:
    """Return a frameless area in which a panel scrolls up and down."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(panel)
    return area


def arrange_docks(window: QMainWindow, docks: Mapping[str, QDockWidget]) -> None:
    """Put the docks in their default places, as tabs on each side. The bottom one is hidden."""
    for dock in docks.values():
        dock.hide()  # until they are tabs, shown docks would stand in a column and grow the window
    for side, names in _DOCKS_BY_SIDE.items():
        for name in names:
            docks[name].setFloating(False)
            window.addDockWidget(side, docks[name])
        for before, after in pairwise(names):
            window.tabifyDockWidget(docks[before], docks[after])
        for name in names:
            docks[name].setVisible(side == Side.LeftDockWidgetArea)
        docks[names[0]].raise_()
    width_px = min(max(window.width() * 28 // 100, _LEFT_WIDTH_PX), _WIDEST_LEFT_PX)
    window.resizeDocks([docks["application"]], [width_px], Qt.Orientation.Horizontal)
    window.resizeDocks([docks["stations"]], [window.height() // 3], Qt.Orientation.Vertical)
    if window.width() >= _ROOM_FOR_BOTH_SIDES_PX:
        toggle_right_side(window, docks)


def has_every_dock(window: QMainWindow, docks: Mapping[str, QDockWidget]) -> bool:
    """Return whether a restored layout has a place for each dock. An older one may not."""
    return all(
        dock.isFloating() or window.dockWidgetArea(dock) != Side.NoDockWidgetArea
        for dock in docks.values()
    )


def _on_the_right(window: QMainWindow, docks: Mapping[str, QDockWidget]) -> list[QDockWidget]:
    docked = (dock for dock in docks.values() if not dock.isFloating())
    return [dock for dock in docked if window.dockWidgetArea(dock) == Side.RightDockWidgetArea]


def toggle_right_side(window: QMainWindow, docks: Mapping[str, QDockWidget]) -> None:
    """Hide the panels to the right of the map, or show them if all are hidden."""
    side = _on_the_right(window, docks)
    is_hidden = all(dock.isHidden() for dock in side)
    for dock in side:
        dock.setVisible(is_hidden)
    if side and is_hidden:
        side[0].raise_()
        window.resizeDocks(side[:1], [_RIGHT_WIDTH_PX], Qt.Orientation.Horizontal)


def bring_to_front(window: QMainWindow, docks: Mapping[str, QDockWidget], name: str) -> None:
    """Show a dock, in front of the others that share its tabs."""
    side = _on_the_right(window, docks)
    if docks[name] in side and all(dock.isHidden() for dock in side):
        toggle_right_side(window, docks)
    docks[name].show()
    docks[name].raise_()
