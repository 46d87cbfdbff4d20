"""The integral (8.3) against the printed tables, and how the tables are read."""

import math

import pytest

from emcdesk.gkrch.rejection import integrated_rejection_db, rejection
from emcdesk.gkrch.spectra import tv_spectrum
from emcdesk.model.errors import InputError
from tests.invented import sector, tv
from tests.shared_data import needs_shared, printed_table

COLUMNS = [(kind, width_mhz) for kind in ("bs", "ue") for width_mhz in (5, 10, 20)]
FILTERS = [("bs", 20), ("bs", 30), ("ue", 10), ("ue", 20)]
ANALOGUE = tv(channel=55, system="analogue")


def beside(gap_mhz, width_mhz=10, **changes):
    """A sector that receives so far above channel 55; 0 is centre on centre."""
    f_mhz = 746 + (gap_mhz and math.copysign(abs(gap_mhz) + 4 + width_mhz / 2, gap_mhz))
    return sector(tx_mhz=f_mhz, rx_mhz=f_mhz, bandwidth_mhz=width_mhz, **changes)


def filter_gain_db(station, gap_mhz, width_mhz, kind, filter_db, method="integral"):
    mast = beside(gap_mhz, width_mhz, **{f"{kind}_rx_filter_db": filter_db})
    return rejection(station, mast, kind, method).filter_db


@needs_shared
@pytest.mark.parametrize(
    ("title", "station", "sign", "count"),
    [
        ("Таблица 8.1 –", tv(channel=55), 1, 4),
        ("Таблица 8.2 –", tv(channel=55, mask="critical"), 1, 4),
        ("Таблица 8.3 –", ANALOGUE, -1, 7),  # reading M7
    ],
)
def test_tables_8_1_to_8_3_are_typed_right_and_follow_from_the_integral(
    title, station, sign, count
):
    rows = printed_table(title)
    assert len(rows) == count
    for gap_mhz, *printed_db in rows:
        found_db = [
            integrated_rejection_db(station, beside(sign * gap_mhz, b), k) for k, b in COLUMNS
        ]
        assert found_db == pytest.approx(printed_db, abs=0.5)
        read_db = [rejection(station, beside(gap_mhz, b), k, "table")[0] for k, b in COLUMNS]
        assert read_db == (printed_db if gap_mhz else [0] * 6)


@needs_shared
@pytest.mark.parametrize(("number", "width_mhz"), [("9.4", 5), ("9.5", 10), ("9.6", 20)])
def test_tables_9_4_to_9_6_follow_too_with_the_sign_reversed(number, width_mhz):
    rows = printed_table(f"Таблица {number} –")
    assert len(rows) == 6
    for gap_mhz, *printed_db in rows:
        found_db = [filter_gain_db(ANALOGUE, -gap_mhz, width_mhz, *f) for f in FILTERS]
        assert found_db == pytest.approx(printed_db, abs=0.5)
        assert [
            filter_gain_db(ANALOGUE, gap_mhz, width_mhz, *f, "table") for f in FILTERS
        ] == printed_db


def test_table_9_3_credits_a_filter_in_full_though_dvb_t2_emits_into_the_block():
    station = tv(channel=55)
    assert [filter_gain_db(station, 1, 10, *f, "table") for f in FILTERS] == [20, 30, 10, 20]
    # From 5 to 6 MHz off centre the mask falls from -78.3 to -85 dB, then 4.17 dB in each MHz.
    leaked = (10**-7.833 - 10**-8.5) / 1.535 + 10**-8.5 / 0.9594
    rejected_db = -10 * math.log10(leaked / (10**-3.28 * 7.865))
    found_db = integrated_rejection_db(station, beside(1), "bs", filter_db=90)
    assert found_db == pytest.approx(rejected_db, abs=0.05)
    assert found_db < 46 + 20 - 9


def test_a_filter_between_or_beyond_the_tabulated_ones():
    assert filter_gain_db(ANALOGUE, 17, 10, "bs", 25, "table") == (18.5 + 23) / 2
    assert 20 + 7 < filter_gain_db(tv(channel=55, mask="critical"), 17, 10, "ue", 30, "table") < 30


@pytest.mark.parametrize(("width_mhz", "expected_db"), [(0.2, 44.2), (7.5, 41.2), (15, 34.5)])
def test_another_bandwidth_takes_the_lower_neighbouring_column(width_mhz, expected_db):
    assert rejection(tv(channel=55), beside(12, width_mhz), "ue", "table") == (expected_db, 0)


def test_the_integral_of_15_mhz_lies_within_the_standard_steps():
    assert integrated_rejection_db(tv(channel=55), beside(1, 15), "ue") == pytest.approx(
        33, abs=0.05
    )


@pytest.mark.parametrize("method", ["table", "integral"])
def test_nothing_is_rejected_on_a_shared_channel(method):
    assert rejection(tv(channel=55), beside(0.9, bs_rx_filter_db=30), "bs", method) == (0, 0)


def test_the_users_own_masks_in_closed_form():
    station = tv(channel=55, emission_mask="4:0 4:-40 20:-40 20:-200")
    mast = beside(2, bs_selectivity="5:0 5:50")
    in_block = 10 * 1e-4
    all_of_it = 8 + 32 * 1e-4
    expected_db = -10 * math.log10((in_block + (all_of_it - in_block) * 1e-5) / all_of_it)
    assert rejection(station, mast, "bs", "integral")[0] == pytest.approx(expected_db, abs=1e-6)


@pytest.mark.parametrize(
    ("power_kw", "end_db"), [(1e-4, -65.5), (1e-3, -71.5), (0.1, -80.5), (1, -81.5), (20, -90.5)]
)
def test_the_ends_of_the_analogue_mask_follow_table_1_3(power_kw, end_db):
    levels_db = tv_spectrum(
        tv(system="analogue", erp_kw=None, power_kw=power_kw, gain_dbd=9)
    ).levels_db
    assert (levels_db[0], levels_db[-1]) == pytest.approx((end_db, end_db))


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: tv(emission_mask="4:0 6:50"), "at least 20 dB below"),
        (lambda: tv(emission_mask="6:0 4:-50"), "offsets must rise"),
        (lambda: tv(emission_mask="4 0 6 -50"), "pairs of offset"),
        (lambda: sector(ue_selectivity="5:0 6:-40"), "positive outside"),
    ],
)
def test_a_mask_that_could_be_misread_is_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()


@pytest.mark.parametrize(("gap_mhz", "printed_db"), [(-1, 40.2), (1, 24.6)])
def test_table_8_3_counts_a_block_below_the_channel_as_negative(gap_mhz, printed_db):
    assert rejection(ANALOGUE, beside(gap_mhz), "bs", "table") == (printed_db, 0)
