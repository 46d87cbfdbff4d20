"""P.1812 sections 4.2, 4.4 and 4.6 to 4.10: the mechanisms blended into one loss."""

from typing import NamedTuple

from emcdesk.propagation.p1812.climate import DUCTING_RADIUS_KM, Climate, Zones
from emcdesk.propagation.p1812.diffraction import Diffraction, delta_bullington
from emcdesk.propagation.p1812.ducting import ducting_loss_db
from emcdesk.propagation.p1812.geometry import Geometry
from emcdesk.propagation.p1812.signal import Signal, quantile
from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import LN_10, clamp, exp, lg, ln, square, tanh
from emcdesk.simd.lanes import Lanes, any_of, maximum, spread, sqrt, where

LG_50 = 1.6989700043360187


class Losses(NamedTuple):
    lbfs_db: Lanes
    lb0p_db: Lanes
    lb0b_db: Lanes
    ld50_db: Lanes
    fi: Lanes
    ldp_db: Lanes
    lbd50_db: Lanes
    lbd_db: Lanes
    lbs_db: Lanes
    lba_db: Lanes
    fj: Lanes
    fk: Lanes
    lminb0p_db: Lanes
    lminbap_db: Lanes
    lbda_db: Lanes
    lbam_db: Lanes
    lbc_db: Lanes
    sigma_loc_db: Lanes
    loss_db: Lanes
    field_1kw_dbuvm: Lanes


@formula
def median_diffraction(path: Geometry, zones: Zones, ae_km: Lanes, signal: Signal) -> Diffraction:
    edges = (path.edge_actual_50, path.edge_smooth_50)
    return delta_bullington(path, zones.omega, ae_km, edges, signal)


@formula
def ducting_diffraction(path: Geometry, zones: Zones, signal: Signal) -> Diffraction:
    edges = (path.edge_actual_beta, path.edge_smooth_beta)
    return delta_bullington(path, zones.omega, spread(DUCTING_RADIUS_KM), edges, signal)


@formula
def _soft_maximum(a_db: Lanes, b_db: Lanes, softness_db: float) -> Lanes:
    """s ln(exp(a/s) + exp(b/s)), in a form that cannot overflow."""
    return maximum(a_db, b_db) + softness_db * ln(1.0 + exp(abs(a_db - b_db) / -softness_db))


@formula
def _location_sigma_db(signal: Signal, above_clutter_m: Lanes) -> Lanes:
    """(65), (66) and (68)."""
    if signal.entry_loss_db > 0.0:
        return sqrt(signal.sigma_l_db**2 + signal.entry_sigma_db**2)
    return clamp(1.0 - 0.1 * above_clutter_m, 0.0, 1.0) * signal.sigma_l_db


@formula
def basic_loss(
    path: Geometry, zones: Zones, climate: Climate, signal: Signal, above_clutter_m: Lanes
) -> Losses:
    """Lb of (69) and its parts. ``above_clutter_m`` is the receiver's height over its clutter."""
    d = path.d_km
    rare = signal.time_pct < climate.beta0_pct

    slant_km2 = d * d + square(0.001 * (path.hts_m - path.hrs_m))  # (8a)
    lbfs = 92.4 + 20.0 * signal.lg_f + 10.0 * lg(slant_km2)  # (8)
    focusing = 2.6 * (1.0 - exp(-0.1 * (path.dlt_km + path.dlr_km)))  # (9)
    lb0p = lbfs + focusing * (signal.lg_time - LG_50)  # (10)
    lb0b = lbfs + focusing * (lg(climate.beta0_pct) - LG_50)  # (11)

    fi = spread(1.0)
    if any_of(~rare):
        fi = where(rare, 1.0, signal.time_quantile / quantile(0.01 * climate.beta0_pct))  # (40)
    ldp = ld50 = median_diffraction(path, zones, climate.ae_km, signal).ld_db
    if signal.time_pct < 50.0:
        ldp = ld50 + (ducting_diffraction(path, zones, signal).ld_db - ld50) * fi  # (41)
    lbd50 = lbfs + ld50  # (42)
    lbd = lb0p + ldp  # (43)

    lbs = signal.scatter_db + 20.0 * lg(d) + 0.573 * path.theta_mrad - 0.15 * climate.n0  # (44)
    lba = ducting_loss_db(path, zones, climate, signal)

    fj = 0.5 - 0.5 * tanh(3.0 * 0.8 / 0.3 * (path.theta_mrad - 0.3))  # (57)
    fk = 0.5 - 0.5 * tanh(3.0 * 0.5 / 20.0 * (d - 20.0))  # (58)
    over_land = (1.0 - zones.omega) * ldp
    lminb0p = where(rare, lb0p + over_land, lbd50 + (lb0b + over_land - lbd50) * fi)  # (59)
    lminbap = _soft_maximum(lba, lb0p, 2.5)  # (60)
    lbda = where(lminbap > lbd, lbd, lminbap + (lbd - lminbap) * fk)  # (61)
    lbam = lbda + (lminb0p - lbda) * fj  # (62)
    lbc = -_soft_maximum(-lbs, -lbam, 5.0 / LN_10)  # (63)

    sigma_loc = _location_sigma_db(signal, above_clutter_m)
    lb = maximum(lb0p, lbc + signal.entry_loss_db - signal.location_quantile * sigma_loc)  # (69)
    return Losses(
        lbfs_db=lbfs,
        lb0p_db=lb0p,
        lb0b_db=lb0b,
        ld50_db=ld50,
        fi=fi,
        ldp_db=ldp,
        lbd50_db=lbd50,
        lbd_db=lbd,
        lbs_db=lbs,
        lba_db=lba,
        fj=fj,
        fk=fk,
        lminb0p_db=lminb0p,
        lminbap_db=lminbap,
        lbda_db=lbda,
        lbam_db=lbam,
        lbc_db=lbc,
        sigma_loc_db=sigma_loc,
        loss_db=lb,
        field_1kw_dbuvm=199.36 + 20.0 * signal.lg_f - lb,  # (70)
    )
