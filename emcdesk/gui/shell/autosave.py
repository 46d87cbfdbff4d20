"""Guards the open project against a second window and against a crash."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from emcdesk.files.project.document import load_project
from emcdesk.files.project.editing import Editing, open_elsewhere
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import ask
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError
from emcdesk.model.language import tr

_PAUSE_AFTER_EDIT_MS = 500


class LockAndAutosave(QObject):
    """It holds the project's lock, and keeps a copy of each edit until that is saved."""

    def __init__(self, window: QWidget, study: OpenStudy) -> None:
        super().__init__(window)
        self._window, self._study = window, study
        self._editing: Editing | None = None
        self._has_copy = False
        self.jobs = Jobs(self)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_AFTER_EDIT_MS)
        self._pause.timeout.connect(self._keep)
        study.changed.connect(self._pause.start)

    def warn_of_others(self, path: Path) -> None:
        """Raises ``CancelledError`` if another window has the project and the user leaves it so."""
        warning = None if self.holds(path) else open_elsewhere(path)
        if warning and ask(self._window, warning, tr("Go on anyway")) is None:
            raise CancelledError

    def take(self, path: Path) -> None:
        self.release()
        self._editing = Editing(path)
        self._editing.take_over()

    def holds(self, path: Path) -> bool:
        return self._editing is not None and self._editing.path == path.resolve()

    def offer_recovery(self) -> None:
        """Recovered work comes as an edit, which can be undone."""
        editing, study = self._editing, self._study
        if not editing or not (since := editing.unsaved_since):
            return
        question = tr(
            "Changes of {time} were not saved. Recover them?", time=f"{since:%Y-%m-%d %H:%M}"
        )
        answer = ask(self._window, question, tr("Recover"), tr("Discard"))
        if answer == 0:
            recovered = wait_for(
                self._window,
                tr("Opening the project"),
                lambda _: load_project(editing.autosave_path, study.warnings.append),
            )
            study.revise(recovered, tr("recovery of changes"))
        elif answer == 1:
            editing.forget_unsaved()

    def _keep(self) -> None:
        editing, project = self._editing, self._study.project
        if editing and project and self._study.edited:
            self._has_copy = True
            self.jobs.start(lambda _: editing.autosave(project), lambda _: None)
        elif editing and self._has_copy:
            self._has_copy = False
            self.jobs.shut_down()
            editing.forget_unsaved()

    def release(self) -> None:
        self._pause.stop()
        self.jobs.shut_down()
        if self._editing:
            self._editing.close()
        self._editing, self._has_copy = None, False
