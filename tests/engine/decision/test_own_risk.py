"""Rules D4 and D6 on flat ground: what an applicant suffers, and what cannot be known."""

import pytest

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.decision.next_application import granted, with_next_application
from emcdesk.engine.decision.review import check_harm, prepared
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import InputError
from emcdesk.model.policy import REMEDIES
from tests.engine.decision.flat import (
    FILTERED,
    MAST,
    QUIET,
    at,
    decided,
    overloading,
    receiver,
    strong_tv,
    study,
    terms,
    tv_exceeding,
)
from tests.invented import moved, sector, tv, write_dem


def beside_tv(plain, excess_db, ue_filter_db=10, **policy):
    applicant = receiver(status="applied", ue_rx_filter_db=ue_filter_db)
    return decided(plain, [tv_exceeding(excess_db, id="T", status=None)], [applicant], **policy)


def next_decision(project, *stations):
    return decide(with_next_application(project, stations, ApplicationDetails()), Work(1)).decision


@pytest.mark.parametrize(
    ("excess_db", "policy", "expected"),
    [
        (3, {}, {"bs_rx_filter_db": 20}),
        (23, {"own_risk": "refuse"}, {"bs_rx_filter_db": 30}),
        (32.95, {}, {"no_protection_claim": 33}),
        (2.95, {"remedies": []}, {"no_protection_claim": 3}),
    ],
)
def test_a_base_station_gets_a_filter_of_table_9_3_or_a_waiver(plain, excess_db, policy, expected):
    assert terms(beside_tv(plain, excess_db, **policy).decision.station("S")) == expected


def test_terminals_get_a_waiver_and_never_a_filter(plain):
    """They bear 30 dB more than the base station."""
    decision = beside_tv(plain, 35, 0, remedies=[*REMEDIES, "ue_rx_filter_db"]).decision
    assert [(each.kind, each.end, each.value) for each in decision.stations[0].conditions] == [
        ("no_protection_claim", "bs", pytest.approx(35, abs=0.11)),
        ("no_protection_claim", "ue", pytest.approx(5, abs=0.3)),
    ]
    assert any("never prescribes" in warning for warning in decision.warnings)


def test_a_policy_may_refuse_for_own_risk_and_a_project_with_all_refused_still_runs(plain):
    result = beside_tv(plain, 33, own_risk="refuse")
    (station,) = result.decision.stations
    assert (result.decision.decision, station.harm) == ("refuse", None)
    assert station.shortfall_db == pytest.approx(33, abs=0.01)
    assert "would itself suffer" in station.reason
    summary = run_study(result.project).summary
    assert (summary.sectors, summary.verdict) == ([], "compatible")
    assert not check_harm(result.project, prepared(result.project, Work()), Work()).harm


def test_a_waiver_holds_against_later_applicants_only_for_its_own_receivers(plain):
    first = beside_tv(plain, 33).project
    assert next_decision(first, tv_exceeding(37.5)).decision == "permit"
    (station,) = next_decision(first, tv_exceeding(50)).stations  # the terminals bear 40 dB
    assert (station.decision, station.harm.victim_kind) == ("refuse", "ue")


def test_a_tv_station_whose_viewers_are_overloaded_gets_a_waiver_and_is_no_victim_later(plain):
    applicant = strong_tv(plain, status="applied")
    on_air = overloading(12, status="existing")
    result = decided(plain, [applicant], [on_air])
    (station,) = result.decision.stations
    worst_db = min(value for value in result.result.tv_maps[0]["overload"].get().flat if value < 0)
    assert terms(station) == {"no_protection_claim": pytest.approx(0.05 - worst_db, abs=0.05)}
    assert result.decision.added_coverage[0].failing_km2 == result.result.summary.tv[0].failing_km2
    later = overloading(12, id="later", **at(moved(MAST, 0, 900)))
    assert next_decision(result.project, later).decision == "permit"
    assert decided(plain, [applicant], [on_air], own_risk="refuse").decision.decision == "refuse"


def test_stations_of_one_application_are_each_others_own_risk(plain):
    result = decided(plain, [tv_exceeding(3)], [receiver(status="applied")])
    assert [terms(each) for each in result.decision.stations] == [{"bs_rx_filter_db": 20}, {}]
    assert result.decision.station("S").conditions[0].at is None


def test_a_tv_applicants_own_risk_includes_the_points_round_an_applied_mast(plain):
    """The overload ends 6 m from the mast, where no cell has its centre."""
    result = decided(plain, [strong_tv(plain, status="applied")], [overloading(-25, l_min_m=0)])
    assert result.result.summary.tv[0].failing_km2 == 0
    assert terms(result.decision.station("T")) == {
        "no_protection_claim": pytest.approx(15, abs=0.11)  # at 1 m, 40 dB more than at 100 m
    }


@pytest.fixture(scope="module")
def cut_off(tmp_path_factory):
    """Flat ground that ends 640 m east of the mast."""
    path = tmp_path_factory.mktemp("terrain") / "cut.tif"
    return write_dem(path, lambda lat, lon: 100.0 + 0.0 * lat, (39.9, 54.98, 40.04, 55.04))


def test_a_sector_is_not_decided_where_terrain_is_missing(plain, cut_off):
    result = decided(cut_off, [strong_tv(plain)], [overloading(-1)])
    (station,) = result.decision.stations
    assert (result.decision.decision, station.gaps) == ("incomplete", ["terrain"])
    assert (station.permitted_power_w, result.decision.permits_all) == (None, False)
    with pytest.raises(InputError, match="not decided yet"):
        granted(result.project)


def test_a_tv_station_is_not_decided_where_a_victims_zone_lacks_terrain(cut_off):
    wide = receiver(ue_power_dbm=26, ue_gain_dbi=0, ue_rx_filter_db=20)
    area = "40.02,55.005,40.035,55.015"
    (station,) = decided(cut_off, [tv_exceeding(-5)], [wide], area=area).decision.stations
    assert (station.decision, station.gaps) == ("incomplete", ["terrain"])


@pytest.mark.parametrize(
    ("changes", "area"),
    [
        ({}, "40.005,54.996,40.035,55.024"),  # it ends 320 m from the mast
        ({"ue_power_dbm": 23, "ue_gain_dbi": 0}, "40.02,55.005,40.04,55.015"),  # within the zone
    ],
)
def test_a_sector_is_not_decided_if_the_area_leaves_out_reception(plain, changes, area):
    applicant = sector(**QUIET | FILTERED | changes)
    (station,) = decided(plain, [strong_tv(plain)], [applicant], area=area).decision.stations
    assert (station.decision, station.gaps) == ("incomplete", ["area"])


def test_harm_that_is_known_refuses_a_sector_whatever_is_left_out(plain):
    options = {"area": "40.005,54.996,40.035,55.024", "remedies": []}
    assert decided(plain, [strong_tv(plain)], [overloading(3)], **options).decision.decision == (
        "refuse"
    )


def test_a_sector_is_not_permitted_if_no_viewer_was_checked_at_all(plain):
    """The area misses the whole coverage, which a sector on the same channel would spoil."""
    clash = sector(**QUIET | FILTERED | {"power_w": 100, "tx_mhz": 786, "rx_mhz": 731})
    small = tv(erp_kw=1e-5, height_m=30, **at(moved(MAST, 90, 4000)))
    (station,) = decided(plain, [small], [clash]).decision.stations
    assert (station.decision, station.gaps) == ("incomplete", ["no_control_point"])
    assert decided(plain, [small], [clash], area=None).decision.decision == "refuse"


def test_a_project_with_nothing_applied_for_gets_a_clear_message(plain):
    with pytest.raises(InputError, match="Nothing is applied for"):
        decide(study(plain, [tv()], [receiver()]), Work())
