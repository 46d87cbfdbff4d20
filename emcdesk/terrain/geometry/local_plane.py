"""The local plane, through which the points of a path are found in rasters of any coordinates.

It is the central projection onto a plane that touches the Earth in the middle of the study.
Projecting a point of a path costs one division. From the plane, the pixels of a raster in any map
projection follow by a polynomial, which is fitted once.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import shapely
from numpy.polynomial.polynomial import polyvander2d

from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import (
    EQUATOR_RADIUS_M,
    Places,
    compass,
    coordinates_deg,
    onto_ellipsoid,
    places_at,
)

ToPixels: TypeAlias = Callable[[Floats, Floats], tuple[Floats, Floats]]
"""Turns latitudes and longitudes into columns and rows. A pixel's centre has whole numbers."""

HIGHEST_DEGREE = 16
WIDEST_KM = 3000.0
_MARGIN_M = 500.0
_SNAPS_ACROSS = 24
_FINEST_SNAP_DEG = 0.004
_GOOD_FIT_PX = 2e-6
_TOLERABLE_FIT_PX = 0.05  # a datum shift by grid file is not smooth


def _snapped(places: Places) -> Places:
    """Return places that fill a box of round latitudes and longitudes about the given ones.

    Most edits of a study thus leave its plane as it is, and with it every bit of the other paths.
    """
    lat_deg, lon_deg = coordinates_deg(places)
    middle_deg = float(coordinates_deg(places.mean(axis=1))[1])
    sides = []
    for degrees in (lat_deg, lon_deg - 360.0 * np.round((lon_deg - middle_deg) / 360.0)):
        unit_deg = 2.0 ** np.ceil(np.log2(max(np.ptp(degrees) / _SNAPS_ACROSS, _FINEST_SNAP_DEG)))
        first = np.floor(degrees.min() / unit_deg)
        last = np.ceil(degrees.max() / unit_deg)
        sides.append(unit_deg * np.linspace(first, last, 9))
    return places_at(*(axis.ravel() for axis in np.meshgrid(*sides)))


@dataclass(frozen=True)
class LocalPlane:
    """A plane in which the study fills the square from -1 to 1.

    A place p lies at x = p·axes[0] / p·axes[2] and y = p·axes[1] / p·axes[2].
    """

    axes: Floats
    outline: Places  # a ring round every path between the places that the plane was made for

    @classmethod
    def around(cls, places: Places) -> "LocalPlane":
        """Return the plane for all paths between these places. Refuse too wide a study."""
        frame = compass(places.min(axis=1) + places.max(axis=1))
        east, north, up = frame @ places
        if up.min() < EQUATOR_RADIUS_M * np.cos(WIDEST_KM * 500.0 / EQUATOR_RADIUS_M):
            raise InputError(
                tr(
                    "The study spans more than {km:g} km. Check the coordinates of its stations "
                    "and area.",
                    km=WIDEST_KM,
                )
            )
        places = _snapped(places)
        frame = compass(places.min(axis=1) + places.max(axis=1))
        east, north, up = frame @ places
        hull = shapely.convex_hull(shapely.multipoints(np.array([east / up, north / up]).T))
        hull = hull.buffer((_MARGIN_M / EQUATOR_RADIUS_M) + 1e-3 * hull.length, quad_segs=4)
        x, y = shapely.get_coordinates(hull.segmentize(hull.length / 256)).T
        outline = onto_ellipsoid(frame.T @ np.array([x, y, np.ones_like(x)]))
        axes = [
            (frame[axis] - frame[2] * (low + high) / 2.0) * 2.0 / (high - low)
            for axis, (low, high) in enumerate([(x.min(), x.max()), (y.min(), y.max())])
        ]
        return cls(np.array([*axes, frame[2]]), outline)

    def samples(self, across: int) -> Places:
        """Return the places within the outline of a square lattice, so many points across."""
        x, y, up = self.axes @ self.outline
        inside = shapely.Polygon(np.array([x / up, y / up]).T)
        x, y = (axis.ravel() for axis in np.meshgrid(*[np.linspace(-1.0, 1.0, across)] * 2))
        points = np.array([x, y, np.ones_like(x)])[:, shapely.contains_xy(inside, x, y)]
        return onto_ellipsoid(np.linalg.solve(self.axes, points))

    def fit(self, to_pixels: ToPixels) -> tuple[int, Floats] | None:
        """Fit polynomials in x and y to a raster's columns and rows.

        Return the lowest degree that reproduces them, and the coefficients.
        Return None if no polynomial does, as happens beside a pole.
        """
        nodes = np.cos(np.linspace(0.0, np.pi, 2 * HIGHEST_DEGREE))
        x, y = (axis.ravel() for axis in np.meshgrid(nodes, nodes))
        places = onto_ellipsoid(np.linalg.solve(self.axes, np.array([x, y, np.ones_like(x)])))
        pixels = np.array(to_pixels(*coordinates_deg(places))).T
        if not np.isfinite(pixels).all():
            return None
        powers = np.arange(HIGHEST_DEGREE + 1)
        terms = polyvander2d(x, y, [HIGHEST_DEGREE, HIGHEST_DEGREE])
        for degree in range(2, HIGHEST_DEGREE + 1):
            used = np.add.outer(powers, powers) <= degree
            basis = terms[:, used.ravel()]
            solution = np.linalg.lstsq(basis, pixels, rcond=None)[0]
            error_px = np.abs(basis @ solution - pixels).max()
            if error_px < _GOOD_FIT_PX:
                break
        coefficients = np.zeros((2, *used.shape))
        coefficients[:, used] = solution.T
        return (degree, coefficients) if error_px < _TOLERABLE_FIT_PX else None
