"""The map and the panels of the open study, and how each leads to the others."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QTabWidget

from emcdesk.gui.map import tools
from emcdesk.gui.map.canvas import Tool
from emcdesk.gui.map.layer_bar import LayerBar
from emcdesk.gui.map.layer_tree import LayerTree
from emcdesk.gui.map.looks import Look
from emcdesk.gui.map.marks import Mast
from emcdesk.gui.map.panel import MapPanel
from emcdesk.gui.map.view import MapView, Shown
from emcdesk.gui.panels.cell import CellPanel
from emcdesk.gui.panels.comparison import ComparisonPanel
from emcdesk.gui.panels.conditions import ConditionsPanel
from emcdesk.gui.panels.impact import ImpactPanel
from emcdesk.gui.panels.place_dialog import PlaceDialog
from emcdesk.gui.panels.verdict import VerdictPanel
from emcdesk.gui.shell.docks import bring_up, make_docks
from emcdesk.gui.shell.study_actions import StudyActions
from emcdesk.gui.state import preferences as remembered
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.model import StationModel
from emcdesk.gui.stations.panel import StationPanel
from emcdesk.gui.stations.spectrum import SpectrumStrip
from emcdesk.gui.stations.table import StationTable
from emcdesk.gui.widgets.basic import finish_typing, reporting, show_error
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector, TvStation

_READ_THE_STATIONS = (
    *("save", "save_as", "pack", "run", "mitigate"),
    *("report", "export", "export_view", "export_difference", "export_tv", "export_bs"),
)


class Workbench(QObject):
    def __init__(self, window: QMainWindow, study: OpenStudy, commands: dict[str, QAction]) -> None:
        super().__init__(window)
        self._window, self._study, self._commands = window, study, commands
        self._actions = StudyActions(window, study)
        self.bar = LayerBar(study)
        self.map = MapPanel(study, self.bar)
        study.changed.connect(self._show_study)
        self.verdict, self.impact = VerdictPanel(study), ImpactPanel(study)
        self.conditions = ConditionsPanel(study, commands["mitigate"])
        self.comparison = ComparisonPanel(
            study, *(commands[n] for n in ("follow", "compare", "pin", "export_difference"))
        )
        self.layers, self.cell = LayerTree(self.map), CellPanel(study)
        self.sectors = StationTable(StationModel(study, "sectors"))
        self.tv = StationTable(StationModel(study, "tv"))
        self.station = StationPanel(study, self.sectors, self.tv)
        self.spectrum, self.stations = SpectrumStrip(study), QTabWidget(documentMode=True)
        self.stations.addTab(self.sectors, tr("Base stations"))
        self.stations.addTab(self.tv, tr("TV stations"))
        self.stations.addTab(self.spectrum, tr("Spectrum"))
        self.docks = make_docks(window, vars(self))

        study.compared.connect(partial(bring_up, self.docks["comparison"]))
        study.leaving.connect(self.keep_view)
        study.opened.connect(self.restore_view)
        self.bar.chosen.connect(lambda: self.cell.show_service(self.bar.service))
        self.comparison.victim_chosen.connect(self.bar.show_difference)
        self.verdict.victim_chosen.connect(self.bar.choose)
        for asked in (
            self.bar.victim.activated,
            self.bar.theme_choice.activated,
            self.verdict.victim_chosen,
            self.comparison.victim_chosen,
        ):
            asked.connect(self._show_result)
        self.verdict.worst_chosen.connect(partial(self.inspect, zoom=True))
        self.station.chosen.connect(self._mark_stations)
        for name in _READ_THE_STATIONS:  # ahead of the window's own connection
            commands[name].triggered.connect(lambda: finish_typing(window))
        self.use_tool("inspect")

    def _show_study(self) -> None:
        had_a_field = self.map.field is not None
        self.map.show_study()
        if had_a_field and not self.map.field:
            self.layers.set_visible("result", True)
        self.bar.follow_study()

    def inspect(self, lat: float, lon: float, sector: str = "", *, zoom: bool = False) -> None:
        bring_up(self.docks["cell"])
        self.map.point_at(lat, lon, zoom=zoom)
        self.cell.inspect(lat, lon, sector)

    def ask_for_place(self) -> None:
        if (dialog := PlaceDialog(self._window)).exec():
            self.inspect(*dialog.place, zoom=True)

    def show_field(self, field: Shown) -> None:
        """In place of the result's cells, until they are asked for again or the field is stale."""
        self.map.show_field(field)
        self.layers.set_visible("field", True)
        self.layers.set_visible("result", False)

    def _show_result(self) -> None:
        if self.map.field:
            self.layers.set_visible("field", False)
            self.layers.set_visible("result", True)

    def _inspect_before(self, lat: float, lon: float) -> None:
        bring_up(self.docks["cell"])
        self.map.point_at(lat, lon)
        self.cell.inspect(lat, lon, before=True)

    def use_tool(self, name: str) -> None:
        """The map of before can be inspected and measured, but not edited."""
        self.map.now.use(self._tool(name, self.map.now))
        self.map.before.use(self._tool("ruler" if name == "ruler" else "inspect", self.map.before))

    def _tool(self, name: str, view: MapView) -> Tool:
        if name == "inspect":
            inspect = self.inspect if view is self.map.now else self._inspect_before
            return tools.Inspect(view, inspect, self._choose_mast)
        if name == "ruler":
            return tools.Ruler(view)
        if name == "move":
            return tools.MoveMast(view, self._move_mast)
        if name == "area":
            return tools.DrawArea(view, self._once(self._actions.set_area))
        model = (self.tv if name == "add_tv" else self.sectors).model
        return tools.PutStation(view, self._once(partial(self._actions.add_station, model)))

    def _once(self, act: Callable[..., None]) -> Callable[..., None]:
        """After it, clicks inspect again."""

        def and_return(*arguments: object) -> None:
            self._commands["inspect"].trigger()
            with reporting(self._window):
                act(*arguments)

        return and_return

    def _rows_of(self, mast: Mast) -> tuple[StationTable, list[int]]:
        table, names = self.tv if mast.is_tv else self.sectors, {s.id for s in mast.stations}
        return table, [n for n, station in enumerate(table.model.stations) if station.id in names]

    def _choose_mast(self, mast: Mast) -> None:
        table, rows = self._rows_of(mast)
        self.stations.setCurrentWidget(table)
        table.select(rows)
        bring_up(self.docks["station"])

    def _move_mast(self, mast: Mast, lat: float, lon: float) -> None:
        table, rows = self._rows_of(mast)
        table.model.move(rows, lat, lon)
        if table.fault.text():
            show_error(self._window, table.fault.text())

    def _mark_stations(self, stations: list[TvStation | Sector]) -> None:
        self.map.now.masts.chosen = {(type(station), station.id) for station in stations}
        self.map.now.update()

    def keep_view(self) -> None:
        if path := self._study.path:
            view = self.map.now.view
            lat, lon = self.map.now.grid.to_degrees(view.east_m, view.north_m)
            kept = remembered.View(
                lat=lat,
                lon=lon,
                pixel_m=view.pixel_m,
                service=self.bar.service,
                theme=self.bar.theme_choice.currentIndex(),
                looks=dict(self.map.lasting_looks()),
                own_layers=self.layers.own,
            )
            remembered.keep_view(path, kept)

    def restore_view(self) -> None:
        assert self._study.path
        kept, now = remembered.view_of(self._study.path), self.map.now
        self.map.forget_study()
        for path in list(self.layers.own):
            self.layers.remove_own(path)
        self.map.looks.restore(
            {name: Look(*look) for name, look in (kept.looks if kept else {}).items()}
        )
        self.map.fit_result()
        self.bar.victim.setCurrentIndex(0)
        if kept:
            now.look_at(now.view.at(*now.grid.to_plane(kept.lat, kept.lon), kept.pixel_m))
            self.bar.choose(kept.service)
            self.bar.theme_choice.setCurrentIndex(
                min(kept.theme, self.bar.theme_choice.count() - 1)
            )
            for path in filter(lambda path: path.is_file(), kept.own_layers):
                self.layers.add_own(path)
