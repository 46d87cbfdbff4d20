"""A value for each cell of a window, held in blocks that exist only where something was put."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from emcdesk.terrain.grid import tiles_over
from emcdesk.terrain.mosaic import Window

BLOCK_CELLS = 256


class Raster:
    def __init__(self, window: Window, dtype: DTypeLike, blank: float) -> None:
        self.window = window
        self.dtype = np.dtype(dtype)
        self.blank = blank
        self._blocks: dict[Window, NDArray[Any]] = {}

    def put(self, window: Window, values: NDArray[Any]) -> None:
        for block in tiles_over(window, BLOCK_CELLS):
            part = block.overlap(window)
            assert part is not None
            given = values[part.within(window)]
            if block not in self._blocks:
                if (np.isnan(given) if np.isnan(self.blank) else given == self.blank).all():
                    continue
                self._blocks[block] = np.full(block.shape, self.blank, self.dtype)
            self._blocks[block][part.within(block)] = given

    def get(self, window: Window | None = None) -> NDArray[Any]:
        """The values of a window, by default the whole one."""
        window = window or self.window
        values = np.full(window.shape, self.blank, self.dtype)
        for block in tiles_over(window, BLOCK_CELLS):
            if block in self._blocks and (part := block.overlap(window)):
                values[part.within(window)] = self._blocks[block][part.within(block)]
        return values

    def at(self, col: int, row: int) -> float:
        return float(self.get(Window(col, row, 1, 1))[0, 0])

    def blocks(self) -> Iterator[tuple[Window, NDArray[Any]]]:
        """The parts of the window that hold something, in a fixed order."""
        for block in sorted(self._blocks, key=lambda block: (block.row, block.col)):
            if part := block.overlap(self.window):
                yield part, self._blocks[block][part.within(block)]
