"""Section 5: the field of 1 kW e.r.p. along a path (readings P2, P5 and P6).

It comes from the propagation models or, below 250 m, from free space.
"""

from collections.abc import Sequence

import numpy as np

from emcdesk.gkrch.coverage import TvReceiver
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.stations import Sector, TvStation
from emcdesk.propagation.p1546 import curves
from emcdesk.propagation.p1546 import path as p1546
from emcdesk.propagation.p1812.signal import Signal
from emcdesk.terrain.geometry.geodesy import Places, places_at
from emcdesk.terrain.profiles.built_up import built_up_height_m
from emcdesk.terrain.profiles.tracer import Antennas, Traced, Tracer

SHORT_PATH_M = 250.0
ABOVE_ROOFS_M = 2.0  # of a town aerial, by the definition of fixed reception
_SHORTEST_SLANT_M = 1.0


def place_of(station: TvStation | Sector) -> Places:
    """Return the place of a station's mast, as an array of one place."""
    return places_at(station.lat, station.lon)


def aerial_height_m(tracer: Tracer, receiver: TvReceiver, places: Places) -> float | Floats:
    """Return the height of a TV aerial: one for all places, or one for each (reading T11)."""
    if not receiver.above_roofs:
        return receiver.height_m
    return np.maximum(built_up_height_m(tracer.surface, places) + ABOVE_ROOFS_M, receiver.height_m)


def free_space_dbuvm(distance_m: Floats) -> Floats:
    """Return the field of 1 kW e.r.p. in free space, (5.1): E = 106.9 − 20 lg d, with d in km."""
    return curves.free_space_dbuvm(np.log10(distance_m / 1000.0))


def is_open(paths: Traced) -> Flags:
    """Return which paths are open: short, or with no ground or clutter that reaches the ray."""
    return (paths.distance_m < SHORT_PATH_M) | (paths.clearance > 0.0)


def trace_from_mast(
    tracer: Tracer,
    mast: Places,
    places: Places,
    antennas: Antennas,
    signals: Sequence[Signal],
    p1546_signal: p1546.Signal | None = None,
) -> Traced:
    """Trace the paths from a mast to some places, with the field of 1 kW for each signal.

    Below 250 m the field is (5.1) over the slant distance between the antennas.
    The elevations there are those of the straight line between them.
    """
    paths = tracer.trace(mast, places, antennas, signals, p1546_signal)
    short = np.flatnonzero(paths.distance_m < SHORT_PATH_M)
    if short.size:
        distance_m = paths.distance_m[short]
        rise_m = paths.rise_m[short]
        slant_m = np.maximum(np.hypot(distance_m, rise_m), _SHORTEST_SLANT_M)
        paths.fields_1kw_dbuvm[:, short] = free_space_dbuvm(slant_m)
        paths.p1546_1kw_dbuvm[short] = np.nan
        paths.tx_elevation_deg[short] = np.degrees(np.arctan2(rise_m, distance_m))
        paths.rx_elevation_deg[short] = -paths.tx_elevation_deg[short]
    return paths
