"""Lets the user name files: in a dialog, by typing, or by dropping them."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QLineEdit, QPushButton, QWidget

from emcdesk.files.project.document import SUFFIX
from emcdesk.gui.state import preferences
from emcdesk.model.language import tr

_Mode = QFileDialog.FileMode

_PATH_SEPARATOR = " | "


def project_filter(*other_patterns: str) -> str:
    """Return a file dialog's filter for projects, and for other patterns such as ``*.zip``."""
    patterns = " ".join([f"*{SUFFIX}", *other_patterns])
    return f"{tr('Projects of emcdesk')} ({patterns})"


def gis_filter() -> str:
    """Return a file dialog's filter for vector GIS files."""
    return tr("GIS files") + " (*.gpkg *.geojson *.json *.shp *.kml *.mif *.tab *.fgb *.gml)"


def table_filter() -> str:
    """Return a file dialog's filters for station lists and for all files."""
    suffixes = "xlsx xls xlsm xlsb ods csv txt tsv gpkg geojson json shp kml kmz zip"
    patterns = " ".join(f"*.{suffix}" for suffix in suffixes.split())
    return f"{tr('Station lists')} ({patterns});;{tr('All files')} (*)"


def _file_dialog(parent: QWidget, title: str, start: str, file_filter: str = "") -> QFileDialog:
    """Return a file dialog. Two labels are set here, since Qt's Russian catalogue lacks them."""
    dialog = QFileDialog(parent, title, start or preferences.preference("folder"), file_filter)
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Folder") + ":")
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Format") + ":")
    return dialog


def _ask_for_paths(dialog: QFileDialog, mode: QFileDialog.FileMode) -> list[Path]:
    """Run a file dialog and return the chosen paths. The next dialog starts in their folder."""
    dialog.setFileMode(mode)
    paths = list(map(Path, dialog.selectedFiles())) if dialog.exec() else []
    dialog.deleteLater()
    if paths:
        preferences.set_preference("folder", str(paths[0].parent))
    return paths


def ask_files(parent: QWidget, title: str, file_filter: str = "") -> list[Path]:
    """Ask for existing files. The list is empty if the user cancels."""
    return _ask_for_paths(_file_dialog(parent, title, "", file_filter), _Mode.ExistingFiles)


def ask_file(parent: QWidget, title: str, file_filter: str = "") -> Path | None:
    """Ask for one existing file. Return None if the user cancels."""
    return next(
        iter(_ask_for_paths(_file_dialog(parent, title, "", file_filter), _Mode.ExistingFile)), None
    )


def ask_folder(parent: QWidget, title: str, start: str = "") -> Path | None:
    """Ask for a folder. Return None if the user cancels."""
    dialog = _file_dialog(parent, title, start)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return next(iter(_ask_for_paths(dialog, _Mode.Directory)), None)


def ask_new_file(parent: QWidget, title: str, suggested: Path, file_filter: str) -> Path | None:
    """Ask for a file to write. Return None if the user cancels.

    A name with no suffix gets that of the suggested file.
    """
    dialog = _file_dialog(parent, title, str(suggested), file_filter)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    return next(iter(_ask_for_paths(dialog, _Mode.AnyFile)), None)


def dropped_paths(data: QMimeData) -> list[Path]:
    """Return the local files and folders that a drag carries."""
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


class PathField(QWidget):
    """A field for one path or several, which can be typed, picked in a dialog, or dropped.

    ``changed`` is emitted once the paths are complete, and not at each key that is typed.
    ``choose`` replaces the dialog that the button of a single path opens.
    """

    changed = Signal()

    def __init__(
        self,
        title: str,
        file_filter: str = "",
        *,
        several: bool = False,
        hint: str = "",
        choose: Callable[[], Path | None] | None = None,
        button: str = "",
    ) -> None:
        super().__init__()
        self.title = title
        self._file_filter = file_filter
        self._several = several
        self._choose = choose or partial(ask_file, self, title, file_filter)
        self.edit = QLineEdit(placeholderText=hint, maxLength=1_000_000)
        self.edit.setAcceptDrops(False)
        self.edit.editingFinished.connect(self._on_editing_finished)
        self.setAcceptDrops(True)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.row.addWidget(self.edit)
        default_text = tr("Files…") if several else tr("File…")
        self.add_button(button or default_text).clicked.connect(self._browse)
        if several:
            self.add_button(tr("Folder…")).clicked.connect(self._browse_folders)

    def add_button(self, text: str) -> QPushButton:
        """Add a button at the right of the field, and return it."""
        button = QPushButton(text, autoDefault=False)
        self.row.addWidget(button)
        return button

    def paths(self) -> list[Path]:
        """Return the paths in the field, without quotes and with ``~`` expanded."""
        text = self.edit.text()
        names = text.split(_PATH_SEPARATOR.strip()) if self._several else [text]
        return [Path(name.strip().strip('"')).expanduser() for name in names if name.strip()]

    def take(self, paths: Sequence[Path]) -> None:
        """Put paths into the field. A field for several adds them; any other takes the first."""
        if paths:
            all_paths = dict.fromkeys([*self.paths(), *paths]) if self._several else paths[:1]
            self.edit.setText(_PATH_SEPARATOR.join(map(str, all_paths)))
            self.changed.emit()

    def _on_editing_finished(self) -> None:
        if self.edit.isModified():
            self.edit.setModified(False)
            self.changed.emit()

    def _browse(self) -> None:
        if self._several:
            self.take(ask_files(self, self.title, self._file_filter))
        elif path := self._choose():
            self.take([path])

    def _browse_folders(self) -> None:
        if folder := ask_folder(self, self.title):
            self.take([folder])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """Accept a drag that carries local files."""
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        """Put the dropped files into the field."""
        self.take(dropped_paths(event.mimeData()))
