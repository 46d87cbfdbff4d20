"""Traces the ground between any two places, and says how well a ray over it clears it."""

from typing import NamedTuple

import numpy as np

from emcdesk.engine.ground.load import no_terrain_text, on_terrain, tracer_among
from emcdesk.engine.points.path_view import GroundProfile, PathView, ground_profile
from emcdesk.engine.work import Work
from emcdesk.files.project.linked import require_unchanged
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.terrain.geometry.geodesy import bearings, places_at

_SHORTEST_M = 1.0


class Clearance(NamedTuple):
    """The point of a path that reaches farthest into its first Fresnel zone.

    ``height_m`` is how far the ray passes above the ground and its clutter there.
    It is negative if the ray is blocked. ``radii`` is that height in radii of the zone.
    """

    d_km: float
    height_m: float
    radii: float


def ground_between(
    project: Project, start: tuple[float, float], end: tuple[float, float], work: Work
) -> GroundProfile:
    """Return the profile between two pairs of latitude and longitude on a project's terrain."""
    if not project.terrain.dem:
        raise InputError(no_terrain_text())
    require_unchanged(project)
    ends = places_at(*start), places_at(*end)
    off_terrain = InputError(tr("An end of the profile is outside the terrain."))
    if not on_terrain(project, np.hstack(ends)).all():
        raise off_terrain
    if bearings(*ends)[0][0] < _SHORTEST_M:
        raise InputError(tr("The two ends of the profile are at one place."))
    tracer, _ = tracer_among(project, np.hstack(ends), work)
    profile = ground_profile(tracer, *ends)
    if np.isnan(profile.ground_m[[0, -1]]).any():
        raise off_terrain
    return profile


def least_clearance(path: PathView) -> Clearance | None:
    """Return a path's tightest point between its ends, or None if terrain is missing on it."""
    heights_m = (path.ray_m - path.clutter_m)[1:-1]
    if not heights_m.size or np.isnan(heights_m).any():
        return None
    radii = heights_m / path.fresnel_m[1:-1]
    index = int(radii.argmin())
    return Clearance(float(path.d_km[index + 1]), float(heights_m[index]), float(radii[index]))
