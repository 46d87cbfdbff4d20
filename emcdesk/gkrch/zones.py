"""Section 5: the zone in which a sector hears its terminals (readings T4 and T5)."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from emcdesk.gkrch.antennas import TERMINAL_HEIGHT_M, horizontal_cut_dbi
from emcdesk.gkrch.fields import place_of
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.stations import Sector
from emcdesk.propagation import hata
from emcdesk.radio.decibels import DIPOLE_GAIN_DBI
from emcdesk.terrain.geometry.geodesy import Places, azimuthal_m, displaced
from emcdesk.terrain.geometry.polygon import Ring

MU = 1.96  # the distribution factor μ of (5.2)
SMALLEST_KM = 0.001
AZIMUTHS_DEG = np.arange(360.0)
_DIRECTIONS = np.array([np.sin(np.radians(AZIMUTHS_DEG)), np.cos(np.radians(AZIMUTHS_DEG))])
_BISECTIONS = 24  # from a bracket of at most 1.2 km to under 0.1 mm


def uplink_budget_db(sector: Sector, azimuth_deg: Floats) -> Floats:
    """Return the sum of the terms of (5.2) that do not depend on distance, with gains in dBd."""
    gain_dbi = horizontal_cut_dbi(sector, azimuth_deg, in_band=True)
    gains_dbd = sector.ue_gain_dbi + gain_dbi - 2 * DIPOLE_GAIN_DBI
    feeders_db = sector.ue_feeder_loss_db + sector.feeder_loss_db
    return sector.ue_power_dbm + gains_dbd - feeders_db - sector.sensitivity_dbm


def zone_radii_m(sector: Sector) -> Floats:
    """Return the outermost root of (5.2) for each degree from north, between 1 m and 100 km."""

    def required_db(d_km: Floats) -> Floats:
        """Return the budget that a distance requires: the median loss plus μσ."""
        heights_m = (sector.height_m, TERMINAL_HEIGHT_M)
        loss_db = hata.median_loss_db(d_km, sector.rx_mhz, heights_m, sector.environment)
        return loss_db + MU * hata.sigma_db(d_km, below_roofs=True)

    budget_db = uplink_budget_db(sector, AZIMUTHS_DEG)
    # The required budget is not monotonic: σ falls again on the way to 600 m.
    # So the root is bracketed on a grid of distances that includes the corners of Table 5.2.
    grid_km = np.union1d(np.geomspace(SMALLEST_KM, hata.LONGEST_KM, 1000), hata.SIGMA_CORNERS_KM)
    least_beyond_db = np.minimum.accumulate(required_db(grid_km)[::-1])[::-1]
    first_outside = np.searchsorted(least_beyond_db, budget_db, side="right")
    inside_km, outside_km = grid_km.take([first_outside - 1, first_outside], mode="clip")
    for _ in range(_BISECTIONS):
        middle_km = (inside_km + outside_km) / 2.0
        is_heard = required_db(middle_km) <= budget_db
        inside_km = np.where(is_heard, middle_km, inside_km)
        outside_km = np.where(is_heard, outside_km, middle_km)
    return np.asarray(1000.0 * inside_km)


@dataclass(frozen=True, eq=False)
class Zone:
    """A sector's zone: the polygon through its 360 radii.

    The polygon lies in the azimuthal equidistant plane that is centred on the sector.
    """

    centre: Places
    radii_m: Floats

    @staticmethod
    @lru_cache(maxsize=1024)  # so that an edit of one sector solves (5.2) for that one alone
    def of(sector: Sector) -> "Zone":
        """Return the zone of a sector."""
        return Zone(place_of(sector), zone_radii_m(sector))

    @cached_property
    def reach_m(self) -> float:
        """The greatest radius."""
        return float(self.radii_m.max())

    @cached_property
    def _vertices_m(self) -> Floats:
        return np.asarray(self.radii_m * _DIRECTIONS)

    @cached_property
    def _ring(self) -> Ring:
        return Ring(self._vertices_m)

    @cached_property
    def vertices(self) -> Places:
        """The 360 corners of the polygon, as places on the Earth."""
        return displaced(self.centre, *self._vertices_m)

    def holds(self, distance_m: Floats, azimuth_deg: Floats) -> Flags:
        """Return which points lie in the zone, given their distance and azimuth from the sector."""
        inside: Flags = distance_m <= self.reach_m
        whole_deg, part_deg = np.divmod(azimuth_deg[inside], 1.0)
        before = whole_deg.astype(int)
        before_m, after_m = self.radii_m.take([before, before + 1], mode="wrap")
        part = np.radians(part_deg)
        degree = math.radians(1.0)
        # The distance, along the azimuth, to the straight edge between the two vertices.
        edge_m = math.sin(degree) / (np.sin(part) / after_m + np.sin(degree - part) / before_m)
        inside[inside] = distance_m[inside] <= edge_m
        return inside

    def holds_at(self, points_m: Floats) -> Flags:
        """Return which points lie in the zone, given in metres east and north in its plane."""
        east_m, north_m = points_m
        inside: Flags = east_m * east_m + north_m * north_m <= self.reach_m**2
        if inside.any():
            east_m, north_m = points_m[:, inside]
            inside[inside] = self.holds(
                np.hypot(east_m, north_m), np.degrees(np.arctan2(east_m, north_m))
            )
        return inside

    def nearest_terminals(self, places: Places) -> tuple[Places, Floats]:
        """Return the point of the boundary nearest to each place, and the distance to it.

        The distance is 0 for a place inside the zone.
        """
        points_m = azimuthal_m(self.centre, places)
        nearest_m = self._ring.nearest(points_m)
        east_m, north_m = points_m - nearest_m
        distance_m = np.sqrt(east_m * east_m + north_m * north_m)
        distance_m[self.holds_at(points_m)] = 0.0
        return displaced(self.centre, *nearest_m), distance_m
