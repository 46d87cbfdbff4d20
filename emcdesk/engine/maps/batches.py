"""Splits the TV control points of a study into batches: tiles of cells, and rings round masts."""

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from emcdesk.engine.maps.plan import MapTile, Plan, shape_round_mast, tiles_touching
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tile.cached_wanted import cached_wanted_fields
from emcdesk.gkrch.expertise import PointsByService
from emcdesk.gkrch.mast_points import Mast, applied_masts
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.grid import Grid


class MastRings(NamedTuple):
    """The points round one mast. ``owners`` are the services that may have points among them."""

    mast: Mast
    owners: list[int]


PointBatch: TypeAlias = MapTile | MastRings


class CoveredPoints(NamedTuple):
    """The places of a batch that lie in the area, and those of them that each service covers.

    The dictionaries have an item for each of the batch's owners. Their indices are of ``places``.
    """

    places: Places
    points_by_service: PointsByService
    unknown: dict[int, Indices]  # where the wanted field cannot be computed
    numbers: Indices  # of each place among the tile's cells, row by row, or the mast's points
    wanted_dbuvm: dict[int, Floats]  # at each place; NaN outside the service's area


def point_batches(study: PreparedStudy, side: int) -> list[PointBatch]:
    """Return all batches: the tiles of ``side`` cells row by row, and then the masts."""
    return [*tiles_touching(study.plan.grid, study.plan.areas, side), *mast_batches(study)]


def mast_batches(study: PreparedStudy, masts: Iterable[Mast] | None = None) -> list[MastRings]:
    """Return a batch for each mast whose rings reach the area.

    The masts are those with an applied sector, unless others are given.
    """
    plan = study.plan
    batches = []
    for mast in applied_masts(study.project.sectors) if masts is None else masts:
        shape = shape_round_mast(mast, plan.grid)
        if owners := [index for index, area in enumerate(plan.areas) if area.intersects(shape)]:
            batches.append(MastRings(mast, owners))
    return batches


def covered_points(study: PreparedStudy, batch: PointBatch) -> CoveredPoints:
    """Return the points of a batch that are covered and inside the area (readings T2 and T9).

    Those nearer than L_min are among them: ``evaluate_tile`` marks them.
    """
    expertise = study.expertise
    places, numbers, inside = _places_in_areas(study.plan, batch)
    found = CoveredPoints(
        places=places, points_by_service={}, unknown={}, numbers=numbers, wanted_dbuvm={}
    )
    for service, mask in inside.items():
        points = np.flatnonzero(mask[numbers])
        members = cached_wanted_fields(
            expertise, service, places.take(points, axis=1), study.tile_caches
        )
        field_dbuvm = members.strongest_dbuvm
        covered = np.flatnonzero(field_dbuvm >= expertise.services[service].minimum_dbuvm)
        found.points_by_service[service] = (points[covered], members.at(covered))
        found.unknown[service] = points[np.isnan(field_dbuvm)]
        found.wanted_dbuvm[service] = np.full(len(numbers), np.nan)
        found.wanted_dbuvm[service][points] = field_dbuvm
    return found


def _places_in_areas(plan: Plan, batch: PointBatch) -> tuple[Places, Indices, dict[int, Flags]]:
    """Return a batch's places in any owner's area, their numbers, and each owner's mask.

    A mask has a flag for every cell of the tile, or for every point of the mast.
    """
    grid = plan.grid
    if isinstance(batch, MapTile):
        inside = {s: grid.cells_inside(plan.areas[s], batch.window).ravel() for s in batch.owners}
        numbers = np.flatnonzero(np.any(list(inside.values()), axis=0))
        return grid.cell_places(batch.window, numbers), numbers, inside
    places = batch.mast.points()
    inside = {s: places_inside(plan.areas[s], grid, places) for s in batch.owners}
    numbers = np.flatnonzero(np.any(list(inside.values()), axis=0))
    return places.take(numbers, axis=1), numbers, inside


def places_inside(shape: shapely.Geometry, grid: Grid, places: Places) -> Flags:
    """Return which of one or more places lie in a shape in the grid's plane."""
    east_m, north_m = grid.to_plane(*coordinates_deg(places))
    box = shapely.box(east_m.min() - 1, north_m.min() - 1, east_m.max() + 1, north_m.max() + 1)
    # The test prepares its shape, which threads must not share. So it gets a clipped copy.
    near = shape.intersection(box)
    shapely.prepare(near)
    return np.asarray(shapely.intersects_xy(near, east_m, north_m))
