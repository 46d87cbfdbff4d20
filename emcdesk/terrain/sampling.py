"""The reference profile of reading P1, drawn from the source rasters for LANES paths at a time.

Points are equally spaced along the geodesic. Heights are bilinear between pixel centres; classes
and water come from the nearest pixel. Missing ground is NaN.
"""

import math
from typing import Any, NamedTuple

from emcdesk.model.arrays import Floats
from emcdesk.propagation.bundle import COASTAL, INLAND, SEA, Profiles
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import clamp
from emcdesk.simd.lanes import (
    Lanes,
    any_of,
    ceil,
    floor,
    gather,
    gather_pair,
    is_nan,
    largest,
    load,
    maximum,
    minimum,
    spread,
    store,
    where,
)
from emcdesk.terrain.geodesy import Geodesic, point_along
from emcdesk.terrain.stack import Stack

FEWEST_POINTS = 5
COASTAL_HEIGHT_M = 100.0

# Within a piece this long a geodesic is a cubic in any raster's pixels, to a millimetre or so.
_PIECE_M = 40_000.0
# Rounds to the nearest pixel. The excess puts a point on an edge on the same side in every window.
_HALF_PIXEL = 0.5 + 1e-5


class Surface(NamedTuple):
    """All that a kernel knows about the ground. A stack without layers stands for no data."""

    chart_axes: Floats
    ground: Stack
    tops: Stack  # a surface model: roofs and canopy above sea level
    clutter: Stack
    clutter_heights_m: Floats
    buildings: Stack
    building_heights_m: Floats
    water: Stack
    seas: Stack
    sea_levels_m: Floats
    missing_is_sea: bool


class Track(NamedTuple):
    """Working space: where the points of the profiles fall in one raster."""

    col: Floats
    row: Floats


class _Paths(NamedTuple):
    line: Geodesic
    steps: Lanes
    points: int  # of the longest
    piece_steps: int


@inlined
def _chart_position(axes: Floats, line: Geodesic, t: Lanes) -> tuple[Lanes, Lanes]:
    p = point_along(line, minimum(t, 1.0))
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
def _cubic_through(a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    """The coefficients of u, u² and u³ for values at u = 0, 1/3, 2/3 and 1."""
    b, c, d = b - a, c - a, d - a
    return 9.0 * b - 4.5 * c + d, 18.0 * c - 22.5 * b - 4.5 * d, 13.5 * (b - c) + 4.5 * d


@formula
def _locate(axes: Floats, stack: Stack, layer: int, paths: _Paths, track: Track) -> None:
    """A path that has reached its end stays there."""
    last_col, last_row = stack.layout[layer, 1] - 1.001, stack.layout[layer, 2] - 1.001
    for first in range(0, paths.points, paths.piece_steps):
        span = clamp(paths.steps - first, 1.0, paths.piece_steps)
        start, third = first / paths.steps, span / (3.0 * paths.steps)
        col0, row0 = _pixel(stack, layer, _chart_position(axes, paths.line, start))
        col1, row1 = _pixel(stack, layer, _chart_position(axes, paths.line, start + third))
        col2, row2 = _pixel(stack, layer, _chart_position(axes, paths.line, start + 2.0 * third))
        col3, row3 = _pixel(stack, layer, _chart_position(axes, paths.line, start + 3.0 * third))
        c1, c2, c3 = _cubic_through(col0, col1, col2, col3)
        r1, r2, r3 = _cubic_through(row0, row1, row2, row3)
        per_step, steps_done = 1.0 / span, spread(0.0)
        for i in range(first, min(first + paths.piece_steps, paths.points)):
            u, steps_done = minimum(steps_done * per_step, 1.0), steps_done + 1.0
            store(track.col, i, clamp(col0 + u * (c1 + u * (c2 + u * c3)), 0.0, last_col))
            store(track.row, i, clamp(row0 + u * (r1 + u * (r2 + u * r3)), 0.0, last_row))


@inlined
def _rows_of(stack: Stack, layer: int) -> tuple[Any, Any, Lanes]:
    """A layer from its first row and from its second, and its width: read once, before a loop."""
    offset, width = stack.layout[layer, 0], stack.layout[layer, 1]
    return stack.pixels[offset:], stack.pixels[offset + width :], spread(width)


@inlined
def _corners(rows: tuple[Any, Any, Lanes], track: Track, i: int) -> tuple[Lanes, ...]:
    """The four pixels round a point, and how far across and down it lies between them."""
    upper, lower, width = rows
    col, row = load(track.col, i), load(track.row, i)
    left, top = floor(col), floor(row)
    index = top * width + left
    top_left, top_right = gather_pair(upper, index)
    low_left, low_right = gather_pair(lower, index)
    return top_left, top_right, low_left, low_right, col - left, row - top


@inlined
def _blend(a: Lanes, b: Lanes, share: Lanes) -> Lanes:
    return a + share * (b - a)


@inlined
def _blend_to_edge(a: Lanes, b: Lanes, share: Lanes) -> Lanes:
    """Within the outer half of a raster's last pixel there is only that pixel to go by."""
    blended = _blend(a, b, share)
    return where(is_nan(blended), where(share < 0.5, a, b), blended)


@formula
def _read_heights(
    axes: Floats, stack: Stack, paths: _Paths, track: Track, ground_m: Floats
) -> None:
    checksum = spread(math.nan)
    if len(stack.layout):
        _locate(axes, stack, 0, paths, track)
        checksum, rows = spread(0.0), _rows_of(stack, 0)
        for i in range(paths.points):
            a, b, c, d, across, down = _corners(rows, track, i)
            height_m = _blend(_blend(a, b, across), _blend(c, d, across), down)
            store(ground_m, i, height_m)
            checksum = checksum + height_m
    else:
        ground_m[: paths.points] = math.nan
    for layer in range(len(stack.layout)):  # the rim of the finest layer, then the coarser ones
        if not any_of(is_nan(checksum)):
            return
        _locate(axes, stack, layer, paths, track)
        checksum, rows = spread(0.0), _rows_of(stack, layer)
        for i in range(paths.points):
            height_m = load(ground_m, i)
            if any_of(is_nan(height_m)):
                a, b, c, d, across, down = _corners(rows, track, i)
                upper, lower = _blend_to_edge(a, b, across), _blend_to_edge(c, d, across)
                height_m = where(is_nan(height_m), _blend_to_edge(upper, lower, down), height_m)
                store(ground_m, i, height_m)
            checksum = checksum + height_m


@formula
def _read_codes(axes: Floats, stack: Stack, paths: _Paths, track: Track, codes: Floats) -> None:
    """The first code other than 0 that a layer has at each point."""
    per_byte = stack.per_element
    for i in range(paths.points):
        store(codes, i, 0.0)
    for layer in range(len(stack.layout)):
        _locate(axes, stack, layer, paths, track)
        offset, width = stack.layout[layer, 0], stack.layout[layer, 1]
        for i in range(paths.points):
            col = floor(load(track.col, i) + _HALF_PIXEL)
            row = floor(load(track.row, i) + _HALF_PIXEL)
            found, index = load(codes, i), row * width + (col + offset)
            if per_byte == 1:
                code = gather(stack.pixels, index)
            else:
                byte = floor(index * (1.0 / per_byte))
                code = gather(
                    stack.unpacked, (gather(stack.pixels, byte) - byte) * per_byte + index
                )
            store(codes, i, where(found > 0.0, found, code))


@formula
def _read_zones(surface: Surface, paths: _Paths, track: Track, profiles: Profiles) -> None:
    """P.1812 Table 3. Over the sea the ground is the water's surface, never its bed."""
    _read_codes(surface.chart_axes, surface.water, paths, track, profiles.scratch)
    _read_codes(surface.chart_axes, surface.seas, paths, track, profiles.zone)
    for i in range(paths.points):
        code, ground_m = load(profiles.zone, i), load(profiles.ground_m, i)
        level_m = gather(surface.sea_levels_m, code)
        at_sea = (load(profiles.scratch, i) > 0.0) & (code > 2.0 * floor(0.5 * code))
        if surface.missing_is_sea:
            at_sea = at_sea | is_nan(ground_m)
        coastal = (code > 0.0) & (ground_m <= level_m + COASTAL_HEIGHT_M)
        store(profiles.zone, i, where(at_sea, SEA, where(coastal, COASTAL, INLAND)))
        store(profiles.ground_m, i, where(at_sea, maximum(ground_m, level_m), ground_m))


@formula
def _read_clutter(surface: Surface, paths: _Paths, track: Track, profiles: Profiles) -> None:
    """A building's own height, else the surface model's (P.1812 3.2.2), else that of the class."""
    axes, clutter_m, found = surface.chart_axes, profiles.clutter_m, profiles.scratch
    _read_codes(axes, surface.clutter, paths, track, clutter_m)
    for i in range(paths.points):
        store(clutter_m, i, gather(surface.clutter_heights_m, load(clutter_m, i)))
    if len(surface.tops.layout):
        _read_heights(axes, surface.tops, paths, track, found)
        for i in range(paths.points):
            rise_m = load(found, i) - load(profiles.ground_m, i)
            store(clutter_m, i, where(is_nan(rise_m), load(clutter_m, i), maximum(rise_m, 0.0)))
    if len(surface.buildings.layout):
        _read_codes(axes, surface.buildings, paths, track, found)
        for i in range(paths.points):
            roof_m = gather(surface.building_heights_m, load(found, i))
            store(clutter_m, i, where(roof_m > 0.0, roof_m, load(clutter_m, i)))


@formula
def _align_ends(rows: Floats, steps: Lanes, points: int) -> None:
    """Move each path's last point to the last row, and repeat the point before it in between."""
    first = int(-largest(-steps)) - 1
    held = end = load(rows, first)
    for i in range(first, points):
        value = load(rows, i)
        held, end = where(steps > i, value, held), where(steps == i, value, end)
        store(rows, i, held)
    store(rows, points - 1, end)


@inlined
def has_zones(surface: Surface) -> bool:
    """If not, every path is inland (reading P4)."""
    return len(surface.seas.layout) > 0 or surface.missing_is_sea


@inlined
def has_clutter(surface: Surface) -> bool:
    return (
        len(surface.clutter.layout) + len(surface.tops.layout) + len(surface.buildings.layout) > 0
    )


@formula
def draw_profiles(
    surface: Surface, line: Geodesic, step_m: float, track: Track, profiles: Profiles
) -> int:
    """Fill ``profiles`` and return the number of rows in use."""
    steps = clamp(ceil(line.length_m / step_m), FEWEST_POINTS - 1, len(profiles.d_km) - 1)
    points = int(largest(steps)) + 1
    paths = _Paths(line, steps, points, max(int(_PIECE_M / step_m), 1))

    length_km = maximum(0.001 * line.length_m, 1e-6)
    step_km = length_km / steps
    for i in range(points - 1):
        store(profiles.d_km, i, minimum(i, steps - 1.0) * step_km)
    store(profiles.d_km, points - 1, length_km)

    _read_heights(surface.chart_axes, surface.ground, paths, track, profiles.ground_m)
    if has_zones(surface):
        _read_zones(surface, paths, track, profiles)
        _align_ends(profiles.zone, steps, points)
    if has_clutter(surface):
        _read_clutter(surface, paths, track, profiles)
        _align_ends(profiles.clutter_m, steps, points)
    _align_ends(profiles.ground_m, steps, points)
    return points
