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
from emcdesk.gkrch.coverage import Receiver
from emcdesk.gkrch.fields import SHORT_PATH_M, free_space_dbuvm, from_mast, is_open, place_of
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.model.stations import Sector
from emcdesk.propagation.p1812.signal import Signal, describe_signal
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.tracer import Antennas, Traced, Tracer

INTERFERENCE_TIME_PCT = 1.0
_PATHS_AT_A_TIME = 200_000
_ROUNDING_DB = 0.2  # (5.1) and P.1812 (8), (70) round their constants differently, by 0.06 dB


class MobilePaths(NamedTuple):
    """What does not depend on power, patterns or filters. The first two are indexed by sector,
    kind (base station, terminal) and point; the rest describe the path from the base station.
    """

    field_1kw_dbuvm: Floats  # E(50, 1)
    open_path: Flags
    distance_m: Floats
    azimuth_deg: Floats
    elevation_deg: Floats
    bearing_deg: Floats  # from the point
    sea_share: Floats

    def at(self, points: Indices) -> "MobilePaths":
        return MobilePaths._make(values.take(points, axis=-1) for values in self)


@lru_cache(maxsize=256)
def mobile_signal(f_mhz: float, time_pct: float = INTERFERENCE_TIME_PCT) -> Signal:
    """Reading P4."""
    return describe_signal(f_mhz, time_pct, vertical=True)


def by_mast(sectors: Sequence[Sector]) -> list[list[int]]:
    """The sectors that share a place and a height, and so every path."""
    masts: dict[tuple[float, float, float], list[int]] = {}
    for index, sector in enumerate(sectors):
        masts.setdefault((sector.lat, sector.lon, sector.height_m), []).append(index)
    return list(masts.values())


def mobile_paths(
    tracer: Tracer,
    sectors: Sequence[Sector],
    zones: Sequence[Zone],
    places: Places,
    receiver: Receiver,
) -> MobilePaths:
    """Sources that are alike are traced in one batch, which for a few places is far quicker."""
    points = places.shape[1]
    both, one = (len(sectors), 2, points), (len(sectors), points)
    fields = MobilePaths(np.empty(both), np.empty(both, bool), *(np.empty(one) for _ in range(5)))

    kinds = [(sector.height_m, sector.tx_mhz) for sector in sectors]
    for batch in _batches(kinds, points):
        masts = by_mast([sectors[index] for index in batch])
        sites = np.hstack([zones[batch[mast[0]]].centre for mast in masts])
        first, ends = sectors[batch[0]], (sites.repeat(points, axis=1), np.tile(places, len(masts)))
        antennas = Antennas(first.height_m, receiver.height_m)
        paths = from_mast(tracer, *ends, antennas, [mobile_signal(first.tx_mhz)])
        rows = [batch[index] for mast in masts for index in mast]
        of_mast = [number for number, mast in enumerate(masts) for _ in mast]
        for into, values in (
            (fields.field_1kw_dbuvm[:, BS], paths.fields_1kw_dbuvm),
            (fields.open_path[:, BS], is_open(paths)),
            (fields.distance_m, paths.distance_m),
            (fields.azimuth_deg, paths.azimuth_deg),
            (fields.elevation_deg, paths.tx_elevation_deg),
            (fields.bearing_deg, paths.back_azimuth_deg),
            (fields.sea_share, paths.sea_share),
        ):
            into[rows] = values.reshape(len(masts), points)[of_mast]

    for batch in _batches([sector.rx_mhz for sector in sectors], points):
        nearest = [zones[index].nearest_terminals(places) for index in batch]
        terminals, distance_m = map(np.hstack, zip(*nearest, strict=True))
        ends = terminals, np.tile(places, len(batch))
        paths = terminal_paths(tracer, sectors[batch[0]], *ends, receiver)
        field_dbuvm, open_path = terminal_field_over(paths, distance_m, receiver)
        fields.field_1kw_dbuvm[batch, UE] = field_dbuvm.reshape(len(batch), points)
        fields.open_path[batch, UE] = open_path.reshape(len(batch), points)
    return fields


def _batches(kinds: Sequence[Hashable], points: int) -> Iterator[list[int]]:
    """The numbers of the sources of one kind, few enough that their paths take little memory."""
    alike: dict[Hashable, list[int]] = {}
    for index, kind in enumerate(kinds):
        alike.setdefault(kind, []).append(index)
    most = max(_PATHS_AT_A_TIME // max(points, 1), 1)
    for indices in alike.values():
        yield from (indices[start : start + most] for start in range(0, len(indices), most))


def radiated_dbkw(sectors: Sequence[Sector], in_band: Sequence[bool], paths: MobilePaths) -> Floats:
    """(7.4) and (7.5) towards each point, by sector and kind."""
    erp_dbkw = np.empty(paths.field_1kw_dbuvm.shape)
    for index, sector in enumerate(sectors):
        angles_deg = paths.azimuth_deg[index], paths.elevation_deg[index]
        erp_dbkw[index, BS] = mast_erp_dbkw(sector, *angles_deg, in_band[index])
        erp_dbkw[index, UE] = terminal_erp_dbkw(sector)
    return erp_dbkw


def mast_paths(
    tracer: Tracer,
    sector: Sector,
    frequencies_mhz: Sequence[float],
    places: Places,
    receiver: Receiver,
) -> Traced:
    """One profile to each place serves all the frequencies of a sector's mast."""
    antennas = Antennas(sector.height_m, receiver.height_m)
    signals = [mobile_signal(f_mhz) for f_mhz in frequencies_mhz]
    return from_mast(tracer, place_of(sector), places, antennas, signals)


def mast_erp_dbkw(
    sector: Sector, azimuth_deg: Floats, elevation_deg: Floats, in_band: bool
) -> Floats:
    gain_dbi = sector_gain_dbi(sector, azimuth_deg, elevation_deg, in_band=in_band)
    return base_station_erp_dbkw(sector, gain_dbi, azimuth_deg)


def terminal_field(
    tracer: Tracer, sector: Sector, zone: Zone, places: Places, receiver: Receiver
) -> tuple[Floats, Flags]:
    """Of the one terminal that stands as near to each point as the zone lets it, and whether its
    path is open.
    """
    terminals, distance_m = zone.nearest_terminals(places)
    paths = terminal_paths(tracer, sector, terminals, places, receiver)
    return terminal_field_over(paths, distance_m, receiver)


def terminal_paths(
    tracer: Tracer, sector: Sector, terminals: Places, places: Places, receiver: Receiver
) -> Traced:
    antennas = Antennas(TERMINAL_HEIGHT_M, receiver.height_m)
    return tracer.trace(terminals, places, antennas, [mobile_signal(sector.rx_mhz)])


def terminal_field_over(
    paths: Traced, distance_m: Floats, receiver: Receiver
) -> tuple[Floats, Flags]:
    """On a short path (5.1) holds, over the horizontal distance (reading P2)."""
    field_1kw_dbuvm, open_path = paths.fields_1kw_dbuvm[0], is_open(paths)
    near = np.flatnonzero(distance_m < SHORT_PATH_M)
    nearest_m = np.maximum(distance_m[near], receiver.terminal_distance_m)
    field_1kw_dbuvm[near], open_path[near] = free_space_dbuvm(nearest_m), True
    return field_1kw_dbuvm, open_path


def terminal_bound_dbuvm(zone: Zone, distance_m: Floats) -> Floats:
    """No ``terminal_field`` is greater, at this distance from the mast and over any terrain.

    The terminal is no nearer than the zone's farthest corner allows. By P.1812 (69) the loss is
    at least Lb0p, which by (9) and (10) is at most 2.6 lg(50/p) dB under that of free space.
    """
    least_m = np.maximum(distance_m - zone.reach_m, 0.1)
    return free_space_dbuvm(least_m) + (
        2.6 * math.log10(50.0 / INTERFERENCE_TIME_PCT) + _ROUNDING_DB
    )
