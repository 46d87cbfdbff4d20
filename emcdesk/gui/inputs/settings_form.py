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

from emcdesk.files.project.assignments import with_assignments
from emcdesk.files.tables.doubts import looks_swapped, middle
from emcdesk.gui.widgets.file_pickers import ask_file, gis_filter
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError
from emcdesk.model.language import decimal_mark, figure, tr
from emcdesk.model.project import Project
from emcdesk.model.settings import Polygons, Settings
from emcdesk.report.tables.labels import LAYER_OF_SETTING, choices_of, setting_titles

_Editor = QLineEdit | QComboBox | QCheckBox


def _blanks() -> dict[str, str]:
    """What a blank means."""
    return {
        "area": tr("in degrees; blank is the whole coverage"),
        "step_m": tr("10 with clutter, else 100"),
        "profile_step_m": tr("the cell size, at least 30"),
        "delta_n": tr("from the map, else 45"),
        "n0": tr("from the map, else 325"),
    }


def _area_text(area: Polygons) -> str:
    corners = np.array(area[0][0])
    if len(area) > 1 or len(area[0]) > 1 or any(len(set(axis)) > 2 for axis in corners.T):
        return tr("a polygon")
    bounds = [figure(degrees, ".10g") for degrees in (*corners.min(0), *corners.max(0))]
    return ("; " if decimal_mark() == "," else ", ").join(bounds)


def _editor(name: str, settings: Settings, blank: str) -> _Editor:
    value = getattr(settings, name)
    if isinstance(value, bool):
        box = QCheckBox()
        box.setChecked(value)
        return box
    if choices := choices_of(Settings, name):
        choice = QComboBox()
        for each, word in choices.items():
            choice.addItem(word, each)
        choice.setCurrentText(choices[value])
        return choice
    if name not in settings.model_fields_set or value is None:
        text = ""
    elif name == "area":
        text = _area_text(value)
    else:
        text = figure(value, ".10g")
    return QLineEdit(text, placeholderText=blank)


def _text(editor: _Editor) -> str:
    if isinstance(editor, QCheckBox):
        return str(editor.isChecked())
    return str(editor.currentData()) if isinstance(editor, QComboBox) else editor.text()


class SettingsForm(QWidget):
    def __init__(self, settings: Settings, names: tuple[str, ...] = ()) -> None:
        """Unless some are named, it has all the settings but those that go with the terrain."""
        super().__init__()
        self.editors: dict[str, _Editor] = {}
        self.rows = QFormLayout(self)
        self.setMinimumWidth(720)
        self.rows.setContentsMargins(0, 0, 0, 0)
        for name, title in setting_titles().items():
            if name in names if names else name not in LAYER_OF_SETTING:
                self.editors[name] = _editor(name, settings, _blanks().get(name, ""))
                self.rows.addRow(title, self._with_button(name))
        self._at_first = {name: _text(editor) for name, editor in self.editors.items()}

    def _with_button(self, name: str) -> QHBoxLayout:
        row, editor = QHBoxLayout(), self.editors[name]
        row.addWidget(editor)
        if name == "area" and isinstance(editor, QLineEdit):
            row.addWidget(button := QPushButton(tr("Polygon…"), autoDefault=False))
            button.clicked.connect(lambda: self._ask_for_polygon(editor))
        return row

    def _ask_for_polygon(self, editor: QLineEdit) -> None:
        if path := ask_file(self, tr("Study area"), gis_filter()):
            editor.selectAll()
            editor.insert(str(path))  # as if typed

    def applied_to(self, project: Project) -> Project:
        """With each setting that was changed. A fault names the setting as the form does."""
        settings = project.settings
        for name, editor in self.editors.items():
            if (text := _text(editor)) == self._at_first[name]:
                continue
            try:
                settings = with_assignments(settings, [f"{name}={_parted(text)}"])
                if name == "area":
                    _refuse_swapped(settings.area, project)
            except InputError as error:
                cause = str(error).removeprefix(
                    tr('Setting "{name}": {cause}', name=name, cause="")
                )
                raise InputError(f"{setting_titles()[name].split(':')[0]}: {cause}") from None
        return project.revised(settings=settings)


def _parted(text: str) -> str:
    """Four bounds with decimal commas may have only spaces between them."""
    bounds = [word.rstrip(",;") for word in text.split()]
    is_box = len(bounds) == 4 and all(re.fullmatch(r"-?\d+([.,]\d+)?", b) for b in bounds)
    return ";".join(bounds) if is_box else text


def _refuse_swapped(area: Polygons | None, project: Project) -> None:
    if area:
        lon, lat = np.mean(area[0][0][:-1], axis=0)
        if looks_swapped(lat, lon, middle(project.sectors)):
            raise InputError(
                tr("it is far from the sectors. Give each longitude before its latitude.")
            )


class SettingsDialog(FormDialog):
    def __init__(self, parent: QWidget, project: Project) -> None:
        self.form, self.project = SettingsForm(project.settings), project
        super().__init__(parent, tr("Settings of the study"), self.form)

    def check(self) -> None:
        self.project = self.form.applied_to(self.project)
