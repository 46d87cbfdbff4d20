"""P.1812 Attachment 1 and (13)-(19): all that needs a walk along the profile.

Nothing here depends on frequency or time, so one walk serves every signal of a mast.

Each maximum is taken of a point's excess e: its height above the straight ray between the antennas,
Earth's bulge included. At distances d1 and d2 from the two ends,

    e/d1 = Stim - Str of (13) and (14), and differs from the tangent of (75) by a constant;
    e/d2 = Srim + Str of (17), and differs from the tangent of (80a) by a constant;
    e/sqrt(d1 d2) = nu of (15), but for the factor sqrt(0.002 d/lambda).
"""

import math
from typing import NamedTuple

from emcdesk.propagation.bundle import Profiles
from emcdesk.propagation.p1812.climate import DUCTING_RADIUS_KM
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import atan
from emcdesk.simd.lanes import Lanes, load, maximum, minimum, spread, sqrt, store, where


class Geometry(NamedTuple):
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


class _Weights(NamedTuple):
    """Three ways to weigh an excess, or the greatest weighted excesses so far."""

    from_tx: Lanes  # 1/d1
    from_rx: Lanes  # 1/d2
    fresnel: Lanes  # 1/sqrt(d1 d2)


@inlined
def _weights(d1_km: Lanes, d2_km: Lanes, fresnel: Lanes) -> _Weights:
    return _Weights(fresnel * fresnel * d2_km, fresnel * fresnel * d1_km, fresnel)


@inlined
def _lowest() -> _Weights:
    return _Weights(spread(-math.inf), spread(-math.inf), spread(-math.inf))


@inlined
def _raised(peaks: _Weights, excess_m: Lanes, weights: _Weights) -> _Weights:
    return _Weights(
        maximum(excess_m * weights.from_tx, peaks.from_tx),
        maximum(excess_m * weights.from_rx, peaks.from_rx),
        maximum(excess_m * weights.fresnel, peaks.fresnel),
    )


@inlined
def _bullington_edge(peaks: _Weights) -> Lanes:
    """(15) for a clear ray; else (18) and (19) in a form that stays defined at exact grazing."""
    blocked = sqrt(maximum(peaks.from_tx * peaks.from_rx, 0.0))
    return where(peaks.from_tx < 0.0, peaks.fresnel, blocked)


@formula
def _horizons(
    profiles: Profiles, points: int, hts_m: Lanes, hrs_m: Lanes, ae_km: Lanes
) -> tuple[_Weights, Lanes, Lanes]:
    """The peaks of bare terrain, and how far from the transmitter each end's horizon lies.

    Leaves the Fresnel weights in ``profiles.scratch`` for the later walks.
    """
    d_km = load(profiles.d_km, points - 1)
    slope, bulge = (hrs_m - hts_m) / d_km, 500.0 / ae_km
    peaks = _lowest()
    tx_horizon_km = rx_horizon_km = least_clear_km = spread(0.0)
    for i in range(1, points - 1):
        d1 = load(profiles.d_km, i)
        d2 = d_km - d1
        weights = _weights(d1, d2, 1.0 / sqrt(d1 * d2))
        store(profiles.scratch, i, weights.fresnel)
        excess_m = load(profiles.ground_m, i) - (hts_m + slope * d1) + bulge * (d1 * d2)
        tx_horizon_km = where(excess_m * weights.from_tx > peaks.from_tx, d1, tx_horizon_km)
        rx_horizon_km = where(excess_m * weights.from_rx >= peaks.from_rx, d1, rx_horizon_km)
        least_clear_km = where(excess_m * weights.fresnel >= peaks.fresnel, d1, least_clear_km)
        peaks = _raised(peaks, excess_m, weights)
    beyond_horizon = peaks.from_tx > 0.0  # (73)
    return (
        peaks,
        where(beyond_horizon, tx_horizon_km, least_clear_km),  # (78), (78a)
        where(beyond_horizon, rx_horizon_km, least_clear_km),  # (81), (81a)
    )


@formula
def _least_squares_line(profiles: Profiles, points: int) -> tuple[Lanes, Lanes]:
    """hst and hsr of (83)-(86)."""
    v1 = v2 = last_km = spread(0.0)
    last_m = load(profiles.ground_m, 0)
    for i in range(1, points):
        d_km, h_m = load(profiles.d_km, i), load(profiles.ground_m, i)
        step_km = d_km - last_km
        v1 = v1 + step_km * (h_m + last_m)
        v2 = v2 + step_km * (h_m * (2.0 * d_km + last_km) + last_m * (d_km + 2.0 * last_km))
        last_km, last_m = d_km, h_m
    return (2.0 * v1 * last_km - v2) / (last_km * last_km), (v2 - v1 * last_km) / (
        last_km * last_km
    )


@formula
def _obstacles(
    profiles: Profiles, points: int, hts_m: Lanes, hrs_m: Lanes, ae_km: Lanes, rare: bool
) -> tuple[Lanes, Lanes, Lanes, Lanes]:
    """How far (88) lowers each end of the smooth surface; the actual path's edges at both radii."""
    d_km = load(profiles.d_km, points - 1)
    slope, bulge = (hrs_m - hts_m) / d_km, 500.0 / ae_km
    flat = median = ducting = _lowest()
    hobs_m = spread(0.0)
    for i in range(1, points - 1):
        d1 = load(profiles.d_km, i)
        d2 = d_km - d1
        weights = _weights(d1, d2, load(profiles.scratch, i))
        bare_m = load(profiles.ground_m, i) - (hts_m + slope * d1)  # (87d)
        hobs_m = maximum(bare_m, hobs_m)  # (87a)
        flat = _raised(flat, bare_m, weights)  # (87b), (87c)
        covered_m = bare_m + load(profiles.clutter_m, i)
        median = _raised(median, covered_m + bulge * (d1 * d2), weights)
        if rare:
            ducting = _raised(ducting, covered_m + 500.0 / DUCTING_RADIUS_KM * (d1 * d2), weights)
    share = where(hobs_m > 0.0, hobs_m / (flat.from_tx + flat.from_rx), 0.0)
    return (
        share * flat.from_tx,
        share * flat.from_rx,
        _bullington_edge(median),
        _bullington_edge(ducting),
    )


@formula
def _smooth_edges(
    profiles: Profiles, points: int, h1_m: Lanes, h2_m: Lanes, ae_km: Lanes, rare: bool
) -> tuple[Lanes, Lanes]:
    """The edges, at both radii, of a profile whose heights are all 0 (section 4.3.4)."""
    d_km = load(profiles.d_km, points - 1)
    slope, bulge = (h2_m - h1_m) / d_km, 500.0 / ae_km
    median = ducting = _lowest()
    for i in range(1, points - 1):
        d1 = load(profiles.d_km, i)
        d2 = d_km - d1
        weights = _weights(d1, d2, load(profiles.scratch, i))
        ray_m = h1_m + slope * d1
        median = _raised(median, bulge * (d1 * d2) - ray_m, weights)
        if rare:
            ducting = _raised(ducting, 500.0 / DUCTING_RADIUS_KM * (d1 * d2) - ray_m, weights)
    return _bullington_edge(median), _bullington_edge(ducting)


@formula
def _roughness_m(
    profiles: Profiles, points: int, start_m: Lanes, slope: Lanes, from_km: Lanes, to_km: Lanes
) -> Lanes:
    """hm of (93): the greatest height above the smooth surface between the two horizons."""
    near_km, far_km = minimum(from_km, to_km), maximum(from_km, to_km)
    hm_m = spread(-math.inf)
    for i in range(1, points - 1):
        d1 = load(profiles.d_km, i)
        above_m = load(profiles.ground_m, i) - (start_m + slope * d1)
        hm_m = maximum(where((d1 >= near_km) & (d1 <= far_km), above_m, -math.inf), hm_m)
    return hm_m


@formula
def analyse(
    profiles: Profiles, points: int, htg_m: float, hrg_m: float, ae_km: Lanes, rare: bool
) -> Geometry:
    """Analyse the first ``points`` rows, for antennas ``htg_m`` and ``hrg_m`` above the ground.

    The edges at the ducting radius are found only if ``rare``: for less than 50 % of time.
    """
    d_km = load(profiles.d_km, points - 1)
    first_m, last_m = load(profiles.ground_m, 0), load(profiles.ground_m, points - 1)
    hts_m, hrs_m = first_m + htg_m, last_m + hrg_m

    peaks, tx_horizon_km, rx_horizon_km = _horizons(profiles, points, hts_m, hrs_m, ae_km)
    slope, dip = (hrs_m - hts_m) / d_km, 500.0 * d_km / ae_km
    theta_t = 1000.0 * atan(0.001 * (maximum(peaks.from_tx, 0.0) + slope - dip))  # (74)-(77)
    theta_r = 1000.0 * atan(0.001 * (maximum(peaks.from_rx, 0.0) - slope - dip))  # (79), (80)

    hst_m, hsr_m = _least_squares_line(profiles, points)
    tx_drop_m, rx_drop_m, actual_50, actual_beta = _obstacles(
        profiles, points, hts_m, hrs_m, ae_km, rare
    )
    hstd_m, hsrd_m = minimum(hst_m - tx_drop_m, first_m), minimum(hsr_m - rx_drop_m, last_m)  # (89)
    smooth_50, smooth_beta = _smooth_edges(
        profiles, points, hts_m - hstd_m, hrs_m - hsrd_m, ae_km, rare
    )

    start_m, end_m = minimum(hst_m, first_m), minimum(hsr_m, last_m)  # (90)
    rise = (end_m - start_m) / d_km  # (91)
    return Geometry(
        d_km=d_km,
        hts_m=hts_m,
        hrs_m=hrs_m,
        obstruction=peaks.from_tx,
        theta_t_mrad=theta_t,
        theta_r_mrad=theta_r,
        theta_mrad=2.0 * dip + theta_t + theta_r,  # (82)
        dlt_km=tx_horizon_km,
        dlr_km=d_km - rx_horizon_km,
        hst_m=hst_m,
        hsr_m=hsr_m,
        hstd_m=hstd_m,
        hsrd_m=hsrd_m,
        hte_m=hts_m - start_m,  # (92)
        hre_m=hrs_m - end_m,
        hm_m=_roughness_m(profiles, points, start_m, rise, tx_horizon_km, rx_horizon_km),
        edge_actual_50=actual_50,
        edge_actual_beta=actual_beta,
        edge_smooth_50=smooth_50,
        edge_smooth_beta=smooth_beta,
    )
