"""No crash, full disk, move or second window loses a project."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import rasterio.shutil
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.document import (
    FORMAT_VERSION,
    inputs_sha256,
    load_project,
    match_missing_files,
    previous_version,
    save_project,
)
from emcdesk.files.project.editing import ProjectLock
from emcdesk.files.project.linked import MissingFilesError
from emcdesk.model.errors import InputError
from tests.invented import project, sector, tv, write_dem
from tests.plain_profile import vrt_over

ROOT = Path(__file__).parents[2]


def python(*arguments, **environment):
    """Run Python in a new process, and check that it succeeds."""
    done = subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=ROOT,
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stderr
    return done


@pytest.fixture
def study(hills, tmp_path):
    (tmp_path / "мои карты").mkdir()
    return project(shutil.copy(hills, tmp_path / "мои карты/dem.tif"), step_m=1000)


@pytest.fixture
def path(study, tmp_path, own_data_folder):
    save_project(study, tmp_path / "заявка 1/а б.emcproj")
    return tmp_path / "заявка 1/а б.emcproj"


def edited(study):
    """Return the study with another TV station."""
    return study.revised(tv=[tv(erp_kw=3)])


def test_a_save_keeps_the_previous_version_but_never_a_damaged_one(study, path):
    save_project(edited(study), path)
    save_project(edited(study), path)
    path.write_bytes(path.read_bytes()[:100])
    with pytest.raises(InputError, match=r"damaged .* previous version is .*emcproj\.bak"):
        load_project(path, print)
    save_project(edited(study), path)
    assert load_project(previous_version(path), pytest.fail) == study


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
def test_killed_at_any_step_or_on_a_full_disk_the_project_opens_whole(path):
    struck = json.loads(python("-m", "tests.files.interrupted", path).stdout)
    assert len(struck) == 3 and min(struck.values()) > 5
    names = sorted(file.name for file in path.parent.iterdir())
    assert names == ["а б.emcproj", "а б.emcproj.bak", "а б.results"]


def test_another_programs_proj_lib_does_no_harm(study, path, tmp_path):
    (tmp_path / "proj.db").write_text("of another version")
    stray = dict.fromkeys(("PROJ_LIB", "PROJ_DATA", "GDAL_DATA"), str(tmp_path))
    done = python("-m", "emcdesk", "run", path, "--json", **stray)
    assert "proj" not in done.stderr.lower()
    assert (
        json.loads(done.stdout)["tv"][0]["failing_km2"]
        == run_study(study).summary.tv[0].failing_km2
    )


def test_a_second_window_is_warned_and_leaves_the_first_ones_lock_and_work(study, path):
    first = ProjectLock(path)
    first.autosave(edited(study))
    second = ProjectLock(path)
    assert first.warning is None and "open in another window" in second.warning
    assert second.unsaved_since is None
    second.autosave(study)
    second.close()
    assert ProjectLock(path).warning and load_project(first.autosave_path, pytest.fail) == edited(
        study
    )
    first.close()
    assert list(path.parent.iterdir()) == [path]


def test_after_a_crash_the_lock_is_free_and_the_work_can_be_recovered(study, path):
    crash = (
        "import os, sys, pathlib; from emcdesk.files.project import editing, document as p;"
        "path = pathlib.Path(sys.argv[1]); old = p.load_project(path, print);"
        "editing.ProjectLock(path).autosave(old.revised(tv=[old.tv[0].revised(erp_kw=3)]));"
        "os._exit(0)"
    )
    python("-c", crash, path)
    ProjectLock(path).close()
    again = ProjectLock(path)
    assert again.warning is None and again.unsaved_since
    assert load_project(again.autosave_path, pytest.fail) == edited(study)
    assert load_project(path, pytest.fail) == study
    again.forget_unsaved()
    assert again.unsaved_since is None


def test_a_lock_from_another_computer_can_be_taken_over(path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("platform.node", lambda: "elsewhere")
        ProjectLock(path)
    mine = ProjectLock(path)
    assert "on elsewhere" in mine.warning
    mine.take_over()
    mine.close()
    assert ProjectLock(path).warning is None


def test_a_project_that_moves_away_from_its_terrain_still_opens(study, path, tmp_path):
    (tmp_path / "a/b").mkdir(parents=True)
    moved = path.parent.rename(tmp_path / "a/b/c") / path.name
    assert load_project(moved, print) == study


def test_relinking_to_a_renamed_dem_makes_the_result_stale(study, path):
    old = study.terrain.dem[0].path
    new = old.rename(old.with_name("copernicus.tif"))  # this name makes it a surface model
    found = load_project(path, pytest.fail, match_missing_files(path, [new]))
    assert found.terrain.dem[0].sha256 == study.terrain.dem[0].sha256
    assert inputs_sha256(found) != inputs_sha256(study)


def test_missing_files_are_named_and_can_be_relinked(study, path, tmp_path):
    old = study.terrain.dem[0].path
    (tmp_path / "new/deep").mkdir(parents=True)
    new = old.rename(tmp_path / "new/deep/dem.tif")
    write_dem(tmp_path / "new/dem.tif", lambda lat, _: lat, pixel=0.1)
    with pytest.raises(MissingFilesError) as raised:
        load_project(path, print)
    assert raised.value.paths == [old]
    found = load_project(path, print, look_in=[tmp_path / "new"])
    assert found.terrain.dem[0].path == new and inputs_sha256(found) == inputs_sha256(study)
    warnings = []
    other = load_project(
        path, warnings.append, match_missing_files(path, [tmp_path / "new/dem.tif"])
    )
    assert "has changed" in warnings[0] and inputs_sha256(other) != inputs_sha256(study)


def test_a_dem_that_changes_under_an_open_project_stops_the_run(study):
    write_dem(study.terrain.dem[0].path, lambda lat, _: lat)
    with pytest.raises(InputError, match=r"dem\.tif has changed since the project was opened"):
        run_study(study)


def test_a_change_behind_a_vrt_or_in_a_prj_counts_but_statistics_do_not(study, tmp_path):
    dem = study.terrain.dem[0].path
    vrt = dem.with_name("a.vrt")
    grid = dem.with_name("a.asc")
    vrt.write_text(vrt_over("dem.tif"))
    rasterio.shutil.copy(dem, grid, "AAIGrid")
    before = inputs_sha256(project(vrt)), inputs_sha256(project(grid))
    with rasterio.open(dem) as file:
        file.stats()
    assert dem.with_name("dem.tif.aux.xml").exists() and inputs_sha256(project(vrt)) == before[0]
    write_dem(dem, lambda lat, _: lat)
    grid.with_suffix(".prj").write_text(rasterio.CRS.from_epsg(4284).to_wkt())
    assert inputs_sha256(project(vrt)) != before[0] and inputs_sha256(project(grid)) != before[1]


@pytest.mark.parametrize("version", range(1, FORMAT_VERSION + 1))
def test_a_saved_project_of_each_format_opens_and_runs(version):
    study = load_project(Path(__file__).parent / f"format-{version}/invented.emcproj", pytest.fail)
    assert [station.id for station in study.stations] == ["ТВ-1", "A", "БС-1"]
    assert study.with_measures_applied().sectors[0].tx_filter_db == 20
    assert study.settings.clutter_heights_m == {10: 20} and study.settlements[0].population == 1200
    assert run_study(study).summary.tv[0].coverage_km2 > 0


NAMES = st.text(min_size=1, max_size=12).filter(str.strip)
PLACE = {"lat": st.floats(-80, 80), "lon": st.floats(-180, 180), "height_m": st.floats(1, 300)}
TV = st.fixed_dictionaries(
    PLACE | {"id": NAMES, "channel": st.integers(21, 60), "erp_kw": st.floats(0.001, 100)},
    optional={
        "name": st.text(max_size=20),
        "polarisation": st.sampled_from("HV"),
        "reception": st.sampled_from(["fixed", "portable indoor"]),
        "pattern": st.lists(st.floats(0, 40), min_size=35, max_size=35).map(lambda a: [0, *a]),
    },
)
SECTORS = st.fixed_dictionaries(
    PLACE | {"id": NAMES, "azimuth_deg": st.floats(0, 359.9), "power_w": st.floats(0.1, 100)},
    optional={
        "operator": st.text(max_size=20),
        "tilt_deg": st.floats(0, 15),
        "class": st.sampled_from(["macro", "micro"]),
        "antenna": st.sampled_from(["panel", "omni"]),
        "eirp_limits_dbw": st.sampled_from(["40", "30-90:40 200-220:35"]),
    },
)
SETTINGS = st.fixed_dictionaries(
    {},
    optional={
        "area": st.sampled_from([None, "179,60,-179,61"]),
        "step_m": st.floats(1, 10_000),
        "clutter_heights_m": st.dictionaries(st.integers(0, 65535), st.floats(0, 500), max_size=5),
        "assume_buildings": st.booleans(),
        "missing_terrain": st.sampled_from(["no-data", "sea"]),
    },
)


def rows(fields):
    """Return a strategy for a few stations with different ids."""
    return st.lists(fields, min_size=1, max_size=4, unique_by=lambda row: row["id"].strip())


@settings(max_examples=40, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(rows(TV), rows(SECTORS), SETTINGS)
def test_any_project_comes_back_as_it_was_saved(hills, tmp_path, stations, sectors, chosen):
    study = project(hills, [tv(**s) for s in stations], [sector(**s) for s in sectors], **chosen)
    save_project(study, tmp_path / "a.emcproj")
    loaded = load_project(tmp_path / "a.emcproj", pytest.fail)
    assert loaded == study and inputs_sha256(loaded) == inputs_sha256(study)
    assert [s.model_fields_set for s in loaded.stations] == [
        s.model_fields_set for s in study.stations
    ]
