"""Section 3: the sub-scenario of a pair of stations, by Tables 3.1 and 3.2."""

from emcdesk.gkrch.criteria import receive_block, transmit_block
from emcdesk.gkrch.selection import band_mhz
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Direction
from emcdesk.model.stations import MOBILE_BAND_MHZ, Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel


def block_in(direction: Direction, sector: Sector, kind: MobileEnd) -> Block:
    """The block on which this end of the link interferes, or is interfered with."""
    return (transmit_block if direction == "into_tv" else receive_block)(sector, kind)


def sub_scenario(direction: Direction, station: TvStation, sector: Sector, kind: MobileEnd) -> str:
    """А1 to А4 at 800 MHz; at 700 MHz Б1 to Б4, or Б5 to Б8 with TV in the same band."""
    number = 1 + kind.number + 2 * (direction == "into_tv")
    if band_mhz(block_in(direction, sector, kind)) == 800:
        return f"А{number}"
    return f"Б{number + 4 * (tv_channel(station.channel).centre_mhz > MOBILE_BAND_MHZ[0])}"
