"""Section 6: which stations count as sources of interference (reading T8)."""

from typing import Literal, NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.resources import table
from emcdesk.model.stations import TvStation
from emcdesk.radio.channels import Block, tv_channel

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
