"""The settings of a study as a form, and the dialog that changes them."""

import re

import numpy as np
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QWidget,
)

from emcdesk.files.base.text import Warn
from emcdesk.files.project.assignments import with_assignments
from emcdesk.files.tables.doubts import looks_swapped, median_place
from emcdesk.gui.widgets.file_pickers import ask_file, gis_filter
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError
from emcdesk.model.language import decimal_mark, format_number, tr
from emcdesk.model.messages import message_of, placed
from emcdesk.model.project import Project
from emcdesk.model.settings import LOCATION_PCTS, Polygons, Settings
from emcdesk.model.values import FieldError
from emcdesk.report.tables.labels import LAYER_OF_SETTING, choices_of, setting_titles

_Editor = QLineEdit | QComboBox | QCheckBox


def _placeholders() -> dict[str, str]:
    """Return what a blank field means, by the setting's name."""
    defaults = {
        name: format_number(value) for name, value in Settings() if isinstance(value, int | float)
    }
    return defaults | {
        "area": tr("in degrees; blank is the whole coverage"),
        "step_m": tr("10 with clutter, else 100"),
        "profile_step_m": tr("the cell size, at least 30"),
        "delta_n": tr("from the map, else 45"),
        "n0": tr("from the map, else 325"),
    }


def _area_text(area: Polygons) -> str:
    """Return an area as its four bounds if it is a box, and otherwise as "a polygon"."""
    corners = np.array(area[0][0])
    if len(area) > 1 or len(area[0]) > 1 or any(len(set(axis)) > 2 for axis in corners.T):
        return tr("a polygon")
    bounds = [format_number(degrees, ".10g") for degrees in (*corners.min(0), *corners.max(0))]
    return ("; " if decimal_mark() == "," else ", ").join(bounds)


def _make_editor(name: str, settings: Settings, placeholder: str) -> _Editor:
    value = getattr(settings, name)
    if isinstance(value, bool):
        box = QCheckBox()
        box.setChecked(value)
        return box
    choices = choices_of(Settings, name)
    if name == "location_pct":
        choices = {pct: str(pct) for pct in LOCATION_PCTS}
    if choices:
        choice = QComboBox()
        for option, word in choices.items():
            choice.addItem(word, option)
        choice.setCurrentIndex(list(choices).index(value))
        return choice
    if name not in settings.model_fields_set or value is None:
        text = ""
    elif name == "area":
        text = _area_text(value)
    else:
        text = format_number(value, ".10g")
    return QLineEdit(text, placeholderText=placeholder)


def _text_of(editor: _Editor) -> str:
    """Return an editor's value as it would be typed after KEY= on the command line."""
    if isinstance(editor, QCheckBox):
        return str(editor.isChecked())
    return str(editor.currentData()) if isinstance(editor, QComboBox) else editor.text()


class SettingsForm(QWidget):
    """Edits the settings of a study, with a row for each."""

    def __init__(self, settings: Settings, names: tuple[str, ...] = ()) -> None:
        """Make rows for the settings named, or else for all that do not go with the terrain."""
        super().__init__()
        self.editors: dict[str, _Editor] = {}
        self.rows = QFormLayout(self)
        self.setMinimumWidth(720)
        self.rows.setContentsMargins(0, 0, 0, 0)
        for name, title in setting_titles().items():
            is_shown = (name in names) if names else (name not in LAYER_OF_SETTING)
            if is_shown:
                self.editors[name] = _make_editor(name, settings, _placeholders().get(name, ""))
                self.rows.addRow(title, self._editor_row(name))
        self._initial_texts = {name: _text_of(editor) for name, editor in self.editors.items()}

    def _editor_row(self, name: str) -> QHBoxLayout:
        row = QHBoxLayout()
        editor = self.editors[name]
        row.addWidget(editor)
        if name == "area" and isinstance(editor, QLineEdit):
            button = QPushButton(tr("Polygon…"), autoDefault=False)
            row.addWidget(button)
            button.clicked.connect(lambda: self._ask_for_polygon(editor))
        return row

    def _ask_for_polygon(self, editor: QLineEdit) -> None:
        if path := ask_file(self, tr("Study area"), gis_filter()):
            editor.selectAll()
            editor.insert(str(path))  # as if typed

    def applied_to(self, project: Project, warn: Warn | None = None) -> Project:
        """Return the project with the settings that were changed in the form.

        An error names the setting by its title. ``warn`` gets the remarks on an area's file.
        """
        settings = project.settings
        for name, editor in self.editors.items():
            text = _text_of(editor)
            if text == self._initial_texts[name]:
                continue
            try:
                settings = with_assignments(settings, [f"{name}={_with_semicolons(text)}"], warn)
                if name == "area":
                    _refuse_swapped(settings.area, project)
            except InputError as error:
                title = setting_titles()[name].partition(":")[0]  # without the hint on its form
                raise InputError(placed(title, _cause_of(error))) from None
        return project.revised(settings=settings)


def _cause_of(error: InputError) -> str:
    """Return why a setting was refused, without the key that the error puts before it."""
    refusal = error.__context__
    return refusal.cause if isinstance(refusal, FieldError) else message_of(error)


def _with_semicolons(text: str) -> str:
    """Separate four bounds by semicolons, and return any other text as it is.

    Bounds with decimal commas may have been typed with only spaces between them.
    """
    bounds = [word.rstrip(",;") for word in text.split()]
    is_box = len(bounds) == 4 and all(re.fullmatch(r"-?\d+([.,]\d+)?", bound) for bound in bounds)
    return ";".join(bounds) if is_box else text


def _refuse_swapped(area: Polygons | None, project: Project) -> None:
    """Raise an error if the area's longitudes and latitudes seem to be swapped."""
    if area:
        lon, lat = np.mean(area[0][0][:-1], axis=0)
        if looks_swapped(lat, lon, median_place(project.sectors)):
            raise InputError(
                tr("it is far from the sectors. Give each longitude before its latitude.")
            )


class SettingsDialog(FormDialog):
    """Changes a study's settings.

    Once it is accepted, ``project`` is the revised project and ``warnings`` has the remarks on it.
    """

    def __init__(self, parent: QWidget, project: Project) -> None:
        self.form = SettingsForm(project.settings)
        self.project = project
        self.warnings: list[str] = []
        super().__init__(parent, tr("Settings of the study"), self.form)

    def check(self) -> None:
        """Apply the form to the project, which raises an error for a value that is refused."""
        self.warnings.clear()
        self.project = self.form.applied_to(self.project, self.warnings.append)
