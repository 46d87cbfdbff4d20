"""One map: a project, and perhaps a layer of a result, over the terrain."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QFont, QFontMetrics, QPainter, QPaintEvent

from emcdesk.engine.ground.areas import study_grid, user_area
from emcdesk.engine.ground.survey import Survey
from emcdesk.files.project.result import Layers, Result
from emcdesk.gui.map import furniture, marks, sources
from emcdesk.gui.map.canvas import Canvas
from emcdesk.gui.map.labels import LabelSpace, draw_label, text_box
from emcdesk.gui.map.layer_names import MapLayer
from emcdesk.gui.map.looks import Looks
from emcdesk.gui.map.marks import Mast, MastMarks
from emcdesk.gui.map.places import PlaceMarks, draw_harmed_site
from emcdesk.gui.map.rendering import RenderedLayer, Renderer
from emcdesk.gui.map.viewport import Viewport
from emcdesk.gui.state.coordinates import place_text
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import WorstPoint
from emcdesk.model.project import Project
from emcdesk.report.maps.themes import Theme
from emcdesk.terrain.grid import Grid

_UNDER_USER_LAYERS = (
    MapLayer.RELIEF,
    MapLayer.CLUTTER,
    MapLayer.WATER,
    MapLayer.BACKGROUND,
    MapLayer.FIELD,
    MapLayer.RESULT,
)
_OVER_USER_LAYERS = (
    MapLayer.OTHER_FILTER_ZONES,
    MapLayer.FILTER_ZONES,
    MapLayer.HARM,
    MapLayer.SETTLEMENTS,
    MapLayer.CONTROL,
    MapLayer.COVERAGE,
    MapLayer.ZONES,
    MapLayer.AREA,
)


class ThemedMap(NamedTuple):
    """A map's rasters together with the theme that colours them.

    ``result`` is the result that they belong to.
    A run under way has none, and neither has a difference, a field map or a statistical map.
    """

    theme: Theme
    layers: Layers
    grid: Grid
    result: Result | None = None

    @property
    def service_index(self) -> int | None:
        """The index of the TV service in the result, or None if this is not a service's map."""
        maps = self.result.tv_maps if self.result else []
        return next((n for n, layers in enumerate(maps) if layers is self.layers), None)

    @property
    def is_joint(self) -> bool:
        """Whether this is a result's map of all its checks at once."""
        return bool(self.result) and Layer.MARGIN not in self.layers

    def worst_points(self) -> list[WorstPoint]:
        """Return the TV service's worst point, or that of each sector whose terminals fail."""
        if not self.result or self.is_joint:
            return []
        summary = self.result.summary
        if self.service_index is not None:
            worst = summary.tv[self.service_index].worst
            return [worst] if worst else []
        points = (sector.ue.worst for sector in summary.sectors)
        return [point for point in points if point and point.margin_db <= 0]


class MapView(Canvas):
    """Shows a project's stations over the terrain, and one map of a result.

    ``rendered_layers`` holds the layers that are rendered in the background, by their names.
    """

    failed = Signal(str, object)  # the name of a layer, and the message of its failure

    def __init__(self, looks: Looks) -> None:
        super().__init__(looks)
        self.grid = Grid(0.0, 100.0)
        self.shown: ThemedMap | None = None
        self.field: ThemedMap | None = None
        self.masts = MastMarks()
        self.places: PlaceMarks | None = None
        self.harmed_sites: list[tuple[float, float]] = []
        self.fills_zones = True
        self.has_harmed_cells = False
        self.labels = LabelSpace(self.view)
        self.pointer: tuple[float, float] | None = None
        self.caption = ""
        self.credit = ""
        self.stale = False
        self.rendered_layers: dict[str, RenderedLayer] = {}
        self._project: Project | None = None
        self._survey: Survey | None = None
        for name in (*_UNDER_USER_LAYERS, *_OVER_USER_LAYERS):
            self.set_renderer(name, None)

    def set_renderer(self, name: str, renderer: Renderer | None, *, keep: bool = False) -> None:
        """Give a layer its renderer. A new name adds a layer among those of the user.

        With ``keep``, the old picture stays until a new one is ready.
        """
        if name not in self.rendered_layers:
            self.rendered_layers[name] = RenderedLayer(self)
            self.rendered_layers[name].drawn.connect(self.update)
            self.rendered_layers[name].jobs.failed.connect(partial(self.failed.emit, name))
            self._order_layers()
        self.rendered_layers[name].set_renderer(renderer, keep=keep)
        self.refresh_soon()
        self.update()

    def _order_layers(self) -> None:
        order = sorted(self.rendered_layers, key=lambda name: name in _OVER_USER_LAYERS)
        self.layers = [(name, self.rendered_layers[name]) for name in order]
        self.layers += [
            (MapLayer.STALE, self._paint_stale),
            (MapLayer.GRATICULE, self._paint_graticule),
            (MapLayer.SECTORS, self._paint_sectors),
            (MapLayer.TV, lambda painter, view: self.masts.paint_tv(painter, view, self.labels)),
            (MapLayer.HARM, self._paint_harmed_sites),
            (MapLayer.FILTER_ZONES, self._paint_zone_numbers),
            (MapLayer.LABELS, partial(self._paint_labels, foremost=True)),
            (MapLayer.SETTLEMENTS, self._paint_settlements),
            (MapLayer.LABELS, partial(self._paint_labels, foremost=False)),
            (MapLayer.WORST, self._paint_worst),
            (MapLayer.NOTES, self._paint_notes),
            (MapLayer.SCALE, furniture.paint_scale_bar),
            (
                MapLayer.NORTH,
                lambda painter, view: furniture.paint_north_arrow(painter, view, self.grid),
            ),
        ]

    def show_project(self, project: Project, survey: Survey, plane: Grid) -> None:
        """Show a project's terrain, stations, zones and area. ``plane`` is the survey's plane."""
        same_plane = plane.meridian_deg == self.grid.meridian_deg
        self.grid = Grid(plane.meridian_deg, study_grid(project).step_m)
        if survey is not self._survey:
            for name, renderer in sources.terrain_renderers(survey).items():
                self.set_renderer(name, renderer, keep=same_plane)
        if project is not self._project or not same_plane:
            measured = project.in_force()
            area = partial(user_area, project, self.grid)
            self.masts.place(project, self.grid)
            self.set_renderer(MapLayer.ZONES, sources.zones(measured, self.grid), keep=same_plane)
            self.set_renderer(MapLayer.AREA, sources.shapes(area, sources.AREA_PEN))
            self.places = PlaceMarks(project, self.grid)
            self.set_renderer(
                MapLayer.SETTLEMENTS, self.places.draw_settlement_areas, keep=same_plane
            )
            self._render_zones(keep=same_plane)
        self._project = project
        self._survey = survey

    def _render_zones(self, *, keep: bool) -> None:
        if self.places:
            for name, draw in (
                (MapLayer.FILTER_ZONES, self.places.draw_own_zones),
                (MapLayer.OTHER_FILTER_ZONES, self.places.draw_other_zones),
            ):
                self.set_renderer(name, partial(draw, filled=self.fills_zones), keep=keep)

    @property
    def top_map(self) -> ThemedMap | None:
        """The field map while it is visible, and otherwise the map of the result."""
        return self.field if self.field and self.looks[MapLayer.FIELD].visible else self.shown

    def restyle_zones(self) -> None:
        """Fill the filter zones, or only outline them if a fill would falsify the map's colours."""
        fills_zones = self.top_map is None or self.top_map.theme.is_quiet
        if fills_zones != self.fills_zones:
            self.fills_zones = fills_zones
            self._render_zones(keep=True)

    def show_layer(self, shown: ThemedMap | None) -> None:
        """Show a map of a result, with its control points and its edge of coverage.

        A result in another plane cannot be laid on this map, and is not shown.
        """
        if shown and shown.grid.meridian_deg != self.grid.meridian_deg:
            shown = None
        previous = self.shown
        self.shown = shown
        if shown is None:
            for name in (MapLayer.RESULT, MapLayer.CONTROL, MapLayer.COVERAGE):
                self.set_renderer(name, None)
            return
        cells = sources.cells(shown.theme, shown.layers, shown.grid)
        self.set_renderer(MapLayer.RESULT, cells, keep=True)
        if previous and shown.layers is previous.layers and shown.result is previous.result:
            return  # the other layers do not depend on the theme
        points = None if shown.is_joint else sources.control_points(shown.layers, shown.grid)
        self.set_renderer(MapLayer.CONTROL, points)
        coverage = None
        if shown.result and shown.service_index is not None:
            coverage = sources.coverage(shown.result, shown.service_index)
        self.set_renderer(MapLayer.COVERAGE, coverage)

    def degrees_at(self, pixel: QPointF) -> tuple[float, float]:
        """Return the latitude and the longitude of a pixel."""
        return self.grid.to_degrees(*self.view.to_plane(pixel))

    def pixel_of(self, lat: float, lon: float) -> QPointF:
        """Return where a place lies on the screen."""
        return QPointF(*self.view.to_screen(self.grid.to_plane(lat, lon)))

    def cell_centre_at(self, pixel: QPointF) -> tuple[float, float]:
        """Return the latitude and the longitude of the centre of the cell under a pixel."""
        grid = self.grid
        return grid.to_degrees(*grid.centres_m(*grid.cell_at(*self.view.to_plane(pixel))))

    def mast_at(self, pixel: QPointF) -> Mast | None:
        """Return the visible mast that a click on this pixel would hit, if there is one."""
        return self.masts.at(self.view, pixel, self._visible_mast_layers())

    def text_at(self, pixel: QPointF) -> str:
        """Return the map's value at a pixel and the pixel's coordinates, for the status bar."""
        parts = [place_text(*self.degrees_at(pixel))]
        if self.places and (zone := self.places.zone_at(*self.view.to_plane(pixel))):
            name = tr("Zone {number}", number=zone.number) if zone.number else tr("Filter zone")
            parts.insert(0, tr("{zone}, filter of {db:g} dB", zone=name, db=zone.measure.value))
        if shown := self.top_map:
            cell = shown.grid.cell_at(*self.view.to_plane(pixel))
            parts.insert(0, shown.theme.text_at(shown.layers, *cell))
        return "     ".join(parts).strip()

    def _visible_mast_layers(self) -> list[MapLayer]:
        return [name for name in (MapLayer.TV, MapLayer.SECTORS) if self.looks[name].visible]

    def paintEvent(self, event: QPaintEvent) -> None:
        """Paint the layers, whose labels share the room on the map."""
        self.labels = LabelSpace(self.view)
        self.labels.taken += furniture.corner_boxes(self.view)
        if self.caption:
            self.labels.taken.append(self._caption_box())
        super().paintEvent(event)

    def _caption_font(self) -> QFont:
        font = self.font()
        font.setBold(True)
        return font

    def _caption_box(self) -> QRectF:
        size = QFontMetrics(self._caption_font()).size(Qt.TextFlag.TextSingleLine, self.caption)
        box = QRectF(0, 0, size.width() + 6, size.height())
        fits_beside_scale_bar = self.view.width_px > box.width() + 290
        box.moveCenter(QPointF(self.view.width_px / 2, 20 if fits_beside_scale_bar else 62))
        return box

    def _paint_graticule(self, painter: QPainter, view: Viewport) -> None:
        furniture.paint_graticule(painter, view, self.grid, self.labels)

    def _paint_sectors(self, painter: QPainter, view: Viewport) -> None:
        self.masts.paint_sectors(painter, view, self.labels)

    def _paint_harmed_sites(self, painter: QPainter, view: Viewport) -> None:
        for place in self.harmed_sites:
            draw_harmed_site(painter, self.pixel_of(*place))

    def _paint_zone_numbers(self, painter: QPainter, view: Viewport) -> None:
        if self.places:
            self.places.paint_numbers(painter, view, self.labels)

    def _paint_settlements(self, painter: QPainter, view: Viewport) -> None:
        if self.places:
            self.places.paint_settlements(painter, view, self.labels)

    def _paint_labels(self, painter: QPainter, view: Viewport, *, foremost: bool) -> None:
        layers = self._visible_mast_layers()
        self.masts.paint_labels(painter, view, layers, self.labels, foremost=foremost)

    def _paint_worst(self, painter: QPainter, view: Viewport) -> None:
        for worst in self.shown.worst_points() if self.shown else ():
            marks.draw_worst(painter, self.pixel_of(worst.lat, worst.lon))

    def _paint_stale(self, painter: QPainter, view: Viewport) -> None:
        if self.stale and self.shown:
            painter.fillRect(self.rect(), QColor(255, 255, 255, 110))
            painter.fillRect(self.rect(), QBrush(QColor(0, 0, 0, 50), Qt.BrushStyle.BDiagPattern))

    def _paint_notes(self, painter: QPainter, view: Viewport) -> None:
        if self.pointer:
            marks.draw_pointer(painter, self.pixel_of(*self.pointer))
        if self.credit and self.looks[MapLayer.BACKGROUND].visible:
            width_px = text_box(painter, self.credit, QPointF()).width()
            draw_label(painter, self.credit, QPointF(view.width_px - width_px, view.height_px - 26))
        if self.caption:
            painter.setFont(self._caption_font())
            box = self._caption_box()
            draw_label(painter, self.caption, QPointF(box.left(), box.center().y()))
