"""Answers one question: the checks at a point, the field of a station, or the loss of a path."""

from collections.abc import Sequence
from pathlib import Path

from emcdesk.cli.console import print_json, print_table, say, warn, warn_all, working
from emcdesk.cli.handlers.projects import open_project
from emcdesk.engine.maps.field import map_field
from emcdesk.engine.maps.notices import closed_form_notice
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.points.sg3_cases import MODELS
from emcdesk.files.itu.data import is_installed
from emcdesk.files.itu.sg3 import Sg3File
from emcdesk.model.language import tr
from emcdesk.report.tables.results import budget_table, cases_table, sources_table, terminals_table

_SOURCES_SHOWN = 10


def show_point(
    path: Path, assignments: Sequence[str] | None, lat: float, lon: float, *, as_json: bool
) -> None:
    """Print the budget of each TV service and of the terminals at one point."""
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
    path: Path,
    assignments: Sequence[str] | None,
    station: str,
    out: Path,
    *,
    time_pct: float,
    height_m: float,
    as_json: bool,
    workers: int | None,
) -> None:
    """Write the field of one station as a GeoTIFF, and print its cells and the time it took."""
    project = open_project(path, assignments)
    with working(workers) as work:
        field = map_field(project, station, time_pct, height_m, work, out)
    warn_all(field.warnings)
    if as_json:
        print_json(
            {
                "cells": field.cells,
                "seconds": field.seconds,
                "warnings": field.warnings,
                "raster": str(out.resolve()),
            }
        )
    else:
        say(
            tr(
                "Saved {path}. Cells: {cells}, seconds: {seconds:.2f}.",
                path=out,
                cells=field.cells,
                seconds=field.seconds,
            )
        )


def show_path(profile: Path, model: str, *, as_json: bool) -> None:
    """Print what a propagation model predicts for each case of a profile in the SG3 format."""
    file = Sg3File.read(profile, warn)
    with working():
        cases = MODELS[model](file)
    if model == "p1546" and not is_installed("p1546"):
        warn(closed_form_notice())
    if as_json:
        print_json([case._asdict() for case in cases])
        return
    print_table(cases_table(profile.name, cases))
