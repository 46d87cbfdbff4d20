"""Each measure of section 9, by what it does to the budget at a point."""

import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.files.project.document import inputs_sha256, load_project, save_project
from emcdesk.model.errors import InputError
from emcdesk.model.measures import Measure
from tests.invented import moved, project, sector, tv

NEAR = moved(sector(), 90, 300)


def under(study, kind, value=None, target="S", **more):
    return study.revised(
        measures=[Measure.build({"kind": kind, "target": target, "value": value} | more)]
    )


def mast_terms(study, place=NEAR):
    return inspect_point(study, *place).tv[0].sources[0]


@pytest.fixture(scope="module")
def study(plain):
    return project(plain)


def test_a_power_limit_lowers_but_never_raises(study):
    assert mast_terms(under(study, "power_limit_w", 2)).erp_dbkw == pytest.approx(
        mast_terms(study).erp_dbkw - 10
    )
    assert under(study, "power_limit_w", 80).with_measures_applied().sectors[0].power_w == 20


def test_an_eirp_limit_holds_only_between_its_azimuths(study):
    limited = under(study, "eirp_limit_dbw", 12.14, azimuths_deg=(350, 100))
    aside = moved(sector(), 110, 300)
    assert mast_terms(limited).erp_dbkw == pytest.approx(-20)
    assert mast_terms(limited, aside) == mast_terms(study, aside)


def test_a_terminal_power_limit_also_shrinks_the_zone(study):
    assert inspect_point(study, *NEAR).ue
    budget = inspect_point(under(study, "ue_power_limit_dbm", 6), *NEAR)
    assert (budget.ue, budget.tv[0].sources[1].erp_dbkw) == ([], pytest.approx(-59.14))


def test_tilt_and_l_min_are_as_if_typed_into_the_table(study, plain):
    assert mast_terms(under(study, "tilt_deg", 9)) == mast_terms(
        project(plain, sectors=[sector(tilt_deg=9)])
    )
    assert not inspect_point(under(study, "l_min_m", 301), *NEAR).tv[0].control_point


def test_a_tv_filter_lowers_the_overload_by_its_rejection(study):
    before, after = (
        inspect_point(s, *NEAR).tv[0]
        for s in (study, under(study, "tv_filter_db", 30, "T", loss_db=2))
    )
    assert after.overload_bs_margin_db - before.overload_bs_margin_db == pytest.approx(30)
    assert after.overload_ue_margin_db - before.overload_ue_margin_db == pytest.approx(30)
    # ACS = 17.4 + 41.6 + 28 = 87 dB, beside an ACLR of 88 dB
    assert after.sources[1].protection_ratio_db == pytest.approx(17.4 - 87 + 2.54, abs=0.01)


def test_the_coverage_that_its_insertion_loss_would_cost_is_reported(hills):
    weak = under(project(hills, [tv(erp_kw=0.05)]), "tv_filter_db", 30, "T", loss_db=3)
    summary = run_study(weak).summary
    halved = run_study(project(hills, [tv(erp_kw=0.05 * 10**-0.3)])).summary
    assert summary.tv[0].filter_loss_km2 == pytest.approx(
        summary.tv[0].coverage_km2 - halved.tv[0].coverage_km2
    )
    assert any("insertion loss" in warning for warning in summary.warnings)


def test_a_terminal_filter_is_dz_of_8_1(study):
    before, after = (
        inspect_point(s, *NEAR).ue[0] for s in (study, under(study, "ue_rx_filter_db", 10))
    )
    assert after.margin_db - before.margin_db == pytest.approx(10)


def test_a_turned_aerial_puts_the_base_station_behind_it(plain):
    members = [
        tv(id="W", sfn="N", erp_kw=0.3),
        tv(id="E", sfn="N", erp_kw=0.2, lat=55.01, lon=40.3),
    ]
    fixed = project(plain, members, [sector(power_w=5, ue_power_dbm=-20)])
    turned = under(fixed, "turn_antenna", target="N")
    place = moved(sector(), 90, 600)
    before, after = (inspect_point(s, *place).tv[0] for s in (fixed, turned))
    assert (before.wanted_station, before.verdict, before.sources[0].antenna_db) == (
        "W",
        "incompatible",
        -3,
    )
    assert (after.wanted_station, after.verdict, after.sources[0].antenna_db) == (
        "E",
        "compatible",
        -19,
    )
    assert (
        run_study(turned).summary.tv[0].failing_km2 < run_study(fixed).summary.tv[0].failing_km2 / 2
    )


def test_a_measure_that_is_off_is_kept_and_changes_nothing(study, tmp_path):
    off = under(study, "tx_filter_db", 20, enabled=False)
    save_project(off, tmp_path / "a.emcproj")
    assert load_project(tmp_path / "a.emcproj", print).measures == off.measures
    assert (
        inputs_sha256(off)
        == inputs_sha256(study)
        != inputs_sha256(under(study, "tx_filter_db", 20))
    )


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("tilt_deg", 4, "S1"), 'no such sector. Did you mean "S"'),
        (("tv_filter_db", 30, "S"), "no such TV station"),
        (("tx_filter_db", -5), "-5 is outside 0 to 100"),
        (("power_limit_w",), "a value is required"),
        (("turn_antenna", None, "T"), "only within an SFN"),
    ],
)
def test_a_measure_that_cannot_apply_is_refused(study, arguments, words):
    with pytest.raises(InputError, match=words):
        under(study, *arguments)


def test_an_active_antenna_takes_no_limit_by_direction(plain):
    with pytest.raises(InputError, match="active antenna"):
        under(
            project(plain, sectors=[sector(antenna="aas")]),
            "eirp_limit_dbw",
            9,
            azimuths_deg=(0, 90),
        )


def test_a_lossier_filter_does_not_replace_an_equal_one():
    filtered = tv(rx_filter_db=30, rx_filter_loss_db=0.5)
    assert Measure(kind="tv_filter_db", target="T", value=30, loss_db=2).on_tv(filtered) == filtered
