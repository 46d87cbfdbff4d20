"""Section 7.2: the fields of all base stations and terminals at a set of points (reading T5)."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.gkrch.antennas import (
    TERMINAL_HEIGHT_M,
    base_station_erp_dbkw,
    sector_gain_dbi,
    terminal_erp_dbkw,
)
from emcdesk.gkrch.coverage import Receiver
from emcdesk.gkrch.fields import SHORT_PATH_M, free_space_dbuvm, from_mast, is_open
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.stations import Sector
from emcdesk.propagation.p1812.signal import Signal, describe_signal
from emcdesk.terrain.geodesy import Places
from emcdesk.terrain.tracer import Antennas, Traced, Tracer

INTERFERENCE_TIME_PCT = 1.0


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
    both, one = (len(sectors), 2, places.shape[1]), (len(sectors), places.shape[1])
    fields = MobilePaths(np.empty(both), np.empty(both, bool), *(np.empty(one) for _ in range(5)))
    for mast in by_mast(sectors):
        frequencies_mhz = sorted({sectors[index].tx_mhz for index in mast})
        antennas = Antennas(sectors[mast[0]].height_m, receiver.height_m)
        signals = [mobile_signal(f_mhz) for f_mhz in frequencies_mhz]
        paths = from_mast(tracer, zones[mast[0]].centre, places, antennas, signals)
        fields.open_path[mast, 0] = is_open(paths)
        fields.distance_m[mast] = paths.distance_m
        fields.azimuth_deg[mast] = paths.azimuth_deg
        fields.elevation_deg[mast] = paths.tx_elevation_deg
        fields.bearing_deg[mast] = paths.back_azimuth_deg
        fields.sea_share[mast] = paths.sea_share
        for index in mast:
            sector = sectors[index]
            own = frequencies_mhz.index(sector.tx_mhz)
            fields.field_1kw_dbuvm[index, 0] = paths.fields_1kw_dbuvm[own]
            fields.field_1kw_dbuvm[index, 1], fields.open_path[index, 1] = _terminal_field(
                tracer, sector, zones[index], places, paths, receiver
            )
    return fields


def radiated_dbkw(sectors: Sequence[Sector], in_band: Sequence[bool], paths: MobilePaths) -> Floats:
    """(7.4) and (7.5) towards each point, by sector and kind."""
    erp_dbkw = np.empty(paths.field_1kw_dbuvm.shape)
    for index, sector in enumerate(sectors):
        azimuth_deg, elevation_deg = paths.azimuth_deg[index], paths.elevation_deg[index]
        gain_dbi = sector_gain_dbi(sector, azimuth_deg, elevation_deg, in_band=in_band[index])
        erp_dbkw[index, 0] = base_station_erp_dbkw(sector, gain_dbi, azimuth_deg)
        erp_dbkw[index, 1] = terminal_erp_dbkw(sector)
    return erp_dbkw


def _terminal_field(
    tracer: Tracer, sector: Sector, zone: Zone, places: Places, seen: Traced, receiver: Receiver
) -> tuple[Floats, Flags]:
    """Of the one terminal that stands as near to each point as the zone lets it."""
    terminals, distance_m = zone.nearest_edge(seen.distance_m, seen.azimuth_deg)
    distance_m[zone.holds(seen.distance_m, seen.azimuth_deg)] = 0.0
    field_1kw_dbuvm = free_space_dbuvm(np.maximum(distance_m, receiver.terminal_distance_m))
    open_path = distance_m < SHORT_PATH_M
    far = np.flatnonzero(~open_path)
    antennas = Antennas(TERMINAL_HEIGHT_M, receiver.height_m)
    ends = terminals.take(far, axis=1), places.take(far, axis=1)
    paths = tracer.trace(*ends, antennas, [mobile_signal(sector.rx_mhz)])
    field_1kw_dbuvm[far], open_path[far] = paths.fields_1kw_dbuvm[0], is_open(paths)
    return field_1kw_dbuvm, open_path
