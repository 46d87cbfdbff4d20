"""Sections 8.1 and 9.2: how much of a TV signal a mobile receiver rejects (readings S2 and M7)."""

import math
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.criteria import receive_block, row_for_gap, shares_channel
from emcdesk.gkrch.spectra import standard_selectivity, tv_spectrum
from emcdesk.model.masks import Points
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import row_where
from emcdesk.model.settings import FrequencyRejection
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio import masks
from emcdesk.radio.channels import Block, tv_channel

TABULATED_FILTERS_DB: dict[MobileEnd, tuple[int, int]] = {
    MobileEnd.BS: (20, 30),
    MobileEnd.UE: (10, 20),
}
_ANALOGUE_FILTER_TABLES = {5: "9.4", 10: "9.5", 20: "9.6"}  # by bandwidth in MHz
_INTEGRATED_BAND_MHZ = (470.0, 862.0)


class Rejection(NamedTuple):
    frequency_db: float  # L(dF)
    filter_db: float  # dZ


def neighbouring_bandwidths_mhz(width_mhz: float) -> list[int]:
    """The tabulated bandwidth itself, or those on either side of it."""
    below = [b for b in _ANALOGUE_FILTER_TABLES if b <= width_mhz]
    above = [b for b in _ANALOGUE_FILTER_TABLES if b >= width_mhz]
    return sorted({*below[-1:], *above[:1]})


def _row(table_name: str, station: TvStation, block: Block) -> dict[str, str]:
    """By the gap's size; for analogue TV also by its sign, negative for a block below."""
    channel = tv_channel(station.channel)
    row = row_for_gap(table_name, channel.gap_mhz(block))
    if station.system != "analogue":
        return row
    gap_mhz = math.copysign(float(row["gap_mhz"]), block.centre_mhz - channel.centre_mhz)
    return row_where(table_name, gap_mhz=f"{gap_mhz:g}")


def tabulated_rejection_db(station: TvStation, block: Block, kind: MobileEnd) -> float:
    """Tables 8.1 to 8.3."""
    name = {"non-critical": "8.1-rejection-non-critical", "critical": "8.2-rejection-critical"}
    analogue = station.system == "analogue"
    row = _row("8.3-rejection-analogue" if analogue else name[station.mask], station, block)
    return min(float(row[f"{kind}_{b}"]) for b in neighbouring_bandwidths_mhz(block.width_mhz))


def tabulated_filter_db(
    station: TvStation, block: Block, kind: MobileEnd, filter_db: float
) -> float:
    """Tables 9.3 to 9.6, linear between their filters."""
    names = ["9.3-filter-dvb-t2"]
    if station.system == "analogue":
        widths_mhz = neighbouring_bandwidths_mhz(block.width_mhz)
        names = [f"{_ANALOGUE_FILTER_TABLES[b]}-filter-analogue-{b}" for b in widths_mhz]
    filters_db = TABULATED_FILTERS_DB[kind]
    rows = [
        [float(_row(name, station, block)[f"{kind}_{n}"]) for n in filters_db] for name in names
    ]
    return min(float(np.interp(filter_db, (0, *filters_db), (0, *row))) for row in rows)


def integrated_rejection_db(
    station: TvStation, sector: Sector, kind: MobileEnd, filter_db: float = 0.0
) -> float:
    """(8.3), with the sector's own selectivity or the worse of the neighbouring standard ones."""
    block, own = receive_block(sector, kind), getattr(sector, f"{kind}_selectivity")
    widths_mhz = neighbouring_bandwidths_mhz(block.width_mhz)
    choices = [own] if own else [standard_selectivity(kind, b, block.width_mhz) for b in widths_mhz]
    spectrum = tv_spectrum(station).shifted(tv_channel(station.channel).centre_mhz)
    edge_mhz = block.width_mhz / 2.0
    added = _response(((edge_mhz, 0.0), (edge_mhz, filter_db)), block)  # section 9.2
    return min(
        masks.rejection_db(spectrum, [_response(choice, block), added], _INTEGRATED_BAND_MHZ)
        for choice in choices
    )


def _response(selectivity: Points, block: Block) -> masks.Mask:
    return masks.Mask.through((f, -loss) for f, loss in selectivity).shifted(block.centre_mhz)


def rejection(
    station: TvStation, sector: Sector, kind: MobileEnd, method: FrequencyRejection
) -> Rejection:
    """Neither term of (8.1) applies on a shared channel."""
    block, filter_db = receive_block(sector, kind), getattr(sector, f"{kind}_rx_filter_db")
    if shares_channel(station, block):
        return Rejection(0.0, 0.0)
    if method == "table":
        credited_db = min(filter_db, TABULATED_FILTERS_DB[kind][-1])
        frequency_db = tabulated_rejection_db(station, block, kind)
        dz_db = filter_db and tabulated_filter_db(station, block, kind, credited_db)
    else:
        credited_db, frequency_db, dz_db = 0.0, integrated_rejection_db(station, sector, kind), 0.0
    if filter_db > credited_db:  # the integral gives what the tables do not
        dz_db += integrated_rejection_db(station, sector, kind, filter_db)
        dz_db -= integrated_rejection_db(station, sector, kind, credited_db)
    return Rejection(frequency_db, dz_db)
