"""What a statistical study finds. The field names are the keys of its JSON."""

import math
from statistics import NormalDist
from typing import Literal, Self

from emcdesk.model.messages import Text
from emcdesk.model.outcome import Finding
from emcdesk.model.stations import Reception

Interval = tuple[float, float]
Judgement = Literal["within", "exceeds", "undecided"]

_Z_95 = NormalDist().inv_cdf(0.975)


class Probability(Finding):
    """Both are None where no event counts."""

    probability: float | None
    confidence_95: Interval | None

    @classmethod
    def of(cls, hits: int, trials: int) -> Self:
        """With Wilson's score interval, which stays honest when there are few hits or none."""
        if not trials:
            return cls(probability=None, confidence_95=None)
        z2 = _Z_95**2
        centre = (hits + z2 / 2.0) / (trials + z2)
        half = _Z_95 * math.sqrt(hits * (trials - hits) / trials + z2 / 4.0) / (trials + z2)
        bounds = centre - half if hits else 0.0, centre + half if hits < trials else 1.0
        return cls(probability=hits / trials, confidence_95=bounds)


class Stability(Finding):
    stable: bool
    chi_square_p: float
    kolmogorov_smirnov_p: float
    gaussian: bool


class Levels(Finding):
    """``cdf`` pairs levels with the share of events at or below them."""

    mean: float | None
    sigma: float | None
    median: float | None
    cdf: list[tuple[float, float]]
    stability: Stability | None


class Step(Finding):
    value: float
    interference_probability: float | None
    confidence_95: Interval | None


class Translated(Finding):
    parameter: str
    points: list[Step]


class BroadcastFinding(Finding):
    equation: Literal[2, 7, 9]
    location_probability_loss: Probability | None  # (5), of fixed interferers
    independent_states: float | None  # (12), of moving ones
    disruption: Probability | None  # (9)
    limit: float
    limit_i_over_n_db: float
    judgement: Judgement | None


class ObjectiveLoss(Finding):
    time_pct: float
    loss_db: float


class LocationLoss(Finding):
    """``loss_db`` is not exceeded at ``location_pct`` of the locations."""

    locations: int
    location_pct: float
    loss_db: float
    median_db: float
    greatest_db: float


class MarginLoss(Finding):
    loss_db: float  # the greatest over the objectives
    objectives: list[ObjectiveLoss]
    over_locations: LocationLoss | None


class Performance(Finding):
    """The ratios after ``unavailability`` are None if the link is never available."""

    mean_ber: float
    unavailability: float
    esr: float | None
    sesr: float | None
    bber: float | None  # errored blocks over blocks, as G.826 defines it
    bber_as_printed: float | None  # M.1474 (9): errored blocks over seconds


class Outcome(Finding):
    title: str
    interference_probability: float | None
    confidence_95: Interval | None
    events: int
    counted_events: int
    interfered_events: int
    seed: int
    criterion: str
    without_interference: Probability
    mechanisms: dict[str, Probability]
    coverage_radius_km: dict[str, float]
    levels: dict[str, Levels]
    translation: Translated | None
    broadcast: BroadcastFinding | None
    margin_loss: MarginLoss | None
    link_performance: Performance | None
    warnings: list[Text]


class CellFinding(Finding):
    """One TV service in one cell. Nothing is known where terrain is missing."""

    id: str
    reception: Reception
    covered: bool | None
    location_probability: float | None  # with noise alone
    base_stations: Probability
    terminals: Probability  # at one moment
    both: Probability
    disruption: Probability | None  # by the terminals, in the given number of states
    margin_loss_db: float | None


class CellOutcome(Finding):
    lat: float
    lon: float
    events: int
    seed: int
    terminals_per_sector: int
    tv: list[CellFinding]
    warnings: list[Text]
