"""Defines the findings of a run. The field names are the keys of the JSON, printed and stored."""

import math
from collections.abc import Iterable
from enum import IntFlag
from typing import Literal

from pydantic import BaseModel, ConfigDict

from emcdesk.model.language import current_language, in_language
from emcdesk.model.measures import Measure
from emcdesk.model.messages import Text
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.settings import Legend
from emcdesk.model.stations import Reception

Verdict = Literal["compatible", "incomplete", "incompatible"]
Direction = Literal["into_tv", "into_mobile"]


class Status(IntFlag):
    """The flags in a cell of a status raster. The four reasons to fail can be combined."""

    OUTSIDE = 0  # outside the coverage, the zones or the area
    PASS = 1
    BS_INTERFERENCE = 2
    UE_INTERFERENCE = 4
    BS_OVERLOAD = 8
    UE_OVERLOAD = 16
    NO_DATA = 32
    NEAR_MAST = 64  # covered, but within L_min of a base station
    TV_INTERFERENCE = 128  # only on the map of terminals


REASONS = (Status.BS_INTERFERENCE, Status.UE_INTERFERENCE, Status.BS_OVERLOAD, Status.UE_OVERLOAD)
FAILING = sum(map(int, REASONS)) + int(Status.TV_INTERFERENCE)


def verdict_of(*, fails: bool, lacks_data: bool) -> Verdict:
    """Return the verdict of a check. A failure outweighs missing data."""
    if fails:
        return "incompatible"
    return "incomplete" if lacks_data else "compatible"


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    """Return the gravest of some verdicts, or "compatible" if there are none."""
    distinct = set(verdicts)
    return verdict_of(fails="incompatible" in distinct, lacks_data="incomplete" in distinct)


def finite_or_none(value: float) -> float | None:
    """Return a number, or None for infinity and NaN, which JSON cannot hold."""
    return float(value) if math.isfinite(value) else None


class Finding(BaseModel):
    """The base class of the frozen records that make up a result."""

    model_config = ConfigDict(frozen=True)


class WorstPoint(Finding):
    """The control point with the least margin."""

    lat: float
    lon: float
    margin_db: float


class MastPoint(Finding):
    """A control point round a mast (reading T9), with the values that a map has for a cell."""

    lat: float
    lon: float
    sectors: list[str]  # those applied for on the mast
    distance_m: float
    azimuth_deg: float  # at the mast
    wanted_dbuvm: float
    margin_db: float | None
    overload_margin_db: float | None
    status: int
    status_without: int
    dominant: int  # numbered as in a raster of dominant sources

    @property
    def least_margin_db(self) -> float:
        """The lesser of the two margins, or infinity if there is no source."""
        margins_db = (self.margin_db, self.overload_margin_db)
        return min((margin for margin in margins_db if margin is not None), default=math.inf)


class MastPointsFinding(Finding):
    """The findings of one TV service at the control points round the applied masts.

    They count for verdicts and worst points, but not for areas.
    """

    checked: int = 0
    failing: int = 0
    no_data: int = 0
    failing_without: int = 0  # without the sectors applied for
    no_data_without: int = 0
    newly_failing: int = 0
    failing_sectors: list[str] = []  # those applied for on the masts that have a failing point
    worst: MastPoint | None = None  # by the margin of (7.9)
    worst_overload: MastPoint | None = None  # None unless a point is overloaded
    worst_added: MastPoint | None = None  # of the points that fail only with the application


class TvFinding(Finding):
    """The findings of section 7 for one TV service and one kind of reception."""

    id: str
    reception: Reception
    verdict: Verdict
    minimum_dbuvm: float
    coverage_km2: float
    failing_km2: float
    failing_by_reason_km2: dict[str, float]
    no_data_km2: float
    worst: WorstPoint | None
    filter_loss_km2: float  # covered, but not behind the insertion loss of a receiver filter
    verdict_without: Verdict  # the verdict without the sectors applied for
    failing_without_km2: float
    newly_failing_km2: float
    control_points: int | None = None  # cells and points round masts; None in version 0.1
    l_min_km2: float = 0.0  # covered, but nearer than L_min to a base station
    mast_points: MastPointsFinding = MastPointsFinding()
    rasters: dict[str, str] = {}


class ReceiverLevels(Finding):
    """The levels of section 8 at one receiver.

    All are None if there is no source, or if terrain is missing.
    """

    total_dbuvm: float | None
    limit_dbuvm: float | None
    margin_db: float | None
    i_over_n_db: float | None


class TerminalFinding(Finding):
    """The findings of section 8 for the terminals in one sector's zone."""

    verdict: Verdict
    zone_km2: float
    failing_km2: float
    no_data_km2: float
    worst: WorstPoint | None


class BaseStationFinding(ReceiverLevels):
    """The findings of section 8 at one sector's base station."""

    verdict: Verdict


class SectorFinding(Finding):
    """The findings for one sector as a victim of TV."""

    id: str
    verdict: Verdict
    zone_radius_m: list[float]
    bs: BaseStationFinding
    ue: TerminalFinding


class Pair(Finding):
    """A TV station or service and one end of a sector's link, as section 6 considers them.

    ``kind`` is the mobile end.
    Towards TV, the distance is that to the nearest control point.
    """

    scenario: str
    direction: Direction
    tv: str
    reception: Reception | None = None
    sector: str
    kind: MobileEnd
    gap_mhz: float
    shared_channel: bool
    selected: bool = True
    distance_km: float | None = None
    reach_km: float | None = None


class LeftOut(Pair):
    """A pair that section 6 does not select, with the reason."""

    reason: str


class SectorShare(Finding):
    """The part of the failing TV area in which one sector is the dominant source."""

    sector: str
    status: str
    share: float
    failing_km2: float
    newly_failing_km2: float


class People(Finding):
    """The number of people who live where TV fails."""

    source: Literal["raster", "settlements"]
    failing: float
    newly_failing: float
    unmapped_km2: float = 0.0  # failing, but outside the raster


class AffectedPlace(Finding):
    """A settlement in part of which TV fails, or could not be computed."""

    name: str
    lat: float
    lon: float
    failing_share: float
    newly_failing_share: float
    no_data_share: float
    people: float | None
    newly_people: float | None


class Application(Finding):
    """What the sectors applied for add to the failures of TV.

    An area or a person counts once, however many services fail there.
    """

    sectors: list[str]
    tv: list[str] = []  # the TV stations applied for
    verdict_without: Verdict  # without the sectors and the TV stations applied for
    failing_km2: float
    newly_failing_km2: float
    ranking: list[SectorShare]
    people: People | None
    places: list[AffectedPlace]


class Unchecked(Finding):
    """What L_min and the setting ``area`` keep a run from checking.

    An area or a person counts once, however many services cover the place.
    """

    no_control_point: bool = False  # no TV control point was checked at all
    beyond_area: list[str] = []  # applied sectors round which the area leaves out covered places
    sufficient_area: list[float] | None = None  # west, south, east and north, for either case
    l_min_sectors: list[str] = []  # the sectors that have an L_min
    l_min_km2: float = 0.0
    l_min_people: float | None = None  # None without data on population

    @property
    def verdict(self) -> Verdict:
        """The best verdict that the study can have."""
        return verdict_of(fails=False, lacks_data=self.no_control_point or bool(self.beyond_area))


class Method(Finding):
    """The models, data and options that a run used."""

    wanted_model: str
    p1546_curves: Literal["itu-tables", "closed-form"] | None
    refractivity_maps: list[str]
    frequency_rejection: str
    selection: str
    clutter_legends: list[Legend] = []
    dem_kind: Literal["ground", "surface"] = "ground"  # a surface model is lowered to the ground


class GridFinding(Finding):
    """The grid of a run: the central meridian of its plane, and the side of a cell."""

    meridian_deg: float
    step_m: float


class Summary(Finding):
    """All the findings of a run except its maps."""

    verdict: Verdict
    seconds: float
    warnings: list[Text]
    tv: list[TvFinding]
    sectors: list[SectorFinding]
    application: Application
    unchecked: Unchecked = Unchecked()
    pairs: list[Pair]
    left_out: list[LeftOut]
    method: Method
    measures: list[Measure]  # only the measures that are switched on
    terminal_rasters: dict[str, str] = {}
    source_ids: list[str]  # n in a raster of dominant sources is the n-th; -n is its terminal
    grid: GridFinding
    profile_step_m: float
    area_limited: bool
    void_pixels: int
    inputs_sha256: str
    program_version: str
    warnings_by_language: dict[str, list[str]]

    def worded_warnings(self) -> list[str]:
        """Return the warnings in the current language, whichever the run had."""
        return [in_language(current_language(), warning) for warning in self.warnings]
