import pytest
from PySide6.QtCore import QItemSelectionModel, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit, QMessageBox

from emcdesk.files.project.document import load_project
from emcdesk.files.stations import import_stations
from emcdesk.gui.inputs.import_dialog import ImportDialog
from emcdesk.gui.panels.conditions import MeasureDialog
from emcdesk.gui.panels.proposal_dialog import ProposalDialog
from emcdesk.gui.panels.scope_dialog import ScopeDialog
from emcdesk.gui.stations.antenna_plot import ANGLES_DEG
from emcdesk.model.columns import cell_text, column_headings
from emcdesk.model.measures import Measure
from emcdesk.model.stations import Sector, TvStation
from tests.gui.user import settle, type_into, wait_until
from tests.invented import project, sector, tv, write_table


@pytest.fixture
def table(computed):
    computed.bench.docks["stations"].show()
    return computed.bench.sectors


def select(panel, column, *rows):
    """Select the cells of one column in these rows of a station table."""
    view = panel.view
    flag = QItemSelectionModel.SelectionFlag
    view.clearSelection()
    for row in rows:
        index = view.model().index(row, panel.model.columns.index(column))
        view.selectionModel().setCurrentIndex(index, flag.Select)


def type_in(qtbot, panel, text):
    """Type into the current cell of a station table, and return its editor, still open."""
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
    assert "stale" in computed.bench.verdict.banner.text()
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
    table.filter.setText("applied")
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


def test_measures_follow_a_renamed_sfn(opened):
    study = opened.study
    model = opened.bench.tv.model
    study.revise(study.project.revised(measures=[Measure(kind="turn_antenna", target="MUX")]), "")
    model.edit({(row, model.columns.index("sfn")): "First" for row in (0, 1)})
    assert [measure.target for measure in study.project.measures] == ["First"]


def test_rows_pasted_past_the_end_are_new_stations_that_inherit_nothing(opened):
    table = opened.bench.sectors
    select(table, "id", 3)
    table.view.selectRow(3)
    table.copy()
    given = {"id": "New", "lat": "55,02", "lon": "40.1", "height_m": "25", "azimuth_deg": "10"}
    given |= {"gain_dbi": "15", "power_w": "5", "tx_mhz": "806", "rx_mhz": "847"}
    last = QGuiApplication.clipboard().text()
    for cells, count in ((given, 4), (given | {"bandwidth_mhz": "10"}, 5)):
        new = "\t".join(cells.get(column, "") for column in table.model.columns)
        QGuiApplication.clipboard().setText(last + new)
        table.paste()
        assert len(opened.study.project.sectors) == count
        assert ("New, Bandwidth" in table.fault.text()) == (count == 4)
    added = opened.study.project.sectors[-1]
    assert (added.id, added.lat, added.antenna, added.status) == ("New", 55.02, "panel", "applied")


def test_a_table_sorts_by_number_and_edits_the_row_that_is_shown(opened):
    table = opened.bench.sectors
    table.view.sortByColumn(table.model.columns.index("azimuth_deg"), Qt.SortOrder.DescendingOrder)
    select(table, "power_w", 0)
    QGuiApplication.clipboard().setText("5\n6\n")
    table.paste()
    assert powers_w(opened) == [20, 6, 5, 20]  # at 90, 210, 330 and 90 degrees
    table.select([2])
    assert opened.bench.station.form.editors["id"].text() == "S3"


def test_every_column_has_a_heading_and_reads_back_what_it_shows():
    assert set(column_headings()) == {*TvStation.model_fields, *Sector.model_fields}
    station = tv(
        sfn="N", pattern="0 1.5", emission_mask="-5:-30 0:0 5:-30", reception="fixed indoor"
    )
    for full in (station, sector(eirp_limits_dbw="350-20:-3 40", bs_selectivity="5:0 5:40")):
        texts = {name: cell_text(value) or None for name, value in full}
        assert dict(full.revised(**texts)) == dict(full)


def test_conditions_are_found_applied_and_switched_off(qtbot, open_study, answers, plain):
    def forbid_tv_filters(dialog):
        dialog.tv_filters.click()
        type_into(dialog.numbers["least_power_w"], "0,000001")

    window = open_study(project(plain, [tv(erp_kw=1)], [sector(l_min_m=100)]), run=False)
    answers.on(ScopeDialog, forbid_tv_filters)
    window.bench.conditions.scope_button.click()
    window.commands["mitigate"].trigger()
    settle(window)
    dialog = window.findChild(ProposalDialog)
    assert "passes under these conditions" in dialog.banner.text()
    assert window.study.project.measures == ()
    dialog.accept()
    assert window.bench.verdict.banner.text() == "Verdict: compatible"

    assert "tv_filter_db" not in {measure.kind for measure in window.study.project.measures}
    window.bench.conditions.measures.item(0).setCheckState(Qt.CheckState.Unchecked)
    qtbot.waitUntil(lambda: not window.study.project.measures[0].enabled)
    settle(window)
    assert window.bench.verdict.banner.text() == "Verdict: incompatible"


def test_the_dialog_for_a_measure_asks_only_what_its_kind_takes(opened):
    dialog = MeasureDialog(opened, opened.study.project)
    dialog.form.kind.setCurrentText("TV receiver filter, dB")
    dialog.accept()
    assert "a value is required" in dialog.fault.text()
    dialog.form.value.setText("30")
    dialog.accept()
    assert dialog.project.measures == (
        Measure(kind="tv_filter_db", target="MUX", value=30, loss_db=1),
    )


def test_the_form_edits_all_that_are_selected_and_shows_where_they_differ(opened):
    bench = opened.bench
    bench.docks["station"].raise_()
    bench.sectors.select([0, 1])
    editors = bench.station.form.editors
    assert (editors["azimuth_deg"].placeholderText(), editors["power_w"].text()) == (
        "they differ",
        "20",
    )
    type_into(editors["power_w"], "-1", enter=False)
    assert "Power, W: -1 is outside" in bench.station.fault.text()
    type_into(editors["power_w"], "5")
    QTest.keyClick(editors["status"], Qt.Key.Key_Down)
    changed = [(station.power_w, station.status) for station in opened.study.project.sectors]
    assert changed[:3] == [(5, "existing"), (5, "existing"), (20, "applied")]


def test_the_antenna_plot_points_where_the_sector_does(opened, answers, tmp_path):
    station = opened.bench.station
    across, down = station.plot.cuts
    assert [ANGLES_DEG[cut.levels_db.argmax()] for cut in (across, down)] == [90, 90 + 4]
    assert across.levels_db[ANGLES_DEG == 90 + 32.5] == pytest.approx(16 - 3, abs=0.05)
    (tmp_path / "p.txt").write_text("0 0\n90 7\n180 20\n270 9\n")
    answers.choose_file(tmp_path / "p.txt")
    station.pattern.click()
    assert station.plot.cuts[0].levels_db[ANGLES_DEG == 180] == pytest.approx(16 - 7)


def test_the_spectrum_names_the_gap_to_the_nearest_channel(open_study, hills):
    network = [sector(), sector(id="clash", tx_mhz=783, rx_mhz=728)]
    window = open_study(project(hills, sectors=network), run=False)
    assert [band.text() for band in window.bench.spectrum.bands][:3] == [
        "782–790 MHz: T.",
        "791–801 MHz: S. The gap to channel 60 is 1 MHz.",
        "778–788 MHz: clash. It shares channel 60.",
    ]
    boxes = [box for _, box in window.bench.spectrum.boxes()]
    assert not any(a.intersects(b) for a in boxes for b in boxes if a is not b)


def test_stations_are_imported_into_the_table_and_exported_from_it(opened, answers, tmp_path):
    def accept(dialog):
        settle(dialog)
        dialog.accept()

    answers.choose_file(write_table(tmp_path / "more.csv", [sector(id="new")]))
    answers.on(ImportDialog, accept)
    answers.press("Add")
    opened.commands["import_bs"].trigger()
    answers.choose_file(tmp_path / "all.xlsx")
    opened.commands["export_bs"].trigger()
    names = [station.id for station in import_stations(tmp_path / "all.xlsx", "bs").stations]
    assert names == ["S1", "S2", "S3", "S4", "new"]


def type_in_form(window, text):
    """Type a power into the station form, without pressing Enter."""
    window.activateWindow()
    wait_until(window.isActiveWindow)
    window.bench.docks["station"].raise_()
    type_into(window.bench.station.form.editors["power_w"], text, enter=False)


def test_save_takes_a_value_that_is_still_being_typed(qtbot, computed, table):
    type_in_form(computed, "7")
    computed.commands["save"].trigger()
    select(table, "power_w", 1)
    type_in(qtbot, table, "8")
    computed.commands["save"].trigger()
    assert [s.power_w for s in load_project(computed.study.path, print).sectors] == [7, 8, 20, 20]


def test_such_a_value_stops_a_report_and_a_silent_close(computed, answers):
    type_in_form(computed, "7")
    computed.commands["report"].trigger()
    box = computed.findChild(QMessageBox)
    assert "not that of the present inputs" in box.text()
    box.close()
    computed.commands["save"].trigger()
    type_in_form(computed, "9")
    answers.press("Cancel")
    assert not computed.close()
