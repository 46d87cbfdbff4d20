"""Sets of the grid's cells: their area, their neighbours and their outline."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from rasterio.features import shapes
from scipy import ndimage

from emcdesk.model.arrays import Flags, Indices
from emcdesk.model.settings import Polygons
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg, places_at
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import Window

CellKeys = NDArray[np.int64]
"""One number for each cell, made of its row and its column."""

_ROW = 1 << 32  # what the next row adds to a key
_FIRST_COL = -(1 << 31)
_NEIGHBOURS = np.array([row * _ROW + col for row in (-1, 0, 1) for col in (-1, 0, 1)])
_LONGEST_EDGE_M = 500.0  # a longer edge would bend in longitude and latitude
_DECIMALS = 7  # of a degree, which is a centimetre


def keys_of(cols: Indices, rows: Indices) -> CellKeys:
    """Return the key of each cell."""
    return np.asarray(rows, dtype=np.int64) * _ROW + (cols - _FIRST_COL)


def keys_at(places: Places, grid: Grid) -> CellKeys:
    """Return the key of the cell that holds each place."""
    east_m, north_m = map(np.asarray, grid.to_plane(*coordinates_deg(places)))
    cols = np.floor(east_m / grid.step_m).astype(np.int64)
    rows = np.floor(-north_m / grid.step_m).astype(np.int64)
    return keys_of(cols, rows)


@dataclass(frozen=True, eq=False)
class Cells:
    """A set of cells. ``keys`` are distinct and in ascending order."""

    grid: Grid
    keys: CellKeys

    @classmethod
    def of(cls, grid: Grid, *keys: CellKeys) -> "Cells":
        """Return the set of all cells that some arrays of keys name."""
        return cls(grid, np.unique(np.concatenate([np.zeros(0, dtype=np.int64), *keys])))

    @classmethod
    def inside(cls, polygon: Polygons, grid: Grid) -> "Cells":
        """Return the cells whose centres lie in a polygon."""
        return cls.inside_shape(grid.area_of(polygon), grid)

    @classmethod
    def inside_shape(cls, shape: shapely.Geometry, grid: Grid) -> "Cells":
        """Return the cells whose centres lie in a shape in the grid's plane."""
        window = grid.window_over(shape)
        rows, cols = np.nonzero(grid.cells_inside(shape, window))
        return cls(grid, keys_of(cols + window.col, rows + window.row))

    def __len__(self) -> int:
        return len(self.keys)

    @property
    def area_km2(self) -> float:
        """The area of all the cells."""
        return self.grid.area_km2(len(self))

    @property
    def cols(self) -> Indices:
        """The column of each cell."""
        return self.keys % _ROW + _FIRST_COL

    @property
    def rows(self) -> Indices:
        """The row of each cell."""
        return self.keys // _ROW

    def where(self, chosen: Flags | Indices) -> "Cells":
        """Return some of the cells."""
        return Cells(self.grid, self.keys[chosen])

    def holds(self, keys: CellKeys) -> Flags:
        """Return which of some cells are in this set."""
        if not len(self):
            return np.zeros(len(keys), dtype=bool)
        return np.asarray(self.keys.take(self.keys.searchsorted(keys), mode="clip") == keys)

    def widened(self) -> "Cells":
        """Return these cells and the eight neighbours of each."""
        return Cells.of(self.grid, (self.keys[:, np.newaxis] + _NEIGHBOURS).ravel())

    def centres(self) -> Places:
        """Return the centre of each cell."""
        return places_at(*self.grid.to_degrees(*self.grid.centres_m(self.cols, self.rows)))

    @property
    def window(self) -> Window:
        """The smallest window round the cells, of which there must be some."""
        cols, rows = self.cols, self.rows
        corner = int(cols.min()), int(rows.min())
        return Window(*corner, int(np.ptp(cols)) + 1, int(np.ptp(rows)) + 1)

    def _mask(self) -> tuple[Window, Flags]:
        """Return the window round the cells, and which of its cells they are."""
        window = self.window
        mask = np.zeros(window.shape, dtype=bool)
        mask[self.rows - window.row, self.cols - window.col] = True
        return window, mask

    def patch_numbers(self) -> Indices:
        """Return for each cell the number of its patch. Cells that touch lie in one patch."""
        window, mask = self._mask()
        numbers, _ = ndimage.label(mask, structure=np.ones((3, 3)))
        return np.asarray(numbers[self.rows - window.row, self.cols - window.col] - 1, np.intp)

    def outline(self) -> Polygons:
        """Return the cells as polygons in longitude and latitude that follow their edges."""
        window, mask = self._mask()
        pieces = shapes(mask.view(np.uint8), mask, transform=self.grid.transform(window))
        shape = shapely.union_all(
            shapely.make_valid([shapely.geometry.shape(piece) for piece, _ in pieces])
        )
        polygons = shapely.get_parts(
            shapely.orient_polygons(shapely.segmentize(shape, _LONGEST_EDGE_M))
        )
        return tuple(
            tuple(map(self._ring_in_degrees, (polygon.exterior, *polygon.interiors)))
            for polygon in polygons
        )

    def _ring_in_degrees(self, ring: shapely.LinearRing) -> tuple[tuple[float, float], ...]:
        lat, lon = self.grid.to_degrees(*shapely.get_coordinates(ring).T)
        lon = lon - 360.0 * np.round((lon - self.grid.meridian_deg) / 360.0)  # no jump at 180°
        corners = np.round(np.column_stack([lon, lat]), _DECIMALS).tolist()
        return tuple((corner_lon, corner_lat) for corner_lon, corner_lat in corners)
