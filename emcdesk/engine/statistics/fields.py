"""Turns the median fields of an expertise into the inputs of the statistical methods.

Those methods model chance themselves, so the methodology's allowances for it are left out.
They are the location correction, IM for several terminals, the 4.8 dB for other services,
and the margin for a share of locations.
"""

from collections.abc import Callable

import numpy as np

from emcdesk.gkrch.antennas import terminal_erp_dbkw
from emcdesk.gkrch.expertise import Expertise, TvBudget
from emcdesk.gkrch.formulas.section_4 import overload_excess_db
from emcdesk.gkrch.into_tv import SIGMA_CLOSED_DB, SIGMA_OPEN_DB, TvCheck
from emcdesk.gkrch.sources import sectors_by_mast, terminal_field_over, terminal_paths
from emcdesk.gkrch.wanted import Service
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.model.stations import Sector
from emcdesk.radio.decibels import ratio
from emcdesk.statistical.geometry import PlaneVector
from emcdesk.statistical.pixel import Pixels, SectorTerminals, Sources
from emcdesk.terrain.geometry.geodesy import Places, bearings, displaced

_SPOTS_PER_SPIRAL = 2048
_NEAR_RECEIVER_M = 3000.0
_GOLDEN_TURN = (5.0**0.5 - 1.0) / 2.0  # the step between a spiral's spots, in whole turns


def least_usable_dbuvm(service: Service) -> float:
    """Return the field that just gives the required C/N: the minimum less its location margin.

    Analogue TV is planned for the median, so its minimum has no such margin.
    """
    if service.station.system == "analogue":
        return service.minimum_dbuvm
    return service.minimum_dbuvm - service.receiver.mu * service.receiver.sigma_db


def _nuisance_and_overload(
    check: TvCheck,
    sectors: slice | int,
    end: int,
    field_dbuvm: Floats,
    array_db: Floats | float = 0.0,
) -> tuple[Floats, Floats]:
    """Return two power ratios for the fields (7.10) or (7.11) of some sources.

    The first is E + PR over the least usable field. The second is E over E_th, as in (4.1).
    ``array_db`` is what an active antenna's beam adds to the second alone.
    """
    constants = check.constants
    nuisance_db = field_dbuvm + constants.ratio_db[sectors, end] - least_usable_dbuvm(check.service)
    overload_db = overload_excess_db(
        field_dbuvm + array_db,
        constants.threshold_dbuvm[sectors, end],
        constants.filter_db[sectors, end],
    )
    return ratio(nuisance_db), ratio(overload_db)


def _sigma_db(open_path: Flags) -> Floats:
    """Return σ_n of section 7.3 for each path."""
    return np.where(open_path, SIGMA_OPEN_DB, SIGMA_CLOSED_DB)


def pixel_levels(
    expertise: Expertise, budget: TvBudget, counts: Callable[[Sector], bool] = lambda _: True
) -> Pixels:
    """Return the wanted signal and the base stations' medians at the points of a budget.

    Only the selected sectors for which ``counts`` is true are taken.
    The sectors of one mast share a path and fade together, so they make one source.
    """
    check = budget.check
    service = check.service
    is_counted = np.array([[counts(sector)] for sector in expertise.sectors])
    is_source = budget.terms.selected[:, BS] & is_counted
    field_dbuvm = np.where(is_source, budget.terms.field_dbuvm[:, BS], -np.inf)
    array_db = np.where(is_source, budget.terms.array_db[:, BS], 0.0)
    masts = sectors_by_mast(expertise.sectors)
    nuisance, overload = (
        np.array([by_sector[mast].sum(axis=0) for mast in masts])
        for by_sector in _nuisance_and_overload(check, slice(None), BS, field_dbuvm, array_db)
    )
    sigma_db = _sigma_db(budget.arrivals.paths.open_path[[mast[0] for mast in masts], BS])
    wanted_db = budget.margins.wanted_dbuvm - least_usable_dbuvm(service)
    return Pixels(wanted_db, service.receiver.sigma_db, Sources(nuisance, overload, sigma_db))


def terminal_crowd(
    expertise: Expertise, check: TvCheck, sector: int, place: Places, active: int
) -> SectorTerminals:
    """Return a sector's active terminals as a TV receiver at one place sees them.

    Each transmits at full power, and is equally likely to be anywhere in the sector's zone.
    """
    receiver = check.service.receiver
    station = expertise.sectors[sector]
    spots, shares = spots_in(expertise.zones[sector], place, receiver.terminal_distance_m)
    paths = terminal_paths(expertise.tracer, station, spots, place, receiver)
    field_1kw_dbuvm, open_path = terminal_field_over(paths, paths.distance_m, receiver)
    field_dbuvm = field_1kw_dbuvm + terminal_erp_dbkw(station)  # (7.11), with ΔA = 0
    nuisance, overload = _nuisance_and_overload(check, sector, UE, field_dbuvm)
    return SectorTerminals(active, Sources(nuisance, overload, _sigma_db(open_path)), shares)


def spots_in(zone: Zone, place: Places, nearest_m: float) -> tuple[Places, Floats]:
    """Return places in a zone, and the share of its area that each stands for.

    One spiral of spots covers the zone evenly.
    Another covers the surroundings of the receiver, evenly in the logarithm of the distance.
    A terminal is rarely found there, but does the most harm.
    """
    outward = (np.arange(_SPOTS_PER_SPIRAL) + 0.5) / _SPOTS_PER_SPIRAL  # from 0 to 1
    turns = np.arange(_SPOTS_PER_SPIRAL) * _GOLDEN_TURN % 1.0

    # The first spiral turns evenly in the area that it sweeps, not in the angle.
    radii_m = np.append(zone.radii_m, zone.radii_m[0])
    swept_m2 = np.append(0.0, np.cumsum(radii_m[:-1] * radii_m[1:])) * np.sin(np.radians(1.0)) / 2
    zone_m2 = swept_m2[-1]
    azimuth_deg = np.interp(turns, swept_m2 / zone_m2, np.arange(361.0))
    edge_m = np.interp(azimuth_deg, np.arange(361.0), radii_m)
    even = _places_around(zone.centre, edge_m * np.sqrt(outward), azimuth_deg)

    inner_m = nearest_m / 10.0
    near = _places_around(place, inner_m * (_NEAR_RECEIVER_M / inner_m) ** outward, 360.0 * turns)
    spots = np.hstack([even, near[:, zone.holds(*bearings(zone.centre, near))]])

    # A spot's share is the inverse of the density of both spirals together where it lies.
    away_m = np.maximum(bearings(place, spots)[0], 1e-3)
    in_second_spiral = (away_m >= inner_m) & (away_m <= _NEAR_RECEIVER_M)
    per_m2 = np.where(in_second_spiral, 1.0 / (2.0 * np.pi * away_m**2), 0.0)
    shares = 1.0 / (1.0 + zone_m2 * per_m2 / np.log(_NEAR_RECEIVER_M / inner_m))
    return spots, shares / shares.sum()


def _places_around(centre: Places, distance_m: Floats, azimuth_deg: Floats) -> Places:
    points = PlaneVector((distance_m, azimuth_deg)).points
    return displaced(centre, points.imag, points.real)
