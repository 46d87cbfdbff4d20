"""Invented rasters, under the names and with the tags of published ones, get their credits."""

import zipfile

import numpy as np
import pytest
import rasterio
import rasterio.shutil
from affine import Affine

from emcdesk.terrain.io.credits import credits_of
from tests import invented


def raster(path, seconds=1, **tags):
    transform = Affine(seconds / 3600, 0, 40, 0, -seconds / 3600, 55)
    invented.write_raster(path, np.full((4, 4), 10, np.uint8), transform)
    with rasterio.open(path, "r+") as file:
        file.update_tags(**tags)
    return path


@pytest.mark.parametrize(
    ("name", "seconds", "words"),
    [
        ("Copernicus_DSM_COG_10_N55_00_E040_00_DEM.tif", 1, "WorldDEM-30 ©"),
        ("Copernicus_DSM_COG_30_N55_00_E040_00_DEM.tif", 3, "WorldDEM-90 ©"),
        ("Copernicus_DSM_30_N55_00_E040_00_DEM.tif", 3, "WorldDEM-90 ©"),
        ("Copernicus_DSM_30m_region.tif", 3, "WorldDEM-30 ©"),
        ("output_COP30.tif", 1, "WorldDEM-30 ©"),
        ("Урал GLO-90.tif", 3, "WorldDEM-90 ©"),
        ("copernicus.tif", 1, "WorldDEM-30 ©"),
        ("copernicus.tif", 3, "WorldDEM-90 ©"),
        ("N55E040_FABDEM_V1-2.tif", 1, "FABDEM is produced using Copernicus"),
        ("ALPSMLC30_N055E040_DSM.tif", 1, "JAXA"),
        ("ASTGTMV003_N55E040_dem.tif", 1, "METI and NASA"),
    ],
)
def test_a_dem_is_known_by_its_name(name, seconds, words, tmp_path):
    (credit,) = credits_of(invented.project(raster(tmp_path / name, seconds)))
    assert words in credit


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("ESA_WorldCover_10m_2021_v200_N54E039_Map.tif", "WorldCover project 2021"),
        ("ESA_WorldCover_10m_2020_v100_N54E039_Map.tif", "WorldCover project 2020"),
        ("U2018_CLC2018_V2020_20u1.tif", "Land Monitoring Service"),
        ("E040N60_PROBAV_LC100_global_v3.0.1_2019-nrt.tif", "Land Monitoring Service"),
        ("ESACCI-LC-L4-LCCS-Map-300m-P1Y-2015-v2.0.7.tif", "Climate Change Initiative"),
        ("37U_20230101-20240101.tif", "Impact Observatory"),
    ],
)
def test_a_land_cover_is_known_by_its_name(name, words, hills, tmp_path):
    (credit,) = credits_of(invented.project(hills, clutter=[raster(tmp_path / name)]))
    assert words in credit


def test_a_renamed_file_is_known_by_its_tags(hills, tmp_path):
    notice = (
        "ESA WorldCover project 2020 / Contains modified Copernicus Sentinel data (2020) "
        "processed by ESA WorldCover consortium"
    )
    cover = raster(tmp_path / "покров.tif", copyright=notice)
    assert credits_of(invented.project(hills, clutter=[cover])) == [f"© {notice}"]


def test_tiles_are_known_inside_an_archive_or_a_vrt_and_credited_once(tmp_path):
    tile = raster(tmp_path / "Copernicus_DSM_COG_10_N55_00_E040_00_DEM.tif")
    rasterio.shutil.copy(tile, tmp_path / "all.vrt", driver="VRT")
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.write(tile, tile.name)
    holders = [tmp_path / "all.vrt", tmp_path / "all.zip"]
    for dem in (*holders, [tile, *holders]):
        (credit,) = credits_of(invented.project(dem))
        assert "WorldDEM-30 ©" in credit


@pytest.mark.parametrize("name", ["dem.tif", "srtm_45_01.tif", "master.tif", "Glossop 30.tif"])
def test_other_data_get_no_credit(name, tmp_path):
    path = raster(tmp_path / name)
    assert credits_of(invented.project(path, clutter=[path])) == []
