import gc

import pytest

from emcdesk.files.project import save_project
from emcdesk.gui.window import MainWindow
from tests.invented import mixed_study


@pytest.fixture
def window(qtbot, own_data_folder):
    gc.disable()  # as in the application: no widget may be collected on a worker's thread
    window = MainWindow()
    window.resize(1500, 900)
    window.show()
    qtbot.waitExposed(window)
    yield window
    window.study.shut_down()
    window.deleteLater()
    qtbot.wait(1)
    gc.enable()
    gc.collect()


@pytest.fixture
def settle(qtbot, window):
    """Waits until the window has no work left, however long the kernels take to compile."""
    study = window.study
    jobs = study.jobs, study.painting, study.inspecting
    return lambda: qtbot.waitUntil(lambda: not any(j.busy for j in jobs), timeout=600_000)


@pytest.fixture
def path(hills, tmp_path):
    save_project(mixed_study(hills), tmp_path / "a.emcproj")
    return tmp_path / "a.emcproj"


@pytest.fixture
def opened(window, path, settle):
    window.study.open(path)
    settle()
    return window


@pytest.fixture
def computed(opened, settle):
    opened.commands["run"].trigger()
    settle()
    return opened
