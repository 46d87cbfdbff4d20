"""The field for a new study's station list: a file, or one station that is typed in."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt

from emcdesk.engine.setup.file_kinds import detect_file_kind
from emcdesk.files.stations import Imported, import_stations
from emcdesk.files.tables.datums import WGS84, datum_names
from emcdesk.files.tables.kinds import StationKind
from emcdesk.gui.inputs.import_dialog import ImportDialog
from emcdesk.gui.stations.first import FirstStationDialog
from emcdesk.gui.widgets.basic import ERROR_COLOUR, for_the_window, plain_label
from emcdesk.gui.widgets.file_pickers import PathField, table_filter
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of, placed
from emcdesk.model.project import role_title
from emcdesk.model.stations import StationStatus

_LONGEST_NOTE = 300
_MOST_NOTES = 3


def _field_titles() -> dict[str, str]:
    """Return the title of the wizard's field for each kind of file."""
    lists = {"tv": tr("TV stations"), "bs": tr("Base stations"), "settlements": tr("Settlements")}
    return lists | {role: role_title(role) for role in ("dem", "clutter", "water")}


class TableField(PathField):
    """Takes a station list, and reads its file at once.

    ``imported`` is None until the file has been read or a station has been typed in.
    The stations whose status the file does not state get ``default_status``.
    """

    def __init__(
        self, kind: StationKind, default_status: StationStatus | None = None, title: str = ""
    ) -> None:
        super().__init__(
            title or _field_titles()[kind], table_filter(), hint=tr("drop a file here")
        )
        self.imported: Imported | None = None
        self.note = plain_label()
        self.kind = kind
        self._default_status = default_status
        self._is_misplaced = False
        self.columns = self.add_button(tr("Columns…"))
        self.columns.setEnabled(False)
        self.columns.clicked.connect(self.map_columns)
        self.by_hand = self.add_button(tr("Type in…"))
        self.by_hand.clicked.connect(self._type_in)
        self.note.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.changed.connect(self._read)

    def _type_in(self) -> None:
        earlier = self.imported.stations[0] if self.imported and not self.paths() else None
        if (dialog := FirstStationDialog(self, self.kind, earlier)).exec():
            self.edit.clear()
            self.changed.emit()
            record = ImportRecord(kind=self.kind, file_name=dialog.station.id, crs=WGS84)
            self.imported = Imported((dialog.station,), record, [])
            self._show_note(
                tr("{id} is typed in. Add the others on the map later.", id=dialog.station.id)
            )

    def _read(self) -> None:
        self.imported = None
        paths = self.paths()
        self.columns.setEnabled(bool(paths))
        self._show_note("")
        try:
            if paths:
                text = tr("Reading {path}", path=paths[0].name)
                read = partial(
                    import_stations, paths[0], self.kind, default_status=self._default_status
                )
                self._show_imported(wait_for(self, text, lambda _: read()))
        except EmcdeskError as error:
            self._show_note(self._failure_note(paths[0], error), is_fault=True)

    def _failure_note(self, path: Path, error: EmcdeskError) -> str:
        """Return why a file was not read. For a file in the wrong field, say only that."""
        self._is_misplaced = False
        if path.is_file() and not isinstance(error, CancelledError):
            with suppress(EmcdeskError):
                file_kind = wait_for(
                    self, tr("Looking at the files"), lambda _: detect_file_kind(path)
                )
                if title := _field_titles().get(file_kind):
                    self._is_misplaced = True
                    return tr("This file belongs in “{field}”.", field=title)
        return self._shortened(for_the_window(message_of(error)).split("\n")[0])

    def _shortened(self, text: str) -> str:
        """Cut a text short, and name the file without its path, which the field above shows."""
        path = self.paths()[0]
        return text.replace(str(path), path.name)[:_LONGEST_NOTE]

    def _show_note(self, text: str, *, is_fault: bool = False) -> None:
        self.note.setStyleSheet(f"color: {ERROR_COLOUR}" if is_fault else "")
        self.note.setText(text)

    def _show_imported(self, imported: Imported) -> None:
        self.imported = imported
        summary = tr(
            "Rows read: {rows}. Warnings: {warnings}. Coordinates: {crs}.",
            rows=len(imported.stations),
            warnings=len(imported.warnings),
            crs=datum_names().get(imported.record.crs, imported.record.crs),
        )
        warnings = map(for_the_window, imported.warnings[:_MOST_NOTES])
        lines = [f"• {self._shortened(warning)}" for warning in warnings]
        self._show_note("\n".join([summary, *lines]))

    def map_columns(self) -> None:
        """Open the import dialog, where the user says how the file's columns are read."""
        dialog = ImportDialog(self, self.paths()[0], self.kind, self._default_status)
        if dialog.exec() and dialog.imported:
            self._show_imported(dialog.imported)

    @property
    def is_filled(self) -> bool:
        """Whether a file is named, or a station has been typed in."""
        return bool(self.paths() or self.imported)

    def table(self) -> Imported:
        """Return the stations, or raise an error that says why there are none.

        A file that could not be read as it stands goes through the import dialog first.
        """
        self.edit.editingFinished.emit()
        can_be_mapped = self.paths() and self.paths()[0].is_file() and not self._is_misplaced
        if not self.imported and can_be_mapped:
            self.map_columns()
        if not self.imported:
            raise InputError(placed(self.title, self.note.text() or tr("a value is required.")))
        return self.imported
