"""A water layer, raster or polygons, and which of its waters are sea (P.1812 Table 3).

Whether a water is sea depends on its whole extent, so that is settled on a coarse map of all the
terrain, which is the same for every window. The shore itself comes from the layer's own pixels.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyproj
import shapely
from affine import Affine
from numpy.typing import NDArray
from rasterio.features import rasterize
from rasterio.vrt import WarpedVRT
from scipy import ndimage

from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.io.formats import Source, opened
from emcdesk.terrain.io.legends import legend_of, values_in
from emcdesk.terrain.io.mosaic import Mosaic, Window, mosaics
from emcdesk.terrain.io.shapes import is_vector_file, read_polygons
from emcdesk.terrain.layers.heights import to_metres
from emcdesk.terrain.layers.stack import Layer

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
_CORINE_WATER = (40, 41, 42, 43, 44, 511, 512, 521, 522, 523)


@dataclass(frozen=True)
class Seas:
    """The coarse map: 0 far from any sea, 2k - 1 on or beside sea k, 2k within 50 km of it."""

    lattice: Mosaic
    codes: NDArray[np.uint8]
    levels_m: Floats  # of the water, for each code


class Water:
    """``lattices`` are those of the files' pixels; polygons get one of 3 arc seconds."""

    def __init__(self, paths: list[Path], near_lon_deg: float) -> None:
        self._near_lon_deg = near_lon_deg
        vectors = list(filter(is_vector_file, paths))
        self._polygons = [each for path in vectors for each in read_polygons(path, near_lon_deg)]
        self.lattices = mosaics([path for path in paths if path not in vectors], near_lon_deg)
        self._rules = {s: _water_rule(s) for mosaic in self.lattices for s, _ in mosaic.files}
        if self._polygons:
            transform = Affine.scale(_POLYGON_DEG, -_POLYGON_DEG) @ Affine.translation(-0.5, -0.5)
            self.lattices.append(Mosaic(pyproj.CRS(4326), transform, near_lon_deg))

    def read(self, layer: Layer) -> None:
        """Fill a layer of one of the ``lattices`` with 1 for water."""
        if not layer.mosaic.files:
            corner = layer.mosaic.transform @ Affine.translation(layer.window.col, layer.window.row)
            drawn = rasterize(self._polygons, layer.window.shape, transform=corner, dtype=np.uint8)
            layer.put(layer.window, drawn)
            return
        for block in layer.blocks():
            wet = np.zeros(block.shape, dtype=np.uint8)
            layer.mosaic.read(block, wet, lambda source, _, strip: self._rules[source](strip))
            layer.put(block, wet)

    def seas(self, dem: list[Mosaic]) -> Seas:
        """A sea holds a circle 100 km across, or runs off the layer's edge at sea level."""
        edges = np.hstack([mosaic.outline() for mosaic in dem])
        lattice, shape = _coarse_lattice(edges, self._near_lon_deg)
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
        water, mapped = np.zeros((2, *shape), dtype=bool)
        if self._polygons:
            extent = shapely.box(*shapely.total_bounds(self._polygons))
            water |= rasterize(self._polygons, shape, transform=transform, dtype=np.uint8) > 0
            mapped |= rasterize([extent], shape, transform=transform, dtype=np.uint8) > 0
        for mosaic in self.lattices:
            for source, _ in mosaic.files:
                shrink = 1000.0 * _KM_PER_DEGREE * transform.a / mosaic.pixel_m
                with opened(source, **_overview(source, shrink / 4.0)) as raster:
                    for strip, inside in _warped(raster, transform, shape):
                        water |= (self._rules[source](strip) > 0) & inside
                        mapped |= inside
        return water, mapped


def _warped(raster: Any, transform: Affine, shape: tuple[int, int]) -> Iterator[tuple[Any, Flags]]:
    """Its values on a lattice, and where it has any: for each side of 180 degrees that it is on."""
    west, east = sorted([raster.bounds.left, raster.bounds.right])
    for turn in (-360.0, 0.0, 360.0) if raster.crs.is_geographic else (0.0,):
        moved = Affine.translation(turn, 0.0) @ transform
        if raster.crs.is_geographic and (moved.c > east or (moved @ (shape[1], 0))[0] < west):
            continue
        view = {"crs": "EPSG:4326", "transform": moved, "height": shape[0], "width": shape[1]}
        with WarpedVRT(raster, src_nodata=None, nodata=None, add_alpha=True, **view) as small:
            values, inside = small.read(1), small.read(small.count) > 0
        yield np.ma.array(values, mask=values == raster.nodata), inside


def _overview(source: Source, shrink: float) -> dict[str, int]:
    """The option that opens a raster at most so many times smaller, if it holds such a copy."""
    with opened(source) as raster:
        count = sum(factor <= shrink for factor in raster.overviews(1))
    return {"overview_level": count - 1} if count else {}


def _water_rule(source: Source) -> Callable[[Any], NDArray[np.uint8]]:
    """A mask holds 0 for land; ESA WorldCover or CORINE may stand in for one."""
    values, legend = values_in(source), legend_of(source)
    if legend == "corine":
        return lambda strip: _is_one_of(strip.filled(0), _CORINE_WATER)
    if legend == "worldcover" and (
        values - {80, 100, 255} or "worldcover" in source.path.name.lower()
    ):
        return lambda strip: _is_one_of(strip.filled(0), _WORLDCOVER_WATER)
    if len(values) > 4:
        raise InputError(
            tr(
                "{path}: water must be polygons, WorldCover, CORINE, or a mask with 0 for land.",
                path=source.path,
            )
        )
    return lambda strip: (np.nan_to_num(strip.filled(0)) != 0).astype(np.uint8)


def _is_one_of(values: NDArray[Any], classes: tuple[int, ...]) -> NDArray[np.uint8]:
    """Quicker than ``np.isin`` for a few classes."""
    return np.asarray(np.any([values == np.int16(each) for each in classes], axis=0), np.uint8)


def _coarse_lattice(edges: Places, near_lon_deg: float) -> tuple[Mosaic, tuple[int, int]]:
    lat, lon = coordinates_deg(edges)
    lon -= 360.0 * np.round((lon - near_lon_deg) / 360.0)
    north, south = min(lat.max() + _MARGIN_DEG, 85.0), max(lat.min() - _MARGIN_DEG, -85.0)
    margin_deg = _MARGIN_DEG / np.cos(np.radians(max(abs(north), abs(south))))
    west, east = lon.min() - margin_deg, lon.max() + margin_deg
    cell_deg = max(_COARSE_DEG, np.sqrt((north - south) * (east - west) / _MOST_COARSE_CELLS))
    shape = int((north - south) / cell_deg) + 1, int((east - west) / cell_deg) + 1
    transform = Affine.translation(west, north) @ Affine.scale(cell_deg, -cell_deg)
    whole = [(Source(Path()), Window(0, 0, shape[1], shape[0]))]
    return Mosaic(pyproj.CRS(4326), transform, near_lon_deg, whole), shape


def _level_m(dem: list[Mosaic], lattice: Mosaic, cols: Any, rows: Any) -> float:
    """The height of a water's surface. It is 0 where the DEM has none, or shows the bed."""
    some = np.linspace(0, len(cols) - 1, min(len(cols), 400)).astype(int)
    lat, lon = coordinates_deg(lattice.places(cols[some] + 0.5, rows[some] + 0.5))
    heights_m: list[float] = []
    for mosaic in dem:
        for source, place in mosaic.files:
            col, row = np.round(mosaic.to_pixels(place)(lat, lon))
            inside = (col >= 0) & (col < place.width) & (row >= 0) & (row < place.height)
            with opened(source) as raster:
                for c, r in zip(col[inside], row[inside], strict=True):
                    pixel = raster.read(1, window=((r, r + 1), (c, c + 1)), masked=True)
                    heights_m += np.ma.compressed(to_metres(source, raster, pixel)).tolist()
    if not heights_m:
        return 0.0
    median_m = float(np.median(heights_m))
    is_level = np.mean(np.abs(np.array(heights_m) - median_m) <= 1.0) > 0.5
    return median_m if is_level else max(median_m, 0.0)
