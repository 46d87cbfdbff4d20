"""Reading P3: which model gives the wanted field."""

import numpy as np
import pytest

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.files.itu.data import install, p1546_curves
from emcdesk.propagation.p1546.single import Link, predict
from emcdesk.propagation.profile import Profile
from tests.invented import moved, project, tracer_between, tv, write_dem
from tests.shared_data import SHARED, needs_shared


def wanted(dem, place, model, **options):
    return inspect_point(project(dem, wanted_model=model, **options), *place).tv[0]


def by_p1546_alone(dem, place, link=None, **options):
    tracer, *ends = tracer_between(dem, (55.0, 39.8), place, **options)
    given = Link(f_mhz=786, time_pct=50, tx_height_m=150, rx_height_m=10, **(link or {}))
    return predict(Profile(*tracer.profile(*ends)), given, p1546_curves()).field_1kw_dbuvm + 10


@pytest.mark.parametrize("distance_m", [300, 2000, 14_000, 36_000])
def test_p1546_on_the_terrain_is_the_validated_single_path(hills, distance_m):
    place = moved(tv(), 80, distance_m)
    found = wanted(hills, place, "p1546")
    assert found.wanted_dbuvm == pytest.approx(by_p1546_alone(hills, place), abs=1e-6)
    assert found.wanted_model == "p1546"


def test_clutter_at_the_receiver_makes_it_urban(hills, tmp_path):
    cover = write_dem(
        tmp_path / "town.tif", lambda _, lon: np.where(lon > 40, 50, 30), dtype=np.uint8
    )
    expected_dbuvm = by_p1546_alone(hills, (55, 40.1), {"area": "urban", "rx_clutter_m": 15})
    assert wanted(hills, (55, 40.1), "p1546", clutter=[cover]).wanted_dbuvm == pytest.approx(
        expected_dbuvm
    )
    assert project(hills, clutter=[cover], wanted_model=None).wanted_model == "p1812"


def test_without_clutter_each_cell_takes_the_lower_of_the_two(hills):
    default, p1812, p1546 = (
        run_study(project(hills, wanted_model=m)) for m in (None, "p1812", "p1546")
    )
    fields = [result.tv_maps[0]["wanted"].get() for result in (default, p1812, p1546)]
    np.testing.assert_array_equal(fields[0], np.minimum(*fields[1:]))
    assert min((fields[1] < fields[2]).mean(), (fields[2] < fields[1]).mean()) > 0.05
    method = default.summary.method
    assert (method.wanted_model, method.p1546_curves) == ("combined", "closed-form")
    assert p1812.summary.method.p1546_curves is None


def test_below_250_m_every_model_is_free_space(hills):
    place = moved(tv(), 0, 200)
    assert wanted(hills, place, "p1546").wanted_dbuvm == wanted(hills, place, "p1812").wanted_dbuvm


@pytest.fixture
def gulf(tmp_path):
    dem = write_dem(tmp_path / "dem.tif", lambda _, lon: 120 * (lon < 39.9))
    return dem, write_dem(tmp_path / "sea.tif", lambda _, lon: lon > 39.9, dtype=np.uint8)


def test_without_the_tables_a_path_with_sea_takes_p1812(gulf):
    found, alone = (wanted(gulf[0], (55, 40.3), m, water=gulf[1]) for m in ("p1546", "p1812"))
    assert (found.wanted_dbuvm, found.wanted_model) == (alone.wanted_dbuvm, "p1812")


@needs_shared
def test_with_the_tables_it_takes_p1546_and_older_results_go_stale(gulf, own_data_folder):
    dem, water = gulf
    place = (55, 40.3)
    study = project(dem, water=water, wanted_model="p1546", step_m=1000)
    before = run_study(study)
    install([SHARED / "validation/p1546/Rec_P_1546_2_Tab_values.xls"])
    expected_dbuvm = by_p1546_alone(dem, place, {"area": "sea"}, water=water)
    assert wanted(dem, place, "p1546", water=water).wanted_dbuvm == pytest.approx(expected_dbuvm)
    assert not before.is_current(study)
    assert run_study(study).summary.method.p1546_curves == "itu-tables"
