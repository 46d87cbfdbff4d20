"""ΔN and N0 at the centre of a path, from maps in the layout of ITU's (P.1812 section 3.5)."""

from typing import NamedTuple

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import clamp
from emcdesk.simd.lanes import Lanes, floor, gather, where

MAP_ROWS, MAP_COLUMNS = 121, 241  # from 90 N to 90 S, and from 0 to 360 E
_STEP_DEG = 1.5


class Refractivity(NamedTuple):
    """Flat maps. A constant is a map with one value everywhere."""

    delta_n: Floats
    n0: Floats


@formula
def map_value(values: Floats, lat_deg: Lanes, lon_deg: Lanes) -> Lanes:
    """Bilinear."""
    row = clamp((90.0 - lat_deg) / _STEP_DEG, 0.0, MAP_ROWS - 1.000001)
    col = clamp(
        where(lon_deg < 0.0, lon_deg + 360.0, lon_deg) / _STEP_DEG, 0.0, MAP_COLUMNS - 1.000001
    )
    index, down, across = floor(row) * MAP_COLUMNS + floor(col), row - floor(row), col - floor(col)
    a, b = gather(values, index), gather(values, index + 1.0)
    c, d = gather(values, index + MAP_COLUMNS), gather(values, index + (MAP_COLUMNS + 1.0))
    upper, lower = a + across * (b - a), c + across * (d - c)
    return upper + down * (lower - upper)
