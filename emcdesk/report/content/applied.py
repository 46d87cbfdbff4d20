"""Finds what a report is about: the application's stations, its decision and its own measures."""

from dataclasses import dataclass

from emcdesk.engine.decision.choice import stations_with_status
from emcdesk.engine.decision.conditions import measures_of
from emcdesk.engine.decision.decide import reopened
from emcdesk.engine.decision.review import decision_is_current
from emcdesk.model.decision import Decision, Harm
from emcdesk.model.measures import VIEWER_KINDS, Measure
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation


@dataclass(frozen=True)
class ReportedApplication:
    """A project's application. Its stations include those that its decision has refused."""

    sectors: list[Sector]
    tv: list[TvStation]
    decision: Decision | None  # None unless the project holds a current one
    is_stale: bool  # the project holds a decision that is not current
    conditions: list[Measure]  # the measures that the report gives as conditions
    assumptions: list[Measure]  # measures at the viewers that are nobody's duty
    of_others: list[Measure]  # the measures of all other stations

    @property
    def stations(self) -> list[Sector | TvStation]:
        """The sectors, followed by the TV stations. A study with no application has none."""
        return [*self.sectors, *self.tv]

    @property
    def sector_ids(self) -> set[str]:
        """The ids of the application's sectors."""
        return {sector.id for sector in self.sectors}

    @property
    def harm_left(self) -> list[Harm]:
        """The harm that no condition removes, for each station that has any."""
        rulings = self.decision.stations if self.decision else []
        return [ruling.harm for ruling in rulings if ruling.harm]

    @property
    def harmed_sector_ids(self) -> set[str]:
        """The ids of the other holders' sectors that suffer that harm."""
        victims = (victim for harm in self.harm_left for victim in harm.victims)
        return {victim.id for victim in victims if victim.kind != "tv"}


def application_of(project: Project) -> ReportedApplication:
    """Return a project's application, with the measures that are switched on sorted by holder.

    Where nothing is applied for, every measure counts as a condition of the study.
    """
    as_applied = reopened(project)
    keys = stations_with_status(as_applied, "applied")
    decision = project.decision if decision_is_current(project) else None
    enabled = [measure for measure in project.measures if measure.enabled]
    duties = {id(measure) for key in keys for measure in measures_of(project, key)}
    conditions = []
    assumptions = []
    of_others = []
    for measure in enabled:
        if id(measure) in duties or not keys:
            conditions.append(measure)
        elif measure.owners or measure.kind not in VIEWER_KINDS:
            of_others.append(measure)
        elif decision:
            assumptions.append(measure)
        else:
            conditions.append(measure)
    return ReportedApplication(
        sectors=[sector for sector in project.sectors if ("bs", sector.id) in keys],
        tv=[station for station in project.tv if ("tv", station.id) in keys],
        decision=decision,
        is_stale=project.decision is not None and decision is None,
        conditions=conditions,
        assumptions=assumptions,
        of_others=of_others,
    )
