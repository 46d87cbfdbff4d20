"""Counts the people, the households and the settlements in a set of cells."""

from functools import lru_cache
from pathlib import Path

import numpy as np
import shapely

from emcdesk.engine.decision.cells import Cells, keys_of
from emcdesk.engine.maps.people import people_in_cells
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.decision import ZoneSettlement
from emcdesk.model.project import Project
from emcdesk.model.settlements import Settlement
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.mosaic import mosaics

_CELLS_AT_A_TIME = 20_000


def people_by_cell(project: Project, cells: Cells) -> Floats | None:
    """Return the people in each cell, or None if the project does not say where people live.

    They are counted from the population raster if there is one, or else from the settlements.
    """
    if project.population:
        return np.nan_to_num(_people_from_raster(project.population.path, cells))
    if all(place.population is None for place in project.settlements):
        return None
    people = np.zeros(len(cells))
    for place, is_inside, size in _settlements_in(project, cells):
        people[is_inside] += (place.population or 0.0) / size
    return people


def _people_from_raster(path: Path, cells: Cells) -> Floats:
    """Return the people in each cell, or NaN where the raster does not reach."""
    people = np.zeros(len(cells))
    mosaic = mosaics([path], cells.grid.meridian_deg)[0]
    for first in range(0, len(cells), _CELLS_AT_A_TIME):
        positions = np.arange(first, min(first + _CELLS_AT_A_TIME, len(cells)))
        part = cells.where(positions)
        window = part.window
        numbers = (part.rows - window.row) * window.width + part.cols - window.col
        people[positions] = people_in_cells(mosaic, cells.grid, window, numbers)
    return people


def misses_people(project: Project, cells: Cells) -> bool:
    """Return whether some cells lie beyond the raster, or in a settlement without a population."""
    if project.population:
        return bool(np.isnan(_people_from_raster(project.population.path, cells)).any())
    return any(place.population is None for place, _, _ in _settlements_in(project, cells))


def count_people(project: Project, cells: Cells) -> float | None:
    """Return the people who are known to live in some cells, or None if nothing is known."""
    people = people_by_cell(project, cells)
    if people is None or (not people.any() and misses_people(project, cells)):
        return None
    return float(people.sum())


def households(project: Project, people: float | None) -> float | None:
    """Return the number of homes of so many people, by the project's policy."""
    return None if people is None else people / project.policy.people_per_household


def settlements_in(project: Project, cells: Cells) -> list[ZoneSettlement]:
    """Return the settlements that have a part in some cells, the most people first."""
    parts = []
    for place, is_inside, size in _settlements_in(project, cells):
        share = np.count_nonzero(is_inside) / size
        people = None if place.population is None else place.population * share
        homes = households(project, people)
        parts.append(ZoneSettlement(name=place.name, share=share, people=people, households=homes))
    return sorted(parts, key=lambda part: (-(part.people or 0.0), part.name))


def _settlements_in(project: Project, cells: Cells) -> list[tuple[Settlement, Flags, int]]:
    """Return each settlement that has some of the cells, which ones, and its number of cells."""
    if not len(cells):
        return []
    grid = cells.grid
    box = grid.box(cells.window)
    found = []
    for place in project.settlements:
        if abs((place.lon - grid.meridian_deg + 180.0) % 360.0 - 180.0) > 45.0:
            continue  # the grid's plane does not reach so far
        if _shape_of(place, grid).distance(box) <= grid.step_m:
            own = _cells_of(place, grid)
            if (is_inside := own.holds(cells.keys)).any():
                found.append((place, is_inside, len(own)))
    return found


@lru_cache(maxsize=4096)
def _shape_of(place: Settlement, grid: Grid) -> shapely.Geometry:
    if place.outline:
        return grid.area_of(place.outline)
    centre = shapely.Point(grid.to_plane(place.lat, place.lon))
    return centre.buffer(1000.0 * place.radius_km) if place.radius_km else centre


@lru_cache(maxsize=64)
def _cells_of(place: Settlement, grid: Grid) -> Cells:
    """Return a settlement's cells. One that holds no cell's centre takes the cell round it."""
    shape = _shape_of(place, grid)
    if shape.area and len(cells := Cells.inside_shape(shape, grid)):
        return cells
    col, row = grid.cell_at(*grid.to_plane(place.lat, place.lon))
    return Cells(grid, keys_of(np.array([col]), np.array([row])))
