"""One map: a project, and perhaps a layer of a result, over the terrain."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QPainter

from emcdesk.engine.ground.areas import study_grid, user_area
from emcdesk.engine.ground.survey import Survey
from emcdesk.files.project.result import Layers, Result
from emcdesk.gui.map import furniture, marks, sources
from emcdesk.gui.map.canvas import Canvas
from emcdesk.gui.map.looks import Looks
from emcdesk.gui.map.marks import Mast, Masts
from emcdesk.gui.map.sheets import Sheet, Source
from emcdesk.gui.map.viewport import Viewport
from emcdesk.model.outcome import WorstPoint
from emcdesk.model.project import Project
from emcdesk.report.maps.themes import Theme
from emcdesk.report.tables.results import place_text
from emcdesk.terrain.grid import Grid

_UNDER_OWN_LAYERS = ("relief", "clutter", "water", "background", "field", "result")
_OVER_OWN_LAYERS = ("control", "coverage", "zones", "area")


class Shown(NamedTuple):
    """One layer of a result, or of a run under way, which has no ``result`` yet."""

    theme: Theme
    layers: Layers
    grid: Grid
    result: Result | None = None

    @property
    def service(self) -> int | None:
        maps = self.result.tv_maps if self.result else []
        return next((n for n, layers in enumerate(maps) if layers is self.layers), None)

    def worst_points(self) -> list[WorstPoint]:
        """Of the service; or of the terminals of each sector that fails."""
        if not self.result:
            return []
        summary = self.result.summary
        if self.service is not None:
            return [worst] if (worst := summary.tv[self.service].worst) else []
        return [s.ue.worst for s in summary.sectors if s.ue.worst and s.ue.worst.margin_db <= 0]


class MapView(Canvas):
    failed = Signal(str, object)  # the layer's name, and why

    def __init__(self, looks: Looks) -> None:
        super().__init__(looks)
        self.grid = Grid(0.0, 100.0)
        self.shown: Shown | None = None
        self.masts = Masts()
        self.pointer: tuple[float, float] | None = None
        self.caption = self.credit = ""
        self.stale = False
        self.sheets: dict[str, Sheet] = {}
        self._project: Project | None = None
        self._survey: Survey | None = None
        for name in (*_UNDER_OWN_LAYERS, *_OVER_OWN_LAYERS):
            self.put(name, None)

    def put(self, name: str, source: Source | None, *, keep: bool = False) -> None:
        """A name that is new makes a sheet among the user's own layers."""
        if name not in self.sheets:
            self.sheets[name] = Sheet(self)
            self.sheets[name].drawn.connect(self.update)
            self.sheets[name].jobs.failed.connect(partial(self.failed.emit, name))
            self._stack()
        self.sheets[name].show(source, keep=keep)
        self.resting.start()
        self.update()

    def _stack(self) -> None:
        order = sorted(self.sheets, key=lambda name: name in _OVER_OWN_LAYERS)
        self.layers = [(name, self.sheets[name]) for name in order]
        self.layers += [
            ("stale", self._paint_stale),
            ("graticule", lambda p, view: furniture.paint_graticule(p, view, self.grid)),
            ("sectors", lambda p, view: self.masts.paint_sectors(p, view)),
            ("tv", lambda p, view: self.masts.paint_tv(p, view)),
            ("labels", self._paint_labels),
            ("worst", self._paint_worst),
            ("notes", self._paint_notes),
            ("scale", furniture.paint_scale_bar),
            ("north", lambda p, view: furniture.paint_north_arrow(p, view, self.grid)),
        ]

    def show_project(self, project: Project, survey: Survey, plane: Grid) -> None:
        """``plane`` is that of the survey."""
        same_plane = plane.meridian_deg == self.grid.meridian_deg
        self.grid = Grid(plane.meridian_deg, study_grid(project).step_m)
        if survey is not self._survey:
            for name, source in sources.terrain_sources(survey).items():
                self.put(name, source, keep=same_plane)
        if project is not self._project or not same_plane:
            measured, area = project.with_measures(), partial(user_area, project, self.grid)
            self.masts.place(project, self.grid)
            self.put("zones", sources.zones(measured, self.grid), keep=same_plane)
            self.put("area", sources.shapes(area, sources.AREA_PEN))
        self._project, self._survey = project, survey

    def show_layer(self, shown: Shown | None) -> None:
        """A result in another plane cannot be laid on this map."""
        if shown and shown.grid.meridian_deg != self.grid.meridian_deg:
            shown = None
        before, self.shown = self.shown, shown
        self.put("result", shown and sources.cells(*shown[:3]), keep=True)
        if shown and before and shown.layers is before.layers and shown.result is before.result:
            return
        result, service = (shown.result, shown.service) if shown else (None, None)
        self.put("control", shown and sources.control_points(shown.layers, shown.grid))
        self.put(
            "coverage", None if service is None or not result else sources.coverage(result, service)
        )

    def degrees_at(self, pixel: QPointF) -> tuple[float, float]:
        return self.grid.to_degrees(*self.view.to_plane(pixel))

    def pixel_of(self, lat: float, lon: float) -> QPointF:
        return QPointF(*self.view.to_screen(self.grid.to_plane(lat, lon)))

    def cell_centre_at(self, pixel: QPointF) -> tuple[float, float]:
        grid = self.grid
        return grid.to_degrees(*grid.centres_m(*grid.cell_at(*self.view.to_plane(pixel))))

    def mast_at(self, pixel: QPointF) -> Mast | None:
        return self.masts.at(self.view, pixel, self._kinds_shown())

    def text_at(self, pixel: QPointF) -> str:
        """The layer's value, and the place."""
        parts = [place_text(*self.degrees_at(pixel))]
        if shown := self.shown:
            cell = shown.grid.cell_at(*self.view.to_plane(pixel))
            parts.insert(0, shown.theme.text_at(shown.layers, *cell))
        return "     ".join(parts).strip()

    def _kinds_shown(self) -> list[bool]:
        return [name == "tv" for name in ("tv", "sectors") if self.looks[name].visible]

    def _paint_labels(self, painter: QPainter, view: Viewport) -> None:
        self.masts.paint_labels(painter, view, self._kinds_shown())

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
        if self.credit and self.looks["background"].visible:
            width_px = marks.text_box(painter, self.credit, QPointF()).width()
            marks.write(
                painter, self.credit, QPointF(view.width_px - width_px, view.height_px - 26)
            )
        if self.caption:
            font = painter.font()
            font.setBold(True)
            painter.setFont(font)
            box = marks.text_box(painter, self.caption, QPointF())
            centre = QPointF(
                (view.width_px - box.width()) / 2, 20 if view.width_px > box.width() + 290 else 62
            )
            marks.write(painter, self.caption, centre)
