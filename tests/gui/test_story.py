"""From three files to a saved study and its report, by clicks and keys alone."""

import pypdf
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox, QWizard

from emcdesk.files.project.document import load_project
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.outputs.report_dialog import ReportDialog
from emcdesk.gui.panels.proposal_dialog import ProposalDialog
from emcdesk.gui.shell.window import MainWindow
from emcdesk.gui.state import open_study as study_module
from emcdesk.model.outcome import FAILING
from tests.gui.user import LEFT, cell_with, click, drop, settle, type_into, wait_until
from tests.invented import AREA, sector, tv, write_table

CTRL = Qt.KeyboardModifier.ControlModifier


def press(window, key, modifier=Qt.KeyboardModifier.NoModifier):
    window.activateWindow()
    wait_until(window.isActiveWindow)
    window.bench.map.now.setFocus()
    QTest.keyClick(window, key, modifier)
    settle(window)


def test_the_whole_story(window, answers, plain, tmp_path, monkeypatch):
    bench = window.bench
    study = window.study
    path = tmp_path / "мой проект.emcproj"
    files = (
        plain,
        write_table(tmp_path / "second.csv", [sector(l_min_m=100)]),
        write_table(tmp_path / "first.csv", [tv(erp_kw=1)]),
    )

    def fill_in(wizard):
        drop(wizard, *files)
        assert wizard.tv.note.text().startswith("Rows read: 1.")
        for _ in range(2):
            QTest.mouseClick(wizard.button(QWizard.WizardButton.NextButton), LEFT)
        type_into(wizard.settings.editors["area"], AREA, enter=False)
        wizard.name.edit.setText(str(path))
        settle(wizard)
        cells = int("".join(filter(str.isdigit, wizard.forecast.figures.text().split(".")[0])))
        assert 9600 < cells < 9800  # 10.88 km by 8.91 km
        QTest.mouseClick(wizard.button(QWizard.WizardButton.FinishButton), LEFT)

    answers.on(NewStudyWizard, fill_in)
    QTest.mouseClick(window.start_page.buttons[window.commands["new"]], LEFT)
    assert study.path == path
    press(window, Qt.Key.Key_F5)
    assert bench.verdict.banner.text() == "Verdict: incompatible"
    first = study.result
    bench.bar.victim.setCurrentIndex(0)

    press(window, Qt.Key.Key_Plus, CTRL)
    click(bench.map.now, cell_with(window, FAILING)[1])
    settle(window)
    assert bench.cell.totals.table.title == "T (fixed): Fails"

    click(bench.map.now, bench.map.now.pixel_of(55.01, 40.03))
    type_into(bench.station.form.editors["ue_power_dbm"], "10")
    assert bench.map.now.caption.startswith("Stale")
    settle(window)
    assert study.result.summary.tv[0].failing_km2 < first.summary.tv[0].failing_km2
    assert bench.comparison.changes.item(0).text() == "S, UE power, dBm: 26 → 10"
    press(window, Qt.Key.Key_Z, CTRL)
    assert study.result is first

    press(window, Qt.Key.Key_F6, Qt.KeyboardModifier.ShiftModifier)
    proposal = window.findChild(ProposalDialog)
    buttons = proposal.findChild(QDialogButtonBox).buttons()
    QTest.mouseClick(next(b for b in buttons if b.text() == "Apply the conditions"), LEFT)
    assert bench.verdict.banner.text() == "Verdict: compatible"
    press(window, Qt.Key.Key_F7)
    captions = [view.caption for view in bench.map.views if view.isVisible()]
    assert captions == ["Before: incompatible", "After: compatible"]

    def write_report(dialog):
        answers.choose_file(tmp_path / "report.pdf")
        QTest.mouseClick(dialog.save_button, LEFT)
        settle(dialog)
        dialog.reject()

    answers.on(ReportDialog, write_report)
    press(window, Qt.Key.Key_P, CTRL)
    text = "".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "report.pdf").pages)
    assert "S: The " in text

    bench.bar.victim.setCurrentIndex(0)
    bench.bar.theme_choice.setCurrentIndex(1)
    bench.layers.items["relief"].setCheckState(0, Qt.CheckState.Unchecked)
    press(window, Qt.Key.Key_S, CTRL)
    assert load_project(path, print).measures == study.project.measures != ()
    view = bench.map.now.view
    assert window.close()

    monkeypatch.setattr(study_module, "run_study", None)
    again = MainWindow()
    again.show()
    recent = again.start_page.recent
    recent.setCurrentRow(0)
    QTest.keyClick(recent, Qt.Key.Key_Return)
    settle(again)
    assert again.bench.verdict.banner.text() == "Verdict: compatible"
    assert again.bench.map.now.shown.theme.title == "Margin, dB"
    assert not again.bench.map.looks["relief"].visible
    seen = again.bench.map.now.view
    assert abs(seen.east_m - view.east_m) + abs(seen.north_m - view.north_m) < 0.01
    assert seen.pixel_m == view.pixel_m
    assert again.close()
    again.deleteLater()
