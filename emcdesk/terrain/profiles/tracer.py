"""Traces paths over the terrain: draws the profile of each, and runs the loss models on it."""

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
    gather,
    is_nan,
    load,
    minimum,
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
    """The results of tracing, with a value for each path.

    What depends on the ground is NaN for a path on which some of the ground is missing.
    """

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
    """The heights of both antennas above the ground.

    The receiver has one height for all paths, or an array with a height for each.
    An ``rx_clutter_m`` above 0 is the clutter at the receiver, and replaces the clutter layer.
    """

    tx_height_m: float
    rx_height_m: float | Floats
    rx_clutter_m: float = 0.0


class _KernelAntennas(NamedTuple):
    """``Antennas`` in fixed types, because any other type would compile another kernel."""

    tx_height_m: float
    rx_heights_m: Floats  # one for each path, or a single one that all paths share
    rx_clutter_m: float


class _Conditions(NamedTuple):
    """The inputs of the tracing kernel that are the same for every path."""

    step_m: float
    air: Refractivity
    curves: Curves
    below_50_pct: bool  # some signal is for less than 50 % of time
    with_p1546: bool
    p1546_signal: p1546.Signal


@dataclass(frozen=True)
class Tracer:
    """Computes profiles and fields for paths over one surface.

    Threads may share a tracer, because every call allocates its own scratch arrays and results.
    """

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
        """Trace the paths from ``tx`` to ``rx``. Either end may be a single place.

        Each of ``signals`` gives a field by P.1812, and ``p1546_signal`` gives one by P.1546.
        """
        self.check_stop()
        scalars = len(Traced._fields) - 1
        values = np.empty((scalars + len(signals), np.broadcast_shapes(tx.shape, rx.shape)[1]))
        traced = Traced._make([*values[:scalars], values[scalars:]])
        if values.size:
            batch = batch_of(tx, rx, self.profile_step_m)
            conditions = _Conditions(
                step_m=float(self.profile_step_m),
                air=self.air,
                curves=self.curves,
                below_50_pct=any(signal.time_pct < 50.0 for signal in signals),
                with_p1546=p1546_signal is not None,
                p1546_signal=p1546_signal or _NO_P1546_SIGNAL,
            )
            ends = _KernelAntennas(
                tx_height_m=float(antennas.tx_height_m),
                rx_heights_m=np.array(antennas.rx_height_m, dtype=float, ndmin=1),
                rx_clutter_m=float(antennas.rx_clutter_m),
            )
            signal_records = np.array(list(signals), _SIGNAL)
            profiles = blank_profiles(batch.points[-1])  # the last group has the most points
            _trace(self.surface, batch, ends, conditions, signal_records, profiles, traced)
        return traced

    def spots(self, places: Places) -> Floats:
        """Return three rows for some places: the ground height, the clutter height and the zone."""
        return spots_on(self.surface, places)

    def ground_m(self, places: Places) -> Floats:
        """Return the height of the ground at each place, or NaN where it is missing."""
        return np.asarray(self.spots(places)[0])

    def profile(self, tx: Places, rx: Places) -> tuple[Floats, Floats, Floats, Floats]:
        """Return the distance in km, ground, clutter and zone along one path, as ``trace`` does."""
        batch = batch_of(tx, rx, self.profile_step_m)
        profiles = blank_profiles(batch.points[0])
        _profile(self.surface, batch, float(self.profile_step_m), profiles)
        d_km = profiles.length_km[0] * profiles.spacing[:, T]
        return d_km, profiles.ground_m[:, 0], profiles.clutter_m[:, 0], profiles.zone[:, 0]


def spots_on(surface: Surface, places: Places) -> Floats:
    """Return the ground height, the clutter height and the zone at places on a surface."""
    padded_places = padded(places)
    values = np.empty_like(padded_places)
    _spots(surface, padded_places, blank_profiles(2), values)
    return values[:, : places.shape[1]]


@kernel
def _trace(
    surface: Surface,
    batch: Batch,
    antennas: _KernelAntennas,
    conditions: _Conditions,
    signals: Any,
    profiles: Profiles,
    out: Traced,
) -> None:
    """Trace each group of a batch, and write the results to ``out``. ``profiles`` is scratch."""
    points = 0
    cluttered = has_clutter(surface) or antennas.rx_clutter_m > 0.0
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
        climate = path_climate(zones, lat_deg, delta_n, n0)
        tx_m = antennas.tx_height_m
        rx_m = gather(antennas.rx_heights_m, minimum(paths, len(antennas.rx_heights_m) - 1.0))
        path = analyse(
            profiles, points, tx_m, rx_m, climate.ae_km, cluttered, conditions.below_50_pct
        )
        # hst sums every height, so it is NaN if any is missing. Adding this passes that on.
        nan_if_missing = where(is_nan(path.hst_m), math.nan, 0.0)

        azimuth_deg, back_azimuth_deg = azimuths_deg(line)
        scatter(out.distance_m, paths, line.length_m)
        scatter(out.azimuth_deg, paths, azimuth_deg)
        scatter(out.back_azimuth_deg, paths, back_azimuth_deg)
        scatter(out.rise_m, paths, path.hrs_m - path.hts_m)
        scatter(out.tx_elevation_deg, paths, 0.001 * DEGREES * path.theta_t_mrad + nan_if_missing)
        scatter(out.rx_elevation_deg, paths, 0.001 * DEGREES * path.theta_r_mrad + nan_if_missing)
        scatter(out.clearance, paths, nan_if_missing - path.edge_actual_50)
        scatter(out.sea_share, paths, zones.omega)
        for index in range(len(signals)):
            losses = basic_loss(path, zones, climate, signals[index], rx_m - rx_clutter_m)
            scatter(out.fields_1kw_dbuvm[index], paths, losses.field_1kw_dbuvm + nan_if_missing)
        by_p1546 = spread(math.nan)
        if conditions.with_p1546:
            by_p1546 = _by_p1546(profiles, points, has_zones(surface), (tx_m, rx_m), conditions)
        scatter(out.p1546_1kw_dbuvm, paths, by_p1546 + nan_if_missing)


@formula
def _by_p1546(
    profiles: Profiles,
    points: int,
    zoned: bool,
    heights_m: tuple[float, Lanes],
    conditions: _Conditions,
) -> Lanes:
    """Return the field of 1 kW by P.1546 over the profiles.

    The receiver's surroundings are built-up where it has clutter, and otherwise sea or open land.
    """
    r1_m = load(profiles.clutter_m, 0)
    r2_m = load(profiles.clutter_m, points - 1)
    ha_m = spread(heights_m[0])
    h2_m = heights_m[1]
    at_sea = (load(profiles.zone, points - 1) == SEA) & (h2_m >= 3.0)
    area = where(r2_m > 0.0, p1546.BUILT_UP, where(at_sea, p1546.BY_THE_SEA, p1546.RURAL))
    ends = p1546.Ends(ha_m=ha_m, h2_m=h2_m, r1_m=r1_m, r2_m=r2_m, area=area)
    sea_km = p1546.sea_length_km(profiles, points) if zoned else spread(0.0)
    path = p1546.path_over(profiles, points, sea_km, ends)
    return predict_field(conditions.curves, path, ends, conditions.p1546_signal).field_1kw_dbuvm


@inlined
def _put_before_receiver(profiles: Profiles, points: int, clutter_m: float) -> None:
    """Put clutter on the last point before the receiver, and clear the other inner points.

    P.1812 sees the receiver's surroundings only in that point.
    """
    for i in range(1, points - 1):
        store(profiles.clutter_m, i, clutter_m if i == points - 2 else 0.0)


@kernel
def _profile(surface: Surface, batch: Batch, step_m: float, profiles: Profiles) -> None:
    """Draw the profiles of a batch's first group."""
    space_evenly(profiles, batch.points[0])
    draw_profiles(surface, group_of(batch, 0)[1], batch.points[0], step_m, profiles)


@kernel
def _spots(surface: Surface, places: Places, profiles: Profiles, values: Floats) -> None:
    """Read the terrain at each place, as the first point of a path of no length."""
    for group in range(values.shape[1] // LANES):
        place = vector_at(places, group)
        draw_profiles(surface, geodesic(place, place), 2, 1.0, profiles)
        store(values[0], group, load(profiles.ground_m, 0))
        store(values[1], group, load(profiles.clutter_m, 0))
        store(values[2], group, load(profiles.zone, 0))
