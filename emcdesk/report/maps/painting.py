"""Paints terrain and the layers of a result as RGBA pixels."""

import math

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.ground.backdrop import Backdrop
from emcdesk.files.project.result import Layers
from emcdesk.model.layers import Layer
from emcdesk.report.maps.themes import Theme
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import BLOCK_CELLS

Pixels = NDArray[np.uint8]

RESULT_OPACITY = 0.8
_LOWLAND_RGB = np.array([246, 244, 236])
_HIGHLAND_RGB = np.array([226, 217, 200])
_SEA_RGB = (196, 216, 236)
_MISSING_RGB = (255, 255, 255)
_SUN = np.array([-0.5, -0.5, 0.707])  # east, south, up; the sun stands in the north-west


def shaded_relief(backdrop: Backdrop) -> Pixels:
    """Return the terrain as a shaded relief, transparent where there is none.

    It is pale, so that a result shows on it.
    Slopes are scaled to suit the land, so that a plain shows as well as mountains do.
    """
    known = ~np.isnan(backdrop.ground_m)
    pixels = np.full((*known.shape, 4), (*_MISSING_RGB, 0), dtype=np.uint8)
    if not known.any() or min(known.shape) < 2:
        return pixels
    slope_south, slope_east = np.nan_to_num(np.gradient(backdrop.ground_m, backdrop.grid.step_m))
    steep_slope = np.percentile(np.hypot(slope_east, slope_south)[known], 95)
    stretch = np.clip(0.45 / max(steep_slope, 1e-6), 0.7, 6.0)
    slope_east = stretch * slope_east
    slope_south = stretch * slope_south
    light = (_SUN[2] - _SUN[0] * slope_east - _SUN[1] * slope_south) / np.sqrt(
        1.0 + slope_east**2 + slope_south**2
    )
    clutter_shade = 1 - 0.1 * backdrop.cluttered
    brightness = np.clip(0.93 + 0.7 * (light - _SUN[2]), 0.35, 1.04) * clutter_shade
    low_m = np.nanmin(backdrop.ground_m)
    high_m = np.nanmax(backdrop.ground_m)
    relative_height = np.nan_to_num((backdrop.ground_m - low_m) / max(high_m - low_m, 1.0))[
        ..., np.newaxis
    ]
    colour = (_LOWLAND_RGB + relative_height * (_HIGHLAND_RGB - _LOWLAND_RGB)) * brightness[
        ..., np.newaxis
    ]
    pixels[..., :3] = np.where(backdrop.sea[..., np.newaxis], _SEA_RGB, np.minimum(colour, 255))
    pixels[..., 3] = 255 * known
    return pixels


def reduction_for(cells_per_pixel: float) -> int:
    """Return how many cells to a side make a square that is at least a pixel wide.

    It is the least such power of two, but no more than the side of a block.
    """
    return min(1 << max(math.ceil(math.log2(cells_per_pixel)), 0), BLOCK_CELLS)


def painted(
    theme: Theme, layers: Layers, factor: int, within: Window | None = None
) -> tuple[Window, Pixels]:
    """Return a window of squares, ``factor`` cells to a side, and the colour of each square.

    A square takes the colour of its worst cell, so a single failing cell stays visible.
    The window that is returned counts squares, not cells.
    """
    palette = np.array([(0, 0, 0, 0), *(colour for colour, _ in theme.keys)], dtype=np.uint8)
    window, ranks = ranked(theme, layers, factor, within)
    return window, palette[ranks]


def ranked(
    theme: Theme, layers: Layers, factor: int, within: Window | None = None
) -> tuple[Window, NDArray[np.uint8]]:
    """Return the same squares as ``painted``, each as the rank of its class in the theme."""
    whole = (within or layers[Layer.STATUS].window).coarsened(factor)
    ranks = np.zeros(whole.shape, dtype=np.uint8)
    for window in {window for raster in layers.values() for window in raster.windows()}:
        if part := window.coarsened(factor).overlap(whole):
            cells = theme.classify(layers, Window(*(factor * n for n in part)))
            squares = cells.reshape(part.height, factor, -1).max(axis=1)
            ranks[part.within(whole)] = squares.reshape(*part.shape, factor).max(axis=2)
    return whole, ranks
