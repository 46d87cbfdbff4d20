"""Finds the table in a file: its sheet, its separator, and its rows below the header."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from emcdesk.files.base.features import feature_sheets, is_gis_file
from emcdesk.files.base.limits import read_limited_bytes, require_shape
from emcdesk.files.base.sheets import (
    SEPARATORS,
    InputSheet,
    is_workbook,
    split_delimited,
    workbook_sheets,
)
from emcdesk.files.base.text import Warn, decoded
from emcdesk.files.tables.header_rows import (
    RECOGNISED_SCORE,
    ROWS_SEARCHED,
    Header,
    find_header,
    is_number,
    recognised_score,
)
from emcdesk.files.tables.kinds import TableKind
from emcdesk.files.tables.notices import (
    NoTelevisionError,
    is_notice_file,
    notice_sheet,
    with_own_columns,
)
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, message_of

_CONVINCING_SCORE = 6.0  # about six known headings


@dataclass(frozen=True)
class InputTable:
    """Holds the table that was found in a file, with every cell as text.

    ``rows`` has every row but the header and the titles above it, by its number in the file.
    The text of a merged cell is repeated in each row that the cell covers.
    """

    path: Path
    sheet: InputSheet
    sheet_names: tuple[str, ...]
    headings: tuple[str, ...]
    header_rows: tuple[int, ...]
    titles: tuple[str, ...]
    rows: dict[int, list[str]]
    notices: tuple[str, ...]  # warnings about the file as a whole
    is_text: bool  # delimited text, and not a workbook or a GIS file


def open_table(
    path: Path,
    kind: TableKind,
    sheet_name: str | None = None,
    encoding: str | None = None,
    named: Collection[str] = (),
) -> InputTable:
    """Return the table in a text file, a workbook or a GIS file.

    Unless ``sheet_name`` is given, the sheet whose header is best understood is taken.
    ``named`` has the headings that the user's mapping refers to. They stay as the file has them.
    """
    notices: list[str] = []
    text = None
    if is_gis_file(path):
        sheets = feature_sheets(path, notices.append, encoding, named)
    elif is_workbook(raw := read_limited_bytes(path)):
        sheets = workbook_sheets(path, raw)
    else:
        text = decoded(path, raw, notices.append, encoding)
        if not is_notice_file(text):
            sheets = [_split_text(path, text, kind)]
        elif kind == "tv":
            sheets = [notice_sheet(path, text, notices.append)]
        else:
            raise InputError(tr("{path}: ITU's notices are read as TV stations only.", path=path))
    names = tuple(sheet.name for sheet in sheets if sheet.name and sheet.rows)
    if sheet_name is not None:
        sheets = [sheet for sheet in sheets if sheet.name == sheet_name]
        if not sheets:
            message = tr('{path}: there is no sheet "{name}".', path=path, name=sheet_name)
            raise InputError(message + suggestion(sheet_name, names))
    if kind == "tv":
        sheets = _with_notices_read(path, sheets, notices.append, named)
    candidates = [(find_header(sheet, kind), sheet) for sheet in sheets if sheet.rows]
    if not candidates:
        raise InputError(tr("{path}: the file holds no table.", path=path))
    header, sheet = max(candidates, key=_sheet_rank)
    if sheet.fault:
        raise InputError(joined(", ", [str(path), sheet.fault]))
    for other_header, other in candidates:
        if (
            other is not sheet
            and 2.0 * other_header.score >= header.score
            and other_header.width > 2
        ):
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
        path=path,
        sheet=sheet,
        sheet_names=names,
        headings=header.headings,
        header_rows=header.rows,
        titles=titles,
        rows=rows,
        notices=tuple(notices),
        is_text=text is not None,
    )


def _with_notices_read(
    path: Path, sheets: list[InputSheet], warn: Warn, named: Collection[str]
) -> list[InputSheet]:
    """Return the sheets with ITU's keys replaced, without those that list no TV station."""
    read = []
    errors = []
    for sheet in sheets:
        try:
            read.append(with_own_columns(path, sheet, warn, named))
        except NoTelevisionError as error:
            errors.append(error)
    if errors and not any(sheet.rows for sheet in read):
        raise errors[0]
    for error_of_sheet in errors:
        warn(message_of(error_of_sheet))
    return read


def _sheet_rank(candidate: tuple[Header, InputSheet]) -> tuple[bool, float]:
    """Rank a sheet: visible ones with a known header and rows come first, then by score."""
    header, sheet = candidate
    has_rows = max(sheet.rows) > max(header.rows, default=0)
    return has_rows and header.score >= RECOGNISED_SCORE and not sheet.hidden, header.score


def _split_text(path: Path, text: str, kind: TableKind) -> InputSheet:
    """Split text into cells with the separator that gives the best header."""
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise InputError(
            tr("{path}: this is a web page or XML. Save it as XLSX or CSV.", path=path)
        )
    require_shape(path, text.count("\n"))

    def rate(separator: str) -> tuple[float, int]:
        """Return a separator's header score, and a count of the cells that line up with it."""
        start = split_delimited(text[:200_000], separator, ROWS_SEARCHED)
        header = find_header(start, kind)
        aligned_rows = sum(len(cells) == len(header.headings) for cells in start.rows.values())
        if separator.startswith(" ") and 2 * aligned_rows <= len(start.rows):
            return -1.0, 0  # the spaces only separate the words within headings
        return recognised_score(header), aligned_rows * (header.width - 1)

    ratings = {}
    for separator in sorted(SEPARATORS, key=lambda s: (" " in s, -text.count(s, 0, 5000))):
        ratings[separator] = rate(separator)
        if ratings[separator][0] >= _CONVINCING_SCORE:
            break
    separator = max(ratings, key=ratings.__getitem__)
    require_shape(path, 1, text.count(separator) if separator.strip(" ") else 1)
    return split_delimited(text, separator)


def _body(sheet: InputSheet, header: Header) -> tuple[tuple[str, ...], dict[int, list[str]]]:
    """Return the titles above the header, and the table's rows by their numbers.

    Repeats of the header, and rows beside it that only number the columns, are left out.
    """
    first, last = min(header.rows, default=0), max(header.rows, default=0)
    header_lines = [sheet.rows[row] for row in header.rows]
    before = max((row for row in sheet.rows if row < first), default=0)
    after = next((row for row in sheet.rows if row > last), 0)
    header_lines += filter(_is_numbering, (sheet.rows.get(row, []) for row in (before, after)))
    titles = []
    rows = {}
    for row, cells in sheet.rows.items():
        if row < first and sum(map(is_number, cells)) < max(min(header.width - 2, 4), 2):
            titles.append(" ".join(filter(None, cells)))
        elif cells not in header_lines and "".join(cells).strip("-=:+ "):  # a ruled line is no row
            rows[row] = cells
    for top, left, bottom, _ in sheet.merges:
        if top > last and top in rows and left < len(rows[top]):
            for row in range(top + 1, min(bottom, top + ROWS_SEARCHED**2) + 1):
                if row in rows:
                    rows[row][left] = rows[top][left]
    return tuple(titles), rows


def _is_numbering(cells: list[str]) -> bool:
    """Tell whether a row numbers the columns, even if some were moved, added or removed."""
    filled = [cell for cell in cells if cell]
    numbers = {int(cell) for cell in filled if cell.isdecimal() and len(cell) < 4}
    return len(numbers) >= max(0.85 * len(filled), 4) and max(numbers) <= 2 * len(cells)
