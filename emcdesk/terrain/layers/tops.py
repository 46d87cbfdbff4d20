"""Reads a surface model, and brings it to the datum of the DEM under it.

No geoid is at hand. But a surface model touches the ground wherever that is bare, so the commonest
of its lower rises above the DEM is the difference between the two datums.
"""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.io.formats import RasterSource
from emcdesk.terrain.io.height_scale import to_metres
from emcdesk.terrain.io.mosaic import Mosaic, Window, covered_by, window_around
from emcdesk.terrain.layers.heights import HeightReader, is_ellipsoidal, sources_under
from emcdesk.terrain.layers.stack import StackLayer

_LARGEST_GEOID_M = 110.0
_TOUCHING_M = 3.0
_PROBES = 48  # along each side of a file, to find where the DEM lies under it
_PATCHES = 9
_PATCH_PIXELS = 48
_PATCH_SIDE_M = 1000.0  # the least, so that a patch of a fine model holds more than one roof
_LEAST_POINTS = 25


def read_surface_model(layer: StackLayer, dem: list[Mosaic]) -> list[str]:
    """Fill a layer with the heights of a surface model, and return the warnings about them.

    A file is compared with the DEM at fixed places, so its shift does not depend on the study.
    """
    reader = HeightReader()
    shifts_m = {}
    warnings = []
    for source, extent in sources_under(layer):
        rises_m = _rises_m(layer.mosaic, source, extent, dem)
        if len(rises_m) < _LEAST_POINTS:
            continue
        level_m = _bare_level_m(rises_m)
        datums = {is_ellipsoidal(file) for file in _files_under(layer.mosaic, extent, dem)}
        if datums != {is_ellipsoidal(source)} and abs(level_m) <= _LARGEST_GEOID_M:
            shifts_m[source] = -level_m
            warnings.append(_shift_text(source, -level_m))
        elif np.percentile(rises_m, 1) > _TOUCHING_M or np.percentile(rises_m, 75) < -_TOUCHING_M:
            warnings.append(_apart_text(source, level_m))
    layer.mosaic.read(layer.window, layer.heights_m, partial(_shifted, shifts_m), reader.holes)
    return warnings + reader.warnings(layer, datum_is_mended=set(shifts_m))


def _shifted(
    shifts_m: dict[RasterSource, float], source: RasterSource, raster: Any, strip: Any
) -> Any:
    heights_m = to_metres(source, raster, strip)
    return heights_m + shifts_m[source] if source in shifts_m else heights_m


def _bare_level_m(rises_m: Floats) -> float:
    """Return the middle of the metre that holds the most of the lower half of the rises."""
    ordered_m = np.sort(rises_m)
    lower_m = ordered_m[: len(ordered_m) // 2]
    ends = np.searchsorted(ordered_m, lower_m + 1.0)
    start = int(np.argmax(ends - np.arange(len(lower_m))))
    return float(np.median(ordered_m[start : ends[start]]))


def _probes(extent: Window) -> tuple[Floats, Floats]:
    """Return the columns and rows of points that are spread evenly over a file."""
    across, down = (np.indices((_PROBES, _PROBES)).reshape(2, -1) + 0.5) / _PROBES
    return extent.col + across * extent.width, extent.row + down * extent.height


def _files_under(mosaic: Mosaic, extent: Window, dem: list[Mosaic]) -> Iterator[RasterSource]:
    """Yield the files of the DEM that lie under a file of a surface model."""
    outline = mosaic.outline([extent])
    for ground in dem:
        if window := ground.window_over(outline):
            yield from (source for source, other in ground.files if other.overlap(window))


def _rises_m(mosaic: Mosaic, source: RasterSource, extent: Window, dem: list[Mosaic]) -> Floats:
    """Return how far a file lies above the DEM, at the pixels of patches spread over both."""
    alone = Mosaic(mosaic.crs, mosaic.transform, mosaic.near_lon_deg, [(source, extent)])
    cols, rows = _probes(extent)
    covered = np.flatnonzero(covered_by(dem, mosaic.places(cols, rows)))
    stride = int(np.clip(_PATCH_SIDE_M / _PATCH_PIXELS / mosaic.pixel_m, 1, 16))
    across, down = stride * (np.indices((_PATCH_PIXELS,) * 2).reshape(2, -1) - _PATCH_PIXELS // 2)
    rises_m = [np.empty(0)]
    for group in filter(len, np.array_split(covered, _PATCHES)):
        centre = group[len(group) * len(rises_m) // (_PATCHES + 1)]
        places = mosaic.places(cols[centre] // 1 + 0.5 + across, rows[centre] // 1 + 0.5 + down)
        rises_m.append(_read_at([alone], places) - _read_at(dem, places))
    found_m = np.concatenate(rises_m)
    return found_m[~np.isnan(found_m)]


def _read_at(layers: list[Mosaic], places: Places) -> Floats:
    """Read the nearest pixel to each of some close places, from the finest layer that has one."""
    heights_m = np.full(places.shape[1], np.nan)
    for mosaic in layers:
        wanted = np.isnan(heights_m) & mosaic.covers(places)
        if not wanted.any():
            continue
        to_pixels = mosaic.to_pixels(Window(0, 0, 0, 0))
        cols, rows = np.round(to_pixels(*coordinates_deg(places[:, wanted]))).astype(int)
        window = window_around(cols, rows)
        pixels_m = np.full(window.shape, np.nan, dtype=np.float32)
        mosaic.read(window, pixels_m, to_metres, HeightReader().holes)
        heights_m[wanted] = pixels_m[rows - window.row, cols - window.col]
    return heights_m


def _shift_text(source: RasterSource, shift_m: float) -> str:
    return tr(
        "Of the surface model {path} and the DEM, only one gives heights above the ellipsoid. "
        "The model was moved by {shift:+.1f} m, so that it touches the ground where that is bare.",
        path=source.path.name,
        shift=shift_m + 0.0,
    )


def _apart_text(source: RasterSource, level_m: float) -> str:
    return tr(
        "The surface model {path} does not meet the ground: its lowest parts lie {level:+.0f} m "
        "from the DEM. If one of the two is above the ellipsoid, every clutter height is wrong by "
        "that much.",
        path=source.path.name,
        level=level_m,
    )
