"""Towns and buildings are built-up clutter, and forest is not."""

import geopandas
import numpy as np
import pytest
import shapely

from emcdesk.engine.setup.terrain_setup import TerrainPaths, add_terrain
from emcdesk.terrain.geometry.geodesy import places_at
from emcdesk.terrain.profiles.built_up import built_up_height_m
from emcdesk.terrain.profiles.surface import load_terrain
from tests.invented import project, write_dem

FOREST_FIELD_TOWN = places_at([55.0] * 3, [39.95, 40.0, 40.05])


def heights_m(study):
    surface = load_terrain(study.terrain, study.settings, FOREST_FIELD_TOWN).surface
    return built_up_height_m(surface, FOREST_FIELD_TOWN)


def test_only_towns_and_buildings_are_built_up(tmp_path):
    def classes(_, lon):
        return np.select([lon < 39.98, lon < 40.02], [10, 40], 50)

    dem = write_dem(tmp_path / "dem.tif", lambda lat, _: 100 + 0 * lat, pixel=0.01)
    tops = write_dem(tmp_path / "tops.tif", lambda lat, _: 122 + 0 * lat, pixel=0.01)
    cover = write_dem(tmp_path / "worldcover.tif", classes, pixel=0.01, dtype=np.uint8)
    house = geopandas.GeoDataFrame(
        {"height": [27]}, geometry=[shapely.Point(40, 55).buffer(0.0002)], crs=4326
    )
    house.to_file(tmp_path / "house.geojson")
    study = project(dem, clutter=[cover])
    with_house = add_terrain(study, TerrainPaths(buildings=[tmp_path / "house.geojson"]), print)
    with_tops = add_terrain(study, TerrainPaths(surface=[tops]), print)
    assert heights_m(project(dem)).tolist() == [0, 0, 0]
    assert heights_m(study).tolist() == [0, 0, 15]
    assert heights_m(with_house).tolist() == [0, 27, 15]
    assert heights_m(with_tops) == pytest.approx([0, 0, 22])
