"""The import dialog's tables: the file's cells, the stations read from them, and the problems."""

from collections.abc import Collection
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from emcdesk.files.tables.problems import column_name, rows_text
from emcdesk.files.tables.reading import TableReading
from emcdesk.gui.widgets.basic import for_the_window
from emcdesk.gui.widgets.table_model import ROOT, Index, Role
from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.language import tr

_FAULT_TINT = QColor(179, 38, 30, 60)
_WARNING_TINT = QColor(230, 170, 0, 50)
_MOST_ROWS_FITTED = 200
_LONGEST_SHOWN = 200
_HEADING_LETTERS = 22


def _grey_brush() -> Any:
    return QGuiApplication.palette().brush(QPalette.ColorRole.PlaceholderText)


def _tint(is_fault: bool) -> QColor:
    return _FAULT_TINT if is_fault else _WARNING_TINT


def _shortened(text: str, max_length: int = _LONGEST_SHOWN) -> str:
    """Return a text, with an ellipsis for its middle if it is too long."""
    if len(text) <= max_length:
        return text
    half = max_length // 2
    return f"{text[:half]}…{text[1 - half :]}"


def _capitalised(cause: str) -> str:
    """Start a cause with a capital letter, unless it starts with a key such as height_m."""
    return cause if "_" in cause.split()[0] else cause[:1].upper() + cause[1:]


class _ReadingModel(QAbstractTableModel):
    """The base of the tables that show one side of a reading."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.headings: list[str] = []
        self.rows: list[Any] = []

    def show_reading(self, reading: TableReading | None) -> None:
        """Show a reading, or nothing for None."""
        self.beginResetModel()
        self.headings = []
        self.rows = []
        if reading:
            self.reading = reading
            self._load(reading)
        self.endResetModel()

    def _load(self, reading: TableReading) -> None:
        """Fill ``headings`` and ``rows`` from a reading."""
        raise NotImplementedError

    def rowCount(self, parent: Index = ROOT) -> int:
        """Return the number of rows."""
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        """Return the number of columns."""
        return len(self.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        """Return a column's heading, or a row's number in the file."""
        if role != Role.DisplayRole:
            return None
        is_column = orientation == Qt.Orientation.Horizontal
        return self.headings[section] if is_column else str(self.rows[section])


class CellsModel(_ReadingModel):
    """Shows the cells as they are in the file."""

    def _load(self, reading: TableReading) -> None:
        table = reading.table
        self.rows = list(table.rows)
        names = (column_name(table, column) for column in range(len(table.headings)))
        self.headings = [_shortened(name, _HEADING_LETTERS) for name in names]
        self._is_fault = {
            (row, problem.column): problem.is_fault
            for problem in reversed(reading.problems)
            for row in problem.rows
        }

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """Return a cell's text. It is grey if it is not read, and tinted if it has a problem."""
        row = self.rows[index.row()]
        column = index.column()
        if role == Role.DisplayRole:
            cells = self.reading.table.rows[row]
            return _shortened(cells[column]) if column < len(cells) else ""
        if role == Role.ForegroundRole and column not in self.reading.uses:
            return _grey_brush()
        if role == Role.BackgroundRole:
            is_fault = self._is_fault.get((row, column), self._is_fault.get((row, None)))
            return None if is_fault is None else _tint(is_fault)
        return None


def filled_columns(reading: TableReading) -> set[str]:
    """Return the columns that any station has a value for.

    This looks at every row, so it is called in the background.
    """
    return {name for station in reading.stations for name in station.model_fields_set}


class StationsModel(_ReadingModel):
    """Shows the stations as they were understood, in the columns that the file fills."""

    filled_columns: Collection[str] = ()

    def _load(self, reading: TableReading) -> None:
        self.rows = reading.rows
        fields = type(reading.stations[0]).model_fields if reading.stations else {}
        self._names = [name for name in fields if name in self.filled_columns]
        labels = column_headings()
        self.headings = [labels[name].replace(", ", ",\n") for name in self._names]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """Return a station's value as text, which is grey if it is a default."""
        station = self.reading.stations[index.row()]
        name = self._names[index.column()]
        if role == Role.DisplayRole:
            return _shortened(cell_text(getattr(station, name)), 40)
        if role == Role.ForegroundRole and name not in station.model_fields_set:
            return _grey_brush()
        return None


class ProblemsModel(_ReadingModel):
    """Lists the faults and warnings of a reading, and then the notices about the whole file."""

    def _load(self, reading: TableReading) -> None:
        self.headings = ["", tr("Rows"), tr("Column"), tr("Problem")]
        self.rows = [*reading.problems, *reading.table.notices]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """Return a problem's severity, rows, column or cause. The severity is tinted."""
        problem = self.rows[index.row()]
        table = self.reading.table
        is_notice = isinstance(problem, str)
        is_fault = not is_notice and problem.is_fault
        if role == Role.BackgroundRole and index.column() == 0:
            return _tint(is_fault)
        if role != Role.DisplayRole:
            return None
        if is_notice:
            cells = ["", "", for_the_window(problem).replace(str(table.path), table.path.name)]
        else:
            column = "" if problem.column is None else column_name(table, problem.column)
            cells = [rows_text(problem.rows), column, _capitalised(for_the_window(problem.cause))]
        severity = tr("Fault") if is_fault else tr("Warning")
        return [severity, *cells][index.column()]


class ReadingView(QTableView):
    """Shows one of the tables of a reading."""

    def __init__(self, model: QAbstractTableModel) -> None:
        super().__init__()
        self.setModel(model)
        self.horizontalHeader().setResizeContentsPrecision(30)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setWordWrap(False)

    def fit_contents(self) -> None:
        """Make each column as wide as its texts."""
        self.resizeColumnsToContents()


class ProblemsView(ReadingView):
    """Shows the problems of a reading, with each cause wrapped in the last column."""

    def __init__(self, model: ProblemsModel) -> None:
        super().__init__(model)
        self.setWordWrap(True)
        self.verticalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)

    def fit_contents(self) -> None:
        """Fit the columns before the cause, and also the rows' heights if the rows are few."""
        for column in range(3):
            width_px = min(max(self.sizeHintForColumn(column) + 8, 70), 170)
            self.horizontalHeader().resizeSection(column, width_px)
        modes = QHeaderView.ResizeMode
        is_short = self.model().rowCount() <= _MOST_ROWS_FITTED
        mode = modes.ResizeToContents if is_short else modes.Fixed
        self.verticalHeader().setSectionResizeMode(mode)
