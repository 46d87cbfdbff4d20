"""Land cover of each legend, surface models and buildings give the expected clutter heights."""

import json

import geopandas
import numpy as np
import pytest
import shapely

from emcdesk.engine.setup.terrain_setup import TerrainPaths, with_terrain
from emcdesk.model.errors import InputError
from tests.invented import hills_m, project, sector, tv, write_dem
from tests.plain_profile import END, START, profile, profile_of, reference_points, sampled
from tests.shared_data import SHARED, needs_shared

_, LAT, LON = reference_points(START, END)
STREET = (55.0, 40.0), (55.0, 40.01)


def patchwork(path, classes, pixel=0.00071, **options):
    def chosen(lat, _):
        return np.random.default_rng(3).choice(classes, lat.shape)

    return write_dem(path, chosen, pixel=pixel, **options)


@pytest.mark.parametrize(
    ("name", "dtype", "settings", "heights_m"),
    [
        ("a.tif", np.uint16, {}, {111: 20, 112: 10, 211: 0, 312: 15, 999: 0}),
        ("U2018_CLC2018_V2020.tif", np.int8, {}, {1: 20, 2: 10, 10: 10, 24: 15, -128: 0}),
        (
            "a.tif",
            np.uint8,
            {"clutter_legend": "corine", "clutter_heights_m": "312:25"},
            {24: 25, 12: 0},
        ),
        ("a.tif", np.float32, {"clutter_heights_m": "1:4,2:7.5,3:0"}, {1: 4, 2: 7.5, 3: 0, 10: 0}),
    ],
)
def test_corine_and_own_classes(hills, tmp_path, name, dtype, settings, heights_m):
    cover = patchwork(tmp_path / name, list(heights_m), dtype=dtype)
    true_m = [heights_m[value] for value in sampled(cover, LAT, LON, order=0)]
    assert profile(hills, clutter=[cover], **settings)[2].tolist() == true_m


@pytest.mark.parametrize("heights", ["", "50:22", "20:1,30:2,40:3,50:4"])
def test_a_large_cover_is_packed_into_bits_without_loss(hills, tmp_path, monkeypatch, heights):
    monkeypatch.setattr("emcdesk.terrain.layers.stack.PACKED_ABOVE_PIXELS", 0)
    monkeypatch.setattr("emcdesk.terrain.layers.stack._BLOCK_PIXELS", 203)
    cover = patchwork(tmp_path / "a.tif", [10, 20, 30, 40, 50], dtype=np.uint8)
    table = {10: 15, 50: 15} | dict(map(int, p.split(":")) for p in heights.split(",") if p)
    true_m = [table.get(value, 0) for value in sampled(cover, LAT, LON, order=0)]
    assert profile(hills, clutter=[cover], clutter_heights_m=heights or None)[2].tolist() == true_m


def test_open_land_in_a_fine_cover_hides_the_forest_of_a_coarse_one(hills, tmp_path):
    forest = patchwork(tmp_path / "coarse.tif", [312], 0.01, dtype=np.uint16)
    field = patchwork(
        tmp_path / "fine.tif", [40], 0.001, bounds=(39.9, 54.8, 40.1, 55.2), dtype=np.uint8
    )
    found_m = profile(hills, clutter=[forest, field])[2]
    assert np.array_equal(found_m, np.where(abs(LON - 40) < 0.1, 0, 15))


def test_a_surface_model_replaces_the_classes_where_it_has_data(hills, tmp_path):
    def roofs_m(lat, lon):
        return hills_m(lat, lon) + 12 * np.sin(200 * lon) + 6

    tops = write_dem(tmp_path / "dsm.tif", roofs_m, (39.9, 54.8, 40.1, 55.2), 0.0005)
    forest = patchwork(tmp_path / "cover.tif", [10], 0.01, dtype=np.uint8)
    study = with_terrain(project(hills, clutter=[forest]), TerrainPaths(surface=[tops]), print)
    rise_m = sampled(tops, LAT, LON) - sampled(hills, LAT, LON)
    off_the_rim = abs(abs(LON - 40) - 0.1) > 0.0005
    true_m = np.where(np.isnan(rise_m), 15, np.maximum(rise_m, 0))
    np.testing.assert_allclose(profile_of(study)[2][off_the_rim], true_m[off_the_rim], atol=0.005)


def test_heights_above_the_ground_do_not_pass_for_a_surface_model(hills, tmp_path):
    canopy = write_dem(tmp_path / "canopy.tif", lambda lat, _: 18 + 0 * lat, pixel=0.01)
    with pytest.raises(InputError, match=r"canopy\.tif lies below the ground"):
        profile_of(with_terrain(project(hills), TerrainPaths(surface=[canopy]), print))


def houses(path, crs=4326, **columns):
    """Put a building on each inner point of ``STREET``. The points are 160 m apart."""
    shapes = [shapely.Point(40 + n / 400, 55).buffer(0.0002) for n in (1, 2, 3)]
    geopandas.GeoDataFrame(columns, geometry=shapes, crs=4326).to_crs(crs).to_file(path)
    return path


@pytest.mark.parametrize(
    ("name", "crs", "columns", "settings", "heights_m"),
    [
        (
            "a.geojson",
            4326,
            {"height": [12.5, None, -1], "building:levels": [2, 5, None]},
            {},
            [12.5, 15, 10],
        ),
        ("a.gpkg", 32637, {"Высота, м": ["7,5", "20 m", "100 ft"]}, {}, [7.5, 20, 30.48]),
        (
            "a.shp",
            28407,
            {"FLOORS": [1, 9, 0]},
            {"storey_height_m": 2.8, "building_height_m": 4},
            [2.8, 25.2, 4],
        ),
    ],
)
def test_buildings_stand_as_high_as_their_file_says(
    hills, tmp_path, name, crs, columns, settings, heights_m
):
    made = houses(tmp_path / name, crs, **columns)
    folder = tmp_path / "!дома и участки"
    folder.mkdir()
    for file in tmp_path.glob("a.*"):
        file.rename(folder / file.name)
    study = project(hills, step_m=200, **settings)
    study = with_terrain(study, TerrainPaths(buildings=[folder / made.name]), print)
    assert profile_of(study, *STREET)[2] == pytest.approx([0, *heights_m, 0])


def test_buildings_without_any_height_get_the_default_and_a_warning(hills, tmp_path):
    paths = TerrainPaths(buildings=[houses(tmp_path / "a.geojson", name=list("abc"))])
    warnings = []
    study = with_terrain(project(hills, step_m=200), paths, warnings.append)
    assert profile_of(study, *STREET)[2].tolist() == [0, 10, 10, 10, 0]
    assert len(warnings) == 1 and "all are taken as 10 m" in warnings[0]
    study = project(hills, step_m=None, wanted_model=None, building_height_m=9)
    study = with_terrain(study, paths, print)
    assert (study.step_m, study.wanted_model) == (10, "p1812")


@needs_shared
def test_the_buildings_of_st_petersburg(tmp_path):
    path = SHARED / "data/landcover/spb_buildings.geojson"
    ends = ((59.972, 30.34), (59.992, 30.38))
    dem = write_dem(tmp_path / "dem.tif", lambda lat, _: 0 * lat, (30, 59.8, 30.7, 60.2), 0.01)
    stations = [tv(lat=59.97, lon=30.34)], [sector(lat=59.99, lon=30.38)]
    warnings = []
    study = project(dem, *stations, profile_step_m=2)
    study = with_terrain(study, TerrainPaths(buildings=[path]), warnings.append)
    assert len(warnings) == 1 and "no height or storeys" in warnings[0]
    _, lat, lon = reference_points(*ends, step_m=2)
    true_m = np.zeros(len(lat))
    on_a_wall = np.zeros(len(lat), dtype=bool)
    for feature in json.loads(path.read_text(encoding="utf-8"))["features"]:
        shape = shapely.geometry.shape(feature["geometry"])
        inside = shapely.contains_xy(shape, lon, lat)
        levels = feature["properties"]["building:levels"]
        true_m = np.maximum(true_m, inside * (3 * levels if levels else 10))
        on_a_wall |= shapely.contains_xy(shape.boundary.buffer(1.5e-5), lon, lat)
    assert np.count_nonzero(true_m[~on_a_wall]) > 100
    assert np.array_equal(profile_of(study, *ends)[2][~on_a_wall], true_m[~on_a_wall])
