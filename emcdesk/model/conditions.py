"""Defines the findings of ``emcdesk mitigate``. The field names are the keys of its JSON."""

from typing import Literal

from emcdesk.model.measures import Measure
from emcdesk.model.messages import Text
from emcdesk.model.outcome import Finding, Pair, Verdict
from emcdesk.model.stations import Reception

MitigationOutcome = Literal["unconditional", "conditional", "incomplete", "blocked"]


class BlockingPair(Pair):
    """A TV station and a sector that no allowed measure makes compatible."""

    shortfall_db: float  # with the strongest filters and, towards TV, the least powers


class PermittedPower(Finding):
    """The powers of one sector, as applied for and as permitted.

    Watts are those of each transmitter.
    The permitted powers of a blocked sector are None.
    """

    id: str
    blocked: bool
    limited: bool
    power_w: float
    max_power_w: float | None
    ue_power_dbm: float
    max_ue_power_dbm: float | None


class FrequencyBlock(Finding):
    """Another frequency block on which a blocked sector would pass.

    ``conditions`` are those of the whole application with the sector on this block.
    """

    tx_mhz: float
    rx_mhz: float
    bandwidth_mhz: float
    conditions: list[Measure]


class Alternatives(Finding):
    """The frequency blocks to which one blocked sector could move."""

    sector: str
    blocks: list[FrequencyBlock]


class ExistingFailure(Finding):
    """A victim that fails even without the sectors that the search may change."""

    victim: Literal["tv", "bs", "ue"]
    id: str
    reception: Reception | None = None
    margin_db: float | None
    failing_km2: float | None = None


class Mitigation(Finding):
    """The conditions under which an application passes, or the pairs that block it.

    ``outcome`` is about the application alone.
    ``verdict`` is that of the whole project with the conditions.
    """

    outcome: MitigationOutcome
    verdict: Verdict
    conditions: list[Measure]
    sectors: list[PermittedPower]
    blocking: list[BlockingPair]
    alternatives: list[Alternatives]
    existing_failures: list[ExistingFailure]
    warnings: list[Text]
