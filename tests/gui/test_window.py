import numpy as np
import pytest
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox
from scipy.ndimage import distance_transform_edt

from emcdesk.files.project import load_project, save_project
from emcdesk.files.result import load_result, results_folder
from emcdesk.gui.new_study import NewStudyDialog
from emcdesk.gui.settings_form import SettingsDialog
from emcdesk.model.outcome import FAILING, Status
from tests.invented import AREA, project, sector, tv, write_table


def cell_with(window, flags):
    """The middle of the largest patch of such cells: its column and row, and its pixel."""
    result = window.study.result
    status = result.tv_maps[window.layers.victim.currentIndex()]["status"]
    depth = distance_transform_edt(np.pad(status.get() & int(flags), 1))[1:-1, 1:-1]
    row, col = np.unravel_index(depth.argmax(), depth.shape)
    cell = status.window.col + col, status.window.row + row
    scene = window.map.box.mapViewToScene(QPointF(*result.grid.centres_m(*cell)))
    return cell, window.map.canvas.mapFromScene(scene)


def test_from_opening_to_a_painted_map(qtbot, window, path, settle, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
    assert not window.commands["run"].isEnabled()
    window.commands["open"].trigger()
    settle()
    assert "Not computed yet" in window.verdict.banner.text()
    assert len(window.map.masts.data) == 5
    assert window.map.relief.image[..., 0].std() > 5

    with qtbot.waitSignal(window.study.jobs.progressed, timeout=60_000):
        window.commands["run"].trigger()
    assert window.progress.isVisible()
    settle()
    assert window.verdict.banner.text() == "Verdict: incompatible"
    assert "Interference from terminals" in window.map.legend.labels
    picture = window.map.canvas.grab().toImage()
    passing, failing = (picture.pixelColor(cell_with(window, f)[1]) for f in (Status.PASS, FAILING))
    assert passing.green() > passing.red() + 30
    assert failing.red() > failing.green() + 30
    assert load_result(path).is_current(window.study.project)


def test_a_click_shows_the_numbers_of_that_cell(qtbot, computed, settle):
    computed.layers.victim.setCurrentIndex(2)
    cell, pixel = cell_with(computed, FAILING)
    qtbot.mouseClick(computed.map.canvas.viewport(), Qt.MouseButton.LeftButton, pos=pixel)
    settle()
    shown = {row[0]: row[2] for row in computed.cell.totals.table.rows}
    on_map_db = computed.study.result.tv_maps[2]["margin"].at(*cell)
    assert shown["Margin, dB"] == pytest.approx(on_map_db, abs=0.001)
    assert computed.cell.totals.table.title == "P (portable): Fails"


def test_a_sorted_row_still_leads_to_its_worst_point(computed, settle):
    view, findings = computed.verdict.tv.view, computed.study.result.summary.tv
    view.sortByColumn(2, Qt.SortOrder.AscendingOrder)
    view.activated.emit(view.model().index(0, 0))
    settle()
    worst = min(findings, key=lambda finding: finding.worst.margin_db)
    assert computed.layers.victim.currentIndex() == findings.index(worst)
    assert computed.cell.budget.lat == worst.worst.lat


def test_cancel_leaves_no_result(qtbot, opened, path):
    with qtbot.waitSignal(opened.study.jobs.progressed, timeout=60_000):
        opened.study.revise(project(opened.study.project.terrain.dem[0].path, step_m=3), "")
        opened.commands["run"].trigger()
    opened.commands["cancel"].trigger()
    opened.study.shut_down()
    qtbot.wait(10)
    assert opened.study.result is None
    assert opened.commands["run"].isEnabled()
    assert not results_folder(path).exists()


def test_a_changed_setting_hides_the_result_until_the_next_run(computed, settle, path):
    study = computed.study
    dialog = SettingsDialog(computed, study.project.settings)
    dialog.form.editors["step_m"].setText("wide")
    dialog.accept()
    assert '"wide" is not a number' in dialog.fault.text()
    dialog.form.editors["step_m"].setText("250")
    dialog.accept()
    study.revise(study.project.revised(settings=dialog.settings), "")
    assert "inputs have changed" in computed.verdict.banner.text()
    assert computed.map.cells.image is None
    assert computed.isWindowModified()

    computed.commands["run"].trigger()
    settle()
    assert load_result(path).grid.step_m == 100
    computed.commands["save"].trigger()
    assert load_project(path, print).step_m == load_result(path).grid.step_m == 250
    assert not computed.isWindowModified()


def test_closing_asks_before_it_loses_a_change(opened, monkeypatch):
    opened.study.revise(opened.study.project.revised(sectors=[sector()]), "")
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.Cancel)
    assert not opened.close()


def test_a_bad_project_gets_a_message_and_the_open_one_stays(computed, settle, path):
    computed.study.open(path.with_name("<b>gone.emcproj"))
    settle()
    box = computed.findChild(QMessageBox)
    assert "<b>gone.emcproj: there is no such file" in box.text()
    assert box.textFormat() == Qt.TextFormat.PlainText
    assert computed.study.path == path
    assert computed.study.result


def test_a_new_study_from_three_files(window, hills, tmp_path):
    dialog = NewStudyDialog(window)
    tables = write_table(tmp_path / "tv.csv", [tv()]), write_table(tmp_path / "bs.csv", [sector()])
    dialog.accept()
    assert dialog.fault.text() == "TV stations: a value is required."
    for field, text in zip(
        dialog.fields.values(), [*tables, hills, "", "", tmp_path / "b"], strict=True
    ):
        field.edit.setText(str(text))
    dialog.form.editors["area"].setText(AREA)
    dialog.accept()
    assert load_project(tmp_path / "b.emcproj", print).sectors == (sector(),)


def test_a_copied_name_is_no_formula(window, hills, settle, tmp_path):
    save_project(project(hills, sectors=[sector(id="=1+1")], step_m=500), tmp_path / "a.emcproj")
    window.study.open(tmp_path / "a.emcproj")
    settle()
    window.study.run()
    settle()
    window.verdict.sectors.copy()
    assert QGuiApplication.clipboard().text().splitlines()[1].startswith("'=1+1\t")
