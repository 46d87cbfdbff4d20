"""Loads the part of a project's terrain files that a set of paths can touch."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Terrain, TerrainFile
from emcdesk.model.settings import Settings
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.geometry.local_plane import LocalPlane
from emcdesk.terrain.io.mosaic import Mosaic, mosaics
from emcdesk.terrain.io.tiles import (
    DegreeTile,
    missing_text,
    region_of,
    samples_of,
    uncovered_tiles,
)
from emcdesk.terrain.layers.buildings import read_buildings, unknown_heights_warning
from emcdesk.terrain.layers.clutter import read_clutter
from emcdesk.terrain.layers.heights import heights_at, read_heights
from emcdesk.terrain.layers.stack import StackLayer, height_stack
from emcdesk.terrain.layers.surface_models import (
    lower_to_ground,
    surface_model_warning,
    surface_models,
)
from emcdesk.terrain.layers.tops import read_surface_model
from emcdesk.terrain.profiles.sampling import Surface
from emcdesk.terrain.profiles.sea import load_water, sea_warnings, water_of

_SUNKEN_SURFACE_M = -10.0


@dataclass(frozen=True)
class LoadedTerrain:
    """The terrain in memory, with what was found wrong or missing while it was read."""

    surface: Surface
    void_pixels: int
    missing_tiles: list[DegreeTile]
    warnings: tuple[str, ...]


def load_terrain(
    terrain: Terrain, settings: Settings, places: Places, *, with_lakes: bool = False
) -> LoadedTerrain:
    """Load the terrain for any path within the convex hull of ``places``.

    A map needs it ``with_lakes``, which paths do not.
    """
    plane = LocalPlane.around(places)
    region = region_of(places)
    near_lon_deg = float(coordinates_deg(plane.axes[2])[1])

    def mosaics_of(files: tuple[TerrainFile, ...]) -> list[Mosaic]:
        return mosaics([file.path for file in files], near_lon_deg)

    dem = mosaics_of(terrain.dem)
    water_source = water_of(terrain, settings, near_lon_deg)
    water, seas, sea_levels_m = load_water(water_source, plane, dem, with_lakes=with_lakes)
    ground, ground_layers = height_stack(plane, dem)
    readings = [read_heights(layer) for layer in ground_layers]
    void_pixels = sum(reading.void_pixels for reading in readings)
    height_warnings = [warning for reading in readings for warning in reading.warnings]
    missing = uncovered_tiles(region, lambda samples: ~np.isnan(heights_at(ground_layers, samples)))

    tops, top_layers = height_stack(plane, mosaics_of(terrain.surface))
    for layer in top_layers:
        height_warnings += read_surface_model(layer, dem)
        _require_above_ground(layer, ground_layers, samples_of(region))
    cover = mosaics_of(terrain.clutter)
    clutter = read_clutter(plane, cover, settings)
    warnings = clutter.warnings
    warnings += dict.fromkeys(height_warnings)
    warnings += _datum_warnings([*dem, *cover, *(layer.mosaic for layer in top_layers)])
    warnings += filter(
        None, (unknown_heights_warning(file, settings) for file in terrain.buildings)
    )
    buildings, footprints, building_heights_m = read_buildings(
        plane, terrain.buildings, settings, near_lon_deg
    )
    if models := surface_models(terrain, settings):
        shown = (clutter.layers, clutter.heights_m) if cover else (footprints, building_heights_m)
        for layer in ground_layers:
            lower_to_ground(layer, models, *shown)
        warnings.append(surface_model_warning(models))
    surface = Surface(
        plane_axes=plane.axes,
        ground=ground,
        tops=tops,
        clutter=clutter.stack,
        clutter_heights_m=clutter.heights_m,
        clutter_built_up=clutter.built_up,
        buildings=buildings,
        building_heights_m=building_heights_m,
        water=water,
        seas=seas,
        sea_levels_m=sea_levels_m,
        missing_is_sea=settings.missing_terrain == "sea",
    )
    warnings += _gap_warnings(void_pixels, missing)
    warnings += sea_warnings(terrain, surface, plane)
    return LoadedTerrain(
        surface=surface, void_pixels=void_pixels, missing_tiles=missing, warnings=tuple(warnings)
    )


def _gap_warnings(void_pixels: int, missing: list[DegreeTile]) -> Iterator[str]:
    if missing:
        yield missing_text(missing)
    if void_pixels:
        yield tr("Void pixels of the DEM, interpolated: {count}.", count=void_pixels)


def _datum_warnings(layers: list[Mosaic]) -> Iterator[str]:
    for mosaic in layers:
        if not mosaic.has_known_datum:
            yield tr(
                "{path} does not name its datum, so it may lie 100 m or more off. Give it an "
                "EPSG code.",
                path=mosaic.files[0][0].path.name,
            )


def _require_above_ground(top: StackLayer, ground: list[StackLayer], places: Places) -> None:
    """Refuse a surface model that lies mostly below the ground.

    A model of heights above the ground, not above sea level, would otherwise pass for bare land.
    """
    rises_m = heights_at([top], places) - heights_at(ground, places)
    if (rises_m < _SUNKEN_SURFACE_M).sum() > max(0.75 * np.isfinite(rises_m).sum(), 10):
        raise InputError(
            tr(
                "{path} lies below the ground. A surface model must hold heights above sea level.",
                path=top.mosaic.files[0][0].path,
            )
        )
