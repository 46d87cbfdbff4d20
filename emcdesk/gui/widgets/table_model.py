"""Presents a table of a result to Qt's views."""

import math
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QWidget

from emcdesk.gui.widgets.basic import VERDICT_COLOURS, as_plain_tip
from emcdesk.gui.widgets.icons import verdict_icon
from emcdesk.report.tables.results import Cell, Table, format_cell

Role = Qt.ItemDataRole
Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_TINT_ALPHA = 38
_LONGEST_WITHOUT_TOOLTIP = 10  # characters; a longer text may be cut short in its cell


def _sort_key(cell: Cell) -> tuple[float, str]:
    """Return a key that sorts numbers by value, and after them blanks and texts."""
    if cell is None or isinstance(cell, str):
        return math.inf, cell or ""
    return cell, ""


class TableModel(QAbstractTableModel):
    """Presents a ``Table`` to Qt. ``order`` lists the table's rows as they are shown."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.table = Table("", [], [])
        self.order: list[int] = []
        self.statements: set[int] = set()  # the rows that are shown as “label: text”

    def load(self, table: Table, statements: set[int]) -> None:
        """Replace the table, and show its rows in their own order."""
        self.beginResetModel()
        self.table = table
        self.statements = statements
        self.order = list(range(len(table.rows)))
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        """Return the number of rows."""
        return len(self.order)

    def columnCount(self, parent: Index = ROOT) -> int:
        """Return the number of columns, hidden ones included."""
        return len(self.table.headings)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        """Return a column's heading, with its unit on a second line."""
        is_heading = orientation == Qt.Orientation.Horizontal and section < self.columnCount()
        if role == Role.DisplayRole and is_heading:
            return self.table.headings[section].replace(", ", ",\n")
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        """Return a cell's text, tooltip or alignment, or the icon or tint of its verdict."""
        row = self.order[index.row()]
        cell = self.table.rows[row][index.column()]
        if row in self.statements:
            label, *_, text = self.table.rows[row]
            cell = "" if index.column() else f"{label}: {text}"
        if role == Role.DisplayRole:
            return format_cell(cell)
        if (
            role == Role.ToolTipRole
            and isinstance(cell, str)
            and len(cell) > _LONGEST_WITHOUT_TOOLTIP
        ):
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
        """Sort the rows as they are shown. The table itself stays as it is."""
        if 0 <= column < len(self.table.headings):
            self.beginResetModel()
            self.order.sort(
                key=lambda row: _sort_key(self.table.rows[row][column]),
                reverse=order == Qt.SortOrder.DescendingOrder,
            )
            self.endResetModel()
