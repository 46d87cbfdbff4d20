"""Shows how a station table is understood, and lets the user correct that before importing it."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QModelIndex, QTimer
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QLabel,
    QLineEdit,
    QProgressBar,
    QTableView,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from emcdesk.engine.work import Work
from emcdesk.files.stations import Imported
from emcdesk.files.tables.columns import find_column
from emcdesk.files.tables.datums import datum_names
from emcdesk.files.tables.kinds import StationKind
from emcdesk.files.tables.layout import InputTable, open_table
from emcdesk.files.tables.mapping import TableMapping, remember, remembered
from emcdesk.files.tables.problems import column_name
from emcdesk.files.tables.reading import Reading, read_table
from emcdesk.gui.inputs.import_mapping import Choice, ColumnsEditor, DefaultsEditor
from emcdesk.gui.inputs.import_views import CellsModel, ProblemsModel, StationsModel, filled_columns
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import button_box, plain_label
from emcdesk.model.language import tr

_ENCODINGS = ("utf-8", "windows-1251", "cp866", "koi8-r", "windows-1250", "windows-1252")
_TYPING_PAUSE_MS = 350


class ImportDialog(QDialog):
    """The file is read in the background after each change. Once accepted, see ``imported``."""

    imported: Imported

    def __init__(self, parent: QWidget | None, path: Path, kind: StationKind) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=path.name))
        self._path, self._kind = path, kind
        self._table: InputTable | None = None
        self._columns: dict[str, str] = {}
        self.reading: Reading | None = None
        self.jobs = Jobs(self)
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._make_widgets()
        self._lay_out()
        self._connect()
        room = self.screen().availableSize()
        self.resize(min(1280, room.width() - 40), min(800, room.height() - 80))
        self._open()

    def _make_widgets(self) -> None:
        self.sheet = Choice({})
        self.encoding = Choice({"": tr("Detect")} | {name: name for name in _ENCODINGS})
        self.crs = Choice({"": ""} | datum_names())
        self.crs.setEditable(True)
        self.crs.setInsertPolicy(Choice.InsertPolicy.NoInsert)
        self.crs.setToolTip(tr("The coordinate system: an EPSG code, or a name such as SK-42."))
        self.only_column, self.only_text = Choice({}), QLineEdit(placeholderText=tr("is"))
        self.columns, self.defaults = ColumnsEditor(self._kind), DefaultsEditor(self._kind)
        self._models = CellsModel(self), StationsModel(self), ProblemsModel(self)
        self.cells, self.stations, self.problems = views = QTableView(), QTableView(), QTableView()
        for view, model in zip(views, self._models, strict=True):
            view.setModel(model)
            view.horizontalHeader().setResizeContentsPrecision(30)
            view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
            view.setWordWrap(view is self.problems)
        self.cells.horizontalHeader().setMaximumSectionSize(190)
        self.problems.verticalHeader().hide()
        self.problems.horizontalHeader().setStretchLastSection(True)
        self.problems.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.cells, tr("As in the file"))
        self.tabs.addTab(self.stations, tr("As understood"))
        self.skip = QCheckBox(tr("Leave out the rows with faults"))
        self.status, self._busy = plain_label(bold=True), QProgressBar(maximum=0)
        self._busy.setMaximumWidth(120)
        self._buttons = button_box(QDialogButtonBox.StandardButton.Cancel)
        self.import_button = self._buttons.addButton(
            tr("Import"), QDialogButtonBox.ButtonRole.AcceptRole
        )

    def _lay_out(self) -> None:
        top = QHBoxLayout()
        for text, field in (
            (tr("Sheet"), self.sheet),
            (tr("Encoding"), self.encoding),
            (tr("Coordinate system"), self.crs),
            (tr("Only rows where"), self.only_column),
        ):
            top.addWidget(QLabel(text))
            top.addWidget(field, 1)
        top.addWidget(self.only_text, 1)
        middle = QGridLayout()
        middle.addWidget(self.columns, 0, 0)
        middle.addWidget(self.tabs, 0, 1)
        middle.addWidget(QLabel(tr("For missing columns and blank cells")), 1, 0)
        middle.addWidget(QLabel(tr("Problems")), 1, 1)
        middle.addWidget(self.defaults, 2, 0)
        middle.addWidget(self.problems, 2, 1)
        for index, (across, down) in enumerate(((2, 5), (3, 0), (0, 3))):
            middle.setColumnStretch(index, across)
            middle.setRowStretch(index, down)
        bottom = QHBoxLayout()
        for widget in (self._busy, self.status, self.skip, self._buttons):
            bottom.addWidget(widget, widget is self.status)
        whole = QVBoxLayout(self)
        for part in (top, middle, bottom):
            whole.addLayout(part)

    def _connect(self) -> None:
        self.sheet.activated.connect(self._open)
        self.encoding.activated.connect(self._open)
        for typed in (self.crs.editTextChanged, self.only_text.textEdited, self.defaults.changed):
            typed.connect(self._wait_for_pause)
        for changed in (self._pause.timeout, self.only_column.activated, self.skip.toggled):
            changed.connect(self._read)
        self.columns.chosen.connect(self._map)
        self.columns.cellClicked.connect(lambda column, _: self._reveal(None, column))
        self.problems.clicked.connect(self._reveal_problem)
        self.jobs.failed.connect(self._show_failure)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def mapping(self) -> TableMapping:
        column, text = self.only_column.currentData(), self.only_text.text().strip()
        return TableMapping(
            crs=self.crs.currentText().strip() or None,
            columns=self._columns,
            defaults=self.defaults.values(),
            only={column: text} if column and text else {},
            skip_bad_rows=self.skip.isChecked(),
        )

    def _set_busy(self) -> None:
        self.reading = None
        self.import_button.setEnabled(False)
        self._busy.show()
        self.status.setText(tr("Reading…"))

    def _open(self) -> None:
        self._set_busy()
        self._pause.stop()
        self._table = None
        where = (
            self._path,
            self._kind,
            self.sheet.currentData(),
            self.encoding.currentData() or None,
        )
        self.jobs.start(lambda _: open_table(*where), self._opened)

    def _opened(self, table: InputTable) -> None:
        earlier = remembered(self._kind, table.headings)
        self.sheet.offer({name: name for name in table.sheet_names}, table.sheet.name or "")
        self.sheet.setEnabled(len(table.sheet_names) > 1)
        self.encoding.setEnabled(table.is_text or table.sheet.crs is not None)
        names = [column_name(table, column) for column in range(len(table.headings))]
        column, text = next(iter(earlier.only.items()), ("", ""))
        self.only_column.offer({"": ""} | {name: name for name in names}, column)
        self.only_text.setText(text)
        self.crs.setEditText(earlier.crs or "")
        self.defaults.fill(earlier.defaults)
        self._table, self._columns = table, dict(earlier.columns)
        self._is_remembered = earlier != TableMapping()
        self._read()

    def _wait_for_pause(self) -> None:
        if self._table:
            self.jobs.cancel()
            self._set_busy()
            self._pause.start()

    def _map(self, column: int, use: str) -> None:
        """The column that the user gave this meaning before loses it."""
        if table := self._table:
            parts = set(use.partition(":")[0].split("/")) - {""}
            self._columns = {
                name: other
                for name, other in self._columns.items()
                if find_column(table, name) != column
                and not parts & set(other.partition(":")[0].split("/"))
            } | {column_name(table, column): use}
            self._read()

    def _read(self) -> None:
        self._pause.stop()
        if table := self._table:
            self._set_busy()
            mapping = self.mapping()

            def task(work: Work) -> tuple[Reading, set[str]]:
                reading = read_table(table, self._kind, mapping, work.check)
                return reading, filled_columns(reading)

            self.jobs.start(task, lambda found: self._show(*found))

    def _show(self, reading: Reading, filled: set[str]) -> None:
        self.reading, self._models[1].given = reading, filled
        self._busy.hide()
        self.columns.show_reading(reading)
        self.defaults.ask_for(reading.missing)
        for model in self._models:
            model.show_reading(reading)
        self._fit_views()
        if line := self.crs.lineEdit():
            line.setPlaceholderText(datum_names().get(reading.crs, reading.crs))
        faults = len(reading.faults)
        counts: dict[str, Any] = {"read": len(reading.stations), "faults": faults}
        counts["warnings"] = self.problems.model().rowCount() - faults
        text = tr("Read: {read}. Faults: {faults}. Warnings: {warnings}.", **counts)
        earlier = tr("The choices made for the last such table are applied.")
        self.status.setText(f"{text} {earlier}" if self._is_remembered else text)
        self.import_button.setEnabled(not faults)

    def _fit_views(self) -> None:
        self.cells.resizeColumnsToContents()
        self.stations.resizeColumnsToContents()
        header = self.problems.horizontalHeader()
        for column in range(3):
            header.resizeSection(
                column, min(max(self.problems.sizeHintForColumn(column) + 8, 70), 170)
            )
        modes = QHeaderView.ResizeMode
        is_short = self.problems.model().rowCount() <= 200
        self.problems.verticalHeader().setSectionResizeMode(
            modes.ResizeToContents if is_short else modes.Fixed
        )

    def _show_failure(self, message: str) -> None:
        self._busy.hide()
        self.status.setText(message)
        for model in self._models[self._table is not None :]:
            model.show_reading(None)

    def _reveal_problem(self, index: QModelIndex) -> None:
        if not isinstance(problem := self._models[2].rows[index.row()], str):
            self._reveal(next(iter(problem.rows), None), problem.column)

    def _reveal(self, row: int | None, column: int | None) -> None:
        model = self._models[0]
        self.tabs.setCurrentWidget(self.cells)
        self.cells.setCurrentIndex(model.index(model.rows.index(row) if row else 0, column or 0))
        if column is not None:
            self.columns.scrollTo(self.columns.model().index(column, 0))

    def accept(self) -> None:
        if self.reading and not self.reading.faults:
            self.imported = Imported.of(self.reading, self._kind)
            remember(self._kind, self.reading.table.headings, self.reading.mapping)
            super().accept()

    def done(self, result: int) -> None:
        self._pause.stop()
        self.jobs.shut_down()
        super().done(result)
