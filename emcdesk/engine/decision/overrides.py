"""Lets the expert change a station's decision or conditions. The change is checked and recorded."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from emcdesk.engine.decision.added_coverage import added_coverage
from emcdesk.engine.decision.added_zones import zones_for_admitted
from emcdesk.engine.decision.choice import Choice, StationKey, with_columns
from emcdesk.engine.decision.conditions import KINDS_AT_VICTIMS, measures_of
from emcdesk.engine.decision.decide import Decided, holding, restamped
from emcdesk.engine.decision.own_risk import sectors_own_risks, waivers
from emcdesk.engine.decision.review import decision_is_current, prepared, review
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.model.decision import Decision, Override
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.measures import VIEWER_KINDS, Measure, MeasureKind, StationKind, kind_title
from emcdesk.model.messages import Command, placed
from emcdesk.model.project import Project


@dataclass(frozen=True)
class Change:
    """What the expert changes for one station.

    ``ruling`` permits or refuses the station; None leaves that as it is.
    ``removed`` are the kinds of condition to take away from it.
    Each of ``added`` takes the place of the station's condition of the same kind and target.
    A TV filter without a polygon gives its value to the station's present filter zones.
    ``kind`` is needed if a sector and a TV station have the id, unless it is written "tv:ID".
    ``with_remedies`` gives a refused sector that is permitted every remedy that the policy allows.
    """

    station: str
    ruling: Literal["permit", "refuse"] | None = None
    removed: tuple[MeasureKind, ...] = ()
    added: tuple[Measure, ...] = ()
    kind: StationKind | None = None
    with_remedies: bool = False


def override(
    project: Project, changes: Sequence[Change], reason: str, author: str | None, work: Work
) -> Decided:
    """Make some changes to a project's decision, check every point again, and record them.

    A change that brings harm is made all the same. The decision then states that harm.
    """
    before = require_decision(project)
    if not reason.strip():
        raise InputError(tr("An override needs a reason."))
    choice = _choice_behind(before)
    records = []
    needing_zones = []
    for change in changes:
        key = _key_of(before, change)
        if change.with_remedies:
            change = _with_tried_remedies(change, key, choice)
            needing_zones.append(key[1])
        project, added, removed = _changed(project, key, change, choice)
        ruling_before = before.station(key[1], key[0]).decision
        records.append(
            Override(
                station=key[1],
                kind=key[0],
                reason=reason.strip(),
                author=author or None,
                date=datetime.date.today(),
                ruling=change.ruling,
                decision_before=ruling_before,
                decision_after=ruling_before,
                added=added,
                removed=removed,
            )
        )
    if zones := zones_for_admitted(project, needing_zones, work):
        project = project.revised(measures=[*project.measures, *zones])
    study = prepared(project, work)
    result = run_study(project, work)
    risks = (
        sectors_own_risks(project, result.summary.sectors) | added_coverage(study, result, work)[1]
    )
    choice.own_risks = {k: v for k, v in choice.own_risks.items() if k in choice.refused} | risks
    admitted = {(r.kind, r.station) for r in records if r.decision_before == "refuse"}
    new_waivers = waivers(project, {key: risks[key] for key in admitted & risks.keys()})
    project = project.revised(measures=[*project.measures, *new_waivers] or None)
    result = restamped(result, project)
    decision = review(project, study, result, choice, work, [*before.overrides, *records])
    return Decided(holding(project, _completed(decision, before, records)), result)


def require_decision(project: Project) -> Decision:
    """Return the decision that a project holds. Raise an ``InputError`` if it is none or stale."""
    command = Command("emcdesk decide")
    if project.decision is None:
        raise InputError(tr("The project holds no decision yet. Use {command}.", command=command))
    if not decision_is_current(project):
        raise InputError(
            tr(
                "The project has changed since it was decided, or another version decided it. "
                "Use {command} again.",
                command=command,
            )
        )
    return project.decision


def _choice_behind(decision: Decision) -> Choice:
    """Return the facts that the search found, as a decision has kept them."""
    choice = Choice()
    for station in decision.stations:
        key = station.kind, station.id
        if station.decision == "refuse":
            choice.refused[key] = station.harm
            choice.remedies_tried[key] = station.remedies_tried
        if station.only_together:
            choice.only_together.add(key)
        if station.harm_as_applied:
            choice.harm_as_applied[key] = station.harm_as_applied
        choice.own_risks[key] = station.own_risks
    return choice


def _key_of(decision: Decision, change: Change) -> StationKey:
    """Return the one station of an application that a change names."""
    name = change.station
    keys = [(s.kind, s.id) for s in decision.stations if change.kind in (None, s.kind)]
    named = [key for key in keys if key[1] == name] or [k for k in keys if ":".join(k) == name]
    if len(named) > 1:
        cause = tr("a sector and a TV station have this id. Write bs:{id} or tv:{id}.", id=name)
        raise InputError(placed(name, cause))
    if named:
        return named[0]
    names = [station.id for station in decision.stations]
    cause = tr("there is no such station in the application.") + suggestion(name, names)
    raise InputError(placed(name, cause))


def _with_tried_remedies(change: Change, key: StationKey, choice: Choice) -> Change:
    """Add to a permit the conditions that the search tried. The expert's own take their place."""
    if change.ruling != "permit" or key[0] != "bs" or not choice.refused.get(key):
        cause = tr("remedies go only with permitting a sector that is refused for its harm.")
        raise InputError(placed(key[1], cause))
    given = {measure.kind for measure in change.added}
    tried = [measure for measure in choice.remedies_tried[key] if measure.kind not in given]
    return replace(change, added=(*tried, *change.added))


def _changed(
    project: Project, key: StationKey, change: Change, choice: Choice
) -> tuple[Project, list[Measure], list[Measure]]:
    """Return a project with one change made, and the measures that were added and removed."""
    if not (change.ruling or change.added or change.removed):
        raise InputError(placed(key[1], tr("the override changes nothing.")))
    if change.ruling == "refuse":
        choice.refused.setdefault(key, None)
        project = with_columns(project, {key: {"status": "refused"}})
    elif change.ruling == "permit":
        choice.refused.pop(key, None)
        choice.only_together.discard(key)
        project = with_columns(project, {key: {"status": "applied", "refusal_reason": None}})
    if key in choice.refused and (change.added or change.removed):
        raise InputError(placed(key[1], tr("a refused station has no conditions. Permit it too.")))

    present = measures_of(project, key)
    for kind in change.removed:
        if all(measure.kind != kind for measure in present):
            cause = tr("it has no condition {kind}.", kind=kind_title(kind))
            raise InputError(placed(key[1], cause))
    removed = [measure for measure in present if measure.kind in change.removed]
    added = []
    for measure in change.added:
        replaced, new = _replacing(key, measure, present)
        removed += [each for each in replaced if each not in removed]
        added += new
    kept = [rest for m in project.measures if (rest := _left_of(m, key, removed, added))]
    return project.revised(measures=[*kept, *added] or None), added, removed


def _replacing(
    key: StationKey, measure: Measure, present: Sequence[Measure]
) -> tuple[list[Measure], list[Measure]]:
    """Return the conditions that a new one replaces, and it as a duty of the station."""
    alike = [each for each in present if each.kind == measure.kind]
    if measure.target == ":".join(key):
        measure = measure.revised(target=key[1])
    _require_suitable(key, measure)
    if measure.kind in VIEWER_KINDS and not measure.polygon:
        if not (with_polygons := [each for each in alike if each.polygon]):
            raise InputError(placed(key[1], tr("it has no filter zone to change. Give a polygon.")))
        changes = {"value": measure.value} | (
            {"loss_db": measure.loss_db} if measure.loss_db else {}
        )
        return with_polygons, [each.revised(**changes) for each in with_polygons]
    replaced = [
        each
        for each in alike
        if not each.polygon and (each.target, each.end) == (measure.target, measure.end)
    ]
    return replaced, [measure.revised(owners=[key[1]], owner_kind=key[0])]


def _require_suitable(key: StationKey, measure: Measure) -> None:
    """Raise an ``InputError`` unless a measure is on a station's own equipment or at its victims.

    A condition on another station would change the baseline, and so hide harm.
    """
    kind, name = key
    target_kind = measure.revised(owner_kind=kind).target_kind({name})
    if measure.kind not in KINDS_AT_VICTIMS[kind] and (target_kind, measure.target) != key:
        title = kind_title(measure.kind)
        cause = tr("{kind} on {id} cannot be its condition.", kind=title, id=measure.target)
        raise InputError(placed(name, cause))


def _left_of(
    measure: Measure, key: StationKey, removed: Sequence[Measure], added: Sequence[Measure]
) -> Measure | None:
    """Return what remains of a measure. One that other stations share stays their duty."""
    if measure not in removed:
        return measure
    is_revised = measure.polygon and any(each.polygon == measure.polygon for each in added)
    others = [name for name in measure.owners if name != key[1]]
    return measure.revised(owners=others) if others and not is_revised else None


def _completed(decision: Decision, before: Decision, records: Sequence[Override]) -> Decision:
    """Give the new overrides their outcome, and keep the alternatives that were found before."""
    finished = [
        record.model_copy(
            update={"decision_after": decision.station(record.station, record.kind).decision}
        )
        for record in records
    ]
    stations = [
        station.model_copy(
            update={"alternatives": before.station(station.id, station.kind).alternatives}
        )
        if station.decision == "refuse"
        else station
        for station in decision.stations
    ]
    changes = {
        "overrides": [*before.overrides, *finished],
        "stations": stations,
        "alternatives_complete": before.alternatives_complete,
    }
    return decision.model_copy(update=changes)
