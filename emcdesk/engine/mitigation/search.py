"""The search: measures that pass at the critical points, until a full run finds no other."""

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from emcdesk.engine.ground.load import open_ground
from emcdesk.engine.maps.plan import make_plan
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.mitigation.blocks import retunings, widths_mhz
from emcdesk.engine.mitigation.choices import Choice, PowerVariable, Scope
from emcdesk.engine.mitigation.receivers import Receivers
from emcdesk.engine.mitigation.transmitters import protect_tv
from emcdesk.engine.mitigation.trial import CriticalPointModel
from emcdesk.engine.mitigation.violations import points_to_watch
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.gkrch.zones import Zone
from emcdesk.model.conditions import BlockingPair
from emcdesk.model.errors import EmcdeskError
from emcdesk.model.language import tr
from emcdesk.model.measures import TV_KINDS, Measure
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector
from emcdesk.terrain.geometry.geodesy import Places

_MOST_ROUNDS = 40


class Answer(NamedTuple):
    """``result`` is the run that confirms the measures, without the blocked sectors."""

    measures: list[Measure]
    blocking: list[BlockingPair]
    result: Result | None


class _Receiving(NamedTuple):
    """What section 8 asks of the sectors that it does not block."""

    sectors: list[Sector]
    choice: Choice
    terminal_cuts: dict[str, int]


class Search:
    """Beside the fixed sectors: those that stay as they are."""

    def __init__(
        self, project: Project, changeable: list[Sector], scope: Scope, work: Work
    ) -> None:
        self._project, self._scope, self._work = project, scope, work
        self._fixed = [sector for sector in project.sectors if sector not in changeable]
        plan = make_plan(project, work)
        # The lowest block of the narrowest width gives a sector its widest zone.
        retuned = [moved for s in changeable for moved in retunings(s, widths_mhz(s)[-1])[:1]]
        places = [*plan.outlines(), *(Zone.of(sector).vertices for sector in retuned)]
        self._tracer, _ = open_ground(project, places, work)
        self._receivers = Receivers(project, self._tracer, plan.grid, work)
        self._baselines: dict[tuple[Measure, ...], Result] = {}

    def under(self, heading: str) -> "Search":
        """The same search, whose progress says what it is for."""
        headed = copy(self)
        headed._work = self._work.under(heading)
        return headed

    def baseline(self, measures: Sequence[Measure] = ()) -> Result | None:
        """The run of the fixed sectors, if there are any, behind these measures' TV filters."""
        filters = tuple(measure for measure in measures if measure.kind in TV_KINDS)
        if self._fixed and filters not in self._baselines:
            fixed = self._project.revised(sectors=self._fixed, measures=filters)
            self._baselines[filters] = run_study(fixed, self._work)
        return self._baselines.get(filters)

    def solve(
        self, sectors: list[Sector], points: dict[int, Places], *, all_or_none: bool = False
    ) -> Answer:
        """``points`` are those to watch, by service. It grows, for a like search to start from."""
        blocking: list[BlockingPair] = []
        receiving = self._receiving(sectors, blocking)
        for _ in range(_MOST_ROUNDS):
            if not receiving.sectors or (blocking and all_or_none):
                return Answer([], blocking, None)
            project = self._project.revised(sectors=[*self._fixed, *receiving.sectors])
            choice, stopped = self._choose(project, receiving, points)
            if stopped:
                blocking += stopped
                out = {pair.sector for pair in stopped}
                receiving = self._receiving(
                    [s for s in receiving.sectors if s.id not in out], blocking
                )
                continue
            result = run_study(project.revised(measures=choice.measures()), self._work)
            before = self.baseline(choice.measures())
            if not (more := points_to_watch(result, before, self._scope.worsening_db)):
                return Answer(choice.measures(), blocking, result)
            for service, places in more.items():
                points[service] = np.hstack([points.get(service, places[:, :0]), places])
        raise EmcdeskError(
            tr("The search did not settle in {count} full runs.", count=_MOST_ROUNDS)
        )

    def _receiving(self, sectors: list[Sector], blocking: list[BlockingPair]) -> _Receiving:
        choice, cuts = Choice(self._scope), {}
        for done, sector in enumerate(sectors):
            self._work.progress(tr("Protecting the mobile receivers"), done, len(sectors))
            fitted = self._receivers.for_base_station(sector, choice)
            if fitted and (cut := self._receivers.terminal_cut(sector, fitted)) is not None:
                choice, cuts[sector.id] = (
                    fitted.having(*PowerVariable(sector, MobileEnd.UE).limit(cut)),
                    cut,
                )
            else:
                blocking += self._receivers.blocking(sector, choice)
        return _Receiving([sector for sector in sectors if sector.id in cuts], choice, cuts)

    def _choose(
        self, project: Project, receiving: _Receiving, points: dict[int, Places]
    ) -> tuple[Choice, list[BlockingPair]]:
        """Section 7 at the points; then the terminals' filters, which depend on their zones."""
        choice, cuts = receiving.choice, receiving.terminal_cuts
        if points:
            self._work.begin(tr("Choosing filters and powers"))
            trial = CriticalPointModel(project, set(cuts), self._scope, self._tracer, points)
            if not protect_tv(trial, choice, cuts):
                return choice, trial.blocking()
            choice = trial.choice
        for sector in receiving.sectors:
            if filtered := self._receivers.for_terminals(sector, choice):
                choice = filtered
                continue
            # A vertex of the smaller zone has come to lie on a spot where TV is strong.
            cut = PowerVariable(sector, MobileEnd.UE).cut_in(choice)
            if (deeper := self._receivers.terminal_cut(sector, choice, cut + 1)) is None:
                return choice, self._receivers.blocking_terminals(sector, choice)
            start = receiving.choice.having(*PowerVariable(sector, MobileEnd.UE).limit(deeper))
            again = _Receiving(receiving.sectors, start, cuts | {sector.id: deeper})
            return self._choose(project, again, points)
        return choice, []
