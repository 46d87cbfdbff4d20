"""A surface model under land cover gives the profile that the bare earth under it gives."""

import numpy as np
import pytest
import rasterio

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.work import Work
from emcdesk.terrain.geometry.geodesy import places_at
from emcdesk.terrain.io.formats import sources_in
from emcdesk.terrain.io.provenance import is_surface_model
from tests.invented import hills_m, project, write_dem
from tests.plain_profile import END, START, profile, vrt_over

COPERNICUS = "Copernicus_DSM_COG_10_N55_00_E040_00_DEM.tif"


def level(height_m):
    return lambda lat, _: height_m + 0 * lat


def classes(_, lon):
    return np.select([lon < 39.9, lon < 40.1], [10, 40], 50)


def tops_m(lat, lon):
    return hills_m(lat, lon) + 15 * (classes(lat, lon) != 40)


@pytest.mark.parametrize(
    ("name", "is_model"),
    [
        (COPERNICUS, True),
        ("output_COP30.tif", True),
        ("ALPSMLC30_N055E040_DSM.tif", True),
        ("ASTGTMV003_N55E040_dem.tif", True),
        ("TDM1_DEM__30_N55E040_DEM.tif", True),
        ("N55E040_FABDEM_V1-2.tif", False),
        ("copernicus_dtm.tif", False),
        ("srtm_45_01.tif", False),
        ("raster.tif", False),
    ],
)
def test_a_model_is_known_by_its_name(tmp_path, name, is_model):
    path = write_dem(tmp_path / name, level(100), pixel=0.1)
    assert is_surface_model(sources_in(path)[0]) == is_model


def test_a_model_is_known_by_its_tags_and_through_a_vrt(tmp_path):
    tagged = write_dem(tmp_path / "a.tif", level(100), pixel=0.1)
    with rasterio.open(tagged, "r+") as file:
        file.update_tags(source="Copernicus DEM GLO-30")
    write_dem(tmp_path / COPERNICUS, level(100), pixel=0.1)
    (tmp_path / "all.vrt").write_text(vrt_over(COPERNICUS))
    assert all(is_surface_model(sources_in(path)[0]) for path in (tagged, tmp_path / "all.vrt"))


@pytest.mark.parametrize(
    ("name", "settings", "left_in_ground"),
    [
        (COPERNICUS, {}, 0),
        ("a.tif", {"dem_kind": "surface"}, 0),
        (COPERNICUS, {"dem_kind": "ground"}, 15),
    ],
)
def test_clutter_is_counted_once(hills, tmp_path, monkeypatch, name, settings, left_in_ground):
    monkeypatch.setattr("emcdesk.terrain.layers.stack.PACKED_ABOVE_PIXELS", 0)
    monkeypatch.setattr("emcdesk.terrain.layers.surface_models._BLOCK_PIXELS", 300)
    cover = write_dem(tmp_path / "worldcover.tif", classes, dtype=np.uint8)
    model = write_dem(tmp_path / name, tops_m)
    _, bare_m, clutter_m, _ = profile(hills, clutter=[cover])
    _, ground_m, found_m, _ = profile(model, clutter=[cover], **settings)
    assert np.array_equal(found_m, clutter_m)
    assert np.median((ground_m - bare_m)[clutter_m > 0]) == pytest.approx(left_in_ground, abs=1e-3)
    assert left_in_ground or ground_m == pytest.approx(bare_m, abs=1e-3)


@pytest.mark.parametrize(("model_m", "ground_m"), [(100, 95), (2, 0)])
def test_scattered_trees_lower_a_pixel_by_their_share_and_not_below_the_sea(
    tmp_path, model_m, ground_m
):
    def every_third_row(lat, _):
        return np.where(np.floor(lat * 300) % 3, 30, 10)

    cover = write_dem(tmp_path / "worldcover.tif", every_third_row, pixel=1 / 300, dtype=np.uint8)
    model = write_dem(tmp_path / COPERNICUS, level(model_m), pixel=0.01)
    assert profile(model, clutter=[cover])[1] == pytest.approx(ground_m, abs=1e-3)


def test_cover_in_another_projection_and_a_bare_dem_beside_the_model(tmp_path):
    forest = write_dem(
        tmp_path / "worldcover.tif", level(10), (520e3, 6060e3, 610e3, 6130e3), 250, "EPSG:32637"
    )
    model = write_dem(tmp_path / COPERNICUS, level(115), (39.6, 54.8, 40.0, 55.2), 0.01)
    bare = write_dem(tmp_path / "fabdem.tif", level(100), (40.0, 54.8, 40.4, 55.2), 0.01)
    assert profile([model, bare], clutter=[forest])[1] == pytest.approx(100, abs=1e-3)


@pytest.mark.parametrize("has_cover", [True, False])
def test_the_rule_is_said_where_it_applies(tmp_path, has_cover):
    cover = write_dem(tmp_path / "worldcover.tif", level(10), pixel=0.01)
    model = write_dem(tmp_path / COPERNICUS, level(100), pixel=0.01)
    study = project(model, clutter=[cover] * has_cover)
    warnings = open_ground(study, [places_at(*START), places_at(*END)], Work())[1].warnings
    assert ["surface model" in warning for warning in warnings] == [True] * has_cover
