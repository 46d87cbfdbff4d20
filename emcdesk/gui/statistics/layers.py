"""Asks which statistical layer the map is to show, and computes it."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QWidget

from emcdesk.engine.statistics.maps import map_layer
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gui.map.view import Shown
from emcdesk.gui.state.open_study import ServiceKey
from emcdesk.gui.widgets.file_pickers import PathField, ask_new_file
from emcdesk.gui.widgets.forms import FormDialog, number_in
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.maps.statistical_themes import layer_theme
from emcdesk.report.tables.results import service_name
from emcdesk.report.tables.statistics import layer_titles


class LayerDialog(FormDialog):
    """Once it is accepted, ``shown`` is the map and ``finding`` its figures."""

    def __init__(
        self, parent: QWidget, project: Project, service: ServiceKey | None, folder: Path
    ) -> None:
        self._project, form = project, QWidget()
        self.layer, self.service, self.share = QComboBox(), QComboBox(), QLineEdit("95")
        for name, title in layer_titles().items():
            self.layer.addItem(title, name)
        for number, each in enumerate(protected_services(project)):
            self.service.addItem(service_name(each))
            if (each.id, each.reception) == service:
                self.service.setCurrentIndex(number)
        choose = partial(ask_new_file, parent, "GeoTIFF", folder / "loss.tif", "GeoTIFF (*.tif)")
        self.out = PathField("GeoTIFF", hint=tr("optional"), choose=choose)
        rows = QFormLayout(form)
        rows.addRow(tr("Layer"), self.layer)
        rows.addRow(tr("TV service"), self.service)
        rows.addRow(tr("Percentile over the cells, %"), self.share)
        rows.addRow(tr("Save as GeoTIFF"), self.out)
        super().__init__(parent, tr("Statistical map"), form)

    def check(self) -> None:
        layer, out = self.layer.currentData(), next(iter(self.out.paths()), None)
        share = number_in(self.share, tr("Percentile over the cells, %"), 0, 100)
        asked = self._project, layer, self.service.currentIndex()
        found = wait_for(self, self.windowTitle(), lambda work: map_layer(*asked, work, share, out))
        self.finding = found.finding
        self.shown = Shown(layer_theme(found.finding), found.layers, found.grid)
