"""Shows on the map what the user chooses in the application's panel."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from emcdesk.gui.state.harm_finder import HarmFinder
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import show_status
from emcdesk.model.decision import FilterZone, Harm
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector, TvStation

if TYPE_CHECKING:
    from emcdesk.engine.decision.station_harm import StationHarm
    from emcdesk.gui.shell.workbench import Workbench


class ApplicationLinks(QObject):
    """Connects the application's panel with the map and the cell panel."""

    def __init__(self, window: QMainWindow, study: OpenStudy, bench: "Workbench") -> None:
        super().__init__(bench)
        self._window = window
        self._study = study
        self._bench = bench
        self._may_zoom = False
        self.finder = HarmFinder(study)
        panel = bench.application
        panel.tree.chosen.connect(self._show_selection)
        panel.zone_chosen.connect(self._go_to_zone)
        panel.harm_chosen.connect(self._go_to_worst_point)
        self.finder.found.connect(self._show_harm)
        self.finder.jobs.progressed.connect(self._show_stage)
        self.finder.jobs.failed.connect(partial(show_status, window))
        study.changed.connect(self._show_known_harm)
        study.decided.connect(self._show_decision)

    def _show_selection(self, *, may_zoom: bool = True) -> None:
        """Highlight the selected stations, and show what a single one harms."""
        keys = self._bench.application.tree.selected_keys()
        if len(keys) == 1:
            self._bench.select_station(*keys[0])
        view = self._bench.map.now
        view.masts.chosen = {(TvStation if kind == "tv" else Sector, name) for kind, name in keys}
        view.update()
        self._may_zoom = may_zoom
        self.finder.find(keys[0] if len(keys) == 1 else None)

    def _show_known_harm(self) -> None:
        """Show the harm again after a change that has not touched it, since the map drops it."""
        if harm := self.finder.harm:
            self._bench.map.show_station_harm(harm)

    def _show_stage(self, stage: str, *_: int) -> None:
        show_status(self._window, stage)

    def _show_harm(self, harm: "StationHarm | None") -> None:
        self._bench.map.show_station_harm(harm, zoom=self._may_zoom)
        text = ""
        if harm and self.finder.key:
            name = self.finder.key[1]
            if harm.outline or harm.base_stations:
                text = tr("The map shows what {id} would harm alone, with no condition.", id=name)
            else:
                text = tr("{id} alone would harm nobody, even with no condition.", id=name)
        show_status(self._window, text)

    def _go_to_zone(self, zone: FilterZone) -> None:
        self._may_zoom = False  # a harm that is still being sought must not take the view away
        self._bench.map.zoom_to_zone(zone.number)

    def _go_to_worst_point(self, harm: Harm, is_present: bool) -> None:
        """Go to a harm's worst point. Its budget is shown only if that budget has the harm."""
        self._may_zoom = False
        if not is_present:
            self._bench.cell.clear()  # its numbers are those of another place
            self._bench.map.point_at(harm.lat, harm.lon, zoom=True)
            return
        is_tv = harm.victim_kind == "tv"
        self._bench.bar.choose((harm.victim, harm.reception or "fixed") if is_tv else None)
        self._bench.inspect(harm.lat, harm.lon, "" if is_tv else harm.victim, zoom=True)

    def _show_decision(self) -> None:
        self._bench.show_panel("application")
        self._bench.bar.show_effect()
        self._show_selection(may_zoom=False)
