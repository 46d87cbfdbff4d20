"""The settings that turn land cover and buildings into heights."""

from typing import get_args

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHeaderView,
    QLineEdit,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.settings import ClutterLegend, Settings
from emcdesk.model.values import FieldError
from emcdesk.terrain.io.legends import CoverClass

_CLASS, _NAME, _HEIGHT = range(3)


class ClutterForm(QWidget):
    """The table ends in a blank row, for a class that it does not list."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._classes: dict[int, CoverClass] = {}
        self.legend = QComboBox()
        titles = (tr("Recognise by the file"), "ESA WorldCover", "CORINE", tr("Own classes"))
        for title, legend in zip(titles, get_args(ClutterLegend), strict=True):
            self.legend.addItem(title, legend)
        self.legend.setCurrentIndex(self.legend.findData(settings.clutter_legend))

        self.table = QTableWidget(0, 3)
        self.table.setHorizontalHeaderLabels([tr("Class"), tr("Land cover"), tr("Height, m")])
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.table.setWordWrap(False)
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        self._fill({str(n): f"{height:.10g}" for n, height in settings.clutter_heights_m.items()})
        self.table.cellChanged.connect(self._keep_a_blank_row)

        rows = QFormLayout(self)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.addRow(tr("Legend of the land cover"), self.legend)
        rows.addRow(self.table)
        self._labels = {
            "clutter_heights_m": tr("Clutter heights"),
            "storey_height_m": tr("Height of a storey, m"),
            "building_height_m": tr("Building of unknown height, m"),
        }
        self.numbers = {name: QLineEdit() for name in ("storey_height_m", "building_height_m")}
        for name, edit in self.numbers.items():
            edit.setPlaceholderText(f"{Settings.model_fields[name].default:g}")
            if name in settings.model_fields_set:
                edit.setText(f"{getattr(settings, name):.10g}")
            rows.addRow(self._labels[name], edit)

    def show_classes(self, classes: dict[int, CoverClass]) -> None:
        """What the user has typed stays."""
        if classes != self._classes:
            typed, self._classes = self._typed(), classes
            self._fill(typed)

    def applied_to(self, settings: Settings) -> Settings:
        """What is as it was stays as it was given, so that a result does not go stale."""
        legend = self.legend.currentData()
        wanted = {name: edit.text().strip() or None for name, edit in self.numbers.items()}
        try:
            new = settings.revised(
                clutter_legend=None if legend == "auto" else legend,
                clutter_heights_m=self._typed() or None,
                **wanted,
            )
        except FieldError as error:
            raise InputError(f"{self._labels[error.field.split('.')[0]]}: {error.cause}") from None
        was_set, is_set = ("building_height_m" in s.model_fields_set for s in (settings, new))
        return settings if dict(new) == dict(settings) and was_set == is_set else new

    def _text(self, row: int, column: int) -> str:
        item = self.table.item(row, column)
        return item.text().strip() if item else ""

    def _typed(self) -> dict[str, str]:
        """The heights that differ from the legend's."""
        usual = self._usual()
        rows = (
            (self._text(r, _CLASS), self._text(r, _HEIGHT)) for r in range(self.table.rowCount())
        )
        return {number: height for number, height in rows if height not in ("", usual.get(number))}

    def _usual(self) -> dict[str, str]:
        return {
            str(number): "" if each.usual_m is None else f"{each.usual_m:g}"
            for number, each in self._classes.items()
        }

    def _fill(self, typed: dict[str, str]) -> None:
        heights = self._usual() | typed
        names = {str(number): each.name for number, each in self._classes.items()}
        self.table.blockSignals(True)
        self.table.setRowCount(0)
        for number in sorted(heights, key=lambda number: number.zfill(6)):
            self._add_row(number, names.get(number), heights[number])
        self._add_row("", None, "")
        self.table.blockSignals(False)

    def _add_row(self, number: str, name: str | None, height: str) -> None:
        row = self.table.rowCount()
        self.table.insertRow(row)
        for column, text in enumerate((number, name or "", height)):
            item = QTableWidgetItem(text)
            if column == _NAME or (column == _CLASS and name is not None):
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsEditable)
            if column != _NAME:
                item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            self.table.setItem(row, column, item)

    def _keep_a_blank_row(self) -> None:
        if self._text(self.table.rowCount() - 1, _CLASS):
            self._add_row("", None, "")
