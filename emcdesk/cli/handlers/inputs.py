"""The commands that show and write station tables. They need neither terrain nor kernels."""

import json
import shutil
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from emcdesk.cli.console import print_table, say, say_aside, warn, warn_all
from emcdesk.files.stations import Imported, TableMapping, import_stations, write_stations
from emcdesk.files.tables.kinds import StationKind
from emcdesk.files.tables.problems import TableError
from emcdesk.files.tables.reading import collector_paused
from emcdesk.model.columns import cell_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.patterns import AntennaPattern
from emcdesk.report.tables.results import Table

_FAULTS_SHOWN = 500
_ROWS_SHOWN = 1000

Texts = Sequence[str] | None


def mapping_of(
    columns: Texts, ignored: Texts, defaults: Texts, only: Texts, **rest: Any
) -> TableMapping:
    uses = {heading: use for use, heading in _pairs(columns, "NAME=HEADING")}
    wanted: dict[str, str] = {}
    for heading, text in _pairs(only, "HEADING=TEXT"):
        wanted[heading] = f"{wanted[heading]}|{text}" if heading in wanted else text
    return TableMapping(
        columns=dict.fromkeys(ignored or (), "") | uses,
        defaults=dict(_pairs(defaults, "NAME=VALUE")),
        only=wanted,
        **rest,
    )


def _pairs(texts: Texts, form: str) -> list[tuple[str, str]]:
    for text in texts or ():
        if not all(map(str.strip, text.partition("="))):
            raise InputError(tr('"{text}" is not of the form {form}.', text=text, form=form))
    return [
        (text.partition("=")[0].strip(), text.partition("=")[2].strip()) for text in texts or ()
    ]


def imported(file: Path, kind: StationKind, mapping: TableMapping) -> Imported:
    """Several faults are listed a line each."""
    try:
        return import_stations(file, kind, mapping)
    except TableError as error:
        if len(error.faults) == 1:
            raise
        for fault in error.faults[:_FAULTS_SHOWN]:
            say_aside(fault)
        message = tr("{path} was not read. Faults: {count}.", path=file, count=len(error.faults))
        raise InputError(message) from None


@collector_paused()
def show_stations(
    file: Path, kind: StationKind, mapping: TableMapping, *, as_json: bool, out: Path | None
) -> None:
    """The JSON has every column, with its default; the table only those that the file filled."""
    stations = _stations_in(file, kind, mapping)
    if out:
        if out.exists() and out.samefile(file):
            raise InputError(tr("{path} is the file that was read. Choose another name.", path=out))
        write_stations(out, kind, stations)
        say_aside(tr("Saved {path}.", path=out))
    if as_json:
        print(_json(stations))
    elif not out:
        given = {name for station in stations for name in station.model_dump(exclude_unset=True)}
        rows = [_row(station) for station in stations[:_ROWS_SHOWN]]
        columns = {name: [_text(row[name]) for row in rows] for name in rows[0] if name in given}
        for number, names in enumerate(_fitting(columns)):
            cells = [list(row) for row in zip(*(columns[name] for name in names), strict=True)]
            print_table(Table("" if number else file.name, names, cells))
        if more := len(stations) - len(rows):
            say(tr("More rows, listed with --json: {count}.", count=more))


def _fitting(columns: dict[str, list[str]]) -> list[list[str]]:
    """Runs of columns that fit the terminal, each after the ids."""
    widths = {name: max(map(len, [name, *cells])) + 3 for name, cells in columns.items()}
    room, runs = min(shutil.get_terminal_size((120, 0)).columns, 200) - 2, [["id"]]
    for name in list(columns)[1:]:
        if sum(widths[other] for other in (*runs[-1], name)) > room:
            runs.append(["id"])
        runs[-1].append(name)
    return runs


def _stations_in(file: Path, kind: StationKind, mapping: TableMapping) -> Sequence[Any]:
    if file.suffix.lower() == ".emcproj":
        from emcdesk.files.project.document import load_project

        project = load_project(file, warn)
        return project.tv if kind == "tv" else project.sectors
    found = imported(file, kind, mapping)
    warn_all(found.warnings)
    return found.stations


def _json(stations: Sequence[Any]) -> str:
    """In ASCII, like every other command's. A station writes itself three times as fast as json."""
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


def _text(value: object) -> str:
    if isinstance(value, list) and len(value) > 4:
        return f"{cell_text(value[:4])} …"
    return cell_text(value)


def write_template(file: Path, kind: StationKind) -> None:
    if file.exists():
        raise InputError(tr("{path} exists already. Choose another name.", path=file))
    write_stations(file, kind)
    say(tr("Saved {path}.", path=file))
