"""A value for each cell of a window, held in blocks that exist only where something was put.

All rasters together keep a fixed amount in memory. Further blocks go to a temporary file, so that
a map is limited by the disk.
"""

import shutil
import tempfile
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from emcdesk.model.errors import InputError, cause_of
from emcdesk.model.language import tr
from emcdesk.model.resources import cache_folder
from emcdesk.terrain.grid import tiles_over
from emcdesk.terrain.io.mosaic import Window

BLOCK_CELLS = 256
MEMORY_BYTES = 200_000_000

_rasters: "weakref.WeakSet[Raster]" = weakref.WeakSet()
_counting = threading.Lock()


def _spill_folder() -> str:
    """Not the system's temporary folder if that can be helped: it may itself lie in memory."""
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache_folder()).close()
    except OSError:
        return tempfile.gettempdir()
    return str(cache_folder())


def room_for_rasters_bytes() -> int:
    return MEMORY_BYTES + shutil.disk_usage(_spill_folder()).free


class Raster:
    """One thread may write while others read."""

    def __init__(self, window: Window, dtype: DTypeLike, blank: float) -> None:
        self.window = window
        self.dtype = np.dtype(dtype)
        self.blank = blank
        self.held_bytes = 0
        self._blocks: dict[
            Window, NDArray[Any] | int
        ] = {}  # the values, or their place in the file
        self._file: IO[bytes] | None = None
        self._lock = threading.Lock()
        with _counting:
            _rasters.add(self)

    def put(self, window: Window, values: NDArray[Any]) -> None:
        for block in tiles_over(window, BLOCK_CELLS):
            part = block.overlap(window)
            assert part is not None
            given = values[part.within(window)]
            if block in self._blocks:
                whole = self._read(block)
            elif (np.isnan(given) if np.isnan(self.blank) else given == self.blank).all():
                continue
            else:
                whole = np.full(block.shape, self.blank, self.dtype)
            whole[part.within(block)] = given
            self._write(block, whole)

    def get(self, window: Window | None = None) -> NDArray[Any]:
        """The values of a window, by default the whole one."""
        window = window or self.window
        values = np.full(window.shape, self.blank, self.dtype)
        for block in tiles_over(window, BLOCK_CELLS):
            if block in self._blocks and (part := block.overlap(window)):
                values[part.within(window)] = self._read(block)[part.within(block)]
        return values

    def at(self, col: int, row: int) -> float:
        return float(self.get(Window(col, row, 1, 1))[0, 0])

    def windows(self) -> list[Window]:
        """The parts of the window that hold something, in a fixed order."""
        blocks = sorted(self._blocks, key=lambda block: (block.row, block.col))
        return [part for block in blocks if (part := block.overlap(self.window))]

    def blocks(self) -> Iterator[tuple[Window, NDArray[Any]]]:
        for part in self.windows():
            block = next(tiles_over(part, BLOCK_CELLS))
            yield part, self._read(block)[part.within(block)]

    def _read(self, block: Window) -> NDArray[Any]:
        if not isinstance(held := self._blocks[block], int):
            return held
        values = np.empty(block.shape, self.dtype)
        with self._spill() as file:
            file.seek(held)
            file.readinto(values.data)  # type: ignore[attr-defined]
        return values

    def _write(self, block: Window, values: NDArray[Any]) -> None:
        held = self._blocks.get(block)
        if held is values:
            return
        with _counting:
            if held is None and sum(r.held_bytes for r in _rasters) + values.nbytes <= MEMORY_BYTES:
                self.held_bytes += values.nbytes
                self._blocks[block] = values
                return
        with self._spill() as file:
            place = file.seek(held) if isinstance(held, int) else file.seek(0, 2)
            file.write(values.data)
            file.flush()
            self._blocks[block] = place

    @contextmanager
    def _spill(self) -> Iterator[IO[bytes]]:
        with self._lock:
            try:
                if self._file is None:
                    self._file = tempfile.TemporaryFile(dir=_spill_folder())  # noqa: SIM115
                    weakref.finalize(self, self._file.close)
                yield self._file
            except OSError as error:
                cause = cause_of(error)
                message = tr(
                    "{path}: cannot be written ({cause}).", path=_spill_folder(), cause=cause
                )
                raise InputError(message) from None
