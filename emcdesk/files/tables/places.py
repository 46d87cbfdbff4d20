"""Converts the coordinates of every record to latitude and longitude in WGS 84."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from emcdesk.files.tables.angles import Axis, joined_angle, parse_angle
from emcdesk.files.tables.datums import (
    WGS84,
    crs_code,
    datum_names,
    parse_crs,
    systems_named_in,
    to_wgs84,
)
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import Record
from emcdesk.files.tables.units import split_unit
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import parse_number

_AXIS_TARGETS: dict[Axis, tuple[str, ...]] = {
    "lon": ("lon", "easting", "x"),
    "lat": ("lat", "northing", "y"),
}
_BEYOND_ZONE_DEG = 3.0  # how far outside a projection's area of use a place may lie


def coordinate_system_of(
    table: InputTable,
    stated: str | None,
    notes: Iterable[str],
    records: list[Record],
    problems: Problems,
) -> str:
    """Return the code of the table's coordinate system. The user's ``stated`` one comes first.

    Otherwise the first of these that names a system decides: the GIS layer, a column of systems,
    the coordinates' headings, and the titles, notes and other headings.
    If none does, the system is WGS 84.
    """
    columns = [
        c
        for name, c in problems.column_of.items()
        if name in (*_AXIS_TARGETS["lat"], *_AXIS_TARGETS["lon"])
    ]
    cells = {record.fields.pop("crs", None) for record in records} - {None}
    clues = (
        [table.sheet.crs] if table.sheet.crs else [],
        [code for cell in cells for code in systems_named_in(cell) or [crs_code(cell)]],
        [code for column in columns for code in systems_named_in(table.headings[column])],
        [
            code
            for text in (*table.titles, *notes, *table.headings)
            for code in systems_named_in(text)
        ],
    )
    codes = sorted(set(next(filter(None, clues), [])))
    listed = ", ".join(datum_names().get(code, code)[:40] for code in codes)
    if stated:
        if codes and codes != [crs_code(stated)]:
            problems.warn(
                tr(
                    "the file names {names}, but is read in {crs} as asked.",
                    names=listed,
                    crs=stated,
                )
            )
        return crs_code(stated)
    if len(codes) > 1:
        problems.fault(
            tr("the file names {names}. Say which coordinate system it is in.", names=listed)
        )
    elif table.sheet.crs == "":
        problems.fault(tr("the file has no coordinate system. Say which it is in."))
    elif codes and codes != [WGS84] and not table.sheet.crs:
        problems.warn(tr("the coordinates are read in {crs}, as the file says.", crs=listed))
    return codes[0] if codes else WGS84


def locate(
    records: list[Record], crs: str, units: Mapping[str, str | None], problems: Problems
) -> str | None:
    """Set ``lat`` and ``lon`` in each record with valid coordinates, and report the others.

    Returns the name of the datum transformation, or None if there was none.
    """
    try:
        in_metres = crs != WGS84 and parse_crs(crs).is_projected
        source_targets = {
            axis: next((n for n in names if n in units), axis)
            for axis, names in _AXIS_TARGETS.items()
        }
        lon_unit = "m" if in_metres else units.get("lon")
        lat_unit = "m" if in_metres else units.get("lat")
        east = _read_axis(records, "lon", source_targets["lon"], lon_unit, problems)
        north = _read_axis(records, "lat", source_targets["lat"], lat_unit, problems)
        located = [i for i in range(len(records)) if not math.isnan(east[i] + north[i])]
        east, north = [east[i] for i in located], [north[i] for i in located]
        if located and source_targets["lon"] == "x":
            east, north = _east_and_north(crs, east, north, problems)
        lons, lats, transformation = to_wgs84(crs, east, north)
    except InputError as error:
        problems.fault(message_of(error))
        return None
    for index, lon, lat in zip(located, lons, lats, strict=True):
        row, fields = records[index]
        if in_metres and not _is_within(crs, lon, lat):
            problems.fault(
                tr("the place is far outside the area of {crs}.", crs=crs[:40]),
                row,
                source_targets["lon"],
            )
        elif abs(lat) > 80.0 >= abs(lon):
            cause = tr("the latitude is beyond 80°. Are latitude and longitude swapped?")
            problems.fault(cause, row, source_targets["lat"])
        elif lat == lon == 0.0:
            problems.fault(tr("0, 0 stands for missing coordinates."), row, source_targets["lat"])
        else:
            fields["lat"] = round(lat, 10)
            fields["lon"] = round(lon - 360.0 if 180.0 < lon <= 360.0 else lon, 10)
    return transformation


def _read_axis(
    records: list[Record], axis: Axis, source: str, unit: str | None, problems: Problems
) -> list[float]:
    """Return one coordinate of every record, with NaN where it is missing or bad.

    The texts that it was read from are removed from the records.
    """

    @cache
    def read(text: str) -> float:
        if unit == "m":
            number, cell_unit = split_unit(text)
            return parse_number(number if cell_unit == "m" else text)
        angle = parse_angle(text, axis, unit)
        if abs(angle) > 360.0:
            raise ValueError(
                tr("these are not degrees. For metres give their system, such as EPSG:28411.")
            )
        return angle

    parts = [f"{axis}_{part}" for part in ("min", "sec", "side")]
    has_part_columns = any(part in problems.column_of for part in parts)
    others = [name for name in _AXIS_TARGETS[axis] if name != source and name in problems.column_of]
    values = []
    texts = set()
    for row, fields in records:
        text: Any = fields.pop(source, None)
        for name in others:
            fields.pop(name, None)
        try:
            if has_part_columns:
                minutes, seconds, side = (fields.pop(part, "") for part in parts)
                if text:
                    text = joined_angle(text, minutes, seconds, side)
            if not text:
                raise ValueError(tr("a value is required."))
            values.append(read(text))
            texts.add(text)
        except ValueError as error:
            values.append(math.nan)
            if row not in problems.bad_rows or text:
                problems.fault(message_of(error), row, source)
    if unit == "dms" and texts and all(re.fullmatch(r"\d+[.,][0-5]\d[0-5]\d*", t) for t in texts):
        problems.fault(
            tr("56.4934 may be degrees or 56°49'34\" here. Add the marks, or map it as deg."),
            None,
            source,
        )
    return values


def _is_within(crs: str, lon: float, lat: float) -> bool:
    """Tell whether a place lies in or near the area of use of a coordinate system."""
    if not math.isfinite(lon + lat):
        return False
    west, south, east, north = _area_of_use(crs)
    width = (east - west) % 360.0 or 360.0
    across = (lon - west + _BEYOND_ZONE_DEG) % 360.0 <= width + 2.0 * _BEYOND_ZONE_DEG
    return across and south - _BEYOND_ZONE_DEG <= lat <= north + _BEYOND_ZONE_DEG


@cache
def _area_of_use(crs: str) -> tuple[float, float, float, float]:
    area = parse_crs(crs).area_of_use
    return area.bounds if area else (-180.0, -90.0, 180.0, 90.0)


def _east_and_north(
    crs: str, x: list[float], y: list[float], problems: Problems
) -> tuple[list[float], list[float]]:
    """Return the columns X and Y as eastings and northings.

    X points east in a GIS, but north in a Russian survey.
    If only one order falls within the projection's area, it is taken. Otherwise X is east.
    """
    if crs != WGS84 and parse_crs(crs).is_projected:
        middle_x = sorted(x)[len(x) // 2]
        middle_y = sorted(y)[len(y) // 2]
        lons, lats, _ = to_wgs84(crs, [middle_x, middle_y], [middle_y, middle_x])
        as_gis = _is_within(crs, lons[0], lats[0])
        as_survey = _is_within(crs, lons[1], lats[1])
        if as_gis != as_survey:
            return (x, y) if as_gis else (y, x)
    problems.warn(tr("X is taken to point east, and Y north."), None, "x")
    return x, y
