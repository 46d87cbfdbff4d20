"""Section 3: the sub-scenario of a pair of stations, by Tables 3.1 and 3.2."""

from emcdesk.gkrch.criteria import receive_block, transmit_block
from emcdesk.gkrch.selection import band_mhz
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Direction
from emcdesk.model.stations import MOBILE_BAND_MHZ, Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel


def block_in(direction: Direction, sector: Sector, end: MobileEnd) -> Block:
    """Return the block on which one end of a mobile link interferes, or is interfered with."""
    if direction == "into_tv":
        return transmit_block(sector, end)
    return receive_block(sector, end)


def sub_scenario(direction: Direction, station: TvStation, sector: Sector, end: MobileEnd) -> str:
    """Return the label of a pair's sub-scenario.

    It is А1 to А4 at 800 MHz. At 700 MHz it is Б1 to Б4, or Б5 to Б8 with TV in the same band.
    """
    number = (3 if direction == "into_tv" else 1) + end.number
    if band_mhz(block_in(direction, sector, end)) == 800:
        return f"А{number}"
    if tv_channel(station.channel).centre_mhz > MOBILE_BAND_MHZ[0]:
        number += 4
    return f"Б{number}"
