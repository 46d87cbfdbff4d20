"""Section 8 on every cell of the sectors' zones and on their boundaries (reading S4)."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import shapely

from emcdesk.engine.maps.cluster import TileMapper
from emcdesk.engine.maps.plan import Tile, shape_round, tiles_touching
from emcdesk.engine.maps.prepared import Prepared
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
    finite,
    verdict_of,
    worst_verdict,
)
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.grid import Grid

_ZONES_AT_A_TIME = 32


class Tally(NamedTuple):
    """Control points of one sector's terminals."""

    points: int = 0
    failing: int = 0
    unknown: int = 0
    worst: tuple[float, float, float] = (math.inf, 0.0, 0.0)  # margin, latitude, longitude

    @classmethod
    def of(cls, margin_db: Floats, places: Places) -> "Tally":
        least = np.flatnonzero(margin_db == np.fmin.reduce(margin_db, initial=math.inf))
        worst = zip(margin_db[least], *coordinates_deg(places[:, least]), strict=True)
        failing, unknown = int((margin_db <= 0.0).sum()), int(np.isnan(margin_db).sum())
        return cls(len(margin_db), failing, unknown, min(worst, default=cls().worst))

    def plus(self, other: "Tally") -> "Tally":
        return Tally(
            self.points + other.points,
            self.failing + other.failing,
            self.unknown + other.unknown,
            min(self.worst, other.worst),
        )


def terminal_tile(
    expertise: Expertise, grid: Grid, tile: Tile
) -> tuple[TileLayers, dict[int, Tally]]:
    """Where zones overlap, the map shows the least margin."""
    places = grid.cell_places(tile.window, np.arange(tile.window.size))
    zones = {s: np.flatnonzero(expertise.in_zone(s, places)) for s in tile.owners}
    needed = np.flatnonzero(np.bincount(np.concatenate(list(zones.values()))))
    fields = expertise.terminal_fields(places.take(needed, axis=1))
    least_db, unknown = np.full(tile.window.size, math.inf), np.zeros(tile.window.size, dtype=bool)
    tallies = {}
    for sector, cells in zones.items():
        margin_db = expertise.terminals(sector, fields.at(needed.searchsorted(cells))).margin_db
        least_db[cells] = np.fmin(least_db[cells], margin_db)
        unknown[cells] |= np.isnan(margin_db)
        tallies[sector] = Tally.of(margin_db, places[:, cells])
    status = np.zeros(tile.window.size, dtype=np.uint8)
    status[needed] = Status.PASS
    status[unknown] = Status.NO_DATA
    status[least_db <= 0.0] = Status.TV_INTERFERENCE
    return {
        Layer.MARGIN: np.where(np.isinf(least_db), np.nan, least_db),
        Layer.STATUS: status,
    }, tallies


def levels(found: MobileMargins) -> dict[str, float | None]:
    """At the one point of ``found``."""
    names = ("total_dbuvm", "limit_dbuvm", "margin_db", "i_over_n_db")
    return {name: finite(getattr(found, name)[0]) for name in names}


def mobile_verdict(found: MobileMargins) -> Verdict:
    margin_db = found.margin_db[0]
    return verdict_of(fails=margin_db <= 0.0, lacks_data=math.isnan(margin_db))


def sector_finding(
    expertise: Expertise, grid: Grid, sector: int, cells: Tally, at_vertices: TvFields
) -> SectorFinding:
    zone = expertise.zones[sector]
    on_boundary = expertise.terminals(sector, at_vertices)
    every = cells.plus(Tally.of(on_boundary.margin_db, zone.vertices))
    margin_db, lat, lon = every.worst
    terminals = TerminalFinding(
        verdict=verdict_of(fails=every.failing > 0, lacks_data=every.unknown > 0),
        zone_km2=grid.area_km2(cells.points),
        failing_km2=grid.area_km2(cells.failing),
        no_data_km2=grid.area_km2(cells.unknown),
        worst=WorstPoint(lat=lat, lon=lon, margin_db=margin_db) if margin_db < math.inf else None,
    )
    at_mast = expertise.base_station(sector)
    base_station = BaseStationFinding(verdict=mobile_verdict(at_mast), **levels(at_mast))
    return SectorFinding(
        id=expertise.sectors[sector].id,
        verdict=worst_verdict([base_station.verdict, terminals.verdict]),
        zone_radius_m=np.round(zone.radii_m, 4).tolist(),
        bs=base_station,
        ue=terminals,
    )


def map_terminals(
    expertise: Expertise, grid: Grid, work: Work, spread: TileMapper | None = None
) -> tuple[Layers, list[SectorFinding]]:
    """``spread`` runs the tiles of a whole study; without it they run here."""
    shapes = [shape_round(zone, grid) for zone in expertise.zones]
    extent = grid.window_over(shapely.GeometryCollection(shapes))
    maps = blank_layers(TERMINAL_LAYERS, extent)
    tallies = [Tally()] * len(shapes)
    stage, tiles = tr("TV into terminals"), tiles_touching(grid, shapes, work.tile_cells or 64)
    here = partial(terminal_tile, expertise, grid)
    products = spread(stage, _tile_of_study, tiles) if spread else work.map(stage, here, tiles)
    for (layers, found), tile in zip(products, tiles, strict=True):
        for name, values in layers.items():
            maps[name].put(tile.window, values.reshape(tile.window.shape))
        for sector, tally in found.items():
            tallies[sector] = tallies[sector].plus(tally)
    numbers = list(range(len(tallies)))
    batches = [numbers[first : first + _ZONES_AT_A_TIME] for first in numbers[::_ZONES_AT_A_TIME]]

    def findings_of(batch: list[int]) -> Any:
        key = grid, *((expertise.sectors[index], tallies[index]) for index in batch)
        return expertise.memoize(key, partial(_findings, expertise, grid, tallies, batch))

    found_in = work.map(tr("TV into base stations"), findings_of, batches)
    findings = {finding.id: finding for batch in found_in for finding in batch}
    return maps, [findings[sector.id] for sector in expertise.project.sectors]


def _findings(
    expertise: Expertise, grid: Grid, tallies: list[Tally], sectors: list[int]
) -> list[SectorFinding]:
    """The corners of several zones are traced together, which fills the lanes."""
    corners = np.hstack([expertise.zones[sector].vertices for sector in sectors])
    fields, numbers = expertise.terminal_fields(corners), np.arange(corners.shape[1])
    return [
        sector_finding(expertise, grid, sector, tallies[sector], fields.at(own))
        for sector, own in zip(sectors, np.split(numbers, len(sectors)), strict=True)
    ]


def _tile_of_study(study: Prepared, tile: Tile) -> tuple[TileLayers, dict[int, Tally]]:
    expertise, grid = study.expertise, study.plan.grid
    key = grid, tile.window, *((index, expertise.sectors[index]) for index in tile.owners)
    layers, tallies = expertise.memoize(key, partial(terminal_tile, expertise, grid, tile))
    return layers, tallies
