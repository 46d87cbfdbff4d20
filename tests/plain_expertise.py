"""Sections 7 and 8 for one point, as the readings word them. It shares no code with the product.

Places are pairs of latitude and longitude. What the methodology's tables give is passed in.
"""

from math import atan2, cos, degrees, hypot, log10, radians, sin, sqrt
from typing import NamedTuple

import numpy as np
import shapely

from tests.invented import GEOD
from tests.plain_p1812 import INLAND, PlainPath
from tests.plain_profile import reference_points, sampled


def power_sum_db(*levels_db, within_db):
    return 10 * log10(sum(10 ** (x / 10) for x in levels_db if x >= max(levels_db) - within_db))


def free_space_dbuvm(distance_m):
    return 106.9 - 20 * log10(distance_m / 1000)  # (5.1)


def off_axis_deg(one_deg, other_deg):
    return abs((one_deg - other_deg + 180) % 360 - 180)


def place_of(station):
    return station.lat, station.lon


class Ray(NamedTuple):
    """Each pair is that of the transmitter, then of the receiver."""

    field_1kw_dbuvm: float
    is_open: bool
    azimuths_deg: tuple[float, float]
    elevations_deg: tuple[float, float]


def panel_dbi(sector, azimuth_deg, elevation_deg):
    """(2.23) to (2.29), with an electrical tilt."""
    phi3, tilt = sector.beamwidth_h_deg, sector.tilt_deg
    theta3 = 31000 * 10 ** (-0.1 * sector.gain_dbi) / phi3
    lifted = elevation_deg + tilt
    x = abs(90 * lifted / (90 + tilt if lifted >= 0 else 90 - tilt)) / theta3
    g180 = -12 + 10 * log10(1 + 8 * 0.7) - 15 * log10(180 / theta3)

    def across(x):
        return max(-12 * x**2 if x <= 0.5 else -12 * x**1.3 - 3 * (1 - 0.5**-0.7), g180)

    down = -12 * x**2 if x < sqrt(1 - 0.36 * 0.3) else -12 + 10 * log10(x**-1.5 + 0.3)
    if x >= 4:
        c = 10 * log10((180 / theta3) ** 1.5 * (4**-1.5 + 0.3) / 6.6) / log10(22.5 / theta3)
        down = -(12 - c * log10(4) - 10 * log10(4**-1.5 + 0.3)) - c * log10(x)
    ahead, behind = across(off_axis_deg(azimuth_deg, sector.azimuth_deg) / phi3), across(180 / phi3)
    return sector.gain_dbi + ahead + (ahead - behind) / -behind * down


def tv_erp_dbkw(station, azimuth_deg):
    cut_db = station.pattern or [0]
    steps_deg = np.arange(len(cut_db)) * 360 / len(cut_db)
    return 10 * log10(station.erp_kw) - np.interp(azimuth_deg, steps_deg, cut_db, period=360)


class PlainGround:
    """Bare inland terrain from one DEM file."""

    def __init__(self, dem, step_m=100):
        self.dem, self.step_m = dem, step_m

    def profile(self, tx, rx):
        d_km, lat, lon = reference_points(tx, rx, self.step_m)
        return (
            d_km,
            sampled(self.dem, lat, lon),
            self.clutter_m(lat, lon),
            np.full(len(d_km), INLAND),
        )

    def clutter_m(self, lat, lon):
        return 0 * lat

    def ray(self, tx, rx, heights_m, *signal):
        """From a mast: readings P2, P5 and P6."""
        *azimuths_deg, length_m = GEOD.inv(*tx[::-1], *rx[::-1])
        middle_lat = GEOD.fwd(*tx[::-1], azimuths_deg[0], length_m / 2)[1]
        path = PlainPath(self.profile(tx, rx), heights_m, middle_lat)
        if length_m < 250:
            up_deg = degrees(atan2(path.hrs - path.hts, length_m))
            slant_m = hypot(length_m, path.hrs - path.hts)
            return Ray(free_space_dbuvm(slant_m), True, azimuths_deg, (up_deg, -up_deg))
        elevations_deg = np.degrees(path.thetas) / 1000
        return Ray(path.field_dbuvm(*signal), path.is_open, azimuths_deg, elevations_deg)

    def tv_ray(self, station, place, height_m, time_pct, location_db=0.0):
        signal = 306 + 8 * station.channel, time_pct, station.polarisation == "V", location_db
        return self.ray(place_of(station), place, (station.height_m, height_m), *signal)

    def wanted(self, station, place, height_m):
        """(7.1), and the bearing of the aerial."""
        ray = self.tv_ray(station, place, height_m, 50)
        return ray.field_1kw_dbuvm + tv_erp_dbkw(station, ray.azimuths_deg[0]), ray.azimuths_deg[1]

    def from_mast(self, sector, place, height_m, aim_deg, gain_dbi=panel_dbi):
        """(7.10), and whether the path is open. Only a roof aerial has an ``aim_deg``."""
        heights_m = sector.height_m, height_m
        ray = self.ray(place_of(sector), place, heights_m, sector.tx_mhz, 1, True)
        gain_dbd = gain_dbi(sector, ray.azimuths_deg[0], ray.elevations_deg[0]) - 2.14
        erp_dbkw = 10 * log10(sector.mimo * sector.power_w) + gain_dbd - sector.feeder_loss_db - 30
        aerial_db = 0
        if aim_deg is not None:
            aside_deg = off_axis_deg(ray.azimuths_deg[1], aim_deg)
            aerial_db = -np.interp(aside_deg, (20, 60), (0, 16)) - 3
        return ray.field_1kw_dbuvm + erp_dbkw + aerial_db, ray.is_open

    def from_terminal(self, sector, radii_m, place, height_m):
        """(7.11) and whether the path is open, for the terminal of reading T5."""
        turn = np.radians(np.arange(360))
        zone = shapely.Polygon((np.asarray(radii_m) * [np.sin(turn), np.cos(turn)]).T)
        azimuth_deg, _, away_m = GEOD.inv(sector.lon, sector.lat, *place[::-1])
        point = shapely.Point(
            away_m * sin(radians(azimuth_deg)), away_m * cos(radians(azimuth_deg))
        )
        erp_dbkw = sector.ue_power_dbm - 30 + sector.ue_gain_dbi - 2.14 - 30
        if zone.distance(point) < 250:
            nearest_m = 20 if height_m >= 10 else 1.5
            return free_space_dbuvm(max(zone.distance(point), nearest_m)) + erp_dbkw, True
        east_m, north_m = shapely.shortest_line(zone, point).coords[0]
        towards = degrees(atan2(east_m, north_m)), hypot(east_m, north_m)
        lon, lat, _ = GEOD.fwd(sector.lon, sector.lat, *towards)
        ray = self.ray((lat, lon), place, (1.5, height_m), sector.rx_mhz, 1, True)
        return ray.field_1kw_dbuvm + erp_dbkw, ray.is_open

    def into_mobile(self, station, place, height_m):
        """E(90,10) + dP of (8.1) on open ground (reading S1), and the ray."""
        location_db = 1.281728817 * 5.5 * max(1 - height_m / 10, 0)
        ray = self.tv_ray(station, place, height_m, 10, location_db)
        return ray.field_1kw_dbuvm + tv_erp_dbkw(station, ray.azimuths_deg[0]), ray


def opk_db(station, is_open, sigma_db=5.5):
    return 1.64 * hypot(sigma_db, 3.5 if is_open else 7.8) if station.system == "dvb-t2" else 0
