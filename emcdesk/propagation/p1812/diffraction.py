"""P.1812 section 4.3: diffraction by the delta-Bullington method."""

from typing import NamedTuple

from emcdesk.propagation.knife_edge import knife_edge_loss_db
from emcdesk.propagation.p1812.geometry import Geometry
from emcdesk.propagation.p1812.signal import Signal
from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import asin, exp, exp10, lg, power, small_sin, square
from emcdesk.simd.lanes import Lanes, any_of, maximum, spread, sqrt, where

WAVELENGTH_M_GHZ = 0.2998


class Diffraction(NamedTuple):
    """The diffraction loss at one effective Earth radius, and its parts."""

    lbulla_db: Lanes  # Bullington's loss over the actual profile
    lbulls_db: Lanes  # Bullington's loss over the smooth profile
    ldsph_db: Lanes  # the loss over a spherical Earth
    ld_db: Lanes  # the delta-Bullington loss, (39)


class _SmoothPath(NamedTuple):
    """A path over a smooth Earth, with the antennas' heights above its surface."""

    d_km: Lanes
    h1_m: Lanes
    h2_m: Lanes
    omega: Lanes


@formula
def _bullington_db(edge: Lanes, d_km: Lanes, f_ghz: float) -> Lanes:
    """Return Bullington's loss by (16), (20) and (21), from an edge of ``Geometry``."""
    luc_db = knife_edge_loss_db(edge * sqrt(0.002 * f_ghz / WAVELENGTH_M_GHZ * d_km), -0.78)
    return luc_db + (1.0 - exp(luc_db * (-1.0 / 6.0))) * (10.0 + 0.02 * d_km)


@formula
def _height_gain_db(b: Lanes, least_db: Lanes) -> Lanes:
    """Return the height gain G(Y) of (34), from B of (35)."""
    high = b > 2.0
    logarithm = lg(where(high, b - 1.1, b + 0.1 * b * b * b))
    root = sqrt(maximum(b - 1.1, 0.0))
    return maximum(where(high, 17.6 * root - 5.0 * logarithm - 8.0, 20.0 * logarithm), least_db)


@formula
def _first_term_over_db(
    permittivity: float, conductivity_sm: float, path: _SmoothPath, cbrt_a: Lanes, signal: Signal
) -> Lanes:
    """Return the first-term loss of (29)-(36) over one kind of ground.

    ``cbrt_a`` is the cube root of the effective Earth radius in km.
    """
    conduction = (18.0 * conductivity_sm / signal.f_ghz) ** 2
    k = 0.036 / (cbrt_a * signal.cbrt_f * sqrt(sqrt((permittivity - 1.0) ** 2 + conduction)))
    if signal.vertical:
        k = k * sqrt(permittivity**2 + conduction)  # (29b)
    k2 = k * k
    beta = (1.0 + 1.6 * k2 + 0.67 * k2 * k2) / (1.0 + 4.5 * k2 + 1.53 * k2 * k2)  # (30)
    x = 21.88 * beta * signal.cbrt_f / square(cbrt_a) * path.d_km  # (31)
    b_per_m = 0.9575 * beta * beta * signal.cbrt_f**2 / cbrt_a  # (32), (35)
    lg_x = lg(x)
    distance_db = where(
        x >= 1.6, 11.0 + 10.0 * lg_x - 17.6 * x, -20.0 * lg_x - 5.6488 * exp10(1.425 * lg_x)
    )  # (33)
    least_db = 2.0 + 20.0 * lg(k)
    tx_gain_db = _height_gain_db(b_per_m * path.h1_m, least_db)
    return -distance_db - tx_gain_db - _height_gain_db(b_per_m * path.h2_m, least_db)  # (36)


@formula
def _first_term_db(path: _SmoothPath, a_km: Lanes, signal: Signal) -> Lanes:
    """Return the first-term loss Ldft of (28), weighted between land and sea."""
    cbrt_a = power(a_km, 1.0 / 3.0)
    land_db = _first_term_over_db(22.0, 0.003, path, cbrt_a, signal)
    if not any_of(path.omega > 0.0):
        return land_db
    return land_db + path.omega * (_first_term_over_db(80.0, 5.0, path, cbrt_a, signal) - land_db)


@formula
def _spherical_earth_db(path: _SmoothPath, a_km: Lanes, signal: Signal) -> Lanes:
    """Return the spherical-Earth diffraction loss Ldsph of section 4.3.2."""
    d = path.d_km
    h1 = path.h1_m
    h2 = path.h2_m
    roots = sqrt(h1) + sqrt(h2)
    beyond_horizon = d >= sqrt(0.002 * a_km) * roots  # (22)
    c = (h1 - h2) / (h1 + h2)  # (24d)
    mc = 250.0 * d * d / (a_km * (h1 + h2))  # (24e)
    scale = sqrt((mc + 1.0) / (3.0 * mc))
    # (24c), with cos(pi/3 + acos(q)/3) written as sin(asin(q)/3)
    b = 2.0 * scale * small_sin(asin(1.5 * c / (scale * (mc + 1.0))) * (1.0 / 3.0))
    dse1 = 0.5 * d * (1.0 + b)  # (24a)
    dse2 = d - dse1  # (24b)
    bulge = 500.0 / a_km
    hse_m = ((h1 - bulge * dse1 * dse1) * dse2 + (h2 - bulge * dse2 * dse2) * dse1) / d  # (23)
    hreq_m = 17.456 * sqrt(dse1 * dse2 * (WAVELENGTH_M_GHZ / signal.f_ghz) / d)  # (25)
    shadowed = hse_m <= hreq_m
    if not any_of(beyond_horizon | shadowed):
        return spread(0.0)
    aem_km = 500.0 * square(d / roots)  # (26)
    ldft_db = _first_term_db(path, where(beyond_horizon, a_km, aem_km), signal)
    within_db = where(shadowed, (1.0 - hse_m / hreq_m) * maximum(ldft_db, 0.0), 0.0)  # (27)
    return where(beyond_horizon, ldft_db, within_db)


@formula
def delta_bullington(
    path: Geometry, omega: Lanes, a_km: Lanes, edges: tuple[Lanes, Lanes], signal: Signal
) -> Diffraction:
    """Compute the diffraction loss of (37)-(39) at the effective Earth radius ``a_km``.

    ``edges`` are those of the actual and of the smooth profile at that radius.
    """
    smooth = _SmoothPath(
        d_km=path.d_km, h1_m=path.hts_m - path.hstd_m, h2_m=path.hrs_m - path.hsrd_m, omega=omega
    )
    lbulla_db = _bullington_db(edges[0], path.d_km, signal.f_ghz)
    lbulls_db = _bullington_db(edges[1], path.d_km, signal.f_ghz)
    ldsph_db = _spherical_earth_db(smooth, a_km, signal)
    ld_db = lbulla_db + maximum(ldsph_db - lbulls_db, 0.0)
    return Diffraction(lbulla_db=lbulla_db, lbulls_db=lbulls_db, ldsph_db=ldsph_db, ld_db=ld_db)
