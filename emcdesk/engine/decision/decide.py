"""Decides an application, and returns the project that holds the decision."""

from dataclasses import replace
from typing import NamedTuple

from emcdesk.engine.decision.added_coverage import added_coverage
from emcdesk.engine.decision.choice import Choice, stations_with_status, with_columns
from emcdesk.engine.decision.own_risk import (
    own_receiver_filters,
    sectors_own_risks,
    waivers,
)
from emcdesk.engine.decision.review import prepared, review, with_baseline_tv
from emcdesk.engine.decision.sectors import choose_for_sectors
from emcdesk.engine.decision.tv_stations import choose_for_tv_stations
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project.document import inputs_sha256
from emcdesk.files.project.result import Result
from emcdesk.model.decision import Decision
from emcdesk.model.errors import EmcdeskError, InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project


class Decided(NamedTuple):
    """A project that holds a decision, and the result of its run."""

    project: Project
    result: Result

    @property
    def decision(self) -> Decision:
        """The decision that the project holds."""
        assert self.project.decision
        return self.project.decision


def decide(stated: Project, work: Work) -> Decided:
    """Decide the stations whose status is ``applied``, by the project's policy.

    Conditions that an earlier decision gave those stations are dropped, and found anew.
    Measures that the user put on them stay, and count as conditions.
    """
    project = undecided(stated)
    require_application(project)
    study = prepared(project, work)
    choice, decided, result = _choose_and_run(project, study, work)
    decided = decided.revised(
        measures=[*decided.measures, *waivers(decided, choice.own_risks)] or None
    )
    result = restamped(result, decided)
    decision = review(decided, study.with_project(decided.in_force()), result, choice, work)
    if harming := [s.id for s in decision.stations if s.harm and s.decision != "refuse"]:
        # The review shares no shortcut with the search. If they differ, neither may be signed.
        raise EmcdeskError(
            tr("The check of the decision still finds harm by {names}.", names=", ".join(harming))
        )
    return Decided(holding(decided, decision), result)


def require_application(project: Project) -> None:
    """Raise an ``InputError`` unless some station is applied for."""
    if not stations_with_status(project, "applied"):
        raise InputError(
            tr(
                "Nothing is applied for: no sector and no TV station has the status “applied”. "
                "Give that status to the stations of the application."
            )
        )


def undecided(project: Project) -> Project:
    """Return a project without its decision, and without the applied stations' conditions."""
    applied = set(stations_with_status(project, "applied"))
    applied_or_refused = applied | set(stations_with_status(project, "refused"))
    kept = [
        measure
        for measure in project.measures
        if not (owners := {(measure.owner_kind, name) for name in measure.owners}) & applied
        or owners - applied_or_refused
    ]
    return project.revised(measures=kept or None, decision=None)


def reopened(project: Project) -> Project:
    """Return a project in which the stations that its decision refused are applied for again."""
    decided = project.decision.stations if project.decision else []
    refused = set(stations_with_status(project, "refused")) & {(s.kind, s.id) for s in decided}
    columns = {"status": "applied", "refusal_reason": None}
    return with_columns(project, dict.fromkeys(refused, columns))


def choose(project: Project, study: PreparedStudy, work: Work) -> Choice:
    """Return the conditions and refusals that rules D1 to D3 give, and the filters of D4.

    ``study`` is that of the project, or of one with more of its stations.
    """
    study = study.with_project(project.in_force())
    kinds = {kind for kind, _ in stations_with_status(project, "applied")}
    choice = Choice()
    if "tv" in kinds and study.expertise.not_applied.size:
        choice.add(choose_for_tv_stations(study, work))
    if "bs" in kinds:
        if (viewers := with_baseline_tv(study)).project.tv:
            choice.add(choose_for_sectors(viewers, work))
        conditioned = study.with_project(choice.applied_to(project).in_force())
        choice.measures += own_receiver_filters(conditioned)
    return choice


def _choose_and_run(
    project: Project, study: PreparedStudy, work: Work
) -> tuple[Choice, Project, Result]:
    """Choose, run, and find the stations' own risks.

    Where the policy refuses a station for its own risk, the rest are decided again without it.
    """
    at_risk = Choice()
    while True:
        choice = choose(at_risk.applied_to(project), study, work)
        choice.add(at_risk)
        decided = choice.applied_to(project)
        result = run_study(decided, work)
        _, tv_risks = added_coverage(study.with_project(decided.in_force()), result, work)
        sector_risks = sectors_own_risks(decided, result.summary.sectors)
        if project.policy.own_risk == "waive" or not (tv_risks or sector_risks):
            choice.own_risks |= tv_risks | sector_risks
            return choice, decided, result
        risks = tv_risks or sector_risks  # a sector may suffer only from a TV station that now goes
        at_risk.refused |= dict.fromkeys(risks)
        at_risk.own_risks |= risks


def restamped(result: Result, project: Project) -> Result:
    """Return a result as that of a project whose further conditions change no number."""
    changes = {
        "inputs_sha256": inputs_sha256(project),
        "measures": [measure for measure in project.measures if measure.enabled],
    }
    return replace(result, summary=result.summary.model_copy(update=changes))


def holding(project: Project, decision: Decision) -> Project:
    """Return a project that holds a decision, with the reason in each refused station's row."""
    reasons = {
        (station.kind, station.id): {"refusal_reason": str(station.reason)}
        for station in decision.stations
        if station.decision == "refuse"
    }
    return with_columns(project, reasons).revised(decision=decision)
