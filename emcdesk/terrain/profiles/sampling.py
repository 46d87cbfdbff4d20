"""Draws the reference profile of reading P1 from the source rasters, for LANES paths at a time.

Points are equally spaced along the geodesic.
Heights are bilinear between pixel centres. Classes and water come from the nearest pixel.
Missing ground is NaN.
"""

from typing import NamedTuple

from emcdesk.model.arrays import Floats
from emcdesk.propagation.bundle import COASTAL, INLAND, SEA, Profiles, T, complete_spacing
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.lanes import (
    Lanes,
    ceil,
    floor,
    gather,
    is_nan,
    load,
    maximum,
    store,
    where,
)
from emcdesk.terrain.geometry.geodesy import Geodesic
from emcdesk.terrain.layers.stack import Stack
from emcdesk.terrain.profiles.raster_walk import (
    PIECE_M,
    PathSamples,
    classes_along,
    codes_along,
    heights_along,
)

FEWEST_POINTS = 5
COASTAL_HEIGHT_M = 100.0


class Surface(NamedTuple):
    """Everything that a kernel knows about the ground. A stack without layers means no data."""

    plane_axes: Floats  # the axes of the ``LocalPlane``
    ground: Stack
    tops: Stack  # a surface model: roofs and canopy above sea level
    clutter: Stack
    clutter_heights_m: Floats
    clutter_built_up: Floats  # for each code of the clutter: 1 for a town, 0 for anything else
    buildings: Stack
    building_heights_m: Floats
    water: Stack
    seas: Stack
    sea_levels_m: Floats
    missing_is_sea: bool


@formula
def _read_zones(surface: Surface, paths: PathSamples, profiles: Profiles) -> None:
    """Fill in the zones of P.1812 Table 3. At sea, raise the ground from the bed to the surface."""
    water = profiles.scratch[2]
    codes_along(surface.plane_axes, surface.water, paths, water)
    codes_along(surface.plane_axes, surface.seas, paths, profiles.zone)
    for i in range(paths.points):
        code = load(profiles.zone, i)
        ground_m = load(profiles.ground_m, i)
        level_m = gather(surface.sea_levels_m, code)
        on_or_beside_sea = code > 2.0 * floor(0.5 * code)  # the odd codes of ``Seas``
        at_sea = (load(water, i) > 0.0) & on_or_beside_sea
        if surface.missing_is_sea:
            at_sea = at_sea | is_nan(ground_m)
        coastal = (code > 0.0) & (ground_m <= level_m + COASTAL_HEIGHT_M)
        store(profiles.zone, i, where(at_sea, SEA, where(coastal, COASTAL, INLAND)))
        store(profiles.ground_m, i, where(at_sea, maximum(ground_m, level_m), ground_m))


@formula
def _read_clutter(surface: Surface, paths: PathSamples, profiles: Profiles) -> None:
    """Fill in the clutter heights.

    A building's height comes first, then the surface model (P.1812 3.2.2), then the land cover.
    """
    axes = surface.plane_axes
    clutter_m = profiles.clutter_m
    layer_m = profiles.scratch[2]
    classes_along(axes, surface.clutter, surface.clutter_heights_m, paths, clutter_m)
    if len(surface.tops.layout):
        heights_along(axes, surface.tops, paths, layer_m)
        for i in range(paths.points):
            rise_m = load(layer_m, i) - load(profiles.ground_m, i)
            store(clutter_m, i, where(is_nan(rise_m), load(clutter_m, i), maximum(rise_m, 0.0)))
    if len(surface.buildings.layout):
        classes_along(axes, surface.buildings, surface.building_heights_m, paths, layer_m)
        for i in range(paths.points):
            roof_m = load(layer_m, i)
            store(clutter_m, i, where(roof_m > 0.0, roof_m, load(clutter_m, i)))


@inlined
def has_zones(surface: Surface) -> bool:
    """Return whether a path can meet the sea. If not, every path is inland (reading P4)."""
    return len(surface.seas.layout) > 0 or surface.missing_is_sea


@inlined
def has_clutter(surface: Surface) -> bool:
    """Return whether there is any land cover, surface model or building."""
    return (
        len(surface.clutter.layout) + len(surface.tops.layout) + len(surface.buildings.layout) > 0
    )


@inlined
def profile_points(length_m: Lanes, step_m: float) -> Lanes:
    """Return the number of points of a profile whose steps are at most ``step_m`` long."""
    return maximum(ceil(length_m / step_m) + 1.0, FEWEST_POINTS)


@formula
def space_evenly(profiles: Profiles, points: int) -> None:
    """Set the spacing of the profiles for so many equally spaced points."""
    for i in range(points):
        profiles.spacing[i, T] = i / (points - 1)
    complete_spacing(profiles.spacing, points)


@inlined
def draw_profiles(
    surface: Surface, line: Geodesic, points: int, step_m: float, profiles: Profiles
) -> None:
    """Fill the first ``points`` rows of ``profiles`` with the terrain along the geodesics.

    The spacing is left as it is: ``space_evenly`` sets it.
    """
    paths = PathSamples(
        line=line,
        points=points,
        piece_steps=max(int(PIECE_M / step_m), 1),
        pixels=profiles.pixels,
        across=profiles.scratch[0],
        down=profiles.scratch[1],
    )
    store(profiles.length_km, 0, maximum(0.001 * line.length_m, 1e-6))
    heights_along(surface.plane_axes, surface.ground, paths, profiles.ground_m)
    if has_zones(surface):
        _read_zones(surface, paths, profiles)
    if has_clutter(surface):
        _read_clutter(surface, paths, profiles)
