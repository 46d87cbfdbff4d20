"""Rule D2: finds the cheapest conditions under which the stations applied for harm nobody.

The search starts from the strongest conditions, and refuses the stations that still do harm.
It then eases the conditions of the rest, the costliest kind first, for as long as no harm appears.
So no condition that remains is needless.

Stations are always taken in the order of their ids, so the order of a table's rows changes nothing.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, Protocol

import numpy as np

from emcdesk.engine.decision.candidates import (
    NO_CONDITIONS,
    OWN_REMEDIES,
    Azimuths,
    Candidate,
    Conditions,
)
from emcdesk.engine.decision.harm import Refusal
from emcdesk.model.arrays import Floats
from emcdesk.model.measures import MeasureKind

Chosen = Mapping[str, Conditions]
"""The conditions of each station that is on air. The other stations applied for are silent."""

_POWERS: tuple[MeasureKind, ...] = ("ue_power_limit_dbm", "power_limit_w")
# More of these never does harm. More tilt may, and so may an emission limit, by (9.2).
_ALWAYS_HELPING: tuple[MeasureKind, ...] = ("tx_filter_db", "critical_mask", "power_limit_w")

_AZIMUTH_STEP_DEG = 5.0  # that of the points round a mast
_WIDEST_RANGE_DEG = 180.0  # a wider limit is no longer one in a direction
_SHARE_WORTH_A_TRY = 0.03  # of the largest share
_LEAST_GAIN_DB = 1e-6
_FIRST_STRIDES = 24  # that undo the deepest cut; with few, the first station would take too much


class HarmModel(Protocol):
    """Says what harm some stations do under some conditions.

    ``filtered`` puts the strongest filter that the policy allows at every victim that can have one.
    """

    def is_harmless(self, chosen: Chosen, *, filtered: bool) -> bool:
        """Return whether no victim is harmed."""

    def total_shortfall_db(self, chosen: Chosen, *, filtered: bool) -> float:
        """Return the sum of the shortfalls of all harmed points."""

    def shares(
        self, chosen: Chosen, *, filtered: bool, beside: str | None = None
    ) -> dict[str, float]:
        """Return each station's share of the interference at the harmed points.

        With ``beside``, each point counts as far as that station has a share in it.
        """

    def harmed_azimuths_deg(self, station_id: str, chosen: Chosen, *, filtered: bool) -> Floats:
        """Return the direction of each harmed point from a station."""

    def withdraw(self, station_id: str) -> None:
        """Take note that a station is refused."""


class SearchOutcome(NamedTuple):
    """What the search found.

    ``chosen`` has the conditions of the permitted stations.
    ``needing_filters`` are those of them that their own conditions cannot mend.
    ``strongest`` has, for every station, the conditions under which it did least harm.
    """

    chosen: dict[str, Conditions]
    needing_filters: frozenset[str]
    refusals: dict[str, Refusal]
    strongest: dict[str, Conditions]


def find_conditions(
    model: HarmModel, candidates: Sequence[Candidate[Any]], earlier: SearchOutcome | None = None
) -> SearchOutcome:
    """Give each station the first remedy of rule D2 that removes all harm.

    ``earlier`` is the outcome of a search on fewer points, from which this one goes on.
    """
    search = _Search(model, candidates)
    search.sort_out_alone(earlier)
    search.sort_out_together(earlier)
    strongest = search.last_tried | search.chosen
    search.ease()
    return SearchOutcome(
        chosen=search.chosen,
        needing_filters=frozenset(search.needing_filters),
        refusals=search.refusals,
        strongest=strongest,
    )


def ease_conditions(
    model: HarmModel, candidates: Sequence[Candidate[Any]], outcome: SearchOutcome
) -> dict[str, Conditions]:
    """Drop what has become needless now that the victims' filters are fixed, and are in the model.

    A filter that one station needs also protects the victim from the others.
    """
    permitted = [
        candidate.at_last_resort() if candidate.id in outcome.needing_filters else candidate
        for candidate in candidates
        if candidate.id in outcome.chosen
    ]
    search = _Search(model, permitted)
    search.chosen = dict(outcome.chosen)
    search.ease_until_none_is_needless()
    return search.chosen


def range_round(azimuths_deg: Floats) -> Azimuths:
    """Return the narrowest range in whole steps that holds some azimuths, with a step to spare."""
    ordered = np.unique(azimuths_deg % 360.0)
    gaps_deg = np.diff(ordered, append=ordered[0] + 360.0)
    widest = int(gaps_deg.argmax())
    after_gap_deg = ordered[(widest + 1) % len(ordered)]
    # The small allowance keeps an azimuth that is a whole step, but for rounding, at that step.
    first = np.floor(after_gap_deg / _AZIMUTH_STEP_DEG + 1e-3) - 1.0
    last = np.ceil((after_gap_deg + 360.0 - gaps_deg[widest]) / _AZIMUTH_STEP_DEG - 1e-3) + 1.0
    if (last - first) * _AZIMUTH_STEP_DEG >= 360.0:
        return 0.0, 360.0
    return float(first * _AZIMUTH_STEP_DEG % 360.0), float(
        last * _AZIMUTH_STEP_DEG % 360.0 or 360.0
    )


class _Search:
    """The state of one search. ``chosen`` holds the stations that have not been refused."""

    def __init__(self, model: HarmModel, candidates: Sequence[Candidate[Any]]) -> None:
        self._model = model
        self._candidates = {c.id: c for c in sorted(candidates, key=lambda c: c.id)}
        self._as_applied = dict(self._candidates)  # before any was moved on to its last resort
        self.chosen: dict[str, Conditions] = {}
        self.needing_filters: set[str] = set()
        self._needing_filters_alone: set[str] = set()
        self.refusals: dict[str, Refusal] = {}
        self.last_tried: dict[str, Conditions] = {}  # of the refused stations

    # Who can be mended, and by which step of rule D2.

    def sort_out_alone(self, earlier: SearchOutcome | None) -> None:
        """Find what each station needs by itself: its own conditions, filters, or refusal.

        More points can only add harm, so what an ``earlier`` search found necessary still is.
        That fails only if a station is now refused by itself, which makes room for the others.
        """
        refused_together = earlier.refusals if earlier else {}
        for name in self._candidates:
            if name not in refused_together and not (earlier and self._resume(name, earlier)):
                self._sort_out(name)
        has_room = bool(self.refusals)
        for name in [name for name in self._candidates if name in refused_together]:
            if earlier and not has_room:
                self._refuse(name, earlier.strongest[name], refused_together[name])
            else:
                self._sort_out(name)
        self.chosen = dict(sorted(self.chosen.items()))

    def _resume(self, name: str, earlier: SearchOutcome) -> bool:
        """Take up a station where an earlier search left it, if it is still harmless there."""
        filtered = name in earlier.needing_filters
        if not self._model.is_harmless({name: earlier.strongest[name]}, filtered=filtered):
            return False
        if filtered:
            self._allow_filters(name)
        self.chosen[name] = earlier.strongest[name]
        return True

    def _sort_out(self, name: str) -> None:
        conditions, passes = self._best_alone(name, self._strongest(name), filtered=False)
        if not passes:
            self._needing_filters_alone.add(name)
            conditions, passes = self._best_alone(name, self._allow_filters(name), filtered=True)
        if passes:
            self.chosen[name] = conditions
        else:
            self._refuse(name, conditions, Refusal())

    def _best_alone(
        self, name: str, conditions: Conditions, *, filtered: bool
    ) -> tuple[Conditions, bool]:
        """Return the conditions under which a station does least harm, and whether that is none."""
        alone = {name: conditions}
        while not self._model.is_harmless(alone, filtered=filtered):
            if not self._lessen_harm(alone, [name], filtered=filtered):
                return alone[name], False
        return alone[name], True

    def sort_out_together(self, earlier: SearchOutcome | None) -> None:
        """Refuse stations until the rest pass together.

        A station may have been moved on to filters only because of one that was refused later.
        So after any such refusal, it starts again from its own conditions.
        """
        allowed_for = set(earlier.refusals if earlier else self.refusals)
        self._move_on_until_all_pass()
        while self.refusals.keys() - allowed_for:
            allowed_for |= self.refusals.keys()
            for name in sorted(self.needing_filters - self._needing_filters_alone):
                self.needing_filters.remove(name)
                self._candidates[name] = self._as_applied[name]
                self._sort_out(name)
            self._move_on_until_all_pass()

    def _move_on_until_all_pass(self) -> None:
        """Move the station with the largest share on by a step of D2, until all pass together.

        Before that, it and the stations that share its victims get every chance to do less harm.
        """
        while failing := self._first_failing_group():
            group, filtered = failing
            shares = self._model.shares(group, filtered=filtered)
            name = max(sorted(shares), key=lambda each: shares[each])
            if self._lessen_harm(group, self._rivals(name, group, filtered), filtered=filtered):
                self.chosen |= group
            elif name in self.needing_filters:
                self._refuse(name, group[name], Refusal(frozenset(self.chosen) - {name}))
            else:
                self.chosen[name] = self._allow_filters(name)

    def _first_failing_group(self) -> tuple[dict[str, Conditions], bool] | None:
        for group, filtered in self._groups(self.chosen):
            if not self._model.is_harmless(group, filtered=filtered):
                return group, filtered
        return None

    def _rivals(self, name: str, group: Chosen, filtered: bool) -> list[str]:
        """Return the stations that load a station's harmed points, the largest share first."""
        shares = self._model.shares(group, filtered=filtered, beside=name)
        least_share = _SHARE_WORTH_A_TRY * max(shares.values())
        return [
            each
            for each in sorted(shares, key=lambda each: (-shares[each], each))
            if shares[each] >= least_share
        ]

    def _strongest(self, name: str) -> Conditions:
        """Return the conditions that can only help a station, each at its strongest."""
        conditions = NO_CONDITIONS
        for kind in (*_ALWAYS_HELPING, "ue_emission_limit_dbm"):
            if ladder := self._candidates[name].ladder(kind):
                conditions = conditions.having(kind, ladder[-1])
        return conditions

    def _allow_filters(self, name: str) -> Conditions:
        """Move a station on to filters at its victims, and return its strongest conditions."""
        self.needing_filters.add(name)
        self._candidates[name] = self._candidates[name].at_last_resort()
        return self._strongest(name)

    def _refuse(self, name: str, conditions: Conditions, refusal: Refusal) -> None:
        self.refusals[name] = refusal
        self.last_tried[name] = conditions
        self.chosen.pop(name, None)
        self.needing_filters.discard(name)
        self._model.withdraw(name)

    def _groups(self, chosen: Chosen) -> Iterator[tuple[dict[str, Conditions], bool]]:
        """Yield each group of stations that must be harmless, and whether behind filters.

        The stations that need no filters must be harmless without them.
        """
        yield {name: chosen[name] for name in chosen if name not in self.needing_filters}, False
        if self.needing_filters:
            yield dict(chosen), True

    def _lessen_harm(
        self, group: dict[str, Conditions], names: Sequence[str], *, filtered: bool
    ) -> bool:
        """Change some stations' conditions wherever that lessens a group's harm; say if it did.

        Behind filters, the stations that need none must also stay harmless without them.
        """
        before_db = shortfall_db = self._model.total_shortfall_db(group, filtered=filtered)
        for name in names:
            is_settled = filtered and name not in self.needing_filters
            for variant in self._variants(name, group, filtered=filtered):
                trial = group | {name: variant}
                found_db = self._model.total_shortfall_db(trial, filtered=filtered)
                helps = found_db < shortfall_db - _LEAST_GAIN_DB or not found_db
                if helps and (not is_settled or self._pass_without_filters(trial)):
                    group[name] = variant
                    shortfall_db = found_db
                if not shortfall_db:
                    return True
        return shortfall_db < before_db

    def _pass_without_filters(self, chosen: Chosen) -> bool:
        """Return whether those of some stations that need no filters are harmless without them."""
        group, _ = next(self._groups(chosen))
        return self._model.is_harmless(group, filtered=False)

    def _variants(self, name: str, group: Chosen, *, filtered: bool) -> Iterator[Conditions]:
        """Yield a station's present conditions with one changed that may help or may not."""
        candidate = self._candidates[name]
        options: dict[MeasureKind, list[float]] = {
            "ue_emission_limit_dbm": candidate.ladder("ue_emission_limit_dbm")[-1:],
            "tilt_deg": candidate.ladder("tilt_deg"),
            "ue_power_limit_dbm": candidate.ladder("ue_power_limit_dbm")[-1:],
        }
        for kind, values in options.items():
            for value in (None, *values):
                if value != group[name].get(kind):
                    yield group[name].having(kind, value)
        if not candidate.ladder("power_limit_w"):  # which would do all that a limit can
            unlimited = {**group, name: group[name].having(candidate.limit_kind, None)}
            harmed_deg = self._model.harmed_azimuths_deg(name, unlimited, filtered=filtered)
            if limited := self._limited_towards(name, group[name], harmed_deg, 360.0):
                yield limited

    def _limited_towards(
        self, name: str, conditions: Conditions, azimuths_deg: Floats, widest_deg: float
    ) -> Conditions | None:
        """Add the strongest limit in the range of some azimuths, if there can be one."""
        if not azimuths_deg.size:
            return None
        candidate = self._candidates[name]
        first_deg, last_deg = span_deg = range_round(azimuths_deg)
        ladder = candidate.ladder(candidate.limit_kind, span_deg)
        if not ladder or ((last_deg - first_deg) % 360.0 or 360.0) > widest_deg:
            return None
        return replace(conditions.having(candidate.limit_kind, ladder[-1]), azimuths_deg=span_deg)

    # Easing.

    def ease(self) -> None:
        """Take the strongest conditions down to the cheapest that still leave no harm."""
        harmless_alone = [
            name
            for name in self.chosen
            if self._model.is_harmless({name: NO_CONDITIONS}, filtered=name in self.needing_filters)
        ]
        as_applied = dict.fromkeys(self.chosen, NO_CONDITIONS)
        if len(harmless_alone) > 1 and not self._model.is_harmless(as_applied, filtered=False):
            # The weakest go free first, since a cut on them would gain the victims least.
            harmless_alone.sort(key=self._model.shares(as_applied, filtered=False).__getitem__)
        for name in harmless_alone:
            self._try(name, NO_CONDITIONS)
        if any(self._candidates[name].least for name in self.needing_filters):
            # After cuts so deep, the power that rose first would leave the other next to nothing.
            self._raise_powers(*_POWERS)
        for kind in _POWERS:
            self._raise_powers(kind)
        for name in self.chosen:
            self._replace_power_cut(name)
        self.ease_until_none_is_needless()

    def ease_until_none_is_needless(self) -> None:
        """Ease each kind in turn, the costliest first, until no condition can be eased."""
        before = None
        while self.chosen != before:
            before = dict(self.chosen)
            for kind in reversed(OWN_REMEDIES):
                if kind in _POWERS:
                    self._raise_powers(kind)
                else:
                    for name in self.chosen:
                        self._weaken(name, kind)

    def _try(self, name: str, conditions: Conditions) -> bool:
        """Give a station other conditions if they leave no harm, and say whether they did."""
        for group, filtered in self._groups(self.chosen | {name: conditions}):
            if name in group and not self._model.is_harmless(group, filtered=filtered):
                return False
        self.chosen[name] = conditions
        return True

    def _weaker(self, name: str, kind: MeasureKind) -> list[float | None]:
        """Return the values that are weaker than a station's present one, from None upwards."""
        conditions = self.chosen[name]
        if (present := conditions.get(kind)) is None:
            return []
        ladder = self._candidates[name].ladder(kind, conditions.azimuths_deg)
        return [None, *ladder[: ladder.index(present)]]

    def _weaken(self, name: str, kind: MeasureKind) -> None:
        """Give one condition the weakest value that leaves no harm."""
        for value in self._weaker(name, kind):
            if self._try(name, self.chosen[name].having(kind, value)):
                return

    def _raise_powers(self, *kinds: MeasureKind) -> None:
        """Raise all stations' powers in turn, by ever smaller strides.

        So stations that load the same victim share what it can bear, and none takes it all.
        """
        powers = [(name, kind) for kind in kinds for name in self.chosen]
        deepest = max((len(self._weaker(*power)) for power in powers), default=0)
        stride = math.ceil(deepest / _FIRST_STRIDES)
        while stride:
            rising = powers
            while rising:
                rising = [power for power in rising if self._raise_power(*power, stride)]
            stride //= 2

    def _raise_power(self, name: str, kind: MeasureKind, stride: int) -> bool:
        weaker = self._weaker(name, kind)[-stride:]
        return bool(weaker) and self._try(name, self.chosen[name].having(kind, weaker[0]))

    def _replace_power_cut(self, name: str) -> None:
        """Put more tilt, a limit in one direction, or both, in the place of some of a power cut."""
        candidate = self._candidates[name]
        tilts_deg = candidate.ladder("tilt_deg")
        can_limit = candidate.limit_kind in candidate.policy.remedies
        if not tilts_deg and not can_limit:
            return
        for power_w in self._weaker(name, "power_limit_w"):
            stronger = self.chosen[name].having("power_limit_w", power_w)
            tilted = [stronger.having("tilt_deg", tilt_deg) for tilt_deg in tilts_deg]
            if any(self._try(name, conditions) for conditions in tilted):
                return
            if can_limit and any(self._try_limited(name, each) for each in (stronger, *tilted)):
                return

    def _try_limited(self, name: str, conditions: Conditions) -> bool:
        """Try conditions together with a limit towards the points that they would harm."""
        harmed_deg = [
            self._model.harmed_azimuths_deg(name, group, filtered=filtered)
            for group, filtered in self._groups(self.chosen | {name: conditions})
            if name in group
        ]
        azimuths_deg = np.concatenate(harmed_deg)
        limited = self._limited_towards(name, conditions, azimuths_deg, _WIDEST_RANGE_DEG)
        return limited is not None and self._try(name, limited)
