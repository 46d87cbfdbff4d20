"""The same invented slope in each format gives the heights of its formula."""

import gzip
import zipfile

import numpy as np
import pyproj
import pytest
import rasterio.shutil
from affine import Affine

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.ground.needed_terrain import missing_tiles
from emcdesk.engine.setup.terrain_setup import TerrainPaths, add_terrain, with_terrain
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from emcdesk.model.project import Terrain
from tests.invented import project, sector, tv, write_dem, write_raster
from tests.plain_profile import profile, profile_of, reference_points, sampled, vrt_text
from tests.shared_data import SHARED, needs_shared

ENDS = (55.2, 40.1), (55.7, 40.8)
COARSE = (40, 55, 41, 56)


def slope_m(lat, lon):
    """Whole metres at posts 3 arc seconds apart, and bilinear between them."""
    return 1200 * (lat - 55) + 2400 * (lon - 40)


def write_hgt(path, lat=55, lon=40):
    rows, cols = np.indices((1201, 1201)) / 1200
    np.round(slope_m(lat + 1 - rows, lon + cols)).astype(">i2").tofile(path)
    return path


def zipped(path, members):
    with zipfile.ZipFile(path, "w") as archive:
        for name, file in members.items():
            archive.write(file, name)
    return path


def bare(*arguments, **settings):
    return project([], *arguments, **settings).revised(terrain=Terrain())


@pytest.fixture(scope="module")
def hgt(tmp_path_factory):
    return write_hgt(tmp_path_factory.mktemp("рельеф !") / "N55E040.hgt")


def assert_is_the_slope(dem, ends=ENDS):
    true_m = slope_m(*reference_points(*ends)[1:])
    np.testing.assert_allclose(profile(dem, *ends)[1], true_m, atol=0.01)


@pytest.mark.parametrize(
    ("name", "driver"),
    [
        ("N55E040.HGT", "SRTMHGT"),
        ("a.tif", "GTiff"),
        ("a.asc", "AAIGrid"),
        ("a.txt", "AAIGrid"),
        ("a.bil", "EHdr"),
        ("a.img", "HFA"),
        ("a.vrt", "VRT"),
    ],
)
def test_each_format(hgt, name, driver):
    (folder := hgt.parent / name).mkdir()
    rasterio.shutil.copy(hgt, folder / name, driver)
    assert_is_the_slope(folder / name)


def test_heights_in_feet_become_metres(tmp_path):
    path = write_dem(tmp_path / "a.tif", lambda *place: slope_m(*place) / 0.3048, COARSE, 0.01)
    with rasterio.open(path, "r+") as file:
        file.units = ["ft"]
    assert_is_the_slope(path)


def test_a_geotiff_of_points_has_its_heights_on_them(tmp_path, monkeypatch):
    """The tie point is the centre of a pixel. An option of GDAL would take it for the corner."""
    path = write_dem(tmp_path / "a.tif", slope_m, COARSE, 0.01)
    with rasterio.open(path, "r+") as file:
        file.update_tags(AREA_OR_POINT="Point")
    monkeypatch.setenv("GTIFF_POINT_GEO_IGNORE", "TRUE")
    with rasterio.open(path) as file:
        assert (file.transform.c, file.transform.f) == pytest.approx((40.005, 55.995))
    assert_is_the_slope(path)


def test_a_dem_in_sk_42_is_shifted_as_the_stations_are(tmp_path):
    """PROJ chooses the shift EPSG:5044 by itself. Without it the heights would be 4 m off."""
    rows, cols = np.indices((100, 100)) + 0.5
    places = pyproj.Transformer.from_pipeline("EPSG:5044").transform(
        56 - rows / 100, 40 + cols / 100
    )
    transform = Affine(0.01, 0, 40, 0, -0.01, 56)
    assert_is_the_slope(write_raster(tmp_path / "a.tif", slope_m(*places), transform, "EPSG:4284"))


def test_a_compressed_tile(hgt, tmp_path):
    (tmp_path / "N55E040.hgt.gz").write_bytes(gzip.compress(hgt.read_bytes(), 1))
    assert_is_the_slope(tmp_path / "N55E040.hgt.gz")
    assert_is_the_slope(zipped(hgt.with_name("N55E040.SRTMGL3.hgt.zip"), {hgt.name: hgt}))


def test_an_archive_of_several_tiles(hgt, tmp_path):
    east = write_hgt(tmp_path / "N55E041.hgt", lon=41)
    members = {"N37/N55E040.hgt": hgt, "N37/n55e041.hgt": east, "readme.txt": __file__}
    assert_is_the_slope(zipped(tmp_path / "N37.zip", members), (ENDS[0], (55.4, 41.5)))


def test_a_gap_between_the_files_of_a_vrt_is_missing_and_not_at_sea_level(tmp_path):
    for name, west in (("a.tif", 40.0), ("b.tif", 40.7)):
        write_dem(tmp_path / name, slope_m, (west, 55, west + 0.3, 56), 0.01)
    transform = Affine(0.01, 0, 40, 0, -0.01, 56)
    sources = [("a.tif", 0, 30, 100), ("b.tif", 70, 30, 100)]
    (tmp_path / "in.vrt").write_text(vrt_text(sources, 100, 100, transform))
    (tmp_path / "out.vrt").write_text(vrt_text([("in.vrt", 0, 100, 100)], 100, 100, transform))
    gap = abs(reference_points(*ENDS)[2] - 40.5) < 0.2
    for name in ("in.vrt", "out.vrt"):
        assert np.array_equal(np.isnan(profile(tmp_path / name, *ENDS)[1]), gap)


def test_arctic_tiles_with_pixels_of_different_shapes_join(tmp_path):
    def tile(south, columns):
        rows, cols = np.indices((600, columns)) + 0.5
        heights_m = 100 + 300 * (south + 1 - rows / 600 - 69) + 20 * cols / columns
        transform = Affine(1 / columns, 0, 40, 0, -1 / 600, south + 1)
        return write_raster(tmp_path / f"{south}.tif", heights_m, transform)

    ends = (69.6, 40.1), (70.4, 40.9)
    _, lat, lon = reference_points(*ends)
    found_m = profile([tile(69, 300), tile(70, 200)], *ends)[1]
    errors_m = abs(found_m - (100 + 300 * (lat - 69) + 20 * (lon - 40)))
    at_the_seam = abs(lat - 70) < 1 / 1200
    assert errors_m[~at_the_seam].max() < 0.002 and errors_m.max() <= 300 / 1200


def test_a_folder_gives_its_dems_within_reach_and_leaves_out_land_cover(tmp_path):
    def classes(lat, _):
        return np.random.default_rng(1).choice([10, 30, 50], lat.shape)

    (tmp_path / "deep").mkdir()
    near = write_dem(tmp_path / "deep/near.tif", slope_m, (39, 54, 41, 56), 0.01)
    write_dem(tmp_path / "deep/near_num.tif", slope_m, pixel=0.002)
    write_dem(tmp_path / "far.tif", slope_m, (60, 54, 61, 55), 0.01)
    cover = write_dem(tmp_path / "cover.tif", classes, dtype=np.uint8)
    (tmp_path / "notes.txt").write_text("about these files")
    warnings = []
    paths = TerrainPaths(dem=[tmp_path], clutter=[tmp_path])
    terrain = with_terrain(bare(), paths, warnings.append).terrain
    assert [file.path for file in (*terrain.dem, *terrain.clutter)] == [near, cover]
    assert "cover.tif is left out" in warnings[0] and "near.tif is left out" in warnings[1]
    with pytest.raises(InputError, match="land cover, not heights"):
        with_terrain(bare(), TerrainPaths(dem=[cover]), print)
    with pytest.raises(InputError, match="holds no file"):
        with_terrain(bare(), TerrainPaths(dem=[near], buildings=[tmp_path]), print)


def test_a_mask_or_corine_in_a_folder_does_not_pass_for_a_dem(tmp_path):
    dem = write_dem(tmp_path / "a.tif", slope_m, pixel=0.01)
    write_dem(tmp_path / "b.tif", lambda lat, _: lat > 55, dtype=np.uint8)
    write_dem(tmp_path / "c.tif", lambda lat, _: 311 + (lat > 55), dtype=np.int16)
    study = add_terrain(bare(), TerrainPaths(dem=[tmp_path]), print)
    assert [file.path for file in study.terrain.dem] == [dem]


def test_a_renamed_tile_says_what_its_name_must_be(hgt, tmp_path):
    (tmp_path / "moscow.hgt").write_bytes(hgt.read_bytes())
    with pytest.raises(InputError, match="keep a name like"):
        profile(tmp_path / "moscow.hgt")


def test_a_grid_without_its_prj_says_so(hills, tmp_path):
    rasterio.shutil.copy(hills, tmp_path / "a.asc", "AAIGrid")
    for companion in set(tmp_path.iterdir()) - {tmp_path / "a.asc"}:
        companion.unlink()
    with pytest.raises(InputError, match=r"a.asc: .* needs its \.prj"):
        profile(tmp_path / "a.asc")


def test_a_nameless_datum_on_the_krassovsky_ellipsoid_is_remarked_on(tmp_path):
    for crs, count in (("+proj=longlat +ellps=krass", 1), ("EPSG:4284", 0)):
        dem = write_dem(tmp_path / "a.tif", lambda lat, _: lat, pixel=0.01, crs=crs)
        warnings = open_ground(project(dem), [], Work())[1].warnings
        assert sum("does not name its datum" in warning for warning in warnings) == count


@pytest.mark.parametrize(
    ("lat", "lon", "area", "names"),
    [
        (55.5, 40.5, "40.2,55.2,40.8,55.8", []),
        (55.5, 40.5, "40.2,55.2,41.3,56.2", ["N55E041", "N56E040", "N56E041"]),
        (0.2, -0.2, "-0.4,-0.3,0.3,0.4", ["S01W001", "S01E000", "N00W001", "N00E000"]),
        (66.5, 179.7, "179.6,66.3,-179.6,66.7", ["N66W180", "N66E179"]),
    ],
)
def test_missing_terrain_is_named_by_tile(hgt, lat, lon, area, names):
    study = project(hgt, [tv(lat=lat, lon=lon)], [sector(lat=lat, lon=lon)], area=area)
    assert [tile.name for tile in missing_tiles(study)] == names


def test_a_station_off_the_terrain_names_its_tile(hgt):
    with pytest.raises(InputError, match="Tiles needed: N55E039"):
        profile_of(project(hgt), *ENDS)


@needs_shared
@pytest.mark.parametrize(
    ("dem", "cover", "start", "end"),
    [
        ("terrain/black-sea", None, (44.75, 33.9), (45.3, 35.4)),
        ("terrain/urals", None, (56.8, 60.2), (57.3, 60.8)),
        ("terrain/picos_utm30", None, (43.11, -4.72), (43.13, -4.66)),
        ("landcover/ecuador", "worldcover.tif", (-0.1, -78.3), (0.15, -77.98)),
        (
            "landcover/saotome",
            "ESA_WorldCover_10m_2021_v200_N00E006_Map.tif",
            (0.39, 6.62),
            (0.3, 6.74),
        ),
    ],
)
def test_real_folders_against_a_plain_reading_of_each_file(dem, cover, start, end):
    folder = SHARED / "data" / dem
    study = bare([tv(lat=start[0], lon=start[1])], [sector(lat=end[0], lon=end[1])])
    study = with_terrain(study, TerrainPaths([folder], [folder] if cover else []), print)
    _, ground_m, clutter_m, _ = profile_of(study, start, end)
    _, lat, lon = reference_points(start, end)
    true_m = np.nanmax([sampled(file.path, lat, lon) for file in study.terrain.dem], axis=0)
    np.testing.assert_allclose(ground_m, true_m, atol=0.01)
    if cover:
        classes = sampled(folder / cover, lat, lon, order=0)
        assert np.array_equal(clutter_m, 15.0 * np.isin(classes, (10, 50))) and clutter_m.any()
