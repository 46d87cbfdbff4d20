"""The masks behind (8.3): of TV transmitters (1.1, 1.2) and of mobile receivers (2.2.1)."""

import numpy as np

from emcdesk.model.masks import Points
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import column, table
from emcdesk.model.stations import TvStation
from emcdesk.radio.decibels import db
from emcdesk.radio.masks import Mask


def tv_spectrum(station: TvStation) -> Mask:
    """The user's, or that of Tables 1.2 to 1.4. The e.r.p. stands in for a missing power."""
    if station.emission_mask:
        return Mask.through(station.emission_mask)
    if station.system == "dvb-t2":
        rows = [row for row in table("1.4-dvb-t2-masks") if row["mask"] == station.mask]
        return Mask.through((float(row["offset_mhz"]), float(row["level_db"])) for row in rows)
    power_dbw = db(station.power_kw or station.erp_kw or 0.0) + 30.0
    powers_dbw, ends_db = (column("1.3-analogue-end-points", n) for n in ("power_dbw", "level_db"))
    offsets_mhz, levels_db = (column("1.2-analogue-mask", n) for n in ("offset_mhz", "level_db"))
    levels_db[0] = levels_db[-1] = float(np.interp(power_dbw, powers_dbw, ends_db))
    return Mask(tuple(offsets_mhz), tuple(levels_db))


def standard_selectivity(kind: MobileEnd, tabulated_mhz: int, width_mhz: float) -> Points:
    """The steps of Table 2.8 or 2.9 for one bandwidth, counted from the edge of another."""
    points, inside_db = [], 0.0
    for row in table("2.8-selectivity"):
        if row["receiver"] == f"{kind}_{tabulated_mhz}":
            offset_mhz = float(row["from_mhz"]) + (width_mhz - tabulated_mhz) / 2.0
            points += [(offset_mhz, inside_db), (offset_mhz, float(row["attenuation_db"]))]
            inside_db = points[-1][1]
    return tuple(points)
