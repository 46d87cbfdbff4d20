"""The terrain profiles of LANES paths, laid side by side for the loss models to walk.

They have equally many points, at the same shares of their lengths. So whatever depends on the
share alone, every division and root of a walk among it, is worked out once in ``spacing``.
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
    """One row for each point, from the transmitter, and one column for each path."""

    ground_m: NDArray[np.float64]
    clutter_m: NDArray[np.float64]
    zone: NDArray[np.float64]
    scratch: NDArray[np.float64]  # three more of their kind, for whoever draws them
    length_km: NDArray[np.float64]
    spacing: NDArray[np.float64]
    pixels: NDArray[np.int32]  # and one of whole numbers


def blank_profiles(points: int) -> Profiles:
    """Room for inland profiles without clutter."""
    (ground_m, clutter_m, zone), scratch = aligned_zeros(2, 3, points, LANES)
    zone[:] = INLAND
    spacing, pixels = (
        aligned_zeros(points, MOMENT + 1),
        aligned_zeros(points, LANES // 2).view(np.int32),
    )
    return Profiles(ground_m, clutter_m, zone, scratch, aligned_zeros(LANES), spacing, pixels)


@formula
def complete_spacing(spacing: NDArray[np.float64], points: int) -> None:
    """The other columns from the column T."""
    for i in range(points):
        before, t, after = (
            spacing[max(i - 1, 0), T],
            spacing[i, T],
            spacing[min(i + 1, points - 1), T],
        )
        spacing[i, REST], spacing[i, AREA] = 1.0 - t, after - before
        spacing[i, MOMENT] = (after - before) * (before + t + after)
        if 0 < i < points - 1:
            both = 1.0 / (t * (1.0 - t))
            spacing[i, FROM_TX], spacing[i, FROM_RX] = both * (1.0 - t), both * t
            spacing[i, FRESNEL] = math.sqrt(both)
            spacing[i, HUMP] = spacing[i, FRESNEL] * t * (1.0 - t)


@inlined
def distance_km(profiles: Profiles, row: int) -> Lanes:
    """From the transmitter."""
    t: float = profiles.spacing[row, T]
    return load(profiles.length_km, 0) * t
