"""Reads ground heights from DEM files, and interpolates the voids inside them (reading P7)."""

from collections.abc import Collection
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.io.formats import DEM_DRIVERS, RasterSource, opened
from emcdesk.terrain.io.height_scale import height_scale, to_metres
from emcdesk.terrain.io.legends import legend_of, values_in
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.io.vertical import declaration_of
from emcdesk.terrain.layers.holes import patches_in
from emcdesk.terrain.layers.lookalikes import lookalike_of, picture_in, refuse_lookalike
from emcdesk.terrain.layers.stack import StackLayer

# A hole is a void if it is no wider than this and data make up most of its rim. Anything else is
# missing terrain, like the blank round a clipped DEM.
_WIDEST_VOID_PX = 256
_WIDEST_VOID_M = 10_000.0
_LEAST_RIM_SHARE = 0.6


class Reading(NamedTuple):
    """What was found while a layer of heights was read."""

    void_pixels: int  # those that were interpolated
    warnings: list[str]


class HeightReader:
    """Finds the undeclared holes for ``Mosaic.read``, and remembers them for the warnings."""

    def __init__(self) -> None:
        self._found: set[tuple[str, int, bool]] = set()

    def holes(self, source: RasterSource, window: Window, strip: Any) -> Flags | None:
        """Return the pixels of a strip of a file that are holes, or None if it has none."""
        holes = None
        for patches, pixels in patches_in(source, window, strip):
            self._found.add((source.path.name, patches.mark, patches.is_certain))
            if patches.is_certain:
                holes = pixels if holes is None else holes | pixels
        return holes

    def warnings(
        self, layer: StackLayer, datum_is_mended: Collection[RasterSource] = ()
    ) -> list[str]:
        """Return the warnings about the files of a layer that has been read."""
        sources = [source for source, _ in sources_under(layer)]
        ellipsoidal = [s for s in sources if is_ellipsoidal(s) and s not in datum_is_mended]
        return [
            *(doubt for source in sources for doubt in _doubts(source)),
            *map(_ellipsoid_text, ellipsoidal[:1]),
            *(_hole_text(*found) for found in sorted(self._found)),
        ]


def require_heights(source: RasterSource) -> None:
    """Refuse a raster that does not hold heights, or whose unit is unknown or contradictory."""
    refuse_lookalike(source)
    height_scale(source)


def height_warnings(source: RasterSource) -> list[str]:
    """Return what the user should hear of a raster of heights as soon as it is added."""
    return _doubts(source) + ([_ellipsoid_text(source)] if is_ellipsoidal(source) else [])


def is_ellipsoidal(source: RasterSource) -> bool:
    """Return whether a raster, or any file of a VRT, gives heights above the ellipsoid."""
    return any(declaration_of(file).is_ellipsoidal for file in source.files())


def looks_like_heights(source: RasterSource) -> bool:
    """Return whether a file that the user did not name can be taken for a DEM.

    Any raster of bytes fails, and so does one that would be warned of.
    The unit is not looked at: a DEM in an unknown unit must be refused, not passed over.
    """
    with opened(source) as raster:
        if raster.dtypes[0] in ("uint8", "int8"):
            return False
    if picture_in(source) or lookalike_of(source):
        return False
    return source.driver in DEM_DRIVERS or not values_in(source) or legend_of(source) != "corine"


def sources_under(layer: StackLayer) -> list[tuple[RasterSource, Window]]:
    """Return the files that give a layer its pixels, checked to hold heights."""
    files = [(source, at) for source, at in layer.mosaic.files if at.overlap(layer.window)]
    for source, _ in files:
        require_heights(source)
    return files


def read_heights(layer: StackLayer) -> Reading:
    """Fill a layer with the heights of a DEM, and interpolate its voids."""
    sources_under(layer)
    reader = HeightReader()
    layer.mosaic.read(layer.window, layer.heights_m, to_metres, reader.holes)
    warnings = reader.warnings(layer)
    holes = np.isnan(layer.heights_m) & layer.mosaic.footprint(layer.window)
    if not holes.any():
        return Reading(0, warnings)
    # Each void is seen whole, so that its heights do not depend on where the window cuts it.
    widest_px = int(min(_WIDEST_VOID_PX, _WIDEST_VOID_M / layer.mosaic.pixel_m))
    wider = layer.window.grown(widest_px + 2)
    heights_m = np.full(wider.shape, np.nan, dtype=np.float32)
    layer.mosaic.read(wider, heights_m, to_metres, reader.holes)
    _interpolate_voids(heights_m, layer.mosaic.footprint(wider), widest_px)
    layer.heights_m[:] = heights_m[layer.window.within(wider)]
    return Reading(int(np.count_nonzero(holes & ~np.isnan(layer.heights_m))), warnings)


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


def _doubts(source: RasterSource) -> list[str]:
    """Return the reasons to doubt that a raster's numbers are the heights they are taken for."""
    name = source.path.name
    doubts = []
    if found := lookalike_of(source):
        doubts.append(
            tr(
                "{path} looks like {what}, but is read as heights. Check that it is the right "
                "file.",
                path=name,
                what=found.what,
            )
        )
    declared = [declaration_of(file) for file in source.files()]
    is_unitless = all(each.unit is None and each.scale == 1.0 for each in declared)
    if declared[0].has_feet_on_the_map and is_unitless:
        doubts.append(
            tr(
                "{path} has coordinates in feet and names no unit of height. Its heights are "
                "read as metres.",
                path=name,
            )
        )
    return doubts


def _ellipsoid_text(source: RasterSource) -> str:
    return tr(
        "{path} gives heights above the ellipsoid, which lies up to 100 m from sea level. They "
        "are off by that much against the sea and against files of heights above sea level. "
        "Convert the file to a geoid, such as EGM2008.",
        path=source.path.name,
    )


def _hole_text(name: str, mark: int, is_certain: bool) -> str:
    if is_certain:
        return tr(
            "{path} has areas of exactly {value} that are ringed by cliffs. They are read as no "
            "data, although the file does not declare that.",
            path=name,
            value=mark,
        )
    return tr(
        "{path} has an area of exactly {value} that is bounded by cliffs. It is read as real "
        "heights. If it is a gap in the data, declare {value} as the file's no-data value.",
        path=name,
        value=mark,
    )
