"""Sections 7.2 to 7.5: does a mobile network interfere with one TV service? (readings T6, T7)"""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from emcdesk.gkrch.coverage import MU_95
from emcdesk.gkrch.criteria import KINDS, Kind, in_band, transmit_block
from emcdesk.gkrch.protection import protection
from emcdesk.gkrch.selection import mobile_reach_km, reach_km, tabulated_reach
from emcdesk.gkrch.sources import MobilePaths
from emcdesk.gkrch.wanted import Service, Wanted
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.outcome import FAILING, Status
from emcdesk.model.settings import Selection
from emcdesk.model.stations import Sector
from emcdesk.radio.decibels import power_sum_db
from emcdesk.radio.f1336 import off_boresight_deg
from emcdesk.radio.tv_antennas import bt419_directivity_db

MULTIPLE_TERMINALS_DB = 7.8  # IM of (7.7) for six terminals, as the methodology rounds it
OTHER_SERVICES_DB = 4.8  # K of (7.9)
CROSS_POLARISATION_DB = 3.0
SUMMED_WITHIN_DB = 40.0
SIGMA_OPEN_DB = 3.5
SIGMA_CLOSED_DB = 7.8


class Terms(NamedTuple):
    """Indexed by sector, kind (base station, terminal) and point."""

    reach_km: Floats
    selected: Flags
    antenna_db: Floats  # dA
    opk_db: Floats
    field_dbuvm: Floats  # (7.10), (7.11)
    nuisance_dbuvm: Floats  # (7.3), with IM for a terminal; -inf if not selected
    overload_db: Floats  # by how much the source alone passes its threshold; -inf if it has none


class Margins(NamedTuple):
    """For each point. A margin is +inf without sources, and NaN if terrain is missing."""

    wanted_dbuvm: Floats
    nuisance_dbuvm: Floats  # (7.8)
    margin_db: Floats  # (7.9)
    overload_bs_margin_db: Floats  # (4.1) with (7.12)
    overload_ue_margin_db: Floats  # (4.1) with (7.13)
    status: NDArray[np.uint8]
    dominant: Indices  # 2 x sector + kind; -1 for none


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


class TvCheck:
    """One service against all sectors. Holds what does not depend on the point."""

    def __init__(self, service: Service, sectors: Sequence[Sector], selection: Selection) -> None:
        self.service, self._sectors, self._selection = service, sectors, selection
        station, receiver = service.station, service.receiver
        self.in_band = tuple(in_band(station, s, transmit_block(s, "bs")) for s in sectors)
        self.ratio_db, self.threshold_dbuvm, self.filter_db = _by_source(
            sectors, lambda sector, kind: protection(station, receiver, sector, kind)
        )
        self._land_km, self._sea_km = _by_source(
            sectors, lambda *source: tabulated_reach("mobile", station, transmit_block(*source))
        )
        self.entry_loss_db = np.array(
            [[[receiver.entry_loss_db(s.tx_mhz)], [0.0]] for s in sectors]
        )
        self._opk_open_db, self._opk_closed_db = (
            location_correction_db(receiver.sigma_db, sigma_db) * (station.system == "dvb-t2")
            for sigma_db in (SIGMA_OPEN_DB, SIGMA_CLOSED_DB)
        )

    def judge(self, arrivals: Arrivals, absent: Sequence[int] = ()) -> Judgement:
        """With the aerial on the strongest member, and the ``absent`` sectors switched off.

        Where that fails and it may be turned, it takes the next member that passes (section 9.1).
        """
        fields_dbuvm = arrivals.members.field_dbuvm
        found = self._aimed_at(fields_dbuvm.argmax(axis=0), arrivals, absent)
        if not self.service.station.turn_antenna:
            return found
        member, failing = found.member, np.flatnonzero(found.margins.status & FAILING)
        for others in np.argsort(-fields_dbuvm, axis=0, kind="stable")[1:]:
            turned = self._aimed_at(others[failing], arrivals.at(failing), absent).margins
            mended = (turned.status == Status.PASS) & (
                turned.wanted_dbuvm >= self.service.minimum_dbuvm
            )
            member[failing[mended]] = others[failing[mended]]
            failing = failing[~mended]
        return self._aimed_at(member, arrivals, absent)

    def _aimed_at(self, member: Indices, arrivals: Arrivals, absent: Sequence[int]) -> Judgement:
        wanted = arrivals.members.of(member)
        terms = self.terms(wanted, arrivals.paths, arrivals.erp_dbkw)
        terms.nuisance_dbuvm[list(absent)] = terms.overload_db[list(absent)] = -math.inf
        found = margins(wanted.field_dbuvm, terms.nuisance_dbuvm, terms.overload_db)
        return Judgement(member, terms, found)

    def terms(self, wanted: Wanted, paths: MobilePaths, erp_dbkw: Floats) -> Terms:
        antenna_db = np.zeros(erp_dbkw.shape)
        if self.service.receiver.on_roof:  # reading A5
            off_axis_deg = off_boresight_deg(paths.bearing_deg, wanted.bearing_deg)
            antenna_db[:, 0] = -bt419_directivity_db(off_axis_deg) - CROSS_POLARISATION_DB
        opk_db = np.where(paths.open_path, self._opk_open_db, self._opk_closed_db)
        im_db = np.array([[0.0], [MULTIPLE_TERMINALS_DB]])

        field_dbuvm = paths.field_1kw_dbuvm + erp_dbkw + antenna_db - self.entry_loss_db
        nuisance_dbuvm = field_dbuvm + (self.ratio_db + im_db) + opk_db
        overload_db = field_dbuvm + (im_db - self.filter_db - self.threshold_dbuvm)

        limit_km = self._reach_km(paths)
        selected = paths.distance_m[:, np.newaxis] <= 1000.0 * limit_km
        nuisance_dbuvm[~selected] = overload_db[~selected] = -math.inf
        return Terms(
            limit_km, selected, antenna_db, opk_db, field_dbuvm, nuisance_dbuvm, overload_db
        )

    def _reach_km(self, paths: MobilePaths) -> Floats:
        """Section 6. A terminal is selected with its base station."""
        if self._selection == "table":
            return reach_km(self._land_km, self._sea_km, paths.sea_share[:, np.newaxis])
        victim = self.service.station, self.service.receiver
        pairs = zip(self._sectors, paths.azimuth_deg, strict=True)
        return np.array([[mobile_reach_km(sector, *victim, deg)] * 2 for sector, deg in pairs])


def _by_source(
    sectors: Sequence[Sector], values: Callable[[Sector, Kind], Sequence[float]]
) -> Floats:
    """Each of the values by sector and kind, with an axis for the points."""
    table = np.array([[values(sector, kind) for kind in KINDS] for sector in sectors])
    return np.moveaxis(table, -1, 0)[..., np.newaxis]


def margins(wanted_dbuvm: Floats, nuisance_dbuvm: Floats, overload_db: Floats) -> Margins:
    """Both criteria of section 7.5, from the ``Terms`` of those names."""
    terms_dbuvm = nuisance_dbuvm.reshape(2 * len(nuisance_dbuvm), -1)
    total_dbuvm = power_sum_db(terms_dbuvm, SUMMED_WITHIN_DB)
    margin_db = wanted_dbuvm - total_dbuvm - OTHER_SERVICES_DB
    bs_margin_db = -power_sum_db(overload_db[:, 0])
    ue_margin_db = -overload_db[:, 1].max(axis=0)

    dominant = np.where(total_dbuvm > -math.inf, terms_dbuvm.argmax(axis=0), -1)
    status = np.zeros(len(wanted_dbuvm), dtype=np.uint8)
    failing = np.flatnonzero(margin_db < 0.0)
    for kind, reason in enumerate((Status.BS_INTERFERENCE, Status.UE_INTERFERENCE)):
        alone_dbuvm = power_sum_db(nuisance_dbuvm[:, kind].take(failing, axis=1), SUMMED_WITHIN_DB)
        fails_alone = alone_dbuvm + OTHER_SERVICES_DB > wanted_dbuvm[failing]
        status[failing[fails_alone | (dominant[failing] % 2 == kind)]] |= np.uint8(reason)
    status[bs_margin_db <= 0.0] |= np.uint8(Status.BS_OVERLOAD)
    status[ue_margin_db <= 0.0] |= np.uint8(Status.UE_OVERLOAD)

    only_overloaded = np.flatnonzero((status > 0) & (margin_db >= 0.0))
    overloads = np.array([bs_margin_db[only_overloaded], ue_margin_db[only_overloaded]]) <= 0.0
    excess_db = np.where(overloads, overload_db.take(only_overloaded, axis=2), -math.inf)
    dominant[only_overloaded] = excess_db.reshape(len(terms_dbuvm), -1).argmax(axis=0)
    status[status == 0] = Status.PASS
    status[np.isnan(margin_db)] = Status.NO_DATA
    return Margins(
        wanted_dbuvm, total_dbuvm, margin_db, bs_margin_db, ue_margin_db, status, dominant
    )
