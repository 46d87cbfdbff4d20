"""Without a water layer, the sea comes from the land cover, or else is warned of (reading P4)."""

import numpy as np
import pytest

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.work import Work
from emcdesk.terrain.geometry.geodesy import places_at
from tests.invented import project, sector, tv, write_dem

SEA, COASTAL, INLAND = 1, 3, 4


def crossing(folder, west_m, cover=None, lat=55.0, lon=39.8, **settings):
    """The zones and the warnings of a path over a shore at ``lon``, with land to the east."""
    box = (lon - 0.2, lat - 0.2, lon + 0.6, lat + 0.2)

    def written(name, west, east, **options):
        return write_dem(
            folder / name, lambda _, x: np.where(x < lon, west, east), box, 0.004, **options
        )

    dem = written("dem.tif", west_m, west_m + 40)
    clutter = [written(*cover, dtype=np.uint8, nodata=0)] if cover else []
    stations = [tv(lat=lat, lon=lon - 0.1)], [sector(lat=lat, lon=lon + 0.4)]
    study = project(dem, *stations, clutter=clutter, **settings)
    ends = places_at(lat, lon - 0.1), places_at(lat, lon + 0.4)
    tracer, terrain = open_ground(study, ends, Work())
    return tracer.profile(*ends)[3][[0, -1]].tolist(), terrain.warnings


@pytest.mark.parametrize(
    "cover",
    [
        ("worldcover.tif", 80, 30),
        ("worldcover.tif", 0, 30),
        ("globeland30.tif", 255, 80),
        ("fromglc.tif", 60, 80),
        ("lc100.tif", 200, 30),
        ("cci.tif", 210, 80),
        ("esri.tif", 1, 5),
        ("clc.tif", 44, 12),
    ],
)
def test_the_sea_comes_from_the_land_cover(tmp_path, cover):
    assert crossing(tmp_path, 0, cover) == ([SEA, COASTAL], ())


@pytest.mark.parametrize("west", [0, 80])
def test_a_lake_or_the_blank_rim_of_a_clipped_cover_is_no_sea(tmp_path, west):
    assert crossing(tmp_path, 60, ("worldcover.tif", west, 30)) == ([INLAND, INLAND], ())


def test_a_river_that_leaves_the_cover_beyond_the_dem_is_no_sea(tmp_path):
    def river(_, lon):
        return np.where(abs(lon - 39.5) < 0.02, 80, 30)

    dem = write_dem(tmp_path / "dem.tif", lambda lat, _: 50 + 0 * lat, pixel=0.01)
    cover = write_dem(tmp_path / "worldcover.tif", river, (39, 54.5, 41, 55.5), 0.01)
    tracer, _ = open_ground(project(dem, clutter=[cover]), [], Work())
    assert not len(tracer.surface.seas.layout)


@pytest.mark.parametrize(
    ("west_m", "place", "is_warned"),
    [
        (0, {}, True),
        (-12, {}, True),
        (-28, {"lat": 43.0, "lon": 50.0}, True),
        (-20, {"lat": 46.5, "lon": 47.0}, False),
        (10, {}, False),
    ],
)
def test_terrain_that_looks_like_sea_is_warned_of(tmp_path, west_m, place, is_warned):
    zones, warnings = crossing(tmp_path, west_m, **place)
    assert zones == [INLAND, INLAND]
    assert ["looks like sea" in warning for warning in warnings] == [True] * is_warned


def test_own_classes_say_nothing_of_water(tmp_path):
    zones, warnings = crossing(tmp_path, 0, ("a.tif", 1, 2), clutter_heights_m="1:0,2:10")
    assert zones == [INLAND, INLAND]
    assert "looks like sea" in warnings[0]
