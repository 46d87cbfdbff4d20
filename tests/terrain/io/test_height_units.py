"""Invented ground is written in some unit, and must come back in metres."""

import zipfile

import numpy as np
import pyproj
import pytest
import rasterio.shutil

from emcdesk.model.errors import InputError
from tests.plain_profile import vrt_text
from tests.terrain.invented_heights import (
    SIDE,
    TRANSFORM,
    added,
    ground_m,
    loaded,
    pixels_m,
    relief_m,
    written,
)

TRUE_M = relief_m()
FOOT_M = 0.3048
SURVEY_FOOT_M = 1200 / 3937
ESRI_WGS84 = pyproj.CRS(4326).to_wkt("WKT1_ESRI")
OLD_PRJ = "Projection GEOGRAPHIC\nDatum WGS84\nZunits {}\nUnits DD\nSpheroid WGS84\nParameters\n"
VERTCS = (
    ',VERTCS["Local",VDATUM["Local"],PARAMETER["Vertical_Shift",0.0],'
    'PARAMETER["Direction",{}],UNIT["Foot",0.3048]]'
)


def assert_is_true(dem):
    np.testing.assert_allclose(ground_m(dem), TRUE_M, atol=2e-4)


def vrt(path, *names, band="", source=""):
    """The files side by side. ``band`` and ``source`` are further tags."""
    width = SIDE // len(names)
    sources = [(name, index * width, width, SIDE) for index, name in enumerate(names)]
    text = vrt_text(sources, SIDE, SIDE, TRANSFORM).replace('band="1">', f'band="1">{band}')
    if source:
        text = text.replace("</SimpleSource>", f"{source}</SimpleSource>")
        text = text.replace("SimpleSource", "ComplexSource")
    path.write_text(text)
    return path


def grid(folder, values, name, driver, prj):
    (folder / "grid").mkdir()
    path = folder / "grid" / name
    rasterio.shutil.copy(written(folder / "a.tif", values), path, driver)
    path.with_name(f"{name}.aux.xml").unlink(missing_ok=True)
    path.with_suffix(".prj").write_text(prj)
    return path


@pytest.mark.parametrize(
    ("unit", "unit_m"),
    [
        *((unit, 1.0) for unit in ("Meters", "м", "m a.s.l.", "metres above sea level", "unknown")),
        *((unit, FOOT_M) for unit in ("FEET", "ft.", "international foot", "футы")),
        *((unit, SURVEY_FOOT_M) for unit in ("US survey feet", "ftUS", "Foot_US", "us-ft")),
        *(("dm", 0.1), ("decimeters", 0.1), ("см", 0.01), ("centimetre", 0.01), ("mm", 0.001)),
    ],
)
def test_the_unit_of_the_band(tmp_path, unit, unit_m):
    assert_is_true(written(tmp_path / "a.tif", TRUE_M / unit_m, unit=unit))


def test_a_unit_in_cp1251(tmp_path):
    path = written(tmp_path / "a.tif", TRUE_M * 100, unit="XYZW")
    path.write_bytes(path.read_bytes().replace(b"XYZW", "(см)".encode("cp1251")))
    assert_is_true(path)


@pytest.mark.parametrize(
    ("unit_m", "options"),
    [
        (SURVEY_FOOT_M, {"crs": "EPSG:4326+6360"}),
        (-1.0, {"crs": "EPSG:4326+5715"}),
        (FOOT_M, {"tags": {"VERTICAL_UNITS": "feet"}}),
    ],
)
def test_the_unit_of_the_coordinate_system_or_the_metadata(tmp_path, unit_m, options):
    assert_is_true(written(tmp_path / "a.tif", TRUE_M / unit_m, **options))
    assert_is_true(vrt(tmp_path / "a.vrt", "a.tif"))


@pytest.mark.parametrize(
    ("name", "driver"),
    [("b.asc", "AAIGrid"), ("b.bil", "EHdr"), ("b.tif", "GTiff")]
    + [("b.grd", driver) for driver in ("GSAG", "GSBG", "GS7BG")],
)
@pytest.mark.parametrize(
    ("prj", "unit_m"),
    [
        (OLD_PRJ.format("NO"), 1.0),
        (OLD_PRJ.format("FEET"), FOOT_M),
        (OLD_PRJ.format("100.0"), 0.01),
        (ESRI_WGS84 + VERTCS.format(-1.0), -FOOT_M),
    ],
    ids=["none", "feet", "number", "vertcs"],
)
def test_the_unit_of_a_prj(tmp_path, name, driver, prj, unit_m):
    assert_is_true(grid(tmp_path, TRUE_M / unit_m, name, driver, prj))


def test_a_surfer_grid_in_an_archive_with_its_prj(tmp_path):
    path = grid(tmp_path, TRUE_M / FOOT_M, "b.grd", "GS7BG", ESRI_WGS84 + VERTCS.format(1.0))
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        for file in path.parent.iterdir():
            archive.write(file, file.name)
    assert_is_true(tmp_path / "a.zip")


@pytest.mark.parametrize(
    "content",
    [
        '<PAMRasterBand band="1"><UnitType>ft</UnitType></PAMRasterBand>',
        f"<SRS>{pyproj.CRS('EPSG:4326+8228').to_wkt('WKT1_GDAL')}</SRS>",
    ],
    ids=["band", "system"],
)
def test_the_unit_of_an_aux_xml(tmp_path, content):
    path = grid(tmp_path, TRUE_M / FOOT_M, "b.asc", "AAIGrid", ESRI_WGS84)
    path.with_name("b.asc.aux.xml").write_text(f"<PAMDataset>{content}</PAMDataset>")
    assert_is_true(path)


def test_files_of_different_units_in_nested_vrts(tmp_path):
    west, east = np.hsplit(TRUE_M, 2)
    written(tmp_path / "w.tif", west / FOOT_M, unit="ft")
    packed = (east - 100) * 100
    packed[50, 50] = -9999
    written(tmp_path / "e.tif", packed, "int16", nodata=-9999, scale=0.1, offset=1000, unit="dm")
    vrt(tmp_path / "in.vrt", "w.tif", "e.tif")
    for path in (tmp_path / "in.vrt", vrt(tmp_path / "out.vrt", "in.vrt")):
        errors_m = abs(ground_m(path) - TRUE_M)
        assert errors_m[50, 150] < 5.0 and np.count_nonzero(errors_m > 2e-4) <= 1


@pytest.mark.parametrize(
    "tags",
    [
        {},
        {"band": "<Scale>0.5</Scale>"},
        {"band": "<Scale>0.5</Scale><UnitType>foot</UnitType>"},
        {"source": "<ScaleRatio>0.5</ScaleRatio>"},
        {"source": "<ScaleRatio>0.1524</ScaleRatio>"},
    ],
)
def test_a_vrt_that_repeats_or_applies_a_scale_does_not_double_it(tmp_path, tags):
    written(tmp_path / "a.tif", 2 * TRUE_M / FOOT_M, scale=0.5, unit="ft")
    assert_is_true(vrt(tmp_path / "a.vrt", "a.tif", **tags))


def test_a_surface_model_in_feet(tmp_path):
    written(tmp_path / "top.tif", TRUE_M / FOOT_M, unit="ft")
    terrain = loaded(written(tmp_path / "a.tif", TRUE_M), [vrt(tmp_path / "a.vrt", "top.tif")])
    np.testing.assert_allclose(pixels_m(terrain.surface.tops), TRUE_M, atol=2e-4)


@pytest.mark.parametrize(
    ("options", "tags", "cause"),
    [
        ({"unit": "сажень"}, {}, '"сажень" is not a known unit'),
        ({"unit": "m", "crs": "EPSG:4326+6360"}, {}, "declared both"),
        ({"unit": "ft"}, {"band": "<UnitType>m</UnitType>"}, "declared both"),
        ({"unit": "ft"}, {"source": "<ScaleRatio>2</ScaleRatio>"}, "unit is unclear"),
        ({"scale": 0.0}, {}, "scale or offset"),
    ],
)
def test_an_unknown_or_contradictory_unit_is_refused(tmp_path, options, tags, cause):
    written(tmp_path / "a.tif", TRUE_M, **options)
    path = vrt(tmp_path / "a.vrt", "a.tif", **tags)
    with pytest.raises(InputError, match=cause):
        added(dem=[path])
    with pytest.raises(InputError, match=cause):
        loaded(path)


def test_a_tile_of_an_unknown_unit_in_a_folder_is_not_passed_over(tmp_path):
    written(tmp_path / "a.tif", TRUE_M)
    written(tmp_path / "b.tif", TRUE_M, unit="cubit")
    with pytest.raises(InputError, match="not a known unit"):
        added(dem=[tmp_path])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *((repr(TRANSFORM.a), text) for text in ("-1e308e-04", "1e308", "nan", "0", "1e-300")),
        *(("40.0,", text) for text in ("", "inf,", "1e30,", "сорок,")),
        ('rasterXSize="200"', 'rasterXSize="-5"'),
        ('rasterYSize="200"', 'rasterYSize="2000000000"'),
        ('xSize="200"', 'xSize="wide"'),
        ("EPSG:4326", "EPSG:99"),
        ("EPSG:4326", "EPSG:5773"),
        ('"Float32" band="1">', '"CInt16" band="1"><NoDataValue>0</NoDataValue>'),
        ("<SrcRect", "<SourceBand>7</SourceBand><SrcRect"),
        ("<SimpleSource>", "<Scale>x</Scale><SimpleSource>"),
        ("</VRTDataset>", ""),
    ],
)
def test_a_malformed_vrt_gives_one_message(tmp_path, old, new):
    written(tmp_path / "a.tif", TRUE_M)
    path = vrt(tmp_path / "a.vrt", "a.tif")
    path.write_text(path.read_text().replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=r"a\.(vrt|tif)"):
        added(dem=[path])
