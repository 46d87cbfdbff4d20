"""A station list of a new study: read from a file, or begun with one station that is typed."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt

from emcdesk.engine.setup.file_kinds import detect_file_kind
from emcdesk.files.stations import Imported, import_stations
from emcdesk.files.tables.datums import WGS84, datum_names
from emcdesk.files.tables.kinds import StationKind
from emcdesk.gui.inputs.import_dialog import ImportDialog
from emcdesk.gui.stations.first import FirstStationDialog
from emcdesk.gui.widgets.basic import FAULT_COLOUR, plain_label
from emcdesk.gui.widgets.file_pickers import PathField, table_filter
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import tr
from emcdesk.model.project import role_title

_LONGEST_NOTE, _MOST_NOTES = 300, 3


def _places() -> dict[str, str]:
    """The title of the field for each purpose of a file."""
    lists = {"tv": tr("TV stations"), "bs": tr("Base stations")}
    return lists | {role: role_title(role) for role in ("dem", "clutter", "water")}


class TableField(PathField):
    """It reads its file at once. ``imported`` is None until that has worked."""

    def __init__(self, kind: StationKind) -> None:
        super().__init__(_places()[kind], table_filter(), hint=tr("drop a file here"))
        self.imported: Imported | None = None
        self.note, self._kind, self._is_misplaced = plain_label(), kind, False
        self.columns = self.add_button(tr("Columns…"))
        self.columns.setEnabled(False)
        self.columns.clicked.connect(self.map_columns)
        self.by_hand = self.add_button(tr("Type in…"))
        self.by_hand.clicked.connect(self._type_in)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.changed.connect(self._read)

    def _type_in(self) -> None:
        earlier = self.imported.stations[0] if self.imported and not self.paths() else None
        if (dialog := FirstStationDialog(self, self._kind, earlier)).exec():
            self.edit.clear()
            self.changed.emit()
            record = ImportRecord(kind=self._kind, file_name=dialog.station.id, crs=WGS84)
            self.imported = Imported((dialog.station,), record, [])
            self._say(
                tr("{id} is typed in. Add the others on the map later.", id=dialog.station.id)
            )

    def _read(self) -> None:
        self.imported, paths = None, self.paths()
        self.columns.setEnabled(bool(paths))
        self._say("")
        try:
            if paths:
                text = tr("Reading {path}", path=paths[0].name)
                self._take(wait_for(self, text, lambda _: import_stations(paths[0], self._kind)))
        except EmcdeskError as error:
            self._say(self._why_unread(paths[0], error), is_fault=True)

    def _why_unread(self, path: Path, error: EmcdeskError) -> str:
        """A file in the wrong field is called so, whatever its rows may lack."""
        self._is_misplaced = False
        if path.is_file() and not isinstance(error, CancelledError):
            with suppress(EmcdeskError):
                purpose = wait_for(
                    self, tr("Looking at the files"), lambda _: detect_file_kind(path)
                )
                if place := _places().get(purpose):
                    self._is_misplaced = True
                    return tr("This file belongs in “{field}”.", field=place)
        return self._brief(str(error).split("\n")[0])

    def _brief(self, text: str) -> str:
        """The field above it shows the path."""
        path = self.paths()[0]
        return text.replace(str(path), path.name)[:_LONGEST_NOTE]

    def _say(self, text: str, *, is_fault: bool = False) -> None:
        self.note.setStyleSheet(f"color: {FAULT_COLOUR}" * is_fault)
        self.note.setText(text)

    def _take(self, imported: Imported) -> None:
        self.imported = imported
        counts = {"rows": len(imported.stations), "warnings": len(imported.warnings)}
        lines = [f"• {self._brief(warning)}" for warning in imported.warnings[:_MOST_NOTES]]
        crs = datum_names().get(imported.record.crs, imported.record.crs)
        read = tr("Rows read: {rows}. Warnings: {warnings}. Coordinates: {crs}.", crs=crs, **counts)
        self._say("\n".join([read, *lines]))

    def map_columns(self) -> None:
        if (dialog := ImportDialog(self, self.paths()[0], self._kind)).exec() and dialog.imported:
            self._take(dialog.imported)

    def table(self) -> Imported:
        """A file that could not be read as it stands goes through the import dialog."""
        self.edit.editingFinished.emit()
        is_mendable = self.paths() and self.paths()[0].is_file() and not self._is_misplaced
        if not self.imported and is_mendable:
            self.map_columns()
        if not self.imported:
            raise InputError(f"{self.title}: {self.note.text() or tr('a value is required.')}")
        return self.imported
