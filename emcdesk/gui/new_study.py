"""The dialog that makes a project from station tables and terrain."""

from itertools import pairwise
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QLineEdit, QToolButton, QWidget

from emcdesk.engine.create import StudyFiles, create_project
from emcdesk.files.project import SUFFIX, save_new_project
from emcdesk.gui.settings_form import FormDialog, SettingsForm
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.settings import Settings

_BETWEEN_PATHS = " | "


def ask_project_name(parent: QWidget, suggested: Path | None = None) -> Path | None:
    dialog = QFileDialog(parent, tr("Save the project"), str(suggested or ""), project_filter())
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(SUFFIX)
    return Path(dialog.selectedFiles()[0]) if dialog.exec() else None


def project_filter() -> str:
    return tr("Projects of emcdesk") + f" (*{SUFFIX})"


class PathField(QWidget):
    def __init__(self, *, several: bool = False, new: bool = False, optional: bool = False) -> None:
        super().__init__()
        self._several, self._new, self.optional = several, new, optional
        self.edit = QLineEdit(placeholderText=tr("optional") if optional else "")
        browse = QToolButton()
        browse.setText("…")
        browse.clicked.connect(self._browse)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.edit)
        layout.addWidget(browse)

    def paths(self) -> list[Path]:
        names = self.edit.text().split(_BETWEEN_PATHS.strip())
        return [Path(name.strip().strip('"')).expanduser() for name in names if name.strip()]

    def _browse(self) -> None:
        if self._new:
            names = [str(ask_project_name(self) or "")]
        elif self._several:
            names = QFileDialog.getOpenFileNames(self)[0]
        else:
            names = [QFileDialog.getOpenFileName(self)[0]]
        if any(names):
            self.edit.setText(_BETWEEN_PATHS.join(names))


class NewStudyDialog(FormDialog):
    """Once it is accepted, the project is saved as ``path``."""

    def __init__(self, parent: QWidget) -> None:
        self.path = Path()
        self.warnings: list[str] = []
        self.form = SettingsForm(Settings(), ("area", "step_m"))
        self.fields = {
            tr("TV stations"): PathField(),
            tr("Base stations"): PathField(),
            tr("Ground heights (DEM)"): PathField(several=True),
            tr("Land cover"): PathField(several=True, optional=True),
            tr("Water"): PathField(optional=True),
            tr("Save the project as"): PathField(new=True),
        }
        for row, (label, field) in enumerate(self.fields.items()):
            self.form.rows.insertRow(row, label, field)
        super().__init__(parent, tr("New study"), self.form)
        chain = [*(field.edit for field in self.fields.values()), *self.form.editors.values()]
        for before, after in pairwise(chain):
            self.setTabOrder(before, after)
        chain[0].setFocus()

    def check(self) -> None:
        for label, field in self.fields.items():
            if not field.paths() and not field.optional:
                raise InputError(f"{label}: {tr('a value is required.')}")
        tv, bs, dem, clutter, water, names = (field.paths() for field in self.fields.values())
        files = StudyFiles(tv[0], bs[0], dem, clutter, water[0] if water else None)
        self.path = names[0].with_name(names[0].name.removesuffix(SUFFIX) + SUFFIX)
        self.warnings.clear()
        project = create_project(files, self.form.assignments(), self.warnings.append)
        save_new_project(project, self.path, self.warnings.append)
