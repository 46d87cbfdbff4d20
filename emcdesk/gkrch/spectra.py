"""Sections 1.1, 1.2 and 2.2.1: the TV spectra and mobile selectivities that (8.3) integrates."""

import numpy as np

from emcdesk.model.masks import Points
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import column, table
from emcdesk.model.stations import TvStation
from emcdesk.radio.decibels import db
from emcdesk.radio.masks import Mask


def tv_spectrum(station: TvStation) -> Mask:
    """Return a TV spectrum round its channel's centre: the user's, or that of Tables 1.2 to 1.4.

    The ends of the analogue mask depend on the power. The e.r.p. stands in for a missing power.
    """
    if station.emission_mask:
        return Mask.through(station.emission_mask)
    if station.system == "dvb-t2":
        rows = [row for row in table("1.4-dvb-t2-masks") if row["mask"] == station.mask]
        return Mask.through((float(row["offset_mhz"]), float(row["level_db"])) for row in rows)
    power_dbw = db(station.power_kw or station.erp_kw or 0.0) + 30.0
    powers_dbw = column("1.3-analogue-end-points", "power_dbw")
    end_levels_db = column("1.3-analogue-end-points", "level_db")
    offsets_mhz = column("1.2-analogue-mask", "offset_mhz")
    levels_db = column("1.2-analogue-mask", "level_db")
    levels_db[0] = levels_db[-1] = float(np.interp(power_dbw, powers_dbw, end_levels_db))
    return Mask(tuple(offsets_mhz), tuple(levels_db))


def standard_selectivity(end: MobileEnd, tabulated_mhz: int, width_mhz: float) -> Points:
    """Return the attenuation of Table 2.8 or 2.9, as steps at offsets from a block's centre.

    The steps are those for ``tabulated_mhz``, counted from the edge of a block ``width_mhz`` wide.
    """
    points = []
    inside_db = 0.0
    for row in table("2.8-selectivity"):
        if row["receiver"] == f"{end}_{tabulated_mhz}":
            offset_mhz = float(row["from_mhz"]) + (width_mhz - tabulated_mhz) / 2.0
            outside_db = float(row["attenuation_db"])
            points += [(offset_mhz, inside_db), (offset_mhz, outside_db)]
            inside_db = outside_db
    return tuple(points)
