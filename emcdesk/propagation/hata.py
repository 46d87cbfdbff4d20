"""The extended Hata model between 150 and 1500 MHz, as in GKRCh Table 5.1 (reading M4)."""

import math

import numpy as np
from numpy.typing import NDArray

LONGEST_KM = 100.0
_FREE_SPACE_TO_KM = 0.04
_HATA_FROM_KM = 0.1


def median_loss_db(
    d_km: NDArray[np.float64], f_mhz: float, heights_m: tuple[float, float], environment: str
) -> NDArray[np.float64]:
    """For ``urban``, ``suburban`` or ``rural``. There is no floor at the free-space loss."""
    low_m, high_m = sorted(heights_m)
    near_km = np.minimum(d_km, _FREE_SPACE_TO_KM)
    slant_km2 = near_km**2 + ((high_m - low_m) / 1000.0) ** 2
    near_db = 32.4 + 20.0 * math.log10(f_mhz) + 10.0 * np.log10(slant_km2)
    far_db = _urban_db(np.maximum(d_km, _HATA_FROM_KM), f_mhz, low_m, high_m)
    far_db -= _openness_db(f_mhz, environment)
    share = np.log(d_km / _FREE_SPACE_TO_KM) / math.log(_HATA_FROM_KM / _FREE_SPACE_TO_KM)
    return np.asarray(near_db + np.clip(share, 0.0, 1.0) * (far_db - near_db))


def _urban_db(
    d_km: NDArray[np.float64], f_mhz: float, low_m: float, high_m: float
) -> NDArray[np.float64]:
    lg_f, lg_high = math.log10(f_mhz), math.log10(max(30.0, high_m))
    a_db = (1.1 * lg_f - 0.7) * min(10.0, low_m) - (1.56 * lg_f - 0.8)
    a_db += max(0.0, 20.0 * math.log10(low_m / 10.0))
    b_db = min(0.0, 20.0 * math.log10(high_m / 30.0))
    beyond_20_km = np.log10(np.maximum(d_km / 20.0, 1.0))
    alpha = 1.0 + (0.14 + 1.87e-4 * f_mhz + 1.07e-3 * high_m) * beyond_20_km**0.8
    slope_db = (44.9 - 6.55 * lg_high) * np.log10(d_km) ** alpha
    return np.asarray(69.6 + 26.2 * lg_f - 13.82 * lg_high + slope_db - a_db - b_db)


def _openness_db(f_mhz: float, environment: str) -> float:
    lg_f = math.log10(f_mhz)
    return {
        "urban": 0.0,
        "suburban": 2.0 * math.log10(f_mhz / 28.0) ** 2 + 5.4,
        "rural": 4.78 * lg_f**2 - 18.33 * lg_f + 40.94,
    }[environment]
