import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox

from emcdesk.gui.outputs.view_export_dialog import ViewExportDialog
from emcdesk.gui.statistics.editing import with_typed
from emcdesk.gui.statistics.editor import ScenarioEditor
from emcdesk.gui.statistics.layers import LayerDialog
from emcdesk.gui.statistics.performance import PerformanceDialog
from emcdesk.gui.statistics.trials import TrialsDialog
from emcdesk.statistical.scenario.reading import parse
from tests.gui.user import settle, type_into
from tests.invented import project, sector
from tests.scenarios import about

SMALL = "40.02,55.0,40.06,55.02"


def type_key(editor, path, text):
    """Type the value of one key into the scenario editor's form."""
    editor.form.setCurrentItem(row := editor.form.rows[path])
    editor.form.itemActivated.emit(row, 1)
    box = [box for box in editor.form.findChildren(QComboBox) if box.isVisible()][-1]
    type_into(box.lineEdit(), text, enter=False)
    QTest.keyClick(box, Qt.Key.Key_Return)
    for _ in range(3):
        QApplication.processEvents()


def test_a_scenario_is_edited_run_and_kept_without_making_the_result_stale(
    open_study, hills, answers
):
    window = open_study(project(hills, area=SMALL))

    def edit(editor):
        type_key(editor, ("events",), "many")
        assert editor.fault.text() == 'events: "many" is not a number.'
        type_key(editor, ("events",), "200000")
        type_key(editor, ("interferer", 0, "received_dbm"), "-105,0")
        assert not editor.fault.text() and "# 95 % of locations" in editor.text.toPlainText()
        editor.form.setCurrentItem(editor.form.rows["victim", "wanted_dbm"])
        assert editor.results.input.chart.curves[0].x[500] == pytest.approx(-69.953)
        editor.buttons["run"].click()
        assert editor.results.outcome.interference_probability == about(0.0222, 190_000)
        assert editor.results.translation.chart.curves[0].y[1] / 100 == about(0.00869, 190_000)
        editor.name.setEditText("Edge")
        editor.buttons["keep"].click()
        editor.text.appendPlainText("[")
        assert "Stale" in editor.results.headline.text()
        answers.press("Discard")
        editor.reject()

    answers.on(ScenarioEditor, edit)
    window.commands["scenarios"].trigger()
    (scenario,) = window.study.present.scenarios
    assert scenario.name == "Edge" and parse(scenario.text)["interferer"] == [
        {"received_dbm": -105}
    ]
    assert window.study.result and window.study.edited
    window.commands["undo"].trigger()
    assert not window.study.present.scenarios


def test_the_form_makes_tables_as_it_needs_them_and_takes_keys_away():
    text = '# mine\n[victim]\nheight_m = 3\n[[interferer]]\npropagation = "hata"\n[[interferer]]\n'
    for path, typed in (
        (("seed",), "4"),
        (("victim", "antenna", "pattern"), "bt419"),
        (("victim", "height_m"), ""),
        (("victim", "link", "radius_km"), '{ distribution = "uniform", min = 1, max = 2 }'),
        (("interferer", 0, "propagation", "environment"), "urban"),
        (("interferer", 0, "station"), "007"),
        (("interferer", 1), ""),
        (("translation", "values"), "[1, 2.5]"),
    ):
        text = with_typed(text, path, typed)
    radius = {"distribution": "uniform", "min": 1, "max": 2}
    assert "# mine" in text and parse(text) == {
        "seed": 4,
        "victim": {"antenna": {"pattern": "bt419"}, "link": {"radius_km": radius}},
        "interferer": [
            {"propagation": {"model": "hata", "environment": "urban"}, "station": "007"}
        ],
        "translation": {"values": [1, 2.5]},
    }


def test_a_click_gives_the_cells_probability_and_a_layer_maps_it(
    open_study, hills, answers, emcdesk
):
    window = open_study(project(hills, area=SMALL), run=False)
    window.bench.inspect(55.01, 40.035)
    settle(window)
    assert window.statistics.cell.outcome is None  # until its tab is chosen
    window.bench.cell.details.setCurrentIndex(2)
    settle(window)
    expected = emcdesk("probability", window.study.path, "--lat", 55.01, "--lon", 40.035, "--json")
    assert (
        window.statistics.cell.outcome.tv[0].both.probability
        == expected.json["tv"][0]["both"]["probability"]
    )
    assert window.statistics.cell.table.isVisible()
    near = window.statistics.cell.outcome.tv[0].both.probability
    window.study.revise(window.study.present.revised(sectors=[sector(power_w=0.01)]), "less power")
    settle(window)
    assert window.statistics.cell.outcome.tv[0].both.probability < near / 2

    def without_terminals(dialog):
        dialog.terminals.setValue(0)
        type_into(dialog.events, "5000")

    answers.on(TrialsDialog, without_terminals)
    window.statistics.cell.options.click()
    settle(window)
    place = "--lat", 55.01, "--lon", 40.035, "--terminals", 0, "--events", 5000
    window.commands["save"].trigger()
    expected = emcdesk("probability", window.study.path, *place, "--json")
    both = window.statistics.cell.outcome.tv[0].both
    assert both.model_dump(mode="json") == expected.json["tv"][0]["both"]
    answers.on(LayerDialog, LayerDialog.accept)
    window.commands["statistical_map"].trigger()
    settle(window)
    assert "T (fixed). Loss of location probability, %:" in window.bench.map.legend.labels
    assert window.bench.map.now.rendered_layers["field"].picture
    titles = []

    def note_title(dialog):
        titles.append(dialog.title.text())
        dialog.reject()

    answers.on(ViewExportDialog, note_title)
    window.commands["export_view"].trigger()
    assert titles == ["T (fixed). Loss of location probability, %"]
    assert not window.bench.map.looks["result"].visible
    window.study.history.undo()
    assert window.bench.map.looks["result"].visible  # the stale map has given way


def test_link_performance_from_a_file(window, tmp_path):
    (tmp_path / "a.csv").write_text("3\n20\n20\n20\n")
    dialog = PerformanceDialog(window)
    dialog.file.take([tmp_path / "a.csv"])
    assert "a value is required" in dialog.fault.text()
    for field, text in zip(dialog.fields.values(), ("4", "2", "2", "1000", ""), strict=True):
        field.setText(text)
    assert ["Unavailability (2), %", "25"] in dialog.table.table.rows
