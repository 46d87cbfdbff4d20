"""The map of the open study, with its legend, and beside it the map before a what-if."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPointF, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from emcdesk.engine.ground.areas import study_grid, user_area
from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.ground.survey import Survey
from emcdesk.gui.map import sources
from emcdesk.gui.map.background import Background
from emcdesk.gui.map.layer_bar import LayerBar
from emcdesk.gui.map.legend import Legend
from emcdesk.gui.map.looks import Look, Looks
from emcdesk.gui.map.search_notice import SearchNotice
from emcdesk.gui.map.sheets import Source
from emcdesk.gui.map.view import MapView, Shown
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.tables.labels import choice_words
from emcdesk.report.tables.results import verdict_word
from emcdesk.terrain.grid import Grid

_LIVE_EVERY_MS = 400
_CELLS_ROUND_A_POINT = 80
_ROUND_THE_AREA = 0.02  # of its perimeter
_PLANE_DEG = 10.0  # from its meridian; much farther, a place has no coordinates in it


class MapPanel(QWidget):
    """Both maps lie in the plane of the present project, and show the same part of it."""

    hovered = Signal(str)
    failed = Signal(str, object)  # the layer's name, and why

    def __init__(self, study: OpenStudy, bar: LayerBar) -> None:
        super().__init__()
        self._study, self._bar = study, bar
        self.looks = Looks(self)
        self.before, self.now = self.views = MapView(self.looks), MapView(self.looks)
        self.legend = Legend(self.looks)
        self._survey: Survey | None = None
        self.field: Shown | None = None
        self._field_of: Project | None = None
        self._overlays: dict[str, Callable[[Grid], Source | None]] = {}
        self._comparing = self._shows_all = False
        self._live = QTimer(self, interval=_LIVE_EVERY_MS)
        self._live.timeout.connect(self.now.sheets["result"].redraw)

        self._maps = maps = QHBoxLayout()
        layout = QVBoxLayout(self)
        maps.setSpacing(3)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(SearchNotice(study))
        layout.addLayout(maps, 1)
        layout.addWidget(self.legend)
        for view, other in (self.views, self.views[::-1]):
            maps.addWidget(view, 1)
            view.moved.connect(partial(self._follow, view, other))
            view.hovered.connect(partial(self._hover, view))
        self.now.failed.connect(self.failed)
        self.before.hide()
        study.drafted.connect(self.show_layer)
        bar.chosen.connect(self.show_layer)

    def show_study(self) -> None:
        """The view stays over the same place, though the plane may change."""
        study, meridian_deg = self._study, self.now.grid.meridian_deg
        centre = self._survey and self.now.grid.to_degrees(*self.now.view[:2])
        project, extent = study.present, study_extent(study.present, study.result)
        if not (self._survey and self._survey.serves(project, extent)):
            self._survey = Survey(project, extent)
        plane = study_grid(project)
        self.now.show_project(project, self._survey, plane)
        self.before.show_project(
            study.before.project if study.before else project, self._survey, plane
        )
        if plane.meridian_deg != meridian_deg:
            if centre and abs((centre[1] - plane.meridian_deg + 180) % 360 - 180) < _PLANE_DEG:
                self.now.look_at(self.now.view.at(*plane.to_plane(*centre)))
            else:
                self.fit()
            for name, make in self._overlays.items():
                self.overlay(name, make)
        if self.now.fitted and study.result:
            self.fit() if self._shows_all else self.fit_result()
        if self.field and project != self._field_of:
            self.show_field(None)

    def show_layer(self) -> None:
        study, bar, now = self._study, self._bar, self.now
        live = bar.draft_layer(study.draft) if study.draft else None
        now.show_layer(live or bar.latest_layer())
        self._live.start() if live else self._live.stop()
        now.stale = study.stale and not live
        now.caption = self._caption(live=study.draft is not None)
        self.before.setVisible(self._has_two_maps and study.before is not None)
        if study.before:
            verdict = verdict_word(study.before.result.summary.verdict)
            self.before.caption = tr("Before: {verdict}", verdict=verdict)
            self.before.show_layer(bar.layer_of(study.before.result))
        self._show_legend()

    @property
    def _has_two_maps(self) -> bool:
        """A difference holds both already, and has a legend of its own."""
        return self._comparing and not self._bar.shows_difference

    def _show_legend(self) -> None:
        shown = {"result": self.now.shown, "field": self.field}
        statuses = {sector.status for sector in self._study.present.sectors}
        self.legend.show_entries(
            {name: layer.theme for name, layer in shown.items() if layer},
            {
                status: tr("Sector, {status}", status=word)
                for status, word in choice_words().items()
                if isinstance(status, str) and status in statuses
            },
            self._study.present.terrain,
        )

    def _caption(self, *, live: bool) -> str:
        study = self._study
        if live:
            return tr("Computing…")
        if study.stale:
            return tr("Stale: the inputs have changed")
        if self._has_two_maps and study.result:
            return tr("After: {verdict}", verdict=verdict_word(study.result.summary.verdict))
        return ""

    def compare(self, comparing: bool) -> None:
        self._comparing = comparing
        if comparing and self._bar.shows_difference:
            self._bar.theme_choice.setCurrentIndex(0)
        self.show_layer()

    def overlay(self, name: str, make: Callable[[Grid], Source | None] | None) -> None:
        """``make`` gets the plane, now and whenever that changes. None takes the layer away."""
        others = {other: maker for other, maker in self._overlays.items() if other != name}
        self._overlays = others | ({name: make} if make else {})
        for view in self.views:
            view.put(name, make(self.now.grid) if make else None)

    def show_background(self, background: Background) -> None:
        self.overlay("background", lambda grid: partial(background.draw, grid))
        for view in self.views:
            view.credit = background.credit

    def show_field(self, field: Shown | None) -> None:
        def source(grid: Grid) -> Source | None:
            fits = field is not None and field.grid.meridian_deg == grid.meridian_deg
            return sources.cells(*field[:3]) if field and fits else None

        self.field, self._field_of = field, self._study.project
        self.overlay("field", source)
        self._show_legend()

    def lasting_looks(self) -> dict[str, Look]:
        """A field is not kept, so it must not leave the result hidden."""
        shown = {"result": self.looks["result"]._replace(visible=True)} if self.field else {}
        return self.looks.chosen | shown

    def forget_study(self) -> None:
        """What belonged to the study that was open before."""
        self.before.pointer = self.now.pointer = None
        self.show_field(None)

    def fit(self) -> None:
        self._shows_all = True
        self.now.fit(study_extent(self._study.present, self._study.result).bounds)

    def fit_result(self) -> None:
        """The area that was computed, though TV stations may stand far from it."""
        area = user_area(self._study.present, self.now.grid) if self._study.result else None
        self.fit()
        self._shows_all = False
        if area:
            self.now.fit(area.buffer(_ROUND_THE_AREA * area.envelope.length).bounds)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window, before stands above after."""
        ways = QHBoxLayout.Direction
        self._maps.setDirection(
            ways.TopToBottom if self.width() < self.height() else ways.LeftToRight
        )

    def zoom(self, factor: float) -> None:
        self.now.look_at(self.now.view.zoomed(factor))

    def point_at(self, lat: float, lon: float, *, zoom: bool = False) -> None:
        now = self.now
        for view in self.views:
            view.pointer = lat, lon
            view.update()
        if zoom:
            pixel_m = _CELLS_ROUND_A_POINT * now.grid.step_m / now.view.width_px
            now.look_at(now.view.at(*now.grid.to_plane(lat, lon), pixel_m))

    def _follow(self, moved: MapView, other: MapView) -> None:
        other.look_at(other.view.at(*moved.view[:3]))

    def _hover(self, view: MapView, pixel: QPointF) -> None:
        self.hovered.emit(view.text_at(pixel))
