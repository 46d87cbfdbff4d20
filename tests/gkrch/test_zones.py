import numpy as np
import pytest
import shapely

from emcdesk.gkrch.zones import Zone, zone_radii_m
from emcdesk.propagation.hata import median_loss_db, sigma_db
from emcdesk.terrain.geometry.geodesy import places_at
from tests.invented import GEOD, sector


def test_sigma_follows_table_5_2():
    found_db = sigma_db(np.array([0.01, 0.07, 0.15, 0.4, 5]), below_roofs=True)
    assert found_db == pytest.approx([3.5, 10.25, 17, 13, 9])


@pytest.mark.parametrize("environment", ["urban", "suburban", "rural"])
@pytest.mark.parametrize("power_dbm", [5, 17, 23, 26])
def test_the_radius_is_the_outermost_root_of_5_2(environment, power_dbm):
    station = sector(environment=environment, ue_power_dbm=power_dbm, feeder_loss_db=2)
    d_km = np.arange(1, 300_000) * 5e-5
    budget_db = power_dbm + (-3 - 2.14) + (16 - 2.14) - 2 + 101.7
    loss_db = median_loss_db(d_km, 837, (30, 1.5), environment)
    heard = loss_db + 1.96 * sigma_db(d_km, below_roofs=True) <= budget_db
    assert zone_radii_m(station)[90] == pytest.approx(1000 * d_km[heard].max(), abs=0.05)


def test_inside_and_nearest_edge_agree_with_shapely():
    zone = Zone.of(sector())
    turn = np.radians(np.arange(360))
    polygon = shapely.Polygon((zone.radii_m * [np.sin(turn), np.cos(turn)]).T)
    east_m, north_m = np.random.default_rng(2).uniform(-1500, 1500, (2, 3001))
    seen = np.hypot(east_m, north_m), np.degrees(np.arctan2(east_m, north_m)) % 360
    assert np.array_equal(zone.holds(*seen), shapely.contains_xy(polygon, east_m, north_m))
    true_m = shapely.distance(polygon, shapely.points(east_m, north_m))
    lon, lat, _ = GEOD.fwd(np.full(3001, 40.03), np.full(3001, 55.01), *seen[::-1])
    np.testing.assert_allclose(zone.nearest_terminals(places_at(lat, lon))[1], true_m, atol=1e-6)
