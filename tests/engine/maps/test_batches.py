import pickle

import numpy as np
import pytest

from emcdesk.engine.maps.batches import MastRings, covered_points, mast_batches, point_batches
from emcdesk.engine.maps.plan import MapTile, make_plan
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.surroundings import sectors_with_unchecked_surroundings
from emcdesk.engine.maps.tile.evaluate import evaluate_tile
from emcdesk.engine.work import Work
from emcdesk.gkrch.mast_points import Mast
from emcdesk.terrain.geometry.geodesy import coordinates_deg
from tests.invented import GEOD, project, sector, tv

RINGS_M = [*range(0, 51, 5), *range(60, 301, 10), *range(320, 501, 20)]  # reading T9


def prepared(study):
    study = study.in_force()
    return PreparedStudy(study, make_plan(study, Work()), Work())


def evaluated(study, batch):
    found = covered_points(study, batch)
    arguments = found.places, found.points_by_service, study.tile_caches
    return next(evaluate_tile(study.expertise, *arguments, skipping=True))


def test_the_points_of_a_mast_are_those_of_reading_t9():
    lat, lon = coordinates_deg(Mast(55.0, 40.0, 33.0).points())
    azimuth_deg, _, distance_m = GEOD.inv(0 * lon + 40.0, 0 * lat + 55.0, lon, lat)
    assert distance_m == pytest.approx(np.repeat(sorted([*RINGS_M, 33]), 72), abs=0.011)
    assert azimuth_deg % 360 == pytest.approx(np.tile(np.arange(0, 360, 5), 47), abs=0.002)


def test_only_a_mast_with_an_applied_sector_has_a_batch(plain):
    sectors = [sector(), sector(id="B", height_m=40), sector(id="E", lat=55.0, status="existing")]
    *tiles, rings = point_batches(prepared(project(plain, sectors=sectors)), 64)
    assert {type(tile) for tile in tiles} == {MapTile}
    assert pickle.loads(pickle.dumps(rings)) == MastRings(Mast(55.01, 40.03, 0.0), [0])


@pytest.mark.parametrize("l_min_m", [0, 0.1, 50, 33.3, 250, 1999.9])
def test_the_ring_at_l_min_counts_and_every_point_has_a_margin(plain, l_min_m):
    study = prepared(project(plain, sectors=[sector(l_min_m=l_min_m)]))
    found = evaluated(study, mast_batches(study)[0])
    assert len(found.points) == 72 * (1 + sum(radius > l_min_m for radius in RINGS_M))
    assert not found.near_mast.any()
    assert np.isfinite(found.margins.margin_db).all()


def test_a_study_under_other_conditions_equals_a_fresh_one_and_shares_the_terrain(hills):
    first = prepared(project(hills, sectors=[sector(), sector(id="B", lat=54.98)]))
    weaker = project(hills, sectors=[sector(power_w=2, tilt_deg=6, ue_power_dbm=20)])
    derived = first.with_project(weaker.in_force())
    batch = mast_batches(derived)[0]
    assert derived.terrain is first.terrain and len(first.expertise.sectors) == 2
    assert evaluated(derived, batch).margins.margin_db == pytest.approx(
        evaluated(prepared(weaker), batch).margins.margin_db, abs=0.001
    )


@pytest.mark.parametrize(
    ("changes", "erp_kw", "unchecked"),
    [
        ({}, 10, []),
        ({"lat": 55.1}, 10, ["S"]),
        ({"lat": 55.1, "status": "existing"}, 10, []),
        ({"lat": 55.1}, 1e-5, []),  # nothing is covered there
        ({"lat": 55.047, "azimuth_deg": 180}, 10, ["S"]),  # the rings cross the edge
        ({"lat": 55.044, "azimuth_deg": 180}, 10, []),
        ({"lat": 55.044, "azimuth_deg": 0}, 10, ["S"]),  # the zone does
    ],
)
def test_the_area_may_not_leave_out_coverage_round_an_applied_sector(
    plain, changes, erp_kw, unchecked
):
    study = prepared(project(plain, [tv(erp_kw=erp_kw)], [sector(**changes)]))
    assert sectors_with_unchecked_surroundings(study, Work()) == unchecked
