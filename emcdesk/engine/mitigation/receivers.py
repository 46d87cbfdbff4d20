"""Finds the least measures of section 9.2 that let one sector receive beside the TV stations."""

import math
from bisect import bisect_left
from dataclasses import replace

import numpy as np

from emcdesk.engine.maps.pairs import pair_of
from emcdesk.engine.maps.terminal_maps import map_terminals
from emcdesk.engine.mitigation.choices import (
    DEEPEST_TILT_DEG,
    FILTERS,
    MeasureChoice,
    PowerVariable,
)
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
    """Chooses measures for the receivers of one sector at a time."""

    def __init__(self, project: Project, tracer: Tracer, grid: Grid, work: Work) -> None:
        self._project = project
        self._tracer = tracer
        self._grid = grid
        self._work = replace(work, progress=lambda *_: None)
        self._worst: dict[Sector, WorstPoint | None] = {}

    def for_base_station(self, sector: Sector, choice: MeasureChoice) -> MeasureChoice | None:
        """Return the choice with what the base station needs, or None if nothing will do.

        Filters are tried first. More downtilt is added only if the strongest filter is not enough.
        """
        for tilt_deg in (None, *range(math.floor(sector.tilt_deg) + 1, DEEPEST_TILT_DEG + 1)):
            for filter_db in (None, *FILTERS["bs_rx_filter_db"]):
                tried = choice.with_all(
                    [("tilt_deg", sector.id, tilt_deg), ("bs_rx_filter_db", sector.id, filter_db)]
                )
                margin_db = self._expertise_of(tried.on_sector(sector)).base_station(0).margin_db[0]
                if not margin_db <= 0.0:  # NaN, for missing terrain, is not a failure
                    return tried
        return None

    def terminal_cut(self, sector: Sector, choice: MeasureChoice, at_least: int = 0) -> int | None:
        """Return the least cut of terminal power that passes with the strongest filter.

        A cut shrinks the zone, and so draws it back from where TV is too strong.
        The result is None if no cut from ``at_least`` to the deepest is enough.
        """
        variable = PowerVariable(sector, MobileEnd.UE)

        def passes(cut: int) -> bool:
            return self._terminals_pass(
                _with_strongest_filters(sector, choice.having(*variable.limit(cut)))
            )

        cuts = range(at_least, variable.deepest_cut(choice.scope) + 1)
        if cuts and passes(cuts[0]):
            return cuts[0]
        return cuts[bisect_left(cuts, True, key=passes)] if cuts and passes(cuts[-1]) else None

    def for_terminals(self, sector: Sector, choice: MeasureChoice) -> MeasureChoice | None:
        """Return the choice with the weakest terminal filter that passes, or else None."""
        filters_db = (None, *FILTERS["ue_rx_filter_db"])
        tries = (choice.having("ue_rx_filter_db", sector.id, value) for value in filters_db)
        return next((one for one in tries if self._terminals_pass(one.on_sector(sector))), None)

    def blocking(self, sector: Sector, choice: MeasureChoice) -> list[BlockingPair]:
        """Return the pairs that block a sector, at either end of its link."""
        pairs = []
        if self.for_base_station(sector, choice) is None:
            expertise = self._expertise_of(_with_strongest_filters(sector, choice))
            pairs += _blocking(expertise, MobileEnd.BS, expertise.base_station(0))
        if self.terminal_cut(sector, choice) is None:
            pairs += self.blocking_terminals(sector, choice)
        return pairs

    def blocking_terminals(self, sector: Sector, choice: MeasureChoice) -> list[BlockingPair]:
        """Return the pairs that fail at the worst terminal, behind the strongest filter."""
        filtered = _with_strongest_filters(sector, choice)
        expertise = self._expertise_of(filtered)
        worst = self._worst_terminal(filtered)
        assert worst is not None
        fields = expertise.terminal_fields(places_at(worst.lat, worst.lon))
        return _blocking(expertise, MobileEnd.UE, expertise.terminals(0, fields))

    def _expertise_of(self, sector: Sector) -> Expertise:
        """Return the expertise of the project with this sector alone."""
        return Expertise(self._project.revised(sectors=[sector]), self._tracer, [Zone.of(sector)])

    def _worst_terminal(self, sector: Sector) -> WorstPoint | None:
        if sector not in self._worst:
            _, (finding,) = map_terminals(self._expertise_of(sector), self._grid, self._work)
            self._worst[sector] = finding.ue.worst
        return self._worst[sector]

    def _terminals_pass(self, sector: Sector) -> bool:
        return (worst := self._worst_terminal(sector)) is None or worst.margin_db > 0.0


def _with_strongest_filters(sector: Sector, choice: MeasureChoice) -> Sector:
    kinds: list[MeasureKind] = ["bs_rx_filter_db", "ue_rx_filter_db"]
    return choice.with_all((kind, sector.id, FILTERS[kind][-1]) for kind in kinds).on_sector(sector)


def _blocking(expertise: Expertise, end: MobileEnd, margins: MobileMargins) -> list[BlockingPair]:
    """Return a pair for each TV station that alone exceeds the limit, or else the strongest."""
    excess_db = margins.terms_dbuvm[:, 0] - margins.limit_dbuvm[0]
    if not (excess_db >= 0.0).any():
        excess_db[excess_db.argmax()] = abs(margins.margin_db[0])
    return [
        BlockingPair(
            **dict(pair_of("into_mobile", expertise.stations[n], expertise.sectors[0], end)),
            shortfall_db=excess_db[n],
        )
        for n in np.flatnonzero(excess_db >= 0.0)
    ]
