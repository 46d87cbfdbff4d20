"""The tree of the map's layers, where each is switched and faded, and files are added as layers."""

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
from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.panel import MapPanel
from emcdesk.gui.map.rendering import Renderer
from emcdesk.gui.state import preferences
from emcdesk.gui.widgets.basic import for_the_window, plain_label, show_error
from emcdesk.gui.widgets.file_pickers import ask_file, ask_files, gis_filter
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.language import tr
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.shapes import read_layers

_NAME_ROLE = Qt.ItemDataRole.UserRole
_USER_LAYER_COLOURS = ("#7b3294", "#8c510a", "#000000", "#c51b7d", "#01665e")
_NEAR_DEG = 20.0  # what lies farther from the meridian cannot be brought into the plane


def _layer_titles() -> dict[str, dict[MapLayer, str]]:
    """Return the title of each layer that the user can switch, by the title of its group."""
    return {
        tr("Application"): {
            MapLayer.HARM: tr("The chosen station's harm with no condition"),
            MapLayer.FILTER_ZONES: tr("Filter zones"),
            MapLayer.OTHER_FILTER_ZONES: tr("Other filter zones"),
        },
        tr("Stations"): {
            MapLayer.TV: tr("TV stations"),
            MapLayer.COVERAGE: tr("Edge of coverage"),
            MapLayer.SECTORS: tr("Sectors"),
            MapLayer.ZONES: tr("Sector zones"),
            MapLayer.LABELS: tr("Labels"),
        },
        tr("Result"): {
            MapLayer.WORST: tr("Worst points"),
            MapLayer.CONTROL: tr("Control points, when zoomed in"),
            MapLayer.RESULT: tr("Cells"),
            MapLayer.FIELD: tr("Field or statistical map"),
            MapLayer.AREA: tr("Study area"),
        },
        tr("Ground"): {
            MapLayer.SETTLEMENTS: tr("Settlements"),
            MapLayer.GRATICULE: tr("Graticule"),
            MapLayer.BACKGROUND: tr("Background map"),
            MapLayer.WATER: tr("Water"),
            MapLayer.CLUTTER: tr("Clutter"),
            MapLayer.RELIEF: tr("Shaded relief"),
        },
    }


def _vector_renderer(path: Path, pen: QPen, grid: Grid) -> Renderer:
    """Return a renderer of the shapes in a GIS file, which is read when it is first drawn."""

    def read_shapes() -> object:
        shapes = [shape for layer in read_layers(path, []) for shape in layer.geometry.dropna()]
        west, east = grid.meridian_deg - _NEAR_DEG, grid.meridian_deg + _NEAR_DEG
        near = [
            shapely.clip_by_rect(shapes, west + turn_deg, -85, east + turn_deg, 85)
            for turn_deg in (-360, 0, 360)
        ]
        return shapely.transform(
            np.concatenate(near), lambda xy: np.column_stack(grid.to_plane(xy[:, 1], xy[:, 0]))
        )

    return sources.shapes(read_shapes, pen)


class BackgroundDialog(FormDialog):
    """Asks for the source of a background map. Once it is accepted, ``background`` can draw."""

    def __init__(self, parent: QWidget) -> None:
        address, credit = preferences.background()
        self.address = QLineEdit(address, placeholderText="https://…/{z}/{x}/{y}.png")
        self.address.setMinimumWidth(380)
        self.credit = QLineEdit(credit, placeholderText=tr("as the map's owner requires"))
        browse = QPushButton(tr("File…"))
        form = QWidget()
        row = QHBoxLayout()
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
        """Open the background, which raises an error if its address cannot be used."""
        self.background = Background(self.address.text().strip(), self.credit.text())


class LayerTree(QWidget):
    """Lists the map's layers with a check box each, and a slider for the selected one's opacity.

    ``user_layers`` holds the files that the user has added as layers.
    """

    def __init__(self, panel: MapPanel) -> None:
        super().__init__()
        self._panel = panel
        self._looks = panel.looks
        self.items: dict[str, QTreeWidgetItem] = {}
        self.user_layers: list[Path] = []
        self._has_background = False
        self.tree = QTreeWidget()
        self.tree.setHeaderHidden(True)
        for title, layers in _layer_titles().items():
            group = self._add_group(title)
            for name, label in layers.items():
                self._add_item(group, name, label)
        self._user_group = self._add_group(tr("Own layers"))
        self.opacity = QSlider(Qt.Orientation.Horizontal)
        self.opacity.setMaximum(100)
        self.add = QPushButton(tr("Add a layer…"))
        self.remove = QPushButton(tr("Remove"))
        background = QPushButton(tr("Background…"))
        slider = QHBoxLayout()
        buttons = QHBoxLayout()
        layout = QVBoxLayout(self)
        slider.addWidget(QLabel(tr("Opacity")))
        slider.addWidget(self.opacity)
        for button in (self.add, self.remove, background):
            buttons.addWidget(button)
        layout.addWidget(self.tree)
        layout.addLayout(slider)
        layout.addLayout(buttons)

        self.tree.itemChanged.connect(self._apply_check_box)
        self.tree.currentItemChanged.connect(self._show_looks)
        self.opacity.valueChanged.connect(self._set_opacity)
        self.add.clicked.connect(self._ask_for_layers)
        self.remove.clicked.connect(lambda: self.remove_user_layer(Path(self._current_name)))
        background.clicked.connect(self._ask_for_background)
        self._looks.changed.connect(self._show_looks)
        panel.failed.connect(self._report_failure)
        self._show_looks()

    def _add_group(self, title: str) -> QTreeWidgetItem:
        group = QTreeWidgetItem(self.tree, [title])
        font = group.font(0)
        font.setBold(True)
        group.setFont(0, font)
        group.setExpanded(True)
        return group

    def _add_item(self, group: QTreeWidgetItem, name: str, label: str) -> QTreeWidgetItem:
        with QSignalBlocker(self.tree):
            item = QTreeWidgetItem(group, [label])
            item.setData(0, _NAME_ROLE, str(name))
        self.items[name] = item
        return item

    @property
    def _current_name(self) -> str:
        """The name of the selected layer. It is empty if a group or nothing is selected."""
        item = self.tree.currentItem()
        return (item.data(0, _NAME_ROLE) if item else None) or ""

    def _show_looks(self) -> None:
        with QSignalBlocker(self.tree), QSignalBlocker(self.opacity):
            for name, item in self.items.items():
                visible = self._looks[name].visible
                item.setCheckState(0, Qt.CheckState.Checked if visible else Qt.CheckState.Unchecked)
            self.opacity.setValue(round(100 * self._looks[self._current_name].opacity))
        self.opacity.setEnabled(bool(self._current_name))
        self.remove.setEnabled(Path(self._current_name) in self.user_layers)
        self._user_group.setHidden(not self.user_layers)

    def set_visible(self, name: str, visible: bool) -> None:
        """Show or hide a layer on both maps."""
        self._looks[name] = self._looks[name]._replace(visible=visible)

    def _apply_check_box(self, item: QTreeWidgetItem) -> None:
        name = item.data(0, _NAME_ROLE)
        visible = item.checkState(0) == Qt.CheckState.Checked
        if name == MapLayer.BACKGROUND and visible and not self._has_background:
            self._ask_for_background()
            self._show_looks()
        elif name:
            self.set_visible(name, visible)

    def _set_opacity(self, percent: int) -> None:
        name = self._current_name
        self._looks[name] = self._looks[name]._replace(opacity=percent / 100)

    def _report_failure(self, name: str, message: str) -> None:
        """Say why a layer could not be drawn.

        A fault of the terrain goes to the status bar.
        Any other layer is switched off, or its error box would return at every move of the map.
        """
        if name in (MapLayer.RELIEF, MapLayer.CLUTTER, MapLayer.WATER):
            self._panel.hovered.emit(for_the_window(message))
        elif self._looks[name].visible:
            self.set_visible(name, False)
            show_error(self, message)

    def _ask_for_background(self) -> None:
        if (dialog := BackgroundDialog(self)).exec():
            preferences.save_background(dialog.background.address, dialog.background.credit)
            self.show_background(dialog.background)

    def show_background(self, background: Background) -> None:
        """Put a background under both maps, and switch it on."""
        self._has_background = True
        self._panel.show_background(background)
        self.set_visible(MapLayer.BACKGROUND, True)

    def _ask_for_layers(self) -> None:
        for path in ask_files(self, tr("Add a layer"), gis_filter()):
            self.add_user_layer(path)

    def add_user_layer(self, path: Path) -> None:
        """Add a GIS file as a layer, unless it is one already. Its absolute path is its name."""
        path = path.absolute()
        if path in self.user_layers:
            return
        colour = QColor(_USER_LAYER_COLOURS[len(self.user_layers) % len(_USER_LAYER_COLOURS)])
        swatch = QPixmap(12, 12)
        swatch.fill(colour)
        self.user_layers.append(path)
        item = self._add_item(self._user_group, str(path), path.name)
        with QSignalBlocker(self.tree):
            item.setIcon(0, QIcon(swatch))
        self._panel.overlay(str(path), partial(_vector_renderer, path, QPen(colour, 1.0)))
        self._show_looks()

    def remove_user_layer(self, path: Path) -> None:
        """Remove a layer that the user has added."""
        self.user_layers.remove(path)
        self._user_group.removeChild(self.items.pop(str(path)))
        self._panel.overlay(str(path), None)
        self._show_looks()
