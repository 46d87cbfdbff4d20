"""Finds how near each source comes to a service's control points, to report on section 6."""

import math
from typing import NamedTuple

import numpy as np

from emcdesk.engine.maps.tile.fields import TileFields
from emcdesk.engine.maps.tile.rows import AZIMUTH, DISTANCE, SEA_SHARE
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.model.arrays import Flags, Floats, Indices


class NearestSources(NamedTuple):
    """How near each source comes to one service's control points, indexed by sector and end."""

    selected: Flags  # whether section 6 selects it at any of them
    distance_km: Floats  # from its mast to the nearest one
    reach_km: Floats  # the distance of section 6 on the path to that one

    @classmethod
    def none(cls, sectors: int) -> "NearestSources":
        """Return the record of a service that has no control point."""
        return cls(
            selected=np.zeros((sectors, 2), dtype=bool),
            distance_km=np.full((sectors, 2), math.inf),
            reach_km=np.full((sectors, 2), math.inf),
        )

    def merged(self, other: "NearestSources") -> "NearestSources":
        """Return the record for the control points of both."""
        nearer = other.distance_km < self.distance_km
        return NearestSources(
            selected=self.selected | other.selected,
            distance_km=np.where(nearer, other.distance_km, self.distance_km),
            reach_km=np.where(nearer, other.reach_km, self.reach_km),
        )


def nearest_sources(
    check: TvCheck, fields: TileFields, cells: Indices, selected: Flags | None
) -> NearestSources:
    """Return how near each source comes to some cells of a tile.

    ``selected`` is indexed by sector, end and cell, or is None if section 6 selects everything.
    """
    row_index = fields.row_index
    sector_count = len(row_index.sectors)
    if not cells.size:
        return NearestSources.none(sector_count)
    nearest_cell = np.empty(sector_count, dtype=np.intp)
    for mast in row_index.masts:
        nearest_cell[mast.sectors] = cells[fields.distance_m(mast.sectors[0]).take(cells).argmin()]
    distance_m, azimuth_deg, sea_share = (
        fields.values[row_index.mast_rows + quantity, nearest_cell].astype(float)[:, np.newaxis]
        for quantity in (DISTANCE, AZIMUTH, SEA_SHARE)
    )
    if selected is None:
        selected_anywhere = np.ones((sector_count, 2), dtype=bool)
    else:
        selected_anywhere = np.asarray(selected[..., cells].any(axis=2))
    return NearestSources(
        selected=selected_anywhere,
        distance_km=np.repeat(distance_m / 1000.0, 2, axis=1),
        reach_km=check.reach_km(azimuth_deg, sea_share)[..., 0],
    )
