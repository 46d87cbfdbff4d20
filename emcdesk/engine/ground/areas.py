"""Finds where each TV service is checked: in the user's area, or else in its whole coverage."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from emcdesk.engine.ground.load import dem_mosaics, open_ground
from emcdesk.engine.work import Work
from emcdesk.gkrch.antennas import tv_erp_dbkw
from emcdesk.gkrch.fields import free_space_dbuvm
from emcdesk.gkrch.wanted import Service, station_field
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.settings import Polygons
from emcdesk.model.stations import TvStation
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.geometry.geodesy import coordinates_deg, places_at
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.profiles.tracer import Tracer

FARTHEST_COVERAGE_KM = 300.0
_PROBES = 250_000
# A probe stands for the hill tops around it, which it may miss, so it is given an advantage.
_PROBE_LIFT_M = 20.0
_PROBE_SLACK_DB = 3.0
_ROOF_LIFT_M = 90.0  # bare ground shows no town, so any place may have an aerial this much higher
_RIM_M = 1000.0
_WIDEST_AREA_DEG = 90.0  # of longitude, as for a box; much wider, the grid's plane folds over


def study_grid(project: Project) -> Grid:
    """Return the grid of a study.

    Its central meridian runs through the middle of the area, or else of the TV stations.
    Those that do not count are among them, so that no decision moves the grid.
    """
    if project.settings.area:
        lons = np.array([lon for rings in project.settings.area for lon, _ in rings[0]])
    else:
        lons = np.sort([lon for _, lon in project.stated_tv_places()])
    lons -= 360.0 * np.round((lons - lons[0]) / 360.0)  # no jump at the 180th meridian
    middle_deg = ((lons.min() + lons.max()) / 2.0 + 180.0) % 360.0 - 180.0
    return Grid(round(float(middle_deg), 1), project.step_m)


def user_area(project: Project, grid: Grid) -> shapely.Geometry | None:
    """Return the setting ``area`` as a shape in the grid's plane, or None if it is not set."""
    return None if project.settings.area is None else grid.area_of(project.settings.area)


def service_areas(
    project: Project, services: Sequence[Service], grid: Grid, work: Work
) -> list[shapely.Geometry]:
    """Return the shape in the grid's plane within which each service is checked."""
    if (area := user_area(project, grid)) is None:
        return _coverage_areas(project, services, grid, work) if services else []
    _refuse_too_wide(project.settings.area or (), grid)
    if not area.area >= grid.step_m**2:
        raise InputError(tr("The area is smaller than one cell of {step:g} m.", step=grid.step_m))
    return [area] * len(services)


def _refuse_too_wide(area: Polygons, grid: Grid) -> None:
    """Raise an ``InputError`` if an area reaches too far round the globe for the grid's plane."""
    for shell, *_ in area:
        lons = np.array([lon for lon, _ in shell])
        from_meridian_deg = (lons - grid.meridian_deg + 180.0) % 360.0 - 180.0
        # The meridian is rounded, so a box of the greatest width is a little off its centre.
        is_far = np.abs(from_meridian_deg).max() > _WIDEST_AREA_DEG / 2.0 + 0.1
        if is_far or np.ptp(lons) > _WIDEST_AREA_DEG:
            message = tr(
                "The area spans more than {limit:g} degrees of longitude. Check its coordinates, "
                "and split a polygon where it crosses the 180th meridian.",
                limit=_WIDEST_AREA_DEG,
            )
            raise InputError(message)


def _coverage_areas(
    project: Project, services: Sequence[Service], grid: Grid, work: Work
) -> list[shapely.Geometry]:
    """Return a shape round the coverage of each service, found at a lattice of probes.

    The probes use bare ground, where the field is at least as strong as with clutter.
    """
    pairs = [(service, station) for service in services for station in service.members]
    discs = [_free_space_disc(service, station, grid) for service, station in pairs]
    if project.settings.missing_terrain != "sea":
        edges = np.hstack([mosaic.outline() for mosaic in dem_mosaics(project)])
        dem_outline = shapely.multipoints(np.column_stack(grid.to_plane(*coordinates_deg(edges))))
        discs = [disc.intersection(dem_outline.convex_hull) for disc in discs]
    bare = project.revised(terrain=project.terrain.bare())
    tracer, _ = open_ground(bare, [grid.outline_of(d) for d in discs if d.area], work)
    station_areas = list(
        work.map(
            tr("Finding the coverage zones"),
            lambda index: _probe(tracer, *pairs[index], discs[index], grid),
            range(len(pairs)),
        )
    )
    return [
        shapely.union_all(
            [area for area, pair in zip(station_areas, pairs, strict=True) if pair[0] is s]
        )
        for s in services
    ]


def _threshold_dbuvm(service: Service) -> float:
    """Return the field outdoors at the edge of a service's coverage."""
    f_mhz = tv_channel(service.station.channel).centre_mhz
    return service.minimum_dbuvm + service.receiver.entry_loss_db(f_mhz)


def free_space_range_km(service: Service, station: TvStation) -> float:
    """Return how far a station could cover in free space, in its best direction.

    The range includes the probes' slack, and is at most ``FARTHEST_COVERAGE_KM``.
    """
    peak_dbuvm = free_space_dbuvm(np.array(1000.0)) + tv_erp_dbkw(station, np.arange(360.0)).max()
    range_km = 10.0 ** ((peak_dbuvm + _PROBE_SLACK_DB - _threshold_dbuvm(service)) / 20.0)
    return float(min(range_km, FARTHEST_COVERAGE_KM))


def _free_space_disc(service: Service, station: TvStation, grid: Grid) -> shapely.Polygon:
    mast = shapely.Point(grid.to_plane(station.lat, station.lon))
    return mast.buffer(1000.0 * free_space_range_km(service, station))


def _probe(
    tracer: Tracer, service: Service, station: TvStation, disc: shapely.Geometry, grid: Grid
) -> shapely.Geometry:
    """Return the area in which to check one station's coverage.

    It holds all that may be covered within the terrain, and a rim round all that surely is.
    Where coverage runs up to the end of the terrain the rim passes it, and the run finds no data.
    """
    west, south, east, north = disc.bounds
    step_m = max(grid.step_m, math.sqrt((east - west) * (north - south) / _PROBES))
    axes = np.arange(west, east, step_m), np.arange(south, north, step_m)
    probes = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    probes = np.vstack([probes, grid.to_plane(station.lat, station.lon)])
    places = places_at(*grid.to_degrees(*probes.T))

    def hull(chosen: np.ndarray) -> shapely.Geometry:
        # The last probe is the mast. It is added twice, because a line needs two points.
        points = np.vstack([probes[chosen], probes[-1], probes[-1]])
        return shapely.linestrings(points).convex_hull

    def field_at(chosen: np.ndarray, lift_m: float) -> np.ndarray:
        height_m = service.receiver.height_m + lift_m
        return station_field(tracer, station, chosen, height_m, service.model).field_dbuvm

    threshold_dbuvm = _threshold_dbuvm(service)
    roof_lift_m = _ROOF_LIFT_M if service.receiver.above_roofs else 0.0
    lifted_dbuvm = field_at(places, _PROBE_LIFT_M + roof_lift_m)
    maybe_covered = np.flatnonzero(lifted_dbuvm >= threshold_dbuvm - _PROBE_SLACK_DB)
    field_dbuvm = field_at(places[:, maybe_covered], 0.0)
    surely_covered = hull(maybe_covered[field_dbuvm >= threshold_dbuvm]).buffer(2.0 * step_m)
    with_terrain = hull(~np.isnan(lifted_dbuvm))
    possible = hull(maybe_covered).buffer(2.0 * step_m).intersection(with_terrain)
    return possible.union(surely_covered.buffer(_RIM_M))
