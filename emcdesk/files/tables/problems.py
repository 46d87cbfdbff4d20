"""Collects what is wrong or doubtful in a table, each problem with its rows and column."""

from collections.abc import Sequence
from typing import NamedTuple

from emcdesk.files.base.xlsx import column_letters
from emcdesk.files.tables.layout import InputTable
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, placed

_ROWS_NAMED = 8


class Problem(NamedTuple):
    """Holds one cause in one column, and all the rows that have it. A fault stops the import."""

    is_fault: bool
    cause: str
    column: int | None
    rows: tuple[int, ...]


class TableError(InputError):
    """Reports the faults of a table. Its text gives the first, and ``faults`` has them all."""

    def __init__(self, faults: Sequence[str]) -> None:
        message = faults[0]
        if len(faults) > 1:
            message += " " + tr("Other faults: {count}.", count=len(faults) - 1)
        super().__init__(message)
        self.faults = faults


class Problems:
    """Collects faults and warnings while a table is read.

    A column is given by its index or by its target. ``column_of`` maps targets to indices.
    ``undecided`` holds the columns that the user is asked about.
    """

    def __init__(self) -> None:
        self.column_of: dict[str, int] = {}
        self.undecided: set[int] = set()
        self.bad_rows: set[int] = set()
        self.has_table_fault = False
        self._rows: dict[tuple[bool, str, int | None], dict[int, None]] = {}

    def fault(self, cause: str, row: int | None = None, column: int | str | None = None) -> None:
        """Record a fault of one row, or of the whole table if no row is given."""
        self._add(True, cause, row, column)
        if row is None:
            self.has_table_fault = True
        else:
            self.bad_rows.add(row)

    def warn(self, cause: str, row: int | None = None, column: int | str | None = None) -> None:
        """Record a warning, which does not stop the import."""
        self._add(False, cause, row, column)

    def _add(self, is_fault: bool, cause: str, row: int | None, column: int | str | None) -> None:
        if isinstance(column, str):
            if column and column not in self.column_of:  # the file has no column to point at
                cause = placed(column, cause)
            column = self.column_of.get(column)
        rows = self._rows.setdefault((is_fault, cause, column), {})
        if row is not None:
            rows[row] = None

    def listed(self) -> list[Problem]:
        """Return the problems: faults before warnings, and the whole table's before the rows'."""
        problems = [
            Problem(is_fault=is_fault, cause=cause, column=column, rows=tuple(sorted(rows)))
            for (is_fault, cause, column), rows in self._rows.items()
        ]
        return sorted(problems, key=lambda problem: (not problem.is_fault, problem.rows[:1]))


def column_name(table: InputTable, column: int) -> str:
    """Return a column's heading, with its letters added if the heading is blank or repeats."""
    heading = table.headings[column] if column < len(table.headings) else ""
    if heading and table.headings.count(heading) == 1:
        return heading
    return f"{heading} #{column_letters(column)}".strip()


def rows_text(rows: Sequence[int]) -> str:
    """Return the first few row numbers as a list for a message, with a count of the rest."""
    more = f", … (+{len(rows) - _ROWS_NAMED})" if len(rows) > _ROWS_NAMED else ""
    return ", ".join(map(str, rows[:_ROWS_NAMED])) + more


def worded(table: InputTable, problem: Problem) -> str:
    """Return a problem as a message that names the file, the sheet, the rows and the column."""
    parts = [str(table.path)]
    if table.sheet.name:
        parts.append(tr('sheet "{name}"', name=table.sheet.name))
    if len(problem.rows) == 1:
        parts.append(tr("row {row}", row=problem.rows[0]))
    elif problem.rows:
        parts.append(tr("rows {rows}", rows=rows_text(problem.rows)))
    if problem.column is not None:
        parts.append(tr('column "{name}"', name=column_name(table, problem.column)))
    return tr("{place}: {cause}", place=joined(", ", parts), cause=problem.cause)
