"""The dialog that puts the next application on top of a decided one, as a new project."""

from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QWidget

from emcdesk.engine.decision.applying import with_application_tables
from emcdesk.engine.decision.next_application import granted
from emcdesk.files.project.document import SUFFIX, require_free_name
from emcdesk.files.project.targets import require_writable_folder
from emcdesk.gui.inputs.application_field import ApplicationField
from emcdesk.gui.inputs.project_name import ProjectNameField
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project


class NextApplicationDialog(FormDialog):
    """Asks for the next application's file, and for the name of its project.

    Once it is accepted, ``project`` is to be saved as ``path``.
    Making the dialog raises an ``InputError`` if the present application is not decided.
    """

    def __init__(self, parent: QWidget, project: Project, present_path: Path) -> None:
        self._granted = granted(project)
        self._present_path = present_path
        self.project = project
        self.path = Path(SUFFIX)
        self.warnings: list[str] = []
        self.application = ApplicationField()
        self.name = ProjectNameField()
        advice = tr(
            "The permitted stations become planned ones and keep their conditions. The next "
            "application is decided on top of them, in a new project. This project stays as it is."
        )
        form = QWidget()
        form.setMinimumWidth(800)
        rows = QFormLayout(form)
        rows.addRow(plain_label(advice))
        self.application.add_to(rows, rows.rowCount())
        rows.addRow(self.name.title, self.name)
        super().__init__(parent, tr("Next application"), form)
        self.application.changed.connect(self._propose_name)

    def _propose_name(self) -> None:
        self.fault.clear()
        if paths := self.application.paths():
            self.name.propose(self._present_path.parent, paths[0].stem)

    def check(self) -> None:
        """Make the new project, and check that it can be saved under its name."""
        imported = self.application.table()
        details = self.application.details.details()
        self.path = self.name.path()
        if self.path.resolve() == self._present_path.resolve():
            raise InputError(tr("Choose another name, so that the decided project is kept."))
        require_free_name(self.path)
        require_writable_folder(self.path.parent)
        project = wait_for(
            self,
            tr("Reading the terrain"),
            lambda _: with_application_tables(self._granted, [imported], details),
        )
        self.project = project.revised(application=details)  # a guess that was deleted stays so
        self.warnings = imported.warnings
