"""From two station lists and terrain to a saved project, in three pages."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QFormLayout, QLineEdit, QVBoxLayout, QWidget, QWizard, QWizardPage

from emcdesk.engine.create import StudyFiles, create_project
from emcdesk.engine.sorting import purpose_of
from emcdesk.files.project import SUFFIX, save_new_project
from emcdesk.files.stations import Imported, import_stations
from emcdesk.files.tables.kinds import StationKind
from emcdesk.gui.forecast_view import ForecastView
from emcdesk.gui.import_dialog import ImportDialog
from emcdesk.gui.jobs import shut_down_all
from emcdesk.gui.paths import PathField, ask_new_file, dropped_paths, project_filter, table_filter
from emcdesk.gui.settings_form import SettingsForm
from emcdesk.gui.waiting import wait_for
from emcdesk.gui.widgets import FAULT_COLOUR, fault_label, plain_label
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project, role_title
from emcdesk.model.settings import Settings

_PAUSE_IN_TYPING_MS = 600
_LONGEST_NOTE, _MOST_NOTES = 300, 3


class _Page(QWizardPage):
    """The wizard stays on it, and it says why, until ``check`` raises no error."""

    def __init__(self, title: str, advice: str, check: Callable[[], None]) -> None:
        super().__init__()
        self.setTitle(title)
        self._check, self.fault, self.rows = check, fault_label(), QFormLayout()
        column = QVBoxLayout(self)
        column.addLayout(self.rows)
        column.addStretch()
        self.rows.addRow(plain_label(advice))
        self.rows.addRow(self.fault)

    def add(self, *row: str | QWidget) -> None:
        self.rows.insertRow(self.rows.rowCount() - 1, *row)  # type: ignore[arg-type]

    def attempt(self, act: Callable[[], object]) -> bool:
        self.fault.clear()
        try:
            act()
        except EmcdeskError as error:
            self.fault.setText("" if isinstance(error, CancelledError) else str(error))
            return False
        return True

    def validatePage(self) -> bool:
        return self.attempt(self._check)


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
        self.changed.connect(self._read)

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
                purpose = wait_for(self, tr("Looking at the files"), lambda _: purpose_of(path))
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
        self._say("\n".join([tr("Rows read: {rows}. Warnings: {warnings}.", **counts), *lines]))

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


class NewStudyWizard(QWizard):
    """Once it is accepted, the project is saved as ``path``."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("New study"))
        self.setWizardStyle(QWizard.WizardStyle.ClassicStyle)
        self.setAcceptDrops(True)
        self.path = Path()
        self.warnings: list[str] = []
        self._project: Project | None = None
        self.tv, self.bs = TableField("tv"), TableField("bs")
        hints = {
            "dem": tr("blank, to download it later"),
            "clutter": tr("optional"),
            "water": tr("optional"),
        }
        self.terrain = {r: PathField(role_title(r), several=True, hint=h) for r, h in hints.items()}
        self.settings = SettingsForm(Settings(), ("area", "step_m"))
        self.name = PathField(tr("Save the project as"), choose=self._ask_for_name)
        self.forecast = ForecastView()
        self._typing = QTimer(self, singleShot=True, interval=_PAUSE_IN_TYPING_MS)
        self._typing.timeout.connect(self._foresee)
        self.pages = self._stations_page(), self._terrain_page(), self._area_page()
        for page in self.pages:
            self.addPage(page)
        self.finished.connect(self._stop)
        self.resize(800, 470)

    def _stations_page(self) -> _Page:
        advice = tr(
            "Choose the two lists, or drop all the study's files on this window: each goes to its "
            "place. Give the sectors of the application the status “applied”."
        )
        page = _Page(tr("1. Stations"), advice, self._check_tables)
        for field in (self.tv, self.bs):
            page.add(field.title, field)
            page.add("", field.note)
            field.changed.connect(page.fault.clear)
        return page

    def _terrain_page(self) -> _Page:
        advice = tr(
            "The heights must cover the stations and the area: SRTM or Copernicus tiles, for "
            "example. With land cover, such as ESA WorldCover, cells are 10 m instead of 100 m."
        )
        page = _Page(tr("2. Terrain"), advice, self._make_project)
        for field in self.terrain.values():
            page.add(field.title, field)
            field.changed.connect(page.fault.clear)
        return page

    def _area_page(self) -> _Page:
        advice = tr("The area limits the TV control points. It can also be drawn on the map later.")
        page = _Page(tr("3. Area and step"), advice, self._save)
        page.add(self.settings)
        self.settings.rows.addRow(self.name.title, self.name)
        page.add(plain_label(tr("The run"), bold=True))
        page.add(self.forecast)
        for editor in self.settings.editors.values():
            assert isinstance(editor, QLineEdit)
            editor.textEdited.connect(lambda: self._typing.start())
        return page

    def take_files(self, paths: Sequence[Path]) -> None:
        """Each goes to the field that its content suits."""

        def sort() -> None:
            purposes = wait_for(
                self, tr("Looking at the files"), lambda _: list(map(purpose_of, paths))
            )
            fields: dict[str, PathField] = {"tv": self.tv, "bs": self.bs, **self.terrain}
            for path, purpose in sorted(
                zip(paths, purposes, strict=True), key=lambda p: p[1] == "table"
            ):
                free = (field for field in (self.tv, self.bs) if not field.paths())
                if not (field := fields.get(purpose) or next(free, None)):
                    raise InputError(
                        tr("{path}: it is not clear what this file is for.", path=path)
                    )
                field.take([path])

        self.pages[max(self.currentId(), 0)].attempt(sort)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        self.take_files(dropped_paths(event.mimeData()))

    def _check_tables(self) -> None:
        self.tv.table()
        self.bs.table()

    def _make_project(self) -> None:
        dem, clutter, water = (field.paths() for field in self.terrain.values())
        files = StudyFiles(self.tv.table(), self.bs.table(), dem, clutter, water)
        self.warnings.clear()
        self._project = wait_for(
            self,
            tr("Reading the terrain"),
            lambda _: create_project(files, [], self.warnings.append),
        )
        if not self.name.paths():
            table = self.bs.paths()[0].absolute()
            names = (table.with_name(table.stem + f"-{n}" * (n > 1) + SUFFIX) for n in count(1))
            self.name.take([next(name for name in names if not name.exists())])
        self._typing.start(0)

    def _with_settings(self) -> Project:
        assert self._project
        return self.settings.applied_to(self._project)

    def _foresee(self) -> None:
        self._typing.setInterval(_PAUSE_IN_TYPING_MS)
        self.forecast.foresee(None)
        self.pages[-1].attempt(lambda: self.forecast.foresee(self._with_settings()))

    def _ask_for_name(self) -> Path | None:
        return ask_new_file(
            self, tr("Save the project"), Path(self.name.edit.text() or SUFFIX), project_filter()
        )

    def _save(self) -> None:
        if not (text := self.name.edit.text().strip()):
            raise InputError(f"{self.name.title}: {tr('a value is required.')}")
        self.path = Path(text.removesuffix(SUFFIX) + SUFFIX).expanduser()
        save_new_project(self._with_settings(), self.path, self.warnings.append)

    def _stop(self) -> None:
        self._typing.stop()
        shut_down_all(self)
