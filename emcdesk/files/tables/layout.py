"""Finds the table in a file: the sheet, the separator, and the header among titles and notes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.base.features import feature_sheets, is_gis_file
from emcdesk.files.base.limits import limited_bytes, require_shape
from emcdesk.files.base.sheets import SEPARATORS, Sheet, delimited, is_workbook, workbook_sheets
from emcdesk.files.base.text import decoded
from emcdesk.files.tables.headings import GUESSED, OWN, meanings_of
from emcdesk.files.tables.kinds import TableKind
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr

_ROWS_SEARCHED = 100
_DEEPEST_HEADER = 4
_CONVINCING_SCORE = 6.0  # about six known headings
_NUMBER = re.compile(r"[+\-−]?\d[\d\s.,°'\"/:–NSEW-]*")


@dataclass(frozen=True)
class InputTable:
    """``rows`` are all but the header and the titles above it, with merged cells repeated down."""

    path: Path
    sheet: Sheet
    sheet_names: tuple[str, ...]
    headings: tuple[str, ...]
    header_rows: tuple[int, ...]
    titles: tuple[str, ...]
    rows: dict[int, list[str]]
    notices: tuple[str, ...]
    is_text: bool


class _Header(NamedTuple):
    score: float
    width: int
    rows: tuple[int, ...]
    headings: tuple[str, ...]


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def open_table(
    path: Path, kind: TableKind, sheet_name: str | None = None, encoding: str | None = None
) -> InputTable:
    notices: list[str] = []
    text = None
    if is_gis_file(path):
        sheets = feature_sheets(path, notices.append, encoding)
    elif is_workbook(raw := limited_bytes(path)):
        sheets = workbook_sheets(path, raw)
    else:
        text = decoded(path, raw, notices.append, encoding)
        sheets = [_parted(path, text, kind)]
    names = tuple(sheet.name for sheet in sheets if sheet.name and sheet.rows)
    if sheet_name is not None:
        sheets = [sheet for sheet in sheets if sheet.name == sheet_name]
        if not sheets:
            message = tr('{path}: there is no sheet "{name}".', path=path, name=sheet_name)
            raise InputError(message + suggestion(sheet_name, names))
    found = [(_find_header(sheet, kind), sheet) for sheet in sheets if sheet.rows]
    if not found:
        raise InputError(tr("{path}: the file holds no table.", path=path))
    header, sheet = max(found, key=_merit)
    if sheet.fault:
        raise InputError(f"{path}, {sheet.fault}")
    for rival, other in found:
        if other is not sheet and 2.0 * rival.score >= header.score and rival.width > 2:
            notices.append(
                tr(
                    '{path}: only the sheet "{name}" was read, not "{other}".',
                    path=path,
                    name=sheet.name,
                    other=other.name,
                )
            )
    titles, rows = _body(sheet, header)
    return InputTable(
        path,
        sheet,
        names,
        header.headings,
        header.rows,
        titles,
        rows,
        tuple(notices),
        text is not None,
    )


def _merit(candidate: tuple[_Header, Sheet]) -> tuple[bool, float]:
    header, sheet = candidate
    has_rows = max(sheet.rows) > max(header.rows, default=0)
    return has_rows and header.score >= 2.0 and not sheet.hidden, header.score


def _parted(path: Path, text: str, kind: TableKind) -> Sheet:
    """By the separator that gives the best header."""
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError(
            tr("{path}: this is a web page or XML. Save it as XLSX or CSV.", path=path)
        )
    require_shape(path, text.count("\n"))

    def merit(separator: str) -> tuple[float, int]:
        start = delimited(text[:200_000], separator, _ROWS_SEARCHED)
        header = _find_header(start, kind)
        alike = sum(len(cells) == len(header.headings) for cells in start.rows.values())
        if separator.startswith(" ") and 2 * alike <= len(start.rows):
            return -1.0, 0  # the words of headings that some other sign parts
        return header.score if header.score >= 2.0 else 0.0, alike * (header.width - 1)

    merits = {}
    for separator in sorted(SEPARATORS, key=lambda s: (" " in s, -text.count(s, 0, 5000))):
        merits[separator] = merit(separator)
        if merits[separator][0] >= _CONVINCING_SCORE:
            break
    separator = max(merits, key=merits.__getitem__)
    require_shape(path, 1, text.count(separator) if separator.strip(" ") else 1)
    return delimited(text, separator)


def go_round(azimuths: list[str]) -> bool:
    count = len(azimuths)
    return count >= 8 and azimuths == [f"{360 * step / count:g}" for step in range(count)]


def _is_wording(cells: list[str]) -> bool:
    """Whether a row could be part of a header. Azimuths in a run may head a pattern's columns."""
    numbers = [cell.rstrip("°") for cell in cells if is_number(cell)]
    return not numbers or go_round(numbers)


def _find_header(sheet: Sheet, kind: TableKind) -> _Header:
    """The run of rows whose headings mean the most. With none, the columns have no names."""
    if sheet.crs is not None:
        headings = tuple(sheet.rows[0])
        return _Header(_score(headings[:-2], kind) + 2.0, len(headings), (0,), headings)
    width = max(map(len, islice(sheet.rows.values(), _ROWS_SEARCHED)), default=0)
    best = _Header(-1.0, width, (), ("",) * width)
    for rows in _runs(sheet):
        headings = _headings(sheet, rows, kind)
        score = _score(headings, kind) - 0.01 * (len(rows) - 1)
        header = _Header(score, sum(map(bool, headings)), rows, headings)
        if _rank(header) > _rank(best):
            best = header
    return best


def _rank(header: _Header) -> tuple[float, bool, int]:
    is_known = header.score >= 2.0
    return header.score * is_known, len(header.rows) == 1 and header.width > 1, header.width


def _runs(sheet: Sheet) -> Iterator[tuple[int, ...]]:
    numbers = list(sheet.rows)
    # A spreadsheet that was sorted whole has its header at the end.
    for top in dict.fromkeys(numbers[:_ROWS_SEARCHED] + numbers[-1:]):
        cells = [cell for cell in sheet.rows[top] if cell]
        if len(cells) < 2 or (
            4 * sum(map(is_number, cells)) > len(cells) and not _is_wording(cells)
        ):
            continue
        run = [top]
        yield (top,)
        for row in range(top + 1, top + _DEEPEST_HEADER):
            if row in sheet.rows:
                if not _is_wording(sheet.rows[row]):
                    break
                run.append(row)
                yield tuple(run)


def _score(headings: tuple[str, ...], kind: TableKind) -> float:
    points = {}
    for heading in headings:
        if meanings := meanings_of(heading, kind):
            certainty, _, target, unit = meanings[0]
            worth = {OWN: 1.2, GUESSED: 0.6}.get(certainty, 1.0) + 0.1 * bool(unit)
            points[target, heading if target == "pattern" else ""] = worth
    return sum(points.values())


def _headings(sheet: Sheet, rows: tuple[int, ...], kind: TableKind) -> tuple[str, ...]:
    """Each column's words from top to bottom. A group's name reaches over its columns."""
    width = max(len(sheet.rows[row]) for row in rows)
    grid = {row: sheet.rows[row] + [""] * (width - len(sheet.rows[row])) for row in rows}
    merges = [merge for merge in sheet.merges if merge.top in grid]
    for top, left, _, right in merges:
        for column in range(left + 1, min(right + 1, width)):
            grid[top][column] = grid[top][left]
    stacks = [list(stack) for stack in zip(*grid.values(), strict=True)]
    for neighbour, stack in () if merges else (*pairwise(stacks), *pairwise(stacks[::-1])):
        if not stack[0] and any(stack) and any(neighbour[1:]):
            first = next(level for level, cell in enumerate(stack) if cell)
            grouped = neighbour[:first] + stack[first:]
            if meanings_of(_joined(grouped), kind) or not meanings_of(_joined(stack), kind):
                stack[:] = grouped
    return tuple(map(_joined, stacks))


def _joined(stack: list[str]) -> str:
    text = " ".join(dict.fromkeys(filter(None, stack)))
    return " ".join(re.sub(r"(?<=[а-я])-\s*\n\s*(?=[а-я])", "", text).split())


def _body(sheet: Sheet, header: _Header) -> tuple[tuple[str, ...], dict[int, list[str]]]:
    first, last = min(header.rows, default=0), max(header.rows, default=0)
    own = [sheet.rows[row] for row in header.rows]
    before = max((row for row in sheet.rows if row < first), default=0)
    after = next((row for row in sheet.rows if row > last), 0)
    own += filter(_is_numbering, (sheet.rows.get(row, []) for row in (before, after)))
    titles, rows = [], {}
    for row, cells in sheet.rows.items():
        if row < first and sum(map(is_number, cells)) < max(min(header.width - 2, 4), 2):
            titles.append(" ".join(filter(None, cells)))
        elif cells not in own and "".join(cells).strip("-=:+ "):  # not a ruled line
            rows[row] = cells
    for top, left, bottom, _ in sheet.merges:
        if top > last and top in rows and left < len(rows[top]):
            for row in range(top + 1, min(bottom, top + _ROWS_SEARCHED**2) + 1):
                if row in rows:
                    rows[row][left] = rows[top][left]
    return tuple(titles), rows


def _is_numbering(cells: list[str]) -> bool:
    """The numbers of the columns, which may since have been moved, added or taken out."""
    filled = [cell for cell in cells if cell]
    numbers = {int(cell) for cell in filled if cell.isdecimal() and len(cell) < 4}
    return len(numbers) >= max(0.85 * len(filled), 4) and max(numbers) <= 2 * len(cells)
