"""The form that edits one or several stations, and the dialog that adds a station."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QFormLayout, QLineEdit, QScrollArea, QWidget

from emcdesk.gui.stations.model import StationModel
from emcdesk.gui.stations.texts import StationTexts
from emcdesk.gui.widgets.basic import ERROR_COLOUR, WheelProofComboBox, plain_label
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.language import tr
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS, INACTIVE_STATUSES
from emcdesk.report.tables.labels import column_applies


def _section_titles() -> dict[str, str]:
    """Return the title of each section of the form, by the column that begins it."""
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
        "address": tr("Administrative data"),
    }


class StationForm(QScrollArea):
    """Shows a field for each column of some stations, and checks what is typed.

    A default, or the fact that the stations differ, is shown as a hint in an empty field.
    """

    edited = Signal(str, str)  # the column and its text
    checked = Signal(object)  # the message of the fault in what is being typed; empty if none

    def __init__(self, texts: StationTexts) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self._texts = texts
        self._stations: Sequence[Any] = []
        self.editors: dict[str, QLineEdit | QComboBox] = {}
        self._section_labels = {
            column: plain_label(title, bold=True)
            for column, title in _section_titles().items()
            if column in texts.columns
        }
        page = QWidget()
        self._rows = rows = QFormLayout(page)
        rows.setContentsMargins(0, 0, 6, 0)
        rows.setVerticalSpacing(3)
        for column in texts.columns:
            if column in self._section_labels:
                self._section_labels[column].setContentsMargins(0, 8, 0, 0)
                rows.addRow(self._section_labels[column])
            self.editors[column] = self._make_editor(column)
            rows.addRow(texts.headings[column], self.editors[column])
        self.setWidget(page)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def _make_editor(self, column: str) -> QLineEdit | QComboBox:
        if self._texts.choices[column] and column != "reception":
            choice = WheelProofComboBox(minimumContentsLength=6)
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
        line.setStyleSheet(f"border: 2px solid {ERROR_COLOUR}" if fault else "")
        self.checked.emit(fault)

    def _commit(self, column: str, line: QLineEdit) -> None:
        if line.isModified():
            line.setModified(False)
            self.edited.emit(column, line.text())

    def show_stations(self, stations: Sequence[Any]) -> None:
        """Fill the fields, and hide those that mean nothing for any of these stations."""
        self._stations = stations
        for column, editor in self.editors.items():
            is_relevant = any(column_applies(station, column) for station in stations)
            for row in filter(None, (editor, self._section_labels.get(column))):
                self._rows.setRowVisible(row, is_relevant)
            texts = {self._texts.text_of(station, column) for station in stations}
            text = texts.pop() if len(texts) == 1 else None
            is_given = any(column in station.model_fields_set for station in stations)
            with QSignalBlocker(editor):
                self._fill(column, editor, text, is_given)

    def _fill(
        self, column: str, editor: QLineEdit | QComboBox, text: str | None, is_given: bool
    ) -> None:
        """Show a column's text, which is None if the stations differ. Typing is not disturbed."""
        if text is None:
            editor.setPlaceholderText(tr("they differ"))
        else:
            editor.setPlaceholderText("" if is_given else text)
        if isinstance(editor, QComboBox):
            words = list(self._texts.choices[column].values())
            if text and text not in words:
                words.append(text)
            editor.clear()
            editor.addItems(words)
            editor.setCurrentIndex(editor.findText(text) if text else -1)
        elif not (editor.hasFocus() and editor.isModified()):
            editor.setStyleSheet("")
            editor.setText(text if text and is_given else "")
            editor.setCursorPosition(0)


class NewStationDialog(FormDialog):
    """Asks for a new station at a place, starting from a copy of the nearest station.

    Once the dialog is accepted, ``project`` is the project with the new station.
    """

    def __init__(self, parent: QWidget, model: StationModel, lat: float, lon: float) -> None:
        self._model = model
        self.form = StationForm(model.texts)
        nearest = min(
            model.stations, key=lambda station: math.hypot(station.lat - lat, station.lon - lon)
        )
        changes = {"id": model.unused_id(nearest.id), "lat": lat, "lon": lon}
        # The permit and the address are the other station's own.
        changes |= {name: None for name in ADMINISTRATIVE_COLUMNS if name != "emission_class"}
        if nearest.status in INACTIVE_STATUSES:
            changes["status"] = None
        if model.table == "sectors":
            on_its_mast = (nearest.lat, nearest.lon) == (lat, lon)
            changes |= {"status": "applied", "site": nearest.site if on_its_mast else None}
        self._copy = nearest.revised(**changes)
        self._typed: dict[str, str] = {}
        self.form.show_stations([self._copy])
        title = tr("New TV station") if model.table == "tv" else tr("New sector")
        super().__init__(parent, title, self.form)
        self.layout().insertWidget(0, plain_label(tr("Copied from {id}.", id=nearest.id)))  # type: ignore[union-attr]
        self.form.checked.connect(self.fault.setText)
        self.form.edited.connect(self._apply_typed)
        self.form.editors["id"].setFocus()
        self.resize(440, 600)

    def _apply_typed(self, column: str, text: str) -> None:
        self._typed[column] = text
        fault = self._model.texts.fault_in(self._copy, self._typed)
        self.fault.setText(fault)
        if not fault:
            self.form.show_stations([self._model.texts.revised(self._copy, self._typed)])

    def check(self) -> None:
        """Add the station to the project, with whatever is still being typed."""
        for column, editor in self.form.editors.items():
            if isinstance(editor, QLineEdit) and editor.isModified():
                self._typed[column] = editor.text()
        station = self._model.texts.revised(self._copy, self._typed)
        self.project = self._model.project_with([*self._model.stations, station])
