import pytest
import xlsxwriter

from emcdesk.files.stations import read_stations
from emcdesk.model.errors import InputError
from emcdesk.model.stations import Sector, TvStation

HEADER = "id,lat,lon,height_m,azimuth_deg,gain_dbi,power_w,tx_mhz,rx_mhz,bandwidth_mhz"
ROW = "Северная-1,55.5,40.25,30,120,16.5,20,796,837,10"
TEXT = f"{HEADER}\n{ROW}\n"
TV_TEXT = "id,lat,lon,height_m,channel,erp_kw,pattern\nT,55,40,100,30,2,{}\n"


def read(tmp_path, text, kind=Sector, encoding="utf-8", warn=print):
    (tmp_path / "list.csv").write_bytes(text.encode(encoding))
    return read_stations(tmp_path / "list.csv", kind, warn)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (TEXT, "utf-8-sig"),
        (TEXT.replace(",", "\t").replace("\n", "\r\n"), "utf-16"),
        (TEXT.replace(",", ";").replace(".", ","), "cp1251"),
        (TEXT, "cp866"),
        (TEXT, "koi8-r"),
        (f"Plan of the network\n\n{HEADER.upper()}\n\n{ROW},,\n", "utf-8"),
    ],
)
def test_a_table_as_people_save_it(tmp_path, text, encoding):
    (found,) = read(tmp_path, text, encoding=encoding)
    assert (found.id, found.lat, found.lon, found.gain_dbi) == ("Северная-1", 55.5, 40.25, 16.5)


def test_a_workbook_names_its_sheet_in_an_error(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "bs.xlsx") as book:
        sheet = book.add_worksheet("СПС-2")
        sheet.write_row(2, 0, HEADER.split(","))
        sheet.write_row(3, 0, [7, 55.5, 40, 30, 410, 16, 20, 796, 837, 10])
    with pytest.raises(
        InputError, match='sheet "СПС-2", row 4, column "azimuth_deg": 410 is outside'
    ):
        read_stations(tmp_path / "bs.xlsx", Sector, print)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TEXT.replace("16.5", "high"), 'row 2, column "gain_dbi": "high" is not a number'),
        (TEXT.replace("16.5", ""), 'row 2, column "gain_dbi": a value is required'),
        (TEXT.replace("16.5", "16,5"), "row 2: there are more cells than headings"),
        (TEXT.replace(",20,", ',"1,200",'), 'column "power_w": .* thousands'),
        (TEXT.replace("796", "1800"), 'column "tx_mhz": 1800 is outside 694 to 862'),
        (TEXT + ROW, 'row 3, column "id": .* already the id in row 2'),
        (TEXT.replace("power_w", "power"), "the unit of power is not stated"),
        (TEXT.replace("power_w", "watts"), "required columns are missing: “Power, W”"),
        (HEADER, "has no rows"),
        ("", "holds no table"),
    ],
)
def test_a_bad_table_names_the_place_and_the_cause(tmp_path, text, words):
    with pytest.raises(InputError, match=f"list.csv.*{words}"):
        read(tmp_path, text)


def test_an_unused_column_is_reported(tmp_path):
    warnings = []
    read(tmp_path, f"{HEADER},tlit_deg\n{ROW},\n", warn=warnings.append)
    assert 'kept but not used: "tlit_deg". Did you mean "tilt_deg"?' in warnings[0]


@pytest.mark.parametrize(
    ("columns", "cells", "expected"),
    [
        ("", "", (26, -3, 5, -101.7)),
        (",technology,class", ",nr,micro", (23, 0, 10, -101.7)),
        (",technology,class", ",NB-IoT,pico", (26, -3, 13, -101.7)),
    ],
)
def test_blank_cells_take_the_defaults_of_tables_1_9_1_10_and_1_18(
    tmp_path, columns, cells, expected
):
    (s,) = read(tmp_path, f"{HEADER}{columns}\n{ROW}{cells}\n")
    assert (s.ue_power_dbm, s.ue_gain_dbi, s.noise_figure_db, s.sensitivity_dbm) == expected


@pytest.mark.parametrize(
    "text", ["0\n3.5\n9\n1\n", "azimuth;loss\n0;0\n90;3,5\n180;9\n270;1\n360;0"]
)
def test_a_tv_pattern_from_a_file_beside_the_table(tmp_path, text):
    (tmp_path / "aerial.txt").write_text(text)
    assert read(tmp_path, TV_TEXT.format("aerial.txt"), TvStation)[0].pattern == (0, 3.5, 9, 1)


@pytest.mark.parametrize(
    "text", ["offset,level\n4,0\n6,-50\n", "4;0\n6;-50,0", "# ours\n4.0\t0\n6.0\t-50"]
)
def test_a_mask_from_a_file_beside_the_table(tmp_path, text):
    (tmp_path / "mask.csv").write_text(text)
    table = TV_TEXT.replace("pattern", "emission_mask").format("mask.csv")
    assert read(tmp_path, table, TvStation)[0].emission_mask == ((4, 0), (6, -50))


"""Tests the reading of station tables in the program's own columns."""
