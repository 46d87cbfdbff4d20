"""Zones of P.1812 Table 3 on an invented coast: sea west of 39.8 E, land rising 4 m a km."""

import json

import numpy as np
import pytest
import shapely

from emcdesk.engine.setup.terrain_setup import TerrainPaths, with_terrain
from emcdesk.model.errors import InputError
from tests.invented import project, sector, tracer_between, tv, write_dem
from tests.plain_profile import profile_of, reference_points

KM_PER_DEGREE = 63.99
LAKE = shapely.box(40.25, 54.95, 40.3, 55.05)
SEA = shapely.box(39.6, 54.8, 39.8, 55.2)


@pytest.fixture(scope="module")
def coast(tmp_path_factory):
    path = tmp_path_factory.mktemp("coast") / "dem.tif"
    return write_dem(path, lambda _, lon: 4 * KM_PER_DEGREE * (lon - 39.8))


def as_raster(folder):
    def wet(lat, lon):
        return shapely.contains_xy(SEA | LAKE, lon, lat)

    return write_dem(folder / "water.tif", wet, dtype=np.uint8)


def as_polygons(folder):
    (folder / "water.geojson").write_text(json.dumps((SEA | LAKE).__geo_interface__))
    return folder / "water.geojson"


@pytest.mark.parametrize("write", [as_raster, as_polygons])
def test_sea_then_coastal_land_up_to_100_m_then_inland_with_its_lake(coast, tmp_path, write):
    tracer, tx, rx = tracer_between(coast, (55, 39.7), (55, 40.35), water=write(tmp_path))
    d_km, ground_m, _, zone = tracer.profile(tx, rx)
    changes = np.flatnonzero(np.diff(zone))
    assert zone[[0, *(changes + 1)]].tolist() == [1, 3, 4]
    assert d_km[changes] == pytest.approx([0.1 * KM_PER_DEGREE, 0.1 * KM_PER_DEGREE + 25], abs=0.2)
    assert not ground_m[zone == 1].any(), "a path follows the water, not the sea bed"


def test_without_a_water_layer_all_is_inland(coast):
    tracer, tx, rx = tracer_between(coast, (55, 39.7), (55, 40.35))
    assert set(tracer.profile(tx, rx)[3]) == {4}


def test_a_dem_given_as_water_is_refused(coast):
    with pytest.raises(InputError, match="water must be polygons"):
        tracer_between(coast, (55, 39.7), (55, 40.35), water=coast)


@pytest.mark.parametrize("kind", ["mask", "worldcover", "corine", "polygons"])
def test_a_sea_in_two_files_on_either_side_of_180_degrees(tmp_path, kind):
    sea, land = {"mask": (1, 0), "worldcover": (80, 30)}.get(kind, (523, 321))
    dem = []
    water = []
    for west in (179.5, -180.0):
        box = (west, 64.8, west + 0.5, 65.4)
        dem.append(
            write_dem(tmp_path / f"{west}.tif", lambda lat, _: 50.0 * (lat > 65), box, 0.005)
        )
        if kind == "polygons":
            water.append(tmp_path / f"{west}.geojson")
            water[-1].write_text(json.dumps(shapely.box(*box[:3], 65).__geo_interface__))
        else:
            path = tmp_path / f"water{west}.tif"
            classes = lambda lat, _: np.where(lat < 65, sea, land)  # noqa: E731
            water.append(write_dem(path, classes, box, 0.002, dtype=np.uint16))
    for ends in (((64.9, 179.6), (65.2, -179.6)), ((64.9, -179.6), (65.2, 179.9))):
        study = project(dem, [tv(lat=65.2, lon=ends[0][1])], [sector(lat=65.2, lon=ends[1][1])])
        zone = profile_of(with_terrain(study, TerrainPaths(water=water), print), *ends)[3]
        lat = reference_points(*ends)[1]
        off_the_shore = abs(lat - 65) > 0.001
        assert np.array_equal(zone[off_the_shore], np.where(lat < 65, 1, 3)[off_the_shore])
