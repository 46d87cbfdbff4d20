"""Where the stations of an event stand. SM.2028, Annex 2, a and b."""

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Floats

Points = NDArray[np.complex128]
"""Kilometres north plus j times kilometres east, so that the angle is the azimuth."""


class Vector:
    """A step in the plane. Most events need only its length, so each form waits until asked for."""

    def __init__(
        self, polar: tuple[Floats, Floats] | None = None, points: Points | None = None
    ) -> None:
        self._polar, self._points = polar, points

    @property
    def length_km(self) -> Floats:
        return self._polar[0] if self._polar else np.abs(self.points)

    @property
    def azimuth_deg(self) -> Floats:
        return self._polar[1] if self._polar else np.degrees(np.angle(self.points))

    @property
    def points(self) -> Points:
        if self._points is None:
            self._points = np.asarray(self.length_km * np.exp(1j * np.radians(self.azimuth_deg)))
        return self._points

    def __add__(self, other: "Vector") -> "Vector":
        if self is STAY or other is STAY:
            return other if self is STAY else self
        return Vector(points=self.points + other.points)

    def __neg__(self) -> "Vector":
        if self is STAY:
            return self
        if self._polar:
            return Vector((self.length_km, self.azimuth_deg + 180.0))
        return Vector(points=-self.points)

    def __sub__(self, other: "Vector") -> "Vector":
        return self + -other


STAY = Vector(points=np.zeros(1, dtype=complex))


def simulation_radius_km(active: int, per_km2: Floats, protection_km: Floats) -> Floats:
    """Of the ring that holds so many active transmitters."""
    return np.sqrt(active / (np.pi * per_km2) + protection_km**2)


def in_ring_km(inner_km: Floats | float, outer_km: Floats, share: Floats) -> Floats:
    """The distance of a point that is equally likely anywhere in a ring."""
    return np.sqrt(inner_km**2 + (outer_km**2 - inner_km**2) * share)


def closest_km(per_km2: Floats, protection_km: Floats, share: Floats) -> Floats:
    """The distance of the nearest of transmitters that are strewn at random."""
    return np.sqrt(protection_km**2 - np.log1p(-share) / (np.pi * per_km2))


def traffic_radius_km(users: Floats, per_km2: Floats, cluster_size: Floats) -> Floats:
    return np.sqrt(users / (np.pi * per_km2 * cluster_size))
