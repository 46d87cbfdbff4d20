"""How the window responds: python -m tests.benchmarks.window FOLDER

It needs a display. The studies and their results are kept in FOLDER, and computed if they are not.
"""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from PySide6.QtCore import QPointF, QTimer
from PySide6.QtWidgets import QApplication

from emcdesk.engine.maps.run import run_study
from emcdesk.files.project.document import save_project
from emcdesk.files.project.result import load_result, save_result
from emcdesk.gui.shell.application import WindowHost, prepare_interpreter
from tests.gui.user import settle, wait_until
from tests.shared_data import reference_study

_UNTIL_PAINTED = """
import os, sys
from emcdesk.gui.shell.start_page import StartPage
StartPage.paintEvent = lambda *_: os._exit(0)
from emcdesk.cli.main import launch
launch()
"""
_ONE_PROFILE = """
from emcdesk.engine.points.inspector import inspector_for
from tests.shared_data import reference_study
inspector = inspector_for(reference_study("urals-city"), 56.8, 60.5)
inspector.at(56.8, 60.5), inspector.path("T46", None, 56.8, 60.5, "fixed")
"""


def computed(name, folder):
    path, project = folder / f"{name}.emcproj", reference_study(name)
    save_project(project, path)
    if not ((result := load_result(path)) and result.is_current(project)):
        save_result(run_study(project), path)
    return path


def compile_inspector():
    """In a process of its own, so that the first click still has to load the kernels."""
    subprocess.run([sys.executable, "-c", _ONE_PROFILE], check=True)


def start_up_s():
    started = time.perf_counter()
    subprocess.run([sys.executable, "-c", _UNTIL_PAINTED], check=True)
    return time.perf_counter() - started


def longest_pause_ms(window):
    """Between the ticks of a timer, from the start of a run until its maps are drawn.

    By the clock, and by the processor time of the window's thread, which a busy machine spares.
    """
    ticks, timer = [(time.perf_counter(), time.thread_time())], QTimer(interval=5)
    timer.timeout.connect(lambda: ticks.append((time.perf_counter(), time.thread_time())))
    timer.start()
    window.commands["run"].trigger()
    settle(window)
    timer.stop()
    return 1000 * np.diff(ticks, axis=0).max(axis=0)


def frames_a_second(window):
    """Over the whole study, then closer and closer. Layers are redrawn in the background."""
    view, spans = window.bench.map.now, []
    for frame in range(300):
        started = time.perf_counter()
        by = 8 * QPointF(np.cos(frame / 10), np.sin(frame / 10))
        view.look_at(view.view.dragged(by).zoomed(1.015 if frame > 100 else 1.0))
        if frame % 30 == 0:
            view.refresh()
        QApplication.processEvents()  # it paints the frame
        spans.append(time.perf_counter() - started)
    return 1 / np.mean(spans), 1 / np.percentile(spans, 95)


def inspection_ms(window):
    """From a click to the budget and the profile."""
    spans = []
    for sector in window.study.project.sectors[::30]:
        started = time.perf_counter()
        window.bench.inspect(sector.lat + 0.01, sector.lon)
        wait_until(lambda: not window.study.inspecting.busy)
        spans.append(1000 * (time.perf_counter() - started))
    return spans[0], np.median(spans)


def main(folder):
    os.environ["EMCDESK_DATA"] = str(folder / "data")
    paths = {name: computed(name, folder) for name in ("urals", "cayambe", "urals-city")}
    compile_inspector()
    print(f"Window on screen: {min(start_up_s() for _ in range(3)):.2f} s")
    sys.excepthook = lambda *fault: (sys.__excepthook__(*fault), os._exit(1))
    application = QApplication([])
    application.setStyle("Fusion")
    collector, window = prepare_interpreter(), WindowHost().window
    window.resize(1600, 900)
    for name, path in paths.items():
        window.open(path)
        settle(window)
        if name == "cayambe":
            print(
                "{}: {:.0f} frames a second, {:.0f} in the slowest 5 %".format(
                    name, *frames_a_second(window)
                )
            )
        if name == "urals-city":
            print(
                "{}: inspector {:.0f} ms at first, then {:.0f} ms".format(
                    name, *inspection_ms(window)
                )
            )
        window.commands["fit"].trigger()
        settle(window)
        clock_ms, own_ms = longest_pause_ms(window)
        print(
            f"{name}: longest pause in a run {clock_ms:.0f} ms, own work {own_ms:.0f} ms",
            flush=True,
        )
    window.close()
    collector.stop()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
