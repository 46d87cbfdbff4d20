"""Recommendation ITU-R BT.2136: what a probability of interference means for digital TV."""

import math
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import model_validator

from emcdesk.model.language import tr
from emcdesk.model.values import FieldError, within
from emcdesk.statistical.keys import LISTED, ScenarioSection, word
from emcdesk.statistical.outcome import BroadcastFinding, Judgement, Probability

LIMITS = {-20.0: 0.00086, -10.0: 0.00869, -6.0: 0.0222}
"""Table 1: the probability in a pixel at the edge of coverage that equals each I/N in dB."""

LIKE_LOCATION_LOSS_UP_TO = 0.03  # a probability of disruption, section 2.2.4

Interferers = Literal["constant", "varying", "moving"]
_OF_MOVING = ("window_s", "terminals_in_window", "active_terminals", "speeds")


class Speed(ScenarioSection):
    share: Annotated[float, within(0, 1)]
    speed_m_s: Annotated[float, within(0, 1000)]
    decorrelation_m: Annotated[float, within(0.001, 1e6)]


class Broadcast(ScenarioSection):
    interferers: Annotated[Interferers, word(Interferers, {"fixed": "constant"})] = "constant"
    limit_i_over_n_db: Annotated[float, within(-20, -6)] = -10.0
    window_s: Annotated[float, within(0, 1e8)] = 3600.0
    terminals_in_window: Annotated[float, within(1, 1e9)] | None = None  # M
    active_terminals: Annotated[float, within(1e-3, 1e9)] | None = None  # A
    speeds: Annotated[tuple[Speed, ...], LISTED] = ()

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.limit_i_over_n_db not in LIMITS:
            words = ", ".join(f"{limit:g}" for limit in LIMITS)
            cause = tr(
                '"{value}" is not one of {words}.', value=self.limit_i_over_n_db, words=words
            )
            raise FieldError("limit_i_over_n_db", cause)
        if self.interferers != "moving":
            self.refuse(*_OF_MOVING, beside=f'interferers = "{self.interferers}"')
        elif self.active_terminals or self.terminals_in_window or not self.speeds:
            self.require("terminals_in_window", "active_terminals", reason='interferers = "moving"')
        if (self.terminals_in_window or 0.0) < (self.active_terminals or 0.0):
            raise FieldError("terminals_in_window", tr("it is less than active_terminals."))
        if sum(speed.share for speed in self.speeds) > 1.0 + 1e-6:
            raise FieldError("speeds", tr("the shares add up to more than 1."))
        return self

    def finding(self, found: Probability) -> BroadcastFinding:
        states, limit = None, LIMITS[self.limit_i_over_n_db]
        if self.interferers == "moving":
            turns = (self.terminals_in_window or 0.0) / (self.active_terminals or 1.0)
            states = independent_states(turns, self.window_s, self.speeds)
            found = disruption(found, states)
        return BroadcastFinding(
            equation=9 if states else 7 if self.interferers == "varying" else 2,
            location_probability_loss=None if states else found,
            independent_states=states,
            disruption=found if states else None,
            limit=limit,
            limit_i_over_n_db=self.limit_i_over_n_db,
            judgement=judged(found, limit),
        )


def independent_states(turns: float, window_s: float, speeds: Sequence[Speed]) -> float:
    """n of (12), where ``turns`` is M/A of (11). A network has at least one state."""
    per_second = sum(each.share * each.speed_m_s / each.decorrelation_m for each in speeds)  # (10)
    return max(turns + window_s * per_second, 1.0)


def disruption(found: Probability, states: float) -> Probability:
    """(9). It rises with the probability of interference, and so carries its interval over."""

    def at_least_once(p: float) -> float:
        return -math.expm1(states * math.log1p(-p)) + 0.0 if p < 1.0 else 1.0

    if found.probability is None or found.confidence_95 is None:
        return found
    low, high = map(at_least_once, found.confidence_95)
    return Probability(probability=at_least_once(found.probability), confidence_95=(low, high))


def judged(found: Probability, limit: float) -> Judgement | None:
    """Undecided while the limit lies inside the confidence interval."""
    if found.confidence_95 is None:
        return None
    low, high = found.confidence_95
    return "within" if high <= limit else "exceeds" if low > limit else "undecided"
