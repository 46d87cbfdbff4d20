"""Section 4: what a TV receiver and a mobile receiver can bear (reading T3)."""

import math
from functools import lru_cache
from typing import NamedTuple

from emcdesk.gkrch.coverage import Receiver
from emcdesk.model.arrays import Floats
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import row_where, table
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel

REQUIRED_I_OVER_N_DB = -6.0
SHARED_CHANNEL_BELOW_MHZ = 1.0  # a smaller gap counts as overlap


class Protection(NamedTuple):
    ratio_db: float
    threshold_dbuvm: float  # infinite where the ratio alone decides
    filter_db: float = 0.0  # what a receiver's filter takes off the field that overloads it


def transmit_block(sector: Sector, kind: MobileEnd) -> Block:
    return Block(sector.tx_mhz if kind == MobileEnd.BS else sector.rx_mhz, sector.bandwidth_mhz)


def receive_block(sector: Sector, kind: MobileEnd) -> Block:
    return transmit_block(sector, MobileEnd.UE if kind == MobileEnd.BS else MobileEnd.BS)


def shares_channel(station: TvStation, block: Block) -> bool:
    return tv_channel(station.channel).gap_mhz(block) < SHARED_CHANNEL_BELOW_MHZ


def in_band(station: TvStation, sector: Sector, block: Block) -> bool:
    """Whether an active antenna's beam counts (reading A3). Other antennas have one pattern."""
    return sector.antenna == "aas" and shares_channel(station, block)


@lru_cache(maxsize=1024)
def row_for_gap(table_name: str, gap_mhz: float) -> dict[str, str]:
    """The row of the largest tabulated gap that is not above this one."""
    rows = [row for row in table(table_name) if 0.0 <= float(row["gap_mhz"]) <= gap_mhz]
    return rows[-1]


def reference_protection(system: str, kind: MobileEnd, gap_mhz: float) -> Protection:
    """Table 4.2, for DVB-T2 in 64-QAM 4/5, or Table 4.4."""
    name = "4.4-protection-analogue" if system == "analogue" else "4.2-protection-dvb-t2"
    row = row_for_gap(name, gap_mhz)
    threshold = row[f"{kind}_threshold_dbuvm"]
    return Protection(float(row[f"{kind}_ratio_db"]), float(threshold) if threshold else math.inf)


def mode_correction_db(station: TvStation, receiver: Receiver) -> float:
    """Table 4.3."""
    if station.system == "analogue":
        return 0.0
    mode = {"modulation": station.modulation, "code_rate": station.code_rate}
    return float(row_where("4.3-mode-correction", **mode)[receiver.channel_column])


def permitted_field_dbuvm(
    noise_figure_db: float, gain_dbi: Floats, feeder_loss_db: float, f_mhz: float
) -> Floats:
    """The TV field at which a mobile receiver reaches I/N = -6 dB, (4.3)."""
    return -34.0 + noise_figure_db - gain_dbi + feeder_loss_db + 20.0 * math.log10(f_mhz)
