"""Chooses what the map shows: a TV service or the terminals, a theme and its opacity."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSlider, QWidget

from emcdesk.files.result import Layers
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gui.study import ServiceKey, Study
from emcdesk.model.language import tr
from emcdesk.report.painting import RESULT_OPACITY
from emcdesk.report.themes import Theme, themes_for
from emcdesk.report.words import service_name


class LayerBar(QWidget):
    chosen = Signal()

    def __init__(self, study: Study) -> None:
        super().__init__()
        self._study = study
        self._services: list[ServiceKey | None] = [None]
        self._themes: list[Theme] = []
        self.victim, self.theme_choice = QComboBox(), QComboBox()
        self.opacity = QSlider(Qt.Orientation.Horizontal)
        self.opacity.setRange(0, 100)
        self.opacity.setValue(round(100 * RESULT_OPACITY))
        self.opacity.setFixedWidth(80)
        self.opacity.setToolTip(tr("Opacity"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(4, 0, 4, 0)
        for choice in (self.victim, self.theme_choice):
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
            choice.setMaximumWidth(260)
            layout.addWidget(choice)
        layout.addWidget(self.opacity)
        self.victim.currentIndexChanged.connect(self._list_themes)
        self.theme_choice.currentIndexChanged.connect(self.chosen)

    @property
    def service(self) -> ServiceKey | None:
        """None for the terminals."""
        return self._services[self.victim.currentIndex()]

    @property
    def shown(self) -> tuple[Theme, Layers] | None:
        if (result := self._study.result) is None:
            return None
        maps = dict(
            zip(((f.id, f.reception) for f in result.summary.tv), result.tv_maps, strict=True)
        )
        layers = maps[self.service] if self.service else result.terminal_maps
        return self._themes[self.theme_choice.currentIndex()], layers

    def choose(self, service: ServiceKey | None) -> None:
        self.victim.setCurrentIndex(self._services.index(service))

    def follow_study(self) -> None:
        """The choice stays where it can."""
        assert self._study.project
        services, kept = protected_services(self._study.project), self.service
        had_a_choice = self.victim.count() > 0
        self._services = [*((service.id, service.reception) for service in services), None]
        with QSignalBlocker(self.victim):
            self.victim.clear()
            self.victim.addItems([*map(service_name, services), tr("TV into terminals")])
            self.choose(kept if had_a_choice and kept in self._services else self._services[0])
        self._list_themes()

    def _list_themes(self) -> None:
        if result := self._study.result:
            self._themes = themes_for(result.summary, terminals=self.service is None)
            with QSignalBlocker(self.theme_choice):
                kept = self.theme_choice.currentText()
                self.theme_choice.clear()
                self.theme_choice.addItems([theme.title for theme in self._themes])
                self.theme_choice.setCurrentText(kept)
        self.theme_choice.setEnabled(result is not None)
        self.chosen.emit()
