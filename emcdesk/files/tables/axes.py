"""Decides which of the columns X and Y points east, and whether a place suits its system."""

import math
from functools import cache
from statistics import median_high
from typing import NamedTuple

from emcdesk.files.tables.datums import WGS84, parse_crs, to_wgs84
from emcdesk.files.tables.problems import Problems
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

_BEYOND_ZONE_DEG = 3.0  # how far outside a projection's area of use a place may lie
_USUAL_OFFSET_M = 350e3  # half of a six-degree zone at the equator
_LARGEST_OFFSET_M = 500e3  # beyond this an easting begins with the number of another zone
# Krasovsky's, Bessel's and GSK-2011's, on which Russian surveys are made.
_SURVEY_AXES_M = (6_378_245.0, 6_377_397.155, 6_378_136.5)


class _LocalZone(NamedTuple):
    """Describes a transverse Mercator system that states no area of use."""

    false_easting: float
    unit_m: float
    is_survey: bool

    def offset_m(self, easting: float) -> float:
        """Return the distance of an easting from the central meridian."""
        return abs(easting - self.false_easting) * self.unit_m


def is_within(crs: str, easting: float, lon: float, lat: float) -> bool:
    """Tell whether a place lies in or near the area of use of a projected system."""
    if not math.isfinite(lon + lat):
        return False
    if (zone := _local_zone(crs)) and zone.is_survey:
        return zone.offset_m(easting) <= _LARGEST_OFFSET_M
    west, south, east, north = _area_of_use(crs)
    width = (east - west) % 360.0 or 360.0
    across = (lon - west + _BEYOND_ZONE_DEG) % 360.0 <= width + 2.0 * _BEYOND_ZONE_DEG
    return across and south - _BEYOND_ZONE_DEG <= lat <= north + _BEYOND_ZONE_DEG


@cache
def _area_of_use(crs: str) -> tuple[float, float, float, float]:
    area = parse_crs(crs).area_of_use
    return area.bounds if area else (-180.0, -90.0, 180.0, 90.0)


@cache
def _local_zone(code: str) -> _LocalZone | None:
    crs = parse_crs(code)
    if crs.is_bound and crs.source_crs:
        crs = crs.source_crs
    projection = crs.coordinate_operation
    if crs.area_of_use or not projection or projection.method_name != "Transverse Mercator":
        return None
    assert crs.ellipsoid
    unit_m = crs.axis_info[0].unit_conversion_factor
    values = {p.name: float(p.value) * p.unit_conversion_factor for p in projection.params}
    is_survey = round(crs.ellipsoid.semi_major_metre, 3) in _SURVEY_AXES_M
    return _LocalZone(values.get("False easting", 0.0) / unit_m, unit_m, is_survey)


def east_and_north(
    crs: str, x: list[float], y: list[float], problems: Problems
) -> tuple[list[float], list[float]]:
    """Return the columns X and Y as eastings and northings.

    X points east in a GIS, but north in a Russian survey.
    The order is taken that alone suits the system's area of use, or its false easting.
    If both suit a Russian local system, the user must say. In any other system X is then east.
    """
    if crs != WGS84 and parse_crs(crs).is_projected:
        middle = [median_high(x), median_high(y)]
        lons, lats, _ = to_wgs84(crs, middle, middle[::-1])
        as_gis, as_survey = map(is_within, [crs] * 2, middle, lons, lats)
        zone = _local_zone(crs)
        if zone and as_gis and as_survey:
            as_gis, as_survey = (zone.offset_m(value) <= _USUAL_OFFSET_M for value in middle)
        elif zone and not (as_gis or as_survey):
            return y, x  # each row is then refused as far outside the zone
        if as_gis != as_survey:
            return (x, y) if as_gis else (y, x)
        if zone and zone.is_survey:
            raise InputError(
                tr(
                    "in this system X may point north or east. Map the columns X and Y as"
                    " northing and easting, or the other way round."
                )
            )
    problems.warn(tr("X is taken to point east, and Y north."), None, "x")
    return x, y
