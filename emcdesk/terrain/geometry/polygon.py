"""The nearest point of a polygon's boundary, for many points of a plane."""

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

_RUN = 12  # edges
_SLACK = 1e-3


class Ring:
    """It closes by itself. Coordinates come as a row of x and a row of y.

    Its edges are searched in runs. Each run keeps close to its chord, and most are ruled out by it.
    """

    def __init__(self, corners: Floats) -> None:
        starts = np.pad(corners, ((0, 0), (0, -corners.shape[1] % _RUN)), mode="edge")
        self._edges = _segments(starts, np.roll(starts, -1, axis=1))
        firsts = starts[:, ::_RUN]
        chords = _segments(firsts, np.roll(firsts, -1, axis=1))
        astray = np.hypot(*_offset(np.repeat(chords, _RUN, axis=0).T, *starts))
        self._runs = np.column_stack([chords, astray.reshape(-1, _RUN).max(axis=1) + _SLACK])

    def nearest(self, points: Floats) -> Floats:
        nearest = padded(points)
        _move_onto_ring(self._edges, self._runs, nearest[0], nearest[1])
        return nearest[:, : points.shape[1]]


def _segments(starts: Floats, ends: Floats) -> Floats:
    """A row for each: its start, its direction, and that over its length squared."""
    steps = ends - starts
    table = np.vstack([starts, steps, steps / np.maximum((steps**2).sum(axis=0), 1e-300)])
    return np.ascontiguousarray(table.T)


@inlined
def _offset(segment: Floats, x: Lanes, y: Lanes) -> tuple[Lanes, Lanes]:
    """Of a point from the nearest point of a segment."""
    from_x, from_y = x - segment[0], y - segment[1]
    along = clamp(from_x * segment[4] + from_y * segment[5], 0.0, 1.0)
    return from_x - along * segment[2], from_y - along * segment[3]


@inlined
def _distance2(segment: Floats, x: Lanes, y: Lanes) -> Lanes:
    off_x, off_y = _offset(segment, x, y)
    return square(off_x) + square(off_y)


@kernel
def _move_onto_ring(edges: Floats, runs: Floats, xs: Floats, ys: Floats) -> None:
    last_best = 0
    for group in range(len(xs) // LANES):
        x, y = load(xs, group), load(ys, group)
        at_most = sqrt(_distance2(edges[last_best], x, y))  # neighbours have like answers
        least, best_x, best_y, best = spread(math.inf), x, y, spread(0.0)
        for run in range(len(runs)):
            if not any_of(_distance2(runs[run], x, y) <= square(at_most + runs[run, 6])):
                continue
            for k in range(run * _RUN, (run + 1) * _RUN):
                off_x, off_y = _offset(edges[k], x, y)
                distance2 = square(off_x) + square(off_y)
                nearer = distance2 < least
                best_x, best_y = where(nearer, off_x, best_x), where(nearer, off_y, best_y)
                least, best = minimum(distance2, least), where(nearer, k, best)
            at_most = minimum(sqrt(least), at_most)
        last_best = int(largest(best))
        store(xs, group, x - best_x)
        store(ys, group, y - best_y)
