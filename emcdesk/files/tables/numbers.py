"""Reads small tables of numbers, such as patterns and masks, from a text file or a workbook."""

import csv
import re
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.base.limits import LARGEST_PATTERN_MB, read_limited_bytes
from emcdesk.files.base.sheets import is_workbook, workbook_sheets
from emcdesk.files.base.text import Warn, decoded
from emcdesk.files.tables.vocabulary import BLANKS
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import joined, placed
from emcdesk.model.values import parse_number

_UNITS = re.compile(r"(?<=\d)\s*(°|(deg|град|db|дб|mhz|мгц)\b\.?)", re.IGNORECASE)
_STARTS_WITH_NUMBER = re.compile(r"""[\s"';,|]*[+\-−–]?[.,]?\d[\d.,eE+\-−–]*($|[\s"';,|])""")
_NO_VALUE = re.compile(r"#[A-ZА-Я/0]+[!?]?$|[+-]?inf(inity)?$", re.IGNORECASE)
_LABEL = re.compile(r"""^[^\d;\t|]*[^\W\d][^\d;\t|]*[;\t|](?=(\s*[+\-−]?\d[\d.,]*\s*[;\t|]){3})""")


class Numbers(NamedTuple):
    """Holds the headings and the rows of a table of numbers. Columns of text are left out."""

    headings: list[str]
    rows: list[list[float]]


def read_small_text(path: Path, warn: Warn) -> str:
    """Return the text of a small file, as ``text_of`` gives it."""
    return text_of(path, read_limited_bytes(path, LARGEST_PATTERN_MB), warn)


def text_of(path: Path, raw: bytes, warn: Warn) -> str:
    """Return the text of a file whose content is ``raw``.

    For a workbook it is the visible sheet with the most numbers, with tabs between the cells.
    """
    if not is_workbook(raw):
        return re.sub("[\u200b-\u200f\u2060]", "", decoded(path, raw, warn))
    texts = [
        "\n".join("\t".join(sheet.rows.get(row + 1, [])) for row in range(max(sheet.rows)))
        for sheet in workbook_sheets(path, raw)
        if sheet.rows and not sheet.hidden
    ]
    return max(texts, key=lambda text: len(re.findall(r"\d+", text)), default="")


def numbers_in(path: Path, text: str, warn: Warn, *, pairs: bool = False) -> Numbers:
    """Return the table of numbers in the text of the file ``path``.

    Remarks may stand above, below and beside the numbers, and after a #.
    With ``pairs``, a line such as 4,20 is two numbers and not one with a decimal comma.
    """
    lines = {number: _bare_line(line) for number, line in enumerate(text.split("\n"), start=1)}
    lines = {number: line for number, line in lines.items() if re.search(r"\w", line)}
    numeric = [number for number, line in lines.items() if _STARTS_WITH_NUMBER.match(line)]
    if not numeric:
        raise InputError(tr("{path}: the file holds no numbers.", path=path))
    by_comma = _commas_separate([lines[number] for number in numeric], pairs)
    cells = {number: _split_line(line, by_comma) for number, line in lines.items()}
    run = _table_lines(cells, numeric)
    above = [number for number in lines if number < run[0]]
    for number in lines.keys() - {*above, *run}:
        warn(tr("{place} was passed over as a note.", place=_place(path, number)))
    run = [number for number in run if all(lines[number] != lines[title] for title in above)]
    width = max(len(cells[number]) for number in run)
    grid = {number: cells[number] + [""] * (width - len(cells[number])) for number in run}
    number_columns = [c for c in range(width) if any(_is_number(row[c]) for row in grid.values())]
    rows = []
    for number, row in grid.items():
        try:
            rows.append([parse_number(row[column]) for column in number_columns])
        except ValueError as error:
            raise InputError(placed(_place(path, number), error)) from None
    return Numbers(_headings([lines[number] for number in above], width, number_columns), rows)


def _bare_line(line: str) -> str:
    """Return a line without its comment, its leading label and the units after its numbers."""
    line = re.sub(r"#(?![A-ZА-Я]{1,6}[/!?]).*", "", line)  # an error such as #REF! is no comment
    return _UNITS.sub("", _LABEL.sub("", line))


def _place(path: Path, row: int) -> str:
    return joined(", ", [str(path), tr("row {row}", row=row)])


def _is_number(cell: str) -> bool:
    return bool(_STARTS_WITH_NUMBER.fullmatch(cell))


def _split_line(line: str, by_comma: bool) -> list[str]:
    line = re.sub(r"\t+", "\t", line)
    separators = ";\t|," if by_comma else ";\t|"
    separator = next((sign for sign in separators if sign in line.strip()), None)
    if separator:
        cells = next(csv.reader([line.strip()], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split()
    return [cell.strip("\"' \t\xa0") for cell in cells]


def _table_lines(cells: dict[int, list[str]], numeric: list[int]) -> list[int]:
    """Return the numbers of the lines from the first row of numbers to the last.

    A damaged row next to either end is included, so that it is reported and not skipped.
    """
    line_numbers = list(cells)
    width = len(cells[numeric[len(numeric) // 2]])

    def is_row(number: int) -> bool:
        row = cells[number]
        has_gap = any(cell in BLANKS - {""} or _NO_VALUE.match(cell) for cell in row)
        return len(row) == width and (any(map(_is_number, row)) or (width == 1 and has_gap))

    def is_title(number: int) -> bool:  # such as "2 channels"
        return len(cells[number]) != width and not all(map(_is_number, filter(None, cells[number])))

    first = line_numbers.index(next(number for number in numeric if not is_title(number)))
    last = line_numbers.index(next(number for number in reversed(numeric) if not is_title(number)))
    if first > 0 and is_row(line_numbers[first - 1]):
        first -= 1
    if last + 1 < len(line_numbers):
        following = line_numbers[last + 1]
        if is_row(following) or cells[following][0][:1].isdigit():
            last += 1
    return line_numbers[first : last + 1]


def _headings(lines: list[str], width: int, number_columns: list[int]) -> list[str]:
    """Return the columns' headings from the two lines above the numbers.

    If the last of those lines does not split into the columns, it is returned as one text.
    """
    for separator in ";\t|, ":
        rows = [next(csv.reader([line.strip()], delimiter=separator)) for line in lines[-2:]]
        if rows and len(rows[-1]) == width > 1:
            return [" ".join(row[c] for row in rows if len(row) == width) for c in number_columns]
    return lines[-1:]


def _commas_separate(lines: list[str], pairs: bool) -> bool:
    """Tell whether the commas in these lines separate numbers, and are not decimal marks."""
    text = "\n".join(line.strip() for line in lines)
    if re.search(r"\d,\d+[ \t]*[;\t|]|[;\t|] *[+\-−]?\d+,\d", text):
        return False
    if re.search(r'\.|,[\s"+\-−,]|,$|^,|",|,\d+,', text):
        return True
    halves = [line.split(",") for line in text.split("\n")]
    if any(
        len(half) != 2 or not half[0].lstrip("-").isdigit() or " " in half[1] for half in halves
    ):
        return False
    firsts = [int(half[0]) for half in halves]
    return pairs or (len(set(firsts)) == len(firsts) and max(firsts) - min(firsts) >= 180)
