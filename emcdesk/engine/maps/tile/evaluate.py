"""Steps 5 to 15 for every TV service on one tile, with and without the sectors applied for."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.engine.maps.tile.fields import TileFields, buffer_size_bytes
from emcdesk.engine.maps.tile.kernel import MarginKernel
from emcdesk.engine.maps.tile.nearest import NearestSources, nearest_sources
from emcdesk.engine.maps.tile.rows import AZIMUTH, DISTANCE, SEA_SHARE
from emcdesk.engine.maps.tile.workspace import TileWorkspace
from emcdesk.files.project.cache import TileCacheFactory
from emcdesk.gkrch.expertise import Expertise, PointsByService
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.gkrch.selection import is_within_l_min
from emcdesk.gkrch.sums import Margins
from emcdesk.gkrch.wanted import Wanted
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.outcome import Status
from emcdesk.terrain.geometry.geodesy import Places


class ServiceMargins(NamedTuple):
    """The margins of one TV service at some of a tile's places.

    The terminals' overload margin is exact only where it fails, or is the lesser of the two.
    Elsewhere the terminal that would set it may not have been traced.
    """

    service: int
    points: Indices
    margins: Margins
    near_mast: Flags  # nearer than L_min, and so not a control point
    status_without: NDArray[np.uint8]  # the status without the sectors applied for
    nearest_sources: NearestSources


def evaluate_tile(
    expertise: Expertise,
    places: Places,
    points_by_service: PointsByService,
    tile_caches: TileCacheFactory,
    *,
    skipping: bool,
) -> Iterator[ServiceMargins]:
    """Yield the margins of each service that has points on a tile.

    With ``skipping``, a terminal starts with an upper bound in place of its field.
    An evaluation marks the bounds that could change a result.
    Those paths are traced and the tile is evaluated again, until no bound matters.
    """
    workspace = expertise.attachment(TileWorkspace)
    for services, traced_points in expertise.by_receiver(points_by_service):
        row_index = workspace.row_index(expertise, expertise.services[services[0]].receiver)
        traced_places = places.take(traced_points, axis=1)
        tile_cache = tile_caches(traced_places)
        with workspace.borrow_buffer(buffer_size_bytes(row_index, len(traced_points))) as buffer:
            fields = TileFields(row_index, expertise.tracer, traced_places, tile_cache, buffer)
            if not skipping:
                fields.trace_every_terminal()
            evaluators = [
                _ServiceEvaluator(expertise, fields, service, traced_points, points_by_service)
                for service in services
                if len(points_by_service[service][0])
            ]
            results = [evaluator.evaluate() for evaluator in evaluators]
            while fields.trace_marked_terminals():
                results = [evaluator.evaluate() for evaluator in evaluators]
            fields.store_changes()
        yield from results


def _selected_sources(check: TvCheck, fields: TileFields) -> Flags | None:
    """Return which sources section 6 selects, by sector, end and cell; None if it selects all."""
    if check.selects_all_within(fields.farthest_m):
        return None
    return check.selected(
        fields.path_values(DISTANCE), fields.path_values(AZIMUTH), fields.path_values(SEA_SHARE)
    )


def _near_a_mast(fields: TileFields, cells: Indices, sectors: Indices, l_min_m: Floats) -> Flags:
    """Return which of the cells are nearer than L_min to one of the sectors."""
    near = np.zeros(len(cells), dtype=bool)
    reaches_tile = is_within_l_min(fields.nearest_m[sectors], l_min_m[sectors])
    for sector in sectors[reaches_tile]:
        near |= is_within_l_min(fields.distance_m(sector)[cells], l_min_m[sector])
    return near


class _ServiceEvaluator:
    """Computes the margins of one TV service on one tile.

    ``traced_points`` are the indices of the tile's places for which ``fields`` has a cell.
    """

    def __init__(
        self,
        expertise: Expertise,
        fields: TileFields,
        service: int,
        traced_points: Indices,
        points_by_service: PointsByService,
    ) -> None:
        self._service = service
        self._check = expertise.tv_checks[service]
        self._points, self._members = points_by_service[service]
        self._cells = traced_points.searchsorted(self._points)
        self._all_sectors = np.arange(len(expertise.sectors))
        self._sectors_not_applied = expertise.not_applied
        self._near_mast = _near_a_mast(fields, self._cells, self._all_sectors, expertise.l_min_m)
        self._near_mast_not_applied = _near_a_mast(
            fields, self._cells, self._sectors_not_applied, expertise.l_min_m
        )
        selected = _selected_sources(self._check, fields)
        self._kernel = MarginKernel(self._check, fields.kernel_rows(self._check.in_band), selected)
        control_cells = self._cells[~self._near_mast]
        self._nearest_sources = nearest_sources(self._check, fields, control_cells, selected)

    def evaluate(self) -> ServiceMargins:
        """Return the margins with all sectors, and the status without those applied for.

        Only cells that do not pass are evaluated twice: fewer sources cannot spoil a cell.
        """
        margins = self._margins(np.arange(len(self._points)), self._all_sectors)
        status_without = margins.status.copy()
        not_passing = np.flatnonzero(margins.status != Status.PASS)
        status_without[not_passing] = self._margins(not_passing, self._sectors_not_applied).status
        status_without[self._near_mast_not_applied] = Status.NEAR_MAST
        return ServiceMargins(
            service=self._service,
            points=self._points,
            margins=margins,
            near_mast=self._near_mast,
            status_without=status_without,
            nearest_sources=self._nearest_sources,
        )

    def _margins(self, points: Indices, sectors: Indices) -> Margins:
        """Return the margins at some of the service's points, with some of the sectors on air."""

        def margins_at(wanted: Wanted, subset: Indices) -> Margins:
            return self._kernel.margins(wanted, self._cells[points[subset]], sectors)

        _, margins = self._check.aim_aerial(self._members.at(points), margins_at)
        return margins
