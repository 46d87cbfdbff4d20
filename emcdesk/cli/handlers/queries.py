"""The commands that answer one question: a point, a field, a path."""

from collections.abc import Sequence
from pathlib import Path

from emcdesk.cli.console import print_json, print_table, say, warn, warn_all, working
from emcdesk.engine.maps.field import map_field
from emcdesk.engine.maps.notices import closed_form_notice
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.points.sg3_cases import MODELS
from emcdesk.files.itu.data import is_installed
from emcdesk.files.itu.sg3 import Sg3File
from emcdesk.files.project.assignments import with_assignments
from emcdesk.files.project.document import load_project
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.tables.results import budget_table, cases_table, sources_table, terminals_table

_SOURCES_SHOWN = 10


def open_project(path: Path, assignments: Sequence[str]) -> Project:
    project = load_project(path, warn)
    return project.revised(settings=with_assignments(project.settings, assignments))


def show_point(
    path: Path, assignments: Sequence[str], lat: float, lon: float, *, as_json: bool
) -> None:
    project = open_project(path, assignments)
    with working():
        budget = inspect_point(project, lat, lon)
    warn_all(budget.warnings)
    if as_json:
        print_json(budget.model_dump(mode="json"))
        return
    for point in budget.tv:
        print_table(budget_table(point))
        print_table(sources_table(point), _SOURCES_SHOWN)
    print_table(terminals_table(budget))


def write_field(
    project: Project,
    station: str,
    out: Path,
    time_and_height: tuple[float, float],
    *,
    as_json: bool,
    workers: int | None,
) -> None:
    with working(workers) as work:
        found = map_field(project, station, *time_and_height, work, out)
    warn_all(found.warnings)
    if as_json:
        facts = {"cells": found.cells, "seconds": found.seconds, "warnings": found.warnings}
        print_json(facts | {"raster": str(out.resolve())})
    else:
        say(
            tr(
                "Saved {path}. Cells: {cells}, seconds: {seconds:.2f}.",
                path=out,
                cells=found.cells,
                seconds=found.seconds,
            )
        )


def show_path(profile: Path, model: str, *, as_json: bool) -> None:
    file = Sg3File.read(profile, warn)
    with working():
        cases = MODELS[model](file)
    if model == "p1546" and not is_installed("p1546"):
        warn(closed_form_notice())
    if as_json:
        print_json([case._asdict() for case in cases])
        return
    print_table(cases_table(profile.name, cases))
