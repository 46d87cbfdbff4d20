"""Says which filter a TV receiver has at each point: its service's own, or that of a filter zone.

A zone's filter acts only inside its polygon (rule D3).
Where several filters could act, the strongest one holds.
"""

import threading
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from emcdesk.gkrch.wanted import Service
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.measures import Measure
from emcdesk.model.project import Project
from emcdesk.model.stations import TvStation
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg

# A shape builds its search index at the first query, which two threads may not do at once.
_shape_lock = threading.Lock()


class TvFilter(NamedTuple):
    """A filter before a TV receiver (section 9.1)."""

    rejection_db: float
    loss_db: float  # the insertion loss

    @classmethod
    def of(cls, station: TvStation) -> "TvFilter":
        """Return the filter that the viewers of a station have."""
        return cls(station.rx_filter_db, station.rx_filter_loss_db)

    @property
    def strength(self) -> tuple[float, float]:
        """The key that orders filters: more rejection is stronger, and then less loss."""
        return self.rejection_db, -self.loss_db


class FilterZone(NamedTuple):
    """A polygon inside which the viewers of one service have a filter."""

    shape: shapely.Geometry  # in degrees of longitude and latitude
    tv_filter: TvFilter
    is_applications: bool  # whether all its owners are applied for

    def holds(self, lat_deg: Floats, lon_deg: Floats) -> Flags:
        """Return which points lie in the zone or on its edge."""
        west, south, east, north = self.shape.bounds
        lon_deg = lon_deg - 360.0 * np.floor((lon_deg - west) / 360.0)  # across the 180th meridian
        inside: Flags = (lon_deg <= east) & (lat_deg >= south) & (lat_deg <= north)
        with _shape_lock:
            inside[inside] = shapely.intersects_xy(self.shape, lon_deg[inside], lat_deg[inside])
        return inside


def filter_zones(project: Project, service: Service) -> list[FilterZone]:
    """Return the zones in which the viewers of a service have a filter."""
    return [
        FilterZone(
            shape=_shape_of(measure),
            tv_filter=TvFilter.of(measure.on_tv(service.station)),
            is_applications=_belongs_to_application(project, measure),
        )
        for measure in project.measures
        if measure.is_filter_zone
        and service.id in {station.service for station in project.tv_stations_of(measure)}
    ]


def _shape_of(measure: Measure) -> shapely.Geometry:
    """Return the union of a measure's polygons, which may overlap."""
    polygons = [shapely.Polygon(shell, holes) for shell, *holes in measure.polygon or ()]
    shape = shapely.union_all(shapely.make_valid(polygons))
    shapely.prepare(shape)
    return shape


def _belongs_to_application(project: Project, measure: Measure) -> bool:
    """Return whether a measure has owners, and none of them is a station of the baseline."""
    stations = project.tv if measure.owner_kind == "tv" else project.sectors
    baseline = {station.id for station in stations if station.status != "applied"}
    return bool(measure.owners) and baseline.isdisjoint(measure.owners)


class ViewerFilters:
    """Knows which of a service's filter zones hold each of some points.

    ``points`` are indices of ``places``. The methods take positions in ``points``.
    """

    def __init__(
        self, service: Service, zones: Sequence[FilterZone], places: Places, points: Indices
    ) -> None:
        self._service_filter = TvFilter.of(service.station)
        self._inside_by_zone: list[tuple[FilterZone, Flags]] = []
        self.in_own_zone = np.zeros(len(points), dtype=bool)  # in a zone of the application
        if not zones:
            return
        lat_deg, lon_deg = coordinates_deg(places.take(points, axis=1))
        for zone in sorted(zones, key=lambda zone: zone.tv_filter.strength, reverse=True):
            inside = zone.holds(lat_deg, lon_deg)
            if inside.any():
                self._inside_by_zone.append((zone, inside))
                self.in_own_zone |= inside & zone.is_applications

    def groups(
        self, points: Indices, own_zones: bool = True, further_filter: TvFilter | None = None
    ) -> Iterator[tuple[TvFilter, Indices]]:
        """Yield each filter that acts at some of the points, and their positions in ``points``.

        Without ``own_zones``, the zones of the application are left out.
        ``further_filter`` acts wherever no stronger filter does.
        """
        everywhere = self._service_filter
        if further_filter and further_filter.strength > everywhere.strength:
            everywhere = further_filter
        remaining = np.arange(len(points))
        for zone, inside in self._inside_by_zone:
            is_in_force = own_zones or not zone.is_applications
            if is_in_force and zone.tv_filter.strength > everywhere.strength:
                is_inside = inside[points[remaining]]
                if is_inside.any():
                    yield zone.tv_filter, remaining[is_inside]
                    remaining = remaining[~is_inside]
        if remaining.size:
            yield everywhere, remaining
