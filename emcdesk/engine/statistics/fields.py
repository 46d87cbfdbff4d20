"""The medians of the expertise as the statistical methods take them.

Its allowances for chance are left out, since chance is now simulated: the location correction,
the 7.8 dB for six terminals, the 4.8 dB for other services, and the margin for 95 % of locations.
"""

from collections.abc import Callable

import numpy as np

from emcdesk.gkrch.antennas import terminal_erp_dbkw
from emcdesk.gkrch.coverage import MU_95
from emcdesk.gkrch.expertise import Expertise, TvBudget
from emcdesk.gkrch.into_tv import SIGMA_CLOSED_DB, SIGMA_OPEN_DB
from emcdesk.gkrch.sources import by_mast, terminal_field_over, terminal_paths
from emcdesk.gkrch.wanted import Service
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.model.stations import Sector
from emcdesk.radio.decibels import ratio
from emcdesk.statistical.geometry import Vector
from emcdesk.statistical.pixel import Crowd, Pixels, Sources
from emcdesk.terrain.geometry.geodesy import Places, bearings, displaced

_SPOTS = 2048
_NEAR_M = 3000.0
_GOLDEN = (5.0**0.5 - 1.0) / 2.0


def least_usable_dbuvm(service: Service) -> float:
    """The field that gives the required C/N. Analogue TV is planned for the median."""
    is_digital = service.station.system == "dvb-t2"
    return service.minimum_dbuvm - MU_95 * service.receiver.sigma_db * is_digital


def _sources(
    expertise: Expertise, service: int, which: tuple[slice | int, int], field_dbuvm: Floats
) -> tuple[Floats, Floats]:
    check, usable_dbuvm = (
        expertise.tv_checks[service],
        least_usable_dbuvm(expertise.services[service]),
    )
    overload_db = field_dbuvm - check.filter_db[which] - check.threshold_dbuvm[which]
    return ratio(field_dbuvm + check.ratio_db[which] - usable_dbuvm), ratio(overload_db)


def _sigma_db(open_path: Flags) -> Floats:
    return np.where(open_path, SIGMA_OPEN_DB, SIGMA_CLOSED_DB)


def pixels_of(
    expertise: Expertise, budget: TvBudget, counts: Callable[[Sector], bool] = lambda _: True
) -> Pixels:
    """With the base stations that count. Sectors of one mast share a path, and so fade together."""
    service, sectors, terms = expertise.services[budget.service], expertise.sectors, budget.terms
    taken = terms.selected[:, BS] & np.array([[counts(sector)] for sector in sectors])
    field_dbuvm = np.where(taken, terms.field_dbuvm[:, BS], -np.inf)
    masts = by_mast(sectors)
    nuisance, overload = (
        np.array([each[mast].sum(axis=0) for mast in masts])
        for each in _sources(expertise, budget.service, (slice(None), BS), field_dbuvm)
    )
    sigma_db = _sigma_db(budget.arrivals.paths.open_path[[mast[0] for mast in masts], BS])
    wanted_db = budget.margins.wanted_dbuvm - least_usable_dbuvm(service)
    return Pixels(wanted_db, service.receiver.sigma_db, Sources(nuisance, overload, sigma_db))


def crowd_of(expertise: Expertise, service: int, sector: int, place: Places, active: int) -> Crowd:
    """Terminals at full power, equally likely anywhere in the sector's zone."""
    receiver, station = expertise.services[service].receiver, expertise.sectors[sector]
    spots, shares = spots_in(expertise.zones[sector], place, receiver.terminal_distance_m)
    paths = terminal_paths(expertise.tracer, station, spots, place, receiver)
    field_dbuvm, open_path = terminal_field_over(paths, paths.distance_m, receiver)
    levels = _sources(expertise, service, (sector, UE), field_dbuvm + terminal_erp_dbkw(station))
    return Crowd(active, Sources(*levels, _sigma_db(open_path)), shares)


def spots_in(zone: Zone, place: Places, nearest_m: float) -> tuple[Places, Floats]:
    """Places in a zone, and the share of its area that each stands for.

    One spiral covers the zone evenly. Another, evenly in the logarithm of the distance, covers
    the surroundings of the receiver: there a terminal is rarely found, and does most harm.
    """
    outward, around = (np.arange(_SPOTS) + 0.5) / _SPOTS, np.arange(_SPOTS) * _GOLDEN % 1.0
    radii_m = np.append(zone.radii_m, zone.radii_m[0])
    wedges_m2 = np.append(0.0, np.cumsum(radii_m[:-1] * radii_m[1:])) * np.sin(np.radians(1.0)) / 2
    azimuth_deg = np.interp(around, wedges_m2 / wedges_m2[-1], np.arange(361.0))
    edge_m = np.interp(azimuth_deg, np.arange(361.0), radii_m)
    even = _spots(zone.centre, edge_m * np.sqrt(outward), azimuth_deg)
    inner_m = nearest_m / 10.0
    near = _spots(place, inner_m * (_NEAR_M / inner_m) ** outward, 360.0 * around)
    spots = np.hstack([even, near[:, zone.holds(*bearings(zone.centre, near))]])
    away_m = np.maximum(bearings(place, spots)[0], 1e-3)
    per_m2 = ((away_m >= inner_m) & (away_m <= _NEAR_M)) / (2.0 * np.pi * away_m**2)
    shares = 1.0 / (1.0 + wedges_m2[-1] * per_m2 / np.log(_NEAR_M / inner_m))
    return spots, shares / shares.sum()


def _spots(centre: Places, distance_m: Floats, azimuth_deg: Floats) -> Places:
    points = Vector((distance_m, azimuth_deg)).points
    return displaced(centre, points.imag, points.real)
