"""(9.1) and (9.2), against the tables of recalculated ratios as they are printed."""

import pytest

from emcdesk.gkrch.coverage import RECEIVERS
from emcdesk.gkrch.protection import protection
from tests.invented import sector, tv
from tests.shared_data import needs_shared, printed_table

FIXED = RECEIVERS["fixed"]


def cells_that_differ(title, system):
    """The table has a part for each filter, a row for each gap and a column for each limit."""
    rows = printed_table(title)
    differing = {}
    for number, (gap_mhz, _, *printed_db) in enumerate(rows):
        filter_db = (0, 30, 40)[3 * number // len(rows)]
        station = tv(system=system, channel=48, rx_filter_db=filter_db)
        for limit_dbm, cell_db in zip((-25, -36, -42, -52, -56), printed_db, strict=True):
            terminal = sector(
                rx_mhz=699 + gap_mhz, ue_power_dbm=23, ue_emission_limit_dbm=limit_dbm
            )
            found_db = protection(station, FIXED, terminal, "ue").ratio_db
            if abs(found_db - cell_db) > 0.15:
                differing[gap_mhz, limit_dbm, filter_db] = round(found_db, 1)
    return 5 * len(rows), differing


@needs_shared
def test_all_of_the_second_table_9_1():
    assert cells_that_differ("Таблица 9.1 – Пересчитанные", "dvb-t2") == (135, {})


@needs_shared
def test_table_9_2_but_for_the_cell_of_reading_m3():
    assert cells_that_differ("Таблица 9.2 – Пересчитанные", "analogue") == (
        150,
        {(9, -25, 0): -3.1},
    )


def test_both_filters_together_worked_by_hand():
    # At 1 MHz, PR0 - PR = 44 dB and ACLR0 = 60 dB, so ACS = 44.11 dB.
    station = tv(rx_filter_db=31, rx_filter_loss_db=1)
    mast = sector(tx_filter_db=14.11)
    found = protection(station, FIXED, mast, "bs")
    assert found.ratio_db == pytest.approx(17.4 - 74.11 + 3.01, abs=0.01)
    assert (found.threshold_dbuvm, found.filter_db) == (110, 31)


def test_a_filter_never_raises_the_ratio():
    # (9.2) would give +7.3 dB here, as Table 4.4 is better than its own ACLR0 allows.
    station = tv(system="analogue", channel=48, rx_filter_db=30)
    assert protection(station, FIXED, sector(rx_mhz=708), "ue").ratio_db == -4.6


def test_no_filter_helps_on_a_shared_channel():
    found = protection(tv(rx_filter_db=40), FIXED, sector(tx_mhz=786, tx_filter_db=20), "bs")
    assert (found.ratio_db, found.filter_db) == (17.4, 0)


def test_a_filter_on_the_mast_does_nothing_for_its_terminals():
    found = protection(tv(channel=48), FIXED, sector(rx_mhz=700, tx_filter_db=30), "ue")
    assert found.ratio_db == -12.9


def test_an_emission_limit_counts_from_the_terminals_own_power():
    # With 90 dB more of ACS only the ACLR' is left of (9.2): 26 dBm over -42 dBm.
    terminal = sector(ue_power_dbm=26, ue_emission_limit_dbm=-42)
    found = protection(tv(rx_filter_db=90), FIXED, terminal, "ue")
    assert found.ratio_db == pytest.approx(17.4 - 68, abs=0.001)


@pytest.mark.parametrize(
    ("kind", "gap_mhz", "aclr_db"),
    [("bs", 1, 60), ("bs", 9, 88), ("bs", 17, 88), ("ue", 1, 31), ("ue", 9, 32.2), ("ue", 17, 88)],
)
def test_behind_a_perfect_filter_the_aclr_of_table_9_1_is_left(kind, gap_mhz, aclr_db):
    mast = sector(tx_mhz=795 + gap_mhz, rx_mhz=795 + gap_mhz)
    found = protection(tv(rx_filter_db=100), FIXED, mast, kind)
    assert found.ratio_db == pytest.approx(17.4 - aclr_db, abs=0.001)
