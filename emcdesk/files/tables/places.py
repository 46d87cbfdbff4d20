"""Converts the coordinates of every record to latitude and longitude in WGS 84."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from emcdesk.files.tables.angles import Axis, joined_angle, parse_angle
from emcdesk.files.tables.axes import east_and_north, is_within
from emcdesk.files.tables.datums import (
    WGS84,
    crs_code,
    datum_names,
    parse_crs,
    systems_named_in,
    to_wgs84,
)
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.local_systems import definition_in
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
_LOCAL_NAME = re.compile(
    r"\b(?:мск|msk)[ -]?\d\d\b(?!:)(?:[ ,]*(?:зона|zone) ?\d+)?", re.IGNORECASE
)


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
        _local_systems_named_in([*table.titles, *notes, *table.headings], records),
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
        definition = definition_in(stated)
        if codes and codes != [definition]:
            problems.warn(
                tr(
                    "the file names {names}, but is read in {crs} as asked.",
                    names=listed,
                    crs=stated,
                )
            )
        return _with_shift(definition, problems)
    if len(codes) > 1:
        problems.fault(
            tr("the file names {names}. Say which coordinate system it is in.", names=listed)
        )
    elif table.sheet.crs == "":
        problems.fault(tr("the file has no coordinate system. Say which it is in."))
    elif codes and codes != [WGS84] and not table.sheet.crs:
        problems.warn(tr("the coordinates are read in {crs}, as the file says.", crs=listed))
    return _with_shift(codes[0], problems) if codes else WGS84


def _local_systems_named_in(texts: list[str], records: list[Record]) -> list[str]:
    """Return the local systems that some texts name, if the table's coordinates are in metres."""
    cells = (record.fields.get(name) for record in records[:1] for name in ("x", "easting"))
    if not any(re.match(r"-?\d[\d\s]{3}", str(cell)) for cell in cells):
        return []
    return [crs_code(name) for text in texts for name in _LOCAL_NAME.findall(text)]


def _with_shift(code: str, problems: Problems) -> str:
    """Return a system's definition, with a shift to WGS 84 supplied if it states none."""
    if code.startswith("EPSG:") or code in datum_names():
        return code
    from emcdesk.terrain.io.datum_shifts import supplied_shift

    try:
        shifted = supplied_shift(parse_crs(code))
    except InputError as error:
        problems.fault(message_of(error))
        return code
    if shifted:
        problems.warn(shifted.remark)
    return shifted.definition if shifted else code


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
            east, north = east_and_north(crs, east, north, problems)
        lons, lats, transformation = to_wgs84(crs, east, north)
    except InputError as error:
        problems.fault(message_of(error))
        return None
    for index, easting, lon, lat in zip(located, east, lons, lats, strict=True):
        row, fields = records[index]
        if in_metres and not is_within(crs, easting, lon, lat):
            problems.fault(
                tr(
                    "the place is far outside the area of {crs}.",
                    crs=datum_names().get(crs, crs)[:40],
                ),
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
