"""The field-strength curves: ITU's tables, or the closed form that stands in for those of land."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.model.resources import row_where
from emcdesk.simd.compiler import formula, inlined
from emcdesk.simd.lanes import Lanes, gather, minimum, spread, where

FREQUENCIES_MHZ = (100.0, 600.0, 2000.0)
TIMES_PCT = (1.0, 10.0, 50.0)
HEIGHTS_M = (10.0, 20.0, 37.5, 75.0, 150.0, 300.0, 600.0, 1200.0)
LAND, COLD_SEA, WARM_SEA = range(3)

_CLOSED_FORM_NODES = 1024  # so close that interpolation errs by less than 0.001 dB


class Curves(NamedTuple):
    """The field-strength curves for an e.r.p. of 1 kW.

    The closed form has only the first kind of surface, land.
    """

    field_dbuvm: Floats  # by surface, frequency and time; then flat, by height and distance
    lg_km: Floats
    lg_heights_m: Floats


def make_curves(field_dbuvm: Floats, distances_km: Floats) -> Curves:
    """Build curves from an array indexed by surface, frequency, time, height and distance."""
    flat = np.ascontiguousarray(field_dbuvm).reshape(*field_dbuvm.shape[:3], -1)
    return Curves(flat, np.log10(distances_km), np.log10(HEIGHTS_M))


def closed_form_dbuvm(f_mhz: float, time_pct: float, h1_m: Floats, d_km: Floats) -> Floats:
    """Return the field over land by the closed form of P.1546-1 Annex 8.

    The frequency and the time must be nominal ones. The form holds from 10 m and from 1 km.
    """
    row = row_where("p1546-closed-form", f_mhz=f"{f_mhz:g}", time_pct=f"{time_pct:g}")
    a, b, c, d = ([float(row[name]) for name in row if name[0] == letter] for letter in "abcd")
    k = np.log2(h1_m / 9.375)
    lg_d = np.log10(d_km)
    e1 = (a[0] * k**2 + a[1] * k + a[2]) * lg_d + 0.1995 * k**2 + 1.8671 * k + a[3]
    reference = (
        b[0] * np.expm1(-b[4] * 10.0 ** (lg_d ** b[5]))
        + b[1] * np.exp(-(((lg_d - b[2]) / b[3]) ** 2))
        - b[6] * lg_d
        + b[7]
    )
    offset = c[0] / 2.0 * k * (1.0 - np.tanh(c[1] * (lg_d - c[2] - c[3] ** k / c[4])))
    unlimited = _soft_minimum(e1, reference + offset + c[5] * k ** c[6], d[0] + d[1] * np.sqrt(k))
    return _soft_minimum(unlimited, free_space_dbuvm(lg_d), 8.0)


def _soft_minimum(a_db: Floats, b_db: Floats, softness_db: Floats | float) -> Floats:
    """Return the lesser of two levels, with the corner between them rounded off."""
    scale = -softness_db / math.log(10.0)
    return np.asarray(scale * np.logaddexp(a_db / scale, b_db / scale))


@cache
def closed_form_curves() -> Curves:
    """Return the land curves of the closed form. Every caller gets the same arrays."""
    d_km = np.geomspace(1.0, 1000.0, _CLOSED_FORM_NODES)
    h1_m = np.array(HEIGHTS_M)[:, np.newaxis]
    land = [[closed_form_dbuvm(f, t, h1_m, d_km) for t in TIMES_PCT] for f in FREQUENCIES_MHZ]
    return make_curves(np.array([land]), d_km)


@inlined
def free_space_dbuvm(lg_km: Lanes) -> Lanes:
    """Return the free-space field of 1 kW, (2), from the logarithm of the distance."""
    return 106.9 - 20.0 * lg_km


class Bracket(NamedTuple):
    """The place of a value between two nodes. Beyond the ends, the nearest pair is extended."""

    below: Lanes  # the index of the lower node
    share: Lanes  # 0 at the lower node, 1 at the upper one


@formula
def bracket(nodes: Floats, x: Lanes) -> Bracket:
    """Find by binary search where x lies among rising nodes."""
    below = spread(0.0)
    last = len(nodes) - 2
    stride = 1
    while 2 * stride <= last:
        stride *= 2
    while stride:
        ahead = minimum(below + stride, last)
        below = where(gather(nodes, ahead) <= x, ahead, below)
        stride //= 2
    low = gather(nodes, below)
    return Bracket(below, (x - low) / (gather(nodes, below + 1.0) - low))


@formula
def between_curves(figure: Floats, height: Bracket, distance: Bracket) -> Lanes:
    """Interpolate a figure: in distance on two curves by (13), then between them by (8)."""
    count = len(figure) // len(HEIGHTS_M)
    index = height.below * count + distance.below
    lower = _along_curve(figure, index, distance)
    upper = _along_curve(figure, index + count, distance)
    return lower + height.share * (upper - lower)


@inlined
def _along_curve(figure: Floats, index: Lanes, distance: Bracket) -> Lanes:
    near = gather(figure, index)
    return near + distance.share * (gather(figure, index + 1.0) - near)
