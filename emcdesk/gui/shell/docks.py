"""The docks that hold the panels round the map, and where they stand until they are moved."""

from collections.abc import Mapping
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QScrollArea, QTabWidget, QWidget

Side = Qt.DockWidgetArea

_DOCKS_BY_SIDE = {
    Side.LeftDockWidgetArea: ("verdict", "impact", "conditions", "comparison", "layers"),
    Side.RightDockWidgetArea: ("cell", "station"),
    Side.BottomDockWidgetArea: ("stations",),
}


def fill_docks(
    window: QMainWindow, docks: Mapping[str, QDockWidget], panels: Mapping[str, QWidget]
) -> None:
    """Put each panel into the dock of its name, and set how the window lays out its docks."""
    for name, dock in docks.items():
        dock.setWidget(panels[name])
    window.setCorner(Qt.Corner.BottomLeftCorner, Side.LeftDockWidgetArea)
    window.setTabPosition(Side.AllDockWidgetAreas, QTabWidget.TabPosition.North)


def in_scroll_area(panel: QWidget) -> QScrollArea:
    """Return a frameless area in which a panel scrolls up and down."""
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(panel)
    return area


def arrange_docks(window: QMainWindow, docks: Mapping[str, QDockWidget]) -> None:
    """Put the docks in their default places, as tabs on each side. The bottom one is hidden."""
    for side, names in _DOCKS_BY_SIDE.items():
        for name in names:
            docks[name].setFloating(False)
            window.addDockWidget(side, docks[name])
        for before, after in pairwise(names):
            window.tabifyDockWidget(docks[before], docks[after])
        for name in names:
            docks[name].setVisible(side != Side.BottomDockWidgetArea)
        docks[names[0]].raise_()
    width_px = min(max(window.width() * 26 // 100, 400), 480)
    window.resizeDocks([docks["verdict"], docks["cell"]], [width_px] * 2, Qt.Orientation.Horizontal)
    window.resizeDocks([docks["stations"]], [window.height() // 3], Qt.Orientation.Vertical)


def bring_to_front(dock: QDockWidget) -> None:
    """Show a dock, in front of the others that share its tabs."""
    dock.show()
    dock.raise_()
