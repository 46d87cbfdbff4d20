"""Section 7: checks one TV service against all base stations and terminals at some points."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import terminal_erp_dbkw
from emcdesk.gkrch.criteria import forms_beam, transmit_block
from emcdesk.gkrch.formulas.section_7 import location_correction_db, multiple_terminals_db
from emcdesk.gkrch.protection import protection
from emcdesk.gkrch.selection import Reach, is_in_reach, mobile_reach_km, reach_km, tabulated_reach
from emcdesk.gkrch.source_levels import (
    LocationCorrections,
    SourceConstants,
    aerial_db,
    base_station_levels,
    counted_only_where,
    opk_for_path_db,
    terminal_levels,
)
from emcdesk.gkrch.sources import MobilePaths, mast_erp_dbkw
from emcdesk.gkrch.sums import Margins, margins_from_terms
from emcdesk.gkrch.wanted import POLARISATION_CODES, Service, Wanted
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, MOBILE_ENDS, UE, MobileEnd
from emcdesk.model.outcome import FAILING, Status
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Sector

OPK_MU_BY_LOCATION_PCT = {70: 0.52, 95: 1.64, 99: 2.33}  # μ of (7.6); (2.15) prints 2.32 for 99 %
SIGMA_OPEN_DB = 3.5  # σ_n of (7.6) on an open path
SIGMA_CLOSED_DB = 7.8  # σ_n of (7.6) on a closed path


class Terms(NamedTuple):
    """The terms of all sources, indexed by sector, end (base station, terminal) and point."""

    selected: Flags  # by section 6
    antenna_db: Floats  # ΔA
    opk_db: Floats  # (7.6)
    field_dbuvm: Floats  # (7.10), (7.11)
    array_db: Floats  # what an active antenna's beam adds to that field in (4.1)
    term_dbuvm: Floats  # of (7.8): (7.3), plus IM for a terminal; -inf if not selected
    overload_db: Floats  # the excess of (4.1); -inf if not selected, or with no threshold


class Arrivals(NamedTuple):
    """The signals that reach some points, from a TV service and from the mobile network."""

    members: Wanted  # by member of the service and point
    paths: MobilePaths
    erp_dbkw: Floats  # (7.4) and (7.5), by sector, end and point

    def at(self, points: Indices) -> "Arrivals":
        """Return the signals at some of the points."""
        erp_dbkw = self.erp_dbkw.take(points, axis=-1)
        return Arrivals(self.members.at(points), self.paths.at(points), erp_dbkw)


class TvEvaluation(NamedTuple):
    """The outcome of section 7 at some points, with the terms behind it."""

    member: Indices  # the member of the service at which the aerial points
    terms: Terms
    margins: Margins


def terminals_allowance_db(settings: Settings) -> float:
    """Return IM of (7.7), rounded to a tenth as the methodology rounds its 7.8 dB for N = 6."""
    return round(multiple_terminals_db(settings.terminal_count), 1)


def _source_constants(
    service: Service, sector: Sector, end: MobileEnd, settings: Settings
) -> SourceConstants[float]:
    """Return the constants of one source. A terminal is in the room, so it has no entry loss."""
    is_base_station = end == MobileEnd.BS
    limits = protection(service.station, service.receiver, sector, end)
    return SourceConstants(
        ratio_db=limits.ratio_db,
        threshold_dbuvm=limits.threshold_dbuvm,
        filter_db=limits.filter_db,
        entry_loss_db=service.receiver.entry_loss_db(sector.tx_mhz) if is_base_station else 0.0,
        im_db=0.0 if is_base_station else terminals_allowance_db(settings),
        erp_dbkw=math.nan if is_base_station else terminal_erp_dbkw(sector),
        polarisation=POLARISATION_CODES[sector.polarisation],
    )


def _location_corrections(service: Service) -> LocationCorrections:
    """Return OPK for the receiver's share of locations. Analogue TV has none (reading T6)."""
    if service.station.system == "analogue":
        return LocationCorrections(open_path_db=0.0, closed_path_db=0.0)
    mu = OPK_MU_BY_LOCATION_PCT[service.receiver.location_pct]
    sigma_wanted_db = service.receiver.sigma_db
    return LocationCorrections(
        open_path_db=location_correction_db(mu, sigma_wanted_db, SIGMA_OPEN_DB),
        closed_path_db=location_correction_db(mu, sigma_wanted_db, SIGMA_CLOSED_DB),
    )


def _tabulate(
    sectors: Sequence[Sector],
    field_count: int,
    record_for: Callable[[Sector, MobileEnd], tuple[float, ...]],
) -> Floats:
    """Return an array for each field of the sources' records.

    Each is indexed by sector and end, and has a last axis of length 1 that stands for the points.
    """
    records = np.array([[record_for(sector, end) for end in MOBILE_ENDS] for sector in sectors])
    records = records.reshape(len(sectors), len(MOBILE_ENDS), field_count)  # even with no sector
    return np.ascontiguousarray(records.transpose(2, 0, 1)[..., np.newaxis], dtype=float)


class TvCheck:
    """Checks one TV service against all sectors, and holds what is the same at every point.

    ``stronger_db`` says by how much both ends of each sector are taken to be stronger.
    It raises PR and lowers E_th by so much, which is the same to both criteria.
    The fields (7.10) and (7.11), and the selection of section 6, stay as they are.
    """

    def __init__(
        self,
        service: Service,
        sectors: Sequence[Sector],
        settings: Settings,
        stronger_db: Floats | None = None,
    ) -> None:
        station = service.station
        self.service = service
        self._sectors = sectors
        self._selection = settings.selection
        # For each sector, whether an active antenna forms a beam towards this service.
        self.in_band = tuple(
            forms_beam(station, sector, transmit_block(sector, MobileEnd.BS)) for sector in sectors
        )
        # For each sector, whether its beam is what overloads the receiver (reading A3).
        self.overloads_by_beam = tuple(
            has_beam or (sector.antenna == "aas" and settings.aas_overload == "array")
            for sector, has_beam in zip(sectors, self.in_band, strict=True)
        )
        self.location_corrections = _location_corrections(service)
        self.constants: SourceConstants[Floats] = SourceConstants(
            *_tabulate(
                sectors,
                len(SourceConstants._fields),
                lambda sector, end: _source_constants(service, sector, end, settings),
            )
        )
        if stronger_db is not None:
            by_source_db = np.reshape(stronger_db, (-1, 1, 1))
            self.constants = self.constants._replace(
                ratio_db=self.constants.ratio_db + by_source_db,
                threshold_dbuvm=self.constants.threshold_dbuvm - by_source_db,
            )
        self._land_reach_km, self._sea_reach_km = _tabulate(
            sectors,
            len(Reach._fields),
            lambda sector, end: tabulated_reach("mobile", station, transmit_block(sector, end)),
        )

    def evaluate(self, arrivals: Arrivals) -> TvEvaluation:
        """Return the margins at each point, and the terms for the aerial as it then points."""

        def margins_at(wanted: Wanted, points: Indices) -> Margins:
            _, paths, erp_dbkw = arrivals.at(points)
            terms = self.terms(wanted, paths, erp_dbkw)
            return margins_from_terms(wanted.field_dbuvm, terms.term_dbuvm, terms.overload_db)

        member, best_margins = self.aim_aerial(arrivals.members, margins_at)
        terms = self.terms(arrivals.members.of(member), arrivals.paths, arrivals.erp_dbkw)
        return TvEvaluation(member, terms, best_margins)

    def aim_aerial(
        self, members: Wanted, margins_at: Callable[[Wanted, Indices], Margins]
    ) -> tuple[Indices, Margins]:
        """Return the member of the service that each point receives, and the margins with it.

        The aerial points at the strongest member.
        If that fails and the aerial may be turned, it takes the next that passes (section 9.1).
        ``margins_at`` returns the margins at some of the points, given the wanted signal there.
        """
        member = members.field_dbuvm.argmax(axis=0)
        best = margins_at(members.of(member), np.arange(len(member)))
        if not self.service.station.turn_antenna:
            return member, best
        failing = np.flatnonzero(best.status & FAILING)
        strongest_first = np.argsort(-members.field_dbuvm, axis=0, kind="stable")
        for candidate in strongest_first[1:]:
            turned = margins_at(members.at(failing).of(candidate[failing]), failing)
            is_covered = turned.wanted_dbuvm >= self.service.minimum_dbuvm
            passes = is_covered & (turned.status == Status.PASS)
            mended = failing[passes]
            member[mended] = candidate[mended]
            for best_values, turned_values in zip(best, turned, strict=True):
                np.asarray(best_values)[mended] = np.asarray(turned_values)[passes]
            failing = failing[~passes]
        return member, best

    def terms(self, wanted: Wanted, paths: MobilePaths, erp_dbkw: Floats) -> Terms:
        """Return the terms of every source, for aerials that point at the ``wanted`` signal."""
        antenna_db = np.zeros(erp_dbkw.shape)
        if self.service.receiver.on_roof:
            same_polarisation = self.constants.polarisation[:, BS] == wanted.polarisation
            antenna_db[:, BS] = aerial_db(paths.bearing_deg, wanted.bearing_deg, same_polarisation)
        opk_db = opk_for_path_db(paths.open_path, self.location_corrections)
        array_db = self._array_db(paths, erp_dbkw)
        selected = self.selected(paths.distance_m, paths.azimuth_deg, paths.sea_share)
        base_stations = base_station_levels(
            paths.field_1kw_dbuvm[:, BS],
            erp_dbkw[:, BS],
            antenna_db[:, BS],
            opk_db[:, BS],
            array_db[:, BS],
            self._constants_of(BS),
        )
        terminals = terminal_levels(
            paths.field_1kw_dbuvm[:, UE],
            erp_dbkw[:, UE],
            antenna_db[:, UE],
            opk_db[:, UE],
            self._constants_of(UE),
        )
        field_dbuvm, term_dbuvm, overload_db = np.empty((3, *erp_dbkw.shape))
        for end, levels in ((BS, base_stations), (UE, terminals)):
            counted = counted_only_where(selected[:, end], levels)
            field_dbuvm[:, end], term_dbuvm[:, end], overload_db[:, end] = counted
        return Terms(
            selected=selected,
            antenna_db=antenna_db,
            opk_db=opk_db,
            field_dbuvm=field_dbuvm,
            array_db=array_db,
            term_dbuvm=term_dbuvm,
            overload_db=overload_db,
        )

    def _constants_of(self, end: int) -> SourceConstants[Floats]:
        """Return the constants of all base stations, or of all terminals."""
        return SourceConstants(*(values[:, end] for values in self.constants))

    def _array_db(self, paths: MobilePaths, erp_dbkw: Floats) -> Floats:
        """Return by how much each source's e.r.p. in (4.1) exceeds its ``erp_dbkw`` of (7.3)."""
        array_db = np.zeros(erp_dbkw.shape)
        for index in np.flatnonzero(np.not_equal(self.overloads_by_beam, self.in_band)).tolist():
            direction = paths.azimuth_deg[index], paths.elevation_deg[index]
            beam_erp_dbkw = mast_erp_dbkw(self._sectors[index], *direction, in_band=True)
            array_db[index, BS] = beam_erp_dbkw - erp_dbkw[index, BS]
        return array_db

    def selected(self, distance_m: Floats, azimuth_deg: Floats, sea_share: Floats) -> Flags:
        """Return which sources section 6 selects, by sector, end and point.

        The arguments describe the paths from the masts, by sector and point.
        A terminal is selected by the path from its base station.
        """
        return is_in_reach(distance_m[:, np.newaxis], self.reach_km(azimuth_deg, sea_share))

    def selects_all_within(self, distance_m: float) -> bool:
        """Return whether every source is sure to be selected up to this distance from its mast."""
        return self._selection == "table" and bool(
            is_in_reach(distance_m, self._land_reach_km).all()
        )

    def reach_km(self, azimuth_deg: Floats, sea_share: Floats) -> Floats:
        """Return the distance up to which section 6 selects a source, by sector, end and point."""
        if self._selection == "table" or not self._sectors:
            return reach_km(self._land_reach_km, self._sea_reach_km, sea_share[:, np.newaxis])
        by_sector_km = [
            mobile_reach_km(sector, self.service.station, self.service.receiver, sector_azimuth_deg)
            for sector, sector_azimuth_deg in zip(self._sectors, azimuth_deg, strict=True)
        ]
        return np.stack([by_sector_km] * len(MOBILE_ENDS), axis=1)
