"""The dialog that asks where terrain is downloaded from, and where it is put."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QFormLayout, QLineEdit, QWidget

from emcdesk.files.project.targets import require_writable_folder
from emcdesk.gui.widgets.file_pickers import PathField, ask_folder
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed


class DownloadPlacesDialog(FormDialog):
    """Asks for a mirror and a folder. Once it is accepted, they are ``mirror`` and ``folder``."""

    def __init__(self, parent: QWidget, folder: Path, mirror: str) -> None:
        self.folder = folder
        self.mirror = mirror
        form = QWidget()
        self.address = QLineEdit(mirror, placeholderText=tr("none: the collections' own servers"))
        choose = partial(ask_folder, parent, tr("Folder"))
        self.place = PathField(tr("Folder"), choose=choose, button=tr("Folder…"))
        self.place.take([folder])
        rows = QFormLayout(form)
        rows.addRow(tr("Address of a mirror"), self.address)
        rows.addRow(self.place.title, self.place)
        form.setMinimumWidth(600)
        super().__init__(parent, tr("Download of terrain"), form)

    def check(self) -> None:
        """Require a folder that can be written. A relative one lies beside the former folder."""
        if not (paths := self.place.paths()):
            raise InputError(placed(self.place.title, tr("a value is required.")))
        folder = self.folder.parent / paths[0]
        require_writable_folder(folder)
        self.folder = folder
        self.mirror = self.address.text().strip()
