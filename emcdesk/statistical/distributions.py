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
from emcdesk.statistical.keys import (
    ONE_OR_MANY,
    Rows,
    ScenarioSection,
    one_of,
    rows_within,
    word_chooser,
)

_CUTOFF_SIGMAS = 6.0  # an unbounded distribution is cut here: one draw in 500 million
_MAX_STEPS = 1_000_000

Per = Literal["event", "location"]
Number = Annotated[float, within(-1e9, 1e9)]
NonNegative = Annotated[float, within(0, 1e9)]


class RandomStream:
    """The random numbers of one system in one block of events.

    They depend only on the seed and on ``key``, which tells the streams of one seed apart.
    A draw has a value for each of the ``size`` events, or one value for all of them.
    With ``at_one_place``, whatever describes a location is drawn once for all events.
    With no seed, every draw is the median.
    """

    def __init__(
        self, seed: int | None, key: tuple[int, ...], size: int, *, at_one_place: bool = False
    ) -> None:
        self.seed = seed
        self.size = size
        self._key = key
        self._at_one_place = at_one_place
        self._generator = np.random.default_rng(np.random.SeedSequence(seed or 0, spawn_key=key))

    def of(self, *subkey: int) -> "RandomStream":
        """Return the independent stream whose key is this stream's key followed by ``subkey``."""
        return RandomStream(
            self.seed, (*self._key, *subkey), self.size, at_one_place=self._at_one_place
        )

    @property
    def local(self) -> "RandomStream":
        """The stream for quantities that stay the same at one location.

        With ``at_one_place`` it gives one value for all events. Otherwise it is this stream.
        """
        if not self._at_one_place:
            return self
        single_draw = RandomStream(self.seed, self._key, 1)
        single_draw._generator = self._generator
        return single_draw

    def uniform(self) -> Floats:
        """Draw uniform numbers from 0 up to, but not including, 1."""
        return np.full(1, 0.5) if self.seed is None else self._generator.random(self.size)

    def normal(self) -> Floats:
        """Draw standard normal numbers."""
        return np.zeros(1) if self.seed is None else self._generator.standard_normal(self.size)


MEDIANS = RandomStream(None, (), 1)
"""The stream from which every distribution draws its median."""


class Distribution(ScenarioSection):
    """The base of all distributions that a number of a scenario may follow.

    ``per = "location"`` marks a quantity that stays the same at one location as time passes.
    """

    distribution: str = ""
    per: Annotated[Per, one_of(Per)] = "event"

    def draw(self, random: RandomStream) -> Floats:
        """Draw a value for each event, or one value for all."""
        return self._draw(random.local if self.per == "location" else random)

    def _draw(self, random: RandomStream) -> Floats:
        return self.quantile(random.uniform())

    def quantile(self, share: Floats) -> Floats:
        """Return the values below which these shares of the draws lie."""
        raise NotImplementedError

    @property
    def span(self) -> tuple[float, float]:
        """The least and the greatest value that can be drawn."""
        low, high = self.quantile(np.array([0.0, 1.0]))
        return float(low), float(high)

    @property
    def has_greatest(self) -> bool:
        """Whether the distribution has a true maximum, and is not merely cut off in its tail."""
        return True


def _require_order(low: float | None, high: float | None) -> None:
    if low is not None and high is not None and high < low:
        raise FieldError("max", tr("it is less than min."))


class Constant(Distribution):
    """A number that is the same in every event. Drawing it uses no random numbers."""

    value: Number

    def _draw(self, random: RandomStream) -> Floats:
        return np.array([self.value])

    def quantile(self, share: Floats) -> Floats:
        """Return the value, whatever the share."""
        return np.full_like(share, self.value)


class Uniform(Distribution):
    """A distribution in which all values from ``min`` to ``max`` are equally likely."""

    min: Number
    max: Number

    @model_validator(mode="after")
    def _is_ordered(self) -> Self:
        _require_order(self.min, self.max)
        return self

    def quantile(self, share: Floats) -> Floats:
        """Return the values that lie these shares of the way from ``min`` to ``max``."""
        return self.min + (self.max - self.min) * share


class Gaussian(Distribution):
    """A normal distribution.

    With ``min`` or ``max`` it is truncated, as if a draw beyond them were made again.
    """

    mean: Number
    sigma: NonNegative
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
        """The range of six standard deviations each way, narrowed by ``min`` and ``max``."""
        low = self.mean - _CUTOFF_SIGMAS * self.sigma
        high = self.mean + _CUTOFF_SIGMAS * self.sigma
        return (
            low if self.min is None else max(low, self.min),
            high if self.max is None else min(high, self.max),
        )

    @property
    def has_greatest(self) -> bool:
        """Whether ``max`` is given, or the deviation is zero."""
        return self.max is not None or not self.sigma

    def _draw(self, random: RandomStream) -> Floats:
        if self.min is None and self.max is None:
            return np.clip(self.mean + self.sigma * random.normal(), *self.span)
        return super()._draw(random)

    def quantile(self, share: Floats) -> Floats:
        """Return the quantiles of the normal distribution, truncated to ``span``."""
        from scipy.special import ndtr, ndtri

        low, high = ndtr((np.array(self.span) - self.mean) / (self.sigma or 1.0))
        values = self.mean + self.sigma * ndtri(low + (high - low) * share)
        return np.asarray(np.clip(values, *self.span))


class Rayleigh(Distribution):
    """A Rayleigh distribution that starts at ``min``.

    ``sigma`` is the scale, so the likeliest value is ``min + sigma``.
    """

    sigma: NonNegative
    min: Number = 0.0

    @property
    def has_greatest(self) -> bool:
        """Whether the scale is zero. Any other Rayleigh distribution is unbounded."""
        return not self.sigma

    def quantile(self, share: Floats) -> Floats:
        """Return the quantiles, which are cut off at six times the scale above ``min``."""
        share_above = np.maximum(1.0 - share, math.exp(-(_CUTOFF_SIGMAS**2) / 2.0))
        return np.asarray(self.min + self.sigma * np.sqrt(-2.0 * np.log(share_above)))


class Discrete(Distribution):
    """A choice among listed values, or among the centres of the steps from ``min`` to ``max``.

    The steps suit a raster of channels. Without ``weights``, all values are equally likely.
    """

    values: Annotated[tuple[Number, ...], ONE_OR_MANY] | None = None
    min: Number | None = None
    max: Number | None = None
    step: Annotated[float, within(1e-9, 1e9)] | None = None
    weights: Annotated[tuple[NonNegative, ...], ONE_OR_MANY] | None = None

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        self.require_one("values", "step")
        if self.values:
            self.refuse("min", "max", beside="values")
        else:
            self.require("min", "max", reason="step")
            _require_order(self.min, self.max)
            if not 1 <= round(self._step_count) <= _MAX_STEPS or not np.isclose(
                self._step_count, round(self._step_count), rtol=0.0, atol=1e-6
            ):
                raise FieldError("step", tr("it must fit a whole number of times from min to max."))
        count = len(self._possible_values)
        if self.weights and (len(self.weights) != count or not sum(self.weights)):
            raise FieldError("weights", tr("give {count} weights, not all zero.", count=count))
        return self

    @property
    def _step_count(self) -> float:
        assert self.min is not None and self.max is not None and self.step
        return (self.max - self.min) / self.step

    @property
    def _possible_values(self) -> Floats:
        if self.values:
            return np.array(self.values)
        assert self.min is not None and self.step
        return self.min + self.step * (np.arange(round(self._step_count)) + 0.5)

    def quantile(self, share: Floats) -> Floats:
        """Return the least values whose cumulative probability exceeds these shares."""
        values = self._possible_values
        order = np.argsort(values)
        weights = np.ones(len(values))
        if self.weights:
            weights = np.array(self.weights)
            order = order[weights[order] > 0]
        cumulative = np.cumsum(weights[order]) / weights.sum()
        return np.asarray(values[order][np.searchsorted(cumulative[:-1], share, side="right")])


class UserDefined(Distribution):
    """A distribution given as points of value and cumulative probability."""

    cdf: Annotated[Rows, rows_within((-1e9, 1e9), (0, 1))]

    @model_validator(mode="after")
    def _rises(self) -> Self:
        shares = [share for _, share in self.cdf]
        if (shares[0], shares[-1]) != (0.0, 1.0) or any(b < a for a, b in pairwise(shares)):
            raise FieldError("cdf", tr("the probabilities must rise from 0 to 1."))
        return self

    def quantile(self, share: Floats) -> Floats:
        """Return the quantiles on straight lines between the points."""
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
_choose_kind = word_chooser(
    Literal["constant", "uniform", "gaussian", "rayleigh", "discrete", "user-defined"],
    {"normal": "gaussian", "user": "user-defined"},
)


def constant(value: float) -> Distribution:
    """Return the distribution that always gives one value."""
    return Constant(value=value)


def read_distribution(given: Any, low: float, high: float) -> Distribution:
    """Return the distribution that a scenario gives as a number or as a table.

    It is refused if it can draw a value outside the range from ``low`` to ``high``.
    """
    if isinstance(given, dict):
        distribution = _read_table(given)
    elif isinstance(given, Distribution):
        distribution = given
    else:
        distribution = constant(parse_number(given))
    for extreme in distribution.span:
        if not low <= extreme <= high:
            cause = outside_range(f"{extreme:.10g}", low, high) + "."
            if not isinstance(distribution, Constant):
                cause += " " + tr(
                    "The distribution reaches that far; narrow it, or give it limits."
                )
            raise ValueError(cause)
    return distribution


def _read_table(table: dict[str, Any]) -> Distribution:
    """Build the distribution of the kind that the table's key ``distribution`` names."""
    if "distribution" not in table:
        for key in table:
            if advice := suggestion(key, ["distribution"]):
                raise FieldError(key, tr("the name is unknown.") + advice)
        raise FieldError("distribution", tr("give one of {keys}.", keys=", ".join(_KINDS)))
    try:
        kind = _KINDS[_choose_kind(table["distribution"])]
    except ValueError as error:
        raise FieldError("distribution", message_of(error)) from None
    return kind.build(table)


def distribution_within(low: float, high: float) -> PlainValidator:
    """Return the validator of a number or a distribution whose values all lie in a range."""
    return PlainValidator(lambda given: read_distribution(given, low, high))


Level = Annotated[Distribution, distribution_within(-400, 400)]
Loss = Annotated[Distribution, distribution_within(0, 400)]
Sigma = Annotated[Distribution, distribution_within(0, 50)]
Share = Annotated[Distribution, distribution_within(0, 1)]
Angle = Annotated[Distribution, distribution_within(-1080, 1080)]
Kilometres = Annotated[Distribution, distribution_within(0, 20_000)]
Megahertz = Annotated[Distribution, distribution_within(1e-6, 350_000)]
Positive = Annotated[Distribution, distribution_within(1e-9, 1e9)]

ZERO = constant(0.0)
ONE = constant(1.0)
ANY_DIRECTION = Uniform(distribution="uniform", min=0.0, max=360.0)
