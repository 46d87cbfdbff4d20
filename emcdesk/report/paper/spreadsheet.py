"""Tables as XLSX. Numbers are numbers, and text is never a formula."""

import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter

from emcdesk.engine.work import Work
from emcdesk.report.paper.blocks import HEAD_FILL, Exact, row_fill, written
from emcdesk.report.paper.fonts import printable
from emcdesk.report.tables.results import Cell, Table


class Worksheet(NamedTuple):
    name: str
    tables: Sequence[Table]
    defaults: Sequence[Sequence[bool]] = ()  # of the first table, by row and column


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book, self._formats = book, dict[tuple[object, ...], Any]()

    def _format(self, **properties: object) -> Any:
        key = tuple(properties.items())
        if key not in self._formats:
            self._formats[key] = self._book.add_format({k: v for k, v in key if v})
        return self._formats[key]

    def add(self, sheet: Worksheet) -> None:
        """A sheet of one table starts with its headings, and can be filtered."""
        if not (tables := [table for table in sheet.tables if table.rows]):
            return
        page, top, widths = self._book.add_worksheet(sheet.name), 0, dict[int, int]()
        for table in tables:
            if len(tables) > 1 and table.title:
                page.write_string(top, 0, table.title, self._format(bold=True))
                top += 1
            head = self._format(bold=True, text_wrap=True, valign="top", bg_color=f"#{HEAD_FILL}")
            for col, heading in enumerate(table.headings):
                page.write_string(top, col, heading, head)
                texts = [*heading.split(), *(written(row[col]) for row in table.rows[:300])]
                widths[col] = max(widths.get(col, 9), *map(len, texts))
            for n, row in enumerate(table.rows):
                for col, cell in enumerate(row):
                    default = bool(sheet.defaults and sheet.defaults[n][col])
                    self._put(page, (top + 1 + n, col), cell, row_fill(table, n), default)
            top += len(table.rows) + 2
        for col, width in widths.items():
            page.set_column(col, col, min(width, 70) + 3)
        if len(tables) == 1:
            page.freeze_panes(1, 1)
            page.autofilter(0, 0, len(tables[0].rows), len(widths) - 1)

    def _put(self, page: Any, at: tuple[int, int], cell: Cell, fill: str, default: bool) -> None:
        measured = isinstance(cell, float) and not isinstance(cell, Exact)
        form = self._format(
            bg_color=fill and f"#{fill}",
            italic=default,
            font_color="#707070" * default,
            num_format=measured and ("0.0000" if 0.0 < abs(float(cell or 0)) < 0.01 else "0.00"),
            text_wrap=isinstance(cell, str) and len(cell) > 70,
        )
        if cell is None:
            page.write_blank(*at, None, form)
        elif not isinstance(cell, str):
            page.write_number(*at, cell, form)
        elif (text := printable(cell)).startswith("<r>"):  # xlsxwriter would take it for XML
            page.write_rich_string(*at, text[:1], self._format(), text[1:], form)
        else:
            page.write_string(*at, text, form)


def write_spreadsheet(sheets: Iterable[Worksheet], path: Path, work: Work) -> None:
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        writer = _Writer(book)
        for sheet in sheets:
            work.check()
            writer.add(sheet)
    path.write_bytes(stream.getvalue())
