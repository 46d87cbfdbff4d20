"""Shows a table of a result, which can be sorted, and copied with Ctrl-C into a spreadsheet."""

import heapq
import re
from collections.abc import Iterable, Sequence

from PySide6.QtCore import (
    QItemSelection,
    QModelIndex,
    QRect,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QSizePolicy, QTableView, QVBoxLayout, QWidget

from emcdesk.gui.widgets.basic import (
    add_context_command,
    plain_label,
)
from emcdesk.gui.widgets.table_model import TableModel
from emcdesk.model.language import tr
from emcdesk.report.tables.results import Cell, Table, format_cell

_FRAME_PX = 12
_ROW_MARGINS_PX = 6
_CELL_MARGINS_PX = 8
_ICON_PX = 22
_TALLEST_HINT_PX = 250
_NARROWEST_NAME_PX = 110
_TEXTS_MEASURED = 4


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


def _statements(table: Table) -> set[int]:
    """Return the rows that have only a label and a text, which would widen a column of numbers."""
    return {
        row
        for row, (_, *cells) in enumerate(table.rows)
        if len(cells) > 1 and isinstance(cells[-1], str) and set(cells[:-1]) == {""}
    }


class TableView(QWidget):
    """A titled table that the user can sort and copy.

    The signals give the row's index in the ``Table``, however the view is sorted.
    """

    chosen = Signal(int)
    activated = Signal(int)

    def __init__(self, most_columns: int = 99, least_rows: int = 2, *, wraps: bool = False) -> None:
        """Make a view that stays hidden until it has rows.

        Columns beyond ``most_columns`` are copied but not shown.
        The view never shrinks below ``least_rows`` rows, if it has that many.
        With ``wraps``, a label that has no room takes a second line, and is never cut short.
        """
        super().__init__()
        self._most_columns = most_columns
        self._least_rows = least_rows
        self._wraps = wraps
        self._model = TableModel(self)
        self._title = plain_label(bold=True)
        self._title.setWordWrap(wraps)
        self._title.setMinimumWidth(50)
        self._first_column_px = 0
        view = QTableView(sortingEnabled=True, wordWrap=wraps, showGrid=False)
        self.view = view
        view.setModel(self._model)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().hide()
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + _ROW_MARGINS_PX)
        header = view.horizontalHeader()
        header.setSortIndicatorShown(False)
        header.setHighlightSections(False)
        header.setMinimumSectionSize(24)
        header.sortIndicatorChanged.connect(self._refit, Qt.ConnectionType.QueuedConnection)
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
        self._model.load(table, _statements(table) if self._wraps else set())
        self._title.setText(table.title)
        self.setVisible(bool(table.rows))
        view = self.view
        for column in range(len(table.headings)):
            is_hidden = column == table.verdict_column or column >= self._most_columns
            view.setColumnHidden(column, is_hidden)
            if not is_hidden:
                view.setColumnWidth(column, self._width_px(column))
        self._first_column_px = view.columnWidth(0)
        self._refit()

    def _width_px(self, column: int) -> int:
        """Return the width that a column needs, by measuring only a few of its cells.

        Qt would ask the model about every cell, and each question waits for the interpreter.
        """
        view = self.view
        statements = self._model.statements
        cells = [None if n in statements else row[column] for n, row in enumerate(self.table.rows)]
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
        """Fit the table to a new size."""
        self._refit()

    def _fit_title(self) -> int:
        """Give the title the lines that it needs, and return its height."""
        title = self._title
        if not self._wraps:
            return title.sizeHint().height()
        box = QRect(0, 0, self.width(), 0)
        text_box = title.fontMetrics().boundingRect(box, Qt.TextFlag.TextWordWrap, title.text())
        title.setFixedHeight(text_box.height())
        # A height that depends on the width would make a scroll area scroll sooner than it must.
        title.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        return text_box.height()

    def _fit_rows(self) -> None:
        """Give each row the lines that its label needs, and let a statement span the columns."""
        view = self.view
        view.clearSpans()
        metrics = view.fontMetrics()
        for shown, row in enumerate(self._model.order):
            width_px = view.columnWidth(0)
            if row in self._model.statements:
                view.setSpan(shown, 0, 1, len(self.table.headings))
                width_px = view.horizontalHeader().length()
            if self.table.verdicts:
                width_px -= _ICON_PX
            label = self._model.data(self._model.index(shown, 0))
            box = QRect(0, 0, width_px - _CELL_MARGINS_PX, 0)
            height_px = metrics.boundingRect(box, Qt.TextFlag.TextWordWrap, label).height()
            view.setRowHeight(shown, height_px + _ROW_MARGINS_PX)

    def _refit(self) -> None:
        """Give the first column the width that the others leave, and fit the height to the rows."""
        view = self.view
        header = view.horizontalHeader()
        row_px = view.verticalHeader().defaultSectionSize()
        chrome_px = self._fit_title() + header.sizeHint().height() + _FRAME_PX
        scroll_bar_px = view.verticalScrollBar().sizeHint().width()

        available_px = self.width() - 4
        is_whole = len(self.table.rows) <= self._least_rows
        if not is_whole and self.height() < view.verticalHeader().length() + chrome_px:
            available_px -= scroll_bar_px
        other_columns_px = header.length() - view.columnWidth(0)
        remaining_px = available_px - other_columns_px
        narrowest_px = min(self._first_column_px, _NARROWEST_NAME_PX)
        view.setColumnWidth(0, max(remaining_px, narrowest_px))

        if remaining_px < narrowest_px:  # a horizontal scroll bar appears
            chrome_px += scroll_bar_px
        if self._wraps:
            self._fit_rows()
        rows_px = view.verticalHeader().length()
        self.setMinimumHeight((rows_px if is_whole else self._least_rows * row_px) + chrome_px)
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
