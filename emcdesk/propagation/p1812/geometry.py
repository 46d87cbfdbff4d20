"""P.1812 Attachment 1 and (13)-(19): all that needs a walk along the profile.

Nothing here depends on frequency or time, so one walk serves every signal of a mast.

Each maximum is taken of a point's excess e: its height above the straight ray between the antennas,
Earth's bulge included. At distances d1 and d2 from the two ends,

    e/d1 = Stim - Str of (13) and (14), and differs from the tangent of (75) by a constant;
    e/d2 = Srim + Str of (17), and differs from the tangent of (80a) by a constant;
    e/sqrt(d1 d2) = nu of (15), but for the factor sqrt(0.002 d/lambda).

The walks count distances as shares of the length d, and so find d times these.
"""

import math
from typing import NamedTuple

from emcdesk.model.arrays import Floats
from emcdesk.propagation.bundle import (
    AREA,
    FRESNEL,
    FROM_RX,
    FROM_TX,
    HUMP,
    MOMENT,
    REST,
    Profiles,
    T,
)
from emcdesk.propagation.p1812.climate import DUCTING_RADIUS_KM
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.elementary import atan, clamp
from emcdesk.simd.lanes import Lanes, any_of, largest, load, maximum, minimum, spread, sqrt, where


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


class _Line(NamedTuple):
    """A straight line over the path, such as the ray."""

    start_m: Lanes
    rise_m: Lanes


class _Bulges(NamedTuple):
    """At the share t of the way, the Earth stands t (1 - t) times this above the chord."""

    median_m: Lanes
    ducting_m: Lanes


class _Peaks(NamedTuple):
    """The greatest e/t, or e/(1 - t), or e/sqrt(t (1 - t)), so far."""

    flat: Lanes  # of bare terrain on a flat Earth
    bare: Lanes  # of bare terrain at the median radius
    bare_at: Lanes  # the t of that peak
    median: Lanes  # with clutter
    ducting: Lanes


class _Walk(NamedTuple):
    """What the first walk finds."""

    from_tx: _Peaks
    from_rx: _Peaks
    hobs_m: Lanes  # (87a)
    hst_m: Lanes
    hsr_m: Lanes


@inlined
def _lowest() -> _Peaks:
    least = spread(-math.inf)
    return _Peaks(least, least, spread(0.0), least, least)


@inlined
def _above(profiles: Profiles, row: int, line: _Line) -> Lanes:
    t: float = profiles.spacing[row, T]
    return load(profiles.ground_m, row) - (line.start_m + line.rise_m * t)


@inlined
def _heights_m(profiles: Profiles, row: int, ray: _Line) -> tuple[Lanes, Lanes]:
    """Over the ray, bare and with clutter."""
    bare_m = _above(profiles, row, ray)
    return bare_m, bare_m + load(profiles.clutter_m, row)


@inlined
def _raised(
    peaks: _Peaks,
    heights_m: tuple[Lanes, Lanes],
    point: tuple[float, float, float],
    bulges: _Bulges,
    needs: tuple[bool, bool, bool],
) -> _Peaks:
    """By one more point: its bare and cluttered height over the ray; its t, weight, and the weight
    times t (1 - t). ``needs`` are clutter, the ducting radius, and the last of equal peaks.
    """
    (t, weight, of_bulge), (cluttered, rare, last_of_equals) = point, needs
    flat = covered = heights_m[0] * weight
    bare = flat + bulges.median_m * of_bulge
    is_peak = bare >= peaks.bare if last_of_equals else bare > peaks.bare
    median = highest = maximum(bare, peaks.bare)
    if cluttered:
        covered = heights_m[1] * weight
        median = maximum(covered + bulges.median_m * of_bulge, peaks.median)
    ducting = (
        maximum(covered + bulges.ducting_m * of_bulge, peaks.ducting) if rare else peaks.ducting
    )
    return _Peaks(
        maximum(flat, peaks.flat), highest, where(is_peak, t, peaks.bare_at), median, ducting
    )


@inlined
def _walk(
    profiles: Profiles, points: int, ray: _Line, bulges: _Bulges, cluttered: bool, rare: bool
) -> _Walk:
    """The peaks from both ends, and the least-squares line of (83)-(86).

    In one loop they would not fit the 16 registers of AVX2.
    """
    spacing, last = profiles.spacing, points - 1
    first_m, last_m = load(profiles.ground_m, 0), load(profiles.ground_m, last)
    v1 = first_m * spacing[0, AREA] + last_m * spacing[last, AREA]
    v2 = first_m * spacing[0, MOMENT] + last_m * spacing[last, MOMENT]
    from_tx, from_rx, hobs_m = _lowest(), _lowest(), spread(0.0)
    for i in range(1, last):
        heights_m, ground_m = _heights_m(profiles, i, ray), load(profiles.ground_m, i)
        to_tx = spacing[i, T], spacing[i, FROM_TX], spacing[i, REST]
        from_tx = _raised(from_tx, heights_m, to_tx, bulges, (cluttered, rare, False))
        v1, v2 = v1 + ground_m * spacing[i, AREA], v2 + ground_m * spacing[i, MOMENT]
    for i in range(1, last):
        heights_m = _heights_m(profiles, i, ray)
        to_rx = spacing[i, T], spacing[i, FROM_RX], spacing[i, T]
        hobs_m = maximum(heights_m[0], hobs_m)
        from_rx = _raised(from_rx, heights_m, to_rx, bulges, (cluttered, rare, True))
    return _Walk(from_tx, from_rx, hobs_m, 2.0 * v1 - v2, v2 - v1)


@formula
def _first_walk(
    profiles: Profiles, points: int, ray: _Line, bulges: _Bulges, cluttered: bool, rare: bool
) -> _Walk:
    """Each case gets a loop of its own, without what it does not need."""
    if cluttered:
        return _walk(profiles, points, ray, bulges, True, True)
    if rare:
        return _walk(profiles, points, ray, bulges, False, True)
    return _walk(profiles, points, ray, bulges, False, False)


@formula
def _clearances(profiles: Profiles, points: int, ray: _Line, bulges: _Bulges) -> _Peaks:
    """The peaks of nu, which matter only where a ray is clear."""
    spacing, peaks = profiles.spacing, _lowest()
    for i in range(1, points - 1):
        point = spacing[i, T], spacing[i, FRESNEL], spacing[i, HUMP]
        peaks = _raised(peaks, _heights_m(profiles, i, ray), point, bulges, (True, True, True))
    return peaks


@inlined
def _bullington_edge(from_tx: Lanes, from_rx: Lanes, fresnel: Lanes, d_km: Lanes) -> Lanes:
    """(15) for a clear ray; else (18) and (19) in a form that stays defined at exact grazing."""
    return where(from_tx < 0.0, fresnel, sqrt(maximum(from_tx * from_rx, 0.0))) / d_km


@inlined
def _smooth_excess(spacing: Floats, row: int, column: int, ray: _Line, bulge_m: Lanes) -> Lanes:
    t, rest, weight = float(spacing[row, T]), float(spacing[row, REST]), float(spacing[row, column])
    return (bulge_m * (t * rest) - (ray.start_m + ray.rise_m * t)) * weight


@formula
def _smooth_peak(
    spacing: Floats, points: int, column: int, near_t: Lanes, ray: _Line, bulge_m: Lanes
) -> Lanes:
    """Over a smooth Earth each weighted excess is concave, so a climb from any point finds it."""
    start = int(largest(clamp(near_t * points, 1.0, points - 2.0)))
    peak = first = _smooth_excess(spacing, start, column, ray, bulge_m)
    for step, end in ((-1, 0), (1, points - 1)):
        last = first
        for row in range(start + step, end, step):
            excess = _smooth_excess(spacing, row, column, ray, bulge_m)
            if not any_of(excess > last):
                break
            peak, last = maximum(excess, peak), excess
    return peak


@formula
def _smooth_edge(spacing: Floats, points: int, d_km: Lanes, ray: _Line, bulge_m: Lanes) -> Lanes:
    """The edge of a profile whose heights are all 0 (section 4.3.4)."""
    h1_m, h2_m = ray.start_m, ray.start_m + ray.rise_m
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
    profiles: Profiles, points: int, smooth: _Line, one_t: Lanes, other_t: Lanes
) -> Lanes:
    """hm of (93): the greatest height above the smooth surface between the two horizons."""
    near_t, far_t, hm_m = minimum(one_t, other_t), maximum(one_t, other_t), spread(-math.inf)
    for i in range(1, points - 1):
        t = profiles.spacing[i, T]
        hm_m = maximum(
            where((near_t <= t) & (far_t >= t), _above(profiles, i, smooth), -math.inf), hm_m
        )
    return hm_m


@formula
def analyse(
    profiles: Profiles,
    points: int,
    htg_m: float,
    hrg_m: float,
    ae_km: Lanes,
    cluttered: bool,
    rare: bool,
) -> Geometry:
    """Analyse the first ``points`` rows, for antennas ``htg_m`` and ``hrg_m`` above the ground.

    The edges at the ducting radius are found only if ``rare``: for less than 50 % of time.
    """
    d_km = load(profiles.length_km, 0)
    first_m, last_m = load(profiles.ground_m, 0), load(profiles.ground_m, points - 1)
    hts_m, hrs_m = first_m + htg_m, last_m + hrg_m
    ray, dip = _Line(hts_m, hrs_m - hts_m), 500.0 * d_km / ae_km
    bulges = _Bulges(dip * d_km, 500.0 / DUCTING_RADIUS_KM * d_km * d_km)
    tx, rx, hobs_m, hst_m, hsr_m = _first_walk(profiles, points, ray, bulges, cluttered, rare)
    clear = tx
    if any_of(tx.bare <= 0.0) or (rare and any_of(tx.ducting < 0.0)):
        clear = _clearances(profiles, points, ray, bulges)

    beyond_horizon = tx.bare > 0.0  # (73)
    tx_horizon_t = where(beyond_horizon, tx.bare_at, clear.bare_at)  # (78), (78a)
    rx_horizon_t = where(beyond_horizon, rx.bare_at, clear.bare_at)  # (81), (81a)
    tx_slope = (maximum(tx.bare, 0.0) + ray.rise_m) / d_km - dip  # (74)-(77)
    rx_slope = (maximum(rx.bare, 0.0) - ray.rise_m) / d_km - dip  # (79), (80)
    theta_t, theta_r = 1000.0 * atan(0.001 * tx_slope), 1000.0 * atan(0.001 * rx_slope)

    share = where(hobs_m > 0.0, hobs_m / (tx.flat + rx.flat), 0.0)  # (87), (88)
    hstd_m = minimum(hst_m - share * tx.flat, first_m)  # (89)
    hsrd_m = minimum(hsr_m - share * rx.flat, last_m)
    over_smooth = _Line(hts_m - hstd_m, ray.rise_m - (hsrd_m - hstd_m))
    smooth_50 = smooth_beta = _smooth_edge(
        profiles.spacing, points, d_km, over_smooth, bulges.median_m
    )
    if rare:
        smooth_beta = _smooth_edge(profiles.spacing, points, d_km, over_smooth, bulges.ducting_m)

    start_m, end_m = minimum(hst_m, first_m), minimum(hsr_m, last_m)  # (90)
    ducting_surface = _Line(start_m, end_m - start_m)  # (91)
    return Geometry(
        d_km=d_km,
        hts_m=hts_m,
        hrs_m=hrs_m,
        obstruction=tx.bare / d_km,
        theta_t_mrad=theta_t,
        theta_r_mrad=theta_r,
        theta_mrad=2.0 * dip + theta_t + theta_r,  # (82)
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
