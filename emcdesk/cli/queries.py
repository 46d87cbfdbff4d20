"""The commands that answer one question: a point, a field, a path."""

from collections.abc import Sequence
from pathlib import Path

from emcdesk.cli.console import print_json, print_table, say, warn, warn_all, working
from emcdesk.engine.field import map_field
from emcdesk.engine.notices import closed_form_notice
from emcdesk.engine.point import inspect_point
from emcdesk.engine.sg3_cases import predict_p1546, predict_p1812
from emcdesk.files.assignments import with_assignments
from emcdesk.files.disk import replacing
from emcdesk.files.geotiff import write_geotiff
from emcdesk.files.itu_data import is_installed
from emcdesk.files.project import load_project
from emcdesk.files.sg3 import Sg3File
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.words import Table, budget_table, sources_table, terminals_table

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
    if out.suffix.lower() not in (".tif", ".tiff"):
        raise InputError(tr("{path}: the name of a GeoTIFF must end in .tif.", path=out))
    if out.resolve() in [file.path.resolve() for _, file in project.files()]:
        raise InputError(
            tr("{path} is a terrain file of the project. Choose another name.", path=out)
        )
    with working(workers) as work:
        found = map_field(project, station, *time_and_height, work)
    with replacing(out) as draft:
        write_geotiff(draft, found.field_dbuvm, found.grid)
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
        cases = {"p1812": predict_p1812, "p1546": predict_p1546}[model](file)
    if model == "p1546" and not is_installed("p1546"):
        warn(closed_form_notice())
    if as_json:
        print_json([case._asdict() for case in cases])
        return
    headings = [tr("Frequency, MHz"), tr("Time, %"), tr("Field, dB(µV/m)"), tr("Loss, dB")]
    print_table(Table(profile.name, headings, [list(case[:4]) for case in cases]))
