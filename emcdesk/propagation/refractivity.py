"""ΔN and N0 at the centre of a path, from maps in the layout of ITU's (P.1812 section 3.5)."""

from typing import NamedTuple

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import clamp
from emcdesk.simd.lanes import Lanes, floor, gather, where

MAP_ROWS = 121  # from 90 N to 90 S, and from 0 to 360 E
MAP_COLUMNS = 241
_STEP_DEG = 1.5


class Refractivity(NamedTuple):
    """The world maps of ΔN and N0, each flattened row by row.

    A constant is a map with one value everywhere.
    """

    delta_n: Floats
    n0: Floats


@formula
def map_value(values: Floats, lat_deg: Lanes, lon_deg: Lanes) -> Lanes:
    """Return the value of a map at a place, by bilinear interpolation."""
    row = clamp((90.0 - lat_deg) / _STEP_DEG, 0.0, MAP_ROWS - 1.000001)
    col = clamp(
        where(lon_deg < 0.0, lon_deg + 360.0, lon_deg) / _STEP_DEG, 0.0, MAP_COLUMNS - 1.000001
    )
    index = floor(row) * MAP_COLUMNS + floor(col)
    down = row - floor(row)
    across = col - floor(col)
    upper_left = gather(values, index)
    upper_right = gather(values, index + 1.0)
    lower_left = gather(values, index + MAP_COLUMNS)
    lower_right = gather(values, index + (MAP_COLUMNS + 1.0))
    upper = upper_left + across * (upper_right - upper_left)
    lower = lower_left + across * (lower_right - lower_left)
    return upper + down * (lower - upper)
