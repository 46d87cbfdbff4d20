"""Defines all that a conclusion says, as finished texts.

The names are the fields of a template. Users' forms depend on them, and docs/reports.md lists them.
A text that does not apply, or is not known, is empty.
"""

from dataclasses import dataclass

from emcdesk.report.paper.blocks import PictureBlock
from emcdesk.report.tables.permit_annex import AnnexRow


@dataclass(frozen=True)
class SignatoryFields:
    """A person who signs the conclusion."""

    position: str
    name: str


@dataclass(frozen=True)
class StationFields:
    """A station that was applied for, with its decision."""

    id: str
    site: str
    decision: str
    decision_code: str  # as in the JSON of ``emcdesk decide``
    applied_power_w: str
    permitted_power_w: str
    conditions: str  # their numbers


@dataclass(frozen=True)
class CoverageFields:
    """What the permitted TV stations add to the coverage of one service."""

    service: str
    reception: str
    stations: str
    area_km2: str
    failing_km2: str
    people: str


@dataclass(frozen=True)
class ConditionFields:
    """One numbered condition. ``stations`` is a sentence that names those that it binds."""

    number: str
    text: str
    stations: str


@dataclass(frozen=True)
class ZoneFields:
    """One filter zone (rule D3)."""

    number: str
    conditions: str  # the numbers of those that prescribe it
    stations: str
    services: str
    rejection_db: str
    loss_db: str
    area_km2: str
    settlements: str
    people: str
    households: str
    expected_households: str
    make_up_km2: str  # empty where no loss has to be made up
    make_up_households: str
    map: PictureBlock


@dataclass(frozen=True)
class RefusalFields:
    """A refused station, and the sentences on what would pass in its place."""

    id: str
    reason: str
    alternatives: list[str]


@dataclass(frozen=True)
class UndecidedFields:
    """A station that is not decided for lack of evidence (rule D6)."""

    id: str
    reason: str


@dataclass(frozen=True)
class RuleFields:
    """One rule of the policy."""

    title: str
    value: str


@dataclass(frozen=True)
class Conclusion:
    """The whole conclusion, in one language."""

    organisation: str
    organisation_details: str
    number: str
    date: str
    applicant: str
    application_number: str
    application_date: str
    subject: str
    decision: str
    decision_code: str
    decision_sentence: str
    counts: str
    stations: list[StationFields]
    permits: list[AnnexRow]
    coverage: list[CoverageFields]
    conditions: list[ConditionFields]
    zones: list[ZoneFields]
    zones_summary: str
    map_credits: list[str]
    refusals: list[RefusalFields]
    undecided: list[UndecidedFields]
    policy: list[RuleFields]
    overrides: list[str]
    warnings: list[str]
    scope: str
    region: str
    inputs_sha256: str
    program_version: str
    signatories: list[SignatoryFields]
