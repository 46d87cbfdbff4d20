"""P.1812 section 4.5: ducting and layer reflection."""

from emcdesk.propagation.p1812.climate import Climate, Zones
from emcdesk.propagation.p1812.geometry import Geometry
from emcdesk.propagation.p1812.signal import Signal
from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import LN_10, exp, exp10, lg, power, square, tanh
from emcdesk.simd.lanes import Lanes, any_of, maximum, minimum, spread, sqrt, where


@formula
def _shielding_db(theta_mrad: Lanes, horizon_km: Lanes, signal: Signal) -> Lanes:
    """Return the site-shielding loss of one terminal, (48)."""
    q = maximum(theta_mrad - 0.1 * horizon_km, 0.0)
    return 20.0 * lg(1.0 + 0.361 * q * sqrt(signal.f_ghz * horizon_km)) + 0.264 * q * signal.cbrt_f


@formula
def _sea_coupling_db(omega: Lanes, coast_km: Lanes, horizon_km: Lanes, height_m: Lanes) -> Lanes:
    """Return the correction for one terminal's coupling into a duct over the sea, (49)."""
    couples = (omega >= 0.75) & (coast_km <= horizon_km) & (coast_km <= 5.0)
    if not any_of(couples):
        return spread(0.0)
    gain_db = 3.0 * exp(-0.25 * square(coast_km)) * (1.0 + tanh(0.07 * (50.0 - height_m)))
    return where(couples, -gain_db, 0.0)


@formula
def _fixed_coupling_db(path: Geometry, zones: Zones, signal: Signal) -> Lanes:
    """Return Af of (47), the fixed coupling loss between the antennas and the duct."""
    f = signal.f_ghz
    alf_db = 45.375 - 137.0 * f + 92.5 * f * f if f < 0.5 else 0.0  # (47a)
    return (
        (102.45 + 20.0 * signal.lg_f + alf_db)
        + 20.0 * lg(path.dlt_km + path.dlr_km)
        + _shielding_db(path.theta_t_mrad, path.dlt_km, signal)
        + _shielding_db(path.theta_r_mrad, path.dlr_km, signal)
        + _sea_coupling_db(zones.omega, zones.dct_km, path.dlt_km, path.hts_m)
        + _sea_coupling_db(zones.omega, zones.dcr_km, path.dlr_km, path.hrs_m)
    )


@formula
def _time_variability_db(path: Geometry, climate: Climate, signal: Signal) -> Lanes:
    """Return A(p) of (53)-(56), the part of the loss that depends on the percentage of time."""
    d = path.d_km
    lg_d = lg(d)
    alpha = maximum(-0.6 - 3.5e-9 * exp10(3.1 * lg_d) * climate.tau, -3.4)  # (55a)
    mu2_base = 500.0 * d * d / (climate.ae_km * square(sqrt(path.hte_m) + sqrt(path.hre_m)))
    lg_mu2 = minimum(alpha * lg(mu2_base), 0.0)  # (55)
    di_km = minimum(d - path.dlt_km - path.dlr_km, 40.0)  # (56a)
    lg_mu3 = -4.6e-5 / LN_10 * maximum(path.hm_m - 10.0, 0.0) * (43.0 + 6.0 * di_km)  # (56)
    lg_beta = lg(climate.beta0_pct) + lg_mu2 + lg_mu3  # (54)
    decay = (9.51 - 4.8 * lg_beta + 0.198 * square(lg_beta)) * 1e-6 * exp10(1.13 * lg_d)
    gamma = 1.076 * power(2.0058 - lg_beta, -1.012) * exp(-decay)  # (53a)
    lg_ratio = signal.lg_time - lg_beta
    return -12.0 + (1.2 + 0.0037 * d) * lg_ratio + 12.0 * exp10(gamma * lg_ratio)


@formula
def ducting_loss_db(path: Geometry, zones: Zones, climate: Climate, signal: Signal) -> Lanes:
    """Return Lba of (46) and (50), the loss during ducting and layer reflection."""
    db_per_mrad = 5e-5 * signal.cbrt_f * climate.ae_km  # (51)
    angle_mrad = (
        1000.0 * path.d_km / climate.ae_km
        + minimum(path.theta_t_mrad, 0.1 * path.dlt_km)
        + minimum(path.theta_r_mrad, 0.1 * path.dlr_km)
    )  # (52)
    return (
        _fixed_coupling_db(path, zones, signal)
        + db_per_mrad * angle_mrad
        + _time_variability_db(path, climate, signal)
    )
