"""The nearest point of a polygon's boundary, for many points of a plane."""

import math

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import kernel
from emcdesk.simd.elementary import clamp, square
from emcdesk.simd.lanes import LANES, load, minimum, padded, spread, store, where


def nearest_on_ring(ring: Floats, points: Floats) -> Floats:
    """All three have a row of x and a row of y. The ring closes by itself."""
    edges = np.roll(ring, -1, axis=1) - ring
    table = np.vstack([ring, edges, edges / np.maximum((edges**2).sum(axis=0), 1e-300)])
    nearest = padded(points)
    _move_onto_ring(np.ascontiguousarray(table.T), nearest[0], nearest[1])
    return nearest[:, : points.shape[1]]


@kernel
def _move_onto_ring(edges: Floats, xs: Floats, ys: Floats) -> None:
    for group in range(len(xs) // LANES):
        x, y = load(xs, group), load(ys, group)
        least, best_x, best_y = spread(math.inf), x, y
        for k in range(len(edges)):
            from_x, from_y = x - edges[k, 0], y - edges[k, 1]
            along = clamp(from_x * edges[k, 4] + from_y * edges[k, 5], 0.0, 1.0)
            off_x, off_y = from_x - along * edges[k, 2], from_y - along * edges[k, 3]
            distance2 = square(off_x) + square(off_y)
            nearer = distance2 < least
            best_x, best_y = where(nearer, off_x, best_x), where(nearer, off_y, best_y)
            least = minimum(distance2, least)
        store(xs, group, x - best_x)
        store(ys, group, y - best_y)
