"""Rules D1, D2 and D5 for a sector that applies, in closed form on flat ground."""

from math import floor, log10

import pytest

from emcdesk.model.measures import Measure
from tests.engine.decision.flat import (
    ALLOWANCES_DB,
    FILTERED,
    OVERLOAD_DBUVM,
    QUIET,
    WORST_POINT,
    cut_db,
    decided,
    eirp_giving_dbw,
    overloading,
    sector_giving,
    strong_tv,
    terms,
    tv_giving,
)
from tests.invented import sector
from tests.plain_expertise import free_space_dbuvm, panel_dbi

POWER = ["power_limit_w"]
TERMINAL_DB = free_space_dbuvm(20) - 62.14 + 7.8  # (7.11) with IM, less the terminal's EIRP in dBm


def ruling_on(plain, applicant, *others, **options):
    return decided(plain, [strong_tv(plain)], [applicant, *others], **options).decision.station("S")


def test_a_sector_that_harms_nobody_gets_no_condition(plain):
    decision = decided(plain, [strong_tv(plain)], [sector(**QUIET | FILTERED)]).decision
    (station,) = decision.stations
    assert (decision.decision, decision.verdict) == ("permit", "compatible")
    assert (station.conditions, station.shortfall_db, station.harm_as_applied) == ([], None, None)
    assert station.permitted_power_w == 1e-6


@pytest.mark.parametrize(
    ("excess_db", "policy", "expected_db"),
    [
        (-0.05, {}, 0),
        (0.05, {}, 1),
        (5.9, {}, 6),
        (2.2, {"step_db": 0.5}, 2.5),
        (2.2, {"reserve_db": 2}, 5),
        (-0.5, {"reserve_db": 2}, 2),
        (8.5, {"max_power_cut_db": 9}, 9),
    ],
)
def test_a_power_cut_is_the_least_whole_number_of_steps(plain, excess_db, policy, expected_db):
    station = ruling_on(plain, overloading(excess_db), remedies=POWER, **policy)
    assert cut_db(station) == expected_db
    assert set(terms(station)) == set(POWER if expected_db else [])


@pytest.mark.parametrize(
    ("on_air_db", "weaker_db", "worsening_db", "expected_db"),
    [
        (3, 19.5, 0.05, 0),  # 10 lg(1 + 10^-1.95) = 0.048 dB is within the tolerance
        (3, 17, 0.05, 3),  # 0.05 dB is reached 19.4 dB down
        (3, 17, 0.1, 0),
        (-0.02, 19.5, 0.05, 4),  # a clean service may not fail at all, which takes 23.2 dB
    ],
)
def test_only_a_service_that_fails_anyway_has_a_tolerance(
    plain, on_air_db, weaker_db, worsening_db, expected_db
):
    sectors = [
        overloading(on_air_db - weaker_db),
        overloading(on_air_db, id="E", status="existing"),
    ]
    policy = {"remedies": POWER, "worsening_db": worsening_db}
    decision = decided(plain, [strong_tv(plain)], sectors, **policy).decision
    assert cut_db(decision.station("S")) == expected_db
    assert [each.id for each in decision.existing_failures] == ["T"] * (on_air_db > 0)


@pytest.mark.parametrize(
    ("shortfall_db", "filter_db", "expected_db"), [(8, 10, 0), (12.5, 20, 0), (15.5, 20, 3)]
)
def test_a_transmitter_filter_comes_before_a_power_cut(plain, shortfall_db, filter_db, expected_db):
    """At a gap of 1 MHz the ACLR is 60 dB, and the ACS is 74.1 dB behind the viewers' filters.

    By (9.2), PR is then -42.4 dB, and transmitter filters lower it by 8.7 and 13.3 dB.
    """
    service = tv_giving(plain, 112 - 42.43 + ALLOWANCES_DB - shortfall_db, rx_filter_db=30)
    applicant = sector_giving(112, tx_mhz=796, rx_mhz=837)
    policy = {"remedies": ["tx_filter_db", *POWER]}
    (station,) = decided(plain, [service], [applicant], **policy).decision.stations
    assert station.harm_as_applied.shortfall_db == pytest.approx(shortfall_db, abs=0.02)
    assert (terms(station)["tx_filter_db"], cut_db(station)) == (filter_db, expected_db)


@pytest.mark.parametrize(("shortfall_db", "limit_dbm"), [(3, -25), (12.3, -36)])
def test_an_emission_limit_comes_before_less_terminal_power(plain, shortfall_db, limit_dbm):
    """At a gap of 9 MHz PR is -14.6 dB. By (9.2) the two limits lower it by 11.5 and 13.3 dB."""
    field_dbuvm = TERMINAL_DB + 23 - 20 - 14.6 + ALLOWANCES_DB - shortfall_db
    tuning = {"tx_mhz": 763, "rx_mhz": 708, "ue_power_dbm": 23, "sensitivity_dbm": -80}
    service = tv_giving(plain, field_dbuvm, distance_m=12_000, channel=48)
    (station,) = decided(plain, [service], [sector(**QUIET | FILTERED | tuning)]).decision.stations
    assert terms(station) == {"ue_emission_limit_dbm": limit_dbm}
    assert station.harm_as_applied.victims[0].source_end == "ue"


def test_less_terminal_power_says_by_how_much_the_zone_shrinks(plain):
    """At a gap of 25 MHz terminals overload above 106 dBµV/m, and these give 107.5.

    Beyond 600 m the zone's radius follows Hata's slope, 44.9 - 6.55 lg h dB in a decade.
    """
    terminals = {"ue_power_dbm": 24, "ue_gain_dbi": -3, "tx_mhz": 763, "rx_mhz": 708}
    antenna = {"antenna": "omni", "gain_dbi": 9, "environment": "urban", "sensitivity_dbm": -113}
    applicant = sector(**QUIET | FILTERED | terminals | antenna)
    service = tv_giving(plain, 85, channel=46, modulation="QPSK", code_rate="1/2")
    (station,) = decided(plain, [service], [applicant]).decision.stations
    (condition,) = station.conditions
    assert (condition.kind, condition.value) == ("ue_power_limit_dbm", floor(109 - TERMINAL_DB))
    shrink_pct = 100 * (1 - 10 ** (-2 * 2 / (44.9 - 6.55 * log10(30))))
    assert condition.zone_shrink_pct == pytest.approx(shrink_pct, abs=0.05)
    assert "shrinks the sector's zone by 23 %" in condition.text

    limited = decided(plain, [service], [applicant], max_ue_power_cut_db=1).decision
    assert terms(limited.station("S")) == {"tv_filter_db": 20}


def tilt_for(loss_db):
    """The least whole tilt that takes so much off the gain towards the horizon."""
    return next(n for n in range(9) if panel_dbi(sector(tilt_deg=n), 90, 0) <= 16 - loss_db)


def test_tilt_comes_before_a_limit_in_one_direction(plain):
    assert terms(ruling_on(plain, overloading(0.5))) == {"tilt_deg": tilt_for(0.5)}
    assert list(terms(ruling_on(plain, overloading(0.5), max_extra_tilt_deg=2))) == [
        "eirp_limit_dbw"
    ]


def test_a_limit_in_one_direction_comes_before_a_power_cut(plain):
    """Beyond 20 degrees from the axis the aerial turns from the mast, by 2 dB in 5 degrees."""
    station = ruling_on(plain, overloading(2.5))
    assert terms(station) == {"eirp_limit_dbw": floor(eirp_giving_dbw(OVERLOAD_DBUVM))}
    first_deg, last_deg = station.conditions[0].azimuths_deg
    assert 60 <= first_deg <= 70 and 110 <= last_deg <= 120
    assert cut_db(station) == 0


def test_an_active_antenna_gets_no_limit_by_direction(plain):
    station = ruling_on(plain, overloading(2.5, antenna="aas", element_gain_dbi=16))
    assert (list(terms(station)), cut_db(station)) == (POWER, 3)


def test_every_own_remedy_is_used_up_before_viewers_get_filters(plain):
    station = ruling_on(plain, overloading(6.5))
    assert set(terms(station)) == {"tilt_deg", "power_limit_w"}
    assert (terms(station)["tilt_deg"], cut_db(station)) == (tilt_for(0.5), 6)
    assert terms(ruling_on(plain, overloading(7.5))) == {"tv_filter_db": 20}


def test_a_refusal_names_the_victim_the_place_and_the_shortfall_under_every_remedy(plain):
    result = decided(plain, [strong_tv(plain)], [overloading(10)], remedies=["tilt_deg", *POWER])
    (station,) = result.decision.stations
    left_db = 10 - 6 - (16 - panel_dbi(sector(tilt_deg=4), 90, 0))
    assert (station.decision, station.permitted_power_w, station.conditions) == ("refuse", None, [])
    assert station.shortfall_db == pytest.approx(left_db, abs=0.05)  # the power is rounded down
    assert station.harm_as_applied.shortfall_db == pytest.approx(10, abs=0.01)
    assert (station.harm.lat, station.harm.lon) == pytest.approx(WORST_POINT, abs=1e-6)
    assert "reception of T" in station.reason and "2.8 dB" in station.reason
    (row,) = result.project.sectors
    assert (row.status, row.refusal_reason) == ("refused", station.reason)


def test_no_filter_helps_on_a_shared_channel(plain):
    station = ruling_on(plain, overloading(0, tx_mhz=786, rx_mhz=731))
    assert station.decision == "refuse" and station.harm.shared_channel


def test_of_two_sectors_that_pass_only_alone_the_stronger_is_cut(plain):
    """The weaker takes a quarter of what the viewers can bear, which leaves -1.26 dB."""
    sectors = [overloading(-0.5, id="A"), overloading(-6, id="B")]
    stations = decided(plain, [strong_tv(plain)], sectors, remedies=POWER).decision.stations
    assert [(cut_db(each), each.harm_as_applied) for each in stations] == [(1, None), (0, None)]


def test_two_sectors_that_harm_alike_share_the_cut(plain):
    """Together they exceed the threshold by 3.51 dB, so 3 dB off each is too little."""
    sectors = [overloading(0.5, id=name) for name in "AB"]
    stations = decided(plain, [strong_tv(plain)], sectors, remedies=POWER).decision.stations
    assert list(map(cut_db, stations)) == [4, 4]


def test_of_two_that_pass_only_alone_the_one_with_the_larger_share_is_refused(plain):
    sectors = [overloading(-2, id="A"), overloading(-1, id="B")]
    decision = decided(plain, [strong_tv(plain)], sectors, remedies=[]).decision
    kept, refused = decision.stations
    assert (decision.decision, terms(kept), refused.decision) == ("partial", {}, "refuse")
    assert refused.only_together
    assert refused.shortfall_db == pytest.approx(10 * log10(10**-0.1 + 10**-0.2), abs=0.01)


def test_equal_conditions_share_a_number(plain):
    sectors = [overloading(2.5, id="A"), overloading(-20, id="B")]
    first, second = decided(plain, [strong_tv(plain)], sectors, remedies=POWER).decision.stations
    assert [(c.number, c.kind) for c in first.conditions] == [(1, "power_limit_w"), (2, "l_min_m")]
    assert [(c.number, c.kind) for c in second.conditions] == [(2, "l_min_m")]


@pytest.mark.parametrize(
    ("l_min_m", "excess_db", "expected"),
    [
        (100, -1, [100]),
        (5, -27, [5]),  # it hides no cell's centre, but the foot of the mast is overloaded
        (100, -45, []),  # even at 1 m the field is 5 dB under the threshold
    ],
)
def test_an_l_min_is_a_condition_if_the_decision_relies_on_it(plain, l_min_m, excess_db, expected):
    station = ruling_on(plain, overloading(excess_db, l_min_m=l_min_m))
    assert [(c.kind, c.value) for c in station.conditions] == [("l_min_m", m) for m in expected]


def test_a_measure_of_the_user_is_a_condition_unless_a_stricter_one_replaces_it(plain):
    measures = [
        Measure(kind="tilt_deg", target="S", value=1),
        Measure(kind="tx_filter_db", target="S", value=10),
    ]
    station = ruling_on(plain, overloading(0.5), measures=measures)
    assert terms(station) == {"tx_filter_db": 10, "tilt_deg": tilt_for(0.5)}


@pytest.mark.parametrize(("may_turn", "expected"), [(True, {}), (False, {"tv_filter_db": 20})])
def test_an_aerial_that_may_turn_to_the_other_station_gains_16_db(plain, may_turn, expected):
    network = {"sfn": "N", "turn_antenna": may_turn, "modulation": "QPSK", "code_rate": "1/2"}
    members = [
        tv_giving(plain, 105, id="W", **network),
        tv_giving(plain, 98, 90, id="E", **network),
    ]
    applicant = overloading(7.5, noise_figure_db=20)  # so that it bears the station ahead
    assert terms(decided(plain, members, [applicant]).decision.station("S")) == expected
