"""Section 4.1: the tables of protection ratios and overload thresholds for TV (reading T3)."""

import math
from functools import lru_cache
from typing import NamedTuple

from emcdesk.gkrch.coverage import TvReceiver
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import row_where, table
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel

SHARED_CHANNEL_BELOW_MHZ = 1.0  # a smaller gap counts as overlap


class Protection(NamedTuple):
    """What a TV receiver can bear from one mobile transmitter."""

    ratio_db: float  # PR
    threshold_dbuvm: float  # E_th; infinite where the ratio alone decides
    filter_db: float = 0.0  # what a receiver's filter takes off the field that overloads it


def transmit_block(sector: Sector, end: MobileEnd) -> Block:
    """Return the block on which a sector's base station, or its terminals, transmit."""
    return Block(sector.tx_mhz if end == MobileEnd.BS else sector.rx_mhz, sector.bandwidth_mhz)


def receive_block(sector: Sector, end: MobileEnd) -> Block:
    """Return the block on which a sector's base station, or its terminals, receive."""
    return transmit_block(sector, MobileEnd.UE if end == MobileEnd.BS else MobileEnd.BS)


def shares_channel(station: TvStation, block: Block) -> bool:
    """Return whether a mobile block overlaps a TV channel, or is under 1 MHz from it."""
    return tv_channel(station.channel).gap_mhz(block) < SHARED_CHANNEL_BELOW_MHZ


def forms_beam(station: TvStation, sector: Sector, block: Block) -> bool:
    """Return whether a sector's antenna is active and forms a beam in a TV channel (reading A3)."""
    return sector.antenna == "aas" and shares_channel(station, block)


@lru_cache(maxsize=1024)
def row_for_gap(table_name: str, gap_mhz: float) -> dict[str, str]:
    """Return a table's row for the largest tabulated gap that is not above the given one."""
    rows = [row for row in table(table_name) if 0.0 <= float(row["gap_mhz"]) <= gap_mhz]
    return rows[-1]


def reference_protection(system: str, end: MobileEnd, gap_mhz: float) -> Protection:
    """Return PR and E_th from Table 4.2, for DVB-T2 in 64-QAM 4/5, or from Table 4.4."""
    name = "4.4-protection-analogue" if system == "analogue" else "4.2-protection-dvb-t2"
    row = row_for_gap(name, gap_mhz)
    threshold = row[f"{end}_threshold_dbuvm"]
    return Protection(float(row[f"{end}_ratio_db"]), float(threshold) if threshold else math.inf)


def mode_correction_db(station: TvStation, receiver: TvReceiver) -> float:
    """Return what Table 4.3 adds to PR for a station's mode; 0 for analogue TV."""
    if station.system == "analogue":
        return 0.0
    mode = {"modulation": station.modulation, "code_rate": station.code_rate}
    return float(row_where("4.3-mode-correction", **mode)[receiver.channel_column])
