"""Chooses what the map shows of a result: a TV service or the terminals, and a theme."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from emcdesk.engine.maps.run import Draft
from emcdesk.files.project.result import Result
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gui.map.view import Shown
from emcdesk.gui.state.open_study import OpenStudy, ServiceKey
from emcdesk.model.language import tr
from emcdesk.report.difference.maps import difference_maps, difference_themes, maps_by_victim
from emcdesk.report.maps.themes import Theme, status_theme, themes_for
from emcdesk.report.tables.results import service_name


class LayerBar(QWidget):
    chosen = Signal()

    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self._study = study
        self._services: list[ServiceKey | None] = [None]
        self.victim, self.theme_choice = QComboBox(), QComboBox()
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
        """None for the terminals."""
        return self._services[self.victim.currentIndex()]

    @property
    def shows_difference(self) -> bool:
        return self.theme_choice.currentData() in [theme.name for theme in difference_themes()]

    def _themes(self, result: Result) -> list[Theme]:
        return themes_for(result.summary, terminals=self.service is None)

    def _theme_among(self, themes: list[Theme]) -> Theme:
        """The first, unless the chosen one is there."""
        return next((t for t in themes if t.name == self.theme_choice.currentData()), themes[0])

    def layer_of(self, result: Result | None) -> Shown | None:
        """Of that result alone: pass or fail stands in for a difference."""
        if result is None or self.service not in (maps := maps_by_victim(result)):
            return None
        return Shown(
            self._theme_among(self._themes(result)), maps[self.service], result.grid, result
        )

    def latest_layer(self) -> Shown | None:
        before, latest = self._study.before, self._study.latest
        if not (self.shows_difference and self._has_difference and before and latest):
            return self.layer_of(latest)
        layers = difference_maps(before.result, latest).get(self.service)
        return (
            Shown(self._theme_among(difference_themes()), layers, latest.grid) if layers else None
        )

    @property
    def _has_difference(self) -> bool:
        before, latest = self._study.before, self._study.latest
        return bool(before and latest and self._study.differs and before.result.grid == latest.grid)

    def draft_layer(self, draft: Draft) -> Shown | None:
        """Sources are numbered anew in each run, so their theme waits for its end."""
        if self.service not in draft.maps or self.shows_difference:
            return None
        assert self.service
        last = self.layer_of(self._study.latest)
        theme = last.theme if last and last.theme.number else status_theme(terminals=False)
        return Shown(theme, draft.maps[self.service], draft.grid)

    def choose(self, service: ServiceKey | None) -> None:
        if service in self._services:
            self.victim.setCurrentIndex(self._services.index(service))

    def show_difference(self, service: ServiceKey | None) -> None:
        self.choose(service)
        if self._has_difference and not self.shows_difference:
            self.theme_choice.setCurrentIndex(self.theme_choice.findData("difference"))

    def follow_study(self) -> None:
        """The choice stays where it can."""
        services, kept = protected_services(self._study.present), self.service
        had_a_choice = self.victim.count() > 0
        self._services = [*((service.id, service.reception) for service in services), None]
        with QSignalBlocker(self.victim):
            self.victim.clear()
            self.victim.addItems([*map(service_name, services), tr("TV into terminals")])
            self.choose(kept if had_a_choice else self._services[0])
        self._list_themes()

    def _list_themes(self) -> None:
        result = self._study.latest
        themes = self._themes(result) if result else [status_theme(terminals=False)]
        themes += difference_themes() if self._has_difference else []
        with QSignalBlocker(self.theme_choice):
            kept = self.theme_choice.currentText()
            self.theme_choice.clear()
            for theme in themes:
                self.theme_choice.addItem(theme.title, theme.name)
            self.theme_choice.setCurrentText(kept)
        self.theme_choice.setEnabled(result is not None)
        self.chosen.emit()
