"""One station table of the open study, for Qt's views. An edit is checked before it is made."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import Any, Literal

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QPalette

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.texts import StationTexts
from emcdesk.gui.widgets.table_model import ROOT, Index, Role
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError

SORT_ROLE = Role.UserRole


class StationModel(QAbstractTableModel):
    """Presents the TV stations or the sectors, with a row for each station.

    A default is shown in grey. Blanking a cell returns it to its default.
    """

    checked = Signal(object)  # why an edit was refused; empty once one is made

    def __init__(self, study: OpenStudy, table: Literal["tv", "sectors"]) -> None:
        super().__init__(study)
        self._study = study
        self.table = table
        self.texts = StationTexts(TvStation if table == "tv" else Sector)
        self.columns = self.texts.columns
        self.stations: list[Any] = []
        study.revised.connect(self._follow_study)

    def _follow_study(self) -> None:
        stations = list(getattr(self._study.project, self.table))
        if len(stations) != len(self.stations):
            self.beginResetModel()
            self.stations = stations
            self.endResetModel()
        elif stations != self.stations:
            self.stations = stations
            self._announce_cells()

    def _announce_cells(self) -> None:
        last_row = len(self.stations) - 1
        self.dataChanged.emit(self.index(0, 0), self.index(last_row, len(self.columns) - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, last_row)

    def use_dms(self, chosen: bool) -> None:
        """Choose whether coordinates are shown in degrees, minutes and seconds."""
        self.texts.uses_dms = chosen
        self._announce_cells()

    def rowCount(self, parent: Index = ROOT) -> int:
        """Return the number of stations."""
        return len(self.stations)

    def columnCount(self, parent: Index = ROOT) -> int:
        """Return the number of columns that this kind of station has."""
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        """Make every cell editable."""
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        """Return a station's id, or a column's heading with its unit on a second line."""
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return self.stations[section].id
        return self.texts.headings[self.columns[section]].replace(", ", ",\n")

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """Return a cell's text, its key for sorting, or its grey if it is a default."""
        station = self.stations[index.row()]
        column = self.columns[index.column()]
        if role in (Role.DisplayRole, Role.EditRole):
            return self.texts.text_of(station, column)
        if role == SORT_ROLE:
            value = getattr(station, column)
            if isinstance(value, int | float):
                return float(value)
            return self.data(index) or None
        if role == Role.ForegroundRole and column not in station.model_fields_set:
            return QGuiApplication.palette().brush(QPalette.ColorRole.PlaceholderText)
        return None

    def edit(self, texts: Mapping[tuple[int, int], str], action: str = "") -> None:
        """Put texts into cells, given by row and column, as one step of undo.

        If any text is refused, nothing changes and ``checked`` says why.
        Rows past the end of the table become new stations.
        """
        rows: dict[int, dict[str, str]] = {}
        for (row, column), text in sorted(texts.items()):
            rows.setdefault(row, {})[self.columns[column]] = text
        stations = list(self.stations)
        try:
            for row, changes in rows.items():
                if row < len(stations):
                    stations[row] = self.texts.revised(stations[row], changes)
                else:
                    stations.append(self.texts.build_station(changes))
        except FieldError as error:
            self.checked.emit(message_of(error))
            return
        self._store(stations, self._new_names(stations), action or tr("edit of stations"))

    def _new_names(self, stations: Sequence[Any]) -> dict[str, str]:
        """Map each old id to the new one, and each SFN that no station keeps to its successor."""
        pairs = list(zip(self.stations, stations, strict=False))
        names = {old.id: new.id for old, new in pairs}
        if self.table == "tv":
            remaining = {station.service for station in stations}
            names |= {
                old.sfn: new.service for old, new in pairs if old.sfn not in {None, *remaining}
            }
        return names

    def move(self, rows: Sequence[int], lat: float, lon: float) -> None:
        """Move the stations of these rows to one place."""
        place = {self.columns.index("lat"): repr(lat), self.columns.index("lon"): repr(lon)}
        texts = {(row, column): text for row in rows for column, text in place.items()}
        self.edit(texts, tr("move of a mast"))

    def unused_id(self, name: str, also_taken: Iterable[str] = ()) -> str:
        """Return the first of "name (2)", "name (3)" and so on that no station has."""
        taken = {*(station.id for station in self.stations), *also_taken}
        candidates = (f"{name} ({number})" for number in count(2))
        return next(candidate for candidate in candidates if candidate not in taken)

    def duplicate(self, rows: Iterable[int]) -> None:
        """Append a copy of each of these rows, with an id of its own."""
        copies: list[Any] = []
        for row in rows:
            station = self.stations[row]
            new_id = self.unused_id(station.id, (copy.id for copy in copies))
            copies.append(station.revised(id=new_id))
        self._store([*self.stations, *copies], {}, tr("copy of stations"))

    def delete(self, rows: Iterable[int]) -> None:
        """Delete the stations of these rows. Deleting all of them is refused."""
        deleted = {self.stations[row].id for row in rows}
        remaining = [station for station in self.stations if station.id not in deleted]
        self._store(remaining, {}, tr("deletion of stations"))

    def project_with(
        self, stations: Sequence[Any], names: Mapping[str, str] | None = None
    ) -> Project:
        """Return the project with these stations in this table.

        ``names`` maps the old names of stations and SFNs to their new ones.
        """
        return self._study.present.with_stations(self.table, stations, names)

    def _store(self, stations: list[Any], names: Mapping[str, str], action: str) -> None:
        try:
            revised = self.project_with(stations, names)
        except FieldError as error:
            self.checked.emit(
                error.cause if stations else tr("The last station cannot be deleted.")
            )
        else:
            self.checked.emit("")
            self._study.revise(revised, action)
