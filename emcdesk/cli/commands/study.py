"""The commands that run a study or ask one question of it."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.commands.conditions import mitigate
from emcdesk.cli.options import (
    AsJson,
    Assignments,
    Check,
    Population,
    ProjectPath,
    Scheduler,
    Settlements,
    Workers,
)
from emcdesk.model.language import tr


class ModelName(StrEnum):
    """The propagation models that can predict a profile."""

    P1812 = "p1812"
    P1546 = "p1546"


def window(project: Annotated[Path | None, typer.Argument(metavar="[PROJECT]")] = None) -> None:
    """Open the window, with a project if one is given."""
    from emcdesk.cli.handlers.study import open_window

    open_window(project)


def demo(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]")] = Path("emcdesk-demo"),
    no_window: Annotated[
        bool, typer.Option("--no-window", help=tr("Write the maps as pictures instead."))
    ] = False,
) -> None:
    """Make the synthetic study, run it and open it."""
    from emcdesk.cli.handlers.study import run_demo

    run_demo(folder, with_window=not no_window)


def run(
    project: ProjectPath,
    assignments: Assignments = None,
    population: Population = None,
    settlements: Settlements = None,
    save: Annotated[
        bool, typer.Option("--save", help=tr("Keep these settings and files in the project."))
    ] = False,
    as_json: AsJson = False,
    check: Check = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Run the expertise and write its maps."""
    from emcdesk.cli.handlers.study import run_project

    verdict = run_project(
        project,
        assignments,
        population=population,
        settlements=settlements,
        save=save,
        as_json=as_json,
        workers=workers,
        scheduler=scheduler,
    )
    if check and verdict != "compatible":
        raise typer.Exit(1)


def point(
    project: ProjectPath,
    lat: Annotated[float, typer.Option(help=tr("Latitude in degrees, WGS 84."))],
    lon: Annotated[float, typer.Option(help=tr("Longitude in degrees, WGS 84."))],
    assignments: Assignments = None,
    as_json: AsJson = False,
) -> None:
    """Show every term of the checks at one point."""
    from emcdesk.cli.handlers.queries import show_point

    show_point(project, assignments, lat, lon, as_json=as_json)


def field(
    project: ProjectPath,
    station: Annotated[str, typer.Option(metavar="ID", help=tr("A TV station or a sector."))],
    out: Annotated[Path, typer.Option(metavar="FILE.tif", help=tr("The GeoTIFF to write."))],
    time: Annotated[float, typer.Option(help=tr("Percentage of time, 1 to 50."))] = 50.0,
    height: Annotated[
        float, typer.Option(help=tr("Height of the receiving antenna in metres."))
    ] = 10.0,
    assignments: Assignments = None,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Map the field of one station."""
    from emcdesk.cli.handlers.queries import write_field

    write_field(
        project,
        assignments,
        station,
        out,
        time_pct=time,
        height_m=height,
        as_json=as_json,
        workers=workers,
    )


def path(
    profile: Annotated[Path, typer.Argument(metavar="PROFILE.csv")],
    model: Annotated[ModelName, typer.Option(help=tr("The propagation model."))] = ModelName.P1812,
    as_json: AsJson = False,
) -> None:
    """Predict the cases of a profile in the SG3 format."""
    from emcdesk.cli.handlers.queries import show_path

    show_path(profile, model.value, as_json=as_json)


def add_study_commands(app: typer.Typer) -> None:
    """Add the commands that run a study or query it to the application."""
    for command, purpose in (
        (window, tr("Open the window (the default).")),
        (demo, tr("Make the synthetic study, run it and open it.")),
        (run, tr("Run the expertise and write its maps.")),
        (mitigate, tr("Find the conditions under which the application passes.")),
        (point, tr("Show every term of the checks at one point.")),
        (field, tr("Map the P.1812 field of one station.")),
        (path, tr("Predict the cases of a profile in the SG3 format.")),
    ):
        app.command(help=purpose)(command)
