"""The form for the settings that turn land cover and buildings into heights."""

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

from emcdesk.gui.widgets.basic import plain_label
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.settings import Settings
from emcdesk.model.values import FieldError
from emcdesk.report.tables.labels import choices_of
from emcdesk.terrain.io.legends import CoverClass

_CLASS, _NAME, _HEIGHT = range(3)


def choice_of(name: str, settings: Settings) -> QComboBox:
    """Return a list to choose a setting from, whose first entry leaves the choice to the files."""
    choice = QComboBox()
    for option, word in choices_of(Settings, name).items():
        title = tr("Recognise by the file") if option == "auto" else word[0].upper() + word[1:]
        choice.addItem(title, option)
    choice.setCurrentIndex(choice.findData(getattr(settings, name)))
    return choice


def chosen(choice: QComboBox) -> str | None:
    """Return the value in a list that ``choice_of`` made, or None for the default."""
    return str(choice.currentData()) if choice.currentIndex() else None


class ClutterForm(QWidget):
    """Edits the land cover's legend and heights, the kind of the DEM, and building heights.

    The table ends in a blank row, where the user can add a class that it does not list.
    """

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._classes: dict[int, CoverClass] = {}
        self.legend = choice_of("clutter_legend", settings)
        self.legend_note = plain_label()
        self.dem_kind = choice_of("dem_kind", settings)

        self.table = QTableWidget(0, 3)
        self.table.setHorizontalHeaderLabels([tr("Class"), tr("Land cover"), tr("Height, m")])
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.table.setWordWrap(False)
        header = self.table.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        self._fill({str(n): f"{height:.10g}" for n, height in settings.clutter_heights_m.items()})
        self.table.cellChanged.connect(self._ensure_blank_row)

        rows = QFormLayout(self)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.addRow(tr("Legend of the land cover"), self.legend)
        rows.addRow(self.legend_note)
        rows.addRow(self.table)
        rows.addRow(tr("What the DEM shows"), self.dem_kind)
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
        """List the classes of the land cover, and keep the heights that the user has typed."""
        if classes != self._classes:
            typed = self._typed_heights()
            self._classes = classes
            self._fill(typed)

    def applied_to(self, settings: Settings) -> Settings:
        """Return the settings with the form's values.

        If nothing has changed, the same object is returned, so that a result does not go stale.
        """
        numbers = {name: edit.text().strip() or None for name, edit in self.numbers.items()}
        try:
            new = settings.revised(
                clutter_legend=chosen(self.legend),
                dem_kind=chosen(self.dem_kind),
                clutter_heights_m=self._typed_heights() or None,
                **numbers,
            )
        except FieldError as error:
            label = self._labels[error.field.split(".")[0]]
            raise InputError(placed(label, error.cause)) from None
        was_set = "building_height_m" in settings.model_fields_set
        is_set = "building_height_m" in new.model_fields_set
        return settings if dict(new) == dict(settings) and was_set == is_set else new

    def _cell_text(self, row: int, column: int) -> str:
        item = self.table.item(row, column)
        return item.text().strip() if item else ""

    def _typed_heights(self) -> dict[str, str]:
        """Return the heights in the table that differ from the legend's, by class number."""
        legend_heights = self._legend_heights()
        rows = (
            (self._cell_text(row, _CLASS), self._cell_text(row, _HEIGHT))
            for row in range(self.table.rowCount())
        )
        return {
            number: height
            for number, height in rows
            if height not in ("", legend_heights.get(number))
        }

    def _legend_heights(self) -> dict[str, str]:
        return {
            str(number): "" if cover_class.usual_m is None else f"{cover_class.usual_m:g}"
            for number, cover_class in self._classes.items()
        }

    def _fill(self, typed: dict[str, str]) -> None:
        heights = self._legend_heights() | typed
        names = {str(number): cover_class.name for number, cover_class in self._classes.items()}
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

    def _ensure_blank_row(self) -> None:
        if self._cell_text(self.table.rowCount() - 1, _CLASS):
            self._add_row("", None, "")
