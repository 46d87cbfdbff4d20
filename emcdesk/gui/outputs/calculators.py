"""The tools beside the expertise: one station's field, a path from a file, and ITU's data."""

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
from emcdesk.gui.map.view import ThemedMap
from emcdesk.gui.widgets.basic import button_box, error_label, plain_label, showing_errors
from emcdesk.gui.widgets.file_pickers import PathField, ask_files, ask_new_file
from emcdesk.gui.widgets.forms import FormDialog, read_number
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
    """Computes the field of one station.

    Once it is accepted, ``shown`` holds the map and ``warnings`` the warnings that go with it.
    """

    def __init__(self, parent: QWidget, project: Project, folder: Path) -> None:
        self._project = project
        form = QWidget()
        self.station = QComboBox()
        self.time = QLineEdit("50")
        self.rx_height = QLineEdit("10")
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
        """Read the form and compute the field. It is also saved if a file is given."""
        station_id = self.station.currentText()
        out = next(iter(self.out.paths()), None)
        time_pct = read_number(self.time, tr("Time, %"), 1, 50)
        height_m = read_number(self.rx_height, tr("Receiving antenna's height, m"), 1, 3000)
        compute = partial(map_field, self._project, station_id, time_pct, height_m, out=out)
        field = wait_for(self, tr("Field of {id}", id=station_id), compute)
        theme = field_theme(tr("Field of {id}, dB(µV/m)", id=station_id))
        layers = blank_layers(TERMINAL_LAYERS, field.field_dbuvm.window)
        layers[Layer.WANTED] = field.field_dbuvm
        self.shown = ThemedMap(theme, layers, field.grid)
        self.warnings = field.warnings


def _close_button_box(dialog: QDialog) -> QDialogButtonBox:
    buttons = button_box(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    return buttons


class PathDialog(QDialog):
    """Predicts the cases of a profile in the SG3 format, whenever the file or model changes."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Path from a file"))
        self.file = PathField(tr("Profile in the SG3 format"), "CSV (*.csv *.txt)")
        self.model = QComboBox()
        self.table = TableView(least_rows=12)
        self.fault = error_label()
        for name in MODELS:
            self.model.addItem(choice_words()[name], name)
        rows = QFormLayout(self)
        rows.addRow(self.file.title, self.file)
        rows.addRow(tr("Model"), self.model)
        for widget in (self.fault, self.table, _close_button_box(self)):
            rows.addRow(widget)
        self.file.changed.connect(self._predict)
        self.model.currentIndexChanged.connect(self._predict)
        self.setMinimumWidth(620)

    def _predict(self) -> None:
        self.table.show_table(None)
        paths = self.file.paths()
        if not paths:
            return
        model = self.model.currentData()
        notes: list[str] = []
        if model == "p1546" and not itu_data.is_installed("p1546"):
            notes.append(closed_form_notice())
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
    """Installs and removes the data sets that users must download from ITU themselves."""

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
        self.remove_buttons = {name: QPushButton(tr("Remove")) for name in itu_data.DATA_SETS}
        for row, (name, title) in enumerate(data_set_titles().items(), start=1):
            grid.addWidget(plain_label(title), row, 0)
            grid.addWidget(self.states[name], row, 1)
            grid.addWidget(self.remove_buttons[name], row, 2)
            self.remove_buttons[name].clicked.connect(partial(self._remove, name))
        buttons = _close_button_box(self)
        self.install = buttons.addButton(tr("Install…"), QDialogButtonBox.ButtonRole.ActionRole)
        self.install.clicked.connect(self._install)
        self.install.setDefault(True)
        grid.addWidget(buttons, grid.rowCount(), 0, 1, 3)
        self.setMinimumWidth(520)
        self._show_states()

    def _show_states(self) -> None:
        for name, label in self.states.items():
            is_installed = itu_data.is_installed(name)
            label.setText(tr("installed") if is_installed else tr("not installed"))
            self.remove_buttons[name].setEnabled(is_installed)

    def _install(self) -> None:
        if paths := ask_files(self, self.windowTitle()):
            with showing_errors(self):
                wait_for(self, self.windowTitle(), lambda _: itu_data.install(paths))
            self._show_states()

    def _remove(self, name: str, *_: object) -> None:
        itu_data.uninstall(name)
        self._show_states()
