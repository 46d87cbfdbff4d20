"""The panels round the map, and where they stand until the user moves them."""

from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QScrollArea, QTabWidget, QWidget

from emcdesk.model.language import tr

Side = Qt.DockWidgetArea

_SIDES = {
    Side.LeftDockWidgetArea: ("verdict", "impact", "conditions", "comparison", "layers"),
    Side.RightDockWidgetArea: ("cell", "station"),
    Side.BottomDockWidgetArea: ("stations",),
}


def make_docks(window: QMainWindow, panels: dict[str, QWidget]) -> dict[str, QDockWidget]:
    titles = {
        "verdict": tr("Verdict"),
        "impact": tr("Application"),
        "conditions": tr("Conditions"),
        "comparison": tr("What-if"),
        "layers": tr("Layers"),
        "cell": tr("Cell"),
        "station": tr("Station"),
        "stations": tr("Station tables and spectrum"),
    }
    docks = {name: QDockWidget(title, window) for name, title in titles.items()}
    for name, dock in docks.items():
        dock.setObjectName(name)
        dock.setWidget(_scrolling(panels[name]) if name == "cell" else panels[name])
        dock.hide()
    docks["stations"].toggleViewAction().setShortcut("Ctrl+T")
    window.setCorner(Qt.Corner.BottomLeftCorner, Side.LeftDockWidgetArea)
    window.setTabPosition(Side.AllDockWidgetAreas, QTabWidget.TabPosition.North)
    return docks


def _scrolling(panel: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setWidget(panel)
    return area


def arrange(window: QMainWindow, docks: dict[str, QDockWidget]) -> None:
    for side, names in _SIDES.items():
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


def bring_up(dock: QDockWidget) -> None:
    dock.show()
    dock.raise_()
