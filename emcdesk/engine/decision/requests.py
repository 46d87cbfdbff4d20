"""Turns what a command or a script asks for into the work of deciding and of overriding."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, cast

from emcdesk.engine.decision.choice import stations_with_status
from emcdesk.engine.decision.decide import Decided, decide, reopened
from emcdesk.engine.decision.overrides import Change
from emcdesk.engine.decision.review import decision_is_current
from emcdesk.engine.maps.current import stored_result
from emcdesk.engine.maps.notices import listed
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.base.text import Warn
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.measures import VIEWER_KINDS, Measure, MeasureKind, kind_title
from emcdesk.model.messages import Command, joined, placed
from emcdesk.model.project import Project
from emcdesk.model.values import FieldError, chooser

# The further fields of a condition, and the kinds that take each. "target" names a base station.
_KINDS_BY_FIELD: dict[str, tuple[MeasureKind, ...]] = {
    "azimuths_deg": ("eirp_limit_dbw", "erp_limit_dbw"),
    "loss_db": ("tv_filter_db",),
    "polygon": ("tv_filter_db", "individual_remedies"),
    "end": ("no_protection_claim",),
    "target": ("bs_rx_filter_db",),
}


def decide_as_asked(
    project: Project, path: Path | None, work: Work, warn: Warn, *, reopen: bool, keep: bool
) -> Decided:
    """Decide a project, and warn of what an earlier decision then loses.

    With ``reopen``, the stations that the earlier decision refused are decided too.
    Otherwise ``keep`` leaves a decision that is still current as it is.
    ``path`` is the project's file, beside which its result may lie.
    """
    if keep and not reopen and decision_is_current(project):
        return Decided(project, (path and stored_result(project, path)) or run_study(project, work))
    if reopen:
        project = reopened(project)
    if earlier := project.decision:
        decided = {(station.kind, station.id) for station in earlier.stations}
        refused = decided.intersection(stations_with_status(project, "refused"))
        if refused:
            message = tr(
                "These stations stay refused and are left out of the new decision, unless they "
                "are reopened{how}: {names}.",
                how=Command("--reopen", aside=True),
                names=listed(name for _, name in refused),
            )
            if not stations_with_status(project, "applied"):
                raise InputError(tr("Nothing is applied for.") + " " + message)
            warn(message)
        if names := listed(each.station for each in earlier.overrides):
            warn(tr("The new decision drops the expert's changes to: {names}.", names=names))
    return decide(project, work)


def changes_for(
    project: Project,
    stations: Sequence[str],
    *,
    ruling: Literal["permit", "refuse"] | None,
    added: Mapping[str, Any],
    removed: Sequence[str],
    fields: Mapping[str, Any],
    with_remedies: bool = False,
) -> list[Change]:
    """Return the same change for each of some stations.

    ``added`` gives the value of each new condition by its kind.
    Each of ``fields`` that is not None goes to the new conditions that take it.
    """
    if not stations:
        raise InputError(tr("Name at least one station."))
    values = {_kind(word): value for word, value in added.items()}
    given = {name: value for name, value in fields.items() if value is not None}
    for name in given:
        if not values.keys() & set(_KINDS_BY_FIELD[name]):
            kinds = joined(", ", map(kind_title, _KINDS_BY_FIELD[name]))
            cause = tr("it belongs to a new condition of the kind {kinds}.", kinds=kinds)
            raise InputError(placed("at" if name == "target" else name, cause))
    return [
        Change(
            station=station,
            ruling=ruling,
            with_remedies=with_remedies,
            removed=tuple(map(_kind, removed)),
            added=tuple(_measure(project, station, *each, given) for each in values.items()),
        )
        for station in dict.fromkeys(stations)
    ]


def _kind(word: str) -> MeasureKind:
    try:
        return cast("MeasureKind", chooser(MeasureKind)(word))
    except ValueError as error:
        raise InputError(placed("kind", error)) from None


def _measure(
    project: Project, station: str, kind: MeasureKind, value: Any, given: Mapping[str, Any]
) -> Measure:
    """Return a new condition of a station. A new zone covers every TV service of the baseline."""
    if all(each.id != station for each in project.stations):
        station = re.sub("^(bs|tv):", "", station)  # its kind may stand before an id
    fields = {"kind": kind, "target": station, "value": value}
    fields |= {name: each for name, each in given.items() if kind in _KINDS_BY_FIELD[name]}
    if kind in VIEWER_KINDS and "polygon" in fields:
        services = sorted(project.baseline().services()) or [station]
        fields |= {"target": services[0], "services": services[1:]}
        if kind == "tv_filter_db":
            fields.setdefault("loss_db", project.policy.filter_loss_db)
    try:
        return Measure.build(fields)
    except FieldError as error:
        raise InputError(placed(kind, error)) from None
