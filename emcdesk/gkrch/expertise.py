"""Section 10: the two algorithms of an expertise, for any set of points.

The first algorithm protects TV from the mobile network, and the second protects the network.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from emcdesk.gkrch.antennas import TERMINAL_HEIGHT_M
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.filter_zones import TvFilter, ViewerFilters, filter_zones
from emcdesk.gkrch.into_mobile import MobileCheck, MobileMargins, TvFields, tv_fields
from emcdesk.gkrch.into_tv import Arrivals, Terms, TvCheck
from emcdesk.gkrch.selection import is_within_l_min
from emcdesk.gkrch.sources import mobile_paths, network_erp_dbkw, sectors_by_mast
from emcdesk.gkrch.sums import Margins
from emcdesk.gkrch.wanted import Wanted, member_fields, protected_services
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Indices
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector
from emcdesk.terrain.geometry.geodesy import Places, azimuthal_m, bearings
from emcdesk.terrain.profiles.tracer import Tracer

_TERMS_AT_A_TIME = 100_000  # so that the sums stay in the processor's cache
_FEWEST_POINTS_AT_A_TIME = 256

Attachment = TypeVar("Attachment")

PointsByService = dict[int, tuple[Indices, Wanted]]
"""Maps a service's index to the places at which to check it, and its members' fields there."""
Memoize = Callable[[Hashable, Callable[[], Any]], Any]
"""Returns the value that an earlier run made for a key, or else calls the function to make it."""


class TvBudget(NamedTuple):
    """The outcome of steps 5 to 15 of the first algorithm, for one service at some points."""

    service: int
    check: TvCheck  # with the filter that the viewers at these points have
    points: Indices
    arrivals: Arrivals
    member: Indices  # the member of the service at which the aerial points
    terms: Terms
    margins: Margins
    near_mast: Flags  # nearer than L_min, and so not a control point


class SectorChecks(NamedTuple):
    """The two checks of section 8 for one sector, and the TV signals at its mast."""

    base_station: MobileCheck
    terminals: MobileCheck
    at_mast: TvFields


def in_id_order(project: Project) -> list[Sector]:
    """Return the sectors by id, so that no sum or source number depends on the table's order."""
    return sorted(project.sectors, key=lambda sector: sector.id)


class Expertise:
    """Runs the steps of section 10 for one project on its terrain.

    The project is the one that ``Project.in_force`` returns.
    ``zones``, and every index of a sector, follow the order of ``in_id_order``.
    """

    def __init__(
        self,
        project: Project,
        tracer: Tracer,
        zones: Sequence[Zone],
        memoize: Memoize = lambda key, make: make(),
    ) -> None:
        self.project = project
        self.memoize = memoize
        self.tracer = tracer
        self.zones = zones
        self.sectors = in_id_order(project)
        self.stations = sorted(project.tv, key=lambda station: station.id)
        self.services = protected_services(project)
        self.tv_checks = [
            TvCheck(service, self.sectors, project.settings) for service in self.services
        ]
        self.filter_zones = [filter_zones(project, service) for service in self.services]
        self._tv_check_variants = {
            (number, TvFilter.of(check.service.station), 0.0): check
            for number, check in enumerate(self.tv_checks)
        }
        self.not_applied = np.flatnonzero([sector.status != "applied" for sector in self.sectors])
        self.l_min_m = np.array([sector.l_min_m for sector in self.sectors])
        self._attachments: dict[Hashable, object] = {}
        checks: dict[int, SectorChecks] = {}
        for indices in sectors_by_mast(self.sectors):
            on_mast = tuple(self.sectors[index] for index in indices)
            mast_checks = memoize(on_mast, partial(self._checks_at_mast, on_mast))
            checks.update(zip(indices, mast_checks, strict=True))
        self.sector_checks = [checks[index] for index in range(len(self.sectors))]

    def attachment(self, make: Callable[[], Attachment]) -> Attachment:
        """Return the one object of a caller's class that lives as long as this expertise.

        It is made at the first call, and all threads get the same one.
        """
        if make not in self._attachments:
            self._attachments.setdefault(make, make())
        return cast(Attachment, self._attachments[make])

    def _checks_at_mast(self, sectors: Sequence[Sector]) -> list[SectorChecks]:
        """Return the checks of sectors that share a mast, and so the paths from TV stations."""
        at_mast = self._tv_fields(place_of(sectors[0]), sectors[0].height_m)

        def check(sector: Sector, end: MobileEnd) -> MobileCheck:
            return MobileCheck(sector, end, self.stations, at_mast, self.project.settings)

        return [
            SectorChecks(check(sector, MobileEnd.BS), check(sector, MobileEnd.UE), at_mast)
            for sector in sectors
        ]

    def tv_check(self, service: int, tv_filter: TvFilter, reserve_db: float = 0.0) -> TvCheck:
        """Return the check of a service for viewers who have a given filter.

        ``reserve_db`` makes both ends of the applied sectors so much stronger.
        """
        key = service, tv_filter, reserve_db
        if key not in self._tv_check_variants:
            stronger_db = np.full(len(self.sectors), float(reserve_db))
            stronger_db[self.not_applied] = 0.0
            filtered = self.services[service].with_filter(*tv_filter)
            check = TvCheck(filtered, self.sectors, self.project.settings, stronger_db)
            self._tv_check_variants[key] = check
        return self._tv_check_variants[key]

    def viewer_filters(self, service: int, places: Places, points: Indices) -> ViewerFilters:
        """Return the filters that a service's viewers have at some of the places."""
        return ViewerFilters(self.services[service], self.filter_zones[service], places, points)

    def wanted(self, service: int, places: Places) -> Wanted:
        """Return the wanted field of each member of a service: step 11 of the first algorithm."""
        return member_fields(self.tracer, self.services[service], places)

    def by_receiver(
        self, points_by_service: PointsByService
    ) -> Iterator[tuple[list[int], Indices]]:
        """Yield each set of services with aerials at one height, and all of their points.

        Such services share the paths from the mobile network.
        """
        by_height: dict[float, list[int]] = {}
        for service in points_by_service:
            by_height.setdefault(self.services[service].receiver.height_m, []).append(service)
        for _, services in sorted(by_height.items()):
            points = np.concatenate([points_by_service[service][0] for service in services])
            if points.size:
                yield services, np.flatnonzero(np.bincount(points))  # a quick np.unique

    def tv_budgets(self, places: Places, points_by_service: PointsByService) -> Iterator[TvBudget]:
        """Yield every term of section 7 for each service, a batch of its points at a time.

        The viewers at the points of one batch all have the same filter.
        """
        batch_size = max(_TERMS_AT_A_TIME // (2 * len(self.sectors) or 1), _FEWEST_POINTS_AT_A_TIME)
        for services, traced_points in self.by_receiver(points_by_service):
            receiver = self.services[services[0]].receiver
            traced_places = places.take(traced_points, axis=1)
            paths = mobile_paths(self.tracer, self.sectors, self.zones, traced_places, receiver)
            erps_dbkw = {
                in_band: network_erp_dbkw(self.sectors, in_band, paths)
                for in_band in {self.tv_checks[service].in_band for service in services}
            }
            for service in services:
                points, members = points_by_service[service]
                in_band = self.tv_checks[service].in_band
                for check, batch in self._batches(service, places, points, batch_size):
                    columns = traced_points.searchsorted(points[batch])
                    erp_dbkw = erps_dbkw[in_band].take(columns, axis=-1)
                    arrivals = Arrivals(members.at(batch), paths.at(columns), erp_dbkw)
                    yield self._tv_budget(service, check, points[batch], arrivals)

    def _batches(
        self, service: int, places: Places, points: Indices, size: int
    ) -> Iterator[tuple[TvCheck, Indices]]:
        """Yield batches of positions in ``points``, each with the check that holds there."""
        filters = self.viewer_filters(service, places, points)
        for tv_filter, positions in filters.groups(np.arange(len(points))):
            for start in range(0, len(positions), size):
                yield self.tv_check(service, tv_filter), positions[start : start + size]

    def _tv_budget(
        self, service: int, check: TvCheck, points: Indices, arrivals: Arrivals
    ) -> TvBudget:
        evaluation = check.evaluate(arrivals)
        too_near = is_within_l_min(arrivals.paths.distance_m, self.l_min_m[:, np.newaxis])
        return TvBudget(
            service=service,
            check=check,
            points=points,
            arrivals=arrivals,
            member=evaluation.member,
            terms=evaluation.terms,
            margins=evaluation.margins,
            near_mast=np.asarray(too_near.any(axis=0)),
        )

    def base_station(self, sector: int) -> MobileMargins:
        """Return the margin of a base station: steps 4, 6 and 7 of the second algorithm."""
        checks = self.sector_checks[sector]
        return checks.base_station.margins(checks.at_mast)

    def terminal_fields(self, places: Places) -> TvFields:
        """Return the TV signals at terminals: the part of step 9 that all sectors share."""
        return self._tv_fields(places, TERMINAL_HEIGHT_M)

    def terminals(self, sector: int, fields: TvFields) -> MobileMargins:
        """Return the margins of a sector's terminals: steps 5, 9 and 10 of the second algorithm."""
        return self.sector_checks[sector].terminals.margins(fields)

    def in_zone(self, sector: int, places: Places) -> Flags:
        """Return which of the places lie in a sector's zone."""
        zone = self.zones[sector]
        return zone.holds_at(azimuthal_m(zone.centre, places))

    def zones_holding(self, place: Places, sectors: Sequence[int]) -> list[int]:
        """Return those of the sectors in whose zone one place lies."""
        zones = [self.zones[sector] for sector in sectors]
        distance_m, azimuth_deg = bearings(np.hstack([zone.centre for zone in zones]), place)
        near = np.flatnonzero(distance_m <= [zone.reach_m for zone in zones]).tolist()
        return [sectors[n] for n in near if zones[n].holds(distance_m[[n]], azimuth_deg[[n]])[0]]

    def _tv_fields(self, places: Places, height_m: float) -> TvFields:
        return tv_fields(self.tracer, self.stations, places, height_m, self.project.settings)
