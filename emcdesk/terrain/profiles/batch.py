"""Paths sorted into groups of LANES whose profiles have equally many points."""

from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats, Indices
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.lanes import LANES, Lanes, gather, load, minimum, scatter
from emcdesk.terrain.geometry.geodesy import Geodesic, Places, Vector, geodesic
from emcdesk.terrain.profiles.sampling import profile_points


class Batch(NamedTuple):
    """Either end may be a single place. A group that is not full repeats its last path."""

    tx: Places
    rx: Places
    paths: Floats  # the number of the path in each lane of each group
    points: Indices  # of each group, rising


def batch_of(tx: Places, rx: Places, step_m: float) -> Batch:
    tx, rx = (np.require(end, np.float64, ["C", "W"]) for end in (tx, rx))
    count = max(tx.shape[1], rx.shape[1])
    points = np.empty(count)
    _count_points(tx, rx, float(step_m), np.arange(float(LANES)), points)
    of_path = points.astype(np.intp)
    groups = (np.bincount(of_path) + (LANES - 1)) // LANES
    ends = LANES * np.cumsum(groups)
    paths = np.empty(ends[-1])
    _deal(of_path, ends - LANES * groups, ends, paths)
    return Batch(tx, rx, paths, np.repeat(np.arange(len(groups)), groups))


@inlined
def _ends(places: Places, paths: Lanes) -> Vector:
    own = minimum(paths, places.shape[1] - 1.0)
    return Vector(gather(places[0], own), gather(places[1], own), gather(places[2], own))


@inlined
def group_of(batch: Batch, group: int) -> tuple[Lanes, Geodesic]:
    paths = load(batch.paths, group)
    return paths, geodesic(_ends(batch.tx, paths), _ends(batch.rx, paths))


@kernel
def _count_points(tx: Places, rx: Places, step_m: float, lanes: Floats, points: Floats) -> None:
    for first in range(0, len(points), LANES):
        paths = minimum(load(lanes, 0) + first, len(points) - 1.0)
        length_m = geodesic(_ends(tx, paths), _ends(rx, paths)).length_m
        scatter(points, paths, profile_points(length_m, step_m))


@kernel
def _deal(points: Indices, free: Indices, ends: Indices, paths: Floats) -> None:
    """``free`` and ``ends`` bound the lanes for each number of points."""
    for path in range(len(points)):
        paths[free[points[path]]] = path
        free[points[path]] += 1
    for count in range(len(ends)):
        for lane in range(free[count], ends[count]):
            paths[lane] = paths[lane - 1]
