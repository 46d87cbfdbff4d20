"""One station table of the open study, for Qt's views. An edit is checked before it is made."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any, Literal

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QPalette

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.texts import Texts
from emcdesk.gui.widgets.table_view import ROOT, Index, Role
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError

SORT_ROLE = Role.UserRole


class StationModel(QAbstractTableModel):
    """A default is shown in grey; a blank returns a cell to it."""

    checked = Signal(object)  # why an edit was refused; empty once one is made

    def __init__(self, study: OpenStudy, table: Literal["tv", "sectors"]) -> None:
        super().__init__(study)
        self._study, self.table = study, table
        self.texts = Texts(TvStation if table == "tv" else Sector)
        self.columns = self.texts.columns
        self.stations: list[Any] = []
        study.revised.connect(self._follow)

    def _follow(self) -> None:
        stations = list(getattr(self._study.project, self.table))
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
        return self.texts.headings[self.columns[section]].replace(", ", ",\n")

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        station, column = self.stations[index.row()], self.columns[index.column()]
        if role in (Role.DisplayRole, Role.EditRole):
            return self.texts.shown(station, column)
        if role == SORT_ROLE:
            value = getattr(station, column)
            return float(value) if isinstance(value, int | float) else self.data(index) or None
        if role == Role.ForegroundRole and column not in station.model_fields_set:
            return QGuiApplication.palette().brush(QPalette.ColorRole.PlaceholderText)
        return None

    def edit(self, texts: Mapping[tuple[int, int], str], action: str = "") -> None:
        """By row and column: all as one step of undo, or none. Rows past the end are added."""
        rows: dict[int, dict[str, str]] = {}
        for (row, column), text in sorted(texts.items()):
            rows.setdefault(row, {})[self.columns[column]] = text
        stations = list(self.stations)
        try:
            for row, changes in rows.items():
                if row < len(stations):
                    stations[row] = self.texts.revised(stations[row], changes)
                else:
                    stations.append(self.texts.built(changes))
        except FieldError as error:
            self.checked.emit(message_of(error))
            return
        self._store(stations, self._new_names(stations), action or tr("edit of stations"))

    def _new_names(self, stations: Sequence[Any]) -> dict[str, str]:
        """Of each station, and of each SFN that no station keeps."""
        pairs = list(zip(self.stations, stations, strict=False))
        names = {old.id: new.id for old, new in pairs}
        if self.table == "tv":
            kept = {station.service for station in stations}
            names |= {old.sfn: new.service for old, new in pairs if old.sfn not in {None, *kept}}
        return names

    def move(self, rows: Sequence[int], lat: float, lon: float) -> None:
        place = {self.columns.index("lat"): repr(lat), self.columns.index("lon"): repr(lon)}
        texts = {(row, column): text for row in rows for column, text in place.items()}
        self.edit(texts, tr("move of a mast"))

    def free_id(self, name: str, also_taken: Iterable[str] = ()) -> str:
        taken = {*(station.id for station in self.stations), *also_taken}
        return next(free for n in count(2) if (free := f"{name} ({n})") not in taken)

    def duplicate(self, rows: Iterable[int]) -> None:
        copies: list[Any] = []
        for station in (self.stations[row] for row in rows):
            copies.append(station.revised(id=self.free_id(station.id, (c.id for c in copies))))
        self._store([*self.stations, *copies], {}, tr("copy of stations"))

    def delete(self, rows: Iterable[int]) -> None:
        gone = {self.stations[row].id for row in rows}
        self._store([s for s in self.stations if s.id not in gone], {}, tr("deletion of stations"))

    def holding(self, stations: Sequence[Any], names: Mapping[str, str] | None = None) -> Project:
        return self._study.present.with_stations(self.table, stations, names)

    def _store(self, stations: list[Any], names: Mapping[str, str], action: str) -> None:
        try:
            revised = self.holding(stations, names)
        except FieldError as error:
            self.checked.emit(
                error.cause if stations else tr("The last station cannot be deleted.")
            )
        else:
            self.checked.emit("")
            self._study.revise(revised, action)
