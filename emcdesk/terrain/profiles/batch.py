"""Sorts paths into groups of LANES whose profiles have equally many points."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats, Indices
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.lanes import LANES, Lanes, gather, load, minimum, scatter
from emcdesk.terrain.geometry.geodesy import EarthVector, Geodesic, Places, geodesic
from emcdesk.terrain.profiles.sampling import profile_points


class Batch(NamedTuple):
    """Paths in groups of LANES. A group that is not full repeats its last path.

    Either ``tx`` or ``rx`` may be a single place, which all the paths share.
    """

    tx: Places
    rx: Places
    paths: Floats  # the number of the path in each lane of each group
    points: Indices  # the number of profile points of each group, in rising order


def batch_of(tx: Places, rx: Places, step_m: float) -> Batch:
    """Group the paths from ``tx`` to ``rx`` by the number of their points at a profile step."""
    tx, rx = (np.require(end, np.float64, ["C", "W"]) for end in (tx, rx))
    count = max(tx.shape[1], rx.shape[1])
    points = np.empty(count)
    _count_points(tx, rx, float(step_m), np.arange(float(LANES)), points)
    points_by_path = points.astype(np.intp)
    groups = (np.bincount(points_by_path) + (LANES - 1)) // LANES
    ends = LANES * np.cumsum(groups)
    paths = np.empty(ends[-1])
    _assign_lanes(points_by_path, ends - LANES * groups, ends, paths)
    return Batch(tx=tx, rx=rx, paths=paths, points=np.repeat(np.arange(len(groups)), groups))


@inlined
def _ends(places: Places, paths: Lanes) -> EarthVector:
    """Return the place of each numbered path, or the single place that all paths share."""
    index = minimum(paths, places.shape[1] - 1.0)
    return EarthVector(gather(places[0], index), gather(places[1], index), gather(places[2], index))


@inlined
def group_of(batch: Batch, group: int) -> tuple[Lanes, Geodesic]:
    """Return the numbers and the geodesics of the paths in one group."""
    paths = load(batch.paths, group)
    return paths, geodesic(_ends(batch.tx, paths), _ends(batch.rx, paths))


@kernel
def _count_points(tx: Places, rx: Places, step_m: float, lanes: Floats, points: Floats) -> None:
    """Write the number of profile points of each path. ``lanes`` holds 0, 1, 2 and so on."""
    for first in range(0, len(points), LANES):
        paths = minimum(load(lanes, 0) + first, len(points) - 1.0)
        length_m = geodesic(_ends(tx, paths), _ends(rx, paths)).length_m
        scatter(points, paths, profile_points(length_m, step_m))


@kernel
def _assign_lanes(points: Indices, next_free: Indices, ends: Indices, paths: Floats) -> None:
    """Write the number of each path to a lane of ``paths``, and fill up the groups.

    For each number of points, the lanes run from ``next_free`` to ``ends``.
    """
    for path in range(len(points)):
        paths[next_free[points[path]]] = path
        next_free[points[path]] += 1
    for count in range(len(ends)):
        for lane in range(next_free[count], ends[count]):
            paths[lane] = paths[lane - 1]
