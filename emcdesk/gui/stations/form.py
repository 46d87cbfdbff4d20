"""The columns of one or several stations as a form that checks what is typed."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QScrollArea, QWidget

from emcdesk.gui.stations.model import StationModel
from emcdesk.gui.stations.texts import Texts
from emcdesk.gui.widgets.basic import FAULT_COLOUR, SteadyChoice, plain_label
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.language import tr
from emcdesk.report.tables.labels import bears_on


def _titles() -> dict[str, str]:
    """By the column before which each stands."""
    return {
        "lat": tr("Place"),
        "antenna": tr("Antenna"),
        "channel": tr("Transmitter"),
        "power_w": tr("Transmitter"),
        "system": tr("Signal"),
        "environment": tr("Reception and terminals"),
        "array_rows": tr("Active antenna"),
        "rx_filter_db": tr("Measures in place"),
        "tx_filter_db": tr("Measures in place"),
    }


class StationForm(QScrollArea):
    """A default, or values that differ, show as a hint in an empty field."""

    edited = Signal(str, str)  # the column and its text
    checked = Signal(object)

    def __init__(self, texts: Texts) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self._texts = texts
        self._stations: Sequence[Any] = []
        self.editors: dict[str, QLineEdit | QComboBox] = {}
        self._titles = {
            c: plain_label(title, bold=True) for c, title in _titles().items() if c in texts.columns
        }
        self._rows = rows = QFormLayout(page := QWidget())
        rows.setContentsMargins(0, 0, 6, 0)
        rows.setVerticalSpacing(3)
        for column in texts.columns:
            if column in self._titles:
                self._titles[column].setContentsMargins(0, 8, 0, 0)
                rows.addRow(self._titles[column])
            self.editors[column] = self._editor(column)
            rows.addRow(texts.headings[column], self.editors[column])
        self.setWidget(page)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def _editor(self, column: str) -> QLineEdit | QComboBox:
        if self._texts.choices[column] and column != "reception":
            choice = SteadyChoice(minimumContentsLength=6)
            choice.setSizeAdjustPolicy(
                QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
            )
            choice.textActivated.connect(partial(self.edited.emit, column))
            return choice
        line = QLineEdit(maxLength=1_000_000)
        line.setToolTip(", ".join(self._texts.choices[column].values()))
        line.textEdited.connect(partial(self._check, column, line))
        line.editingFinished.connect(partial(self._commit, column, line))
        return line

    def _check(self, column: str, line: QLineEdit, text: str) -> None:
        fault = self._texts.fault_in(self._stations[0], {column: text})
        line.setStyleSheet(f"border: 2px solid {FAULT_COLOUR}" if fault else "")
        self.checked.emit(fault)

    def _commit(self, column: str, line: QLineEdit) -> None:
        if line.isModified():
            line.setModified(False)
            self.edited.emit(column, line.text())

    def show_stations(self, stations: Sequence[Any]) -> None:
        self._stations = stations
        for column, editor in self.editors.items():
            matters = any(bears_on(station, column) for station in stations)
            for row in filter(None, (editor, self._titles.get(column))):
                self._rows.setRowVisible(row, matters)
            texts = {self._texts.shown(station, column) for station in stations}
            text = texts.pop() if len(texts) == 1 else None
            given = any(column in station.model_fields_set for station in stations)
            with QSignalBlocker(editor):
                self._fill(column, editor, text, given)

    def _fill(
        self, column: str, editor: QLineEdit | QComboBox, text: str | None, given: bool
    ) -> None:
        editor.setPlaceholderText(tr("they differ") if text is None else "" if given else text)
        if isinstance(editor, QComboBox):
            editor.clear()
            editor.addItems(
                list(dict.fromkeys([*self._texts.choices[column].values(), *filter(None, [text])]))
            )
            editor.setCurrentIndex(editor.findText(text) if text else -1)
        elif not (editor.hasFocus() and editor.isModified()):
            editor.setStyleSheet("")
            editor.setText(text if text and given else "")
            editor.setCursorPosition(0)


class NewStationDialog(FormDialog):
    """It starts from a copy of the nearest station. Once it is accepted, ``project`` has it."""

    def __init__(self, parent: QWidget, model: StationModel, lat: float, lon: float) -> None:
        self._model, self.form = model, StationForm(model.texts)
        nearest = min(model.stations, key=lambda s: abs(complex(s.lat - lat, s.lon - lon)))
        own = {"id": model.free_id(nearest.id), "lat": lat, "lon": lon}
        if model.table == "sectors":
            on_its_mast = (nearest.lat, nearest.lon) == (lat, lon)
            own |= {"status": "applied", "site": nearest.site if on_its_mast else None}
        self._copy, self._typed = nearest.revised(**own), dict[str, str]()
        self.form.show_stations([self._copy])
        title = tr("New TV station") if model.table == "tv" else tr("New sector")
        super().__init__(parent, title, self.form)
        self.layout().insertWidget(0, plain_label(tr("Copied from {id}.", id=nearest.id)))  # type: ignore[union-attr]
        self.form.checked.connect(self.fault.setText)
        self.form.edited.connect(self._take)
        self.form.editors["id"].setFocus()
        self.resize(440, 600)

    def _take(self, column: str, text: str) -> None:
        self._typed[column] = text
        self.fault.setText(self._model.texts.fault_in(self._copy, self._typed))
        if not self.fault.text():
            self.form.show_stations([self._model.texts.revised(self._copy, self._typed)])

    def check(self) -> None:
        for column, editor in self.form.editors.items():
            if isinstance(editor, QLineEdit) and editor.isModified():
                self._typed[column] = editor.text()
        station = self._model.texts.revised(self._copy, self._typed)
        self.project = self._model.holding([*self._model.stations, station])
