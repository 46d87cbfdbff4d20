"""Imports and exports lists of stations. ``files.tables`` describes the stages of an import."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.datums import WGS84, crs_code
from emcdesk.files.tables.export import write_stations
from emcdesk.files.tables.header_rows import find_header
from emcdesk.files.tables.kinds import StationKind
from emcdesk.files.tables.layout import open_table
from emcdesk.files.tables.mapping import TableMapping, remembered_mapping
from emcdesk.files.tables.problems import column_name
from emcdesk.files.tables.reading import TableReading, garbage_collector_paused, read_table
from emcdesk.files.tables.titles import application_details
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import InputError
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector, StationStatus, TvStation

__all__ = [
    "Imported",
    "TableMapping",
    "import_stations",
    "read_stations",
    "station_kind_of",
    "write_stations",
]

Station = TypeVar("Station", TvStation, Sector)


@dataclass(frozen=True)
class Imported:
    """Holds the stations of a table, the record of how they were read, and the warnings.

    ``application`` is a guess from the lines above the table, and from the stations' operator.
    """

    stations: tuple[Any, ...]
    record: ImportRecord
    warnings: list[str]
    application: ApplicationDetails = field(default_factory=ApplicationDetails)

    @classmethod
    def of(
        cls, reading: TableReading, kind: StationKind, default_status: StationStatus | None = None
    ) -> "Imported":
        """Return what a reading imported, or raise a ``TableError`` if it has faults.

        ``default_status`` is given to the stations whose status the table does not state.
        """
        warnings = reading.warnings()
        stations = tuple(_with_status(station, default_status) for station in reading.stations)
        table = reading.table
        columns = [
            (str(use), column_name(table, column), use.target)
            for column, use in reading.uses.items()
        ]
        fields = {
            "kind": kind,
            "file_name": table.path.name,
            "sheet": table.sheet.name,
            "crs": reading.crs,
            "transformation": reading.transformation,
            "columns": [
                (use, heading) for use, heading, target in columns if heading.lower() != target
            ],
            "defaults": list(reading.mapping.defaults.items()),
            "rows_left_out": reading.rows_left_out,
        }
        record = ImportRecord.build({name: value for name, value in fields.items() if value})
        application = application_details(table.titles, (station.operator for station in stations))
        return cls(stations=stations, record=record, warnings=warnings, application=application)

    def with_default_status(self, status: StationStatus | None) -> "Imported":
        """Return the table with this status for the stations whose row states none."""
        return replace(self, stations=tuple(_with_status(each, status) for each in self.stations))


def _with_status(station: Station, status: StationStatus | None) -> Station:
    """Return a station with this status, unless it has one of its own."""
    if status is None or "status" in station.model_fields_set:
        return station
    return station.model_copy(update={"status": status})


def import_stations(
    path: Path,
    kind: StationKind,
    mapping: TableMapping | None = None,
    *,
    default_status: StationStatus | None = None,
) -> Imported:
    """Import every row of a table, or raise an ``InputError`` that holds every fault.

    If the mapping names no column, the one last accepted for the same headings gives the columns.
    ``default_status`` is given to the stations whose status the table does not state.
    """
    mapping = mapping or TableMapping()
    notices = []
    with garbage_collector_paused():
        table = open_table(
            path, kind, mapping.sheet, mapping.encoding, [*mapping.columns, *mapping.only]
        )
        earlier = remembered_mapping(kind, table.headings)
        if earlier.columns and not mapping.columns:
            mapping = mapping.revised(columns=earlier.columns)
            notices.append(
                tr("{path}: the columns are mapped as last time in the window.", path=path)
            )
        imported = Imported.of(read_table(table, kind, mapping), kind, default_status)
    is_wgs84_unasked = not mapping.crs and imported.record.crs == WGS84
    if is_wgs84_unasked and earlier.crs and crs_code(earlier.crs) != WGS84:
        notices.append(
            tr(
                "{path} is read in WGS 84, but the last such table was in {crs}.",
                path=path,
                crs=earlier.crs,
            )
        )
    imported.warnings[:0] = notices
    return imported


def station_kind_of(path: Path, mapping: TableMapping | None = None) -> StationKind:
    """Tell by a table's headings whether it lists sectors or TV stations."""
    mapping = mapping or TableMapping()
    scores: dict[StationKind, float] = {}
    errors = []
    for kind in ("bs", "tv"):
        try:
            table = open_table(path, kind, mapping.sheet, mapping.encoding)
            scores[kind] = find_header(table.sheet, kind).score
        except InputError as error:
            errors.append(error)
    if not scores:
        raise errors[0]
    if scores.get("bs") == scores.get("tv"):
        raise InputError(
            tr(
                "{path}: the headings do not show whether it lists sectors or TV stations. "
                "Name its kind: bs or tv.",
                path=path,
            )
        )
    return max(scores, key=scores.__getitem__)


def read_stations(path: Path, kind: type[Station], warn: Warn) -> list[Station]:
    """Return the TV stations or the sectors of a table, and pass its warnings to ``warn``."""
    imported = import_stations(path, "tv" if kind is TvStation else "bs")
    for warning in imported.warnings:
        warn(warning)
    return list(imported.stations)
