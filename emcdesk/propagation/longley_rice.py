"""The Longley-Rice model (ITM 1.2.2) in its area mode, through the package ``itmlogic``."""

from functools import lru_cache
from statistics import NormalDist
from typing import Any, NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.propagation import free_space

_NODES_KM = np.geomspace(1.0, 2000.0, 600)
_BROADCAST_VARIABILITY = 3  # time, locations and situations, each with its own percentage


class Area(NamedTuple):
    """The inputs of the area mode. ``climate`` and ``siting`` are the model's own codes."""

    f_mhz: float
    tx_height_m: float
    rx_height_m: float
    time_pct: float
    location_pct: float
    confidence_pct: float
    irregularity_m: float
    refractivity: float
    permittivity: float
    conductivity_s_m: float
    vertical: bool
    climate: int
    siting: int


def loss_db(d_km: Floats, area: Area) -> Floats:
    """Return the loss that is not exceeded for the area's three percentages.

    The model starts at 1 km. Nearer than that, its excess over free space fades to 0 at 40 m.
    """
    excess_db = np.interp(np.log(d_km), np.log(_NODES_KM), _excess_db(area))
    excess_db = excess_db * free_space.log_share(d_km, 0.04, 1.0)
    return np.asarray(free_space.loss_db(d_km, area.f_mhz, 0.0, 32.45) + excess_db)


@lru_cache(maxsize=4096)
def _excess_db(area: Area) -> Floats:
    """Return the loss in excess of free space at each of ``_NODES_KM``.

    The package takes one distance at a time, and its state is right for that distance only.
    """
    from itmlogic.lrprop import lrprop
    from itmlogic.preparatory_subroutines.qlra import qlra
    from itmlogic.preparatory_subroutines.qlrps import qlrps
    from itmlogic.statistics.avar import avar

    wave_number, curvature, refractivity, impedance = qlrps(
        area.f_mhz,
        0,
        area.refractivity,
        int(area.vertical),
        area.permittivity,
        area.conductivity_s_m,
    )
    inputs: dict[str, Any] = {
        "wn": wave_number,
        "gme": curvature,
        "ens": refractivity,
        "zgnd": impedance,
        "hg": [area.tx_height_m, area.rx_height_m],
        "dh": area.irregularity_m,
        "klimx": area.climate,
        "mdvarx": _BROADCAST_VARIABILITY,
        "lvar": 0,
        "kwx": 0,
    }
    percentages = area.time_pct, area.location_pct, area.confidence_pct
    deviates = [NormalDist().inv_cdf(1.0 - pct / 100.0) for pct in percentages]
    states = (lrprop(1000.0 * d_km, qlra([area.siting] * 2, dict(inputs))) for d_km in _NODES_KM)
    excess_db = np.array([avar(*deviates, state)[0] for state in states])
    excess_db.flags.writeable = False  # every later call gets the same array
    return excess_db
