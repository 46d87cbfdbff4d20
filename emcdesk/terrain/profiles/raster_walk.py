"""Reads a stack of rasters at equal steps along LANES geodesics at a time."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import clamp
from emcdesk.simd.lanes import (
    Lanes,
    any_of,
    floor,
    gather,
    gather_at,
    gather_pair_at,
    is_nan,
    load,
    look_up_at,
    spread,
    store,
    where,
)
from emcdesk.terrain.geometry.geodesy import Geodesic, point_along
from emcdesk.terrain.layers.stack import Stack

# Within a piece this long a geodesic is a cubic in any raster's pixels, to a millimetre or so.
PIECE_M = 40_000.0
# Rounds to the nearest pixel. The excess puts a point on an edge on the same side in every window.
_HALF_PIXEL = 0.5 + 1e-5


class PathSamples(NamedTuple):
    """The points along LANES paths at which rasters are read, and scratch arrays for that.

    The scratch arrays belong to the caller's ``Profiles``. Every function here may overwrite them.
    """

    line: Geodesic
    points: int
    piece_steps: int  # how many steps make a piece of at most PIECE_M
    pixels: NDArray[np.int32]  # scratch: the index of each point's pixel
    across: Floats  # scratch: how far to the right of that pixel the point lies
    down: Floats  # scratch: how far below it


class _Piece(NamedTuple):
    """A stretch of the paths in the pixels of one raster, as cubics in the share of its steps."""

    cols: tuple[Lanes, Lanes, Lanes, Lanes]
    rows: tuple[Lanes, Lanes, Lanes, Lanes]
    last_col: float
    last_row: float
    may_leave: bool  # whether some path may leave the raster within this piece
    end: int  # the point after its last
    per_step: float


@inlined
def _plane_position(axes: Floats, line: Geodesic, t: float) -> tuple[Lanes, Lanes]:
    """Return x and y in the local plane of the point at the share t of a geodesic."""
    p = point_along(line, spread(t))
    scale = 1.0 / (axes[2, 0] * p.x + axes[2, 1] * p.y + axes[2, 2] * p.z)
    return (
        (axes[0, 0] * p.x + axes[0, 1] * p.y + axes[0, 2] * p.z) * scale,
        (axes[1, 0] * p.x + axes[1, 1] * p.y + axes[1, 2] * p.z) * scale,
    )


@inlined
def _pixel(stack: Stack, layer: int, position: tuple[Lanes, Lanes]) -> tuple[Lanes, Lanes]:
    """Return the column and the row in a layer of a position in the local plane."""
    x, y = position
    terms = stack.polynomials[layer]
    degree = stack.layout[layer, 3]
    col = row = spread(0.0)
    for i in range(degree, -1, -1):
        col_part = row_part = spread(0.0)
        for j in range(degree - i, -1, -1):
            col_part, row_part = col_part * y + terms[0, i, j], row_part * y + terms[1, i, j]
        col, row = col * x + col_part, row * x + row_part
    return col, row


@inlined
def _cubic_through(a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """Return the coefficients of 1, u, u² and u³ for values at u = 0, 1/3, 2/3 and 1."""
    b = b - a
    c = c - a
    d = d - a
    return a, 9.0 * b - 4.5 * c + d, 18.0 * c - 22.5 * b - 4.5 * d, 13.5 * (b - c) + 4.5 * d


@formula
def _piece(axes: Floats, stack: Stack, layer: int, paths: PathSamples, first: int) -> _Piece:
    """Return the piece of the paths that starts at the point ``first``."""
    steps = paths.points - 1
    span = min(steps - first, paths.piece_steps)
    start = first / steps
    third = span / (3.0 * steps)
    col0, row0 = _pixel(stack, layer, _plane_position(axes, paths.line, start))
    col1, row1 = _pixel(stack, layer, _plane_position(axes, paths.line, start + third))
    col2, row2 = _pixel(stack, layer, _plane_position(axes, paths.line, start + 2.0 * third))
    col3, row3 = _pixel(stack, layer, _plane_position(axes, paths.line, start + 3.0 * third))
    cols = _cubic_through(col0, col1, col2, col3)
    rows = _cubic_through(row0, row1, row2, row3)
    last_col, last_row = stack.layout[layer, 1] - 1.001, stack.layout[layer, 2] - 1.001
    may_leave = _may_leave(cols, last_col) or _may_leave(rows, last_row)
    end = paths.points if first + span == steps else first + span  # the last piece has both ends
    return _Piece(
        cols=cols,
        rows=rows,
        last_col=last_col,
        last_row=last_row,
        may_leave=may_leave,
        end=end,
        per_step=1.0 / span,
    )


@inlined
def _may_leave(cubic: tuple[Lanes, Lanes, Lanes, Lanes], last: float) -> bool:
    """Return whether a cubic may come within a pixel of 0 or of ``last``, for u from 0 to 1."""
    middle = cubic[0] + 0.5 * cubic[1]
    reach = 0.5 * abs(cubic[1]) + abs(cubic[2]) + abs(cubic[3]) + 1.0
    return any_of(~((middle > reach) & (middle + reach < last)))


@inlined
def _position(piece: _Piece, u: Lanes) -> tuple[Lanes, Lanes]:
    """Return the column and the row at the share u of a piece.

    A point outside the raster falls on its blank border.
    """
    c0, c1, c2, c3 = piece.cols
    r0, r1, r2, r3 = piece.rows
    col, row = c0 + u * (c1 + u * (c2 + u * c3)), r0 + u * (r1 + u * (r2 + u * r3))
    if piece.may_leave:
        return clamp(col, 0.0, piece.last_col), clamp(row, 0.0, piece.last_row)
    return col, row


@inlined
def _rows_of(stack: Stack, layer: int) -> tuple[Any, Any]:
    """Return a layer's pixels from its first row on, and from its second row on.

    One index thus finds a pixel in the first array, and the pixel below it in the second.
    """
    offset = stack.layout[layer, 0]
    return stack.pixels[offset:], stack.pixels[offset + stack.layout[layer, 1] :]


@formula
def _locate(axes: Floats, stack: Stack, layer: int, paths: PathSamples, down: Floats) -> None:
    """Store the pixel to the upper left of each point, and how far across and down the point lies.

    The results go to ``paths.pixels``, ``paths.across`` and ``down``.
    """
    width = spread(stack.layout[layer, 1])
    pixels = paths.pixels
    across = paths.across
    for first in range(0, paths.points - 1, paths.piece_steps):
        piece = _piece(axes, stack, layer, paths, first)
        u = spread(0.0)
        for i in range(first, piece.end):
            col, row = _position(piece, u)
            u = u + piece.per_step
            left, top = floor(col), floor(row)
            store(pixels, i, top * width + left)
            store(across, i, col - left)
            store(down, i, row - top)


@inlined
def _blend(a: Lanes, b: Lanes, share: Lanes) -> Lanes:
    return a + share * (b - a)


@inlined
def _blend_to_edge(a: Lanes, b: Lanes, share: Lanes) -> Lanes:
    """Interpolate between two pixels, or take the nearer one if either is NaN.

    Within the outer half of a raster's last pixel there is only that pixel to go by.
    """
    blended = _blend(a, b, share)
    return where(is_nan(blended), where(share < 0.5, a, b), blended)


@formula
def heights_along(axes: Floats, stack: Stack, paths: PathSamples, ground_m: Floats) -> None:
    """Write the bilinear height at each point to ``ground_m``, or NaN where no layer has one.

    Finding the pixels and reading them are separate loops. Each is then short enough for the
    processor to overlap its iterations.
    """
    checksum = spread(math.nan)
    pixels = paths.pixels
    if len(stack.layout):
        _locate(axes, stack, 0, paths, ground_m)  # which holds ``down`` until it gets the heights
        checksum = spread(0.0)
        upper, lower = _rows_of(stack, 0)
        for i in range(paths.points):
            a, b = gather_pair_at(upper, pixels, i)
            c, d = gather_pair_at(lower, pixels, i)
            across = load(paths.across, i)
            height_m = _blend(_blend(a, b, across), _blend(c, d, across), load(ground_m, i))
            store(ground_m, i, height_m)
            checksum = checksum + height_m
    else:
        ground_m[: paths.points] = math.nan
    for layer in range(len(stack.layout)):  # the rim of the finest layer, then the coarser ones
        if any_of(is_nan(checksum)):
            checksum = _fill_gaps(axes, stack, layer, paths, ground_m)


@formula
def _fill_gaps(
    axes: Floats, stack: Stack, layer: int, paths: PathSamples, ground_m: Floats
) -> Lanes:
    """Fill the heights that are NaN from one layer.

    Return a sum of the heights, which is NaN for a path that still has a gap.
    """
    _locate(axes, stack, layer, paths, paths.down)
    checksum = spread(0.0)
    upper, lower = _rows_of(stack, layer)
    pixels = paths.pixels
    for i in range(paths.points):
        height_m = load(ground_m, i)
        if any_of(is_nan(height_m)):
            a, b = gather_pair_at(upper, pixels, i)
            c, d = gather_pair_at(lower, pixels, i)
            across = load(paths.across, i)
            down = load(paths.down, i)
            layer_height_m = _blend_to_edge(
                _blend_to_edge(a, b, across), _blend_to_edge(c, d, across), down
            )
            height_m = where(is_nan(height_m), layer_height_m, height_m)
            store(ground_m, i, height_m)
        checksum = checksum + height_m
    return checksum


@formula
def _find_codes(axes: Floats, stack: Stack, layer: int, paths: PathSamples) -> None:
    """Store the byte that holds each point's nearest pixel, and which of its codes that is.

    The results go to ``paths.pixels`` and, if the codes are packed, to ``paths.across``.
    """
    per_byte = stack.per_element
    pixels = paths.pixels
    parts = paths.across
    offset = spread(stack.layout[layer, 0])
    width = spread(stack.layout[layer, 1])
    for first in range(0, paths.points - 1, paths.piece_steps):
        piece = _piece(axes, stack, layer, paths, first)
        u = spread(0.0)
        for i in range(first, piece.end):
            col, row = _position(piece, u)
            u = u + piece.per_step
            index = floor(row + _HALF_PIXEL) * width + (floor(col + _HALF_PIXEL) + offset)
            byte = index if per_byte == 1 else floor(index * (1.0 / per_byte))
            store(pixels, i, byte)
            if per_byte > 1:
                store(parts, i, index - byte * per_byte)


@formula
def codes_along(axes: Floats, stack: Stack, paths: PathSamples, codes: Floats) -> None:
    """Write to ``codes`` the first code other than 0 that a layer has at each point."""
    codes[: paths.points] = 0.0
    for layer in range(len(stack.layout)):
        _find_codes(axes, stack, layer, paths)
        for i in range(paths.points):
            code = gather_at(stack.pixels, paths.pixels, i)
            if stack.per_element > 1:
                code = gather(stack.unpacked, code * stack.per_element + load(paths.across, i))
            store(codes, i, where(load(codes, i) > 0.0, load(codes, i), code))


@formula
def classes_along(
    axes: Floats, stack: Stack, table: Floats, paths: PathSamples, entries: Floats
) -> None:
    """Write to ``entries`` the table's entry for the code at each point."""
    if len(stack.layout) == 1 and stack.per_element == 1:  # the usual case, in half the time
        _find_codes(axes, stack, 0, paths)
        for i in range(paths.points):
            store(entries, i, look_up_at(table, stack.pixels, paths.pixels, i))
        return
    codes_along(axes, stack, paths, entries)
    for i in range(paths.points):
        store(entries, i, gather(table, load(entries, i)))
