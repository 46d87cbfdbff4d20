"""A station table that is edited like a spreadsheet."""

from collections.abc import Sequence
from itertools import chain, count
from typing import Any

from PySide6.QtCore import (
    QAbstractItemModel,
    QItemSelection,
    QItemSelectionModel,
    QSortFilterProxyModel,
    Qt,
    QTimer,
    Signal,
)
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import (
    QCompleter,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QStyledItemDelegate,
    QTableView,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.stations.model import SORT_ROLE, StationModel
from emcdesk.gui.widgets.basic import add_context_command, error_label
from emcdesk.gui.widgets.table_model import Index
from emcdesk.gui.widgets.table_view import copy_rows
from emcdesk.model.language import tr


class _CellDelegate(QStyledItemDelegate):
    """Edits a cell in a line that offers the column's words and checks what is typed."""

    def __init__(self, table: "StationTable") -> None:
        super().__init__(table)
        self._table = table

    def createEditor(self, parent: QWidget, option: Any, index: Index) -> QWidget:
        """Return the line in which a cell is edited."""
        editor = QLineEdit(parent)
        table = self._table
        model = table.model
        row, column = table.cell_of(index)
        station = model.stations[row]
        name = model.columns[column]
        if words := list(model.texts.choices[name].values()):
            completer = QCompleter(words, editor)
            editor.setCompleter(completer)
            completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
            QTimer.singleShot(0, completer, completer.complete)
        editor.textEdited.connect(
            lambda text: table.fault.setText(model.texts.fault_in(station, {name: text}))
        )
        return editor

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """Store the text, unless the editor was only opened and closed."""
        assert isinstance(editor, QLineEdit)
        if editor.isModified() or editor.text() != index.data():
            self._table.fill(self._table.cell_of(index), editor.text())


class StationTable(QWidget):
    """Shows the stations in a table that can be sorted, filtered, edited and pasted into.

    What is typed goes into every selected cell of that column.
    """

    chosen = Signal(list)  # the rows that are selected

    def __init__(self, model: StationModel) -> None:
        super().__init__()
        self.model = model
        self.fault = error_label()
        self._proxy = QSortFilterProxyModel(self, filterKeyColumn=-1, sortRole=SORT_ROLE)
        self._proxy.setFilterCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self._proxy.setSourceModel(model)
        self.filter = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.filter.setMaximumWidth(200)
        self.filter.textChanged.connect(self._proxy.setFilterFixedString)
        self.view = view = QTableView(wordWrap=False)
        view.setModel(self._proxy)
        view.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        view.setSortingEnabled(True)
        view.setItemDelegate(_CellDelegate(self))
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        view.horizontalHeader().setMaximumSectionSize(220)
        view.horizontalHeader().setResizeContentsPrecision(20)
        model.modelReset.connect(view.resizeColumnsToContents, Qt.ConnectionType.QueuedConnection)
        model.checked.connect(self.fault.setText)
        view.selectionModel().selectionChanged.connect(
            lambda: self.chosen.emit(self._selected_rows())
        )
        add_context_command(view, tr("Copy"), QKeySequence.StandardKey.Copy, self.copy)
        add_context_command(view, tr("Paste"), QKeySequence.StandardKey.Paste, self.paste)
        add_context_command(view, tr("Clear"), QKeySequence.StandardKey.Delete, self._clear)

        self.duplicate = QPushButton(tr("Duplicate"))
        self.delete = QPushButton(tr("Delete"))
        self.duplicate.clicked.connect(lambda: model.duplicate(self._selected_rows()))
        self.delete.clicked.connect(lambda: model.delete(self._selected_rows()))
        bar = QHBoxLayout()
        for part in (self.filter, self.duplicate, self.delete):
            bar.addWidget(part)
        bar.addWidget(self.fault, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 0)
        layout.addLayout(bar)
        layout.addWidget(view)

    def cell_of(self, index: Index) -> tuple[int, int]:
        """Return the model's row and column for an index of the sorted and filtered view."""
        source = self._proxy.mapToSource(index)
        return source.row(), source.column()

    def _selected_cells(self) -> list[tuple[int, int]]:
        return sorted(map(self.cell_of, self.view.selectionModel().selectedIndexes()))

    def _selected_rows(self) -> list[int]:
        selection = self.view.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        shown = {row for span in spans for row in range(span.top(), span.bottom() + 1)}
        return sorted(self.cell_of(self._proxy.index(row, 0))[0] for row in shown)

    def select(self, rows: Sequence[int]) -> None:
        """Select these rows of the model. The filter is cleared, so that they can be seen."""
        self.filter.clear()
        selection = QItemSelection()
        for row in rows:
            index = self._proxy.mapFromSource(self.model.index(row, 0))
            selection.select(index, index)
            self.view.scrollTo(index)
        flags = QItemSelectionModel.SelectionFlag
        self.view.selectionModel().select(selection, flags.ClearAndSelect | flags.Rows)

    def fill(self, cell: tuple[int, int], text: str) -> None:
        """Put a text into a cell, and if it is selected, into the selected cells of its column."""
        selected = self._selected_cells()
        others = [other for other in selected if other[1] == cell[1]] if cell in selected else []
        self.model.edit(dict.fromkeys([cell, *others], text))

    def _clear(self) -> None:
        self.model.edit(dict.fromkeys(self._selected_cells(), ""))

    def copy(self) -> None:
        """Copy the selected rows and columns to the clipboard."""
        columns = sorted({column for _, column in self._selected_cells()})
        model = self.model
        copy_rows(
            [model.data(model.index(row, column)) for column in columns]
            for row in self._selected_rows()
        )

    def paste(self) -> None:
        """Paste the clipboard into the table.

        One value fills every selected cell.
        A block goes in from the first selected cell, and adds rows if it runs past the end.
        """
        block = [line.split("\t") for line in QGuiApplication.clipboard().text().splitlines()]
        block = [[cell.removeprefix("'") for cell in line] for line in block]
        selected = self.view.selectionModel().selectedIndexes()
        if not block or not selected:
            return
        if len(block) == 1 and len(block[0]) == 1:
            self.model.edit(dict.fromkeys(self._selected_cells(), block[0][0]))
            return
        top, left = min((index.row(), index.column()) for index in selected)
        if left + max(map(len, block)) > self.model.columnCount():
            self.fault.setText(tr("The pasted block has more columns than are left."))
            return
        visible_rows = (
            self.cell_of(self._proxy.index(n, 0))[0] for n in range(top, self._proxy.rowCount())
        )
        rows = zip(chain(visible_rows, count(self.model.rowCount())), block, strict=False)
        self.model.edit(
            {(row, left + n): text for row, line in rows for n, text in enumerate(line)}
        )
