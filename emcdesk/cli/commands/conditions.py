"""The commands of section 9: ``measure`` edits measures by hand, and ``mitigate`` finds them."""

from pathlib import Path
from typing import Annotated

import typer

from emcdesk.cli.options import (
    AsJson,
    Assignments,
    Azimuths,
    Check,
    End,
    Loss,
    Polygon,
    ProjectPath,
    Scheduler,
    Workers,
)
from emcdesk.model.language import tr

MeasureNumber = Annotated[int, typer.Argument(metavar="NUMBER", help=tr("As in the list."))]


def mitigate(
    project: ProjectPath,
    out: Annotated[Path, typer.Option(metavar="NEW_PROJECT", help=tr("The project to write."))],
    also: Annotated[
        list[str] | None,
        typer.Option(metavar="ID", help=tr("A sector that may change though not applied for.")),
    ] = None,
    all_sectors: Annotated[
        bool, typer.Option("--all-sectors", help=tr("Every sector may change."))
    ] = False,
    tv_filters: Annotated[bool, typer.Option(help=tr("Allow filters at TV receivers."))] = True,
    tv_filter_loss: Annotated[float, typer.Option(help=tr("Their insertion loss in dB."))] = 1.0,
    least_power: Annotated[
        float, typer.Option(help=tr("The lowest useful power of a transmitter, in W."))
    ] = 0.01,
    least_ue_power: Annotated[
        float, typer.Option(help=tr("The lowest useful power of a terminal, in dBm."))
    ] = -10.0,
    worsening: Annotated[
        float, typer.Option(help=tr("By how many dB an existing failure may deepen."))
    ] = 0.05,
    alternatives: Annotated[
        int, typer.Option(min=0, help=tr("For how many blocked sectors to try other blocks."))
    ] = 3,
    assignments: Assignments = None,
    as_json: AsJson = False,
    check: Check = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
) -> None:
    """Find the conditions under which the application passes, and write a project with them."""
    from emcdesk.cli.handlers.conditions import mitigate_project

    verdict = mitigate_project(
        project,
        assignments,
        out,
        also=also or [],
        all_sectors=all_sectors,
        tv_filters=tv_filters,
        tv_filter_loss_db=tv_filter_loss,
        least_power_w=least_power,
        least_ue_power_dbm=least_ue_power,
        worsening_db=worsening,
        alternatives=alternatives,
        as_json=as_json,
        workers=workers,
        scheduler=scheduler,
    )
    if check and verdict != "compatible":
        raise typer.Exit(1)


def show(project: ProjectPath, as_json: AsJson = False) -> None:
    """List the measures of a project."""
    from emcdesk.cli.handlers.measures import list_measures

    list_measures(project, as_json=as_json)


def add(
    project: ProjectPath,
    measure: Annotated[str, typer.Argument(metavar="KIND[=VALUE]")],
    to: Annotated[
        list[str],
        typer.Option(metavar="ID", help=tr("A sector, TV station or SFN; may be repeated.")),
    ],
    loss: Loss = None,
    azimuths: Azimuths = None,
    polygon: Polygon = None,
    end: End = None,
    as_json: AsJson = False,
) -> None:
    """Put a measure on one or more stations."""
    from emcdesk.cli.handlers.measures import add_measure

    add_measure(
        project,
        measure,
        to,
        loss=loss,
        azimuths=azimuths,
        polygon=polygon,
        end=end,
        as_json=as_json,
    )


def switch_on(project: ProjectPath, number: MeasureNumber, as_json: AsJson = False) -> None:
    """Switch a measure on."""
    from emcdesk.cli.handlers.measures import switch_measure

    switch_measure(project, number, enabled=True, as_json=as_json)


def switch_off(project: ProjectPath, number: MeasureNumber, as_json: AsJson = False) -> None:
    """Switch a measure off, and leave it in the project."""
    from emcdesk.cli.handlers.measures import switch_measure

    switch_measure(project, number, enabled=False, as_json=as_json)


def remove(project: ProjectPath, number: MeasureNumber, as_json: AsJson = False) -> None:
    """Remove a measure."""
    from emcdesk.cli.handlers.measures import remove_measure

    remove_measure(project, number, as_json=as_json)


def measure_commands() -> typer.Typer:
    """Return the group of commands ``emcdesk measure``."""
    app = typer.Typer(rich_markup_mode=None)
    kinds = (
        "tx_filter_db, ue_emission_limit_dbm, bs_rx_filter_db, ue_rx_filter_db, power_limit_w, "
        "eirp_limit_dbw, ue_power_limit_dbm, tilt_deg, l_min_m, tv_filter_db, turn_antenna, "
        "critical_mask, erp_limit_dbw, no_protection_claim, individual_remedies"
    )
    app.command("list", help=tr("List the measures of a project."))(show)
    app.command(help=tr("Put a measure on a station. The kinds: {kinds}.", kinds=kinds))(add)
    app.command("on", help=tr("Switch a measure on."))(switch_on)
    app.command("off", help=tr("Switch a measure off."))(switch_off)
    app.command(help=tr("Remove a measure."))(remove)
    return app
