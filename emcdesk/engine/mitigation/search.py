"""Searches for measures that pass at the critical points, until a full run adds no such point."""

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.maps.plan import make_plan
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.mitigation.blocks import retunings, widths_mhz
from emcdesk.engine.mitigation.choices import MeasureChoice, PowerVariable, Scope
from emcdesk.engine.mitigation.critical_points import CriticalPointModel
from emcdesk.engine.mitigation.receivers import Receivers
from emcdesk.engine.mitigation.transmitters import protect_tv
from emcdesk.engine.mitigation.violations import points_to_watch
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.gkrch.zones import Zone
from emcdesk.model.conditions import BlockingPair
from emcdesk.model.errors import EmcdeskError
from emcdesk.model.language import tr
from emcdesk.model.measures import VIEWER_KINDS, Measure
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector
from emcdesk.terrain.geometry.geodesy import Places

_MOST_ROUNDS = 40


class Answer(NamedTuple):
    """The measures that a search chose, and the pairs that block sectors.

    ``result`` is the run that confirms the measures, without the blocked sectors.
    """

    measures: list[Measure]
    blocking: list[BlockingPair]
    result: Result | None


class _ReceiverMeasures(NamedTuple):
    """The sectors that section 8 does not block, and the measures that it asks of them."""

    sectors: list[Sector]
    choice: MeasureChoice
    terminal_cuts: dict[str, int]


class Search:
    """Searches for measures on the changeable sectors. The other sectors are fixed."""

    def __init__(
        self, project: Project, changeable: list[Sector], scope: Scope, work: Work
    ) -> None:
        self._project = project
        self._scope = scope
        self._work = work
        self._fixed = [sector for sector in project.sectors if sector not in changeable]
        plan = make_plan(project, work)
        # The lowest block of the narrowest width gives a sector its widest zone.
        retuned = [moved for s in changeable for moved in retunings(s, widths_mhz(s)[-1])[:1]]
        places = [*plan.outlines(), *(Zone.of(sector).vertices for sector in retuned)]
        self._tracer, _ = open_ground(project, places, work)
        self._receivers = Receivers(project, self._tracer, plan.grid, work)
        self._baselines: dict[tuple[Measure, ...], Result] = {}

    def under(self, heading: str) -> "Search":
        """Return the same search, with a heading before each stage of its progress."""
        headed = copy(self)
        headed._work = self._work.under(heading)
        return headed

    def baseline(self, measures: Sequence[Measure] = ()) -> Result | None:
        """Return the run of the fixed sectors alone, or None if there are none.

        Of ``measures``, only those on TV services apply.
        """
        filters = tuple(measure for measure in measures if measure.kind in VIEWER_KINDS)
        if self._fixed and filters not in self._baselines:
            fixed = self._project.revised(sectors=self._fixed, measures=filters)
            self._baselines[filters] = run_study(fixed, self._work)
        return self._baselines.get(filters)

    def solve(
        self, sectors: list[Sector], points: dict[int, Places], *, all_or_none: bool = False
    ) -> Answer:
        """Find the measures under which ``sectors`` pass beside the fixed ones.

        ``points`` holds the critical points by service.
        New ones are added to it, so that a similar search can start from them.
        A blocked sector is left out, unless ``all_or_none`` ends the search at the first.
        """
        blocking: list[BlockingPair] = []
        receiving = self._protect_receivers(sectors, blocking)
        for _ in range(_MOST_ROUNDS):
            if not receiving.sectors or (blocking and all_or_none):
                return Answer([], blocking, None)
            project = self._project.revised(sectors=[*self._fixed, *receiving.sectors])
            choice, newly_blocking = self._choose(project, receiving, points)
            if newly_blocking:
                blocking += newly_blocking
                blocked_ids = {pair.sector for pair in newly_blocking}
                receiving = self._protect_receivers(
                    [s for s in receiving.sectors if s.id not in blocked_ids], blocking
                )
                continue
            result = run_study(project.revised(measures=choice.measures()), self._work)
            before = self.baseline(choice.measures())
            if not (new_points := points_to_watch(result, before, self._scope.worsening_db)):
                return Answer(choice.measures(), blocking, result)
            for service, places in new_points.items():
                points[service] = np.hstack([points.get(service, places[:, :0]), places])
        raise EmcdeskError(
            tr("The search did not settle in {count} full runs.", count=_MOST_ROUNDS)
        )

    def _protect_receivers(
        self, sectors: list[Sector], blocking: list[BlockingPair]
    ) -> _ReceiverMeasures:
        """Choose the measures for section 8. Blocking pairs are added to ``blocking``."""
        choice = MeasureChoice(self._scope)
        cuts = {}
        for done, sector in enumerate(sectors):
            self._work.progress(tr("Protecting the mobile receivers"), done, len(sectors))
            fitted = self._receivers.for_base_station(sector, choice)
            if fitted and (cut := self._receivers.terminal_cut(sector, fitted)) is not None:
                choice = fitted.having(*PowerVariable(sector, MobileEnd.UE).limit(cut))
                cuts[sector.id] = cut
            else:
                blocking += self._receivers.blocking(sector, choice)
        return _ReceiverMeasures([sector for sector in sectors if sector.id in cuts], choice, cuts)

    def _choose(
        self, project: Project, receiving: _ReceiverMeasures, points: dict[int, Places]
    ) -> tuple[MeasureChoice, list[BlockingPair]]:
        """Choose the measures for section 7 at the points, and then the terminals' filters.

        The filters come last because they depend on the zones, which a power cut shrinks.
        Returns the choice, and the pairs that block it if it fails.
        """
        choice = receiving.choice
        cuts = receiving.terminal_cuts
        if points:
            self._work.begin(tr("Choosing filters and powers"))
            model = CriticalPointModel(project, set(cuts), self._scope, self._tracer, points)
            if not protect_tv(model, choice, cuts):
                return choice, model.blocking()
            choice = model.choice
        for sector in receiving.sectors:
            if filtered := self._receivers.for_terminals(sector, choice):
                choice = filtered
                continue
            # A vertex of the smaller zone has come to lie on a spot where TV is strong.
            cut = PowerVariable(sector, MobileEnd.UE).cut_in(choice)
            if (deeper := self._receivers.terminal_cut(sector, choice, cut + 1)) is None:
                return choice, self._receivers.blocking_terminals(sector, choice)
            start = receiving.choice.having(*PowerVariable(sector, MobileEnd.UE).limit(deeper))
            again = _ReceiverMeasures(receiving.sectors, start, cuts | {sector.id: deeper})
            return self._choose(project, again, points)
        return choice, []
