"""Finds the conditions of a project's permit, and makes the new project that carries them."""

from dataclasses import replace

from emcdesk.engine.maps.notices import listed
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.mitigation.blocks import retunings, widths_mhz
from emcdesk.engine.mitigation.choices import SCOPE_RANGES, Scope
from emcdesk.engine.mitigation.search import Answer, Search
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
from emcdesk.terrain.geometry.geodesy import Places


def mitigate(stated: Project, scope: Scope, work: Work) -> tuple[Mitigation, Project, Result]:
    """Search for the conditions. Return the findings, the project with them, and its result.

    Blocked sectors stay in the new project unchanged. The conditions hold once they are removed.
    """
    project = stated.in_force()
    changeable = _changeable_sectors(project, scope)
    points: dict[int, Places] = {}
    unmendable: list[str] = []
    while True:
        search = Search(project, changeable, scope, work)
        answer = search.solve(changeable, points)
        if not (others := _blocked_outside_application(changeable, answer)):
            break
        unmendable += others
        changeable = [sector for sector in changeable if sector.id not in others]
    blocking = sorted(answer.blocking, key=lambda p: (not p.shared_channel, -p.shortfall_db))
    blocked = list(dict.fromkeys(pair.sector for pair in blocking))

    conditioned = stated.revised(measures=[*stated.measures, *answer.measures])
    if blocked or answer.result is None:
        result = run_study(conditioned, work)
    else:
        result = _restated(answer.result, conditioned)
    after = {sector.id: sector for sector in conditioned.with_measures_applied().sectors}
    passing = [sector for sector in changeable if sector.id not in blocked]
    baseline = search.baseline()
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
            _alternatives(search, after[name], passing, dict(points))
            for name in blocked[: scope.alternatives]
        ],
        existing_failures=_existing_failures(baseline.summary) if baseline else [],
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


def _restated(result: Result, project: Project) -> Result:
    """Return the search's last result as a run of ``project`` would give it.

    The search ran the same stations in another order, with the earlier measures built in.
    """
    assert result.is_current(project)
    findings = {finding.id: finding for finding in result.summary.sectors}
    changes = {
        "sectors": [findings[sector.id] for sector in project.sectors],
        "measures": [measure for measure in project.measures if measure.enabled],
    }
    return replace(result, summary=result.summary.model_copy(update=changes))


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
    return any(finding.no_data_km2 for finding in summary.tv) or any(
        s.ue.no_data_km2 or "incomplete" in (s.bs.verdict, s.ue.verdict) for s in summary.sectors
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
    search: Search, sector: Sector, passing: list[Sector], points: dict[int, Places]
) -> Alternatives:
    """Return the widest other blocks on which a blocked sector passes.

    Each block is searched in full, together with the passing sectors.
    """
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
            answer = search.under(heading).solve([moved, *passing], points, all_or_none=True)
            if not answer.blocking:
                block = FrequencyBlock(
                    tx_mhz=moved.tx_mhz,
                    rx_mhz=moved.rx_mhz,
                    bandwidth_mhz=width_mhz,
                    conditions=answer.measures,
                )
                blocks.append(block)
        if blocks:
            break
    return Alternatives(sector=sector.id, blocks=blocks)


def _existing_failures(summary: Summary) -> list[ExistingFailure]:
    """Return the victims that fail in the run without the changeable sectors."""
    failures = [
        ExistingFailure(
            victim="tv",
            id=finding.id,
            reception=finding.reception,
            failing_km2=finding.failing_km2,
            margin_db=finding.worst.margin_db if finding.worst else None,
        )
        for finding in summary.tv
        if finding.verdict == "incompatible"
    ]
    for sector in summary.sectors:
        if sector.bs.verdict == "incompatible":
            failures.append(
                ExistingFailure(victim="bs", id=sector.id, margin_db=sector.bs.margin_db)
            )
        if sector.ue.verdict == "incompatible" and sector.ue.worst:
            margin_db = sector.ue.worst.margin_db
            failing_km2 = sector.ue.failing_km2
            failures.append(
                ExistingFailure(
                    victim="ue", id=sector.id, margin_db=margin_db, failing_km2=failing_km2
                )
            )
    return failures
