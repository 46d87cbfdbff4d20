"""Small tables of numbers, such as patterns and masks, in a text file or a workbook."""

import csv
import re
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.base.limits import LARGEST_PATTERN_MB, limited_bytes
from emcdesk.files.base.sheets import is_workbook, workbook_sheets
from emcdesk.files.base.text import Warn, decoded
from emcdesk.files.tables.vocabulary import BLANKS
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.values import parse_number

_UNITS = re.compile(r"(?<=\d)\s*(°|(deg|град|db|дб|mhz|мгц)\b\.?)", re.IGNORECASE)
_STARTS_WITH_NUMBER = re.compile(r"""[\s"';,|]*[+\-−–]?[.,]?\d[\d.,eE+\-−–]*($|[\s"';,|])""")
_NO_VALUE = re.compile(r"#[A-ZА-Я/0]+[!?]?$|[+-]?inf(inity)?$", re.IGNORECASE)
_LABEL = re.compile(r"""^[^\d;\t|]*[^\W\d][^\d;\t|]*[;\t|](?=(\s*[+\-−]?\d[\d.,]*\s*[;\t|]){3})""")


class Numbers(NamedTuple):
    """Columns of text are left out."""

    headings: list[str]
    rows: list[list[float]]


def small_text(path: Path, warn: Warn) -> str:
    """A workbook's first sheet with numbers comes as lines with tabs."""
    raw = limited_bytes(path, LARGEST_PATTERN_MB)
    if not is_workbook(raw):
        return re.sub("[\u200b-\u200f\u2060]", "", decoded(path, raw, warn))
    texts = [
        "\n".join("\t".join(sheet.rows.get(row + 1, [])) for row in range(max(sheet.rows)))
        for sheet in workbook_sheets(path, raw)
        if sheet.rows and not sheet.hidden
    ]
    return max(texts, key=lambda text: len(re.findall(r"\d+", text)), default="")


def numbers_in(path: Path, text: str, warn: Warn, *, pairs: bool = False) -> Numbers:
    """Remarks may stand above, below, beside and after a #. ``pairs`` makes 4,20 two numbers."""
    lines = {
        number: _UNITS.sub("", _LABEL.sub("", re.sub(r"#(?![A-ZА-Я]{1,6}[/!?]).*", "", line)))
        for number, line in enumerate(text.split("\n"), start=1)
    }
    lines = {number: line for number, line in lines.items() if re.search(r"\w", line)}
    numeric = [number for number, line in lines.items() if _STARTS_WITH_NUMBER.match(line)]
    if not numeric:
        raise InputError(tr("{path}: the file holds no numbers.", path=path))
    by_comma = _comma_parts([lines[number] for number in numeric], pairs)
    cells = {number: _cells(line, by_comma) for number, line in lines.items()}
    run = _run_of_rows(cells, numeric)
    above = [number for number in lines if number < run[0]]
    for number in lines.keys() - {*above, *run}:
        warn(tr("{place} was passed over as a note.", place=_place(path, number)))
    run = [number for number in run if all(lines[number] != lines[title] for title in above)]
    width = max(len(cells[number]) for number in run)
    grid = {number: cells[number] + [""] * (width - len(cells[number])) for number in run}
    kept = [c for c in range(width) if any(_is_number(row[c]) for row in grid.values())]
    rows = []
    for number, row in grid.items():
        try:
            rows.append([parse_number(row[column]) for column in kept])
        except ValueError as error:
            raise InputError(placed(_place(path, number), error)) from None
    return Numbers(_headings([lines[number] for number in above], width, kept), rows)


def _place(path: Path, row: int) -> str:
    return f"{path}, {tr('row {row}', row=row)}"


def _is_number(cell: str) -> bool:
    return bool(_STARTS_WITH_NUMBER.fullmatch(cell))


def _cells(line: str, by_comma: bool) -> list[str]:
    line = re.sub(r"\t+", "\t", line)
    separator = next((sign for sign in ";\t|" + "," * by_comma if sign in line.strip()), None)
    cells = (
        next(csv.reader([line.strip()], delimiter=separator, skipinitialspace=True))
        if separator
        else line.split()
    )
    return [cell.strip("\"' \t\xa0") for cell in cells]


def _run_of_rows(cells: dict[int, list[str]], numeric: list[int]) -> list[int]:
    """From the first line of numbers to the last, and a damaged one next to either."""
    numbers, width = list(cells), len(cells[numeric[len(numeric) // 2]])

    def is_row(number: int) -> bool:
        own = cells[number]
        has_gap = any(cell in BLANKS - {""} or _NO_VALUE.match(cell) for cell in own)
        return len(own) == width and (any(map(_is_number, own)) or (width == 1 and has_gap))

    def is_title(number: int) -> bool:  # such as "2 channels"
        return len(cells[number]) != width and not all(map(_is_number, filter(None, cells[number])))

    first, last = (
        numbers.index(next(n for n in order if not is_title(n)))
        for order in (numeric, numeric[::-1])
    )
    first -= first > 0 and is_row(numbers[first - 1])
    last += last + 1 < len(numbers) and (
        is_row(numbers[last + 1]) or cells[numbers[last + 1]][0][:1].isdigit()
    )
    return numbers[first : last + 1]


def _headings(lines: list[str], width: int, kept: list[int]) -> list[str]:
    """Of the two lines above the numbers; one text where they do not match the columns."""
    for separator in ";\t|, ":
        rows = [next(csv.reader([line.strip()], delimiter=separator)) for line in lines[-2:]]
        if rows and len(rows[-1]) == width > 1:
            return [" ".join(row[c] for row in rows if len(row) == width) for c in kept]
    return lines[-1:]


def _comma_parts(lines: list[str], pairs: bool) -> bool:
    """Whether commas part the numbers, and are not decimal."""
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
