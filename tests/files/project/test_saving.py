"""Tests that a save keeps another program's edit, and writes everything or nothing."""

import errno
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from emcdesk import InputWarning, load
from emcdesk.cli.handlers import study as study_handler
from emcdesk.engine.maps.run import run_study
from emcdesk.files.base import disk, lock
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.result import load_result
from emcdesk.files.project.saving import ProjectFile, edit_project, save_new_study
from emcdesk.model.errors import InputError
from emcdesk.model.measures import Measure
from tests.invented import project, sector

LIMIT = Measure(kind="power_limit_w", target="S", value=3)


@pytest.fixture
def path(hills, tmp_path):
    sectors = [sector(), sector(id="U", azimuth_deg=200)]
    save_project(project(hills, sectors=sectors, step_m=1000), tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


def files_in(folder):
    return {file: file.is_file() and file.read_bytes() for file in folder.rglob("*")}


def edit_during_run(monkeypatch, path, change):
    def run(*arguments):
        edit_project(path, change, pytest.fail)
        return run_study(*arguments)

    monkeypatch.setattr(study_handler, "run_study", run)


def test_a_run_that_saves_keeps_a_measure_added_meanwhile(path, emcdesk, monkeypatch):
    edit_during_run(monkeypatch, path, lambda old: old.revised(measures=[LIMIT]))
    done = emcdesk("run", path, "--save", "--set", "step_m=900")
    saved = load_project(path, pytest.fail)
    assert done.status == 0 and "(measures). Both changes are kept. The result lacks" in done.err
    assert (saved.measures, saved.step_m) == ((LIMIT,), 900)
    assert not load_result(path).is_current(saved)


def test_a_run_that_contradicts_an_edit_goes_to_a_side_file(path, emcdesk, monkeypatch):
    edit_during_run(
        monkeypatch, path, lambda old: old.revised(settings=old.settings.revised(step_m=800))
    )
    done = emcdesk("run", path, "--save", "--set", "step_m=900")
    side = path.with_name("a.unsaved-1.emcproj")
    assert done.status == 2 and "touch settings.step_m" in done.err and str(side) in done.err
    assert load_project(path, pytest.fail).step_m == 800 and load_result(path) is None
    assert load(side).settings.step_m == 900 and load(side).stored_result()


@pytest.mark.parametrize("has_system_locks", [True, False])
def test_edits_at_the_same_moment_all_land(path, monkeypatch, has_system_locks):
    def add(watts):
        def change(old):
            time.sleep(0.01)  # so that the others arrive between this reading and its writing
            return old.revised(measures=[*old.measures, LIMIT.revised(value=watts)])

        edit_project(path, change, pytest.fail)

    def refuse(*_):
        raise OSError(errno.ENOLCK, "No locks available")

    if not has_system_locks:
        monkeypatch.setattr(lock, "_lock", refuse)
    with ThreadPoolExecutor(6) as pool:
        list(pool.map(add, range(1, 13)))
    assert sorted(measure.value for measure in load(path).measures) == list(range(1, 13))
    assert sorted(file.name for file in path.parent.iterdir()) == ["a.emcproj", "a.emcproj.bak"]


def test_the_lock_keeps_out_another_process_until_that_is_killed(path, monkeypatch):
    hold = (
        "import pathlib, sys; from emcdesk.files.base.lock import save_lock\n"
        "with save_lock(pathlib.Path(sys.argv[1])): print(flush=True); input()"
    )
    monkeypatch.setattr(lock, "_PATIENCE_S", 0.0)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", hold, path], **pipes) as holder:
        holder.stdout.readline()
        with pytest.raises(InputError, match="is being saved by another program"):
            load(path).without_sectors("U").save(path)
        holder.kill()
    monkeypatch.undo()
    load(path).without_sectors("U").save(path)
    assert list(load(path).sectors) == ["S"]


def test_a_script_keeps_the_other_edit_through_all_its_saves(path):
    study = load(path)
    load(path).with_sectors("U", power_w=5).with_measure("tilt_deg", "U", 6).save(path)
    with pytest.warns(InputWarning, match="Both changes are kept"):
        study.with_sectors("S", power_w=7).with_measure("tilt_deg", "S", 2).save(path)
    assert [measure.target for measure in load(path).measures] == ["U", "S"]
    other = load(path)
    other.without_measures().save(path)
    other.with_new_sector(**sector(id="V").given()).save(path)
    assert len(load(path).measures) == 2  # a script's own earlier save is no outside edit
    with pytest.warns(InputWarning, match="Both changes are kept"):
        study.with_sectors("S", power_w=8).save(path)
    powers_w = {name: each.power_w for name, each in load(path).sectors.items()}
    assert powers_w == {"S": 8, "U": 5, "V": 20}
    assert [measure.target for measure in load(path).measures] == ["U"]


@pytest.mark.parametrize(
    ("theirs", "words"),
    [
        (lambda path: load(path).with_sectors("U", tilt_deg=2).save(path), "touch sectors.U"),
        (lambda path: load(path).without_sectors("S").save(path), "do not fit together"),
        (lambda path: path.write_text('{"format_version": 2, "tv": ['), "cannot be read"),
    ],
)
def test_a_script_never_overwrites_an_edit_that_cannot_be_merged(path, theirs, words):
    ours = load(path).with_sectors("U", power_w=1).with_measure("tilt_deg", "S", 2)
    theirs(path)
    content = path.read_bytes()
    with pytest.raises(InputError, match=words):
        ours.save(path)
    assert path.read_bytes() == content
    assert load(path.with_name("a.unsaved-1.emcproj")).sectors == ours.sectors


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize("name", ["a.emcproj", "new/folder/b.emcproj"])
def test_a_failure_at_any_step_leaves_neither_project_nor_result(path, monkeypatch, step, name):
    old = load_project(path, pytest.fail)
    new = old.revised(measures=[LIMIT])
    ProjectFile(path).save(old, pytest.fail, run_study(old))
    result = run_study(new)
    before = files_in(path.parent)
    real = getattr(os, step)
    countdown = 0

    def failing(*arguments):
        nonlocal countdown
        countdown -= 1
        if countdown == 0:
            raise OSError(errno.ENOSPC, "No space left on device")
        return real(*arguments)

    monkeypatch.setattr(disk.os, step, failing)
    for failing_call in range(1, 100):
        countdown = failing_call
        try:
            save_new_study(new, result, path.parent / name, lambda _: None)
        except InputError as error:
            assert "no space left on the disk" in str(error)  # noqa: PT017
            assert files_in(path.parent) == before
        else:
            break
    assert failing_call > 2 and load(path.parent / name).stored_result()


@pytest.mark.skipif(sys.platform == "win32", reason="it limits the size of files")
@pytest.mark.parametrize("most_bytes", [0, 7, 300, 900, 2000])
def test_a_raster_that_does_not_fit_gives_the_true_cause(path, most_bytes):
    import resource

    study = load(path).with_settings(step_m=900)
    result = study.run()
    before = files_in(path.parent)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, limits[1]))
    try:
        with pytest.raises(InputError, match=r"cannot be written \(File too large\)"):
            result.save(path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert files_in(path.parent) == before
