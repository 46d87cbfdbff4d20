"""The extended Hata model of ITU-R SM.2028. GKRCh Table 5.1 is its part from 150 to 1500 MHz."""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.propagation import free_space

LONGEST_KM = 100.0
HATA_FROM_KM = 0.1
SIGMA_CORNERS_KM = (0.04, 0.1, 0.2, 0.6)
_FREE_SPACE_TO_KM = 0.04

Number = Floats | float


def median_loss_db(
    d_km: Floats,
    f_mhz: Number,
    heights_m: tuple[Number, Number],
    environment: str,
    *,
    short_range: bool = False,
) -> Floats:
    """Return the median loss in an ``urban``, ``suburban`` or ``rural`` environment (reading M4).

    The result may be less than the free-space loss.
    ``short_range`` selects the variant for two low antennas.
    """
    low_m, high_m = ordered_heights_m(heights_m)
    near_db = free_space.loss_db(np.minimum(d_km, _FREE_SPACE_TO_KM), f_mhz, high_m - low_m, 32.4)
    far_db = urban_db(np.maximum(d_km, HATA_FROM_KM), f_mhz, low_m, high_m, short_range=short_range)
    far_db = far_db - openness_db(f_mhz, environment)
    share = free_space.log_share(d_km, _FREE_SPACE_TO_KM, HATA_FROM_KM)
    return np.asarray(near_db + share * (far_db - near_db))


def sigma_db(d_km: Floats, *, below_roofs: bool) -> Floats:
    """Return the standard deviation of slow fading. Below the roofs it is GKRCh Table 5.2."""
    peak_db = 17.0 if below_roofs else 12.0
    return np.interp(d_km, SIGMA_CORNERS_KM, (3.5, peak_db, peak_db, 9.0))


def ordered_heights_m(heights_m: tuple[Number, Number]) -> tuple[Floats, Floats]:
    """Return Hm and Hb: the lower and the higher antenna height, each at least 1 m."""
    return np.maximum(np.minimum(*heights_m), 1.0), np.maximum(np.maximum(*heights_m), 1.0)


def urban_db(
    d_km: Floats, f_mhz: Number, low_m: Floats, high_m: Floats, *, short_range: bool = False
) -> Floats:
    """Return the median loss in a city, for distances from 100 m."""
    return frequency_term_db(f_mhz) + geometry_term_db(d_km, f_mhz, low_m, high_m, short_range)


def frequency_term_db(f_mhz: Number) -> Floats:
    """Return the part of the urban loss that depends on the frequency alone."""
    lower_db = 69.6 + 26.2 * np.log10(np.maximum(f_mhz, 150.0))
    lower_db += 20.0 * np.log10(np.minimum(f_mhz / 150.0, 1.0))
    upper_db = 46.3 + 33.9 * np.log10(np.minimum(f_mhz, 2000.0))
    upper_db += 10.0 * np.log10(np.maximum(f_mhz / 2000.0, 1.0))
    return np.where(f_mhz <= 1500.0, lower_db, upper_db)


def geometry_term_db(
    d_km: Floats, f_mhz: Number, low_m: Floats, high_m: Floats, short_range: bool = False
) -> Floats:
    """Return the part of the urban loss that depends on the distance and the heights."""
    lg_high = np.log10(np.maximum(30.0, high_m))
    lg_d = np.log10(d_km)
    if np.any(d_km > 20.0):
        beyond_20_km = np.log10(np.maximum(d_km / 20.0, 1.0))
        lg_d = lg_d ** (1.0 + (0.14 + 1.87e-4 * f_mhz + 1.07e-3 * high_m) * beyond_20_km**0.8)
    b_db = _a_db(high_m, f_mhz) if short_range else np.minimum(0.0, 20.0 * np.log10(high_m / 30.0))
    heights_db = 13.82 * lg_high + _a_db(low_m, f_mhz) + b_db
    return np.asarray((44.9 - 6.55 * lg_high) * lg_d - heights_db)


def _a_db(height_m: Floats, f_mhz: Number) -> Floats:
    """Return the height correction a(H)."""
    lg_f = np.log10(f_mhz)
    a_db = (1.1 * lg_f - 0.7) * np.minimum(10.0, height_m) - (1.56 * lg_f - 0.8)
    return np.asarray(a_db + np.maximum(0.0, 20.0 * np.log10(height_m / 10.0)))


def openness_db(f_mhz: Number, environment: str) -> Floats:
    """Return how much less the loss is in an environment than in a city."""
    lg_f = np.log10(np.clip(f_mhz, 150.0, 2000.0))
    by_environment = {
        "urban": 0.0 * lg_f,
        "suburban": 2.0 * (lg_f - np.log10(28.0)) ** 2 + 5.4,
        "rural": 4.78 * lg_f**2 - 18.33 * lg_f + 40.94,
    }
    return np.asarray(by_environment[environment])
