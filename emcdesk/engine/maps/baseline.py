"""Finds the verdict that a study would have without the stations applied for."""

from collections.abc import Sequence

from emcdesk.engine.maps.batches import mast_batches
from emcdesk.engine.maps.cluster import tile_mapper
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.terminal_maps import map_terminals
from emcdesk.engine.maps.tv_run import blank_tv_maps, check_tv, is_checked_without
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers
from emcdesk.gkrch.mast_points import applied_masts
from emcdesk.model.language import tr
from emcdesk.model.outcome import SectorFinding, TvFinding, Verdict, worst_verdict


def verdict_without_application(
    study: PreparedStudy,
    maps: Sequence[Layers],
    tv: Sequence[TvFinding],
    sectors: Sequence[SectorFinding],
    work: Work,
) -> Verdict:
    """Return the verdict without the applied stations, given the run that has them.

    The run's maps already hold the status without the applied sectors.
    Only an applied TV station calls for more work: it changes section 8, and its own SFN.
    """
    project = study.project
    changed = {station.service for station in project.tv if station.status == "applied"}
    unchanged = [pair for pair in zip(tv, maps, strict=True) if pair[0].id not in changed]
    verdicts = [finding.verdict_without for finding, _ in unchanged]
    is_checked = any(is_checked_without(finding, layers) for finding, layers in unchanged)
    if changed:
        work = work.under(tr("Without the application"))
        baseline = study.with_project(project.baseline())
        _, sectors = map_terminals(baseline.expertise, baseline.plan.grid, work)
        for finding in _check_services(study, changed, work):
            is_checked = is_checked or bool(finding.control_points)
            if finding.control_points or finding.no_data_km2:
                verdicts.append(finding.verdict)
    applied = {sector.id for sector in project.sectors if sector.status == "applied"}
    verdicts += [finding.verdict for finding in sectors if finding.id not in applied]
    return worst_verdict(verdicts if is_checked else [*verdicts, "incomplete"])


def _check_services(study: PreparedStudy, service_ids: set[str], work: Work) -> list[TvFinding]:
    """Run section 7 for what remains of some services without the application.

    The points round the applied masts stay, as they do for the other services.
    """
    baseline = study.project.baseline()
    remaining = [station for station in baseline.tv if station.service in service_ids]
    if not remaining:
        return []
    part = study.with_project(baseline.revised(tv=remaining))
    masts = mast_batches(part, applied_masts(study.project.sectors))
    with tile_mapper(part, work) as map_tiles:
        findings, _ = check_tv(part, blank_tv_maps(part.plan), masts, map_tiles, work)
    return findings
