"""Windows of several mosaics in one flat array, with the way from the chart into each."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.memory import require_memory
from emcdesk.terrain.geometry.local_plane import HIGHEST_DEGREE, LocalPlane
from emcdesk.terrain.grid import tiles_over
from emcdesk.terrain.io.mosaic import Mosaic, Window

PACKED_ABOVE_PIXELS = 40_000_000  # unpacking costs a second read for each point of a profile
_MOST_ELEMENTS = 2**31 - 1  # a kernel's indices have 32 bits
_BLOCK_PIXELS = 2048


class Stack(NamedTuple):
    """Each layer has a blank border one pixel wide, on which every point outside it falls."""

    pixels: NDArray[Any]
    layout: NDArray[np.int64]  # for each layer: offset, width, height, degree of its polynomials
    polynomials: Floats  # layer, column or row, power of x, power of y
    per_element: int  # several small codes may share a byte
    unpacked: Floats  # the n-th code of the byte b is at b * per_element + n


class Layer(NamedTuple):
    mosaic: Mosaic
    window: Window
    framed: NDArray[Any]  # a view into the stack, for its maker to fill
    per_element: int

    @property
    def heights_m(self) -> NDArray[np.float32]:
        return self.framed[1:-1, 1:-1]

    def blocks(self) -> Iterator[Window]:
        for block in tiles_over(self.window, _BLOCK_PIXELS):
            if part := block.overlap(self.window):
                yield part

    def put(self, block: Window, codes: NDArray[np.uint8]) -> None:
        """Once for each block. Memory that holds only zeros is never touched, and costs nothing."""
        if not codes.any():
            return
        rows, cols = block.within(self.window.grown(1))
        for first in range(self.per_element):
            start, place = divmod(cols.start + first, self.per_element)
            some = codes[:, first :: self.per_element] << (place * 8 // self.per_element)
            self.framed[rows, start : start + some.shape[1]] |= some


def height_stack(chart: LocalPlane, mosaics: list[Mosaic]) -> tuple[Stack, list[Layer]]:
    """Room for the part of each mosaic that lies under the chart, filled with NaN."""
    stack, layers = _stack(chart, _under(chart, mosaics), np.float32, 1)
    stack.pixels.fill(np.nan)
    return stack, layers


def code_stack(
    chart: LocalPlane, mosaics: list[Mosaic], codes: int = 256
) -> tuple[Stack, list[Layer]]:
    """The same for so many different codes, filled with 0."""
    needed = _under(chart, mosaics)
    large = sum(window.size for _, window in needed) > PACKED_ABOVE_PIXELS
    bits = next(bits for bits in (1, 2, 4, 8) if codes <= 2**bits) if large else 8
    return _stack(chart, needed, np.uint8, 8 // bits)


def _under(chart: LocalPlane, mosaics: list[Mosaic]) -> list[tuple[Mosaic, Window]]:
    return [(m, window) for m in mosaics if (window := m.window_over(chart.outline))]


def _stack(
    chart: LocalPlane, needed: list[tuple[Mosaic, Window]], dtype: DTypeLike, per_element: int
) -> tuple[Stack, list[Layer]]:
    shapes = [(w.height + 2, -(-(w.width + 2) // per_element)) for _, w in needed]
    ends = np.cumsum([0, *(height * width for height, width in shapes)], dtype=object).tolist()
    what = tr("The terrain under the study has {count:,} pixels", count=ends[-1] * per_element)
    advice = tr("Use coarser terrain files or a smaller study.")
    if ends[-1] > _MOST_ELEMENTS:
        raise InputError(f"{what}. {advice}")
    require_memory(ends[-1] * (1 if dtype == np.uint8 else 12), what, advice)  # voids need copies
    bits = 8 // per_element
    unpacked = (np.arange(256)[:, np.newaxis] >> bits * np.arange(per_element)) % 2**bits
    stack = Stack(
        np.zeros(ends[-1], dtype),
        np.zeros((len(needed), 4), dtype=np.int64),
        np.zeros((len(needed), 2, HIGHEST_DEGREE + 1, HIGHEST_DEGREE + 1)),
        per_element,
        unpacked.ravel().astype(float),
    )
    layers = []
    for index, ((mosaic, window), shape) in enumerate(zip(needed, shapes, strict=True)):
        degree, stack.polynomials[index] = _fit(chart, mosaic, window.grown(1))
        stack.layout[index] = ends[index] * per_element, shape[1] * per_element, shape[0], degree
        framed = stack.pixels[ends[index] : ends[index + 1]].reshape(shape)
        layers.append(Layer(mosaic, window, framed, per_element))
    return stack, layers


def _fit(chart: LocalPlane, mosaic: Mosaic, window: Window) -> tuple[int, Floats]:
    if (fit := chart.fit(mosaic.to_pixels(window))) is None:
        raise InputError(
            tr(
                'The coordinate system "{crs}" of a terrain file is not valid over the whole '
                "study. Reproject the file, for example to WGS 84.",
                crs=mosaic.crs.name,
            )
        )
    return fit
