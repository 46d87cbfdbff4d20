"""Joins the station tables of a project: those of the existing network, and of an application."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from emcdesk.engine.maps.notices import listed
from emcdesk.files.base.text import Warn
from emcdesk.files.stations import Imported, import_stations, station_kind_of
from emcdesk.files.tables.kinds import StationKind
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.stations import StationStatus

StationTable = Path | Imported
"""The file of a station table, or a table that has been imported already."""

StationTables = StationTable | Sequence[StationTable]


def imported_tables(
    sources: StationTables, kind: StationKind | None, status: StationStatus | None, warn: Warn
) -> list[Imported]:
    """Import each table unless that is done, and pass on its warnings.

    Without a ``kind``, each file's headings tell it.
    ``status`` is given to the stations whose row states none.
    """
    tables = []
    for source in [sources] if isinstance(sources, Path | Imported) else sources:
        if isinstance(source, Path):
            source = import_stations(source, kind or station_kind_of(source))
        for warning in source.warnings:
            warn(warning)
        tables.append(source.with_default_status(status))
    return tables


def application_tables(
    sources: StationTables, warn: Warn, kind: StationKind | None = None
) -> list[Imported]:
    """Import the tables of an application. A row is applied for unless it states another status."""
    tables = imported_tables(sources, kind, "applied", warn)
    for table in tables:
        others = [station.id for station in table.stations if station.status != "applied"]
        if len(others) == len(table.stations):
            raise InputError(
                tr(
                    "{path}: no row has the status “applied”, so it is no application. Correct "
                    "its column of statuses, or leave that column out.",
                    path=table.record.file_name,
                )
            )
        if others:
            warn(
                tr(
                    "{path}: these stations have a status other than “applied”, and will not be "
                    "decided: {names}.",
                    path=table.record.file_name,
                    names=listed(others),
                )
            )
    return tables


def stations_in(tables: Sequence[Imported], kind: StationKind) -> list[Any]:
    """Return the stations of one kind from some tables. No two tables may have the same id."""
    stations: list[Any] = []
    file_by_id: dict[str, str] = {}
    for table in tables:
        if table.record.kind == kind:
            require_new_ids(table, file_by_id)
            file_by_id |= {station.id: table.record.file_name for station in table.stations}
            stations += table.stations
    return stations


def require_new_ids(table: Imported, place_by_id: Mapping[str, str]) -> None:
    """Raise an ``InputError`` if a table has ids that are taken. The mapping says where."""
    if taken := [station.id for station in table.stations if station.id in place_by_id]:
        raise InputError(
            tr(
                "{path}: these ids are taken already by stations in {place}: {names}. Give each "
                "station an id of its own.",
                path=table.record.file_name,
                place=place_by_id[taken[0]],
                names=listed(taken),
            )
        )


def guessed_details(tables: Sequence[Imported]) -> ApplicationDetails:
    """Return what the titles of some tables say of their application. The first table wins."""
    details: dict[str, Any] = {}
    for table in reversed(tables):
        details |= table.application.given()
    return ApplicationDetails.build(details)
