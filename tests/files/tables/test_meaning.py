"""Tests, on invented tables, that no word or mark that changes a value is passed over."""

import pytest

from emcdesk.files.stations import import_stations
from emcdesk.files.tables.problems import TableError
from tests.files.tables.test_spreadsheets import TV, columns, sector_with, with_cells
from tests.shared_data import SHARED, needs_shared


def sector_table(cells, *without):
    return sector_with(**dict.fromkeys(without), **cells)


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("portable,indoor", ("portable", "indoor")),
        ("portable indoor", ("portable", "indoor")),
        ("Portable / Indoor", ("portable", "indoor")),
        ("портативный, внутри помещений", ("portable", "indoor")),
        ("портативный и внутри помещений", ("portable", "indoor")),
        ("портативный (внутри помещений)", ("indoor",)),
        ("Portable indoor", ("indoor",)),
    ],
)
def test_each_listed_reception_is_kept(table, text, kinds):
    assert table(with_cells(TV, reception=text), "tv").stations[0].reception == kinds


@pytest.mark.parametrize(
    "cells",
    [
        {"Высота антенны над уровнем земли/кровли, м": "36,5/3,5"},
        {"Высота антенны над уровнем земли/кровли, м": "36,5/-"},
        {"Высота антенны над уровнем земли/кровли, м": "36,5"},
        {"Высота антенны от земли (кровли), м": "36,5 (3,5)"},
        {"Высота подвеса от уровня кровли / от уровня земли, м": "3,5/36,5"},
        {"Высота подвеса над уровнем моря/земли, м": "290/36,5"},
        {"Antenna height above ground / roof, m": "36.5 / 3.5"},
        {"Высота антенны от кровли, м": "3", "Высота антенны от земли, м": "36,5"},
        {"Высота антенной опоры, м": "40", "Высота подвеса, м": "36,5"},
        {"Antenna mast height, m": "40", "Antenna height, m": "36.5"},
        {"Высота антенны на опоре, м": "36,5"},
        {"Высота": "250", "Высота антенны, м": "36,5"},
        {"Высота геометрического центра антенной системы над уровнем земли, м": "36,5"},
    ],
)
def test_the_height_is_the_antennas_above_the_ground(table, cells):
    found = table(sector_with(height_m=None, azimuth_deg="60/240", **cells))
    assert columns(found, "height_m") == [(36.5,), (36.5,)]


@pytest.mark.parametrize(
    ("cells", "without", "words"),
    [
        (
            {"Высота подвеса антенны от кровли, м": "3"},
            ["height_m"],
            r"looks like “.+” \(height_m\)",
        ),
        ({"Antenna height above rooftop": "3"}, ["height_m"], r"looks like “.+” \(height_m\)"),
        ({"Высота антенной опоры, м": "40"}, ["height_m"], r"looks like “.+” \(height_m\)"),
        ({"Высота антенны, м": "2,5", "Высота подвеса, м": "30"}, ["height_m"], "Choose one"),
        ({"Высота от земли/кровли, м": "30/32"}, ["height_m"], "above the roof exceeds"),
        ({"Мощность, %": "50"}, ["power_w"], r"looks like “.+” \(power_w\)"),
        ({"Мощность, Вт": "20", "Мощность, дБм": "46"}, ["power_w"], "Choose one"),
        ({"Наклон, %": "5"}, [], r"looks like “.+” \(tilt_deg\)"),
        ({"Наклон": "8", "Эл. наклон": "6"}, [], r"looks like “.+” \(mechanical_tilt_deg\)"),
        ({"КПД фидера": "0,8"}, [], r"looks like “.+” \(feeder_loss_db\)"),
        ({"tilt A": "2", "tilt Z": "6"}, [], "Choose one"),
        ({"tlit_deg": "4"}, [], r"looks like “.+” \(tilt_deg\)"),
        ({"Total tilt": "9", "E-tilt": "6", "M-tilt": "2"}, [], "not the sum"),
    ],
)
def test_what_only_the_user_can_settle_stops_the_import(table, cells, without, words):
    with pytest.raises(TableError, match=words):
        table(sector_table(cells, *without))


def test_the_options_that_a_question_names_settle_it(table):
    text = sector_table({"Наклон, %": "5"})
    with pytest.raises(TableError, match='--column "tilt_deg=Наклон, %", --ignore "Наклон, %"'):
        table(text)
    assert table(text, columns={"Наклон, %": "tilt_deg"}).stations[0].tilt_deg == 5
    assert table(text, columns={"Наклон, %": ""}).stations[0].tilt_deg == 0


def test_ordinary_further_columns_raise_no_question(table):
    cells = {"Мощность, дБм": "43", "Высота опоры, м": "40", "Длина фидера, м": "35"}
    cells |= {"Тип наклона": "1", "Ground elevation (m)": "250", "PCI": "7", "Загрузка, %": "50"}
    assert table(sector_table(cells)).stations[0].other_columns == tuple(cells.items())


@pytest.mark.parametrize(
    ("cells", "tilts_deg"),
    [
        ({"Суммарный угол наклона, град": "8"}, (8, 0)),
        ({"Суммарный угол наклона": "8", "Механический наклон": "2"}, (6, 2)),
        ({"Total downtilt": "8", "E-tilt": "6"}, (6, 2)),
        ({"Наклон (мех.+эл.)": "8"}, (8, 0)),
        ({"Общий угол места": "-8", "M-tilt": "2", "E-tilt": "6"}, (6, 2)),
        ({"tiltEle": "6", "tiltMec": "2"}, (6, 2)),
    ],
)
def test_a_total_tilt_is_the_sum_of_both(table, cells, tilts_deg):
    assert columns(table(sector_table(cells)), "tilt_deg", "mechanical_tilt_deg") == [tilts_deg]


def test_a_power_at_the_antenna_has_passed_the_feeder(table):
    cells = {"Мощность на входе антенны, Вт": "10", "feeder_loss_db": "3"}
    assert table(sector_table(cells, "power_w")).stations[0].power_w == pytest.approx(10**1.3)


@pytest.mark.parametrize(
    "cells",
    [
        {"ТВК": "30/24", "Мощность, кВт": "0,5/1", "ОЧС": "A/B"},
        {"ТВК": "30, 24", "Мощность": "500/1000 Вт", "ОЧС": "A, B", "FEC": "4/5"},
        {"ТВК": "30 (542-550) / 24 (494-502)", "Мощность, кВт": "0,5/1", "ОЧС": "A/B"},
        {"Частота, МГц": "546/498", "Мощность, кВт": "0,5/1", "ОЧС": "A/B"},
        {"ТВК РТРС-1": "30", "ТВК РТРС-2": "24", "Мощность, кВт": "0,5/1", "ОЧС": "A/B"},
        {"РТРС-1": "30.0", "РТРС-2": "24", "Мощность, кВт": "0,5/1", "ОЧС": "A/B"},
        {"ТВК 1": "30", "ТВК 2": "24", "P 1, кВт": "0,5", "P 2, кВт": "1", "ОЧС": "A/B"},
        {"ТВК": "30/24", "P MUX1, Вт": "500", "P MUX2, кВт": "1", "ОЧС": "A/B"},
        {"Канал первого мультиплекса": "30", "Канал второго мультиплекса": "24"}
        | {"Мощность, кВт": "0,5/1", "ОЧС 1-го мультиплекса": "A", "ОЧС 2-го мультиплекса": "B"},
    ],
)
def test_a_row_with_both_multiplexes_gives_two_stations(table, cells):
    found = table(with_cells(TV, channel=None, power_kw=None, **cells), "tv")
    assert columns(found, "id", "channel", "power_kw", "sfn") == [
        ("T-30", 30, 0.5, "A"),
        ("T-24", 24, 1, "B"),
    ]


def test_mapping_one_channel_reads_that_multiplex_with_a_warning(table):
    text = with_cells(TV, channel=None, **{"ТВК РТРС-1": "30", "ТВК РТРС-2": "24"})
    found = table(text, "tv", columns={"ТВК РТРС-2": "channel"})
    assert columns(found, "id", "channel") == [("T", 24)]
    assert "more multiplexes than are read" in found.warnings[0]


def test_a_site_with_one_multiplex_stays_in_its_zones_network(table):
    rows = "A;56;60;90;1;30;24;Z\nB;56.1;60;90;1;-;24;Z"
    found = table(f"Объект;lat;lon;height_m;erp_kw;ТВК РТРС-1;ТВК РТРС-2;ОЧС\n{rows}", "tv")
    assert columns(found, "id", "sfn") == [("A-30", "Z-30"), ("A-24", "Z-24"), ("B", "Z-24")]


@pytest.mark.parametrize("kind", ["tv", "bs"])
@pytest.mark.parametrize(
    "cells",
    [{"Статус": text} for text in ("отключен", "не действует", "Выведена из эксплуатации", "off")]
    + [{"Active": "False"}, {"Включена": "нет"}],
)
def test_a_station_that_is_off_air_stays_with_a_warning(table, kind, cells):
    found = table(with_cells(TV, **cells) if kind == "tv" else sector_table(cells), kind)
    assert columns(found, "status") == [("off-air",)]
    assert "off air" in found.warnings[0]


@pytest.mark.parametrize(
    ("text", "polarisation"),
    [(text, "cross") for text in ("X", "Х", "±45°", "+45/-45", "+/-45", "наклонная", "X-pol")]
    + [("кросс-поляризация", "cross"), ("В", "V"), ("линейная вертикальная", "V"), ("Г", "H")],
)
def test_a_sectors_polarisation(table, text, polarisation):
    found = table(sector_with(azimuth_deg="0/120/240", Поляризация=text))
    assert (columns(found, "polarisation"), found.warnings) == (3 * [(polarisation,)], [])


def test_an_unknown_polarisation_is_kept_and_refuses_nothing(table):
    found = table(sector_table({"Поляризация": "по проекту", "Потери в фидере АС, дБ": "1,5"}))
    assert columns(found, "polarisation", "ue_feeder_loss_db", "other_columns") == [
        ("cross", 1.5, (("Поляризация", "по проекту"),))
    ]
    assert "the default is used" in found.warnings[0]


def test_a_sectors_number_with_a_point_is_whole(table):
    assert columns(table(sector_with(id=None, site="K", Сектор="1.0")), "id") == [("K-1",)]


def test_an_export_of_atoll(table):
    found = table("""
Site;Transmitter;Active;Longitude;Latitude;Height (m);Azimuth (°);Gain (dBi);\
Number of Transmission Antenna Ports;Max Power (dBm);Bandwidth;Channel Number
K;K_1;True;60;56;30;0;17;4;50;10;6300
""")
    assert columns(found, "id", "site", "status", "mimo", "power_w", "tx_mhz", "rx_mhz") == [
        ("K_1", "K", "applied", 4, 25, 806, 847)
    ]


def test_decimals_in_groups_are_not_thousands(table):
    text = "id;lat;lon;height_m;channel;erp_kw\nA;56.7;60.6;90;30;2.000,000"
    with pytest.raises(TableError, match="thousands or decimals"):
        table(text, "tv")
    found = table(text + "\nB;56.8;60.6;90;31;0.050,1", "tv")
    assert columns(found, "erp_kw") == [(2,), (0.0501,)]


@needs_shared
@pytest.mark.parametrize(
    ("name", "kind", "field", "values"),
    [
        (
            "reception-order/tv.csv",
            "tv",
            "reception",
            [("portable", "indoor"), ("indoor", "portable")],
        ),
        ("height-ground-roof/two.csv", "bs", "height_m", [36.5, 36.5]),
        ("height-roof-or-mast/both.csv", "bs", "height_m", [33]),
        ("two-multiplexes/cell.csv", "tv", "channel", [30, 24]),
        ("two-multiplexes/columns.csv", "tv", "channel", [30, 24]),
        ("tilt-total/mech.csv", "bs", "tilt_deg", [6]),
        ("status-off-air/bs.csv", "bs", "status", ["off-air"]),
        ("rtrs-headings/gain.csv", "tv", "gain_dbd", [9.5]),
        ("rtrs-headings/height.csv", "tv", "height_m", [68]),
        ("atoll-export/tx.txt", "bs", "status", ["applied", "off-air"]),
        ("thousands-after-point/tv.csv", "tv", "erp_kw", [2, 0.760001, 1.199999]),
    ],
)
def test_the_reference_lists(name, kind, field, values):
    found = import_stations(SHARED / "faults" / name, kind)
    assert [getattr(station, field) for station in found.stations] == values
