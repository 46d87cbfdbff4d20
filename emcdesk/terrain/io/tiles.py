"""Tiles of whole degrees, by which missing terrain is named and downloaded."""

import math
import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.model.arrays import Flags
from emcdesk.model.language import tr
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg, onto_ellipsoid, places_at
from emcdesk.terrain.geometry.local_plane import LocalPlane

_SAMPLES = 40_000
_SEAM_DEG = 0.001  # the edge of a tile's pixels lies up to half of one off the whole degree
_NAMES_SHOWN = 24


class DegreeTile(NamedTuple):
    """A square of whole degrees, given by its south-west corner."""

    lat: int
    lon: int

    @property
    def name(self) -> str:
        """The name of the tile as SRTM writes it, such as N56E060."""
        north_or_south = "S" if self.lat < 0 else "N"
        east_or_west = "W" if self.lon < 0 else "E"
        return f"{north_or_south}{abs(self.lat):02d}{east_or_west}{abs(self.lon):03d}"


def tile_at(lat_deg: float, lon_deg: float, side_deg: int = 1) -> DegreeTile:
    """Return the tile of ``side_deg`` degrees that holds a place."""
    lon_deg = (lon_deg + 180.0) % 360.0 - 180.0
    return DegreeTile(int(lat_deg // side_deg) * side_deg, int(lon_deg // side_deg) * side_deg)


def hgt_tile(name: str) -> DegreeTile | None:
    """Return the tile that the name of an HGT file stands for, or None for any other name."""
    if not (match := re.match(r"([NS])(\d\d)([EW])(\d{3}).*\.HGT", name.upper())):
        return None
    return DegreeTile(
        int(match[2]) * (1 if match[1] == "N" else -1),
        int(match[4]) * (1 if match[3] == "E" else -1),
    )


def tile_names(tiles: Iterable[DegreeTile]) -> str:
    """Return the names of some tiles as a list for a message. A long list is cut short."""
    names = [tile.name for tile in tiles]
    more = len(names) - _NAMES_SHOWN
    return ", ".join(names[:_NAMES_SHOWN]) + (f", … (+{more})" if more > 0 else "")


def missing_text(tiles: list[DegreeTile]) -> str:
    """Return the message that the DEM does not cover these tiles."""
    return tr("The DEM lacks all or part of the tiles {names}.", names=tile_names(tiles))


def region_of(places: Places) -> shapely.Geometry:
    """Return the region, in longitude and latitude, that paths between the places can cross."""
    axes = LocalPlane.around(places).axes
    x, y, scale = axes @ places
    hull = shapely.convex_hull(shapely.multipoints(np.array([x / scale, y / scale]).T))
    ring = shapely.get_coordinates(hull.buffer(1e-6, quad_segs=1).segmentize(0.02))
    lat, lon = coordinates_deg(onto_ellipsoid(np.linalg.solve(axes, [*ring.T, np.ones(len(ring))])))
    return shapely.make_valid(shapely.Polygon(np.column_stack([np.unwrap(lon, period=360.0), lat])))


def samples_of(region: shapely.Geometry) -> Places:
    """Return places along the edge of a region and spread over its inside."""
    west, south, east, north = region.bounds
    side = math.isqrt(_SAMPLES)
    lon, lat = np.meshgrid(np.linspace(west, east, side), np.linspace(south, north, side))
    inside = shapely.contains_xy(region, lon, lat)
    edge = shapely.get_coordinates(region.segmentize(region.length / (10 * side))).T
    return places_at(np.r_[lat[inside], edge[1]], np.r_[lon[inside], edge[0]])


def uncovered_tiles(
    region: shapely.Geometry, covered: Callable[[Places], Flags], side_deg: int = 1
) -> list[DegreeTile]:
    """Return the tiles in which some part of a region is not covered.

    A gap that lies only on the seam between two tiles does not count.
    """
    places = samples_of(region)
    degrees = np.array(coordinates_deg(places[:, ~covered(places)]))
    corners = np.floor(degrees)
    off_the_seam = corners + np.clip(degrees - corners, _SEAM_DEG, 1.0 - _SEAM_DEG)
    if corners.size:
        corners = np.unique(corners[:, ~covered(places_at(*off_the_seam))], axis=1)
    return sorted({tile_at(lat, lon, side_deg) for lat, lon in corners.T})
