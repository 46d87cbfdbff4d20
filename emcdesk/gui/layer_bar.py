"""Chooses what the map shows of a result: a TV service or the terminals, and a theme."""

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from emcdesk.engine.run import Draft
from emcdesk.files.result import Result
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gui.map.view import Shown
from emcdesk.gui.study import ServiceKey, Study
from emcdesk.model.language import tr
from emcdesk.report.themes import Theme, status_theme, themes_for
from emcdesk.report.words import service_name


class LayerBar(QWidget):
    chosen = Signal()

    def __init__(self, study: Study) -> None:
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

    def _themes(self, result: Result) -> list[Theme]:
        return themes_for(result.summary, terminals=self.service is None)

    def layer_of(self, result: Result | None) -> Shown | None:
        if result is None:
            return None
        keys = [*((finding.id, finding.reception) for finding in result.summary.tv), None]
        maps = dict(zip(keys, [*result.tv_maps, result.terminal_maps], strict=True))
        if self.service not in maps:
            return None
        theme = self._themes(result)[max(self.theme_choice.currentIndex(), 0)]
        return Shown(theme, maps[self.service], result.grid, result)

    def draft_layer(self, draft: Draft) -> Shown | None:
        """Sources are numbered anew in each run, so their theme waits for its end."""
        if self.service not in draft.maps:
            return None
        assert self.service
        last = self.layer_of(self._study.latest)
        theme = last.theme if last and last.theme.number else status_theme(terminals=False)
        return Shown(theme, draft.maps[self.service], draft.grid)

    def choose(self, service: ServiceKey | None) -> None:
        if service in self._services:
            self.victim.setCurrentIndex(self._services.index(service))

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
        with QSignalBlocker(self.theme_choice):
            kept = self.theme_choice.currentText()
            self.theme_choice.clear()
            self.theme_choice.addItems([theme.title for theme in themes])
            self.theme_choice.setCurrentText(kept)
        self.theme_choice.setEnabled(result is not None)
        self.chosen.emit()
