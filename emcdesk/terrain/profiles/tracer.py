"""Traces paths over a surface: each gets its own profile, and the loss models on that profile."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from emcdesk.model.arrays import Floats
from emcdesk.propagation.bundle import SEA, Profiles, T, blank_profiles
from emcdesk.propagation.p1546 import path as p1546
from emcdesk.propagation.p1546.curves import Curves
from emcdesk.propagation.p1546.field import predict_field
from emcdesk.propagation.p1812.climate import inland_zones, measure_zones, path_climate
from emcdesk.propagation.p1812.geometry import analyse
from emcdesk.propagation.p1812.loss import basic_loss
from emcdesk.propagation.p1812.signal import Signal
from emcdesk.propagation.refractivity import Refractivity, map_value
from emcdesk.simd.compiler import formula, inlined, kernel
from emcdesk.simd.elementary import DEGREES
from emcdesk.simd.lanes import (
    LANES,
    Lanes,
    is_nan,
    load,
    padded,
    scatter,
    spread,
    store,
    where,
)
from emcdesk.terrain.geometry.geodesy import (
    Places,
    azimuths_deg,
    geodesic,
    path_centre_deg,
    vector_at,
)
from emcdesk.terrain.profiles.batch import Batch, batch_of, group_of
from emcdesk.terrain.profiles.sampling import (
    Surface,
    draw_profiles,
    has_clutter,
    has_zones,
    space_evenly,
)

_SIGNAL = np.dtype([(name, np.float64) for name in Signal._fields])
_NO_P1546_SIGNAL = p1546.describe_signal(600.0, 50.0)  # a kernel's arguments keep their types


class Traced(NamedTuple):
    """A value for each path. What depends on the ground is NaN where some of it is missing."""

    distance_m: Floats
    azimuth_deg: Floats  # at the transmitter, towards the receiver
    back_azimuth_deg: Floats
    rise_m: Floats  # of the receiving antenna above the transmitting one
    tx_elevation_deg: Floats  # horizon angles
    rx_elevation_deg: Floats
    clearance: Floats  # above 0 if no ground or clutter reaches the ray at the median Earth radius
    sea_share: Floats
    p1546_1kw_dbuvm: Floats  # NaN unless asked for, and where the curves lack the sea
    fields_1kw_dbuvm: Floats  # by P.1812, a row for each signal


class Antennas(NamedTuple):
    """Heights above the ground. ``rx_clutter_m`` above 0 stands in for a clutter layer there."""

    tx_height_m: float
    rx_height_m: float
    rx_clutter_m: float = 0.0


class _Conditions(NamedTuple):
    step_m: float
    air: Refractivity
    curves: Curves
    rare: bool  # some signal is for less than 50 % of time
    with_p1546: bool
    p1546_signal: p1546.Signal


@dataclass(frozen=True)
class Tracer:
    """May be shared by threads. Either end of a batch of paths may be a single place."""

    surface: Surface
    profile_step_m: float
    air: Refractivity
    curves: Curves
    check_stop: Callable[[], None] = lambda: None  # may raise, to abandon a long job

    def trace(
        self,
        tx: Places,
        rx: Places,
        antennas: Antennas,
        signals: Sequence[Signal] = (),
        p1546_signal: p1546.Signal | None = None,
    ) -> Traced:
        self.check_stop()
        scalars = len(Traced._fields) - 1
        values = np.empty((scalars + len(signals), np.broadcast_shapes(tx.shape, rx.shape)[1]))
        traced = Traced._make([*values[:scalars], values[scalars:]])
        if values.size:
            batch = batch_of(tx, rx, self.profile_step_m)
            conditions = _Conditions(
                float(self.profile_step_m),
                self.air,
                self.curves,
                any(signal.time_pct < 50.0 for signal in signals),
                p1546_signal is not None,
                p1546_signal or _NO_P1546_SIGNAL,
            )
            known = Antennas(*map(float, antennas)), conditions, np.array(list(signals), _SIGNAL)
            _trace(self.surface, batch, *known, blank_profiles(batch.points[-1]), traced)
        return traced

    def spots(self, places: Places) -> Floats:
        """Three rows: the height of the ground, that of the clutter, and the zone."""
        values = np.empty_like(filled := padded(places))
        _spots(self.surface, filled, blank_profiles(2), values)
        return values[:, : places.shape[1]]

    def ground_m(self, places: Places) -> Floats:
        return np.asarray(self.spots(places)[0])

    def profile(self, tx: Places, rx: Places) -> tuple[Floats, Floats, Floats, Floats]:
        """Distance in km, ground, clutter and zone along one path, as ``trace`` sees them."""
        batch = batch_of(tx, rx, self.profile_step_m)
        profiles = blank_profiles(batch.points[0])
        _profile(self.surface, batch, float(self.profile_step_m), profiles)
        d_km = profiles.length_km[0] * profiles.spacing[:, T]
        return d_km, profiles.ground_m[:, 0], profiles.clutter_m[:, 0], profiles.zone[:, 0]


@kernel
def _trace(
    surface: Surface,
    batch: Batch,
    antennas: Antennas,
    conditions: _Conditions,
    signals: Any,
    profiles: Profiles,
    out: Traced,
) -> None:
    points, cluttered = 0, has_clutter(surface) or antennas.rx_clutter_m > 0.0
    for group in range(len(batch.points)):
        if points != batch.points[group]:
            points = batch.points[group]
            space_evenly(profiles, points)
        paths, line = group_of(batch, group)
        draw_profiles(surface, line, points, conditions.step_m, profiles)
        d_km = load(profiles.length_km, 0)
        rx_clutter_m = load(profiles.clutter_m, points - 1)
        if antennas.rx_clutter_m > 0.0:
            rx_clutter_m = spread(antennas.rx_clutter_m)
            _put_before_receiver(profiles, points, antennas.rx_clutter_m)

        zones = measure_zones(profiles, points) if has_zones(surface) else inland_zones(d_km)
        lat_deg, lon_deg = path_centre_deg(line.start_up, line.end_up, d_km)
        delta_n = map_value(conditions.air.delta_n, lat_deg, lon_deg)
        n0 = map_value(conditions.air.n0, lat_deg, lon_deg)
        climate, (tx_m, rx_m, _) = path_climate(zones, lat_deg, delta_n, n0), antennas
        path = analyse(profiles, points, tx_m, rx_m, climate.ae_km, cluttered, conditions.rare)
        unknown = where(is_nan(path.hst_m), math.nan, 0.0)  # hst sums every height

        azimuth_deg, back_azimuth_deg = azimuths_deg(line)
        scatter(out.distance_m, paths, line.length_m)
        scatter(out.azimuth_deg, paths, azimuth_deg)
        scatter(out.back_azimuth_deg, paths, back_azimuth_deg)
        scatter(out.rise_m, paths, path.hrs_m - path.hts_m)
        scatter(out.tx_elevation_deg, paths, 0.001 * DEGREES * path.theta_t_mrad + unknown)
        scatter(out.rx_elevation_deg, paths, 0.001 * DEGREES * path.theta_r_mrad + unknown)
        scatter(out.clearance, paths, unknown - path.edge_actual_50)
        scatter(out.sea_share, paths, zones.omega)
        for index in range(len(signals)):
            losses = basic_loss(path, zones, climate, signals[index], rx_m - rx_clutter_m)
            scatter(out.fields_1kw_dbuvm[index], paths, losses.field_1kw_dbuvm + unknown)
        by_p1546 = spread(math.nan)
        if conditions.with_p1546:
            by_p1546 = _by_p1546(profiles, points, has_zones(surface), antennas, conditions)
        scatter(out.p1546_1kw_dbuvm, paths, by_p1546 + unknown)


@formula
def _by_p1546(
    profiles: Profiles, points: int, zoned: bool, antennas: Antennas, conditions: _Conditions
) -> Lanes:
    """The receiver's surroundings are built-up where it has clutter, else sea or open land."""
    r1_m, r2_m = load(profiles.clutter_m, 0), load(profiles.clutter_m, points - 1)
    ha_m, h2_m = spread(antennas.tx_height_m), spread(antennas.rx_height_m)
    at_sea = (load(profiles.zone, points - 1) == SEA) & (h2_m >= 3.0)
    area = where(r2_m > 0.0, p1546.BUILT_UP, where(at_sea, p1546.BY_THE_SEA, p1546.RURAL))
    ends = p1546.Ends(ha_m, h2_m, r1_m, r2_m, area)
    sea_km = p1546.sea_length_km(profiles, points) if zoned else spread(0.0)
    path = p1546.path_over(profiles, points, sea_km, ends)
    return predict_field(conditions.curves, path, ends, conditions.p1546_signal).field_1kw_dbuvm


@inlined
def _put_before_receiver(profiles: Profiles, points: int, clutter_m: float) -> None:
    """P.1812 sees the receiver's surroundings only in the last point before it."""
    for i in range(1, points - 1):
        store(profiles.clutter_m, i, clutter_m if i == points - 2 else 0.0)


@kernel
def _profile(surface: Surface, batch: Batch, step_m: float, profiles: Profiles) -> None:
    space_evenly(profiles, batch.points[0])
    draw_profiles(surface, group_of(batch, 0)[1], batch.points[0], step_m, profiles)


@kernel
def _spots(surface: Surface, places: Places, profiles: Profiles, values: Floats) -> None:
    for group in range(values.shape[1] // LANES):
        place = vector_at(places, group)
        draw_profiles(surface, geodesic(place, place), 2, 1.0, profiles)
        store(values[0], group, load(profiles.ground_m, 0))
        store(values[1], group, load(profiles.clutter_m, 0))
        store(values[2], group, load(profiles.zone, 0))
