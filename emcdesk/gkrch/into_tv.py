"""Sections 7.2 and 7.3: what each source of a mobile network means to one TV service."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import terminal_erp_dbkw
from emcdesk.gkrch.coverage import MU_95
from emcdesk.gkrch.criteria import in_band, transmit_block
from emcdesk.gkrch.protection import protection
from emcdesk.gkrch.selection import mobile_reach_km, reach_km, tabulated_reach
from emcdesk.gkrch.sources import MobilePaths
from emcdesk.gkrch.sums import Margins, margins
from emcdesk.gkrch.wanted import Service, Wanted
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, MOBILE_ENDS, MobileEnd
from emcdesk.model.outcome import FAILING, Status
from emcdesk.model.settings import Selection
from emcdesk.model.stations import Sector
from emcdesk.radio.f1336 import off_boresight_deg
from emcdesk.radio.tv_antennas import bt419_directivity_db
from emcdesk.simd.compiler import inlined
from emcdesk.simd.lanes import Lanes

MULTIPLE_TERMINALS_DB = 7.8  # IM of (7.7) for six terminals, as the methodology rounds it
CROSS_POLARISATION_DB = 3.0
SIGMA_OPEN_DB = 3.5
SIGMA_CLOSED_DB = 7.8


class SourceConstants(NamedTuple):
    """Of one source towards one service, wherever the point lies."""

    ratio_db: float  # PR
    threshold_dbuvm: float  # E_th
    filter_db: float
    entry_loss_db: float
    im_db: float
    erp_dbkw: float  # of a terminal; a base station's depends on the direction
    land_km: float  # Table 6.1
    sea_km: float


_RECORD = np.dtype([(name, np.float64) for name in SourceConstants._fields])


class Terms(NamedTuple):
    """Indexed by sector, kind (base station, terminal) and point."""

    selected: Flags
    antenna_db: Floats  # dA
    opk_db: Floats
    field_dbuvm: Floats  # (7.10), (7.11)
    nuisance_dbuvm: Floats  # (7.3), with IM for a terminal; -inf if not selected
    overload_db: Floats  # by how much the source alone passes its threshold; -inf if it has none


def location_correction_db(sigma_wanted_db: float, sigma_nuisance_db: float) -> float:
    """Combined location correction (ОПК) for 95 % of locations, (7.6)."""
    return MU_95 * math.hypot(sigma_wanted_db, sigma_nuisance_db)


class Arrivals(NamedTuple):
    """All that reaches some points: the members of a service, and the mobile network."""

    members: Wanted
    paths: MobilePaths
    erp_dbkw: Floats

    def at(self, points: Indices) -> "Arrivals":
        erp_dbkw = self.erp_dbkw.take(points, axis=-1)
        return Arrivals(self.members.at(points), self.paths.at(points), erp_dbkw)


class Judgement(NamedTuple):
    member: Indices  # at which the aerial points
    terms: Terms
    margins: Margins


@inlined
def aerial_db(bearing_deg: Lanes, aim_deg: Lanes) -> Lanes:
    """dA of a roof aerial towards a base station (reading A5)."""
    return -bt419_directivity_db(off_boresight_deg(bearing_deg, aim_deg)) - CROSS_POLARISATION_DB


@inlined
def source_levels(
    field_1kw_dbuvm: Lanes, erp_dbkw: Lanes, antenna_db: Lanes, opk_db: Lanes, own: Any
) -> tuple[Lanes, Lanes, Lanes]:
    """The levels of ``Terms``, for maps and points. ``own`` has the ``SourceConstants``."""
    field_dbuvm = field_1kw_dbuvm + erp_dbkw + antenna_db - own.entry_loss_db  # (7.10), (7.11)
    nuisance_dbuvm = field_dbuvm + (own.ratio_db + own.im_db) + opk_db  # (7.3), IM of (7.8)
    overload_db = field_dbuvm + (own.im_db - own.filter_db - own.threshold_dbuvm)  # (4.1), (7.13)
    return field_dbuvm, nuisance_dbuvm, overload_db


def _constants(service: Service, sector: Sector, kind: MobileEnd) -> SourceConstants:
    """Walls stop a base station, but not a terminal, which is in the room (reading T1)."""
    station, receiver, is_mast = service.station, service.receiver, kind == MobileEnd.BS
    return SourceConstants(
        **protection(station, receiver, sector, kind)._asdict(),
        entry_loss_db=receiver.entry_loss_db(sector.tx_mhz) if is_mast else 0.0,
        im_db=0.0 if is_mast else MULTIPLE_TERMINALS_DB,
        erp_dbkw=math.nan if is_mast else terminal_erp_dbkw(sector),
        **tabulated_reach("mobile", station, transmit_block(sector, kind))._asdict(),
    )


class TvCheck:
    """One service against all sectors. Holds what does not depend on the point."""

    def __init__(self, service: Service, sectors: Sequence[Sector], selection: Selection) -> None:
        self.service, self._sectors, self._selection = service, sectors, selection
        station, receiver = service.station, service.receiver
        self.in_band = tuple(in_band(station, s, transmit_block(s, MobileEnd.BS)) for s in sectors)
        by_sector = [
            [_constants(service, sector, kind) for kind in MOBILE_ENDS] for sector in sectors
        ]
        self.constants = np.array(by_sector, dtype=_RECORD)
        # The same by name, with an axis for the points.
        self._own = own = self.constants[..., np.newaxis].view(np.recarray)
        self.ratio_db, self.threshold_dbuvm = own.ratio_db, own.threshold_dbuvm
        self.filter_db, self.entry_loss_db = own.filter_db, own.entry_loss_db
        self.sure_reach_km = float(own.land_km.min()) if selection == "table" else 0.0
        self.opks_db = [  # on an open path and on a closed one
            location_correction_db(receiver.sigma_db, sigma_db) * (station.system == "dvb-t2")
            for sigma_db in (SIGMA_OPEN_DB, SIGMA_CLOSED_DB)
        ]

    def aim(
        self, members: Wanted, margins_at: Callable[[Wanted, Indices], Margins]
    ) -> tuple[Indices, Margins]:
        """The aerial points at the strongest member. ``margins_at`` judges some of the points.

        Where that fails and it may be turned, it takes the next member that passes (section 9.1).
        """
        member = members.field_dbuvm.argmax(axis=0)
        found = margins_at(members.of(member), np.arange(len(member)))
        if not self.service.station.turn_antenna:
            return member, found
        failing = np.flatnonzero(found.status & FAILING)
        for others in np.argsort(-members.field_dbuvm, axis=0, kind="stable")[1:]:
            turned = margins_at(members.at(failing).of(others[failing]), failing)
            mended = (turned.status == Status.PASS) & (
                turned.wanted_dbuvm >= self.service.minimum_dbuvm
            )
            member[failing[mended]] = others[failing[mended]]
            for values, better in zip(map(np.asarray, found), map(np.asarray, turned), strict=True):
                values[failing[mended]] = better[mended]
            failing = failing[~mended]
        return member, found

    def judge(self, arrivals: Arrivals) -> Judgement:
        def margins_at(wanted: Wanted, points: Indices) -> Margins:
            _, paths, erp_dbkw = arrivals.at(points)
            terms = self.terms(wanted, paths, erp_dbkw)
            return margins(wanted.field_dbuvm, terms.nuisance_dbuvm, terms.overload_db)

        member, found = self.aim(arrivals.members, margins_at)
        terms = self.terms(arrivals.members.of(member), arrivals.paths, arrivals.erp_dbkw)
        return Judgement(member, terms, found)

    def terms(self, wanted: Wanted, paths: MobilePaths, erp_dbkw: Floats) -> Terms:
        antenna_db = np.zeros(erp_dbkw.shape)
        if self.service.receiver.on_roof:
            antenna_db[:, BS] = aerial_db(paths.bearing_deg, wanted.bearing_deg)
        opk_db = np.where(paths.open_path, *self.opks_db)
        field_dbuvm, nuisance_dbuvm, overload_db = source_levels(
            paths.field_1kw_dbuvm, erp_dbkw, antenna_db, opk_db, self._own
        )
        selected = self.selected(paths.distance_m, paths.azimuth_deg, paths.sea_share)
        nuisance_dbuvm[~selected] = overload_db[~selected] = -math.inf
        return Terms(selected, antenna_db, opk_db, field_dbuvm, nuisance_dbuvm, overload_db)

    def selected(self, distance_m: Floats, azimuth_deg: Floats, sea_share: Floats) -> Flags:
        """From the paths of each sector's mast: by sector, kind and point."""
        return distance_m[:, np.newaxis] <= 1000.0 * self.reach_km(azimuth_deg, sea_share)

    def reach_km(self, azimuth_deg: Floats, sea_share: Floats) -> Floats:
        """Section 6, by sector, kind and point. A terminal is selected with its base station."""
        if self._selection == "table":
            return reach_km(self._own.land_km, self._own.sea_km, sea_share[:, np.newaxis])
        victim = self.service.station, self.service.receiver
        pairs = zip(self._sectors, azimuth_deg, strict=True)
        return np.array([[mobile_reach_km(sector, *victim, deg)] * 2 for sector, deg in pairs])
