"""A table of a result: sortable, and copied with Ctrl-C as a spreadsheet takes it."""

import heapq
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QTableView, QVBoxLayout, QWidget

from emcdesk.gui.widgets.basic import VERDICT_COLOURS, add_command, as_plain_tip, plain_label
from emcdesk.gui.widgets.icons import verdict_icon
from emcdesk.model.language import tr
from emcdesk.report.tables.results import Cell, Table, shown

Role = Qt.ItemDataRole
Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_TINT_ALPHA = 38
_FRAME_PX = 12
_TALLEST_HINT_PX = 250
_NARROWEST_NAME_PX = 110
_TEXTS_MEASURED = 4
_WHOLE_LETTERS = 10  # a longer text may be cut short


def _sort_key(cell: Cell) -> tuple[float, str]:
    return (math.inf, cell or "") if cell is None or isinstance(cell, str) else (cell, "")


def _widest(cells: Sequence[Cell]) -> set[int]:
    """Where to look: at the longest texts, and at the least, greatest and tiniest number."""
    texts = {cell: row for row, cell in enumerate(cells) if isinstance(cell, str)}
    numbers = {
        cell: row for row, cell in enumerate(cells) if isinstance(cell, int | float) and cell
    }
    longest = heapq.nlargest(_TEXTS_MEASURED, texts, key=len)
    extremes = (min(numbers), max(numbers), min(numbers, key=abs)) if numbers else ()
    return {*range(len(cells))[:1], *(texts[t] for t in longest), *(numbers[n] for n in extremes)}


class _Model(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.table = Table("", [], [])
        self.order: list[int] = []

    def load(self, table: Table) -> None:
        self.beginResetModel()
        self.table, self.order = table, list(range(len(table.rows)))
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.order)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.table.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        is_heading = orientation == Qt.Orientation.Horizontal and section < self.columnCount()
        if role == Role.DisplayRole and is_heading:
            return self.table.headings[section].replace(", ", ",\n")
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row = self.order[index.row()]
        cell = self.table.rows[row][index.column()]
        if role == Role.DisplayRole:
            return shown(cell)
        if role == Role.ToolTipRole and isinstance(cell, str) and len(cell) > _WHOLE_LETTERS:
            return as_plain_tip(cell)
        if role == Role.TextAlignmentRole and not isinstance(cell, str):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.DecorationRole and self.table.verdicts and index.column() == 0:
            return verdict_icon(self.table.verdicts[row])
        if role == Role.BackgroundRole and self.table.verdicts:
            tint = QColor(VERDICT_COLOURS[self.table.verdicts[row]])
            tint.setAlpha(_TINT_ALPHA)
            return tint
        return None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        if 0 <= column < len(self.table.headings):
            self.beginResetModel()
            self.order.sort(
                key=lambda row: _sort_key(self.table.rows[row][column]),
                reverse=order == Qt.SortOrder.DescendingOrder,
            )
            self.endResetModel()


class TableView(QWidget):
    """Its signals give the row's number in the table, however it is sorted."""

    chosen = Signal(int)
    activated = Signal(int)

    def __init__(self, most_columns: int = 99, least_rows: int = 2) -> None:
        """Further columns are only copied."""
        super().__init__()
        self._most_columns, self._least_rows = most_columns, least_rows
        self._model, self._title = _Model(self), plain_label(bold=True)
        self._title.setWordWrap(False)
        self._title.setMinimumWidth(50)
        self._first_px = 0
        self.view = view = QTableView(sortingEnabled=True, wordWrap=False, showGrid=False)
        view.setModel(self._model)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = view.horizontalHeader()
        header.setSortIndicatorShown(False)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(24)
        view.clicked.connect(self._choose)
        view.selectionModel().selectionChanged.connect(self._choose_selected)
        view.activated.connect(lambda index: self.activated.emit(self._model.order[index.row()]))

        add_command(view, tr("Copy the table"), QKeySequence.StandardKey.Copy, self.copy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self._title)
        layout.addWidget(view, 1)
        self.hide()

    @property
    def table(self) -> Table:
        return self._model.table

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(self._model.order[index.row()])

    def _choose_selected(self, selected: QItemSelection) -> None:
        """Not the current row: Qt makes the first one current when the focus merely arrives."""
        if indexes := selected.indexes():
            self._choose(indexes[0])

    def select(self, row: int) -> None:
        self.view.selectRow(self._model.order.index(row))

    def show_table(self, table: Table | None) -> None:
        """It is no taller than its rows, and hidden without any. A mark stands for a verdict."""
        table = table or Table("", [], [])
        self._model.load(table)
        self._title.setText(table.title)
        self.setVisible(bool(table.rows))
        view = self.view
        for column in range(len(table.headings)):
            is_hidden = column == table.verdict_column or column >= self._most_columns
            view.setColumnHidden(column, is_hidden)
            if not is_hidden:
                view.setColumnWidth(column, self._width_px(column))
        self._first_px = view.columnWidth(0)
        self.resizeEvent()

    def _width_px(self, column: int) -> int:
        """Qt would ask the model about every cell, and each question waits for the interpreter."""
        view, cells = self.view, [row[column] for row in self.table.rows]
        hints = (view.sizeHintForIndex(self._model.index(row, column)) for row in _widest(cells))
        return max([view.horizontalHeader().sectionSizeHint(column), *(h.width() for h in hints)])

    def sizeHint(self) -> QSize:
        return QSize(super().sizeHint().width(), min(self.maximumHeight(), _TALLEST_HINT_PX))

    def resizeEvent(self, event: object = None) -> None:
        """The first column takes what the others leave."""
        view, header = self.view, self.view.horizontalHeader()
        row_px = view.verticalHeader().defaultSectionSize()
        rows_px = len(self.table.rows) * row_px
        rest_px = sum(part.sizeHint().height() for part in (self._title, header)) + _FRAME_PX
        bar_px = view.verticalScrollBar().sizeHint().width()
        room_px = self.width() - 4 - bar_px * (self.height() < rows_px + rest_px)
        left_px = room_px - (header.length() - view.columnWidth(0))
        least_px = min(self._first_px, _NARROWEST_NAME_PX)
        view.setColumnWidth(0, max(left_px, least_px))
        rest_px += bar_px * (left_px < least_px)
        self.setMinimumHeight(min(rows_px, self._least_rows * row_px) + rest_px)
        self.setMaximumHeight(rows_px + rest_px)

    def copy(self) -> None:
        copy_rows(self.rows_as_shown())

    def rows_as_shown(self) -> list[Sequence[Cell]]:
        return [self.table.headings, *(self.table.rows[n] for n in self._model.order)]


def copy_rows(rows: Iterable[Sequence[Cell]]) -> None:
    lines = ("\t".join(map(_for_spreadsheet, row)) + "\n" for row in rows)
    QGuiApplication.clipboard().setText("".join(lines))


def _for_spreadsheet(cell: Cell) -> str:
    """An apostrophe keeps text from being taken as a formula."""
    if not isinstance(cell, str):
        return "" if cell is None else shown(cell)
    text = " ".join(cell.split())
    return f"'{text}" if re.match(r'[=+@"]|-(?![\d.]+$)', text) else text
