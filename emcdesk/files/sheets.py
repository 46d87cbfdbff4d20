"""The cells of a table file, as text: a workbook's sheets, or delimited text."""

import csv
import io
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.disk import read_bytes
from emcdesk.files.text import Warn, read_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\u00ad"))


class Sheet(NamedTuple):
    """``rows`` holds those that are not blank, by their number in the file."""

    name: str | None
    rows: dict[int, list[str]]
    fault: str | None = None  # why the rows stop short of the end


def is_workbook(raw: bytes) -> bool:
    return raw.startswith(_WORKBOOK_SIGNATURES)


def read_sheets(path: Path, warn: Warn) -> list[Sheet]:
    """A text file gives one candidate for each separator that it might have."""
    raw = read_bytes(path)
    if is_workbook(raw):
        return workbook_sheets(path, raw)
    text = read_text(path, warn)
    return [_delimited(text, separator) for separator in ",;\t|"]


def _cleaned(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return str(cell).translate(_INVISIBLE).strip()


def _delimited(text: str, separator: str) -> Sheet:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows, line = {}, 1
    try:
        for cells in reader:
            if any(cell.count(separator) > 5 and "\n" in cell for cell in cells):
                raise csv.Error  # the cell has swallowed the rows after it
            if any(cleaned := [_cleaned(cell) for cell in cells]):
                rows[line] = cleaned
            line = reader.line_num + 1
    except csv.Error:
        return Sheet(None, rows, tr("row {row}: a quotation mark is not closed.", row=line))
    return Sheet(None, rows)


def workbook_sheets(path: Path, raw: bytes) -> list[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    sheets = []
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        for name in book.sheet_names:
            grid = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = {
                number: list(map(_cleaned, cells)) for number, cells in enumerate(grid, start=1)
            }
            sheets.append(Sheet(name, {n: cells for n, cells in rows.items() if any(cells)}))
    except CalamineError as error:
        message = tr("{path}: cannot be read as a workbook ({cause}).", path=path, cause=error)
        raise InputError(message) from None
    return sheets
