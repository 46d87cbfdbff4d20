"""Traces the lines of a map in the grid's plane: the outlines of cells, and the graticule."""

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
from emcdesk.model.layers import Layer
from emcdesk.model.stations import Sector
from emcdesk.report.tables.angles import angle_text
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window

Bounds = tuple[float, float, float, float]
"""West, south, east and north, in metres."""

_STEPS_ARCSEC = (
    1,
    2,
    5,
    10,
    15,
    30,
    60,
    120,
    300,
    600,
    900,
    1200,
    1800,
    3600,
    7200,
    18_000,
    36_000,
)
_WIDEST_STEP_ARCSEC = 108_000
_MOST_LINES = 6  # of the parallels, and of the meridians
_LINE_FRACTIONS = np.linspace(-0.01, 1.01, 33)  # a line starts and ends a little outside the bounds
_UNIT_SQUARE_RIM = shapely.get_coordinates(shapely.box(0, 0, 1, 1).segmentize(1 / 16))
_USABLE_PLANE_M = (-4e6, -9.4e6, 4e6, 9.4e6)  # beyond it the projection is of no use


class GraticuleLine(NamedTuple):
    """A parallel or a meridian, from edge to edge of the bounds.

    A parallel runs eastwards and a meridian northwards.
    """

    points_m: Floats
    label: str
    is_parallel: bool


def covered(layers: Layers, window: Window) -> Flags:
    """Flag the cells of a window that count in a service's ``coverage_km2``."""
    return np.asarray(
        (layers[Layer.STATUS].get(window) > 0) & ~np.isnan(layers[Layer.WANTED].get(window))
    )


def coverage_outline(result: Result, index: int, factor: int = 1) -> shapely.Geometry:
    """Return the outline of the coverage of the TV service with this index."""
    layers = result.tv_maps[index]
    return outline_of(layers, lambda window: covered(layers, window), result.grid, factor)


def outline_of(
    layers: Layers, chosen: Callable[[Window], Flags], grid: Grid, factor: int = 1
) -> shapely.MultiPolygon:
    """Return the chosen cells as polygons that follow their edges, and so have just their area.

    With a ``factor`` above 1 the polygons follow squares of that many cells to a side.
    A square is inside if at least half of its cells are chosen.
    """
    whole = layers[Layer.STATUS].window.coarsened(factor)
    inside = np.zeros(whole.shape, dtype=bool)
    for window in layers[Layer.STATUS].windows():
        part = window.coarsened(factor)
        cells = chosen(Window(*(factor * n for n in part)))
        counts = cells.reshape(part.height, factor, part.width, factor).sum(axis=(1, 3))
        inside[part.within(whole)] = 2 * counts >= factor**2
    if not inside.any():
        return shapely.MultiPolygon()
    traced = shapes(
        inside.view(np.uint8), inside, transform=grid.coarsened(factor).transform(whole)
    )
    polygons = [polygon["coordinates"] for polygon, _ in traced]
    rings = list(chain.from_iterable(polygons))
    # shapely takes all corners at once, with the offset of each ring, polygon and multipolygon.
    offsets = [
        np.array([0, *accumulate(map(len, parts))]) for parts in (rings, polygons, [polygons])
    ]
    corners_m = np.array(list(chain.from_iterable(rings)))
    return shapely.from_ragged_array(shapely.GeometryType.MULTIPOLYGON, corners_m, offsets)[0]


def zone_outline(sector: Sector, grid: Grid) -> shapely.Polygon:
    """Return a sector's zone as a polygon, with a corner for each degree clockwise from north."""
    return grid.polygon_through(Zone.of(sector).vertices)


def graticule(grid: Grid, bounds_m: Bounds) -> list[GraticuleLine]:
    """Return a few parallels and meridians at round values within the bounds.

    All are projected in one call, since the window asks for them while the map pans.
    """
    west, south = np.maximum(bounds_m[:2], _USABLE_PLANE_M[:2])
    east, north = np.minimum(bounds_m[2:], _USABLE_PLANE_M[2:])
    if not (west < east and south < north):
        return []
    lats, lons = grid.to_degrees(
        *((west, south) + _UNIT_SQUARE_RIM * (east - west, north - south)).T
    )
    # Longitudes are counted on from the grid's meridian, so that they do not jump at 180°.
    lons = (lons - grid.meridian_deg + 180.0) % 360.0 - 180.0 + grid.meridian_deg
    names = []
    lines_deg = []
    for is_parallel, across_deg, along_deg in ((True, lats, lons), (False, lons, lats)):
        low_arcsec = 3600.0 * across_deg.min()
        high_arcsec = 3600.0 * across_deg.max()
        span_arcsec = high_arcsec - low_arcsec
        steps = (step for step in _STEPS_ARCSEC if span_arcsec <= _MOST_LINES * step)
        step_arcsec = next(steps, _WIDEST_STEP_ARCSEC)
        first_arcsec = math.ceil(low_arcsec / step_arcsec) * step_arcsec
        decimals = 0 if step_arcsec < 60 else None
        line_deg = along_deg.min() + np.ptp(along_deg) * _LINE_FRACTIONS
        for arcsec in range(first_arcsec, math.floor(high_arcsec) + 1, step_arcsec):
            constant_deg = np.full_like(line_deg, arcsec / 3600.0)
            lines_deg.append((constant_deg, line_deg) if is_parallel else (line_deg, constant_deg))
            names.append((angle_text(arcsec, is_parallel, decimals), is_parallel))
    if not names:
        return []
    points_m = np.dstack(grid.to_plane(*np.swapaxes(lines_deg, 0, 1)))
    lines = shapely.linestrings(points_m, handle_nan="skip")
    clipped = shapely.clip_by_rect(lines, west, south, east, north)
    return [
        GraticuleLine(shapely.get_coordinates(part), *names[line])
        for part, line in zip(*shapely.get_parts(clipped, return_index=True), strict=True)
        if not part.is_empty
    ]
