"""P.1546 sections 9 to 15: the corrections, in the order of the steps of Annex 6."""

import math
from typing import NamedTuple

import numpy as np

from emcdesk.propagation.p1546.curves import Curves, free_space_dbuvm
from emcdesk.propagation.p1546.interpolation import (
    curve_field_dbuvm,
    edge_loss_db,
    fresnel_distance_km,
    greatest_field_dbuvm,
    log_interpolated,
)
from emcdesk.propagation.p1546.path import BUILT_UP, BY_THE_SEA, Ends, Path, Signal
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import DEGREES, atan, clamp, lg, square
from emcdesk.simd.lanes import Lanes, any_of, is_nan, maximum, minimum, spread, sqrt, where

_SCATTER_DEG_PER_KM = DEGREES / (4.0 / 3.0 * 6370.0)  # (35)


class Steps(NamedTuple):
    """The field of 1 kW by P.1546, and the results of the steps of Annex 6 that lead to it."""

    h1_m: Lanes
    emax_dbuvm: Lanes
    curves_dbuvm: Lanes  # after step 11
    clearance_db: Lanes  # step 12
    scatter_dbuvm: Lanes  # step 13
    receiver_db: Lanes  # step 14
    transmitter_db: Lanes  # step 15
    field_1kw_dbuvm: Lanes


@inlined
def _slant_km(d_km: Lanes, path: Path) -> Lanes:
    """Return the slope distance of (37) for a horizontal distance."""
    return sqrt(square(d_km) + square(0.001 * path.drop_m))


@formula
def clutter_edge_db(depth_m: Lanes, f_mhz: Lanes | float) -> Lanes:
    """Return J(nu) of (28) and (30) for an antenna ``depth_m`` below the top of its clutter."""
    nu = 0.0108 * sqrt(f_mhz * depth_m * DEGREES * atan(depth_m / 27.0))
    return edge_loss_db(where(depth_m < 0.0, -nu, nu))


@formula
def _receiver_db(h1_m: Lanes, d_km: Lanes, ends: Ends, f_mhz: float) -> Lanes:
    """Return the correction for the height of the receiving antenna, section 9."""
    k_db = 3.2 + 6.2 * math.log10(f_mhz)
    correction_db = rural_db = k_db * lg(0.1 * ends.h2_m)
    if any_of(ends.area == BUILT_UP):
        r_m = maximum((1000.0 * d_km * ends.r2_m - 15.0 * h1_m) / (1000.0 * d_km - 15.0), 1.0)
        among_db = 6.03 - clutter_edge_db(r_m - ends.h2_m, f_mhz)  # (28a)
        built_db = where(ends.h2_m < r_m, among_db, k_db * lg(ends.h2_m / r_m))  # (28b)
        built_db = built_db + k_db * minimum(lg(0.1 * r_m), 0.0)
        correction_db = where(ends.area == BUILT_UP, built_db, correction_db)
    low_by_the_sea = (ends.area == BY_THE_SEA) & (ends.h2_m < 10.0)
    if any_of(low_by_the_sea):
        d10_km = fresnel_distance_km(f_mhz, h1_m, spread(10.0))
        dh2_km = fresnel_distance_km(f_mhz, h1_m, ends.h2_m)
        near_db = log_interpolated(maximum(d_km, dh2_km), dh2_km, 0.0, d10_km, rural_db)  # (29)
        correction_db = where(low_by_the_sea & (d_km < d10_km), near_db, correction_db)
    return correction_db


@formula
def predict_field(curves: Curves, path: Path, ends: Ends, signal: Signal) -> Steps:
    """Compute the field of 1 kW by the steps of Annex 6.

    The field is NaN for a path with sea if the curves have none for the sea.
    """
    d_km = maximum(path.d_km, 1.0)
    sea_share = path.sea_km / path.d_km
    root_f = signal.f_mhz**0.5
    h1_m = minimum(where(sea_share >= 1.0, maximum(path.h1_m, 3.0), path.h1_m), 3000.0)
    slant_km = _slant_km(path.d_km, path)
    emax_dbuvm = greatest_field_dbuvm(path.d_km, sea_share, signal) + 20.0 * lg(
        path.d_km / slant_km
    )
    curves_dbuvm = curve_field_dbuvm(curves, h1_m, d_km, sea_share, emax_dbuvm, signal)

    no_terrain = is_nan(path.tca_deg)
    shadow_db = edge_loss_db(0.065 * root_f * clamp(path.tca_deg, 0.55, 40.0))
    clearance_db = where(no_terrain, 0.0, edge_loss_db(spread(0.036 * root_f)) - shadow_db)  # (32)
    theta_deg = maximum(_SCATTER_DEG_PER_KM * d_km + path.teff1_deg + path.tca_deg, 0.0)
    scatter_dbuvm = where(
        no_terrain, -math.inf, signal.scatter_db - 20.0 * lg(d_km) - 10.0 * theta_deg
    )
    receiver_db = _receiver_db(h1_m, d_km, ends, signal.f_mhz)
    transmitter_db = -clutter_edge_db(ends.r1_m - ends.ha_m, signal.f_mhz)
    field_dbuvm = maximum(scatter_dbuvm, curves_dbuvm + clearance_db) + receiver_db + transmitter_db
    field_dbuvm = field_dbuvm + 20.0 * lg(d_km / _slant_km(d_km, path))  # step 16

    if any_of(path.d_km < 1.0):
        near_km = _slant_km(minimum(path.d_km, 0.04), path)
        far_km = _slant_km(spread(1.0), path)
        short_dbuvm = log_interpolated(
            slant_km, near_km, free_space_dbuvm(lg(near_km)), far_km, field_dbuvm
        )
        field_dbuvm = where(path.d_km < 1.0, short_dbuvm, field_dbuvm)  # (38)
    field_dbuvm = minimum(
        emax_dbuvm, field_dbuvm + where(ends.area == BY_THE_SEA, 0.0, signal.location_db)
    )
    return Steps(
        h1_m=h1_m,
        emax_dbuvm=emax_dbuvm,
        curves_dbuvm=curves_dbuvm,
        clearance_db=clearance_db,
        scatter_dbuvm=scatter_dbuvm,
        receiver_db=receiver_db,
        transmitter_db=transmitter_db,
        field_1kw_dbuvm=field_dbuvm,
    )


def basic_loss_db(field_1kw_dbuvm: Lanes | float, f_mhz: Lanes | float) -> Lanes:
    """Return the basic transmission loss that is equivalent to a field of 1 kW, (40)."""
    return np.asarray(139.3 - field_1kw_dbuvm + 20.0 * np.log10(f_mhz))
