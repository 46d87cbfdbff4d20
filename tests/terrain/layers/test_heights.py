"""Invented rasters that are not what they seem: pictures, holes and heights above the ellipsoid."""

import numpy as np
import pytest
import rasterio

from emcdesk.model.errors import InputError
from emcdesk.terrain.io.formats import sources_in
from emcdesk.terrain.io.mosaic import Window, mosaics
from emcdesk.terrain.layers.heights import height_warnings, read_heights
from emcdesk.terrain.layers.stack import StackLayer
from tests.shared_data import SHARED, needs_shared, shared_files
from tests.terrain.invented_heights import (
    SIDE,
    added,
    ground_m,
    loaded,
    pixels_m,
    relief_m,
    said,
    written,
)

TRUE_M = relief_m()
SOUTHWARD, EASTWARD = np.gradient(relief_m(0, 1000), 92.0, 53.0)
SLOPE = np.arctan(np.hypot(SOUTHWARD, EASTWARD))
ASPECT = np.arctan2(-EASTWARD, SOUTHWARD) % (2 * np.pi)
SHADE = 1 + 254 * np.sqrt(0.5) * (np.cos(SLOPE) + np.sin(SLOPE) * np.cos(ASPECT - 1.75 * np.pi))
PATCHWORK = np.kron(np.random.default_rng(1).integers(1, 10, (20, 20)), np.ones((10, 10)))
ROWS, COLS = np.indices((SIDE, SIDE))
DISC = np.hypot(ROWS - 100, COLS - 100) < 20


@pytest.mark.parametrize(
    ("name", "values", "dtype", "what"),
    [
        ("hillshade", SHADE, "uint8", "shaded relief"),
        ("уклоны", np.degrees(SLOPE), "float32", "map of slopes"),
        ("a", np.degrees(ASPECT), "float32", "slope directions"),
        ("a", 10 * PATCHWORK, "uint8", "land cover"),
        ("water_mask", DISC, "uint8", "a mask"),
    ],
)
def test_what_is_certainly_not_heights_is_refused(tmp_path, name, values, dtype, what):
    path = written(tmp_path / f"{name}.tif", values, dtype)
    for attempt in (lambda: added(dem=[path]), lambda: added(surface=[path]), lambda: loaded(path)):
        with pytest.raises(InputError, match=f"{what}.*, not heights"):
            attempt()


@pytest.mark.parametrize(
    ("values", "dtype", "what"),
    [
        (SHADE, "uint8", "shaded relief"),
        (np.degrees(SLOPE), "float32", "map of slopes"),
        (PATCHWORK, "uint8", "land cover"),
        (10 * PATCHWORK, "int16", "land cover"),
        (DISC, "uint8", "a mask"),
    ],
)
def test_what_is_likely_not_heights_is_warned_of(tmp_path, values, dtype, what):
    path = written(tmp_path / "a.tif", values, dtype)
    assert what in added(dem=[path])[1] and what in said(loaded(path))


@pytest.mark.parametrize(
    ("heights_m", "dtype"),
    [
        (relief_m(1, 11), "uint8"),
        (relief_m(5, 80), "uint8"),
        (relief_m(120, 240), "uint8"),
        (relief_m(0, 60), "float32"),
        (relief_m(100, 359), "int16"),
        (np.maximum(relief_m(-300, 300), 0), "int16"),  # a sea
        (np.maximum(relief_m(100, 500), 255), "int16"),  # a lake
        (np.zeros((SIDE, SIDE)), "int16"),
        (300.0 * (abs(COLS - 100) < 3), "float32"),  # a wall on a plain
        (300.0 * (abs(np.hypot(ROWS - 100, COLS - 100) - 30) < 2), "float32"),  # a ring wall
        (np.where(DISC, 255, 100), "int16"),  # a plateau
        (np.where(COLS < 100, 0, 150 + COLS), "int16"),  # a drawn coast
    ],
)
def test_ordinary_and_drawn_ground_is_read_as_it_is(tmp_path, heights_m, dtype):
    path = written(tmp_path / "a.tif", heights_m, dtype)
    terrain = loaded(path)
    assert np.array_equal(pixels_m(terrain.surface.ground), heights_m)
    assert not added(dem=[path])[1] and "a.tif" not in said(terrain)


@pytest.mark.parametrize(
    ("mark", "heights_m", "dtype"),
    [
        (0, TRUE_M, "int16"),
        (0, relief_m(30, 60), "float32"),
        (0, np.full((SIDE, SIDE), 200), "int16"),
        (-99, TRUE_M, "float32"),
        (255, relief_m(20, 200), "uint8"),
        (255, relief_m(800, 900), "int16"),
    ],
)
def test_a_small_hole_is_a_void(tmp_path, mark, heights_m, dtype):
    terrain = loaded(written(tmp_path / "a.tif", np.where(DISC, mark, heights_m), dtype))
    found_m = pixels_m(terrain.surface.ground)
    assert terrain.void_pixels == DISC.sum() and f"exactly {mark} that are ringed" in said(terrain)
    assert heights_m.min() - 0.01 <= found_m.min() and found_m.max() <= heights_m.max() + 0.01


def test_a_mark_that_a_unit_makes_plausible_is_a_void(tmp_path):
    path = written(tmp_path / "a.tif", np.where(DISC, 32767, 10 * TRUE_M), "int16", unit="dm")
    assert ground_m(path).max() < 400.01


def test_a_collar_is_missing_terrain_and_lets_another_file_show(tmp_path):
    collar = ROWS + COLS < 120
    path = written(tmp_path / "a.tif", np.where(collar, 0, TRUE_M), "int16")
    assert np.array_equal(np.isnan(ground_m(path)), collar)
    assert np.array_equal(ground_m([path, written(tmp_path / "b.tif", TRUE_M)]), TRUE_M)


def test_a_collar_of_low_land_could_be_a_sea_so_it_is_kept_with_a_warning(tmp_path):
    heights_m = np.where(COLS < 50, 0, relief_m(30, 70))
    terrain = loaded(written(tmp_path / "a.tif", heights_m))
    assert np.array_equal(pixels_m(terrain.surface.ground), heights_m)
    assert "read as real heights" in said(terrain)


@pytest.mark.parametrize("sheet_pixels", [2048, 20])
def test_a_study_wholly_inside_a_wide_hole_has_no_terrain(tmp_path, monkeypatch, sheet_pixels):
    monkeypatch.setattr("emcdesk.terrain.layers.holes._SHEET_PIXELS", sheet_pixels)
    monkeypatch.setattr("emcdesk.terrain.layers.holes._MARGIN_PIXELS", 8)
    hole = np.maximum(abs(ROWS - 100), abs(COLS - 100)) < 85
    path = written(tmp_path / "a.tif", np.where(hole, 0, TRUE_M))
    inside = loaded(path, first=95, last=105)
    assert np.isnan(inside.surface.ground.pixels).all() and "ringed by cliffs" in said(inside)
    assert np.array_equal(np.isnan(ground_m(path)), hole)


@pytest.mark.parametrize(
    ("name", "geoid_m", "options"),
    [
        ("top", 20.0, {"crs": "EPSG:4979"}),
        ("top", -25.0, {"tags": {"VERTICAL_DATUM": "WGS 84 ellipsoid"}}),
        ("TDM1_DEM__30_N54E040_DEM", 14.0, {}),
    ],
)
def test_a_surface_model_above_the_ellipsoid_is_brought_to_the_dem(
    tmp_path, name, geoid_m, options
):
    tops_m = TRUE_M + np.where(PATCHWORK > 3, 3 * PATCHWORK, 0)
    dem = written(tmp_path / "a.tif", TRUE_M)
    model = written(tmp_path / f"{name}.tif", tops_m + geoid_m, **options)
    terrain = loaded(dem, [model])
    assert np.array_equal(pixels_m(terrain.surface.tops), tops_m)
    assert f"moved by {-geoid_m:+.1f} m" in said(terrain)
    assert f"moved by {-geoid_m:+.1f} m" in said(loaded(dem, [model], first=3, last=5))
    assert "above the ellipsoid" in added(surface=[model])[1]
    assert "above the ellipsoid" in said(loaded(model))


def test_a_surface_model_that_floats_or_sinks_is_warned_of(tmp_path):
    dem = written(tmp_path / "a.tif", TRUE_M)
    for rise_m in (18, -7):
        model = written(tmp_path / f"{rise_m}.tif", TRUE_M + rise_m)
        assert f"lie {rise_m:+} m from the DEM" in said(loaded(dem, [model]))
    assert not said(loaded(dem, [written(tmp_path / "top.tif", TRUE_M + 20 * (PATCHWORK > 2))]))


def read_whole(path):
    (mosaic,) = mosaics([path], 0.0)
    window = Window(0, 0, *mosaic.files[0][1][2:])
    framed = np.full(window.grown(1).shape, np.nan, np.float32)
    layer = StackLayer(mosaic=mosaic, window=window, framed=framed, per_element=1)
    return layer.heights_m, read_heights(layer).warnings


@needs_shared
def test_real_dems_give_no_warning():
    patterns = ("*.hgt", "*.hgt.zip", "*.dt1", "*.asc", "mongon*.tif")
    paths = [path for pattern in patterns for path in shared_files(f"data/**/{pattern}")]
    assert len(paths) > 10 and not [path for path in paths if read_whole(path)[1]]


@needs_shared
def test_the_shared_faults():
    faults = SHARED / "faults"
    with rasterio.open(faults / "dem-feet-in-vrt/dem.tif") as file:
        true_m = file.read(1)
    np.testing.assert_allclose(
        read_whole(faults / "dem-feet-in-vrt/feet.vrt")[0], true_m, atol=0.01
    )
    holed_m, warnings = read_whole(faults / "dem-untagged-zero/hole0.tif")
    assert np.nanmin(holed_m) > 180 and "ringed by cliffs" in warnings[0]
    assert read_whole(faults / "masks-in-a-zip/N056E060.zip")[0].min() >= 800
    assert "ellipsoid" in height_warnings(*sources_in(faults / "ellipsoidal-surface/dsm.tif"))[0]
    with pytest.raises(InputError, match="shaded relief"):
        read_whole(faults / "hillshade-as-dem/hillshade.tif")
    with pytest.raises(InputError, match="GeoTransform"):
        read_whole(faults / "parser-tracebacks/geotransform.vrt")
