"""A filter zone is the service's own filter inside its polygon, and nothing outside it."""

import numpy as np
import pytest

from emcdesk.engine.maps.tile.evaluate import evaluate_tile
from emcdesk.engine.maps.tile.scenes import evaluate_scenes
from emcdesk.engine.points.inspector import Inspector, inspect_point
from emcdesk.engine.statistics.maps import map_layer
from emcdesk.engine.work import Work
from emcdesk.files.project.cache import NoTileCache
from emcdesk.gkrch.antennas import tv_erp_dbkw
from emcdesk.model.layers import Layer
from emcdesk.model.measures import Measure
from emcdesk.model.outcome import FAILING, Status
from emcdesk.terrain.geometry.geodesy import places_at
from tests.invented import project, sector, tv

LAT, LON = (axis.ravel() for axis in np.mgrid[54.981:55.04:20j, 39.951:40.11:30j])
PLACES = places_at(LAT, LON)
EVERY_POINT = np.arange(len(LAT))
WEST = LON < 40.035
NORTH = LAT > 55.012
SECTORS = [sector(), sector(id="OLD", status="existing", lon=40.0, azimuth_deg=200)]


def zone(value=30, box="39.9,54.9,40.035,55.1", **more):
    return Measure.build({"kind": "tv_filter_db", "target": "T", "value": value} | more).revised(
        polygon=box
    )


def study(dem, *measures, sectors=SECTORS, **columns):
    return project(dem, [tv(erp_kw=0.2, **columns)], sectors).revised(measures=measures)


def tile_of(stated):
    expertise = Inspector(stated, [PLACES]).expertise
    points_by_service = {0: (EVERY_POINT, expertise.wanted(0, PLACES))}
    return expertise, PLACES, points_by_service, lambda _: NoTileCache()


def mapped(stated):
    return next(evaluate_tile(*tile_of(stated), skipping=True))


def in_scene(stated, evaluate):
    return next(evaluate_scenes(*tile_of(stated), skipping=True, evaluate=evaluate))


def test_the_strongest_filter_acts_at_each_point_of_a_map_and_of_a_budget(hills):
    zoned = study(hills, zone(20), zone(35, "39.9,55.012,40.2,55.1"), zone(5), rx_filter_db=10)
    by_filter = {
        value: mapped(study(hills, rx_filter_db=value)).margins.margin_db for value in (10, 20, 35)
    }
    expected_db = np.select([NORTH, WEST], [by_filter[35], by_filter[20]], by_filter[10])
    assert (by_filter[20] > by_filter[10]).all()
    assert np.array_equal(mapped(zoned).margins.margin_db, expected_db)

    expertise, places, points_by_service, _ = tile_of(zoned)
    found_db = np.full(len(LAT), np.nan)
    for budget in expertise.tv_budgets(places, points_by_service):
        found_db[budget.points] = budget.margins.margin_db
    assert found_db == pytest.approx(expected_db, abs=1e-3)


def test_a_point_prints_the_terms_with_the_filter_of_its_zone(plain):
    zoned = study(plain, zone(loss_db=1))
    filtered = study(plain, rx_filter_db=30, rx_filter_loss_db=1)
    assert inspect_point(zoned, 55, 40.03).tv == inspect_point(filtered, 55, 40.03).tv
    assert inspect_point(zoned, 55, 40.04).tv == inspect_point(study(plain), 55, 40.04).tv


def test_the_status_without_the_application_loses_only_its_own_zones(plain):
    bare = mapped(study(plain)).status_without
    shared = mapped(study(plain, zone(owners=["S", "OLD"])))
    own = mapped(study(plain, zone(owners=["S"])))
    assert np.array_equal(own.status_without, bare)
    assert ((own.margins.status == Status.PASS) & (bare & FAILING > 0)).any()
    filtered = mapped(study(plain, rx_filter_db=30)).status_without
    assert np.array_equal(shared.status_without, np.where(WEST, filtered, bare))


def test_a_scene_takes_a_further_filter_and_a_reserve_on_the_applied_sectors(plain):
    points = EVERY_POINT[::3]
    found = in_scene(
        study(plain, zone(40, owners=["S"])),
        lambda scene: scene.margins(points, np.array([1]), False, (20, 1), reserve_db=3),
    )
    alone = study(plain, sectors=SECTORS[:1], rx_filter_db=20, rx_filter_loss_db=1)
    expected = mapped(alone).margins
    assert found.margin_db == pytest.approx(expected.margin_db[points] - 3)
    assert found.overload_bs_margin_db == pytest.approx(expected.overload_bs_margin_db[points] - 3)
    old = [
        in_scene(study(plain), lambda s, r=r: s.margins(points, np.array([0]), reserve_db=r))
        for r in (0, 3)
    ]
    assert np.array_equal(old[0].margin_db, old[1].margin_db)


def test_statistics_compare_the_application_and_its_zone_with_the_state_without_both(plain):
    def loss_db(layer, stated):
        coarse = stated.revised(settings=stated.settings.revised(step_m=1000))
        return map_layer(coarse, layer, 0, Work()).layers[Layer.VALUE].get()

    everywhere = study(plain, zone(box="39,54,41,56", owners=["S"]))
    after_db = loss_db("margin-loss", study(plain, rx_filter_db=30))
    before_db = loss_db("margin-loss", study(plain, sectors=SECTORS[1:]))
    assert np.nanmax(before_db) > 0.1
    assert np.array_equal(loss_db("margin-loss", everywhere), after_db, equal_nan=True)
    added_db = loss_db("added-margin-loss", everywhere)
    assert added_db == pytest.approx(after_db - before_db, abs=1e-5, nan_ok=True)


def test_a_limit_caps_the_erp_of_a_tv_station_in_its_clockwise_range(plain):
    limited = tv(erp_limits_dbw=[(350, 100, 33), (180, 200, 50)])
    assert tv_erp_dbkw(limited, np.array([349.0, 350, 0, 100, 101, 190])) == pytest.approx(
        [10, 3, 3, 3, 10, 10]
    )
    free, held = (inspect_point(project(plain, [s]), 55.01, 40.03) for s in (tv(), limited))
    assert free.tv[0].wanted_dbuvm - held.tv[0].wanted_dbuvm == pytest.approx(7)
    assert held.bs[0].margin_db - free.bs[0].margin_db == pytest.approx(7)
