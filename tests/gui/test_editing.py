import numpy as np
import pytest
from PySide6.QtCore import QItemSelectionModel, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit

from emcdesk.files.project import save_project
from emcdesk.gui.conditions_panel import MeasureDialog, ProposalDialog
from emcdesk.gui.window import MainWindow
from emcdesk.model.measures import Measure
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.columns import cell_text, column_headings
from tests.invented import project, sector, tv


@pytest.fixture
def table(computed):
    computed.docks["stations"].show()
    return computed.sectors


def select(panel, column, *rows):
    view, flag = panel.view, QItemSelectionModel.SelectionFlag
    view.clearSelection()
    for row in rows:
        index = view.model().index(row, panel.model.columns.index(column))
        view.selectionModel().setCurrentIndex(index, flag.Select)


def type_in(qtbot, panel, text):
    panel.view.edit(panel.view.currentIndex())
    editor = [e for e in panel.view.findChildren(QLineEdit) if e.isVisible()][-1]
    editor.selectAll()
    qtbot.keyClicks(editor, text)
    return editor


def powers_w(window):
    return [station.power_w for station in window.study.project.sectors]


def test_a_typed_value_fills_the_selection_and_undo_brings_the_map_back(qtbot, computed, table):
    result = computed.study.result
    select(table, "power_w", 0, 2)
    qtbot.keyClick(type_in(qtbot, table, "2,5"), Qt.Key.Key_Return)
    qtbot.waitUntil(lambda: powers_w(computed) == [2.5, 20, 2.5, 20])
    assert "inputs have changed" in computed.verdict.banner.text()
    computed.commands["undo"].trigger()
    assert (powers_w(computed), computed.study.result) == ([20] * 4, result)
    assert not computed.isWindowModified()
    computed.commands["redo"].trigger()
    assert powers_w(computed) == [2.5, 20, 2.5, 20]


def test_a_bad_value_is_named_as_it_is_typed_and_never_stored(qtbot, computed, table):
    before = computed.study.project
    select(table, "azimuth_deg", 1)
    editor = type_in(qtbot, table, "410")
    assert table.fault.text() == "S2, Azimuth, °: 410 is outside 0 to 360."
    qtbot.keyClick(editor, Qt.Key.Key_Return)
    qtbot.wait(10)
    assert computed.study.project is before


def test_a_pasted_block_goes_into_the_filtered_rows_whole_or_not_at_all(computed, table):
    table.filter.setText("panel")
    select(table, "power_w", 1)
    for text, expected_w in (
        ("5\t4\n6\tmany\n", 20),
        ("5\t4\n6\t4\n7\t4\n", 20),
        ("5\t4\n6\t4\n", 5),
    ):
        QGuiApplication.clipboard().setText(text)
        table.paste()
        assert (powers_w(computed)[1], bool(table.fault.text())) == (expected_w, expected_w == 20)
    assert [station.mimo for station in computed.study.project.sectors] == [1, 4, 4, 1]


def test_measures_follow_a_renamed_sector_and_go_with_a_deleted_one(computed, table):
    study = computed.study
    study.revise(
        study.project.revised(measures=[Measure(kind="tilt_deg", target="S1", value=6)]), ""
    )
    table.model.edit({(0, 0): "North"})
    assert study.project.measures[0].target == "North"
    select(table, "id", 0)
    table.duplicate.click()
    select(table, "id", 0)
    table.delete.click()
    assert [station.id for station in study.project.sectors] == ["S2", "S3", "S4", "North (2)"]
    assert study.project.measures == ()


def test_every_column_has_a_heading_and_reads_back_what_it_shows():
    assert set(column_headings()) == {*TvStation.model_fields, *Sector.model_fields}
    station = tv(
        sfn="N", pattern="0 1.5", emission_mask="-5:-30 0:0 5:-30", reception="fixed indoor"
    )
    for full in (station, sector(eirp_limits_dbw="350-20:-3 40", bs_selectivity="5:0 5:40")):
        texts = {name: cell_text(value) or None for name, value in full}
        assert dict(full.revised(**texts)) == dict(full)


def test_an_edit_cancels_the_run(qtbot, opened):
    opened.commands["run"].trigger()
    opened.sectors.model.edit({(0, opened.sectors.model.columns.index("power_w")): "1"})
    opened.study.shut_down()
    qtbot.wait(10)
    assert opened.study.result is None


def test_conditions_are_found_applied_and_switched_off(qtbot, window, settle, plain, tmp_path):
    save_project(project(plain, [tv(erp_kw=1)], [sector(l_min_m=100)]), tmp_path / "a.emcproj")
    window.study.open(tmp_path / "a.emcproj")
    settle()
    window.commands["mitigate"].trigger()
    settle()
    dialog = window.findChild(ProposalDialog)
    assert "passes under these conditions" in dialog.text.toPlainText()
    assert window.study.project.measures == ()
    dialog.accept()
    assert window.verdict.banner.text() == "Verdict: compatible"

    window.conditions.measures.item(0).setCheckState(Qt.CheckState.Unchecked)
    qtbot.waitUntil(lambda: not window.study.project.measures[0].enabled)
    window.commands["run"].trigger()
    settle()
    assert window.verdict.banner.text() == "Verdict: incompatible"


def test_the_dialog_for_a_measure_asks_only_what_its_kind_takes(opened):
    dialog = MeasureDialog(opened, opened.study.project)
    dialog.kind.setCurrentText("TV receiver filter, dB")
    dialog.accept()
    assert "a value is required" in dialog.fault.text()
    dialog.value.setText("30")
    dialog.accept()
    assert dialog.project.measures == (
        Measure(kind="tv_filter_db", target="MUX", value=30, loss_db=1),
    )


def test_every_theme_paints_and_tells_the_value_of_a_cell(computed, settle):
    result = computed.study.result
    worst = result.summary.tv[0].worst
    cell = result.grid.cell_at(*result.grid.to_plane(worst.lat, worst.lon))
    computed.map.cell_clicked.emit(worst.lat, worst.lon)
    settle()
    point, texts = computed.cell.budget.tv[0], []
    for index in range(computed.layers.theme_choice.count()):
        computed.layers.theme_choice.setCurrentIndex(index)
        theme, layers = computed.layers.shown
        texts.append(theme.text_at(layers, *cell))
        assert len(np.unique(computed.map.cells.image.reshape(-1, 4), axis=0)) > 2
    overload_db = min(point.overload_bs_margin_db, point.overload_ue_margin_db)
    numbers = point.margin_db, point.wanted_dbuvm, point.nuisance_dbuvm, overload_db
    assert [float(text.split(": ")[1]) for text in texts[1:5]] == pytest.approx(numbers, abs=0.051)
    assert texts[5] == point.dominant.sector
    assert texts[6] == (
        "Fails without it too" if point.dominant.sector == "S4" else "Fails only with it"
    )


def test_the_profile_has_the_bulge_and_fresnel_zone_of_the_textbook(
    window, settle, plain, tmp_path
):
    save_project(project(plain), tmp_path / "a.emcproj")
    window.study.open(tmp_path / "a.emcproj")
    settle()
    window.map.cell_clicked.emit(55.0, 40.1)
    settle()
    path = window.cell.profile.path
    d_km = path.d_km[-1]
    assert (path.ray_m[0], path.ray_m[-1]) == (250, 110)
    assert path.ground_m.max() - 100 == pytest.approx(1000 * d_km**2 / (8 * 8930.8), rel=1e-3)
    assert path.fresnel_m.max() == pytest.approx(8.657 * (d_km / 0.786) ** 0.5, rel=1e-3)
    window.cell.sources.activated.emit(0)
    settle()
    assert window.cell.profile.path.ray_m[0] == 130


def test_the_next_start_remembers_the_project_and_the_panels(qtbot, computed, path):
    computed.docks["stations"].show()
    assert computed.close()
    again = MainWindow()
    again.show()
    recent = again.start_page.recent
    recent.activated.emit(recent.model().index(0, 0))
    qtbot.waitUntil(lambda: again.study.result is not None, timeout=60_000)
    assert (again.study.path, again.docks["stations"].isVisible()) == (path, True)
    assert again.close()
    again.deleteLater()
