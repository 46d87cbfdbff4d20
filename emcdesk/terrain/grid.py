"""The grid of cells: squares in a transverse Mercator plane whose meridian crosses the study."""

import threading
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
import pyproj
import shapely
from affine import Affine
from numpy.polynomial.chebyshev import chebpts2, chebvander
from numpy.typing import ArrayLike
from rasterio.features import rasterize

from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.settings import Polygons
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg, places_at
from emcdesk.terrain.io.mosaic import Window, window_around

_OUTLINE_STEP_DEG = 0.005
_rasterising = threading.Lock()  # rasterio changes the warning filters, which threads share

# Projecting every cell would cost a fifth of tracing its path. Over a patch, a polynomial through
# a few projected nodes gives the same places to a micrometre.
_PATCH_CELLS = 64
_NODES = (_PATCH_CELLS - 1) * (chebpts2(7) + 1.0) / 2.0
_FROM_NODES = chebvander(np.linspace(-1.0, 1.0, _PATCH_CELLS), 6) @ np.linalg.inv(
    chebvander(chebpts2(7), 6)
)


@cache
def _projection(meridian_deg: float) -> pyproj.Proj:
    return pyproj.Proj(proj="tmerc", lon_0=meridian_deg, datum="WGS84", units="m")


@dataclass(frozen=True)
class Grid:
    """An unbounded grid of square cells in a transverse Mercator plane.

    Cell (0, 0) lies south-east of where the meridian meets the equator. Rows count southwards.
    The scale is true on the meridian, and 0.1 % too large 285 km from it.
    """

    meridian_deg: float
    step_m: float

    @property
    def crs(self) -> pyproj.CRS:
        """The coordinate system of the plane."""
        return _projection(self.meridian_deg).crs

    def coarsened(self, factor: int) -> "Grid":
        """Return the grid whose cells are ``factor`` times as wide."""
        return Grid(self.meridian_deg, self.step_m * factor)

    def area_km2(self, cells: int) -> float:
        """Return the area of so many cells."""
        return cells * self.step_m**2 / 1e6

    def transform(self, window: Window) -> Affine:
        """Return the transform from a window's columns and rows to metres in the plane."""
        return Affine.scale(self.step_m, -self.step_m) @ Affine.translation(window.col, window.row)

    def to_plane(self, lat_deg: ArrayLike, lon_deg: ArrayLike) -> tuple[Any, Any]:
        """Return the easting and the northing of places, in metres."""
        return _projection(self.meridian_deg)(lon_deg, lat_deg)

    def to_degrees(self, east_m: ArrayLike, north_m: ArrayLike) -> tuple[Any, Any]:
        """Return the latitude and the longitude of points in the plane."""
        lon_deg, lat_deg = _projection(self.meridian_deg)(east_m, north_m, inverse=True)
        return lat_deg, lon_deg

    def centres_m(self, cols: ArrayLike, rows: ArrayLike) -> tuple[Floats, Floats]:
        """Return the eastings and the northings of the centres of cells."""
        return (np.asarray(cols) + 0.5) * self.step_m, (np.asarray(rows) + 0.5) * -self.step_m

    def cell_places(self, window: Window, cells: Indices) -> Places:
        """Return the centres of some of a window's cells, which are numbered row by row."""
        places = np.empty((3, *window.shape))
        for patch in tiles_over(window, _PATCH_CELLS):
            part = patch.overlap(window)
            assert part is not None
            nodes_m = self.centres_m(*np.meshgrid(patch.col + _NODES, patch.row + _NODES))
            patch_places = _FROM_NODES @ places_at(*self.to_degrees(*nodes_m)) @ _FROM_NODES.T
            places[:, *part.within(window)] = patch_places[:, *part.within(patch)]
        return places.reshape(3, -1).take(cells, axis=1)

    def cell_at(self, east_m: float, north_m: float) -> tuple[int, int]:
        """Return the column and the row of the cell that holds a point of the plane."""
        return int(east_m // self.step_m), int(-north_m // self.step_m)

    def area_of(self, outline: Polygons) -> shapely.Geometry:
        """Join polygons that are given in longitude and latitude, and project them to the plane."""
        polygons = [shapely.Polygon(rings[0], rings[1:]) for rings in outline]
        geographic = shapely.union_all(shapely.make_valid(polygons))
        return shapely.transform(
            shapely.segmentize(geographic, _OUTLINE_STEP_DEG),
            lambda xy: np.column_stack(self.to_plane(xy[:, 1], xy[:, 0])),
        )

    def polygon_through(self, ring: Places) -> shapely.Polygon:
        """Return the polygon in the plane that has these places as its corners."""
        return shapely.Polygon(np.column_stack(self.to_plane(*coordinates_deg(ring))))

    def outline_of(self, shape: shapely.Geometry) -> Places:
        """Return places along the convex hull of a shape in the plane."""
        hull = shape.convex_hull
        east_m, north_m = shapely.get_coordinates(hull.segmentize(hull.length / 64)).T
        return places_at(*self.to_degrees(east_m, north_m))

    def window_over(self, shape: shapely.Geometry) -> Window:
        """Return the smallest window that holds a shape in the plane."""
        west, south, east, north = np.array(shape.bounds) / self.step_m
        return window_around([west, east], [-north, -south])

    def box(self, window: Window) -> shapely.Polygon:
        """Return the rectangle that a window covers in the plane."""
        west = window.col * self.step_m
        north = window.row * -self.step_m
        east = west + window.width * self.step_m
        south = north - window.height * self.step_m
        return shapely.box(west, south, east, north)

    def cells_inside(self, shape: shapely.Geometry, window: Window) -> Flags:
        """Return which cells of a window have their centre inside a shape in the plane."""
        with _rasterising:
            box = self.box(window)
            if not shape.intersects(box) or shape.contains(box):
                return np.full(window.shape, shape.contains(box))
            near = shapely.get_parts(shape.intersection(box.buffer(self.step_m).envelope))
            polygons = [part for part in near if part.area]
            return np.asarray(
                rasterize(polygons, window.shape, transform=self.transform(window)) > 0
            )


def tiles_over(window: Window, side: int) -> Iterator[Window]:
    """Yield the squares of ``side`` cells that a window touches, aligned to cell (0, 0)."""
    for row in range(window.row // side * side, window.row + window.height, side):
        for col in range(window.col // side * side, window.col + window.width, side):
            yield Window(col, row, side, side)
