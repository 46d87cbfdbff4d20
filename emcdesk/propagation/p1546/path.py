"""The inputs of P.1546 for a path and for a signal, and how to measure a path on its profile."""

import math
from bisect import bisect_right
from typing import NamedTuple

from emcdesk.propagation.bundle import INLAND, Profiles, distance_km
from emcdesk.propagation.normal import inverse_complementary_normal
from emcdesk.propagation.p1546.curves import COLD_SEA, FREQUENCIES_MHZ, TIMES_PCT, WARM_SEA
from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import DEGREES, atan
from emcdesk.simd.lanes import Lanes, load, maximum, minimum, spread, where

RURAL = 0.0
BUILT_UP = 1.0
BY_THE_SEA = 2.0
_EDGE_KM = 1e-9  # a point on the edge of a window is inside it, rounding or not


class Path(NamedTuple):
    """The lengths, heights and angles of a path that P.1546 uses."""

    d_km: Lanes
    sea_km: Lanes
    h1_m: Lanes  # section 3
    drop_m: Lanes  # from the transmitting antenna to the receiving one
    tca_deg: Lanes  # clearance angle at the receiver; NaN if the terrain is unknown
    teff1_deg: Lanes  # the same at the transmitter


class Ends(NamedTuple):
    """The antennas and the clutter at both ends of a path. Heights are above the ground."""

    ha_m: Lanes  # the transmitting antenna
    h2_m: Lanes  # the receiving antenna
    r1_m: Lanes  # the clutter round the transmitter
    r2_m: Lanes  # the clutter round the receiver
    area: Lanes  # the receiver's surroundings: RURAL, BUILT_UP or BY_THE_SEA


class Signal(NamedTuple):
    """The terms of P.1546 that do not depend on the path, computed once for all paths."""

    f_mhz: float
    lg_50_over_t: float
    sea: int  # COLD_SEA or WARM_SEA
    lower_f: int  # the indices of the nominal frequency and time below the given ones
    lower_t: int
    f_share: float  # the weight of the upper nominal frequency in (14)
    t_share: float  # the weight of the upper nominal time in (16)
    scatter_db: float  # the part of (36) that depends on frequency and time
    location_db: float  # (33)


def _qi(percent: float) -> float:
    """Return Qi of (39) for a percentage."""
    return float(inverse_complementary_normal(spread(percent / 100.0), 2.515517)[0])


def describe_signal(
    f_mhz: float,
    time_pct: float,
    *,
    warm_sea: bool = False,
    location_pct: float = 50.0,
    location_sigma_db: float = 0.0,
) -> Signal:
    """Compute the terms that follow from the frequency and the percentages alone."""
    lower_f = bisect_right(FREQUENCIES_MHZ[1:-1], f_mhz)
    lower_t = bisect_right(TIMES_PCT[1:-1], time_pct)
    f_inf, f_sup = FREQUENCIES_MHZ[lower_f : lower_f + 2]
    q_inf, q_sup = map(_qi, TIMES_PCT[lower_t : lower_t + 2])
    lg_f = math.log10(f_mhz)
    lg_50_over_t = math.log10(50.0 / time_pct)
    lf_db = 5.0 * lg_f - 2.5 * (lg_f - 3.3) ** 2  # (36a)
    return Signal(
        f_mhz=float(f_mhz),
        lg_50_over_t=lg_50_over_t,
        sea=WARM_SEA if warm_sea else COLD_SEA,
        lower_f=lower_f,
        lower_t=lower_t,
        f_share=math.log(f_mhz / f_inf) / math.log(f_sup / f_inf),
        t_share=(q_inf - _qi(time_pct)) / (q_inf - q_sup),
        scatter_db=24.4 - lf_db + 0.15 * 325.0 + 10.1 * lg_50_over_t**0.7,
        location_db=0.0 if location_pct == 50.0 else _qi(location_pct) * location_sigma_db,
    )


@formula
def _average_terrain_m(profiles: Profiles, points: int, d_km: Lanes) -> Lanes:
    """Return the mean ground height from 3 to 15 km, or from 0.2 d to d on a shorter path.

    This is the average of section 3. If no step of the profile lies within that range, the height
    of the last point up to its end is returned.
    """
    from_km = where(d_km >= 15.0, 3.0, 0.2 * d_km) - _EDGE_KM
    to_km = minimum(d_km, 15.0) + _EDGE_KM
    area = length_km = last_km = spread(0.0)
    last_m = fallback_m = load(profiles.ground_m, 0)
    for i in range(1, points):
        x_km = distance_km(profiles, i)
        z_m = load(profiles.ground_m, i)
        step_km = where((last_km >= from_km) & (x_km <= to_km), x_km - last_km, 0.0)
        area = area + step_km * (z_m + last_m)
        length_km = length_km + step_km
        fallback_m = where(x_km <= to_km, z_m, fallback_m)
        last_km = x_km
        last_m = z_m
    return where(length_km > 0.0, 0.5 * area / length_km, fallback_m)


@formula
def _clearance_deg(
    profiles: Profiles, points: int, end: int, h_m: Lanes, within_km: float
) -> Lanes:
    """Return the terrain clearance angle of sections 4.3 and 11.

    It is the elevation of the steepest bare ground up to ``within_km`` from the antenna.
    ``end`` is the row of that antenna.
    """
    end_km = distance_km(profiles, end)
    antenna_m = load(profiles.ground_m, end) + h_m
    best_rise_m = spread(-1.0)  # a slope of minus infinity
    best_km = spread(0.0)
    for i in range(points):
        away_km = abs(distance_km(profiles, i) - end_km)
        rise_m = load(profiles.ground_m, i) - antenna_m
        steeper = (rise_m * best_km > best_rise_m * away_km) & (away_km <= within_km + _EDGE_KM)
        best_rise_m = where(steeper, rise_m, best_rise_m)
        best_km = where(steeper, away_km, best_km)
    return where(best_km > 0.0, DEGREES * atan(0.001 * best_rise_m / maximum(best_km, 1e-12)), 0.0)


@formula
def sea_length_km(profiles: Profiles, points: int) -> Lanes:
    """Return how much of a path lies over the sea. Coastal land counts as sea.

    Each point stands for half the way to its neighbours.
    """
    sea_km = land_km = start_km = spread(0.0)
    for i in range(points):
        end_km = 0.5 * (distance_km(profiles, i) + distance_km(profiles, min(i + 1, points - 1)))
        inland = load(profiles.zone, i) == INLAND
        sea_km = sea_km + where(inland, 0.0, end_km - start_km)
        land_km = land_km + where(inland, end_km - start_km, 0.0)
        start_km = end_km
    return where(land_km > 0.0, sea_km, start_km)


@formula
def path_over(profiles: Profiles, points: int, sea_km: Lanes, ends: Ends) -> Path:
    """Measure h1, the drop and the clearance angles on the first ``points`` rows."""
    last = points - 1
    d_km = distance_km(profiles, last)
    antenna_m = load(profiles.ground_m, 0) + ends.ha_m
    return Path(
        d_km=d_km,
        sea_km=sea_km,
        h1_m=antenna_m - _average_terrain_m(profiles, points, d_km),  # (6), (7)
        drop_m=antenna_m - (load(profiles.ground_m, last) + ends.h2_m),
        tca_deg=_clearance_deg(profiles, points, last, ends.h2_m, 16.0),
        teff1_deg=_clearance_deg(profiles, points, 0, ends.ha_m, 15.0),
    )
