"""One step of undo in the history of a study."""

from collections.abc import Callable

from PySide6.QtGui import QUndoCommand

from emcdesk.model.project import Project


class Revision(QUndoCommand):
    """One step of undo, which replaces the whole project."""

    def __init__(self, set_project: Callable[[Project], None], old: Project, new: Project) -> None:
        super().__init__()
        self._set_project = set_project
        self._old = old
        self.new = new

    def undo(self) -> None:
        """Bring the old project back."""
        self._set_project(self._old)

    def redo(self) -> None:
        """Put the new project in place. Qt also calls this when the step is first made."""
        self._set_project(self.new)


class GrowingRevision(Revision):
    """A step that a running job has already made, and to which it adds by changing ``new``."""

    is_pushed = False

    def redo(self) -> None:
        """Put the new project in place, except for the first time, when it is there already."""
        if self.is_pushed:
            super().redo()
        self.is_pushed = True
