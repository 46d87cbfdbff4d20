"""The map and the panels of the open study, and how a choice in one leads to the others."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget

from emcdesk.gui.map import tools
from emcdesk.gui.map.canvas import Tool
from emcdesk.gui.map.layer_bar import LayerBar
from emcdesk.gui.map.layer_tree import LayerTree
from emcdesk.gui.map.looks import Look
from emcdesk.gui.map.marks import Mast
from emcdesk.gui.map.panel import MapPanel
from emcdesk.gui.map.view import ThemedMap
from emcdesk.gui.panels.application import ApplicationPanel
from emcdesk.gui.panels.cell import CellPanel
from emcdesk.gui.panels.comparison import ComparisonPanel
from emcdesk.gui.panels.conditions import ConditionsPanel
from emcdesk.gui.panels.impact import ImpactPanel
from emcdesk.gui.panels.place_dialog import PlaceDialog
from emcdesk.gui.panels.verdict import VerdictPanel
from emcdesk.gui.shell.application_links import ApplicationLinks
from emcdesk.gui.shell.docks import bring_to_front, fill_docks, in_scroll_area
from emcdesk.gui.shell.study_actions import StudyActions
from emcdesk.gui.state import preferences
from emcdesk.gui.state.coordinates import set_uses_dms
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.stations.model import StationModel
from emcdesk.gui.stations.panel import StationPanel
from emcdesk.gui.stations.spectrum import SpectrumStrip
from emcdesk.gui.stations.table import StationTable
from emcdesk.gui.widgets.basic import show_error, showing_errors
from emcdesk.model.language import tr
from emcdesk.model.measures import StationKind
from emcdesk.model.settings import Polygons
from emcdesk.model.stations import Sector, TvStation


class Workbench(QObject):
    """Makes the map and the panels, puts the panels in their docks, and connects them all."""

    def __init__(
        self,
        window: QMainWindow,
        study: OpenStudy,
        commands: Mapping[str, QAction],
        docks: Mapping[str, QDockWidget],
    ) -> None:
        super().__init__(window)
        self._window = window
        self._study = study
        self._commands = commands
        self._edits = StudyActions(window, study)
        self.docks = docks
        self.bar = LayerBar(study)
        self.map = MapPanel(study, self.bar)
        study.changed.connect(self._show_study)  # so the map is updated before the panels are

        self.application = ApplicationPanel(study, commands)
        self.verdict = VerdictPanel(study, commands)
        self.impact = ImpactPanel(study)
        self.conditions = ConditionsPanel(study, commands["mitigate"])
        self.comparison = ComparisonPanel(
            study, [commands[name] for name in ("follow", "compare", "pin", "export_difference")]
        )
        self.layers = LayerTree(self.map)
        self.cell = CellPanel(study)
        self.sectors = StationTable(StationModel(study, "sectors"))
        self.tv = StationTable(StationModel(study, "tv"))
        self.station = StationPanel(study, self.sectors, self.tv)
        self.spectrum = SpectrumStrip(study)
        self.stations = QTabWidget(documentMode=True)
        self.stations.addTab(self.sectors, tr("Base stations"))
        self.stations.addTab(self.tv, tr("TV stations"))
        self.stations.addTab(self.spectrum, tr("Spectrum"))
        panels = {
            "application": self.application,
            "verdict": self.verdict,
            "impact": self.impact,
            "conditions": self.conditions,
            "comparison": self.comparison,
            "layers": self.layers,
            "cell": in_scroll_area(self.cell),
            "station": self.station,
            "stations": self.stations,
        }
        fill_docks(window, docks, panels)
        self.links = ApplicationLinks(window, study, self)
        self._connect_signals()
        self.start_inspecting()

    def _connect_signals(self) -> None:
        self._study.compared.connect(partial(self.show_panel, "comparison"))
        self._study.leaving.connect(self.save_view)
        self._study.opened.connect(self._restore_view)
        self._study.opened.connect(self._lead_with_application)
        self.conditions.zone_chosen.connect(self._go_to_polygons)
        self.bar.chosen.connect(lambda: self.cell.show_service(self.bar.service))
        self.comparison.victim_chosen.connect(self.bar.show_difference)
        self.verdict.victim_chosen.connect(self.bar.choose)
        for result_requested in (
            self.bar.victim.activated,
            self.bar.theme_choice.activated,
            self.verdict.victim_chosen,
            self.comparison.victim_chosen,
        ):
            result_requested.connect(self._show_result)
        self.verdict.worst_chosen.connect(partial(self.inspect, zoom=True))
        self.station.chosen.connect(self._mark_stations)

    def _show_study(self) -> None:
        had_a_field = self.map.field is not None
        self.map.show_study()
        if had_a_field and not self.map.field:
            self.layers.set_visible("result", True)
        self.bar.follow_study()

    def show_panel(self, name: str) -> None:
        """Bring a panel to the front."""
        bring_to_front(self._window, self.docks, name)

    def _lead_with_application(self) -> None:
        """Forget the last study's selections, and show the application, or else the region."""
        for table in (self.sectors, self.tv):
            table.select([])
        self.station.forget_selection()
        self.show_panel("application" if self.application.tree.rows else "verdict")

    def _go_to_polygons(self, polygons: Polygons) -> None:
        self.map.zoom_to_places([(lat, lon) for rings in polygons for lon, lat in rings[0]])

    def use_dms(self, chosen: bool) -> None:
        """Choose whether coordinates have minutes and seconds, and store that choice."""
        set_uses_dms(chosen)
        for table in (self.sectors, self.tv):
            table.model.use_dms(chosen)
            table.view.resizeColumnsToContents()
        self.station.show_stations()
        self.cell.compute()

    def inspect(self, lat: float, lon: float, sector: str = "", *, zoom: bool = False) -> None:
        """Mark a place on the map and show its budget, beginning with the sector named."""
        self.show_panel("cell")
        self.map.point_at(lat, lon, zoom=zoom)
        self.cell.inspect(lat, lon, sector)

    def _inspect_before(self, lat: float, lon: float) -> None:
        self.show_panel("cell")
        self.map.point_at(lat, lon)
        self.cell.inspect(lat, lon, before=True)

    def ask_for_place(self) -> None:
        """Ask for coordinates, then zoom to that place and show its budget."""
        dialog = PlaceDialog(self._window)
        if dialog.exec():
            self.inspect(*dialog.place, zoom=True)

    def compare(self, comparing: bool) -> None:
        """Show or hide the map of “before” beside the present one."""
        self.map.compare(comparing)
        if comparing:
            self.show_panel("comparison")

    def show_field(self, field: ThemedMap) -> None:
        """Show one station's field, or a statistical map, in place of the result.

        The result comes back when the user chooses one of its maps, or when the field goes stale.
        """
        self.map.show_field(field)
        self.layers.set_visible("field", True)
        self.layers.set_visible("result", False)

    def _show_result(self) -> None:
        if self.map.field:
            self.layers.set_visible("field", False)
            self.layers.set_visible("result", True)

    def start_inspecting(self) -> None:
        """Let a click on the map show the budget of a cell, or the stations of a mast."""
        self._use_tool(tools.InspectTool(self.map.now, self.inspect, self._choose_mast))

    def start_measuring(self) -> None:
        """Let clicks on either map measure a line."""
        for view in (self.map.now, self.map.before):
            view.use(tools.RulerTool(view))

    def start_profiling(self) -> None:
        """Let two clicks on the map show the profile between their points."""
        self._use_tool(tools.ProfileTool(self.map.now, self.map.show_profile))

    def start_drawing_area(self) -> None:
        """Let the user draw the study area on the map, once."""
        self._use_tool(tools.DrawAreaTool(self.map.now, self._single_use(self._edits.set_area)))

    def start_moving_masts(self) -> None:
        """Let the user drag masts on the map."""
        self._use_tool(tools.MoveMastTool(self.map.now, self._move_mast))

    def start_adding_to(self, table: StationTable) -> None:
        """Let the next click on the map add a station to a table."""
        add_station = partial(self._edits.add_station, table.model)
        self._use_tool(tools.PlaceStationTool(self.map.now, self._single_use(add_station)))

    def _use_tool(self, tool: Tool) -> None:
        """Give the present map a tool. The map of “before” cannot be edited, so it inspects."""
        self.map.now.use(tool)
        self.map.before.use(
            tools.InspectTool(self.map.before, self._inspect_before, self._choose_mast)
        )

    def _single_use(self, edit: Callable[..., None]) -> Callable[..., None]:
        """Wrap the edit that a tool makes, so that clicks inspect again once it is called."""

        def edit_once(*arguments: object) -> None:
            self._commands["inspect"].trigger()
            with showing_errors(self._window):
                edit(*arguments)

        return edit_once

    def _table_rows_of(self, mast: Mast) -> tuple[StationTable, list[int]]:
        table = self.tv if mast.is_tv else self.sectors
        ids = {station.id for station in mast.stations}
        return table, [row for row, station in enumerate(table.model.stations) if station.id in ids]

    def select_station(self, kind: StationKind, name: str) -> None:
        """Select a station in its table, so that the station's panel shows it."""
        table = self.tv if kind == "tv" else self.sectors
        table.select([row for row, each in enumerate(table.model.stations) if each.id == name])

    def _choose_mast(self, mast: Mast) -> None:
        table, rows = self._table_rows_of(mast)
        self.stations.setCurrentWidget(table)
        table.select(rows)
        self.show_panel("station")

    def _move_mast(self, mast: Mast, lat: float, lon: float) -> None:
        """Move a mast's stations. A refusal gets a dialog, since their table may be hidden."""
        table, rows = self._table_rows_of(mast)
        table.model.checked.connect(self._show_refusal)
        try:
            table.model.move(rows, lat, lon)
        finally:
            table.model.checked.disconnect(self._show_refusal)

    def _show_refusal(self, message: str) -> None:
        if message:
            show_error(self._window, message)

    def _mark_stations(self, stations: list[TvStation | Sector]) -> None:
        self.map.now.masts.chosen = {(type(station), station.id) for station in stations}
        self.map.now.update()

    def save_view(self) -> None:
        """Store how the map is shown, for the next time that this project is opened."""
        if path := self._study.path:
            viewport = self.map.now.view
            lat, lon = self.map.now.grid.to_degrees(viewport.east_m, viewport.north_m)
            saved = preferences.SavedView(
                lat=lat,
                lon=lon,
                pixel_m=viewport.pixel_m,
                service=self.bar.service,
                all_services=self.bar.shows_all,
                theme=self.bar.theme_choice.currentIndex(),
                looks=dict(self.map.looks_to_store()),
                own_layers=self.layers.user_layers,
            )
            preferences.save_view(path, saved)

    def _restore_view(self) -> None:
        """Reset the map for a study that was just opened, and apply its stored view if any."""
        assert self._study.path
        saved = preferences.load_view(self._study.path)
        self.map.forget_study()
        for path in list(self.layers.user_layers):
            self.layers.remove_user_layer(path)
        looks = saved.looks if saved else {}
        self.map.looks.restore({name: Look(*look) for name, look in looks.items()})
        self.map.fit_result()
        self.bar.show_opening_map()
        if not saved:
            return
        now = self.map.now
        east_m, north_m = now.grid.to_plane(saved.lat, saved.lon)
        now.look_at(now.view.at(east_m, north_m, saved.pixel_m))
        if saved.all_services:
            self.bar.choose_all()
        else:
            self.bar.choose(saved.service)
        self.bar.theme_choice.setCurrentIndex(min(saved.theme, self.bar.theme_choice.count() - 1))
        for path in saved.own_layers:
            if path.is_file():
                self.layers.add_user_layer(path)
