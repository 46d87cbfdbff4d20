"""Chooses the part of the ground that a report's maps show."""

import shapely

from emcdesk.report.charts.sheet import Box
from emcdesk.report.content.report_data import ReportData
from emcdesk.report.maps.outlines import Bounds, zone_outline

_MARGIN = 0.04  # round what matters, as a share of its longer side
_LEAST_MARGIN_M = 1000.0
_LEAST_PIECE = 0.01  # of a filter zone's area; a smaller piece does not widen a map


def application_bounds_m(data: ReportData) -> Bounds:
    """Return the bounds of the application's masts and zones, and of what it leaves harmed.

    The application must have a station.
    """
    application = data.application
    grid = data.result.grid
    places = [(each.lat, each.lon) for each in (*application.stations, *application.harm_left)]
    shapes = [shapely.Point(grid.to_plane(*place)) for place in places]
    sector_ids = application.sector_ids | application.harmed_sector_ids
    sectors = data.project.in_force().sectors
    shapes += [zone_outline(sector, grid) for sector in sectors if sector.id in sector_ids]
    for zone in (grid.area_of(each.polygon) for each in application.conditions if each.polygon):
        pieces = shapely.get_parts(zone)
        shapes += [piece for piece in pieces if piece.area >= _LEAST_PIECE * zone.area]
    applied_services = {station.service for station in application.tv}
    for finding, layers in zip(data.summary.tv, data.result.tv_maps, strict=True):
        if finding.id in applied_services and finding.coverage_km2:
            shapes.append(shapely.box(*data.atlas.bounds_of(layers)))
    box = Box(*shapely.total_bounds(shapes))
    return box.grown(max(_MARGIN * max(box.width, box.height), _LEAST_MARGIN_M))


def region_bounds_m(data: ReportData) -> Bounds:
    """Return the bounds of all that was checked. A distant TV station does not widen them."""
    maps = [
        layers
        for finding, layers in zip(data.summary.tv, data.result.tv_maps, strict=True)
        if finding.coverage_km2 or finding.no_data_km2
    ]
    if data.summary.sectors:
        maps.append(data.result.terminal_maps)
    if not maps:
        return data.atlas.whole_m
    return Box(*shapely.total_bounds([shapely.box(*data.atlas.bounds_of(each)) for each in maps]))
