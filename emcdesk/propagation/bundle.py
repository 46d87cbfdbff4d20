"""The terrain profiles of LANES paths, laid side by side for the loss models to walk along.

The profiles have equally many points, at the same shares of their lengths. Whatever depends on the
share alone is therefore computed once, in ``spacing``. That includes every division and square root
that a walk needs.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.lanes import LANES, Lanes, aligned_zeros, load

# Radio-climatic zones B, A1 and A2 of P.1812 Table 3, with the codes of ITU's validation files.
SEA = 1.0
COASTAL = 3.0
INLAND = 4.0

# The columns of ``spacing``, for a point at the share t of the way.
T = 0
REST = 1  # 1 - t
FROM_TX = 2  # 1/t
FROM_RX = 3  # 1/(1 - t)
FRESNEL = 4  # 1/sqrt(t (1 - t))
HUMP = 5  # sqrt(t (1 - t))
AREA = 6  # the weight of its height in v1 of P.1812 (83), for a length of 1
MOMENT = 7  # the same in v2 of (84)


class Profiles(NamedTuple):
    """The profiles of LANES paths, with a row for each point and a column for each path.

    The first row is at the transmitter.
    Every call of the tracer allocates its own, so no two callers share the scratch arrays.
    """

    ground_m: NDArray[np.float64]
    clutter_m: NDArray[np.float64]
    zone: NDArray[np.float64]
    scratch: NDArray[np.float64]  # three arrays like ``zone``, for the code that fills the profiles
    length_km: NDArray[np.float64]
    spacing: NDArray[np.float64]
    pixels: NDArray[np.int32]  # scratch for raster indices, shaped like ``zone``


def blank_profiles(points: int) -> Profiles:
    """Allocate profiles of so many points: flat, inland and without clutter."""
    columns, scratch = aligned_zeros(2, 3, points, LANES)
    ground_m, clutter_m, zone = columns
    zone[:] = INLAND
    return Profiles(
        ground_m=ground_m,
        clutter_m=clutter_m,
        zone=zone,
        scratch=scratch,
        length_km=aligned_zeros(LANES),
        spacing=aligned_zeros(points, MOMENT + 1),
        pixels=aligned_zeros(points, LANES // 2).view(np.int32),
    )


@formula
def complete_spacing(spacing: NDArray[np.float64], points: int) -> None:
    """Fill the other columns of ``spacing`` from its column T."""
    for i in range(points):
        before = spacing[max(i - 1, 0), T]
        t = spacing[i, T]
        after = spacing[min(i + 1, points - 1), T]
        spacing[i, REST] = 1.0 - t
        spacing[i, AREA] = after - before
        spacing[i, MOMENT] = (after - before) * (before + t + after)
        if 0 < i < points - 1:
            reciprocal = 1.0 / (t * (1.0 - t))
            spacing[i, FROM_TX] = reciprocal * (1.0 - t)
            spacing[i, FROM_RX] = reciprocal * t
            spacing[i, FRESNEL] = math.sqrt(reciprocal)
            spacing[i, HUMP] = spacing[i, FRESNEL] * t * (1.0 - t)


@inlined
def distance_km(profiles: Profiles, row: int) -> Lanes:
    """Return the distance from the transmitter to the point in a row."""
    t: float = profiles.spacing[row, T]
    return load(profiles.length_km, 0) * t
