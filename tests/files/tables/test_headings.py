"""Tests that headings are understood by their meaning."""

# ruff: noqa: E501 (a row of a table is one line)
import pytest

from emcdesk.files.tables.headings import GUESSED, meanings_of
from emcdesk.files.tables.kinds import model_columns, target_labels
from emcdesk.model.language import use_language

# A heading, and the column and unit that an engineer would read it as.
SECTORS = """
Широта (WGS-84) = lat
Шиpoта = lat
Координаты, град., мин., сек. с. ш. = lat:dms
Северная широта, мин. = lat_min
Долгота, з.д. = lon:west
Longitude (deg) = lon
LATITUDE_DD = lat
Координаты (широта, долгота) = lat/lon
Coordinates (lon, lat) = lon/lat
Высота подвеса, м = height_m:m
H подвеса антенны (м) = height_m:m
Высота антенны от уровня земли, м = height_m:m
Hант, м = height_m:m
H, м = height_m:m
Antenna height AGL [ft] = height_m:ft
antennaHeight = height_m
H подвеса от земли/кровли = height_m/above_roof_m
Высота антенны относительно уровня земли = height_m
Угол наклона (сумм.) = total_tilt_deg
Number of TX antennas = mimo
Срок действия разрешения = permit_until
Азимут, ° = azimuth_deg
Азимут излучения антенны, град = azimuth_deg
Azimuth (deg) = azimuth_deg
Угол места, град = tilt_deg:up
Elevation angle = tilt_deg:up
Угол наклона антенны, град. = tilt_deg
Эл. наклон = tilt_deg
Электрический угол наклона = tilt_deg
E-Tilt = tilt_deg
Electrical downtilt (°) = tilt_deg
Мех. тилт = mechanical_tilt_deg
M-tilt = mechanical_tilt_deg
Наклон (мех./эл.), град = mechanical_tilt_deg/tilt_deg
КУ, дБи = gain_dbi:dBi
Коэф. усиления антенны, дБд = gain_dbi:dBd
К-т усиления, дБ = gain_dbi
Коэффициент усиления антенны относительно изотропного излучателя, дБ = gain_dbi:dBi
Максимальный коэффициент усиления передающей антенны, дБи¹ = gain_dbi:dBi
Antenna gain (dBd) = gain_dbi:dBd
gain_dbd = gain_dbi:dBd
Ширина ДН в горизонтальной плоскости, град = beamwidth_h_deg
Ширина луча в верт. пл. по уровню 3 дБ = beamwidth_v_deg
Ширина ДНА в горизонтальной и вертикальной плоскостях (на уровне минус 3 дБ), градусы = beamwidth_h_deg/beamwidth_v_deg
Horizontal beamwidth = beamwidth_h_deg
V BW = beamwidth_v_deg
Мощность ПРД, дБм = power_w:dBm
Мощность передатчика, дБВт = power_w:dBW
Мощность, Bт = power_w:W
Максимальная мощность на выходе передатчика БС, Вт = power_w:W
Pпрд, Вт = power_w:W
Tx power (dBm) = power_w:dBm
power_kw = power_w:kW
Суммарная мощность передатчиков, Вт = total_power_w:W
ЭИИМ, дБВт = eirp_w:dBW
Количество передатчиков = mimo
Конфигурация MIMO = mimo
Потери в антенно-фидерном тракте БС, дБ = feeder_loss_db:dB
Потери АФУ = feeder_loss_db
Cable loss, dB = feeder_loss_db:dB
Частота ПРД, МГц = tx_mhz:MHz
Частота приёма, кГц = rx_mhz:kHz
Частоты передачи БС/приема АС, МГц = tx_mhz:MHz
Частоты приема БС/передачи АС, МГц = rx_mhz:MHz
Частота передачи АС, МГц = rx_mhz:MHz
Полоса радиочастот передатчика и приемника БС, МГц = tx_mhz/rx_mhz:MHz
Частота ТХ = tx_mhz
DL frequency (GHz) = tx_mhz:GHz
Uplink centre frequency, MHz = rx_mhz:MHz
EARFCN DL = tx_mhz:EARFCN
Нижняя частота ПРД, МГц = tx_low_mhz:MHz
Ширина полосы, кГц = bandwidth_mhz:kHz
Полоса, МГц = bandwidth_mhz:MHz
Ширина полосы частот канала, МГц = bandwidth_mhz:MHz
Channel bandwidth = bandwidth_mhz
Класс излучения = emission_class
Суммарный наклон = total_tilt_deg
Чувствительность приемника БС, дБм = sensitivity_dbm:dBm
Коэффициент шума приемника БС, дБ = noise_figure_db:dB
Радиус зоны обслуживания БС, км = radius_km:km
Минимальное расстояние разнесения от мест приема ТВ, м = l_min_m:m
Максимальная мощность на выходе передатчика AC, дБм = ue_power_dbm:dBm
Мощность абонентского терминала, Вт = ue_power_dbm:W
UE antenna gain, dBd = ue_gain_dbi:dBd
Количество элементов антенной решётки (ряд x столбец) = array_rows/array_columns
Коэффициент усиления единичного элемента, дБи = element_gain_dbi:dBi
Номер БС = site
Site ID = site
eNodeB = site
Cell name = sector
№ сектора = sector
Обозначение РЭС = id
Оператор связи = operator
Стандарт = technology
Тип застройки = environment
Тип БС = class
"""
TV = """
Обозначение = id
Пункт установки = name
Наименование станции = name
ТВК = channel
№ ТВК = channel
Частота, МГц = frequency_mhz:MHz
Мощность ПРД, кВт = power_kw:kW
Transmitter power (dBW) = power_kw:dBW
ЭИМ, дБВт = erp_kw:dBW
E.R.P. (kW) = erp_kw:kW
Максимальный коэффициент усиления передающей антенны относительно полуволнового вибратора, дБ = gain_dbd:dBd
Antenna gain, dBi = gain_dbd:dBi
Направление излучения передающей антенны град. = azimuth_deg
Стандарт вещания = system
Вид модуляции = modulation
FEC = code_rate
Кодовая скорость = code_rate
Схема пилот-сигналов = pilot_pattern
Спектральная маска = mask
Вид приема = reception
Одночастотная сеть = sfn
Диаграмма направленности = pattern
"""
OTHER_THINGS = """
Высота над уровнем моря, м
Высота опоры, м
Высота вышки, м
Power, %
Абсолютная отметка земли
Site Height (m)
Ground elevation
Elevation, m
Эффективная высота, м
Длина фидера, м
Погонное затухание, дБ/100 м
Потребляемая мощность, Вт
RS power, dBm
Высота антенны АС, м
Дата установки
Band
Диапазон, МГц
№ п/п
"""


def cases(kind, text):
    """Return the parameters of a test from lines of the form "heading = expected"."""
    return [(kind, *line.split(" = ")) for line in text.strip().splitlines()]


@pytest.mark.parametrize(("kind", "heading", "expected"), cases("bs", SECTORS) + cases("tv", TV))
def test_a_heading_is_known_by_its_meaning(kind, heading, expected):
    certainty, _, target, unit = meanings_of(heading, kind)[0]
    assert target + (f":{unit}" if unit not in (None, "deg") else "") == expected
    assert certainty < GUESSED


@pytest.mark.parametrize("heading", OTHER_THINGS.strip().splitlines())
def test_a_like_heading_of_another_thing_is_not_taken(heading):
    assert meanings_of(heading, "bs") == ()


@pytest.mark.parametrize("heading", ["Номер мультиплекса", "Наименование мультиплекса"])
def test_a_multiplex_does_not_name_a_station(heading):
    assert meanings_of(heading, "tv") == ()


def test_an_unknown_word_makes_a_guess():
    assert meanings_of("Average Antenna Height (m)", "tv")[0].certainty == GUESSED


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("kind", ["tv", "bs"])
def test_the_headings_of_the_window_are_known(kind, language):
    with use_language(language):
        labels = target_labels()
    for name in model_columns(kind):
        assert meanings_of(labels[name], kind)[0].target == name
