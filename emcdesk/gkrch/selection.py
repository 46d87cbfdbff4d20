"""Section 6: which stations count as sources of interference (reading T8)."""

from typing import Literal, NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import base_station_erp_dbkw, horizontal_cut_dbi, tv_erp_dbkw
from emcdesk.gkrch.coverage import Receiver, aerial_gain_dbd, sensitivity_dbw
from emcdesk.gkrch.criteria import in_band, transmit_block
from emcdesk.model.arrays import Floats
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import table
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI

BAND_800_FROM_MHZ = 790.5
SEA_PATH_SHARE = 0.01


class Reach(NamedTuple):
    """How far away a source is still selected."""

    land_km: float
    sea_km: float


def band_mhz(block: Block) -> Literal[700, 800]:
    return 800 if block.centre_mhz >= BAND_800_FROM_MHZ else 700


def tabulated_reach(source: Literal["mobile", "tv"], station: TvStation, block: Block) -> Reach:
    """Table 6.1."""
    f_mhz = tv_channel(station.channel).centre_mhz
    return next(
        Reach(float(row["land_km"]), float(row["sea_km"]))
        for row in table("6.1-selection")
        if (row["source"], int(row["band"])) == (source, band_mhz(block))
        and float(row["tv_from_mhz"]) < f_mhz < float(row["tv_to_mhz"])
    )


def reach_km(land_km: Floats | float, sea_km: Floats | float, sea_share: Floats) -> Floats:
    """Note 2 of Table 6.1: a path that is at least 1 % sea is a sea path."""
    return np.where(sea_share >= SEA_PATH_SHARE, sea_km, land_km)


def mobile_reach_km(
    sector: Sector, station: TvStation, receiver: Receiver, azimuth_deg: Floats
) -> Floats:
    """The root of (6.1), for TV receivers in these directions from the base station."""
    beam = in_band(station, sector, transmit_block(sector, MobileEnd.BS))
    gain_dbi = horizontal_cut_dbi(sector, azimuth_deg, in_band=beam)
    erp_dbw = base_station_erp_dbkw(sector, gain_dbi, azimuth_deg) + 30.0
    budget_db = (
        erp_dbw + aerial_gain_dbd(station.channel, receiver) - sensitivity_dbw(station, receiver)
    )
    return np.asarray(10.0 ** ((budget_db - 32.4) / 20.0) / sector.tx_mhz)


def tv_reach_km(
    station: TvStation, sector: Sector, block: Block, azimuth_deg: Floats, bearing_deg: Floats
) -> Floats:
    """The root of (6.2). ``azimuth_deg`` is at the TV station, ``bearing_deg`` at the mast."""
    gain_dbi = horizontal_cut_dbi(sector, bearing_deg, in_band=in_band(station, sector, block))
    gain_dbd = gain_dbi - DIPOLE_GAIN_DBI - sector.feeder_loss_db
    budget_db = tv_erp_dbkw(station, azimuth_deg) + gain_dbd - (sector.sensitivity_dbm - 30.0)
    return np.asarray(10.0 ** ((budget_db - 2.4) / 20.0) / tv_channel(station.channel).centre_mhz)
