"""The commands that write a result, or the difference of two, into files."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.options import AsJson, Assignments, ProjectPath, Workers
from emcdesk.model.language import tr


class PaperName(StrEnum):
    """The sizes of paper for a map."""

    A4 = "a4"
    A3 = "a3"


MapService = Annotated[
    str | None,
    typer.Option(
        metavar="ID[:RECEPTION]", help=tr("The TV service on a map, or the word terminals.")
    ),
]
Paper = Annotated[PaperName, typer.Option(help=tr("The paper of a map."))]


def report(
    project: ProjectPath,
    out: Annotated[
        Path, typer.Option(metavar="FILE.pdf|.docx|.xlsx", help=tr("The report to write."))
    ],
    document: Annotated[
        str | None,
        typer.Option(
            metavar="annex|conclusion",
            help=tr("The technical annex, which is the default, or the conclusion to be signed."),
        ),
    ] = None,
    template: Annotated[
        Path | None,
        typer.Option(metavar="FILE.docx", help=tr("Your own form, to fill with the conclusion.")),
    ] = None,
    sections: Annotated[
        list[str] | None,
        typer.Option(
            "--section",
            metavar="NAME",
            help=tr("A section to include; may be repeated. All by default."),
        ),
    ] = None,
    number: Annotated[str, typer.Option(help=tr("The number of the report."))] = "",
    subject: Annotated[str, typer.Option(help=tr("The applicant and what is applied for."))] = "",
    organisation: Annotated[
        Path | None,
        typer.Option(metavar="FILE.toml", help=tr("The organisation and its signatories.")),
    ] = None,
    remember: Annotated[
        bool, typer.Option("--remember", help=tr("Keep that organisation for later reports."))
    ] = False,
    points: Annotated[
        int, typer.Option(min=1, max=50, help=tr("Control points with budgets, for each service."))
    ] = 3,
    assignments: Assignments = None,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Write the expertise report."""
    from emcdesk.cli.handlers.outputs import OutputRequest, save_report

    request = OutputRequest(path=project, assignments=assignments, workers=workers, as_json=as_json)
    save_report(
        request,
        out,
        document=document,
        template_path=template,
        sections=sections or [],
        organisation_path=organisation,
        remember=remember,
        number=number,
        subject=subject,
        points=points,
    )


def form(
    out: Annotated[Path, typer.Argument(metavar="FILE.docx", help=tr("The file to write."))],
) -> None:
    """Save an example of a template for the conclusion."""
    from emcdesk.cli.handlers.outputs import save_example_template

    save_example_template(out)


def export(
    project: ProjectPath,
    out: Annotated[
        Path,
        typer.Option(
            metavar="FILE|DIR",
            help=tr("A .gpkg, .kmz, .mif or .csv file; a map as .png, .svg or .pdf; or a folder."),
        ),
    ],
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="cog|gpkg|kmz|mif|csv",
            help=tr("What a folder gets; may be repeated. By default cog and mif."),
        ),
    ] = None,
    points: Annotated[
        int | None, typer.Option(min=1, help=tr("Only so many worst control points of a service."))
    ] = None,
    layer: Annotated[
        str | None,
        typer.Option(metavar="NAME", help=tr("What a map shows, such as status or margin.")),
    ] = None,
    service: MapService = None,
    paper: Paper = PaperName.A4,
    assignments: Assignments = None,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Write the result for a GIS, or one of its maps as a picture."""
    from emcdesk.cli.handlers.export_options import ExportOptions
    from emcdesk.cli.handlers.outputs import OutputRequest, save_export

    request = OutputRequest(path=project, assignments=assignments, workers=workers, as_json=as_json)
    options = ExportOptions(formats=formats or [], layer=layer, service=service, paper=paper.value)
    save_export(request, out, options, points)


def compare(
    before: Annotated[Path, typer.Argument(metavar="BEFORE", help=tr("The project as it was."))],
    after: Annotated[Path, typer.Argument(metavar="AFTER", help=tr("The project as it is now."))],
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE|DIR",
            help=tr("An .xlsx, .gpkg or .mif file; a map as .png, .svg or .pdf; or a folder."),
        ),
    ] = None,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="xlsx|png|cog|gpkg|mif",
            help=tr("What a folder gets; may be repeated. By default all but mif."),
        ),
    ] = None,
    layer: Annotated[
        str | None, typer.Option(metavar="difference|margin_change", help=tr("What a map shows."))
    ] = None,
    service: MapService = None,
    paper: Paper = PaperName.A4,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Show or export the difference between two projects."""
    from emcdesk.cli.handlers.comparison import compare_projects
    from emcdesk.cli.handlers.export_options import ExportOptions

    options = ExportOptions(formats=formats or [], layer=layer, service=service, paper=paper.value)
    compare_projects(before, after, out, options, workers=workers, as_json=as_json)


def add_output_commands(app: typer.Typer) -> None:
    """Add ``report``, ``form``, ``export`` and ``compare`` to the application."""
    app.command(help=tr("Write the expertise report."))(report)
    app.command(help=tr("Save an example of a template for the conclusion."))(form)
    app.command(help=tr("Write the result for a GIS, or one of its maps as a picture."))(export)
    app.command(help=tr("Show or export the difference between two projects."))(compare)
