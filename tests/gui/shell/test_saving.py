"""Tests how the window treats files that it did not write itself."""

import shutil

import pytest

from emcdesk import load
from emcdesk.files.project.editing import ProjectLock
from emcdesk.files.project.saving import ProjectFile, edit_project
from tests.gui.user import settle
from tests.release.describe import WHOLE


def with_power(project, index, power_w):
    sectors = list(project.sectors)
    sectors[index] = sectors[index].revised(power_w=power_w)
    return project.revised(sectors=sectors)


def first_powers_w(path):
    return [sector.power_w for sector in load(path).sectors.values()][:2]


@pytest.mark.parametrize(
    ("their_sector", "answer", "powers_w"),
    [
        (1, "Keep both changes", [7, 5]),
        (1, "Cancel", [20, 5]),
        (0, "Discard the other change", [7, 20]),
    ],
)
def test_a_save_asks_about_another_programs_edit(opened, answers, their_sector, answer, powers_w):
    study = opened.study
    study.revise(with_power(study.present, 0, 7), "edit")
    edit_project(study.path, lambda old: with_power(old, their_sector, 5), pytest.fail)
    questions = answers.press(answer)
    opened.commands["save"].trigger()
    settle(opened)
    assert f"changed by another program meanwhile (sectors.S{their_sector + 1})" in questions[0]
    assert first_powers_w(study.path) == powers_w
    assert study.edited == (answer == "Cancel")


def test_recovered_work_does_not_undo_an_edit_made_since(window, answers, path):
    file = ProjectFile(path)
    crashed = ProjectLock(path)
    crashed.autosave(with_power(file.load(pytest.fail), 0, 7), file.known_content)
    path.with_name(f".{path.name}.lock").unlink()
    edit_project(path, lambda old: with_power(old, 1, 5), pytest.fail)
    answers.press("Recover")
    window.open(path)
    answers.press("Keep both changes")
    window.commands["save"].trigger()
    settle(window)
    assert first_powers_w(path) == [7, 5]


def test_a_result_of_release_0_1_is_shown_as_stale(window, tmp_path):
    path = shutil.copytree(WHOLE, tmp_path / "copy") / "invented.emcproj"
    path.with_name("invented.emcproj.autosave").unlink()
    window.open(path)
    settle(window)
    assert window.study.stale and window.bench.map.now.stale
    assert window.study.warnings == [] and not window.study.modified
    assert path.read_bytes() == (WHOLE / path.name).read_bytes()
