"""A table of a result: sortable, and copied with Ctrl-C as a spreadsheet takes it."""

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView, QVBoxLayout, QWidget

from emcdesk.gui.widgets import VERDICT_COLOURS, add_command, plain_label
from emcdesk.model.language import tr
from emcdesk.report.words import Cell, Table, shown

Role = Qt.ItemDataRole
Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_TINT_ALPHA = 38


def _sort_key(cell: Cell) -> tuple[float, str]:
    return (math.inf, cell or "") if cell is None or isinstance(cell, str) else (cell, "")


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
        if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return self.table.headings[section].replace(", ", ",\n")
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row = self.order[index.row()]
        cell = self.table.rows[row][index.column()]
        if role == Role.DisplayRole:
            return shown(cell)
        if role == Role.TextAlignmentRole and not isinstance(cell, str):
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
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

    def __init__(self) -> None:
        super().__init__()
        self._model, self._title = _Model(self), plain_label(bold=True)
        self._title.setWordWrap(False)
        self.view = view = QTableView(sortingEnabled=True, wordWrap=False, showGrid=False)
        view.setModel(self._model)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = view.horizontalHeader()
        header.setStyleSheet("QHeaderView::section { padding: 2px 3px }")
        header.setSortIndicatorShown(False)
        header.setHighlightSections(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setStretchLastSection(True)
        view.clicked.connect(lambda index: self.chosen.emit(self._model.order[index.row()]))
        view.activated.connect(lambda index: self.activated.emit(self._model.order[index.row()]))

        add_command(view, tr("Copy the table"), QKeySequence.StandardKey.Copy, self.copy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addWidget(self._title)
        layout.addWidget(view, 1)
        self.hide()

    @property
    def table(self) -> Table:
        return self._model.table

    def show_table(self, table: Table | None) -> None:
        """It is no taller than its rows, and hidden without any."""
        table = table or Table("", [], [])
        self._model.load(table)
        self._title.setText(table.title)
        self.setVisible(bool(table.rows))
        view = self.view
        rows_px = len(table.rows) * view.verticalHeader().defaultSectionSize()
        bars = (view.horizontalHeader(), view.horizontalScrollBar())
        rest_px = sum(part.sizeHint().height() for part in (self._title, *bars))
        self.setMaximumHeight(rows_px + rest_px + 14)

    def copy(self) -> None:
        copy_rows([self.table.headings, *(self.table.rows[n] for n in self._model.order)])


def copy_rows(rows: Iterable[Sequence[Cell]]) -> None:
    lines = ("\t".join(map(_for_spreadsheet, row)) + "\n" for row in rows)
    QGuiApplication.clipboard().setText("".join(lines))


def _for_spreadsheet(cell: Cell) -> str:
    """An apostrophe keeps text from being taken as a formula."""
    if not isinstance(cell, str):
        return "" if cell is None else shown(cell)
    text = " ".join(cell.split())
    return f"'{text}" if re.match(r'[=+@"]|-(?![\d.]+$)', text) else text
