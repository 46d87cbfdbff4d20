"""Sections 8.1 and 9.2: how much of a TV signal a mobile receiver rejects (readings S2 and M7)."""

import math
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.criteria import receive_block, row_for_gap, shares_channel
from emcdesk.gkrch.formulas.section_8 import frequency_rejection_db
from emcdesk.gkrch.spectra import standard_selectivity, tv_spectrum
from emcdesk.model.masks import Points
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.resources import row_where
from emcdesk.model.settings import FrequencyRejection
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel
from emcdesk.radio.masks import Mask

TABULATED_FILTERS_DB: dict[MobileEnd, tuple[int, int]] = {
    MobileEnd.BS: (20, 30),
    MobileEnd.UE: (10, 20),
}
_ANALOGUE_FILTER_TABLES = {5: "9.4", 10: "9.5", 20: "9.6"}  # by bandwidth in MHz
_DVB_T2_REJECTION_TABLES = {  # by the TV station's spectrum mask
    "non-critical": "8.1-rejection-non-critical",
    "critical": "8.2-rejection-critical",
}


class Rejection(NamedTuple):
    """The two terms of (8.1) by which a mobile receiver rejects one TV station."""

    frequency_db: float  # L(ΔF)
    filter_db: float  # ΔZ


def neighbouring_bandwidths_mhz(width_mhz: float) -> list[int]:
    """Return the bandwidth itself if it is tabulated, or else those on either side of it."""
    below = [listed_mhz for listed_mhz in _ANALOGUE_FILTER_TABLES if listed_mhz <= width_mhz]
    above = [listed_mhz for listed_mhz in _ANALOGUE_FILTER_TABLES if listed_mhz >= width_mhz]
    return sorted({*below[-1:], *above[:1]})


def _table_row(table_name: str, station: TvStation, block: Block) -> dict[str, str]:
    """Return a table's row for the gap between a TV channel and a mobile block.

    For analogue TV the gap has a sign, which is negative for a block below the channel.
    """
    channel = tv_channel(station.channel)
    row = row_for_gap(table_name, channel.gap_mhz(block))
    if station.system != "analogue":
        return row
    gap_mhz = math.copysign(float(row["gap_mhz"]), block.centre_mhz - channel.centre_mhz)
    return row_where(table_name, gap_mhz=f"{gap_mhz:g}")


def tabulated_rejection_db(station: TvStation, block: Block, end: MobileEnd) -> float:
    """Return L(ΔF) from Tables 8.1 to 8.3. Another bandwidth takes the lower neighbour."""
    if station.system == "analogue":
        table_name = "8.3-rejection-analogue"
    else:
        table_name = _DVB_T2_REJECTION_TABLES[station.mask]
    row = _table_row(table_name, station, block)
    widths_mhz = neighbouring_bandwidths_mhz(block.width_mhz)
    return min(float(row[f"{end}_{width_mhz}"]) for width_mhz in widths_mhz)


def tabulated_filter_db(
    station: TvStation, block: Block, end: MobileEnd, filter_db: float
) -> float:
    """Return ΔZ from Tables 9.3 to 9.6, linear between the filters that they list."""
    table_names = ["9.3-filter-dvb-t2"]
    if station.system == "analogue":
        table_names = [
            f"{_ANALOGUE_FILTER_TABLES[width_mhz]}-filter-analogue-{width_mhz}"
            for width_mhz in neighbouring_bandwidths_mhz(block.width_mhz)
        ]
    filters_db = TABULATED_FILTERS_DB[end]

    def interpolated_db(table_name: str) -> float:
        row = _table_row(table_name, station, block)
        gains_db = [float(row[f"{end}_{tabulated_db}"]) for tabulated_db in filters_db]
        return float(np.interp(filter_db, (0, *filters_db), (0, *gains_db)))

    return min(interpolated_db(table_name) for table_name in table_names)


def integrated_rejection_db(
    station: TvStation, sector: Sector, end: MobileEnd, filter_db: float = 0.0
) -> float:
    """Return the integral (8.3) for a receiver with an added filter (section 9.2).

    It takes the sector's stated selectivity, or else the worse of the neighbouring standard ones.
    """
    block = receive_block(sector, end)
    stated = sector.bs_selectivity if end == MobileEnd.BS else sector.ue_selectivity
    if stated:
        selectivities = [stated]
    else:
        selectivities = [
            standard_selectivity(end, width_mhz, block.width_mhz)
            for width_mhz in neighbouring_bandwidths_mhz(block.width_mhz)
        ]
    spectrum = tv_spectrum(station).shifted(tv_channel(station.channel).centre_mhz)
    edge_mhz = block.width_mhz / 2.0
    added_filter = _response(((edge_mhz, 0.0), (edge_mhz, filter_db)), block)
    return min(
        frequency_rejection_db(spectrum, [_response(selectivity, block), added_filter])
        for selectivity in selectivities
    )


def _response(selectivity: Points, block: Block) -> Mask:
    """Return |H|² of a receiver's stage on a block, from its attenuation at each offset."""
    response = Mask.through((offset_mhz, -loss_db) for offset_mhz, loss_db in selectivity)
    return response.shifted(block.centre_mhz)


def rejection(
    station: TvStation, sector: Sector, end: MobileEnd, method: FrequencyRejection
) -> Rejection:
    """Return L(ΔF) and ΔZ of (8.1), from the tables or by the integral.

    Both are 0 on a shared channel.
    The integral also credits whatever part of a filter lies beyond the tables.
    """
    block = receive_block(sector, end)
    if shares_channel(station, block):
        return Rejection(0.0, 0.0)
    filter_db = sector.bs_rx_filter_db if end == MobileEnd.BS else sector.ue_rx_filter_db
    credited_db = 0.0  # the part of the filter that the tables account for
    delta_z_db = 0.0
    if method == "table":
        frequency_db = tabulated_rejection_db(station, block, end)
        credited_db = min(filter_db, TABULATED_FILTERS_DB[end][-1])
        if credited_db:
            delta_z_db = tabulated_filter_db(station, block, end, credited_db)
    else:
        frequency_db = integrated_rejection_db(station, sector, end)
    if filter_db > credited_db:
        delta_z_db += integrated_rejection_db(station, sector, end, filter_db)
        delta_z_db -= integrated_rejection_db(station, sector, end, credited_db)
    return Rejection(frequency_db, delta_z_db)
