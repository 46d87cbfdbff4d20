"""The chosen stations: their form, and the first one's antenna."""

from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QInputDialog,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from emcdesk.files.tables.patterns import read_pattern, turned
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.antenna_plot import AntennaPlot
from emcdesk.gui.stations.form import StationForm
from emcdesk.gui.stations.table import StationTable
from emcdesk.gui.widgets.basic import fault_label, reporting
from emcdesk.gui.widgets.file_pickers import ask_file
from emcdesk.model.errors import CancelledError
from emcdesk.model.language import tr


class StationPanel(QWidget):
    """It follows the selection of whichever table had the last one."""

    chosen = Signal(list)  # the stations

    def __init__(self, study: OpenStudy, *tables: StationTable) -> None:
        super().__init__()
        self._study, self._tables, self._table = study, tables, tables[0]
        self._rows: list[int] = []
        self.choice, self.plot, self.fault = QComboBox(), AntennaPlot(), fault_label()
        self.choice.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.choice.activated.connect(self._pick)
        self._forms = QStackedWidget()
        for table in tables:
            self._forms.addWidget(form := StationForm(table.model.texts))
            form.edited.connect(self._edit)
            form.checked.connect(self._say)
            table.model.checked.connect(self._say)
            table.chosen.connect(partial(self._choose, table))
        self.pattern = QPushButton(tr("Pattern from a file…"))
        self.pattern.clicked.connect(self._attach_pattern)
        top, layout = QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.choice, 1)
        top.addWidget(self.pattern)
        layout.addLayout(top)
        for part, stretch in ((self.plot, 0), (self.fault, 0), (self._forms, 1)):
            layout.addWidget(part, stretch)
        study.revised.connect(self._show)

    @property
    def form(self) -> StationForm:
        form = self._forms.widget(self._tables.index(self._table))
        assert isinstance(form, StationForm)
        return form

    def _say(self, fault: str) -> None:
        self.fault.setText(fault)
        self.fault.setVisible(bool(fault))

    def _choose(self, table: StationTable, rows: list[int]) -> None:
        if rows:
            if editor := self.form.focusWidget():
                editor.clearFocus()  # what was being typed goes to the stations that it was for
            self._table, self._rows = table, rows
            self._show()

    def _listed(self) -> list[tuple[StationTable, int]]:
        return [(table, row) for table in self._tables for row in range(table.model.rowCount())]

    def _pick(self, index: int) -> None:
        table, row = self._listed()[index]
        table.select([row])
        self._choose(table, [row])

    def _show(self) -> None:
        every = self._table.model.stations
        self._rows = [row for row in self._rows if row < len(every)]
        stations: list[Any] = [every[row] for row in self._rows or [0]]
        listed = self._listed()
        with QSignalBlocker(self.choice):
            self.choice.clear()
            self.choice.setPlaceholderText(tr("Selected: {count}", count=len(stations)))
            self.choice.addItems([table.model.stations[row].id for table, row in listed])
            first = listed.index((self._table, every.index(stations[0])))
            self.choice.setCurrentIndex(first if len(stations) == 1 else -1)
        self._forms.setCurrentWidget(self.form)
        self.form.show_stations(stations)
        self.plot.show_station(stations[0])
        self._say("")
        self.chosen.emit(stations if self._rows else [])

    def _edit(self, column: str, text: str) -> None:
        model = self._table.model
        model.edit({(row, model.columns.index(column)): text for row in self._rows or [0]})

    def _attach_pattern(self) -> None:
        if path := ask_file(self, tr("Antenna pattern")):
            model, rows = self._table.model, self._rows or [0]
            with reporting(self):
                columns = self._pattern_columns(path)
                stations = [
                    s.revised(**columns) if n in rows else s for n, s in enumerate(model.stations)
                ]
                self._study.revise(model.holding(stations), tr("edit of stations"))

    def _pattern_columns(self, path: Path) -> dict[str, Any]:
        """A TV station has no azimuth of its own, by which to turn a vendor's pattern."""
        pattern, from_boresight = read_pattern(path, self._study.warnings.append)
        if self._table.model.table == "sectors":
            return {"antenna": pattern}
        azimuth_deg, is_given = 0.0, True
        if from_boresight:
            labels = tr("Antenna pattern"), tr("Azimuth, °")
            azimuth_deg, is_given = QInputDialog.getDouble(self, *labels, 0.0, 0.0, 360.0)
        if not is_given:
            raise CancelledError
        return {
            "pattern": turned(pattern.horizontal_db, azimuth_deg),
            "vertical_pattern": pattern.vertical_db or None,
        }
