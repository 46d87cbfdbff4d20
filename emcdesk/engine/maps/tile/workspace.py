"""What the tiles of one study reuse: the row indices, and the memory that holds the rows."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.tile.rows import RowIndex
from emcdesk.gkrch.coverage import TvReceiver
from emcdesk.gkrch.expertise import Expertise


class TileWorkspace:
    """Lends memory and row indices to the tiles of one expertise, on any number of threads."""

    def __init__(self) -> None:
        self._idle_buffers: list[NDArray[np.uint8]] = []
        self._row_index_by_height: dict[float, RowIndex] = {}

    @contextmanager
    def borrow_buffer(self, size_bytes: int) -> Iterator[NDArray[np.uint8]]:
        """Lend memory that nobody else uses until the ``with`` block ends.

        It holds whatever its last borrower left in it.
        Memory is reused because fresh pages cost as much as reading the cache into them.
        """
        buffer = self._take_idle_buffer(size_bytes)
        if buffer is None:
            buffer = np.empty(size_bytes, dtype=np.uint8)
        try:
            yield buffer[:size_bytes]
        finally:
            self._idle_buffers.append(buffer)

    def _take_idle_buffer(self, size_bytes: int) -> NDArray[np.uint8] | None:
        """Return the buffer that came back last. One that is too small is freed instead."""
        try:
            buffer = self._idle_buffers.pop()  # atomic, so two threads never get the same one
        except IndexError:
            return None
        return buffer if len(buffer) >= size_bytes else None

    def row_index(self, expertise: Expertise, receiver: TvReceiver) -> RowIndex:
        """Return the index that serves all services with aerials at this receiver's height."""
        height_m = receiver.height_m
        if height_m not in self._row_index_by_height:
            beams = {
                beam
                for check in expertise.tv_checks
                if check.service.receiver.height_m == height_m
                for beam in (check.in_band, check.overloads_by_beam)
            }
            index = RowIndex(expertise.sectors, expertise.zones, receiver, beams)
            self._row_index_by_height[height_m] = index
        return self._row_index_by_height[height_m]
