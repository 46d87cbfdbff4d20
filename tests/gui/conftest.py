"""Fixtures for the window: empty, with a study open, and with a study computed."""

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
def host(qtbot, own_data_folder):
    """The owner of a new window, whose preferences are in a folder of its own."""
    gc.disable()  # as in the application: no widget may be collected on a worker's thread
    host = WindowHost()
    host.window.resize(1500, 900)
    qtbot.waitExposed(host.window)
    yield host
    host.window.shut_down()
    host.window.deleteLater()
    host.deleteLater()
    translate_through("en", str)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()
    gc.collect()


@pytest.fixture
def window(host):
    """The main window, on its start page."""
    return host.window


@pytest.fixture
def answers():
    """Answers the test's modal dialogs. The test fails if an expected one never comes."""
    answers = Answers()
    yield answers
    unanswered = answers.expected
    answers.expected = []
    if answers.faults:
        raise answers.faults[0]
    assert not unanswered


@pytest.fixture
def path(hills, tmp_path):
    """The file of an invented study with several TV services and sectors."""
    save_project(mixed_study(hills), tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


@pytest.fixture
def open_study(window, tmp_path):
    """A function that saves a project and opens it, and by default also runs it."""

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
    """The window with an invented study open, but not run."""
    return open_study(mixed_study(hills), run=False)


@pytest.fixture
def computed(open_study, hills):
    """The window with an invented study open and run."""
    return open_study(mixed_study(hills))
