"""A land cover's legend is known by its name, its metadata or its classes, and a guess is said."""

import numpy as np
import pytest
import rasterio
from affine import Affine

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.model.settings import Settings
from emcdesk.terrain.io.formats import sources_in
from emcdesk.terrain.io.legends import (
    class_heights_m,
    classes_of_kind,
    guessed_legend_warning,
    legend_of,
)
from tests.invented import project, write_dem, write_raster
from tests.shared_data import SHARED, needs_shared

TENS = [10, 20, 30, 60, 80]


def cover(path, classes):
    return write_raster(path, np.array([classes], np.uint16), Affine(0.1, 0, 40, 0, -0.1, 55))


def reading_of(path, **settings):
    source = sources_in(path)[0]
    settings = Settings.build(settings)
    return legend_of(source, settings), guessed_legend_warning(source, settings) is not None


@pytest.mark.parametrize(
    ("name", "classes", "legend", "is_guess"),
    [
        ("ESA_WorldCover_10m_2021_v200_N54E039_Map.tif", TENS, "worldcover", False),
        ("n37_50_2020lc030.tif", [*TENS, 255], "globeland30", False),
        ("fromglc10v01_54_40.tif", TENS, "from-glc", False),
        ("E040N60_PROBAV_LC100_global_v3.0.1_2019-nrt.tif", [20, 40, 50], "lc100", False),
        ("ESACCI-LC-L4-LCCS-Map-300m-P1Y-2015-v2.0.7.tif", [10, 60, 70], "cci", False),
        ("37U_20230101-20240101.tif", [1, 2, 5], "esri", False),
        ("a.tif", TENS, "worldcover", True),
        ("a.tif", [10, 50, 95], "worldcover", False),
        ("a.tif", [30, 50, 111, 115, 126], "lc100", False),
        ("a.tif", [30, 40, 50, 80, 111], "lc100", True),
        ("a.tif", [10, 70, 130, 190, 210], "cci", False),
        ("a.tif", [1, 2, 5, 7, 11], "esri", True),
        ("a.tif", [1, 2, 3, 4, 5], "own", False),
        ("a.tif", [12, 23, 24, 25, 41], "own", False),
        ("worldcover.tif", [30, 50, 111, 115, 126], "lc100", False),
    ],
)
def test_the_legend_by_name_and_classes(tmp_path, name, classes, legend, is_guess):
    assert reading_of(cover(tmp_path / name, classes)) == (legend, is_guess)


def test_metadata_colours_and_the_setting_settle_a_doubt(tmp_path):
    tagged, painted, plain = (cover(tmp_path / f"{name}.tif", TENS) for name in "abc")
    with rasterio.open(tagged, "r+") as file:
        file.update_tags(title="GlobeLand30 2020")
    with rasterio.open(painted, "r+") as file:
        file.write_colormap(1, {10: (0, 100, 0)})
    assert reading_of(tagged) == ("globeland30", False)
    assert reading_of(painted) == ("worldcover", False)
    assert reading_of(plain, clutter_legend="FROM-GLC") == ("from-glc", False)


def test_classes_that_the_user_gave_heights_stay_the_users_own(tmp_path):
    path = cover(tmp_path / "a.tif", [1, 2, 5, 7, 11])
    assert reading_of(path, clutter_heights_m="1:20,2:10,5:0") == ("own", False)


@pytest.mark.parametrize(
    ("legend", "forest", "town", "field", "water"),
    [
        ("globeland30", 20, 80, 10, {60, 255}),
        ("from-glc", 20, 80, 10, {60}),
        ("lc100", 111, 50, 40, {80, 200}),
        ("cci", 70, 190, 10, {210}),
        ("esri", 2, 7, 5, {1}),
    ],
)
def test_what_the_classes_mean(legend, forest, town, field, water):
    heights_m = class_heights_m(legend, Settings())
    assert [heights_m[number] for number in (forest, town, field)] == [15, 15, 0]
    assert classes_of_kind(legend, "built-up") == {town}
    assert classes_of_kind(legend, "water") == water


def test_a_run_states_the_legend_and_keeps_paths_of_equal_bytes_apart(hills, tmp_path):
    found = {}
    for name in ("worldcover", "globeland30"):
        path = write_dem(tmp_path / f"{name}.tif", lambda lat, _: 10 + 0 * lat, pixel=0.01)
        summary = run_study(project(hills, clutter=[path], step_m=500), Work(workers=1)).summary
        assert summary.method.clutter_legends == [name]
        found[name] = summary.tv[0].coverage_km2
    assert found["worldcover"] < found["globeland30"], (
        "class 10 is forest in one, fields in the other"
    )


@needs_shared
def test_the_shared_faults():
    expected = {
        "legend-taken-for-worldcover/worldcover.tif": "worldcover",
        "legend-taken-for-worldcover/n41_55_2020lc030.tif": "globeland30",
        "legend-taken-for-worldcover/lc100.tif": "lc100",
        **{f"other-global-covers/{name}.tif": name for name in ("esri", "cci", "lc100")},
    }
    for name, legend in expected.items():
        assert reading_of(SHARED / "faults" / name) == (legend, False)
