"""The commands that decide an application, change that decision, and keep its policy."""

from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.options import (
    Applicant,
    ApplicationDate,
    ApplicationNumber,
    AsJson,
    Assignments,
    Azimuths,
    End,
    Loss,
    Polygon,
    ProjectPath,
    Scheduler,
    Subject,
    Workers,
)
from emcdesk.model.language import tr

PolicyFile = Annotated[
    Path | None,
    typer.Option("--policy", metavar="FILE.toml", help=tr("A file with keys of the policy.")),
]
CheckDecision = Annotated[
    bool, typer.Option("--check", help=tr("Exit with 1 unless every station may be permitted."))
]


def decide(
    project: ProjectPath,
    policy_file: PolicyFile = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="NEW_PROJECT", help=tr("The project to write; it may be the same one.")
        ),
    ] = None,
    reopen: Annotated[
        bool, typer.Option("--reopen", help=tr("Decide the refused stations again too."))
    ] = False,
    alternatives: Annotated[
        bool,
        typer.Option("--alternatives", help=tr("Seek other frequencies for refused stations.")),
    ] = False,
    assignments: Assignments = None,
    as_json: AsJson = False,
    check: CheckDecision = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Permit or refuse each station applied for, and print the conditions."""
    from emcdesk.cli.handlers.decisions import decide_project

    decision = decide_project(
        project,
        assignments,
        policy_file=policy_file,
        out=out,
        reopen=reopen,
        alternatives=alternatives,
        as_json=as_json,
        workers=workers,
        scheduler=scheduler,
    )
    if check and not decision.permits_all:
        raise typer.Exit(1)


def override(
    project: ProjectPath,
    station: Annotated[
        list[str], typer.Option(metavar="ID", help=tr("A station to change; may be repeated."))
    ],
    reason: Annotated[str, typer.Option(help=tr("Why; the conclusion prints it."))],
    permit: Annotated[bool, typer.Option("--permit", help=tr("Permit the stations."))] = False,
    with_remedies: Annotated[
        bool,
        typer.Option(
            "--with-remedies",
            help=tr("Give a refused sector that is permitted every allowed remedy."),
        ),
    ] = False,
    refuse: Annotated[bool, typer.Option("--refuse", help=tr("Refuse the stations."))] = False,
    add: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KIND[=VALUE]", help=tr("A condition to add or to replace; may be repeated.")
        ),
    ] = None,
    remove: Annotated[
        list[str] | None,
        typer.Option(metavar="KIND", help=tr("A condition to take away; may be repeated.")),
    ] = None,
    azimuths: Azimuths = None,
    polygon: Polygon = None,
    loss: Loss = None,
    end: End = None,
    at: Annotated[
        str | None,
        typer.Option(metavar="ID", help=tr("The base station that a TV station gives a filter.")),
    ] = None,
    author: Annotated[
        str | None, typer.Option(metavar="NAME", help=tr("Who makes the change."))
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="NEW_PROJECT", help=tr("Write this project, and keep the old one.")),
    ] = None,
    as_json: AsJson = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Change the decision on some stations, check it again, and record the reason."""
    from emcdesk.cli.handlers.decisions import override_decision

    override_decision(
        project,
        station,
        permit=permit,
        with_remedies=with_remedies,
        refuse=refuse,
        added=add or [],
        removed=remove or [],
        fields={
            "azimuths_deg": azimuths and azimuths.split("-"),
            "polygon": polygon,
            "loss_db": loss,
            "end": end,
            "target": at,
        },
        reason=reason,
        author=author,
        out=out,
        as_json=as_json,
        workers=workers,
        scheduler=scheduler,
    )


def policy(
    project: ProjectPath,
    assignments: Annotated[list[str] | None, typer.Argument(metavar="[KEY=VALUE]...")] = None,
    policy_file: PolicyFile = None,
    as_json: AsJson = False,
) -> None:
    """Show the policy of a project, after changing the keys that are given."""
    from emcdesk.cli.handlers.application import show_policy

    show_policy(project, assignments or [], policy_file, as_json=as_json)


def application(
    project: ProjectPath,
    applicant: Applicant = None,
    number: ApplicationNumber = None,
    date: ApplicationDate = None,
    subject: Subject = None,
    as_json: AsJson = False,
) -> None:
    """Show the details of a project's application, after changing those that are given."""
    from emcdesk.cli.handlers.application import show_application

    typed = {"applicant": applicant, "number": number, "date": date, "subject": subject}
    show_application(project, typed, as_json=as_json)


def add_decision_commands(app: typer.Typer) -> None:
    """Add ``decide``, ``override``, ``policy`` and ``application`` to the application."""
    for command, purpose in (
        (decide, tr("Permit or refuse each station applied for, with conditions.")),
        (override, tr("Change a decision by hand, and record the reason.")),
        (policy, tr("Show or change the policy by which a project is decided.")),
        (application, tr("Show or change the applicant, number, date and subject.")),
    ):
        app.command(help=purpose)(command)
