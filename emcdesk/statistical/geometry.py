"""Where the stations of an event stand. SM.2028, Annex 2, a and b."""

import numpy as np
from numpy.typing import NDArray

from emcdesk.model.arrays import Floats

Points = NDArray[np.complex128]
"""Kilometres north plus j times kilometres east, so that the angle is the azimuth."""


class PlaneVector:
    """A displacement in the scenario's plane, for each event or one for all.

    It is given either as ``polar``, a length in km and an azimuth in degrees, or as ``points``.
    Most events need only the length, so the other form is computed when it is asked for.
    """

    def __init__(
        self, polar: tuple[Floats, Floats] | None = None, points: Points | None = None
    ) -> None:
        self._polar = polar
        self._points = points

    @property
    def length_km(self) -> Floats:
        """The length of the displacement."""
        return self._polar[0] if self._polar else np.abs(self.points)

    @property
    def azimuth_deg(self) -> Floats:
        """The direction of the displacement, clockwise from north."""
        return self._polar[1] if self._polar else np.degrees(np.angle(self.points))

    @property
    def points(self) -> Points:
        """The displacement as complex numbers: km north plus j times km east."""
        if self._points is None:
            self._points = np.asarray(self.length_km * np.exp(1j * np.radians(self.azimuth_deg)))
        return self._points

    def __add__(self, other: "PlaneVector") -> "PlaneVector":
        if self is ZERO_VECTOR or other is ZERO_VECTOR:
            return other if self is ZERO_VECTOR else self
        return PlaneVector(points=self.points + other.points)

    def __neg__(self) -> "PlaneVector":
        if self is ZERO_VECTOR:
            return self
        if self._polar:
            return PlaneVector((self.length_km, self.azimuth_deg + 180.0))
        return PlaneVector(points=-self.points)

    def __sub__(self, other: "PlaneVector") -> "PlaneVector":
        return self + -other


ZERO_VECTOR = PlaneVector(points=np.zeros(1, dtype=complex))


def simulation_radius_km(active: int, per_km2: Floats, protection_km: Floats) -> Floats:
    """Return the outer radius of the ring that holds ``active`` transmitters on average.

    The inner radius is the protection distance.
    """
    return np.sqrt(active / (np.pi * per_km2) + protection_km**2)


def in_ring_km(inner_km: Floats | float, outer_km: Floats, share: Floats) -> Floats:
    """Return the distance from the centre of a point that is equally likely anywhere in a ring.

    ``share`` is a uniform draw from 0 to 1.
    """
    return np.sqrt(inner_km**2 + (outer_km**2 - inner_km**2) * share)


def closest_km(per_km2: Floats, protection_km: Floats, share: Floats) -> Floats:
    """Return the distance to the nearest of transmitters that are scattered at random.

    No transmitter is nearer than the protection distance. ``share`` is a uniform draw from 0 to 1.
    """
    return np.sqrt(protection_km**2 - np.log1p(-share) / (np.pi * per_km2))


def traffic_radius_km(users: Floats, per_km2: Floats, cluster_size: Floats) -> Floats:
    """Return the radius of a traffic-limited cell, from the users that all its channels serve."""
    return np.sqrt(users / (np.pi * per_km2 * cluster_size))
