"""Decides an application or changes its decision, and prints that decision."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from emcdesk.cli.console import print_json, print_table, say, say_wrapped, warn, warn_all, working
from emcdesk.cli.handlers.application import say_details
from emcdesk.cli.handlers.projects import open_to_change, save_changes
from emcdesk.engine.decision.alternatives import seek_alternatives
from emcdesk.engine.decision.decide import Decided
from emcdesk.engine.decision.overrides import override
from emcdesk.engine.decision.requests import changes_for, decide_as_asked
from emcdesk.files.policy import with_policy_file
from emcdesk.files.project.assignments import with_polygons_read
from emcdesk.files.project.document import require_free_name
from emcdesk.files.project.saving import ProjectFile, save_new_study
from emcdesk.files.project.targets import require_writable
from emcdesk.model.decision import Decision
from emcdesk.model.decision_texts import ruling_word
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.tables.decision import (
    alternative_lines,
    in_site_order,
    listed_conditions,
    needs_explaining,
    reason_line,
    settlements_text,
    stations_table,
    stations_table_note,
    total_households,
    zones_table,
    zones_table_note,
)
from emcdesk.report.tables.results import Cell, Table, verdict_word


def decide_project(
    path: Path,
    assignments: Sequence[str] | None,
    *,
    policy_file: Path | None,
    out: Path | None,
    reopen: bool,
    alternatives: bool,
    as_json: bool,
    workers: int | None,
    scheduler: str | None,
) -> Decision:
    """Decide a project, print the decision and return it. Nothing is written without ``out``.

    With ``alternatives``, a decision that is still current is kept, and only completed.
    """
    project, file = open_to_change(path, assignments)
    if policy_file:
        project = project.revised(policy=with_policy_file(project.policy, policy_file, warn))
    if out:
        _require_project_path(out, project)
    notices: list[str] = []
    with working(workers, scheduler) as work:
        decided = decide_as_asked(
            project, path, work, notices.append, reopen=reopen, keep=alternatives
        )
    if alternatives:
        decided = _with_alternatives(decided, workers, scheduler)
    if out:
        _save(decided, file, out)
    _show(decided, out, notices, as_json=as_json)
    return decided.decision


def _with_alternatives(decided: Decided, workers: int | None, scheduler: str | None) -> Decided:
    """Seek other frequencies for the refused stations. Ctrl-C ends only this search."""
    with working(workers, scheduler) as work:
        project = seek_alternatives(decided.project, work)
        work.stop.clear()
    return decided._replace(project=project)


def override_decision(
    path: Path,
    stations: Sequence[str],
    *,
    permit: bool,
    with_remedies: bool,
    refuse: bool,
    added: Sequence[str],
    removed: Sequence[str],
    fields: Mapping[str, Any],
    reason: str,
    author: str | None,
    out: Path | None,
    as_json: bool,
    workers: int | None,
    scheduler: str | None,
) -> None:
    """Change the decision on some stations, and save it in ``out`` or in the project itself.

    ``added`` are conditions typed as KIND[=VALUE], and ``fields`` their further fields.
    """
    if permit and refuse:
        raise InputError(tr("Give --permit or --refuse, not both."))
    project, file = open_to_change(path)
    out = out or path
    _require_project_path(out, project)
    typed = [text.partition("=") for text in added]
    changes = changes_for(
        project,
        stations,
        ruling="permit" if permit else "refuse" if refuse else None,
        added={kind: value or None for kind, _, value in typed},
        removed=removed,
        with_remedies=with_remedies,
        fields={**fields, "polygon": with_polygons_read(fields["polygon"], warn)},
    )
    with working(workers, scheduler) as work:
        decided = override(project, changes, reason, author, work)
    _save(decided, file, out)
    _show(decided, out, [], as_json=as_json)


def _require_project_path(out: Path, project: Project) -> None:
    """Refuse a path that cannot take the project, before any time is spent."""
    require_writable(out, project)
    require_free_name(out)


def _save(decided: Decided, file: ProjectFile, out: Path) -> None:
    if out.resolve() == file.path.resolve():
        save_changes(decided.project, file, decided.result)
    else:
        save_new_study(decided.project, decided.result, out, warn)


def _show(decided: Decided, out: Path | None, notices: Sequence[str], *, as_json: bool) -> None:
    """Print a decision. ``notices`` are warnings beyond those that it holds."""
    decision = decided.decision
    warnings = [*notices, *decision.warnings]
    warn_all(warnings)
    if as_json:
        further_keys = {
            "warnings": warnings,
            "application": decided.project.application.model_dump(mode="json"),
            "project": out and str(out.resolve()),
        }
        print_json(decision.as_json() | further_keys)
        return
    say_details(decided.project.application)
    say("")
    print_table(_narrow_stations_table(decision))
    say_wrapped(stations_table_note())
    _print_conditions(decision)
    _print_zones(decision)
    _print_reasons(decision)
    _print_section(tr("Changes by the expert"), [each.text for each in decision.overrides])
    _print_ending(decision, out)


def _narrow_stations_table(decision: Decision) -> Table:
    """Return the table of the stations without their sites, so that a row fits a terminal."""
    table = stations_table(decision)
    shorter: dict[Cell, Cell] = {ruling_word("conditions"): tr("with conditions")}
    rows = [[name, shorter.get(word, word), *rest] for _, name, word, *rest in table.rows]
    return Table(table.title, table.headings[1:], rows)


def _print_section(title: str, lines: Sequence[str]) -> None:
    if lines:
        say("")
        say(title)
    for line in lines:
        say_wrapped(line, "  ")


def _print_conditions(decision: Decision) -> None:
    if conditions := listed_conditions(decision):
        say("")
        say(tr("Conditions"))
    for condition in conditions:
        say_wrapped(condition.text, f"{condition.number:3d}. ")
        say_wrapped(condition.binds, " " * 5)


def _print_zones(decision: Decision) -> None:
    if not decision.filter_zones:
        return
    say("")
    table = zones_table(decision)
    # The conditions have named each zone's stations, and they would crowd out the figures.
    print_table(table._replace(headings=table.headings[:-1], rows=[r[:-1] for r in table.rows]))
    if (households := total_households(decision.filter_zones)) is not None:
        say(tr("Households in all zones: {count:.0f}.", count=households))
    say_wrapped(zones_table_note())
    places = {zone.number: settlements_text(zone) for zone in decision.filter_zones}
    _print_section(
        tr("Settlements in the zones, with their households there"),
        [f"{number}. {names}" for number, names in places.items() if names],
    )


def _print_reasons(decision: Decision) -> None:
    if stations := list(filter(needs_explaining, in_site_order(decision))):
        say("")
        say(tr("Reasons"))
    for station in stations:
        say_wrapped(reason_line(station), "  ")
        for line in alternative_lines(decision, station):
            say_wrapped(line, "    ")
    if any(s.decision == "refuse" and s.alternatives is None for s in stations):
        say_wrapped(
            tr(
                "To find the blocks or channels on which a refused station would pass, run "
                "emcdesk decide with --alternatives."
            )
        )


def _print_ending(decision: Decision, out: Path | None) -> None:
    say("")
    say_wrapped(
        tr(
            "The methodology's verdict on the whole region: {verdict}. Failures that exist "
            "without the application: {count}.",
            verdict=verdict_word(decision.verdict),
            count=len(decision.existing_failures),
        )
    )
    if out:
        say(tr("Saved {path}.", path=out))
    else:
        say(tr("Nothing was saved. Add --out NEW_PROJECT to keep the decision."))
    say_wrapped(tr("Decision: {word}.", word=ruling_word(decision.decision)) + " " + decision.text)
