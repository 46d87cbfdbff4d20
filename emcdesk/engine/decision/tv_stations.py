"""Chooses conditions, base-station filters and refusals for the TV stations applied for."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce

from emcdesk.engine.decision.candidates import (
    BS_FILTERS_DB,
    NO_CONDITIONS,
    Candidate,
    Conditions,
    with_measure,
)
from emcdesk.engine.decision.choice import Choice
from emcdesk.engine.decision.harm import Variant
from emcdesk.engine.decision.receivers_model import ReceiversModel
from emcdesk.engine.decision.receivers_survey import (
    HarmedPoints,
    Receiver,
    ReceiversHarm,
    describe_receivers_harm,
    survey_receivers,
)
from emcdesk.engine.decision.rounds import pass_names, settle
from emcdesk.engine.decision.search import SearchOutcome, ease_conditions
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.work import Work
from emcdesk.model.measures import Measure

Harms = dict[Variant, ReceiversHarm]


def choose_for_tv_stations(study: PreparedStudy, work: Work) -> Choice:
    """Decide the applied TV stations of a study, by what they do to the baseline's sectors."""
    return _TvDecider(study, work).choose()


class _TvDecider:
    """Keeps the sample of critical points while the TV stations of one application are decided."""

    def __init__(self, study: PreparedStudy, work: Work) -> None:
        self._study = study
        self._work = work
        policy = study.project.policy
        self._candidates = {
            station.id: Candidate(station, policy)
            for station in study.expertise.stations
            if station.status == "applied"
        }
        self._filters_db = BS_FILTERS_DB if "bs_rx_filter_db" in policy.remedies else ()
        self._strongest_filter_db = max(self._filters_db, default=0.0)
        self._samples: dict[Receiver, list[HarmedPoints]] = {}
        self._stages = pass_names()

    def choose(self) -> Choice:
        """Return the measures and the refusals."""
        choice = Choice()
        as_applied = dict.fromkeys(self._candidates, NO_CONDITIONS)
        alone = {name: Variant(frozenset([name])) for name in as_applied}
        study, harms = self._survey(as_applied, [Variant(frozenset(as_applied)), *alone.values()])
        for name, variant in alone.items():
            if variant in harms:
                choice.harm_as_applied["tv", name] = describe_receivers_harm(study, harms[variant])
        if not self._watch(harms):
            return choice

        outcome = settle(
            self._candidates,
            self._strongest_filter_db,
            lambda names: self._model(self._study, names, self._strongest_filter_db),
            lambda chosen, variants: self._watch(self._survey(chosen, variants)[1]),
        )
        self._note_refusals(choice, outcome)
        filters = self._filters(outcome.chosen) if outcome.needing_filters else []
        chosen = self._eased_behind(filters, outcome) if filters else outcome.chosen
        for name, conditions in chosen.items():
            choice.measures += self._candidates[name].measures(conditions)
        choice.measures += filters
        return choice

    def _study_under(
        self, chosen: Mapping[str, Conditions], filters: Sequence[Measure] = ()
    ) -> PreparedStudy:
        project = self._study.project
        tv = [station for station in project.tv if station.status != "applied"]
        tv += [self._candidates[name].under(conditions) for name, conditions in chosen.items()]
        sectors = [
            reduce(with_measure, [each for each in filters if each.target == sector.id], sector)
            for sector in project.sectors
        ]
        return self._study.with_project(project.revised(tv=tv, sectors=sectors))

    def _survey(
        self,
        chosen: Mapping[str, Conditions],
        variants: Sequence[Variant],
        filters: Sequence[Measure] = (),
    ) -> tuple[PreparedStudy, Harms]:
        """Survey some variants of the application in which these stations have these conditions."""
        study = self._study_under(chosen, filters)
        stage = next(self._stages)
        return study, survey_receivers(study, self._study.project, variants, self._work, stage).harm

    def _watch(self, harms: Harms) -> bool:
        """Add the worst of some harm to the sample, and say whether there was any."""
        for harm in harms.values():
            for receiver, points in harm.items():
                self._samples.setdefault(receiver, []).append(points.sample())
        return bool(harms)

    def _model(
        self, study: PreparedStudy, names: Iterable[str], filter_db: float
    ) -> ReceiversModel:
        candidates = [self._candidates[name] for name in names]
        return ReceiversModel(study.expertise, candidates, self._samples, filter_db, self._work)

    def _note_refusals(self, choice: Choice, outcome: SearchOutcome) -> None:
        """Note the harm that each refused station does with every allowed remedy applied."""
        for name, refusal in outcome.refusals.items():
            variant = Variant(refusal.together_with | {name}, self._strongest_filter_db)
            strongest = {each: outcome.strongest[each] for each in variant.stations}
            study, harms = self._survey(strongest, [variant])
            if not harms:  # the search saw the harm under other conditions of the rest
                study, harms = self._survey(dict.fromkeys(strongest, NO_CONDITIONS), [variant])
            choice.refused["tv", name] = describe_receivers_harm(study, harms[variant])
            if refusal.together_with:
                choice.only_together.add(("tv", name))

    def _filters(self, chosen: Mapping[str, Conditions]) -> list[Measure]:
        """Return the weakest filter that will do for each harmed base station.

        It is the duty of the stations that would harm that base station without it.
        """
        permitted = frozenset(chosen)
        filtered = {filter_db: Variant(permitted, filter_db) for filter_db in self._filters_db}
        unfiltered = [Variant(permitted), *(Variant(frozenset([name])) for name in chosen)]
        study, harms = self._survey(chosen, [*unfiltered, *filtered.values()])
        measures = []
        for receiver in harms.get(unfiltered[0], {}):
            enough_db = [db for db, each in filtered.items() if receiver not in harms.get(each, {})]
            harmed = [
                harms[each][receiver] for each in unfiltered if receiver in harms.get(each, {})
            ]
            fields = {
                "kind": "bs_rx_filter_db",
                "target": receiver.sector,
                "value": enough_db[0],
                "owners": sorted({study.expertise.stations[p.station[0]].id for p in harmed}),
                "owner_kind": "tv",
            }
            measures.append(Measure.build(fields))
        return measures

    def _eased_behind(
        self, filters: Sequence[Measure], outcome: SearchOutcome
    ) -> dict[str, Conditions]:
        """Return the conditions that are still needed once the filters are there."""
        study = self._study_under(outcome.chosen, filters)
        permitted = Variant(frozenset(outcome.chosen))
        while True:
            model = self._model(study, outcome.chosen, 0.0)
            eased = ease_conditions(model, list(self._candidates.values()), outcome)
            if eased == outcome.chosen or not self._watch(
                self._survey(eased, [permitted], filters)[1]
            ):
                return eased
