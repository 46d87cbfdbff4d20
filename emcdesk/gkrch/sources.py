"""Section 7.2: the fields of all base stations and terminals at a set of points (reading T5)."""

import math
from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import (
    TERMINAL_HEIGHT_M,
    base_station_erp_dbkw,
    sector_gain_dbi,
    terminal_erp_dbkw,
)
from emcdesk.gkrch.coverage import TvReceiver
from emcdesk.gkrch.fields import (
    SHORT_PATH_M,
    aerial_height_m,
    free_space_dbuvm,
    is_open,
    place_of,
    trace_from_mast,
)
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, MOBILE_ENDS, UE
from emcdesk.model.stations import Sector
from emcdesk.propagation.p1812.signal import Signal, describe_signal
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.tracer import Antennas, Traced, Tracer

INTERFERENCE_TIME_PCT = 1.0
_PATHS_AT_A_TIME = 200_000
_ROUNDING_DB = 0.2  # (5.1) and P.1812 (8), (70) round their constants differently, by 0.06 dB


class MobilePaths(NamedTuple):
    """The paths from a mobile network to some points, which no pattern or filter changes.

    The first two are indexed by sector, end (base station, terminal) and point.
    The rest describe the path from the base station, by sector and point.
    """

    field_1kw_dbuvm: Floats  # E(50, 1)
    open_path: Flags
    distance_m: Floats
    azimuth_deg: Floats
    elevation_deg: Floats
    bearing_deg: Floats  # at the point, towards the mast
    sea_share: Floats

    def at(self, points: Indices) -> "MobilePaths":
        """Return the paths to some of the points."""
        return MobilePaths._make(values.take(points, axis=-1) for values in self)


@lru_cache(maxsize=256)
def mobile_signal(f_mhz: float, time_pct: float = INTERFERENCE_TIME_PCT) -> Signal:
    """Return a mobile source's signal for P.1812, which is vertically polarised (reading P4)."""
    return describe_signal(f_mhz, time_pct, vertical=True)


def sectors_by_mast(sectors: Sequence[Sector]) -> list[list[int]]:
    """Return the indices of the sectors on each mast. They share a place, height and paths."""
    masts: dict[tuple[float, float, float], list[int]] = {}
    for index, sector in enumerate(sectors):
        masts.setdefault((sector.lat, sector.lon, sector.height_m), []).append(index)
    return list(masts.values())


def mobile_paths(
    tracer: Tracer,
    sectors: Sequence[Sector],
    zones: Sequence[Zone],
    places: Places,
    receiver: TvReceiver,
) -> MobilePaths:
    """Trace the paths from every base station and terminal to some places.

    Sources that are alike are traced in one batch, which is far quicker when the places are few.
    """
    by_source = (len(sectors), len(MOBILE_ENDS), places.shape[1])
    by_sector = (len(sectors), places.shape[1])
    paths = MobilePaths(
        field_1kw_dbuvm=np.empty(by_source),
        open_path=np.empty(by_source, dtype=bool),
        distance_m=np.empty(by_sector),
        azimuth_deg=np.empty(by_sector),
        elevation_deg=np.empty(by_sector),
        bearing_deg=np.empty(by_sector),
        sea_share=np.empty(by_sector),
    )
    _fill_base_stations(paths, tracer, sectors, zones, places, receiver)
    _fill_terminals(paths, tracer, sectors, zones, places, receiver)
    return paths


def _fill_base_stations(
    paths: MobilePaths,
    tracer: Tracer,
    sectors: Sequence[Sector],
    zones: Sequence[Zone],
    places: Places,
    receiver: TvReceiver,
) -> None:
    """Trace the base stations into ``paths``, in batches of one height and frequency."""
    points = places.shape[1]
    for batch in _batches([(sector.height_m, sector.tx_mhz) for sector in sectors], points):
        masts = sectors_by_mast([sectors[index] for index in batch])
        sites = np.hstack([zones[batch[mast[0]]].centre for mast in masts])
        first = sectors[batch[0]]
        receivers = np.tile(places, len(masts))
        traced = trace_from_mast(
            tracer,
            sites.repeat(points, axis=1),
            receivers,
            Antennas(first.height_m, aerial_height_m(tracer, receiver, receivers)),
            [mobile_signal(first.tx_mhz)],
        )
        rows = [batch[index] for mast in masts for index in mast]
        mast_of_row = [number for number, mast in enumerate(masts) for _ in mast]
        for target, values in (
            (paths.field_1kw_dbuvm[:, BS], traced.fields_1kw_dbuvm),
            (paths.open_path[:, BS], is_open(traced)),
            (paths.distance_m, traced.distance_m),
            (paths.azimuth_deg, traced.azimuth_deg),
            (paths.elevation_deg, traced.tx_elevation_deg),
            (paths.bearing_deg, traced.back_azimuth_deg),
            (paths.sea_share, traced.sea_share),
        ):
            target[rows] = values.reshape(len(masts), points)[mast_of_row]


def _fill_terminals(
    paths: MobilePaths,
    tracer: Tracer,
    sectors: Sequence[Sector],
    zones: Sequence[Zone],
    places: Places,
    receiver: TvReceiver,
) -> None:
    """Trace the terminals into ``paths``, in batches of one uplink frequency."""
    points = places.shape[1]
    for batch in _batches([sector.rx_mhz for sector in sectors], points):
        nearest = [zones[index].nearest_terminals(places) for index in batch]
        terminals, distance_m = map(np.hstack, zip(*nearest, strict=True))
        receivers = np.tile(places, len(batch))
        traced = terminal_paths(tracer, sectors[batch[0]], terminals, receivers, receiver)
        field_1kw_dbuvm, open_path = terminal_field_over(traced, distance_m, receiver)
        paths.field_1kw_dbuvm[batch, UE] = field_1kw_dbuvm.reshape(len(batch), points)
        paths.open_path[batch, UE] = open_path.reshape(len(batch), points)


def _batches(keys: Sequence[Hashable], points: int) -> Iterator[list[int]]:
    """Yield the indices of sources with equal keys, so few that their paths take little memory."""
    indices_by_key: dict[Hashable, list[int]] = {}
    for index, key in enumerate(keys):
        indices_by_key.setdefault(key, []).append(index)
    batch_size = max(_PATHS_AT_A_TIME // max(points, 1), 1)
    for indices in indices_by_key.values():
        for start in range(0, len(indices), batch_size):
            yield indices[start : start + batch_size]


def network_erp_dbkw(
    sectors: Sequence[Sector], in_band: Sequence[bool], paths: MobilePaths
) -> Floats:
    """Return ΔP of (7.4) and (7.5) towards each point, by sector, end and point."""
    erp_dbkw = np.empty(paths.field_1kw_dbuvm.shape)
    for index, sector in enumerate(sectors):
        erp_dbkw[index, BS] = mast_erp_dbkw(
            sector, paths.azimuth_deg[index], paths.elevation_deg[index], in_band[index]
        )
        erp_dbkw[index, UE] = terminal_erp_dbkw(sector)
    return erp_dbkw


def mast_paths(
    tracer: Tracer,
    sector: Sector,
    frequencies_mhz: Sequence[float],
    places: Places,
    receiver: TvReceiver,
) -> Traced:
    """Trace the paths from a sector's mast. One profile to each place serves all frequencies."""
    antennas = Antennas(sector.height_m, aerial_height_m(tracer, receiver, places))
    signals = [mobile_signal(f_mhz) for f_mhz in frequencies_mhz]
    return trace_from_mast(tracer, place_of(sector), places, antennas, signals)


def mast_erp_dbkw(
    sector: Sector, azimuth_deg: Floats, elevation_deg: Floats, in_band: bool
) -> Floats:
    """Return a sector's ΔP of (7.4) towards each azimuth and elevation."""
    gain_dbi = sector_gain_dbi(sector, azimuth_deg, elevation_deg, in_band=in_band)
    return base_station_erp_dbkw(sector, gain_dbi, azimuth_deg)


def terminal_field(
    tracer: Tracer, sector: Sector, zone: Zone, places: Places, receiver: TvReceiver
) -> tuple[Floats, Flags]:
    """Return E(50,1) of a sector's terminal at each place, and whether its path is open.

    The terminal stands as near to each place as the zone lets it.
    """
    terminals, distance_m = zone.nearest_terminals(places)
    paths = terminal_paths(tracer, sector, terminals, places, receiver)
    return terminal_field_over(paths, distance_m, receiver)


def terminal_paths(
    tracer: Tracer, sector: Sector, terminals: Places, places: Places, receiver: TvReceiver
) -> Traced:
    """Trace the paths from terminals to TV receivers, on a sector's uplink frequency."""
    antennas = Antennas(TERMINAL_HEIGHT_M, aerial_height_m(tracer, receiver, places))
    return tracer.trace(terminals, places, antennas, [mobile_signal(sector.rx_mhz)])


def terminal_field_over(
    paths: Traced, distance_m: Floats, receiver: TvReceiver
) -> tuple[Floats, Flags]:
    """Return E(50,1) over terminals' traced paths, and whether each path is open.

    On a short path (5.1) holds, over the horizontal distance (reading P2).
    The terminal comes no nearer than the type of reception allows (reading T5).
    """
    field_1kw_dbuvm = paths.fields_1kw_dbuvm[0]
    open_path = is_open(paths)
    near = np.flatnonzero(distance_m < SHORT_PATH_M)
    nearest_m = np.maximum(distance_m[near], receiver.terminal_distance_m)
    field_1kw_dbuvm[near] = free_space_dbuvm(nearest_m)
    open_path[near] = True
    return field_1kw_dbuvm, open_path


def terminal_bound_dbuvm(zone: Zone, distance_m: Floats) -> Floats:
    """Return an upper bound on ``terminal_field`` at a distance from the mast, on any terrain.

    The terminal is no nearer than the zone's farthest corner allows.
    By P.1812 (69) the loss is at least Lb0p.
    By P.1812 (9) and (10), Lb0p is at most 2.6 lg(50/p) dB under the loss in free space.
    """
    least_m = np.maximum(distance_m - zone.reach_m, 0.1)
    return free_space_dbuvm(least_m) + (
        2.6 * math.log10(50.0 / INTERFERENCE_TIME_PCT) + _ROUNDING_DB
    )
