"""The commands that make, open, change and save a study, with the questions that they ask."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMainWindow, QMessageBox

from emcdesk.engine.mitigation.choices import Scope
from emcdesk.files.itu_data import data_folder
from emcdesk.gui.conditions_panel import ProposalDialog
from emcdesk.gui.new_study import NewStudyDialog, ask_project_name, project_filter
from emcdesk.gui.settings_form import SettingsDialog
from emcdesk.gui.study import Study
from emcdesk.gui.widgets import show_error
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project

Answer = QMessageBox.StandardButton


class ProjectActions:
    def __init__(self, window: QMainWindow, study: Study) -> None:
        self._window, self._study = window, study

    def new(self) -> None:
        if self.may_discard() and (dialog := NewStudyDialog(self._window)).exec():
            self._study.open(dialog.path, dialog.warnings)

    def open(self, path: Path | None = None) -> None:
        folder = str(self._study.path.parent) if self._study.path else ""
        ask, title = QFileDialog.getOpenFileName, tr("Open a project")
        name = path or ask(self._window, title, folder, project_filter())[0]
        if name and self.may_discard():
            self._study.open(Path(name))

    def open_demo(self) -> None:
        if self.may_discard():
            self._study.open_demo(data_folder() / "demo")

    def edit_settings(self) -> None:
        project = self._study.project
        assert project
        if (dialog := SettingsDialog(self._window, project.settings)).exec():
            self._study.revise(project.revised(settings=dialog.settings), tr("change of settings"))

    def find_conditions(self, scope: Scope) -> None:
        def propose(found: Mitigation, mended: Project) -> None:
            dialog = ProposalDialog(self._window, found)
            dialog.accepted.connect(lambda: self._study.revise(mended, tr("change of measures")))
            dialog.open()

        self._study.mitigate(scope, propose)

    def cancel(self) -> None:
        self._study.jobs.cancel()
        self._window.statusBar().showMessage(tr("Cancelled."))

    def save(self, path: Path | None = None) -> bool:
        try:
            self._study.save(path)
        except InputError as error:
            show_error(self._window, str(error))
            return False
        self._window.statusBar().showMessage(tr("Saved {path}.", path=self._study.path))
        return True

    def save_as(self) -> None:
        if path := ask_project_name(self._window, self._study.path):
            self.save(path)

    def may_discard(self) -> bool:
        if not self._study.modified:
            return True
        question, choices = tr("Save the changes to the study?"), Answer.Save | Answer.Discard
        answer = QMessageBox.question(self._window, "emcdesk", question, choices | Answer.Cancel)
        return self.save() if answer == Answer.Save else answer == Answer.Discard
