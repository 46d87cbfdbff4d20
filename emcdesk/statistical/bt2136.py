"""Recommendation ITU-R BT.2136: what a probability of interference means for digital TV."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import model_validator

from emcdesk.model.language import tr
from emcdesk.model.values import FieldError, within
from emcdesk.statistical.keys import ONE_OR_MANY, ScenarioSection, one_of
from emcdesk.statistical.outcome import BroadcastFinding, Judgement, Probability

LIMITS = {-20.0: 0.00086, -10.0: 0.00869, -6.0: 0.0222}
"""Table 1: the probability in a pixel at the edge of coverage that equals each I/N in dB."""

LIKE_LOCATION_LOSS_UP_TO = 0.03
"""Section 2.2.4: up to this value, a probability of disruption is like a loss of locations."""

Interferers = Literal["constant", "varying", "moving"]
_KEYS_OF_MOVING_INTERFERERS = ("window_s", "terminals_in_window", "active_terminals", "speeds")


class Speed(ScenarioSection):
    """One class of moving terminals: P_i, V_i and D_i of BT.2136 (10)."""

    share: Annotated[float, within(0, 1)]
    speed_m_s: Annotated[float, within(0, 1000)]
    decorrelation_m: Annotated[float, within(0.001, 1e6)]


class Broadcast(ScenarioSection):
    """The section ``[broadcast]``, which holds a probability against the limits of Table 1."""

    interferers: Annotated[Interferers, one_of(Interferers, {"fixed": "constant"})] = "constant"
    limit_i_over_n_db: Annotated[float, within(-20, -6)] = -10.0
    window_s: Annotated[float, within(0, 1e8)] = 3600.0
    terminals_in_window: Annotated[float, within(1, 1e9)] | None = None  # M of (11)
    active_terminals: Annotated[float, within(1e-3, 1e9)] | None = None  # A of (11)
    speeds: Annotated[tuple[Speed, ...], ONE_OR_MANY] = ()

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.limit_i_over_n_db not in LIMITS:
            words = ", ".join(f"{limit:g}" for limit in LIMITS)
            cause = tr(
                '"{value}" is not one of {words}.', value=self.limit_i_over_n_db, words=words
            )
            raise FieldError("limit_i_over_n_db", cause)
        if self.interferers != "moving":
            self.refuse(*_KEYS_OF_MOVING_INTERFERERS, beside=f'interferers = "{self.interferers}"')
        elif self.active_terminals or self.terminals_in_window or not self.speeds:
            self.require("terminals_in_window", "active_terminals", reason='interferers = "moving"')
        if (self.terminals_in_window or 0.0) < (self.active_terminals or 0.0):
            raise FieldError("terminals_in_window", tr("it is less than active_terminals."))
        if sum(speed.share for speed in self.speeds) > 1.0 + 1e-6:
            raise FieldError("speeds", tr("the shares add up to more than 1."))
        return self

    def finding(self, interference: Probability) -> BroadcastFinding:
        """Return what a probability of interference means for TV, and whether it is in the limit.

        With fixed interferers it is the loss of location probability, BT.2136 (5).
        With moving ones it is turned into the probability of disruption, (9).
        """
        limit = LIMITS[self.limit_i_over_n_db]
        if self.interferers != "moving":
            return BroadcastFinding(
                equation=7 if self.interferers == "varying" else 2,
                location_probability_loss=interference,
                independent_states=None,
                disruption=None,
                limit=limit,
                limit_i_over_n_db=self.limit_i_over_n_db,
                judgement=compare_with_limit(interference, limit),
            )
        scheduler_states = (self.terminals_in_window or 0.0) / (self.active_terminals or 1.0)
        states = independent_states(scheduler_states, self.window_s, self.speeds)
        disrupted = disruption(interference, states)
        return BroadcastFinding(
            equation=9,
            location_probability_loss=None,
            independent_states=states,
            disruption=disrupted,
            limit=limit,
            limit_i_over_n_db=self.limit_i_over_n_db,
            judgement=compare_with_limit(disrupted, limit),
        )


def independent_states(scheduler_states: float, window_s: float, speeds: Sequence[Speed]) -> float:
    """Return the number of independent states of the network in a time window, BT.2136 (12).

    n = M/A + TW Σ P_i V_i / D_i. ``scheduler_states`` is M/A of (11), and the rest is (10).
    A network has at least one state.
    """
    per_second = sum(speed.share * speed.speed_m_s / speed.decorrelation_m for speed in speeds)
    return max(scheduler_states + window_s * per_second, 1.0)


def disruption(interference: Probability, states: float) -> Probability:
    """Return the probability of disruption, BT.2136 (9): p_d = 1 - (1 - p_I)^n.

    It rises with p_I, so the ends of the confidence interval go through the same formula.
    """

    def at_least_once(p: float) -> float:
        if p >= 1.0:
            return 1.0
        return -math.expm1(states * math.log1p(-p)) + 0.0  # adding 0.0 turns -0.0 into 0.0

    if interference.probability is None or interference.confidence_95 is None:
        return interference
    low, high = map(at_least_once, interference.confidence_95)
    return Probability(
        probability=at_least_once(interference.probability), confidence_95=(low, high)
    )


def compare_with_limit(probability: Probability, limit: float) -> Judgement | None:
    """Say whether a probability is within a limit, or return None if no event counted.

    The answer is "undecided" while the limit lies inside the confidence interval.
    """
    if probability.confidence_95 is None:
        return None
    low, high = probability.confidence_95
    if high <= limit:
        return "within"
    return "exceeds" if low > limit else "undecided"
