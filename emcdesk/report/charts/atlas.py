"""Draws the maps of one study."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.engine.ground.areas import study_grid, user_area
from emcdesk.engine.ground.backdrop import MOST_PIXELS, Backdrop, load_backdrop, study_extent
from emcdesk.engine.maps.control_points import ReportPoint
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result
from emcdesk.model.decision import FilterZone
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.project import Project
from emcdesk.report.charts.frame import (
    SMALL_PT,
    Frame,
    draw_graticule,
    draw_scale_bar,
)
from emcdesk.report.charts.legend import (
    Entry,
    draw_legend,
    legend_height_mm,
    line_entry,
    marker_entry,
    theme_entries,
)
from emcdesk.report.charts.map_marks import (
    CONTROL_POINT,
    JAMMED_SITE,
    MOST_NAMES,
    MarkKind,
    draw_marks,
    settlement_marks,
    station_marks,
)
from emcdesk.report.charts.print_style import PrintStyle, Squares, relief_in
from emcdesk.report.charts.sheet import Box, Marker, PaperSheet, Pen
from emcdesk.report.charts.zone_areas import draw_zone_areas
from emcdesk.report.maps.filter_zones import MappedZone, mapped_zones
from emcdesk.report.maps.outlines import Bounds, coverage_outline, zone_outline
from emcdesk.report.maps.painting import Pixels, shaded_relief
from emcdesk.report.maps.themes import Theme
from emcdesk.report.paper.fonts import shortened, wrapped
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.credits import credits_of

_SPECK = Marker("o", size_mm=3.2, width_pt=0.4, colour="#b3261e")
ZONE = Pen("#1f3f8f", 0.45, (5, 2.5))
_COVERAGE = Pen("#0b4f45", 0.35)
_AREA = Pen("black", 0.7, (8, 2, 1.5, 2))
_SCALE_BAR_MM = 5.0
_MEANING_PT = 7.5
_MEANING_LINE_MM = 3.3
_LEGEND_BESIDE_MM = 49.0
_LEGEND_BELOW_MM = 33.5
_SMALL_PRINT_LINE_MM = 2.5


class PrintView(NamedTuple):
    """The content of one printed map."""

    title: str
    bounds_m: Bounds
    layer: tuple[Theme, Layers] | None = None
    points: Sequence[ReportPoint] = ()  # the control points to mark
    zones: bool = True  # whether to outline the sectors' zones
    jammed: bool = False  # whether to mark the base stations that fail section 8
    remark: str = ""  # opens the small print
    credits: Sequence[str] = ()  # for map data other than the project's own
    filter_zones: Sequence[FilterZone] = ()  # those that the map is about, if it is about any


class Paper(NamedTuple):
    """The size of a sheet, and whether the legend stands beside the map or below it."""

    width_mm: float
    height_mm: float
    legend_beside: bool
    margin_mm: float = 0.3


def bounds_of(layers: Layers, grid: Grid) -> Bounds:
    """Return the bounds of a map's cells, with a small margin around them."""
    box = Box(*grid.box(layers[Layer.STATUS].window).bounds)
    return box.grown(0.025 * max(box.width, box.height))


def _draw_small_print(sheet: PaperSheet, text: str, box: Box) -> float:
    """Draw a text at the bottom of a box, and return the height that it takes with a gap above."""
    if not text:
        return 0.0
    size_pt = SMALL_PT - 0.5
    lines = wrapped(text, size_pt, box.width)
    for n, line in enumerate(reversed(lines)):
        y = box.bottom + 0.8 + _SMALL_PRINT_LINE_MM * n
        sheet.text(box.left, y, line, size_pt, va="baseline")
    return _SMALL_PRINT_LINE_MM * len(lines) + 1.0


class Atlas:
    """Draws views of one project and its result. It reuses the relief between views."""

    def __init__(
        self, project: Project, result: Result | None, work: Work, relief_pixels: int = MOST_PIXELS
    ) -> None:
        self.project = project
        self._result = result
        self._work = work
        self._relief_pixels = relief_pixels
        self.grid = result.grid if result else study_grid(project)
        self._reliefs: list[tuple[Backdrop, Pixels]] = []

    @cached_property
    def whole_m(self) -> Bounds:
        """The bounds of the whole study."""
        return Box(*study_extent(self.project, self._result).bounds)

    def bounds_of(self, layers: Layers) -> Bounds:
        """Return the bounds of a map's cells on this study's grid."""
        return bounds_of(layers, self.grid)

    def draw(self, view: PrintView, paper: Paper) -> PaperSheet:
        """Draw a view with its title, graticule, legend, small print, credits and scale bar."""
        return self._draw(view, paper, _LEGEND_BELOW_MM)

    def _draw(self, view: PrintView, paper: Paper, below_mm: float) -> PaperSheet:
        """Draw a view. If a legend below the map needs more than ``below_mm``, start again."""
        sheet = PaperSheet(paper.width_mm, paper.height_mm)
        page = Box(0.0, 0.0, paper.width_mm, paper.height_mm).grown(-paper.margin_mm)
        box = Box(page.left + 4.0, page.bottom + 4.5, page.right, page.top)
        if view.title:
            box = box._replace(top=page.top - 6.0)
        credits = "\n".join(dict.fromkeys([*credits_of(self.project), *view.credits]))
        if paper.legend_beside:
            box = box._replace(right=box.right - _LEGEND_BESIDE_MM)
        credits_mm = _draw_small_print(sheet, credits, box._replace(bottom=page.bottom))
        box = box._replace(bottom=box.bottom + credits_mm)
        if view.layer and (meaning := view.layer[0].meaning):
            lines = wrapped(meaning, _MEANING_PT, box.width)
            for n, line in enumerate(lines):
                sheet.text(box.left, box.top - 1.0 - _MEANING_LINE_MM * n, line, _MEANING_PT)
            box = box._replace(top=box.top - _MEANING_LINE_MM * len(lines) - 0.5)
        if not paper.legend_beside:
            page = page._replace(bottom=page.bottom + credits_mm)
            box = box._replace(bottom=box.bottom + below_mm)
        frame = Frame.showing(view.bounds_m, box, self.grid)
        if title := shortened(view.title, 9.0, page.right - box.left, bold=True):
            sheet.text(box.left, page.top - 2.6, title, 9.0, bold=True)

        entries, factor = self.draw_within(sheet, frame, view, self._mark_kinds(view))

        if paper.legend_beside:
            legend_box = Box(box.right + 3.0, page.bottom, page.right, box.top - 0.3)
            notes_box = legend_box._replace(top=page.bottom)
        else:
            legend_box = Box(box.left, page.bottom, page.right, box.bottom - 5.5)
            notes_box = legend_box._replace(left=box.left + 50.0)
        notes_mm = _draw_small_print(sheet, self._notes(view, factor), notes_box)
        above_mm = notes_mm + 0.5 if paper.legend_beside else 0.5
        draw_scale_bar(sheet, frame, legend_box.left + 1.0, page.bottom + above_mm, 46.0)
        footer_mm = max(above_mm + _SCALE_BAR_MM, notes_mm)
        legend_box = legend_box._replace(bottom=page.bottom + footer_mm)
        if not paper.legend_beside and below_mm == _LEGEND_BELOW_MM:
            lacking_mm = legend_height_mm(entries, legend_box.width, 3) - legend_box.height
            if lacking_mm > 1.5:
                return self._draw(view, paper, below_mm + lacking_mm)
        draw_legend(sheet, entries, legend_box, 1 if paper.legend_beside else 3)
        return sheet

    def draw_within(
        self, sheet: PaperSheet, frame: Frame, view: PrintView, marks: Sequence[MarkKind]
    ) -> tuple[list[Entry], int]:
        """Draw a view's map alone. Return its legend, and the side of a square in cells."""
        entries, factor = self._draw_ground(sheet, frame, view)
        draw_graticule(sheet, frame)
        subject = [zone.number for zone in view.filter_zones]
        filled = view.layer is None or view.layer[0].is_quiet
        zone_entries, zone_labels = draw_zone_areas(
            sheet, frame, self._filter_zones, subject, filled=filled
        )
        entries += zone_entries
        entries += self._draw_lines(sheet, frame, view)
        entries += draw_marks(sheet, frame, marks, zone_labels)
        sheet.lines([frame.box.corners()], Pen("black", 0.7))
        return entries, factor

    def _notes(self, view: PrintView, factor: int) -> str:
        """Return the small print: the remark, the projection and the size of the cells."""
        grid = self.grid
        notes = [view.remark, tr("WGS 84, transverse Mercator on {lon:g}°.", lon=grid.meridian_deg)]
        if view.layer:
            notes.append(tr("Cells of {step:g} m.", step=grid.step_m))
        if factor > 1:
            notes.append(tr("Each {n} × {n} are shown as the worst of them.", n=factor))
        return " ".join(notes)

    def _relief(self, frame: Frame) -> tuple[Backdrop, Pixels]:
        """Return a backdrop that covers the frame, and its relief.

        One of the last three is reused if it is not much coarser.
        """
        needed = shapely.box(*frame.ground_m)
        for backdrop, relief in self._reliefs:
            loaded = backdrop.grid.box(backdrop.window)
            if loaded.contains(needed) and loaded.area < 4.0 * needed.area:
                return backdrop, relief
        extent = shapely.box(*frame.ground_m.grown(0.04 * frame.ground_m.width))
        backdrop = load_backdrop(
            self.project, extent, Work(stop=self._work.stop), self._relief_pixels
        )
        self._reliefs = [*self._reliefs[-2:], (backdrop, shaded_relief(backdrop))]
        return self._reliefs[-1]

    def _draw_ground(
        self, sheet: PaperSheet, frame: Frame, view: PrintView
    ) -> tuple[list[Entry], int]:
        """Draw the relief and the theme. Return their legend, and a square's side in cells."""
        ground = relief_in(frame, *self._relief(frame))
        if view.layer is None:
            sheet.image(ground, frame.box)
            return [], 1
        theme, layers = view.layer
        style = PrintStyle(theme)
        squares = Squares(frame, theme, layers)
        sheet.image(style.over(ground, squares.pixels()), frame.box)
        entries = theme_entries(theme)
        specks = squares.specks(style.first_failing)
        if 0 < len(specks) <= MOST_NAMES:
            sheet.marks(specks, _SPECK)
            includes_mended = theme.name == "difference"
            label = tr("Lone cells") if includes_mended else tr("Lone failing cells")
            entries.append(marker_entry(label, _SPECK))
        return entries, squares.factor

    @cached_property
    def _zones(self) -> list[shapely.Geometry]:
        return [zone_outline(sector, self.grid) for sector in self.project.in_force().sectors]

    @cached_property
    def _filter_zones(self) -> list[MappedZone]:
        return mapped_zones(self.project)

    def _draw_lines(self, sheet: PaperSheet, frame: Frame, view: PrintView) -> list[Entry]:
        """Draw the coverage, the zones and the study's area, and return their legend."""
        kinds = [
            (tr("Edge of coverage"), _COVERAGE, self._coverage(frame, view)),
            (tr("Sector zone"), ZONE, self._zones if view.zones else []),
            (tr("Area of the study"), _AREA, [user_area(self.project, self.grid)]),
        ]
        entries = []
        for label, pen, shapes in kinds:
            rings = shapely.get_rings(shapely.get_parts(np.array(shapes, dtype=object)))
            shortest_mm = 5.0 if pen is _COVERAGE else 0.0  # tiny rings would only be clutter
            rings = rings[shapely.length(rings) > shortest_mm * frame.m_per_mm]
            rings = rings[shapely.intersects(rings, shapely.box(*frame.ground_m))]
            if len(rings):
                lines = [frame.on_paper(shapely.get_coordinates(ring)) for ring in rings]
                sheet.lines(lines, pen, frame.box)
                entries.append(line_entry(label, pen))
        return entries

    def _coverage(self, frame: Frame, view: PrintView) -> list[shapely.Geometry]:
        """Return the edge of coverage if the view shows a TV service, as fine as paper needs."""
        if not self._result or not view.layer:
            return []
        cells = max(round(0.4 * frame.m_per_mm / self.grid.step_m), 1)
        factor = 1 << (cells.bit_length() - 1)  # rounded down to a power of two
        return [
            coverage_outline(self._result, index, factor)
            for index, layers in enumerate(self._result.tv_maps)
            if layers is view.layer[1]
        ]

    def _mark_kinds(self, view: PrintView) -> list[MarkKind]:
        """Return the marks of a view, in the order in which their names get room."""
        project = self.project
        if view.filter_zones:
            named = {place.name for zone in view.filter_zones for place in zone.settlements}
            settlements = settlement_marks(project, self.grid, named)._replace(size_pt=7.0)
            return [settlements, *station_marks(project, with_others=False)]
        findings = self._result.summary.sectors if self._result and view.jammed else []
        failing = {finding.id for finding in findings if finding.bs.verdict == "incompatible"}
        jammed = {(sector.lat, sector.lon) for sector in project.sectors if sector.id in failing}
        points = [((point.lat, point.lon), f"№ {point.number}") for point in view.points]
        return [
            MarkKind(tr("Control point"), CONTROL_POINT, points, size_pt=7.5, bold=True),
            *station_marks(project),
            MarkKind(tr("Base station that TV jams"), JAMMED_SITE, [(at, "") for at in jammed]),
            settlement_marks(project, self.grid),
        ]
