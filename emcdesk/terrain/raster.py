"""A raster of a value for each cell, stored in blocks that exist only where something was put.

All rasters together hold at most ``MEMORY_BYTES`` in memory. Further blocks go to a temporary file,
so that the size of a map is limited only by the disk.
"""

import shutil
import tempfile
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any, NamedTuple

import numpy as np
import xxhash
from numpy.typing import DTypeLike, NDArray

from emcdesk.model.errors import InputError, cause_of
from emcdesk.model.language import tr
from emcdesk.model.resources import cache_folder
from emcdesk.terrain.grid import tiles_over
from emcdesk.terrain.io.mosaic import Window

BLOCK_CELLS = 256
MEMORY_BYTES = 200_000_000

# The living rasters, among which MEMORY_BYTES is divided. They share no values.
_rasters: "weakref.WeakSet[BlockRaster]" = weakref.WeakSet()
_memory_lock = threading.Lock()


def _spill_folder() -> str:
    """Return the folder for the blocks that do not fit in memory.

    The system's temporary folder is the last resort, because it may itself lie in memory.
    """
    try:
        cache_folder().mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=cache_folder()).close()
    except OSError:
        return tempfile.gettempdir()
    return str(cache_folder())


def available_raster_bytes() -> int:
    """Return how much the rasters may take, in memory and on the disk together."""
    return MEMORY_BYTES + shutil.disk_usage(_spill_folder()).free


def _close(file: IO[bytes]) -> None:
    """Close a temporary file. What a full disk has left in its buffer is not needed."""
    with suppress(OSError):
        file.close()


class _Spilled(NamedTuple):
    """Where a block lies in the temporary file, and its checksum."""

    offset: int
    checksum: int


class BlockRaster:
    """A value for each cell of a window. A cell to which nothing was put reads as ``blank``.

    One thread may write while others read.
    """

    def __init__(self, window: Window, dtype: DTypeLike, blank: float) -> None:
        self.window = window
        self.dtype = np.dtype(dtype)
        self.blank = blank
        self.held_bytes = 0
        # For each block, its values or their place in the file.
        self._blocks: dict[Window, NDArray[Any] | _Spilled] = {}
        self._file: IO[bytes] | None = None
        self._lock = threading.Lock()
        with _memory_lock:
            _rasters.add(self)

    def put(self, window: Window, values: NDArray[Any]) -> None:
        """Copy the values of a window into the raster. No block is made for blanks alone."""
        for block in tiles_over(window, BLOCK_CELLS):
            part = block.overlap(window)
            assert part is not None
            new_values = values[part.within(window)]
            if block in self._blocks:
                block_values = self._read(block)
            elif self._is_blank(new_values):
                continue
            else:
                block_values = np.full(block.shape, self.blank, self.dtype)
            block_values[part.within(block)] = new_values
            self._write(block, block_values)

    def get(self, window: Window | None = None) -> NDArray[Any]:
        """Return a copy of the values in a window, by default in the raster's whole window."""
        window = window or self.window
        values = np.full(window.shape, self.blank, self.dtype)
        for block in tiles_over(window, BLOCK_CELLS):
            if block in self._blocks and (part := block.overlap(window)):
                values[part.within(window)] = self._read(block)[part.within(block)]
        return values

    def at(self, col: int, row: int) -> float:
        """Return the value of one cell."""
        return float(self.get(Window(col, row, 1, 1))[0, 0])

    def windows(self) -> list[Window]:
        """Return the parts of the raster's window that have a block, row by row."""
        blocks = sorted(self._blocks, key=lambda block: (block.row, block.col))
        return [part for block in blocks if (part := block.overlap(self.window))]

    def blocks(self) -> Iterator[tuple[Window, NDArray[Any]]]:
        """Yield each of ``windows`` with its values.

        The values may be a view of the raster's own memory, so the caller must not change them.
        """
        for part in self.windows():
            block = next(tiles_over(part, BLOCK_CELLS))
            yield part, self._read(block)[part.within(block)]

    def _is_blank(self, values: NDArray[Any]) -> bool:
        blank = np.isnan(values) if np.isnan(self.blank) else values == self.blank
        return bool(blank.all())

    def _read(self, block: Window) -> NDArray[Any]:
        stored = self._blocks[block]
        if not isinstance(stored, _Spilled):
            return stored
        values = np.empty(block.shape, self.dtype)
        with self._spill() as file:
            spilled = self._blocks[block]  # the writer may have stored the block again meanwhile
            assert isinstance(spilled, _Spilled)
            file.seek(spilled.offset)
            file.readinto(values.data)  # type: ignore[attr-defined]
        if xxhash.xxh3_64_intdigest(values.data) != spilled.checksum:
            message = tr(
                "{path}: a temporary file is damaged. Check the disk, and run the study again.",
                path=_spill_folder(),
            )
            raise InputError(message)
        return values

    def _write(self, block: Window, values: NDArray[Any]) -> None:
        """Store a block: in memory while there is space, otherwise in the file."""
        stored = self._blocks.get(block)
        if stored is values:
            return
        with _memory_lock:
            if (
                stored is None
                and sum(r.held_bytes for r in _rasters) + values.nbytes <= MEMORY_BYTES
            ):
                self.held_bytes += values.nbytes
                self._blocks[block] = values
                return
        with self._spill() as file:
            offset = file.seek(stored.offset) if isinstance(stored, _Spilled) else file.seek(0, 2)
            file.write(values.data)
            file.flush()
            self._blocks[block] = _Spilled(offset, xxhash.xxh3_64_intdigest(values.data))

    @contextmanager
    def _spill(self) -> Iterator[IO[bytes]]:
        """Lock the temporary file, which is made on first use, and explain its errors."""
        with self._lock:
            try:
                if self._file is None:
                    self._file = tempfile.TemporaryFile(dir=_spill_folder())  # noqa: SIM115
                    weakref.finalize(self, _close, self._file)
                yield self._file
            except OSError as error:
                cause = cause_of(error)
                message = tr(
                    "{path}: cannot be written ({cause}).", path=_spill_folder(), cause=cause
                )
                raise InputError(message) from None
