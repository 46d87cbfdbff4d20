"""The commands that read the user's tables. Each imports what it needs only when it runs."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.options import AsJson, Assignments, Population, ProjectPath, Settlements
from emcdesk.model.language import tr


class StationKind(StrEnum):
    TV = "tv"
    BS = "bs"


def new(
    project: ProjectPath,
    tv: Annotated[Path, typer.Option(help=tr("The table of TV stations."))],
    bs: Annotated[Path, typer.Option(help=tr("The table of base-station sectors."))],
    dem: Annotated[list[Path], typer.Option(help=tr("A file of ground heights; may be repeated."))],
    clutter: Annotated[
        list[Path] | None, typer.Option(help=tr("A land-cover raster; may be repeated."))
    ] = None,
    water: Annotated[Path | None, typer.Option(help=tr("Water as a raster or polygons."))] = None,
    population: Population = None,
    settlements: Settlements = None,
    assignments: Assignments = None,
) -> None:
    from emcdesk.cli.studies import new_project
    from emcdesk.engine.create import StudyFiles

    new_project(
        project,
        StudyFiles(tv, bs, dem, clutter or (), water, population, settlements),
        assignments or [],
    )


def stations(
    file: Annotated[Path, typer.Argument(metavar="FILE")],
    kind: Annotated[StationKind, typer.Option(help=tr("TV stations or base-station sectors."))],
    as_json: AsJson = False,
) -> None:
    from emcdesk.cli.tables import show_stations

    show_stations(file, kind.value, as_json=as_json)


def add_input_commands(app: typer.Typer) -> None:
    app.command(help=tr("Make a project from station tables and terrain."))(new)
    app.command(help=tr("Show a station table as it was understood."))(stations)
