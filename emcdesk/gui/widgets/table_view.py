"""Shows a table of a result, which can be sorted, and copied with Ctrl-C into a spreadsheet."""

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

from emcdesk.gui.widgets.basic import (
    VERDICT_COLOURS,
    add_context_command,
    as_plain_tip,
    plain_label,
)
from emcdesk.gui.widgets.icons import verdict_icon
from emcdesk.model.language import tr
from emcdesk.report.tables.results import Cell, Table, format_cell

Role = Qt.ItemDataRole
Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_TINT_ALPHA = 38
_FRAME_PX = 12
_TALLEST_HINT_PX = 250
_NARROWEST_NAME_PX = 110
_TEXTS_MEASURED = 4
_LONGEST_WITHOUT_TOOLTIP = 10  # characters; a longer text may be cut short in its cell


def _sort_key(cell: Cell) -> tuple[float, str]:
    """Return a key that sorts numbers by value, and after them blanks and texts."""
    if cell is None or isinstance(cell, str):
        return math.inf, cell or ""
    return cell, ""


def _rows_to_measure(cells: Sequence[Cell]) -> set[int]:
    """Return the rows in which a column's widest cell may lie.

    They hold its first cell, its longest texts, and its least, greatest and tiniest numbers.
    """
    row_of_text = {cell: row for row, cell in enumerate(cells) if isinstance(cell, str)}
    row_of_number = {
        cell: row for row, cell in enumerate(cells) if isinstance(cell, int | float) and cell
    }
    rows = {0} if cells else set()
    rows.update(row_of_text[text] for text in heapq.nlargest(_TEXTS_MEASURED, row_of_text, key=len))
    if row_of_number:
        extremes = min(row_of_number), max(row_of_number), min(row_of_number, key=abs)
        rows.update(row_of_number[number] for number in extremes)
    return rows


class _TableModel(QAbstractTableModel):
    """Presents a ``Table`` to Qt. ``order`` lists the table's rows as they are shown."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.table = Table("", [], [])
        self.order: list[int] = []

    def load(self, table: Table) -> None:
        """Replace the table, and show its rows in their own order."""
        self.beginResetModel()
        self.table = table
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


class TableView(QWidget):
    """A titled table that the user can sort and copy.

    The signals give the row's index in the ``Table``, however the view is sorted.
    """

    chosen = Signal(int)
    activated = Signal(int)

    def __init__(self, most_columns: int = 99, least_rows: int = 2) -> None:
        """Make a view that stays hidden until it has rows.

        Columns beyond ``most_columns`` are copied but not shown.
        The view never shrinks below ``least_rows`` rows, if it has that many.
        """
        super().__init__()
        self._most_columns = most_columns
        self._least_rows = least_rows
        self._model = _TableModel(self)
        self._title = plain_label(bold=True)
        self._title.setWordWrap(False)
        self._title.setMinimumWidth(50)
        self._first_column_px = 0
        view = QTableView(sortingEnabled=True, wordWrap=False, showGrid=False)
        self.view = view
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

        add_context_command(view, tr("Copy the table"), QKeySequence.StandardKey.Copy, self.copy)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.setSpacing(3)
        layout.addWidget(self._title)
        layout.addWidget(view, 1)
        self.hide()

    @property
    def table(self) -> Table:
        """The table that is shown."""
        return self._model.table

    def _choose(self, index: QModelIndex) -> None:
        if index.isValid():
            self.chosen.emit(self._model.order[index.row()])

    def _choose_selected(self, selected: QItemSelection) -> None:
        """Announce the row that has been selected.

        The current row would not do: Qt makes the first row current when the focus merely arrives.
        """
        if indexes := selected.indexes():
            self._choose(indexes[0])

    def select(self, row: int) -> None:
        """Select the row that has this index in the table."""
        self.view.selectRow(self._model.order.index(row))

    def show_table(self, table: Table | None) -> None:
        """Show a table, or hide the view if there are no rows.

        A column of verdicts is hidden, since each row's icon stands for it.
        """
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
        self._first_column_px = view.columnWidth(0)
        self.resizeEvent()

    def _width_px(self, column: int) -> int:
        """Return the width that a column needs, by measuring only a few of its cells.

        Qt would ask the model about every cell, and each question waits for the interpreter.
        """
        view = self.view
        cells = [row[column] for row in self.table.rows]
        hints = (
            view.sizeHintForIndex(self._model.index(row, column)) for row in _rows_to_measure(cells)
        )
        return max(
            [view.horizontalHeader().sectionSizeHint(column), *(hint.width() for hint in hints)]
        )

    def sizeHint(self) -> QSize:
        """Ask for the height of all rows, up to a limit."""
        return QSize(super().sizeHint().width(), min(self.maximumHeight(), _TALLEST_HINT_PX))

    def resizeEvent(self, event: object = None) -> None:
        """Give the first column the width that the others leave, and fit the height to the rows."""
        view = self.view
        header = view.horizontalHeader()
        row_px = view.verticalHeader().defaultSectionSize()
        rows_px = len(self.table.rows) * row_px
        chrome_px = self._title.sizeHint().height() + header.sizeHint().height() + _FRAME_PX
        scroll_bar_px = view.verticalScrollBar().sizeHint().width()

        available_px = self.width() - 4
        if self.height() < rows_px + chrome_px:  # a vertical scroll bar appears
            available_px -= scroll_bar_px
        other_columns_px = header.length() - view.columnWidth(0)
        remaining_px = available_px - other_columns_px
        narrowest_px = min(self._first_column_px, _NARROWEST_NAME_PX)
        view.setColumnWidth(0, max(remaining_px, narrowest_px))

        if remaining_px < narrowest_px:  # a horizontal scroll bar appears
            chrome_px += scroll_bar_px
        self.setMinimumHeight(min(rows_px, self._least_rows * row_px) + chrome_px)
        self.setMaximumHeight(rows_px + chrome_px)

    def copy(self) -> None:
        """Put the whole table on the clipboard."""
        copy_rows(self.rows_as_shown())

    def rows_as_shown(self) -> list[Sequence[Cell]]:
        """Return the headings, and then the rows as they are sorted."""
        return [self.table.headings, *(self.table.rows[row] for row in self._model.order)]


def copy_rows(rows: Iterable[Sequence[Cell]]) -> None:
    """Put rows on the clipboard as tab-separated text, which a spreadsheet can paste."""
    lines = ("\t".join(map(_for_spreadsheet, row)) + "\n" for row in rows)
    QGuiApplication.clipboard().setText("".join(lines))


def _for_spreadsheet(cell: Cell) -> str:
    """Return a cell on one line. An apostrophe keeps text from being taken as a formula."""
    if not isinstance(cell, str):
        return "" if cell is None else format_cell(cell)
    text = " ".join(cell.split())
    return f"'{text}" if re.match(r'[=+@"]|-(?![\d.]+$)', text) else text
