"""The main window: its menus, bars and title, and what each command does."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QSize, Qt, QTimer, Signal
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QGuiApplication,
    QKeySequence,
)
from PySide6.QtWidgets import QMainWindow, QMenu, QMessageBox, QProgressBar, QToolBar, QToolButton

from emcdesk import __version__
from emcdesk.files.project.document import SUFFIX
from emcdesk.gui.inputs.computing_dialog import ComputingDialog, recall_computing
from emcdesk.gui.shell import commands as table
from emcdesk.gui.shell import docks
from emcdesk.gui.shell.file_actions import FileActions
from emcdesk.gui.shell.help import show_help
from emcdesk.gui.shell.output_actions import OutputActions, accepted
from emcdesk.gui.shell.start_page import StartPage
from emcdesk.gui.shell.statistics_actions import StatisticalActions
from emcdesk.gui.shell.study_actions import StudyActions
from emcdesk.gui.shell.workbench import Workbench
from emcdesk.gui.state import preferences as remembered
from emcdesk.gui.state.jobs import shut_down_all
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.appearance import THEMES, apply_theme
from emcdesk.gui.widgets.basic import for_the_window, plain_label, reporting, show_error
from emcdesk.gui.widgets.file_pickers import dropped_paths
from emcdesk.gui.widgets.icons import line_icon, strokes
from emcdesk.model.language import LANGUAGES, current_language, tr
from emcdesk.terrain.io.shapes import is_vector_file

_ZOOM_STEP = 1.6
_WITH_WORDS = ("run", "mitigate")


class MainWindow(QMainWindow):
    language_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("emcdesk")
        self.setAcceptDrops(True)
        if not remembered.restore_size(self):
            room, wanted = self.screen().availableSize(), QSize(1760, 1000)
            self.resize((room * 0.9).boundedTo(wanted))
            if room.width() < wanted.width() and QGuiApplication.platformName() != "offscreen":
                self.setWindowState(Qt.WindowState.WindowMaximized)
        self.study = study = OpenStudy(self)
        study.changed.connect(self._show_study)
        self.files = FileActions(self, study)
        self.commands = {name: self._action(name, c) for name, c in table.commands().items()}
        self.bench = bench = Workbench(self, study, self.commands)
        self.commands |= {name: dock.toggleViewAction() for name, dock in bench.docks.items()}
        self.statistics = StatisticalActions(self, study, bench)
        self.progress, self.position = QProgressBar(), plain_label()
        self.progress.setMaximumWidth(220)
        self.position.setWordWrap(False)
        self.position.setContentsMargins(0, 0, 6, 0)
        starts = [self.commands[name] for name in ("new", "open", "demo", "help")]
        self.start_page: StartPage | None = StartPage(starts, self.open)
        self.setCentralWidget(self.start_page)
        bench.map.setParent(self)
        bench.map.hide()
        self._tools = self._make_bars()
        self._connect()
        self._take_icons()
        self._enable_commands()

    def _action(self, name: str, command: table.Command) -> QAction:
        action = QAction(command.text, self, checkable=name in table.SWITCHES)
        if isinstance(command.keys, str):
            action.setShortcut(command.keys)
        else:
            action.setShortcuts(command.keys)
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(command.text.rstrip("…") + f" ({keys})" * bool(keys))
        action.setStatusTip(command.advice)
        return action

    def _acts(self) -> dict[str, Callable[[], object]]:
        study, bench, files, switches = self.study, self.bench, self.files, self.commands
        edit, output = StudyActions(self, study), OutputActions(self, study, bench)
        return {
            "new": files.new,
            "open": files.open,
            "demo": files.open_demo,
            "save": files.save,
            "save_as": files.save_as,
            "pack": files.pack,
            "import_tv": partial(edit.import_stations, bench.tv.model),
            "import_bs": partial(edit.import_stations, bench.sectors.model),
            "export_tv": partial(edit.export_stations, bench.tv.model),
            "export_bs": partial(edit.export_stations, bench.sectors.model),
            "report": output.report,
            "export": output.export,
            "export_view": output.export_view,
            "export_difference": output.export_difference,
            "quit": self.close,
            "undo": study.history.undo,
            "redo": study.history.redo,
            "settings": edit.edit_settings,
            "terrain": edit.edit_terrain,
            "whole_area": partial(edit.set_area, None),
            "run": study.run,
            "cancel": edit.cancel,
            "mitigate": lambda: edit.find_conditions(bench.conditions.scope),
            "follow": lambda: self._follow_edits(switches["follow"].isChecked()),
            "compare": lambda: self._compare(switches["compare"].isChecked()),
            "pin": study.compare_with_present,
            "compare_with": files.compare_with,
            "go_to": bench.ask_for_place,
            "fit": bench.map.fit,
            "zoom_in": partial(bench.map.zoom, _ZOOM_STEP),
            "zoom_out": partial(bench.map.zoom, 1 / _ZOOM_STEP),
            "field": output.field,
            "scenarios": self.statistics.scenarios,
            "statistical_map": self.statistics.layer,
            "link_performance": self.statistics.performance,
            "path": output.path,
            "itu": output.itu_data,
            "computing": lambda: accepted(ComputingDialog(self, study)),
            "reset": partial(docks.arrange, self, bench.docks),
            "help": partial(show_help, self),
            "about": self._about,
            **{name: partial(self._use_tool, name) for name in table.MAP_TOOLS},
            **{name: partial(self._use_theme, name) for name in THEMES},
            **{name: partial(self._use_language, name) for name in LANGUAGES},
        }

    def _make_bars(self) -> QToolBar:
        def fill(bar: QMenu | QToolBar, names: list[str] | tuple[str, ...]) -> None:
            for name in names:
                bar.addAction(self.commands[name]) if name else bar.addSeparator()

        for title, names in table.menus(list(self.bench.docks)).items():
            fill(self.menuBar().addMenu(title), names)
        tools = QToolBar(tr("Tools"), movable=False, iconSize=QSize(20, 20))
        tools.setObjectName("tools")
        self.addToolBar(tools)
        fill(tools, table.TOOL_BAR)
        tools.addWidget(self.bench.bar)
        tools.toggleViewAction().setVisible(False)
        tools.hide()
        for name in _WITH_WORDS:
            button = tools.widgetForAction(self.commands[name])
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().addPermanentWidget(self.position)
        return tools

    def _connect(self) -> None:
        study = self.study
        for name, act in self._acts().items():
            self.commands[name].triggered.connect(partial(self._do, act))
        theme = remembered.preference("theme", "system")
        for names, chosen in (
            (table.MAP_TOOLS, "inspect"),
            (THEMES, theme),
            (LANGUAGES, current_language()),
        ):
            group = QActionGroup(self)
            for name in names:
                group.addAction(self.commands[name]).setChecked(name == chosen)
        recall_computing(study)
        study.follows_edits = remembered.preference("follow", "yes") == "yes"
        self.commands["follow"].setChecked(study.follows_edits)
        study.opened.connect(self._ask_for_terrain, Qt.ConnectionType.QueuedConnection)
        study.opened.connect(self.statusBar().clearMessage)
        study.opened.connect(self.position.clear)
        study.history.indexChanged.connect(self._enable_commands)
        study.jobs.busy_changed.connect(self._show_busy)
        study.jobs.progressed.connect(self._show_progress)
        study.jobs.failed.connect(partial(show_error, self))
        self.files.keeper.jobs.failed.connect(
            lambda why: self.statusBar().showMessage(for_the_window(why))
        )
        self.bench.map.hovered.connect(self.position.setText)

    def _do(self, act: Callable[[], object], *_: object) -> None:
        with reporting(self):
            act()

    def open(self, path: Path) -> None:
        self._do(partial(self.files.open, path))

    def _enable_commands(self) -> None:
        study, history = self.study, self.study.history
        busy, is_open = study.jobs.busy, study.project is not None
        states = dict.fromkeys(table.NEED_NO_STUDY, True)
        states |= dict.fromkeys(table.NEED_A_RESULT, study.result is not None)
        states |= dict.fromkeys(("run", "mitigate"), is_open and not busy)
        states |= {"cancel": busy, "undo": history.canUndo(), "redo": history.canRedo()}
        states["export_difference"] = study.result is not None and study.differs
        states["whole_area"] = is_open and study.present.settings.area is not None
        for name, action in self.commands.items():
            action.setEnabled(states.get(name, is_open))
        self.commands["undo"].setText(f"{tr('Undo')} {history.undoText()}".strip())
        self.commands["redo"].setText(f"{tr('Redo')} {history.redoText()}".strip())
        self.progress.setVisible(busy)

    def _show_busy(self) -> None:
        self._enable_commands()
        self._show_progress("", 0, 0)

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)
        self.statusBar().showMessage(stage)

    def _show_study(self) -> None:
        study = self.study
        assert study.path
        self._enable_commands()
        if self.start_page:
            self._leave_start_page()
        title = f"{study.path.name}[*] – emcdesk"
        if title != self.windowTitle() or self.windowFilePath() != str(study.path):
            self.setWindowTitle(title)
            self.setWindowFilePath(str(study.path))
            remembered.note_project(study.path)
        self.setWindowModified(study.modified)

    def _leave_start_page(self) -> None:
        self.start_page = None
        self.setCentralWidget(self.bench.map)
        self.bench.map.show()
        self._tools.show()
        if not remembered.restore_panels(self):
            docks.arrange(self, self.bench.docks)

    def _ask_for_terrain(self) -> None:
        if not self.study.present.terrain.dem:
            self.commands["terrain"].trigger()

    def _use_tool(self, name: str) -> None:
        self.bench.use_tool(name)
        self.statusBar().showMessage(self.commands[name].statusTip())

    def _follow_edits(self, follows: bool) -> None:
        self.study.follows_edits = follows
        remembered.prefer("follow", "yes" if follows else "no")

    def _compare(self, comparing: bool) -> None:
        self.bench.map.compare(comparing)
        if comparing:
            docks.bring_up(self.bench.docks["comparison"])

    def _use_theme(self, theme: str) -> None:
        remembered.prefer("theme", theme)
        apply_theme(theme)

    def _use_language(self, language: str) -> None:
        self.commands[current_language()].setChecked(True)
        if language != current_language():
            self.language_chosen.emit(language)

    def _about(self) -> None:
        purpose = tr(
            "Compatibility of TV with LTE and 5G at 700/800 MHz, by GKRCh methodology 20-56-02-1."
        )
        limit = tr("It is not a certified implementation. MIT licence.")
        QMessageBox.about(self, "emcdesk", f"emcdesk {__version__}\n\n{purpose}\n\n{limit}")

    def _take_icons(self) -> None:
        colour = self.palette().windowText().color().name()
        for name in self.commands.keys() & strokes():
            self.commands[name].setIcon(line_icon(name, colour))
            self.commands[name].setIconVisibleInMenu(not self.commands[name].isCheckable())

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "commands"):
            self._take_icons()
        super().changeEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(bool(dropped_paths(event.mimeData())))

    def dropEvent(self, event: QDropEvent) -> None:
        """It acts once the drop is over, so that no dialog holds up the program it came from."""
        QTimer.singleShot(0, self, partial(self._take_files, dropped_paths(event.mimeData())))

    def _take_files(self, paths: list[Path]) -> None:
        if projects := [path for path in paths if path.suffix == SUFFIX]:
            self.open(projects[0])
        elif self.study.project and all(map(is_vector_file, paths)):
            for path in paths:
                self.bench.layers.add_own(path)
        else:
            self._do(partial(self.files.new, paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_discard())
        if event.isAccepted():
            if self.study.project:
                remembered.keep_layout(self)
                self.bench.keep_view()
            self.hide()
            self.shut_down()

    def shut_down(self) -> None:
        """No thread outlives this."""
        self.study.following.stop()
        shut_down_all(self)
        self.files.keeper.release()
