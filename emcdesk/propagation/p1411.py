"""The loss between two antennas near street level. Recommendation ITU-R P.1411, section 4.3.1."""

import numpy as np
from scipy.special import ndtri

from emcdesk.model.arrays import Floats
from emcdesk.propagation import free_space

_SIGMA_DB = 7.0
_URBAN_DB = {"suburban": 0.0, "urban": 6.8, "dense-urban": 2.3}


def loss_db(
    d_km: Floats, f_mhz: Floats, environment: str, location_pct: Floats, transition_m: Floats
) -> Floats:
    """Return the loss that is not exceeded at a percentage of locations.

    The path is in line of sight up to a street corner, and hidden from ``transition_m`` beyond it.
    """
    p = location_pct / 100.0
    lg_p = np.log10(location_pct / 100.0)
    corner_km = np.where(p < 0.45, 212.0 * lg_p**2 - 64.0 * lg_p, 79.2 - 70.0 * p) / 1000.0
    width_km = transition_m / 1000.0
    in_sight_db = free_space.loss_db(np.minimum(d_km, corner_km), f_mhz, 0.0, 32.45)
    in_sight_db = in_sight_db + 1.5624 * _SIGMA_DB * (np.sqrt(-2.0 * np.log(1.0 - p)) - 1.1774)
    hidden_db = 9.5 + 45.0 * np.log10(f_mhz) + _URBAN_DB[environment] + _SIGMA_DB * ndtri(p)
    hidden_db = hidden_db + 40.0 * np.log10(np.maximum(d_km, corner_km + width_km))
    share = np.clip((d_km - corner_km) / width_km, 0.0, 1.0)
    return np.asarray(in_sight_db + share * (hidden_db - in_sight_db))
