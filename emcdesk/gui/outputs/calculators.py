"""What stands beside the expertise: one station's field, a path from a file, and ITU's data."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QLineEdit,
    QPushButton,
    QWidget,
)

from emcdesk.engine.maps.field import map_field
from emcdesk.engine.maps.notices import closed_form_notice
from emcdesk.engine.points.sg3_cases import MODELS
from emcdesk.files.itu import data as itu_data
from emcdesk.files.itu.sg3 import Sg3File
from emcdesk.files.project.result import TERMINAL_LAYERS, blank_layers
from emcdesk.gui.map.view import Shown
from emcdesk.gui.widgets.basic import button_box, fault_label, plain_label, reporting
from emcdesk.gui.widgets.file_pickers import PathField, ask_files, ask_new_file
from emcdesk.gui.widgets.forms import FormDialog, number_in
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import EmcdeskError
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.messages import joined, message_of
from emcdesk.model.project import Project
from emcdesk.report.maps.themes import field_theme
from emcdesk.report.tables.labels import choice_words
from emcdesk.report.tables.results import cases_table, data_set_titles


class FieldDialog(FormDialog):
    """Once it is accepted, ``shown`` is the map and ``warnings`` go with it."""

    def __init__(self, parent: QWidget, project: Project, folder: Path) -> None:
        self._project, form = project, QWidget()
        self.station, self.time, self.rx_height = QComboBox(), QLineEdit("50"), QLineEdit("10")
        self.station.addItems([station.id for station in project.stations])
        choose = partial(ask_new_file, parent, "GeoTIFF", folder / "field.tif", "GeoTIFF (*.tif)")
        self.out = PathField("GeoTIFF", hint=tr("optional"), choose=choose)
        self.out.setMinimumWidth(320)
        rows = QFormLayout(form)
        rows.addRow(tr("Station"), self.station)
        rows.addRow(tr("Time, %"), self.time)
        rows.addRow(tr("Receiving antenna's height, m"), self.rx_height)
        rows.addRow(tr("Save as GeoTIFF"), self.out)
        super().__init__(parent, tr("Field of one station"), form)

    def check(self) -> None:
        name, out = self.station.currentText(), next(iter(self.out.paths()), None)
        time_pct = number_in(self.time, tr("Time, %"), 1, 50)
        height_m = number_in(self.rx_height, tr("Receiving antenna's height, m"), 1, 3000)
        compute = partial(map_field, self._project, name, time_pct, height_m, out=out)
        found = wait_for(self, tr("Field of {id}", id=name), compute)
        theme = field_theme(tr("Field of {id}, dB(µV/m)", id=name))
        layers = blank_layers(TERMINAL_LAYERS, found.field_dbuvm.window) | {
            Layer.WANTED: found.field_dbuvm
        }
        self.shown, self.warnings = Shown(theme, layers, found.grid), found.warnings


def _with_close_button(dialog: QDialog) -> QDialogButtonBox:
    buttons = button_box(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    return buttons


class PathDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Path from a file"))
        self.file = PathField(tr("Profile in the SG3 format"), "CSV (*.csv *.txt)")
        self.model, self.table, self.fault = QComboBox(), TableView(least_rows=12), fault_label()
        for name in MODELS:
            self.model.addItem(choice_words()[name], name)
        rows = QFormLayout(self)
        rows.addRow(self.file.title, self.file)
        rows.addRow(tr("Model"), self.model)
        for part in (self.fault, self.table, _with_close_button(self)):
            rows.addRow(part)
        self.file.changed.connect(self._predict)
        self.model.currentIndexChanged.connect(self._predict)
        self.setMinimumWidth(620)

    def _predict(self) -> None:
        self.table.show_table(None)
        if not (paths := self.file.paths()):
            return
        model = self.model.currentData()
        notes = [closed_form_notice()] * (model == "p1546" and not itu_data.is_installed("p1546"))
        try:
            cases = wait_for(
                self,
                tr("Computing…"),
                lambda _: MODELS[model](Sg3File.read(paths[0], notes.append)),
            )
            self.table.show_table(cases_table(paths[0].name, cases))
        except EmcdeskError as error:
            notes = [message_of(error)]
        self.fault.setText(joined("\n", notes))


class ItuDataDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("ITU's data"))
        advice = tr(
            "ITU does not allow its P.1546 workbook and its maps DN50.TXT and N050.TXT to be "
            "passed on. Download them from ITU, and install the files or their zip archives here."
        )
        grid = QGridLayout(self)
        grid.addWidget(plain_label(advice), 0, 0, 1, 3)
        self.states = {name: plain_label() for name in itu_data.DATA_SETS}
        self.removers = {name: QPushButton(tr("Remove")) for name in itu_data.DATA_SETS}
        for row, (name, title) in enumerate(data_set_titles().items(), start=1):
            for column, part in enumerate(
                (plain_label(title), self.states[name], self.removers[name])
            ):
                grid.addWidget(part, row, column)
            self.removers[name].clicked.connect(partial(self._remove, name))
        buttons = _with_close_button(self)
        self.install = buttons.addButton(tr("Install…"), QDialogButtonBox.ButtonRole.ActionRole)
        self.install.clicked.connect(self._install)
        self.install.setDefault(True)
        grid.addWidget(buttons, grid.rowCount(), 0, 1, 3)
        self.setMinimumWidth(520)
        self._show()

    def _show(self) -> None:
        for name, label in self.states.items():
            is_there = itu_data.is_installed(name)
            label.setText(tr("installed") if is_there else tr("not installed"))
            self.removers[name].setEnabled(is_there)

    def _install(self) -> None:
        if paths := ask_files(self, self.windowTitle()):
            with reporting(self):
                wait_for(self, self.windowTitle(), lambda _: itu_data.install(paths))
            self._show()

    def _remove(self, name: str, *_: object) -> None:
        itu_data.uninstall(name)
        self._show()
