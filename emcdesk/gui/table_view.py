"""A table of a result: sortable, and copied with Ctrl-C as a spreadsheet takes it."""

import math
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QAction, QColor, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QHeaderView, QTableView, QVBoxLayout, QWidget

from emcdesk.gui.widgets import VERDICT_COLOURS, plain_label
from emcdesk.model.language import tr
from emcdesk.report.words import Cell, Table, shown

Role = Qt.ItemDataRole
Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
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

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.order)

    def columnCount(self, parent: Index = _ROOT) -> int:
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

        copy = QAction(tr("Copy the table"), view)
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(self.copy)
        view.addAction(copy)
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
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
        rows = [list[Cell](self.table.headings), *(self.table.rows[n] for n in self._model.order)]
        QGuiApplication.clipboard().setText(
            "".join("\t".join(map(_for_spreadsheet, row)) + "\n" for row in rows)
        )


def _for_spreadsheet(cell: Cell) -> str:
    """An apostrophe keeps text from being taken as a formula."""
    if not isinstance(cell, str):
        return "" if cell is None else shown(cell)
    text = " ".join(cell.split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@", '"')) else text
