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
from emcdesk.gui.widgets.basic import add_command, fault_label
from emcdesk.gui.widgets.table_view import Index, copy_rows
from emcdesk.model.language import tr


class _Editing(QStyledItemDelegate):
    def __init__(self, panel: "StationTable") -> None:
        super().__init__(panel)
        self._panel = panel

    def createEditor(self, parent: QWidget, option: Any, index: Index) -> QWidget:
        editor, panel = QLineEdit(parent), self._panel
        model, (row, column) = panel.model, panel.cell_of(index)
        station, name = model.stations[row], model.columns[column]
        if words := list(model.texts.choices[name].values()):
            editor.setCompleter(offer := QCompleter(words, editor))
            offer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
            QTimer.singleShot(0, offer, offer.complete)
        editor.textEdited.connect(
            lambda text: panel.fault.setText(model.texts.fault_in(station, {name: text}))
        )
        return editor

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        if editor.isModified() or editor.text() != index.data():
            self._panel.fill(self._panel.cell_of(index), editor.text())


class StationTable(QWidget):
    """What is typed goes into every selected cell of that column."""

    chosen = Signal(list)  # the rows that are selected

    def __init__(self, model: StationModel) -> None:
        super().__init__()
        self.model, self.fault = model, fault_label()
        self._rows = QSortFilterProxyModel(self, filterKeyColumn=-1, sortRole=SORT_ROLE)
        self._rows.setFilterCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self._rows.setSourceModel(model)
        self.filter = QLineEdit(placeholderText=tr("Filter"), clearButtonEnabled=True)
        self.filter.setMaximumWidth(200)
        self.filter.textChanged.connect(self._rows.setFilterFixedString)
        self.view = view = QTableView(wordWrap=False)
        view.setModel(self._rows)
        view.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        view.setSortingEnabled(True)
        view.setItemDelegate(_Editing(self))
        view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        view.horizontalHeader().setMaximumSectionSize(220)
        view.horizontalHeader().setResizeContentsPrecision(20)
        model.modelReset.connect(view.resizeColumnsToContents, Qt.ConnectionType.QueuedConnection)
        model.checked.connect(self.fault.setText)
        view.selectionModel().selectionChanged.connect(
            lambda: self.chosen.emit(self._selected_rows())
        )
        add_command(view, tr("Copy"), QKeySequence.StandardKey.Copy, self.copy)
        add_command(view, tr("Paste"), QKeySequence.StandardKey.Paste, self.paste)
        add_command(view, tr("Clear"), QKeySequence.StandardKey.Delete, self._clear)

        self.duplicate, self.delete = QPushButton(tr("Duplicate")), QPushButton(tr("Delete"))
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
        source = self._rows.mapToSource(index)
        return source.row(), source.column()

    def _selected(self) -> list[tuple[int, int]]:
        return sorted(map(self.cell_of, self.view.selectionModel().selectedIndexes()))

    def _selected_rows(self) -> list[int]:
        selection = self.view.selectionModel().selection()
        spans = map(selection.at, range(selection.count()))
        shown = {row for span in spans for row in range(span.top(), span.bottom() + 1)}
        return sorted(self.cell_of(self._rows.index(row, 0))[0] for row in shown)

    def select(self, rows: Sequence[int]) -> None:
        self.filter.clear()
        selection = QItemSelection()
        for row in rows:
            selection.select(index := self._rows.mapFromSource(self.model.index(row, 0)), index)
            self.view.scrollTo(index)
        flags = QItemSelectionModel.SelectionFlag
        self.view.selectionModel().select(selection, flags.ClearAndSelect | flags.Rows)

    def fill(self, cell: tuple[int, int], text: str) -> None:
        selected = self._selected()
        others = [other for other in selected if other[1] == cell[1]] if cell in selected else []
        self.model.edit(dict.fromkeys([cell, *others], text))

    def _clear(self) -> None:
        self.model.edit(dict.fromkeys(self._selected(), ""))

    def copy(self) -> None:
        columns, model = sorted({column for _, column in self._selected()}), self.model
        copy_rows([model.data(model.index(r, c)) for c in columns] for r in self._selected_rows())

    def paste(self) -> None:
        """A block goes in from the first selected cell, and may add rows; one value fills all."""
        block = [line.split("\t") for line in QGuiApplication.clipboard().text().splitlines()]
        block = [[cell.removeprefix("'") for cell in line] for line in block]
        if not block or not (chosen := self.view.selectionModel().selectedIndexes()):
            return
        if block == [block[0][:1]]:
            self.model.edit(dict.fromkeys(self._selected(), block[0][0]))
            return
        top, left = min((index.row(), index.column()) for index in chosen)
        if left + max(map(len, block)) > self.model.columnCount():
            self.fault.setText(tr("The pasted block has more columns than are left."))
            return
        shown = (self.cell_of(self._rows.index(n, 0))[0] for n in range(top, self._rows.rowCount()))
        rows = zip(chain(shown, count(self.model.rowCount())), block, strict=False)
        self.model.edit(
            {(row, left + n): text for row, line in rows for n, text in enumerate(line)}
        )
