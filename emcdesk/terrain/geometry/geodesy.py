"""Places and geodesics on WGS 84, in Earth-centred coordinates and without trigonometry.

A geodesic bends only along the surface normal. With that bend known at both ends, it is taken as a
cubic in space. The cubic keeps within a millimetre of the exact line at 150 km, and within a few
decimetres at 600 km.
"""

import math
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from emcdesk.model.arrays import Floats
from emcdesk.simd.compiler import formula, inlined, kernel
from emcdesk.simd.elementary import DEGREES, asin, atan2, small_sin, square
from emcdesk.simd.lanes import (
    LANES,
    Lanes,
    Operand,
    load,
    maximum,
    padded,
    spread,
    sqrt,
    store,
    where,
)

Places: TypeAlias = Floats
"""Points on the ellipsoid: a row each of x, y and z in metres."""

EQUATOR_RADIUS_M = 6378137.0
STRETCH = 1.0 / (1.0 - 1.0 / 298.257223563) ** 2  # a²/b²


class EarthVector(NamedTuple):
    """A point or a direction in Earth-centred coordinates, one for each lane."""

    x: Lanes
    y: Lanes
    z: Lanes


class Geodesic(NamedTuple):
    """The shortest line between two places, as its chord and its bend at each end."""

    start: EarthVector
    chord: EarthVector  # from the start to the end
    start_up: EarthVector  # the unit normal of the surface
    end_up: EarthVector
    start_bend_m: Lanes  # length² x curvature / 6
    end_bend_m: Lanes
    length_m: Lanes


def places_at(lat_deg: ArrayLike, lon_deg: ArrayLike) -> Places:
    """Return the places on the ellipsoid that have these latitudes and longitudes."""
    lat = np.radians(np.atleast_1d(lat_deg))
    lon = np.radians(np.atleast_1d(lon_deg))
    cos_lat = np.cos(lat)
    rays = np.array([cos_lat * np.cos(lon), cos_lat * np.sin(lon), np.sin(lat) / STRETCH])
    return onto_ellipsoid(rays)


def onto_ellipsoid(rays: Floats) -> Places:
    """Return the places where rays from the Earth's centre meet the surface."""
    x, y, z = rays
    return np.asarray(rays * (EQUATOR_RADIUS_M / np.sqrt(x * x + y * y + STRETCH * z * z)))


def coordinates_deg(places: Places) -> tuple[Floats, Floats]:
    """Return the latitudes and the longitudes of places."""
    x, y, z = places
    return np.degrees(np.arctan2(STRETCH * z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def compass(place: Places) -> Floats:
    """Return the unit vectors east, north and up at one place, as rows."""
    x, y, z = place.ravel().tolist()
    lat = math.atan2(STRETCH * z, math.hypot(x, y))
    lon = math.atan2(y, x)
    sin_lat = math.sin(lat)
    cos_lat = math.cos(lat)
    sin_lon = math.sin(lon)
    cos_lon = math.cos(lon)
    east = -sin_lon, cos_lon, 0.0
    north = -sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat
    up = cos_lat * cos_lon, cos_lat * sin_lon, sin_lat
    return np.array([east, north, up])


@inlined
def dot(a: EarthVector, b: EarthVector) -> Lanes:
    """Return the scalar product of two vectors."""
    return a.x * b.x + a.y * b.y + a.z * b.z


@inlined
def _plus(a: EarthVector, b: EarthVector, times: Operand) -> EarthVector:
    """Return a + times * b."""
    return EarthVector(a.x + times * b.x, a.y + times * b.y, a.z + times * b.z)


@inlined
def _up_and_curvature(place: EarthVector, chord: EarthVector) -> tuple[EarthVector, Lanes]:
    """Return the normal at one end of a chord, and the surface's curvature there along it."""
    per_m = 1.0 / sqrt(square(place.x) + square(place.y) + square(STRETCH * place.z))
    up = EarthVector(place.x * per_m, place.y * per_m, STRETCH * place.z * per_m)
    level = _plus(chord, up, -dot(chord, up))
    return up, (1.0 + (STRETCH - 1.0) * square(level.z) / maximum(dot(level, level), 1e-18)) * per_m


@formula
def geodesic(start: EarthVector, end: EarthVector) -> Geodesic:
    """Return the geodesic between two places."""
    chord = _plus(end, start, -1.0)
    start_up, start_curvature = _up_and_curvature(start, chord)
    end_up, end_curvature = _up_and_curvature(end, chord)
    chord_m = sqrt(dot(chord, chord))
    turn2 = square(0.5 * (start_curvature + end_curvature) * chord_m)
    length_m = chord_m * (1.0 + turn2 * (1 / 24 + turn2 * (3 / 640 + turn2 * (5 / 7168))))
    sixth_m2 = square(length_m) * (1.0 / 6.0)
    return Geodesic(
        start=start,
        chord=chord,
        start_up=start_up,
        end_up=end_up,
        start_bend_m=sixth_m2 * start_curvature,
        end_bend_m=sixth_m2 * end_curvature,
        length_m=length_m,
    )


@inlined
def _bent(base: EarthVector, line: Geodesic, at_start: Operand, at_end: Operand) -> EarthVector:
    """Return ``base`` plus multiples of a geodesic's bends at its start and at its end."""
    lifted = _plus(base, line.start_up, at_start * line.start_bend_m)
    return _plus(lifted, line.end_up, at_end * line.end_bend_m)


@inlined
def point_along(line: Geodesic, t: Lanes) -> EarthVector:
    """Return the point of a geodesic at the share t of its length."""
    hump = t * (1.0 - t)
    return _bent(_plus(line.start, line.chord, t), line, hump * (2.0 - t), hump * (1.0 + t))


@inlined
def _azimuth_deg(up: EarthVector, direction: EarthVector, sign: float) -> Lanes:
    """Return the azimuth of a direction, 0 to 360, or with a ``sign`` of -1 of its opposite."""
    east = up.x * direction.y - up.y * direction.x
    north = direction.z - up.z * dot(up, direction)
    angle_deg = DEGREES * atan2(sign * east, sign * north)
    return where(angle_deg < 0.0, angle_deg + 360.0, angle_deg)


@formula
def azimuths_deg(line: Geodesic) -> tuple[Lanes, Lanes]:
    """Return the azimuths from the start towards the end, and from the end towards the start."""
    return (
        _azimuth_deg(line.start_up, _bent(line.chord, line, 2.0, 1.0), 1.0),
        _azimuth_deg(line.end_up, _bent(line.chord, line, -1.0, -2.0), -1.0),
    )


@formula
def path_centre_deg(start_up: EarthVector, end_up: EarthVector, d_km: Lanes) -> tuple[Lanes, Lanes]:
    """Return the latitude and the longitude of the centre of a path, as P.1812 defines it.

    The centre lies d/2 from the start along a great circle of radius 6371 km.
    """
    ahead = _plus(end_up, start_up, -dot(start_up, end_up))
    sine = small_sin(d_km * (0.5 / 6371.0))
    tangent = sine / sqrt((1.0 - square(sine)) * maximum(dot(ahead, ahead), 1e-30))
    centre = _plus(start_up, ahead, tangent)
    latitude = asin(centre.z / sqrt(dot(centre, centre)))
    return DEGREES * latitude, DEGREES * atan2(centre.y, centre.x)


def centre_latitude_deg(
    start_deg: tuple[float, float], end_deg: tuple[float, float], d_km: float
) -> float:
    """Return the latitude of a path's centre. Each end is a latitude and a longitude."""
    ups = [EarthVector(*compass(places_at(*end))[2, :, np.newaxis]) for end in (start_deg, end_deg)]
    return float(path_centre_deg(ups[0], ups[1], np.array([d_km]))[0][0])


def bearings(origin: Places, places: Places) -> tuple[Floats, Floats]:
    """Return the distances in metres and the azimuths in degrees from origins to places.

    Either side may be a single place.
    """
    line = geodesic(EarthVector(*origin), EarthVector(*places))
    return line.length_m, _azimuth_deg(line.start_up, _bent(line.chord, line, 2.0, 1.0), 1.0)


@inlined
def vector_at(places: Places, group: int) -> EarthVector:
    """Read the ``group``-th run of LANES places."""
    return EarthVector(load(places[0], group), load(places[1], group), load(places[2], group))


@inlined
def _row(frame: Floats, row: int) -> EarthVector:
    """Return one row of a frame in every lane."""
    return EarthVector(spread(frame[row, 0]), spread(frame[row, 1]), spread(frame[row, 2]))


def _frame(origin: Places) -> Floats:
    """Return the vectors east, north and up at an origin, and the origin itself, as rows.

    The array is cached and shared by all callers, so it is read-only.
    """
    return _frame_at(*origin.ravel().tolist())


@lru_cache(maxsize=1024)  # each zone asks twice for every tile and every point
def _frame_at(*origin_m: float) -> Floats:
    frame = np.vstack([compass(np.array(origin_m)), origin_m])
    frame.flags.writeable = False
    return frame


def azimuthal_m(origin: Places, places: Places) -> Floats:
    """Project places to the azimuthal equidistant plane of one origin.

    The result has a row of eastings and a row of northings.
    """
    padded_places = padded(places)
    points_m = np.empty((2, padded_places.shape[1]))
    _to_azimuthal(_frame(origin), padded_places, points_m)
    return points_m[:, : places.shape[1]]


@kernel
def _to_azimuthal(frame: Floats, places: Places, points_m: Floats) -> None:
    for group in range(places.shape[1] // LANES):
        line = geodesic(_row(frame, 3), vector_at(places, group))
        heading = _bent(line.chord, line, 2.0, 1.0)
        east = dot(heading, _row(frame, 0))
        north = dot(heading, _row(frame, 1))
        scale = line.length_m / maximum(sqrt(square(east) + square(north)), 1e-300)
        store(points_m[0], group, east * scale)
        store(points_m[1], group, north * scale)


def displaced(origin: Places, east_m: Floats, north_m: Floats) -> Places:
    """Return the places that lie so far east and north of an origin.

    This is the inverse of ``azimuthal_m``, and is accurate to 1 cm within 100 km.
    """
    east_m, north_m = np.broadcast_arrays(np.ravel(east_m), np.ravel(north_m))
    padded_east_m = padded(east_m)
    places = np.empty((3, len(padded_east_m)))
    _from_azimuthal(_frame(origin), padded_east_m, padded(north_m), places)
    return places[:, : len(east_m)]


@kernel
def _from_azimuthal(frame: Floats, easts_m: Floats, norths_m: Floats, places: Places) -> None:
    east = _row(frame, 0)
    north = _row(frame, 1)
    up = _row(frame, 2)
    origin = _row(frame, 3)
    per_normal_m = 1.0 / sqrt(square(origin.x) + square(origin.y) + square(STRETCH * origin.z))
    for group in range(len(easts_m) // LANES):
        east_m = load(easts_m, group)
        north_m = load(norths_m, group)
        length_m2 = square(east_m) + square(north_m)
        drop_m = (length_m2 + (STRETCH - 1.0) * square(north.z * north_m)) * per_normal_m
        turn2 = square(drop_m) / maximum(length_m2, 1e-18)  # drop_m is length² x curvature
        ahead = 1.0 - turn2 / 6.0 + square(turn2) / 120.0
        level = _plus(_plus(origin, east, ahead * east_m), north, ahead * north_m)
        ray = _plus(level, up, drop_m * (turn2 / 24.0 - 0.5))
        scale = EQUATOR_RADIUS_M / sqrt(square(ray.x) + square(ray.y) + STRETCH * square(ray.z))
        store(places[0], group, ray.x * scale)
        store(places[1], group, ray.y * scale)
        store(places[2], group, ray.z * scale)
