"""Time and size of reports: python -m tests.benchmarks.report [urals] [cayambe] [urals-city]

Each is the command ``emcdesk report`` from start to exit, after the study was run.
A name that ends in .emcproj is a decided project, as ``emcdesk decide --out`` saves it. Its
conclusion is timed too, and should take at most half the time of its annex.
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


def timed_report(path, out, *options):
    """Print and return the least time of two runs."""
    taken = min(seconds("--lang", "ru", "report", path, "--out", out, *options) for _ in range(2))
    print(f"{out.name}: {taken:.1f} s, {out.stat().st_size / 1e6:.1f} MB", flush=True)
    return taken


def time_study(name, scratch):
    is_decided = name.endswith(".emcproj")
    path = Path(name) if is_decided else scratch / f"{name}.emcproj"
    if not is_decided:
        save_project(reference_study(name), path)
    seconds("report", path, "--out", scratch / "first.pdf")  # runs the study, and compiles
    for suffix in (".pdf", ".docx", ".xlsx"):
        annex_s = timed_report(path, scratch / f"{path.stem}{suffix}")
        if is_decided and suffix != ".xlsx":
            out = scratch / f"{path.stem}-conclusion{suffix}"
            share = timed_report(path, out, "--document", "conclusion") / annex_s
            print(f"  {share:.2f} of the annex's time; the aim is at most 0.50")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for study in sys.argv[1:] or ["urals"]:
            time_study(study, Path(scratch))
