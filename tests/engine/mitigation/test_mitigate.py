"""Every claim of the search is checked by a full run of its own."""

import math

import pytest

from emcdesk.engine.decision.blocks import retunings
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.mitigation.mitigate import mitigate
from emcdesk.engine.mitigation.scope import Scope
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.work import Work
from emcdesk.files.project.document import load_project, save_project
from emcdesk.model.outcome import FAILING
from tests.invented import moved, project, sector, tv
from tests.shared_data import SHARED, needs_shared, reference_study

WEAK_TV = [tv(erp_kw=0.3)]
NETWORK = [
    sector(id="A1", l_min_m=100, ue_power_dbm=23),
    sector(id="A2", l_min_m=100, ue_power_dbm=23, azimuth_deg=210),
    sector(id="B", lon=40.06, lat=55.02, azimuth_deg=270, power_w=60, environment="urban"),
    sector(id="quiet", lon=40.3, lat=55.15, power_w=1, tx_mhz=816, rx_mhz=857),
]
FILTERS = {  # as the manual lists them
    "tv_filter_db": (20, 30, 40),
    "ue_emission_limit_dbm": (-25, -36, -42, -52, -56),
    "tx_filter_db": (10, 20),
    "bs_rx_filter_db": (20, 30, 40),
    "ue_rx_filter_db": (10, 20, 30),
}
ON_SECTORS_ONLY = Scope(tv_filters=False, least_power_w=1e-6)


def verdict_with(study, index, value):
    """Return the verdict of a run with one measure changed, or taken away."""
    measures = list(study.measures)
    measures[index] = measures[index].revised(
        **({"enabled": False} if value is None else {"value": value})
    )
    return run_study(study.revised(measures=measures)).summary.verdict


def assert_nothing_can_be_eased(study):
    for index, measure in enumerate(study.measures):
        if measure.kind == "power_limit_w":
            eased = measure.value * 10**0.05
        elif measure.kind == "ue_power_limit_dbm":
            eased = measure.value + 0.5
        elif measure.kind == "tilt_deg":
            eased = measure.value - 1
        else:
            ladder = (None, *FILTERS[measure.kind])
            eased = ladder[ladder.index(measure.value) - 1]
        assert verdict_with(study, index, eased) == "incompatible", measure


@pytest.mark.parametrize("scope", [Scope(), ON_SECTORS_ONLY], ids=["tv filters", "sectors only"])
def test_a_mended_study_is_compatible_and_no_condition_can_be_eased(hills, scope):
    study = project(hills, WEAK_TV, NETWORK)
    mitigation, conditioned, result = mitigate(study, scope, Work())
    assert (mitigation.outcome, mitigation.verdict, mitigation.blocking) == (
        "conditional",
        "compatible",
        [],
    )
    assert run_study(conditioned).summary.verdict == "compatible"
    assert result.is_current(conditioned)
    assert (conditioned.tv, conditioned.sectors) == (study.tv, study.sectors)
    assert_nothing_can_be_eased(conditioned)
    powers = {power.id: power for power in mitigation.sectors}
    assert (powers["quiet"].limited, powers["quiet"].max_power_w) == (False, 1)
    assert scope.tv_filters or powers["B"].max_power_w < 6


def test_filters_are_tried_before_power_cuts(plain):
    study = project(plain, [tv(erp_kw=1)], [sector(l_min_m=100)])
    kinds = [
        {m.kind for m in mitigate(study, s, Work())[0].conditions}
        for s in (Scope(), ON_SECTORS_ONLY)
    ]
    assert "tv_filter_db" in kinds[0]
    assert not kinds[0] & {"power_limit_w", "ue_power_limit_dbm"}
    assert kinds[1] >= {"power_limit_w", "ue_power_limit_dbm"}


@pytest.mark.parametrize(("excess_db", "filters_db"), [(-3, []), (3, [20]), (23, [30])])
def test_a_base_station_gets_the_weakest_filter_that_will_do(plain, excess_db, filters_db):
    """Table 9.3 credits a filter in full. The TV mast stands 200 m ahead, at the same height."""
    lat, lon = moved(sector(), 90, 200)
    of_1_kw_db = (106.9 - 20 * math.log10(0.2) - 3 - 52.5) - (-34 + 5 - 16 + 20 * math.log10(786))
    station = tv(lat=lat, lon=lon, height_m=30, erp_kw=10 ** ((excess_db - of_1_kw_db) / 10))
    study = project(plain, [station], [sector(ue_gain_dbi=-20)], area="39.7,54.85,39.71,54.86")
    conditions = mitigate(study, Scope(), Work())[0].conditions
    assert [m.value for m in conditions if m.kind == "bs_rx_filter_db"] == filters_db


def test_the_blocks_on_offer_are_those_of_3gpp_bands_28_and_20():
    blocks_mhz = [(other.tx_mhz, other.rx_mhz) for other in retunings(sector(), 20)]
    assert blocks_mhz == [(768, 713), (773, 718), (778, 723), (801, 842), (806, 847), (811, 852)]


def test_an_application_that_passes_gets_no_condition(hills):
    mitigation, conditioned, _ = mitigate(
        project(hills, [tv(erp_kw=0.01)], NETWORK[3:]), Scope(), Work()
    )
    assert (mitigation.outcome, conditioned.measures) == ("unconditional", ())


def test_failures_that_exist_anyway_are_reported_apart_and_not_worsened(hills):
    old = sector(id="old", lon=40.045, status="existing", tx_mhz=816, rx_mhz=857)
    study = project(hills, WEAK_TV, [NETWORK[0], old])
    mitigation, conditioned, after = mitigate(study, ON_SECTORS_ONLY, Work())
    before = run_study(study.revised(sectors=[old]))
    assert (mitigation.outcome, mitigation.verdict) == ("conditional", "incompatible")
    assert {measure.target for measure in conditioned.measures} == {"A1"}
    assert mitigation.existing_failures[0].failing_km2 == before.summary.tv[0].failing_km2 > 0
    assert after.summary.application.newly_failing_km2 == 0
    failing = after.tv_maps[0]["status"].get() & FAILING > 0
    lost_db = before.tv_maps[0]["margin"].get() - after.tv_maps[0]["margin"].get()
    assert 0 < lost_db[failing].max() <= 0.05

    with_old = mitigate(study, Scope(also=("old",)), Work())[0]
    assert (with_old.verdict, with_old.existing_failures) == ("compatible", [])


def test_a_turned_aerial_counts_in_the_search(hills):
    members = [
        tv(id=n, sfn="N", erp_kw=0.3, lon=lon, turn_antenna=True)
        for n, lon in (("W", 39.8), ("E", 40.3))
    ]
    mitigation, conditioned, _ = mitigate(
        project(hills, members, NETWORK[2:3]), ON_SECTORS_ONLY, Work()
    )
    assert mitigation.verdict == "compatible"
    assert_nothing_can_be_eased(conditioned)


def test_a_shared_channel_blocks_and_each_block_on_the_list_passes(hills):
    clash = sector(
        id="clash", tx_mhz=783, rx_mhz=728, lon=40.1, environment="urban", ue_power_dbm=23
    )
    study = project(hills, WEAK_TV, [NETWORK[0], clash], step_m=200)
    mitigation, conditioned, _ = mitigate(study, Scope(), Work())
    pair = mitigation.blocking[0]
    assert (mitigation.outcome, pair.tv, pair.sector, pair.shared_channel) == (
        "blocked",
        "T",
        "clash",
        True,
    )
    assert run_study(conditioned.revised(sectors=NETWORK[:1])).summary.verdict == "compatible"
    blocks = mitigation.alternatives[0].blocks
    assert [block.tx_mhz for block in blocks] == [763, 768, 773, 796, 801, 806, 811, 816]
    for block in blocks:
        moved = clash.revised(tx_mhz=block.tx_mhz, rx_mhz=block.rx_mhz)
        retuned = study.revised(sectors=[NETWORK[0], moved], measures=block.conditions)
        assert run_study(retuned).summary.verdict == "compatible"


def test_a_sector_that_tv_can_bear_only_below_the_least_power_is_blocked(hills):
    scope = Scope(tv_filters=False, least_power_w=50, alternatives=0)
    mitigation = mitigate(project(hills, WEAK_TV, NETWORK[2:3]), scope, Work())[0]
    assert [(p.scenario, p.sector) for p in mitigation.blocking][:1] == [("А3", "B")]


def test_a_tv_filter_leaves_nothing_newly_failing_beside_an_existing_failure(hills):
    old = sector(id="old", lon=40.045, status="existing", tx_mhz=816, rx_mhz=857)
    study = project(hills, WEAK_TV, [NETWORK[0], old], step_m=200)
    mitigation, conditioned, after = mitigate(study, Scope(least_power_w=1e-6), Work())
    assert "tv_filter_db" in {measure.kind for measure in mitigation.conditions}
    assert after.summary.application.newly_failing_km2 == 0
    assert mitigate(conditioned, Scope(least_power_w=1e-6), Work())[0].conditions == []


def test_an_existing_sector_beyond_help_does_not_block_the_application(hills):
    old = sector(id="old", tx_mhz=783, rx_mhz=728, lon=40.1, status="existing")
    study = project(hills, WEAK_TV, [NETWORK[3], old], step_m=200)
    mitigation = mitigate(study, Scope(also=("old",)), Work())[0]
    assert (mitigation.blocking, mitigation.verdict) == ([], "incompatible")
    assert "old" in {failure.id for failure in mitigation.existing_failures}
    assert "Nothing mends old" in mitigation.warnings[0]


def test_a_blocked_sector_costs_no_other_its_emission_limit(hills):
    near = sector(id="A", tx_mhz=763, rx_mhz=708, l_min_m=250, environment="urban", power_w=1)
    network = [near, near.revised(id="C", lon=40.1, lat=54.98, ue_gain_dbi=10, l_min_m=0)]
    study = project(hills, [tv(erp_kw=0.3, channel=49)], network, step_m=200)
    mitigation = mitigate(study, Scope(tv_filters=False, alternatives=0), Work())[0]
    assert {pair.sector for pair in mitigation.blocking} == {"C"}
    assert "ue_emission_limit_dbm" in {measure.kind for measure in mitigation.conditions}


def test_conditions_are_incomplete_if_the_area_leaves_out_reception(plain):
    study = project(plain, [tv(erp_kw=1)], [sector(l_min_m=100)], area="40.0,55.0,40.035,55.02")
    mitigation, _, result = mitigate(study, Scope(), Work())
    assert (result.summary.unchecked.beyond_area, mitigation.outcome) == (["S"], "incomplete")


@needs_shared
def test_a_permitted_power_holds_wherever_the_cells_fall():
    study = load_project(SHARED / "faults/grid-flips-permit/s.emcproj", pytest.fail)
    mitigation, conditioned, _ = mitigate(study, Scope(tv_filters=False, alternatives=0), Work())
    assert mitigation.sectors[0].max_power_w < 4.08 * 10**-1.328  # which failed by 13.28 dB
    assert inspect_point(conditioned, 56.793719, 60.469631).tv[0].verdict == "compatible"
    shifted = conditioned.settings.revised(area="60.20,56.785,60.48,56.815")
    (finding,) = run_study(conditioned.revised(settings=shifted)).summary.tv
    assert (finding.failing_km2, finding.mast_points.failing) == (0, 0)
    assert finding.worst.margin_db >= 0


@needs_shared
def test_urals_names_the_co_channel_pair(emcdesk, tmp_path):
    save_project(
        reference_study("urals", "step_m=500", "profile_step_m=100"), tmp_path / "a.emcproj"
    )
    options = "--out", tmp_path / "b.emcproj", "--alternatives", 1, "--json", "--check"
    printed = emcdesk("mitigate", tmp_path / "a.emcproj", *options)
    pair = printed.json["blocking"][0]
    assert (printed.status, pair["tv"], pair["sector"], pair["scenario"]) == (
        1,
        "T60",
        "B4-1",
        "Б6",
    )
    assert "no filter helps" in pair["text"]
    blocks = printed.json["alternatives"][0]["blocks"]
    assert blocks
    assert all(abs(block["tx_mhz"] - 786) >= 15 for block in blocks)
