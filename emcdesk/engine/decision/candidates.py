"""The conditions that a station applied for may get, each as a ladder from weak to strong."""

import math
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import Generic, NamedTuple, Self, TypeVar

import numpy as np

from emcdesk.gkrch.antennas import base_station_erp_dbkw, horizontal_cut_dbi, tv_erp_dbkw
from emcdesk.model.arrays import Floats
from emcdesk.model.measures import Measure, MeasureKind
from emcdesk.model.policy import Policy
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI, db

Station = TypeVar("Station", Sector, TvStation)
Azimuths = tuple[float, float]

# The filters and emission limits that section 9 names, from the weakest to the strongest.
TX_FILTERS_DB = (10.0, 20.0)
EMISSION_LIMITS_DBM = (-25.0, -36.0, -42.0, -52.0, -56.0)
TV_FILTERS_DB = (20.0, 30.0, 40.0)
BS_FILTERS_DB = (20.0, 30.0)  # Table 9.3

# The conditions on a station's own equipment, from the cheapest for the applicant (rule D2).
OWN_REMEDIES: tuple[MeasureKind, ...] = (
    "tx_filter_db",
    "critical_mask",
    "ue_emission_limit_dbm",
    "tilt_deg",
    "eirp_limit_dbw",
    "erp_limit_dbw",
    "power_limit_w",
    "ue_power_limit_dbm",
)
DIRECTIONAL_LIMITS: tuple[MeasureKind, ...] = ("eirp_limit_dbw", "erp_limit_dbw")

_LEAST_POWER_W = 0.001  # the least that a TV station's table can hold
_LEAST_UE_POWER_DBM = -50.0
_GREATEST_TILT_DEG = 45
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Conditions:
    """The values of some conditions on one station's own equipment.

    ``azimuths_deg`` is the range of the limit by direction, if there is one.
    """

    values: tuple[tuple[MeasureKind, float], ...] = ()
    azimuths_deg: Azimuths | None = None

    def get(self, kind: MeasureKind) -> float | None:
        """Return the value of one condition, or None if the station does not have it."""
        return dict(self.values).get(kind)

    def having(self, kind: MeasureKind, value: float | None) -> "Conditions":
        """Return these conditions with one of them changed. None takes it away."""
        values = dict(self.values) | {kind: value}
        kept = [(each, number) for each in OWN_REMEDIES if (number := values.get(each)) is not None]
        has_range = any(each in DIRECTIONAL_LIMITS for each, _ in kept)
        return Conditions(tuple(kept), self.azimuths_deg if has_range else None)

    def only(self, *kinds: MeasureKind) -> "Conditions":
        """Return those of the conditions that are of some kinds, none of which has a direction."""
        return Conditions(tuple(item for item in self.values if item[0] in kinds))


NO_CONDITIONS = Conditions()


class LeastPowers(NamedTuple):
    """The powers to which a sector may be cut as a last resort, beyond the policy's limits."""

    power_w: float
    ue_power_dbm: float


@dataclass(frozen=True)
class Candidate(Generic[Station]):
    """A station applied for, and what the policy allows to be asked of it."""

    station: Station
    policy: Policy
    least: LeastPowers | None = None
    # The search comes back to the same conditions often, and a station is slow to validate.
    _stations: dict[Conditions, Station] = field(default_factory=dict, compare=False, repr=False)

    @property
    def id(self) -> str:
        """The station's id."""
        return self.station.id

    @property
    def limit_kind(self) -> MeasureKind:
        """The kind of measure that limits this station in a range of azimuths."""
        return "eirp_limit_dbw" if isinstance(self.station, Sector) else "erp_limit_dbw"

    def at_last_resort(self) -> Self:
        """Return the candidate with cuts that reach down to its least powers, if it has any."""
        station = self.station
        if self.least is None or not isinstance(station, Sector):
            return self
        deepest = {
            "max_power_cut_db": db(station.power_w / self.least.power_w),
            "max_ue_power_cut_db": station.ue_power_dbm - self.least.ue_power_dbm,
        }
        return replace(self, policy=self.policy.model_copy(update=deepest))

    def ladder(self, kind: MeasureKind, azimuths_deg: Azimuths | None = None) -> list[float]:
        """Return the values that a condition may take, from the weakest to the strongest.

        A limit by direction has a ladder only for a given range of azimuths.
        """
        if kind not in self.policy.remedies:
            return []
        if kind == "power_limit_w":
            return self._powers_w()
        if kind == self.limit_kind:
            return self._limits_dbw(azimuths_deg) if azimuths_deg else []
        station = self.station
        if isinstance(station, TvStation):
            can_improve = station.system == "dvb-t2" and station.mask != "critical"
            return [1.0] if kind == "critical_mask" and can_improve else []
        return self._sector_ladder(station, kind)

    def _sector_ladder(self, sector: Sector, kind: MeasureKind) -> list[float]:
        if kind == "tx_filter_db":
            return [value for value in TX_FILTERS_DB if value > sector.tx_filter_db]
        if kind == "ue_emission_limit_dbm":
            present_dbm = sector.ue_emission_limit_dbm
            return [v for v in EMISSION_LIMITS_DBM if present_dbm is None or v < present_dbm]
        if kind == "tilt_deg":
            steepest_deg = min(sector.tilt_deg + self.policy.max_extra_tilt_deg, _GREATEST_TILT_DEG)
            whole_deg = range(math.floor(sector.tilt_deg) + 1, math.floor(steepest_deg) + 1)
            return list(map(float, whole_deg))
        if kind == "ue_power_limit_dbm":
            cuts_db = self._cuts_db(self.policy.max_ue_power_cut_db)
            limits_dbm = [round(sector.ue_power_dbm - cut_db, 6) for cut_db in cuts_db]
            lowest_dbm = self.least.ue_power_dbm if self.least else _LEAST_UE_POWER_DBM
            return [limit_dbm for limit_dbm in limits_dbm if limit_dbm >= lowest_dbm]
        return []

    def _cuts_db(self, deepest_db: float) -> list[float]:
        """Return each whole number of steps up to a depth (rule D5)."""
        step_db = self.policy.step_db
        return [n * step_db for n in range(1, math.floor(deepest_db / step_db + _ROUNDING) + 1)]

    def _powers_w(self) -> list[float]:
        cuts_db = self._cuts_db(self.policy.max_power_cut_db)
        powers_w = [self.station.power_w * 10.0 ** (-cut_db / 10.0) for cut_db in cuts_db]
        lowest_w = self.least.power_w if self.least else _LEAST_POWER_W
        return [limit_w for limit_w in map(_rounded_down, powers_w) if limit_w >= lowest_w]

    def _limits_dbw(self, azimuths_deg: Azimuths) -> list[float]:
        """Return the whole steps under the most that the station radiates in a range of azimuths.

        They go no deeper than a power cut may, or a limit would be a way round the policy.
        """
        if isinstance(self.station, Sector) and self.station.antenna == "aas":
            return []  # section 9.1 allows no limit by direction on an active antenna
        first_deg, last_deg = azimuths_deg
        span_deg = (last_deg - first_deg) % 360.0 or 360.0
        directions_deg = (first_deg + np.arange(span_deg + 1.0)) % 360.0
        most_dbw = float(radiated_dbw(self.station, directions_deg).max())
        step_db = self.policy.step_db
        weakest = math.ceil(most_dbw / step_db - _ROUNDING) - 1
        strongest = math.ceil((most_dbw - self.policy.max_power_cut_db) / step_db - _ROUNDING)
        limits_dbw = [round(n * step_db, 6) for n in range(weakest, strongest - 1, -1)]
        return [limit_dbw for limit_dbw in limits_dbw if -60.0 <= limit_dbw <= 80.0]

    def measures(self, conditions: Conditions) -> list[Measure]:
        """Return some conditions as measures that are this station's own duty."""
        measures = []
        for kind, value in conditions.values:
            fields = {"value": value} if kind != "critical_mask" else {}
            span = {"azimuths_deg": conditions.azimuths_deg} if kind in DIRECTIONAL_LIMITS else {}
            measures.append(duty_of(self.station, kind, **fields, **span))
        return measures

    def under(self, conditions: Conditions) -> Station:
        """Return the station as some conditions leave it."""
        if conditions not in self._stations:
            changed = reduce(with_measure, self.measures(conditions), self.station)
            self._stations[conditions] = changed
        return self._stations[conditions]


def duty_of(station: Sector | TvStation, kind: MeasureKind, **fields: object) -> Measure:
    """Return a measure that is a station's duty. Its target is the station by default."""
    owner = {"owner_kind": "tv"} if isinstance(station, TvStation) else {}
    common = {"kind": kind, "target": station.id, "owners": (station.id,)}
    return Measure.build(common | owner | fields)


def with_measure(station: Station, measure: Measure) -> Station:
    """Return a sector or a TV station as a measure leaves it."""
    return measure.on_sector(station) if isinstance(station, Sector) else measure.on_tv(station)


def radiated_dbw(station: Sector | TvStation, azimuth_deg: Floats) -> Floats:
    """Return a sector's EIRP or a TV station's e.r.p., in the cut through its pattern's maximum."""
    if isinstance(station, TvStation):
        return tv_erp_dbkw(station, azimuth_deg) + 30.0
    gain_dbi = horizontal_cut_dbi(station, azimuth_deg, in_band=True)
    return base_station_erp_dbkw(station, gain_dbi, azimuth_deg) + 30.0 + DIPOLE_GAIN_DBI


def _rounded_down(power_w: float) -> float:
    """Round a power down to the three figures that a permit would state."""
    scale = 10.0 ** (2 - math.floor(math.log10(power_w)))
    return float(f"{math.floor(power_w * scale + _ROUNDING) / scale:.3g}")
