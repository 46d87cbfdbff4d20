"""Turns the texts of records into values, and the records into stations."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from emcdesk.files.tables.attachments import attachment_readers
from emcdesk.files.tables.cells import Reader, Span, reader
from emcdesk.files.tables.derived import complete_sector, complete_tv
from emcdesk.files.tables.kinds import MODELS, PLACES, TableKind, model_columns
from emcdesk.files.tables.pattern_choice import choose_patterns
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import Default, Record
from emcdesk.files.tables.units import units_of
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.values import FieldError

Check = Callable[[], None]
"""Is called often during the work, and may raise to cancel it."""

_MAX_POWER = {"power_kw": 500.0, "erp_kw": 10_000.0, "power_w": 2000.0}


def readers_for(
    units: Mapping[str, str | None], folder: Path, problems: Problems
) -> dict[str, Reader]:
    """Return the reader of each target in ``units``, except the coordinates."""
    file_readers = attachment_readers(folder, problems)
    return {
        name: file_readers.get(name) or reader(name, unit)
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
    """Replace each record's texts by values, and derive the fields that follow from others.

    A cell that cannot be read is removed from its record, and its row is marked as bad.
    """
    for name, read in readers.items():
        check()
        read_default = reader(name, units_of(name)[0]) if units_of(name) else read
        for row, fields in records:
            if (text := fields.get(name)) is None:
                continue
            try:
                value = read_default(text) if type(text) is Default else read(text)
            except ValueError as error:
                problems.fault(message_of(error), row, name)
                value = None
            if value is None:
                del fields[name]
            else:
                fields[name] = value
    if complete := {"tv": complete_tv, "bs": complete_sector}.get(kind):
        for record in records:
            choose_patterns(record, problems)
            try:
                complete(record, problems)
            except FieldError as error:
                problems.fault(error.cause, record.row, error.field)


def build(
    kind: TableKind, records: list[Record], problems: Problems, check: Check
) -> tuple[list[int], list[Any]]:
    """Return the numbers of the rows that have no fault, and their stations.

    A field that an earlier fault removed is not reported again as missing.
    The records are emptied.
    """
    model = MODELS[kind]
    columns = model_columns(kind)
    built = []
    has_table_fault = problems.has_table_fault
    bad_rows = set(problems.bad_rows)
    for row, fields in records:
        check()
        is_partial = has_table_fault or row in bad_rows
        if is_partial:
            fields = {
                name: value
                for name, value in fields.items()
                if name in columns and _is_final(name, value)
            }
        try:
            built.append((row, model.model_validate(fields)))
        except ValidationError as error:
            for fault in model.faults(error):
                column = fault.field.partition(".")[0]
                if column in fields or not is_partial:
                    problems.fault(fault.cause + _unit_hint(column, fields), row, column)
        fields.clear()  # this frees memory for the next station
    valid = [(row, station) for row, station in built if row not in problems.bad_rows]
    return [row for row, _ in valid], [station for _, station in valid]


def _is_final(name: str, value: object) -> bool:
    """Tell whether a field has its final value, and is not still a band's edges or a text."""
    return not isinstance(value, Span) and not (name in PLACES and isinstance(value, str))


def _unit_hint(column: str, fields: dict[str, Any]) -> str:
    """Return a question about the unit if a power is too high, and "" otherwise."""
    is_huge = column in _MAX_POWER and fields.get(column, 0.0) > _MAX_POWER[column]
    return " " + tr("Are W and kW confused?") if is_huge else ""
