"""By whichever route a message comes, the window names menus and titles, not commands and keys."""

import pytest
from PySide6.QtWidgets import QMessageBox

from emcdesk.engine.maps import run
from emcdesk.files.project.editing import ProjectLock
from emcdesk.gui.outputs.calculators import FieldDialog, PathDialog
from emcdesk.gui.outputs.export_dialog import ExportDialog
from emcdesk.gui.panels.proposal_dialog import ProposalDialog
from emcdesk.gui.widgets.basic import ask
from emcdesk.model.errors import out_of_memory
from tests.gui.user import settle
from tests.invented import project, sector, tv

ADVICE_ON_MEMORY = (
    "Out of memory. Raise the setting “Cell size, m”, "
    "or limit the setting “Area: west, south, east, north”."
)
ITU_MENU = "(“Tools → ITU's data”)"

# An invented flat path of 10 km, in the format of ITU's Study Group 3.
FLAT_PATH = """\
Tx LAT:,55
Tx LON:,40
Rx LAT:,55.09
Rx LON:,40
{Begin of Profile}
Number of Points:,3
0,100,2,0,4
5,100,2,0,4
10,100,2,0,4
{End of Profile}
{Begin of Measurements}
674,150,,10,1,,,,,,,,30,,10
{End of Measurements}
"""


def run_out_of_memory(*_, **__):
    raise MemoryError


def test_a_failed_run_names_settings_by_their_titles(opened, monkeypatch):
    monkeypatch.setattr(run, "make_plan", run_out_of_memory)
    opened.commands["run"].trigger()
    settle(opened)
    assert opened.findChild(QMessageBox).text() == ADVICE_ON_MEMORY


def test_a_failed_autosave_does_so_in_the_status_bar(opened, monkeypatch):
    monkeypatch.setattr(ProjectLock, "autosave", run_out_of_memory)
    opened.bench.sectors.model.edit({(0, 0): "North"})
    settle(opened)
    assert opened.statusBar().currentMessage() == ADVICE_ON_MEMORY


def test_a_failed_export_does_so_in_its_dialog(computed):
    study = computed.study
    dialog = ExportDialog(computed, study.project, study.result, study.path)
    dialog.write(run_out_of_memory)
    settle(dialog)
    assert dialog.fault.text() == ADVICE_ON_MEMORY


def test_a_question_does_so(window, answers):
    texts = answers.press("Cancel")
    ask(window, out_of_memory(), "Go on")
    assert texts == [ADVICE_ON_MEMORY]


@pytest.mark.parametrize(("language", "menu"), [("en", ITU_MENU), ("ru", "(«Инструменты → ")])
def test_a_warning_of_a_result_from_disk_names_the_menu(host, open_study, hills, language, menu):
    first = open_study(project(hills, step_m=500, wanted_model="p1546"))
    computed_result = first.study.result
    first.commands[language].trigger()
    window = host.window
    window.open(first.study.path)
    assert window.study.result not in (None, computed_result)
    warnings = window.bench.application.warnings.paragraphs
    (text,) = (warning.text for warning in warnings if "1546" in warning.text)
    assert menu in text
    assert "emcdesk" not in text


def test_the_warning_of_a_field_names_a_setting_by_its_title(open_study, hills, answers):
    window = open_study(project(hills, step_m=500, missing_terrain="sea"), run=False)
    answers.on(FieldDialog, FieldDialog.accept)
    window.commands["field"].trigger()
    assert "as the setting “Missing terrain” asks" in window.statusBar().currentMessage()


def test_the_warning_of_a_path_names_the_menu(window, tmp_path):
    (tmp_path / "flat.csv").write_text(FLAT_PATH)
    dialog = PathDialog(window)
    dialog.model.setCurrentIndex(dialog.model.findData("p1546"))
    dialog.file.take([tmp_path / "flat.csv"])
    assert ITU_MENU in dialog.fault.text()


def test_a_proposal_names_the_button_that_tries_other_blocks(open_study, plain):
    on_the_tv_channel = sector(tx_mhz=786, rx_mhz=731)
    window = open_study(project(plain, [tv()], [on_the_tv_channel], step_m=500), run=False)
    window.commands["mitigate"].trigger()
    settle(window)
    text = window.findChild(ProposalDialog).text.toPlainText()
    assert "Blocked sectors not tried on other blocks (“Try other blocks”): 1." in text
