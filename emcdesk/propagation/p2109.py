"""Recommendation ITU-R P.2109-2: the loss on entering a building."""

import math
from statistics import NormalDist

from emcdesk.model.resources import row_where


def building_entry_loss_db(
    f_mhz: float,
    probability: float = 0.5,
    elevation_deg: float = 0.0,
    building: str = "traditional",
) -> float:
    """Return the building entry loss that is not exceeded with a probability.

    ``building`` is ``traditional`` or, for a thermally efficient one, ``efficient``.
    """
    row = row_where("p2109-buildings", building=building)
    r, s, t, u, v, w, x, y, z = (float(row[letter]) for letter in "rstuvwxyz")
    lg_f = math.log10(f_mhz / 1000.0)
    deviate = NormalDist().inv_cdf(probability)
    a_db = r + s * lg_f + t * lg_f**2 + 0.212 * abs(elevation_deg) + deviate * (u + v * lg_f)
    b_db = w + x * lg_f + deviate * (y + z * lg_f)
    return 10.0 * math.log10(10.0 ** (0.1 * a_db) + 10.0 ** (0.1 * b_db) + 10.0**-0.3)
