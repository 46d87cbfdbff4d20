"""Building footprints with a height or a number of storeys, drawn as clutter."""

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
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import TerrainFile
from emcdesk.model.settings import Settings
from emcdesk.terrain.geometry.local_plane import LocalPlane
from emcdesk.terrain.io.formats import Source
from emcdesk.terrain.io.mosaic import Mosaic, Window
from emcdesk.terrain.io.shapes import polygons_among, read_layers, turned
from emcdesk.terrain.layers.stack import Stack, code_stack

# Column names without case and punctuation; a Shapefile cuts them to ten letters.
_HEIGHT = r"(building|bldg|measured)?(height|hgt)(m|agl)?|buildingh|высота(здания)?м?"
_STOREYS = r"(building|b|num)?(levels|floors|store?ys|stories)|buildingl|(колво)?этаж(и|ей|ность)?"
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?)\s*(m|м|ft|'|эт)?\.?")
_TALLEST_M, _MOST_STOREYS = 1000.0, 200.0

_M_PER_DEGREE = 111_200.0
_FINEST_M, _COARSEST_M, _USUAL_PIXELS = 1.0, 10.0, 100_000_000
# Stands in for the heights themselves where they are too many for a byte.
_SCALE_M = np.r_[0:60:0.5, 60:140:1, 140:300:5, 300:1001:35]


class Footprints(NamedTuple):
    """A value for each polygon. NaN where the file does not say."""

    polygons: Any
    height_m: Floats
    storeys: Floats

    def heights_m(self, settings: Settings) -> Floats:
        stated_m = np.where(
            np.isnan(self.height_m), self.storeys * settings.storey_height_m, self.height_m
        )
        return np.nan_to_num(stated_m, nan=settings.building_height_m)


@lru_cache(maxsize=8)
def read_footprints(file: TerrainFile) -> Footprints:
    layers = read_layers(file.path)
    polygons, owner = polygons_among([s for layer in layers for s in layer.geometry], file.path)
    height_m, storeys = (
        np.concatenate([_numbers(layer, names, most) for layer in layers])[owner]
        for names, most in ((_HEIGHT, _TALLEST_M), (_STOREYS, _MOST_STOREYS))
    )
    return Footprints(polygons, height_m, storeys)


def _numbers(layer: Any, names: str, most: float) -> Floats:
    """For each feature, from the first column of such a name that has a likely value."""
    numbers = np.full(len(layer), np.nan)
    for column in layer.columns:
        if re.fullmatch(names, re.sub(r"[\W_]", "", column.lower())):
            places, distinct = layer[column].astype(str).factorize()
            found = np.array([*map(_number, distinct), np.nan])[places]
            numbers = np.where(np.isnan(numbers) & (found > 0) & (found <= most), found, numbers)
    return numbers


def _number(text: str) -> float:
    if not (match := _NUMBER.fullmatch(text.strip().lower())):
        return np.nan
    return float(match[1].replace(",", ".")) * (0.3048 if match[2] in ("ft", "'") else 1.0)


def remark_on_heights(file: TerrainFile, settings: Settings) -> str | None:
    """A warning about buildings of unknown height; an error if all are, and none is set."""
    found = read_footprints(file)
    unknown = np.isnan(found.height_m) & np.isnan(found.storeys)
    if unknown.all() and "building_height_m" not in settings.model_fields_set:
        raise InputError(
            tr(
                '{path}: no building has a "height" in metres or a number of "levels". Name its'
                " column so, or give one height for all in the setting "
                "{building_height_setting}.",
                building_height_setting=Setting("building_height_m"),
                path=file.path,
            )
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
    """It depends on the file alone, so that a path meets the same pixels in every study."""
    west, south, east, north = shapely.total_bounds(polygons)
    squeeze = np.cos(np.radians((south + north) / 2.0))
    area_m2 = (east - west) * squeeze * (north - south) * _M_PER_DEGREE**2
    pixel_deg = np.clip(np.sqrt(area_m2 / _USUAL_PIXELS), _FINEST_M, _COARSEST_M) / _M_PER_DEGREE
    transform = Affine.translation(west, north) @ Affine.scale(pixel_deg / squeeze, -pixel_deg)
    width, height = ~transform @ (east, south)
    whole = Window(0, 0, int(width) + 1, int(height) + 1)
    return Mosaic(pyproj.CRS(4326), transform, near_lon_deg, [(Source(path), whole)])


def read_buildings(
    chart: LocalPlane, files: tuple[TerrainFile, ...], settings: Settings, near_lon_deg: float
) -> tuple[Stack, Floats]:
    """Codes, 0 where there is no building, and the height of each code."""
    polygons = {f.path: turned(read_footprints(f).polygons, near_lon_deg) for f in files}
    heights_m = {file.path: read_footprints(file).heights_m(settings) for file in files}
    palette_m = np.unique(np.concatenate([[0.0], *heights_m.values()]))
    palette_m = palette_m if len(palette_m) <= 256 else _SCALE_M
    lattices = [lattice_under(own, path, near_lon_deg) for path, own in polygons.items()]
    stack, layers = code_stack(chart, lattices)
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
    return stack, palette_m
