"""Zones of P.1812 Table 3 on an invented coast: sea west of 39.8 E, land rising 4 m a km."""

import json

import numpy as np
import pytest
import shapely

from emcdesk.model.errors import InputError
from tests.invented import tracer_between, write_dem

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
