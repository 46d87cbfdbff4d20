"""The layers of the map, each with its switch and opacity, and the user's own among them."""

from functools import partial
from pathlib import Path

import numpy as np
import shapely
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QColor, QIcon, QPen, QPixmap
from PySide6.QtWidgets import (
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QPushButton,
    QSlider,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.map import sources
from emcdesk.gui.map.background import Background
from emcdesk.gui.map.panel import MapPanel
from emcdesk.gui.map.sheets import Source
from emcdesk.gui.state import preferences as remembered
from emcdesk.gui.widgets.basic import plain_label, show_error
from emcdesk.gui.widgets.file_pickers import ask_file, ask_files, gis_filter
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.language import tr
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.shapes import read_layers

_NAME = Qt.ItemDataRole.UserRole
_OWN_COLOURS = ("#7b3294", "#8c510a", "#000000", "#c51b7d", "#01665e")
_NEAR_DEG = 20.0  # what lies farther from the meridian cannot be brought into the plane


def _groups() -> dict[str, dict[str, str]]:
    return {
        tr("Stations"): {
            "tv": tr("TV stations"),
            "coverage": tr("Edge of coverage"),
            "sectors": tr("Sectors"),
            "zones": tr("Sector zones"),
            "labels": tr("Labels"),
        },
        tr("Result"): {
            "worst": tr("Worst points"),
            "control": tr("Control points, when zoomed in"),
            "result": tr("Cells"),
            "field": tr("Field or statistical map"),
            "area": tr("Study area"),
        },
        tr("Ground"): {
            "graticule": tr("Graticule"),
            "background": tr("Background map"),
            "water": tr("Water"),
            "clutter": tr("Clutter"),
            "relief": tr("Shaded relief"),
        },
    }


def _vector_source(path: Path, pen: QPen, grid: Grid) -> Source:
    def in_the_plane() -> object:
        shapes = [shape for layer in read_layers(path, []) for shape in layer.geometry.dropna()]
        west, east = grid.meridian_deg - _NEAR_DEG, grid.meridian_deg + _NEAR_DEG
        near = [shapely.clip_by_rect(shapes, west + t, -85, east + t, 85) for t in (-360, 0, 360)]
        return shapely.transform(
            np.concatenate(near), lambda xy: np.column_stack(grid.to_plane(xy[:, 1], xy[:, 0]))
        )

    return sources.shapes(in_the_plane, pen)


class BackgroundDialog(FormDialog):
    """Once it is accepted, ``background`` is ready to draw."""

    def __init__(self, parent: QWidget) -> None:
        address, credit = remembered.background()
        self.address = QLineEdit(address, placeholderText="https://…/{z}/{x}/{y}.png")
        self.address.setMinimumWidth(380)
        self.credit = QLineEdit(credit, placeholderText=tr("as the map's owner requires"))
        browse, form, row = QPushButton(tr("File…")), QWidget(), QHBoxLayout()
        browse.clicked.connect(self._browse)
        row.addWidget(self.address)
        row.addWidget(browse)
        rows = QFormLayout(form)
        rows.addRow(tr("XYZ address or MBTiles file"), row)
        rows.addRow(tr("Credit"), self.credit)
        rows.addRow(plain_label(tr("A server will learn which places you look at.")))
        super().__init__(parent, tr("Background map"), form)

    def _browse(self) -> None:
        if path := ask_file(self, self.windowTitle(), "MBTiles (*.mbtiles)"):
            self.address.setText(str(path))

    def check(self) -> None:
        self.background = Background(self.address.text().strip(), self.credit.text())


class LayerTree(QWidget):
    """The slider acts on the selected layer."""

    def __init__(self, panel: MapPanel) -> None:
        super().__init__()
        self._panel, self._looks = panel, panel.looks
        self.items: dict[str, QTreeWidgetItem] = {}
        self.own: list[Path] = []
        self._has_background = False
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        for title, layers in _groups().items():
            group = self._group(title)
            for name, label in layers.items():
                self._add_item(group, name, label)
        self._own_group = self._group(tr("Own layers"))
        self.opacity = QSlider(Qt.Orientation.Horizontal)
        self.opacity.setMaximum(100)
        self.add, self.remove = QPushButton(tr("Add a layer…")), QPushButton(tr("Remove"))
        background = QPushButton(tr("Background…"))
        slider, buttons, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        slider.addWidget(QLabel(tr("Opacity")))
        slider.addWidget(self.opacity)
        for button in (self.add, self.remove, background):
            buttons.addWidget(button)
        layout.addWidget(self.tree)
        layout.addLayout(slider)
        layout.addLayout(buttons)

        self.tree.itemChanged.connect(self._switch)
        self.tree.currentItemChanged.connect(self._show_looks)
        self.opacity.valueChanged.connect(self._fade)
        self.add.clicked.connect(self._ask_for_layers)
        self.remove.clicked.connect(lambda: self.remove_own(Path(self._current)))
        background.clicked.connect(self._ask_for_background)
        self._looks.changed.connect(self._show_looks)
        panel.failed.connect(self._switch_off)
        self._show_looks()

    def _group(self, title: str) -> QTreeWidgetItem:
        group = QTreeWidgetItem(self.tree, [title])
        font = group.font(0)
        font.setBold(True)
        group.setFont(0, font)
        group.setExpanded(True)
        return group

    def _add_item(self, group: QTreeWidgetItem, name: str, label: str) -> QTreeWidgetItem:
        with QSignalBlocker(self.tree):
            self.items[name] = item = QTreeWidgetItem(group, [label])
            item.setData(0, _NAME, name)
        return item

    @property
    def _current(self) -> str:
        item = self.tree.currentItem()
        return (item.data(0, _NAME) if item else None) or ""

    def _show_looks(self) -> None:
        with QSignalBlocker(self.tree), QSignalBlocker(self.opacity):
            for name, item in self.items.items():
                state = Qt.CheckState.Checked if self._looks[name].visible else None
                item.setCheckState(0, state or Qt.CheckState.Unchecked)
            self.opacity.setValue(round(100 * self._looks[self._current].opacity))
        self.opacity.setEnabled(bool(self._current))
        self.remove.setEnabled(Path(self._current) in self.own)
        self._own_group.setHidden(not self.own)

    def set_visible(self, name: str, visible: bool) -> None:
        self._looks[name] = self._looks[name]._replace(visible=visible)

    def _switch(self, item: QTreeWidgetItem) -> None:
        name, visible = item.data(0, _NAME), item.checkState(0) == Qt.CheckState.Checked
        if name == "background" and visible and not self._has_background:
            self._ask_for_background()
            self._show_looks()
        elif name:
            self.set_visible(name, visible)

    def _fade(self, percent: int) -> None:
        self._looks[self._current] = self._looks[self._current]._replace(opacity=percent / 100)

    def _switch_off(self, name: str, why: str) -> None:
        """Else the failure would be repeated at every move of the map."""
        if name in ("relief", "clutter", "water"):
            self._panel.hovered.emit(why)
        elif self._looks[name].visible:
            self.set_visible(name, False)
            show_error(self, why)

    def _ask_for_background(self) -> None:
        if (dialog := BackgroundDialog(self)).exec():
            remembered.note_background(dialog.background.address, dialog.background.credit)
            self.show_background(dialog.background)

    def show_background(self, background: Background) -> None:
        self._has_background = True
        self._panel.show_background(background)
        self.set_visible("background", True)

    def _ask_for_layers(self) -> None:
        for path in ask_files(self, tr("Add a layer"), gis_filter()):
            self.add_own(path)

    def add_own(self, path: Path) -> None:
        """Its path is its name among the layers."""
        if (path := path.absolute()) in self.own:
            return
        colour, swatch = QColor(_OWN_COLOURS[len(self.own) % len(_OWN_COLOURS)]), QPixmap(12, 12)
        swatch.fill(colour)
        self.own.append(path)
        item = self._add_item(self._own_group, str(path), path.name)
        with QSignalBlocker(self.tree):
            item.setIcon(0, QIcon(swatch))
        self._panel.overlay(str(path), partial(_vector_source, path, QPen(colour, 1.0)))
        self._show_looks()

    def remove_own(self, path: Path) -> None:
        self.own.remove(path)
        self._own_group.removeChild(self.items.pop(str(path)))
        self._panel.overlay(str(path), None)
        self._show_looks()
