"""P.1812 Attachment 1 and (13)-(19): the analysis of the profile.

Nothing here depends on frequency or time, so one analysis serves every signal of a mast.
The excess e and the share t are defined in ``walk``.
"""

import math
from typing import NamedTuple

from emcdesk.model.arrays import Floats
from emcdesk.propagation.bundle import (
    FRESNEL,
    FROM_RX,
    FROM_TX,
    REST,
    Profiles,
    T,
)
from emcdesk.propagation.p1812.climate import DUCTING_RADIUS_KM
from emcdesk.propagation.p1812.walk import Bulges, Line, clearances, first_walk, ground_above_m
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import atan, clamp
from emcdesk.simd.lanes import Lanes, any_of, largest, load, maximum, minimum, spread, sqrt, where


class Geometry(NamedTuple):
    """The results of the analysis of a profile, under the Recommendation's symbols."""

    d_km: Lanes
    hts_m: Lanes  # antennas above sea level
    hrs_m: Lanes
    obstruction: Lanes  # the greatest e/d1 of bare terrain; above 0 on a trans-horizon path (73)
    theta_t_mrad: Lanes  # horizon angles
    theta_r_mrad: Lanes
    theta_mrad: Lanes
    dlt_km: Lanes  # horizon distances
    dlr_km: Lanes
    hst_m: Lanes  # the least-squares line at each end
    hsr_m: Lanes
    hstd_m: Lanes  # the smooth surface for diffraction
    hsrd_m: Lanes
    hte_m: Lanes  # antennas above the smooth surface for ducting
    hre_m: Lanes
    hm_m: Lanes  # roughness
    # Bullington's nu, less the factor sqrt(0.002 d/lambda); negative where the ray is clear.
    edge_actual_50: Lanes  # terrain and clutter, at the median Earth radius
    edge_actual_beta: Lanes  # the same at the radius exceeded for beta0 % of time
    edge_smooth_50: Lanes  # the smooth surface
    edge_smooth_beta: Lanes


@inlined
def _bullington_edge(from_tx: Lanes, from_rx: Lanes, fresnel: Lanes, d_km: Lanes) -> Lanes:
    """Return Bullington's nu without its factor sqrt(0.002 d/lambda).

    For a clear ray it is (15). Otherwise it is (18) and (19), in a form that is defined at grazing.
    """
    return where(from_tx < 0.0, fresnel, sqrt(maximum(from_tx * from_rx, 0.0))) / d_km


@inlined
def _smooth_excess(spacing: Floats, row: int, column: int, ray: Line, bulge_m: Lanes) -> Lanes:
    """Return the excess of a smooth Earth at a point, weighted by a column of ``spacing``."""
    t = float(spacing[row, T])
    rest = float(spacing[row, REST])
    weight = float(spacing[row, column])
    return (bulge_m * (t * rest) - (ray.start_m + ray.rise_m * t)) * weight


@formula
def _smooth_peak(
    spacing: Floats, points: int, column: int, near_t: Lanes, ray: Line, bulge_m: Lanes
) -> Lanes:
    """Return the greatest weighted excess of a smooth Earth, climbing to it from ``near_t``.

    Each weighted excess is concave there, so a climb from any point finds its peak.
    """
    start = int(largest(clamp(near_t * points, 1.0, points - 2.0)))
    peak = first = _smooth_excess(spacing, start, column, ray, bulge_m)
    for step, end in ((-1, 0), (1, points - 1)):
        last = first
        for row in range(start + step, end, step):
            excess = _smooth_excess(spacing, row, column, ray, bulge_m)
            if not any_of(excess > last):
                break
            peak = maximum(excess, peak)
            last = excess
    return peak


@formula
def _smooth_edge(spacing: Floats, points: int, d_km: Lanes, ray: Line, bulge_m: Lanes) -> Lanes:
    """Return Bullington's edge for a profile whose heights are all 0 (section 4.3.4)."""
    h1_m = ray.start_m
    h2_m = ray.start_m + ray.rise_m
    from_tx = from_rx = fresnel = _smooth_peak(
        spacing, points, FROM_TX, sqrt(h1_m / bulge_m), ray, bulge_m
    )
    if any_of(from_tx >= 0.0):
        from_rx = _smooth_peak(spacing, points, FROM_RX, 1.0 - sqrt(h2_m / bulge_m), ray, bulge_m)
    if any_of(from_tx < 0.0):
        fresnel = _smooth_peak(spacing, points, FRESNEL, h1_m / (h1_m + h2_m), ray, bulge_m)
    return _bullington_edge(from_tx, from_rx, fresnel, d_km)


@formula
def _roughness_m(
    profiles: Profiles, points: int, smooth: Line, one_t: Lanes, other_t: Lanes
) -> Lanes:
    """Return hm of (93): the greatest height above the smooth surface between the horizons."""
    near_t = minimum(one_t, other_t)
    far_t = maximum(one_t, other_t)
    hm_m = spread(-math.inf)
    for i in range(1, points - 1):
        t = profiles.spacing[i, T]
        hm_m = maximum(
            where((near_t <= t) & (far_t >= t), ground_above_m(profiles, i, smooth), -math.inf),
            hm_m,
        )
    return hm_m


@formula
def analyse(
    profiles: Profiles,
    points: int,
    htg_m: float,
    hrg_m: Lanes | float,
    ae_km: Lanes,
    cluttered: bool,
    below_50_pct: bool,
) -> Geometry:
    """Analyse the first ``points`` rows, for antennas ``htg_m`` and ``hrg_m`` above the ground.

    ``cluttered`` may be false only if the profiles have no clutter, and then saves time.
    The edges at the ducting radius are valid only if ``below_50_pct`` is set. They are needed for
    signals at less than 50 % of time.
    """
    d_km = load(profiles.length_km, 0)
    first_m = load(profiles.ground_m, 0)
    last_m = load(profiles.ground_m, points - 1)
    hts_m = first_m + htg_m
    hrs_m = last_m + hrg_m
    ray = Line(hts_m, hrs_m - hts_m)
    dip_mrad = 500.0 * d_km / ae_km
    bulges = Bulges(dip_mrad * d_km, 500.0 / DUCTING_RADIUS_KM * d_km * d_km)
    tx, rx, hobs_m, hst_m, hsr_m = first_walk(
        profiles, points, ray, bulges, cluttered, below_50_pct
    )
    clear = tx
    if any_of(tx.bare <= 0.0) or (below_50_pct and any_of(tx.ducting < 0.0)):
        clear = clearances(profiles, points, ray, bulges)

    beyond_horizon = tx.bare > 0.0  # (73)
    tx_horizon_t = where(beyond_horizon, tx.bare_at, clear.bare_at)  # (78), (78a)
    rx_horizon_t = where(beyond_horizon, rx.bare_at, clear.bare_at)  # (81), (81a)
    tx_slope = (maximum(tx.bare, 0.0) + ray.rise_m) / d_km - dip_mrad  # (74)-(77)
    rx_slope = (maximum(rx.bare, 0.0) - ray.rise_m) / d_km - dip_mrad  # (79), (80)
    theta_t_mrad = 1000.0 * atan(0.001 * tx_slope)
    theta_r_mrad = 1000.0 * atan(0.001 * rx_slope)

    share = where(hobs_m > 0.0, hobs_m / (tx.flat + rx.flat), 0.0)  # (87), (88)
    hstd_m = minimum(hst_m - share * tx.flat, first_m)  # (89)
    hsrd_m = minimum(hsr_m - share * rx.flat, last_m)
    over_smooth = Line(hts_m - hstd_m, ray.rise_m - (hsrd_m - hstd_m))
    smooth_50 = smooth_beta = _smooth_edge(
        profiles.spacing, points, d_km, over_smooth, bulges.median_m
    )
    if below_50_pct:
        smooth_beta = _smooth_edge(profiles.spacing, points, d_km, over_smooth, bulges.ducting_m)

    start_m = minimum(hst_m, first_m)  # (90)
    end_m = minimum(hsr_m, last_m)
    ducting_surface = Line(start_m, end_m - start_m)  # (91)
    return Geometry(
        d_km=d_km,
        hts_m=hts_m,
        hrs_m=hrs_m,
        obstruction=tx.bare / d_km,
        theta_t_mrad=theta_t_mrad,
        theta_r_mrad=theta_r_mrad,
        theta_mrad=2.0 * dip_mrad + theta_t_mrad + theta_r_mrad,  # (82)
        dlt_km=d_km * tx_horizon_t,
        dlr_km=d_km * (1.0 - rx_horizon_t),
        hst_m=hst_m,
        hsr_m=hsr_m,
        hstd_m=hstd_m,
        hsrd_m=hsrd_m,
        hte_m=hts_m - start_m,  # (92)
        hre_m=hrs_m - end_m,
        hm_m=_roughness_m(profiles, points, ducting_surface, tx_horizon_t, rx_horizon_t),
        edge_actual_50=_bullington_edge(tx.median, rx.median, clear.median, d_km),
        edge_actual_beta=_bullington_edge(tx.ducting, rx.ducting, clear.ducting, d_km),
        edge_smooth_50=smooth_50,
        edge_smooth_beta=smooth_beta,
    )
