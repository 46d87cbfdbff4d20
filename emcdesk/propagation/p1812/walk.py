"""The walks along a profile that find its horizons and its highest obstacles, for P.1812.

Each maximum is taken of a point's excess e: its height above the straight ray between the antennas,
Earth's bulge included. At distances d1 and d2 from the two ends,

    e/d1 = Stim - Str of (13) and (14), and differs from the tangent of (75) by a constant;
    e/d2 = Srim + Str of (17), and differs from the tangent of (80a) by a constant;
    e/sqrt(d1 d2) = nu of (15), but for the factor sqrt(0.002 d/lambda).

The walks count distances as shares t of the length d, and so find d times these values.
"""

import math
from typing import NamedTuple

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
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.lanes import Lanes, load, maximum, spread, where


class Line(NamedTuple):
    """A straight line over the path, such as the ray."""

    start_m: Lanes
    rise_m: Lanes


class Bulges(NamedTuple):
    """The Earth's bulge at the two effective radii.

    At the share t of the way, the Earth stands t (1 - t) times this above the chord.
    """

    median_m: Lanes
    ducting_m: Lanes


class _Peaks(NamedTuple):
    """The greatest weighted excess so far: e/t, or e/(1 - t), or e/sqrt(t (1 - t))."""

    flat: Lanes  # of bare terrain on a flat Earth
    bare: Lanes  # of bare terrain at the median radius
    bare_at: Lanes  # the t of that peak
    median: Lanes  # with clutter, at the median radius
    ducting: Lanes  # with clutter, at the ducting radius


class _Walk(NamedTuple):
    """The results of the first walk along a profile."""

    from_tx: _Peaks
    from_rx: _Peaks
    hobs_m: Lanes  # (87a)
    hst_m: Lanes
    hsr_m: Lanes


@inlined
def _no_peaks() -> _Peaks:
    least = spread(-math.inf)
    return _Peaks(flat=least, bare=least, bare_at=spread(0.0), median=least, ducting=least)


@inlined
def ground_above_m(profiles: Profiles, row: int, line: Line) -> Lanes:
    """Return the height of the ground at a point above a line."""
    t: float = profiles.spacing[row, T]
    return load(profiles.ground_m, row) - (line.start_m + line.rise_m * t)


@inlined
def _heights_m(profiles: Profiles, row: int, ray: Line) -> tuple[Lanes, Lanes]:
    """Return the height of a point above the ray, without and with its clutter."""
    bare_m = ground_above_m(profiles, row, ray)
    return bare_m, bare_m + load(profiles.clutter_m, row)


@inlined
def _updated_peaks(
    peaks: _Peaks,
    heights_m: tuple[Lanes, Lanes],
    point: tuple[float, float, float],
    bulges: Bulges,
    options: tuple[bool, bool, bool],
) -> _Peaks:
    """Return the peaks after one more point.

    ``heights_m`` are the point's heights above the ray, without and with clutter.
    ``point`` holds its t, its weight, and that weight times t (1 - t).
    ``options`` say whether clutter counts, whether the ducting radius is needed, and whether the
    last of equal peaks wins.
    """
    t, weight, bulge_weight = point
    cluttered, below_50_pct, last_of_equals = options
    flat = with_clutter = heights_m[0] * weight
    bare = flat + bulges.median_m * bulge_weight
    is_peak = bare >= peaks.bare if last_of_equals else bare > peaks.bare
    median = highest = maximum(bare, peaks.bare)
    if cluttered:
        with_clutter = heights_m[1] * weight
        median = maximum(with_clutter + bulges.median_m * bulge_weight, peaks.median)
    ducting = peaks.ducting
    if below_50_pct:
        ducting = maximum(with_clutter + bulges.ducting_m * bulge_weight, peaks.ducting)
    return _Peaks(
        flat=maximum(flat, peaks.flat),
        bare=highest,
        bare_at=where(is_peak, t, peaks.bare_at),
        median=median,
        ducting=ducting,
    )


@inlined
def _walk(
    profiles: Profiles,
    points: int,
    ray: Line,
    bulges: Bulges,
    cluttered: bool,
    below_50_pct: bool,
) -> _Walk:
    """Find the peaks seen from both ends, and the least-squares line of (83)-(86).

    There are two loops because one would not fit the 16 registers of AVX2.
    """
    spacing = profiles.spacing
    last = points - 1
    first_m = load(profiles.ground_m, 0)
    last_m = load(profiles.ground_m, last)
    v1 = first_m * spacing[0, AREA] + last_m * spacing[last, AREA]
    v2 = first_m * spacing[0, MOMENT] + last_m * spacing[last, MOMENT]
    from_tx = _no_peaks()
    from_rx = _no_peaks()
    hobs_m = spread(0.0)
    for i in range(1, last):
        heights_m = _heights_m(profiles, i, ray)
        ground_m = load(profiles.ground_m, i)
        to_tx = spacing[i, T], spacing[i, FROM_TX], spacing[i, REST]
        from_tx = _updated_peaks(
            from_tx, heights_m, to_tx, bulges, (cluttered, below_50_pct, False)
        )
        v1 = v1 + ground_m * spacing[i, AREA]
        v2 = v2 + ground_m * spacing[i, MOMENT]
    for i in range(1, last):
        heights_m = _heights_m(profiles, i, ray)
        to_rx = spacing[i, T], spacing[i, FROM_RX], spacing[i, T]
        hobs_m = maximum(heights_m[0], hobs_m)
        from_rx = _updated_peaks(from_rx, heights_m, to_rx, bulges, (cluttered, below_50_pct, True))
    return _Walk(
        from_tx=from_tx, from_rx=from_rx, hobs_m=hobs_m, hst_m=2.0 * v1 - v2, hsr_m=v2 - v1
    )


@formula
def first_walk(
    profiles: Profiles,
    points: int,
    ray: Line,
    bulges: Bulges,
    cluttered: bool,
    below_50_pct: bool,
) -> _Walk:
    """Call ``_walk`` with constant options, so that each case gets a loop without needless work."""
    if cluttered:
        return _walk(profiles, points, ray, bulges, True, True)
    if below_50_pct:
        return _walk(profiles, points, ray, bulges, False, True)
    return _walk(profiles, points, ray, bulges, False, False)


@formula
def clearances(profiles: Profiles, points: int, ray: Line, bulges: Bulges) -> _Peaks:
    """Find the peaks of nu, which matter only where a ray is clear."""
    spacing = profiles.spacing
    peaks = _no_peaks()
    for i in range(1, points - 1):
        point = spacing[i, T], spacing[i, FRESNEL], spacing[i, HUMP]
        peaks = _updated_peaks(
            peaks, _heights_m(profiles, i, ray), point, bulges, (True, True, True)
        )
    return peaks
