"""Terrain and result layers as RGBA pixels."""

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
_LOWLAND, _HIGHLAND = np.array([246, 244, 236]), np.array([226, 217, 200])
_SEA, _MISSING = (196, 216, 236), (255, 255, 255)
_SUN = np.array([-0.5, -0.5, 0.707])  # east, south, up: it stands in the north-west


def shaded_relief(backdrop: Backdrop) -> Pixels:
    """Pale, so that a result shows on it; slopes are exaggerated to suit the land."""
    known = ~np.isnan(backdrop.ground_m)
    pixels = np.full((*known.shape, 4), (*_MISSING, 0), dtype=np.uint8)
    if not known.any() or min(known.shape) < 2:
        return pixels
    south, east = np.nan_to_num(np.gradient(backdrop.ground_m, backdrop.grid.step_m))
    stretch = np.clip(0.45 / max(np.percentile(np.hypot(east, south)[known], 95), 1e-6), 0.7, 6.0)
    east, south = stretch * east, stretch * south
    light = (_SUN[2] - _SUN[0] * east - _SUN[1] * south) / np.sqrt(1.0 + east**2 + south**2)
    brightness = np.clip(0.93 + 0.7 * (light - _SUN[2]), 0.35, 1.04) * (
        1 - 0.1 * backdrop.cluttered
    )
    low_m, high_m = np.nanmin(backdrop.ground_m), np.nanmax(backdrop.ground_m)
    height = np.nan_to_num((backdrop.ground_m - low_m) / max(high_m - low_m, 1.0))[..., np.newaxis]
    colour = (_LOWLAND + height * (_HIGHLAND - _LOWLAND)) * brightness[..., np.newaxis]
    pixels[..., :3] = np.where(backdrop.sea[..., np.newaxis], _SEA, np.minimum(colour, 255))
    pixels[..., 3] = 255 * known
    return pixels


def reduction_for(cells_per_pixel: float) -> int:
    """The least power of two, up to a block, that makes a square at least a pixel wide."""
    return min(1 << max(math.ceil(math.log2(cells_per_pixel)), 0), BLOCK_CELLS)


def painted(
    theme: Theme, layers: Layers, factor: int, within: Window | None = None
) -> tuple[Window, Pixels]:
    """Squares of ``factor`` cells, each in the colour of its gravest cell.

    So a single failing cell stays visible. The window that is returned counts squares.
    """
    palette = np.array([(0, 0, 0, 0), *(colour for colour, _ in theme.keys)], dtype=np.uint8)
    window, ranks = ranked(theme, layers, factor, within)
    return window, palette[ranks]


def ranked(
    theme: Theme, layers: Layers, factor: int, within: Window | None = None
) -> tuple[Window, NDArray[np.uint8]]:
    """The same squares, each as the number of its class."""
    whole = (within or layers[Layer.STATUS].window).coarsened(factor)
    ranks = np.zeros(whole.shape, dtype=np.uint8)
    for window in {window for raster in layers.values() for window in raster.windows()}:
        if part := window.coarsened(factor).overlap(whole):
            cells = theme.classify(layers, Window(*(factor * n for n in part)))
            squares = cells.reshape(part.height, factor, -1).max(axis=1)
            ranks[part.within(whole)] = squares.reshape(*part.shape, factor).max(axis=2)
    return whole, ranks
