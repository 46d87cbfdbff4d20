"""Finds the applied sectors that could harm TV reception which the setting ``area`` leaves out."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np
import shapely

from emcdesk.engine.ground.areas import free_space_range_km
from emcdesk.engine.maps.batches import places_inside
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.work import Work
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.mast_points import Mast, applied_masts
from emcdesk.gkrch.selection import is_within_l_min
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.geometry.geodesy import Places, bearings, coordinates_deg, places_at

_MOST_PROBES_IN_A_ZONE = 20_000
_BOX_STEPS_PER_DEGREE = 100


def sectors_with_unchecked_surroundings(study: PreparedStudy, work: Work) -> list[str]:
    """Return the applied sectors for which the area leaves out covered places, by id.

    Such a place lies on the rings round the sector's mast (reading T9), or in its zone.
    Where terrain is missing, a place counts as covered if it would be so in free space.
    """
    if study.project.settings.area is None or not study.plan.areas:
        return []
    with_l_min = tuple((s.lat, s.lon, s.l_min_m) for s in study.expertise.sectors if s.l_min_m)

    def unchecked_at(item: tuple[Mast, list[Sector]]) -> list[str]:
        mast, sectors = item
        key = "surroundings", study.plan.grid, mast, tuple(sectors), with_l_min
        return list(study.expertise.memoize(key, partial(_unchecked_at, study, mast, sectors)))

    masts = list(applied_masts(study.expertise.sectors).items())
    by_mast = work.map(tr("Looking beyond the area"), unchecked_at, masts)
    return sorted(name for names in by_mast for name in names)


def _unchecked_at(study: PreparedStudy, mast: Mast, sectors: Sequence[Sector]) -> list[str]:
    """Return the ids of those of a mast's sectors whose surroundings the area leaves out."""
    if _leaves_out_coverage(study, mast.points()):
        return [sector.id for sector in sectors]
    return [s.id for s in sectors if _leaves_out_coverage(study, _probes_in(study, Zone.of(s)))]


def _probes_in(study: PreparedStudy, zone: Zone) -> Places:
    """Return a zone's corners, and places all over the part of it that lies outside the area.

    They include any TV station there, since the smallest coverage lies round its own mast.
    """
    grid = study.plan.grid
    outside = shapely.make_valid(grid.polygon_through(zone.vertices)) - study.plan.areas[0]
    if outside.is_empty:
        return zone.vertices
    west, south, east, north = outside.bounds
    step_m = max(grid.step_m, math.sqrt(outside.envelope.area / _MOST_PROBES_IN_A_ZONE))
    axes = np.arange(west, east, step_m), np.arange(south, north, step_m)
    lattice = places_at(*grid.to_degrees(*(axis.ravel() for axis in np.meshgrid(*axes))))
    probes = np.hstack([lattice, *map(place_of, study.project.tv)])
    return np.hstack([zone.vertices, probes[:, places_inside(outside, grid, probes)]])


def _leaves_out_coverage(study: PreparedStudy, places: Places) -> bool:
    """Return whether any of the places would be a control point, but for the area."""
    # With an area, every service has the same shape.
    places = places[:, ~places_inside(study.plan.areas[0], study.plan.grid, places)]
    if not places.size:
        return False
    places = places[:, ~_within_any_l_min(study.expertise.sectors, places)]
    for index, service in enumerate(study.expertise.services):
        in_range = [
            bearings(place_of(station), places)[0] <= 1000.0 * free_space_range_km(service, station)
            for station in service.members
        ]
        wanted = study.expertise.wanted(index, places.compress(np.any(in_range, axis=0), axis=1))
        if not (wanted.strongest_dbuvm < service.minimum_dbuvm).all():  # NaN is not below it
            return True
    return False


def _within_any_l_min(sectors: Sequence[Sector], places: Places) -> Flags:
    """Return which places are nearer than L_min to one of the sectors."""
    near = np.zeros(places.shape[1], dtype=bool)
    for lat, lon, l_min_m in {(s.lat, s.lon, s.l_min_m) for s in sectors if s.l_min_m}:
        near |= is_within_l_min(bearings(places_at(lat, lon), places)[0], l_min_m)
    return near


def box_with_surroundings(
    project: Project, sector_ids: Sequence[str], stations: Sequence[TvStation] = ()
) -> list[float]:
    """Return a box that holds the area, the surroundings of applied sectors, and TV stations.

    It is given as the setting takes it: west, south, east and north, in degrees.
    """
    corners = [corner for rings in project.settings.area or () for corner in rings[0]]
    for station in stations:
        corners += [(station.lon + step, station.lat + step) for step in (-0.01, 0.01)]
    for mast, sectors in applied_masts(project.sectors).items():
        for sector in sectors:
            if sector.id in sector_ids:
                places = np.hstack([mast.outermost_ring(), Zone.of(sector).vertices])
                lat, lon = coordinates_deg(places)
                corners += zip(lon, lat, strict=True)
    steps = np.round(_BOX_STEPS_PER_DEGREE * np.array(corners), 6)
    box = np.concatenate([np.floor(steps.min(axis=0)), np.ceil(steps.max(axis=0))])
    return [float(side) for side in box / _BOX_STEPS_PER_DEGREE]
