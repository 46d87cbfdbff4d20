"""Draws the map of one filter zone, or of several, for a conclusion."""

from collections.abc import Sequence

import shapely

from emcdesk.model.decision import FilterZone
from emcdesk.report.charts.atlas import Atlas, Paper, PrintView
from emcdesk.report.charts.sheet import Box, PaperSheet
from emcdesk.report.paper.blocks import PictureBlock

_MARGIN = 0.06  # round the zones, as a share of their longer side
_LEAST_MARGIN_CELLS = 6
_MAST_REACH = 1.0  # a mast farther from its zone than this share of the zone's side is left out


def draw_zone_map(
    atlas: Atlas, zones: Sequence[FilterZone], width_mm: float, height_mm: float = 85.0
) -> PaperSheet:
    """Return a map that some zones of the project's decision fill, with its legend beside it.

    It shows their make-up cells, the masts, the settlements and the relief. It has no title.
    """
    grid = atlas.grid
    extent = Box(*shapely.total_bounds([grid.area_of(z.geometry.coordinates) for z in zones]))
    side_m = max(extent.width, extent.height)
    reach = extent.grown(_MAST_REACH * side_m)
    owners = {name for zone in zones for name in zone.stations}
    masts_m = [grid.to_plane(s.lat, s.lon) for s in atlas.project.sectors if s.id in owners]
    corners_m = [extent[:2], extent[2:], *(mast for mast in masts_m if reach.holds(*mast))]
    margin_m = max(_MARGIN * side_m, _LEAST_MARGIN_CELLS * grid.step_m)
    view = PrintView(
        title="",
        bounds_m=Box(*shapely.multipoints(corners_m).bounds).grown(margin_m),
        zones=False,
        filter_zones=zones,
    )
    return atlas.draw(view, Paper(width_mm, height_mm, legend_beside=True))


def zone_picture(
    atlas: Atlas,
    zones: Sequence[FilterZone],
    caption: str,
    width_mm: float,
    height_mm: float = 85.0,
) -> PictureBlock:
    """Return the map of ``draw_zone_map`` as a block of a document."""
    sheet = draw_zone_map(atlas, zones, width_mm, height_mm)
    return PictureBlock(
        caption=caption,
        jpeg=sheet.jpeg(),
        width_mm=width_mm,
        height_mm=height_mm,
        texts=tuple(sheet.texts),
    )
