"""The import dialog's editors: what each column is read as, and values for the missing ones."""

from collections.abc import Iterable, Mapping
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHeaderView,
    QLineEdit,
    QScrollArea,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from emcdesk.files.tables.columns import ColumnUse
from emcdesk.files.tables.kinds import (
    StationKind,
    model_columns,
    quantity_label,
    target_labels,
    targets,
)
from emcdesk.files.tables.problems import column_name
from emcdesk.files.tables.reading import TableReading
from emcdesk.files.tables.units import is_power, unit_labels
from emcdesk.model.language import tr

_PAIRS = ("lat/lon", "lon/lat", "tx_mhz/rx_mhz", "rx_mhz/tx_mhz")  # two values in one cell
_PAIRS_OF_HEIGHTS = ("height_m/above_roof_m", "above_roof_m/height_m", "height_m/altitude_m")
_UNDECIDED = "?"
_WITHOUT_DEFAULT = ("id", "lat", "lon")


class OptionBox(QComboBox):
    """A drop-down list of values with labels, which ignores the mouse wheel."""

    def __init__(self, options: Mapping[str, str], current: str = "") -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(self.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setStyleSheet("combobox-popup: 0")
        self.setMaxVisibleItems(20)
        self.offer(options, current)

    def offer(self, options: Mapping[str, str], current: str = "") -> None:
        """List the labels of ``options``, and choose the value ``current`` or else the first."""
        self.clear()
        for value, label in options.items():
            self.addItem(label, value)
        self.setCurrentIndex(max(self.findData(current), 0))

    def showPopup(self) -> None:
        """Open the list wide enough for its labels."""
        self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 30, 600))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Let the wheel scroll the surrounding list, so that no choice changes unnoticed."""
        event.ignore()


class ColumnsEditor(QTableWidget):
    """Has a row for each column of the file, to choose what it is read as and in which unit."""

    chosen = Signal(int, str)  # the column, and its use as TableMapping.columns takes it

    def __init__(self, kind: StationKind) -> None:
        super().__init__(0, 3)
        self._labels = {"": tr("— not used —")} | {
            name: quantity_label(name) for name in targets(kind)
        }
        self._headings: tuple[str, ...] = ()
        self.uses: list[tuple[OptionBox, OptionBox]] = []
        self.setHorizontalHeaderLabels([tr("Column of the file"), tr("Read as"), tr("Unit")])
        self.verticalHeader().hide()
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setSelectionMode(self.SelectionMode.NoSelection)
        self.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(1, 190)
        self.setColumnWidth(2, 84)

    def show_reading(self, reading: TableReading) -> None:
        """Show how each column has been read."""
        if reading.table.headings != self._headings:
            self._headings = reading.table.headings
            self._make_rows(reading)
        for column, (target, unit) in enumerate(self.uses):
            use = reading.uses.get(column, ColumnUse(""))
            pairs = [pair for pair in (*_PAIRS, *_PAIRS_OF_HEIGHTS, use.target) if "/" in pair]
            options = self._labels | {
                pair: quantity_label(pair)
                for pair in pairs
                if set(pair.split("/")) <= self._labels.keys()
            }
            if column in reading.undecided:
                options = {_UNDECIDED: tr("— choose —")} | options
                use = ColumnUse(_UNDECIDED)
            if not target.view().isVisible():
                target.offer(options, use.target)
            units = use.units
            labels = unit_labels()
            lacks_unit = units and is_power(use.target) and not use.unit
            unknown = {"": "?"} if lacks_unit else {}
            unit.offer(unknown | {name: labels.get(name, name) for name in units}, use.unit or "")
            unit.setEnabled(len(units) > 1)

    def _make_rows(self, reading: TableReading) -> None:
        self.setRowCount(0)
        self.setRowCount(len(self._headings))
        self.uses = [(OptionBox({}), OptionBox({})) for _ in self._headings]
        for column, (target, unit) in enumerate(self.uses):
            self.setItem(column, 0, QTableWidgetItem(column_name(reading.table, column)))
            self.setCellWidget(column, 1, target)
            self.setCellWidget(column, 2, unit)
            target.activated.connect(partial(self._choose, column, False))
            unit.activated.connect(partial(self._choose, column, True))
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def _choose(self, column: int, with_unit: bool, _: int) -> None:
        target, unit = (choice.currentData() for choice in self.uses[column])
        if target != _UNDECIDED:
            self.chosen.emit(column, str(ColumnUse(target, unit if with_unit else None)))


class DefaultsEditor(QScrollArea):
    """Asks for a value for each missing column, and for any other that the user adds."""

    changed = Signal()

    def __init__(self, kind: StationKind) -> None:
        super().__init__(widgetResizable=True)
        self.lines: dict[str, QLineEdit] = {}
        self._labels = target_labels()
        page = QWidget()
        self._form = QFormLayout(page)
        others = {
            name: self._labels[name] for name in model_columns(kind) if name not in _WITHOUT_DEFAULT
        }
        self.more = OptionBox({"": tr("Add a value for…")} | others)
        self.more.activated.connect(self._add_chosen)
        self._form.addRow(self.more)
        self.setWidget(page)

    def values(self) -> dict[str, str]:
        """Return the texts that have been typed, by column. Blank ones are left out."""
        return {
            name: line.text().strip() for name, line in self.lines.items() if line.text().strip()
        }

    def ask_for(self, names: Iterable[str]) -> None:
        """Add a line for each of these columns that has none and can take a default."""
        for name in names:
            if name not in self.lines and name not in _WITHOUT_DEFAULT and name in self._labels:
                self.lines[name] = QLineEdit()
                self.lines[name].textEdited.connect(self.changed)
                self._form.insertRow(
                    self._form.rowCount() - 1, self._labels[name], self.lines[name]
                )

    def fill(self, values: Mapping[str, str]) -> None:
        """Show these values, and blank the other lines."""
        self.ask_for(values)
        for name, line in self.lines.items():
            line.setText(values.get(name, ""))

    def _add_chosen(self) -> None:
        if name := self.more.currentData():
            self.ask_for([name])
            self.more.setCurrentIndex(0)
            self.lines[name].setFocus()
