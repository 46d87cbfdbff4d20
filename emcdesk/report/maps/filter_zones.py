"""Lists the filter zones of a project as maps and exports show them, and orders its settlements."""

from typing import NamedTuple

import shapely

from emcdesk.engine.decision.conditions import application_zones
from emcdesk.model.decision import FilterZone
from emcdesk.model.measures import Measure
from emcdesk.model.project import Project
from emcdesk.model.settlements import Settlement
from emcdesk.terrain.grid import Grid

_PLANE_REACH_DEG = 20.0  # from the meridian; much farther, a place has no plane coordinates


class MappedZone(NamedTuple):
    """A filter zone that is in force.

    Only the application's own zones have a ``number``.
    ``figures`` are those of the project's decision, if it describes this zone.
    """

    measure: Measure
    number: int | None
    figures: FilterZone | None

    def shape(self, grid: Grid) -> shapely.Geometry:
        """Return the zone in the grid's plane."""
        return grid.area_of(self.measure.polygon or ())

    def make_up_shape(self, grid: Grid) -> shapely.Geometry:
        """Return the cells where the filter's loss must be made up. Without figures it is empty."""
        geometry = self.figures.make_up_geometry if self.figures else None
        return grid.area_of(geometry.coordinates) if geometry else shapely.MultiPolygon()


def mapped_zones(project: Project) -> list[MappedZone]:
    """Return the zones in force: the application's own by their numbers, and then the others."""
    if not any(measure.is_filter_zone for measure in project.measures):
        return []
    described = project.decision.filter_zones if project.decision else []
    own = application_zones(project)
    zones = []
    for number, measure in enumerate(own, start=1):
        figures = next((zone for zone in described if _describes(zone, measure)), None)
        zones.append(MappedZone(measure, number, figures))
    in_force = project.with_measures_applied().measures
    others = [measure for measure in in_force if measure.is_filter_zone and measure not in own]
    return zones + [MappedZone(measure, None, None) for measure in others]


def _describes(zone: FilterZone, measure: Measure) -> bool:
    is_same_filter = (zone.rejection_db, zone.loss_db) == (measure.value, measure.loss_db or 0.0)
    return is_same_filter and zone.geometry.coordinates == measure.polygon


class Piece(NamedTuple):
    """One connected piece of a zone, with a point well inside it for its label."""

    centre_m: tuple[float, float]
    area_m2: float


def largest_pieces(shape: shapely.Geometry, count: int) -> list[Piece]:
    """Return so many of the largest pieces of a shape, the largest first."""
    parts = sorted((part for part in shapely.get_parts(shape) if part.area), key=shapely.area)
    return [
        Piece(shapely.maximum_inscribed_circle(part).coords[0], part.area)
        for part in reversed(parts[-count:])
    ]


def settlements_near(project: Project, grid: Grid) -> list[Settlement]:
    """Return the settlements that the grid's plane reaches, the most populous first."""
    near = [
        place
        for place in project.settlements
        if abs((place.lon - grid.meridian_deg + 180.0) % 360.0 - 180.0) < _PLANE_REACH_DEG
    ]
    return sorted(near, key=lambda place: -(place.population or 0.0))


def settlement_shape(place: Settlement, grid: Grid) -> shapely.Geometry:
    """Return the outline or the circle that a settlement's people fill. It may be empty."""
    if place.outline:
        return grid.area_of(place.outline)
    return shapely.Point(grid.to_plane(place.lat, place.lon)).buffer(1000.0 * place.radius_km)
