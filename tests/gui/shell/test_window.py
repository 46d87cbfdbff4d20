"""Opening, running, saving and closing, also at awkward moments."""

import sys
import threading
import zipfile
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMessageBox

from emcdesk.engine.maps import run, tv_run
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.editing import ProjectLock
from emcdesk.files.project.result import load_result, results_folder, save_result
from emcdesk.gui.inputs.computing_dialog import ComputingDialog
from emcdesk.gui.inputs.settings_form import SettingsDialog
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.shell.window import MainWindow
from emcdesk.gui.state.loaded_study import read_study
from emcdesk.model.outcome import FAILING, Status
from tests.gui.user import cell_with, colour_at, drop, only_show, settle, type_into, wait_until
from tests.invented import hills_m, project, sector, tv, write_dem, write_table


@pytest.fixture
def mid_run(opened, monkeypatch):
    """The window in a run that has done one tile. The rest wait for ``go_on`` or a cancel."""
    compute = tv_run.tv_tile
    started_tiles = []
    go_on = threading.Event()

    def compute_and_hold(study, tile):
        started_tiles.append(tile)
        while tile != started_tiles[0] and not go_on.wait(0.005):
            study.expertise.tracer.check_stop()
        return compute(study, tile)

    monkeypatch.setattr(tv_run, "tv_tile", compute_and_hold)
    monkeypatch.setattr("emcdesk.engine.work.usable_cores", lambda: 1)
    opened.commands["run"].trigger()
    wait_until(lambda: opened.study.draft and opened.progress.value() == 1)
    opened.go_on = go_on.set
    return opened


def set_power(window, text):
    """Edit the power of the first sector."""
    model = window.bench.sectors.model
    model.edit({(0, model.columns.index("power_w")): text})


def test_from_opening_to_a_painted_map(window, answers, path):
    assert not window.commands["run"].isEnabled()
    answers.choose_file(path)
    window.commands["open"].trigger()
    settle(window)
    bench = window.bench
    assert "Not computed yet" in bench.verdict.banner.text()
    assert bench.verdict.forecast.figures.text().startswith("Cells: ")
    window.commands["run"].trigger()
    assert window.progress.isVisible()
    settle(window)
    assert bench.verdict.banner.text() == "Verdict: incompatible"
    assert bench.bar.shows_all
    bench.bar.victim.setCurrentIndex(0)
    assert "Interference from terminals" in bench.map.legend.labels
    only_show(window, "result", "relief")
    passing, failing = (
        colour_at(bench.map.now, cell_with(window, f)[1]) for f in (Status.PASS, FAILING)
    )
    assert passing.green() > passing.red() + 30
    assert failing.red() > failing.green() + 30
    assert load_result(path).is_current(window.study.project)


def test_tiles_appear_as_they_are_computed(mid_run):
    view = mid_run.bench.map.now
    for name in mid_run.bench.layers.items:
        mid_run.bench.layers.set_visible(name, name == "result")
    pixel = cell_with(mid_run, Status.PASS)[1]
    wait_until(lambda: colour_at(view, pixel).red() < 200)
    assert (mid_run.study.result, view.caption) == (None, "Computing…")
    so_far = (view.shown.layers["status"].get() > 0).sum()
    mid_run.go_on()
    settle(mid_run)
    assert (view.shown.layers["status"].get() > 0).sum() > so_far


def test_cancel_in_mid_run_leaves_no_result(mid_run):
    mid_run.commands["cancel"].trigger()
    mid_run.go_on()
    settle(mid_run)
    assert (mid_run.study.result, mid_run.bench.map.now.shown) == (None, None)
    assert mid_run.commands["run"].isEnabled()
    assert not results_folder(mid_run.study.path).exists()


def test_close_in_mid_run_leaves_no_thread_and_no_file(mid_run, tmp_path):
    assert mid_run.close()
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("emcdesk")]
    assert [file.name for file in tmp_path.iterdir() if file.is_file()] == ["a.emcproj"]


def test_an_edit_in_mid_run_never_gets_the_old_result(mid_run):
    set_power(mid_run, "1")
    mid_run.go_on()
    settle(mid_run)
    assert mid_run.study.latest is None


def test_of_two_runs_at_once_only_the_second_counts(mid_run):
    results = []
    mid_run.study.changed.connect(lambda: results.append(mid_run.study.result))
    mid_run.study.run()
    mid_run.go_on()
    settle(mid_run)
    assert len(results) == 1
    assert results[0].is_current(mid_run.study.project)


def test_a_fault_in_a_run_gets_a_dialog_and_the_project_stays(computed, monkeypatch):
    monkeypatch.setattr(run, "make_plan", lambda *_: 1 / 0)
    set_power(computed, "1")
    settle(computed)
    assert "ZeroDivisionError" in computed.findChild(QMessageBox).text()
    assert computed.study.project.sectors[0].power_w == 1
    assert "inputs have changed" in computed.bench.verdict.banner.text()


@pytest.mark.qt_no_exception_capture
def test_a_fault_in_the_window_gets_a_dialog_and_the_project_stays(host, computed, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", host.report_fault)
    QTimer.singleShot(0, lambda: [][0])
    wait_until(lambda: computed.findChild(QMessageBox))
    assert "IndexError" in computed.findChild(QMessageBox).text()
    assert computed.study.result


def test_a_result_is_marked_stale_until_the_next_run(computed, answers):
    def change(dialog):
        type_into(dialog.form.editors["step_m"], "wide")
        assert '"wide" is not a number' in dialog.fault.text()
        type_into(dialog.form.editors["step_m"], "250")

    path = computed.study.path
    commands = computed.commands
    commands["follow"].trigger()
    answers.on(SettingsDialog, change)
    commands["settings"].trigger()
    settle(computed)
    assert "inputs have changed" in computed.bench.verdict.banner.text()
    assert computed.bench.map.now.stale and computed.isWindowModified()
    assert not commands["report"].isEnabled()

    commands["run"].trigger()
    settle(computed)
    assert load_result(path).grid.step_m == 100
    commands["save"].trigger()
    assert load_project(path, print).step_m == load_result(path).grid.step_m == 250
    assert not (computed.isWindowModified() or computed.bench.map.now.stale)


def test_closing_asks_before_it_loses_a_change(opened, answers):
    set_power(opened, "7")
    answers.press("Cancel")
    assert not opened.close()
    answers.press("Save")
    assert opened.close()
    assert load_project(opened.study.path, print).sectors[0].power_w == 7


def test_save_as_takes_the_result_along_and_pack_the_terrain(computed, answers, tmp_path):
    answers.choose_file(tmp_path / "copy")
    computed.commands["save_as"].trigger()
    assert load_result(tmp_path / "copy.emcproj").is_current(computed.study.project)
    assert computed.windowTitle().startswith("copy.emcproj")
    answers.choose_file(tmp_path / "all.zip")
    computed.commands["pack"].trigger()
    assert any(
        name.endswith("hills.tif") for name in zipfile.ZipFile(tmp_path / "all.zip").namelist()
    )


def test_a_bad_project_gets_a_message_and_the_open_one_stays(computed):
    path = computed.study.path
    computed.open(path.with_name("<b>gone.emcproj"))
    box = computed.findChild(QMessageBox)
    assert "<b>gone.emcproj: there is no such file" in box.text()
    assert box.textFormat() == Qt.TextFormat.PlainText
    assert (computed.study.path, bool(computed.study.result)) == (path, True)


def test_edits_that_a_crash_left_are_offered_back(opened, answers):
    path = opened.study.path
    autosave = opened.study.path.with_suffix(".emcproj.autosave")
    set_power(opened, "7")
    settle(opened)
    unsaved = autosave.read_bytes()
    answers.press("Discard")
    opened.open(path)
    assert (opened.study.project.sectors[0].power_w, autosave.exists()) == (20, False)
    autosave.write_bytes(unsaved)
    answers.press("Recover")
    opened.open(path)
    assert (opened.study.project.sectors[0].power_w, opened.isWindowModified()) == (7, True)


def test_a_project_in_another_window_opens_only_on_request(window, answers, path):
    ProjectLock(path)
    texts = answers.press("Cancel")
    window.open(path)
    assert ("another window" in texts[0], window.study.project) == (True, None)
    answers.press("Go on anyway")
    window.open(path)
    assert window.study.path == path


def test_a_missing_file_is_asked_for(window, answers, tmp_path):
    dem = write_dem(tmp_path / "dem.tif", hills_m)
    save_project(project(dem), tmp_path / "a.emcproj")
    (tmp_path / "far").mkdir()
    moved = dem.rename(tmp_path / "far" / "renamed.tif")
    answers.press("Show where it is…")
    answers.choose_file(moved)
    window.open(tmp_path / "a.emcproj")
    assert (window.study.project.terrain.dem[0].path, window.isWindowModified()) == (moved, True)


def test_files_dropped_on_the_start_page_fill_the_wizard(window, answers, hills, tmp_path):
    tables = (
        write_table(tmp_path / "a.csv", [tv(lat=10)]),
        write_table(tmp_path / "b.csv", [sector()]),
    )
    faults = []

    def go_on(wizard):
        wizard.next()
        wizard.next()
        faults.append(wizard.currentPage().fault.text())
        wizard.reject()

    answers.on(NewStudyWizard, go_on)
    drop(window, *tables, hills)
    wait_until(lambda: faults)
    assert '"T" at latitude 10, longitude 39.8 is outside the terrain' in faults[0]


def test_the_next_start_remembers_the_panels_and_the_theme(host, computed):
    computed.commands["stations"].trigger()
    computed.commands["dark"].trigger()
    computed.commands["ru"].trigger()
    again = host.window
    assert again is not computed
    assert again.bench.verdict.banner.text() == "Вывод: ЭМС не обеспечивается"
    assert again.bench.docks["stations"].isVisible()
    assert again.palette().window().color().lightness() < 80


def test_the_threads_that_are_chosen_serve_each_run_and_the_next_start(
    opened, answers, monkeypatch
):
    answers.on(ComputingDialog, lambda dialog: type_into(dialog.workers, "3"))
    opened.commands["computing"].trigger()
    asked = []

    def note_workers_and_cancel(_, work, __):
        asked.append(work.workers)
        work.stop.set()
        work.check()

    monkeypatch.setattr("emcdesk.gui.state.open_study.run_study", note_workers_and_cancel)
    opened.commands["run"].trigger()
    wait_until(lambda: asked)
    again = MainWindow()
    assert asked == [3] == [again.study.workers]
    again.shut_down()
    again.deleteLater()


def test_a_pack_takes_the_files_that_the_study_does_not_need_if_asked(
    open_study, answers, hills, tmp_path
):
    far = write_dem(tmp_path / "far.tif", hills_m, (41.5, 55.0, 41.6, 55.1))
    window = open_study(project([hills, far]), run=False)
    for answer, is_packed in (("Leave them out", False), ("Pack them too", True)):
        answers.choose_file(out := tmp_path / f"{is_packed}.zip")
        answers.press(answer)
        window.commands["pack"].trigger()
        with zipfile.ZipFile(out) as archive:
            assert ("terrain/far.tif" in archive.namelist()) == is_packed


def test_a_result_of_an_older_version_is_shown_as_stale(computed):
    study = computed.study
    summary = study.result.summary.model_copy(update={"program_version": "0.0.1"})
    save_result(replace(study.result, summary=summary), study.path)
    study.open(read_study(study.path, [], {}))
    assert study.result is None
    assert study.stale
    settle(computed)
