"""Tests that invented stations keep their administrative data from import to export."""

# ruff: noqa: E501 (a row of a table is one line)

import datetime

import pytest

from emcdesk.files.stations import import_stations, write_stations
from emcdesk.files.tables.dates import parse_date
from emcdesk.gui.stations.texts import StationTexts
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.language import use_language
from emcdesk.model.stations import Sector
from tests.files.tables.test_spreadsheets import HEADER, ROW, TV, columns, with_cells
from tests.invented import sector, tv
from tests.shared_data import SHARED, needs_shared

MAY_12 = datetime.date(2023, 5, 12)
LIST = f"""
Радиочастотная заявка ООО «Пример» № 66-1/2 от 10.12.2026
{HEADER};Владелец;Адрес;Класс излучения;№ разрешения;Дата выдачи;Срок действия;PCI;=Код 1С;Высота опоры
{ROW};АО «Связь»;ул. Мира, 1/2;10M0G7W;07/23;12.05.2023;бессрочно;;=1+1;40
U{ROW[1:].replace("120", "0")};АО «Связь»;=A1;;;2023-05-12;11.05.2033;007;-5;нет
"""


@pytest.mark.parametrize(
    "text",
    ["12.05.2023", "12.5.23", "2023-05-12 00:00:00", "45058", "«12» мая 2023 г.", "May 12, 2023"],
)
def test_a_date(text):
    assert parse_date(text) == MAY_12


@pytest.mark.parametrize("text", ["05/12/2023", "31.02.2023", "10 лет", "2023", "бессрочно"])
def test_what_is_not_one_date(text):
    with pytest.raises(ValueError, match="not a date"):
        parse_date(text)


@pytest.mark.parametrize(
    ("issued", "until"), [("12/05/2023", "31/12/2030"), ("5/12/2023", "12/31/2030")]
)
def test_another_date_shows_the_order_of_day_and_month(table, issued, until):
    found = table(with_cells(TV, permit_date=issued, permit_until=until), "tv")
    assert columns(found, "permit_date") == [(MAY_12,)]


def test_administrative_data_and_further_columns_are_read(table):
    found = table(LIST)
    names = "operator", "address", "emission_class", "permit_number", "permit_date", "permit_until"
    assert columns(found, *names)[0] == (
        "АО «Связь»",
        "ул. Мира, 1/2",
        "10M0G7W",
        "07/23",
        MAY_12,
        None,
    )
    assert dict(found.stations[0].other_columns) == {
        "=Код 1С": "=1+1",
        "Высота опоры": "40",
        "Срок действия": "бессрочно",
    }
    assert "kept but not used" in found.warnings[0] and "kept as text" in found.warnings[1]
    assert found.application == ApplicationDetails(
        applicant="ООО «Пример»", number="66-1/2", date=datetime.date(2026, 12, 10)
    )


def test_the_only_operator_is_the_applicant_if_no_title_names_one(table):
    found = table(with_cells(TV, Оператор="Вещатель"), "tv")
    assert found.application == ApplicationDetails(applicant="Вещатель")


@pytest.mark.parametrize("language", ["en", "ru"])
@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_an_export_reads_back_unchanged_without_its_extra_columns(table, tmp_path, name, language):
    stations = table(LIST).stations
    with use_language(language):
        write_stations(tmp_path / name, "bs", stations, extra_columns={"Power, W": {"S": 7.5}})
    assert import_stations(tmp_path / name, "bs").stations == stations


def test_an_export_shows_the_extra_columns_and_starts_no_formula(tmp_path):
    station = tv(reception="portable indoor", other_columns=[("=h", "@x"), ("height_m", "9")])
    write_stations(tmp_path / "a.csv", "tv", [station], extra_columns={"Allowed": {station.id: 2}})
    header, row = (tmp_path / "a.csv").read_text("utf-8").splitlines()
    assert header.endswith("height_m") and "info: Allowed" in header and ",=" not in header
    assert row.endswith(",2,'@x,9")
    assert import_stations(tmp_path / "a.csv", "tv").stations == (station,)


def test_a_default_status_yields_to_the_files_own(tmp_path):
    path = tmp_path / "a.csv"
    path.write_text(with_cells(TV, Статус="") + "\nU;56;60;90;30;1;9;планируемая", "utf-8")
    found = import_stations(path, "tv", default_status="applied")
    assert columns(found, "status") == [("applied",), ("planned",)]


def test_the_window_edits_dates_and_other_columns():
    texts = StationTexts(Sector)
    typed = {"permit_date": "12.05.2023", "other_columns": "PCI = 7 | Note = a | b"}
    station = texts.revised(sector(), typed)
    assert station.permit_date == MAY_12
    assert station.other_columns == (("PCI", "7"), ("Note", "a | b"))
    assert texts.text_of(station, "other_columns") == typed["other_columns"]


@needs_shared
def test_the_reference_application():
    folder = SHARED / "studies/application"
    application = import_stations(folder / "application-1.xlsx", "bs")
    assert application.application == ApplicationDetails(
        applicant="ООО «Исеть-Телеком»", number="66-2026-0412", date=datetime.date(2026, 12, 10)
    )
    existing = import_stations(folder / "bs-existing.xlsx", "bs")
    assert columns(existing, "permit_number", "permit_date")[0] == ("701-рчс-23-0001", MAY_12)
    broadcaster = import_stations(folder / "application-3-tv.csv", "tv")
    assert columns(broadcaster, "status") == [("applied",)]
    assert application.warnings == existing.warnings == broadcaster.warnings == []
