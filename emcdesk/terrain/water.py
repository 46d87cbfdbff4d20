"""A water layer, raster or polygons, and which of its waters are sea (P.1812 Table 3).

Whether a water is sea depends on its whole extent, so that is settled on a coarse map of all the
terrain, which is the same for every window. The shore itself comes from the layer's own pixels.
"""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
from affine import Affine
from numpy.typing import NDArray
from rasterio.features import rasterize
from rasterio.vrt import WarpedVRT
from scipy import ndimage

from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.resources import column
from emcdesk.terrain.geodesy import coordinates_deg
from emcdesk.terrain.heights import to_metres
from emcdesk.terrain.mosaic import Mosaic, Window, mosaics, opened
from emcdesk.terrain.shapes import is_vector_file, read_polygons
from emcdesk.terrain.stack import Layer

SEA_CIRCLE_KM = 100.0
COASTAL_STRIP_KM = 50.0
_SEA_LEVEL_TOLERANCE_M = 3.0
_KM_PER_DEGREE = 111.2
_MARGIN_DEG = 1.5
_COARSE_DEG = 15.0 / 3600.0
_POLYGON_DEG = 3.0 / 3600.0
_MOST_COARSE_CELLS = 16_000_000
_MOST_SEAS = 127
_WORLDCOVER_WATER = (0, 80)  # it leaves the open sea blank


@dataclass(frozen=True)
class Seas:
    """The coarse map: 0 far from any sea, 2k - 1 on or beside sea k, 2k within 50 km of it."""

    lattice: Mosaic
    codes: NDArray[np.uint8]
    levels_m: Floats  # of the water, for each code


class Water:
    """One water file. ``lattice`` is that of its pixels; polygons get one of 3 arc seconds."""

    def __init__(self, path: Path, near_lon_deg: float) -> None:
        self._path = path
        self._polygons = read_polygons(path, near_lon_deg) if is_vector_file(path) else None
        if self._polygons is None:
            self.lattice = mosaics([path], near_lon_deg)[0]
            self._is_water = _water_rule(path)
        else:
            corner = Affine.translation(-0.5, -0.5)
            scale = Affine.scale(_POLYGON_DEG, -_POLYGON_DEG)
            self.lattice = Mosaic(pyproj.CRS(4326), scale @ corner, near_lon_deg)

    def read(self, layer: Layer) -> None:
        """Fill a layer of ``lattice`` with 1 for water."""
        if self._polygons is None:
            self.lattice.read(layer.window, layer.values, lambda _, strip: self._is_water(strip))
        else:
            corner = self.lattice.transform @ Affine.translation(layer.window.col, layer.window.row)
            layer.values[:] = rasterize(self._polygons, layer.window.shape, transform=corner)

    def seas(self, dem: list[Mosaic]) -> Seas:
        """A sea holds a circle 100 km across, or runs off the layer's edge at sea level."""
        lattice, shape = _coarse_lattice(dem, self.lattice.near_lon_deg, self._path)
        water, mapped = self._coarse(lattice.transform, shape)
        middle_lat = (lattice.transform @ (0, shape[0] / 2))[1]
        cell_km = (
            lattice.transform.a * _KM_PER_DEGREE * np.array([1, np.cos(np.radians(middle_lat))])
        )
        bodies, _ = ndimage.label(water)
        offshore_km = ndimage.distance_transform_edt(np.pad(water, 1), cell_km)[1:-1, 1:-1]
        wide = set(np.unique(bodies[offshore_km >= SEA_CIRCLE_KM / 2.0]))
        cut_off = set(np.unique(bodies[water & ~ndimage.binary_erosion(mapped, iterations=2)]))
        sizes, boxes = np.bincount(bodies.ravel()), ndimage.find_objects(bodies)
        numbers = np.zeros(len(sizes), dtype=np.uint8)
        levels_m = [0.0]
        for body in sorted(wide | cut_off, key=lambda body: -sizes[body])[:_MOST_SEAS]:
            box = boxes[body - 1]
            rows, cols = np.nonzero(bodies[box] == body)
            level_m = _level_m(dem, lattice, cols + box[1].start, rows + box[0].start)
            if body in wide or level_m <= _SEA_LEVEL_TOLERANCE_M:
                numbers[body] = len(levels_m) // 2 + 1
                levels_m += [level_m, level_m]
        codes = np.zeros(shape, dtype=np.uint8)
        if numbers.any():
            sea = numbers[bodies]
            km, nearest = ndimage.distance_transform_edt(sea == 0, cell_km, return_indices=True)
            beside = km <= 1.5 * cell_km.max()
            codes[:] = np.where(km <= COASTAL_STRIP_KM, 2 * sea[tuple(nearest)] - beside, 0)
        return Seas(lattice, codes, np.array(levels_m))

    def _coarse(self, transform: Affine, shape: tuple[int, int]) -> tuple[Flags, Flags]:
        """Where there is water, and where the layer says anything at all."""
        if self._polygons is not None:
            import shapely

            extent = shapely.box(*shapely.total_bounds(self._polygons))
            water, mapped = (
                rasterize(shapes, shape, transform=transform) > 0
                for shapes in (self._polygons, [extent])
            )
            return water, mapped
        view = {"crs": "EPSG:4326", "transform": transform, "height": shape[0], "width": shape[1]}
        with (
            opened(self._path) as raster,
            WarpedVRT(raster, src_nodata=None, nodata=None, add_alpha=True, **view) as coarse,
        ):
            values, mapped = coarse.read(1), coarse.read(coarse.count) > 0
            strip = np.ma.array(values, mask=values == raster.nodata)
        return (self._is_water(strip) > 0) & mapped, mapped


def _water_rule(path: Path) -> Callable[[Any], NDArray[np.uint8]]:
    """A mask holds 0 for land; ESA WorldCover may stand in for one."""
    with opened(path) as raster:
        shape = (min(raster.height, 2000), min(raster.width, 2000))
        sample = raster.read(1, out_shape=shape, masked=True).filled(0)
    values = set(np.unique(np.nan_to_num(sample)).tolist()) - {0}
    if values <= set(column("worldcover-clutter", "class")) and values - {80, 100}:
        return lambda strip: np.isin(strip.filled(0), _WORLDCOVER_WATER).astype(np.uint8)
    if len(values) > 4:
        raise InputError(
            tr(
                "{path}: water must be polygons, ESA WorldCover, or a mask with 0 for land.",
                path=path,
            )
        )
    return lambda strip: (np.nan_to_num(strip.filled(0)) != 0).astype(np.uint8)


def _coarse_lattice(
    dem: list[Mosaic], near_lon_deg: float, path: Path
) -> tuple[Mosaic, tuple[int, int]]:
    lat, lon = coordinates_deg(np.hstack([mosaic.outline() for mosaic in dem]))
    lon -= 360.0 * np.round((lon - near_lon_deg) / 360.0)
    north, south = min(lat.max() + _MARGIN_DEG, 85.0), max(lat.min() - _MARGIN_DEG, -85.0)
    margin_deg = _MARGIN_DEG / np.cos(np.radians(max(abs(north), abs(south))))
    west, east = lon.min() - margin_deg, lon.max() + margin_deg
    cell_deg = max(_COARSE_DEG, np.sqrt((north - south) * (east - west) / _MOST_COARSE_CELLS))
    shape = int((north - south) / cell_deg) + 1, int((east - west) / cell_deg) + 1
    transform = Affine.translation(west, north) @ Affine.scale(cell_deg, -cell_deg)
    whole = [(path, Window(0, 0, shape[1], shape[0]))]
    return Mosaic(pyproj.CRS(4326), transform, near_lon_deg, whole), shape


def _level_m(dem: list[Mosaic], lattice: Mosaic, cols: Any, rows: Any) -> float:
    """The height of a water's surface. It is 0 where the DEM has none, or shows the bed."""
    some = np.linspace(0, len(cols) - 1, min(len(cols), 400)).astype(int)
    lat, lon = coordinates_deg(lattice.places(cols[some] + 0.5, rows[some] + 0.5))
    heights_m: list[float] = []
    for mosaic in dem:
        for path, place in mosaic.files:
            col, row = np.round(mosaic.to_pixels(place)(lat, lon))
            inside = (col >= 0) & (col < place.width) & (row >= 0) & (row < place.height)
            with opened(path) as raster:
                for c, r in zip(col[inside], row[inside], strict=True):
                    pixel = raster.read(1, window=((r, r + 1), (c, c + 1)), masked=True)
                    heights_m += np.ma.compressed(to_metres(raster, pixel)).tolist()
    if not heights_m:
        return 0.0
    median_m = float(np.median(heights_m))
    is_level = np.mean(np.abs(np.array(heights_m) - median_m) <= 1.0) > 0.5
    return median_m if is_level else max(median_m, 0.0)
