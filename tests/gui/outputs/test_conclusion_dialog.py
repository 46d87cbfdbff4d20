import gc

import pytest

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.work import Work
from emcdesk.gui.outputs.report_dialog import ReportDialog
from tests import invented
from tests.report.conclusion.reading import docx_rows


@pytest.fixture(scope="module")
def stated(hills):
    return invented.project(hills, sectors=[invented.sector(id="<b>&")], step_m=500)


@pytest.fixture(scope="module")
def decided(stated):
    return decide(stated, Work()).project


@pytest.fixture
def show(qtbot, own_data_folder):
    def show(project):
        dialog = ReportDialog(None, project, None, None)
        qtbot.addWidget(dialog)
        dialog.show()
        dialog.settle = lambda: qtbot.waitUntil(lambda: not dialog.jobs.busy, timeout=600_000)
        return dialog

    gc.disable()  # as in the application
    yield show
    gc.enable()


def formats(dialog):
    return [dialog.format.itemText(row) for row in range(dialog.format.count())]


def test_a_decided_project_opens_on_its_conclusion_and_fills_the_example(show, decided, tmp_path):
    dialog = show(decided)
    dialog.settle()
    assert "1. Decisions on the stations" in dialog.preview.toPlainText()
    assert formats(dialog) == ["PDF", "DOCX"] and not dialog.points.isVisible()

    dialog.ask_file = lambda stem, suffix: tmp_path / "form.docx"
    dialog.example_button.click()
    assert formats(dialog) == ["DOCX"]
    dialog.save_as(tmp_path / "c.docx")
    dialog.settle()
    assert [row["РЭС"] for row in docx_rows(tmp_path / "c.docx", "Решение")] == ["<b>&"]

    dialog.document.setCurrentText("Technical annex")
    assert formats(dialog) == ["PDF", "DOCX", "XLSX"] and not dialog.preview.toPlainText()


def test_an_undecided_project_opens_on_the_annex_and_says_what_a_conclusion_takes(show, stated):
    dialog = show(stated)
    assert dialog.document.currentData() == "annex" and not dialog.notice.text()
    dialog.document.setCurrentIndex(dialog.document.findData("conclusion"))
    assert "decided first" in dialog.notice.text()


def test_a_stale_decision_is_not_printed(show, decided, tmp_path):
    dialog = show(decided.revised(sectors=[decided.sectors[0].revised(height_m=60)]))
    assert "has changed since it was decided" in dialog.fault.text()
    dialog.save_as(tmp_path / "c.pdf")
    dialog.settle()
    assert "has changed" in dialog.fault.text() and not (tmp_path / "c.pdf").exists()
