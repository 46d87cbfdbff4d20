"""Blocks of spectrum and the gaps between them."""

from typing import NamedTuple


class Block(NamedTuple):
    """A block of spectrum: a TV channel, or one direction of a mobile carrier."""

    centre_mhz: float
    width_mhz: float

    def gap_mhz(self, other: "Block") -> float:
        """Return the gap between the nearest edges, to the hertz; 0 if the two touch or overlap."""
        apart_mhz = abs(self.centre_mhz - other.centre_mhz)
        return max(round(apart_mhz - (self.width_mhz + other.width_mhz) / 2.0, 6), 0.0)


def tv_channel(number: int) -> Block:
    """Return the block of a TV channel of bands IV and V, numbered from 21 to 69."""
    return Block(306.0 + 8.0 * number, 8.0)
