"""Lets a caller evaluate section 7 on one tile in any variant, and traces what that needs.

A variant is a choice of points, of sectors on air, of filters at the viewers and of a reserve.
"""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from emcdesk.engine.maps.tile.fields import TileFields, buffer_size_bytes
from emcdesk.engine.maps.tile.kernel import MarginKernel
from emcdesk.engine.maps.tile.nearest import NearestSources, nearest_sources
from emcdesk.engine.maps.tile.rows import AZIMUTH, DISTANCE, SEA_SHARE
from emcdesk.engine.maps.tile.workspace import TileWorkspace
from emcdesk.files.project.cache import TileCacheFactory
from emcdesk.gkrch.expertise import Expertise, PointsByService
from emcdesk.gkrch.filter_zones import TvFilter, ViewerFilters
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.gkrch.selection import is_within_l_min
from emcdesk.gkrch.sums import Margins, Sums, margins_from_sums
from emcdesk.gkrch.wanted import Wanted
from emcdesk.model.arrays import Flags, Indices
from emcdesk.terrain.geometry.geodesy import Places

Outcome = TypeVar("Outcome")


class Scene:
    """One TV service on one tile, with the fields of the whole mobile network there.

    ``points`` are the indices of the tile's places at which the service is checked.
    ``members`` are the wanted fields there, and ``filters`` says which zones hold each.
    A method's ``points`` are positions in these arrays, each given at most once.
    Its ``sectors`` are indices of ``Expertise.sectors``, in ascending order.
    A scene is valid only while ``evaluate_scenes`` runs the caller's function on it.
    """

    def __init__(
        self,
        expertise: Expertise,
        fields: TileFields,
        service: int,
        places: Places,
        traced_points: Indices,
        points_by_service: PointsByService,
    ) -> None:
        self.service = service
        self.points, self.members = points_by_service[service]
        self.filters: ViewerFilters = expertise.viewer_filters(service, places, self.points)
        self._expertise = expertise
        self._fields = fields
        self._cells = traced_points.searchsorted(self.points)
        self._check = expertise.tv_checks[service]
        self._selected = _selected_sources(self._check, fields)
        self._rows = fields.kernel_rows(self._check)
        self._nearest_sources: NearestSources | None = None

    @property
    def awaits_tracing(self) -> bool:
        """Whether some bound matters, so that the scene will be evaluated again."""
        return bool(self._rows.needs_tracing.any())

    def near_mast(self, sectors: Indices) -> Flags:
        """Return which of the scene's points are nearer than L_min to one of the sectors."""
        fields = self._fields
        l_min_m = self._expertise.l_min_m
        near = np.zeros(len(self._cells), dtype=bool)
        reaches_tile = is_within_l_min(fields.nearest_m[sectors], l_min_m[sectors])
        for sector in sectors[reaches_tile]:
            near |= is_within_l_min(fields.distance_m(sector)[self._cells], l_min_m[sector])
        return near

    def nearest_sources(self) -> NearestSources:
        """Return how near each source comes to the scene's control points."""
        if self._nearest_sources is None:
            cells = self._cells[~self.near_mast(np.arange(len(self._expertise.sectors)))]
            found = nearest_sources(self._check, self._fields, cells, self._selected)
            self._nearest_sources = found
        return self._nearest_sources

    def margins(
        self,
        points: Indices,
        sectors: Indices,
        own_zones: bool = True,
        further_filter: tuple[float, float] | None = None,
        reserve_db: float = 0.0,
    ) -> Margins:
        """Return the margins at some of the scene's points, with some of the sectors on air.

        Without ``own_zones``, the filter zones of the application are left out.
        ``further_filter`` is the rejection and the loss of a filter that every viewer gets,
        unless they have a stronger one.
        ``reserve_db`` makes both ends of the applied sectors so much stronger.

        The margin of (7.9) and that of overload by base stations are exact everywhere.
        The margin of overload by terminals is exact where it fails or is the lesser of the two.
        """
        offered = TvFilter(*further_filter) if further_filter else None
        groups = list(self.filters.groups(points, own_zones, offered))
        parts = [
            self._margins_under(
                self._expertise.tv_check(self.service, tv_filter, reserve_db),
                points[positions],
                sectors,
            )
            for tv_filter, positions in groups
        ]
        if not parts:
            return margins_from_sums(np.zeros(0), Sums.blank(0))
        if len(parts) == 1:
            return parts[0]
        order = np.argsort(np.concatenate([positions for _, positions in groups]))
        return Margins._make(np.concatenate(values)[order] for values in zip(*parts, strict=True))

    def _margins_under(self, check: TvCheck, points: Indices, sectors: Indices) -> Margins:
        """Return the margins at points whose viewers all have the filter of one check."""
        kernel = MarginKernel(check, self._rows, self._selected)

        def margins_at(wanted: Wanted, subset: Indices) -> Margins:
            return kernel.margins(wanted, self._cells[points[subset]], sectors)

        _, margins = check.aim_aerial(self.members.at(points), margins_at)
        return margins


def _selected_sources(check: TvCheck, fields: TileFields) -> Flags | None:
    """Return which sources section 6 selects, by sector, end and cell; None if it selects all."""
    if check.selects_all_within(fields.farthest_m):
        return None
    return check.selected(
        fields.path_values(DISTANCE), fields.path_values(AZIMUTH), fields.path_values(SEA_SHARE)
    )


def evaluate_scenes(
    expertise: Expertise,
    places: Places,
    points_by_service: PointsByService,
    tile_caches: TileCacheFactory,
    *,
    skipping: bool,
    evaluate: Callable[[Scene], Outcome],
) -> Iterator[Outcome]:
    """Yield what ``evaluate`` returns for the scene of each service that has points on a tile.

    With ``skipping``, a terminal starts with an upper bound in place of its field.
    Each call of ``Scene.margins`` marks the bounds that could change its result.
    Those paths are traced and ``evaluate`` is run again, until no bound matters.
    Only the last outcome is yielded, so ``evaluate`` must have no other effect.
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
            scenes = [
                Scene(expertise, fields, service, places, traced_points, points_by_service)
                for service in services
                if len(points_by_service[service][0])
            ]
            outcomes = [evaluate(scene) for scene in scenes]
            while fields.trace_marked_terminals():
                outcomes = [evaluate(scene) for scene in scenes]
            fields.store_changes()
        yield from outcomes
