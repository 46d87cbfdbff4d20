"""Reads a table through: the stations that it gives, and every problem on the way."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from emcdesk.files.tables.attachments import attachment_readers
from emcdesk.files.tables.cells import Reader, Span, reader
from emcdesk.files.tables.columns import Use, assign, known_target, missing_columns
from emcdesk.files.tables.derived import complete_sector, complete_tv
from emcdesk.files.tables.doubts import report_doubts
from emcdesk.files.tables.kinds import MODELS, Kind
from emcdesk.files.tables.layout import Table
from emcdesk.files.tables.mapping import TableMapping
from emcdesk.files.tables.names import give_ids
from emcdesk.files.tables.places import locate, system_of
from emcdesk.files.tables.problems import Problem, Problems, TableError, worded
from emcdesk.files.tables.records import (
    Record,
    by_sector,
    records_of,
    refuse_thousands,
)
from emcdesk.files.tables.rows import data_rows, kept_rows
from emcdesk.files.tables.units import units_of
from emcdesk.files.tables.vocabulary import vocabulary, which
from emcdesk.model.language import tr
from emcdesk.model.values import FieldError


@dataclass(frozen=True)
class Reading:
    """``stations`` are those of the sound rows, and ``rows`` their numbers in the file."""

    table: Table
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
    table: Table, kind: Kind, mapping: TableMapping, check: Callable[[], None] = lambda: None
) -> Reading:
    """``check`` is called all along, and may raise to stop the work."""
    problems = Problems()
    uses = assign(table, kind, mapping.columns, problems)
    defaults = {
        known_target(name, kind): text.strip()
        for name, text in mapping.defaults.items()
        if text.strip()
    }
    units = dict.fromkeys(defaults) | {
        part: use.unit for use in uses.values() for part in use.parts
    }
    data, notes = data_rows(table, uses, problems)
    records = list(records_of(kept_rows(table, mapping.only, data, problems), uses, problems))
    refuse_thousands(table, records, problems)
    check()
    records = _with_defaults(records, defaults, kind, problems)
    crs = system_of(table, mapping.crs, notes, records, problems)
    missing = missing_columns(kind, set(units))
    transformation = (
        None if {"lat", "lon"} & set(missing) else locate(records, crs, units, problems)
    )
    _read_values(table, kind, records, units, problems, check)
    if missing := [n for n in missing if not any(n in record.fields for record in records)]:
        problems.fault(
            tr(
                "required columns are missing: {names}. Map them, or give their values.",
                names=", ".join(missing),
            )
        )
    if kind != "settlement":
        give_ids(records, problems, is_own=_is_own(table, "id", problems))
    rows, stations = _built(kind, records, missing, problems, check)
    report_doubts(rows, stations, problems)
    if not records or (mapping.skip_bad_rows and not stations and not missing):
        problems.fault(tr("the table has no rows."))
    found = problems.listed()
    if mapping.skip_bad_rows and stations:
        found = sorted(map(_forgiven, found), key=lambda problem: not problem.is_fault)
    left_out = len(data) - len(set(rows))
    return Reading(
        table, mapping, uses, missing, crs, transformation, rows, stations, found, left_out
    )


def _forgiven(problem: Problem) -> Problem:
    if not (problem.is_fault and problem.rows):
        return problem
    return problem._replace(is_fault=False, cause=tr("left out: {cause}", cause=problem.cause))


def _is_own(table: Table, name: str, problems: Problems) -> bool:
    return name in problems.column_of and table.headings[problems.column_of[name]].lower() == name


def _with_defaults(
    records: list[Record], defaults: dict[str, str], kind: Kind, problems: Problems
) -> list[Record]:
    """A default with no unit is in that of its column's name, whatever the file's heading says."""
    for name, text in defaults.items():
        own = (
            units_of(name)[0] if units_of(name) and name not in ("lat", "lon", "population") else ""
        )
        text = f"{text} {own}" if own and text[-1].isdigit() and name != "azimuth_deg" else text
        for record in records:
            record.fields.setdefault(name, text)
    omni = {"omni": "0 360|0 359|" + vocabulary()["choices"]["antenna"]["omni"]}
    azimuths = {record.fields.get("azimuth_deg", "") for record in records}
    if all_round := {
        text for text in azimuths if which(omni, text) and "." not in text and "," not in text
    }:
        for _, fields in records:
            if fields.get("azimuth_deg") in all_round:
                del fields["azimuth_deg"]
                fields |= (
                    {"azimuth_deg": "0", "antenna": fields.get("antenna", "omni")}
                    if kind == "bs"
                    else {}
                )
    if kind != "bs":
        return records
    return [sector for record in records for sector in by_sector(record, problems)]


def _read_values(
    table: Table,
    kind: Kind,
    records: list[Record],
    units: dict[str, str | None],
    problems: Problems,
    check: Callable[[], None],
) -> None:
    """A cell that cannot be read becomes None, so that it is not reported again as missing."""
    readers: dict[str, Reader] = {
        name: reader(name, unit) for name, unit in ({"antenna": None} | units).items()
    }
    readers |= attachment_readers(table.path.parent, problems)
    complete = {"tv": complete_tv, "bs": complete_sector}.get(kind)
    for record in records:
        check()
        row, fields = record
        for name, text in list(fields.items()):
            if name in readers and isinstance(text, str):
                try:
                    fields[name] = value = readers[name](text)
                except ValueError as error:
                    problems.fault(str(error), row, name)
                    value = None
                if value is None:
                    del fields[name]
        try:
            if complete:
                complete(record, problems)
        except FieldError as error:
            problems.fault(error.cause, row, error.field)


def _built(
    kind: Kind,
    records: list[Record],
    missing: list[str],
    problems: Problems,
    check: Callable[[], None],
) -> tuple[list[int], list[Any]]:
    model, built = MODELS[kind], []
    known, already_bad = (
        {field.alias or name for name, field in model.model_fields.items()},
        set(problems.bad_rows),
    )
    for row, fields in records:
        check()
        if row in already_bad or missing:
            fields = {
                name: value
                for name, value in fields.items()
                if name in known and not isinstance(value, Span)
            }
        try:
            built.append((row, model.model_validate(fields)))
        except ValidationError as error:
            for fault in model.faults(error):
                column = fault.field.partition(".")[0]
                if column in fields or not (
                    missing or row in already_bad or column in ("lat", "lon")
                ):
                    problems.fault(fault.cause + _hint(column, fields), row, column)
    sound = [(row, station) for row, station in built if row not in problems.bad_rows]
    return [row for row, _ in sound], [station for _, station in sound]


def _hint(column: str, fields: dict[str, Any]) -> str:
    if column in ("power_kw", "erp_kw", "power_w") and fields.get(column, 0.0) > 500.0:
        return " " + tr("Are W and kW confused?")
    return ""
