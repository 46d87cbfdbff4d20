"""The commands that read the user's tables. Each imports what it needs only when it runs."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from emcdesk.cli.options import (
    AsJson,
    Assignments,
    Buildings,
    Clutter,
    Dem,
    Population,
    ProjectPath,
    Settlements,
    SurfaceModel,
    Water,
)
from emcdesk.model.language import tr


class StationKind(StrEnum):
    TV = "tv"
    BS = "bs"


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


File = Annotated[Path, typer.Argument(metavar="FILE")]
Kind = Annotated[StationKind, typer.Option(help=tr("TV stations or base-station sectors."))]
Crs = Annotated[
    str | None,
    _option("SYSTEM", tr("The coordinate system: an EPSG code, or a name such as SK-42.")),
]
Sheet = Annotated[str | None, _option("NAME", tr("The sheet or layer to read."))]
Encoding = Annotated[str | None, _option("NAME", tr("The encoding of text, such as cp866."))]
Columns = Annotated[
    list[str] | None,
    _option("NAME[:UNIT]=HEADING", tr("Read a column as this; may be repeated.")),
]
Ignored = Annotated[
    list[str] | None, _option("HEADING", tr("Do not read a column; may be repeated."))
]
Defaults = Annotated[
    list[str] | None,
    _option("NAME=VALUE", tr("For a missing column or blank cells; may be repeated.")),
]
Only = Annotated[
    list[str] | None,
    _option("HEADING=TEXT", tr("Read only the rows with this text; may be repeated.")),
]
SkipBadRows = Annotated[
    bool,
    typer.Option("--skip-bad-rows", help=tr("Leave out the rows with faults, and list them.")),
]


def new(
    project: ProjectPath,
    tv: Annotated[Path, typer.Option(help=tr("The table of TV stations."))],
    bs: Annotated[Path, typer.Option(help=tr("The table of base-station sectors."))],
    dem: Dem = None,
    clutter: Clutter = None,
    water: Water = None,
    buildings: Buildings = None,
    surface: SurfaceModel = None,
    population: Population = None,
    settlements: Settlements = None,
    assignments: Assignments = None,
    crs: Crs = None,
    encoding: Encoding = None,
    skip_bad_rows: SkipBadRows = False,
    tv_crs: Crs = None,
    tv_sheet: Sheet = None,
    tv_column: Columns = None,
    tv_ignore: Ignored = None,
    tv_default: Defaults = None,
    tv_only: Only = None,
    bs_crs: Crs = None,
    bs_sheet: Sheet = None,
    bs_column: Columns = None,
    bs_ignore: Ignored = None,
    bs_default: Defaults = None,
    bs_only: Only = None,
) -> None:
    from emcdesk.cli.handlers.inputs import imported, mapping_of
    from emcdesk.cli.handlers.study import new_project
    from emcdesk.engine.setup.create import StudyFiles

    both = {"encoding": encoding, "skip_bad_rows": skip_bad_rows}
    of_tv = mapping_of(
        tv_column, tv_ignore, tv_default, tv_only, crs=tv_crs or crs, sheet=tv_sheet, **both
    )
    of_bs = mapping_of(
        bs_column, bs_ignore, bs_default, bs_only, crs=bs_crs or crs, sheet=bs_sheet, **both
    )
    tables = imported(tv, "tv", of_tv), imported(bs, "bs", of_bs)
    files = StudyFiles(
        *tables,
        dem or (),
        clutter or (),
        water or (),
        population,
        settlements,
        buildings or (),
        surface or (),
    )
    new_project(project, files, assignments or [])


def stations(
    file: File,
    kind: Kind,
    as_json: AsJson = False,
    out: Annotated[
        Path | None, typer.Option(help=tr("Write the table as .csv or .xlsx instead."))
    ] = None,
    crs: Crs = None,
    encoding: Encoding = None,
    skip_bad_rows: SkipBadRows = False,
    sheet: Sheet = None,
    column: Columns = None,
    ignore: Ignored = None,
    default: Defaults = None,
    only: Only = None,
) -> None:
    from emcdesk.cli.handlers.inputs import mapping_of, show_stations

    both = {"encoding": encoding, "skip_bad_rows": skip_bad_rows}
    mapping = mapping_of(column, ignore, default, only, crs=crs, sheet=sheet, **both)
    show_stations(file, "tv" if kind == "tv" else "bs", mapping, as_json=as_json, out=out)


def template(file: File, kind: Kind) -> None:
    from emcdesk.cli.handlers.inputs import write_template

    write_template(file, "tv" if kind == "tv" else "bs")


def add_input_commands(app: typer.Typer) -> None:
    app.command(help=tr("Make a project from station tables and terrain."))(new)
    app.command(help=tr("Show a station table as it was understood, or that of a project."))(
        stations
    )
    app.command(help=tr("Write a blank station table as .xlsx or .csv."))(template)
