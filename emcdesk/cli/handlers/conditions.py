"""Finds the conditions under which an application passes, and prints them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from emcdesk.cli.console import print_json, print_table, say, warn, warn_all, working
from emcdesk.cli.handlers.measures import measures_json
from emcdesk.cli.handlers.projects import open_project
from emcdesk.engine.mitigation.mitigate import mitigate
from emcdesk.engine.mitigation.scope import Scope
from emcdesk.files.project.document import require_free_name
from emcdesk.files.project.saving import save_new_study
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.outcome import Verdict
from emcdesk.report.tables.permit import (
    blocking_text,
    existing_failures_table,
    outcome_text,
    permit_lines,
    powers_table,
)
from emcdesk.report.tables.results import verdict_word


def mitigate_project(
    path: Path,
    assignments: Sequence[str] | None,
    out: Path,
    *,
    also: Sequence[str],
    all_sectors: bool,
    tv_filters: bool,
    tv_filter_loss_db: float,
    least_power_w: float,
    least_ue_power_dbm: float,
    worsening_db: float,
    alternatives: int,
    as_json: bool,
    workers: int | None,
    scheduler: str | None,
) -> Verdict:
    """Write to ``out`` a new project with the conditions and its result, and return the verdict.

    The options from ``also`` to ``alternatives`` make up the ``Scope`` of the search.
    """
    project = open_project(path, assignments)
    if out.resolve() == path.resolve():
        raise InputError(tr("{path} is the project itself. Choose another name.", path=out))
    require_free_name(out)
    if all_sectors:
        also = [sector.id for sector in project.sectors]
    scope = Scope(
        also=tuple(also),
        tv_filters=tv_filters,
        tv_filter_loss_db=tv_filter_loss_db,
        least_power_w=least_power_w,
        least_ue_power_dbm=least_ue_power_dbm,
        worsening_db=worsening_db,
        alternatives=alternatives,
    )
    with working(workers, scheduler) as work:
        mitigation, new_project, result = mitigate(project, scope, work)
    save_new_study(new_project, result, out, warn)
    warn_all(mitigation.warnings)
    if as_json:
        print_json(_mitigation_json(mitigation, out))
    else:
        _print_mitigation(mitigation, out)
    return mitigation.verdict


def _mitigation_json(mitigation: Mitigation, out: Path) -> dict[str, Any]:
    blocking = [
        each.model_dump(mode="json") | {"text": blocking_text(each)} for each in mitigation.blocking
    ]
    return mitigation.model_dump(mode="json") | {
        "text": outcome_text(mitigation),
        "conditions": measures_json(mitigation.conditions),
        "blocking": blocking,
        "project": str(out.resolve()),
    }


def _print_mitigation(mitigation: Mitigation, out: Path) -> None:
    print_table(powers_table(mitigation))
    print_table(existing_failures_table(mitigation.existing_failures))
    for line in permit_lines(mitigation):
        say(line)
    say(tr("Saved {path}.", path=out))
    say(tr("Verdict: {verdict}", verdict=verdict_word(mitigation.verdict)))
