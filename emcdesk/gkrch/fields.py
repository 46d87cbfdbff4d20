"""Section 5: the field of 1 kW along a path, by the loss models or, below 250 m, in free space.

Readings P2, P5 and P6.
"""

from collections.abc import Sequence

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.stations import Sector, TvStation
from emcdesk.propagation.p1546 import curves
from emcdesk.propagation.p1546 import path as p1546
from emcdesk.propagation.p1812.signal import Signal
from emcdesk.terrain.geometry.geodesy import Places, places_at
from emcdesk.terrain.profiles.tracer import Antennas, Traced, Tracer

SHORT_PATH_M = 250.0
_SHORTEST_SLANT_M = 1.0


def place_of(station: TvStation | Sector) -> Places:
    return places_at(station.lat, station.lon)


def free_space_dbuvm(distance_m: Floats) -> Floats:
    """(5.1)"""
    return curves.free_space_dbuvm(np.log10(distance_m / 1000.0))


def is_open(paths: Traced) -> np.ndarray:
    return (paths.distance_m < SHORT_PATH_M) | (paths.clearance > 0.0)


def from_mast(
    tracer: Tracer,
    mast: Places,
    places: Places,
    antennas: Antennas,
    signals: Sequence[Signal],
    p1546_signal: p1546.Signal | None = None,
) -> Traced:
    """On a short path, distance and elevation are those of the line between the antennas."""
    paths = tracer.trace(mast, places, antennas, signals, p1546_signal)
    short = np.flatnonzero(paths.distance_m < SHORT_PATH_M)
    if short.size:
        distance_m, rise_m = paths.distance_m[short], paths.rise_m[short]
        slant_m = np.maximum(np.hypot(distance_m, rise_m), _SHORTEST_SLANT_M)
        paths.fields_1kw_dbuvm[:, short] = free_space_dbuvm(slant_m)
        paths.p1546_1kw_dbuvm[short] = np.nan
        paths.tx_elevation_deg[short] = np.degrees(np.arctan2(rise_m, distance_m))
        paths.rx_elevation_deg[short] = -paths.tx_elevation_deg[short]
    return paths
