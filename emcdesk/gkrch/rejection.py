"""Section 8.1: how much of a TV signal a mobile receiver rejects, L(dF) (reading S2)."""

import math

from emcdesk.gkrch.criteria import Kind, receive_block, row_for_gap, shares_channel
from emcdesk.model.resources import row_where
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel

TABULATED_BANDWIDTHS_MHZ = (5, 10, 20)


def neighbouring_bandwidths_mhz(width_mhz: float) -> set[int]:
    """The tabulated bandwidth itself, or those on either side of it."""
    below = [b for b in TABULATED_BANDWIDTHS_MHZ if b <= width_mhz]
    above = [b for b in TABULATED_BANDWIDTHS_MHZ if b >= width_mhz]
    return {*below[-1:], *above[:1]}


def signed_row(table_name: str, channel: Block, block: Block) -> dict[str, str]:
    """The row for the gap's size, then for its sign: negative for a block below the channel."""
    size_mhz = float(row_for_gap(table_name, channel.gap_mhz(block))["gap_mhz"])
    gap_mhz = math.copysign(size_mhz, block.centre_mhz - channel.centre_mhz)
    return row_where(table_name, gap_mhz=f"{gap_mhz:g}")


def tabulated_rejection_db(station: TvStation, block: Block, kind: Kind) -> float:
    """Tables 8.1 to 8.3."""
    channel = tv_channel(station.channel)
    if station.system == "analogue":
        row = signed_row("8.3-rejection-analogue", channel, block)
    else:
        number = "8.2" if station.mask == "critical" else "8.1"
        row = row_for_gap(f"{number}-rejection-{station.mask}", channel.gap_mhz(block))
    return min(float(row[f"{kind}_{b}"]) for b in neighbouring_bandwidths_mhz(block.width_mhz))


def rejection_db(station: TvStation, sector: Sector, kind: Kind) -> float:
    block = receive_block(sector, kind)
    return 0.0 if shares_channel(station, block) else tabulated_rejection_db(station, block, kind)
