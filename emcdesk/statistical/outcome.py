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
    """A probability estimated from events, with its 95 % confidence interval.

    Both are None where no event counts.
    """

    probability: float | None
    confidence_95: Interval | None

    @classmethod
    def of(cls, hits: int, trials: int) -> Self:
        """Return the share of hits among trials, with Wilson's score interval.

        That interval stays valid when there are few hits or none.
        """
        if not trials:
            return cls(probability=None, confidence_95=None)
        z_squared = _Z_95**2
        centre = (hits + z_squared / 2.0) / (trials + z_squared)
        root = math.sqrt(hits * (trials - hits) / trials + z_squared / 4.0)
        half_width = _Z_95 * root / (trials + z_squared)
        low = centre - half_width if hits else 0.0
        high = centre + half_width if hits < trials else 1.0
        return cls(probability=hits / trials, confidence_95=(low, high))


class Stability(Finding):
    """The tests of SM.2028, Annex 3: whether a level has had enough events, and is Gaussian."""

    stable: bool
    chi_square_p: float
    kolmogorov_smirnov_p: float
    gaussian: bool


class LevelDistribution(Finding):
    """The distribution of one level over the events, in dB or dBm.

    ``cdf`` pairs levels with the share of events at or below them.
    """

    mean: float | None
    sigma: float | None
    median: float | None
    cdf: list[tuple[float, float]]
    stability: Stability | None


class Step(Finding):
    """The probability of interference at one value of a translation's parameter."""

    value: float
    interference_probability: float | None
    confidence_95: Interval | None


class Translated(Finding):
    """The probability of interference against one key of the scenario."""

    parameter: str
    points: list[Step]


class BroadcastFinding(Finding):
    """What the probability of interference means for TV by BT.2136, against its limit."""

    equation: Literal[2, 7, 9]
    location_probability_loss: Probability | None  # (5), with fixed interferers
    independent_states: float | None  # (12), with moving interferers
    disruption: Probability | None  # (9)
    limit: float
    limit_i_over_n_db: float
    judgement: Judgement | None


class ObjectiveLoss(Finding):
    """The energy margin loss of SM.1751 (1) for one performance objective."""

    time_pct: float
    loss_db: float


class LocationLoss(Finding):
    """The energy margin loss over many locations.

    ``loss_db`` is not exceeded at ``location_pct`` of the locations.
    """

    locations: int
    location_pct: float
    loss_db: float
    median_db: float
    greatest_db: float


class MarginLoss(Finding):
    """The energy margin that the victim loses to interference, by SM.1751."""

    loss_db: float  # the greatest over the objectives
    objectives: list[ObjectiveLoss]
    over_locations: LocationLoss | None


class Performance(Finding):
    """The unavailability and the error ratios of a digital link, by M.1474.

    The ratios after ``unavailability`` are None if the link is never available.
    """

    mean_ber: float
    unavailability: float
    esr: float | None
    sesr: float | None
    bber: float | None  # errored blocks over blocks, as G.826 defines it
    bber_as_printed: float | None  # M.1474 (9): errored blocks over seconds


class Outcome(Finding):
    """The whole result of a simulated scenario."""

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
    levels: dict[str, LevelDistribution]
    translation: Translated | None
    broadcast: BroadcastFinding | None
    margin_loss: MarginLoss | None
    link_performance: Performance | None
    warnings: list[Text]


class CellFinding(Finding):
    """The probabilities of interference to one TV service in one cell.

    Nothing is known where terrain is missing.
    """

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
    """The probabilities of interference in one cell of a project, for each TV service."""

    lat: float
    lon: float
    events: int
    seed: int
    terminals_per_sector: int
    tv: list[CellFinding]
    warnings: list[Text]
