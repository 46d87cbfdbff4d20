"""The field for the file in which a new project is saved."""

from itertools import chain, count
from pathlib import Path

from emcdesk.files.project.document import SUFFIX
from emcdesk.gui.widgets.file_pickers import PathField, ask_new_file, project_filter
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed


class ProjectNameField(PathField):
    """Takes the name of a new project, and can propose one that no file has."""

    def __init__(self) -> None:
        super().__init__(tr("Save the project as"), choose=self._ask)
        self._proposed = ""

    def _ask(self) -> Path | None:
        suggested = Path(self.edit.text() or SUFFIX)
        return ask_new_file(self, tr("Save the project"), suggested, project_filter())

    def propose(self, folder: Path, stem: str) -> None:
        """Fill in an unused name in a folder, unless the user has given a name."""
        if self.edit.text() in ("", self._proposed):
            stems = chain([stem], (f"{stem}-{number}" for number in count(2)))
            paths = (folder / f"{name}{SUFFIX}" for name in stems)
            self.take([next(path for path in paths if not path.exists())])
            self._proposed = self.edit.text()

    def path(self) -> Path:
        """Return the name with a project's suffix, or raise an ``InputError`` if it is blank."""
        if not (text := self.edit.text().strip()):
            raise InputError(placed(self.title, tr("a value is required.")))
        return Path(text.removesuffix(SUFFIX) + SUFFIX).expanduser()
