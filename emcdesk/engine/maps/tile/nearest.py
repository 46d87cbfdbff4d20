"""How near the sources come to a service's control points, for the account of section 6."""

import math
from typing import NamedTuple

import numpy as np

from emcdesk.engine.maps.tile.fields import TileFields
from emcdesk.engine.maps.tile.rows import AZIMUTH, DISTANCE, SEA_SHARE
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.model.arrays import Flags, Floats, Indices


class NearestSources(NamedTuple):
    """By sector and kind."""

    selected: Flags  # at any point
    distance_km: Floats  # to the nearest point
    reach_km: Floats  # there

    @classmethod
    def none(cls, sectors: int) -> "NearestSources":
        return cls(np.zeros((sectors, 2), dtype=bool), *np.full((2, sectors, 2), math.inf))

    def merged(self, other: "NearestSources") -> "NearestSources":
        nearer = other.distance_km < self.distance_km
        return NearestSources(
            self.selected | other.selected,
            np.where(nearer, other.distance_km, self.distance_km),
            np.where(nearer, other.reach_km, self.reach_km),
        )


def nearest_sources(
    check: TvCheck, network: TileFields, cells: Indices, selected: Flags | None
) -> NearestSources:
    """``selected`` is by sector, kind and cell of the network; None if all are, everywhere."""
    layout, count = network.layout, len(network.layout.sectors)
    if not cells.size:
        return NearestSources.none(count)
    nearest = np.empty(count, dtype=np.intp)
    for mast in layout.masts:
        nearest[mast.sectors] = cells[network.distance_m(mast.sectors[0]).take(cells).argmin()]
    distance_m, azimuth_deg, sea_share = (
        network.values[layout.mast_rows + what, nearest].astype(float)[:, np.newaxis]
        for what in (DISTANCE, AZIMUTH, SEA_SHARE)
    )
    anywhere = np.ones((count, 2), bool) if selected is None else selected[..., cells].any(axis=2)
    return NearestSources(
        np.asarray(anywhere),
        np.repeat(distance_m / 1000.0, 2, axis=1),
        check.reach_km(azimuth_deg, sea_share)[..., 0],
    )
