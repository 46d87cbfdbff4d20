"""The main window, which puts the open study, its panels and the commands together."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow, QProgressBar

from emcdesk.files.project.document import SUFFIX
from emcdesk.gui.inputs.computing_dialog import apply_computing_preferences
from emcdesk.gui.shell.application_actions import ApplicationActions
from emcdesk.gui.shell.commands import window_commands
from emcdesk.gui.shell.docks import arrange_docks, has_every_dock
from emcdesk.gui.shell.file_actions import FileActions
from emcdesk.gui.shell.menus import Menus
from emcdesk.gui.shell.output_actions import OutputActions
from emcdesk.gui.shell.start_page import StartPage
from emcdesk.gui.shell.statistics_actions import StatisticalActions
from emcdesk.gui.shell.study_actions import StudyActions
from emcdesk.gui.shell.window_command import RadioGroup, WindowCommand
from emcdesk.gui.shell.workbench import Workbench
from emcdesk.gui.state import preferences
from emcdesk.gui.state.jobs import shut_down_all
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.appearance import apply_theme
from emcdesk.gui.widgets.basic import (
    finish_typing,
    for_the_window,
    plain_label,
    show_error,
    show_status,
    showing_errors,
)
from emcdesk.gui.widgets.file_pickers import dropped_paths
from emcdesk.model.language import current_language
from emcdesk.terrain.io.shapes import is_vector_file

_FIRST_SIZE_PX = QSize(1760, 1000)


class MainWindow(QMainWindow):
    """The window of one study. It shows the start page until a study is open.

    ``commands`` holds Qt's action for each ``WindowCommand``, by its name.
    The commands' handlers are methods of ``files``, ``edits``, ``application``, ``outputs``,
    ``statistics`` and ``bench``, or of the window itself.
    """

    language_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("emcdesk")
        self.setAcceptDrops(True)
        if not preferences.restore_size(self):
            self._take_first_size()
        self.study = OpenStudy(self)
        self.study.changed.connect(self._show_study)
        self.files = FileActions(self, self.study)
        self.edits = StudyActions(self, self.study)
        self.application = ApplicationActions(self, self.study, self.files)
        self._menus = Menus(self, window_commands(), self._execute)
        self.commands = self._menus.actions
        self.bench = Workbench(self, self.study, self.commands, self._menus.docks)
        self.outputs = OutputActions(self, self.study, self.bench)
        self.statistics = StatisticalActions(self, self.study, self.bench)
        self._menus.tool_bar.addWidget(self.bench.bar)

        self.progress = QProgressBar()
        self.progress.setMaximumWidth(220)
        self.position = plain_label()  # it says what is under the pointer on the map
        self.position.setWordWrap(False)
        self.position.setContentsMargins(0, 0, 6, 0)
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().addPermanentWidget(self.position)

        self.start_page: StartPage | None = StartPage(self._menus.start_page_actions(), self.open)
        self.setCentralWidget(self.start_page)
        self.bench.map.setParent(self)
        self.bench.map.hide()

        apply_computing_preferences(self.study)
        self.study.follows_edits = self.commands["follow"].isChecked()
        self._connect_signals()
        self._menus.draw_icons()
        self._update_commands()

    def _take_first_size(self) -> None:
        """Size a window that has no stored size. On a narrow screen it is maximized."""
        screen_px = self.screen().availableSize()
        self.resize((screen_px * 0.9).boundedTo(_FIRST_SIZE_PX))
        is_narrow = screen_px.width() < _FIRST_SIZE_PX.width()
        if is_narrow and QGuiApplication.platformName() != "offscreen":
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def _connect_signals(self) -> None:
        study = self.study
        study.opened.connect(self._ask_for_terrain, Qt.ConnectionType.QueuedConnection)
        study.opened.connect(self.statusBar().clearMessage)
        study.opened.connect(self.position.clear)
        study.history.indexChanged.connect(self._update_commands)
        study.job_changed.connect(self._update_commands)
        study.jobs.busy_changed.connect(self._show_busy)
        study.jobs.progressed.connect(self._show_progress)
        study.jobs.failed.connect(partial(show_error, self))
        self.files.lock_and_autosave.jobs.failed.connect(partial(show_status, self))
        self.bench.map.hovered.connect(self._show_position)
        self._menus.radio_groups[RadioGroup.MAP_TOOL].triggered.connect(self._explain_map_tool)

    def _execute(self, command: WindowCommand) -> None:
        """Run a command's handler, and show any error of it that is meant for the user."""
        assert command.handler
        if command.reads_stations:
            finish_typing(self)
        with showing_errors(self):
            command.handler(self)

    def open(self, path: Path) -> None:
        """Open a project or a packed study. An error is shown to the user, and not raised."""
        with showing_errors(self):
            self.files.open(path)

    def _update_commands(self) -> None:
        self._menus.update_for(self.study)
        self.progress.setVisible(self.study.jobs.busy)

    def _show_busy(self) -> None:
        self._update_commands()
        self._show_progress("", 0, 0)

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)
        show_status(self, stage)

    def _show_position(self, text: str) -> None:
        self.position.setText(for_the_window(text))

    def _explain_map_tool(self, action: QAction) -> None:
        show_status(self, action.statusTip())

    def _show_study(self) -> None:
        path = self.study.path
        assert path
        self._update_commands()
        if self.start_page:
            self._leave_start_page()
        if self.windowFilePath() != str(path):
            self.setWindowTitle(f"{path.name}[*] – emcdesk")  # Qt marks unsaved work at "[*]"
            self.setWindowFilePath(str(path))
            preferences.add_recent_project(path)
        self.setWindowModified(self.study.modified)

    def _leave_start_page(self) -> None:
        self.start_page = None
        self.setCentralWidget(self.bench.map)
        self.bench.map.show()
        self._menus.tool_bar.show()
        if not (preferences.restore_panels(self) and has_every_dock(self, self.bench.docks)):
            arrange_docks(self, self.bench.docks)

    def _ask_for_terrain(self) -> None:
        if not self.study.present.terrain.dem:
            self.commands["terrain"].trigger()

    def follow_edits(self, follows: bool) -> None:
        """Choose whether each edit starts a new run, and store that choice."""
        self.study.follows_edits = follows
        preferences.set_preference("follow", "yes" if follows else "no")

    def use_theme(self, theme: str) -> None:
        """Apply a colour theme, and store that choice."""
        preferences.set_preference("theme", theme)
        apply_theme(theme)

    def use_language(self, language: str) -> None:
        """Ask for a new window in another language.

        This window keeps its own language checked, since the user may refuse to close it.
        """
        self.commands[current_language()].setChecked(True)
        if language != current_language():
            self.language_chosen.emit(language)

    def changeEvent(self, event: QEvent) -> None:
        """Redraw the icons when the theme changes, once the menus exist."""
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_menus"):
            self._menus.draw_icons()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        """Accept a drag that carries local files."""
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        """Open dropped files once the drop is over, so that no dialog holds up their sender."""
        QTimer.singleShot(0, self, partial(self._open_dropped, dropped_paths(event.mimeData())))

    def _open_dropped(self, paths: list[Path]) -> None:
        """Open a project, add GIS files to the map, or else begin a new study with the files."""
        if projects := [path for path in paths if path.suffix == SUFFIX]:
            self.open(projects[0])
        elif self.study.project and all(map(is_vector_file, paths)):
            for path in paths:
                self.bench.layers.add_user_layer(path)
        else:
            with showing_errors(self):
                self.files.new(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        """Offer to save unsaved work. Unless the user cancels, store the layout and shut down."""
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            if self.study.project:
                preferences.save_layout(self)
                self.bench.save_view()
            self.hide()
            self.shut_down()

    def shut_down(self) -> None:
        """Stop every job, wait for its thread, and release the project's lock."""
        self.study.rerun_timer.stop()
        shut_down_all(self)
        self.files.lock_and_autosave.release()
