import gc

import pytest

from emcdesk.files.stations import import_stations
from emcdesk.gui.inputs.import_dialog import ImportDialog

TEXT = "Код;Широта;Долгота;Подъём;Канал;Мощность\nA;56,8;60,6;190;46;5000\nB;56,9;60,3;72;99;250\n"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "tv.csv").write_text(TEXT, "utf-8")
    return tmp_path / "tv.csv"


@pytest.fixture
def dialogs(qtbot, own_data_folder):
    gc.disable()  # no widget may be collected on a worker's thread
    made = []

    def make(path):
        made.append(dialog := ImportDialog(None, path, "tv"))
        dialog.show()
        qtbot.waitUntil(lambda: not dialog.jobs.busy)
        return dialog

    yield make
    for dialog in made:
        dialog.reject()
        dialog.deleteLater()
    qtbot.wait(1)
    gc.enable()


def choose(qtbot, dialog, choice, value):
    choice.setCurrentIndex(choice.findData(value))
    choice.activated.emit(choice.currentIndex())
    qtbot.waitUntil(lambda: dialog.reading is not None)


def problems(dialog):
    model = dialog.problems.model()
    return [[model.index(r, c).data() for c in range(4)] for r in range(model.rowCount())]


def corrected(qtbot, dialog):
    choose(qtbot, dialog, dialog.columns.uses[3][0], "height_m")
    choose(qtbot, dialog, dialog.columns.uses[5][1], "W")
    qtbot.keyClicks(dialog.defaults.lines["gain_dbd"], "10")
    assert not dialog.import_button.isEnabled()
    dialog.skip.click()
    qtbot.waitUntil(dialog.import_button.isEnabled)
    dialog.import_button.click()


def test_every_problem_is_listed_and_leads_to_its_cell(qtbot, dialogs, path):
    dialog = dialogs(path)
    found = problems(dialog)
    assert "missing: “Height, m”, “Gain, dBd”." in found[0][3]
    assert [row[:3] for row in found[1:3]] == [
        ["Fault", "2, 3", "Мощность"],
        ["Fault", "3", "Канал"],
    ]
    assert not dialog.import_button.isEnabled()
    dialog.problems.clicked.emit(dialog.problems.model().index(2, 0))
    assert dialog.cells.currentIndex().data() == "99"


def test_a_corrected_mapping_imports_and_is_remembered(qtbot, dialogs, path):
    corrected(qtbot, dialog := dialogs(path))
    (station,) = dialog.imported.stations
    assert (station.height_m, station.power_kw, station.gain_dbd) == (190, 5, 10)
    assert any("row 3" in text and "left out" in text for text in dialog.imported.warnings)

    path.write_text(TEXT.replace("99", "47"), "utf-8")
    again = dialogs(path)
    assert [station.power_kw for station in again.reading.stations] == [5, 0.25]
    assert "last such table" in again.status.text()
    with pytest.raises(ValueError, match="missing: “Gain"):  # a value is never given unseen
        import_stations(path, "tv")


def test_a_column_in_question_is_settled_by_a_choice(qtbot, dialogs, path):
    path.write_text(
        "id;lat;lon;height_m;channel;power_kw;gain_dbd;Потери, %\nA;56;60;90;30;1;9;20", "utf-8"
    )
    dialog = dialogs(path)
    choice = dialog.columns.uses[7][0]
    assert choice.currentText() == "— choose —" and not dialog.import_button.isEnabled()
    assert "--column" not in problems(dialog)[0][3]
    choose(qtbot, dialog, choice, "")
    assert dialog.import_button.isEnabled()


def test_a_file_that_cannot_be_read(dialogs, tmp_path):
    dialog = dialogs(tmp_path / "gone.xlsx")
    assert "no such file" in dialog.status.text()
    assert not dialog.import_button.isEnabled()
