"""Lists each pair of a TV station and a sector, with its sub-scenario and its selection."""

from collections.abc import Iterator
from typing import Any

from emcdesk.engine.maps.tile.nearest import NearestSources
from emcdesk.gkrch.criteria import shares_channel
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.scenarios import block_in, sub_scenario
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MOBILE_ENDS, MobileEnd
from emcdesk.model.outcome import Direction, LeftOut, Pair, finite_or_none
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel


def pair_of(
    direction: Direction, station: TvStation, sector: Sector, end: MobileEnd, **more: Any
) -> Pair:
    """Return a pair with the fields that follow from its frequencies, and those in ``more``.

    Where TV is the victim, the pair names the station's whole service.
    """
    block = block_in(direction, sector, end)
    return Pair(
        scenario=sub_scenario(direction, station, sector, end),
        direction=direction,
        tv=station.service if direction == "into_tv" else station.id,
        sector=sector.id,
        kind=end,
        gap_mhz=tv_channel(station.channel).gap_mhz(block),
        shared_channel=shares_channel(station, block),
        **more,
    )


def list_pairs(expertise: Expertise, nearest: list[NearestSources]) -> Iterator[Pair]:
    """Yield every pair: first those with TV as the victim, then those with TV as the source.

    ``nearest`` has an item for each of the expertise's services.
    """
    by_id = sorted(zip(expertise.services, nearest, strict=True), key=lambda item: item[0].id)
    for service, sources in by_id:
        for index, sector in enumerate(expertise.sectors):
            for end in MOBILE_ENDS:
                at = index, end.number
                selection = _selection_fields(
                    sources.selected[at], sources.distance_km[at], sources.reach_km[at]
                )
                yield pair_of(
                    "into_tv",
                    service.station,
                    sector,
                    end,
                    reception=service.reception,
                    **selection,
                )
    for sector, checks in zip(expertise.sectors, expertise.sector_checks, strict=True):
        for check in (checks.base_station, checks.terminals):
            for n, station in enumerate(expertise.stations):
                selection = _selection_fields(
                    check.selected[n], check.distance_km[n], check.reach_km[n]
                )
                yield pair_of("into_mobile", station, sector, check.end, **selection)


def _selection_fields(selected: Any, distance_km: Any, reach_km: Any) -> dict[str, Any]:
    """Return the fields of a ``Pair`` that section 6 gives, with distances rounded to a metre."""
    return {
        "selected": bool(selected),
        "distance_km": finite_or_none(round(float(distance_km), 3)),
        "reach_km": finite_or_none(round(float(reach_km), 3)),
    }


def left_out(pair: Pair, selection: str) -> LeftOut:
    """Return a pair that section 6 does not select, together with the reason."""
    return LeftOut(**dict(pair), reason=why_left_out(pair, selection))


def why_left_out(pair: Pair, selection: str) -> str:
    """Return the reason why section 6 does not select a pair.

    ``selection`` is the setting of that name.
    """
    if pair.distance_km is None:
        return tr("The TV service has no control point.")
    formula = "(6.1)" if pair.direction == "into_tv" else "(6.2)"
    return tr(
        "The distance of {distance:.1f} km is beyond the {reach:.1f} km of {rule}.",
        distance=pair.distance_km,
        reach=pair.reach_km,
        rule=tr("Table 6.1") if selection == "table" else formula,
    )
