"""The map of the open study, with its legend, and beside it the map before a what-if."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import shapely
from PySide6.QtCore import QPointF, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from emcdesk.engine.ground.areas import study_grid, user_area
from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.ground.survey import Survey
from emcdesk.gui.map import sources
from emcdesk.gui.map.background import Background
from emcdesk.gui.map.layer_bar import LayerBar
from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.legend import Legend
from emcdesk.gui.map.looks import Look, Looks
from emcdesk.gui.map.places import harm_renderer
from emcdesk.gui.map.rendering import Renderer
from emcdesk.gui.map.search_notice import SearchNotice
from emcdesk.gui.map.tools import ProfileEnd
from emcdesk.gui.map.view import MapView, ThemedMap
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.model.language import tr
from emcdesk.model.messages import joined
from emcdesk.model.project import Project, Terrain
from emcdesk.report.tables.results import verdict_word
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.credits import credits_of

if TYPE_CHECKING:  # these are slow to import
    from emcdesk.engine.decision.station_harm import StationHarm
    from emcdesk.gui.map.profile_dialog import ProfileDialog

_DRAFT_REDRAW_MS = 400
_CELLS_ACROSS_ZOOMED_VIEW = 80
_LEAST_MARGIN_CELLS = 15
_AREA_MARGIN = 0.02  # as a share of the perimeter of the area's bounding box
_PLANE_REACH_DEG = 10.0  # from the meridian; much farther, a place has no plane coordinates


class MapPanel(QWidget):
    """Shows the map ``now``, and while results are compared also the map ``before``.

    Both maps lie in the plane of the present project, and show the same part of it.
    """

    hovered = Signal(str)  # plain text for the status bar
    failed = Signal(str, object)  # the name of a layer, and the message of its failure

    def __init__(self, study: OpenStudy, bar: LayerBar) -> None:
        super().__init__()
        self._study = study
        self._bar = bar
        self.looks = Looks(self)
        self.before = MapView(self.looks)
        self.now = MapView(self.looks)
        self.views = self.before, self.now
        self.legend = Legend(self.looks)
        self.meaning = plain_label()
        self.meaning.setStyleSheet("padding: 3px 6px")
        self.meaning.hide()
        self.profile: ProfileDialog | None = None
        self.credits = plain_label()
        self.credits.setStyleSheet("font-size: 7.5pt; padding: 0 3px 2px 3px")
        self.credits.hide()
        self._terrain = Terrain()
        self._survey: Survey | None = None
        self.field: ThemedMap | None = None
        self._field_project: Project | None = None
        self._harm: StationHarm | None = None
        self._harm_project: Project | None = None
        self._overlays: dict[str, Callable[[Grid], Renderer | None]] = {}
        self._comparing = False
        self._fits_whole_study = False
        self._draft_timer = QTimer(self, interval=_DRAFT_REDRAW_MS)
        self._draft_timer.timeout.connect(self.now.rendered_layers[MapLayer.RESULT].redraw)

        self._maps = QHBoxLayout()
        layout = QVBoxLayout(self)
        self._maps.setSpacing(3)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(SearchNotice(study))
        layout.addWidget(self.meaning)
        layout.addLayout(self._maps, 1)
        layout.addWidget(self.legend)
        layout.addWidget(self.credits)
        for view, other in ((self.before, self.now), (self.now, self.before)):
            self._maps.addWidget(view, 1)
            view.moved.connect(partial(self._copy_view, view, other))
            view.hovered.connect(partial(self._report_hover, view))
        self.now.failed.connect(self.failed)
        self.before.hide()
        study.drafted.connect(self.show_layer)
        self.looks.changed.connect(self._show_legend)
        bar.chosen.connect(self.show_layer)

    def show_study(self) -> None:
        """Show the present project. The view stays over the same place, even in another plane."""
        study = self._study
        now = self.now
        old_meridian_deg = now.grid.meridian_deg
        centre = now.grid.to_degrees(now.view.east_m, now.view.north_m) if self._survey else None
        project = study.present
        extent = study_extent(project, study.result)
        if project.terrain != self._terrain:
            self._terrain = project.terrain
            self._close_profile()
        if not (self._survey and self._survey.serves(project, extent)):
            self._survey = Survey(project, extent)
        plane = study_grid(project)
        now.show_project(project, self._survey, plane)
        project_before = study.before.project if study.before else project
        self.before.show_project(project_before, self._survey, plane)
        credits = credits_of(project, project_before)
        self.credits.setText(". ".join(credits))
        self.credits.setVisible(bool(credits))
        if plane.meridian_deg != old_meridian_deg:
            self._move_to_plane(plane, centre)
        if now.fitted_bounds_m and study.result:
            if self._fits_whole_study:
                self.fit()
            else:
                self.fit_result()
        if self.field and project != self._field_project:
            self.show_field(None)
        if self._harm and project != self._harm_project:
            self.show_station_harm(None)

    def _move_to_plane(self, plane: Grid, centre: tuple[float, float] | None) -> None:
        """Centre the view on a latitude and longitude of a new plane, and redo the overlays."""
        if centre and abs((centre[1] - plane.meridian_deg + 180) % 360 - 180) < _PLANE_REACH_DEG:
            self.now.look_at(self.now.view.at(*plane.to_plane(*centre)))
        else:
            self.fit()
        for name, make_renderer in list(self._overlays.items()):
            self.overlay(name, make_renderer)

    def show_layer(self) -> None:
        """Show the map that the layer bar has chosen, from the run under way if there is one."""
        study = self._study
        bar = self._bar
        now = self.now
        draft = bar.draft_layer(study.draft) if study.draft else None
        now.show_layer(draft or bar.latest_layer())
        if draft:
            self._draft_timer.start()
        else:
            self._draft_timer.stop()
        now.stale = study.stale and not draft
        now.caption = self._caption()
        self.before.setVisible(self._has_two_maps and study.before is not None)
        if study.before:
            verdict = verdict_word(study.before.result.summary.verdict)
            self.before.caption = tr("Before: {verdict}", verdict=verdict)
            self.before.show_layer(bar.layer_of(study.before.result))
        self._show_legend()

    @property
    def _has_two_maps(self) -> bool:
        """Whether both maps are wanted. A difference holds both results, so it needs only one."""
        return self._comparing and not self._bar.shows_difference

    def _show_legend(self) -> None:
        """Explain the layers that are visible, whose colours also decide how zones are drawn."""
        if self._study.project is None:
            return
        for view in self.views:
            view.restyle_zones()
        self._show_meaning()
        self.legend.show_entries(self._study.present, self.now, self.field)

    def _show_meaning(self) -> None:
        """Say above the map what a statistical map shows, while one is visible."""
        theme = self.field.theme if self.field and self.looks[MapLayer.FIELD].visible else None
        if theme and theme.meaning:
            self.meaning.setText(joined(". ", [theme.title, theme.meaning]))
        self.meaning.setVisible(bool(theme and theme.meaning))

    def _caption(self) -> str:
        study = self._study
        if study.draft is not None:
            return tr("Computing…")
        if study.stale:
            return tr("Stale: the inputs have changed")
        if self._has_two_maps and study.result:
            return tr("After: {verdict}", verdict=verdict_word(study.result.summary.verdict))
        return ""

    def compare(self, comparing: bool) -> None:
        """Show or hide the map before the what-if. Showing it turns a difference theme off."""
        self._comparing = comparing
        if comparing and self._bar.shows_difference:
            self._bar.theme_choice.setCurrentIndex(0)
        self.show_layer()

    def overlay(self, name: str, make_renderer: Callable[[Grid], Renderer | None] | None) -> None:
        """Lay a layer on both maps, or take it away if ``make_renderer`` is None.

        ``make_renderer`` is called with the plane at once, and again whenever the plane changes.
        """
        self._overlays.pop(name, None)
        if make_renderer:
            self._overlays[name] = make_renderer
        for view in self.views:
            view.set_renderer(name, make_renderer(self.now.grid) if make_renderer else None)

    def show_background(self, background: Background) -> None:
        """Lay a web map under both maps, with its credit."""
        self.overlay(MapLayer.BACKGROUND, lambda grid: partial(background.draw, grid))
        for view in self.views:
            view.credit = background.credit

    def show_field(self, field: ThemedMap | None) -> None:
        """Show a field map or a statistical map until the project changes. None removes it."""

        def make_renderer(grid: Grid) -> Renderer | None:
            if field is None or field.grid.meridian_deg != grid.meridian_deg:
                return None
            return sources.cells(field.theme, field.layers, field.grid)

        self.field = field
        self._field_project = self._study.project
        for view in self.views:
            view.field = field
        self.overlay(MapLayer.FIELD, make_renderer)
        self._show_legend()

    def show_station_harm(self, harm: "StationHarm | None", *, zoom: bool = False) -> None:
        """Show what one station harms, until the project changes. None removes it.

        With ``zoom``, the harmed places and the highlighted stations are fitted into the view.
        """
        now = self.now
        project = self._study.present
        self._harm = harm
        self._harm_project = project
        outline, names = harm or ((), [])
        now.has_harmed_cells = bool(outline)
        now.harmed_sites = [(s.lat, s.lon) for s in project.sectors if s.id in names]
        now.set_renderer(MapLayer.HARM, harm_renderer(outline, now.grid) if outline else None)
        self._show_legend()
        if zoom and (outline or names):
            corners = [(lat, lon) for rings in outline for lon, lat in rings[0]]
            chosen = [
                (s.lat, s.lon) for s in project.stations if (type(s), s.id) in now.masts.chosen
            ]
            self.zoom_to_places([*corners, *now.harmed_sites, *chosen])

    def show_profile(self, start: ProfileEnd, end: ProfileEnd) -> None:
        """Show the profile between two points, in a window that stays open beside the map."""
        from emcdesk.gui.map.profile_dialog import ProfileDialog

        self.profile = self.profile or ProfileDialog(self)
        self.profile.show_between(self._study.present, start, end)

    def _close_profile(self) -> None:
        if self.profile:
            self.profile.jobs.cancel()
            self.profile.hide()

    def zoom_to_zone(self, number: int) -> None:
        """Fit one of the application's filter zones into the view, if there is such a zone."""
        if self.now.places and (shape := self.now.places.zone_shape(number)):
            self._zoom_to(shape)

    def zoom_to_places(self, places: Sequence[tuple[float, float]]) -> None:
        """Fit one or more latitudes and longitudes into the view, with some room round them."""
        points_m = np.column_stack(self.now.grid.to_plane(*np.transpose(places)))
        self._zoom_to(shapely.multipoints(points_m))

    def _zoom_to(self, shape: shapely.Geometry) -> None:
        box = shape.envelope
        margin_m = max(_AREA_MARGIN * box.length, _LEAST_MARGIN_CELLS * self.now.grid.step_m)
        self.now.look_at(self.now.view.fitted(box.buffer(margin_m).bounds))

    def looks_to_store(self) -> dict[str, Look]:
        """Return the looks to store for the next time that the study is opened.

        A field map is not stored, so the result that it hides is stored as visible.
        """
        looks = dict(self.looks.chosen)
        if self.field:
            looks[MapLayer.RESULT] = self.looks[MapLayer.RESULT]._replace(visible=True)
        return looks

    def forget_study(self) -> None:
        """Remove whatever was chosen, measured or laid on the map of the study before."""
        for view in self.views:
            view.pointer = None
            view.masts.chosen = ()
            view.tool.reset()
        self._close_profile()
        self.show_station_harm(None)
        self.show_field(None)

    def fit(self) -> None:
        """Fit the whole study into the view."""
        self._fits_whole_study = True
        self.now.fit(study_extent(self._study.present, self._study.result).bounds)

    def fit_result(self) -> None:
        """Fit the computed area into the view, even if TV stations stand far outside it.

        Without a result, or without an area in the settings, the whole study is fitted.
        """
        area = user_area(self._study.present, self.now.grid) if self._study.result else None
        self.fit()
        self._fits_whole_study = False
        if area:
            self.now.fit(area.buffer(_AREA_MARGIN * area.envelope.length).bounds)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Put the two maps side by side, or one above the other if the panel is narrow."""
        directions = QHBoxLayout.Direction
        self._maps.setDirection(
            directions.TopToBottom if self.width() < self.height() else directions.LeftToRight
        )

    def zoom(self, factor: float) -> None:
        """Zoom about the centre of the view. A factor above 1 zooms in."""
        self.now.look_at(self.now.view.zoomed(factor))

    def point_at(self, lat: float, lon: float, *, zoom: bool = False) -> None:
        """Mark a place on both maps. With ``zoom``, also centre it and zoom in on its cells."""
        now = self.now
        for view in self.views:
            view.pointer = lat, lon
            view.update()
        if zoom:
            pixel_m = _CELLS_ACROSS_ZOOMED_VIEW * now.grid.step_m / now.view.width_px
            now.look_at(now.view.at(*now.grid.to_plane(lat, lon), pixel_m))

    def _copy_view(self, moved: MapView, other: MapView) -> None:
        view = moved.view
        other.look_at(other.view.at(view.east_m, view.north_m, view.pixel_m))

    def _report_hover(self, view: MapView, pixel: QPointF) -> None:
        self.hovered.emit(view.text_at(pixel))
