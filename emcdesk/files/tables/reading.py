"""Runs the stages that turn a table into stations, and collects every problem on the way."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from emcdesk.files.tables.building import Check, build, read_values, readers_for
from emcdesk.files.tables.columns import ColumnUse, known_target, missing_columns
from emcdesk.files.tables.doubts import report_doubts
from emcdesk.files.tables.kept import keep_columns, lenient_readers, read_leniently
from emcdesk.files.tables.kinds import TableKind, named
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.mapping import TableMapping
from emcdesk.files.tables.marks import settle_marks
from emcdesk.files.tables.matching import assign_columns
from emcdesk.files.tables.multiplexes import split_into_multiplexes
from emcdesk.files.tables.names import assign_ids
from emcdesk.files.tables.places import coordinate_system_of, locate
from emcdesk.files.tables.problems import Problem, Problems, TableError, worded
from emcdesk.files.tables.records import (
    Record,
    fill_blanks,
    mark_omnidirectional,
    pair_uplinks,
    records_of,
    split_into_sectors,
    split_power_products,
)
from emcdesk.files.tables.rows import Rows, data_rows, select_rows
from emcdesk.model.language import tr
from emcdesk.model.messages import joined


@dataclass(frozen=True)
class TableReading:
    """Holds what was read from a table, and how.

    ``stations`` come from the rows without a fault, and ``rows`` gives each one's row in the file.
    ``uses`` says what each column was read as, and ``missing`` lists the required ones not found.
    ``undecided`` holds the columns that the user must say more about.
    """

    table: InputTable
    mapping: TableMapping
    uses: dict[int, ColumnUse]
    missing: list[str]
    crs: str
    transformation: str | None
    rows: list[int]
    stations: list[Any]
    problems: list[Problem]
    rows_left_out: int
    undecided: frozenset[int] = frozenset()

    @property
    def faults(self) -> list[Problem]:
        """The problems that stop the import."""
        return [problem for problem in self.problems if problem.is_fault]

    def warnings(self) -> list[str]:
        """Return the warnings as messages, or raise a ``TableError`` if there is any fault."""
        if self.faults:
            raise TableError([worded(self.table, fault) for fault in self.faults])
        return [*self.table.notices, *(worded(self.table, problem) for problem in self.problems)]


@contextmanager
def garbage_collector_paused() -> Iterator[None]:
    """Pause the garbage collector, which would scan a large table repeatedly and free nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def read_table(
    table: InputTable, kind: TableKind, mapping: TableMapping, check: Check = lambda: None
) -> TableReading:
    """Return a table's stations with its problems. A bad cell is recorded, not raised.

    The package's docstring describes the stages.
    ``check`` is called often, and may raise to cancel the work.
    """
    problems = Problems()
    defaults = {known_target(name, kind): text for name, text in mapping.defaults.items() if text}
    uses, unused = assign_columns(table, kind, mapping.columns, defaults, problems)
    units: dict[str, str | None] = dict.fromkeys(defaults)
    units |= {part: use.unit_of(part) for use in uses.values() for part in use.parts}

    station_rows, notes = data_rows(table, uses, problems)
    selected_rows = select_rows(table, mapping.only, station_rows, problems)
    records = _records(kind, selected_rows, uses, problems)
    settle_marks(table, records, problems)
    fill_blanks(records, defaults)
    mark_omnidirectional(records, kind)
    if kind == "bs":
        records = [sector for record in records for sector in split_into_sectors(record, problems)]
        split_power_products(records, problems)
        if units.get("tx_mhz") == "EARFCN" and "rx_mhz" not in units:
            units["rx_mhz"] = "EARFCN"
            pair_uplinks(records, problems)
    check()

    missing = missing_columns(kind, set(units))
    crs = coordinate_system_of(table, mapping.crs, notes, records, problems)
    transformation = None
    if not {"lat", "lon"} & set(missing):
        transformation = locate(records, crs, units, problems)
    lenient = lenient_readers(kind, units, records)
    read_leniently(table, records, lenient, problems)
    strict_units = {name: unit for name, unit in units.items() if name not in lenient}
    readers = readers_for(strict_units, table.path.parent, problems)
    read_values(kind, records, readers, problems, check)
    missing = [name for name in missing if not any(name in fields for _, fields in records)]
    _report_missing(missing, records, problems)
    if kind != "settlement":
        id_columns = [column for column, use in uses.items() if use.target == "id"]
        is_id_column = any(table.headings[column].lower() == "id" for column in id_columns)
        assign_ids(records, problems, is_id_column=is_id_column)
        keep_columns(table, selected_rows, unused, records)

    rows, stations = build(kind, records, problems, check)
    report_doubts(rows, stations, problems)
    all_problems = problems.listed()
    if mapping.skip_bad_rows and stations:
        all_problems = sorted(
            map(_as_left_out, all_problems), key=lambda problem: not problem.is_fault
        )
    return TableReading(
        table=table,
        mapping=mapping,
        uses=uses,
        missing=missing,
        crs=crs,
        transformation=transformation,
        rows=rows,
        stations=stations,
        problems=all_problems,
        rows_left_out=len(station_rows) - len(set(rows)),
        undecided=frozenset(problems.undecided),
    )


def _records(
    kind: TableKind, rows: Rows, uses: dict[int, ColumnUse], problems: Problems
) -> list[Record]:
    """Return a record for each row, or for each multiplex in the row of a TV site."""
    common = {column: use for column, use in uses.items() if not use.multiplex}
    records = list(records_of(rows, common, problems))
    if kind != "tv":
        return records
    own = {column: use for column, use in uses.items() if use.multiplex}
    return [
        station
        for record in records
        for station in split_into_multiplexes(record, rows[record.row], own, problems)
    ]


def _report_missing(missing: list[str], records: list[Record], problems: Problems) -> None:
    if missing:
        names = joined(", ", map(named, missing))
        problems.fault(
            tr(
                "required columns are missing: {names}. Map them, or give their values.",
                names=names,
            )
        )
    if not records:
        problems.fault(tr("the table has no rows."))


def _as_left_out(problem: Problem) -> Problem:
    """Turn a fault of some rows into a warning that they were left out."""
    if not (problem.is_fault and problem.rows):
        return problem
    return problem._replace(is_fault=False, cause=tr("left out: {cause}", cause=problem.cause))
