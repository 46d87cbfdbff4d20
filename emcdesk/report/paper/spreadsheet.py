"""Writes tables as XLSX. Numbers are numbers, and text is never a formula."""

import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter

from emcdesk.engine.work import Work
from emcdesk.report.paper.blocks import HEADING_FILL, Exact, row_fill, written
from emcdesk.report.paper.fonts import printable
from emcdesk.report.tables.results import Cell, Table


class Worksheet(NamedTuple):
    """The tables of one sheet, set one below another."""

    name: str
    tables: Sequence[Table]
    defaults: Sequence[Sequence[bool]] = ()  # which cells hold a default, by row and column


class _WorkbookWriter:
    """Adds sheets to an xlsxwriter workbook, and makes each cell format only once."""

    def __init__(self, book: Any) -> None:
        self._book = book
        self._formats: dict[tuple[object, ...], Any] = {}

    def _format(self, **properties: object) -> Any:
        """Return the format with those of the properties that are set."""
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format(
                {name: value for name, value in key if value}
            )
        return self._formats[key]

    def add(self, sheet: Worksheet) -> None:
        """Add a sheet, unless its tables are empty.

        A sheet of one table starts with its headings, and can be filtered.
        """
        if not (tables := [table for table in sheet.tables if table.rows]):
            return
        worksheet = self._book.add_worksheet(sheet.name)
        top = 0
        widths: dict[int, int] = {}
        for table in tables:
            if len(tables) > 1 and table.title:
                worksheet.write_string(top, 0, table.title, self._format(bold=True))
                top += 1
            heading_format = self._format(
                bold=True, text_wrap=True, valign="top", bg_color=f"#{HEADING_FILL}"
            )
            for col, heading in enumerate(table.headings):
                worksheet.write_string(top, col, heading, heading_format)
                texts = [*heading.split(), *(written(row[col]) for row in table.rows[:300])]
                widths[col] = max(widths.get(col, 9), *map(len, texts))
            for n, row in enumerate(table.rows):
                for col, cell in enumerate(row):
                    is_default = bool(sheet.defaults and sheet.defaults[n][col])
                    self._write_cell(
                        worksheet, top + 1 + n, col, cell, row_fill(table, n), is_default
                    )
            top += len(table.rows) + 2
        for col, width in widths.items():
            worksheet.set_column(col, col, min(width, 70) + 3)
        if len(tables) == 1:
            worksheet.freeze_panes(1, 1)
            worksheet.autofilter(0, 0, len(tables[0].rows), len(widths) - 1)

    def _write_cell(
        self, worksheet: Any, row: int, col: int, cell: Cell, fill: str, is_default: bool
    ) -> None:
        number_format = ""
        if isinstance(cell, float) and not isinstance(cell, Exact):
            number_format = "0.0000" if 0.0 < abs(cell) < 0.01 else "0.00"
        cell_format = self._format(
            bg_color=f"#{fill}" if fill else "",
            italic=is_default,
            font_color="#707070" if is_default else "",
            num_format=number_format,
            text_wrap=isinstance(cell, str) and len(cell) > 70,
        )
        if cell is None:
            worksheet.write_blank(row, col, None, cell_format)
        elif not isinstance(cell, str):
            worksheet.write_number(row, col, cell, cell_format)
        elif (text := printable(cell)).startswith("<r>"):  # xlsxwriter would take it for XML
            worksheet.write_rich_string(row, col, text[:1], self._format(), text[1:], cell_format)
        else:
            worksheet.write_string(row, col, text, cell_format)


def write_spreadsheet(sheets: Iterable[Worksheet], path: Path, work: Work) -> None:
    """Write the sheets to a file. It is touched only once the whole workbook is made."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        writer = _WorkbookWriter(book)
        for sheet in sheets:
            work.check()
            writer.add(sheet)
    path.write_bytes(stream.getvalue())
