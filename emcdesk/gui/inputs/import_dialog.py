"""Shows how a station table is understood, and lets the user correct that before importing it."""

from pathlib import Path

from PySide6.QtCore import QModelIndex, QTimer
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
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
from emcdesk.files.tables.mapping import TableMapping, remember_mapping, remembered_mapping
from emcdesk.files.tables.multiplexes import multiplex_numbers
from emcdesk.files.tables.problems import Problem, column_name
from emcdesk.files.tables.reading import TableReading, read_table
from emcdesk.gui.inputs.import_mapping import ColumnsEditor, DefaultsEditor, OptionBox
from emcdesk.gui.inputs.import_views import (
    CellsModel,
    ProblemsModel,
    ProblemsView,
    ReadingView,
    StationsModel,
    filled_columns,
)
from emcdesk.gui.inputs.system_dialog import SystemDialog
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import button_box, for_the_window, plain_label
from emcdesk.model.language import tr
from emcdesk.model.stations import StationStatus

_ENCODINGS = ("utf-8", "windows-1251", "cp866", "koi8-r", "windows-1250", "windows-1252")
_TYPING_PAUSE_MS = 350


def _targets(use: str) -> set[str]:
    """Return the station columns that a use such as "lat/lon" or "power_w:dBm" fills."""
    return set(use.partition(":")[0].split("/")) - {""}


class ImportDialog(QDialog):
    """Imports a station table, with a mapping of its columns that the user can correct.

    The table is read again in the background after each change.
    Once the dialog is accepted, ``imported`` holds the stations.
    Those whose status the table does not state get ``default_status``.
    """

    imported: Imported

    def __init__(
        self,
        parent: QWidget | None,
        path: Path,
        kind: StationKind,
        default_status: StationStatus | None = None,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Import {name}", name=path.name))
        self._path = path
        self._kind = kind
        self._default_status = default_status
        self._table: InputTable | None = None
        self._column_uses: dict[str, str] = {}
        self._is_remembered = False  # whether the mapping began as that of an earlier import
        self.reading: TableReading | None = None
        self.jobs = Jobs(self)
        self._typing_timer = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._make_widgets()
        self._lay_out()
        self._connect()
        screen_size = self.screen().availableSize()
        self.resize(min(1280, screen_size.width() - 40), min(800, screen_size.height() - 80))
        self._open_table()

    def _make_widgets(self) -> None:
        self.sheet = OptionBox({})
        self.encoding = OptionBox({"": tr("Detect")} | {name: name for name in _ENCODINGS})
        self.crs = OptionBox({"": ""} | datum_names())
        self.crs.setEditable(True)
        self.crs.setInsertPolicy(OptionBox.InsertPolicy.NoInsert)
        self.crs.setToolTip(tr("The coordinate system: an EPSG code, or a name such as SK-42."))
        self.keep_system = QPushButton(tr("Keep a system…"), autoDefault=False)
        self.only_column = OptionBox({})
        self.only_text = QLineEdit(placeholderText=tr("is"))
        self.columns = ColumnsEditor(self._kind)
        self.defaults = DefaultsEditor(self._kind)
        self._cells_model = CellsModel(self)
        self._stations_model = StationsModel(self)
        self._problems_model = ProblemsModel(self)
        self.cells = ReadingView(self._cells_model)
        self.cells.horizontalHeader().setMaximumSectionSize(190)
        self.stations = ReadingView(self._stations_model)
        self.problems = ProblemsView(self._problems_model)
        self.tabs = QTabWidget()
        self.tabs.addTab(self.cells, tr("As in the file"))
        self.tabs.addTab(self.stations, tr("As understood"))
        self.skip = QCheckBox(tr("Leave out the rows with faults"))
        self.status = plain_label(bold=True)
        self._busy_bar = QProgressBar(maximum=0)
        self._busy_bar.setMaximumWidth(120)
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
            if field is self.crs:
                top.addWidget(self.keep_system)
        top.addWidget(self.only_text, 1)
        middle = QGridLayout()
        middle.addWidget(self.columns, 0, 0)
        middle.addWidget(self.tabs, 0, 1)
        middle.addWidget(QLabel(tr("For missing columns and blank cells")), 1, 0)
        middle.addWidget(QLabel(tr("Problems")), 1, 1)
        middle.addWidget(self.defaults, 2, 0)
        middle.addWidget(self.problems, 2, 1)
        middle.setColumnStretch(0, 2)
        middle.setColumnStretch(1, 3)
        middle.setRowStretch(0, 5)
        middle.setRowStretch(2, 3)
        bottom = QHBoxLayout()
        for widget in (self._busy_bar, self.status, self.skip, self._buttons):
            bottom.addWidget(widget, 1 if widget is self.status else 0)
        whole = QVBoxLayout(self)
        for part in (top, middle, bottom):
            whole.addLayout(part)

    def _connect(self) -> None:
        self.keep_system.clicked.connect(self._keep_system)
        self.sheet.activated.connect(self._open_table)
        self.encoding.activated.connect(self._open_table)
        for typed in (self.crs.editTextChanged, self.only_text.textEdited, self.defaults.changed):
            typed.connect(self._read_after_pause)
        for changed in (self._typing_timer.timeout, self.only_column.activated, self.skip.toggled):
            changed.connect(self._read_stations)
        self.columns.chosen.connect(self._assign_column)
        self.columns.cellClicked.connect(lambda column, _: self._reveal(None, column))
        self.problems.clicked.connect(self._reveal_problem)
        self.jobs.failed.connect(self._show_failure)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)

    def mapping(self) -> TableMapping:
        """Return the mapping that the dialog's fields describe."""
        column = self.only_column.currentData()
        text = self.only_text.text().strip()
        return TableMapping(
            crs=self.crs.currentText().strip() or None,
            columns=dict(self._column_uses),
            defaults=self.defaults.values(),
            only={column: text} if column and text else {},
            skip_bad_rows=self.skip.isChecked(),
        )

    def _set_busy(self) -> None:
        self.reading = None
        self.import_button.setEnabled(False)
        self._busy_bar.show()
        self.status.setText(tr("Reading…"))

    def _keep_system(self) -> None:
        """Let the user keep a coordinate system, and read the table in it."""
        dialog = SystemDialog(self)
        if dialog.exec():
            self.crs.offer({"": ""} | datum_names())
            self.crs.setEditText(dialog.name.text().strip())

    def _open_table(self) -> None:
        self._set_busy()
        self._typing_timer.stop()
        self._table = None
        sheet_name = self.sheet.currentData()
        encoding = self.encoding.currentData() or None

        def read(_: object) -> tuple[InputTable, TableMapping]:
            table = open_table(self._path, self._kind, sheet_name, encoding)
            return table, remembered_mapping(self._kind, table.headings)

        self.jobs.start(read, lambda opened: self._take_table(*opened))

    def _take_table(self, table: InputTable, earlier: TableMapping) -> None:
        """Fill the fields for a table just opened, with the mapping remembered for its headings."""
        self.sheet.offer({name: name for name in table.sheet_names}, table.sheet.name or "")
        self.sheet.setEnabled(len(table.sheet_names) > 1)
        self.encoding.setEnabled(table.is_text or table.sheet.crs is not None)
        names = [column_name(table, column) for column in range(len(table.headings))]
        column, text = next(iter(earlier.only.items()), ("", ""))
        self.only_column.offer({"": ""} | {name: name for name in names}, column)
        self.only_text.setText(text)
        self.crs.setEditText(earlier.crs or "")
        self.defaults.fill(earlier.defaults)
        self._table = table
        self._column_uses = dict(earlier.columns)
        self._is_remembered = earlier != TableMapping()
        self._read_stations()

    def _read_after_pause(self) -> None:
        if self._table:
            self.jobs.cancel()
            self._set_busy()
            self._typing_timer.start()

    def _assign_column(self, column: int, use: str) -> None:
        """Read a column as ``use``. A column to which the user gave that meaning loses it."""
        if table := self._table:
            multiplexes = multiplex_numbers(table) if self._kind == "tv" else {}
            for name, other_use in list(self._column_uses.items()):
                other = find_column(table, name)
                is_rival = multiplexes.get(other) == multiplexes.get(column)
                if other == column or (is_rival and _targets(use) & _targets(other_use)):
                    del self._column_uses[name]
            self._column_uses[column_name(table, column)] = use
            self._read_stations()

    def _read_stations(self) -> None:
        self._typing_timer.stop()
        if table := self._table:
            self._set_busy()
            mapping = self.mapping()

            def task(work: Work) -> tuple[TableReading, set[str]]:
                reading = read_table(table, self._kind, mapping, work.check)
                return reading, filled_columns(reading)

            self.jobs.start(task, lambda product: self._show_reading(*product))

    def _show_reading(self, reading: TableReading, filled: set[str]) -> None:
        self.reading = reading
        self._stations_model.filled_columns = filled
        self._busy_bar.hide()
        self.columns.show_reading(reading)
        self.defaults.ask_for(reading.missing)
        for model in (self._cells_model, self._stations_model, self._problems_model):
            model.show_reading(reading)
        for view in (self.cells, self.stations, self.problems):
            view.fit_contents()
        if line := self.crs.lineEdit():
            line.setPlaceholderText(datum_names().get(reading.crs, reading.crs))
        faults = len(reading.faults)
        text = tr(
            "Read: {read}. Faults: {faults}. Warnings: {warnings}.",
            read=len(reading.stations),
            faults=faults,
            warnings=self._problems_model.rowCount() - faults,
        )
        if self._is_remembered:
            text += " " + tr("The choices made for the last such table are applied.")
        self.status.setText(text)
        self.import_button.setEnabled(not faults)

    def _show_failure(self, message: str) -> None:
        self._busy_bar.hide()
        self.status.setText(for_the_window(message))
        if self._table is None:  # the cells stay in view if the file itself could be opened
            self._cells_model.show_reading(None)
        self._stations_model.show_reading(None)
        self._problems_model.show_reading(None)

    def _reveal_problem(self, index: QModelIndex) -> None:
        problem = self._problems_model.rows[index.row()]
        if isinstance(problem, Problem):  # a notice about the whole file has no cell
            self._reveal(next(iter(problem.rows), None), problem.column)

    def _reveal(self, row: int | None, column: int | None) -> None:
        """Go to a cell of the file, given by the file's row number and the column's index."""
        model = self._cells_model
        self.tabs.setCurrentWidget(self.cells)
        self.cells.setCurrentIndex(model.index(model.rows.index(row) if row else 0, column or 0))
        if column is not None:
            self.columns.scrollTo(self.columns.model().index(column, 0))

    def accept(self) -> None:
        """Import the stations and remember the mapping, unless the table has faults."""
        if self.reading and not self.reading.faults:
            self.imported = Imported.of(self.reading, self._kind, self._default_status)
            remember_mapping(self._kind, self.reading.table.headings, self.reading.mapping)
            super().accept()

    def done(self, result: int) -> None:
        """Stop reading before the dialog closes."""
        self._typing_timer.stop()
        self.jobs.shut_down()
        super().done(result)
