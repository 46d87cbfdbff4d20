"""Plans a run: its grid, the areas and zones on the grid, and the tiles that they touch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import shapely

from emcdesk.engine.ground.areas import service_areas, study_grid
from emcdesk.engine.ground.load import require_terrain_under_stations
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import in_id_order
from emcdesk.gkrch.mast_points import Mast, applied_masts
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gkrch.zones import Zone
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import Project
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.grid import Grid, tiles_over
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import available_raster_bytes

_BYTES_PER_CELL = 36  # the layers of one service, while it runs and once it is saved


class MapTile(NamedTuple):
    """A square of cells. ``owners`` are the services or sectors that may have points in it."""

    window: Window
    owners: list[int]


@dataclass(frozen=True)
class Plan:
    """The grid of a run, and the shapes on it that are to be computed.

    ``areas`` has a shape for each protected service.
    ``zones`` and ``zone_shapes`` follow the sectors in the order of their ids.
    ``network`` holds the zones and the rings round the applied masts.
    """

    grid: Grid
    areas: list[shapely.Geometry]
    zones: list[Zone]
    zone_shapes: list[shapely.Geometry]
    network: shapely.Geometry

    def outlines(self) -> list[Places]:
        """Return rings round all that needs terrain: one for each area, then the network's."""
        shapes = (*self.areas, self.network)
        return [self.grid.outline_of(shape) for shape in shapes if not shape.is_empty]


def make_plan(project: Project, work: Work) -> Plan:
    """Plan a run. Raise an ``InputError`` if a station lacks terrain or the maps cannot fit."""
    work.begin(tr("Planning"))
    require_terrain_under_stations(project)
    grid = study_grid(project)
    zones = [Zone.of(sector) for sector in in_id_order(project)]
    zone_shapes = [shape_round(zone, grid) for zone in zones]
    areas = service_areas(project, protected_services(project), grid, work)
    require_space_for_maps(grid, [*areas, shapely.union_all(zone_shapes)])
    ring_shapes = [shape_round_mast(mast, grid) for mast in applied_masts(project.sectors)]
    zones_hull = shapely.GeometryCollection(zone_shapes).convex_hull.buffer(grid.step_m)
    network = shapely.GeometryCollection([zones_hull, *ring_shapes]).convex_hull
    if not project.stations:
        network = grid.box(placeholder_window(project, grid))
    return Plan(grid=grid, areas=areas, zones=zones, zone_shapes=zone_shapes, network=network)


def placeholder_window(project: Project, grid: Grid) -> Window:
    """Return one cell in the study, as the extent of a map that has nothing to show."""
    active = [(station.lat, station.lon) for station in project.stations]
    lat, lon = [*active, *project.stated_tv_places()][0]
    return Window(*grid.cell_at(*grid.to_plane(lat, lon)), 1, 1)


@lru_cache(maxsize=1024)
def shape_round(zone: Zone, grid: Grid) -> shapely.Geometry:
    """Return a box in the grid's plane round a zone.

    A slack of 1 m covers the difference between the grid's plane and the zone's own.
    """
    return grid.polygon_through(zone.vertices).envelope.buffer(1.0)


@lru_cache(maxsize=1024)
def shape_round_mast(mast: Mast, grid: Grid) -> shapely.Geometry:
    """Return a polygon in the grid's plane round the points of a mast, with a slack of 1 m."""
    return grid.polygon_through(mast.outermost_ring()).buffer(1.0, join_style="mitre")


def require_space_for_maps(grid: Grid, shapes: Sequence[shapely.Geometry]) -> None:
    """Raise an ``InputError`` if maps of these shapes would not fit in memory and on disk."""
    cells = round(sum(shape.area for shape in shapes) / grid.step_m**2)
    needed_bytes = cells * _BYTES_PER_CELL
    free_bytes = available_raster_bytes()
    if needed_bytes > free_bytes:
        raise InputError(
            tr(
                "The grid has {count:,} cells of {step:g} m: too large for memory and disk. "
                "About {needed:,.1f} GB are needed and {free:.1f} GB are free. Raise the "
                "setting {step_setting}, or limit the setting {area_setting}.",
                step_setting=Setting("step_m"),
                area_setting=Setting("area"),
                count=cells,
                step=grid.step_m,
                needed=needed_bytes / 1e9,
                free=free_bytes / 1e9,
            )
        )


def tile_side(project: Project) -> int:
    """Return the side of a tile in cells.

    A tile holds the field of every source at every cell, so more sectors need smaller tiles.
    """
    count = len(project.sectors)
    if count <= 400:
        return 128
    return 64 if count <= 3200 else 32


def tiles_touching(grid: Grid, shapes: Sequence[shapely.Geometry], side: int) -> list[MapTile]:
    """Return the tiles that touch any shape, row by row. Owners index ``shapes``."""
    owners: dict[Window, list[int]] = {}
    for index, shape in enumerate(shapes):
        for window in tiles_over(grid.window_over(shape), side):
            if shape.intersects(grid.box(window)):
                owners.setdefault(window, []).append(index)
    return [MapTile(w, owners[w]) for w in sorted(owners, key=lambda w: (w.row, w.col))]
