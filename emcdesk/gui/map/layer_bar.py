"""Chooses what the map shows of a result: a TV service, the terminals or all, and a theme."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from emcdesk.engine.maps.run import Draft
from emcdesk.files.project.result import Layers, Result
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gui.map.view import ThemedMap
from emcdesk.gui.state.open_study import OpenStudy, ServiceKey
from emcdesk.model.language import tr
from emcdesk.report.difference.maps import difference_maps, difference_themes, maps_by_victim
from emcdesk.report.maps.themes import (
    Theme,
    effect_theme,
    joint_themes,
    overview,
    status_theme,
    themes_for,
)
from emcdesk.report.tables.results import service_name


class LayerBar(QWidget):
    """Holds the two lists that choose the victim and the theme of the map.

    ``chosen`` is emitted whenever the map should be shown again.
    """

    chosen = Signal()

    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self._study = study
        self._services: list[ServiceKey | None] = [None]
        self._joint_maps: list[tuple[Result, Layers]] = []
        self.victim = QComboBox()
        self.theme_choice = QComboBox()
        self.victim.setToolTip(tr("Whose reception the map shows"))
        self.theme_choice.setToolTip(tr("What the map shows of it"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 0, 4, 0)
        for choice in (self.victim, self.theme_choice):
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            choice.setMaximumWidth(290)
            choice.setMaxVisibleItems(20)
            layout.addWidget(choice)
        layout.addStretch(1)
        self.victim.currentIndexChanged.connect(self._list_themes)
        self.theme_choice.currentIndexChanged.connect(self.chosen)

    @property
    def service(self) -> ServiceKey | None:
        """The chosen TV service, or None for the terminals. The first stands in for all."""
        return self._services[0 if self.shows_all else self.victim.currentIndex()]

    @property
    def shows_all(self) -> bool:
        """Whether all victims are shown on one map, which is the last choice in their list."""
        return self.victim.currentIndex() == len(self._services)

    @property
    def shows_difference(self) -> bool:
        """Whether the chosen theme shows the difference between two results."""
        return self.theme_choice.currentData() in [theme.name for theme in difference_themes()]

    def _themes(self, result: Result) -> list[Theme]:
        if self.shows_all:
            return joint_themes(result.summary)
        return themes_for(result.summary, terminals=self.service is None)

    def _chosen_theme_among(self, themes: list[Theme]) -> Theme:
        """Return the chosen theme if it is among these, and otherwise the first of them."""
        chosen_name = self.theme_choice.currentData()
        return next((theme for theme in themes if theme.name == chosen_name), themes[0])

    def layer_of(self, result: Result | None) -> ThemedMap | None:
        """Return the chosen map of one result, or None if it has no map of the chosen victim.

        One result has no difference to show, so "pass or fail" stands in for such a theme.
        """
        if result is None:
            return None
        layers = self._joint(result) if self.shows_all else maps_by_victim(result).get(self.service)
        if layers is None:
            return None
        theme = self._chosen_theme_among(self._themes(result))
        return ThemedMap(theme=theme, layers=layers, grid=result.grid, result=result)

    def _joint(self, result: Result) -> Layers:
        """Return the map of all of a result's checks. The last two such maps are kept."""
        for known, layers in self._joint_maps:
            if known is result:
                return layers
        _, layers = overview(result)
        self._joint_maps = [(result, layers), *self._joint_maps[:1]]
        return layers

    def latest_layer(self) -> ThemedMap | None:
        """Return the chosen map of the latest result, or of its difference from the one before."""
        before = self._study.before
        latest = self._study.latest
        if not (self.shows_difference and self._has_difference and before and latest):
            return self.layer_of(latest)
        layers = difference_maps(before.result, latest).get(self.service)
        if not layers:
            return None
        return ThemedMap(self._chosen_theme_among(difference_themes()), layers, latest.grid)

    @property
    def _has_difference(self) -> bool:
        """Whether there are two results of different inputs on the same grid."""
        before = self._study.before
        latest = self._study.latest
        return bool(before and latest and self._study.differs and before.result.grid == latest.grid)

    def draft_layer(self, draft: Draft) -> ThemedMap | None:
        """Return the chosen map of a run that is under way, if it has that map.

        A theme that is not a scale of numbers gives way to "pass or fail" until the run ends.
        The dominant source, for one, cannot be shown: each run numbers the sources anew.
        """
        if self.service not in draft.maps or self.shows_difference:
            return None
        assert self.service
        last = None if self.shows_all else self.layer_of(self._study.latest)
        theme = last.theme if last and last.theme.number else status_theme(terminals=False)
        return ThemedMap(theme, draft.maps[self.service], draft.grid)

    def choose(self, service: ServiceKey | None) -> None:
        """Choose a TV service, or the terminals for None. An unknown service is ignored."""
        if service in self._services:
            self.victim.setCurrentIndex(self._services.index(service))

    def choose_all(self) -> None:
        """Choose the map of all victims."""
        self.victim.setCurrentIndex(len(self._services))

    def show_effect(self) -> None:
        """Choose the map of the application's effect on all victims."""
        self.choose_all()
        self.theme_choice.setCurrentIndex(0)

    def show_opening_map(self) -> None:
        """Choose the application's effect if there is an application, or else the first victim."""
        project = self._study.present
        if project.decision or any(station.status == "applied" for station in project.stations):
            self.show_effect()
        else:
            self.victim.setCurrentIndex(0)
            self.theme_choice.setCurrentIndex(0)

    def show_difference(self, service: ServiceKey | None) -> None:
        """Choose a victim, and the theme of what has changed if there is a difference to show."""
        self.choose(service)
        if self._has_difference and not self.shows_difference:
            self.theme_choice.setCurrentIndex(self.theme_choice.findData("difference"))

    def follow_study(self) -> None:
        """List the study's victims and themes again, and keep the choice where it still exists."""
        services = protected_services(self._study.present.in_force())
        previous = self.service
        showed_all = self.shows_all
        had_a_choice = self.victim.count() > 0
        self._services = [*((service.id, service.reception) for service in services), None]
        with QSignalBlocker(self.victim):
            self.victim.clear()
            self.victim.addItems([*map(service_name, services), tr("TV into terminals")])
            self.victim.addItem(tr("All services"))
            self.choose(previous if had_a_choice else self._services[0])
            if showed_all:
                self.choose_all()
        self._list_themes()

    def _list_themes(self) -> None:
        result = self._study.latest
        first = (
            effect_theme(with_terminals=False) if self.shows_all else status_theme(terminals=False)
        )
        themes = self._themes(result) if result else [first]
        if self._has_difference and not self.shows_all:
            themes += difference_themes()
        with QSignalBlocker(self.theme_choice):
            previous_name = self.theme_choice.currentData()
            self.theme_choice.clear()
            for theme in themes:
                self.theme_choice.addItem(theme.title, theme.name)
            self.theme_choice.setCurrentIndex(max(self.theme_choice.findData(previous_name), 0))
        self.theme_choice.setEnabled(result is not None)
        self.chosen.emit()
