"""The commands on the application: its details, its policy, deciding it, and taking the next."""

from PySide6.QtWidgets import QMainWindow

from emcdesk.gui.inputs.details_form import DetailsDialog
from emcdesk.gui.inputs.policy_dialog import PolicyDialog
from emcdesk.gui.shell.file_actions import FileActions
from emcdesk.gui.state.deciding import start_deciding
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import ask, run_dialog
from emcdesk.model.language import tr


class ApplicationActions:
    """Handles the commands on the application. Each may raise an error meant for the user."""

    def __init__(self, window: QMainWindow, study: OpenStudy, files: FileActions) -> None:
        self._window = window
        self._study = study
        self._files = files

    def edit_details(self) -> None:
        """Let the user edit who applied, under which number, when and for what."""
        project = self._study.present
        dialog = DetailsDialog(self._window, project.application)
        if run_dialog(dialog) and dict(dialog.details) != dict(project.application):
            revised = self._study.present.revised(application=dialog.details)
            self._study.revise(revised, tr("change of the application's details"))

    def edit_policy(self) -> None:
        """Let the user edit the policy. A change makes the decision stale."""
        policy = self._study.present.policy
        dialog = PolicyDialog(self._window, policy)
        if run_dialog(dialog) and dialog.policy != policy:
            revised = self._study.present.revised(policy=dialog.policy)
            self._study.revise(revised, tr("change of the policy"))

    def decide(self) -> None:
        """Start deciding the application. Ask first if that drops the expert's overrides."""
        earlier = self._study.present.decision
        if earlier and earlier.overrides:
            question = tr(
                "The decision has changes by the expert: {count}. Deciding again drops them.",
                count=len(earlier.overrides),
            )
            if ask(self._window, question, tr("Decide again")) is None:
                return
        start_deciding(self._study)

    def take_next(self) -> None:
        """Put a new application on top of the decided one, and open that as a new project."""
        from emcdesk.gui.inputs.next_application import NextApplicationDialog  # slow to import

        assert self._study.path
        dialog = NextApplicationDialog(self._window, self._study.present, self._study.path)
        if run_dialog(dialog):
            self._files.open_new(dialog.project, dialog.path, dialog.warnings)
