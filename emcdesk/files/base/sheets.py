"""Reads the cells of a workbook or of delimited text, each as text."""

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.base.limits import read_limited_bytes, require_shape
from emcdesk.files.base.text import Warn, decoded
from emcdesk.files.base.xlsx import lost_cells
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

SEPARATORS = (",", ";", "\t", "|", "  ", " ")

_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\u00ad\ufeff]")


class Merge(NamedTuple):
    """Describes a range of merged cells, with both ends included.

    Rows count from 1, as in the file, and columns from 0.
    """

    top: int
    left: int
    bottom: int
    right: int


class InputSheet(NamedTuple):
    """Holds the cells of one sheet, text file or GIS layer.

    ``rows`` has the rows that are not blank, by their number in the file.
    """

    name: str | None
    rows: dict[int, list[str]]
    fault: str | None = None  # why the rows stop short of the end
    merges: tuple[Merge, ...] = ()
    hidden: bool = False
    crs: str | None = None  # the coordinate system of a GIS layer; "" if it states none


def is_workbook(raw: bytes) -> bool:
    """Tell by its first bytes whether a file is a workbook, zipped or in the old XLS format."""
    return raw.startswith(_WORKBOOK_SIGNATURES)


def read_sheets(path: Path, warn: Warn) -> list[InputSheet]:
    """Return the sheets of a file. A text file gives one for each separator that it may have."""
    raw = read_limited_bytes(path)
    if is_workbook(raw):
        return workbook_sheets(path, raw)
    text = decoded(path, raw, warn)
    return [split_delimited(text, separator) for separator in SEPARATORS[:4]]


@lru_cache(maxsize=4096, typed=True)
def cell_as_text(cell: object) -> str:
    """Return the value of a cell as text, without invisible characters or outer spaces."""
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime.timedelta):  # what Excel makes of 56:49:34
        minutes, seconds = divmod(round(cell.total_seconds(), 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:.5g}"
    return _INVISIBLE.sub("", str(cell)).strip()


def split_delimited(text: str, separator: str, max_rows: int | None = None) -> InputSheet:
    """Split text into rows and cells. A separator of two spaces stands for two or more.

    After an unclosed quotation mark the rows stop, and the sheet's ``fault`` says where.
    """
    text = _INVISIBLE.sub("", text)
    if separator == "  ":
        text = re.sub(r"(?<=\S) {2,}", "\t", text)
        separator = "\t"
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows = {}
    line = 1
    strip_cached = lru_cache(maxsize=4096)(str.strip)  # so that equal cells are stored once
    try:
        for cells in islice(reader, max_rows):
            if reader.line_num > line and separator != " " and _holds_later_rows(cells, separator):
                raise csv.Error
            if any(cleaned := list(map(strip_cached, cells))):
                rows[line] = cleaned
            line = reader.line_num + 1
    except csv.Error:
        return InputSheet(None, rows, tr("row {row}: a quotation mark is not closed.", row=line))
    return InputSheet(None, rows)


def _holds_later_rows(cells: list[str], separator: str) -> bool:
    """Tell whether an unclosed quotation mark has pulled the following rows into a cell."""
    return any(cell.count(separator) > 5 and "\n" in cell for cell in cells)


def workbook_sheets(path: Path, raw: bytes) -> list[InputSheet]:
    """Return the worksheets of the workbook whose content is ``raw``."""
    from python_calamine import CalamineError

    try:
        return list(_read_worksheets(path, raw))
    except (CalamineError, zipfile.BadZipFile) as error:
        message = tr("{path}: cannot be read as a workbook ({cause}).", path=path, cause=error)
        raise InputError(message) from None


def _read_worksheets(path: Path, raw: bytes) -> Iterator[InputSheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    lost = lost_cells(path, raw) if raw.startswith(b"PK") else {}
    book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    for info in book.sheets_metadata:
        if info.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(info.name)
        last_row, last_column = sheet.end or (0, 0)
        require_shape(path, last_row + 1, last_column + 1)
        grid = [list(map(cell_as_text, cells)) for cells in sheet.to_python(skip_empty_area=False)]
        for (row, column), text in lost.get(info.name, {}).items():
            if row <= len(grid) and column < len(grid[row - 1]):
                grid[row - 1][column] = text
        merges = tuple(
            Merge(top=top + 1, left=left, bottom=bottom + 1, right=right)
            for (top, left), (bottom, right) in sheet.merged_cell_ranges or ()
        )
        rows = {number: cells for number, cells in enumerate(grid, start=1) if any(cells)}
        is_hidden = info.visible != SheetVisibleEnum.Visible
        yield InputSheet(name=info.name, rows=rows, merges=merges, hidden=is_hidden)
