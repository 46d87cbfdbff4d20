"""The dialog for a project's terrain and people: its files, their heights, and what it lacks."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QHeaderView,
    QProgressBar,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from emcdesk.engine.setup.create import with_people
from emcdesk.engine.setup.download import Lacking, download_terrain, lacking
from emcdesk.engine.setup.terrain_setup import (
    TerrainPaths,
    add_terrain,
    cover_sources,
    require_clutter_heights,
)
from emcdesk.engine.setup.water_from_cover import with_water_of_cover
from emcdesk.engine.work import Work
from emcdesk.files.base.text import Warn
from emcdesk.files.project.linked import TERRAIN_FOLDER
from emcdesk.gui.inputs.clutter_form import ClutterForm
from emcdesk.gui.inputs.download_dialog import DownloadPlacesDialog
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.widgets.basic import (
    button_box,
    fault_label,
    for_the_window,
    plain_label,
    wrapping_list,
)
from emcdesk.gui.widgets.file_pickers import ask_file, ask_files, ask_folder
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project, role_title
from emcdesk.terrain.io.legends import CoverClass, classes_of

_ROLES = (*TerrainPaths._fields, "population", "settlements")
_PATH = Qt.ItemDataRole.UserRole

_Change = Callable[[Project, Work, Warn], Project]


class TerrainDialog(QDialog):
    """``folder`` is the project's. Once the dialog is accepted, ``project`` is the revised one."""

    def __init__(self, parent: QWidget | None, project: Project, folder: Path) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Terrain and people"))
        self.project, self._draft = project, project
        self._folder, self._mirror = folder / TERRAIN_FOLDER, ""
        self._lacking: Lacking | None = None
        self.jobs, self.surveying = Jobs(self), Jobs(self)

        self.files = QTreeWidget()
        self.files.setRootIsDecorated(False)
        self.files.setItemsExpandable(False)
        self.files.setHeaderLabels([tr("File"), tr("Folder")])
        self.files.header().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.files.setSelectionMode(QTreeWidget.SelectionMode.ExtendedSelection)
        self.files.setTextElideMode(Qt.TextElideMode.ElideLeft)
        self.add_files = _button(tr("Add files…"), self._ask_files)
        self.add_folder = _button(tr("Add a folder…"), self._ask_folder)
        self.remove = _button(tr("Remove"), self._remove_selected)
        self.shore = _button(tr("Take the sea and lakes from the land cover"), self._add_shore)
        self.dry = plain_label(tr("Without a water layer, a sea counts as land."))
        self.form = ClutterForm(project.settings)
        self.tiles, self.notes, self.fault = plain_label(), wrapping_list(), fault_label()
        self.with_cover = QCheckBox(tr("With land cover"))
        self.with_cover.setChecked(True)
        self.download = _button(tr("Download"), self._download)
        self.download.setToolTip(tr("Fetch the missing tiles of Copernicus DEM and WorldCover."))
        self.places = _button(tr("From where, to where…"), self._ask_for_places)
        self.stage, self.bar = plain_label(), QProgressBar()
        self.stop = _button(tr("Stop"), self.jobs.cancel)
        choices = QDialogButtonBox.StandardButton
        self.buttons = button_box(choices.Ok, choices.Cancel)
        self._lay_out()
        self._connect()
        self._adopt(project)

    def _lay_out(self) -> None:
        left = QVBoxLayout()
        left.addWidget(plain_label(tr("Choose a layer in the list, then add its files.")))
        left.addWidget(self.files)
        left.addLayout(_row(self.add_files, self.add_folder, self.remove, QWidget(), wide=3))
        left.addLayout(_row(self.dry, self.shore, wide=0))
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
        self.files.itemSelectionChanged.connect(self._enable)
        self.with_cover.toggled.connect(self._enable)
        self.form.legend.currentIndexChanged.connect(self._survey)
        self.jobs.busy_changed.connect(self._enable)
        self.jobs.progressed.connect(self._show_progress)
        self.jobs.failed.connect(self.fault.setText)
        self.surveying.failed.connect(lambda why: self.tiles.setText(for_the_window(why)))

    def add(self, role: str, paths: Sequence[Path]) -> None:
        def change(project: Project, work: Work, warn: Warn) -> Project:
            work.begin(tr("Reading the terrain"))
            if role in TerrainPaths._fields:
                return add_terrain(project, TerrainPaths(**{role: paths}), warn)
            raster, places = (paths[0], None) if role == "population" else (None, paths[0])
            return with_people(project, raster, places, warn)

        self._start(change)

    def accept(self) -> None:
        try:
            project = self._with_settings()
            require_clutter_heights(project)
        except InputError as error:
            self.fault.setText(message_of(error))
            return
        self.project = project
        super().accept()

    def done(self, outcome: int) -> None:
        self.jobs.shut_down()
        self.surveying.shut_down()
        super().done(outcome)

    def _with_settings(self) -> Project:
        settings = self.form.applied_to(self._draft.settings)
        unchanged = settings is self._draft.settings
        return self._draft if unchanged else self._draft.revised(settings=settings)

    def _start(self, change: _Change) -> None:
        try:
            project, notes = self._with_settings(), list[str]()
        except InputError as error:
            self.fault.setText(message_of(error))
            return
        self.fault.clear()
        self.jobs.start(
            lambda work: change(project, work, notes.append), lambda new: self._adopt(new, notes)
        )

    def _add_shore(self) -> None:
        def change(project: Project, work: Work, warn: Warn) -> Project:
            if (wet := with_water_of_cover(project)) is project:
                raise InputError(tr("Only WorldCover and CORINE say where the water is."))
            return wet

        self._start(change)

    def _ask_for_places(self) -> None:
        if (dialog := DownloadPlacesDialog(self, self._folder, self._mirror)).exec():
            self._folder, self._mirror = dialog.folder, dialog.mirror

    def _download(self) -> None:
        folder, mirror, with_cover = self._folder, self._mirror or None, self.with_cover.isChecked()

        def change(project: Project, work: Work, warn: Warn) -> Project:
            return download_terrain(
                project, folder, work, warn, with_cover=with_cover, base_url=mirror
            ).project

        self._start(change)

    def _ask_files(self) -> None:
        role = self._role()
        if role in TerrainPaths._fields:
            paths = ask_files(self, _title(role))
        else:
            paths = [path] if (path := ask_file(self, _title(role))) else []
        if paths:
            self.add(role, paths)

    def _ask_folder(self) -> None:
        if folder := ask_folder(self, _title(self._role())):
            self.add(self._role(), [folder])

    def _remove_selected(self) -> None:
        gone = self._selected()
        project = self._draft.with_files(lambda role, f: None if (role, str(f.path)) in gone else f)
        self._adopt(project.revised(settlements=None) if ("settlements", "") in gone else project)

    def _role(self, item: QTreeWidgetItem | None = None) -> str:
        item = item or self.files.currentItem()
        return _ROLES[self.files.indexOfTopLevelItem(item.parent() or item) if item else 0]

    def _selected(self) -> set[tuple[str, str]]:
        """Role and path. A heading stands for all its files."""
        chosen = self.files.selectedItems()
        children = (item.child(n) for item in chosen for n in range(item.childCount()))
        return {(self._role(i), i.data(0, _PATH)) for i in (*chosen, *children) if i and i.parent()}

    def _adopt(self, project: Project, notes: Sequence[str] = ()) -> None:
        self._draft, current = project, _ROLES.index(self._role())
        self.notes.clear()
        self.notes.addItems(list(map(for_the_window, notes)))
        self.notes.setVisible(bool(notes))
        self.files.clear()
        bold = self.font()
        bold.setBold(True)
        headings = {role: QTreeWidgetItem(self.files, [_title(role)]) for role in _ROLES}
        for heading in headings.values():
            heading.setFont(0, bold)
        for role, file in project.files():
            item = QTreeWidgetItem(headings[role], [file.path.name, str(file.path.parent)])
            item.setData(0, _PATH, str(file.path))
        if count := len(project.settlements):
            text = tr("In the project: {count}", count=count)
            QTreeWidgetItem(headings["settlements"], [text]).setData(0, _PATH, "")
        self.files.expandAll()
        self.files.setCurrentItem(headings[_ROLES[current]])
        self._survey()

    def _survey(self) -> None:
        """The classes come first, since finding the missing tiles reads the DEM."""
        legend = self.form.legend.currentData()
        project = self._draft.revised(settings=self._draft.settings.revised(clutter_legend=legend))

        def then(classes: dict[int, CoverClass]) -> None:
            self.form.show_classes(classes)
            self.surveying.start(lambda work: lacking(project, work), self._show_lacking)

        self._show_lacking(None)
        self.surveying.start(lambda _: classes_of(cover_sources(project), legend), then)

    def _show_lacking(self, found: Lacking | None) -> None:
        self._lacking = found
        self.tiles.setText(found.text if found else tr("Finding the missing tiles") + "…")
        self._enable()

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.stage.setText(stage)
        self.bar.setRange(0, total)
        self.bar.setValue(done)

    def _enable(self) -> None:
        idle, lacks = not self.jobs.busy, self._lacking
        for part in (self.stage, self.bar, self.stop):
            part.setVisible(not idle)
        for editor in (self.form, self.add_files, self.with_cover):
            editor.setEnabled(idle)
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(idle)
        for part in (self.dry, self.shore):
            part.setVisible(not self._draft.terrain.water)
        self.shore.setEnabled(idle and bool(self._draft.terrain.clutter))
        self.add_folder.setEnabled(idle and self._role() in TerrainPaths._fields)
        self.remove.setEnabled(idle and bool(self._selected()))
        wanted = lacks and (lacks.dem or (lacks.cover and self.with_cover.isChecked()))
        self.download.setEnabled(idle and bool(wanted))


def _title(role: str) -> str:
    return tr("Settlements") if role == "settlements" else role_title(role)


def _button(text: str, act: Callable[[], None]) -> QPushButton:
    button = QPushButton(text, autoDefault=False)
    button.clicked.connect(lambda: act())
    return button


def _row(*parts: QWidget, wide: int) -> QHBoxLayout:
    row = QHBoxLayout()
    for index, part in enumerate(parts):
        row.addWidget(part, int(index == wide))
    return row
