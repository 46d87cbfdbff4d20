"""Asking for files: by a dialog, by typing, or by dropping them."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QLineEdit, QPushButton, QWidget

from emcdesk.files.project.document import SUFFIX
from emcdesk.gui.state import preferences as remembered
from emcdesk.model.language import tr

_Mode = QFileDialog.FileMode

_BETWEEN_PATHS = " | "


def project_filter(*others: str) -> str:
    return f"{tr('Projects of emcdesk')} ({' '.join(('*' + SUFFIX, *others))})"


def gis_filter() -> str:
    return tr("GIS files") + " (*.gpkg *.geojson *.json *.shp *.kml *.mif *.tab *.fgb *.gml)"


def table_filter() -> str:
    suffixes = "xlsx xls xlsm xlsb ods csv txt tsv gpkg geojson json shp kml kmz zip"
    return f"{tr('Station lists')} (*.{suffixes.replace(' ', ' *.')});;{tr('All files')} (*)"


def _dialog(parent: QWidget, title: str, start: str, kinds: str = "") -> QFileDialog:
    """Qt's own Russian lacks two of its labels."""
    dialog = QFileDialog(parent, title, start or remembered.preference("folder"), kinds)
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("Folder") + ":")
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Format") + ":")
    return dialog


def _chosen(dialog: QFileDialog, mode: QFileDialog.FileMode) -> list[Path]:
    """The next dialog starts in the same folder."""
    dialog.setFileMode(mode)
    paths = list(map(Path, dialog.selectedFiles())) if dialog.exec() else []
    dialog.deleteLater()
    if paths:
        remembered.prefer("folder", str(paths[0].parent))
    return paths


def ask_files(parent: QWidget, title: str, kinds: str = "") -> list[Path]:
    return _chosen(_dialog(parent, title, "", kinds), _Mode.ExistingFiles)


def ask_file(parent: QWidget, title: str, kinds: str = "") -> Path | None:
    return next(iter(_chosen(_dialog(parent, title, "", kinds), _Mode.ExistingFile)), None)


def ask_folder(parent: QWidget, title: str, start: str = "") -> Path | None:
    dialog = _dialog(parent, title, start)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return next(iter(_chosen(dialog, _Mode.Directory)), None)


def ask_new_file(parent: QWidget, title: str, suggested: Path, kinds: str) -> Path | None:
    """A name with no suffix gets that of the suggested one."""
    dialog = _dialog(parent, title, str(suggested), kinds)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    return next(iter(_chosen(dialog, _Mode.AnyFile)), None)


def dropped_paths(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


class PathField(QWidget):
    """``changed`` comes once the paths are whole: picked, dropped, or typed and left."""

    changed = Signal()

    def __init__(
        self,
        title: str,
        kinds: str = "",
        *,
        several: bool = False,
        hint: str = "",
        choose: Callable[[], Path | None] | None = None,
        button: str = "",
    ) -> None:
        super().__init__()
        self.title, self._kinds, self._several = title, kinds, several
        self._choose = choose or partial(ask_file, self, title, kinds)
        self.edit = QLineEdit(placeholderText=hint, maxLength=1_000_000)
        self.edit.setAcceptDrops(False)
        self.edit.editingFinished.connect(self._typed)
        self.setAcceptDrops(True)
        self.row = QHBoxLayout(self)
        self.row.setContentsMargins(0, 0, 0, 0)
        self.row.addWidget(self.edit)
        usual = tr("Files…") if several else tr("File…")
        self.add_button(button or usual).clicked.connect(self._browse)
        if several:
            self.add_button(tr("Folder…")).clicked.connect(self._browse_folders)

    def add_button(self, text: str) -> QPushButton:
        self.row.addWidget(button := QPushButton(text, autoDefault=False))
        return button

    def paths(self) -> list[Path]:
        names = (
            self.edit.text().split(_BETWEEN_PATHS.strip()) if self._several else [self.edit.text()]
        )
        return [Path(name.strip().strip('"')).expanduser() for name in names if name.strip()]

    def take(self, paths: Sequence[Path]) -> None:
        if paths:
            every = dict.fromkeys([*self.paths(), *paths]) if self._several else paths[:1]
            self.edit.setText(_BETWEEN_PATHS.join(map(str, every)))
            self.changed.emit()

    def _typed(self) -> None:
        if self.edit.isModified():
            self.edit.setModified(False)
            self.changed.emit()

    def _browse(self) -> None:
        if self._several:
            self.take(ask_files(self, self.title, self._kinds))
        elif path := self._choose():
            self.take([path])

    def _browse_folders(self) -> None:
        if folder := ask_folder(self, self.title):
            self.take([folder])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        self.take(dropped_paths(event.mimeData()))
