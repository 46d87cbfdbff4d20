"""Turns the texts of records into values, and the records into stations."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from emcdesk.files.tables.attachments import attachment_readers
from emcdesk.files.tables.cells import Reader, Span, reader
from emcdesk.files.tables.derived import complete_sector, complete_tv
from emcdesk.files.tables.kinds import MODELS, PLACES, TableKind, model_columns
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import Default, Record
from emcdesk.files.tables.units import units_of
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import FieldError

Check = Callable[[], None]

_MOST_POWER = {"power_kw": 500.0, "erp_kw": 10_000.0, "power_w": 2000.0}


def readers_for(
    units: Mapping[str, str | None], folder: Path, problems: Problems
) -> dict[str, Reader]:
    of_files = attachment_readers(folder, problems)
    return {
        name: of_files.get(name) or reader(name, unit)
        for name, unit in units.items()
        if name not in PLACES
    }


def read_values(
    kind: TableKind,
    records: list[Record],
    readers: Mapping[str, Reader],
    problems: Problems,
    check: Check,
) -> None:
    """A cell that cannot be read leaves its record, and marks its row as bad."""
    for name, read in readers.items():
        check()
        own_read = reader(name, units_of(name)[0]) if units_of(name) else read
        for row, fields in records:
            if (text := fields.get(name)) is None:
                continue
            try:
                value = fields[name] = own_read(text) if type(text) is Default else read(text)
            except ValueError as error:
                problems.fault(message_of(error), row, name)
                value = None
            if value is None:
                del fields[name]
    if complete := {"tv": complete_tv, "bs": complete_sector}.get(kind):
        for record in records:
            try:
                complete(record, problems)
            except FieldError as error:
                problems.fault(error.cause, record.row, error.field)


def build(
    kind: TableKind, records: list[Record], problems: Problems, check: Check
) -> tuple[list[int], list[Any]]:
    """The sound rows and their stations. What an earlier fault took away is not missed again."""
    model, columns, built = MODELS[kind], model_columns(kind), []
    is_spoilt, spoilt_rows = problems.has_table_fault, set(problems.bad_rows)
    for row, fields in records:
        check()
        if is_partial := is_spoilt or row in spoilt_rows:
            fields = {n: v for n, v in fields.items() if n in columns and _is_read(n, v)}
        try:
            built.append((row, model.model_validate(fields)))
        except ValidationError as error:
            for fault in model.faults(error):
                column = fault.field.partition(".")[0]
                if column in fields or not is_partial:
                    problems.fault(fault.cause + _hint(column, fields), row, column)
        fields.clear()  # its memory serves the next station
    sound = [(row, station) for row, station in built if row not in problems.bad_rows]
    return [row for row, _ in sound], [station for _, station in sound]


def _is_read(name: str, value: object) -> bool:
    return not isinstance(value, Span) and not (name in PLACES and isinstance(value, str))


def _hint(column: str, fields: dict[str, Any]) -> str:
    is_huge = column in _MOST_POWER and fields.get(column, 0.0) > _MOST_POWER[column]
    return " " + tr("Are W and kW confused?") if is_huge else ""
