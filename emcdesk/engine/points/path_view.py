"""One path as it is drawn: over a curved Earth, with the ray and its first Fresnel zone."""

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


class PathView(NamedTuple):
    """Heights are above the chord between sea level at the two ends, from the transmitter."""

    d_km: Floats
    sea_level_m: Floats
    ground_m: Floats
    clutter_m: Floats
    ray_m: Floats
    fresnel_m: Floats  # the zone's radius


def view_path(
    expertise: Expertise, source: str, kind: MobileEnd | None, place: Places, height_m: float
) -> PathView | None:
    """From a TV station (``kind`` None) or a sector. None for a terminal beside the receiver."""
    if kind is None:
        station = next(station for station in expertise.stations if station.id == source)
        start, start_m, block = place_of(station), station.height_m, tv_channel(station.channel)
    else:
        index = [sector.id for sector in expertise.sectors].index(source)
        sector, zone = expertise.sectors[index], expertise.zones[index]
        start, start_m, block = zone.centre, sector.height_m, transmit_block(sector, kind)
        if kind == MobileEnd.UE:
            (start, distance_m), start_m = zone.nearest_terminals(place), TERMINAL_HEIGHT_M
            if not distance_m[0]:
                return None
    d_km, ground_m, clutter_m, _ = expertise.tracer.profile(start, place)
    delta_n = map_value(expertise.tracer.air.delta_n, *coordinates_deg((start + place) / 2.0))
    d1_d2_km2 = d_km * (d_km[-1] - d_km)
    bulge_m = 500.0 * d1_d2_km2 / median_radius_km(delta_n)
    return PathView(
        d_km,
        bulge_m,
        bulge_m + ground_m,
        bulge_m + ground_m + clutter_m,
        np.linspace(ground_m[0] + start_m, ground_m[-1] + height_m, len(d_km)),
        np.sqrt(1000.0 * LIGHT_M_MHZ / block.centre_mhz * d1_d2_km2 / d_km[-1]),
    )
