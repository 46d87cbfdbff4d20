"""What ``emcdesk mitigate`` found. The field names are the keys of its JSON."""

from typing import Literal

from emcdesk.model.measures import Measure
from emcdesk.model.messages import Text
from emcdesk.model.outcome import Finding, Pair, Verdict
from emcdesk.model.stations import Reception

Outcome = Literal["unconditional", "conditional", "incomplete", "blocked"]


class BlockingPair(Pair):
    shortfall_db: float  # under the strongest filters and, towards TV, the least powers


class PermittedPower(Finding):
    """Watts are those of each transmitter. No power is permitted to a blocked sector."""

    id: str
    blocked: bool
    limited: bool
    power_w: float
    max_power_w: float | None
    ue_power_dbm: float
    max_ue_power_dbm: float | None


class FrequencyBlock(Finding):
    """``conditions`` are all those of the application with the sector on this block."""

    tx_mhz: float
    rx_mhz: float
    bandwidth_mhz: float
    conditions: list[Measure]


class Alternatives(Finding):
    sector: str
    blocks: list[FrequencyBlock]


class ExistingFailure(Finding):
    victim: Literal["tv", "bs", "ue"]
    id: str
    reception: Reception | None = None
    margin_db: float | None
    failing_km2: float | None = None


class Mitigation(Finding):
    """``outcome`` is about the application; ``verdict`` is that of the whole new project."""

    outcome: Outcome
    verdict: Verdict
    conditions: list[Measure]
    sectors: list[PermittedPower]
    blocking: list[BlockingPair]
    alternatives: list[Alternatives]
    existing_failures: list[ExistingFailure]
    warnings: list[Text]
