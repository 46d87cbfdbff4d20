"""In Russian, from three invented spreadsheets to the conclusion, with one override."""

import datetime
import re

import pypdf
import xlsxwriter
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWizard

from emcdesk.files.project.document import load_project
from emcdesk.gui.inputs.next_application import NextApplicationDialog
from emcdesk.gui.inputs.wizard import NewStudyWizard
from emcdesk.gui.outputs.report_dialog import ReportDialog
from emcdesk.gui.panels.override_dialogs import RulingDialog
from tests.gui.user import LEFT, click_row, drop, settle, type_into, wait_until
from tests.invented import AREA

TV_HEADINGS = ["Наименование РЭС", "Широта", "Долгота", "Высота антенны, м", "ТВК", "ЭИМ, кВт"]
BS_HEADINGS = [
    *("Номер сектора", "Площадка", "Широта", "Долгота", "Высота антенны, м", "Азимут"),
    *("Коэффициент усиления, дБи", "Мощность передатчика, Вт"),
    *("Частота передачи, МГц", "Частота приёма, МГц", "Ширина полосы, МГц"),
]
REASON = "Канал 60 освобождается до ввода РЭС."


def spreadsheet(path, *rows):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return path


def three_spreadsheets(folder):
    """The application's sector «З-2» transmits on the TV channel itself, 782-790 MHz."""
    return (
        spreadsheet(
            folder / "1.xlsx",
            ["Заявка ООО «Вымысел» № 12-345 от 03.02.2025"],
            BS_HEADINGS,
            ["З-1", "Заря", 55.01, 40.03, 30, 90, 16, 20, 796, 837, 10],
            ["З-2", "Заря", 55.01, 40.03, 30, 210, 16, 20, 786, 731, 10],
        ),
        spreadsheet(
            folder / "2.xlsx",
            BS_HEADINGS,
            ["Д-1", "Дол", 54.99, 40.09, 30, 0, 16, 20, 816, 857, 10],
        ),
        spreadsheet(folder / "3.xlsx", TV_HEADINGS, ["Башня", 55.0, 39.8, 150, 60, 10]),
    )


def test_from_three_spreadsheets_to_the_conclusion(host, answers, plain, tmp_path):
    host.window.commands["ru"].trigger()
    window = host.window
    window.resize(1366, 740)
    study = window.study
    panel = window.bench.application

    def fill_in(wizard):
        drop(wizard, *three_spreadsheets(tmp_path), plain)
        details = wizard.application.details.editors
        assert (details["number"].text(), details["date"].text()) == ("12-345", "03.02.2025")
        details["subject"].insert("Сеть в селе Заря")
        for _ in range(2):
            QTest.mouseClick(wizard.button(QWizard.WizardButton.NextButton), LEFT)
        type_into(wizard.settings.editors["area"], AREA, enter=False)
        type_into(wizard.settings.editors["step_m"], "500", enter=False)
        QTest.mouseClick(wizard.button(QWizard.WizardButton.FinishButton), LEFT)

    answers.on(NewStudyWizard, fill_in)
    window.commands["new"].trigger()
    statuses = {sector.id: sector.status for sector in study.project.sectors}
    assert statuses == {"Д-1": "existing", "З-1": "applied", "З-2": "applied"}
    assert dict(study.project.application) == {
        "applicant": "ООО «Вымысел»",
        "number": "12-345",
        "date": datetime.date(2025, 2, 3),
        "subject": "Сеть в селе Заря",
    }
    assert panel.banner.label.text() == "Заявлено РЭС: 2. Решение ещё не принято."
    assert panel.tree.rows["bs", "З-2"].text(2) == "781–791"

    window.activateWindow()
    wait_until(window.isActiveWindow)
    QTest.keyClick(window, Qt.Key.Key_F6)
    assert panel.banner.cancel.isVisible()
    settle(window)
    assert panel.banner.label.text() == "Заявлено РЭС: 2; разрешено с условиями — 1, отказано — 1."

    click_row(panel.tree, panel.tree.rows["bs", "З-2"])
    settle(window)
    assert window.bench.map.now.has_harmed_cells

    def give_reason(dialog):
        dialog.accept()
        assert dialog.fault.text() == "Для изменения решения нужно указать основание."
        dialog.reason_edit.insertPlainText(REASON)
        dialog.accept()

    answers.on(RulingDialog, give_reason)
    panel.overrides["permit"].trigger()
    settle(window)
    assert panel.tree.rows["bs", "З-2"].text(1) == "создаёт помехи *"
    assert "создающих помехи" in panel.banner.label.text()
    assert REASON in panel.notes.toPlainText()
    shown = " ".join(view.toPlainText() for view in (panel.notes, panel.zones, panel.warnings))
    assert not re.findall("[a-z]{3,}", shown.replace("L_min", ""))

    def save_conclusion(dialog):
        answers.choose_file(tmp_path / "заключение.pdf")
        QTest.mouseClick(dialog.save_button, LEFT)
        settle(dialog)
        dialog.reject()

    answers.on(ReportDialog, save_conclusion)
    QTest.mouseClick(panel.buttons["conclusion"], LEFT)
    pages = pypdf.PdfReader(tmp_path / "заключение.pdf").pages
    text = " ".join(" ".join(page.extract_text() for page in pages).split())
    assert len(pages) <= 6
    assert all(words in text for words in ("ООО «Вымысел»", "12-345", "З-1", "З-2", REASON))

    decided_path = study.path
    next_table = spreadsheet(tmp_path / "4.xlsx", TV_HEADINGS, ["Новая", 55.03, 40.0, 60, 30, 0.1])
    answers.on(NextApplicationDialog, lambda d: (drop(d.application, next_table), d.accept()))
    answers.press("Сохранить")
    window.commands["next_application"].trigger()
    assert study.path == tmp_path / "4.emcproj"
    assert [sector.status for sector in study.project.sectors] == ["existing", "planned", "planned"]
    assert (list(panel.tree.rows), panel.tree.selected_keys()) == ([("tv", "Новая")], [])
    assert not window.bench.map.now.has_harmed_cells
    assert load_project(decided_path, print).decision.overrides[0].reason == REASON
