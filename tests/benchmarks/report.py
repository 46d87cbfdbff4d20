"""Time and size of reports: python -m tests.benchmarks.report [urals] [cayambe] [urals-city]

Each is the command ``emcdesk report`` from start to exit, after the study was run.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from emcdesk.files.project.document import save_project
from tests.shared_data import reference_study


def seconds(*arguments):
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "emcdesk", *arguments], check=True, capture_output=True)
    return time.perf_counter() - started


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for study in sys.argv[1:] or ["urals"]:
            path = Path(scratch, f"{study}.emcproj")
            save_project(reference_study(study), path)
            seconds("report", path, "--out", path.with_suffix(".pdf"))  # runs it, and compiles
            for out in map(path.with_suffix, (".pdf", ".docx", ".xlsx")):
                taken = seconds("--lang", "ru", "report", path, "--out", out)
                print(f"{out.name}: {taken:.1f} s, {out.stat().st_size / 1e6:.1f} MB", flush=True)
