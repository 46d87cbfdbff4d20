"""Computes section 8 on every cell of the sectors' zones and on their boundaries (reading S4)."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import shapely

from emcdesk.engine.maps.cluster import TileMapper
from emcdesk.engine.maps.plan import MapTile, placeholder_window, shape_round, tiles_touching
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.tv_maps import TileLayers
from emcdesk.engine.work import Work
from emcdesk.files.project.result import TERMINAL_LAYERS, Layers, blank_layers
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.into_mobile import MobileMargins, TvFields
from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.outcome import (
    BaseStationFinding,
    SectorFinding,
    Status,
    TerminalFinding,
    Verdict,
    WorstPoint,
    finite_or_none,
    verdict_of,
    worst_verdict,
)
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.grid import Grid

_ZONES_AT_A_TIME = 32


class TerminalCounts(NamedTuple):
    """The counts of control points of one sector's terminals, and the worst of them."""

    points: int = 0
    failing: int = 0
    unknown: int = 0
    worst: tuple[float, float, float] = (math.inf, 0.0, 0.0)  # margin, latitude, longitude

    @classmethod
    def of(cls, margin_db: Floats, places: Places) -> "TerminalCounts":
        """Count the points with these margins. A margin of NaN means that terrain is missing."""
        least = np.flatnonzero(margin_db == np.fmin.reduce(margin_db, initial=math.inf))
        worst = zip(margin_db[least], *coordinates_deg(places[:, least]), strict=True)
        failing = int((margin_db <= 0.0).sum())
        unknown = int(np.isnan(margin_db).sum())
        return cls(
            points=len(margin_db),
            failing=failing,
            unknown=unknown,
            worst=min(worst, default=cls().worst),
        )

    def merged(self, other: "TerminalCounts") -> "TerminalCounts":
        """Return the counts of these points and the other ones together."""
        return TerminalCounts(
            points=self.points + other.points,
            failing=self.failing + other.failing,
            unknown=self.unknown + other.unknown,
            worst=min(self.worst, other.worst),
        )


def terminal_tile(
    expertise: Expertise, grid: Grid, tile: MapTile
) -> tuple[TileLayers, dict[int, TerminalCounts]]:
    """Return one tile's flat layers of the terminals' map, and the counts of each sector.

    Where zones overlap, the map shows the least margin.
    """
    places = grid.cell_places(tile.window, np.arange(tile.window.size))
    cells_by_sector = {s: np.flatnonzero(expertise.in_zone(s, places)) for s in tile.owners}
    needed = np.flatnonzero(np.bincount(np.concatenate(list(cells_by_sector.values()))))
    fields = expertise.terminal_fields(places.take(needed, axis=1))
    least_db = np.full(tile.window.size, math.inf)
    unknown = np.zeros(tile.window.size, dtype=bool)
    counts = {}
    for sector, cells in cells_by_sector.items():
        margin_db = expertise.terminals(sector, fields.at(needed.searchsorted(cells))).margin_db
        least_db[cells] = np.fmin(least_db[cells], margin_db)
        unknown[cells] |= np.isnan(margin_db)
        counts[sector] = TerminalCounts.of(margin_db, places[:, cells])
    status = np.zeros(tile.window.size, dtype=np.uint8)
    status[needed] = Status.PASS
    status[unknown] = Status.NO_DATA
    status[least_db <= 0.0] = Status.TV_INTERFERENCE
    least_db[np.isinf(least_db)] = np.nan
    return {Layer.MARGIN: least_db, Layer.STATUS: status}, counts


def level_fields(margins: MobileMargins) -> dict[str, float | None]:
    """Return the fields of ``Levels`` from margins that are those of a single point."""
    return {
        "total_dbuvm": finite_or_none(margins.total_dbuvm[0]),
        "limit_dbuvm": finite_or_none(margins.limit_dbuvm[0]),
        "margin_db": finite_or_none(margins.margin_db[0]),
        "i_over_n_db": finite_or_none(margins.i_over_n_db[0]),
    }


def mobile_verdict(margins: MobileMargins) -> Verdict:
    """Return the verdict of section 8 from margins that are those of a single point."""
    margin_db = margins.margin_db[0]
    return verdict_of(fails=margin_db <= 0.0, lacks_data=math.isnan(margin_db))


def sector_finding(
    expertise: Expertise, grid: Grid, sector: int, cells: TerminalCounts, at_vertices: TvFields
) -> SectorFinding:
    """Return the findings of section 8 for one sector.

    ``cells`` counts the cells of its zone, and only they make up the areas.
    ``at_vertices`` holds the TV fields on the zone's boundary, which count for the verdict too.
    """
    zone = expertise.zones[sector]
    on_boundary = expertise.terminals(sector, at_vertices)
    all_points = cells.merged(TerminalCounts.of(on_boundary.margin_db, zone.vertices))
    margin_db, lat, lon = all_points.worst
    terminals = TerminalFinding(
        verdict=verdict_of(fails=all_points.failing > 0, lacks_data=all_points.unknown > 0),
        zone_km2=grid.area_km2(cells.points),
        failing_km2=grid.area_km2(cells.failing),
        no_data_km2=grid.area_km2(cells.unknown),
        worst=WorstPoint(lat=lat, lon=lon, margin_db=margin_db) if margin_db < math.inf else None,
    )
    at_mast = expertise.base_station(sector)
    base_station = BaseStationFinding(verdict=mobile_verdict(at_mast), **level_fields(at_mast))
    return SectorFinding(
        id=expertise.sectors[sector].id,
        verdict=worst_verdict([base_station.verdict, terminals.verdict]),
        zone_radius_m=np.round(zone.radii_m, 4).tolist(),
        bs=base_station,
        ue=terminals,
    )


def map_terminals(
    expertise: Expertise, grid: Grid, work: Work, map_tiles: TileMapper | None = None
) -> tuple[Layers, list[SectorFinding]]:
    """Return the map of TV into terminals, and the findings in the sectors' table order.

    A whole run passes ``map_tiles``, whose tiles are memoized and may go to a cluster.
    Without it the tiles are computed on the threads of ``work``.
    """
    shapes = [shape_round(zone, grid) for zone in expertise.zones]
    if not shapes:
        return blank_layers(TERMINAL_LAYERS, placeholder_window(expertise.project, grid)), []
    extent = grid.window_over(shapely.GeometryCollection(shapes))
    maps = blank_layers(TERMINAL_LAYERS, extent)
    counts = [TerminalCounts()] * len(shapes)
    stage = tr("TV into terminals")
    tiles = tiles_touching(grid, shapes, work.tile_cells or 64)
    if map_tiles:
        products = map_tiles(stage, _memoized_tile, tiles)
    else:
        products = work.map(stage, partial(terminal_tile, expertise, grid), tiles)
    for (layers, counts_in_tile), tile in zip(products, tiles, strict=True):
        for name, values in layers.items():
            maps[name].put(tile.window, values.reshape(tile.window.shape))
        for sector, tile_counts in counts_in_tile.items():
            counts[sector] = counts[sector].merged(tile_counts)
    numbers = list(range(len(counts)))
    batches = [numbers[first : first + _ZONES_AT_A_TIME] for first in numbers[::_ZONES_AT_A_TIME]]

    def findings_of(batch: list[int]) -> Any:
        # The key holds all that the findings depend on besides terrain, TV stations and settings.
        key = grid, *((expertise.sectors[index], counts[index]) for index in batch)
        return expertise.memoize(key, partial(_batch_findings, expertise, grid, counts, batch))

    findings_by_batch = work.map(tr("TV into base stations"), findings_of, batches)
    findings = {finding.id: finding for batch in findings_by_batch for finding in batch}
    return maps, [findings[sector.id] for sector in expertise.project.sectors]


def _batch_findings(
    expertise: Expertise, grid: Grid, counts: list[TerminalCounts], sectors: list[int]
) -> list[SectorFinding]:
    """Return the findings of several sectors.

    The corners of their zones are traced together, which fills the processor's vector lanes.
    """
    corners = np.hstack([expertise.zones[sector].vertices for sector in sectors])
    fields = expertise.terminal_fields(corners)
    numbers = np.arange(corners.shape[1])
    return [
        sector_finding(expertise, grid, sector, counts[sector], fields.at(zone_corners))
        for sector, zone_corners in zip(sectors, np.split(numbers, len(sectors)), strict=True)
    ]


def _memoized_tile(
    study: PreparedStudy, tile: MapTile
) -> tuple[TileLayers, dict[int, TerminalCounts]]:
    """Return ``terminal_tile``, from memory if its window and sectors are unchanged."""
    expertise = study.expertise
    grid = study.plan.grid
    key = grid, tile.window, *((index, expertise.sectors[index]) for index in tile.owners)
    layers, counts = expertise.memoize(key, partial(terminal_tile, expertise, grid, tile))
    return layers, counts
