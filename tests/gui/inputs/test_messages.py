"""The input dialogs name a setting by its title, never by its key."""

import pytest

from emcdesk.gui.inputs.import_dialog import ImportDialog
from emcdesk.gui.inputs.settings_form import SettingsForm
from emcdesk.model.errors import InputError, out_of_memory
from emcdesk.model.language import use_language
from tests.invented import project


@pytest.mark.parametrize(
    ("language", "expected"),
    [("en", 'Area: "x" is not a number'), ("ru", "Область: ")],
)
def test_a_refused_setting_is_named_once_and_by_its_title(qtbot, hills, language, expected):
    study = project(hills)
    with use_language(language):
        form = SettingsForm(study.settings)
        qtbot.addWidget(form)
        form.editors["area"].setText("39,54,x,55")
        with pytest.raises(InputError) as refusal:
            form.applied_to(study)
    assert str(refusal.value).startswith(expected)
    assert "area" not in str(refusal.value)


def test_a_failure_of_the_import_names_settings_by_their_titles(qtbot, own_data_folder, tmp_path):
    dialog = ImportDialog(None, tmp_path / "gone.csv", "tv")
    qtbot.addWidget(dialog)
    dialog.jobs.shut_down()
    dialog.jobs.failed.emit(out_of_memory())
    assert "Raise the setting “Cell size, m”" in dialog.status.text()
