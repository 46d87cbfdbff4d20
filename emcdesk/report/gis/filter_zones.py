"""Turns the filter zones, their make-up cells and the settlements into layers for a GIS."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from emcdesk.engine.decision.cells import Cells
from emcdesk.engine.decision.homes import count_people, households, settlements_in
from emcdesk.model.decision import Decision, ZoneSettlement
from emcdesk.model.project import Project
from emcdesk.report.gis.layer import Features, column_of, number_column, text_column
from emcdesk.report.maps.filter_zones import MappedZone, mapped_zones, settlements_near
from emcdesk.terrain.grid import Grid

ZONE_LAYERS = ("filter_zones", "filter_make_up")


class _Contents(NamedTuple):
    """What lies in a zone. It can be counted without a decision."""

    area_km2: float
    people: float | None
    settlements: list[ZoneSettlement]


def _contents(project: Project, zone: MappedZone, grid: Grid) -> _Contents:
    if figures := zone.figures:
        return _Contents(figures.area_km2, figures.people, figures.settlements)
    cells = Cells.inside_shape(zone.shape(grid), grid)
    return _Contents(cells.area_km2, count_people(project, cells), settlements_in(project, cells))


def _multipolygons(shapes: Sequence[shapely.Geometry]) -> NDArray[Any]:
    """Return each shape as one multipolygon, without any stray line or point."""
    parts = (shapely.get_parts(shapely.get_parts(shape)) for shape in shapes)
    return np.array([shapely.MultiPolygon([p for p in each if p.area]) for each in parts], object)


def _figure_column(zones: Sequence[MappedZone], name: str) -> NDArray[Any]:
    """Return one of the figures that only a decision knows."""
    return number_column([getattr(zone.figures, name, None) for zone in zones])


def _zones(
    project: Project, zones: Sequence[MappedZone], contents: Sequence[_Contents], grid: Grid
) -> Features:
    measures = [zone.measure for zone in zones]
    services = [sorted({s.service for s in project.tv_stations_of(each)}) for each in measures]
    stations = [zone.figures.stations if zone.figures else zone.measure.owners for zone in zones]
    names = [[place.name for place in each.settlements] for each in contents]
    columns = {
        "number": column_of([zone.number for zone in zones]),
        "services": text_column([", ".join(each) for each in services]),
        "stations": text_column([", ".join(each) for each in stations]),
        "rejection_db": number_column([measure.value for measure in measures]),
        "loss_db": number_column([measure.loss_db or 0.0 for measure in measures]),
        "area_km2": number_column([each.area_km2 for each in contents]),
        "make_up_km2": _figure_column(zones, "make_up_km2"),
        "people": number_column([each.people for each in contents]),
        "households": number_column([households(project, each.people) for each in contents]),
        "make_up_households": _figure_column(zones, "make_up_households"),
        "expected_households": _figure_column(zones, "expected_households"),
        "settlements": text_column([", ".join(each) for each in names]),
    }
    shapes = _multipolygons([zone.shape(grid) for zone in zones])
    return Features(
        name="filter_zones", geometry_type="MultiPolygon", shapes=shapes, columns=columns
    )


def _make_up(zones: Sequence[MappedZone], grid: Grid) -> Features:
    zones = [zone for zone in zones if zone.figures and zone.figures.make_up_geometry]
    return Features(
        name="filter_make_up",
        geometry_type="MultiPolygon",
        shapes=_multipolygons([zone.make_up_shape(grid) for zone in zones]),
        columns={
            "number": column_of([zone.number for zone in zones]),
            "loss_db": _figure_column(zones, "loss_db"),
            "area_km2": _figure_column(zones, "make_up_km2"),
            "households": _figure_column(zones, "make_up_households"),
        },
    )


def _settlements(project: Project, grid: Grid) -> Features:
    places = settlements_near(project, grid)
    columns = {
        "name": text_column([place.name for place in places]),
        "lat": number_column([place.lat for place in places]),
        "lon": number_column([place.lon for place in places]),
        "population": number_column([place.population for place in places]),
        "households": number_column([households(project, place.population) for place in places]),
        "radius_km": number_column([place.radius_km for place in places]),
    }
    points = shapely.points(*grid.to_plane(columns["lat"], columns["lon"]))
    return Features(name="settlements", geometry_type="Point", shapes=points, columns=columns)


def zone_layers(project: Project, grid: Grid, decision: Decision | None) -> Iterator[Features]:
    """Yield the filter zones, their make-up cells and the settlements. Each layer may be empty.

    A figure that only a decision knows is blank for a zone that ``decision`` does not describe.
    """
    zones = mapped_zones(project)
    if decision is None:
        zones = [zone._replace(figures=None) for zone in zones]
    contents = [_contents(project, zone, grid) for zone in zones]
    yield _zones(project, zones, contents, grid)
    yield _make_up(zones, grid)
    yield _settlements(project, grid)
