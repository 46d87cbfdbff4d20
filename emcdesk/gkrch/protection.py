"""Section 9.1: protection ratios under filters and emission limits (readings M1 to M3 and T7)."""

from emcdesk.gkrch.coverage import TvReceiver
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
    """Return the TV receiver's adjacent-channel selectivity, with the sign of reading M1.

    (9.1): ACS = −10 lg(10^((PR − PR0) / 10) − 10^(−ACLR / 10))
    PR0 is the co-channel ratio. PR is the adjacent one, measured with a source of this ACLR.
    Where the difference is not positive, ACS = PR0 − PR.
    """
    selectivity_ratio = 10.0 ** ((adjacent_db - co_channel_db) / 10.0) - 10.0 ** (-aclr_db / 10.0)
    return -db(selectivity_ratio) if selectivity_ratio > 0.0 else co_channel_db - adjacent_db


def recalculated_ratio_db(co_channel_db: float, acs_db: float, aclr_db: float) -> float:
    """Return the protection ratio for another ACS or ACLR.

    (9.2): PR' = PR0 + 10 lg(10^(−ACS / 10) + 10^(−ACLR / 10))
    """
    return co_channel_db + db(10.0 ** (-acs_db / 10.0) + 10.0 ** (-aclr_db / 10.0))


def _ratio_under_measures_db(
    station: TvStation, sector: Sector, end: MobileEnd, gap_mhz: float
) -> float:
    """Return the protection ratio with the filters and the emission limit that are stated.

    A filter never raises the ratio; a stated limit on emissions may.
    """
    co_channel_db = reference_protection(station.system, end, 0.0).ratio_db
    tabulated_db = reference_protection(station.system, end, gap_mhz).ratio_db
    aclr_db = float(row_for_gap("9.1-aclr", gap_mhz)[f"{station.system}_{end}"])
    acs_db = selectivity_db(co_channel_db, tabulated_db, aclr_db)
    added_acs_db = station.rx_filter_db - station.rx_filter_loss_db
    if end == MobileEnd.UE and sector.ue_emission_limit_dbm is not None:
        aclr_db = sector.ue_power_dbm - sector.ue_emission_limit_dbm
        return recalculated_ratio_db(co_channel_db, acs_db + added_acs_db, aclr_db)
    added_aclr_db = sector.tx_filter_db if end == MobileEnd.BS else 0.0
    if not added_acs_db and not added_aclr_db:
        return tabulated_db
    filtered_db = recalculated_ratio_db(
        co_channel_db, acs_db + added_acs_db, aclr_db + added_aclr_db
    )
    return min(filtered_db, tabulated_db)


def protection(
    station: TvStation, receiver: TvReceiver, sector: Sector, end: MobileEnd
) -> Protection:
    """Return PR and E_th of one TV receiver against one mobile transmitter.

    No filter helps on a shared channel.
    """
    block = transmit_block(sector, end)
    gap_mhz = tv_channel(station.channel).gap_mhz(block)
    ratio_db, threshold_dbuvm, filter_db = reference_protection(station.system, end, gap_mhz)
    if not shares_channel(station, block):
        ratio_db = _ratio_under_measures_db(station, sector, end, gap_mhz)
        filter_db = station.rx_filter_db
    return Protection(ratio_db + mode_correction_db(station, receiver), threshold_dbuvm, filter_db)
