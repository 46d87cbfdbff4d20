"""Steps 5 to 15 for every service on one tile, with and without the sectors applied for."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.tile.fields import TileFields
from emcdesk.engine.maps.tile.kernel import MarginKernel
from emcdesk.engine.maps.tile.nearest import NearestSources, nearest_sources
from emcdesk.engine.maps.tile.rows import AZIMUTH, DISTANCE, SEA_SHARE, row_index_for
from emcdesk.files.project.cache import TileCacheFactory
from emcdesk.gkrch.expertise import Expertise, PointsByService
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.gkrch.sums import Margins
from emcdesk.gkrch.wanted import Wanted
from emcdesk.model.arrays import Flags, Indices
from emcdesk.model.outcome import Status
from emcdesk.terrain.geometry.geodesy import Places


class ServiceMargins(NamedTuple):
    """One service at some of the places. The terminals' overload margin is true only where it is
    the lesser of the two, or fails.
    """

    service: int
    points: Indices
    margins: Margins
    near_mast: Flags  # nearer than L_min, and so not a control point
    status_without: NDArray[np.uint8]  # the sectors applied for
    contact: NearestSources


def evaluate_tile(
    expertise: Expertise,
    places: Places,
    demands: PointsByService,
    tile_caches: TileCacheFactory,
    *,
    skipping: bool,
) -> Iterator[ServiceMargins]:
    """Each round may find terminals whose bound matters. Those are traced for the next."""
    for services, needed in expertise.by_receiver(demands):
        layout = row_index_for(expertise, expertise.services[services[0]].receiver)
        own = places.take(needed, axis=1)
        network = TileFields(layout, expertise.tracer, own, tile_caches(own))
        if not skipping:
            network.trace_every_terminal()
        present = [service for service in services if len(demands[service][0])]
        judges = [_ServiceEvaluator(expertise, network, s, needed, demands) for s in present]
        judged = [judge.round() for judge in judges]
        while network.trace_needed():
            judged = [judge.round() for judge in judges]
        network.keep()
        yield from judged


def _selected(check: TvCheck, network: TileFields) -> Flags | None:
    """Section 6, by sector, kind and cell. None if every source is in reach of every cell."""
    if network.farthest_m <= 1000.0 * check.sure_reach_km:
        return None
    return check.selected(*map(network.of_paths, (DISTANCE, AZIMUTH, SEA_SHARE)))


class _ServiceEvaluator:
    """Of one service. ``needed`` are the places that the network has a cell for."""

    def __init__(
        self,
        expertise: Expertise,
        network: TileFields,
        service: int,
        needed: Indices,
        demands: PointsByService,
    ) -> None:
        self._service, self._check = service, expertise.tv_checks[service]
        self._points, self._members = demands[service]
        self._cells = cells = needed.searchsorted(self._points)
        self._every, self._others = np.arange(len(expertise.sectors)), expertise.not_applied

        def near_mast(sectors: Indices) -> Flags:
            near, l_min_m = np.zeros(len(cells), dtype=bool), expertise.l_min_m
            for sector in sectors[network.nearest_m[sectors] < l_min_m[sectors]]:
                near |= network.distance_m(sector)[cells] < l_min_m[sector]
            return near

        self._near, self._near_others = near_mast(self._every), near_mast(self._others)
        selected = _selected(self._check, network)
        self._sweep = MarginKernel(self._check, network.rows_for(self._check.in_band), selected)
        self._contact = nearest_sources(self._check, network, cells[~self._near], selected)

    def round(self) -> ServiceMargins:
        """A cell that passes with the application does so without it."""
        found = self._margins(np.arange(len(self._points)), self._every)
        without = found.status.copy()
        doubtful = np.flatnonzero(without != Status.PASS)
        without[doubtful] = self._margins(doubtful, self._others).status
        without[self._near_others] = Status.NEAR_MAST
        return ServiceMargins(
            self._service, self._points, found, self._near, without, self._contact
        )

    def _margins(self, points: Indices, sectors: Indices) -> Margins:
        def margins_at(wanted: Wanted, some: Indices) -> Margins:
            return self._sweep.margins(wanted, self._cells[points[some]], sectors)

        return self._check.aim(self._members.at(points), margins_at)[1]
