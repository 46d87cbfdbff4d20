"""Counts the people and the settlements in the cells where TV fails, or is not checked."""

from pathlib import Path
from typing import Any

import numpy as np
import shapely

from emcdesk.engine.maps.failure_flags import (
    CHECKED,
    FAILS,
    NEWLY_FAILS,
    UNKNOWN,
    WITHIN_L_MIN,
    count_cells,
)
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.outcome import AffectedPlace, People
from emcdesk.model.project import Project
from emcdesk.model.settlements import Settlement
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.io.formats import RasterSource
from emcdesk.terrain.io.mosaic import Mosaic, Window, mosaics, window_around
from emcdesk.terrain.raster import BlockRaster

_MOST_SAMPLES_ACROSS_A_CELL = 8


def people_and_places_affected(
    project: Project, failures: BlockRaster, grid: Grid
) -> dict[str, Any]:
    """Return the fields ``people`` and ``places`` of an ``Application``.

    ``failures`` is a raster of ``failure_flags``.
    People are counted from the population raster if there is one, or else from the settlements.
    """
    assessed = [_affected_place(place, failures, grid) for place in project.settlements]
    places = sorted(
        (place for place in assessed if place and (place.failing_share or place.no_data_share)),
        key=lambda place: (-(place.people or 0.0), place.name),
    )
    people = None
    if project.population:
        people = _people_from_raster(project.population.path, failures, grid)
    elif any(place.population is not None for place in project.settlements):
        people = People(
            source="settlements",
            failing=sum(place.people or 0.0 for place in places),
            newly_failing=sum(place.newly_people or 0.0 for place in places),
        )
    return {"people": people, "places": places}


def people_within_l_min(project: Project, failures: BlockRaster, grid: Grid) -> float | None:
    """Return the people in the covered cells that L_min leaves unchecked; None without data."""
    if project.population:
        mosaic = mosaics([project.population.path], grid.meridian_deg)[0]
        return sum(
            float(np.nansum(people_in_cells(mosaic, grid, window, cells)))
            for window, flags in failures.blocks()
            if (cells := np.flatnonzero(flags & WITHIN_L_MIN)).size
        )
    if all(place.population is None for place in project.settlements):
        return None
    people = 0.0
    if count_cells(failures, WITHIN_L_MIN):
        for place in project.settlements:
            flags, cell_count = _flags_in(place, failures, grid)
            if within := np.count_nonzero(flags & WITHIN_L_MIN):
                people += (place.population or 0.0) * within / cell_count
    return people


def _flags_in(place: Settlement, failures: BlockRaster, grid: Grid) -> tuple[np.ndarray, float]:
    """Return the flags of a settlement's cells on the map, and its whole size in cells."""
    flags = np.zeros(0, dtype=np.uint8)
    cells = 0.0
    centre = shapely.Point(grid.to_plane(place.lat, place.lon))
    if not centre.distance(grid.box(failures.window)) < 200_000.0:
        return flags, cells
    shape = (
        grid.area_of(place.outline) if place.outline else centre.buffer(1000.0 * place.radius_km)
    )
    if shape.area and (window := grid.window_over(shape).overlap(failures.window)):
        flags = failures.get(window)[grid.cells_inside(shape, window)]
        cells = flags.size + shape.difference(grid.box(window)).area / grid.step_m**2
    # A settlement that holds no cell's centre takes the cell in which it stands.
    if not flags.size and shape.area < 4.0 * grid.step_m**2:
        flags = np.array([failures.at(*grid.cell_at(centre.x, centre.y))], dtype=np.uint8)
        cells = 1.0
    return flags, cells


def _affected_place(place: Settlement, failures: BlockRaster, grid: Grid) -> AffectedPlace | None:
    """Return how much of a settlement fails, or None if no cell of it was checked."""
    flags, cells = _flags_in(place, failures, grid)
    if not (flags & CHECKED).any():
        return None
    failing_share = np.count_nonzero(flags & FAILS) / cells
    newly_failing_share = np.count_nonzero(flags & NEWLY_FAILS) / cells
    no_data_share = np.count_nonzero(flags & UNKNOWN) / cells
    return AffectedPlace(
        name=place.name,
        lat=place.lat,
        lon=place.lon,
        failing_share=failing_share,
        newly_failing_share=newly_failing_share,
        no_data_share=no_data_share,
        people=place.population and place.population * failing_share,
        newly_people=place.population and place.population * newly_failing_share,
    )


def _people_from_raster(path: Path, failures: BlockRaster, grid: Grid) -> People:
    mosaic = mosaics([path], grid.meridian_deg)[0]
    failing = newly = 0.0
    unmapped = 0
    for window, flags in failures.blocks():
        if (cells := np.flatnonzero(flags & FAILS)).size:
            people = people_in_cells(mosaic, grid, window, cells)
            failing += float(np.nansum(people))
            newly += float(np.nansum(people[flags.ravel()[cells] & NEWLY_FAILS > 0]))
            unmapped += int(np.isnan(people).sum())
    return People(
        source="raster", failing=failing, newly_failing=newly, unmapped_km2=grid.area_km2(unmapped)
    )


def people_in_cells(mosaic: Mosaic, grid: Grid, window: Window, cells: np.ndarray) -> Floats:
    """Return the number of people in each cell, or NaN where the raster does not reach.

    A pixel's people are spread evenly over it.
    The density is sampled at several places in a cell, and averaged.
    """
    across = int(
        np.clip(np.ceil(2.0 * grid.step_m / mosaic.pixel_m), 1, _MOST_SAMPLES_ACROSS_A_CELL)
    )
    offsets = (np.indices((across, across)).reshape(2, -1, 1) + 0.5) / across - 0.5
    rows, cols = np.divmod(cells, window.width)
    centres_m = grid.centres_m(cols + window.col + offsets[0], rows + window.row + offsets[1])
    pixels = mosaic.to_pixels(Window(0, 0, 0, 0))(*grid.to_degrees(*centres_m))
    cols, rows = np.floor(np.array(pixels) + 0.5).astype(int)
    needed = window_around(cols, rows)
    counts = np.full(needed.shape, np.nan)
    mosaic.read(needed, counts, _people_per_pixel)
    corner, right, below = (
        mosaic.places(cols.ravel() + a, rows.ravel() + b).T for a, b in ((0, 0), (1, 0), (0, 1))
    )
    pixel_m2 = np.linalg.norm(np.cross(right - corner, below - corner), axis=1).reshape(cols.shape)
    people_per_m2 = counts[rows - needed.row, cols - needed.col] / pixel_m2
    return np.asarray(people_per_m2.mean(axis=0) * grid.step_m**2)


def _people_per_pixel(source: RasterSource, _: Any, strip: Any) -> Floats:
    """Read a strip of a population raster, in which no data stands for empty land."""
    people: Floats = np.nan_to_num(strip.astype(float).filled(0.0))
    if (people < 0.0).any():
        message = tr(
            "{path}: a population raster must hold people in each pixel.", path=source.path
        )
        raise InputError(message)
    return people
