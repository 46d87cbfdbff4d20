"""Time and memory of deciding an application: python -m tests.benchmarks.decision [--tenfold]

It compares ``decide`` with a ``run`` of the same project, each with an empty cache.
``--tenfold`` also decides an invented application with ten times the sectors.
"""

import json
import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np

from emcdesk.engine.setup.create import StudyFiles, create_project
from emcdesk.files.project.document import save_project
from emcdesk.files.stations import import_stations
from tests.benchmarks.studies import command
from tests.shared_data import SHARED

FOLDER = SHARED / "studies/application"


def first_application():
    """Return the region of the study ``application`` with its first application."""
    study = json.loads((FOLDER / "study.json").read_text(encoding="utf-8"))
    files = StudyFiles(
        FOLDER / "tv.xlsx",
        FOLDER / "bs-existing.xlsx",
        [SHARED / "data" / path for path in study["dem"]],
        settlements=FOLDER / "settlements.xlsx",
    )
    settings = [f"{key}={value}" for key, value in study["settings"].items()]
    region = create_project(files, settings, lambda _: None)
    applied = import_stations(FOLDER / "application-1.xlsx", "bs").stations
    return region.revised(sectors=[*region.sectors, *applied])


def tenfold(project):
    """Return a project with nine more copies of each applied site, each moved by up to 5 km."""
    applied = [sector for sector in project.sectors if sector.status == "applied"]
    random = np.random.default_rng(1)
    copies = []
    for number in range(1, 10):
        shifts = {site: random.uniform(-1, 1, 2) for site in sorted({s.site for s in applied})}
        copies += [
            sector.revised(
                id=f"{sector.id}/{number}",
                site=f"{sector.site}/{number}",
                lat=sector.lat + 0.03 * shifts[sector.site][0],
                lon=sector.lon + 0.055 * shifts[sector.site][1],
            )
            for sector in applied
        ]
    return project.revised(sectors=[*project.sectors, *copies])


def with_empty_cache(name, project, folder):
    """Return a command's JSON, its seconds and its peak memory in MB."""
    save_project(project, folder / "a.emcproj")
    with tempfile.TemporaryDirectory(dir=folder) as cache:
        os.environ["EMCDESK_CACHE"] = cache
        output, seconds, megabytes = command(name, folder / "a.emcproj", "--json")
    return json.loads(output), seconds, megabytes


def main(folder):
    project = first_application()
    coarse = project.revised(settings=project.settings.revised(step_m=2000))
    with_empty_cache("run", coarse, folder)  # which compiles the kernels
    _, run_s, run_mb = with_empty_cache("run", project, folder)
    print(f"run: {run_s:.1f} s, {run_mb:.0f} MB", flush=True)
    decide_s = time_decision("20 sectors", project, folder, "the run", run_s)
    if "--tenfold" in sys.argv:
        time_decision("200 sectors", tenfold(project), folder, "20 sectors", decide_s)


def time_decision(title, project, folder, peer, peer_s):
    """Print the time of deciding a project, also as a ratio to a peer's, and return it."""
    decision, seconds, megabytes = with_empty_cache("decide", project, folder)
    rulings = dict(Counter(station["decision"] for station in decision["stations"]))
    ratio = f"{seconds / peer_s:.1f} times {peer}"
    print(f"decide, {title}: {seconds:.1f} s, {ratio}, {megabytes:.0f} MB, {rulings}", flush=True)
    return seconds


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
