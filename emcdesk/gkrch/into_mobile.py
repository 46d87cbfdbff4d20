"""Section 8: checks a base station or its terminals against TV stations (readings S1 to S3)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import sector_gain_dbi, tv_power_and_gain
from emcdesk.gkrch.criteria import forms_beam, receive_block
from emcdesk.gkrch.fields import place_of, trace_from_mast
from emcdesk.gkrch.formulas.section_4 import REQUIRED_I_OVER_N_DB, permitted_field_dbuvm
from emcdesk.gkrch.formulas.section_8 import (
    interfering_erp_dbkw,
    interfering_field_dbuvm,
    total_at_bs_dbuvm,
    total_at_ue_dbuvm,
)
from emcdesk.gkrch.rejection import rejection
from emcdesk.gkrch.selection import is_in_reach, reach_km, tabulated_reach, tv_reach_km
from emcdesk.gkrch.source_levels import CROSS_POLARISATION_DB
from emcdesk.gkrch.wanted import tv_signal
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel
from emcdesk.radio.decibels import power_sum_db
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.sampling import has_clutter
from emcdesk.terrain.profiles.tracer import Antennas, Tracer

TIME_PCT = 10.0
LOCATION_PCT = {"literal": 90.0, "protective": 10.0}  # by the setting ``location_reading``
LOCATION_SIGMA_DB = 5.5
ASSUMED_BUILDINGS_M = 30.0
TERMINAL_NOISE_FIGURE_DB = 9.0
MOBILE_SUMMED_WITHIN_DB = 20.0  # section 8.2


class TvFields(NamedTuple):
    """The signals of the TV stations at some points, indexed by TV station and point."""

    field_1kw_dbuvm: Floats  # E(90,10)
    erp_dbkw: Floats  # (8.2)
    distance_m: Floats
    azimuth_deg: Floats  # at the TV station, towards the point
    bearing_deg: Floats  # at the point, towards the TV station
    elevation_deg: Floats  # at the point
    sea_share: Floats

    def at(self, points: Indices) -> "TvFields":
        """Return the signals at some of the points."""
        return TvFields._make(values.take(points, axis=-1) for values in self)

    def from_station(self, station: int) -> "TvFields":
        """Return the signal of one TV station, indexed by point."""
        return TvFields._make(values[station] for values in self)


class MobileMargins(NamedTuple):
    """The outcome of section 8 at each point.

    The margin is +inf where there is no source, and NaN where terrain is missing.
    """

    total_dbuvm: Floats  # (8.4), (8.5)
    limit_dbuvm: Floats  # the least (4.3) of the stations that set the limit (reading S3)
    margin_db: Floats  # the limit less the total
    i_over_n_db: Floats  # for information: each station with its own gain and frequency
    terms_dbuvm: Floats  # (8.1), by TV station and point; -inf if not selected


def tv_fields(
    tracer: Tracer,
    stations: Sequence[TvStation],
    places: Places,
    height_m: float,
    settings: Settings,
) -> TvFields:
    """Return E(90,10) and ΔP of each TV station, for mobile receivers at one height.

    The setting ``location_reading`` says whether that field is exceeded at 90 % of places or 10 %.
    """
    assumes_buildings = settings.assume_buildings and not has_clutter(tracer.surface)
    buildings_m = ASSUMED_BUILDINGS_M if assumes_buildings else 0.0
    location_pct = LOCATION_PCT[settings.location_reading]
    rows = []
    for station in stations:
        signal = tv_signal(
            station, TIME_PCT, location_pct=location_pct, sigma_l_db=LOCATION_SIGMA_DB
        )
        antennas = Antennas(station.height_m, height_m, buildings_m)
        paths = trace_from_mast(tracer, place_of(station), places, antennas, [signal])
        power_kw, gain_dbd = tv_power_and_gain(station, paths.azimuth_deg, paths.tx_elevation_deg)
        rows.append(
            TvFields(
                field_1kw_dbuvm=paths.fields_1kw_dbuvm[0],
                erp_dbkw=interfering_erp_dbkw(power_kw, gain_dbd),
                distance_m=paths.distance_m,
                azimuth_deg=paths.azimuth_deg,
                bearing_deg=paths.back_azimuth_deg,
                elevation_deg=paths.rx_elevation_deg,
                sea_share=paths.sea_share,
            )
        )
    if not rows:
        return TvFields._make(np.empty((len(TvFields._fields), 0, places.shape[1])))
    return TvFields._make(np.stack(rows, axis=1))


def _reach_km(
    station: TvStation, at_mast: TvFields, sector: Sector, block: Block, settings: Settings
) -> Floats:
    """Return the distance up to which section 6 selects one TV station."""
    if settings.selection == "formula":
        return tv_reach_km(station, sector, block, at_mast.azimuth_deg, at_mast.bearing_deg)
    land_km, sea_km = tabulated_reach("tv", station, block)
    return reach_km(land_km, sea_km, at_mast.sea_share)


def _gain_dbi(station: TvStation, at_mast: TvFields, sector: Sector, end: MobileEnd) -> Floats:
    """Return G_ант of (4.3), the receiver's gain towards one TV station."""
    if end == MobileEnd.UE:
        return np.array([sector.ue_gain_dbi])
    has_beam = forms_beam(station, sector, receive_block(sector, end))
    return sector_gain_dbi(sector, at_mast.bearing_deg, at_mast.elevation_deg, in_band=has_beam)


def _polarisation_db(station: TvStation, sector: Sector, end: MobileEnd) -> float:
    """Return D_пол of (8.1), which only a base station of another polarisation has (reading A7)."""
    if end == MobileEnd.UE or sector.polarisation == station.polarisation:
        return 0.0
    return -CROSS_POLARISATION_DB


def _limit_dbuvm(station: TvStation, gain_dbi: Floats, sector: Sector, end: MobileEnd) -> Floats:
    """Return (4.3) for one TV station."""
    f_mhz = tv_channel(station.channel).centre_mhz
    if end == MobileEnd.UE:
        return permitted_field_dbuvm(
            TERMINAL_NOISE_FIGURE_DB, gain_dbi, sector.ue_feeder_loss_db, f_mhz
        )
    return permitted_field_dbuvm(sector.noise_figure_db, gain_dbi, sector.feeder_loss_db, f_mhz)


def is_too_weak_to_sum(terms_dbuvm: Floats) -> Flags:
    """Return which fields (8.1) are over 20 dB below the strongest one along the first axis."""
    strongest_dbuvm = terms_dbuvm.max(axis=0, initial=-math.inf)
    return np.asarray(terms_dbuvm < strongest_dbuvm - MOBILE_SUMMED_WITHIN_DB)


class MobileCheck:
    """Checks a sector's base station, or its terminals, against all TV stations.

    Its arrays are indexed by TV station.
    For both ends, a TV station is selected by its path to the mast, which ``at_mast`` describes.
    """

    def __init__(
        self,
        sector: Sector,
        end: MobileEnd,
        stations: Sequence[TvStation],
        at_mast: TvFields,
        settings: Settings,
    ) -> None:
        block = receive_block(sector, end)
        reaches_km = []
        gains_dbi = []
        limits_dbuvm = []
        rejections = []
        for index, station in enumerate(stations):
            signal = at_mast.from_station(index)
            gain_dbi = _gain_dbi(station, signal, sector, end)
            reaches_km.append(_reach_km(station, signal, sector, block, settings))
            gains_dbi.append(gain_dbi)
            limits_dbuvm.append(_limit_dbuvm(station, gain_dbi, sector, end))
            rejections.append(rejection(station, sector, end, settings.frequency_rejection))

        distance_m = at_mast.distance_m[:, 0]
        self.end = end
        self.distance_km = distance_m / 1000.0
        self.reach_km = np.ravel(reaches_km)
        self.selected = is_in_reach(distance_m, self.reach_km)
        # L(ΔF) and ΔZ of (8.1). The shape holds even with no TV station.
        self.rejection_db, self.filter_db = np.reshape(rejections, (-1, 2)).T
        self.polarisation_db = np.array([_polarisation_db(tv, sector, end) for tv in stations])
        self._limit_stations = settings.limit_stations
        self.gains_dbi = np.ravel(gains_dbi)
        self.limits_dbuvm = np.where(self.selected, np.ravel(limits_dbuvm), math.inf)

    def margins(self, fields: TvFields) -> MobileMargins:
        """Return the margin of this receiver at each point where ``fields`` are given."""
        terms_dbuvm = interfering_field_dbuvm(
            fields.field_1kw_dbuvm,
            fields.erp_dbkw,
            self.polarisation_db[:, np.newaxis],
            self.rejection_db[:, np.newaxis],
            self.filter_db[:, np.newaxis],
        )
        terms_dbuvm[~self.selected] = -math.inf
        if self.end == MobileEnd.BS:
            total_dbuvm = total_at_bs_dbuvm(terms_dbuvm, MOBILE_SUMMED_WITHIN_DB)
        else:
            total_dbuvm = total_at_ue_dbuvm(terms_dbuvm, MOBILE_SUMMED_WITHIN_DB)
        limit_dbuvm = self._least_limit_dbuvm(terms_dbuvm)
        excess_db = power_sum_db(terms_dbuvm - self.limits_dbuvm[:, np.newaxis])
        return MobileMargins(
            total_dbuvm=total_dbuvm,
            limit_dbuvm=limit_dbuvm,
            margin_db=limit_dbuvm - total_dbuvm,
            i_over_n_db=excess_db + REQUIRED_I_OVER_N_DB,
            terms_dbuvm=terms_dbuvm,
        )

    def _least_limit_dbuvm(self, terms_dbuvm: Floats) -> Floats:
        """Return the limit at each point: the least (4.3) of the selected or summed stations."""
        if self._limit_stations == "selected":
            return np.full(terms_dbuvm.shape[1], self.limits_dbuvm.min(initial=math.inf))
        is_dropped = is_too_weak_to_sum(terms_dbuvm)
        limits_dbuvm = np.where(is_dropped, math.inf, self.limits_dbuvm[:, np.newaxis])
        return np.asarray(limits_dbuvm.min(axis=0, initial=math.inf))
