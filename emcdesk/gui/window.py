"""The main window: its commands, and the wiring between the study, the map and the panels."""

from collections.abc import Callable
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSignalBlocker, QSize, Qt
from PySide6.QtGui import QAction, QCloseEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDockWidget,
    QFileDialog,
    QLabel,
    QMainWindow,
    QMessageBox,
    QProgressBar,
    QStackedWidget,
    QWidget,
)

from emcdesk.gkrch.wanted import protected_services
from emcdesk.gui.cell_panel import CellPanel
from emcdesk.gui.map_view import MapView
from emcdesk.gui.new_study import NewStudyDialog, ask_project_name, project_filter
from emcdesk.gui.settings_form import SettingsDialog
from emcdesk.gui.start_page import start_page
from emcdesk.gui.study import Study
from emcdesk.gui.verdict_panel import VerdictPanel
from emcdesk.gui.widgets import show_error
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.outcome import WorstPoint
from emcdesk.report.words import place_text, service_name

Answer = QMessageBox.StandardButton


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.study = Study(self)
        self.map, self.verdict, self.cell = MapView(), VerdictPanel(), CellPanel()
        self.layer_choice = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.progress, self._position = QProgressBar(), QLabel()
        self.progress.setMaximumWidth(260)
        self._make_commands()
        self._pages = QStackedWidget()
        self._pages.addWidget(start_page([self.commands[n] for n in ("new", "open", "demo")]))
        self._pages.addWidget(self.map)
        self.setCentralWidget(self._pages)
        self._docks = [
            self._dock(tr("Verdict"), self.verdict, Qt.DockWidgetArea.LeftDockWidgetArea),
            self._dock(tr("Cell"), self.cell, Qt.DockWidgetArea.RightDockWidgetArea),
        ]
        self._make_bars()
        self._connect()
        self.setWindowTitle("emcdesk")
        self.resize(self.screen().availableSize().boundedTo(QSize(1760, 1000)))
        self._enable_commands()

    def _make_commands(self) -> None:
        commands: dict[str, tuple[str, str, Callable[[], object]]] = {
            "new": (tr("New study…"), "Ctrl+N", self._new),
            "open": (tr("Open…"), "Ctrl+O", self._open),
            "demo": (tr("Open the synthetic demo"), "", self._open_demo),
            "save": (tr("Save"), "Ctrl+S", self._save),
            "save_as": (tr("Save as…"), "Ctrl+Shift+S", self._save_as),
            "quit": (tr("Quit"), "Ctrl+Q", self.close),
            "settings": (tr("Settings…"), "Ctrl+,", self._edit_settings),
            "run": (tr("Run"), "F5", self.study.run),
            "cancel": (tr("Cancel"), "Esc", self._cancel),
            "fit": (tr("Whole study"), "Ctrl+0", self.map.fit),
        }
        self.commands: dict[str, QAction] = {}
        for name, (text, keys, act) in commands.items():
            self.commands[name] = QAction(text, self)
            self.commands[name].setShortcut(keys)
            self.commands[name].triggered.connect(lambda _=False, act=act: act())

    def _dock(self, title: str, panel: QWidget, side: Qt.DockWidgetArea) -> QDockWidget:
        dock = QDockWidget(title, self)
        dock.setWidget(panel)
        dock.hide()
        self.addDockWidget(side, dock)
        return dock

    def _make_bars(self) -> None:
        def named(*names: str) -> list[QAction]:
            return [self.commands[name] for name in names]

        menus = {
            tr("&File"): named("new", "open", "demo", "save", "save_as", "quit"),
            tr("&Study"): named("settings", "run", "cancel"),
            tr("&View"): [*named("fit"), *(dock.toggleViewAction() for dock in self._docks)],
        }
        for title, actions in menus.items():
            self.menuBar().addMenu(title).addActions(actions)
        tools = self.addToolBar(tr("Tools"))
        tools.setMovable(False)
        for group in (named("new", "open", "save"), named("settings", "run", "cancel")):
            tools.addActions(group)
            tools.addSeparator()
        tools.addWidget(QLabel(f" {tr('Map:')} "))
        tools.addWidget(self.layer_choice)
        tools.addActions(named("fit"))
        self.statusBar().addPermanentWidget(self.progress)
        self.statusBar().addPermanentWidget(self._position)

    def _connect(self) -> None:
        study = self.study
        study.changed.connect(self._show_study)
        study.backdrop_loaded.connect(self.map.show_backdrop)
        study.inspected.connect(self.cell.show_budget)
        study.inspecting.failed.connect(self.cell.show_message)
        study.jobs.progressed.connect(self._show_progress)
        for jobs in (study.jobs, study.painting):
            jobs.failed.connect(lambda message: show_error(self, message))
        study.jobs.busy_changed.connect(self._enable_commands)
        self.layer_choice.currentIndexChanged.connect(self._show_layer)
        self.map.cell_clicked.connect(self._inspect)
        self.map.hovered.connect(lambda lat, lon: self._position.setText(place_text(lat, lon)))
        self.verdict.tv.chosen.connect(self.layer_choice.setCurrentIndex)
        self.verdict.tv.activated.connect(self._go_to_service)
        self.verdict.sectors.chosen.connect(lambda _: self._choose_terminals())
        self.verdict.sectors.activated.connect(self._go_to_sector)

    def _enable_commands(self) -> None:
        busy, is_open = self.study.jobs.busy, self.study.project is not None
        for name in ("save", "save_as", "settings", "run"):
            self.commands[name].setEnabled(is_open and not busy)
        self.commands["cancel"].setEnabled(busy)
        self.commands["fit"].setEnabled(is_open)
        self.layer_choice.setEnabled(is_open)
        self.progress.setVisible(busy)
        self._show_progress("", 0, 0)

    def _show_progress(self, stage: str, done: int, total: int) -> None:
        self.progress.setRange(0, total)
        self.progress.setValue(done)
        self.statusBar().showMessage(stage)

    def _show_study(self) -> None:
        study = self.study
        assert study.project and study.path
        if self._pages.currentWidget() is not self.map:
            self._pages.setCurrentWidget(self.map)
            for dock in self._docks:
                dock.show()
            self.resizeDocks(self._docks, [self.width() * 27 // 100] * 2, Qt.Orientation.Horizontal)
        self.setWindowTitle(f"{study.path.name}[*] – emcdesk")
        self.setWindowModified(study.modified)
        self.cell.clear()
        self.verdict.show_study(study)
        self.map.show_project(study.project, study.result)
        self._list_layers()
        self._enable_commands()

    def _list_layers(self) -> None:
        """The choice stays; a new result opens on the first service that fails."""
        study, choice = self.study, self.layer_choice
        assert study.project
        names = [service_name(service) for service in protected_services(study.project)]
        names.append(tr("TV into terminals"))
        chosen = choice.currentText() if self.map.cells.image is not None else None
        failing = (
            [f.verdict != "compatible" for f in study.result.summary.tv] if study.result else []
        )
        with QSignalBlocker(choice):
            choice.clear()
            choice.addItems(names)
            first = failing.index(True) if any(failing) else 0
            choice.setCurrentIndex(names.index(chosen) if chosen in names else first)
        self._show_layer()

    def _show_layer(self) -> None:
        index, result = self.layer_choice.currentIndex(), self.study.result
        terminals = index == self.layer_choice.count() - 1
        layers = [*result.tv_maps, result.terminal_maps][index] if result else {}
        self.map.show_status(layers.get("status"), terminals=terminals)
        self.cell.show_service(None if terminals else index)

    def _choose_terminals(self) -> None:
        self.layer_choice.setCurrentIndex(self.layer_choice.count() - 1)

    def _inspect(self, lat: float, lon: float, *, zoom: bool = False) -> None:
        self.map.point_at(lat, lon, zoom=zoom)
        self.cell.show_message(tr("Computing…"))
        self.study.inspect(lat, lon)

    def _go_to(self, worst: WorstPoint | None) -> None:
        if worst:
            self._inspect(worst.lat, worst.lon, zoom=True)

    def _go_to_service(self, index: int) -> None:
        assert self.study.result
        self.layer_choice.setCurrentIndex(index)
        self._go_to(self.study.result.summary.tv[index].worst)

    def _go_to_sector(self, index: int) -> None:
        assert self.study.result
        self._choose_terminals()
        self._go_to(self.study.result.summary.sectors[index].ue.worst)

    def _cancel(self) -> None:
        self.study.jobs.cancel()
        self.statusBar().showMessage(tr("Cancelled."))

    def _new(self) -> None:
        if self._may_discard() and (dialog := NewStudyDialog(self)).exec():
            self.study.open(dialog.path, dialog.warnings)

    def _open(self) -> None:
        folder = str(self.study.path.parent) if self.study.path else ""
        name, _ = QFileDialog.getOpenFileName(self, tr("Open a project"), folder, project_filter())
        if name and self._may_discard():
            self.study.open(Path(name))

    def _open_demo(self) -> None:
        if self._may_discard():
            self.study.open_demo(platformdirs.user_data_path("emcdesk", False) / "demo")

    def _edit_settings(self) -> None:
        project = self.study.project
        assert project
        if (dialog := SettingsDialog(self, project.settings)).exec():
            self.study.revise(project.revised(settings=dialog.settings))

    def _save(self, path: Path | None = None) -> bool:
        try:
            self.study.save(path)
        except InputError as error:
            show_error(self, str(error))
            return False
        self.statusBar().showMessage(tr("Saved {path}.", path=self.study.path))
        return True

    def _save_as(self) -> None:
        if path := ask_project_name(self, self.study.path):
            self._save(path)

    def _may_discard(self) -> bool:
        if not self.study.modified:
            return True
        choices = Answer.Save | Answer.Discard | Answer.Cancel
        answer = QMessageBox.question(
            self, "emcdesk", tr("Save the changes to the study?"), choices
        )
        return self._save() if answer == Answer.Save else answer == Answer.Discard

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self._may_discard())
        if event.isAccepted():
            self.hide()
            self.study.shut_down()
