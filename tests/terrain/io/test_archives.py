"""Invented archives, laid out as elevation products are downloaded."""

import struct
import zipfile
import zlib

import numpy as np
import pytest

from emcdesk.model.errors import InputError
from emcdesk.terrain.io.formats import sources_in
from tests.terrain.invented_heights import added, ground_m, relief_m, written

TRUE_M = relief_m()


@pytest.mark.parametrize(
    ("heights", "others"),
    [
        ("ALPSMLC30_N054E040_DSM", ["ALPSMLC30_N054E040_MSK", "ALPSMLC30_N054E040_STK"]),
        ("ASTGTMV003_N54E040_dem", ["ASTGTMV003_N54E040_num"]),
        ("DEM/Copernicus_DSM_10_N54_DEM", ["AUXFILES/Copernicus_DSM_10_N54_HEM", "A/preview"]),
        ("TDM1_DEM__30_N54E040_DEM", ["A/TDM1_DEM__30_N54E040_AMP", "TDM1_DEM__30_N54E040_DEM_QL"]),
        ("TDM1_EDEM_10_N54E040_EDEM_EGM", ["A/TDM1_EDEM_10_N54E040_EDEM_W84"]),
        ("50_60_32m_v4.1_dem", ["50_60_32m_v4.1_count", "50_60_32m_v4.1_mad"]),
        ("tile", ["tile_msk"]),
    ],
)
def test_only_the_heights_of_an_archive_or_a_folder_of_them_are_read(tmp_path, heights, others):
    with_void = TRUE_M.copy()
    with_void[50, 50] = -9999
    (folder := tmp_path / "archives").mkdir()
    with zipfile.ZipFile(folder / "a.zip", "w") as archive:
        archive.write(written(tmp_path / "a.tif", with_void, nodata=-9999), f"{heights}.tif")
        for name in others:
            dtype = "uint8" if "preview" in name else "int16"
            archive.write(written(tmp_path / "b.tif", TRUE_M / 10, dtype), f"{name}.tif")
    terrain, _ = added(dem=[folder])
    np.testing.assert_allclose(ground_m(terrain.dem[0].path), TRUE_M, atol=5.0)


def test_a_dem_in_a_local_system_is_not_taken_for_a_mask(tmp_path):
    dem = written(tmp_path / "relief_msk.tif", TRUE_M)
    mask = written(tmp_path / "Copernicus_DSM_10_N54_HEM.tif", TRUE_M / 100)
    terrain, warnings = added(dem=[tmp_path])
    assert [file.path for file in terrain.dem] == [dem] and not warnings
    with pytest.raises(InputError, match="a mask or a quality layer"):
        added(dem=[mask])


@pytest.mark.parametrize("way", ["cp866", "cp1251", "utf-8", "flag", "second name"])
def test_a_member_with_a_russian_name(tmp_path, way):
    name = "Рельеф/Высоты.tif"
    raw = name.encode({"flag": "utf-8", "second name": "cp866"}.get(way, way))
    stand_in = "X" * len(raw)
    member = zipfile.ZipInfo(name if way == "flag" else stand_in)
    if way == "second name":
        field = struct.pack("<BI", 1, zlib.crc32(raw)) + name.encode()
        member.extra = struct.pack("<HH", 0x7075, len(field)) + field
    with zipfile.ZipFile(path := tmp_path / "a.zip", "w") as archive:
        archive.writestr(member, written(tmp_path / "a.tif", TRUE_M).read_bytes())
    path.write_bytes(path.read_bytes().replace(stand_in.encode(), raw))
    assert sources_in(path)[0].path == path / name
    assert np.array_equal(ground_m(path), TRUE_M)
