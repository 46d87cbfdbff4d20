"""Time and memory of whole runs: python -m tests.benchmarks.studies [NAME]...

A name is a reference study, or ``edits``, ``scaling`` or ``start``. The kernels are compiled
before, and each study starts with an empty cache of its own.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from emcdesk.engine.maps.run import run_study
from emcdesk.files.project import cache
from emcdesk.files.project.document import save_project
from tests.shared_data import reference_study


def command(*arguments):
    """From start to exit: its output, seconds, and peak memory in MB."""
    started = time.perf_counter()
    line = [sys.executable, "-m", "emcdesk", *map(str, arguments)]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        output, (_, status, usage) = process.stdout.read(), os.wait4(process.pid, 0)
    assert status == 0, line
    return output, time.perf_counter() - started, usage.ru_maxrss / 1e3


def whole(title, project, folder):
    cache.clear()
    save_project(project, folder / "a.emcproj")
    output, seconds, megabytes = command("run", folder / "a.emcproj", "--json")
    found = f"{json.loads(output)['verdict']}, {seconds:.1f} s, {megabytes:.0f} MB"
    print(f"{title}: {found}, cache {cache.size_bytes() / 1e9:.1f} GB", flush=True)


def edits(folder):
    """In a process of its own: every later command would inherit the peak memory of this one."""
    with ProcessPoolExecutor(1) as apart:
        apart.submit(edit_in_turn).result()


def edit_in_turn():
    """As in the window: in one process, each to a new result in memory."""
    project = reference_study("urals-city")
    run_study(project)
    for title, rows, change in (
        ("power", [4], lambda s: {"power_w": s.power_w / 10}),
        ("tilt", [40], lambda s: {"tilt_deg": s.tilt_deg + 4}),
        ("filter", [140], lambda s: {"tx_filter_db": 20}),
        ("site moved", [0, 1, 2], lambda s: {"lat": s.lat + 0.003}),
    ):
        sectors = [
            s.revised(**change(s)) if n in rows else s for n, s in enumerate(project.sectors)
        ]
        project, started = project.revised(sectors=sectors), time.perf_counter()
        run_study(project)
        print(f"urals-city, {title}: {time.perf_counter() - started:.1f} s", flush=True)


def scaling(folder):
    def city(step_m, every):
        project = reference_study("urals-city", f"step_m={step_m}", "profile_step_m=100")
        return project.revised(
            sectors=[s for n, s in enumerate(project.sectors) if n // 3 % every == 0]
        )

    whole("30 sectors, 200 m", city(200, 10), folder)
    whole("300 sectors, 200 m", city(200, 1), folder)
    whole("30 sectors, 63.2 m", city(63.2, 10), folder)


def start(folder):
    save_project(reference_study("urals"), folder / "a.emcproj")
    for line in (["--help"], ["point", folder / "a.emcproj", "--lat", 56.8, "--lon", 60.5]):
        print(f"{line[0]}: {min(command(*line)[1] for _ in range(3)):.2f} s", flush=True)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["EMCDESK_CACHE"] = scratch
        whole("to compile", reference_study("urals-clear", "step_m=1000"), Path(scratch))
        for name in sys.argv[1:] or ["urals"]:
            if special := {"edits": edits, "scaling": scaling, "start": start}.get(name):
                special(Path(scratch))
            else:
                whole(name, reference_study(name), Path(scratch))
