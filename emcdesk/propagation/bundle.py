"""The terrain profiles of LANES paths, laid side by side for the loss models to walk."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.simd.lanes import LANES, aligned_zeros

# Radio-climatic zones B, A1 and A2 of P.1812 Table 3, with the codes of ITU's validation files.
SEA = 1.0
COASTAL = 3.0
INLAND = 4.0


class Profiles(NamedTuple):
    """One row for each profile point and one column for each path.

    The transmitter is in the first row in use and the receiver in the last. A path shorter
    than the longest repeats its last interior point, which changes no maximum and adds no length.
    """

    d_km: NDArray[np.float64]
    ground_m: NDArray[np.float64]
    clutter_m: NDArray[np.float64]
    zone: NDArray[np.float64]
    scratch: NDArray[np.float64]


def blank_profiles(points: int) -> Profiles:
    """Room for inland profiles without clutter."""
    profiles = Profiles(*(aligned_zeros(points, LANES) for _ in Profiles._fields))
    profiles.zone[:] = INLAND
    return profiles
