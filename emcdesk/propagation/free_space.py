"""The free-space loss, and the two-slope model C of IEEE 802.11. SM.2028, sections 2 and 11."""

import numpy as np

from emcdesk.model.arrays import Floats


def loss_db(
    d_km: Floats | float, f_mhz: Floats | float, rise_m: Floats | float, constant_db: float = 32.44
) -> Floats:
    """Return the free-space loss over the slant distance.

    ``rise_m`` is the difference between the heights of the antennas.
    ``constant_db`` can be given because some Recommendations round it differently.
    """
    slant_km2 = np.square(d_km) + np.square(rise_m / 1000.0)
    return np.asarray(constant_db + 20.0 * np.log10(f_mhz) + 10.0 * np.log10(slant_km2))


def model_c_db(d_km: Floats, f_mhz: Floats, rise_m: Floats, break_km: Floats) -> Floats:
    """Return the loss of model C: free space up to ``break_km``, then 35 dB a decade.

    The loss is never less than that in free space.
    """
    beyond_db = 35.0 * np.log10(np.maximum(d_km / break_km, 1.0))
    two_slopes_db = loss_db(np.minimum(d_km, break_km), f_mhz, rise_m) + beyond_db
    return np.maximum(two_slopes_db, loss_db(d_km, f_mhz, rise_m))


def log_share(d_km: Floats, from_km: Floats | float, to_km: float) -> Floats:
    """Return where a distance lies between two others on a logarithmic scale, from 0 to 1."""
    return np.asarray(np.clip(np.log(d_km / from_km) / np.log(to_km / from_km), 0.0, 1.0))
