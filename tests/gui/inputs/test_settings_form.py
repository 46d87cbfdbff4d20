"""The form of the settings shows every default, and the wizard asks for a legend in doubt."""

import numpy as np

from emcdesk.gui.inputs.settings_form import SettingsDialog
from emcdesk.gui.inputs.wizard import NewStudyWizard
from tests.invented import project, sector, tv, write_dem, write_table


def test_the_options_of_the_readings_show_their_defaults(qtbot, hills):
    dialog = SettingsDialog(None, project(hills))
    qtbot.addWidget(dialog)
    editors = dialog.form.editors
    assert editors["tv_noise_figure_db"].placeholderText() == "6"
    assert editors["terminal_count"].placeholderText() == "6"
    assert editors["location_pct"].currentText() == "95"
    editors["location_pct"].setCurrentText("70")
    dialog.accept()
    assert dialog.project.settings.location_pct == 70
    assert dialog.sizeHint().height() < 700


def test_the_wizard_asks_for_a_legend_in_doubt(qtbot, hills, tmp_path):
    cover = write_dem(tmp_path / "c.tif", lambda lat, _: 10 + 10 * (lat > 55), dtype=np.uint8)
    tables = write_table(tmp_path / "tv.csv", [tv()]), write_table(tmp_path / "bs.csv", [sector()])
    wizard = NewStudyWizard(None)
    qtbot.addWidget(wizard)
    wizard.take_files([*tables, hills, cover])
    page = wizard.pages[1]
    assert not page.validatePage()
    assert "Which is it?" in page.fault.text()
    wizard.legend.setCurrentText("GlobeLand30")
    assert page.validatePage()
    assert "GlobeLand30" in wizard.legend_note.text()
    wizard.reject()
