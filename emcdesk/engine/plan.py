"""What a run will compute: its grid, the areas and zones on it, and the tiles that they touch."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely

from emcdesk.engine.areas import service_areas, study_grid
from emcdesk.engine.ground import require_terrain_under_stations
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import in_id_order
from emcdesk.gkrch.wanted import protected_services
from emcdesk.gkrch.zones import Zone
from emcdesk.model.language import tr
from emcdesk.model.memory import require_memory
from emcdesk.model.project import Project
from emcdesk.terrain.geodesy import Places
from emcdesk.terrain.grid import Grid, tiles_over
from emcdesk.terrain.mosaic import Window

_BYTES_PER_CELL = 24  # the layers of one service, and room to work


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


def shape_round(zone: Zone, grid: Grid) -> shapely.Geometry:
    """The slack covers the difference between the grid's plane and the zone's own."""
    return grid.polygon_through(zone.vertices).envelope.buffer(1.0)


def require_room(grid: Grid, shapes: Sequence[shapely.Geometry]) -> None:
    cells = round(sum(shape.area for shape in shapes) / grid.step_m**2)
    require_memory(
        cells * _BYTES_PER_CELL,
        tr("The grid has {count:,} cells of {step:g} m", count=cells, step=grid.step_m),
        tr("Raise the setting step_m, or limit the setting area."),
    )


def tiles_touching(grid: Grid, shapes: Sequence[shapely.Geometry], side: int) -> list[Tile]:
    owners: dict[Window, list[int]] = {}
    for index, shape in enumerate(shapes):
        for window in tiles_over(grid.window_over(shape), side):
            if shape.intersects(grid.box(window)):
                owners.setdefault(window, []).append(index)
    return [Tile(w, owners[w]) for w in sorted(owners, key=lambda w: (w.row, w.col))]
