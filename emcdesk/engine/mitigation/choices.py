"""Describes what the search may change, and the measures that it has chosen so far."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, get_args

from emcdesk.model.measures import VIEWER_KINDS, Measure, MeasureKind
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.decibels import db

STEP_DB = 0.1
DEEPEST_TILT_DEG = 12

# The values to try, from the weakest to the strongest.
# They are those of section 9, with one step more for mobile receivers.
FILTERS: dict[MeasureKind, tuple[float, ...]] = {
    "tv_filter_db": (20, 30, 40),
    "ue_emission_limit_dbm": (-25, -36, -42, -52, -56),
    "tx_filter_db": (10, 20),
    "bs_rx_filter_db": (20, 30, 40),
    "ue_rx_filter_db": (10, 20, 30),
}
SCOPE_RANGES = {  # each number of a scope: its option, and its least and greatest value
    "tv_filter_loss_db": ("--tv-filter-loss", 0.0, 10.0),
    "least_power_w": ("--least-power", 1e-6, 2000.0),
    "least_ue_power_dbm": ("--least-ue-power", -50.0, 40.0),
    "worsening_db": ("--worsening", 0.001, 3.0),
}


@dataclass(frozen=True)
class Scope:
    """What the search may change, and how far.

    A sector that needs less than the least powers is of no use, and counts as blocked.
    """

    also: tuple[str, ...] = ()  # sectors that may change besides those applied for
    tv_filters: bool = True
    tv_filter_loss_db: float = 1.0
    least_power_w: float = 0.01
    least_ue_power_dbm: float = -10.0
    worsening_db: float = 0.05  # by which a failure that exists anyway may deepen
    alternatives: int = 3  # for how many blocked sectors to try other frequency blocks


class PowerVariable(NamedTuple):
    """The power of a sector's base station or terminals, as the search varies it.

    A cut is a whole number of steps of ``STEP_DB`` below the sector's stated power.
    """

    sector: Sector
    end: MobileEnd

    def deepest_cut(self, scope: Scope) -> int:
        """Return the greatest cut that leaves at least the scope's least power."""
        range_db = self.sector.ue_power_dbm - scope.least_ue_power_dbm
        if self.end == MobileEnd.BS:
            range_db = db(self.sector.power_w / scope.least_power_w)
        return max(math.floor(range_db / STEP_DB + 1e-9), 0)

    def cut_in(self, choice: "MeasureChoice") -> int:
        """Return the cut of the terminals' power that a choice holds."""
        limit_dbm = choice.get("ue_power_limit_dbm", self.sector.id)
        return 0 if limit_dbm is None else round((self.sector.ue_power_dbm - limit_dbm) / STEP_DB)

    def limit(self, cut: int) -> tuple[MeasureKind, str, float | None]:
        """Return the kind, target and value of the measure for a cut. No cut has the value None.

        Watts are rounded down to three figures, as a permit would state them.
        """
        if self.end == MobileEnd.UE:
            limit_dbm = round(self.sector.ue_power_dbm - cut * STEP_DB, 6)
            return "ue_power_limit_dbm", self.sector.id, limit_dbm if cut else None
        power_w = self.sector.power_w * 10.0 ** (-cut * STEP_DB / 10.0)
        scale = 10.0 ** (2 - math.floor(math.log10(power_w)))
        limit_w = float(f"{math.floor(power_w * scale + 1e-9) / scale:.3g}")
        return "power_limit_w", self.sector.id, limit_w if cut else None


@dataclass(frozen=True)
class MeasureChoice:
    """The value of each chosen measure, by its target and kind."""

    scope: Scope
    values: Mapping[str, Mapping[MeasureKind, float]] = field(default_factory=dict)

    def get(self, kind: MeasureKind, target: str) -> float | None:
        """Return the value of a measure, or None if it is not chosen."""
        return self.values.get(target, {}).get(kind)

    def having(self, kind: MeasureKind, target: str, value: float | None) -> "MeasureChoice":
        """Return a copy in which one measure has a value. None takes the measure away."""
        updated = {**self.values.get(target, {}), kind: value}
        chosen = {name: number for name, number in updated.items() if number is not None}
        return MeasureChoice(self.scope, {**self.values, target: chosen})

    def with_all(self, changes: Iterable[tuple[MeasureKind, str, float | None]]) -> "MeasureChoice":
        """Return a copy with several changes, each given as the arguments of ``having``."""
        choice = self
        for kind, target, value in changes:
            choice = choice.having(kind, target, value)
        return choice

    def measures(self, target: str | None = None) -> list[Measure]:
        """Return the measures on one target, or on all with those on sectors first."""
        loss = {"loss_db": self.scope.tv_filter_loss_db}
        chosen = [
            Measure.build(
                {"kind": kind, "target": name, "value": value}
                | (loss if kind in VIEWER_KINDS else {})
            )
            for name in ([target] if target else sorted(self.values))
            for kind in get_args(MeasureKind)
            if (value := self.get(kind, name)) is not None
        ]
        return sorted(chosen, key=lambda measure: measure.kind in VIEWER_KINDS)

    def on_sector(self, sector: Sector) -> Sector:
        """Return a sector as the chosen measures leave it."""
        for measure in self.measures(sector.id):
            if measure.kind not in VIEWER_KINDS:
                sector = measure.on_sector(sector)
        return sector

    def on_tv(self, station: TvStation) -> TvStation:
        """Return a TV station as the chosen measures on its service leave it."""
        for measure in self.measures(station.service):
            if measure.kind in VIEWER_KINDS:
                station = measure.on_tv(station)
        return station
