"""The pixels of a stack of rasters at equal steps along LANES geodesics at a time."""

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
    line: Geodesic
    points: int
    piece_steps: int
    pixels: NDArray[np.int32]  # room to work
    across: Floats
    down: Floats


class _Piece(NamedTuple):
    """A stretch of the paths in the pixels of one raster, as cubics in the share of its steps."""

    cols: tuple[Lanes, Lanes, Lanes, Lanes]
    rows: tuple[Lanes, Lanes, Lanes, Lanes]
    last_col: float
    last_row: float
    may_leave: bool  # the raster
    end: int  # the point after its last
    per_step: float


@inlined
def _chart_position(axes: Floats, line: Geodesic, t: float) -> tuple[Lanes, Lanes]:
    p = point_along(line, spread(t))
    scale = 1.0 / (axes[2, 0] * p.x + axes[2, 1] * p.y + axes[2, 2] * p.z)
    return (
        (axes[0, 0] * p.x + axes[0, 1] * p.y + axes[0, 2] * p.z) * scale,
        (axes[1, 0] * p.x + axes[1, 1] * p.y + axes[1, 2] * p.z) * scale,
    )


@inlined
def _pixel(stack: Stack, layer: int, position: tuple[Lanes, Lanes]) -> tuple[Lanes, Lanes]:
    x, y = position
    terms, degree = stack.polynomials[layer], stack.layout[layer, 3]
    col = row = spread(0.0)
    for i in range(degree, -1, -1):
        col_part = row_part = spread(0.0)
        for j in range(degree - i, -1, -1):
            col_part, row_part = col_part * y + terms[0, i, j], row_part * y + terms[1, i, j]
        col, row = col * x + col_part, row * x + row_part
    return col, row


@inlined
def _cubic_through(a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """The coefficients of 1, u, u² and u³ for values at u = 0, 1/3, 2/3 and 1."""
    b, c, d = b - a, c - a, d - a
    return a, 9.0 * b - 4.5 * c + d, 18.0 * c - 22.5 * b - 4.5 * d, 13.5 * (b - c) + 4.5 * d


@formula
def _piece(axes: Floats, stack: Stack, layer: int, paths: PathSamples, first: int) -> _Piece:
    steps = paths.points - 1
    span = min(steps - first, paths.piece_steps)
    start, third = first / steps, span / (3.0 * steps)
    col0, row0 = _pixel(stack, layer, _chart_position(axes, paths.line, start))
    col1, row1 = _pixel(stack, layer, _chart_position(axes, paths.line, start + third))
    col2, row2 = _pixel(stack, layer, _chart_position(axes, paths.line, start + 2.0 * third))
    col3, row3 = _pixel(stack, layer, _chart_position(axes, paths.line, start + 3.0 * third))
    cols, rows = _cubic_through(col0, col1, col2, col3), _cubic_through(row0, row1, row2, row3)
    last_col, last_row = stack.layout[layer, 1] - 1.001, stack.layout[layer, 2] - 1.001
    may_leave = _may_leave(cols, last_col) or _may_leave(rows, last_row)
    end = first + span + (first + span == steps)
    return _Piece(cols, rows, last_col, last_row, may_leave, end, 1.0 / span)


@inlined
def _may_leave(cubic: tuple[Lanes, Lanes, Lanes, Lanes], last: float) -> bool:
    middle = cubic[0] + 0.5 * cubic[1]
    reach = 0.5 * abs(cubic[1]) + abs(cubic[2]) + abs(cubic[3]) + 1.0
    return any_of(~((middle > reach) & (middle + reach < last)))


@inlined
def _position(piece: _Piece, u: Lanes) -> tuple[Lanes, Lanes]:
    """Column and row. A point outside the raster falls on its blank border."""
    (c0, c1, c2, c3), (r0, r1, r2, r3) = piece.cols, piece.rows
    col, row = c0 + u * (c1 + u * (c2 + u * c3)), r0 + u * (r1 + u * (r2 + u * r3))
    if piece.may_leave:
        return clamp(col, 0.0, piece.last_col), clamp(row, 0.0, piece.last_row)
    return col, row


@inlined
def _rows_of(stack: Stack, layer: int) -> tuple[Any, Any]:
    """A layer from its first row and from its second."""
    offset = stack.layout[layer, 0]
    return stack.pixels[offset:], stack.pixels[offset + stack.layout[layer, 1] :]


@formula
def _locate(axes: Floats, stack: Stack, layer: int, paths: PathSamples, down: Floats) -> None:
    """The pixel to the upper left of each point, and how far across and down from it that lies."""
    width, pixels, across = spread(stack.layout[layer, 1]), paths.pixels, paths.across
    for first in range(0, paths.points - 1, paths.piece_steps):
        piece, u = _piece(axes, stack, layer, paths, first), spread(0.0)
        for i in range(first, piece.end):
            (col, row), u = _position(piece, u), u + piece.per_step
            left, top = floor(col), floor(row)
            store(pixels, i, top * width + left)
            store(across, i, col - left)
            store(down, i, row - top)


@inlined
def _blend(a: Lanes, b: Lanes, share: Lanes) -> Lanes:
    return a + share * (b - a)


@inlined
def _blend_to_edge(a: Lanes, b: Lanes, share: Lanes) -> Lanes:
    """Within the outer half of a raster's last pixel there is only that pixel to go by."""
    blended = _blend(a, b, share)
    return where(is_nan(blended), where(share < 0.5, a, b), blended)


@formula
def heights_along(axes: Floats, stack: Stack, paths: PathSamples, ground_m: Floats) -> None:
    """Finding the pixels and reading them are loops apart, each short enough to overlap itself."""
    checksum, pixels = spread(math.nan), paths.pixels
    if len(stack.layout):
        _locate(axes, stack, 0, paths, ground_m)
        checksum, (upper, lower) = spread(0.0), _rows_of(stack, 0)
        for i in range(paths.points):
            (a, b), (c, d) = gather_pair_at(upper, pixels, i), gather_pair_at(lower, pixels, i)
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
    """Returns a sum that is NaN for a path that still has one."""
    _locate(axes, stack, layer, paths, paths.down)
    checksum, (upper, lower), pixels = spread(0.0), _rows_of(stack, layer), paths.pixels
    for i in range(paths.points):
        height_m = load(ground_m, i)
        if any_of(is_nan(height_m)):
            (a, b), (c, d) = gather_pair_at(upper, pixels, i), gather_pair_at(lower, pixels, i)
            across, down = load(paths.across, i), load(paths.down, i)
            found_m = _blend_to_edge(
                _blend_to_edge(a, b, across), _blend_to_edge(c, d, across), down
            )
            height_m = where(is_nan(height_m), found_m, height_m)
            store(ground_m, i, height_m)
        checksum = checksum + height_m
    return checksum


@formula
def _find_codes(axes: Floats, stack: Stack, layer: int, paths: PathSamples) -> None:
    """The byte that holds each point's nearest pixel, and which of its codes that is."""
    per_byte, pixels, parts = stack.per_element, paths.pixels, paths.across
    offset, width = spread(stack.layout[layer, 0]), spread(stack.layout[layer, 1])
    for first in range(0, paths.points - 1, paths.piece_steps):
        piece, u = _piece(axes, stack, layer, paths, first), spread(0.0)
        for i in range(first, piece.end):
            (col, row), u = _position(piece, u), u + piece.per_step
            index = floor(row + _HALF_PIXEL) * width + (floor(col + _HALF_PIXEL) + offset)
            byte = index if per_byte == 1 else floor(index * (1.0 / per_byte))
            store(pixels, i, byte)
            if per_byte > 1:
                store(parts, i, index - byte * per_byte)


@formula
def codes_along(axes: Floats, stack: Stack, paths: PathSamples, codes: Floats) -> None:
    """The first code other than 0 that a layer has at each point."""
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
    axes: Floats, stack: Stack, table: Floats, paths: PathSamples, found: Floats
) -> None:
    """The table's entry for the code at each point."""
    if len(stack.layout) == 1 and stack.per_element == 1:  # the usual case, in half the time
        _find_codes(axes, stack, 0, paths)
        for i in range(paths.points):
            store(found, i, look_up_at(table, stack.pixels, paths.pixels, i))
        return
    codes_along(axes, stack, paths, found)
    for i in range(paths.points):
        store(found, i, gather(table, load(found, i)))
