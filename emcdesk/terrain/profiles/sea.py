"""Loads a study's water, and warns where its terrain looks like a sea that no layer shows (P4)."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.language import tr
from emcdesk.model.project import Terrain
from emcdesk.model.settings import Settings
from emcdesk.propagation.bundle import SEA
from emcdesk.terrain.geometry.geodesy import coordinates_deg
from emcdesk.terrain.geometry.local_plane import LocalPlane
from emcdesk.terrain.io.legends import legends_of, takes_water_from_cover
from emcdesk.terrain.io.mosaic import Mosaic, Window
from emcdesk.terrain.layers.stack import Stack, code_stack
from emcdesk.terrain.profiles.sampling import Surface
from emcdesk.terrain.profiles.tracer import spots_on

if TYPE_CHECKING:
    from emcdesk.terrain.layers.water import Water

_SAMPLES_ACROSS = 128
_LEAST_SEA_SHARE = 0.02
_LEVEL_TOLERANCE_M = 1.5
_SEA_BED_DEPTH_M = 5.0
_DEEPER_THAN_LAND_M = -150.0
_CASPIAN_LEVEL_M = -28.0
_CASPIAN_LAT_DEG = (36.0, 52.0)  # with the dry lowland round it
_CASPIAN_LON_DEG = (44.0, 56.0)


def water_of(terrain: Terrain, settings: Settings, near_lon_deg: float) -> "Water | None":
    """Return the water layer, or else the water of the land cover, or else None."""
    if not terrain.water and not takes_water_from_cover(terrain, settings):
        return None
    from emcdesk.terrain.layers.water import Water  # needs scipy, which is slow to import

    if terrain.water:
        systems = {file.path: file.crs for file in terrain.water}
        return Water(list(systems), near_lon_deg, systems=systems)
    paths = [file.path for file in terrain.clutter]
    return Water(paths, near_lon_deg, legends_of(terrain, settings))


def load_water(
    source: "Water | None", plane: LocalPlane, dem: list[Mosaic], *, with_lakes: bool
) -> tuple[Stack, Stack, Floats]:
    """Return the stack of water, the stack of the codes of ``Seas``, and each code's level.

    Water changes no path unless there is a sea, so without one it is read only ``with_lakes``.
    """
    water = codes = code_stack(plane, [])[0]
    if source is None:
        return water, codes, np.zeros(1)
    seas = source.seas(dem)
    if seas.codes.any():
        codes, layers = code_stack(plane, [seas.lattice])
        for layer in layers:
            layer.put(layer.window, seas.codes[layer.window.within(Window(0, 0, 0, 0))])
    if seas.codes.any() or with_lakes:
        water, layers = code_stack(plane, source.lattices, 2)
        for layer in layers:
            source.read(layer)
    return water, codes, seas.levels_m


def sea_warnings(terrain: Terrain, surface: Surface, plane: LocalPlane) -> Iterator[str]:
    """Yield a warning if a sea seems to be computed as land."""
    has_sea = len(surface.sea_levels_m) > 1
    if terrain.water:
        if not has_sea:
            yield tr("The water layer holds no sea, so every path is inland.")
    elif not has_sea and (surface.ground.pixels < _DEEPER_THAN_LAND_M).any():
        yield tr("The DEM seems to show the sea bed. Add a water layer, or paths will follow it.")
    elif (share := _share_like_sea(surface, plane)) >= _LEAST_SEA_SHARE:
        yield tr(
            "{pct:.0f} % of the terrain under the study looks like sea, but no layer says so. "
            "Paths over it count as inland, which can understate interference by 13 dB or more. "
            "Add a water layer, or land cover that shows the sea.",
            pct=100.0 * share,
        )


def _share_like_sea(surface: Surface, plane: LocalPlane) -> float:
    """Return the share of the terrain that counts as land, but is level with a sea or under it.

    A DEM gives a sea one height all over, so only the commonest height near sea level counts.
    """
    places = plane.samples(_SAMPLES_ACROSS)
    ground_m, _, zone = spots_on(surface, places)
    lat_deg, lon_deg = coordinates_deg(places)
    by_the_caspian = (lat_deg == np.clip(lat_deg, *_CASPIAN_LAT_DEG)) & (
        lon_deg == np.clip(lon_deg, *_CASPIAN_LON_DEG)
    )
    level_m = np.where(by_the_caspian, _CASPIAN_LEVEL_M, 0.0)
    above_sea_m = ground_m - level_m
    if len(surface.seas.layout) or surface.missing_is_sea:
        above_sea_m[zone == SEA] = np.nan
    near_level_m = above_sea_m[np.abs(above_sea_m) <= _LEVEL_TOLERANCE_M]
    level = np.unique(near_level_m.round(2), return_counts=True)[1].max(initial=0)
    sunken = np.count_nonzero(above_sea_m < -_SEA_BED_DEPTH_M)
    return float((level + sunken) / max(np.isfinite(ground_m).sum(), 1))
