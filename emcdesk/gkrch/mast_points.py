"""Section 9.1: the control points round a mast that has an applied sector (reading T9).

The worst place is often within a few metres of a mast, where the centres of cells miss it.
These points move with the mast, so they do not depend on the grid.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.stations import Sector
from emcdesk.terrain.geometry.geodesy import Places, displaced, places_at

_RADII_M = (*range(0, 50, 5), *range(50, 300, 10), *range(300, 501, 20))
_AZIMUTHS_DEG = np.arange(0.0, 360.0, 5.0)

# Rules change at round distances and azimuths: at L_min, at 250 m, at the ends of an EIRP limit.
# Each point is moved a little outwards and clockwise, so that rounding cannot choose its side.
# Both shifts are ten times the rounding of single precision or more, at 10 km and at 360 degrees.
_OUTWARDS_M = 0.01
_CLOCKWISE_DEG = 0.001


class Mast(NamedTuple):
    """A place at which sectors stand, with the greatest and the least L_min among them."""

    lat: float
    lon: float
    l_min_m: float
    least_l_min_m: float = 0.0

    @property
    def radii_m(self) -> Floats:
        """The radii of the rings, in rising order. None is under the least L_min."""
        radii_m = np.union1d(_RADII_M, [self.least_l_min_m, self.l_min_m])
        return np.asarray(radii_m[radii_m >= self.least_l_min_m] + _OUTWARDS_M)

    def points(self) -> Places:
        """Return the points of all rings: the innermost first, each clockwise from north.

        Some may lie within the L_min of a sector, as some cells of the grid do.
        The foot is a ring of 1 cm, because the bearing to the mast counts even there.
        """
        azimuths = np.radians(_AZIMUTHS_DEG + _CLOCKWISE_DEG)
        east_m = np.outer(self.radii_m, np.sin(azimuths))
        north_m = np.outer(self.radii_m, np.cos(azimuths))
        return np.ascontiguousarray(displaced(places_at(self.lat, self.lon), east_m, north_m))

    def distance_and_azimuth(self, number: int) -> tuple[float, float]:
        """Return the metres and the degrees from the mast to one of its ``points``, rounded."""
        ring, step = divmod(number, len(_AZIMUTHS_DEG))
        return round(float(self.radii_m[ring]) - _OUTWARDS_M, 3), float(_AZIMUTHS_DEG[step])

    def outermost_ring(self) -> Places:
        """Return the points of the ring that encloses all the others."""
        return self.points()[:, -len(_AZIMUTHS_DEG) :]


def applied_masts(sectors: Iterable[Sector]) -> dict[Mast, list[Sector]]:
    """Return the applied sectors of each mast that has any. The masts go from south to north."""
    by_place: dict[tuple[float, float], list[Sector]] = {}
    for sector in sectors:
        by_place.setdefault((sector.lat, sector.lon), []).append(sector)
    masts = {}
    for (lat, lon), on_mast in sorted(by_place.items()):
        if applied := [sector for sector in on_mast if sector.status == "applied"]:
            l_min_m = [sector.l_min_m for sector in on_mast]
            mast = Mast(lat=lat, lon=lon, l_min_m=max(l_min_m), least_l_min_m=min(l_min_m))
            masts[mast] = applied
    return masts
