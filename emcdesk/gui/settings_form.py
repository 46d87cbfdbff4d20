"""The settings of a study as a form, and the dialog that changes them."""

import numpy as np
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from emcdesk.files.assignments import with_assignments
from emcdesk.gui.widgets import fault_label
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError, require_within
from emcdesk.model.language import tr
from emcdesk.model.settings import Polygons, Settings
from emcdesk.model.values import parse_number
from emcdesk.report.choices import choices_of

_Editor = QLineEdit | QComboBox | QCheckBox


def _labels() -> dict[str, tuple[str, str]]:
    """Each setting's label, and what a blank means. Those of clutter go with the terrain."""
    return {
        "area": (tr("Area: west, south, east, north"), tr("the whole coverage")),
        "step_m": (tr("Cell size, m"), tr("10 with clutter, else 100")),
        "profile_step_m": (tr("Profile step, m"), tr("the cell size, at least 30")),
        "wanted_model": (tr("Model of the wanted field"), ""),
        "delta_n": (tr("Refractivity gradient ΔN"), tr("from the map, else 45")),
        "n0": (tr("Surface refractivity N0"), tr("from the map, else 325")),
        "missing_terrain": (tr("Missing terrain"), ""),
        "location_reading": (tr("Reading of E(90,10)"), ""),
        "assume_buildings": (tr("Assume 30 m buildings without clutter"), ""),
        "frequency_rejection": (tr("Frequency rejection L(ΔF)"), ""),
        "selection": (tr("Selection of sources"), ""),
    }


def _area_text(area: Polygons) -> str:
    corners = np.array(area[0][0])
    if len(area) > 1 or len(area[0]) > 1 or any(len(set(axis)) > 2 for axis in corners.T):
        return tr("a polygon")
    return ", ".join(f"{degrees:.10g}" for degrees in (*corners.min(0), *corners.max(0)))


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
        text = f"{value:.10g}"
    return QLineEdit(text, placeholderText=blank)


def _text(editor: _Editor) -> str:
    if isinstance(editor, QCheckBox):
        return str(editor.isChecked())
    return str(editor.currentData()) if isinstance(editor, QComboBox) else editor.text()


class SettingsForm(QWidget):
    def __init__(self, settings: Settings, names: tuple[str, ...] = ()) -> None:
        """With all the settings unless some are named."""
        super().__init__()
        self.editors: dict[str, _Editor] = {}
        self.rows = QFormLayout(self)
        self.setMinimumWidth(620)
        self.rows.setContentsMargins(0, 0, 0, 0)
        for name, (label, blank) in _labels().items():
            if name in names or not names:
                self.editors[name] = _editor(name, settings, blank)
                self.rows.addRow(label, self.editors[name])
        self._at_first = {name: _text(editor) for name, editor in self.editors.items()}

    def assignments(self) -> list[str]:
        """KEY=VALUE for each setting that was changed."""
        texts = {name: _text(editor) for name, editor in self.editors.items()}
        return [f"{name}={text}" for name, text in texts.items() if text != self._at_first[name]]


def number_in(edit: QLineEdit, label: str, low: float, high: float) -> float:
    try:
        number = parse_number(edit.text())
    except ValueError as error:
        raise InputError(f"{label}: {error}") from None
    require_within(label, number, low, high)
    return number


class FormDialog(QDialog):
    """It stays open, and says why, until ``check`` raises no error."""

    def __init__(self, parent: QWidget, title: str, form: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.fault = fault_label()
        choices = QDialogButtonBox.StandardButton
        buttons = QDialogButtonBox(choices.Ok | choices.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for part in (form, self.fault, buttons):
            layout.addWidget(part)

    def check(self) -> None:
        raise NotImplementedError

    def accept(self) -> None:
        try:
            self.check()
        except CancelledError:
            pass
        except EmcdeskError as error:
            self.fault.setText(str(error))
        else:
            super().accept()


class SettingsDialog(FormDialog):
    def __init__(self, parent: QWidget, settings: Settings) -> None:
        self.form, self.settings = SettingsForm(settings), settings
        super().__init__(parent, tr("Settings of the study"), self.form)

    def check(self) -> None:
        self.settings = with_assignments(self.settings, self.form.assignments())
