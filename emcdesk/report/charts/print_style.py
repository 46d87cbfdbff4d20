"""Turns the relief and a theme into printed pixels.

A map must be readable in black and white. So passes are pale, while each kind of failure is solid,
with a dark edge and a hatching of its own.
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
_PASS_OPACITY = 0.36
_EDGE_SHADE = 0.6
_HATCH_PERIOD_PX = 14
_UNHATCHED_RIM_PX = 3  # lets a small patch keep its colour
_BIN_MM = 3.0  # failures are counted in bins of this side, to find the isolated ones
_BINS_PER_ROW = 10_000  # more than any sheet has, so that one integer names a bin
_LARGEST_SPECK_MM2 = 0.5


def _hatchings() -> list[NDArray[np.bool_]]:
    """Return one tile of each pattern: dots for missing data, then the lines for failures."""
    y, x = np.indices((_HATCH_PERIOD_PX, _HATCH_PERIOD_PX))
    rising = (x + y) % _HATCH_PERIOD_PX < 3
    falling = (x - y) % _HATCH_PERIOD_PX < 3
    return [(x < 4) & (y < 4), rising, falling, rising | falling, x < 2, (x < 2) | (y < 2)]


class PrintStyle:
    """The colour, the hatching and the edge with which each class of a theme is printed."""

    def __init__(self, theme: Theme) -> None:
        count = len(theme.keys)
        dots, *line_patterns = _hatchings()
        self.first_failing = count - theme.failing + 1  # a rank
        self._hatched = np.zeros((count + 1, _HATCH_PERIOD_PX, _HATCH_PERIOD_PX), dtype=np.uint8)
        self._palette = np.zeros((count + 1, 3, 4), dtype=np.uint8)  # plain, hatch, edge
        for rank, ((*rgb, alpha), _) in enumerate(theme.keys, start=1):
            opacity = min(alpha / 255, _PASS_OPACITY if theme.failing else RESULT_OPACITY)
            if rank >= self.first_failing:
                opacity = 1.0
                self._hatched[rank] = line_patterns[
                    (rank - self.first_failing) % len(line_patterns)
                ]
            elif rank == theme.no_data_rank:
                self._hatched[rank] = dots
            is_dark = opacity == 1.0 and np.dot(rgb, (0.3, 0.59, 0.11)) < 110
            hatch_rgb = (255, 225, 215) if is_dark else (50, 25, 20)
            edge_rgb = np.multiply(rgb, _EDGE_SHADE)
            self._palette[rank] = (*rgb, round(255 * opacity)), (*hatch_rgb, 255), (*edge_rgb, 255)

    def over(self, ground: Image.Image, ranks: NDArray[np.uint8]) -> Image.Image:
        """Return a copy of the ground with the classes printed on it, a rank to a pixel."""
        rows, cols = (np.arange(n) % _HATCH_PERIOD_PX for n in ranks.shape)
        on_hatch = self._hatched[ranks, rows[:, np.newaxis], cols]
        failing = ranks >= self.first_failing
        interior = failing.copy()
        for axis, side in product((0, 1), (-1, 1)):
            on_hatch &= ranks == np.roll(ranks, side * _UNHATCHED_RIM_PX, axis)
            interior &= np.roll(failing, side, axis)
        variants = np.where(failing & ~interior, np.uint8(2), on_hatch)  # 0 plain, 1 hatch, 2 edge
        layer = Image.fromarray(3 * ranks + variants)
        layer.putpalette(self._palette.tobytes(), "RGBA")
        layer = layer.convert("RGBA")
        printed = ground.copy()
        printed.paste(layer, mask=layer)
        return printed

    def swatch(self, rank: int, box: Box) -> Image.Image:
        """Return a sample of one class for the legend, of the size of the box."""
        ground = Image.new("RGB", pixel_size(box), PLAIN_GROUND)
        return self.over(ground, np.full(ground.size[::-1], rank, dtype=np.uint8))


def relief_in(frame: Frame, backdrop: Backdrop, relief: Pixels) -> Image.Image:
    """Return the faded relief within a frame, white where there is no terrain.

    The backdrop must cover the whole frame.
    """
    to_pixels = ~backdrop.grid.transform(backdrop.window)
    ground = frame.ground_m
    left, top = to_pixels @ (ground.left, ground.top)
    right, bottom = to_pixels @ (ground.right, ground.bottom)
    faded = 255 - (255 - relief[..., :3]) * (relief[..., 3:] / np.float32(255 / 0.7))
    image = Image.fromarray(faded.astype(np.uint8))
    return image.resize(
        pixel_size(frame.box), Image.Resampling.BILINEAR, (left, top, right, bottom)
    )


class Squares:
    """A theme within a frame, in squares large enough to see.

    Each square has the class of its worst cell. ``factor`` is its side in cells.
    """

    def __init__(self, frame: Frame, theme: Theme, layers: Layers) -> None:
        self._frame = frame
        self.factor = reduction_for(_SMALLEST_SQUARE_MM * frame.m_per_mm / frame.grid.step_m)
        self._grid = frame.grid.coarsened(self.factor)
        visible = frame.grid.window_over(shapely.box(*frame.ground_m))
        self._window, self._ranks = ranked(theme, layers, self.factor, visible)

    def pixels(self) -> NDArray[np.uint8]:
        """Return the rank at each pixel of the frame."""
        ground = self._frame.ground_m
        width, height = pixel_size(self._frame.box)
        east_m = ground.left + (np.arange(width) + 0.5) * ground.width / width
        north_m = ground.top - (np.arange(height) + 0.5) * ground.height / height
        cols = (east_m // self._grid.step_m).astype(int) - self._window.col
        rows = (-north_m // self._grid.step_m).astype(int) - self._window.row
        return np.asarray(self._ranks.take(rows, 0, mode="clip").take(cols, 1, mode="clip"))

    def specks(self, from_rank: int) -> list[Floats]:
        """Return the places on paper of small, isolated patches, which an eye might miss.

        Only the classes from ``from_rank`` up count.
        """
        square_mm = self._grid.step_m / self._frame.m_per_mm
        rows, cols = np.nonzero(self._ranks >= from_rank)
        places_m = self._grid.centres_m(self._window.col + cols, self._window.row + rows)
        places = self._frame.on_paper(np.column_stack(places_m))
        bins = (places // _BIN_MM).astype(int) @ (1, _BINS_PER_ROW)
        filled_bins, first, counts = np.unique(bins, return_index=True, return_counts=True)
        count_in = dict(zip(filled_bins.tolist(), counts.tolist(), strict=True))
        neighbour_steps = [
            east + _BINS_PER_ROW * north for east in (-1, 0, 1) for north in (-1, 0, 1)
        ]
        counts_nearby = np.array(
            [
                sum(count_in.get(bin_number + step, 0) for step in neighbour_steps)
                for bin_number in count_in
            ]
        )
        specks: list[Floats] = []
        for place in places[first[counts_nearby * square_mm**2 <= _LARGEST_SPECK_MM2]]:
            is_apart = all(math.dist(place, other) > 1.2 for other in specks)
            if is_apart and self._frame.box.holds(*place):
                specks.append(place)
        return specks
