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
    """The basic transmission loss and its parts, under the Recommendation's symbols."""

    lbfs_db: Lanes  # free space, (8)
    lb0p_db: Lanes  # line of sight for p % of time, (10)
    lb0b_db: Lanes  # line of sight for beta0 % of time, (11)
    ld50_db: Lanes  # the median diffraction loss
    fi: Lanes  # the interpolation factor in time, (40)
    ldp_db: Lanes  # the diffraction loss for p % of time, (41)
    lbd50_db: Lanes  # the median basic loss with diffraction, (42)
    lbd_db: Lanes  # the basic loss with diffraction for p % of time, (43)
    lbs_db: Lanes  # troposcatter, (44)
    lba_db: Lanes  # ducting and layer reflection, (46)
    fj: Lanes  # the blending factor for the angular distance, (57)
    fk: Lanes  # the blending factor for the length, (58)
    lminb0p_db: Lanes  # the notional minimum with line of sight and diffraction over land, (59)
    lminbap_db: Lanes  # the notional minimum with line of sight and ducting, (60)
    lbda_db: Lanes  # diffraction blended with that minimum, (61)
    lbam_db: Lanes  # all mechanisms but troposcatter, (62)
    lbc_db: Lanes  # all mechanisms, at 50 % of locations, (63)
    sigma_loc_db: Lanes  # the location variability, (68)
    loss_db: Lanes  # Lb of (69)
    field_1kw_dbuvm: Lanes  # Ep of (70)


@formula
def median_diffraction(path: Geometry, zones: Zones, ae_km: Lanes, signal: Signal) -> Diffraction:
    """Compute the diffraction loss at the median effective Earth radius."""
    edges = (path.edge_actual_50, path.edge_smooth_50)
    return delta_bullington(path, zones.omega, ae_km, edges, signal)


@formula
def ducting_diffraction(path: Geometry, zones: Zones, signal: Signal) -> Diffraction:
    """Compute the diffraction loss at the Earth radius that is exceeded for beta0 % of time."""
    edges = (path.edge_actual_beta, path.edge_smooth_beta)
    return delta_bullington(path, zones.omega, spread(DUCTING_RADIUS_KM), edges, signal)


@formula
def _soft_maximum(a_db: Lanes, b_db: Lanes, softness_db: float) -> Lanes:
    """Return s ln(exp(a/s) + exp(b/s)) for the softness s, in a form that cannot overflow."""
    return maximum(a_db, b_db) + softness_db * ln(1.0 + exp(abs(a_db - b_db) / -softness_db))


@formula
def _location_sigma_db(signal: Signal, above_clutter_m: Lanes) -> Lanes:
    """Return the standard deviation over locations, indoors or outdoors: (65), (66), (68)."""
    if signal.entry_loss_db > 0.0:
        return sqrt(signal.sigma_l_db**2 + signal.entry_sigma_db**2)
    return clamp(1.0 - 0.1 * above_clutter_m, 0.0, 1.0) * signal.sigma_l_db


@formula
def basic_loss(
    path: Geometry, zones: Zones, climate: Climate, signal: Signal, above_clutter_m: Lanes
) -> Losses:
    """Compute the basic transmission loss Lb of (69) and its parts.

    ``above_clutter_m`` is the height of the receiving antenna above its clutter.
    """
    d = path.d_km
    below_beta0 = signal.time_pct < climate.beta0_pct

    slant_km2 = d * d + square(0.001 * (path.hts_m - path.hrs_m))  # (8a)
    lbfs = 92.4 + 20.0 * signal.lg_f + 10.0 * lg(slant_km2)  # (8)
    focusing = 2.6 * (1.0 - exp(-0.1 * (path.dlt_km + path.dlr_km)))  # (9)
    lb0p = lbfs + focusing * (signal.lg_time - LG_50)  # (10)
    lb0b = lbfs + focusing * (lg(climate.beta0_pct) - LG_50)  # (11)

    fi = spread(1.0)
    if any_of(~below_beta0):
        fi = where(
            below_beta0, 1.0, signal.time_quantile / quantile(0.01 * climate.beta0_pct)
        )  # (40)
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
    lminb0p = where(below_beta0, lb0p + over_land, lbd50 + (lb0b + over_land - lbd50) * fi)  # (59)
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
