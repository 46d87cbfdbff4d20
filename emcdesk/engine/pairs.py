"""Every pair of a TV station and a sector: its sub-scenario, and whether section 6 selects it."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from emcdesk.gkrch.criteria import KINDS, Kind, shares_channel
from emcdesk.gkrch.expertise import Expertise, TvBudget
from emcdesk.gkrch.scenarios import block_in, sub_scenario
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.language import tr
from emcdesk.model.outcome import Direction, LeftOut, Pair, finite
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel


class Contact(NamedTuple):
    """How the sources stand to the control points of one service, by sector and kind."""

    selected: Flags  # at any point
    distance_km: Floats  # to the nearest point
    reach_km: Floats  # there

    @classmethod
    def none(cls, sectors: int) -> "Contact":
        return cls(np.zeros((sectors, 2), dtype=bool), *np.full((2, sectors, 2), math.inf))

    @classmethod
    def of(cls, budget: TvBudget) -> "Contact":
        distance_m = np.where(budget.near_mast, math.inf, budget.arrivals.paths.distance_m)
        sectors, nearest = np.arange(len(distance_m)), distance_m.argmin(axis=1)
        return cls(
            np.asarray((budget.terms.selected & ~budget.near_mast).any(axis=2)),
            np.repeat(distance_m[sectors, nearest, np.newaxis] / 1000.0, 2, axis=1),
            budget.terms.reach_km[sectors, :, nearest],
        )

    def plus(self, other: "Contact") -> "Contact":
        nearer = other.distance_km < self.distance_km
        return Contact(
            self.selected | other.selected,
            np.where(nearer, other.distance_km, self.distance_km),
            np.where(nearer, other.reach_km, self.reach_km),
        )


def pair_of(direction: Direction, station: TvStation, sector: Sector, kind: Kind) -> Pair:
    """As far as it follows from the frequencies. A TV victim is its whole service."""
    block = block_in(direction, sector, kind)
    return Pair(
        scenario=sub_scenario(direction, station, sector, kind),
        direction=direction,
        tv=station.service if direction == "into_tv" else station.id,
        sector=sector.id,
        kind=kind,
        gap_mhz=tv_channel(station.channel).gap_mhz(block),
        shared_channel=shares_channel(station, block),
    )


def list_pairs(expertise: Expertise, contacts: list[Contact]) -> Iterator[Pair]:
    def placed(pair: Pair, selected: Any, distance_km: Any, reach_km: Any) -> Pair:
        km = {"distance_km": distance_km, "reach_km": reach_km}
        known = {name: finite(round(value, 3)) for name, value in km.items()}
        return pair.model_copy(update=known | {"selected": bool(selected)})

    by_id = sorted(zip(expertise.services, contacts, strict=True), key=lambda item: item[0].id)
    for service, contact in by_id:
        for index, kind in np.ndindex(contact.selected.shape):
            pair = pair_of("into_tv", service.station, expertise.sectors[index], KINDS[kind])
            pair = pair.model_copy(update={"reception": service.reception})
            yield placed(pair, *(values[index, kind] for values in contact))
    for sector, checks in zip(expertise.sectors, expertise.sector_checks, strict=True):
        for check in (checks.base_station, checks.terminals):
            for n, station in enumerate(expertise.stations):
                pair = pair_of("into_mobile", station, sector, check.kind)
                yield placed(pair, check.selected[n], check.distance_km[n], check.reach_km[n])


def left_out(pair: Pair, selection: str) -> LeftOut:
    return LeftOut(**dict(pair), reason=why_left_out(pair, selection))


def why_left_out(pair: Pair, selection: str) -> str:
    if pair.distance_km is None:
        return tr("The TV service has no control point.")
    formula = "(6.1)" if pair.direction == "into_tv" else "(6.2)"
    return tr(
        "The distance of {distance:.1f} km is beyond the {reach:.1f} km of {rule}.",
        distance=pair.distance_km,
        reach=pair.reach_km,
        rule=tr("Table 6.1") if selection == "table" else formula,
    )
