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
    """How a path is divided among the sea, coastal land and inland."""

    omega: Lanes  # share of the path over sea
    dtm_km: Lanes  # longest stretch of land
    dlm_km: Lanes  # longest stretch of inland
    dct_km: Lanes  # from the transmitter to the coast
    dcr_km: Lanes  # from the receiver to the coast


class Climate(NamedTuple):
    """The radio-meteorological parameters of a path."""

    tau: Lanes  # grows from 0 to 1 with the longest stretch of inland, (3)
    beta0_pct: Lanes  # the share of time with anomalous propagation, (5)
    ae_km: Lanes  # the median effective Earth radius, (7a)
    n0: Lanes  # the surface refractivity at sea level


@formula
def inland_zones(d_km: Lanes) -> Zones:
    """Return the zones of a path that lies wholly inland, far from any coast."""
    return Zones(
        omega=spread(0.0),
        dtm_km=d_km,
        dlm_km=d_km,
        dct_km=spread(FAR_FROM_COAST_KM),
        dcr_km=spread(FAR_FROM_COAST_KM),
    )


@formula
def measure_zones(profiles: Profiles, points: int) -> Zones:
    """Measure the zones along the profiles, by sections 3.3 and 3.4.

    The zone changes half-way between two points.
    """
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
        dtm_km = maximum(dtm_km, land_km)
        dlm_km = maximum(dlm_km, inland_km)
        dct_km = where(at_sea, minimum(dct_km, start_km), dct_km)
        last_sea_km = where(at_sea, end_km, last_sea_km)
        start_km = end_km
    d_km = start_km
    dcr_km = where(last_sea_km < 0.0, FAR_FROM_COAST_KM, d_km - last_sea_km)
    return Zones(
        omega=minimum(sea_km / d_km, 1.0),
        dtm_km=dtm_km,
        dlm_km=dlm_km,
        dct_km=dct_km,
        dcr_km=dcr_km,
    )


@formula
def median_radius_km(delta_n: Lanes) -> Lanes:
    """Return the median effective Earth radius of (6) and (7a)."""
    return EARTH_RADIUS_KM * 157.0 / (157.0 - delta_n)


@formula
def path_climate(zones: Zones, latitude_deg: Lanes, delta_n: Lanes, n0: Lanes) -> Climate:
    """Compute (2)-(7a) from the latitude and the refractivity at the centre of the path."""
    tau = 1.0 - exp(-0.000412 * power(zones.dlm_km, 2.41))  # (3)
    land_term = exp10(-zones.dtm_km / (16.0 - 6.6 * tau)) + exp10(-5.0 * (0.496 + 0.354 * tau))
    lg_mu1 = minimum(0.2 * lg(land_term), 0.0)  # (2)
    phi = abs(latitude_deg)
    polar = phi > 70.0
    lg_mu4 = where(polar, 0.3, -0.935 + 0.0176 * phi) * lg_mu1  # (4)
    beta0_pct = where(polar, 4.17, exp10(1.67 - 0.015 * phi)) * exp10(lg_mu1 + lg_mu4)  # (5)
    return Climate(tau=tau, beta0_pct=beta0_pct, ae_km=median_radius_km(delta_n), n0=n0)
