"""Checks a project that carries conditions and refusals from the start, and writes the decision."""

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emcdesk import __version__
from emcdesk.engine.decision.added_coverage import added_coverage
from emcdesk.engine.decision.candidates import radiated_dbw
from emcdesk.engine.decision.choice import Choice, StationKey, station_of, stations_with_status
from emcdesk.engine.decision.conditions import ConditionList
from emcdesk.engine.decision.harm import Variant
from emcdesk.engine.decision.notices import about_decision
from emcdesk.engine.decision.receivers_survey import (
    describe_receivers_harm,
    harm_by_tv_station,
    survey_receivers,
)
from emcdesk.engine.decision.survey import survey_harm
from emcdesk.engine.decision.viewers_harm import describe_harm, harm_by_sector
from emcdesk.engine.decision.zone_figures import describe_zones
from emcdesk.engine.maps.plan import make_plan
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.surroundings import sectors_with_unchecked_surroundings
from emcdesk.engine.maps.terminal_maps import map_terminals
from emcdesk.engine.work import Work
from emcdesk.files.project.document import inputs_sha256
from emcdesk.files.project.result import Result
from emcdesk.gkrch.zones import AZIMUTHS_DEG
from emcdesk.model.conditions import ExistingFailure
from emcdesk.model.decision import (
    Decision,
    Gap,
    Harm,
    Override,
    Ruling,
    StationDecision,
    StationRuling,
)
from emcdesk.model.language import LANGUAGES, tr
from emcdesk.model.messages import parts_of
from emcdesk.model.outcome import Summary
from emcdesk.model.project import Project
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS, Sector, TvStation
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI


class HarmCheck(NamedTuple):
    """What a check of every point found for the applied stations, as the project has them."""

    harm: dict[StationKey, Harm]  # by the station that is the strongest source of it
    lacking_terrain: set[StationKey]
    relying_on_l_min: frozenset[str]
    existing_failures: list[ExistingFailure]


def prepared(project: Project, work: Work) -> PreparedStudy:
    """Return the study of the stations of a project that count."""
    in_force = project.in_force()
    return PreparedStudy(in_force, make_plan(in_force, work), work)


def with_baseline_tv(study: PreparedStudy) -> PreparedStudy:
    """Return a study without its applied TV stations, whose viewers are no victims yet."""
    tv = [station for station in study.project.tv if station.status != "applied"]
    if len(tv) == len(study.project.tv):
        return study
    return study.with_project(study.project.revised(tv=tv))


def decision_is_current(project: Project) -> bool:
    """Return whether a project holds a decision that this version made for it as it is now."""
    decision = project.decision
    return (
        decision is not None
        and decision.program_version == __version__
        and decision.policy.model_dump() == project.policy.model_dump()
        and decision.inputs_sha256 == inputs_sha256(project)
        and decision.refused_sha256 in (None, _refused_sha256(project, decision.stations))
    )


def _refused_sha256(project: Project, stations: Sequence[StationDecision]) -> str:
    """Return a hash of the technical data of the stations that a decision refuses."""
    refused = {(each.kind, each.id) for each in stations if each.decision == "refuse"}
    rows = [
        station_of(project, key).model_dump_json(exclude={*ADMINISTRATIVE_COLUMNS})
        for key in stations_with_status(project, "refused")
        if key in refused
    ]
    return hashlib.sha256("".join(rows).encode()).hexdigest()


def check_harm(project: Project, study: PreparedStudy, work: Work) -> HarmCheck:
    """Return the harm that the applied stations do under the project's measures, by rule D1."""
    stage = tr("Checking the decision")
    applied = stations_with_status(project, "applied")
    sectors = Variant(frozenset(name for kind, name in applied if kind == "bs"))
    tv = Variant(frozenset(name for kind, name in applied if kind == "tv"))
    harm: dict[StationKey, Harm] = {}
    lacking: set[StationKey] = set()
    relying: frozenset[str] = frozenset()
    failures: list[ExistingFailure] = []
    if (viewers := with_baseline_tv(study)).project.tv and viewers.project.sectors:
        survey = survey_harm(viewers, [sectors], work, stage, within_l_min=True)
        if sectors in survey.harm:
            parts = harm_by_sector(viewers, survey.harm[sectors])
            harm |= {("bs", name): describe_harm(viewers, part) for name, part in parts.items()}
        lacking |= {("bs", name) for name in survey.lacking_terrain}
        relying = survey.relying_on_l_min
        failures += survey.existing_failures
    if tv.stations and study.expertise.not_applied.size:
        found = survey_receivers(study, project.baseline(), [tv], work, stage)
        for name, own in harm_by_tv_station(study, found.harm.get(tv, {})).items():
            harm["tv", name] = describe_receivers_harm(study, own)
        lacking |= {("tv", name) for name in found.lacking_terrain}
    return HarmCheck(
        harm=harm, lacking_terrain=lacking, relying_on_l_min=relying, existing_failures=failures
    )


def review(
    project: Project,
    study: PreparedStudy,
    result: Result,
    choice: Choice,
    work: Work,
    overrides: Sequence[Override] = (),
) -> Decision:
    """Return the decision that a project's measures and refusals amount to.

    ``study`` and ``result`` are those of the project.
    ``choice`` names the stations that this decision refuses, and has the facts that led to it.
    """
    check = check_harm(project, study, work)
    zones = describe_zones(project, study, work)
    conditions = ConditionList(project, zones, check.relying_on_l_min)
    gaps = _gaps(study, result.summary, check, work)
    stations = [
        _station_decision(project, study.project, key, choice, check, conditions, gaps, overrides)
        for key in sorted({*stations_with_status(project, "applied"), *choice.refused})
    ]
    warnings = [*about_decision(project, stations, zones), *result.summary.warnings]
    return Decision(
        decision=_ruling([station.decision for station in stations]),
        stations=stations,
        filter_zones=zones,
        added_coverage=added_coverage(study, result, work)[0],
        existing_failures=[
            *sorted(check.existing_failures, key=lambda failure: failure.id),
            *failing_sectors(project, study, result.summary, work),
        ],
        verdict=result.summary.verdict,
        policy=project.policy,
        overrides=list(overrides),
        warning_parts=[{x: list(parts_of(text, x)) for x in LANGUAGES} for text in warnings],
        inputs_sha256=inputs_sha256(project),
        refused_sha256=_refused_sha256(project, stations),
        program_version=__version__,
    )


def failing_sectors(
    project: Project, study: PreparedStudy, summary: Summary, work: Work
) -> list[ExistingFailure]:
    """Return the base stations and terminals that fail in the baseline."""
    baseline = project.baseline()
    findings = summary.sectors
    if not (baseline.tv and baseline.sectors):
        return []
    if any(station.status == "applied" for station in project.tv):
        _, findings = map_terminals(study.with_project(baseline).expertise, study.plan.grid, work)
    names = {sector.id for sector in baseline.sectors}
    failures = []
    for finding in sorted((f for f in findings if f.id in names), key=lambda f: f.id):
        if finding.bs.verdict == "incompatible":
            margin_db = finding.bs.margin_db
            failures.append(ExistingFailure(victim="bs", id=finding.id, margin_db=margin_db))
        if finding.ue.verdict == "incompatible" and finding.ue.worst:
            failures.append(
                ExistingFailure(
                    victim="ue",
                    id=finding.id,
                    margin_db=finding.ue.worst.margin_db,
                    failing_km2=finding.ue.failing_km2,
                )
            )
    return failures


def _gaps(
    study: PreparedStudy, summary: Summary, check: HarmCheck, work: Work
) -> dict[StationKey, list[Gap]]:
    """Return the evidence that is missing for each applied station (rule D6)."""
    lacking = set(check.lacking_terrain)
    for sector in summary.sectors:
        if sector.ue.no_data_km2 or "incomplete" in (sector.bs.verdict, sector.ue.verdict):
            lacking.add(("bs", sector.id))
    unknown_services = {finding.id for finding in summary.tv if finding.no_data_km2}
    lacking |= {("tv", s.id) for s in study.project.tv if s.service in unknown_services}
    gaps: dict[StationKey, list[Gap]] = {key: ["terrain"] for key in lacking}
    if (viewers := with_baseline_tv(study)).project.tv:
        for name in sectors_with_unchecked_surroundings(viewers, work):
            gaps.setdefault(("bs", name), []).append("area")
        protected = viewers.project.services()
        if not any(finding.control_points for finding in summary.tv if finding.id in protected):
            for key in stations_with_status(study.project, "applied"):
                if key[0] == "bs":
                    gaps.setdefault(key, ["no_control_point"])
    return gaps


def _station_decision(
    project: Project,
    in_force: Project,
    key: StationKey,
    choice: Choice,
    check: HarmCheck,
    condition_list: ConditionList,
    gaps: dict[StationKey, list[Gap]],
    overrides: Sequence[Override],
) -> StationDecision:
    kind, name = key
    as_applied = station_of(project, key)
    own_overrides = [each for each in overrides if (each.kind, each.station) == key]
    rulings = [each.ruling for each in own_overrides if each.ruling]
    is_refused = key in choice.refused
    conditions = [] if is_refused else condition_list.of(key)
    own_gaps = [] if is_refused else gaps.get(key, [])
    ruling: StationRuling = "conditions" if conditions else "permit"
    if is_refused:
        ruling = "refuse"
    elif own_gaps and rulings[-1:] != ["permit"]:
        ruling = "incomplete"
    permitted = station_of(in_force, key) if ruling in ("permit", "conditions") else None
    harm = choice.refused[key] if is_refused else check.harm.get(key)
    own_risks = choice.own_risks.get(key, [])
    shortfalls_db = [harm.shortfall_db] if harm else [risk.shortfall_db for risk in own_risks]
    return StationDecision(
        id=name,
        kind=kind,
        site=(as_applied.site if isinstance(as_applied, Sector) else as_applied.name) or name,
        decision=ruling,
        shortfall_db=max(shortfalls_db, default=None),
        conditions=conditions,
        applied_power_w=as_applied.power_w,
        permitted_power_w=round(permitted.power_w, 9) if permitted else None,
        permitted_eirp_dbw=_peak_eirp_dbw(permitted) if permitted else None,
        harm_as_applied=choice.harm_as_applied.get(key),
        harm=harm,
        remedies_tried=choice.remedies_tried.get(key, []) if is_refused else [],
        only_together=key in choice.only_together,
        own_risks=own_risks,
        gaps=own_gaps,
        overridden=bool(own_overrides),
    )


def _peak_eirp_dbw(station: Sector | TvStation) -> float:
    """Return the greatest EIRP of a station in any direction."""
    if isinstance(station, TvStation):
        return float(radiated_dbw(station, AZIMUTHS_DEG).max()) + DIPOLE_GAIN_DBI
    return float(radiated_dbw(station, np.append(AZIMUTHS_DEG, station.azimuth_deg)).max())


def _ruling(rulings: Sequence[StationRuling]) -> Ruling:
    """Return the decision on a whole application from those on its stations."""
    if "incomplete" in rulings:
        return "incomplete"
    if "refuse" in rulings:
        return "refuse" if set(rulings) == {"refuse"} else "partial"
    return "conditions" if "conditions" in rulings else "permit"
