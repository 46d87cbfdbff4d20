import json
import shutil

import numpy as np
import pyproj
import pytest
import rasterio

from emcdesk.engine.maps.run import run_study
from emcdesk.files.base.disk import replacing
from emcdesk.files.project.document import load_project, save_new_project, save_project
from emcdesk.files.project.result import load_result, save_result
from emcdesk.model.errors import InputError
from tests.invented import mixed_study, project, sector, tv, write_dem


@pytest.fixture
def saved(hills, tmp_path):
    (tmp_path / "проект").mkdir()
    study = mixed_study(shutil.copy(hills, tmp_path / "проект/dem.tif"))
    save_project(study, tmp_path / "проект/a.emcproj")
    return study, tmp_path / "проект/a.emcproj"


def test_a_project_comes_back_whole_and_its_folder_can_move(saved, tmp_path):
    study, path = saved
    assert load_project(path, pytest.fail) == study
    moved = path.parent.rename(tmp_path / "elsewhere")
    assert load_project(moved / path.name, pytest.fail).terrain.dem[0].path == moved / "dem.tif"


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda text: text[:200], "damaged"),
        (lambda text: text.replace('"format_version": 2', '"format_version": 99'), "newer emcdesk"),
        (
            lambda text: text.replace('"channel": 55', '"channel": 5'),
            r"tv\.3\.channel: 5 is outside",
        ),
        (lambda text: text.replace("dem.tif", "gone.tif"), "gone.tif: there is no such file"),
        (lambda text: json.dumps([1]), "not a project"),
    ],
)
def test_a_spoilt_project_says_what_is_wrong(saved, spoil, words):
    _, path = saved
    path.write_text(spoil(path.read_text(encoding="utf-8")), encoding="utf-8")
    with pytest.raises(InputError, match=words):
        load_project(path, print)


def test_a_new_project_keeps_the_one_that_had_its_name(saved, hills):
    study, path = saved
    save_new_project(project(hills), path, print)
    assert load_project(path.with_name("a.emcproj.1.bak"), pytest.fail) == study


def test_a_failed_write_leaves_the_old_file_and_no_litter(tmp_path):
    def write_half():
        with replacing(tmp_path / "a") as draft:
            draft.write_text("ha")
            raise OSError(28, "No space left on device")

    (tmp_path / "a").write_text("whole")
    with pytest.raises(InputError, match="no space left"):
        write_half()
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "whole")]


def test_a_result_comes_back_and_goes_stale_with_its_inputs(saved):
    study, path = saved
    result = run_study(study)
    save_result(result, path)
    loaded = load_result(path)
    assert loaded.summary.sectors == result.summary.sectors
    for name, raster in result.tv_maps[2].items():
        np.testing.assert_array_equal(loaded.tv_maps[2][name].get(), raster.get())
    assert loaded.is_current(load_project(path, pytest.fail))
    assert not loaded.is_current(study.revised(sectors=study.sectors[1:]))
    write_dem(path.parent / "dem.tif", lambda lat, _: lat)
    warnings = []
    assert not loaded.is_current(load_project(path, warnings.append))
    assert "dem.tif has changed" in warnings[0]


def test_rasters_lie_where_the_summary_says_and_stay_in_their_folder(hills, tmp_path):
    # An existing mast has no control points of its own, so the worst point is a cell.
    study = project(hills, [tv(id="../x")], [sector(status="existing")])
    found = save_result(run_study(study), tmp_path / "a.emcproj").tv[0]
    assert [path.name for path in tmp_path.iterdir()] == ["a.results"]
    with rasterio.open(found.rasters["margin"]) as file:
        to_file = pyproj.Transformer.from_crs(4326, file.crs, always_xy=True)
        (value,) = next(file.sample([to_file.transform(found.worst.lon, found.worst.lat)]))
        assert value == np.nanmin(file.read(1)) == found.worst.margin_db


"""Tests that projects and results are saved and read back whole."""
