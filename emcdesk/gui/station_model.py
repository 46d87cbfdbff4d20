"""One station table of the open study, for Qt's views. An edit is checked before it is made."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QPalette

from emcdesk.gui.study import Study
from emcdesk.gui.table_view import ROOT, Index, Role
from emcdesk.model.language import tr
from emcdesk.model.measures import TV_KINDS
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError
from emcdesk.report.columns import cell_text, column_headings


class StationModel(QAbstractTableModel):
    """A default is shown in grey; a blank returns a cell to it."""

    checked = Signal(str)  # why an edit was refused; empty once one is made

    def __init__(self, study: Study, table: Literal["tv", "sectors"]) -> None:
        super().__init__(study)
        self._study, self._table = study, table
        self.columns = list((TvStation if table == "tv" else Sector).model_fields)
        self.stations: list[Any] = []
        self._headings = column_headings()
        study.changed.connect(self._follow)

    def _follow(self) -> None:
        stations = list(getattr(self._study.project, self._table))
        if len(stations) != len(self.stations):
            self.beginResetModel()
            self.stations = stations
            self.endResetModel()
        elif stations != self.stations:
            self.stations = stations
            last_row = len(stations) - 1
            self.dataChanged.emit(self.index(0, 0), self.index(last_row, len(self.columns) - 1))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, last_row)

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.stations)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self.stations[section].id
        return self._headings[self.columns[section]].replace(", ", ",\n")

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        station, column = self.stations[index.row()], self.columns[index.column()]
        if role in (Role.DisplayRole, Role.EditRole):
            return cell_text(getattr(station, column))
        if role == Role.ForegroundRole and column not in station.model_fields_set:
            return QGuiApplication.palette().brush(QPalette.ColorRole.PlaceholderText)
        return None

    def fault_in(self, row: int, column: int, text: str) -> str:
        """What is wrong with one cell's text, as far as its own station can tell."""
        try:
            self.stations[row].revised(**{self.columns[column]: text.strip() or None})
        except FieldError as error:
            return self._worded(self.stations[row].id, error)
        return ""

    def edit(self, texts: Mapping[tuple[int, int], str]) -> None:
        """By row and column: all of them as one step of undo, or none."""
        stations = list(self.stations)
        for row in sorted({row for row, _ in texts}):
            changes = {
                self.columns[c]: text.strip() or None for (r, c), text in texts.items() if r == row
            }
            try:
                stations[row] = stations[row].revised(**changes)
            except FieldError as error:
                self.checked.emit(self._worded(stations[row].id, error))
                return
        names = {old.id: new.id for old, new in zip(self.stations, stations, strict=True)}
        self._store(stations, names, tr("edit of stations"))

    def duplicate(self, rows: Iterable[int]) -> None:
        stations = list(self.stations)
        for row in rows:
            name, taken = stations[row].id, {station.id for station in stations}
            free = next(
                f"{name} ({n})" for n in range(2, len(taken) + 3) if f"{name} ({n})" not in taken
            )
            stations.append(stations[row].revised(id=free))
        self._store(stations, {}, tr("copy of stations"))

    def delete(self, rows: Iterable[int]) -> None:
        """With the measures that stand on them."""
        gone = {self.stations[row].id: None for row in rows}
        self._store(
            [s for s in self.stations if s.id not in gone], gone, tr("deletion of stations")
        )

    def _store(self, stations: list[Any], names: Mapping[str, str | None], action: str) -> None:
        project = self._study.project
        assert project
        measures = []
        for measure in project.measures:
            is_ours = (measure.kind in TV_KINDS) == (self._table == "tv")
            if target := names.get(measure.target, measure.target) if is_ours else measure.target:
                measures.append(measure.revised(target=target))
        try:
            revised = project.revised(**{self._table: stations}, measures=measures or None)
        except FieldError as error:
            self.checked.emit(
                error.cause if stations else tr("The last station cannot be deleted.")
            )
        else:
            self.checked.emit("")
            self._study.revise(revised, action)

    def _worded(self, station: str, error: FieldError) -> str:
        column = error.field.split(".")[0]
        return f"{station}, {self._headings.get(column, column)}: {error.cause}"
