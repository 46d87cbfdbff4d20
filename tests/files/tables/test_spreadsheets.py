"""Tests the import of invented lists in the many forms that operators' tables take."""

# ruff: noqa: E501 (a row of a table is one line)

import datetime
import zipfile

import pytest

from emcdesk.files.stations import import_stations
from emcdesk.files.tables.problems import TableError
from emcdesk.model.errors import InputError

HEADER = "id;lat;lon;height_m;azimuth_deg;gain_dbi;power_w;tx_mhz;rx_mhz;bandwidth_mhz"
ROW = "S;56.88;60.52;30;120;16;20;796;837;10"
TV = "id;lat;lon;height_m;channel;power_kw;gain_dbd\nT;56.8;60.6;190;46;5;10"


def columns(imported, *names):
    """Return these fields of each imported station."""
    return [tuple(getattr(station, name) for name in names) for station in imported.stations]


def with_cells(text, **cells):
    """Return a table of one row with some cells changed. None removes a column."""
    header, row = (line.split(";") for line in text.splitlines())
    record = {
        k: v for k, v in (dict(zip(header, row, strict=True)) | cells).items() if v is not None
    }
    return ";".join(record) + "\n" + ";".join(record.values())


def sector_with(**cells):
    """Return the table of the usual sector with some cells changed."""
    return with_cells(f"{HEADER}\n{ROW}", **cells)


def test_a_site_on_each_row_with_its_sectors_in_one_cell(table):
    found = table(
        """
Приложение 2 к заявке № 14/2 от 12.03.2024;;;
№ п/п;Номер БС;Адрес;Координаты;Высота подвеса, м;Азимуты, град;Наклон (мех.), град;КУ антенны, дБд;Мощность, дБм;Частоты ПРД/ПРМ, МГц;Класс излучения;MIMO
;Свердловская область;;;;;;;;;;
1;66-0412;ул. Ленина, 5;56N5248 60E3112;30/30/28,5;0/120/240;2;13,86;40;796/837;10M0G7W, 10M0D7W;4T4R
2;66-0413;п. Исеть;56N5848 60E2700;45;60, 200;0/3;13,86;40 Вт;818,5/859,5;5М00G7W;нет
Итого:;2;;;;;;;;;;
Исполнитель;Главный инженер;тел. 00-00-00;;;;;;;;;
""",
        encoding="cp866",
    )
    assert columns(found, "id", "site", "height_m", "azimuth_deg", "mechanical_tilt_deg") == [
        ("66-0412-1", "66-0412", 30, 0, 2),
        ("66-0412-2", "66-0412", 30, 120, 2),
        ("66-0412-3", "66-0412", 28.5, 240, 2),
        ("66-0413-1", "66-0413", 45, 60, 0),
        ("66-0413-2", "66-0413", 45, 200, 3),
    ]
    names = "lat", "lon", "gain_dbi", "power_w", "mimo", "tx_mhz", "rx_mhz", "bandwidth_mhz"
    assert columns(found, *names)[2:4] == [
        (56.88, 60.52, 16, 10, 4, 796, 837, 10),
        (56.98, 60.45, 16, 40, 1, 818.5, 859.5, 5),
    ]
    told = " ".join(found.warnings)
    assert found.stations[0].address == "ул. Ленина, 5"
    assert all(f"row {row}: passed over" in told for row in (3, 6, 7))


def test_three_rows_of_merged_headings_with_minutes_and_seconds_apart(workbook):
    rows = [
        ["Частотно-территориальный план. Система координат ГСК-2011"],
        [
            "БС",
            "Сектор",
            "Географические координаты",
            *[None] * 5,
            "Антенна",
            *[None] * 3,
            "Передатчик",
            None,
            None,
            "Приёмник",
        ],
        [
            None,
            None,
            "Широта",
            None,
            None,
            "Долгота",
            None,
            None,
            "высота",
            "азимут",
            "усиление",
            "угол места",
            "мощность",
            "частота",
            "полоса",
            "частота",
        ],
        [
            None,
            None,
            "°",
            "'",
            '"',
            "°",
            "'",
            '"',
            "м",
            "град.",
            "дБи",
            "град.",
            "кВт",
            "кГц",
            "МГц",
            "кГц",
        ],
        list(range(1, 17)),
        [412, 1, 56, 52, 48, 60, 31, 12, 30, 0, 16, -4, 0.02, 796000, 10, 837000],
        [None, 2, *[None] * 6, 30, 120, 16, -6, 0.02, 796000, 10, 837000],
    ]
    merged = ["A1:P1", "A2:A4", "B2:B4", "C2:H2", "C3:E3", "F3:H3", "I2:L2", "M2:O2", "A6:A7"]
    found = import_stations(workbook(rows, merged + [f"{c}6:{c}7" for c in "CDEFGH"]), "bs")
    names = "id", "tilt_deg", "power_w", "tx_mhz", "rx_mhz", "bandwidth_mhz"
    assert columns(found, *names) == [
        ("412-1", 4, 20, 796, 837, 10),
        ("412-2", 6, 20, 796, 837, 10),
    ]
    assert columns(found, "lat", "lon")[1] == pytest.approx((56.88, 60.52), abs=1e-5)
    assert (found.record.crs, found.record.transformation) == ("EPSG:7683", "EPSG:9773")


def test_a_merged_form_that_was_saved_as_text(table):
    found = table("""
Площадка;Сектор;Широта;;;Долгота;;;Высота, м;Азимут;КУ, дБи;Суммарная мощность, Вт;MIMO;Полоса ПРД, МГц;;Полоса ПРМ, МГц;;Местность
;;;;;;;;;;;;;нижняя;верхняя;нижняя;верхняя;
Гора;A;56;52;48;60;31;12;30;0;16;80;4x4;791;801;832;842;Село
;B;;;;;;;;120;-//-;80;4x4;791;801;832;842;
""")
    names = (
        "id",
        "lat",
        "lon",
        "height_m",
        "gain_dbi",
        "power_w",
        "tx_mhz",
        "bandwidth_mhz",
        "environment",
    )
    assert columns(found, *names)[1] == ("Гора-B", 56.88, 60.52, 30, 16, 20, 796, 10, "rural")
    assert "row 4: the blank cells of the site" in found.warnings[0]


def test_an_export_of_a_planning_tool(table):
    found = table("""
Site Name,Cell Name,Longitude,Latitude,Ground elevation (m),Antenna Height (ft),Antenna,Azimuth,M-Tilt,E-Tilt,Antenna Gain (dBi),EIRP (dBm),Feeder loss (dB),DL EARFCN,UL EARFCN,BW (MHz),Technology,Status
EK0412,EK0412_L8_1,60.52,56.88,251,100,XPol 65-17,0,1,4,17,59,2,6200,24200,10,LTE800,On air
""")
    names = "id", "site", "height_m", "antenna", "tx_mhz", "rx_mhz", "tilt_deg", "status"
    assert columns(found, *names) == [
        ("EK0412_L8_1", "EK0412", 30.48, "panel", 796, 837, 4, "existing")
    ]
    assert found.stations[0].power_w == pytest.approx(10**1.4)  # 59 dBm - 17 dBi + 2 dB
    assert any('no pattern file is named "XPol 65-17"' in text for text in found.warnings)


def test_a_broadcaster_s_list_with_a_column_for_each_azimuth(workbook):
    rows = [
        [
            "Пункт установки",
            "Широта",
            "Долгота",
            "Высота подвеса, м",
            "ТВК",
            "ЭИМ, дБВт",
            "Поляр.",
            "FEC",
            "Модуляция",
            "Тип приёма",
            "Ослабление, дБ",
        ],
        [*[None] * 10, *range(0, 360, 45)],
        [
            "Шарташ",
            "56с4934",
            "60в3704",
            190,
            "46 ТВК",
            40,
            "гор.",
            datetime.date(2024, 5, 4),
            "КАМ-64",
            "фиксированный, мобильный",
            *range(8),
        ],
        [
            "Шарташ",
            "56с4934",
            "60в3704",
            185,
            "782-790",
            30,
            "B",
            datetime.date(2024, 2, 3),
            "QAM16",
            "портативный внутри помещений",
            *[0] * 8,
        ],
    ]
    found = import_stations(workbook(rows, ["K1:R1"]), "tv")
    assert columns(
        found, "id", "erp_kw", "polarisation", "code_rate", "modulation", "reception"
    ) == [
        ("Шарташ-46", 10, "H", "4/5", "64-QAM", ("fixed", "mobile")),
        ("Шарташ-60", 1, "V", "2/3", "16-QAM", ("indoor",)),
    ]
    assert found.stations[0].pattern == (0, 1, 2, 3, 4, 5, 6, 7)


def test_an_open_document_sheet(tmp_path):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = ("".join(map(cell.format, line.split(";"))) for line in (HEADER, ROW))
    spaces = (
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"'
        for n in ("office", "table", "text")
    )
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest/>")
        book.writestr(
            "content.xml",
            f"<office:document-content {' '.join(spaces)}><office:body><office:spreadsheet>"
            f'<table:table table:name="A">{"".join(f"<table:table-row>{r}</table:table-row>" for r in rows)}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    assert columns(import_stations(tmp_path / "a.ods", "bs"), "id", "lat") == [("S", 56.88)]


@pytest.mark.parametrize("separator", ["\t", "|", "   ", " ", " ; "])
def test_other_separators(table, separator):
    assert columns(table(f"{HEADER}\n{ROW}".replace(";", separator)), "id", "rx_mhz") == [
        ("S", 837)
    ]


@pytest.mark.parametrize(
    "text",
    [
        "04.май",
        "4-May",
        "Apr-05",
        "04.05.2024",
        "4/5/24",
        "2024-04-05 00:00:00",
        "45416",
        "0,8",
        "4 / 5",
        "⅘",
    ],
)
def test_a_code_rate_that_excel_has_changed(table, text):
    assert table(with_cells(TV, code_rate=text), "tv").stations[0].code_rate == "4/5"


@pytest.mark.parametrize("text", ["674", "670 - 678", "671,25", "674000 кГц"])
def test_a_channel_by_its_frequency(table, text):
    assert table(with_cells(TV, channel=None, Частота=text), "tv").stations[0].channel == 46


@pytest.mark.parametrize("text", ["0-360", "круговая"])
def test_an_azimuth_all_round_is_an_omnidirectional_antenna(table, text):
    assert columns(table(sector_with(azimuth_deg=text)), "antenna") == [("omni",)]


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        (sector_with(azimuth_deg="0/120/240", height_m="30/28"), "bs", "2 values for 3 azimuths"),
        (sector_with(azimuth_deg="60,200", gain_dbi="16,5"), "bs", "thousands or decimals"),
        (sector_with(tx_mhz="791-811"), "bs", "20 MHz wide, but the bandwidth is 10"),
        (sector_with(power_w="20 dBi"), "bs", '"20 dBi" is not in W, kW'),
        (sector_with(power_w=None, Мощность="43"), "bs", "unit of power is not stated"),
        (sector_with(lat="6307213", lon="11348921"), "bs", "For metres give their system"),
        (sector_with(lat="104.3", lon="52.3"), "bs", "latitude and longitude swapped"),
        (sector_with(lat="0", lon="0"), "bs", "missing coordinates"),
        (sector_with(lat=None, **{"Широта, ГГ ММ СС": "56.5248"}), "bs", "may be degrees or"),
        (sector_with(height_m=None, **{"Высота 1": "30", "Высота 2": "9"}), "bs", "Choose one"),
        (f"СК-42 или СК-95\n{HEADER}\n{ROW}", "bs", "SK-42. Say which coordinate system"),
        (f"{HEADER}\n;;;m;;;kW;;;\n{ROW}", "bs", "row 2 gives another unit, kW"),
        (with_cells(TV, channel="46 (678-686)"), "tv", "those of channel 47"),
        (with_cells(TV, power_kw="5000"), "tv", "W and kW confused"),
        (with_cells(TV, system="DVB-T"), "tv", "not one of dvb-t2"),
        (with_cells(TV, sfn="да"), "tv", "name of the SFN"),
        (with_cells(TV, code_rate="07.авг"), "tv", "not one of 1/2"),
    ],
)
def test_what_is_ambiguous_is_refused_with_its_cause(table, text, kind, words):
    with pytest.raises(InputError, match=words):
        table(text, kind)


@pytest.mark.parametrize("formula", [("=1/0", "#DIV/0!"), ("=A1*2", "")])
def test_a_formula_with_no_result_is_not_a_blank(tmp_path, formula):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["tilt_deg", *HEADER.split(";")])
        sheet.write_row(1, 1, ROW.split(";"))
        sheet.write_formula(1, 0, formula[0], None, formula[1])
    with pytest.raises(InputError, match=r'row 2, column "tilt_deg": .* is not a number'):
        import_stations(tmp_path / "a.xlsx", "bs")


FAULTY = f"{HEADER}\n{ROW}\nU;56.8;60.5;tall;410;16;20;796;837;10\nV;;60.5;30;410;16;20;796;837;10"


def test_every_fault_is_listed_at_once(table):
    with pytest.raises(TableError) as raised:
        table(FAULTY)
    assert sorted(fault.partition("list.csv, ")[2] for fault in raised.value.faults) == [
        'row 3, column "height_m": "tall" is not a number.',
        'row 4, column "lat": a value is required.',
        'rows 3, 4, column "azimuth_deg": 410 is outside 0 to 360.',
    ]


def test_rows_are_left_out_only_when_asked_and_each_is_named(table):
    found = table(FAULTY, skip_bad_rows=True)
    assert (columns(found, "id"), found.record.rows_left_out) == ([("S",)], 2)
    assert any('rows 3, 4, column "azimuth_deg": left out' in text for text in found.warnings)


def test_a_default_is_in_the_unit_of_its_name_not_of_the_heading(table):
    text = sector_with(power_w=None, **{"Мощность, дБм": ""})
    assert table(text, defaults={"power_w": "40"}).stations[0].power_w == 40


@pytest.mark.parametrize(
    ("text", "kind", "words"),
    [
        (sector_with(tx_mhz="837", rx_mhz="796"), "bs", "uplink and downlink swapped"),
        (sector_with(tx_mhz="708", rx_mhz="763"), "bs", "uplink and downlink swapped"),
        (sector_with(rx_mhz="847"), "bs", "no pair of band 20 or 28"),
        (sector_with(lat="37.6", lon="55.7"), "bs", "south of Russia"),
        (
            f"{HEADER}\n{ROW}\nU{ROW[1:].replace('120', '0')}\nV{ROW[1:].replace('56.88;60.52', '60.5;56.9')}",
            "bs",
            'row 4, column "lat": the place is far',
        ),
        (f"{HEADER}\n{ROW}\nU{ROW[1:]}", "bs", "row 3: it repeats the transmitter of row 2"),
        (sector_with(power_w="0.02"), "bs", "Is the power in kW"),
        (sector_with(mimo="2", total_power_w="20"), "bs", "disagrees with the power of one"),
        (sector_with(power_w="43"), "bs", "usual in dBm"),
        (sector_with(tilt_deg="-4"), "bs", "above the horizon"),
        (with_cells(TV, power_kw="250"), "tv", "Is the power in W"),
        (with_cells(TV, pattern="0 1 2 3 4 5 6"), "tv", "Is one missing"),
        (with_cells(TV, Азимут="90"), "tv", "not used: with no pattern"),
    ],
)
def test_what_is_implausible_gets_one_warning(table, text, kind, words):
    (warning,) = table(text, kind).warnings
    assert words in warning


def test_a_sound_table_gets_no_warning(table):
    assert table(f"{HEADER}\n{ROW}").warnings == table(TV, "tv").warnings == []


def test_a_default_tilt_is_downwards_even_in_a_column_of_elevations(table):
    text = sector_with(azimuth_deg="0/120", **{"Угол места": ""})
    assert columns(table(text, defaults={"tilt_deg": "4/6"}), "tilt_deg") == [(4,), (6,)]


def test_the_form_of_a_permit_with_two_values_in_a_cell(table):
    found = table("""
№ станции (обозначение в сети);Географические координаты (град., мин., сек.);;Высота подвеса антенны от поверхности Земли, м;Коэффициент усиления антенны / потери в АФТ, дБд / дБ;Азимут / угол места главного лепестка антенны, град.;Ширина луча в азимутальной / вертикальной плоскости, град.;Класс излучения;Pвых, Вт;Частоты передачи БС, МГц;Частоты приема БС, МГц
;с.ш.;в.д.;;;;;;;;
БС-1;56°52'48";60°31'12";32;13,86/1;120/-4;65/9;10M0G7W;2х20;796;837
""")
    names = "gain_dbi", "feeder_loss_db", "azimuth_deg", "tilt_deg", "beamwidth_v_deg", "mimo"
    assert columns(found, "id", "power_w", *names) == [("БС-1", 20, 16, 1, 120, 4, 9, 2)]


def test_a_column_for_each_sector(table):
    sectors = {f"Азимут сектора {n}": text for n, text in enumerate(["10", "", "250"], 1)}
    sectors |= {f"Наклон сектора {n}": text for n, text in enumerate(["2", "", "5"], 1)}
    found = table(sector_with(azimuth_deg=None, **sectors))
    assert columns(found, "id", "azimuth_deg", "tilt_deg") == [("S-1", 10, 2), ("S-3", 250, 5)]


def test_a_broadcasters_list_with_the_whole_mode_in_one_cell(table):
    found = table(
        """
№;Пункт установки;Широта;Долгота;ТВК;ЭИМ, кВт;Высота подвеса, м;Пол.;Режим
1;Верхний;56,8;60,6;46;5;190;Г;256QAM 3/5 PP7 32K норм. 1/128
2;Нижний;56,9;60,2;60;1;72;В;16-КАМ, 2/3
3;Дальний;56,5;60,8;49;1;40;В;круглосуточно
""",
        "tv",
    )
    names = "id", "polarisation", "modulation", "code_rate", "pilot_pattern", "carriers"
    assert columns(found, *names) == [
        ("Верхний", "H", "256-QAM", "3/5", "PP7", "normal"),
        ("Нижний", "V", "16-QAM", "2/3", "PP4", "extended"),
        ("Дальний", "V", "64-QAM", "4/5", "PP4", "extended"),
    ]
    assert len(found.warnings) == 1
    assert 'row 4, column "Режим": "круглосуточно" is not understood' in found.warnings[0]


def test_a_mode_that_contradicts_its_own_column_is_refused(table):
    with pytest.raises(TableError, match="disagrees with another column"):
        table(with_cells(TV, mode="256QAM 3/5", code_rate="4/5"), "tv")


@pytest.mark.parametrize(("earfcn", "pair_mhz"), [("6200", (796, 837)), ("9260", (763, 708))])
def test_a_downlinks_earfcn_gives_the_uplink_too(table, earfcn, pair_mhz):
    """3GPP TS 36.101 Table 5.7.3-1."""
    found = table(sector_with(tx_mhz=None, rx_mhz=None, **{"EARFCN DL": earfcn}))
    assert columns(found, "tx_mhz", "rx_mhz") == [pair_mhz]
    assert any("the uplink is taken as the pair" in warning for warning in found.warnings)


def test_the_permits_form_with_both_heights_and_the_emission_beside_the_polarisation(table):
    cells = {
        "Высота подвеса антенны от поверхности Земли/уровня моря, м": "29/290",
        "Класс излучения, поляризация": "5M00G7W, 5M00D7W, наклонная",
    }
    found = table(sector_with(height_m=None, bandwidth_mhz=None, **cells))
    assert columns(found, "height_m", "bandwidth_mhz") == [(29, 5)]


def test_a_gain_in_times_is_not_taken_for_decibels(table):
    with pytest.raises(TableError, match=r"looks like “.+” \(gain_dbd\)"):
        table(with_cells(TV, gain_dbd=None, **{"Коэффициент усиления (раз)": "8"}), "tv")
