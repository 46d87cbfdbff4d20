"""The main window: its menus and panels, and the wiring between them and the study."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QCloseEvent, QKeySequence
from PySide6.QtWidgets import (
    QDockWidget,
    QLabel,
    QMainWindow,
    QProgressBar,
    QStackedWidget,
    QTabWidget,
    QWidget,
)

from emcdesk.gui import remembered
from emcdesk.gui.cell_panel import CellPanel
from emcdesk.gui.conditions_panel import ConditionsPanel
from emcdesk.gui.impact_panel import ImpactPanel
from emcdesk.gui.layer_bar import LayerBar
from emcdesk.gui.map_view import MapView
from emcdesk.gui.project_actions import ProjectActions
from emcdesk.gui.start_page import StartPage
from emcdesk.gui.station_model import StationModel
from emcdesk.gui.station_panel import StationPanel
from emcdesk.gui.study import Study
from emcdesk.gui.verdict_panel import VerdictPanel
from emcdesk.gui.widgets import show_error
from emcdesk.model.language import tr
from emcdesk.model.outcome import WorstPoint

Side = Qt.DockWidgetArea


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.study = study = Study(self)
        self._actions = ProjectActions(self, study)
        self.map, self.layers = MapView(), LayerBar(study)
        self.commands = self._make_commands()
        self.verdict, self.impact, self.cell = (
            VerdictPanel(study),
            ImpactPanel(study),
            CellPanel(study),
        )
        self.conditions = ConditionsPanel(study, self.commands["mitigate"])
        self.tv = StationPanel(StationModel(study, "tv"))
        self.sectors = StationPanel(StationModel(study, "sectors"))
        self.progress, self.position = QProgressBar(), QLabel(textFormat=Qt.TextFormat.PlainText)
        self.start_page = StartPage(self._named("new", "open", "demo"), self._actions.open)
        self._pages = QStackedWidget()
        self._pages.addWidget(self.start_page)
        self._pages.addWidget(self.map)
        self.setCentralWidget(self._pages)
        self.docks = self._make_docks()
        self._make_bars()
        self._connect()
        self.setWindowTitle("emcdesk")
        if not remembered.restore_size(self):
            self.resize(self.screen().availableSize().boundedTo(QSize(1760, 1000)))
        self._enable_commands()

    def _make_commands(self) -> dict[str, QAction]:
        do, history = self._actions, self.study.history
        acts: dict[str, tuple[str, str, Callable[[], object]]] = {
            "new": (tr("New study…"), "Ctrl+N", do.new),
            "open": (tr("Open…"), "Ctrl+O", do.open),
            "demo": (tr("Open the synthetic demo"), "", do.open_demo),
            "save": (tr("Save"), "Ctrl+S", do.save),
            "save_as": (tr("Save as…"), "Ctrl+Shift+S", do.save_as),
            "quit": (tr("Quit"), "Ctrl+Q", self.close),
            "settings": (tr("Settings…"), "Ctrl+,", do.edit_settings),
            "run": (tr("Run"), "F5", self.study.run),
            "mitigate": (
                tr("Find conditions"),
                "F6",
                lambda: do.find_conditions(self.conditions.scope()),
            ),
            "cancel": (tr("Cancel"), "Esc", do.cancel),
            "fit": (tr("Whole study"), "Ctrl+0", self.map.fit),
        }
        commands = {
            "undo": history.createUndoAction(self, tr("Undo")),
            "redo": history.createRedoAction(self, tr("Redo")),
        }
        commands["undo"].setShortcuts(QKeySequence.StandardKey.Undo)
        commands["redo"].setShortcuts(QKeySequence.StandardKey.Redo)
        for name, (text, keys, act) in acts.items():
            commands[name] = QAction(text, self)
            commands[name].setShortcut(keys)
            commands[name].triggered.connect(lambda _=False, act=act: act())
        return commands

    def _named(self, *names: str) -> list[QAction]:
        return [self.commands[name] for name in names]

    def _make_docks(self) -> dict[str, QDockWidget]:
        tables = QTabWidget()
        tables.addTab(self.sectors, tr("Base stations"))
        tables.addTab(self.tv, tr("TV stations"))
        panels: dict[str, tuple[str, QWidget, Side]] = {
            "verdict": (tr("Verdict"), self.verdict, Side.LeftDockWidgetArea),
            "impact": (tr("Application"), self.impact, Side.LeftDockWidgetArea),
            "conditions": (tr("Conditions"), self.conditions, Side.LeftDockWidgetArea),
            "cell": (tr("Cell"), self.cell, Side.RightDockWidgetArea),
            "stations": (tr("Stations"), tables, Side.BottomDockWidgetArea),
        }
        docks = {}
        for name, (title, panel, side) in panels.items():
            docks[name] = dock = QDockWidget(title, self)
            dock.setObjectName(name)
            dock.setWidget(panel)
            dock.hide()
            self.addDockWidget(side, dock)
        self.tabifyDockWidget(docks["verdict"], docks["impact"])
        self.tabifyDockWidget(docks["impact"], docks["conditions"])
        self.setCorner(Qt.Corner.BottomLeftCorner, Side.LeftDockWidgetArea)
        docks["stations"].toggleViewAction().setShortcut("Ctrl+T")
        return docks

    def _make_bars(self) -> None:
        named, toggles = self._named, [dock.toggleViewAction() for dock in self.docks.values()]
        menus = {
            tr("&File"): named("new", "open", "demo", "save", "save_as", "quit"),
            tr("&Edit"): named("undo", "redo"),
            tr("&Study"): named("settings", "run", "mitigate", "cancel"),
            tr("&View"): [*named("fit"), *toggles],
        }
        for title, actions in menus.items():
            self.menuBar().addMenu(title).addActions(actions)
        self._tools = tools = self.addToolBar(tr("Tools"))
        tools.setObjectName("tools")
        tools.setMovable(False)
        tools.hide()
        for group in (
            [*named("save", "settings"), toggles[-1]],
            named("run", "mitigate", "cancel"),
        ):
            tools.addActions(group)
            tools.addSeparator()
        tools.addWidget(self.layers)
        tools.addActions(named("fit"))
        self.progress.setMaximumWidth(260)
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().addPermanentWidget(self.position)

    def _connect(self) -> None:
        study = self.study
        study.changed.connect(self._show_study)
        study.backdrop_loaded.connect(self.map.show_backdrop)
        study.jobs.progressed.connect(self._show_progress)
        for jobs in (study.jobs, study.painting):
            jobs.failed.connect(lambda message: show_error(self, message))
        study.jobs.busy_changed.connect(self._enable_commands)
        self.layers.chosen.connect(self._show_layer)
        self.layers.opacity.valueChanged.connect(lambda pct: self.map.cells.setOpacity(pct / 100))
        self.map.cell_clicked.connect(self._inspect)
        self.map.hovered.connect(self.position.setText)
        self.verdict.victim_chosen.connect(self.layers.choose)
        self.verdict.worst_chosen.connect(self._go_to)

    def _enable_commands(self) -> None:
        busy, is_open = self.study.jobs.busy, self.study.project is not None
        for command in self._named("save", "save_as", "settings", "run", "mitigate"):
            command.setEnabled(is_open and not busy)
        for command in (self.commands["fit"], *(d.toggleViewAction() for d in self.docks.values())):
            command.setEnabled(is_open)
        self.commands["cancel"].setEnabled(busy)
        self.progress.setVisible(busy)
        self._show_progress("", 0, 0)

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)
        self.statusBar().showMessage(stage)

    def _show_study(self) -> None:
        study = self.study
        assert study.project and study.path
        self._enable_commands()
        if self._pages.currentWidget() is not self.map:
            self._leave_start_page()
        remembered.note_project(study.path)
        self.setWindowTitle(f"{study.path.name}[*] – emcdesk")
        self.setWindowModified(study.modified)
        self.map.show_project(study.project, study.result)
        self.layers.follow_study()

    def _leave_start_page(self) -> None:
        self._pages.setCurrentWidget(self.map)
        self._pages.removeWidget(self.start_page)
        self._tools.show()
        if not remembered.restore_panels(self):
            for name in ("verdict", "impact", "conditions", "cell"):
                self.docks[name].show()
            self.docks["verdict"].raise_()
            sides, width = [self.docks["verdict"], self.docks["cell"]], self.width() * 28 // 100
            self.resizeDocks(sides, [min(max(width, 430), 500)] * 2, Qt.Orientation.Horizontal)

    def _show_layer(self) -> None:
        self.map.show_layer(self.layers.shown)
        self.cell.show_service(self.layers.service)

    def _inspect(self, lat: float, lon: float, *, zoom: bool = False) -> None:
        self.docks["cell"].show()
        self.map.point_at(lat, lon, zoom=zoom)
        self.cell.inspect(lat, lon)

    def _go_to(self, worst: WorstPoint) -> None:
        self._inspect(worst.lat, worst.lon, zoom=True)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self._actions.may_discard())
        if event.isAccepted():
            if self.study.project:
                remembered.keep_layout(self)
            self.hide()
            self.study.shut_down()
