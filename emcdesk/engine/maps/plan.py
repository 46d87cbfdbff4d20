"""What a run will compute: its grid, the areas and zones on it, and the tiles that they touch."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import shapely

from emcdesk.engine.ground.areas import service_areas, study_grid
from emcdesk.engine.ground.load import require_terrain_under_stations
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import in_id_order
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gkrch.zones import Zone
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Setting
from emcdesk.model.project import Project
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.grid import Grid, tiles_over
from emcdesk.terrain.io.mosaic import Window
from emcdesk.terrain.raster import room_for_rasters_bytes

_BYTES_PER_CELL = 36  # the layers of one service, while it runs and once it is saved


class Tile(NamedTuple):
    """A square of cells, and the services or sectors that may have control points in it."""

    window: Window
    owners: list[int]


@dataclass(frozen=True)
class Plan:
    """``areas`` follow the protected services, ``zones`` the sectors in the order of their ids."""

    grid: Grid
    areas: list[shapely.Geometry]
    zones: list[Zone]
    zone_shapes: list[shapely.Geometry]

    def outlines(self) -> list[Places]:
        """Rings round all the places that the run needs terrain for."""
        zones = shapely.GeometryCollection(self.zone_shapes).convex_hull.buffer(self.grid.step_m)
        return [self.grid.outline_of(shape) for shape in (*self.areas, zones)]


def make_plan(project: Project, work: Work) -> Plan:
    work.begin(tr("Planning"))
    require_terrain_under_stations(project)
    grid = study_grid(project)
    zones = [Zone.of(sector) for sector in in_id_order(project)]
    zone_shapes = [shape_round(zone, grid) for zone in zones]
    areas = service_areas(project, protected_services(project), grid, work)
    require_room(grid, [*areas, shapely.union_all(zone_shapes)])
    return Plan(grid, areas, zones, zone_shapes)


@lru_cache(maxsize=1024)
def shape_round(zone: Zone, grid: Grid) -> shapely.Geometry:
    """The slack covers the difference between the grid's plane and the zone's own."""
    return grid.polygon_through(zone.vertices).envelope.buffer(1.0)


def require_room(grid: Grid, shapes: Sequence[shapely.Geometry]) -> None:
    cells = round(sum(shape.area for shape in shapes) / grid.step_m**2)
    needed_bytes, free_bytes = cells * _BYTES_PER_CELL, room_for_rasters_bytes()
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
    """A tile holds the field of every source at every cell, so it shrinks as they multiply."""
    count = len(project.sectors)
    return 128 if count <= 400 else 64 if count <= 3200 else 32


def tiles_touching(grid: Grid, shapes: Sequence[shapely.Geometry], side: int) -> list[Tile]:
    owners: dict[Window, list[int]] = {}
    for index, shape in enumerate(shapes):
        for window in tiles_over(grid.window_over(shape), side):
            if shape.intersects(grid.box(window)):
                owners.setdefault(window, []).append(index)
    return [Tile(w, owners[w]) for w in sorted(owners, key=lambda w: (w.row, w.col))]
