"""Section 8 on every cell of the sectors' zones and on their boundaries (reading S4)."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.engine.plan import Tile, shape_round, tiles_touching
from emcdesk.engine.tv_maps import TileLayers
from emcdesk.engine.work import Work
from emcdesk.files.result import TERMINAL_LAYERS, Layers, blank_layers
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.into_mobile import MobileMargins
from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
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
from emcdesk.terrain.geodesy import Places, coordinates_deg
from emcdesk.terrain.grid import Grid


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
    needed = np.unique(np.concatenate(list(zones.values())))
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
    return {"margin": np.where(np.isinf(least_db), np.nan, least_db), "status": status}, tallies


def levels(found: MobileMargins) -> dict[str, float | None]:
    """At the one point of ``found``."""
    names = ("total_dbuvm", "limit_dbuvm", "margin_db", "i_over_n_db")
    return {name: finite(getattr(found, name)[0]) for name in names}


def mobile_verdict(found: MobileMargins) -> Verdict:
    margin_db = found.margin_db[0]
    return verdict_of(fails=margin_db <= 0.0, lacks_data=math.isnan(margin_db))


def sector_finding(expertise: Expertise, grid: Grid, sector: int, cells: Tally) -> SectorFinding:
    zone = expertise.zones[sector]
    on_boundary = expertise.terminals(sector, expertise.terminal_fields(zone.vertices))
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
    expertise: Expertise, grid: Grid, work: Work
) -> tuple[Layers, list[SectorFinding]]:
    shapes = [shape_round(zone, grid) for zone in expertise.zones]
    extent = grid.window_over(shapely.GeometryCollection(shapes))
    maps = blank_layers(TERMINAL_LAYERS, extent)
    tallies = [Tally()] * len(shapes)
    tiles = tiles_touching(grid, shapes, work.tile_cells or 64)
    for window, layers, found in work.map(
        tr("TV into terminals"), lambda t: (t.window, *terminal_tile(expertise, grid, t)), tiles
    ):
        for name, values in layers.items():
            maps[name].put(window, values.reshape(window.shape))
        for sector, tally in found.items():
            tallies[sector] = tallies[sector].plus(tally)
    findings = work.map(
        tr("TV into base stations"),
        lambda sector: sector_finding(expertise, grid, sector, tallies[sector]),
        range(len(tallies)),
    )
    by_id = {finding.id: finding for finding in findings}
    return maps, [by_id[sector.id] for sector in expertise.project.sectors]
