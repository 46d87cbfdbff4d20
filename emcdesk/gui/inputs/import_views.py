"""The import dialog's tables: the file's cells, the stations read from them, and the problems."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QWidget

from emcdesk.files.tables.problems import column_name, rows_text
from emcdesk.files.tables.reading import Reading
from emcdesk.gui.widgets.table_view import ROOT, Index, Role
from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.language import tr

_TINTS = {True: QColor(179, 38, 30, 60), False: QColor(230, 170, 0, 50)}  # fault, warning
_LONGEST_SHOWN = 200
_HEADING_LETTERS = 22


def _faint() -> Any:
    return QGuiApplication.palette().brush(QPalette.ColorRole.PlaceholderText)


def _short(text: str, most: int = _LONGEST_SHOWN) -> str:
    return text if len(text) <= most else f"{text[: most // 2]}…{text[1 - most // 2 :]}"


class _ReadingModel(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.headings: list[str] = []
        self.rows: list[Any] = []

    def show_reading(self, reading: Reading | None) -> None:
        self.beginResetModel()
        self.headings, self.rows = [], []
        if reading:
            self.reading = reading
            self._load(reading)
        self.endResetModel()

    def _load(self, reading: Reading) -> None:
        raise NotImplementedError

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        if role != Role.DisplayRole:
            return None
        is_column = orientation == Qt.Orientation.Horizontal
        return self.headings[section] if is_column else str(self.rows[section])


class CellsModel(_ReadingModel):
    """What is not read is grey, and what has a problem is tinted."""

    def _load(self, reading: Reading) -> None:
        table = reading.table
        self.rows = list(table.rows)
        names = (column_name(table, column) for column in range(len(table.headings)))
        self.headings = [_short(name, _HEADING_LETTERS) for name in names]
        self._is_fault = {
            (row, problem.column): problem.is_fault
            for problem in reversed(reading.problems)
            for row in problem.rows
        }

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], index.column()
        if role == Role.DisplayRole:
            return _short("".join(self.reading.table.rows[row][column : column + 1]))
        if role == Role.ForegroundRole and column not in self.reading.uses:
            return _faint()
        if role == Role.BackgroundRole:
            is_fault = self._is_fault.get((row, column), self._is_fault.get((row, None)))
            return None if is_fault is None else _TINTS[is_fault]
        return None


def filled_columns(reading: Reading) -> set[str]:
    """It looks at every row, which is work for the background."""
    return {name for station in reading.stations for name in station.model_fields_set}


class StationsModel(_ReadingModel):
    """The columns that the file fills. A default is grey."""

    given: Collection[str] = ()

    def _load(self, reading: Reading) -> None:
        self.rows = reading.rows
        fields = type(reading.stations[0]).model_fields if reading.stations else {}
        self._names, labels = [name for name in fields if name in self.given], column_headings()
        self.headings = [labels[name].replace(", ", ",\n") for name in self._names]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        station, name = self.reading.stations[index.row()], self._names[index.column()]
        if role == Role.DisplayRole:
            return _short(cell_text(getattr(station, name)), 40)
        return (
            _faint()
            if role == Role.ForegroundRole and name not in station.model_fields_set
            else None
        )


class ProblemsModel(_ReadingModel):
    def _load(self, reading: Reading) -> None:
        self.headings = ["", tr("Rows"), tr("Column"), tr("Problem")]
        self.rows = [*reading.problems, *reading.table.notices]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        problem, table = self.rows[index.row()], self.reading.table
        is_notice = isinstance(problem, str)
        is_fault = not is_notice and problem.is_fault
        if role == Role.BackgroundRole and index.column() == 0:
            return _TINTS[is_fault]
        if role != Role.DisplayRole:
            return None
        if is_notice:
            cells = ["", "", problem.replace(str(table.path), table.path.name)]
        else:
            column = "" if problem.column is None else column_name(table, problem.column)
            cause = (
                problem.cause[:1].upper() + problem.cause[1:]
                if "_" not in problem.cause.split()[0]
                else problem.cause
            )
            cells = [rows_text(problem.rows), column, cause]
        return [tr("Fault") if is_fault else tr("Warning"), *cells][index.column()]
