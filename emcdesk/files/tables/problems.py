"""All that is wrong or doubtful in a table, each with its sheet, rows and column."""

from collections.abc import Sequence
from typing import NamedTuple

from emcdesk.files.base.xlsx import column_letters
from emcdesk.files.tables.layout import InputTable
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed

_ROWS_NAMED = 8


class Problem(NamedTuple):
    """One cause in one column, and all the rows that have it. A fault stops the import."""

    is_fault: bool
    cause: str
    column: int | None
    rows: tuple[int, ...]


class TableError(InputError):
    """Its text is the first fault; ``faults`` are all of them."""

    def __init__(self, faults: Sequence[str]) -> None:
        more = tr("Other faults: {count}.", count=len(faults) - 1) if faults[1:] else ""
        super().__init__(f"{faults[0]} {more}".strip())
        self.faults = faults


class Problems:
    """Gathers them. A column is given by its index, or by what it is read as."""

    def __init__(self) -> None:
        self.column_of: dict[str, int] = {}
        self.bad_rows: set[int] = set()
        self.has_table_fault = False
        self._rows: dict[tuple[bool, str, int | None], dict[int, None]] = {}

    def fault(self, cause: str, row: int | None = None, column: int | str | None = None) -> None:
        self._add(True, cause, row, column)
        if row is None:
            self.has_table_fault = True
        else:
            self.bad_rows.add(row)

    def warn(self, cause: str, row: int | None = None, column: int | str | None = None) -> None:
        self._add(False, cause, row, column)

    def _add(self, is_fault: bool, cause: str, row: int | None, column: int | str | None) -> None:
        if isinstance(column, str):
            cause = cause if column in self.column_of or not column else placed(column, cause)
            column = self.column_of.get(column)
        rows = self._rows.setdefault((is_fault, cause, column), {})
        if row is not None:
            rows[row] = None

    def listed(self) -> list[Problem]:
        """Faults first; those of the whole table before those of rows."""
        found = [Problem(*key, tuple(sorted(rows))) for key, rows in self._rows.items()]
        return sorted(found, key=lambda problem: (not problem.is_fault, problem.rows[:1]))


def column_name(table: InputTable, column: int) -> str:
    """Its heading, with its letters where that is not enough."""
    heading = table.headings[column] if column < len(table.headings) else ""
    if heading and table.headings.count(heading) == 1:
        return heading
    return f"{heading} #{column_letters(column)}".strip()


def rows_text(rows: Sequence[int]) -> str:
    more = f", … (+{len(rows) - _ROWS_NAMED})" if len(rows) > _ROWS_NAMED else ""
    return ", ".join(map(str, rows[:_ROWS_NAMED])) + more


def worded(table: InputTable, problem: Problem) -> str:
    parts = [str(table.path)]
    if table.sheet.name:
        parts.append(tr('sheet "{name}"', name=table.sheet.name))
    if len(problem.rows) == 1:
        parts.append(tr("row {row}", row=problem.rows[0]))
    elif problem.rows:
        parts.append(tr("rows {rows}", rows=rows_text(problem.rows)))
    if problem.column is not None:
        parts.append(tr('column "{name}"', name=column_name(table, problem.column)))
    return tr("{place}: {cause}", place=", ".join(parts), cause=problem.cause)
