"""Reads a water layer, raster or polygons, and decides which waters are sea (P.1812 Table 3).

Whether a water is sea depends on its whole extent. That is therefore settled on a coarse map of all
the terrain, which is the same for every window. The shore itself comes from the layer's own pixels.
"""

from collections.abc import Callable, Iterator, Mapping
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
from emcdesk.model.settings import Legend
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.io.formats import RasterSource, opened
from emcdesk.terrain.io.height_scale import to_metres
from emcdesk.terrain.io.legends import classes_of_kind, legend_of, values_in
from emcdesk.terrain.io.mosaic import Mosaic, Window, covered_by, mosaics
from emcdesk.terrain.io.shapes import is_vector_file, read_polygons
from emcdesk.terrain.layers.stack import StackLayer

SEA_CIRCLE_KM = 100.0
COASTAL_STRIP_KM = 50.0
_SEA_LEVEL_TOLERANCE_M = 3.0
_KM_PER_DEGREE = 111.2
_MARGIN_DEG = 1.5
_COARSE_DEG = 15.0 / 3600.0
_POLYGON_DEG = 3.0 / 3600.0
_MOST_COARSE_CELLS = 16_000_000
_MOST_SEAS = 127
_SAMPLES = 400  # of the DEM under one body of water
_LEAST_LEVEL_SHARE = 0.9
_LAND, _WATER, _BLANK = range(3)

_Rule = Callable[[Any], NDArray[np.uint8]]  # turns a strip of a raster into those three codes


@dataclass(frozen=True)
class Seas:
    """A coarse map of the seas and their coastal strips.

    A code is 2k - 1 on or beside sea k, 2k elsewhere within 50 km of it, and 0 far from any sea.
    """

    lattice: Mosaic
    codes: NDArray[np.uint8]
    levels_m: Floats  # of the water, for each code


class Water:
    """The water files of a project.

    ``lattices`` are those of the rasters' pixels. Polygons get a lattice of 3 arc seconds.
    With ``legends`` the files are land cover that stands in for a water layer.
    Nobody has then vouched for their water, so a sea must be borne out by the DEM.
    ``systems`` has the coordinate systems that the project records for files of polygons.
    """

    def __init__(
        self,
        paths: list[Path],
        near_lon_deg: float,
        legends: dict[RasterSource, Legend] | None = None,
        systems: Mapping[Path, str | None] | None = None,
    ) -> None:
        self._is_cover = legends is not None
        self._blank_is_sea = False
        self._near_lon_deg = near_lon_deg
        vectors = list(filter(is_vector_file, paths))
        self._polygons = [
            polygon
            for path in vectors
            for polygon in read_polygons(path, near_lon_deg, (systems or {}).get(path))
        ]
        self.lattices = mosaics([path for path in paths if path not in vectors], near_lon_deg)
        self._rules = {
            source: _cover_rule(legends[source]) if legends else _water_rule(source)
            for mosaic in self.lattices
            for source, _ in mosaic.files
        }
        if self._polygons:
            transform = Affine.scale(_POLYGON_DEG, -_POLYGON_DEG) @ Affine.translation(-0.5, -0.5)
            self.lattices.append(Mosaic(pyproj.CRS(4326), transform, near_lon_deg))

    def read(self, layer: StackLayer) -> None:
        """Fill a layer on one of the ``lattices`` with 1 for water and 0 for land.

        Call ``seas`` first, which finds whether the blank of land cover is sea.
        """
        if not layer.mosaic.files:
            corner = layer.mosaic.transform @ Affine.translation(layer.window.col, layer.window.row)
            drawn = rasterize(self._polygons, layer.window.shape, transform=corner, dtype=np.uint8)
            layer.put(layer.window, drawn)
            return
        for block in layer.blocks():
            wet = np.zeros(block.shape, dtype=np.uint8)
            layer.mosaic.read(block, wet, lambda source, _, strip: self._rules[source](strip))
            is_water = wet != _LAND if self._blank_is_sea else wet == _WATER
            layer.put(block, is_water.view(np.uint8))

    def seas(self, dem: list[Mosaic]) -> Seas:
        """Find the seas round a DEM, and the level of each.

        A sea holds a circle 100 km across, or runs off the layer's edge at sea level.
        """
        edges = np.hstack([mosaic.outline() for mosaic in dem])
        lattice, shape = _coarse_lattice(edges, self._near_lon_deg)
        water, blank, mapped = self._coarse(lattice.transform, shape)
        # WorldCover leaves the open sea blank, but so is the rim of any clipped file.
        under_blank_m = _sampled_heights_m(dem, lattice, *np.nonzero(blank)[::-1])
        self._blank_is_sea = under_blank_m is not None and _is_sea_level(under_blank_m)
        if self._blank_is_sea:
            water |= blank
        else:
            mapped &= ~blank | water
        middle_lat = (lattice.transform @ (0, shape[0] / 2))[1]
        cell_km = (
            lattice.transform.a * _KM_PER_DEGREE * np.array([1, np.cos(np.radians(middle_lat))])
        )
        bodies, _ = ndimage.label(water)
        wide = _wide_bodies(bodies, cell_km)
        cut_off = set(np.unique(bodies[water & ~ndimage.binary_erosion(mapped, iterations=2)]))
        sizes = np.bincount(bodies.ravel())
        boxes = ndimage.find_objects(bodies)
        sea_numbers = np.zeros(len(sizes), dtype=np.uint8)
        levels_m = [0.0]
        for body in sorted(wide | cut_off, key=lambda body: -sizes[body])[:_MOST_SEAS]:
            box = boxes[body - 1]
            rows, cols = np.nonzero(bodies[box] == body)
            heights_m = _sampled_heights_m(dem, lattice, cols + box[1].start, rows + box[0].start)
            level_m = _level_m(heights_m)
            is_unseen = self._is_cover and heights_m is None
            if body in wide or (level_m <= _SEA_LEVEL_TOLERANCE_M and not is_unseen):
                sea_numbers[body] = len(levels_m) // 2 + 1
                levels_m += [level_m, level_m]
        codes = np.zeros(shape, dtype=np.uint8)
        if sea_numbers.any():
            sea = sea_numbers[bodies]
            to_sea_km, nearest = ndimage.distance_transform_edt(
                sea == 0, cell_km, return_indices=True
            )
            beside = to_sea_km <= 1.5 * cell_km.max()
            strip_codes = 2 * sea[tuple(nearest)]
            strip_codes[beside] -= 1
            codes[:] = np.where(to_sea_km <= COASTAL_STRIP_KM, strip_codes, 0)
        return Seas(lattice, codes, np.array(levels_m))

    def _coarse(self, transform: Affine, shape: tuple[int, int]) -> tuple[Flags, Flags, Flags]:
        """Return where a coarse lattice has water, where it is blank, and where files cover it."""
        water, land, mapped = np.zeros((3, *shape), dtype=bool)
        if self._polygons:
            extent = shapely.box(*shapely.total_bounds(self._polygons))
            water |= rasterize(self._polygons, shape, transform=transform, dtype=np.uint8) > 0
            mapped |= rasterize([extent], shape, transform=transform, dtype=np.uint8) > 0
        for mosaic in self.lattices:
            for source, _ in mosaic.files:
                shrink = 1000.0 * _KM_PER_DEGREE * transform.a / mosaic.pixel_m
                with opened(source, **_overview(source, shrink / 4.0)) as raster:
                    for strip, inside in _warped(raster, transform, shape):
                        codes = self._rules[source](strip)
                        water |= (codes == _WATER) & inside
                        land |= (codes == _LAND) & inside
                        mapped |= inside
        return water, mapped & ~water & ~land & self._is_cover, mapped


def _wide_bodies(bodies: NDArray[Any], cell_km: Floats) -> set[int]:
    """Return the numbers of the bodies of water that hold a circle 100 km across."""
    radius_km = SEA_CIRCLE_KM / 2.0
    if np.count_nonzero(bodies) * cell_km.prod() < 3.0 * radius_km**2:
        return set()
    offshore_km = ndimage.distance_transform_edt(np.pad(bodies > 0, 1), cell_km)[1:-1, 1:-1]
    return set(np.unique(bodies[offshore_km >= radius_km]))


def _warped(raster: Any, transform: Affine, shape: tuple[int, int]) -> Iterator[tuple[Any, Flags]]:
    """Yield a raster's values on a lattice in degrees, and where it has any.

    There is one result for each side of 180 degrees on which the raster lies.
    """
    west, east = sorted([raster.bounds.left, raster.bounds.right])
    for turn in (-360.0, 0.0, 360.0) if raster.crs.is_geographic else (0.0,):
        moved = Affine.translation(turn, 0.0) @ transform
        if raster.crs.is_geographic and (moved.c > east or (moved @ (shape[1], 0))[0] < west):
            continue
        view = {"crs": "EPSG:4326", "transform": moved, "height": shape[0], "width": shape[1]}
        with WarpedVRT(raster, src_nodata=None, nodata=None, add_alpha=True, **view) as small:
            values = small.read(1)
            inside = small.read(small.count) > 0
        yield np.ma.array(values, mask=values == raster.nodata), inside


def _overview(source: RasterSource, shrink: float) -> dict[str, int]:
    """Return the option that opens an overview at most ``shrink`` times smaller, if any."""
    with opened(source) as raster:
        count = sum(factor <= shrink for factor in raster.overviews(1))
    return {"overview_level": count - 1} if count else {}


def _cover_rule(legend: Legend) -> _Rule:
    """Return the rule for land cover that stands in for a water layer."""
    classes = classes_of_kind(legend, "water")

    def codes(strip: Any) -> NDArray[np.uint8]:
        values = strip.filled(0)
        return _is_one_of(values, classes) + _BLANK * _is_one_of(values, {0})

    return codes if classes else lambda strip: np.zeros(strip.shape, dtype=np.uint8)


def _water_rule(source: RasterSource) -> _Rule:
    """Return the rule for a raster of the water layer: land cover, or a mask with 0 for land."""
    values = values_in(source)
    legend = legend_of(source)
    classes = classes_of_kind(legend, "water")
    if legend == "worldcover":
        is_cover = bool(values - {80, 100, 255}) or "worldcover" in source.path.name.lower()
        classes.add(0)  # it leaves the open sea blank
    else:
        is_cover = legend == "corine" or (legend != "own" and len(values - {255}) > 1)
    if is_cover:
        return lambda strip: _is_one_of(strip.filled(0), classes)
    if len(values) > 4:
        raise InputError(
            tr(
                "{path}: water must be polygons, land cover of a known legend, or a mask with 0 "
                "for land.",
                path=source.path,
            )
        )
    return lambda strip: (np.nan_to_num(strip.filled(0)) != 0).astype(np.uint8)


def _is_one_of(values: NDArray[Any], classes: set[int]) -> NDArray[np.uint8]:
    """Return 1 where a value is one of a few classes. This is quicker than ``np.isin``."""
    return np.asarray(np.any([values == np.int16(each) for each in classes], axis=0), np.uint8)


def _coarse_lattice(edges: Places, near_lon_deg: float) -> tuple[Mosaic, tuple[int, int]]:
    """Return the lattice and the shape of a coarse map that reaches beyond a DEM's edges."""
    lat, lon = coordinates_deg(edges)
    lon -= 360.0 * np.round((lon - near_lon_deg) / 360.0)
    north = min(lat.max() + _MARGIN_DEG, 85.0)
    south = max(lat.min() - _MARGIN_DEG, -85.0)
    margin_deg = _MARGIN_DEG / np.cos(np.radians(max(abs(north), abs(south))))
    west = lon.min() - margin_deg
    east = lon.max() + margin_deg
    cell_deg = max(_COARSE_DEG, np.sqrt((north - south) * (east - west) / _MOST_COARSE_CELLS))
    shape = int((north - south) / cell_deg) + 1, int((east - west) / cell_deg) + 1
    transform = Affine.translation(west, north) @ Affine.scale(cell_deg, -cell_deg)
    whole = [(RasterSource(Path()), Window(0, 0, shape[1], shape[0]))]
    return Mosaic(pyproj.CRS(4326), transform, near_lon_deg, whole), shape


def _sampled_heights_m(dem: list[Mosaic], lattice: Mosaic, cols: Any, rows: Any) -> Floats | None:
    """Return the DEM's heights at a sample of some coarse cells, or None if it reaches none."""
    every = len(cols) // (100 * _SAMPLES) + 1
    places = lattice.places(cols[::every] + 0.5, rows[::every] + 0.5)
    places = places[:, covered_by(dem, places)]
    if not (count := places.shape[1]):
        return None
    sample = np.linspace(0, count - 1, min(count, _SAMPLES)).astype(int)
    lat, lon = coordinates_deg(places[:, sample])
    heights_m: list[float] = []
    for mosaic in dem:
        for source, extent in mosaic.files:
            col, row = np.round(mosaic.to_pixels(extent)(lat, lon))
            inside = (col >= 0) & (col < extent.width) & (row >= 0) & (row < extent.height)
            if not inside.any():
                continue
            with opened(source) as raster:
                for c, r in zip(col[inside], row[inside], strict=True):
                    pixel = raster.read(1, window=((r, r + 1), (c, c + 1)), masked=True)
                    heights_m += np.ma.compressed(to_metres(source, raster, pixel)).tolist()
    return np.array(heights_m)


def _is_sea_level(heights_m: Floats) -> bool:
    """Return whether there are heights, and nearly all lie no higher than a sea does."""
    return heights_m.size > 0 and bool(
        np.mean(heights_m <= _SEA_LEVEL_TOLERANCE_M) >= _LEAST_LEVEL_SHARE
    )


def _level_m(heights_m: Floats | None) -> float:
    """Return the height of a water's surface, from a sample of the DEM under it.

    The height is 0 where the DEM has no data, or shows an uneven bed below sea level.
    """
    if heights_m is None or not heights_m.size:
        return 0.0
    median_m = float(np.median(heights_m))
    is_level = np.mean(np.abs(heights_m - median_m) <= 1.0) > 0.5
    return median_m if is_level else max(median_m, 0.0)
