"""Section 8: does TV interfere with a base station or its terminals? (readings S1 to S3)"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import sector_gain_dbi, tv_erp_dbkw
from emcdesk.gkrch.criteria import (
    REQUIRED_I_OVER_N_DB,
    in_band,
    permitted_field_dbuvm,
    receive_block,
)
from emcdesk.gkrch.fields import from_mast, place_of
from emcdesk.gkrch.rejection import rejection
from emcdesk.gkrch.selection import reach_km, tabulated_reach, tv_reach_km
from emcdesk.gkrch.wanted import tv_signal
from emcdesk.model.arrays import Floats, Indices
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import Block, tv_channel
from emcdesk.radio.decibels import power_sum_db
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.sampling import has_clutter
from emcdesk.terrain.profiles.tracer import Antennas, Tracer

TIME_PCT = 10.0
LOCATION_PCT = {"literal": 90.0, "protective": 10.0}
LOCATION_SIGMA_DB = 5.5
ASSUMED_BUILDINGS_M = 30.0
POLARISATION_DB: dict[MobileEnd, float] = {MobileEnd.BS: -3.0, MobileEnd.UE: 0.0}
TERMINAL_NOISE_FIGURE_DB = 9.0
SUMMED_WITHIN_DB = 20.0


class TvFields(NamedTuple):
    """Indexed by TV station and point."""

    field_1kw_dbuvm: Floats  # E(90, 10)
    erp_dbkw: Floats
    distance_m: Floats
    azimuth_deg: Floats  # at the TV station
    bearing_deg: Floats  # from the point
    elevation_deg: Floats  # at the point
    sea_share: Floats

    def at(self, points: Indices) -> "TvFields":
        return TvFields(*(values.take(points, axis=-1) for values in self))


class MobileMargins(NamedTuple):
    """For each point. The margin is +inf without sources, and NaN if terrain is missing."""

    total_dbuvm: Floats  # (8.4), (8.5)
    limit_dbuvm: Floats  # the least of (4.3)
    margin_db: Floats
    i_over_n_db: Floats  # each station with its own gain and frequency; for information
    terms_dbuvm: Floats  # (8.1) by TV station; -inf if not selected


def tv_fields(
    tracer: Tracer,
    stations: Sequence[TvStation],
    places: Places,
    height_m: float,
    settings: Settings,
) -> TvFields:
    assumed = settings.assume_buildings and not has_clutter(tracer.surface)
    buildings_m = ASSUMED_BUILDINGS_M if assumed else 0.0
    location_pct = LOCATION_PCT[settings.location_reading]
    rows = []
    for station in stations:
        signal = tv_signal(
            station, TIME_PCT, location_pct=location_pct, sigma_l_db=LOCATION_SIGMA_DB
        )
        antennas = Antennas(station.height_m, height_m, buildings_m)
        paths = from_mast(tracer, place_of(station), places, antennas, [signal])
        rows.append(
            TvFields(
                paths.fields_1kw_dbuvm[0],
                tv_erp_dbkw(station, paths.azimuth_deg, paths.tx_elevation_deg),
                paths.distance_m,
                paths.azimuth_deg,
                paths.back_azimuth_deg,
                paths.rx_elevation_deg,
                paths.sea_share,
            )
        )
    return TvFields(*np.stack(rows, axis=1))


def _reach_km(
    station: TvStation, at_mast: TvFields, sector: Sector, block: Block, settings: Settings
) -> Floats:
    if settings.selection == "formula":
        return tv_reach_km(station, sector, block, at_mast.azimuth_deg, at_mast.bearing_deg)
    return reach_km(*tabulated_reach("tv", station, block), at_mast.sea_share)


def _limit_dbuvm(station: TvStation, at_mast: TvFields, sector: Sector, kind: MobileEnd) -> Floats:
    """(4.3) with the gain towards one TV station."""
    f_mhz = tv_channel(station.channel).centre_mhz
    if kind == MobileEnd.UE:
        gain_dbi = np.array([sector.ue_gain_dbi])
        return permitted_field_dbuvm(TERMINAL_NOISE_FIGURE_DB, gain_dbi, 0.0, f_mhz)
    beam = in_band(station, sector, receive_block(sector, kind))
    gain_dbi = sector_gain_dbi(sector, at_mast.bearing_deg, at_mast.elevation_deg, in_band=beam)
    return permitted_field_dbuvm(sector.noise_figure_db, gain_dbi, sector.feeder_loss_db, f_mhz)


class MobileCheck:
    """One receiver of a sector against all TV stations, given their fields at its mast."""

    def __init__(
        self,
        sector: Sector,
        kind: MobileEnd,
        stations: Sequence[TvStation],
        at_mast: TvFields,
        settings: Settings,
    ) -> None:
        self.kind = kind
        block = receive_block(sector, kind)
        pairs = list(zip(stations, map(TvFields._make, np.stack(at_mast, axis=1)), strict=True))
        self.distance_km = at_mast.distance_m[:, 0] / 1000.0
        self.reach_km = np.hstack([_reach_km(*pair, sector, block, settings) for pair in pairs])
        self.selected = self.distance_km <= self.reach_km
        self.rejection_db, self.filter_db = np.array(
            [rejection(s, sector, kind, settings.frequency_rejection) for s in stations]
        ).T
        self.limits_dbuvm = np.hstack([_limit_dbuvm(*pair, sector, kind) for pair in pairs])
        self.limits_dbuvm[~self.selected] = math.inf

    def margins(self, fields: TvFields) -> MobileMargins:
        attenuation_db = self.rejection_db + self.filter_db - POLARISATION_DB[self.kind]
        terms_dbuvm = fields.field_1kw_dbuvm + fields.erp_dbkw - attenuation_db[:, np.newaxis]
        terms_dbuvm[~self.selected] = -math.inf
        total_dbuvm = power_sum_db(terms_dbuvm, SUMMED_WITHIN_DB)
        limit_dbuvm = np.full_like(total_dbuvm, self.limits_dbuvm.min())
        excess_db = power_sum_db(terms_dbuvm - self.limits_dbuvm[:, np.newaxis])
        return MobileMargins(
            total_dbuvm,
            limit_dbuvm,
            limit_dbuvm - total_dbuvm,
            excess_db + REQUIRED_I_OVER_N_DB,
            terms_dbuvm,
        )
