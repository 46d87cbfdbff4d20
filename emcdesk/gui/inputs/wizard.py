"""The wizard that makes a saved project from station lists and terrain, in three pages."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QFormLayout,
    QLineEdit,
    QVBoxLayout,
    QWidget,
    QWizard,
    QWizardPage,
)

from emcdesk.engine.setup.create import StudyFiles, create_project
from emcdesk.engine.setup.file_roles import file_roles
from emcdesk.engine.setup.terrain_setup import legend_question
from emcdesk.engine.work import Work
from emcdesk.files.base.text import Warn
from emcdesk.files.project.document import save_new_project
from emcdesk.gui.inputs.application_field import ApplicationField
from emcdesk.gui.inputs.clutter_form import choice_of, chosen
from emcdesk.gui.inputs.project_name import ProjectNameField
from emcdesk.gui.inputs.settings_form import SettingsForm
from emcdesk.gui.inputs.table_field import TableField
from emcdesk.gui.panels.forecast_view import ForecastView
from emcdesk.gui.state.jobs import shut_down_all
from emcdesk.gui.widgets.basic import error_label, plain_label
from emcdesk.gui.widgets.file_pickers import PathField, dropped_paths
from emcdesk.gui.widgets.waiting import wait_for
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project, role_title
from emcdesk.model.settings import Settings
from emcdesk.terrain.io.legends import legends_in_use, legends_text

_PAUSE_IN_TYPING_MS = 600


class _Page(QWizardPage):
    """A page that the wizard leaves only when ``check`` raises no error. It shows the error."""

    def __init__(self, title: str, advice: str, check: Callable[[], None]) -> None:
        super().__init__()
        self.setTitle(title)
        self._check = check
        self.fault = error_label()
        self.rows = QFormLayout()
        column = QVBoxLayout(self)
        column.addLayout(self.rows)
        column.addStretch()
        label = plain_label(advice)
        self.rows.addRow(label)
        label.setContentsMargins(0, 0, 0, 10)
        self.rows.addRow(self.fault)

    def add(self, *row: str | QWidget) -> None:
        """Add a row to the form, above the line for errors."""
        self.rows.insertRow(self.rows.rowCount() - 1, *row)  # type: ignore[arg-type]

    def attempt(self, action: Callable[[], object]) -> bool:
        """Run an action, show its error on this page if it fails, and return whether it worked."""
        self.fault.clear()
        try:
            action()
        except EmcdeskError as error:
            self.fault.setText("" if isinstance(error, CancelledError) else message_of(error))
            return False
        return True

    def validatePage(self) -> bool:
        """Return whether the wizard may go on."""
        return self.attempt(self._check)


class NewStudyWizard(QWizard):
    """Makes a new study. Once it is accepted, the project has been saved as ``path``."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("New study"))
        self.setWizardStyle(QWizard.WizardStyle.ClassicStyle)
        self.setAcceptDrops(True)
        self.path = Path()
        self.warnings: list[str] = []
        self._project: Project | None = None
        self.tv = TableField("tv")
        self.bs = TableField("bs")
        self.application = ApplicationField()
        self.settlements = PathField(
            tr("Settlements"), hint=tr("optional; with their populations, to count households")
        )
        hints = {
            "dem": tr("blank, to download it later"),
            "clutter": tr("optional"),
            "water": tr("blank, to take it from the land cover"),
        }
        self.terrain = {
            role: PathField(role_title(role), several=True, hint=hint)
            for role, hint in hints.items()
        }
        self.legend = choice_of("clutter_legend", Settings())
        self.legend.setEnabled(False)
        self.legend_note = plain_label()
        self.settings = SettingsForm(Settings(), ("area", "step_m"))
        self.name = ProjectNameField()
        self.forecast = ForecastView()
        self._forecast_timer = QTimer(self, singleShot=True, interval=_PAUSE_IN_TYPING_MS)
        self._forecast_timer.timeout.connect(self._update_forecast)
        self.pages = self._stations_page(), self._terrain_page(), self._area_page()
        for page in self.pages:
            self.addPage(page)
        self.finished.connect(self._stop)
        self.resize(940, 600)

    def _stations_page(self) -> _Page:
        advice = tr(
            "Choose the lists, or drop all the study's files on this window: each goes to its "
            "place. If the application has its own file, the base stations count as existing. If "
            "not, they count as applied for. A status in a file always holds."
        )
        page = _Page(tr("1. Stations"), advice, self._check_tables)
        for field in (self.tv, self.bs):
            page.add(field.title, field)
            page.add("", field.note)
            field.changed.connect(page.fault.clear)
        self.application.add_to(page.rows, page.rows.rowCount() - 1)
        self.application.changed.connect(page.fault.clear)
        return page

    def _terrain_page(self) -> _Page:
        advice = tr(
            "The heights must cover the stations and the area: SRTM or Copernicus tiles, for "
            "example. With land cover, such as ESA WorldCover, cells are 10 m instead of 100 m."
        )
        page = _Page(tr("2. Terrain and people"), advice, self._make_project)
        for field in self.terrain.values():
            page.add(field.title, field)
            field.changed.connect(page.fault.clear)
        page.add(tr("Legend of the land cover"), self.legend)
        page.add(self.settlements.title, self.settlements)
        self.settlements.changed.connect(page.fault.clear)
        self.legend.currentIndexChanged.connect(page.fault.clear)
        self.terrain["clutter"].edit.textChanged.connect(self._offer_legends)
        return page

    def _offer_legends(self) -> None:
        """Forget the legend that was chosen for other files."""
        self.legend.setCurrentIndex(0)
        self.legend.setEnabled(bool(self.terrain["clutter"].paths()))

    def _area_page(self) -> _Page:
        advice = tr("The area limits the TV control points. It can also be drawn on the map later.")
        page = _Page(tr("3. Area and step"), advice, self._save)
        page.add(self.settings)
        self.settings.rows.addRow(self.name.title, self.name)
        page.add(plain_label(tr("The run"), bold=True))
        page.add(self.legend_note)
        page.add(self.forecast)
        for editor in self.settings.editors.values():
            assert isinstance(editor, QLineEdit)
            editor.textEdited.connect(lambda: self._forecast_timer.start())
        return page

    def take_files(self, paths: Sequence[Path]) -> None:
        """Put each file into the field that its content suits, or say why that fails."""
        self.pages[max(self.currentId(), 0)].attempt(lambda: self._distribute(paths))

    def _distribute(self, paths: Sequence[Path]) -> None:
        """Sort files into the fields. A file of no known use goes to an empty station list."""
        roles = wait_for(self, tr("Looking at the files"), lambda _: file_roles(paths))
        lists = {"tv": self.tv, "bs": self.bs, "application": self.application}
        fields: dict[str, PathField] = {**lists, **self.terrain, "settlements": self.settlements}
        # Tables of no clear kind come last, so that they take the lists that are still empty.
        files = sorted(zip(paths, roles, strict=True), key=lambda file: file[1] not in fields)
        for path, role in files:
            empty_lists = (field for field in lists.values() if not field.paths())
            field = fields.get(role) or next(empty_lists, None)
            if not field or role == "unclear":
                raise InputError(tr("{path}: it is not clear what this file is for.", path=path))
            field.take([path])

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """Accept a drag that carries files."""
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        """Sort the dropped files into the fields."""
        self.take_files(dropped_paths(event.mimeData()))

    def _lists(self) -> list[TableField]:
        """Return the lists that the study is made of.

        The application is optional. If it is given, the other list of its kind is optional.
        """
        if not self.application.is_filled:
            return [self.tv, self.bs]
        needed = (f for f in (self.tv, self.bs) if f.is_filled or f.kind != self.application.kind)
        return [*needed, self.application]

    def _check_tables(self) -> None:
        for field in self._lists():
            field.table()
        self.application.details.details()

    def _make_project(self) -> None:
        dem, clutter, water = (field.paths() for field in self.terrain.values())
        tables = {field: [field.table()] for field in self._lists()}
        files = StudyFiles(
            tv=tables.get(self.tv, []),
            bs=tables.get(self.bs, []),
            application=tables.get(self.application, []),
            dem=dem,
            clutter=clutter,
            water=water,
            settlements=next(iter(self.settlements.paths()), None),
        )
        self.warnings.clear()
        records = [field.table().record for field in tables if field.paths()]
        details = self.application.details.details()
        is_guess_shown = self.application.is_filled
        legend = f"clutter_legend={chosen(self.legend) or ''}"

        def create(_: Work) -> Project:
            project = create_project(files, [legend], self.warnings.append)
            if question := legend_question(project):
                raise InputError(question)
            stated = details if is_guess_shown else project.application.revised(**details.given())
            return project.revised(
                imports=records or None, application=stated if stated.given() else None
            )

        project = wait_for(self, tr("Reading the terrain"), create)
        self._project = project
        legends = legends_in_use(project.terrain, project.settings)
        self.legend_note.setText(legends_text(legends))
        self.legend_note.setVisible(bool(legends))
        self._propose_name(dem)
        self._forecast_timer.start(0)

    def _propose_name(self, dem: Sequence[Path]) -> None:
        """Propose a project beside the first file, named after the application or the sectors."""
        namesakes = [*self.application.paths(), *self.bs.paths()]
        first = next(iter([*namesakes, *self.tv.paths(), *dem]), Path.home() / "emcdesk")
        self.name.propose(first.absolute().parent, first.stem if namesakes else tr("study"))

    def _with_settings(self, warn: Warn | None = None) -> Project:
        assert self._project
        return self.settings.applied_to(self._project, warn)

    def _update_forecast(self) -> None:
        self._forecast_timer.setInterval(_PAUSE_IN_TYPING_MS)
        self.forecast.start_forecast(None)
        self.pages[-1].attempt(lambda: self.forecast.start_forecast(self._with_settings()))

    def _save(self) -> None:
        self.path = self.name.path()
        warnings: list[str] = []  # kept only if the save succeeds, so a retry repeats none
        save_new_project(self._with_settings(warnings.append), self.path, warnings.append)
        self.warnings += warnings

    def _stop(self) -> None:
        self._forecast_timer.stop()
        shut_down_all(self)
