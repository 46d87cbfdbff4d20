"""Lines on a map, in the grid's plane: the outlines of cells, and the graticule."""

import math
from collections.abc import Callable
from itertools import accumulate, chain
from typing import NamedTuple

import numpy as np
import shapely
from rasterio.features import shapes

from emcdesk.files.project.result import Layers, Result
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.language import figure, tr
from emcdesk.model.layers import Layer
from emcdesk.model.stations import Sector
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window

Bounds = tuple[float, float, float, float]
"""West, south, east and north, in metres."""

_STEPS_S = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1200, 1800, 3600, 7200, 18_000, 36_000)
_MOST_LINES = 6
_ALONG = np.linspace(-0.01, 1.01, 33)  # a line's points, from a little before the bounds
_RIM = shapely.get_coordinates(shapely.box(0, 0, 1, 1).segmentize(1 / 16))
_PLANE_M = (-4e6, -9.4e6, 4e6, 9.4e6)  # as far as the projection is of use


class GraticuleLine(NamedTuple):
    """A parallel runs eastwards and a meridian northwards, from edge to edge of the bounds."""

    points_m: Floats
    label: str
    is_parallel: bool


def covered(layers: Layers, window: Window) -> Flags:
    """The cells that count in a service's ``coverage_km2``."""
    return np.asarray(
        (layers[Layer.STATUS].get(window) > 0) & ~np.isnan(layers[Layer.WANTED].get(window))
    )


def coverage_outline(result: Result, index: int, factor: int = 1) -> shapely.Geometry:
    """Of one TV service. A square of ``factor`` cells is covered if half of them are."""
    layers = result.tv_maps[index]
    return outline_of(layers, lambda window: covered(layers, window), result.grid, factor)


def outline_of(
    layers: Layers, chosen: Callable[[Window], Flags], grid: Grid, factor: int = 1
) -> shapely.MultiPolygon:
    """The chosen cells as polygons that follow their edges, and so have just their area."""
    whole = layers[Layer.STATUS].window.coarsened(factor)
    inside = np.zeros(whole.shape, dtype=bool)
    for window in layers[Layer.STATUS].windows():
        part = window.coarsened(factor)
        cells = chosen(Window(*(factor * n for n in part)))
        counts = cells.reshape(part.height, factor, part.width, factor).sum(axis=(1, 3))
        inside[part.within(whole)] = 2 * counts >= factor**2
    if not inside.any():
        return shapely.MultiPolygon()
    found = shapes(inside.view(np.uint8), inside, transform=grid.coarsened(factor).transform(whole))
    polygons = [polygon["coordinates"] for polygon, _ in found]
    rings = list(chain.from_iterable(polygons))
    starts = [
        np.array([0, *accumulate(map(len, parts))]) for parts in (rings, polygons, [polygons])
    ]
    corners_m = np.array(list(chain.from_iterable(rings)))
    return shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, corners_m, starts)[0]


def zone_outline(sector: Sector, grid: Grid) -> shapely.Polygon:
    """Its corners go clockwise from north, one for each degree."""
    return grid.polygon_through(Zone.of(sector).vertices)


def graticule(grid: Grid, bounds_m: Bounds) -> list[GraticuleLine]:
    """A few parallels and meridians at round values. All at once, since a map pans with it."""
    west, south = np.maximum(bounds_m[:2], _PLANE_M[:2])
    east, north = np.minimum(bounds_m[2:], _PLANE_M[2:])
    if not (west < east and south < north):
        return []
    lats, lons = grid.to_degrees(*((west, south) + _RIM * (east - west, north - south)).T)
    lons = (lons - grid.meridian_deg + 180.0) % 360.0 - 180.0 + grid.meridian_deg
    names, lines_deg = [], []
    for is_parallel, own, other in ((True, lats, lons), (False, lons, lats)):
        low_s, high_s = 3600.0 * own.min(), 3600.0 * own.max()
        step_s = next((s for s in _STEPS_S if high_s - low_s <= _MOST_LINES * s), 108_000)
        along = other.min() + np.ptp(other) * _ALONG
        for seconds in range(math.ceil(low_s / step_s) * step_s, math.floor(high_s) + 1, step_s):
            fixed = np.full_like(along, seconds / 3600.0)
            lines_deg.append((fixed, along) if is_parallel else (along, fixed))
            names.append(
                (angle_text(seconds, is_parallel, 0 if step_s < 60 else None), is_parallel)
            )
    if not names:
        return []
    points_m = np.dstack(grid.to_plane(*np.swapaxes(lines_deg, 0, 1)))
    lines = shapely.linestrings(points_m, handle_nan="skip")
    seen = shapely.clip_by_rect(lines, west, south, east, north)
    return [
        GraticuleLine(shapely.get_coordinates(part), *names[line])
        for part, line in zip(*shapely.get_parts(seen, return_index=True), strict=True)
        if not part.is_empty
    ]


def angle_text(seconds: float, is_latitude: bool, decimals: int | None) -> str:
    """In degrees and minutes, and in seconds too if their ``decimals`` are given."""
    seconds = (seconds + 648_000) % 1_296_000 - 648_000
    minutes, rest = divmod(round(abs(seconds), decimals or 0), 60)
    angle = f"{minutes // 60:.0f}°{minutes % 60:02.0f}′"
    if decimals is not None:
        angle += figure(rest, f"0{decimals + 3 if decimals else 2}.{decimals}f") + "″"
    if is_latitude:
        return tr("{angle} S", angle=angle) if seconds < 0 else tr("{angle} N", angle=angle)
    return tr("{angle} W", angle=angle) if seconds < 0 else tr("{angle} E", angle=angle)
