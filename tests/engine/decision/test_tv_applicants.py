"""Rules D1 and D2 for a TV station that applies, in closed form on flat ground."""

from math import floor, log10

import pytest

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.decision.station_harm import station_harm
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.model.measures import Measure
from tests.engine.decision.flat import (
    MAST,
    at,
    cut_db,
    decided,
    namesakes,
    overloading,
    receiver,
    strong_tv,
    terms,
    tv_exceeding,
)
from tests.engine.decision.plain_check import switched_off
from tests.invented import moved

POWER = ["power_limit_w"]
LIMIT_DBW = floor(10 * log10(tv_exceeding(0).power_w))


def ruling_on(plain, applicant, *others, victim=None, **options):
    decision = decided(plain, [applicant, *others], [victim or receiver()], **options).decision
    return decision.station("X")


@pytest.mark.parametrize(
    ("excess_db", "expected"),
    [
        (-0.05, {}),
        (2.5, {"erp_limit_dbw": LIMIT_DBW}),
        (6.5, {"bs_rx_filter_db": 20}),
        (23, {"bs_rx_filter_db": 30}),
        (33, {"bs_rx_filter_db": 30, "erp_limit_dbw": LIMIT_DBW + 30}),
    ],
)
def test_a_tv_station_gets_the_first_remedy_that_removes_all_harm(plain, excess_db, expected):
    station = ruling_on(plain, tv_exceeding(excess_db))
    assert (terms(station), cut_db(station)) == (expected, 0)
    for condition in station.conditions:
        if condition.kind == "erp_limit_dbw":
            assert condition.azimuths_deg == (265, 275)
        else:
            assert condition.at == "S" and "own expense, fit the receiver of S" in condition.text


@pytest.mark.parametrize(
    ("policy", "expected_db"), [({}, 3), ({"step_db": 0.5}, 2.5), ({"reserve_db": 2}, 5)]
)
def test_a_power_cut_is_the_least_whole_number_of_steps(plain, policy, expected_db):
    assert cut_db(ruling_on(plain, tv_exceeding(2.2), remedies=POWER, **policy)) == expected_db


def test_the_critical_mask_comes_first(plain):
    """For a receiver of 20 MHz at a gap of 9 MHz, Tables 8.1 and 8.2 give 49.9 and 50.1 dB."""
    victim = receiver(tx_mhz=768, rx_mhz=713, bandwidth_mhz=20)
    station = ruling_on(plain, tv_exceeding(0.1, 48, 49.9), victim=victim)
    assert terms(station) == {"critical_mask": None}


def test_a_refusal_names_the_base_station_and_the_shortfall_under_every_remedy(plain):
    result = decided(plain, [tv_exceeding(38)], [receiver()])
    (station,) = result.decision.stations
    assert (station.decision, station.harm.victim, station.harm.victim_kind) == (
        "refuse",
        "S",
        "bs",
    )
    assert station.shortfall_db == pytest.approx(38 - 30 - 6, abs=0.05)
    assert (result.project.tv[0].status, result.project.measures) == ("refused", ())
    assert station_harm(result.project, ("tv", "X"), Work(1)) == ((), ["S"])


def test_terminals_get_no_filter(plain):
    """These bear 20 dB more than the bare base station, less 0.2 dB for their place."""
    victim = receiver(ue_rx_filter_db=0, ue_gain_dbi=-10, bs_rx_filter_db=30)
    station = ruling_on(plain, tv_exceeding(28), victim=victim)
    assert (station.decision, station.harm.victim_kind) == ("refuse", "ue")
    assert station.shortfall_db == pytest.approx(28 - 20 - 6, abs=0.5)


@pytest.mark.parametrize(
    ("on_air_db", "weaker_db", "worsening_db", "expected_db"),
    [
        (3, 19.5, 0.05, 0),  # 10 lg(1 + 10^-1.95) = 0.048 dB is within the tolerance
        (3, 16.5, 0.05, 3),
        (3, 16.5, 0.1, 0),
        (-0.02, 19.5, 0.05, 1),  # a clean sector may not fail; (8.4) drops what is 20 dB down
    ],
)
def test_only_a_sector_that_fails_anyway_has_a_tolerance(
    plain, on_air_db, weaker_db, worsening_db, expected_db
):
    on_air = tv_exceeding(30 + on_air_db, id="T", status=None)
    stations = [tv_exceeding(30 + on_air_db - weaker_db), on_air]
    policy = {"remedies": POWER, "worsening_db": worsening_db}
    decision = decided(plain, stations, [receiver(bs_rx_filter_db=30)], **policy).decision
    assert cut_db(decision.station("X")) == expected_db
    failures = [(each.victim, each.margin_db) for each in decision.existing_failures]
    assert failures == [("bs", pytest.approx(-3, abs=0.01))] * (on_air_db > 0)
    assert any("also used nearby by T" in warning for warning in decision.warnings)


def test_two_stations_that_harm_alike_share_the_cut(plain):
    alike = [tv_exceeding(0.5, id=name) for name in "XY"]
    stations = decided(plain, alike, [receiver()], remedies=POWER).decision.stations
    assert list(map(cut_db, stations)) == [4, 4]


def test_of_two_that_pass_only_alone_the_one_with_the_larger_share_is_refused(plain):
    unlike = [tv_exceeding(-2), tv_exceeding(-1, id="Y")]
    kept, refused = decided(plain, unlike, [receiver()], remedies=[]).decision.stations
    assert (kept.decision, refused.decision, refused.only_together) == ("permit", "refuse", True)
    assert refused.shortfall_db == pytest.approx(10 * log10(10**-0.1 + 10**-0.2), abs=0.01)


def test_each_base_station_gets_the_weakest_filter_that_will_do(plain):
    victims = [
        receiver(),
        receiver(id="R", noise_figure_db=15),
        receiver(id="Q", noise_figure_db=30),
    ]
    (station,) = decided(plain, [tv_exceeding(22)], victims).decision.stations
    assert [(each.at, each.value) for each in station.conditions] == [("R", 20), ("S", 30)]


@pytest.mark.parametrize("network", ["N", "X"])
def test_a_new_member_of_an_sfn_is_limited_alone_and_adds_its_own_coverage(plain, network):
    old = tv_exceeding(1, id="old", status=None, sfn=network, **at(moved(MAST, 270, 1200)))
    result = decided(plain, [tv_exceeding(2.5, sfn=network), old], [receiver()], remedies=POWER)
    assert cut_db(result.decision.station("X")) == 3
    assert result.project.in_force().tv[1] == old
    (before,) = run_study(switched_off(result.project, "tv")).summary.tv
    (added,) = result.decision.added_coverage
    assert (added.service, added.stations) == (network, ["X"])
    assert added.area_km2 > 0
    assert added.area_km2 + before.coverage_km2 == pytest.approx(
        result.result.summary.tv[0].coverage_km2
    )


def test_a_sector_and_a_tv_station_with_one_id_are_decided_each_by_its_own_harm(plain):
    result = decide(namesakes(plain), Work(1))
    assert cut_db(result.decision.station("S", "bs")) == 4
    assert cut_db(result.decision.station("S", "tv")) == 2


def test_the_waiver_of_a_refused_sector_leaves_the_tv_station_with_its_id_protected(plain):
    sectors = [overloading(20, id="T", status="refused"), overloading(2.5)]
    waiver = Measure(kind="no_protection_claim", target="T")
    decision = decided(plain, [strong_tv(plain)], sectors, [waiver], remedies=POWER).decision
    assert cut_db(decision.station("S")) == 3
