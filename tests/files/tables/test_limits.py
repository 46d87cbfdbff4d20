import zipfile

import pytest
import xlsxwriter

from emcdesk.files.base import limits
from emcdesk.files.stations import import_stations
from emcdesk.model.errors import InputError


def test_a_file_beyond_the_limit_is_not_read(tmp_path):
    with (tmp_path / "a.csv").open("wb") as stream:
        stream.truncate(201_000_000)
    with pytest.raises(InputError, match="has 201 MB; the limit is 200 MB"):
        import_stations(tmp_path / "a.csv", "bs")


def test_too_many_rows(table):
    with pytest.raises(InputError, match="limits are 500000 rows"):
        table("a;b\n" * 500_001)


def test_a_stray_cell_in_the_far_corner_of_a_sheet(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "id")
        sheet.write("XFD400000", "x")
    with pytest.raises(InputError, match="stray cell"):
        import_stations(tmp_path / "a.xlsx", "bs")


@pytest.mark.parametrize("name", ["a.xlsx", "a.kmz"])
def test_an_archive_that_unpacks_beyond_the_limit(tmp_path, monkeypatch, name):
    monkeypatch.setattr(limits, "LARGEST_UNPACKED_MB", 2)
    with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", bytes(3_000_000))
    with pytest.raises(InputError, match="unpacks to 3 MB"):
        import_stations(tmp_path / name, "bs")


@pytest.mark.parametrize("share", [0.1, 0.5, 0.95])
def test_a_workbook_that_was_cut_short(workbook, share):
    path = workbook([["id", "lat"], ["S", 55]])
    path.write_bytes(path.read_bytes()[: int(share * path.stat().st_size)])
    with pytest.raises(InputError, match="cannot be read as a workbook"):
        import_stations(path, "bs")


"""Tests that tables which are too large or cut short are refused."""
