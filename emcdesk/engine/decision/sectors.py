"""Chooses conditions, filter zones and refusals for the sectors applied for (section 7)."""

import math
from collections.abc import Iterable, Mapping, Sequence

from emcdesk.engine.decision.candidates import (
    NO_CONDITIONS,
    TV_FILTERS_DB,
    Candidate,
    Conditions,
    LeastPowers,
    duty_of,
)
from emcdesk.engine.decision.cells import Cells
from emcdesk.engine.decision.choice import Choice
from emcdesk.engine.decision.harm import Variant
from emcdesk.engine.decision.harmed_points import Samples, VariantHarm
from emcdesk.engine.decision.homes import count_people, households, misses_people
from emcdesk.engine.decision.rounds import pass_names, settle
from emcdesk.engine.decision.search import SearchOutcome, ease_conditions
from emcdesk.engine.decision.survey import Survey, survey_harm
from emcdesk.engine.decision.viewers_harm import describe_harm
from emcdesk.engine.decision.viewers_model import ViewersModel
from emcdesk.engine.decision.zones import DrawnZone, draw_zones
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.work import Work
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure


def choose_for_sectors(
    study: PreparedStudy, work: Work, least: LeastPowers | None = None
) -> Choice:
    """Decide the applied sectors of a study whose TV stations are those of the baseline."""
    return _SectorsDecider(study, work, least).choose()


class _SectorsDecider:
    """Keeps the sample of critical points while the sectors of one application are decided."""

    def __init__(self, study: PreparedStudy, work: Work, least: LeastPowers | None) -> None:
        self._study = study
        self._work = work
        self._policy = study.project.policy
        self._candidates = {
            sector.id: Candidate(sector, self._policy, least)
            for sector in study.expertise.sectors
            if sector.status == "applied"
        }
        self._filters_db = TV_FILTERS_DB if "tv_filter_db" in self._policy.remedies else ()
        self._strongest_filter_db = max(self._filters_db, default=0.0)
        self._samples: list[Samples] = []
        self._clean_services: frozenset[int] | None = None
        self._stages = pass_names()
        self._mended_at_home: dict[str, Cells] = {}  # by the sector whose duty that is

    def choose(self) -> Choice:
        """Return the measures and the refusals."""
        choice = Choice()
        as_applied = dict.fromkeys(self._candidates, NO_CONDITIONS)
        alone = {name: Variant(frozenset([name])) for name in as_applied}
        study, survey = self._survey(as_applied, [Variant(frozenset(as_applied)), *alone.values()])
        for name, variant in alone.items():
            if variant in survey.harm:
                choice.harm_as_applied["bs", name] = describe_harm(study, survey.harm[variant])
        if not survey.harm:
            return choice
        self._watch(survey.harm.values())

        outcome, left_harmed = self._settle_with_remedies_at_home()
        for name, (study, harm) in left_harmed.items():
            choice.refused["bs", name] = describe_harm(study, harm)
            tried = self._candidates[name].measures(outcome.strongest[name])
            choice.remedies_tried["bs", name] = tried
            if outcome.refusals[name].together_with:
                choice.only_together.add(("bs", name))
        chosen, zone_measures = self._with_filter_zones(outcome)
        for name, conditions in chosen.items():
            choice.measures += self._candidates[name].measures(conditions)
        choice.measures += [*zone_measures, *self._duties_at_home()]
        return choice

    def _survey(
        self,
        chosen: Mapping[str, Conditions],
        variants: Sequence[Variant],
        zones: Sequence[Measure] = (),
    ) -> tuple[PreparedStudy, Survey]:
        """Survey some variants of the application in which these sectors have these conditions."""
        study = self._study_under(chosen, zones)
        stage = next(self._stages)
        survey = survey_harm(study, variants, self._work, stage, self._clean_services)
        self._clean_services = survey.clean_services
        return study, survey

    def _study_under(
        self, chosen: Mapping[str, Conditions], zones: Sequence[Measure] = ()
    ) -> PreparedStudy:
        project = self._study.project
        baseline = [sector for sector in project.sectors if sector.status != "applied"]
        applied = [self._candidates[name].under(conditions) for name, conditions in chosen.items()]
        measures = [*project.measures, *zones, *self._duties_at_home()]
        return self._study.with_project(
            project.revised(sectors=[*baseline, *applied], measures=measures)
        )

    def _watch(self, harms: Iterable[VariantHarm]) -> None:
        self._samples += [harm.samples for harm in harms]

    def _model(self, study: PreparedStudy, names: Iterable[str], filter_db: float) -> ViewersModel:
        self._work.begin(tr("Choosing filters and powers"))
        samples = Samples.joined(self._samples).distinct()
        candidates = [self._candidates[name] for name in names]
        return ViewersModel(study.expertise, candidates, samples, filter_db, self._work)

    def _first_model(self, names: Sequence[str]) -> ViewersModel | None:
        if not self._samples:
            return None
        return self._model(self._study, names, self._strongest_filter_db)

    def _finds_harm(self, chosen: Mapping[str, Conditions], variants: Sequence[Variant]) -> bool:
        """Survey some variants, and add the worst of any harm to the sample."""
        harms = self._survey(chosen, variants)[1].harm
        self._watch(harms.values())
        return bool(harms)

    def _left_by_refused(
        self, outcome: SearchOutcome
    ) -> dict[str, tuple[PreparedStudy, VariantHarm]]:
        """Return the harm that each refused sector does with every allowed remedy applied."""
        if not outcome.refusals:
            return {}
        variants = {
            name: Variant(refusal.together_with | {name}, self._strongest_filter_db)
            for name, refusal in outcome.refusals.items()
        }
        study, survey = self._survey(outcome.strongest, list(variants.values()))
        left = {}
        for name, variant in variants.items():
            if variant in survey.harm:
                left[name] = study, survey.harm[variant]
            else:
                # The search saw it beside other L_min, or under other conditions of the rest.
                as_applied = dict.fromkeys(variant.stations, NO_CONDITIONS)
                unmended = Variant(variant.stations)
                own_study, own_survey = self._survey(as_applied, [unmended])
                left[name] = own_study, own_survey.harm[unmended]
        return left

    def _settle_with_remedies_at_home(
        self,
    ) -> tuple[SearchOutcome, dict[str, tuple[PreparedStudy, VariantHarm]]]:
        """Settle the sectors, and spare those whose remaining harm can be mended home by home.

        The policy says how many homes that may be in all. The sector with the fewest comes first.
        """
        too_many: set[str] = set()
        while True:
            outcome = settle(
                self._candidates, self._strongest_filter_db, self._first_model, self._finds_harm
            )
            left = self._left_by_refused(outcome)
            before = dict(self._mended_at_home)
            homes = {n: self._cells_at_home(n, left[n][1]) for n in sorted(left.keys() - too_many)}
            for name in sorted(homes, key=lambda each: self._households([homes[each]])):
                trial = self._mended_at_home | {name: homes[name]}
                allowed = self._policy.individual_households
                if allowed and self._households(trial.values()) <= allowed:
                    self._mended_at_home = trial
                else:
                    too_many.add(name)
                    self._mended_at_home.pop(name, None)
            if self._mended_at_home == before:
                return outcome, left
            self._samples = []  # some of them are no longer victims, and others are again

    def _cells_at_home(self, name: str, harm: VariantHarm) -> Cells:
        earlier = [self._mended_at_home[name].keys] if name in self._mended_at_home else []
        return Cells.of(self._study.plan.grid, harm.cells.key, *earlier)

    def _households(self, areas: Iterable[Cells]) -> float:
        """Return the homes in some areas together, or infinity if they cannot be counted."""
        project = self._study.project
        cells = Cells.of(self._study.plan.grid, *(area.keys for area in areas))
        count = households(project, count_people(project, cells))
        return math.inf if count is None or misses_people(project, cells) else count

    def _duties_at_home(self) -> list[Measure]:
        services = sorted(self._study.project.services())
        return [
            duty_of(
                self._candidates[name].station,
                "individual_remedies",
                target=services[0],
                services=services[1:],
                value=math.ceil(self._households([cells])),
                polygon=cells.outline(),
            )
            for name, cells in sorted(self._mended_at_home.items())
        ]

    def _with_filter_zones(
        self, outcome: SearchOutcome
    ) -> tuple[dict[str, Conditions], list[Measure]]:
        """Draw the zones that the permitted sectors need, and drop what they make needless."""
        chosen = outcome.chosen
        if not (outcome.needing_filters and self._filters_db):
            return chosen, []
        permitted = frozenset(chosen)
        unfiltered = Variant(permitted)
        filtered = {filter_db: Variant(permitted, filter_db) for filter_db in self._filters_db}
        variants = [unfiltered, *filtered.values(), *(Variant(frozenset([n])) for n in chosen)]
        study, survey = self._survey(chosen, variants)
        if unfiltered not in survey.harm:
            return chosen, []
        left_by_filter = {
            filter_db: survey.harm[variant].cells if variant in survey.harm else None
            for filter_db, variant in filtered.items()
        }
        zones = draw_zones(study, survey.harm[unfiltered].cells, left_by_filter)
        harms = [harm for variant, harm in survey.harm.items() if not variant.filter_db]
        measures = self._zone_measures(zones, study, harms)
        eased = self._eased_behind(measures, outcome)
        if changed := [name for name in chosen if eased[name] != chosen[name]]:
            variants = [unfiltered, *(Variant(frozenset([name])) for name in changed)]
            harms += self._survey(eased, variants)[1].harm.values()
            measures = self._zone_measures(zones, study, harms)
        return eased, measures

    def _zone_measures(
        self, zones: Sequence[DrawnZone], study: PreparedStudy, harms: Sequence[VariantHarm]
    ) -> list[Measure]:
        """Make each zone the duty of the sectors that would do harm in it without the filter."""
        measures = []
        for zone in zones:
            owners = {
                study.expertise.sectors[index].id
                for harm in harms
                for index in set(harm.cells.sector[zone.cells.holds(harm.cells.key)].tolist())
            }
            measures.append(zone.measure(sorted(owners), self._policy.filter_loss_db))
        return measures

    def _eased_behind(
        self, zones: Sequence[Measure], outcome: SearchOutcome
    ) -> dict[str, Conditions]:
        """Return the conditions that are still needed once the zones are there.

        Only a sector that was settled without filters can gain by them.
        """
        chosen = outcome.chosen
        if all(chosen[n] == NO_CONDITIONS for n in chosen.keys() - outcome.needing_filters):
            return chosen
        study = self._study_under(chosen, zones)
        behind_zones = Variant(frozenset(chosen))
        while True:
            model = self._model(study, chosen, 0.0)
            eased = ease_conditions(model, list(self._candidates.values()), outcome)
            if eased == chosen:
                return chosen
            if not (harms := self._survey(eased, [behind_zones], zones)[1].harm):
                return eased
            self._watch(harms.values())
