"""Section 10: the two algorithms, for any set of points. ``cells`` makes the maps from it."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import TERMINAL_HEIGHT_M
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.into_mobile import MobileCheck, MobileMargins, TvFields, tv_fields
from emcdesk.gkrch.into_tv import Arrivals, Terms, TvCheck
from emcdesk.gkrch.sources import by_mast, mobile_paths, radiated_dbkw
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

PointsByService = dict[int, tuple[Indices, Wanted]]
"""For each service: which of some places to check, and its members' fields there."""
Memoize = Callable[[Hashable, Callable[[], Any]], Any]
"""Gives what was made for a key in an earlier run, or else makes it."""


class TvBudget(NamedTuple):
    """Steps 5 to 15 of the first algorithm for one service at some of the points."""

    service: int
    points: Indices
    arrivals: Arrivals
    member: Indices
    terms: Terms
    margins: Margins
    near_mast: Flags  # nearer than L_min, and so not a control point


class SectorChecks(NamedTuple):
    base_station: MobileCheck
    terminals: MobileCheck
    at_mast: TvFields


def in_id_order(project: Project) -> list[Sector]:
    """The order in which sources are summed and numbered, whatever the order of the table."""
    return sorted(project.sectors, key=lambda sector: sector.id)


class Expertise:
    """A project ``with_measures`` on its terrain. ``zones`` follow the sectors ``in_id_order``."""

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
        settings = project.settings
        self.tv_checks = [TvCheck(s, self.sectors, settings.selection) for s in self.services]
        self.not_applied = np.flatnonzero([sector.status != "applied" for sector in self.sectors])
        self.l_min_m = np.array([sector.l_min_m for sector in self.sectors])
        checks: dict[int, SectorChecks] = {}
        for mast in by_mast(self.sectors):
            own = tuple(self.sectors[index] for index in mast)
            checks.update(zip(mast, memoize(own, partial(self._checks_at_mast, own)), strict=True))
        self.sector_checks = [checks[index] for index in range(len(self.sectors))]

    def _checks_at_mast(self, sectors: Sequence[Sector]) -> list[SectorChecks]:
        at_mast = self._tv_fields(place_of(sectors[0]), sectors[0].height_m)
        common = self.stations, at_mast, self.project.settings
        return [
            SectorChecks(
                MobileCheck(sector, MobileEnd.BS, *common),
                MobileCheck(sector, MobileEnd.UE, *common),
                at_mast,
            )
            for sector in sectors
        ]

    def wanted(self, service: int, places: Places) -> Wanted:
        """Step 11, for each member."""
        return member_fields(self.tracer, self.services[service], places)

    def by_receiver(self, demands: PointsByService) -> Iterator[tuple[list[int], Indices]]:
        """Services with aerials at one height share the paths from the mobile network.

        Gives each such set of services, and the points that any of them has.
        """
        for height_m in sorted({self.services[service].receiver.height_m for service in demands}):
            alike = [s for s in demands if self.services[s].receiver.height_m == height_m]
            points = np.concatenate([demands[service][0] for service in alike])
            if points.size:
                yield alike, np.flatnonzero(np.bincount(points))

    def tv_budgets(self, places: Places, demands: PointsByService) -> Iterator[TvBudget]:
        """Every term, for each service at its points, in portions."""
        portion = max(_TERMS_AT_A_TIME // (2 * len(self.sectors)), 256)
        for alike, needed in self.by_receiver(demands):
            receiver = self.services[alike[0]].receiver
            paths = mobile_paths(
                self.tracer, self.sectors, self.zones, places.take(needed, axis=1), receiver
            )
            beams = {self.tv_checks[service].in_band for service in alike}
            erps_dbkw = {in_band: radiated_dbkw(self.sectors, in_band, paths) for in_band in beams}
            for service in alike:
                (points, members), check = demands[service], self.tv_checks[service]
                for start in range(0, len(points), portion):
                    part = np.arange(start, min(start + portion, len(points)))
                    shared = needed.searchsorted(points[part])
                    erp_dbkw = erps_dbkw[check.in_band].take(shared, axis=-1)
                    arrivals = Arrivals(members.at(part), paths.at(shared), erp_dbkw)
                    near = np.asarray((self.l_min_m > arrivals.paths.distance_m.T).any(axis=1))
                    yield TvBudget(service, points[part], arrivals, *check.judge(arrivals), near)

    def base_station(self, sector: int) -> MobileMargins:
        """Steps 4, 6 and 7 of the second algorithm."""
        checks = self.sector_checks[sector]
        return checks.base_station.margins(checks.at_mast)

    def terminal_fields(self, places: Places) -> TvFields:
        """Step 9, as far as it is the same for every sector."""
        return self._tv_fields(places, TERMINAL_HEIGHT_M)

    def terminals(self, sector: int, fields: TvFields) -> MobileMargins:
        """Steps 5, 9 and 10."""
        return self.sector_checks[sector].terminals.margins(fields)

    def in_zone(self, sector: int, places: Places) -> Flags:
        zone = self.zones[sector]
        return zone.holds_at(azimuthal_m(zone.centre, places))

    def zones_holding(self, place: Places, sectors: Sequence[int]) -> list[int]:
        """Those of the sectors in whose zone one place lies."""
        seen = np.array(bearings(np.hstack([self.zones[s].centre for s in sectors]), place))
        near = np.flatnonzero(seen[0] <= [self.zones[s].reach_m for s in sectors]).tolist()
        return [sectors[k] for k in near if self.zones[sectors[k]].holds(*seen[:, [k]])[0]]

    def _tv_fields(self, places: Places, height_m: float) -> TvFields:
        return tv_fields(self.tracer, self.stations, places, height_m, self.project.settings)
