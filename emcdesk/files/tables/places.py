"""Brings the coordinates of every record to latitude and longitude in WGS 84."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from emcdesk.files.tables.angles import Axis, joined_angle, parse_angle
from emcdesk.files.tables.datums import (
    WGS84,
    crs_code,
    crs_of,
    datum_names,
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

_NAMES: dict[Axis, tuple[str, ...]] = {
    "lon": ("lon", "easting", "x"),
    "lat": ("lat", "northing", "y"),
}
_BEYOND_ZONE_DEG = 3.0


def system_of(
    table: InputTable,
    stated: str | None,
    notes: Iterable[str],
    records: list[Record],
    problems: Problems,
) -> str:
    """The user's word; or what the file, the coordinates' headings or a title or note says."""
    columns = [
        c for name, c in problems.column_of.items() if name in (*_NAMES["lat"], *_NAMES["lon"])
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
    named = sorted(set(next(filter(None, clues), [])))
    listed = ", ".join(datum_names().get(code, code)[:40] for code in named)
    if stated:
        if named and named != [crs_code(stated)]:
            problems.warn(
                tr(
                    "the file names {names}, but is read in {crs} as asked.",
                    names=listed,
                    crs=stated,
                )
            )
        return crs_code(stated)
    if len(named) > 1:
        problems.fault(
            tr("the file names {names}. Say which coordinate system it is in.", names=listed)
        )
    elif table.sheet.crs == "":
        problems.fault(tr("the file has no coordinate system. Say which it is in."))
    elif named and named != [WGS84] and not table.sheet.crs:
        problems.warn(tr("the coordinates are read in {crs}, as the file says.", crs=listed))
    return named[0] if named else WGS84


def locate(
    records: list[Record], crs: str, units: Mapping[str, str | None], problems: Problems
) -> str | None:
    """Sets ``lat`` and ``lon`` in each record that has them. Returns the transformation's name."""
    try:
        in_metres = crs != WGS84 and crs_of(crs).is_projected
        sources = {
            axis: next((n for n in names if n in units), axis) for axis, names in _NAMES.items()
        }
        east, north = (
            _axis(records, axis, sources[axis], "m" if in_metres else units.get(axis), problems)
            for axis in _NAMES
        )
        found = [i for i in range(len(records)) if not math.isnan(east[i] + north[i])]
        east, north = [east[i] for i in found], [north[i] for i in found]
        if found and sources["lon"] == "x":
            east, north = _in_order(crs, east, north, problems)
        lons, lats, transformation = to_wgs84(crs, east, north)
    except InputError as error:
        problems.fault(message_of(error))
        return None
    for index, lon, lat in zip(found, lons, lats, strict=True):
        row, fields = records[index]
        if in_metres and not _is_within(crs, lon, lat):
            problems.fault(
                tr("the place is far outside the area of {crs}.", crs=crs[:40]), row, sources["lon"]
            )
        elif abs(lat) > 80.0 >= abs(lon):
            cause = tr("the latitude is beyond 80°. Are latitude and longitude swapped?")
            problems.fault(cause, row, sources["lat"])
        elif lat == lon == 0.0:
            problems.fault(tr("0, 0 stands for missing coordinates."), row, sources["lat"])
        else:
            fields["lat"], fields["lon"] = (
                round(lat, 10),
                round(lon - 360.0 * (180.0 < lon <= 360.0), 10),
            )
    return transformation


def _axis(
    records: list[Record], axis: Axis, source: str, unit: str | None, problems: Problems
) -> list[float]:
    """NaN where there is none. The texts leave the records."""

    @cache
    def read(text: str) -> float:
        if unit == "m":
            return parse_number(split_unit(text)[0] if split_unit(text)[1] == "m" else text)
        if abs(angle := parse_angle(text, axis, unit)) > 360.0:
            raise ValueError(
                tr("these are not degrees. For metres give their system, such as EPSG:28411.")
            )
        return angle

    parts = [f"{axis}_{part}" for part in ("min", "sec", "side")]
    is_spread = any(part in problems.column_of for part in parts)
    others = [name for name in _NAMES[axis] if name != source and name in problems.column_of]
    values, texts = [], set()
    for row, fields in records:
        text: Any = fields.pop(source, None)
        for name in others:
            fields.pop(name, None)
        try:
            if is_spread and (rest := [fields.pop(part, "") for part in parts]) and text:
                text = joined_angle(text, *rest)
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
    if not math.isfinite(lon + lat):
        return False
    west, south, east, north = _area(crs)
    width = (east - west) % 360.0 or 360.0
    across = (lon - west + _BEYOND_ZONE_DEG) % 360.0 <= width + 2.0 * _BEYOND_ZONE_DEG
    return across and south - _BEYOND_ZONE_DEG <= lat <= north + _BEYOND_ZONE_DEG


@cache
def _area(crs: str) -> tuple[float, float, float, float]:
    area = crs_of(crs).area_of_use
    return area.bounds if area else (-180.0, -90.0, 180.0, 90.0)


def _in_order(
    crs: str, x: list[float], y: list[float], problems: Problems
) -> tuple[list[float], list[float]]:
    """X points east in a GIS, and north in a Russian survey. The zone shows which is meant."""
    if crs != WGS84 and crs_of(crs).is_projected:
        middle = sorted(x)[len(x) // 2], sorted(y)[len(y) // 2]
        lons, lats, _ = to_wgs84(crs, list(middle), list(middle[::-1]))
        as_gis, as_survey = (_is_within(crs, *place) for place in zip(lons, lats, strict=True))
        if as_gis != as_survey:
            return (x, y) if as_gis else (y, x)
    problems.warn(tr("X is taken to point east, and Y north."), None, "x")
    return x, y
