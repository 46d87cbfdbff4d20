"""Measures how the window responds: python -m tests.benchmarks.window FOLDER

It needs a display. The studies and their results are kept in FOLDER, and computed if missing.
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
    """Save a reference study, run it unless its result is current, and return its file."""
    path = folder / f"{name}.emcproj"
    project = reference_study(name)
    save_project(project, path)
    result = load_result(path)
    if not (result and result.is_current(project)):
        save_result(run_study(project), path)
    return path


def compile_inspector():
    """Compile the inspector's kernels in another process, so the first click still loads them."""
    subprocess.run([sys.executable, "-c", _ONE_PROFILE], check=True)


def start_up_s():
    """Return the time from the start of a process until the start page is painted."""
    started = time.perf_counter()
    subprocess.run([sys.executable, "-c", _UNTIL_PAINTED], check=True)
    return time.perf_counter() - started


def longest_pause_ms(window):
    """Return the longest gap between a timer's ticks, from a run's start until its maps are drawn.

    The first value is by the clock. The second is the processor time of the window's thread,
    which other work on the machine does not inflate.
    """
    ticks = [(time.perf_counter(), time.thread_time())]
    timer = QTimer(interval=5)
    timer.timeout.connect(lambda: ticks.append((time.perf_counter(), time.thread_time())))
    timer.start()
    window.commands["run"].trigger()
    settle(window)
    timer.stop()
    return 1000 * np.diff(ticks, axis=0).max(axis=0)


def frames_a_second(window):
    """Return the mean frame rate while the map is dragged, and that of the slowest 5 %.

    The map shows the whole study at first, and then zooms in.
    Its layers are redrawn in the background meanwhile.
    """
    view = window.bench.map.now
    durations = []
    for frame in range(300):
        started = time.perf_counter()
        shift_px = 8 * QPointF(np.cos(frame / 10), np.sin(frame / 10))
        view.look_at(view.view.dragged(shift_px).zoomed(1.015 if frame > 100 else 1.0))
        if frame % 30 == 0:
            view.refresh()
        QApplication.processEvents()  # it paints the frame
        durations.append(time.perf_counter() - started)
    return 1 / np.mean(durations), 1 / np.percentile(durations, 95)


def inspection_ms(window):
    """Return the time from a click to its budget and profile: the first, and the median."""
    durations = []
    for sector in window.study.project.sectors[::30]:
        started = time.perf_counter()
        window.bench.inspect(sector.lat + 0.01, sector.lon)
        wait_until(lambda: not window.study.inspection_jobs.busy)
        durations.append(1000 * (time.perf_counter() - started))
    return durations[0], np.median(durations)


def exit_on_fault(*fault):
    """Print an uncaught error and end the process, which Qt would otherwise keep running."""
    sys.__excepthook__(*fault)
    os._exit(1)


def main(folder):
    """Print every measurement."""
    os.environ["EMCDESK_DATA"] = str(folder / "data")
    paths = {name: computed(name, folder) for name in ("urals", "cayambe", "urals-city")}
    compile_inspector()
    print(f"Window on screen: {min(start_up_s() for _ in range(3)):.2f} s")
    sys.excepthook = exit_on_fault
    application = QApplication([])
    application.setStyle("Fusion")
    gc_timer = prepare_interpreter()
    window = WindowHost().window
    window.resize(1600, 900)
    for name, path in paths.items():
        window.open(path)
        settle(window)
        if name == "cayambe":
            mean_fps, slow_fps = frames_a_second(window)
            print(f"{name}: {mean_fps:.0f} frames a second, {slow_fps:.0f} in the slowest 5 %")
        if name == "urals-city":
            first_ms, median_ms = inspection_ms(window)
            print(f"{name}: inspector {first_ms:.0f} ms at first, then {median_ms:.0f} ms")
        window.commands["fit"].trigger()
        settle(window)
        clock_ms, thread_ms = longest_pause_ms(window)
        print(
            f"{name}: longest pause in a run {clock_ms:.0f} ms, own work {thread_ms:.0f} ms",
            flush=True,
        )
    window.close()
    gc_timer.stop()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
