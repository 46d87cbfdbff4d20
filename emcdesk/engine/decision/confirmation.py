"""Checks at every point that the decision which a project holds harms nobody."""

from pydantic import computed_field

from emcdesk.engine.decision.choice import stations_with_status
from emcdesk.engine.decision.review import check_harm, decision_is_current, prepared
from emcdesk.engine.maps.notices import listed
from emcdesk.engine.work import Work
from emcdesk.model.decision import Harm, Ruling
from emcdesk.model.language import tr
from emcdesk.model.measures import StationKind
from emcdesk.model.messages import Command
from emcdesk.model.outcome import Finding
from emcdesk.model.project import Project


class StationHarm(Harm):
    """The harm that one applied station does under its conditions."""

    station: str
    kind: StationKind


class Confirmation(Finding):
    """What a new check found for a decision. The field names are the keys of its JSON."""

    decision: Ruling
    current: bool  # whether the project is still the one that was decided
    harm: list[StationHarm]
    unchecked: list[str]  # the stations for which evidence is missing (rule D6)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def confirmed(self) -> bool:
        """Whether the decision is that of this project, and is shown to harm nobody."""
        return self.current and not (self.harm or self.unchecked)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        """The outcome in one sentence."""
        if self.harm:
            return tr(
                "The decision is not confirmed, since these stations do harm: {names}.",
                names=listed(harm.station for harm in self.harm),
            )
        if self.unchecked:
            return tr(
                "The decision is not confirmed, since these stations could not be checked "
                "everywhere: {names}.",
                names=listed(self.unchecked),
            )
        if not self.current:
            return tr("No harm was found, but the decision is out of date, so it is not confirmed.")
        if self.decision == "refuse":
            return tr("The decision is confirmed: every station is refused, so nobody is harmed.")
        return tr("The decision is confirmed: under its conditions nobody is harmed.")


def confirm(project: Project, work: Work) -> Confirmation:
    """Check the applied stations of a decided project, as the project has them, by rule D1."""
    decision = project.decision
    assert decision
    applied = stations_with_status(project, "applied")
    harm: list[StationHarm] = []
    unchecked = {(s.kind, s.id) for s in decision.stations if s.gaps} & set(applied)
    if applied:
        check = check_harm(project, prepared(project, work), work)
        unchecked |= check.lacking_terrain
        for (kind, name), found in sorted(check.harm.items()):
            harm.append(StationHarm(station=name, kind=kind, **dict(found)))
    return Confirmation(
        decision=decision.decision,
        current=decision_is_current(project),
        harm=harm,
        unchecked=sorted(name for _, name in unchecked),
    )


def stale_warning(project: Project) -> str | None:
    """Return a warning if a project holds a decision that is out of date."""
    if project.decision is None or decision_is_current(project):
        return None
    return tr(
        "The decision is out of date: the project has changed since, or another version made it. "
        "Decide again{how}.",
        how=Command("emcdesk decide --reopen", aside=True),
    )
