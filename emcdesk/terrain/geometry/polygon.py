"""Finds the nearest point of a polygon's boundary, for many points of a plane."""

import math

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import inlined, kernel
from emcdesk.simd.elementary import clamp, square
from emcdesk.simd.lanes import (
    LANES,
    Lanes,
    any_of,
    largest,
    load,
    minimum,
    padded,
    spread,
    sqrt,
    store,
    where,
)

_EDGES_PER_RUN = 12
_SLACK = 1e-3  # widens each run, so that rounding cannot rule out the nearest edge


class Ring:
    """The boundary of a polygon. Its last corner is joined to its first.

    Coordinates come as a row of x and a row of y.
    The edges are searched in runs. A run keeps within a known distance of its chord, so the
    distance to the chord rules most runs out.
    """

    def __init__(self, corners: Floats) -> None:
        starts = np.pad(corners, ((0, 0), (0, -corners.shape[1] % _EDGES_PER_RUN)), mode="edge")
        self._edges = _segments(starts, np.roll(starts, -1, axis=1))
        firsts = starts[:, ::_EDGES_PER_RUN]
        chords = _segments(firsts, np.roll(firsts, -1, axis=1))
        off_chord = np.hypot(*_offset(np.repeat(chords, _EDGES_PER_RUN, axis=0).T, *starts))
        # A row for each run: its chord as a segment, then its greatest distance from that chord.
        self._runs = np.column_stack(
            [chords, off_chord.reshape(-1, _EDGES_PER_RUN).max(axis=1) + _SLACK]
        )

    def nearest(self, points: Floats) -> Floats:
        """Return the nearest point of the ring for each of the points."""
        nearest = padded(points)
        _move_onto_ring(self._edges, self._runs, nearest[0], nearest[1])
        return nearest[:, : points.shape[1]]


def _segments(starts: Floats, ends: Floats) -> Floats:
    """Return a row for each segment: its start, its vector, and that over its length squared."""
    steps = ends - starts
    table = np.vstack([starts, steps, steps / np.maximum((steps**2).sum(axis=0), 1e-300)])
    return np.ascontiguousarray(table.T)


@inlined
def _offset(segment: Floats, x: Lanes, y: Lanes) -> tuple[Lanes, Lanes]:
    """Return the vector to a point from the nearest point of a segment."""
    from_x, from_y = x - segment[0], y - segment[1]
    along = clamp(from_x * segment[4] + from_y * segment[5], 0.0, 1.0)
    return from_x - along * segment[2], from_y - along * segment[3]


@inlined
def _distance2(segment: Floats, x: Lanes, y: Lanes) -> Lanes:
    """Return the square of the distance from a point to a segment."""
    off_x, off_y = _offset(segment, x, y)
    return square(off_x) + square(off_y)


@kernel
def _move_onto_ring(edges: Floats, runs: Floats, xs: Floats, ys: Floats) -> None:
    """Replace each point in ``xs`` and ``ys`` by the nearest point of the ring."""
    last_best = 0
    for group in range(len(xs) // LANES):
        x, y = load(xs, group), load(ys, group)
        # The edge that was nearest to the previous group is likely to be near this one.
        upper_bound = sqrt(_distance2(edges[last_best], x, y))
        least_distance2 = spread(math.inf)
        best_x = x
        best_y = y
        best = spread(0.0)
        for run in range(len(runs)):
            if not any_of(_distance2(runs[run], x, y) <= square(upper_bound + runs[run, 6])):
                continue
            for k in range(run * _EDGES_PER_RUN, (run + 1) * _EDGES_PER_RUN):
                off_x, off_y = _offset(edges[k], x, y)
                distance2 = square(off_x) + square(off_y)
                nearer = distance2 < least_distance2
                best_x, best_y = where(nearer, off_x, best_x), where(nearer, off_y, best_y)
                least_distance2 = minimum(distance2, least_distance2)
                best = where(nearer, k, best)
            upper_bound = minimum(sqrt(least_distance2), upper_bound)
        last_best = int(largest(best))
        store(xs, group, x - best_x)
        store(ys, group, y - best_y)
