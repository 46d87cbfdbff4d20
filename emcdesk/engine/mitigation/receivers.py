"""Section 9.2: the least that lets one sector receive beside the TV stations."""

import math
from bisect import bisect_left
from dataclasses import replace

import numpy as np

from emcdesk.engine.maps.pairs import pair_of
from emcdesk.engine.maps.terminal_maps import map_terminals
from emcdesk.engine.mitigation.choices import DEEPEST_TILT_DEG, FILTERS, Choice, PowerVariable
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.into_mobile import MobileMargins
from emcdesk.gkrch.zones import Zone
from emcdesk.model.conditions import BlockingPair
from emcdesk.model.measures import MeasureKind
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import WorstPoint
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector
from emcdesk.terrain.geometry.geodesy import places_at
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.profiles.tracer import Tracer


class Receivers:
    """Each method gives None where nothing in the scope is enough."""

    def __init__(self, project: Project, tracer: Tracer, grid: Grid, work: Work) -> None:
        self._project, self._tracer, self._grid = project, tracer, grid
        self._work = replace(work, progress=lambda *_: None)
        self._worst: dict[Sector, WorstPoint | None] = {}

    def for_base_station(self, sector: Sector, choice: Choice) -> Choice | None:
        """A filter; and more downtilt only where the strongest filter is not enough."""
        for tilt_deg in (None, *range(math.floor(sector.tilt_deg) + 1, DEEPEST_TILT_DEG + 1)):
            for filter_db in (None, *FILTERS["bs_rx_filter_db"]):
                tried = choice.with_all(
                    [("tilt_deg", sector.id, tilt_deg), ("bs_rx_filter_db", sector.id, filter_db)]
                )
                if not self._alone(tried.on_sector(sector)).base_station(0).margin_db[0] <= 0.0:
                    return tried
        return None

    def terminal_cut(self, sector: Sector, choice: Choice, at_least: int = 0) -> int | None:
        """The cut that draws the zone back from where the strongest filter fails."""
        knob = PowerVariable(sector, MobileEnd.UE)

        def passes(cut: int) -> bool:
            return self._terminals_pass(
                _with_strongest_filters(sector, choice.having(*knob.limit(cut)))
            )

        cuts = range(at_least, knob.deepest_cut(choice.scope) + 1)
        if cuts and passes(cuts[0]):
            return cuts[0]
        return cuts[bisect_left(cuts, True, key=passes)] if cuts and passes(cuts[-1]) else None

    def for_terminals(self, sector: Sector, choice: Choice) -> Choice | None:
        """The weakest filter that will do at the chosen power."""
        filters_db = (None, *FILTERS["ue_rx_filter_db"])
        tries = (choice.having("ue_rx_filter_db", sector.id, value) for value in filters_db)
        return next((one for one in tries if self._terminals_pass(one.on_sector(sector))), None)

    def blocking(self, sector: Sector, choice: Choice) -> list[BlockingPair]:
        """Why nothing is enough, at either end of the link."""
        found = []
        if self.for_base_station(sector, choice) is None:
            expertise = self._alone(_with_strongest_filters(sector, choice))
            found += _blocking(expertise, MobileEnd.BS, expertise.base_station(0))
        if self.terminal_cut(sector, choice) is None:
            found += self.blocking_terminals(sector, choice)
        return found

    def blocking_terminals(self, sector: Sector, choice: Choice) -> list[BlockingPair]:
        filtered = _with_strongest_filters(sector, choice)
        expertise, worst = self._alone(filtered), self._worst_of(filtered)
        assert worst is not None
        fields = expertise.terminal_fields(places_at(worst.lat, worst.lon))
        return _blocking(expertise, MobileEnd.UE, expertise.terminals(0, fields))

    def _alone(self, sector: Sector) -> Expertise:
        return Expertise(self._project.revised(sectors=[sector]), self._tracer, [Zone.of(sector)])

    def _worst_of(self, sector: Sector) -> WorstPoint | None:
        if sector not in self._worst:
            _, (finding,) = map_terminals(self._alone(sector), self._grid, self._work)
            self._worst[sector] = finding.ue.worst
        return self._worst[sector]

    def _terminals_pass(self, sector: Sector) -> bool:
        return (worst := self._worst_of(sector)) is None or worst.margin_db > 0.0


def _with_strongest_filters(sector: Sector, choice: Choice) -> Sector:
    kinds: list[MeasureKind] = ["bs_rx_filter_db", "ue_rx_filter_db"]
    return choice.with_all((kind, sector.id, FILTERS[kind][-1]) for kind in kinds).on_sector(sector)


def _blocking(expertise: Expertise, kind: MobileEnd, found: MobileMargins) -> list[BlockingPair]:
    """The TV stations that alone exceed the limit, or else the strongest."""
    excess_db = found.terms_dbuvm[:, 0] - found.limit_dbuvm[0]
    if not (excess_db >= 0.0).any():
        excess_db[excess_db.argmax()] = abs(found.margin_db[0])
    return [
        BlockingPair(
            **dict(pair_of("into_mobile", expertise.stations[n], expertise.sectors[0], kind)),
            shortfall_db=excess_db[n],
        )
        for n in np.flatnonzero(excess_db >= 0.0)
    ]
