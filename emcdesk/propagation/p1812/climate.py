"""P.1812 sections 3.3 to 3.7: the zones along a path, and how often ducts form on it."""

from typing import NamedTuple

from emcdesk.propagation.bundle import INLAND, SEA, Profiles, distance_km
from emcdesk.simd.compiler import formula
from emcdesk.simd.elementary import exp, exp10, lg, power
from emcdesk.simd.lanes import Lanes, load, maximum, minimum, spread, where

EARTH_RADIUS_KM = 6371.0
DUCTING_RADIUS_KM = 3.0 * EARTH_RADIUS_KM  # (7b)
FAR_FROM_COAST_KM = 500.0


class Zones(NamedTuple):
    omega: Lanes  # share of the path over sea
    dtm_km: Lanes  # longest stretch of land
    dlm_km: Lanes  # longest stretch of inland
    dct_km: Lanes  # from the transmitter to the coast
    dcr_km: Lanes  # from the receiver to the coast


class Climate(NamedTuple):
    tau: Lanes
    beta0_pct: Lanes
    ae_km: Lanes
    n0: Lanes


@formula
def inland_zones(d_km: Lanes) -> Zones:
    return Zones(spread(0.0), d_km, d_km, spread(FAR_FROM_COAST_KM), spread(FAR_FROM_COAST_KM))


@formula
def measure_zones(profiles: Profiles, points: int) -> Zones:
    """Sections 3.3 and 3.4. The zone changes half-way between two points."""
    sea_km = land_km = inland_km = dtm_km = dlm_km = spread(0.0)
    dct_km = spread(FAR_FROM_COAST_KM)
    last_sea_km = spread(-1.0)
    start_km = spread(0.0)
    for i in range(points):
        end_km = 0.5 * (distance_km(profiles, i) + distance_km(profiles, min(i + 1, points - 1)))
        zone = load(profiles.zone, i)
        at_sea = zone == SEA
        sea_km = sea_km + where(at_sea, end_km - start_km, 0.0)
        land_km = where(at_sea, 0.0, land_km + (end_km - start_km))
        inland_km = where(zone == INLAND, inland_km + (end_km - start_km), 0.0)
        dtm_km, dlm_km = maximum(dtm_km, land_km), maximum(dlm_km, inland_km)
        dct_km = where(at_sea, minimum(dct_km, start_km), dct_km)
        last_sea_km = where(at_sea, end_km, last_sea_km)
        start_km = end_km
    d_km = start_km
    dcr_km = where(last_sea_km < 0.0, FAR_FROM_COAST_KM, d_km - last_sea_km)
    return Zones(minimum(sea_km / d_km, 1.0), dtm_km, dlm_km, dct_km, dcr_km)


@formula
def median_radius_km(delta_n: Lanes) -> Lanes:
    """(6) and (7a)."""
    return EARTH_RADIUS_KM * 157.0 / (157.0 - delta_n)


@formula
def path_climate(zones: Zones, latitude_deg: Lanes, delta_n: Lanes, n0: Lanes) -> Climate:
    """(2)-(7a), from the latitude and refractivity at the centre of the path."""
    tau = 1.0 - exp(-0.000412 * power(zones.dlm_km, 2.41))  # (3)
    land_term = exp10(-zones.dtm_km / (16.0 - 6.6 * tau)) + exp10(-5.0 * (0.496 + 0.354 * tau))
    lg_mu1 = minimum(0.2 * lg(land_term), 0.0)  # (2)
    phi = abs(latitude_deg)
    polar = phi > 70.0
    lg_mu4 = where(polar, 0.3, -0.935 + 0.0176 * phi) * lg_mu1  # (4)
    beta0_pct = where(polar, 4.17, exp10(1.67 - 0.015 * phi)) * exp10(lg_mu1 + lg_mu4)  # (5)
    return Climate(tau, beta0_pct, median_radius_km(delta_n), n0)
