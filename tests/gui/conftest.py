import gc

import pytest
from PySide6.QtCore import QEvent
from PySide6.QtWidgets import QApplication

from emcdesk.files.project.document import save_project
from emcdesk.gui.shell.application import WindowHost
from emcdesk.model.language import translate_through
from tests.gui.user import Answers, settle
from tests.invented import mixed_study


@pytest.fixture
def desk(qtbot, own_data_folder):
    gc.disable()  # as in the application: no widget may be collected on a worker's thread
    desk = WindowHost()
    desk.window.resize(1500, 900)
    qtbot.waitExposed(desk.window)
    yield desk
    desk.window.shut_down()
    desk.window.deleteLater()
    desk.deleteLater()
    translate_through("en", str)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
    gc.collect()


@pytest.fixture
def window(desk):
    return desk.window


@pytest.fixture
def answers():
    yield (answers := Answers())
    left, answers.expected = answers.expected, []
    if answers.faults:
        raise answers.faults[0]
    assert not left


@pytest.fixture
def path(hills, tmp_path):
    save_project(mixed_study(hills), tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


@pytest.fixture
def open_study(window, tmp_path):
    """Saves a project and opens it; runs it too, unless told not to."""

    def act(project, *, run=True):
        save_project(project, tmp_path / "a.emcproj")
        window.open(tmp_path / "a.emcproj")
        if run:
            window.commands["run"].trigger()
        settle(window)
        return window

    return act


@pytest.fixture
def opened(open_study, hills):
    return open_study(mixed_study(hills), run=False)


@pytest.fixture
def computed(open_study, hills):
    return open_study(mixed_study(hills))
