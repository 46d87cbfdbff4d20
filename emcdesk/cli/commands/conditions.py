"""The commands of section 9: measures put on by hand, and those that ``mitigate`` finds."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from emcdesk.cli.console import print_json, print_table, say, warn, warn_all, working
from emcdesk.cli.options import AsJson, Assignments, Check, ProjectPath, Scheduler, Workers
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

if TYPE_CHECKING:
    from emcdesk.model.conditions import Mitigation
    from emcdesk.model.measures import Measure

Number = Annotated[int, typer.Argument(metavar="NUMBER", help=tr("As in the list."))]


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
    from emcdesk.cli.handlers.queries import open_project
    from emcdesk.engine.mitigation import mitigate as engine
    from emcdesk.engine.mitigation.choices import Scope
    from emcdesk.files.project.document import require_free_name, save_new_project
    from emcdesk.files.project.result import save_result

    study = open_project(project, assignments or [])
    if out.resolve() == project.resolve():
        raise InputError(tr("{path} is the project itself. Choose another name.", path=out))
    require_free_name(out)
    named = [sector.id for sector in study.sectors] if all_sectors else also or []
    limits = least_power, least_ue_power, worsening
    scope = Scope(tuple(named), tv_filters, tv_filter_loss, *limits, alternatives)
    with working(workers, scheduler) as work:
        found, mended, result = engine.mitigate(study, scope, work)
    save_new_project(mended, out, warn)
    save_result(result, out)
    warn_all(found.warnings)
    if as_json:
        print_json(_mitigation_json(found) | {"project": str(out.resolve())})
    else:
        _print_mitigation(found, out)
    if check and found.verdict != "compatible":
        raise typer.Exit(1)


def _worded(measures: "list[Measure] | tuple[Measure, ...]") -> list[dict[str, Any]]:
    from emcdesk.report.tables.permit import condition_text

    return [m.model_dump(mode="json") | {"text": condition_text(m)} for m in measures]


def _mitigation_json(found: "Mitigation") -> dict[str, Any]:
    from emcdesk.report.tables.permit import blocking_text, outcome_text

    blocking = [p.model_dump(mode="json") | {"text": blocking_text(p)} for p in found.blocking]
    words = {
        "text": outcome_text(found),
        "conditions": _worded(found.conditions),
        "blocking": blocking,
    }
    return found.model_dump(mode="json") | words


def _print_mitigation(found: "Mitigation", out: Path) -> None:
    from emcdesk.report.tables.permit import existing_failures_table, permit_lines, powers_table
    from emcdesk.report.tables.results import verdict_word

    print_table(powers_table(found))
    print_table(existing_failures_table(found))
    for line in permit_lines(found):
        say(line)
    say(tr("Saved {path}.", path=out))
    say(tr("Verdict: {verdict}", verdict=verdict_word(found.verdict)))


def _edit(path: Path, as_json: bool, change: "Callable[[list[Measure]], object] | None") -> None:
    from emcdesk.files.project.document import load_project, save_project
    from emcdesk.report.tables.permit import condition_text

    project = load_project(path, warn)
    if change:
        measures = list(project.measures)
        change(measures)
        project = project.revised(measures=measures)
        save_project(project, path)
    if as_json:
        print_json(_worded(project.measures))
        return
    for number, measure in enumerate(project.measures, start=1):
        say(
            f"{number:3d}. [{tr('on') if measure.enabled else tr('off')}] {condition_text(measure)}"
        )
    if not project.measures:
        say(tr("The project has no measures."))


def _index(measures: "list[Measure]", number: int) -> int:
    if not 1 <= number <= len(measures):
        raise InputError(tr("The project has no measure number {number}.", number=number))
    return number - 1


def show(project: ProjectPath, as_json: AsJson = False) -> None:
    _edit(project, as_json, None)


def add(
    project: ProjectPath,
    measure: Annotated[str, typer.Argument(metavar="KIND[=VALUE]")],
    to: Annotated[
        list[str],
        typer.Option(metavar="ID", help=tr("A sector, TV station or SFN; may be repeated.")),
    ],
    loss: Annotated[
        str | None, typer.Option(metavar="DB", help=tr("The insertion loss of a TV filter in dB."))
    ] = None,
    azimuths: Annotated[
        str | None, typer.Option(metavar="FROM-TO", help=tr("The directions of an EIRP limit."))
    ] = None,
    as_json: AsJson = False,
) -> None:
    from emcdesk.model.measures import Measure

    kind, _, value = measure.partition("=")
    added = [Measure.typed(kind, target, value, loss, azimuths) for target in to]
    _edit(project, as_json, lambda measures: measures.extend(added))


def _switch(enabled: bool) -> Callable[..., None]:
    def command(project: ProjectPath, number: Number, as_json: AsJson = False) -> None:
        def change(measures: "list[Measure]") -> None:
            index = _index(measures, number)
            measures[index] = measures[index].revised(enabled=enabled)

        _edit(project, as_json, change)

    return command


def remove(project: ProjectPath, number: Number, as_json: AsJson = False) -> None:
    _edit(project, as_json, lambda measures: measures.pop(_index(measures, number)))


def measure_commands() -> typer.Typer:
    app = typer.Typer(rich_markup_mode=None)
    kinds = (
        "tx_filter_db, ue_emission_limit_dbm, bs_rx_filter_db, ue_rx_filter_db, power_limit_w, "
        "eirp_limit_dbw, ue_power_limit_dbm, tilt_deg, l_min_m, tv_filter_db, turn_antenna"
    )
    app.command("list", help=tr("List the measures of a project."))(show)
    app.command(help=tr("Put a measure on a station. The kinds: {kinds}.", kinds=kinds))(add)
    app.command("on", help=tr("Switch a measure on."))(_switch(True))
    app.command("off", help=tr("Switch a measure off."))(_switch(False))
    app.command(help=tr("Remove a measure."))(remove)
    return app
