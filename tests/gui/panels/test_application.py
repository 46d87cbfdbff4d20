"""The application's panel: staleness, overrides of many rows, other frequencies and warnings."""

import csv
import threading

import pytest
from PySide6.QtWidgets import QMessageBox

from emcdesk.engine.decision import alternatives
from emcdesk.engine.decision.decide import decide
from emcdesk.engine.work import Work
from emcdesk.gui.inputs.details_form import DetailsDialog
from emcdesk.gui.inputs.policy_dialog import PolicyDialog
from emcdesk.gui.inputs.settings_form import SettingsDialog
from emcdesk.gui.panels.override_dialogs import (
    RemoveConditionDialog,
    RulingDialog,
    SetConditionDialog,
)
from emcdesk.model.errors import CancelledError
from emcdesk.model.policy import Policy
from tests.gui.user import click_row, follow, settle, wait_until
from tests.invented import project, sector, tv

CLASHING = "<b>C</b>"  # it transmits on the TV channel


@pytest.fixture(scope="module")
def decided_project(plain):
    sectors = [
        sector(id="A", site="North"),
        sector(id="B", site="North", azimuth_deg=210),
        sector(id=CLASHING, lat=54.99, tx_mhz=786, rx_mhz=731),
    ]
    return decide(project(plain, [tv()], sectors, step_m=500), Work()).project


@pytest.fixture
def decided(open_study, decided_project):
    window = open_study(decided_project, run=False)
    window.study.follows_edits = False
    return window


def with_reason(prepare=lambda dialog: None):
    def act(dialog):
        prepare(dialog)
        dialog.reason_edit.setPlainText("Agreed with the broadcaster.")
        dialog.accept()
        assert not dialog.fault.text()

    return act


def test_a_stale_decision_is_not_shown_as_current_and_undo_brings_it_back(decided, answers):
    panel = decided.bench.application
    sentence = "Stations applied for: 3; permitted with conditions — 2, refused — 1."
    assert panel.banner.label.text() == sentence
    answers.on(DetailsDialog, lambda d: (d.form.editors["number"].setText("7"), d.accept()))
    decided.commands["details"].trigger()
    assert (panel.heading.whole_text, panel.banner.label.text()) == ("7", sentence)

    answers.on(PolicyDialog, lambda d: (d.numbers["reserve_db"].setText("1,5"), d.accept()))
    decided.commands["policy"].trigger()
    assert decided.study.project.policy.given() == {"reserve_db": 1.5}
    assert panel.banner.label.text().startswith("The decision is stale")
    assert "Decision" not in map(panel.tree.headerItem().text, range(panel.tree.columnCount()))
    assert len(panel.tree.rows) == 3
    panel.tree.selectAll()
    actions = [
        *panel.overrides.values(),
        *map(decided.commands.get, ["conclusion", "alternatives"]),
    ]
    assert not any(action.isEnabled() for action in actions)
    decided.commands["undo"].trigger()
    assert panel.banner.label.text() == sentence


def test_the_policy_dialog_names_a_wrong_value(window):
    dialog = PolicyDialog(window, Policy())
    dialog.numbers["step_db"].setText("50")
    dialog.accept()
    assert dialog.fault.text().startswith("Step of power limits, dB: 50")


def test_a_site_is_given_a_condition_at_once_and_loses_its_zones(decided, answers):
    panel = decided.bench.application
    click_row(panel.tree, panel.tree.rows["bs", "A"].parent())
    assert not panel.overrides["permit"].isEnabled()

    def limit_power(dialog):
        dialog.form.kind.setCurrentText("Power limit, W")
        dialog.form.value.setText("2")

    answers.on(SetConditionDialog, with_reason(limit_power))
    panel.overrides["set"].trigger()
    settle(decided)
    decision = decided.study.current_decision
    assert [decision.station(name).permitted_power_w for name in "AB"] == [2, 2]
    assert panel.notes.toPlainText().count("Agreed with the broadcaster.") == 2

    answers.on(
        RemoveConditionDialog,
        with_reason(lambda d: d.kind.setCurrentText("TV receiver filter, dB")),
    )
    panel.overrides["remove"].trigger()
    settle(decided)
    assert not decided.study.current_decision.filter_zones
    assert "does harm *" in [row.text(1) for row in panel.tree.rows.values()]
    assert decided.study.history.count() == 2


def test_deciding_again_asks_about_overrides_and_reopens_refusals(decided, answers):
    panel = decided.bench.application
    panel.tree.select([("bs", "A")])
    answers.on(RulingDialog, with_reason())
    panel.overrides["refuse"].trigger()
    settle(decided)
    overridden = decided.study.project
    questions = answers.press("Cancel")
    decided.commands["decide"].trigger()
    assert "changes by the expert: 1" in questions[0]
    assert not decided.study.jobs.busy
    answers.press("Decide again")
    decided.commands["decide"].trigger()
    settle(decided)
    decision = decided.study.current_decision
    assert (decision.station("A").decision, decision.overrides) == ("conditions", [])
    decided.commands["undo"].trigger()
    assert decided.study.project is overridden


def test_cancelling_the_search_for_frequencies_keeps_what_was_found(decided, monkeypatch):
    passing = alternatives._passing
    has_found = threading.Event()

    def wait_after_first_finding(granted, tuning, work):
        if has_found.is_set():
            work.stop.wait()
            raise CancelledError
        for finding in passing(granted, tuning, work):
            has_found.set()
            yield finding

    monkeypatch.setattr(alternatives, "_passing", wait_after_first_finding)
    panel = decided.bench.application
    panel.buttons["alternatives"].click()
    wait_until(lambda: "It would pass on other frequencies" in panel.notes.toPlainText())
    assert decided.study.jobs.busy
    panel.banner.cancel.click()
    decision = decided.study.current_decision
    assert len(decision.station(CLASHING).alternatives) == 1
    assert not decision.alternatives_complete
    assert panel.notes.toPlainText().startswith(CLASHING + " is refused.")
    decided.commands["undo"].trigger()
    assert decided.study.current_decision.station(CLASHING).alternatives is None
    decided.commands["redo"].trigger()
    assert decided.study.current_decision is decision


def test_a_link_goes_to_its_filter_zone(decided):
    panel = decided.bench.application
    view = decided.bench.map.now
    view.look_at(view.view.at(0.0, 0.0))
    panel.tabs.setCurrentWidget(panel.zones)
    follow(panel.zones, "On the map")
    (lon, lat), *_ = decided.study.current_decision.filter_zones[0].geometry.coordinates[0][0]
    assert view.rect().contains(view.pixel_of(lat, lon).toPoint())


def test_an_exported_table_has_the_permitted_values(decided, answers, tmp_path):
    answers.choose_file(tmp_path / "bs.csv")
    decided.commands["export_bs"].trigger()
    text = (tmp_path / "bs.csv").read_text(encoding="utf-8-sig")
    headings, *rows = csv.reader(text.splitlines())
    (column,) = (n for n, heading in enumerate(headings) if heading.endswith("Decision"))
    assert [row[column] for row in rows] == [*["permitted with conditions"] * 2, "refused"]


def test_a_warning_opens_the_dialog_that_mends_it(open_study, hills, answers):
    window = open_study(project(hills, step_m=500, missing_terrain="sea", area="39.5,55,40.1,55.1"))
    panel = window.bench.application
    panel.tabs.setCurrentWidget(panel.warnings)
    answers.on(SettingsDialog, SettingsDialog.reject)
    follow(panel.warnings, "Settings…")
    wait_until(lambda: not answers.expected)


def test_with_nothing_applied_for_the_region_leads(open_study, hills):
    window = open_study(project(hills, sectors=[sector(status="existing")]), run=False)
    assert not window.bench.verdict.visibleRegion().isEmpty()
    window.commands["decide"].trigger()
    settle(window)
    assert window.findChild(QMessageBox).text().startswith("Nothing is applied for")
