"""The warnings that belong to a decision, beyond those of its run."""

from collections.abc import Iterator, Sequence

import numpy as np

from emcdesk.engine.decision.choice import station_of
from emcdesk.engine.maps.notices import listed
from emcdesk.gkrch.fields import place_of
from emcdesk.model.decision import FilterZone, StationDecision
from emcdesk.model.language import tr
from emcdesk.model.measures import kind_title
from emcdesk.model.messages import joined
from emcdesk.model.policy import REMEDIES, Policy
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.geometry.geodesy import bearings, places_at

# How near another holder's station on the same frequencies counts as nearby.
NEARBY_SECTORS_KM = 50.0
NEARBY_TV_KM = 150.0


def other_holders(project: Project, station: Sector | TvStation) -> list[str]:
    """Return who else in the baseline uses a station's block or channel nearby.

    A station whose holder is not known goes by its id.
    """
    others: Sequence[Sector | TvStation]
    if isinstance(station, TvStation):
        others = [
            s for s in project.tv if s.channel == station.channel and s.service != station.service
        ]
        reach_km = NEARBY_TV_KM
    else:
        others = [
            s for s in project.sectors if _overlap(s, station) and not _same_holder(s, station)
        ]
        reach_km = NEARBY_SECTORS_KM
    others = [other for other in others if other.status in ("existing", "planned")]
    if not others:
        return []
    places = places_at([other.lat for other in others], [other.lon for other in others])
    distance_m, _ = bearings(place_of(station), places)
    near = [others[index] for index in np.flatnonzero(distance_m <= 1000.0 * reach_km)]
    return sorted({other.operator or other.id for other in near})


def _same_holder(first: Sector, second: Sector) -> bool:
    return bool(first.operator) and first.operator == second.operator


def _overlap(first: Sector, second: Sector) -> bool:
    """Return whether two sectors share some of their downlink or of their uplink."""
    half_widths_mhz = (first.bandwidth_mhz + second.bandwidth_mhz) / 2.0
    apart_mhz = min(abs(first.tx_mhz - second.tx_mhz), abs(first.rx_mhz - second.rx_mhz))
    return apart_mhz < half_widths_mhz - 1e-6


def about_decision(
    project: Project, stations: Sequence[StationDecision], zones: Sequence[FilterZone]
) -> Iterator[str]:
    """Yield the warnings about harm that remains, shared frequencies and the policy."""
    standing = [station for station in stations if station.decision != "refuse"]
    if names := listed(station.id for station in standing if station.harm):
        yield tr("After the expert's changes, these stations do harm: {names}.", names=names)
    if names := listed(
        station.id
        for station in standing
        if station.own_risks and all(c.kind != "no_protection_claim" for c in station.conditions)
    ):
        yield tr(
            "These stations suffer interference, yet may claim protection: {names}.", names=names
        )
    sharing: dict[str, list[str]] = {}
    for station in standing:
        if holders := other_holders(project, station_of(project, (station.kind, station.id))):
            sharing.setdefault(listed(holders), []).append(station.id)
    for holders_text, own in sharing.items():
        yield tr(
            "The frequencies of {names} are also used nearby by {holders}. Interference between "
            "two TV stations, or two mobile networks, is outside this methodology and was not "
            "checked.",
            names=listed(own),
            holders=holders_text,
        )
    policy = project.policy
    has_people = project.population or any(s.population is not None for s in project.settlements)
    uninhabited = [str(zone.number) for zone in zones if not (zone.people or zone.misses_people)]
    if not has_people and (zones or policy.individual_households):
        yield tr("No households could be counted: the project has no population data.")
    elif not project.population and (numbers := listed(uninhabited)):
        yield tr(
            "None of the project's settlements lies in these filter zones, so no household is "
            "counted there: {numbers}. Check that the list of settlements is complete.",
            numbers=numbers,
        )
    if has_people and (numbers := listed(str(z.number) for z in zones if z.misses_people)):
        yield tr(
            "The population of a part of these filter zones is not known, so they have more "
            "households than are counted: {numbers}.",
            numbers=numbers,
        )
    if set(policy.remedies) - set(REMEDIES):
        yield unused_remedies_notice(policy)


def unused_remedies_notice(policy: Policy) -> str:
    """Return the warning about the remedies of a policy that rule D2 does not know."""
    names = joined(", ", map(kind_title, sorted(set(policy.remedies) - set(REMEDIES))))
    return tr("A decision never prescribes these measures of the policy: {names}.", names=names)
