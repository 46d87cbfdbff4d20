"""P.1546 sections 4 to 8: the field of the curves at a height, distance, frequency and time."""

import math

from emcdesk.model.arrays import Floats
from emcdesk.propagation.knife_edge import knife_edge_loss_db
from emcdesk.propagation.p1546.curves import (
    FREQUENCIES_MHZ,
    LAND,
    Bracket,
    Curves,
    between_curves,
    bracket,
    free_space_dbuvm,
)
from emcdesk.propagation.p1546.path import Signal
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import DEGREES, atan, exp, lg, power
from emcdesk.simd.lanes import Lanes, Operand, any_of, maximum, minimum, spread, sqrt, where

_KV = (1.35, 3.31, 6.00)  # of (12), for each nominal frequency


@inlined
def edge_loss_db(nu: Lanes) -> Lanes:
    """Return the knife-edge loss J(nu) of (12a)."""
    return knife_edge_loss_db(nu, -0.7806)


@formula
def log_interpolated(x: Lanes, x1: Lanes, e1: Operand, x2: Lanes, e2: Lanes) -> Lanes:
    """Return the value at x on the line from (x1, e1) to (x2, e2), with x on a log scale."""
    return e1 + (e2 - e1) * lg(x / x1) / lg(x2 / x1)


@formula
def fresnel_distance_km(f_mhz: float, h1_m: Lanes, h2_m: Lanes) -> Lanes:
    """Return D06 of (41): the path length at which 0.6 of the Fresnel zone is just clear."""
    h1_m = maximum(h1_m, 0.0)
    df_km = 0.0000389 * f_mhz * h1_m * h2_m
    dh_km = 4.1 * (sqrt(h1_m) + sqrt(h2_m))
    return maximum(df_km * dh_km / (df_km + dh_km), 0.001)


@formula
def greatest_field_dbuvm(d_km: Lanes, sea_share: Operand, signal: Signal) -> Lanes:
    """Return the maximum field strength Emax of (1)-(3) and (42)."""
    enhancement_db = 2.38 * (1.0 - exp(d_km / -8.94)) * signal.lg_50_over_t
    return free_space_dbuvm(lg(d_km)) + sea_share * enhancement_db


@inlined
def _below_terrain_db(kv: float, h1_m: Lanes) -> Lanes:
    """Return the correction Ch1 of (12) for a negative transmitting height."""
    return 6.03 - edge_loss_db(kv * DEGREES * atan(h1_m / -9000.0))


@formula
def _low_over_land_dbuvm(figure: Floats, kv: float, h1_m: Lanes, distance: Bracket) -> Lanes:
    """Return the field over land for h1 below 10 m: (9), or section 4.3 b) if h1 is negative."""
    at_10_m = between_curves(figure, Bracket(spread(0.0), spread(0.0)), distance)
    at_20_m = between_curves(figure, Bracket(spread(0.0), spread(1.0)), distance)
    at_0_m = at_10_m + 0.5 * (at_10_m - at_20_m + _below_terrain_db(kv, spread(-10.0)))
    return at_0_m + where(h1_m < 0.0, _below_terrain_db(kv, h1_m), 0.1 * h1_m * (at_10_m - at_0_m))


@formula
def _nominal_dbuvm(
    curves: Curves,
    figure_index: tuple[int, int, int],
    point: tuple[Lanes, Lanes, Bracket, Bracket],
    emax_dbuvm: Lanes,
    signal: Signal,
) -> Lanes:
    """Return the field by section 4 from the figure for one surface, frequency and time.

    ``figure_index`` holds the indices of the surface, the nominal frequency and the nominal time.
    ``point`` holds h1, the distance, and the places of these two among the nodes of the curves.
    """
    surface, f, t = figure_index
    h1_m, d_km, height, distance = point
    figure = curves.field_dbuvm[surface, f, t]
    extrapolated = between_curves(figure, height, distance)
    high_dbuvm = minimum(extrapolated, emax_dbuvm)
    if not any_of(h1_m < 10.0):
        return high_dbuvm
    low_dbuvm = _low_over_land_dbuvm(figure, _KV[f], h1_m, distance)
    if surface != LAND:
        dh1_km = fresnel_distance_km(FREQUENCIES_MHZ[f], h1_m, spread(10.0))
        d20_km = fresnel_distance_km(FREQUENCIES_MHZ[f], spread(20.0), spread(10.0))
        at_d20 = between_curves(figure, height, bracket(curves.lg_km, lg(d20_km)))
        at_dh1 = greatest_field_dbuvm(dh1_km, 1.0, signal)
        near = log_interpolated(d_km, dh1_km, at_dh1, d20_km, at_d20)  # (11b)
        far = extrapolated + (low_dbuvm - extrapolated) * (d_km - d20_km) / d_km  # (11c)
        low_dbuvm = where(d_km <= dh1_km, emax_dbuvm, where(d_km < d20_km, near, far))
    return where(h1_m < 10.0, low_dbuvm, high_dbuvm)


@formula
def _interpolated_dbuvm(
    curves: Curves, surface: int, h1_m: Lanes, d_km: Lanes, emax_dbuvm: Lanes, signal: Signal
) -> Lanes:
    """Return the field over one surface, interpolated in frequency by (14) and in time by (16)."""
    height = bracket(curves.lg_heights_m, lg(maximum(h1_m, 1.0)))
    point = h1_m, d_km, height, bracket(curves.lg_km, lg(d_km))
    total = spread(0.0)
    for t, weight in ((signal.lower_t, 1.0 - signal.t_share), (signal.lower_t + 1, signal.t_share)):
        if weight > 0.0:
            lower = _nominal_dbuvm(curves, (surface, signal.lower_f, t), point, emax_dbuvm, signal)
            upper = _nominal_dbuvm(
                curves, (surface, signal.lower_f + 1, t), point, emax_dbuvm, signal
            )
            ceiling = emax_dbuvm if signal.f_mhz > 2000.0 else spread(math.inf)
            total = total + weight * minimum(lower + signal.f_share * (upper - lower), ceiling)
    return total


@formula
def _sea_dbuvm(
    curves: Curves, h1_m: Lanes, d_km: Lanes, emax_dbuvm: Lanes, signal: Signal
) -> Lanes:
    """Return the field over the sea, with (15) for a short path below 100 MHz."""
    usual = _interpolated_dbuvm(curves, signal.sea, h1_m, d_km, emax_dbuvm, signal)
    if signal.f_mhz >= 100.0:
        return usual
    d600_km = fresnel_distance_km(600.0, h1_m, spread(10.0))
    df_km = fresnel_distance_km(signal.f_mhz, h1_m, spread(10.0))
    at_d600 = _interpolated_dbuvm(curves, signal.sea, h1_m, d600_km, emax_dbuvm, signal)
    at_df = greatest_field_dbuvm(minimum(d_km, df_km), 1.0, signal)  # (15a)
    short = log_interpolated(maximum(d_km, df_km), df_km, at_df, d600_km, at_d600)  # (15b)
    return where(d_km < d600_km, short, usual)


@formula
def curve_field_dbuvm(
    curves: Curves, h1_m: Lanes, d_km: Lanes, sea_share: Lanes, emax_dbuvm: Lanes, signal: Signal
) -> Lanes:
    """Return the field after steps 2 to 11 of Annex 6, for a land, sea or mixed path.

    The field is NaN for a path with sea if the curves have none for the sea.
    """
    land = _interpolated_dbuvm(curves, LAND, h1_m, d_km, emax_dbuvm, signal)
    if not any_of(sea_share > 0.0):
        return land
    if len(curves.field_dbuvm) == 1:
        return where(sea_share > 0.0, math.nan, land)
    sea = _sea_dbuvm(curves, maximum(h1_m, 3.0), d_km, emax_dbuvm, signal)
    a0 = 1.0 - power(maximum(1.0 - sea_share, 0.0), 2.0 / 3.0)
    a = power(maximum(a0, 0.0), maximum(1.0 + (sea - land) / 40.0, 1.0))
    return where(sea_share > 0.0, land + a * (sea - land), land)  # (17)
