"""Finds the conditions of a project's permit, and makes the new project that carries them."""

from emcdesk.engine.decision.blocks import retunings, widths_mhz
from emcdesk.engine.decision.review import check_harm, failing_sectors, prepared
from emcdesk.engine.maps.notices import listed
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.mitigation.scope import SCOPE_RANGES, Scope
from emcdesk.engine.mitigation.solve import Answer, as_application, solve
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.model.conditions import (
    Alternatives,
    ExistingFailure,
    FrequencyBlock,
    Mitigation,
    MitigationOutcome,
    PermittedPower,
)
from emcdesk.model.errors import InputError, require_within, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import Command, placed
from emcdesk.model.outcome import Summary
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector


def mitigate(stated: Project, scope: Scope, work: Work) -> tuple[Mitigation, Project, Result]:
    """Return the findings, the project that carries the conditions, and that project's result.

    Blocked sectors stay in the new project unchanged. The conditions hold once they are gone.
    """
    project = stated.in_force()
    changeable = _changeable_sectors(project, scope)
    unmendable: list[str] = []
    while True:
        answer = solve(project, changeable, scope, work)
        if not (others := _blocked_outside_application(changeable, answer)):
            break
        unmendable += others
        changeable = [sector for sector in changeable if sector.id not in others]
    blocking = sorted(answer.blocking, key=lambda p: (not p.shared_channel, -p.shortfall_db))
    blocked = list(dict.fromkeys(pair.sector for pair in blocking))

    conditioned = stated.revised(measures=[*stated.measures, *answer.measures] or None)
    result = run_study(conditioned, work)
    after = {sector.id: sector for sector in conditioned.in_force().sectors}
    passing = [sector for sector in changeable if sector.id not in blocked]
    warnings = list(result.summary.warnings)
    if unmendable:
        names = listed(unmendable)
        warnings.insert(0, tr("Nothing mends {names}; left unchanged as existing.", names=names))
    mitigation = Mitigation(
        outcome=_outcome(answer, result.summary),
        verdict=result.summary.verdict,
        conditions=answer.measures,
        sectors=[_permitted_power(s, after[s.id], s.id in blocked) for s in changeable],
        blocking=blocking,
        alternatives=[
            _alternatives(project, after[name], passing, scope, work)
            for name in blocked[: scope.alternatives]
        ],
        existing_failures=_existing_failures(project, changeable, scope, result.summary, work),
        warnings=warnings,
    )
    return mitigation, conditioned, result


def _blocked_outside_application(changeable: list[Sector], answer: Answer) -> list[str]:
    """Return the ids of the blocked sectors that are not applied for.

    An existing sector that cannot be mended is no reason to refuse an application.
    The list is empty if no changeable sector is applied for.
    """
    others = [sector.id for sector in changeable if sector.status != "applied"]
    blocked = {pair.sector for pair in answer.blocking}
    return [name for name in others if name in blocked] if len(others) < len(changeable) else []


def _changeable_sectors(project: Project, scope: Scope) -> list[Sector]:
    """Check the scope, and return the sectors that may change, in the order of ids."""
    for name, (option, low, high) in SCOPE_RANGES.items():
        require_within(option, getattr(scope, name), low, high)
    names = [sector.id for sector in project.sectors]
    for name in scope.also:
        if name not in names:
            raise InputError(placed(name, tr("there is no such sector.") + suggestion(name, names)))
    chosen = [s for s in project.sectors if s.status == "applied" or s.id in scope.also]
    if not chosen:
        raise InputError(
            tr(
                "No sector has the status applied. Name those to change with {option}.",
                option=Command("--also"),
            )
        )
    return sorted(chosen, key=lambda sector: sector.id)


def _lacks_data(summary: Summary) -> bool:
    """Return whether a run lacked terrain somewhere, or left reception unchecked."""
    return (
        summary.unchecked.verdict == "incomplete"
        or any(finding.no_data_km2 or finding.mast_points.no_data for finding in summary.tv)
        or any(sector.ue.no_data_km2 for sector in summary.sectors)
        or any("incomplete" in (s.bs.verdict, s.ue.verdict) for s in summary.sectors)
    )


def _outcome(answer: Answer, summary: Summary) -> MitigationOutcome:
    if answer.blocking:
        return "blocked"
    if _lacks_data(summary):
        return "incomplete"
    return "conditional" if answer.measures else "unconditional"


def _permitted_power(before: Sector, after: Sector, blocked: bool) -> PermittedPower:
    return PermittedPower(
        id=before.id,
        blocked=blocked,
        limited=after.power_w < before.power_w,
        power_w=before.power_w,
        max_power_w=None if blocked else after.power_w,
        ue_power_dbm=before.ue_power_dbm,
        max_ue_power_dbm=None if blocked else after.ue_power_dbm,
    )


def _alternatives(
    project: Project, sector: Sector, passing: list[Sector], scope: Scope, work: Work
) -> Alternatives:
    """Return the widest blocks on which a sector passes, together with the passing sectors."""
    blocks = []
    for width_mhz in widths_mhz(sector):
        retuned = retunings(sector, width_mhz)
        for done, moved in enumerate(retuned, start=1):
            heading = tr(
                "{id} on other blocks, {done} of {count}",
                id=sector.id,
                done=done,
                count=len(retuned),
            )
            answer = solve(project, [moved, *passing], scope, work.under(heading), all_or_none=True)
            if not answer.blocking:
                blocks.append(
                    FrequencyBlock(
                        tx_mhz=moved.tx_mhz,
                        rx_mhz=moved.rx_mhz,
                        bandwidth_mhz=width_mhz,
                        conditions=answer.measures,
                    )
                )
        if blocks:
            break
    return Alternatives(sector=sector.id, blocks=blocks)


def _existing_failures(
    project: Project, changeable: list[Sector], scope: Scope, summary: Summary, work: Work
) -> list[ExistingFailure]:
    """Return the victims that fail without the sectors that may change."""
    application = as_application(project, changeable, scope)
    if len(changeable) == len(application.sectors):
        return []
    study = prepared(application, work)
    of_tv = check_harm(application, study, work).existing_failures
    return [*of_tv, *failing_sectors(application, study, summary, work)]
