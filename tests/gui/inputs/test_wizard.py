"""Which field of the wizard each dropped file goes to."""

from emcdesk.gui.inputs.wizard import NewStudyWizard
from tests.invented import sector, tv, write_table


def names_in(*fields):
    return [[path.name for path in field.paths()] for field in fields]


def test_a_broadcaster_s_application_and_settlements_find_their_fields(window, tmp_path):
    (tmp_path / "d.csv").write_text("name,lat,lon,population\nInvented,55.0,40.0,500\n")
    wizard = NewStudyWizard(window)
    wizard.take_files(
        [
            write_table(tmp_path / "a.csv", [tv(id="New", status="applied")]),
            write_table(tmp_path / "b.csv", [tv()]),
            write_table(tmp_path / "c.csv", [sector()]),
            tmp_path / "d.csv",
        ]
    )
    fields = wizard.application, wizard.tv, wizard.bs, wizard.settlements
    assert names_in(*fields) == [["a.csv"], ["b.csv"], ["c.csv"], ["d.csv"]]
    assert wizard.application.kind_choice.currentText() == "TV stations"


def test_of_two_lists_that_look_alike_neither_is_taken_for_the_application(window, tmp_path):
    wizard = NewStudyWizard(window)
    wizard.take_files([write_table(tmp_path / f"{n}.csv", [sector(id=n)]) for n in "ab"])
    assert "b.csv: it is not clear what this file is for" in wizard.pages[0].fault.text()
    assert not wizard.application.paths()
