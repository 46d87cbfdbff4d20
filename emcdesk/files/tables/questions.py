"""Stops an import where only the user can say what a column is.

That is so where two columns compete for one value, and where a column that is not read looks like
a value that would take its default.
"""

import difflib
import math
from collections.abc import Collection, Iterable, Mapping, Sequence

from emcdesk.files.tables.cells import reader
from emcdesk.files.tables.columns import ColumnUse
from emcdesk.files.tables.headings import GUESSED, meanings_of, resembled_targets, words_of
from emcdesk.files.tables.kinds import TableKind, model_columns, named
from emcdesk.files.tables.layout import InputTable
from emcdesk.files.tables.problems import Problems, column_name
from emcdesk.files.tables.units import is_power, units_of
from emcdesk.model.language import tr
from emcdesk.model.messages import Command

# A second column for one of these must agree with the column that is read.
_COMPARED = frozenset(
    {"height_m", "azimuth_deg", "gain_dbi", "gain_dbd", "feeder_loss_db", "mechanical_tilt_deg"}
    | {"tilt_deg", "power_w", "power_kw", "total_power_w", "erp_kw", "eirp_w", "eirp_kw"}
)
_POWER_ROUNDING = 0.13  # a power that is rounded to whole decibels is off by up to this share
_OTHER_ROUNDING = 0.5
_MISSPELLING_LIKENESS = 0.85


def _options(table: InputTable, kind: TableKind, target: str, column: int) -> Command:
    """Return the options of the command line that read a column as a target, or leave it out."""
    name = column_name(table, column)
    in_new = f"emcdesk new: --{kind}-column, --{kind}-ignore"
    return Command(f'--column "{target}={name}", --ignore "{name}"; {in_new}', aside=True)


def ask_which_column(
    table: InputTable, kind: TableKind, target: str, columns: Sequence[int], problems: Problems
) -> None:
    """Report as a fault that each of several columns could be one target."""
    cause = tr(
        "each of these columns could be {name}: {names}. Choose one.",
        name=named(target),
        names="; ".join(column_name(table, column) for column in columns),
    )
    if kind != "settlement":
        cause += " " + tr(
            "Say what a column is read as, or that it is not used{options}.",
            options=_options(table, kind, target, columns[0]),
        )
    problems.fault(cause)
    problems.undecided.update(columns)


def ask_about_rivals(
    table: InputTable,
    kind: TableKind,
    guessed: Mapping[int, ColumnUse],
    unused: Iterable[int],
    problems: Problems,
) -> None:
    """Ask where an unused column means the same as one that is read, but has other values.

    ``guessed`` holds the uses that follow from the headings, without the user's own.
    A vaguer heading is no rival: "Height" beside "Antenna height" is that of something else.
    """
    read = {use.target: c for c, use in guessed.items() if use.target in _COMPARED}
    for rival in unused:
        for meaning in meanings_of(table.headings[rival], kind)[:1]:
            column = read.get(meaning.target)
            if column is None or meaning.certainty == GUESSED:
                continue
            words, rival_words = (
                set(words_of(table.headings[c]).meanings) - {"filler"} for c in (column, rival)
            )
            uses = {column: guessed[column], rival: ColumnUse(meaning.target, meaning.unit)}
            if not rival_words < words and not _agree(table, uses):
                ask_which_column(table, kind, meaning.target, sorted(uses), problems)


def _agree(table: InputTable, uses: Mapping[int, ColumnUse]) -> bool:
    """Tell whether two columns give the same numbers, apart from rounding."""
    readers = {column: reader(use.target, use.unit) for column, use in uses.items()}
    is_relative = any(is_power(use.target) for use in uses.values())
    for cells in table.rows.values():
        try:
            first, second = (read(cells[column]) for column, read in readers.items())
        except (ValueError, IndexError):
            continue
        if not math.isclose(
            first,
            second,
            rel_tol=_POWER_ROUNDING if is_relative else 0.0,
            abs_tol=0.0 if is_relative else _OTHER_ROUNDING,
        ):
            return False
    return True


def ask_about_look_alikes(
    table: InputTable,
    kind: TableKind,
    unused: Iterable[int],
    supplied: Collection[str],
    problems: Problems,
) -> None:
    """Ask about each unused column of numbers that looks like a target with no other source.

    ``supplied`` names the targets that have a column or a default, or follow from those.
    """
    lacking = [
        name
        for name in model_columns(kind)
        if name not in supplied and (units_of(name) or name in ("mimo", "pattern"))
    ]
    for column in unused:
        heading = table.headings[column]
        alike = [name for name in resembled_targets(heading, kind) if name in lacking]
        alike += difflib.get_close_matches(heading.lower(), lacking, 1, _MISSPELLING_LIKENESS)
        if alike and column not in problems.undecided and _has_numbers(table, column):
            cause = tr(
                "it looks like {name}, which no other column gives, but its heading may mean "
                "something else.",
                name=named(alike[0]),
            )
            advice = tr(
                "Say what a column is read as, or that it is not used{options}.",
                options=_options(table, kind, alike[0], column),
            )
            problems.fault(cause + " " + advice, None, column)
            problems.undecided.add(column)


def _has_numbers(table: InputTable, column: int) -> bool:
    """Tell whether some cell of a column starts with a number other than 0."""
    cells = (row[column] for row in table.rows.values() if column < len(row))
    return any(cell.lstrip("+-−0.,")[:1].isdigit() for cell in cells)
