"""Every pair of a TV station and a sector: its sub-scenario, and whether section 6 selects it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from emcdesk.engine.maps.tile.nearest import NearestSources
from emcdesk.gkrch.criteria import shares_channel
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.scenarios import block_in, sub_scenario
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MOBILE_ENDS, MobileEnd
from emcdesk.model.outcome import Direction, LeftOut, Pair, finite
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel


def pair_of(
    direction: Direction, station: TvStation, sector: Sector, kind: MobileEnd, **more: Any
) -> Pair:
    """What follows from the frequencies, and ``more`` fields. A TV victim is its whole service."""
    block = block_in(direction, sector, kind)
    return Pair(
        scenario=sub_scenario(direction, station, sector, kind),
        direction=direction,
        tv=station.service if direction == "into_tv" else station.id,
        sector=sector.id,
        kind=kind,
        gap_mhz=tv_channel(station.channel).gap_mhz(block),
        shared_channel=shares_channel(station, block),
        **more,
    )


def list_pairs(expertise: Expertise, contacts: list[NearestSources]) -> Iterator[Pair]:
    def placed(selected: Any, distance_km: Any, reach_km: Any) -> dict[str, Any]:
        return {
            "selected": bool(selected),
            "distance_km": finite(round(float(distance_km), 3)),
            "reach_km": finite(round(float(reach_km), 3)),
        }

    by_id = sorted(zip(expertise.services, contacts, strict=True), key=lambda item: item[0].id)
    for service, contact in by_id:
        for index, kind in np.ndindex(contact.selected.shape):
            ends = service.station, expertise.sectors[index], MOBILE_ENDS[kind]
            place = placed(*(values[index, kind] for values in contact))
            yield pair_of("into_tv", *ends, reception=service.reception, **place)
    for sector, checks in zip(expertise.sectors, expertise.sector_checks, strict=True):
        for check in (checks.base_station, checks.terminals):
            for n, station in enumerate(expertise.stations):
                place = placed(check.selected[n], check.distance_km[n], check.reach_km[n])
                yield pair_of("into_mobile", station, sector, check.kind, **place)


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
