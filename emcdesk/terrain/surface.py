"""Loads the part of a project's terrain files that a set of paths can touch."""

from dataclasses import dataclass

import numpy as np

from emcdesk.model.language import tr
from emcdesk.model.project import Terrain
from emcdesk.model.settings import Settings
from emcdesk.terrain.chart import Chart
from emcdesk.terrain.clutter import read_clutter
from emcdesk.terrain.geodesy import Places, coordinates_deg
from emcdesk.terrain.heights import read_heights
from emcdesk.terrain.mosaic import Mosaic, Window, mosaics
from emcdesk.terrain.sampling import Surface
from emcdesk.terrain.stack import Stack, blank_stack

_DEEPER_THAN_LAND_M = -150.0


@dataclass(frozen=True)
class LoadedTerrain:
    surface: Surface
    void_pixels: int
    warnings: tuple[str, ...]


def load_terrain(terrain: Terrain, settings: Settings, places: Places) -> LoadedTerrain:
    """Enough for any path between two of ``places``, or within their convex hull."""
    chart = Chart.around(places)
    near_lon_deg = float(coordinates_deg(chart.axes[2])[1])
    dem = mosaics([file.path for file in terrain.dem], near_lon_deg)
    ground, ground_layers = blank_stack(chart, dem, np.nan, np.float32)
    void_pixels = sum(read_heights(layer) for layer in ground_layers)

    cover = mosaics([file.path for file in terrain.clutter], near_lon_deg)
    clutter, clutter_layers = blank_stack(chart, cover, 0, np.uint8)
    clutter_heights_m, warnings = read_clutter(clutter_layers, settings.clutter_table_m())

    if void_pixels:
        warnings.append(tr("Void pixels of the DEM, interpolated: {count}.", count=void_pixels))
    if terrain.water is None and (ground.pixels < _DEEPER_THAN_LAND_M).any():
        warnings.append(
            tr("The DEM seems to show the sea bed. Add a water layer, or paths will follow it.")
        )
    water, seas, sea_levels_m = _load_water(terrain, chart, dem, near_lon_deg)
    if terrain.water is not None and len(sea_levels_m) == 1:
        warnings.append(tr("The water layer holds no sea, so every path is inland."))
    surface = Surface(
        chart.axes,
        ground,
        clutter,
        clutter_heights_m,
        water,
        seas,
        sea_levels_m,
        settings.missing_terrain == "sea",
    )
    return LoadedTerrain(surface, void_pixels, tuple(warnings))


def _load_water(
    terrain: Terrain, chart: Chart, dem: list[Mosaic], near_lon_deg: float
) -> tuple[Stack, Stack, np.ndarray]:
    if terrain.water is None:
        nothing = blank_stack(chart, [], 0, np.uint8)[0]
        return nothing, nothing, np.zeros(1)
    from emcdesk.terrain.water import Water  # needs scipy, which is slow to import

    source = Water(terrain.water.path, near_lon_deg)
    water, layers = blank_stack(chart, [source.lattice], 0, np.uint8)
    for layer in layers:
        source.read(layer)
    seas = source.seas(dem)
    codes, layers = blank_stack(chart, [seas.lattice], 0, np.uint8)
    for layer in layers:
        layer.values[:] = seas.codes[layer.window.within(Window(0, 0, 0, 0))]
    return water, codes, seas.levels_m
