"""The profiles of reading P1 agree with plain ones that are made with PROJ and SciPy."""

import numpy as np
import pyproj
import pytest

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from tests.invented import hills_m, project, sector, tv, write_dem
from tests.plain_profile import END, START, profile, reference_points, sampled
from tests.shared_data import SHARED, needs_shared


def assert_is_the_reference(dem, start, end, within_m=0.002):
    d_km, ground_m, *_ = profile(dem, start, end)
    true_km, lat, lon = reference_points(start, end)
    np.testing.assert_allclose(d_km, true_km, atol=1e-7)
    np.testing.assert_allclose(ground_m, sampled(dem, lat, lon), atol=within_m)


@pytest.mark.parametrize("end", [END, (54.9001, 39.7), (55.19, 39.7)])
def test_ground_is_bilinear_along_the_geodesic(hills, end):
    assert_is_the_reference(hills, START, end)


@pytest.mark.parametrize("crs", ["EPSG:32637", "EPSG:3857", "EPSG:28407", "EPSG:3995"])
def test_a_projected_dem_is_read_in_its_own_pixels(tmp_path, crs):
    x, y = pyproj.Transformer.from_crs(4326, crs, always_xy=True).transform(40, 55)
    dem = write_dem(tmp_path / "dem.tif", hills_m, (x - 5e4, y - 5e4, x + 5e4, y + 5e4), 200, crs)
    assert_is_the_reference(dem, START, END)


@pytest.mark.parametrize("lat", [0, 78, -45])
def test_a_path_over_180_degrees_joins_two_tiles(tmp_path, lat):
    def slope_m(lat_deg, lon_deg):
        return 500 + 1000 * (lon_deg % 360 - 180) + 700 * (lat_deg - lat)

    tiles = [
        write_dem(tmp_path / f"{west}.tif", slope_m, (west, lat - 0.2, west + 0.3, lat + 0.2))
        for west in (179.7, -180)
    ]
    ends = (lat - 0.1, 179.8), (lat + 0.1, -179.8)
    np.testing.assert_allclose(
        profile(tiles, *ends)[1], slope_m(*reference_points(*ends)[1:]), atol=0.002
    )


def test_a_fine_dem_lies_over_a_coarse_one_in_either_order(tmp_path):
    coarse = write_dem(tmp_path / "coarse.tif", lambda lat, _: 50 + 0 * lat, pixel=0.01)
    fine = write_dem(tmp_path / "fine.tif", lambda lat, _: 80 + 0 * lat, (39.9, 54.8, 40.1, 55.2))
    lon = reference_points(START, END)[2]
    for files in ([coarse, fine], [fine, coarse]):
        assert np.array_equal(profile(files)[1], np.where(abs(lon - 40) < 0.1, 80, 50))


def holed(path, half_side_deg, mark, nodata):
    def height_m(lat, lon):
        return np.where(
            (abs(lat - 55) < half_side_deg) & (abs(lon - 40) < half_side_deg), mark, 300
        )

    return write_dem(path, height_m, dtype=np.int16, nodata=nodata)


@pytest.mark.parametrize(("mark", "nodata"), [(-32768, -32768), (-9999, None)])
def test_a_void_is_interpolated_and_counted(tmp_path, mark, nodata):
    dem = holed(tmp_path / "dem.tif", 0.005, mark, nodata)
    assert profile(dem, (55, 39.9), (55, 40.1))[1] == pytest.approx(300)
    assert open_ground(project(dem), [], Work())[1].void_pixels == 12 * 12


def test_a_wide_hole_is_missing_terrain_unless_the_user_calls_it_sea(tmp_path):
    dem = holed(tmp_path / "dem.tif", 0.12, -32768, -32768)
    ends = ((55, 39.7), (55, 40.3))
    missing = abs(reference_points(*ends)[2] - 40) < 0.12
    assert np.array_equal(np.isnan(profile(dem, *ends)[1]), missing)
    _, ground_m, _, zone = profile(dem, *ends, missing_terrain="sea")
    assert np.array_equal(ground_m, np.where(missing, 0, 300))
    assert np.array_equal(zone == 1, missing)


def test_clutter_is_the_height_of_the_nearest_pixel(hills, tmp_path):
    def classes(lat, _):
        return np.random.default_rng(3).choice([10, 30, 50, 80], lat.shape)

    cover = write_dem(tmp_path / "cover.tif", classes, pixel=0.00071, dtype=np.uint8)
    true = sampled(cover, *reference_points(START, END)[1:], order=0)
    found_m = profile(hills, clutter=[cover], clutter_heights_m="50:22")[2]
    assert np.array_equal(found_m, np.select([true == 10, true == 50], [15, 22]))


def test_land_cover_of_another_legend_is_refused(hills, tmp_path):
    cover = write_dem(tmp_path / "own.tif", lambda lat, _: 3 + (lat > 55), dtype=np.uint8)
    with pytest.raises(InputError, match=r"own.tif: the classes 3, 4 .* clutter_heights_m"):
        profile(hills, clutter=[cover])


@needs_shared
@pytest.mark.parametrize(
    ("name", "start", "end"),
    [
        ("terrain/urals/N56E060.hgt", (56.1, 60.1), (56.9, 60.93)),
        ("terrain/N43E042.hgt.zip", (43.2, 42.3), (43.5, 42.6)),
        ("terrain/mongon_utm17s.tif", (-9.625, -78.31), (-9.65, -78.29)),
    ],
)
def test_real_dems(name, start, end):
    assert_is_the_reference(SHARED / "data" / name, start, end, within_m=0.01)


@needs_shared
def test_the_voids_of_a_real_dted_never_enter_a_profile():
    dem = SHARED / "data/landcover/saotome/n00_e006_3arc_v2.dt1"
    ends = [tv(lat=0.05, lon=6.46)], [sector(lat=0.4, lon=6.7)]
    tracer, terrain = open_ground(project(dem, *ends), [], Work())
    assert terrain.void_pixels > 1000
    assert np.nanmin(tracer.surface.ground.pixels) >= -7
    assert np.isfinite(profile(dem, (0.05, 6.46), (0.4, 6.7))[1]).all()
