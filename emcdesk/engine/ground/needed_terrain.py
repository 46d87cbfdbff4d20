"""Finds the part of the Earth that a study needs terrain for, and the tiles that are missing."""

import math
from pathlib import Path

import numpy as np
import shapely

from emcdesk.engine.ground.areas import (
    FARTHEST_COVERAGE_KM,
    free_space_range_km,
    service_areas,
    study_grid,
)
from emcdesk.engine.ground.load import (
    dem_mosaics,
    near_lon_deg,
    require_terrain_under_stations,
    station_places,
)
from emcdesk.engine.work import Work
from emcdesk.gkrch.mast_points import applied_masts
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gkrch.zones import Zone
from emcdesk.model.errors import InputError
from emcdesk.model.project import Project
from emcdesk.propagation import hata
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg, displaced, places_at
from emcdesk.terrain.geometry.local_plane import LocalPlane
from emcdesk.terrain.io.mosaic import mosaics
from emcdesk.terrain.io.shapes import is_vector_file
from emcdesk.terrain.io.tiles import DegreeTile, hgt_tile, region_of, uncovered_tiles
from emcdesk.terrain.layers.heights import heights_at, read_heights
from emcdesk.terrain.layers.stack import height_stack

_HORIZON_KM_PER_ROOT_M = 4.12
_USUAL_HILL_M = 200.0  # how high the foot of a TV mast stands above the land that it serves
_EDGE_STEP_DEG = 0.05


def needed_places(project: Project) -> Places:
    """Return places round all that needs terrain: stations, their surroundings and the area.

    Without an area, coverage is estimated as the radio horizon or the free-space range if less.
    """
    project = project.in_force()
    places = [station_places(project), *(Zone.of(s).vertices[:, ::5] for s in project.sectors)]
    places += [mast.outermost_ring() for mast in applied_masts(project.sectors)]
    if not project.stations:
        places.append(places_at(*project.stated_tv_places()[0]))
    if project.settings.area:
        return np.hstack([*places, _area_places(project)])
    for service in protected_services(project):
        for station in service.members:
            roots = math.sqrt(station.height_m + _USUAL_HILL_M) + math.sqrt(10.0)
            range_km = min(_HORIZON_KM_PER_ROOT_M * roots, free_space_range_km(service, station))
            places.append(_ring(places_at(station.lat, station.lon), range_km))
    return np.hstack(places)


def with_coverage(project: Project, places: Places, work: Work) -> Places:
    """Return ``places`` and the outline of the coverage on the project's present terrain.

    Nothing is added if the project has an area.
    """
    if project.settings.area:
        return places
    grid = study_grid(project)
    project = project.in_force()
    try:
        require_terrain_under_stations(project)
        areas = service_areas(project, protected_services(project), grid, work)
    except InputError:  # a station has no ground yet
        return places
    return np.hstack([places, *map(grid.outline_of, areas)])


def farthest_region(project: Project) -> shapely.Geometry:
    """Return all that a study could need, whatever its powers and settings.

    The shape is in longitude and latitude.
    """
    places = [_ring(places_at(*mast), FARTHEST_COVERAGE_KM) for mast in project.tv_masts()]
    squares = {(round(lat, 1), round(lon, 1)) for lat, lon in project.sector_masts()}
    places += [_ring(places_at(*square), hata.LONGEST_KM + 10.0) for square in squares]
    if project.settings.area:
        places.append(_area_places(project))
    return _hull_deg(np.hstack(places), near_lon_deg(project))


def touches(path: Path, region: shapely.Geometry) -> bool:
    """Return whether a raster file reaches into a region. A vector file is assumed to."""
    if is_vector_file(path):
        return True
    # A folder may hold the .hgt tiles of the whole world, so their names alone decide.
    if tile := hgt_tile(path.name):
        west = tile.lon + 360.0 * round((region.centroid.x - tile.lon) / 360.0)
        return bool(region.intersects(shapely.box(west, tile.lat, west + 1, tile.lat + 1)))
    lon, lat = shapely.get_coordinates(region.segmentize(_EDGE_STEP_DEG)).T
    for mosaic in mosaics([path], region.centroid.x):
        if mosaic.covers(places_at(lat, lon)).any():
            return True
        for _, window in mosaic.files:
            edge = mosaic.outline([window])
            if not np.isfinite(edge).all() or _hull_deg(edge, region.centroid.x).intersects(region):
                return True
    return False


def missing_tiles(project: Project, places: Places | None = None) -> list[DegreeTile]:
    """Return the one-degree tiles in which the DEM lacks something among ``places``.

    The default is the project's ``needed_places``.
    """
    places = needed_places(project) if places is None else places
    _, layers = height_stack(LocalPlane.around(places), dem_mosaics(project))
    for layer in layers:
        read_heights(layer)
    return uncovered_tiles(region_of(places), lambda some: ~np.isnan(heights_at(layers, some)))


def _hull_deg(places: Places, middle_deg: float) -> shapely.Geometry:
    """Return the convex hull of places in degrees, with longitudes near ``middle_deg``."""
    lat, lon = coordinates_deg(places)
    lon -= 360.0 * np.round((lon - lon[0]) / 360.0)
    lon -= 360.0 * np.round((lon.mean() - middle_deg) / 360.0)
    return shapely.multipoints(np.column_stack([lon, lat])).convex_hull


def _area_places(project: Project) -> Places:
    """Return places along the outer edges of the user's area."""
    shells = [shapely.LineString(rings[0]) for rings in project.settings.area or ()]
    lon, lat = shapely.get_coordinates(shapely.segmentize(shells, _EDGE_STEP_DEG)).T
    return places_at(lat, lon)


def _ring(centre: Places, radius_km: float) -> Places:
    """Return places on a circle, one every 5 degrees."""
    angles = np.radians(np.arange(0, 360, 5))
    return displaced(centre, 1000 * radius_km * np.sin(angles), 1000 * radius_km * np.cos(angles))
