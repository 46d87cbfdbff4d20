"""Reads building footprints with a height or a number of storeys, and draws them as clutter."""

import re
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyproj
import shapely
from affine import Affine
from rasterio.features import rasterize

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import TerrainFile
from emcdesk.model.settings import Settings
from emcdesk.terrain.geometry.local_plane import LocalPlane
from emcdesk.terrain.io.formats import RasterSource
from emcdesk.terrain.io.mosaic import Mosaic, Window
from emcdesk.terrain.io.shapes import polygons_among, read_layers, shifted_near_longitude
from emcdesk.terrain.layers.stack import Stack, StackLayer, code_stack

# Column names without case and punctuation; a Shapefile cuts them to ten letters.
_HEIGHT = r"(building|bldg|measured)?(height|hgt)(m|agl)?|buildingh|высота(здания)?м?"
_STOREYS = r"(building|b|num)?(levels|floors|store?ys|stories)|buildingl|(колво)?этаж(и|ей|ность)?"
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?)\s*(m|м|ft|'|эт)?\.?")
_TALLEST_M = 1000.0
_MOST_STOREYS = 200.0

_M_PER_DEGREE = 111_200.0
_FINEST_M = 1.0
_COARSEST_M = 10.0
_USUAL_PIXELS = 100_000_000
# Heights are rounded to these where there are too many different ones to number with a byte.
_ROUNDED_HEIGHTS_M = np.r_[0:60:0.5, 60:140:1, 140:300:5, 300:1001:35]


class Footprints(NamedTuple):
    """The polygons of buildings, with a height and storeys for each: NaN if the file has none."""

    polygons: Any
    height_m: Floats
    storeys: Floats

    def heights_m(self, settings: Settings) -> Floats:
        """Return each building's height: as stated, else by its storeys, else the default."""
        stated_m = np.where(
            np.isnan(self.height_m), self.storeys * settings.storey_height_m, self.height_m
        )
        return np.nan_to_num(stated_m, nan=settings.building_height_m)


@lru_cache(maxsize=8)
def read_footprints(file: TerrainFile) -> Footprints:
    """Read the buildings in a GIS file.

    The result is cached and shared by all callers, so they must not change it.
    """
    layers = read_layers(file.path, crs=file.crs)
    polygons, feature_index = polygons_among(
        [shape for layer in layers for shape in layer.geometry], file.path
    )
    height_m, storeys = (
        np.concatenate([_column_values(layer, names, maximum) for layer in layers])[feature_index]
        for names, maximum in ((_HEIGHT, _TALLEST_M), (_STOREYS, _MOST_STOREYS))
    )
    return Footprints(polygons, height_m, storeys)


def _column_values(layer: Any, names: str, maximum: float) -> Floats:
    """Return a number for each feature, or NaN.

    It comes from the first column whose name matches ``names`` and whose value is plausible.
    """
    numbers = np.full(len(layer), np.nan)
    for column in layer.columns:
        if re.fullmatch(names, re.sub(r"[\W_]", "", column.lower())):
            indices, distinct = layer[column].astype(str).factorize()
            values = np.array([*map(_parse_number, distinct), np.nan])[indices]
            numbers = np.where(
                np.isnan(numbers) & (values > 0) & (values <= maximum), values, numbers
            )
    return numbers


def _parse_number(text: str) -> float:
    """Return the number in a text, with feet converted to metres, or NaN."""
    if not (match := _NUMBER.fullmatch(text.strip().lower())):
        return np.nan
    return float(match[1].replace(",", ".")) * (0.3048 if match[2] in ("ft", "'") else 1.0)


def unknown_heights_warning(file: TerrainFile, settings: Settings) -> str | None:
    """Return a warning if some buildings have no height, and otherwise None."""
    footprints = read_footprints(file)
    unknown = np.isnan(footprints.height_m) & np.isnan(footprints.storeys)
    if unknown.all() and "building_height_m" not in settings.model_fields_set:
        return tr(
            '{path}: no building has a "height" in metres or a number of "levels", so all are '
            "taken as {height:g} m. Name its column so, or give the height in the setting "
            "{setting}.",
            path=file.path.name,
            height=settings.building_height_m,
            setting=Setting("building_height_m"),
        )
    if not unknown.any():
        return None
    return tr(
        "{path}: buildings with no height or storeys, taken as {height:g} m: {count}.",
        path=file.path.name,
        height=settings.building_height_m,
        count=int(unknown.sum()),
    )


def lattice_under(polygons: Any, path: Path, near_lon_deg: float) -> Mosaic:
    """Return the lattice of pixels on which the buildings of a file are drawn.

    It depends on the file alone, so that a path meets the same pixels in every study.
    """
    west, south, east, north = shapely.total_bounds(polygons)
    cos_lat = np.cos(np.radians((south + north) / 2.0))
    area_m2 = (east - west) * cos_lat * (north - south) * _M_PER_DEGREE**2
    pixel_deg = np.clip(np.sqrt(area_m2 / _USUAL_PIXELS), _FINEST_M, _COARSEST_M) / _M_PER_DEGREE
    transform = Affine.translation(west, north) @ Affine.scale(pixel_deg / cos_lat, -pixel_deg)
    width, height = ~transform @ (east, south)
    whole = Window(0, 0, int(width) + 1, int(height) + 1)
    return Mosaic(pyproj.CRS(4326), transform, near_lon_deg, [(RasterSource(path), whole)])


def read_buildings(
    plane: LocalPlane, files: tuple[TerrainFile, ...], settings: Settings, near_lon_deg: float
) -> tuple[Stack, list[StackLayer], Floats]:
    """Return a stack of the buildings' codes, its layers, and each code's height. 0 is none."""
    polygons = {
        file.path: shifted_near_longitude(read_footprints(file).polygons, near_lon_deg)
        for file in files
    }
    heights_m = {file.path: read_footprints(file).heights_m(settings) for file in files}
    palette_m = np.unique(np.concatenate([[0.0], *heights_m.values()]))
    if len(palette_m) > 256:
        palette_m = _ROUNDED_HEIGHTS_M
    lattices = [
        lattice_under(file_polygons, path, near_lon_deg) for path, file_polygons in polygons.items()
    ]
    stack, layers = code_stack(plane, lattices)
    for layer in layers:
        path = layer.mosaic.files[0][0].path
        codes = np.searchsorted((palette_m[1:] + palette_m[:-1]) / 2.0, heights_m[path])
        index = shapely.STRtree(polygons[path])
        for block in layer.blocks():
            corner = layer.mosaic.transform @ Affine.translation(block.col, block.row)
            near = index.query(shapely.box(*corner @ (0, block.height), *corner @ (block.width, 0)))
            if near.size:
                near = near[np.argsort(codes[near])]  # the tallest is drawn last
                shapes = zip(polygons[path][near], codes[near].tolist(), strict=True)
                layer.put(block, rasterize(shapes, block.shape, transform=corner, dtype=np.uint8))
    return stack, layers, palette_m
