"""Station lists in and out. The steps are in ``files.tables``."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from emcdesk.files.base.text import Warn
from emcdesk.files.tables.datums import WGS84, crs_code
from emcdesk.files.tables.export import write_stations
from emcdesk.files.tables.kinds import StationKind
from emcdesk.files.tables.layout import open_table
from emcdesk.files.tables.mapping import TableMapping, remembered
from emcdesk.files.tables.problems import column_name
from emcdesk.files.tables.reading import Reading, collector_paused, read_table
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import tr
from emcdesk.model.stations import Sector, TvStation

__all__ = ["Imported", "TableMapping", "import_stations", "read_stations", "write_stations"]

Station = TypeVar("Station", TvStation, Sector)


@dataclass(frozen=True)
class Imported:
    stations: tuple[Any, ...]
    record: ImportRecord
    warnings: list[str]

    @classmethod
    def of(cls, reading: Reading, kind: StationKind) -> "Imported":
        """Raises the reading's faults, if it has any."""
        warnings, table = reading.warnings(), reading.table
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
        return cls(tuple(reading.stations), record, warnings)


def import_stations(path: Path, kind: StationKind, mapping: TableMapping | None = None) -> Imported:
    """Every row, or an ``InputError`` with every fault.

    Where the mapping names no column, those last corrected for the same headings apply.
    """
    mapping, notices = mapping or TableMapping(), []
    with collector_paused():
        table = open_table(path, kind, mapping.sheet, mapping.encoding)
        earlier = remembered(kind, table.headings)
        if earlier.columns and not mapping.columns:
            mapping = mapping.revised(columns=earlier.columns)
            notices.append(
                tr("{path}: the columns are mapped as last time in the window.", path=path)
            )
        imported = Imported.of(read_table(table, kind, mapping), kind)
    if earlier.crs and not mapping.crs and crs_code(earlier.crs) != imported.record.crs == WGS84:
        notices.append(
            tr(
                "{path} is read in WGS 84, but the last such table was in {crs}.",
                path=path,
                crs=earlier.crs,
            )
        )
    imported.warnings[:0] = notices
    return imported


def read_stations(path: Path, kind: type[Station], warn: Warn) -> list[Station]:
    imported = import_stations(path, "tv" if kind is TvStation else "bs")
    for warning in imported.warnings:
        warn(warning)
    return list(imported.stations)
