"""Holds windows of several mosaics in one flat array, which a kernel can read."""

import math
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
    """The pixels of several layers, and the polynomials that lead from the local plane to each.

    Each layer has a blank border one pixel wide, on which every point outside the layer falls.
    """

    pixels: NDArray[Any]
    layout: NDArray[np.int64]  # for each layer: offset, width, height, degree of its polynomials
    polynomials: Floats  # layer, column or row, power of x, power of y
    per_element: int  # several small codes may share a byte
    unpacked: Floats  # the n-th code of the byte b is at b * per_element + n


class StackLayer(NamedTuple):
    """One layer of a stack, as the code that fills it sees it."""

    mosaic: Mosaic
    window: Window
    framed: NDArray[Any]  # a view of the stack's own pixels, with the blank border
    per_element: int

    @property
    def heights_m(self) -> NDArray[np.float32]:
        """A writable view of the layer's heights, without the border."""
        return self.framed[1:-1, 1:-1]

    def blocks(self) -> Iterator[Window]:
        """Yield the layer's window in parts that are small enough to read at once."""
        for block in tiles_over(self.window, _BLOCK_PIXELS):
            if part := block.overlap(self.window):
                yield part

    def codes(self, block: Window) -> NDArray[np.uint8]:
        """Return the codes of a block, one to a byte."""
        rows, cols = block.within(self.window.grown(1))
        elements, positions = np.divmod(np.arange(cols.start, cols.stop), self.per_element)
        bits = 8 // self.per_element
        shifted = self.framed[rows].take(elements, axis=1) >> (bits * positions).astype(np.uint8)
        return np.asarray(shifted & np.uint8(2**bits - 1))

    def put(self, block: Window, codes: NDArray[np.uint8]) -> None:
        """Write the codes of a block, packing them if several share a byte.

        Each block may be written only once.
        A block of zeros is skipped, because memory that is never touched costs nothing.
        """
        if not codes.any():
            return
        rows, cols = block.within(self.window.grown(1))
        for first in range(self.per_element):
            start, position = divmod(cols.start + first, self.per_element)
            shifted = codes[:, first :: self.per_element] << (position * 8 // self.per_element)
            self.framed[rows, start : start + shifted.shape[1]] |= shifted


def height_stack(plane: LocalPlane, mosaics: list[Mosaic]) -> tuple[Stack, list[StackLayer]]:
    """Allocate a stack of heights, all NaN, for the part of each mosaic under the plane."""
    stack, layers = _allocate(plane, _windows_under(plane, mosaics), np.float32, 1)
    stack.pixels.fill(np.nan)
    return stack, layers


def code_stack(
    plane: LocalPlane, mosaics: list[Mosaic], codes: int = 256
) -> tuple[Stack, list[StackLayer]]:
    """Allocate a stack of codes, all 0, for the part of each mosaic under the plane.

    ``codes`` is the number of different codes. A large stack packs several into a byte if they fit.
    """
    needed = _windows_under(plane, mosaics)
    large = sum(window.size for _, window in needed) > PACKED_ABOVE_PIXELS
    bits = 8
    if large:
        bits = next(enough for enough in (1, 2, 4, 8) if codes <= 2**enough)
    return _allocate(plane, needed, np.uint8, 8 // bits)


def _windows_under(plane: LocalPlane, mosaics: list[Mosaic]) -> list[tuple[Mosaic, Window]]:
    return [(mosaic, window) for mosaic in mosaics if (window := mosaic.window_over(plane.outline))]


def _allocate(
    plane: LocalPlane, needed: list[tuple[Mosaic, Window]], dtype: DTypeLike, per_element: int
) -> tuple[Stack, list[StackLayer]]:
    """Allocate a stack of zeros with a layer for each window, or refuse one that is too large."""
    shapes = [
        (window.height + 2, math.ceil((window.width + 2) / per_element)) for _, window in needed
    ]
    ends = np.cumsum([0, *(height * width for height, width in shapes)], dtype=object).tolist()
    what = tr("The terrain under the study has {count:,} pixels", count=ends[-1] * per_element)
    advice = tr("Use coarser terrain files or a smaller study.")
    if ends[-1] > _MOST_ELEMENTS:
        raise InputError(what + ". " + advice)
    element_bytes = 1 if dtype == np.uint8 else 12  # filling voids takes copies of the heights
    require_memory(ends[-1] * element_bytes, what, advice)
    bits = 8 // per_element
    unpacked = (np.arange(256)[:, np.newaxis] >> bits * np.arange(per_element)) % 2**bits
    stack = Stack(
        pixels=np.zeros(ends[-1], dtype),
        layout=np.zeros((len(needed), 4), dtype=np.int64),
        polynomials=np.zeros((len(needed), 2, HIGHEST_DEGREE + 1, HIGHEST_DEGREE + 1)),
        per_element=per_element,
        unpacked=unpacked.ravel().astype(float),
    )
    layers = []
    for index, ((mosaic, window), shape) in enumerate(zip(needed, shapes, strict=True)):
        degree, stack.polynomials[index] = _fit(plane, mosaic, window.grown(1))
        stack.layout[index] = ends[index] * per_element, shape[1] * per_element, shape[0], degree
        framed = stack.pixels[ends[index] : ends[index + 1]].reshape(shape)
        layers.append(
            StackLayer(mosaic=mosaic, window=window, framed=framed, per_element=per_element)
        )
    return stack, layers


def _fit(plane: LocalPlane, mosaic: Mosaic, window: Window) -> tuple[int, Floats]:
    if (fit := plane.fit(mosaic.to_pixels(window))) is None:
        raise InputError(
            tr(
                'The coordinate system "{crs}" of a terrain file is not valid over the whole '
                "study. Reproject the file, for example to WGS 84.",
                crs=mosaic.crs.name,
            )
        )
    return fit
