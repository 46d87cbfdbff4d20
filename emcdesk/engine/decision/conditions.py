"""Rule D5: lists the conditions of each permitted station, and numbers them for a permit."""

from collections.abc import Collection, Hashable, Sequence
from typing import get_args

import numpy as np

from emcdesk.engine.decision.choice import StationKey, station_of, stations_with_status
from emcdesk.gkrch.zones import Zone
from emcdesk.model.decision import Condition, FilterZone
from emcdesk.model.measures import VIEWER_KINDS, Measure, MeasureKind
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector

# The measures that a sector, or a TV station, must see to at its victims.
KINDS_AT_VICTIMS = {"bs": VIEWER_KINDS, "tv": ("bs_rx_filter_db",)}

_KINDS: list[MeasureKind] = list(get_args(MeasureKind))
_SHAPING_THE_ZONE = ("ue_power_limit_dbm", "tilt_deg")
_LEAST_SHRINK_PCT = 0.5


def measures_of(project: Project, key: StationKey) -> list[Measure]:
    """Return the enabled measures that are a station's duty, or that the user has put on it."""
    kind, name = key
    sector_ids = {sector.id for sector in project.sectors}

    def is_its(measure: Measure) -> bool:
        if measure.owners:
            return measure.owner_kind == kind and name in measure.owners
        on_a_station = measure.kind not in VIEWER_KINDS
        return on_a_station and (measure.target_kind(sector_ids), measure.target) == key

    return [measure for measure in project.measures if measure.enabled and is_its(measure)]


def application_zones(project: Project) -> list[Measure]:
    """Return the filter zones that are the duty of an applied sector, in the project's order."""
    applied = {name for kind, name in stations_with_status(project, "applied") if kind == "bs"}
    return [m for m in project.measures if m.enabled and m.is_filter_zone and applied & {*m.owners}]


class ConditionList:
    """The conditions of one application. Equal requirements share a number."""

    def __init__(
        self, project: Project, zones: Sequence[FilterZone], relying_on_l_min: Collection[str]
    ) -> None:
        self._project = project
        self._zones = list(zip(application_zones(project), zones, strict=True))
        self._relying_on_l_min = relying_on_l_min
        unnumbered = {
            key: self._unnumbered(key) for key in stations_with_status(project, "applied")
        }
        requirements = {_requirement(each): each for own in unnumbered.values() for each in own}
        in_order = sorted(requirements, key=lambda each: _place_in_list(requirements[each]))
        numbers = {requirement: number for number, requirement in enumerate(in_order, start=1)}
        self._conditions = {
            key: sorted(
                (each.model_copy(update={"number": numbers[_requirement(each)]}) for each in own),
                key=lambda condition: condition.number,
            )
            for key, own in unnumbered.items()
        }

    def of(self, key: StationKey) -> list[Condition]:
        """Return the conditions of an applied station."""
        return self._conditions[key]

    def _unnumbered(self, key: StationKey) -> list[Condition]:
        station = station_of(self._project, key)
        measures = _strictest(measures_of(self._project, key))
        conditions = [self._condition(key, measure) for measure in measures]
        is_stated = any(measure.kind == "l_min_m" for measure in measures)
        if isinstance(station, Sector) and station.id in self._relying_on_l_min and not is_stated:
            conditions.append(Condition(number=0, kind="l_min_m", value=station.l_min_m))
        return conditions

    def _condition(self, key: StationKey, measure: Measure) -> Condition:
        station = station_of(self._project, key)
        zone = next((zone for each, zone in self._zones if each is measure), None)
        is_at_a_victim = key[0] == "tv" and measure.kind == "bs_rx_filter_db"
        return Condition(
            number=0,
            kind=measure.kind,
            value=measure.value,
            azimuths_deg=measure.azimuths_deg,
            end=measure.end,
            at=measure.target if is_at_a_victim else None,
            filter_zone=zone.number if zone else None,
            make_up_loss=bool(zone and zone.make_up_km2),
            zone_shrink_pct=_shrink_pct(station, measure) if isinstance(station, Sector) else None,
        )


def _strictest(measures: Sequence[Measure]) -> list[Measure]:
    """Return some measures without those that another of their kind makes void.

    Of two limits the lower holds, of two filters the stronger, and of two tilts the later.
    """
    holding: dict[Hashable, Measure] = {}
    for measure in measures:
        subject = measure.kind, measure.target, measure.azimuths_deg, measure.end, measure.polygon
        both = holding.get(subject, measure), measure
        stricter = min if "_limit_" in measure.kind else max
        is_tilt = measure.kind == "tilt_deg"
        holding[subject] = measure if is_tilt else stricter(both, key=lambda m: m.value or 0.0)
    return list(holding.values())


def _requirement(condition: Condition) -> Hashable:
    """Return what makes two conditions the same requirement."""
    value = None if condition.kind == "no_protection_claim" else condition.value
    place = condition.azimuths_deg, condition.end, condition.at, condition.filter_zone
    return condition.kind, value, place


def _place_in_list(condition: Condition) -> tuple[object, ...]:
    """Return a key that orders conditions by their kind, and then by zone and value."""
    value = 0.0 if condition.kind == "no_protection_claim" else condition.value or 0.0
    return (
        _KINDS.index(condition.kind),
        condition.filter_zone or 0,
        condition.at or "",
        condition.end or "",
        value,
        condition.azimuths_deg or (),
    )


def _shrink_pct(sector: Sector, measure: Measure) -> float | None:
    """Return how much of its area a sector's zone loses to a measure, or None if next to none."""
    if measure.kind not in _SHAPING_THE_ZONE:
        return None
    before, after = (
        np.sum(Zone.of(each).radii_m ** 2) for each in (sector, measure.on_sector(sector))
    )
    shrink_pct = float(100.0 * (1.0 - after / before))
    return shrink_pct if shrink_pct >= _LEAST_SHRINK_PCT else None
