"""Defines what ``emcdesk decide`` found. The field names are the keys of its JSON.

A decision holds facts and no sentences, so that it can be printed in either language.
Its texts are worded from those facts whenever they are read.
"""

import datetime
from typing import Any, Literal

from pydantic import Field, computed_field

from emcdesk.model import decision_texts
from emcdesk.model.conditions import ExistingFailure
from emcdesk.model.language import current_language, in_language
from emcdesk.model.measures import Measure, MeasureKind, StationKind
from emcdesk.model.messages import Part, restored
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Finding, Verdict
from emcdesk.model.policy import Policy
from emcdesk.model.settings import Polygons
from emcdesk.model.stations import Reception

StationRuling = Literal["permit", "conditions", "refuse", "incomplete"]
Ruling = Literal["permit", "conditions", "partial", "refuse", "incomplete"]
VictimKind = Literal["tv", "bs", "ue"]
Gap = Literal["terrain", "area", "no_control_point"]


class Geometry(Finding):
    """An area as a GeoJSON MultiPolygon in WGS 84."""

    type: Literal["MultiPolygon"] = "MultiPolygon"
    coordinates: Polygons


class Victim(Finding):
    """One of the victims of some harm. ``source_end`` says which end of a sector harms TV."""

    id: str
    kind: VictimKind
    source_end: MobileEnd | None = None
    shortfall_db: float


class Harm(Finding):
    """The harm that a station does to the baseline (rule D1), or that it suffers (rule D4).

    The victim, the place and the shortfall are those of the worst point.
    The area and the people cover all harmed points.
    """

    victim: str  # a TV service or a sector
    victim_kind: VictimKind
    reception: Reception | None = None
    lat: float
    lon: float
    shortfall_db: float
    shared_channel: bool = False
    victims: list[Victim] = Field(default_factory=list)  # all of them, the worst first
    area_km2: float = 0.0
    people: float | None = None  # None where the project does not say where people live
    households: float | None = None


class Condition(Finding):
    """One condition of a station's permit.

    Stations that have the same requirement share its ``number``, so that it is worded once (D5).
    The shortfall of a waiver and the shrinking of a zone are facts of each station, and may differ.
    """

    number: int
    kind: MeasureKind
    value: float | None
    azimuths_deg: tuple[float, float] | None = None
    end: MobileEnd | None = None  # the receivers that claim no protection
    at: str | None = None  # the base station that gets a filter at the applicant's expense
    filter_zone: int | None = None  # the number of the zone
    make_up_loss: bool = False  # whether that zone has cells where the filter's loss ends reception
    zone_shrink_pct: float | None = None  # how much of its area the sector's zone loses

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        """The condition as a permit words it."""
        return decision_texts.condition_text(self)


class Alternative(Finding):
    """Another block or channel on which a refused station would pass."""

    tx_mhz: float
    rx_mhz: float | None = None
    bandwidth_mhz: float
    channel: int | None = None
    measures: list[Measure]  # the conditions that it would get there
    needs_victim_filters: bool
    no_protection_claim: bool | None  # None where its own risk was not computed
    used_by: list[str]  # the other holders that use this block or channel nearby
    gaps: list[Gap] = Field(default_factory=list)  # the evidence that is missing (rule D6)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        """The alternative in one sentence."""
        return decision_texts.alternative_text(self)


class Override(Finding):
    """A change that the expert made to a station's decision or conditions, and why."""

    station: str
    kind: StationKind
    reason: str
    author: str | None = None
    date: datetime.date
    ruling: Literal["permit", "refuse"] | None = None  # None if only conditions were changed
    decision_before: StationRuling
    decision_after: StationRuling
    added: list[Measure] = Field(default_factory=list)
    removed: list[Measure] = Field(default_factory=list)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        """The override in one or two sentences."""
        return decision_texts.override_text(self)


class StationDecision(Finding):
    """The decision on one station that was applied for.

    ``harm_as_applied`` is what the station would do with no condition at all.
    ``harm`` is what is left: under every allowed remedy for a refused station, and under its
    conditions for a station that the expert has permitted nevertheless.
    """

    id: str
    kind: StationKind
    site: str
    decision: StationRuling
    shortfall_db: float | None
    conditions: list[Condition]
    applied_power_w: float
    permitted_power_w: float | None
    permitted_eirp_dbw: float | None
    harm_as_applied: Harm | None = None
    harm: Harm | None = None
    remedies_tried: list[Measure] = Field(default_factory=list)  # on a sector that is refused
    only_together: bool = False  # it is refused although it could be mended alone
    own_risks: list[Harm] = Field(default_factory=list)
    gaps: list[Gap] = Field(default_factory=list)  # the evidence that is missing (rule D6)
    alternatives: list[Alternative] | None = None  # None until they have been sought
    overridden: bool = False

    @computed_field  # type: ignore[prop-decorator]
    @property
    def reason(self) -> str:
        """Why the station has this decision."""
        return decision_texts.reason_text(self)


class ZoneSettlement(Finding):
    """The part of a settlement that lies in a filter zone."""

    name: str
    share: float
    people: float | None
    households: float | None


class FilterZone(Finding):
    """An area in which the applicant must give TV viewers a filter (rule D3).

    ``households`` is the worst case: every home in the zone.
    ``expected_households`` is how many of them BT.2136 expects to be affected without a filter.
    The ``make_up`` cells are those where the filter's own loss would end reception.
    """

    number: int
    services: list[str]
    stations: list[str]
    rejection_db: float
    loss_db: float
    area_km2: float
    make_up_km2: float
    people: float | None
    misses_people: bool = False  # whether the population of a part of the zone is not known
    households: float | None
    make_up_households: float | None
    expected_households: float | None
    settlements: list[ZoneSettlement]
    geometry: Geometry
    make_up_geometry: Geometry | None


class AddedCoverage(Finding):
    """What the TV stations applied for add to the coverage of one service."""

    service: str
    reception: Reception
    stations: list[str]
    area_km2: float
    failing_km2: float
    people: float | None


class Decision(Finding):
    """The decision on an application. ``verdict`` is the methodology's, on the whole region."""

    decision: Ruling
    stations: list[StationDecision]
    filter_zones: list[FilterZone]
    added_coverage: list[AddedCoverage]
    existing_failures: list[ExistingFailure]
    verdict: Verdict
    policy: Policy
    overrides: list[Override]
    alternatives_complete: bool = False  # whether every other block and channel has been tried
    warning_parts: list[dict[str, list[Part]]]  # each warning in each language; not in the JSON
    inputs_sha256: str
    refused_sha256: str | None = None  # of the refused stations, which no run depends on
    program_version: str

    @computed_field  # type: ignore[prop-decorator]
    @property
    def text(self) -> str:
        """The decision in one sentence."""
        return decision_texts.ruling_text(self)

    @computed_field  # type: ignore[prop-decorator]
    @property
    def warnings(self) -> list[str]:
        """The warnings that bear on the decision, in the current language."""
        return [in_language(current_language(), restored("", p)) for p in self.warning_parts]

    @property
    def permits_all(self) -> bool:
        """Whether every station may be permitted, with or without conditions."""
        return self.decision in ("permit", "conditions")

    def station(self, station_id: str, kind: StationKind | None = None) -> StationDecision:
        """Return the decision on one station. ``kind`` is needed if two have the same id."""
        for station in self.stations:
            if station.id == station_id and kind in (None, station.kind):
                return station
        raise KeyError(station_id)

    def as_json(self) -> dict[str, Any]:
        """Return the document that ``emcdesk decide --json`` prints."""
        return self.model_dump(mode="json", exclude={"warning_parts"})
