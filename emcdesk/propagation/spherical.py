"""Diffraction over a smooth Earth, with the air's absorption. ITU-R SM.2028, section 7."""

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.propagation import free_space

_ADMITTANCE = 1e-5  # K


def earth_radius_km(time_pct: Floats, delta_n: Floats, beta0_pct: Floats) -> Floats:
    """Return the effective Earth radius that is exceeded for a percentage of time."""
    k50 = 157.0 / (157.0 - delta_n)
    k_below_50 = k50 + (5.0 - k50) * (1.7 - np.log10(time_pct)) / (1.7 - np.log10(beta0_pct))
    return 6375.0 * np.where(time_pct < 50.0, k_below_50, k50)


def loss_db(
    d_km: Floats,
    f_mhz: Floats,
    heights_m: tuple[Floats, Floats],
    radius_km: Floats,
    vapour_g_m3: Floats,
) -> Floats:
    """Return the sum of the free-space loss, the diffraction loss and the absorption by gases.

    Well inside the horizon the formula for diffraction gives a gain, which is left out.
    """
    x = 2.2 * np.cbrt(f_mhz / radius_km**2) * d_km
    y1, y2 = (9.6e-3 * np.cbrt(f_mhz**2 / radius_km) * height_m for height_m in heights_m)
    gain_db = 11.0 + 10.0 * np.log10(x) - 17.6 * x + _height_gain_db(y1) + _height_gain_db(y2)
    f_ghz = f_mhz / 1000.0
    gases_db = (_oxygen_db_km(f_ghz) + _vapour_db_km(f_ghz, vapour_g_m3)) * d_km
    free_space_db = free_space.loss_db(d_km, f_mhz, 0.0, 32.5)
    return np.asarray(free_space_db + np.maximum(-gain_db, 0.0) + gases_db)


def _height_gain_db(y: Floats) -> Floats:
    """Return the height gain G(Y) for the normalised antenna height Y."""
    high = np.maximum(y, 2.0) - 1.1
    middle = np.maximum(y, _ADMITTANCE)
    lg_low = np.log10(np.maximum(y / _ADMITTANCE, 0.1))
    gain_db: Floats = np.select(
        [y > 2.0, y > 10.0 * _ADMITTANCE],
        [
            17.6 * np.sqrt(high) - 5.0 * np.log10(high) - 8.0,
            20.0 * np.log10(middle + 0.1 * middle**3),
        ],
        2.0 + 20.0 * np.log10(_ADMITTANCE) + 9.0 * lg_low * (lg_low + 1.0),
    )
    return gain_db


def _vapour_db_km(f_ghz: Floats, vapour_g_m3: Floats) -> Floats:
    """Return the specific attenuation by water vapour."""
    lines = ((3.6, 22.2, 8.5), (10.6, 183.3, 9.0), (8.9, 325.4, 26.3))
    peaks = sum(strength / ((f_ghz - centre) ** 2 + width) for strength, centre, width in lines)
    return np.asarray(1e-4 * vapour_g_m3 * f_ghz**2 * (0.05 + 0.0021 * vapour_g_m3 + peaks))


def _oxygen_db_km(f_ghz: Floats) -> Floats:
    """Return the specific attenuation by oxygen."""
    below = (
        1e-3 * f_ghz**2 * (7.19e-3 + 6.09 / (f_ghz**2 + 0.227) + 4.81 / ((f_ghz - 57.0) ** 2 + 1.5))
    )
    lines = (
        3.79e-7 * f_ghz
        + 0.265 / ((f_ghz - 63.0) ** 2 + 1.59)
        + 0.028 / ((f_ghz - 118.0) ** 2 + 1.47)
    )
    peak = np.interp(f_ghz, (57.0, 60.0, 63.0), (10.5, 15.0, 11.4))
    return np.select(
        [f_ghz <= 57.0, f_ghz <= 63.0], [below, peak], 1e-3 * (f_ghz + 198.0) ** 2 * lines
    )
