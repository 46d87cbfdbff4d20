"""Decides what the points and commas in a table's numbers mean, or refuses to guess."""

import re
from collections.abc import Set

from emcdesk.files.tables.kinds import DATES, PLACES, TEXTS
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems
from emcdesk.files.tables.records import DECIMAL, Record, texts_of
from emcdesk.files.tables.units import split_unit
from emcdesk.model.language import tr

_MIGHT_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED_DECIMALS = re.compile(r"[+\-−]?(\d+)\.\d{3}(,\d{3})*,(\d{1,3})")

Cells = set[tuple[str, str]]  # each is a target and a text


def settle_marks(table: InputTable, records: list[Record], problems: Problems) -> None:
    """Report a fault for each number in which the mark may separate thousands or decimals.

    Where the other numbers have a decimal point, or none has a mark, 1,200 need not mean 1.2.
    Likewise the azimuth 60,200 may be two azimuths.
    A column that plainly groups its decimals, as in 0.760,001, loses those commas.
    """
    numeric = problems.column_of.keys() - TEXTS - DATES - {"pattern", "population"}
    if not any(re.search(r"\d[.,]\d{3}", text) for text in texts_of(records, numeric - PLACES)):
        return
    with_mark = {
        (name, text): match
        for name in numeric
        for text in texts_of(records, {name})
        if (match := DECIMAL.fullmatch(split_unit(text)[0]))
    }
    ambiguous = {
        (name, text)
        for (name, text), match in with_mark.items()
        if name not in PLACES and _MIGHT_BE_THOUSANDS.fullmatch(match[0])
    }
    decimal_marks = {with_mark[cell][1] for cell in with_mark.keys() - ambiguous}
    if not (table.is_text and decimal_marks):
        decimal_marks.add(".")
    ambiguous = {
        (name, text)
        for name, text in ambiguous
        if with_mark[name, text][1] not in decimal_marks
        or (name == "azimuth_deg" and re.search(r",[123]", text))
    }
    for name in numeric - PLACES:
        ambiguous |= _ungroup_decimals(records, name, decimal_marks, problems)
    if not ambiguous:
        return
    for row, fields in records:
        for name, text in ambiguous.intersection(fields.items()):
            cause = tr(
                'in "{value}" the mark may part thousands or decimals. Write it otherwise.',
                value=text,
            )
            problems.fault(cause, row, name)


def _ungroup_decimals(
    records: list[Record], name: str, decimal_marks: Set[str], problems: Problems
) -> Cells:
    """Remove the commas from a column that groups its decimals, and return the doubtful cells.

    No grouping of thousands gives 0.760,001 or 1200.000,000, so one such cell settles the column.
    Without one, 2.000,000 is doubtful in a table whose other numbers have a decimal point.
    """
    grouped = {
        text: match
        for text in texts_of(records, {name})
        if (match := _GROUPED_DECIMALS.fullmatch(split_unit(text)[0]))
    }
    if not any(match[1] == "0" or len(match[1]) > 3 for match in grouped.values()):
        has_points = "." in decimal_marks
        return {(name, text) for text, m in grouped.items() if has_points and len(m[3]) == 3}
    for _, fields in records:
        if fields.get(name) in grouped:
            fields[name] = fields[name].replace(",", "")
    problems.warn(tr("commas after the point group the decimals: 2.000,000 is 2."), None, name)
    return set()
