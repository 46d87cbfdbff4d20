"""The panel that shows the selected stations: their form, and the first one's antenna."""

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

from emcdesk.files.tables.cuts import rotated_cut
from emcdesk.files.tables.patterns import pattern_offers
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.antenna_plot import AntennaPlot
from emcdesk.gui.stations.form import StationForm
from emcdesk.gui.stations.table import StationTable
from emcdesk.gui.widgets.basic import error_label, showing_errors
from emcdesk.gui.widgets.file_pickers import ask_file
from emcdesk.model.errors import CancelledError
from emcdesk.model.language import tr


class StationPanel(QWidget):
    """Edits the stations that were last selected, in whichever table.

    While nothing is selected, it shows the table's first station.
    """

    chosen = Signal(list)  # the stations

    def __init__(self, study: OpenStudy, *tables: StationTable) -> None:
        super().__init__()
        self._study = study
        self._tables = tables
        self._table = tables[0]
        self._rows: list[int] = []
        self.choice = QComboBox()
        self.plot = AntennaPlot()
        self.fault = error_label()
        self.choice.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.choice.activated.connect(self._select_listed)
        self._forms = QStackedWidget()
        for table in tables:
            form = StationForm(table.model.texts)
            self._forms.addWidget(form)
            form.edited.connect(self._edit)
            form.checked.connect(self._show_fault)
            table.model.checked.connect(self._show_fault)
            table.chosen.connect(partial(self._follow_selection, table))
        self.pattern = QPushButton(tr("Pattern from a file…"))
        self.pattern.clicked.connect(self._attach_pattern)
        top = QHBoxLayout()
        layout = QVBoxLayout(self)
        top.addWidget(self.choice, 1)
        top.addWidget(self.pattern)
        layout.addLayout(top)
        for part, stretch in ((self.plot, 0), (self.fault, 0), (self._forms, 1)):
            layout.addWidget(part, stretch)
        study.revised.connect(self.show_stations)

    @property
    def form(self) -> StationForm:
        """The form of the table that had the last selection."""
        form = self._forms.widget(self._tables.index(self._table))
        assert isinstance(form, StationForm)
        return form

    def _show_fault(self, fault: str) -> None:
        self.fault.setText(fault)
        self.fault.setVisible(bool(fault))

    def _follow_selection(self, table: StationTable, rows: list[int]) -> None:
        if rows:
            if editor := self.form.focusWidget():
                editor.clearFocus()  # what was being typed goes to the stations that it was for
            self._table = table
            self._rows = rows
            self.show_stations()

    def _listed_rows(self) -> list[tuple[StationTable, int]]:
        """Return the table and the row of each entry of the drop-down list."""
        return [(table, row) for table in self._tables for row in range(table.model.rowCount())]

    def _select_listed(self, index: int) -> None:
        table, row = self._listed_rows()[index]
        table.select([row])
        self._follow_selection(table, [row])

    def forget_selection(self) -> None:
        """Go back to the first station of the first table, with nothing selected."""
        self._table = self._tables[0]
        self._rows = []
        self.show_stations()

    def show_stations(self) -> None:
        """Fill the list, the form and the plot from the tables as they are."""
        all_stations = self._table.model.stations
        self._rows = [row for row in self._rows if row < len(all_stations)]
        stations: list[Any] = [all_stations[row] for row in self._rows or [0]]
        listed = self._listed_rows()
        with QSignalBlocker(self.choice):
            self.choice.clear()
            self.choice.setPlaceholderText(tr("Selected: {count}", count=len(stations)))
            self.choice.addItems([table.model.stations[row].id for table, row in listed])
            first = listed.index((self._table, all_stations.index(stations[0])))
            self.choice.setCurrentIndex(first if len(stations) == 1 else -1)
        self._forms.setCurrentWidget(self.form)
        self.form.show_stations(stations)
        self.plot.show_station(stations[0])
        self._show_fault("")
        self.chosen.emit(stations if self._rows else [])

    def _edit(self, column: str, text: str) -> None:
        model = self._table.model
        model.edit({(row, model.columns.index(column)): text for row in self._rows or [0]})

    def _attach_pattern(self) -> None:
        if path := ask_file(self, tr("Antenna pattern")):
            model = self._table.model
            rows = self._rows or [0]
            with showing_errors(self):
                columns = self._pattern_columns(path)
                stations = [
                    station.revised(**columns) if row in rows else station
                    for row, station in enumerate(model.stations)
                ]
                self._study.revise(model.project_with(stations), tr("edit of stations"))

    def _pattern_columns(self, path: Path) -> dict[str, Any]:
        """Return the values that a pattern file gives to a station's columns.

        A TV station has no azimuth by which to turn a vendor's pattern, so the user is asked.
        The user also chooses among several patterns of one file.
        """
        for_sector = self._table.model.table == "sectors"
        offers = pattern_offers(path, self._study.warnings.append, for_sector=for_sector)
        offer = offers[0]
        if offers[1:]:
            names = [offer.name for offer in offers]
            name, is_accepted = QInputDialog.getItem(
                self, tr("Antenna pattern"), tr("The file holds several patterns."), names, 0, False
            )
            if not is_accepted:
                raise CancelledError
            offer = offers[names.index(name)]
        pattern = offer.read()
        if for_sector:
            return {"antenna": pattern}
        azimuth_deg = 0.0
        if offer.from_boresight:
            azimuth_deg, is_accepted = QInputDialog.getDouble(
                self, tr("Antenna pattern"), tr("Azimuth, °"), 0.0, 0.0, 360.0
            )
            if not is_accepted:
                raise CancelledError
        return {
            "pattern": rotated_cut(pattern.horizontal_db, azimuth_deg),
            "vertical_pattern": pattern.vertical_db or None,
        }
