"""What the search chose for some stations, and the project that carries it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from emcdesk.model.decision import Harm
from emcdesk.model.measures import Measure, StationKind
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation

StationKey = tuple[StationKind, str]
"""Names a station. A sector and a TV station may have the same id."""


@dataclass
class Choice:
    """The measures of the permitted stations, the refusals, and the facts behind them.

    ``refused`` has the harm that each refused station is left with.
    That is None for one that is refused for its own risk, or by the expert.
    ``remedies_tried`` has the conditions on a refused sector under which it does that harm.
    """

    measures: list[Measure] = field(default_factory=list)
    refused: dict[StationKey, Harm | None] = field(default_factory=dict)
    remedies_tried: dict[StationKey, list[Measure]] = field(default_factory=dict)
    only_together: set[StationKey] = field(default_factory=set)
    harm_as_applied: dict[StationKey, Harm] = field(default_factory=dict)
    own_risks: dict[StationKey, list[Harm]] = field(default_factory=dict)

    def add(self, other: "Choice") -> None:
        """Take in what was chosen for other stations."""
        self.measures += other.measures
        self.refused |= other.refused
        self.remedies_tried |= other.remedies_tried
        self.only_together |= other.only_together
        self.harm_as_applied |= other.harm_as_applied
        self.own_risks |= other.own_risks

    def applied_to(self, project: Project) -> Project:
        """Return a project with these measures, and with the refused stations marked so."""
        changed = with_columns(project, {key: {"status": "refused"} for key in self.refused})
        return changed.revised(measures=[*project.measures, *self.measures] or None)


def with_columns(project: Project, changes: Mapping[StationKey, Mapping[str, object]]) -> Project:
    """Return a project in which some columns of some stations are changed."""
    if not changes:
        return project
    return project.revised(
        tv=[s.revised(**changes["tv", s.id]) if ("tv", s.id) in changes else s for s in project.tv],
        sectors=[
            s.revised(**changes["bs", s.id]) if ("bs", s.id) in changes else s
            for s in project.sectors
        ],
    )


def station_of(project: Project, key: StationKey) -> Sector | TvStation:
    """Return the station that a key names."""
    kind, name = key
    stations = project.tv if kind == "tv" else project.sectors
    return next(station for station in stations if station.id == name)


def stations_with_status(project: Project, status: str) -> list[StationKey]:
    """Return the keys of the stations that have a status: sectors, then TV stations, by id."""
    sectors: list[StationKey] = [("bs", s.id) for s in project.sectors if s.status == status]
    tv: list[StationKey] = [("tv", s.id) for s in project.tv if s.status == status]
    return sorted(sectors + tv)
