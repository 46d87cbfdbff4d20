"""Relief and a theme as printed pixels.

For print in black and white, failures are solid, with a dark edge and each with a hatching of its
own, while passes are pale.
"""

import math
from itertools import product

import numpy as np
import shapely
from numpy.typing import NDArray
from PIL import Image

from emcdesk.engine.ground.backdrop import Backdrop
from emcdesk.files.project.result import Layers
from emcdesk.model.arrays import Floats
from emcdesk.report.charts.frame import Frame
from emcdesk.report.charts.sheet import Box, pixel_size
from emcdesk.report.maps.painting import RESULT_OPACITY, Pixels, ranked, reduction_for
from emcdesk.report.maps.themes import Theme

PLAIN_GROUND = (238, 235, 227)
_SMALLEST_SQUARE_MM = 0.24
_PALE = 0.36
_EDGE_SHADE = 0.6
_PERIOD = 14  # of a hatching, in pixels
_RIM = 3  # of a patch is not hatched, so that a small one keeps its colour
_LONELY_MM = 3.0
_SPECK_MM2 = 0.5


def _hatchings() -> list[NDArray[np.bool_]]:
    y, x = np.indices((_PERIOD, _PERIOD))
    rising, falling = (x + y) % _PERIOD < 3, (x - y) % _PERIOD < 3
    return [(x < 4) & (y < 4), rising, falling, rising | falling, x < 2, (x < 2) | (y < 2)]


class PrintStyle:
    """How each class of a theme is printed."""

    def __init__(self, theme: Theme) -> None:
        count, (dots, *lines) = len(theme.keys), _hatchings()
        self.first_failing = count - theme.failing + 1
        self._hatched = np.zeros((count + 1, _PERIOD, _PERIOD), dtype=np.uint8)
        self._palette = np.zeros((count + 1, 3, 4), dtype=np.uint8)  # plain, hatch, edge
        for rank, ((*rgb, alpha), _) in enumerate(theme.keys, start=1):
            opacity = min(alpha / 255, _PALE if theme.failing else RESULT_OPACITY)
            if rank >= self.first_failing:
                opacity, self._hatched[rank] = 1.0, lines[(rank - self.first_failing) % len(lines)]
            elif rank == theme.no_data_rank:
                self._hatched[rank] = dots
            is_dark = opacity == 1.0 and np.dot(rgb, (0.3, 0.59, 0.11)) < 110
            line = (255, 225, 215) if is_dark else (50, 25, 20)
            edge = np.multiply(rgb, _EDGE_SHADE)
            self._palette[rank] = (*rgb, round(255 * opacity)), (*line, 255), (*edge, 255)

    def over(self, ground: Image.Image, ranks: NDArray[np.uint8]) -> Image.Image:
        rows, cols = (np.arange(n) % _PERIOD for n in ranks.shape)
        on_line = self._hatched[ranks, rows[:, np.newaxis], cols]
        failing = ranks >= self.first_failing
        within = failing.copy()
        for axis, side in product((0, 1), (-1, 1)):
            on_line &= ranks == np.roll(ranks, side * _RIM, axis)
            within &= np.roll(failing, side, axis)
        layer = Image.fromarray(3 * ranks + np.where(failing & ~within, np.uint8(2), on_line))
        layer.putpalette(self._palette.tobytes(), "RGBA")
        layer = layer.convert("RGBA")
        printed = ground.copy()
        printed.paste(layer, mask=layer)
        return printed

    def swatch(self, rank: int, box: Box) -> Image.Image:
        ground = Image.new("RGB", pixel_size(box), PLAIN_GROUND)
        return self.over(ground, np.full(ground.size[::-1], rank, dtype=np.uint8))


def relief_in(frame: Frame, backdrop: Backdrop, relief: Pixels) -> Image.Image:
    """White where there is no terrain. The backdrop must hold the frame."""
    to_pixels, ground = ~backdrop.grid.transform(backdrop.window), frame.ground_m
    corners = *(to_pixels @ (ground.left, ground.top)), *(to_pixels @ (ground.right, ground.bottom))
    faded = 255 - (255 - relief[..., :3]) * (relief[..., 3:] / np.float32(255 / 0.7))
    image = Image.fromarray(faded.astype(np.uint8))
    return image.resize(pixel_size(frame.box), Image.Resampling.BILINEAR, corners)


class Squares:
    """A theme in a frame, in squares large enough to see, each with its gravest cell's class."""

    def __init__(self, frame: Frame, theme: Theme, layers: Layers) -> None:
        self._frame = frame
        self.factor = reduction_for(_SMALLEST_SQUARE_MM * frame.m_per_mm / frame.grid.step_m)
        self._grid = frame.grid.coarsened(self.factor)
        seen = frame.grid.window_over(shapely.box(*frame.ground_m))
        self._window, self._ranks = ranked(theme, layers, self.factor, seen)

    def pixels(self) -> NDArray[np.uint8]:
        ground, (width, height) = self._frame.ground_m, pixel_size(self._frame.box)
        east_m = ground.left + (np.arange(width) + 0.5) * ground.width / width
        north_m = ground.top - (np.arange(height) + 0.5) * ground.height / height
        cols = (east_m // self._grid.step_m).astype(int) - self._window.col
        rows = (-north_m // self._grid.step_m).astype(int) - self._window.row
        return np.asarray(self._ranks.take(rows, 0, mode="clip").take(cols, 1, mode="clip"))

    def specks(self, from_rank: int) -> list[Floats]:
        """On the paper, the small and lonely patches of failure, which an eye might miss."""
        square_mm = self._grid.step_m / self._frame.m_per_mm
        rows, cols = np.nonzero(self._ranks >= from_rank)
        places_m = self._grid.centres_m(self._window.col + cols, self._window.row + rows)
        places = self._frame.on_paper(np.column_stack(places_m))
        bins = (places // _LONELY_MM).astype(int) @ (1, 10_000)
        filled, first, counts = np.unique(bins, return_index=True, return_counts=True)
        count_in = dict(zip(filled.tolist(), counts.tolist(), strict=True))
        around = [east + 10_000 * north for east in (-1, 0, 1) for north in (-1, 0, 1)]
        near = np.array([sum(count_in.get(n + step, 0) for step in around) for n in count_in])
        ringed: list[Floats] = []
        for place in places[first[near * square_mm**2 <= _SPECK_MM2]]:
            if self._frame.box.holds(*place) and all(math.dist(place, p) > 1.2 for p in ringed):
                ringed.append(place)
        return ringed
