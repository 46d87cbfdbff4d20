"""Asks which statistical layer the map is to show, and computes it."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from emcdesk.engine.statistics.maps import map_layer
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gui.map.view import ThemedMap
from emcdesk.gui.state.open_study import ServiceKey
from emcdesk.gui.widgets.file_pickers import PathField, ask_new_file
from emcdesk.gui.widgets.forms import FormDialog, read_number
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.maps.statistical_themes import layer_theme
from emcdesk.report.tables.results import service_name
from emcdesk.report.tables.statistics import layer_titles


class LayerDialog(FormDialog):
    """Computes a statistical map.

    Once the dialog is accepted, ``shown`` is the map and ``finding`` holds its figures.
    """

    def __init__(
        self, parent: QWidget, project: Project, service: ServiceKey | None, folder: Path
    ) -> None:
        self._project = project
        form = QWidget()
        self.layer = QComboBox()
        self.service = QComboBox()
        self.percentile = QLineEdit("95")
        for name, title in layer_titles().items():
            self.layer.addItem(title, name)
        for index, protected in enumerate(protected_services(project.in_force())):
            self.service.addItem(service_name(protected))
            if (protected.id, protected.reception) == service:
                self.service.setCurrentIndex(index)
        choose = partial(ask_new_file, parent, "GeoTIFF", folder / "loss.tif", "GeoTIFF (*.tif)")
        self.out = PathField("GeoTIFF", hint=tr("optional"), choose=choose)
        rows = QFormLayout(form)
        rows.addRow(tr("Layer"), self.layer)
        rows.addRow(tr("TV service"), self.service)
        rows.addRow(tr("Percentile over the cells, %"), self.percentile)
        rows.addRow(tr("Save as GeoTIFF"), self.out)
        super().__init__(parent, tr("Statistical map"), form)

    def check(self) -> None:
        """Compute the map, and save it as a GeoTIFF if a file is named."""
        layer = self.layer.currentData()
        service_index = self.service.currentIndex()
        path = next(iter(self.out.paths()), None)
        location_pct = read_number(self.percentile, tr("Percentile over the cells, %"), 0, 100)
        computed = wait_for(
            self,
            self.windowTitle(),
            lambda work: map_layer(self._project, layer, service_index, work, location_pct, path),
        )
        self.finding = computed.finding
        self.shown = ThemedMap(layer_theme(computed.finding), computed.layers, computed.grid)
