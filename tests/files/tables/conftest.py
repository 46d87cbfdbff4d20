import pytest
import xlsxwriter

from emcdesk.files.stations import TableMapping, import_stations


@pytest.fixture
def table(tmp_path):
    """Return a function that imports a table from lines of cells separated by semicolons."""

    def read(text, kind="bs", encoding="utf-8", **mapping):
        (tmp_path / "list.csv").write_text(text.strip("\n") + "\n", encoding)
        return import_stations(tmp_path / "list.csv", kind, TableMapping(**mapping))

    return read


@pytest.fixture
def workbook(tmp_path):
    """Return a function that writes rows from A1. Each merged range keeps its first cell."""

    def write(rows, merged=()):
        with xlsxwriter.Workbook(tmp_path / "list.xlsx", {"default_date_format": "dd.mmm"}) as book:
            sheet = book.add_worksheet("Лист1")
            for cells in merged:
                sheet.merge_range(cells, "")
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        return tmp_path / "list.xlsx"

    return write


"""Provides fixtures that write invented station tables."""
