"""Section 6: which stations count as sources of interference (reading T8).

The rule of L_min, which says which places count as control points, is here too.
"""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from emcdesk.gkrch.antennas import base_station_erp_dbkw, horizontal_cut_dbi, tv_erp_dbkw
from emcdesk.gkrch.coverage import TvReceiver, aerial_gain_dbd, sensitivity_dbw
from emcdesk.gkrch.criteria import forms_beam, transmit_block
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import table
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI

BAND_800_FROM_MHZ = 790.5
SEA_PATH_SHARE = 0.01


class Reach(NamedTuple):
    """The distances up to which a source is selected, over land and over sea."""

    land_km: float
    sea_km: float


def band_mhz(block: Block) -> Literal[700, 800]:
    """Return the mobile band, 700 or 800 MHz, in which a block lies."""
    return 800 if block.centre_mhz >= BAND_800_FROM_MHZ else 700


def tabulated_reach(source: Literal["mobile", "tv"], station: TvStation, block: Block) -> Reach:
    """Return the distances of Table 6.1 for a TV channel and a mobile block."""
    f_mhz = tv_channel(station.channel).centre_mhz
    return next(
        Reach(float(row["land_km"]), float(row["sea_km"]))
        for row in table("6.1-selection")
        if (row["source"], int(row["band"])) == (source, band_mhz(block))
        and float(row["tv_from_mhz"]) < f_mhz < float(row["tv_to_mhz"])
    )


def reach_km(land_km: Floats | float, sea_km: Floats | float, sea_share: Floats) -> Floats:
    """Return the distance for each path: 1 % of sea makes it a sea path (Table 6.1, note 2)."""
    return np.where(sea_share >= SEA_PATH_SHARE, sea_km, land_km)


def is_in_reach(distance_m: Floats | float, reach_km: Floats) -> Flags:
    """Return where a source is near enough to be selected. One exactly at its reach is."""
    return distance_m <= 1000.0 * reach_km


def is_within_l_min(distance_m: ArrayLike, l_min_m: ArrayLike) -> Flags:
    """Return where a place is too near a base station to be a control point (reading T2).

    A place exactly at L_min is a control point.
    """
    return np.asarray(np.less(distance_m, l_min_m))


def mobile_reach_km(
    sector: Sector, station: TvStation, receiver: TvReceiver, azimuth_deg: Floats
) -> Floats:
    """Return the distance that solves (6.1), for TV receivers in each direction from a sector."""
    has_beam = forms_beam(station, sector, transmit_block(sector, MobileEnd.BS))
    gain_dbi = horizontal_cut_dbi(sector, azimuth_deg, in_band=has_beam)
    erp_dbw = base_station_erp_dbkw(sector, gain_dbi, azimuth_deg) + 30.0
    budget_db = (
        erp_dbw + aerial_gain_dbd(station.channel, receiver) - sensitivity_dbw(station, receiver)
    )
    return np.asarray(10.0 ** ((budget_db - 32.4) / 20.0) / sector.tx_mhz)


def tv_reach_km(
    station: TvStation, sector: Sector, block: Block, azimuth_deg: Floats, bearing_deg: Floats
) -> Floats:
    """Return the distance that solves (6.2), for a TV station and a base station.

    ``azimuth_deg`` is the direction of the path at the TV station, and ``bearing_deg`` at the mast.
    """
    has_beam = forms_beam(station, sector, block)
    gain_dbi = horizontal_cut_dbi(sector, bearing_deg, in_band=has_beam, worst_beam=True)
    gain_dbd = gain_dbi - DIPOLE_GAIN_DBI - sector.feeder_loss_db
    budget_db = tv_erp_dbkw(station, azimuth_deg) + gain_dbd - (sector.sensitivity_dbm - 30.0)
    return np.asarray(10.0 ** ((budget_db - 2.4) / 20.0) / tv_channel(station.channel).centre_mhz)
