"""Guards the open project against a second window and against a crash."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from emcdesk.files.project.document import load_project
from emcdesk.files.project.editing import ProjectLock, open_elsewhere_warning
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import ask
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError
from emcdesk.model.language import tr

_PAUSE_AFTER_EDIT_MS = 500


class LockAndAutosave(QObject):
    """Holds the project's lock, and keeps a copy of the edited project until it is saved."""

    def __init__(self, window: QWidget, study: OpenStudy) -> None:
        super().__init__(window)
        self._window = window
        self._study = study
        self._editing: ProjectLock | None = None
        self._has_autosave = False
        self.jobs = Jobs(self)
        self._autosave_timer = QTimer(self, singleShot=True, interval=_PAUSE_AFTER_EDIT_MS)
        self._autosave_timer.timeout.connect(self._update_autosave)
        study.changed.connect(self._autosave_timer.start)

    def confirm_if_open_elsewhere(self, path: Path) -> None:
        """Ask whether to go on if another window has the project. "No" is a ``CancelledError``."""
        warning = None if self.holds(path) else open_elsewhere_warning(path)
        if warning and ask(self._window, warning, tr("Go on anyway")) is None:
            raise CancelledError

    def acquire(self, path: Path) -> None:
        """Release the present lock and take that of a project, even from another window."""
        self.release()
        self._editing = ProjectLock(path)
        self._editing.take_over()

    def holds(self, path: Path) -> bool:
        """Return whether this is the project whose lock was last acquired."""
        return self._editing is not None and self._editing.path == path.resolve()

    def offer_recovery(self) -> None:
        """Offer any work that a crash left unsaved. It comes back as an edit that can be undone."""
        editing = self._editing
        unsaved_since = editing.unsaved_since if editing else None
        if not (editing and unsaved_since):
            return
        question = tr(
            "Changes of {time} were not saved. Recover them?",
            time=f"{unsaved_since:%Y-%m-%d %H:%M}",
        )
        answer = ask(self._window, question, tr("Recover"), tr("Discard"))
        if answer == 0:
            recovered = wait_for(
                self._window,
                tr("Opening the project"),
                lambda _: load_project(editing.autosave_path, self._study.warnings.append),
            )
            if self._study.file and (edited_from := editing.edited_from()):
                self._study.file.known_content = edited_from
            self._study.revise(recovered, tr("recovery of changes"))
        elif answer == 1:
            editing.forget_unsaved()

    def _update_autosave(self) -> None:
        """Write the copy of an edited project, or delete it once the project equals its file."""
        editing = self._editing
        project = self._study.project
        if editing and project and self._study.edited:
            self._has_autosave = True
            edited_from = self._study.file.known_content if self._study.file else None
            self.jobs.start(lambda _: editing.autosave(project, edited_from), lambda _: None)
        elif editing and self._has_autosave:
            self._has_autosave = False
            self.jobs.shut_down()
            editing.forget_unsaved()

    def release(self) -> None:
        """Give up the lock, and delete this window's copy of unsaved work."""
        self._autosave_timer.stop()
        self.jobs.shut_down()
        if self._editing:
            self._editing.close()
        self._editing = None
        self._has_autosave = False
