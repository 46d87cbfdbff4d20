"""The options of readings A7, T11 and S3, against closed forms and the plain working."""

import math

import numpy as np
import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.evidence import gather_evidence
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.work import Work
from emcdesk.gkrch.zones import zone_radii_m
from emcdesk.model.layers import Layer
from emcdesk.report.content.budget_rows import excess_db
from emcdesk.report.tables.budgets import mobile_source_table, tv_source_table
from tests.invented import moved, project, sector, tv, write_dem
from tests.plain_expertise import PlainGround, place_of

NEAR = moved(sector(), 90, 60)
TOWN_M = 15  # the clutter of WorldCover's classes 10 and 50
FOREST, FIELD, TOWN = ((55.003, lon) for lon in (39.96, 40.0, 40.07))


def warnings_about(reading, study):
    return [text for text in run_study(study).summary.warnings if f"reading {reading}" in text]


def write_cover(path, eastern_class):
    def classes(_, lon):
        return np.select([lon < 39.98, lon < 40.02], [10, 40], eastern_class)

    return write_dem(path / "worldcover.tif", classes, pixel=0.01, dtype=np.uint8)


@pytest.fixture(scope="module")
def cover(tmp_path_factory):
    """Forest in the west, then a field, and a town in the east."""
    return write_cover(tmp_path_factory.mktemp("cover"), 50)


@pytest.mark.parametrize(
    ("of_sector", "of_tv", "lost_db"), [("V", "V", 3), ("H", "H", 3), ("V", "H", 0), ("H", "V", 0)]
)
def test_equal_polarisations_lose_3_db_in_both_directions(plain, of_sector, of_tv, lost_db):
    station = tv(polarisation=of_tv, reception="fixed portable")
    cross, linear = (
        inspect_point(project(plain, [station], [sector(polarisation=name)]), *NEAR)
        for name in ("cross", of_sector)
    )
    assert linear.tv[0].sources[0].antenna_db == lost_db - 3  # the aerial faces the mast
    assert linear.tv[0].sources[1] == cross.tv[0].sources[1]
    assert cross.bs[0].margin_db - linear.bs[0].margin_db == pytest.approx(lost_db)
    assert (linear.tv[1], linear.ue) == (cross.tv[1], cross.ue)


def test_in_an_sfn_the_aerial_has_the_polarisation_of_the_member_that_it_faces(plain):
    members = [tv(id="W", sfn="N"), tv(id="E", sfn="N", lon=40.26, polarisation="V")]
    study = project(plain, members, [sector(polarisation="V")])
    west, east = (inspect_point(study, 55.0, lon).tv[0] for lon in (39.9, 40.16))
    assert (west.wanted_station, west.sources[0].antenna_db) == ("W", -19)
    assert (east.wanted_station, east.sources[0].antenna_db) == ("E", -16)


@pytest.mark.parametrize(
    ("of_tv", "columns", "warns"),
    [
        ("V", {}, 1),
        ("H", {}, 0),
        ("V", {"polarisation": "cross"}, 0),
        ("V", {"antenna": "panel"}, 0),
    ],
)
def test_an_omni_that_may_be_vertical_like_tv_is_warned_of(plain, of_tv, columns, warns):
    sectors = [sector(**{"antenna": "omni", "gain_dbi": 9} | columns)]
    study = project(plain, [tv(polarisation=of_tv)], sectors, step_m=2000)
    assert len(warnings_about("A7", study)) == warns


def test_a_terminals_feeder_enters_4_3_and_5_2_and_7_5(plain):
    fed = sector(ue_feeder_loss_db=2)
    assert zone_radii_m(fed) == pytest.approx(zone_radii_m(sector(ue_power_dbm=24)), abs=1e-3)
    found = inspect_point(project(plain, sectors=[fed]), *NEAR)
    assert found.tv[0].sources[1].erp_dbkw == pytest.approx(26 - 60 - 3 - 2.14 - 2)
    assert found.ue[0].limit_dbuvm == pytest.approx(-34 + 9 + 3 + 2 + 20 * math.log10(786))


@pytest.mark.parametrize(("pct", "mu_2_15", "mu_7_6"), [(70, 0.52, 0.52), (99, 2.32, 2.33)])
def test_the_share_of_locations_enters_2_15_and_7_6_as_each_prints_it(plain, pct, mu_2_15, mu_7_6):
    stations = [tv(reception="fixed indoor"), tv(id="A", system="analogue", channel=50)]
    usual, found = (
        inspect_point(project(plain, stations, location_pct=share), *NEAR) for share in (95, pct)
    )
    for before, after, sigma_db in zip(usual.tv[:2], found.tv[:2], (5.5, 7.8), strict=True):
        raised_db = after.minimum_dbuvm - before.minimum_dbuvm
        assert raised_db == pytest.approx((mu_2_15 - 1.64) * sigma_db)
        assert after.sources[0].opk_db == pytest.approx(mu_7_6 * math.hypot(sigma_db, 3.5))
    assert (found.tv[2], found.bs, found.ue) == (usual.tv[2], usual.bs, usual.ue)


def test_the_noise_figure_and_the_number_of_terminals(plain):
    usual = inspect_point(project(plain), *NEAR).tv[0]
    found = inspect_point(project(plain, tv_noise_figure_db=8.5, terminal_count=10), *NEAR).tv[0]
    assert found.minimum_dbuvm - usual.minimum_dbuvm == pytest.approx(2.5)
    assert [source.im_db for source in found.sources] == [0, 10]
    raised_db = found.sources[1].nuisance_dbuvm - usual.sources[1].nuisance_dbuvm
    assert raised_db == pytest.approx(10 - 7.8)
    assert usual.overload_ue_margin_db - found.overload_ue_margin_db == pytest.approx(10 - 7.8)


class GroundWithCover(PlainGround):
    """The plain working, over the land cover of the fixture."""

    def clutter_m(self, lat, lon):
        return np.where((lon < 39.98) | (lon >= 40.02), TOWN_M, 0.0)


@pytest.mark.parametrize(
    ("place", "height_m"), [(FOREST, 10), (FIELD, 10), (TOWN, 17), (NEAR, 17), ((55.1, 40.3), 17)]
)
def test_a_town_aerial_stands_above_the_roofs_on_every_path(hills, cover, place, height_m):
    mast = sector(ue_power_dbm=10)
    stations = [tv(reception="fixed portable")]
    study = project(hills, stations, [mast], [cover], urban_aerial="above-roofs")
    fixed, portable = inspect_point(study, *place).tv
    assert (fixed.aerial_height_m, portable.aerial_height_m) == (height_m, 1.5)
    ground = GroundWithCover(hills)
    wanted_dbuvm, aim_deg = ground.wanted(tv(), place, height_m)
    expected_dbuvm = [
        wanted_dbuvm,
        ground.from_mast(mast, place, height_m, aim_deg)[0],
        ground.from_terminal(mast, zone_radii_m(mast), place, height_m)[0],
    ]
    found_dbuvm = [fixed.wanted_dbuvm, *(source.field_dbuvm for source in fixed.sources)]
    assert found_dbuvm == pytest.approx(expected_dbuvm, abs=0.001)


def test_aerials_under_roofs_are_warned_of_but_not_under_trees(plain, cover, tmp_path):
    def warnings(cover, stations=None, **settings):
        study = project(plain, stations, clutter=[cover], step_m=1000, **settings)
        return warnings_about("T11", study)

    assert "urban_aerial=above-roofs" in warnings(cover)[0]
    assert not warnings(cover, urban_aerial="above-roofs")
    assert not warnings(cover, [tv(reception="portable")])
    assert not warnings(cover, clutter_heights_m="50:8")
    assert not warnings(write_cover(tmp_path, 10))


def strong_behind_and_weak_ahead(dem, **settings):
    """The weak station is 30 dB down and out of the sum, but the antenna faces it."""
    mast = sector(azimuth_deg=0, status="existing")
    stations = [
        tv(id=name, lat=lat, lon=lon, height_m=30, erp_kw=erp_kw)
        for name, (lat, lon), erp_kw in [
            ("strong", moved(mast, 180, 200), 0.01),
            ("weak", moved(mast, 0, 200), 0.00001),
        ]
    ]
    return project(dem, stations, [mast], step_m=2000, **settings)


def test_a_station_that_is_not_summed_sets_the_limit_unless_only_counted_ones_do(plain):
    selected, counted = (
        inspect_point(strong_behind_and_weak_ahead(plain, limit_stations=name), *place_of(sector()))
        for name in ("selected", "counted")
    )
    ahead_dbuvm = -34 + 5 - 16 + 20 * math.log10(786)
    theta3_deg = 31000 * 10**-1.6 / 65
    front_to_back_db = 12 - 10 * math.log10(6.6) + 15 * math.log10(180 / theta3_deg)
    assert selected.bs[0].limit_dbuvm == pytest.approx(ahead_dbuvm, abs=1e-3)
    assert counted.bs[0].limit_dbuvm == pytest.approx(ahead_dbuvm + front_to_back_db, abs=1e-3)
    assert counted.bs[0].total_dbuvm == selected.bs[0].total_dbuvm


def test_a_failure_that_the_true_i_over_n_does_not_share_is_warned_of(plain):
    def study(filter_db, **settings):
        stated = strong_behind_and_weak_ahead(plain, **settings)
        return stated.revised(sectors=[stated.sectors[0].revised(bs_rx_filter_db=filter_db)])

    # The sum is 106.9 + 14 − 20 − 3 − 52.5 = 45.4 dB(µV/m); the limits are 12.9 and 34.4.
    assert "limit_stations=counted" in warnings_about("S3", study(20))[0]
    assert not warnings_about("S3", study(0))
    assert not warnings_about("S3", study(20, limit_stations="counted"))


def test_under_every_option_the_map_is_the_point_and_the_printed_terms_add_up(hills, cover):
    members = [tv(id="W", sfn="N"), tv(id="E", sfn="N", lon=40.26, polarisation="V")]
    sectors = [
        sector(antenna="aas", gain_dbi=25.6, polarisation="V", ue_feeder_loss_db=2),
        sector(id="far", lat=54.9, lon=39.9, polarisation="H", ue_power_dbm=5),
    ]
    options = {"location_pct": 99, "terminal_count": 3, "tv_noise_figure_db": 5}
    options |= {"aas_overload": "array", "urban_aerial": "above-roofs", "limit_stations": "counted"}
    usual = project(hills, members, sectors, [cover], step_m=1000)
    run_study(usual)  # whatever this leaves in the cache must not spoil the next run
    study = project(hills, members, sectors, [cover], step_m=1000, **options)
    result = run_study(study)
    evidence = gather_evidence(study, result, 30, Work())
    assert {point.budget.wanted_station for point in evidence.points} == {"W", "E"}
    assert {point.budget.aerial_height_m for point in evidence.points} == {10, 17}

    layers = result.tv_maps[0]
    for window, margins_db in layers[Layer.MARGIN].blocks():
        for row, col in np.add(np.argwhere(np.isfinite(margins_db))[::7], (window.row, window.col)):
            lat, lon = result.grid.to_degrees(*result.grid.centres_m(col, row))
            point = inspect_point(study, float(lat), float(lon)).tv[0]
            overload_db = min(point.overload_bs_margin_db, point.overload_ue_margin_db)
            mapped_db = [layers[name].at(col, row) for name in (Layer.MARGIN, Layer.OVERLOAD)]
            assert mapped_db == pytest.approx([point.margin_db, overload_db], abs=1e-3)

    budget = evidence.points[0].budget
    for source in budget.sources:
        values = [row[2] for row in mobile_source_table(source).rows]
        assert sum(values[: values.index(source.nuisance_dbuvm)]) == pytest.approx(
            source.nuisance_dbuvm
        )
    powers = [10 ** (excess_db(source) / 10) for source in budget.sources if source.kind == "bs"]
    assert budget.overload_bs_margin_db == pytest.approx(-10 * math.log10(sum(powers)))
    for source in evidence.mobile[0].totals.sources:
        *terms, field_dbuvm, _ = (row[2] for row in tv_source_table(source).rows)
        assert sum(terms) == pytest.approx(field_dbuvm)
