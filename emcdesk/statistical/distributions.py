"""Numbers that are drawn anew in each event. SM.2028, Annex 2, Attachments 3 and 4."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import PlainValidator, model_validator

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import outside_range, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import FieldError, parse_number, within
from emcdesk.statistical.keys import LISTED, Rows, ScenarioSection, rows, word, word_chooser

_REACH_SIGMAS = 6.0  # an unbounded distribution is cut here: one draw in 500 million
_MOST_STEPS = 1_000_000

Per = Literal["event", "location"]
Number = Annotated[float, within(-1e9, 1e9)]
Spread = Annotated[float, within(0, 1e9)]


class RandomStream:
    """The random numbers of one party in one block of events, which depend on the seed alone.

    A draw has a value for each event, or one value for all. ``at_one_place``, what describes
    a location is drawn once. With no seed, every draw is the median.
    """

    def __init__(
        self, seed: int | None, key: tuple[int, ...], size: int, *, at_one_place: bool = False
    ) -> None:
        self.seed, self.size, self._key, self._at_one_place = seed, size, key, at_one_place
        self._random = np.random.default_rng(np.random.SeedSequence(seed or 0, spawn_key=key))

    def of(self, *party: int) -> "RandomStream":
        return RandomStream(
            self.seed, (*self._key, *party), self.size, at_one_place=self._at_one_place
        )

    @property
    def local(self) -> "RandomStream":
        """For what stays the same at one location."""
        if not self._at_one_place:
            return self
        once = RandomStream(self.seed, self._key, 1)
        once._random = self._random
        return once

    def uniform(self) -> Floats:
        """From 0 up to, but not including, 1."""
        return np.full(1, 0.5) if self.seed is None else self._random.random(self.size)

    def normal(self) -> Floats:
        return np.zeros(1) if self.seed is None else self._random.standard_normal(self.size)


MEDIANS = RandomStream(None, (), 1)


class Distribution(ScenarioSection):
    distribution: str = ""
    per: Annotated[Per, word(Per)] = "event"

    def draw(self, dice: RandomStream) -> Floats:
        return self._draw(dice.local if self.per == "location" else dice)

    def _draw(self, dice: RandomStream) -> Floats:
        return self.quantile(dice.uniform())

    def quantile(self, share: Floats) -> Floats:
        raise NotImplementedError

    @property
    def span(self) -> tuple[float, float]:
        low, high = self.quantile(np.array([0.0, 1.0]))
        return float(low), float(high)

    @property
    def has_greatest(self) -> bool:
        return True


def _require_order(low: float | None, high: float | None) -> None:
    if low is not None and high is not None and high < low:
        raise FieldError("max", tr("it is less than min."))


class Constant(Distribution):
    value: Number

    def _draw(self, dice: RandomStream) -> Floats:
        return np.array([self.value])

    def quantile(self, share: Floats) -> Floats:
        return np.full_like(share, self.value)


class Uniform(Distribution):
    min: Number
    max: Number

    @model_validator(mode="after")
    def _is_ordered(self) -> Self:
        _require_order(self.min, self.max)
        return self

    def quantile(self, share: Floats) -> Floats:
        return self.min + (self.max - self.min) * share


class Gaussian(Distribution):
    """With ``min`` or ``max`` it is truncated: as if a draw beyond them were made again."""

    mean: Number
    sigma: Spread
    min: Number | None = None
    max: Number | None = None

    @model_validator(mode="after")
    def _is_ordered(self) -> Self:
        _require_order(self.min, self.max)
        low, high = self.span
        if high < low:
            raise FieldError("mean", tr("it is too far outside min and max."))
        return self

    @property
    def span(self) -> tuple[float, float]:
        low, high = self.mean - _REACH_SIGMAS * self.sigma, self.mean + _REACH_SIGMAS * self.sigma
        return (
            low if self.min is None else max(low, self.min),
            high if self.max is None else min(high, self.max),
        )

    @property
    def has_greatest(self) -> bool:
        return self.max is not None or not self.sigma

    def _draw(self, dice: RandomStream) -> Floats:
        if self.min is None and self.max is None:
            return np.clip(self.mean + self.sigma * dice.normal(), *self.span)
        return super()._draw(dice)

    def quantile(self, share: Floats) -> Floats:
        from scipy.special import ndtr, ndtri

        low, high = ndtr((np.array(self.span) - self.mean) / (self.sigma or 1.0))
        values = self.mean + self.sigma * ndtri(low + (high - low) * share)
        return np.asarray(np.clip(values, *self.span))


class Rayleigh(Distribution):
    """``sigma`` is the scale, and so the likeliest value above ``min``."""

    sigma: Spread
    min: Number = 0.0

    @property
    def has_greatest(self) -> bool:
        return not self.sigma

    def quantile(self, share: Floats) -> Floats:
        rest = np.maximum(1.0 - share, math.exp(-(_REACH_SIGMAS**2) / 2.0))
        return np.asarray(self.min + self.sigma * np.sqrt(-2.0 * np.log(rest)))


class Discrete(Distribution):
    """Listed values, or the centres of the steps from ``min`` to ``max``, like channels."""

    values: Annotated[tuple[Number, ...], LISTED] | None = None
    min: Number | None = None
    max: Number | None = None
    step: Annotated[float, within(1e-9, 1e9)] | None = None
    weights: Annotated[tuple[Spread, ...], LISTED] | None = None

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        self.require_one("values", "step")
        if self.values:
            self.refuse("min", "max", beside="values")
        else:
            self.require("min", "max", reason="step")
            _require_order(self.min, self.max)
            if not 1 <= round(self._steps) <= _MOST_STEPS or not np.isclose(
                self._steps, round(self._steps), rtol=0.0, atol=1e-6
            ):
                raise FieldError("step", tr("it must fit a whole number of times from min to max."))
        count = len(self._points)
        if self.weights and (len(self.weights) != count or not sum(self.weights)):
            raise FieldError("weights", tr("give {count} weights, not all zero.", count=count))
        return self

    @property
    def _steps(self) -> float:
        assert self.min is not None and self.max is not None and self.step
        return (self.max - self.min) / self.step

    @property
    def _points(self) -> Floats:
        if self.values:
            return np.array(self.values)
        assert self.min is not None and self.step
        return self.min + self.step * (np.arange(round(self._steps)) + 0.5)

    def quantile(self, share: Floats) -> Floats:
        points = self._points
        weights = np.array(self.weights) if self.weights else np.ones(len(points))
        order = [n for n in np.argsort(points) if weights[n]] if self.weights else points.argsort()
        below = np.cumsum(weights[order]) / weights.sum()
        return np.asarray(points[order][np.searchsorted(below[:-1], share, side="right")])


class UserDefined(Distribution):
    """Points of value and cumulative probability, with straight lines between them."""

    cdf: Annotated[Rows, rows((-1e9, 1e9), (0, 1))]

    @model_validator(mode="after")
    def _rises(self) -> Self:
        shares = [share for _, share in self.cdf]
        if (shares[0], shares[-1]) != (0.0, 1.0) or any(b < a for a, b in pairwise(shares)):
            raise FieldError("cdf", tr("the probabilities must rise from 0 to 1."))
        return self

    def quantile(self, share: Floats) -> Floats:
        values, shares = zip(*self.cdf, strict=True)
        return np.asarray(np.interp(share, shares, values))


_KINDS: dict[str, type[Distribution]] = {
    "constant": Constant,
    "uniform": Uniform,
    "gaussian": Gaussian,
    "rayleigh": Rayleigh,
    "discrete": Discrete,
    "user-defined": UserDefined,
}
_kind = word_chooser(
    Literal["constant", "uniform", "gaussian", "rayleigh", "discrete", "user-defined"],
    {"normal": "gaussian", "user": "user-defined"},
)


def constant(value: float) -> Distribution:
    return Constant(value=value)


def read_distribution(given: Any, low: float, high: float) -> Distribution:
    if isinstance(given, dict):
        if "distribution" not in given:
            mistyped = next((key for key in given if suggestion(key, ["distribution"])), None)
            cause = tr("the name is unknown.") + suggestion(mistyped or "", ["distribution"])
            raise FieldError(mistyped or "distribution", cause if mistyped else _choose_a_kind())
        try:
            kind = _KINDS[_kind(given["distribution"])]
        except ValueError as error:
            raise FieldError("distribution", message_of(error)) from None
        found = kind.build(given)
    else:
        found = given if isinstance(given, Distribution) else constant(parse_number(given))
    for end in found.span:
        if not low <= end <= high:
            cause = outside_range(f"{end:.10g}", low, high) + "."
            if not isinstance(found, Constant):
                cause += " " + tr(
                    "The distribution reaches that far; narrow it, or give it limits."
                )
            raise ValueError(cause)
    return found


def _choose_a_kind() -> str:
    return tr("give one of {keys}.", keys=", ".join(_KINDS))


def drawn(low: float, high: float) -> PlainValidator:
    """A number or a distribution, all of whose values lie in a range."""
    return PlainValidator(lambda given: read_distribution(given, low, high))


Level = Annotated[Distribution, drawn(-400, 400)]
Loss = Annotated[Distribution, drawn(0, 400)]
Sigma = Annotated[Distribution, drawn(0, 50)]
Share = Annotated[Distribution, drawn(0, 1)]
Angle = Annotated[Distribution, drawn(-1080, 1080)]
Kilometres = Annotated[Distribution, drawn(0, 20_000)]
Megahertz = Annotated[Distribution, drawn(1e-6, 350_000)]
Positive = Annotated[Distribution, drawn(1e-9, 1e9)]

ZERO, ONE = constant(0.0), constant(1.0)
ANY_DIRECTION = Uniform(distribution="uniform", min=0.0, max=360.0)
