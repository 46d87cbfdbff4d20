"""Places and geodesics on WGS 84, in Earth-centred coordinates and without trigonometry.

A geodesic bends only along the surface normal. With that bend known at both ends it is a cubic in
space, which keeps to the exact line within a millimetre at 150 km and a few decimetres at 600 km.
"""

from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import DEGREES, asin, atan2, small_sin, square
from emcdesk.simd.lanes import Lanes, Operand, maximum, sqrt, where

Places: TypeAlias = Floats
"""Points on the ellipsoid: a row each of x, y and z in metres."""

EQUATOR_RADIUS_M = 6378137.0
STRETCH = 1.0 / (1.0 - 1.0 / 298.257223563) ** 2  # a²/b²
LEAST_RADIUS_M = EQUATOR_RADIUS_M / STRETCH


class Vector(NamedTuple):
    x: Lanes
    y: Lanes
    z: Lanes


class Geodesic(NamedTuple):
    start: Vector
    chord: Vector
    start_up: Vector
    end_up: Vector
    start_bend_m: Lanes  # length² x curvature / 6
    end_bend_m: Lanes
    length_m: Lanes


def places_at(lat_deg: ArrayLike, lon_deg: ArrayLike) -> Places:
    lat, lon = np.radians(np.atleast_1d(lat_deg)), np.radians(np.atleast_1d(lon_deg))
    cos_lat = np.cos(lat)
    rays = np.array([cos_lat * np.cos(lon), cos_lat * np.sin(lon), np.sin(lat) / STRETCH])
    return onto_ellipsoid(rays)


def onto_ellipsoid(rays: Floats) -> Places:
    """Where rays from the Earth's centre meet the surface."""
    x, y, z = rays
    return np.asarray(rays * (EQUATOR_RADIUS_M / np.sqrt(x * x + y * y + STRETCH * z * z)))


def coordinates_deg(places: Places) -> tuple[Floats, Floats]:
    """Latitudes and longitudes."""
    x, y, z = places
    return np.degrees(np.arctan2(STRETCH * z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def compass(place: Places) -> Floats:
    """The unit vectors east, north and up at one place, as rows."""
    up = place.ravel() * (1.0, 1.0, STRETCH)
    up /= np.linalg.norm(up)
    east = np.array([-up[1], up[0], 0.0]) / np.hypot(up[0], up[1])
    return np.array([east, np.cross(up, east), up])


def displaced(origin: Places, east_m: Floats, north_m: Floats) -> Places:
    """Points given in the azimuthal equidistant plane of one origin; 1 cm true within 100 km."""
    east, north, up = compass(origin)[:, :, np.newaxis]
    heading = east * east_m + north * north_m
    length_m2 = east_m**2 + north_m**2
    normal_m = np.linalg.norm(origin.ravel() * (1.0, 1.0, STRETCH))
    drop_m = (length_m2 + (STRETCH - 1.0) * heading[2] ** 2) / normal_m  # length² x curvature
    turn2 = drop_m**2 / np.maximum(length_m2, 1e-18)
    ahead = heading * (1.0 - turn2 / 6.0 + turn2**2 / 120.0)
    return onto_ellipsoid(origin + ahead - up * drop_m * (0.5 - turn2 / 24.0))


@inlined
def dot(a: Vector, b: Vector) -> Lanes:
    return a.x * b.x + a.y * b.y + a.z * b.z


@inlined
def _plus(a: Vector, b: Vector, times: Operand) -> Vector:
    return Vector(a.x + times * b.x, a.y + times * b.y, a.z + times * b.z)


@inlined
def _up_and_curvature(place: Vector, chord: Vector) -> tuple[Vector, Lanes]:
    """The normal at one end of a chord, and the surface's curvature there along the chord."""
    per_m = 1.0 / sqrt(square(place.x) + square(place.y) + square(STRETCH * place.z))
    up = Vector(place.x * per_m, place.y * per_m, STRETCH * place.z * per_m)
    level = _plus(chord, up, -dot(chord, up))
    return up, (1.0 + (STRETCH - 1.0) * square(level.z) / maximum(dot(level, level), 1e-18)) * per_m


@formula
def geodesic(start: Vector, end: Vector) -> Geodesic:
    chord = _plus(end, start, -1.0)
    start_up, start_curvature = _up_and_curvature(start, chord)
    end_up, end_curvature = _up_and_curvature(end, chord)
    chord_m = sqrt(dot(chord, chord))
    turn2 = square(0.5 * (start_curvature + end_curvature) * chord_m)
    length_m = chord_m * (1.0 + turn2 * (1 / 24 + turn2 * (3 / 640 + turn2 * (5 / 7168))))
    sixth_m2 = square(length_m) * (1.0 / 6.0)
    bends = (sixth_m2 * start_curvature, sixth_m2 * end_curvature)
    return Geodesic(start, chord, start_up, end_up, bends[0], bends[1], length_m)


@inlined
def _bent(base: Vector, line: Geodesic, at_start: Operand, at_end: Operand) -> Vector:
    lifted = _plus(base, line.start_up, at_start * line.start_bend_m)
    return _plus(lifted, line.end_up, at_end * line.end_bend_m)


@inlined
def point_along(line: Geodesic, t: Lanes) -> Vector:
    """The point at the fraction t of the length."""
    hump = t * (1.0 - t)
    return _bent(_plus(line.start, line.chord, t), line, hump * (2.0 - t), hump * (1.0 + t))


@inlined
def _azimuth_deg(up: Vector, direction: Vector, sign: float) -> Lanes:
    east = up.x * direction.y - up.y * direction.x
    north = direction.z - up.z * dot(up, direction)
    angle_deg = DEGREES * atan2(sign * east, sign * north)
    return where(angle_deg < 0.0, angle_deg + 360.0, angle_deg)


@formula
def azimuths_deg(line: Geodesic) -> tuple[Lanes, Lanes]:
    """From the start towards the end, and from the end towards the start."""
    return (
        _azimuth_deg(line.start_up, _bent(line.chord, line, 2.0, 1.0), 1.0),
        _azimuth_deg(line.end_up, _bent(line.chord, line, -1.0, -2.0), -1.0),
    )


@formula
def path_centre_deg(start_up: Vector, end_up: Vector, d_km: Lanes) -> tuple[Lanes, Lanes]:
    """Latitude and longitude after d/2 along a great circle of radius 6371 km, as P.1812 has it."""
    ahead = _plus(end_up, start_up, -dot(start_up, end_up))
    sine = small_sin(d_km * (0.5 / 6371.0))
    tangent = sine / sqrt((1.0 - square(sine)) * maximum(dot(ahead, ahead), 1e-30))
    centre = _plus(start_up, ahead, tangent)
    latitude = asin(centre.z / sqrt(dot(centre, centre)))
    return DEGREES * latitude, DEGREES * atan2(centre.y, centre.x)


def centre_latitude_deg(
    start_deg: tuple[float, float], end_deg: tuple[float, float], d_km: float
) -> float:
    """``path_centre_deg`` between two pairs of latitude and longitude."""
    ups = [Vector(*compass(places_at(*end))[2, :, np.newaxis]) for end in (start_deg, end_deg)]
    return float(path_centre_deg(ups[0], ups[1], np.array([d_km]))[0][0])


def bearings(origin: Places, places: Places) -> tuple[Floats, Floats]:
    """Metres and degrees of azimuth from origins to places. Either side may be one place."""
    line = geodesic(Vector(*origin), Vector(*places))
    return line.length_m, _azimuth_deg(line.start_up, _bent(line.chord, line, 2.0, 1.0), 1.0)
