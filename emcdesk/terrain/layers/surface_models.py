"""Counts clutter once where the DEM is a surface model, which already shows canopy and roofs.

The model is read as the top of the clutter, as P.1812 reads surface data in its section 3.2.2.
The ground lies beneath it by the mean height of the clutter in each pixel of the model.
Antennas stand on that ground, so an aerial in a forest is under the trees as on bare-earth data.
"""

from collections.abc import Collection

import numpy as np
from affine import Affine
from numpy.typing import NDArray
from rasterio.warp import Resampling, reproject

from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import Terrain
from emcdesk.model.settings import Settings
from emcdesk.terrain.grid import tiles_over
from emcdesk.terrain.io.formats import RasterSource, sources_in
from emcdesk.terrain.io.mosaic import Mosaic, Window
from emcdesk.terrain.io.provenance import is_surface_model
from emcdesk.terrain.layers.stack import StackLayer

_BLOCK_PIXELS = 2048  # along a side, of the finer of the DEM and the clutter
_FEWEST_BLOCK_PIXELS = 8


def surface_models(terrain: Terrain, settings: Settings) -> list[RasterSource]:
    """Return the rasters of the DEM that show clutter which another layer gives as well."""
    if settings.dem_kind == "ground" or not (terrain.clutter or terrain.buildings):
        return []
    sources = (source for file in terrain.dem for source in sources_in(file.path))
    return [each for each in sources if settings.dem_kind == "surface" or is_surface_model(each)]


def surface_model_warning(models: list[RasterSource]) -> str:
    """Return the warning that says how these rasters are read."""
    return tr(
        "The DEM ({names}) is taken as a surface model, which shows forests and towns. To count "
        "them once, the ground is put below it by the height of the clutter. Where the model shows "
        "less than that, antennas stand too low: a bare-earth DEM is better. If this is one, set "
        "{setting}.",
        names=models[0].path.name + (", …" if models[1:] else ""),
        setting=Setting("dem_kind", "ground"),
    )


def lower_to_ground(
    dem: StackLayer, models: list[RasterSource], clutter: list[StackLayer], heights_m: Floats
) -> None:
    """Lower, in place, those pixels of a DEM that come from the surface ``models``.

    ``clutter`` holds codes, the finest layer first, and ``heights_m`` the height of each code.
    No ground is lowered below sea level.
    """
    if not clutter:
        return
    fineness = min(clutter[0].mosaic.pixel_m / dem.mosaic.pixel_m, 1.0)
    side = max(int(_BLOCK_PIXELS * fineness), _FEWEST_BLOCK_PIXELS)
    for block in filter(None, map(dem.window.overlap, tiles_over(dem.window, side))):
        is_surface = _pixels_of(models, dem.mosaic, block)
        if is_surface.any():
            tops_m = dem.heights_m[block.within(dem.window)]
            clutter_m = _mean_clutter_m(dem.mosaic, block, clutter, heights_m)
            tops_m -= is_surface * np.minimum(clutter_m, np.maximum(tops_m, 0.0))


def _pixels_of(sources: Collection[RasterSource], mosaic: Mosaic, block: Window) -> Flags:
    """Return where in a block the uppermost file of a mosaic is one of ``sources``."""
    pixels = np.zeros(block.shape, dtype=bool)
    for source, extent in reversed(mosaic.files):
        if part := extent.overlap(block):
            pixels[part.within(block)] = source in sources
    return pixels


def _mean_clutter_m(
    dem: Mosaic, block: Window, clutter: list[StackLayer], heights_m: Floats
) -> NDArray[np.float32]:
    """Return the mean height of the clutter in each pixel of a block of the DEM."""
    palette_m = heights_m.astype(np.float32)
    mean_m = np.zeros(block.shape, dtype=np.float32)
    for layer in reversed(clutter):
        needed = layer.mosaic.window_over(dem.outline([block]))
        if not (window := needed and needed.overlap(layer.window)):
            continue
        layer_m = np.full(block.shape, np.nan, dtype=np.float32)
        reproject(
            palette_m.take(layer.codes(window)),
            layer_m,
            src_crs=layer.mosaic.crs.to_wkt(),
            src_transform=_transform_of(layer.mosaic, window),
            src_nodata=np.nan,
            dst_crs=dem.crs.to_wkt(),
            dst_transform=_transform_of(dem, block),
            dst_nodata=np.nan,
            resampling=Resampling.average,
        )
        np.copyto(mean_m, layer_m, where=~np.isnan(layer_m))
        palette_m[0] = np.nan  # in every layer but the lowest, code 0 lets the one beneath show
    return mean_m


def _transform_of(mosaic: Mosaic, window: Window) -> Affine:
    return mosaic.transform @ Affine.translation(window.col, window.row)
