"""Finds the rows of a sheet that make up its header, and joins them into headings."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from emcdesk.files.base.sheets import InputSheet
from emcdesk.files.tables.headings import EXACT, GUESSED, meanings_of
from emcdesk.files.tables.kinds import TableKind

ROWS_SEARCHED = 100
_MAX_HEADER_ROWS = 4
RECOGNISED_SCORE = 2.0  # about two known headings
_NUMBER = re.compile(r"[+\-−]?\d[\d\s.,°'\"/:–NSEW-]*")


class Header(NamedTuple):
    """Describes a candidate for the header. Each known heading adds about 1 to ``score``."""

    score: float
    width: int
    rows: tuple[int, ...]
    headings: tuple[str, ...]


def is_number(cell: str) -> bool:
    """Tell whether a cell looks like a number, a coordinate or a list of numbers."""
    return bool(_NUMBER.fullmatch(cell))


def are_equal_azimuth_steps(azimuths: list[str]) -> bool:
    """Tell whether texts are at least 8 azimuths at equal steps from 0 round the circle."""
    count = len(azimuths)
    return count >= 8 and azimuths == [f"{360 * step / count:g}" for step in range(count)]


def _may_be_header(cells: list[str]) -> bool:
    """Tell whether a row could be part of a header: it has no numbers but a pattern's azimuths."""
    numbers = [cell.rstrip("°") for cell in cells if is_number(cell)]
    return not numbers or are_equal_azimuth_steps(numbers)


def find_header(sheet: InputSheet, kind: TableKind) -> Header:
    """Return the run of rows whose headings are best understood.

    If no row can be a header, the columns have no names.
    """
    if sheet.crs is not None:
        headings = tuple(sheet.rows[0])
        score = _score(headings[:-2], kind) + 2.0  # the last two columns are the coordinates
        return Header(score=score, width=len(headings), rows=(0,), headings=headings)
    width = max(map(len, islice(sheet.rows.values(), ROWS_SEARCHED)), default=0)
    best = Header(score=-1.0, width=width, rows=(), headings=("",) * width)
    for rows in _header_candidates(sheet):
        headings = _headings(sheet, rows, kind)
        score = _score(headings, kind) - 0.01 * (len(rows) - 1)
        header = Header(score=score, width=sum(map(bool, headings)), rows=rows, headings=headings)
        if _header_rank(header) > _header_rank(best):
            best = header
    return best


def _header_rank(header: Header) -> tuple[float, bool, int]:
    """Rank a header by its score, then by being a single row, then by its width."""
    is_one_row = len(header.rows) == 1 and header.width > 1
    return recognised_score(header), is_one_row, header.width


def recognised_score(header: Header) -> float:
    """Return a header's score, or 0 if it has too few known headings to mean anything."""
    return header.score if header.score >= RECOGNISED_SCORE else 0.0


def _header_candidates(sheet: InputSheet) -> Iterator[tuple[int, ...]]:
    """Yield the row numbers of each run of rows that could be the header."""
    numbers = list(sheet.rows)
    # A spreadsheet that was sorted whole has its header at the end.
    for top in dict.fromkeys(numbers[:ROWS_SEARCHED] + numbers[-1:]):
        cells = [cell for cell in sheet.rows[top] if cell]
        has_many_numbers = 4 * sum(map(is_number, cells)) > len(cells)
        if len(cells) < 2 or (has_many_numbers and not _may_be_header(cells)):
            continue
        run = [top]
        yield (top,)
        for row in range(top + 1, top + _MAX_HEADER_ROWS):
            if row in sheet.rows:
                if not _may_be_header(sheet.rows[row]):
                    break
                run.append(row)
                yield tuple(run)


def _score(headings: tuple[str, ...], kind: TableKind) -> float:
    """Return about one point for each target that these headings name."""
    points = {}
    for heading in headings:
        if meanings := meanings_of(heading, kind):
            certainty, _, target, unit = meanings[0]
            worth = {EXACT: 1.2, GUESSED: 0.6}.get(certainty, 1.0)
            if unit:
                worth += 0.1
            points[target, heading if target == "pattern" else ""] = worth
    return sum(points.values())


def _headings(sheet: InputSheet, rows: tuple[int, ...], kind: TableKind) -> tuple[str, ...]:
    """Return each column's heading, joined from these rows from top to bottom.

    The name of a group becomes part of the heading of each column under it.
    """
    width = max(len(sheet.rows[row]) for row in rows)
    grid = {row: sheet.rows[row] + [""] * (width - len(sheet.rows[row])) for row in rows}
    merges = [merge for merge in sheet.merges if merge.top in grid]
    for top, left, _, right in merges:
        for column in range(left + 1, min(right + 1, width)):
            grid[top][column] = grid[top][left]
    stacks = [list(stack) for stack in zip(*grid.values(), strict=True)]
    if not merges:
        _extend_group_names(stacks, kind)
    return tuple(map(_heading_text, stacks))


def _extend_group_names(stacks: list[list[str]], kind: TableKind) -> None:
    """Copy a group's name into the blank header cells beside it, where no merge is recorded.

    Each stack holds one column's header cells from top to bottom.
    A column that is understood alone, and would not be with the group's name, is left as it is.
    """
    for neighbour, stack in (*pairwise(stacks), *pairwise(stacks[::-1])):
        if not stack[0] and any(stack) and any(neighbour[1:]):
            first = next(level for level, cell in enumerate(stack) if cell)
            grouped = neighbour[:first] + stack[first:]
            if meanings_of(_heading_text(grouped), kind) or not meanings_of(
                _heading_text(stack), kind
            ):
                stack[:] = grouped


def _heading_text(stack: list[str]) -> str:
    """Join a column's header cells, without repeats, line breaks or hyphenation."""
    text = " ".join(dict.fromkeys(filter(None, stack)))
    return " ".join(re.sub(r"(?<=[а-я])-\s*\n\s*(?=[а-я])", "", text).split())
