"""The commands that read the user's station tables, or write a blank one."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

from emcdesk.cli.options import (
    Applicant,
    ApplicationDate,
    ApplicationNumber,
    AsJson,
    Assignments,
    Buildings,
    Clutter,
    Dem,
    Population,
    ProjectPath,
    Settlements,
    Subject,
    SurfaceModel,
    Water,
)
from emcdesk.model.language import tr


class StationKindName(StrEnum):
    """The kinds of station table."""

    TV = "tv"
    BS = "bs"


def _word_of(kind: StationKindName | None) -> Literal["tv", "bs"] | None:
    return kind.value if kind else None


def _option(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text)


File = Annotated[Path, typer.Argument(metavar="FILE")]
Kind = Annotated[StationKindName, typer.Option(help=tr("TV stations or base-station sectors."))]
KindIfUnclear = Annotated[
    StationKindName | None,
    typer.Option(help=tr("TV stations or sectors; by default the headings tell.")),
]
Crs = Annotated[
    str | None,
    _option("SYSTEM", tr("The coordinate system: an EPSG code, or a name such as SK-42.")),
]
SheetName = Annotated[str | None, _option("NAME", tr("The sheet or layer to read."))]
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
    tv: Annotated[
        list[Path] | None, _option("FILE", tr("A table of TV stations; may be repeated."))
    ] = None,
    bs: Annotated[
        list[Path] | None, _option("FILE", tr("A table of sectors; may be repeated."))
    ] = None,
    application: Annotated[
        list[Path] | None,
        _option("FILE", tr("A table of the stations applied for; may be repeated.")),
    ] = None,
    applicant: Applicant = None,
    number: ApplicationNumber = None,
    date: ApplicationDate = None,
    subject: Subject = None,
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
    tv_sheet: SheetName = None,
    tv_column: Columns = None,
    tv_ignore: Ignored = None,
    tv_default: Defaults = None,
    tv_only: Only = None,
    bs_crs: Crs = None,
    bs_sheet: SheetName = None,
    bs_column: Columns = None,
    bs_ignore: Ignored = None,
    bs_default: Defaults = None,
    bs_only: Only = None,
    application_kind: KindIfUnclear = None,
    application_crs: Crs = None,
    application_sheet: SheetName = None,
    application_column: Columns = None,
    application_ignore: Ignored = None,
    application_default: Defaults = None,
    application_only: Only = None,
    as_json: AsJson = False,
) -> None:
    """Make a project from station tables and terrain."""
    from emcdesk.cli.handlers.inputs import import_table, table_mapping
    from emcdesk.cli.handlers.study import new_project
    from emcdesk.engine.setup.create import StudyFiles
    from emcdesk.files.tables.titles import typed_details

    tv_mapping = table_mapping(
        columns=tv_column,
        ignored=tv_ignore,
        defaults=tv_default,
        only=tv_only,
        crs=tv_crs or crs,
        sheet=tv_sheet,
        encoding=encoding,
        skip_bad_rows=skip_bad_rows,
    )
    bs_mapping = table_mapping(
        columns=bs_column,
        ignored=bs_ignore,
        defaults=bs_default,
        only=bs_only,
        crs=bs_crs or crs,
        sheet=bs_sheet,
        encoding=encoding,
        skip_bad_rows=skip_bad_rows,
    )
    application_mapping = table_mapping(
        columns=application_column,
        ignored=application_ignore,
        defaults=application_default,
        only=application_only,
        crs=application_crs or crs,
        sheet=application_sheet,
        encoding=encoding,
        skip_bad_rows=skip_bad_rows,
    )
    kind = _word_of(application_kind)
    typed = {"applicant": applicant, "number": number, "date": date, "subject": subject}
    files = StudyFiles(
        tv=[import_table(file, "tv", tv_mapping) for file in tv or ()],
        bs=[import_table(file, "bs", bs_mapping) for file in bs or ()],
        application=[import_table(file, kind, application_mapping) for file in application or ()],
        details=typed_details(typed),
        dem=dem or (),
        clutter=clutter or (),
        water=water or (),
        population=population,
        settlements=settlements,
        buildings=buildings or (),
        surface=surface or (),
    )
    new_project(project, files, assignments or [], as_json=as_json)


def apply(
    project: ProjectPath,
    files: Annotated[list[Path], typer.Argument(metavar="FILE...")],
    out: Annotated[Path, _option("NEW_PROJECT", tr("The project to write."))],
    kind: KindIfUnclear = None,
    applicant: Applicant = None,
    number: ApplicationNumber = None,
    date: ApplicationDate = None,
    subject: Subject = None,
    as_json: AsJson = False,
    crs: Crs = None,
    encoding: Encoding = None,
    skip_bad_rows: SkipBadRows = False,
    sheet: SheetName = None,
    column: Columns = None,
    ignore: Ignored = None,
    default: Defaults = None,
    only: Only = None,
) -> None:
    """Put the next application on top of a decided project, or of one with none."""
    from emcdesk.cli.handlers.inputs import import_table, table_mapping
    from emcdesk.cli.handlers.study import apply_to_project
    from emcdesk.files.tables.titles import typed_details

    mapping = table_mapping(
        columns=column,
        ignored=ignore,
        defaults=default,
        only=only,
        crs=crs,
        sheet=sheet,
        encoding=encoding,
        skip_bad_rows=skip_bad_rows,
    )
    tables = [import_table(file, _word_of(kind), mapping) for file in files]
    typed = {"applicant": applicant, "number": number, "date": date, "subject": subject}
    apply_to_project(project, tables, typed_details(typed), out, as_json=as_json)


def stations(
    file: File,
    kind: KindIfUnclear = None,
    as_json: AsJson = False,
    out: Annotated[
        Path | None, typer.Option(help=tr("Write the table as .csv or .xlsx instead."))
    ] = None,
    crs: Crs = None,
    encoding: Encoding = None,
    skip_bad_rows: SkipBadRows = False,
    sheet: SheetName = None,
    column: Columns = None,
    ignore: Ignored = None,
    default: Defaults = None,
    only: Only = None,
) -> None:
    """Show or rewrite a station table as it was understood, or the table of a project."""
    from emcdesk.cli.handlers.inputs import show_stations, table_mapping

    mapping = table_mapping(
        columns=column,
        ignored=ignore,
        defaults=default,
        only=only,
        crs=crs,
        sheet=sheet,
        encoding=encoding,
        skip_bad_rows=skip_bad_rows,
    )
    show_stations(file, _word_of(kind), mapping, as_json=as_json, out=out)


def template(file: File, kind: Kind) -> None:
    """Write a blank station table."""
    from emcdesk.cli.handlers.inputs import write_template

    write_template(file, kind.value)


def add_input_commands(app: typer.Typer) -> None:
    """Add ``new``, ``apply``, ``stations`` and ``template`` to the application."""
    app.command(help=tr("Make a project from station tables and terrain."))(new)
    app.command(help=tr("Put the next application on top of a decided project."))(apply)
    app.command(help=tr("Show a station table as it was understood, or that of a project."))(
        stations
    )
    app.command(help=tr("Write a blank station table as .xlsx or .csv."))(template)
