"""Section 9.1: protection ratios under filters and emission limits (readings M1 to M3 and T7)."""

from emcdesk.gkrch.coverage import Receiver
from emcdesk.gkrch.criteria import (
    Protection,
    mode_correction_db,
    reference_protection,
    row_for_gap,
    shares_channel,
    transmit_block,
)
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel
from emcdesk.radio.decibels import db


def selectivity_db(co_channel_db: float, adjacent_db: float, aclr_db: float) -> float:
    """ACS of (9.1), from two protection ratios and the ACLR with which they were measured."""
    let_in = 10.0 ** ((adjacent_db - co_channel_db) / 10.0) - 10.0 ** (-aclr_db / 10.0)
    return -db(let_in) if let_in > 0.0 else co_channel_db - adjacent_db


def recalculated_ratio_db(co_channel_db: float, acs_db: float, aclr_db: float) -> float:
    """PR' of (9.2)."""
    return co_channel_db + db(10.0 ** (-acs_db / 10.0) + 10.0 ** (-aclr_db / 10.0))


def _ratio_under_measures_db(
    station: TvStation, sector: Sector, kind: MobileEnd, gap_mhz: float
) -> float:
    """A filter never raises the ratio; a stated limit on emissions may."""
    co_channel_db = reference_protection(station.system, kind, 0.0).ratio_db
    tabulated_db = reference_protection(station.system, kind, gap_mhz).ratio_db
    aclr_db = float(row_for_gap("9.1-aclr", gap_mhz)[f"{station.system}_{kind}"])
    acs_db = selectivity_db(co_channel_db, tabulated_db, aclr_db)
    more_acs_db = station.rx_filter_db - station.rx_filter_loss_db
    if kind == MobileEnd.UE and sector.ue_emission_limit_dbm is not None:
        aclr_db = sector.ue_power_dbm - sector.ue_emission_limit_dbm
        return recalculated_ratio_db(co_channel_db, acs_db + more_acs_db, aclr_db)
    more_aclr_db = sector.tx_filter_db if kind == MobileEnd.BS else 0.0
    if not more_acs_db and not more_aclr_db:
        return tabulated_db
    filtered_db = recalculated_ratio_db(co_channel_db, acs_db + more_acs_db, aclr_db + more_aclr_db)
    return min(filtered_db, tabulated_db)


def protection(
    station: TvStation, receiver: Receiver, sector: Sector, kind: MobileEnd
) -> Protection:
    """Of one TV receiver against one mobile transmitter. No filter helps on a shared channel."""
    block = transmit_block(sector, kind)
    gap_mhz = tv_channel(station.channel).gap_mhz(block)
    ratio_db, threshold_dbuvm, filter_db = reference_protection(station.system, kind, gap_mhz)
    if not shares_channel(station, block):
        ratio_db = _ratio_under_measures_db(station, sector, kind, gap_mhz)
        filter_db = station.rx_filter_db
    return Protection(ratio_db + mode_correction_db(station, receiver), threshold_dbuvm, filter_db)
