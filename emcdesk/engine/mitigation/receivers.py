"""Finds the least measures of section 9.2 that let one sector receive beside the TV stations."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import replace
from functools import reduce

import numpy as np

from emcdesk.engine.decision.candidates import duty_of, with_measure
from emcdesk.engine.maps.pairs import pair_of
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.terminal_maps import map_terminals
from emcdesk.engine.mitigation.scope import STEP_DB
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.into_mobile import MobileMargins
from emcdesk.gkrch.zones import Zone
from emcdesk.model.conditions import BlockingPair
from emcdesk.model.measures import Measure, MeasureKind
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import WorstPoint
from emcdesk.model.stations import Sector
from emcdesk.terrain.geometry.geodesy import places_at

# The filters of section 9.2, and one step more.
BS_FILTERS_DB = (20, 30, 40)
UE_FILTERS_DB = (10, 20, 30)
DEEPEST_TILT_DEG = 12


class Receivers:
    """Chooses measures for the receivers of one sector at a time.

    Each choice is a list of measures, which is empty if none is needed and None if none will do.
    """

    def __init__(self, study: PreparedStudy, least_ue_power_dbm: float, work: Work) -> None:
        self._study = study
        self._least_ue_power_dbm = least_ue_power_dbm
        self._work = replace(work, progress=lambda *_: None)
        self._worst: dict[Sector, WorstPoint | None] = {}

    def for_base_station(self, sector: Sector) -> list[Measure] | None:
        """Return the weakest filter, with more downtilt only if the strongest one is not enough."""
        for tilt_deg in (None, *range(math.floor(sector.tilt_deg) + 1, DEEPEST_TILT_DEG + 1)):
            for filter_db in (None, *BS_FILTERS_DB):
                measures = [
                    *_measure(sector, "bs_rx_filter_db", filter_db),
                    *_measure(sector, "tilt_deg", tilt_deg),
                ]
                margin_db = self._expertise_of(under(sector, measures)).base_station(0).margin_db[0]
                if not margin_db <= 0.0:  # NaN, for missing terrain, is not a failure
                    return measures
        return None

    def terminal_power(self, sector: Sector) -> list[Measure] | None:
        """Return the highest power at which the terminals pass with the strongest filter.

        A cut shrinks the zone, and so draws it back from where TV is too strong.
        """

        def limit(steps: int) -> list[Measure]:
            limit_dbm = round(sector.ue_power_dbm - steps * STEP_DB, 6)
            return _measure(sector, "ue_power_limit_dbm", limit_dbm if steps else None)

        def passes(steps: int) -> bool:
            return self._terminals_pass(_with_strongest_filters(under(sector, limit(steps))))

        if passes(0):
            return []
        deepest = math.floor((sector.ue_power_dbm - self._least_ue_power_dbm) / STEP_DB + 1e-9)
        if deepest < 1 or not passes(deepest):
            return None
        return limit(bisect_left(range(deepest + 1), True, key=passes))

    def terminal_filter(self, sector: Sector) -> list[Measure] | None:
        """Return the weakest filter with which the terminals pass."""
        for filter_db in (None, *UE_FILTERS_DB):
            measures = _measure(sector, "ue_rx_filter_db", filter_db)
            if self._terminals_pass(under(sector, measures)):
                return measures
        return None

    def blocking(self, sector: Sector) -> list[BlockingPair]:
        """Return the pairs that block a sector, at either end of its link."""
        filtered = _with_strongest_filters(sector)
        expertise = self._expertise_of(filtered)
        pairs = []
        if self.for_base_station(sector) is None:
            pairs += _blocking(expertise, MobileEnd.BS, expertise.base_station(0))
        if self.terminal_power(sector) is None and (worst := self._worst_terminal(filtered)):
            fields = expertise.terminal_fields(places_at(worst.lat, worst.lon))
            pairs += _blocking(expertise, MobileEnd.UE, expertise.terminals(0, fields))
        return pairs

    def _expertise_of(self, sector: Sector) -> Expertise:
        """Return the expertise of the project with this sector alone."""
        project = self._study.project.revised(sectors=[sector], measures=None)
        return Expertise(project, self._study.expertise.tracer, [Zone.of(sector)])

    def _worst_terminal(self, sector: Sector) -> WorstPoint | None:
        if sector not in self._worst:
            expertise = self._expertise_of(sector)
            _, (finding,) = map_terminals(expertise, self._study.plan.grid, self._work)
            self._worst[sector] = finding.ue.worst
        return self._worst[sector]

    def _terminals_pass(self, sector: Sector) -> bool:
        return (worst := self._worst_terminal(sector)) is None or worst.margin_db > 0.0


def under(sector: Sector, measures: Iterable[Measure]) -> Sector:
    """Return a sector as some measures leave it."""
    return reduce(with_measure, measures, sector)


def _measure(sector: Sector, kind: MeasureKind, value: float | None) -> list[Measure]:
    return [] if value is None else [duty_of(sector, kind, value=value)]


def _with_strongest_filters(sector: Sector) -> Sector:
    filters = [
        *_measure(sector, "bs_rx_filter_db", BS_FILTERS_DB[-1]),
        *_measure(sector, "ue_rx_filter_db", UE_FILTERS_DB[-1]),
    ]
    return under(sector, filters)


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
