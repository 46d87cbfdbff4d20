"""From two station lists and terrain to a saved project, in three pages."""

from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
    QWizard,
    QWizardPage,
)

from emcdesk.engine.setup.create import StudyFiles, create_project
from emcdesk.engine.setup.file_kinds import detect_file_kind
from emcdesk.engine.setup.water_from_cover import with_water_of_cover
from emcdesk.engine.work import Work
from emcdesk.files.project.document import SUFFIX, save_new_project
from emcdesk.gui.inputs.settings_form import SettingsForm
from emcdesk.gui.inputs.table_field import TableField
from emcdesk.gui.panels.forecast_view import ForecastView
from emcdesk.gui.state.jobs import shut_down_all
from emcdesk.gui.widgets.basic import fault_label, plain_label
from emcdesk.gui.widgets.file_pickers import PathField, ask_new_file, dropped_paths, project_filter
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project, role_title
from emcdesk.model.settings import Settings

_PAUSE_IN_TYPING_MS = 600


class _Page(QWizardPage):
    """The wizard stays on it, and it says why, until ``check`` raises no error."""

    def __init__(self, title: str, advice: str, check: Callable[[], None]) -> None:
        super().__init__()
        self.setTitle(title)
        self._check, self.fault, self.rows = check, fault_label(), QFormLayout()
        column = QVBoxLayout(self)
        column.addLayout(self.rows)
        column.addStretch()
        self.rows.addRow(label := plain_label(advice))
        label.setContentsMargins(0, 0, 0, 10)
        self.rows.addRow(self.fault)

    def add(self, *row: str | QWidget) -> None:
        self.rows.insertRow(self.rows.rowCount() - 1, *row)  # type: ignore[arg-type]

    def attempt(self, act: Callable[[], object]) -> bool:
        self.fault.clear()
        try:
            act()
        except EmcdeskError as error:
            self.fault.setText("" if isinstance(error, CancelledError) else message_of(error))
            return False
        return True

    def validatePage(self) -> bool:
        return self.attempt(self._check)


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
        self.shore = QCheckBox(tr("Take the sea and lakes from the land cover"))
        self.shore.setEnabled(False)
        self.shore.setChecked(True)
        self.settings = SettingsForm(Settings(), ("area", "step_m"))
        self.name = PathField(tr("Save the project as"), choose=self._ask_for_name)
        self.forecast = ForecastView()
        self._typing = QTimer(self, singleShot=True, interval=_PAUSE_IN_TYPING_MS)
        self._typing.timeout.connect(self._foresee)
        self.pages = self._stations_page(), self._terrain_page(), self._area_page()
        for page in self.pages:
            self.addPage(page)
        self.finished.connect(self._stop)
        self.resize(880, 500)

    def _stations_page(self) -> _Page:
        advice = tr(
            "Choose the two lists, or drop all the study's files on this window: each goes to its "
            "place. Give the sectors of the application the status “applied”. Without a list, "
            "type in the first station."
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
            field.edit.textChanged.connect(self._offer_shore)
        page.add("", self.shore)
        return page

    def _offer_shore(self) -> None:
        has_cover, has_water = (bool(self.terrain[role].paths()) for role in ("clutter", "water"))
        self.shore.setEnabled(has_cover and not has_water)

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
                self, tr("Looking at the files"), lambda _: list(map(detect_file_kind, paths))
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
        read = [field.table().record for field in (self.tv, self.bs) if field.paths()]
        with_shore = self.shore.isEnabled() and self.shore.isChecked()

        def create(_: Work) -> Project:
            project = create_project(files, [], self.warnings.append).revised(imports=read or None)
            return with_water_of_cover(project) if with_shore else project

        self._project = wait_for(self, tr("Reading the terrain"), create)
        if not self.name.paths():
            self.name.take([self._free_name(dem)])
        self._typing.start(0)

    def _free_name(self, dem: Sequence[Path]) -> Path:
        """Beside the first of the files, and named after the operator's list."""
        first = next(iter([*self.bs.paths(), *self.tv.paths(), *dem]), Path.home() / "emcdesk")
        folder, stem = first.absolute().parent, first.stem if self.bs.paths() else tr("study")
        names = (folder / (stem + f"-{n}" * (n > 1) + SUFFIX) for n in count(1))
        return next(name for name in names if not name.exists())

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
