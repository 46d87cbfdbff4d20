"""Reads ground heights from DEM files, and interpolates the voids inside them (reading P7)."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.io.formats import DEM_DRIVERS, RasterSource, opened
from emcdesk.terrain.io.legends import legend_of, values_in
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.layers.stack import StackLayer

# A value outside this range is a no-data mark that the file forgot to declare, such as -9999.
_LOWEST_M = -500.0
_HIGHEST_M = 9000.0
_METRES_IN = {"ft": 0.3048, "foot": 0.3048, "feet": 0.3048, "us survey foot": 1200 / 3937}

# A hole is a void if it is no wider than this and data make up most of its rim. Anything else is
# missing terrain, like the blank round a clipped DEM.
_WIDEST_VOID_PX = 256
_WIDEST_VOID_M = 10_000.0
_LEAST_RIM_SHARE = 0.6


def to_metres(_: RasterSource, raster: Any, strip: Any) -> NDArray[np.float32]:
    """Convert a strip of a DEM to metres, and mask the values that cannot be heights."""
    unit_m = _METRES_IN.get((raster.units[0] or "").lower(), 1.0)
    with np.errstate(over="ignore", invalid="ignore"):
        heights_m = (strip.data.astype(np.float32) * raster.scales[0] + raster.offsets[0]) * unit_m
    plausible = (heights_m > _LOWEST_M) & (heights_m < _HIGHEST_M)
    return np.ma.array(heights_m, mask=np.ma.getmaskarray(strip) | ~plausible)


def require_heights(source: RasterSource) -> None:
    """Refuse a picture or land cover, whose numbers would make a plausible landscape."""
    with opened(source) as raster:
        is_picture = raster.count >= 3 or raster.colorinterp[0].name == "palette"
        is_bytes = raster.dtypes[0] == "uint8"
    if is_picture or (is_bytes and len(values_in(source)) > 2 and legend_of(source) != "own"):
        message = tr("{path}: this is a picture or land cover, not heights.", path=source.path)
        raise InputError(message)


def looks_like_heights(source: RasterSource) -> bool:
    """Return whether a file that the user did not name can be taken for a DEM.

    This is stricter than ``require_heights``: any raster of bytes fails, and so does CORINE.
    """
    with opened(source) as raster:
        if raster.dtypes[0] in ("uint8", "int8"):
            return False
    return source.driver in DEM_DRIVERS or not values_in(source) or legend_of(source) != "corine"


def read_heights(layer: StackLayer) -> int:
    """Fill a layer with heights, and return the number of its pixels that were interpolated."""
    layer.mosaic.read(layer.window, layer.heights_m, to_metres)
    holes = np.isnan(layer.heights_m) & layer.mosaic.footprint(layer.window)
    if not holes.any():
        return 0
    # Each void is seen whole, so that its heights do not depend on where the window cuts it.
    widest_px = int(min(_WIDEST_VOID_PX, _WIDEST_VOID_M / layer.mosaic.pixel_m))
    wider = layer.window.grown(widest_px + 2)
    heights_m = np.full(wider.shape, np.nan, dtype=np.float32)
    layer.mosaic.read(wider, heights_m, to_metres)
    _interpolate_voids(heights_m, layer.mosaic.footprint(wider), widest_px)
    layer.heights_m[:] = heights_m[layer.window.within(wider)]
    return int(np.count_nonzero(holes & ~np.isnan(layer.heights_m)))


def heights_at(layers: list[StackLayer], places: Places) -> Floats:
    """Return the height of the nearest pixel to each place, from the finest layer that has one.

    The height is NaN where no layer has one.
    """
    heights_m = np.full(places.shape[1], np.nan)
    for layer in layers:
        pixels = layer.mosaic.to_pixels(layer.window.grown(1))(*coordinates_deg(places))
        cols, rows = (
            np.clip(np.nan_to_num(np.round(position)), 0, side - 1).astype(int)
            for position, side in zip(pixels, layer.framed.shape[::-1], strict=True)
        )
        heights_m = np.where(np.isnan(heights_m), layer.framed[rows, cols], heights_m)
    return heights_m


def _interpolate_voids(heights_m: NDArray[np.float32], in_files: Flags, widest_px: int) -> None:
    """Fill, in place, each hole that is narrow enough and has data round most of its rim."""
    from rasterio.fill import fillnodata
    from scipy import ndimage

    known = ~np.isnan(heights_m)
    holes, _ = ndimage.label(in_files & ~known)
    whole = Window(0, 0, *heights_m.shape[::-1])
    for label, (rows, cols) in enumerate(ndimage.find_objects(holes), start=1):
        box = Window(cols.start, rows.start, cols.stop - cols.start, rows.stop - rows.start)
        if max(box.shape) > widest_px or box.grown(1).overlap(whole) != box.grown(1):
            continue
        around = box.grown(1).within(whole)
        void = holes[around] == label
        rim = ndimage.binary_dilation(void) & ~void
        if known[around][rim].mean() >= _LEAST_RIM_SHARE:
            patch = np.where(known[around], heights_m[around], np.float32(0.0))
            patch = fillnodata(patch, known[around].astype(np.uint8), 2.0 * widest_px + 2.0)
            heights_m[around][void] = patch[void]
