"""Draws small maps of single sites, whose zones a map of the whole study is too coarse to show."""

import math
from collections.abc import Sequence

import shapely
from PIL import Image

from emcdesk.files.project.result import Layers
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector
from emcdesk.report.charts.atlas import ZONE
from emcdesk.report.charts.frame import Frame, draw_north_arrow, draw_scale_bar
from emcdesk.report.charts.labels import Label, arrange, draw_labels
from emcdesk.report.charts.legend import draw_legend, line_entry, marker_entry, theme_entries
from emcdesk.report.charts.map_marks import SITE
from emcdesk.report.charts.print_style import PLAIN_GROUND, PrintStyle, Squares
from emcdesk.report.charts.sheet import Box, PaperSheet, Pen, pixel_size
from emcdesk.report.maps.outlines import zone_outline
from emcdesk.report.maps.themes import Theme
from emcdesk.report.paper.fonts import shortened
from emcdesk.terrain.grid import Grid

Site = list[tuple[Sector, str]]
"""The sectors at one place, each with its label."""

_COLUMNS = 4
_LEGEND_MM = 14.0


def draw_close_ups(
    sites: Sequence[Site], grid: Grid, layer: tuple[Theme, Layers], width_mm: float
) -> PaperSheet:
    """Return a sheet with a small map of each site, four to a row, above one legend."""
    column_mm = width_mm / _COLUMNS
    row_mm = column_mm + 10.0
    sheet = PaperSheet(width_mm, math.ceil(len(sites) / _COLUMNS) * row_mm + _LEGEND_MM)
    for number, site in enumerate(sites):
        row, column = divmod(number, _COLUMNS)
        left, top = column * column_mm + 1.0, sheet.height_mm - row * row_mm - 4.5
        box = Box(left, top - column_mm + 2.0, left + column_mm - 2.0, top)
        _draw_site(sheet, box, site, grid, layer)
    entries = theme_entries(layer[0])
    entries += [line_entry(tr("Sector zone"), ZONE), marker_entry(tr("Base station"), SITE)]
    draw_legend(sheet, entries, Box(1.0, 0.0, width_mm, _LEGEND_MM - 1.0), _COLUMNS)
    return sheet


def _draw_site(
    sheet: PaperSheet, box: Box, site: Site, grid: Grid, layer: tuple[Theme, Layers]
) -> None:
    zones = [zone_outline(sector, grid) for sector, _ in site]
    first = site[0][0]
    extent = Box(*shapely.total_bounds(zones))
    margin_m = max(0.2 * max(extent.width, extent.height), grid.step_m)
    frame = Frame.showing(extent.grown(margin_m), box, grid)
    ground = Image.new("RGB", pixel_size(box), PLAIN_GROUND)
    sheet.image(PrintStyle(layer[0]).over(ground, Squares(frame, *layer).pixels()), box)
    rings = [frame.on_paper(shapely.get_coordinates(zone)) for zone in zones]
    sheet.lines(rings, Pen("white", 1.4), box)
    sheet.lines(rings, ZONE._replace(width_pt=0.7), box)
    mast = frame.place(first.lat, first.lon)
    sheet.marks(mast, SITE)
    labels = []
    for (sector, text), ring in zip(site, rings, strict=True):
        x, y = ring[round(sector.azimuth_deg)]  # a zone has a corner for each degree
        labels.append(Label(x=x, y=y, text=text, size_pt=6.0, centred=True))
    taken = [draw_north_arrow(sheet, frame), Box(*mast, *mast).grown(1.0)]
    draw_labels(sheet, arrange(labels, box, taken))
    sheet.lines([box.corners()], Pen("black", 0.7))
    title = shortened(first.site or first.id, 8.0, box.width, bold=True)
    sheet.text(box.left, box.top + 2.0, title, 8.0, bold=True)
    draw_scale_bar(sheet, frame, box.left + 1.0, box.bottom - 5.5, box.width - 6.0)
