"""Draws a map of each filter zone."""

import math
from collections.abc import Iterator, Sequence

from emcdesk.engine.decision.conditions import application_zones
from emcdesk.engine.work import Work
from emcdesk.model.decision import FilterZone
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import Atlas, PrintView
from emcdesk.report.charts.frame import Frame, draw_scale_bar
from emcdesk.report.charts.legend import Entry, draw_legend
from emcdesk.report.charts.map_marks import SITE, MarkKind, settlement_marks, station_marks
from emcdesk.report.charts.sheet import Box, PaperSheet
from emcdesk.report.charts.zone_map import draw_zone_map
from emcdesk.report.paper.blocks import WIDTH_MM, PictureBlock

_SMALL_WIDTH_MM = 98.0
_THREE_TO_A_PAGE_MM = 82.0
_FOUR_TO_A_PAGE_MM = 61.0
_MARGIN = 0.05  # round a zone, as a share of its longer side
_LEAST_MARGIN_M = 600.0
_RELIEF_PIXELS = 200_000  # enough for a small map; the relief is most of a map's time
_LEGEND_COLUMNS = 4
_LEGEND_ROW_MM = 7.2
_FORM_MAP_MM = (160.0, 85.0)  # fits between the usual margins of a letter


def zones_atlas(project: Project, work: Work) -> Atlas:
    """Return an atlas for a conclusion. It leaves out other holders' zones, as their conditions."""
    own = project.revised(measures=application_zones(project) or None)
    return Atlas(own, None, work, _RELIEF_PIXELS)


def small_maps(
    atlas: Atlas, zones: Sequence[FilterZone], work: Work
) -> tuple[list[PictureBlock], PictureBlock | None]:
    """Return a map of each zone, with room for text beside it, and one legend for them all."""
    if not zones:
        return [], None
    height_mm = _THREE_TO_A_PAGE_MM if len(zones) <= 3 else _FOUR_TO_A_PAGE_MM
    maps = []
    legend: dict[str, Entry] = {}
    for zone in _with_progress(zones, work):
        sheet = PaperSheet(_SMALL_WIDTH_MM, height_mm)
        legend |= {entry.label: entry for entry in _draw_small_map(sheet, atlas, zone)}
        maps.append(_picture(sheet, _caption(zone)))
    return maps, _legend(list(legend.values()))


def _draw_small_map(sheet: PaperSheet, atlas: Atlas, zone: FilterZone) -> list[Entry]:
    """Fill a sheet with one zone, above a scale bar. Return the entries of the legend."""
    extent = Box(*atlas.grid.area_of(zone.geometry.coordinates).bounds)
    margin_m = max(_MARGIN * max(extent.width, extent.height), _LEAST_MARGIN_M)
    view = PrintView(title="", bounds_m=extent.grown(margin_m), zones=False, filter_zones=[zone])
    box = Box(4.3, 9.0, sheet.width_mm - 0.3, sheet.height_mm - 0.3)
    frame = Frame.showing(view.bounds_m, box, atlas.grid)
    draw_scale_bar(sheet, frame, box.left + 1.0, 0.3, 46.0)
    return atlas.draw_within(sheet, frame, view, _marks(atlas, zone))[0]


def _marks(atlas: Atlas, zone: FilterZone) -> list[MarkKind]:
    """Return the settlements and the masts, without other holders' base stations.

    Only the masts whose duty the zone is are named.
    """
    project = atlas.project
    towns = settlement_marks(project, atlas.grid, {place.name for place in zone.settlements})
    owners = {(sector.lat, sector.lon) for sector in project.sectors if sector.id in zone.stations}
    masts = [
        kind._replace(names=[(at, name if at in owners else "") for at, name in kind.names])
        for kind in station_marks(project)
        if kind.marker != SITE
    ]
    return [towns, *masts]


def maps_with_legends(atlas: Atlas, zones: Sequence[FilterZone], work: Work) -> list[PictureBlock]:
    """Return a map of each zone that can stand alone, for an organisation's own form."""
    return [
        _picture(draw_zone_map(atlas, [zone], *_FORM_MAP_MM), _caption(zone))
        for zone in _with_progress(zones, work)
    ]


def _with_progress(zones: Sequence[FilterZone], work: Work) -> Iterator[FilterZone]:
    for done, zone in enumerate(zones):
        work.check()
        work.progress(tr("Drawing the maps"), done, len(zones))
        yield zone


def _caption(zone: FilterZone) -> str:
    return tr("Zone {number}", number=zone.number)


def _legend(entries: list[Entry]) -> PictureBlock:
    height_mm = _LEGEND_ROW_MM * math.ceil(len(entries) / _LEGEND_COLUMNS)
    sheet = PaperSheet(WIDTH_MM, height_mm)
    draw_legend(sheet, entries, Box(1.0, 0.0, WIDTH_MM, height_mm - 0.6), _LEGEND_COLUMNS)
    return _picture(sheet, "")


def _picture(sheet: PaperSheet, caption: str) -> PictureBlock:
    return PictureBlock(
        caption=caption,
        jpeg=sheet.jpeg(),
        width_mm=sheet.width_mm,
        height_mm=sheet.height_mm,
        texts=tuple(sheet.texts),
    )
