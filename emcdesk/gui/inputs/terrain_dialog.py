"""The dialog for a project's terrain and people: the files, the heights and missing tiles."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from emcdesk.engine.setup.create import with_people
from emcdesk.engine.setup.download import MissingTerrainTiles, download_terrain, find_missing_tiles
from emcdesk.engine.setup.terrain_setup import (
    TerrainPaths,
    add_terrain,
    legend_question,
    require_clutter_heights,
)
from emcdesk.engine.work import Work
from emcdesk.files.base.text import Warn
from emcdesk.files.project.linked import TERRAIN_FOLDER
from emcdesk.gui.inputs.clutter_form import ClutterForm
from emcdesk.gui.inputs.download_dialog import DownloadPlacesDialog
from emcdesk.gui.inputs.terrain_files import TerrainFileTree, heading_of
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import (
    button_box,
    error_label,
    for_the_window,
    plain_label,
    wrapping_list,
)
from emcdesk.gui.widgets.file_pickers import ask_file, ask_files, ask_folder
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project
from emcdesk.terrain.io.legends import (
    CoverClass,
    classes_of,
    legends_in_use,
    legends_of,
    legends_text,
    takes_water_from_cover,
)

_Change = Callable[[Project, Work, Warn], Project]  # returns the revised project


class TerrainDialog(QDialog):
    """Adds, removes and downloads a project's terrain and population files.

    ``folder`` is the project's folder.
    Changes are made to a draft, which becomes ``project`` once the dialog is accepted.
    """

    def __init__(self, parent: QWidget | None, project: Project, folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Terrain and people"))
        self.project = project
        self._draft = project
        self._folder = folder / TERRAIN_FOLDER
        self._mirror = ""
        self._missing_tiles: MissingTerrainTiles | None = None
        self.jobs = Jobs(self)
        self.survey_jobs = Jobs(self)

        self.files = TerrainFileTree()
        self.add_files = _button(tr("Add files…"), self._ask_for_files)
        self.add_folder = _button(tr("Add a folder…"), self._ask_for_folder)
        self.remove = _button(tr("Remove"), self._remove_selected)
        self.water_note = plain_label()
        self.form = ClutterForm(project.settings)
        self.tiles = plain_label()
        self.notes = wrapping_list()
        self.fault = error_label()
        self.with_cover = QCheckBox(tr("With land cover"))
        self.with_cover.setChecked(True)
        self.download = _button(tr("Download"), self._download)
        self.download.setToolTip(tr("Fetch the missing tiles of Copernicus DEM and WorldCover."))
        self.places = _button(tr("From where, to where…"), self._ask_for_places)
        self.stage = plain_label()
        self.bar = QProgressBar()
        self.stop = _button(tr("Stop"), self.jobs.cancel)
        choices = QDialogButtonBox.StandardButton
        self.buttons = button_box(choices.Ok, choices.Cancel)
        self._lay_out()
        self._connect()
        self._set_draft(project)

    def _lay_out(self) -> None:
        left = QVBoxLayout()
        left.addWidget(plain_label(tr("Choose a layer in the list, then add its files.")))
        left.addWidget(self.files)
        left.addLayout(_row(self.add_files, self.add_folder, self.remove, QWidget(), wide=3))
        left.addWidget(self.water_note)
        top = QHBoxLayout()
        top.addLayout(left, 3)
        top.addWidget(self.form, 2)
        layout = QVBoxLayout(self)
        layout.addLayout(top, 1)
        layout.addLayout(_row(self.tiles, self.with_cover, self.places, self.download, wide=0))
        layout.addLayout(_row(self.stage, self.bar, self.stop, wide=1))
        for part in (self.notes, self.fault, self.buttons):
            layout.addWidget(part)
        self.stage.setWordWrap(False)
        self.notes.setMaximumHeight(5 * self.fontMetrics().height())
        self.notes.hide()
        self.resize(980, 600)

    def _connect(self) -> None:
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.files.itemSelectionChanged.connect(self._update_controls)
        self.with_cover.toggled.connect(self._update_controls)
        self.form.legend.currentIndexChanged.connect(self._survey)
        self.form.legend.currentIndexChanged.connect(self.fault.clear)
        self.jobs.busy_changed.connect(self._update_controls)
        self.jobs.progressed.connect(self._show_progress)
        self.jobs.failed.connect(self.fault.setText)
        self.survey_jobs.failed.connect(lambda message: self.tiles.setText(for_the_window(message)))

    def add(self, role: str, paths: Sequence[Path]) -> None:
        """Read files in the background, and add them to the draft in a role such as "dem"."""

        def change(project: Project, work: Work, warn: Warn) -> Project:
            work.begin(tr("Reading the terrain"))
            if role in TerrainPaths._fields:
                return add_terrain(project, TerrainPaths(**{role: paths}), warn)
            if role == "population":
                return with_people(project, paths[0], None, warn)
            return with_people(project, None, paths[0], warn)

        self._start_change(change)

    def accept(self) -> None:
        """Close with the draft, unless a setting, a class's height or the legend is in doubt."""
        try:
            project = self._with_settings()
            require_clutter_heights(project)
            if question := legend_question(project):
                raise InputError(question)
        except InputError as error:
            self.fault.setText(message_of(error))
            return
        self.project = project
        super().accept()

    def done(self, result: int) -> None:
        """Stop the background work before the dialog closes."""
        self.jobs.shut_down()
        self.survey_jobs.shut_down()
        super().done(result)

    def _with_settings(self) -> Project:
        """Return the draft with the settings that are in the form."""
        settings = self.form.applied_to(self._draft.settings)
        unchanged = settings is self._draft.settings
        return self._draft if unchanged else self._draft.revised(settings=settings)

    def _start_change(self, change: _Change) -> None:
        """Make a change to the draft in the background."""
        try:
            project = self._with_settings()
        except InputError as error:
            self.fault.setText(message_of(error))
            return
        self.fault.clear()
        notes: list[str] = []
        self.jobs.start(
            lambda work: change(project, work, notes.append),
            lambda new: self._set_draft(new, notes),
        )

    def _ask_for_places(self) -> None:
        if (dialog := DownloadPlacesDialog(self, self._folder, self._mirror)).exec():
            self._folder = dialog.folder
            self._mirror = dialog.mirror

    def _download(self) -> None:
        folder = self._folder
        mirror = self._mirror or None
        with_cover = self.with_cover.isChecked()

        def change(project: Project, work: Work, warn: Warn) -> Project:
            return download_terrain(
                project, folder, work, warn, with_cover=with_cover, base_url=mirror
            ).project

        self._start_change(change)

    def _ask_for_files(self) -> None:
        role = self.files.current_role()
        if role in TerrainPaths._fields:
            if paths := ask_files(self, heading_of(role)):
                self.add(role, paths)
        elif path := ask_file(self, heading_of(role)):
            self.add(role, [path])

    def _ask_for_folder(self) -> None:
        role = self.files.current_role()
        if folder := ask_folder(self, heading_of(role)):
            self.add(role, [folder])

    def _remove_selected(self) -> None:
        self._set_draft(self.files.without_selected(self._draft))

    def _set_draft(self, project: Project, notes: Sequence[str] = ()) -> None:
        """Make a project the draft, and show it with the warnings from its last change."""
        self._draft = project
        self.notes.clear()
        self.notes.addItems([for_the_window(note) for note in notes])
        self.notes.setVisible(bool(notes))
        self.files.show_project(project)
        self._survey()

    def _survey(self) -> None:
        """Find the classes of the land cover, and then the missing tiles, in the background.

        The classes come first, because finding the missing tiles has to read the DEM.
        """
        legend = self.form.legend.currentData()
        project = self._draft.revised(settings=self._draft.settings.revised(clutter_legend=legend))

        def seek_missing_tiles(classes: dict[int, CoverClass]) -> None:
            self.form.show_classes(classes)
            self._describe_cover(project)
            self.survey_jobs.start(
                lambda work: find_missing_tiles(project, work), self._show_missing_tiles
            )

        self._show_missing_tiles(None)
        self.survey_jobs.start(
            lambda _: classes_of(legends_of(project.terrain, project.settings), legend),
            seek_missing_tiles,
        )

    def _describe_cover(self, project: Project) -> None:
        """Say which legend is taken, and where the water comes from."""
        legends = legends_in_use(project.terrain, project.settings)
        self.form.legend_note.setText(legends_text(legends))
        self.form.legend_note.setVisible(bool(legends))
        self.water_note.setVisible(not project.terrain.water)
        if takes_water_from_cover(project.terrain, project.settings):
            self.water_note.setText(
                tr("There is no water layer: the sea is taken from the land cover.")
            )
        else:
            self.water_note.setText(tr("Without a water layer, a sea counts as land."))

    def _show_missing_tiles(self, missing: MissingTerrainTiles | None) -> None:
        self._missing_tiles = missing
        text = missing.text if missing else tr("Finding the missing tiles") + "…"
        self.tiles.setText(for_the_window(text))
        self._update_controls()

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.stage.setText(stage)
        self.bar.setRange(0, total)
        self.bar.setValue(done)

    def _update_controls(self) -> None:
        idle = not self.jobs.busy
        missing = self._missing_tiles
        for part in (self.stage, self.bar, self.stop):
            part.setVisible(not idle)
        for editor in (self.form, self.add_files, self.with_cover):
            editor.setEnabled(idle)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(idle)
        self.add_folder.setEnabled(idle and self.files.current_role() in TerrainPaths._fields)
        self.remove.setEnabled(idle and bool(self.files.selected_files()))
        can_download = missing and (missing.dem or (missing.cover and self.with_cover.isChecked()))
        self.download.setEnabled(idle and bool(can_download))


def _button(text: str, on_click: Callable[[], None]) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(lambda: on_click())
    return button


def _row(*parts: QWidget, wide: int) -> QHBoxLayout:
    """Return a row of widgets, in which the one at the index ``wide`` takes the spare width."""
    row = QHBoxLayout()
    for index, part in enumerate(parts):
        row.addWidget(part, 1 if index == wide else 0)
    return row
