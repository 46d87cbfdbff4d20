"""Reads, shows and writes station tables. It loads neither terrain libraries nor kernels."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from emcdesk.cli.console import print_table, say, say_aside, warn, warn_all
from emcdesk.files.stations import (
    Imported,
    TableMapping,
    import_stations,
    station_kind_of,
    write_stations,
)
from emcdesk.files.tables.kinds import StationKind
from emcdesk.files.tables.problems import TableError
from emcdesk.files.tables.reading import garbage_collector_paused
from emcdesk.model.columns import cell_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.patterns import AntennaPattern
from emcdesk.report.tables.results import Table

_FAULTS_SHOWN = 500
_ROWS_SHOWN = 1000

Texts = Sequence[str] | None


class _Listing(NamedTuple):
    """Some stations of one kind, and the columns that show what they are permitted."""

    kind: StationKind
    stations: Sequence[Any]
    permitted: dict[str, dict[str, object]] | None = None


def table_mapping(
    *,
    columns: Texts,
    ignored: Texts,
    defaults: Texts,
    only: Texts,
    crs: str | None,
    sheet: str | None,
    encoding: str | None,
    skip_bad_rows: bool,
) -> TableMapping:
    """Return how to read a table, from the options as they were typed."""
    name_by_heading = {heading: name for name, heading in _pairs(columns, "NAME=HEADING")}
    filters: dict[str, str] = {}
    for heading, text in _pairs(only, "HEADING=TEXT"):
        filters[heading] = f"{filters[heading]}|{text}" if heading in filters else text
    return TableMapping(
        columns=dict.fromkeys(ignored or (), "") | name_by_heading,
        defaults=dict(_pairs(defaults, "NAME=VALUE")),
        only=filters,
        crs=crs,
        sheet=sheet,
        encoding=encoding,
        skip_bad_rows=skip_bad_rows,
    )


def _pairs(texts: Texts, form: str) -> list[tuple[str, str]]:
    """Split each text at its first "=". ``form`` shows in an error what is expected."""
    pairs = []
    for text in texts or ():
        left, _, right = map(str.strip, text.partition("="))
        if not left or not right:
            raise InputError(tr('"{text}" is not of the form {form}.', text=text, form=form))
        pairs.append((left, right))
    return pairs


def import_table(file: Path, kind: StationKind | None, mapping: TableMapping) -> Imported:
    """Import a station table. If it has several faults, print each on its own line.

    Without a ``kind``, the table's headings tell it.
    """
    try:
        return import_stations(file, kind or station_kind_of(file, mapping), mapping)
    except TableError as error:
        if len(error.faults) == 1:
            raise
        for fault in error.faults[:_FAULTS_SHOWN]:
            say_aside(fault)
        message = tr("{path} was not read. Faults: {count}.", path=file, count=len(error.faults))
        raise InputError(message) from None


@garbage_collector_paused()
def show_stations(
    file: Path, kind: StationKind | None, mapping: TableMapping, *, as_json: bool, out: Path | None
) -> None:
    """Print the stations of a table or of a project, or write them to ``out``.

    The JSON has every column, with its default where the file gave none.
    The table that is written for a decided project also shows what is permitted.
    """
    if file.suffix.lower() == ".emcproj":
        kind, stations, permitted = _listing_of_project(file, kind, with_permitted=bool(out))
    else:
        imported = import_table(file, kind, mapping)
        warn_all(imported.warnings)
        kind, stations, permitted = _Listing(imported.record.kind, imported.stations)
    if out:
        if out.exists() and out.samefile(file):
            raise InputError(tr("{path} is the file that was read. Choose another name.", path=out))
        write_stations(out, kind, stations, extra_columns=permitted)
        say_aside(tr("Saved {path}.", path=out))
    if as_json:
        print(_stations_json(stations))
    elif not out:
        _print_stations(file.name, stations)


def _print_stations(title: str, stations: Sequence[Any]) -> None:
    """Print the columns that the file filled, in as many tables as the terminal's width needs."""
    given = {name for station in stations for name in station.model_dump(exclude_unset=True)}
    rows = [_row(station) for station in stations[:_ROWS_SHOWN]]
    columns = {
        name: [_short_cell_text(row[name]) for row in rows] for name in rows[0] if name in given
    }
    for number, names in enumerate(_column_groups(columns)):
        cells = [list(row) for row in zip(*(columns[name] for name in names), strict=True)]
        print_table(Table(title if number == 0 else "", names, cells))
    if hidden_rows := len(stations) - len(rows):
        say(tr("More rows, listed with --json: {count}.", count=hidden_rows))


def _column_groups(columns: dict[str, list[str]]) -> list[list[str]]:
    """Split the columns into groups that fit the terminal, each beginning with the ids."""
    widths = {name: max(map(len, [name, *cells])) + 3 for name, cells in columns.items()}
    max_width = min(shutil.get_terminal_size((120, 0)).columns, 200) - 2
    groups = [["id"]]
    for name in list(columns)[1:]:
        if sum(widths[other] for other in (*groups[-1], name)) > max_width:
            groups.append(["id"])
        groups[-1].append(name)
    return groups


def _listing_of_project(path: Path, kind: StationKind | None, *, with_permitted: bool) -> _Listing:
    """Return one table of a project: by default the sectors, unless only TV has applied."""
    from emcdesk.cli.handlers.projects import warn_if_decision_is_stale
    from emcdesk.files.project.document import load_project
    from emcdesk.report.tables.permit_annex import permitted_columns

    project = load_project(path, warn)
    decision = project.decision
    applicants: set[str] = {station.kind for station in decision.stations} if decision else set()
    for each_kind, table in (("tv", project.tv), ("bs", project.sectors)):
        applicants |= {each_kind for station in table if station.status == "applied"}
    kind = kind or ("tv" if applicants == {"tv"} else "bs")
    permitted = None
    if with_permitted and decision and not warn_if_decision_is_stale(project):
        from emcdesk.engine.decision.decide import holding

        project = holding(project, decision)  # words the refusals in the current language
        permitted = permitted_columns(project, decision, kind)
    return _Listing(kind, project.tv if kind == "tv" else project.sectors, permitted)


def _stations_json(stations: Sequence[Any]) -> str:
    """Return the stations as JSON in ASCII, like that of every other command.

    Where it can, a station writes itself: that is three times as fast as the module ``json``.
    """
    rows = (
        json.dumps(_row(station))
        if isinstance(getattr(station, "antenna", None), AntennaPattern)
        else station.model_dump_json(ensure_ascii=True)
        for station in stations
    )
    return f"[{','.join(rows)}]"


def _row(station: Any) -> dict[str, Any]:
    row: dict[str, Any] = station.model_dump(mode="json")
    if isinstance(pattern := getattr(station, "antenna", None), AntennaPattern):
        row |= {"antenna": pattern.name, "antenna_pattern": dict(pattern)}
    return row


def _short_cell_text(value: object) -> str:
    if isinstance(value, list) and len(value) > 4:
        return f"{cell_text(value[:4])} …"
    return cell_text(value)


def write_template(file: Path, kind: StationKind) -> None:
    """Write a blank station table, unless the file exists."""
    if file.exists():
        raise InputError(tr("{path} exists already. Choose another name.", path=file))
    write_stations(file, kind)
    say(tr("Saved {path}.", path=file))
