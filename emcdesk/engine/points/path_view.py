"""Prepares one path for drawing: the profile over a curved Earth, the ray and its Fresnel zone."""

from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import TERMINAL_HEIGHT_M
from emcdesk.gkrch.coverage import LIGHT_M_MHZ
from emcdesk.gkrch.criteria import transmit_block
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.fields import place_of
from emcdesk.model.arrays import Floats
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.propagation.p1812.climate import median_radius_km
from emcdesk.propagation.refractivity import map_value
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg
from emcdesk.terrain.profiles.tracer import Tracer


class PathView(NamedTuple):
    """The curves of a path's drawing, against the distance from the transmitter.

    Heights are above the chord that joins sea level at the two ends.
    """

    d_km: Floats
    sea_level_m: Floats
    ground_m: Floats
    clutter_m: Floats
    ray_m: Floats
    fresnel_m: Floats  # the radius of the first Fresnel zone


class GroundProfile(NamedTuple):
    """The ground and the clutter's height along a path, and the Earth's effective radius there."""

    d_km: Floats
    ground_m: Floats
    clutter_m: Floats
    radius_km: float

    def with_ray(self, start_height_m: float, end_height_m: float, f_mhz: float) -> PathView:
        """Return the path between antennas at these heights above the ground."""
        d_km, ground_m, clutter_m, radius_km = self
        d1_d2_km2 = d_km * (d_km[-1] - d_km)  # the product of the distances to the two ends
        bulge_m = 500.0 * d1_d2_km2 / radius_km
        return PathView(
            d_km=d_km,
            sea_level_m=bulge_m,
            ground_m=bulge_m + ground_m,
            clutter_m=bulge_m + ground_m + clutter_m,
            ray_m=np.linspace(ground_m[0] + start_height_m, ground_m[-1] + end_height_m, len(d_km)),
            fresnel_m=np.sqrt(1000.0 * LIGHT_M_MHZ / f_mhz * d1_d2_km2 / d_km[-1]),
        )


def ground_profile(tracer: Tracer, start: Places, end: Places) -> GroundProfile:
    """Return the ground between two places."""
    d_km, ground_m, clutter_m, _ = tracer.profile(start, end)
    delta_n = map_value(tracer.air.delta_n, *coordinates_deg((start + end) / 2.0))
    radius_km = float(np.max(median_radius_km(delta_n)))
    return GroundProfile(d_km=d_km, ground_m=ground_m, clutter_m=clutter_m, radius_km=radius_km)


def view_path(
    expertise: Expertise, source: str, end: MobileEnd | None, place: Places, height_m: float
) -> PathView | None:
    """Return the path from a TV station (``end`` is None) or a sector to an antenna at a place.

    A terminal has no path to a place inside its own zone, so the result is then None.
    """
    if end is None:
        station = next(station for station in expertise.stations if station.id == source)
        start = place_of(station)
        start_height_m = station.height_m
        f_mhz = tv_channel(station.channel).centre_mhz
    else:
        index = [sector.id for sector in expertise.sectors].index(source)
        sector = expertise.sectors[index]
        zone = expertise.zones[index]
        f_mhz = transmit_block(sector, end).centre_mhz
        if end == MobileEnd.BS:
            start = zone.centre
            start_height_m = sector.height_m
        else:
            start, to_zone_m = zone.nearest_terminals(place)
            start_height_m = TERMINAL_HEIGHT_M
            if to_zone_m[0] == 0.0:
                return None
    return ground_profile(expertise.tracer, start, place).with_ray(start_height_m, height_m, f_mhz)
