"""Time and memory of whole runs: python -m tests.benchmarks.studies [urals] [cayambe] [urals-city]

Each is the command ``emcdesk run`` from start to exit, with the kernels compiled before.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from emcdesk.files.project import save_project
from tests.shared_data import reference_study


def run(name, folder):
    path = Path(folder, f"{name}.emcproj")
    save_project(reference_study(name), path)
    command = [sys.executable, "-m", "emcdesk", "run", path, "--json"]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        verdict = json.load(process.stdout)["verdict"]
        usage = os.wait4(process.pid, 0)[2]
    return (
        f"{name}: {verdict}, {time.perf_counter() - started:.1f} s, {usage.ru_maxrss / 1e3:.0f} MB"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        run("urals-clear", scratch)
        for study in sys.argv[1:] or ["urals"]:
            print(run(study, scratch), flush=True)
