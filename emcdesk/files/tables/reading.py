"""Reads a table through: the stations that it gives, and every problem on the way."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from emcdesk.files.tables.building import Check, build, read_values, readers_for
from emcdesk.files.tables.columns import Use, assign, known_target, missing_columns
from emcdesk.files.tables.doubts import report_doubts
from emcdesk.files.tables.kinds import TableKind, named
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.mapping import TableMapping
from emcdesk.files.tables.names import give_ids
from emcdesk.files.tables.places import locate, system_of
from emcdesk.files.tables.problems import Problem, Problems, TableError, worded
from emcdesk.files.tables.records import (
    Record,
    all_round,
    by_sector,
    fill_blanks,
    pair_uplinks,
    records_of,
    refuse_thousands,
    transmitters_in_power,
)
from emcdesk.files.tables.rows import data_rows, kept_rows
from emcdesk.model.language import tr


@dataclass(frozen=True)
class Reading:
    """``stations`` are those of the sound rows, and ``rows`` their numbers in the file."""

    table: InputTable
    mapping: TableMapping
    uses: dict[int, Use]
    missing: list[str]
    crs: str
    transformation: str | None
    rows: list[int]
    stations: list[Any]
    problems: list[Problem]
    rows_left_out: int

    @property
    def faults(self) -> list[Problem]:
        return [problem for problem in self.problems if problem.is_fault]

    def warnings(self) -> list[str]:
        """Raises the faults, if there are any."""
        if self.faults:
            raise TableError([worded(self.table, fault) for fault in self.faults])
        return [*self.table.notices, *(worded(self.table, problem) for problem in self.problems)]


@contextmanager
def collector_paused() -> Iterator[None]:
    """It would go through a large table again and again, and find nothing."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def read_table(
    table: InputTable, kind: TableKind, mapping: TableMapping, check: Check = lambda: None
) -> Reading:
    """``check`` is called all along, and may raise to stop the work."""
    problems = Problems()
    uses = assign(table, kind, mapping.columns, problems)
    defaults = {known_target(name, kind): text for name, text in mapping.defaults.items() if text}
    units = dict.fromkeys(defaults) | {
        p: use.unit_of(p) for use in uses.values() for p in use.parts
    }

    data, notes = data_rows(table, uses, problems)
    records = list(records_of(kept_rows(table, mapping.only, data, problems), uses, problems))
    refuse_thousands(table, records, problems)
    fill_blanks(records, defaults)
    all_round(records, kind)
    if kind == "bs":
        records = [sector for record in records for sector in by_sector(record, problems)]
        transmitters_in_power(records, problems)
        if units.get("tx_mhz") == "EARFCN" and "rx_mhz" not in units:
            units["rx_mhz"] = "EARFCN"
            pair_uplinks(records, problems)
    check()

    missing = missing_columns(kind, set(units))
    crs, transformation = system_of(table, mapping.crs, notes, records, problems), None
    if not {"lat", "lon"} & set(missing):
        transformation = locate(records, crs, units, problems)
    read_values(kind, records, readers_for(units, table.path.parent, problems), problems, check)
    missing = [name for name in missing if not any(name in fields for _, fields in records)]
    _report_lacks(missing, records, problems)
    if kind != "settlement":
        headings = (
            table.headings[column].lower() for column, u in uses.items() if u.target == "id"
        )
        give_ids(records, problems, is_own="id" in headings)

    rows, stations = build(kind, records, problems, check)
    report_doubts(rows, stations, problems)
    found = problems.listed()
    if mapping.skip_bad_rows and stations:
        found = sorted(map(_forgiven, found), key=lambda problem: not problem.is_fault)
    left_out = len(data) - len(set(rows))
    return Reading(
        table, mapping, uses, missing, crs, transformation, rows, stations, found, left_out
    )


def _report_lacks(missing: list[str], records: list[Record], problems: Problems) -> None:
    if missing:
        names = ", ".join(map(named, missing))
        problems.fault(
            tr(
                "required columns are missing: {names}. Map them, or give their values.",
                names=names,
            )
        )
    if not records:
        problems.fault(tr("the table has no rows."))


def _forgiven(problem: Problem) -> Problem:
    if not (problem.is_fault and problem.rows):
        return problem
    return problem._replace(is_fault=False, cause=tr("left out: {cause}", cause=problem.cause))
