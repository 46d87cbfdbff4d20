"""The rows and sentences of a decision, on one that is invented and not computed."""

import datetime
from typing import get_args

import pytest

from emcdesk.model.application import ApplicationDetails
from emcdesk.model.decision import Condition, Decision, FilterZone, Geometry, Harm, StationDecision
from emcdesk.model.language import use_language
from emcdesk.model.measures import Measure, MeasureKind, measure_names
from emcdesk.model.policy import Policy
from emcdesk.report.tables import decision as tables
from emcdesk.report.tables.permit import condition_text
from emcdesk.report.tables.permit_annex import annex_table, permitted_columns
from emcdesk.report.tables.policy import policy_table, policy_titles, remedy_titles
from tests import invented

SQUARE = [[[(40.0, 55.0), (40.1, 55.0), (40.1, 55.1), (40.0, 55.0)]]]


def ruling(name, site, conditions, **changes):
    usual = {"id": name, "kind": "bs", "site": site, "decision": "conditions", "shortfall_db": None}
    usual |= {"applied_power_w": 20, "permitted_power_w": 20, "permitted_eirp_dbw": 29.01}
    return StationDecision(conditions=conditions, **usual | changes)


def waiver(shortfall_db):
    return Condition(number=4, kind="no_protection_claim", value=shortfall_db, end="bs")


@pytest.fixture(scope="module")
def decision():
    power = Condition(number=1, kind="power_limit_w", value=6.32)
    terminals = Condition(number=2, kind="ue_power_limit_dbm", value=21, zone_shrink_pct=24.4)
    in_zone = Condition(number=3, kind="tv_filter_db", value=30, filter_zone=1)
    harm = Harm(victim="T", victim_kind="tv", lat=55, lon=40, shortfall_db=0.01, households=7.4)
    zone = FilterZone(
        number=1,
        services=["T"],
        stations=["A"],
        rejection_db=30,
        loss_db=1,
        area_km2=2,
        make_up_km2=0,
        people=250,
        households=100,
        make_up_households=0,
        expected_households=9.6,
        settlements=[],
        geometry=Geometry(coordinates=SQUARE),
        make_up_geometry=None,
    )
    conditions = [power, terminals, in_zone, waiver(3.1)]
    refused = {"permitted_power_w": None, "permitted_eirp_dbw": None, "shortfall_db": 0.01}
    stations = [
        ruling("A", "Hill", conditions, permitted_power_w=6.32, shortfall_db=3.04),
        ruling("B", "Mill", [], decision="refuse", harm=harm, **refused),
        ruling("C", "Hill", [waiver(12.0)], shortfall_db=12.0),
        ruling("Mill-2", "Mill", [waiver(5.0)], shortfall_db=5.0),
    ]
    return Decision(
        decision="partial",
        stations=stations,
        filter_zones=[zone],
        added_coverage=[],
        existing_failures=[],
        verdict="incompatible",
        policy=Policy(),
        overrides=[],
        warning_parts=[],
        inputs_sha256="",
        program_version="",
    )


@pytest.fixture(scope="module")
def project(plain):
    first = invented.sector(id="A", lat=55.51, lon=40.2625, address="=Mill Lane", tilt_deg=2)
    others = [invented.sector(id=name) for name in ("B", "C", "Mill-2")]
    limit = Measure(kind="power_limit_w", target="A", value=6.32)
    return invented.project(plain, sectors=[first, *others]).revised(measures=[limit])


def test_each_station_has_a_row_with_those_of_its_site(decision):
    assert tables.stations_table(decision).rows == [
        ["Hill", "A", "permitted with conditions", "1–4", "20", "6.32", "3.1", 100],
        ["Hill", "C", "permitted with conditions", "4", "20", "20", "12.0", None],
        ["Mill", "B", "refused", None, "20", None, "0.1", 7],
        ["Mill", "Mill-2", "permitted with conditions", "4", "20", "20", "5.0", None],
    ]


def test_a_condition_is_worded_once_with_each_station_s_own_figure(decision):
    listed = tables.listed_conditions(decision)
    assert [condition.number for condition in listed] == [1, 2, 3, 4]
    assert listed[1].full_text == (
        "The network shall hold its terminals' power to 21 dBm. "
        "Stations, with how much each one's zone shrinks: Hill — A (24 %)."
    )
    assert "dB" not in listed[3].text
    assert listed[3].binds.endswith(": Hill — A (3.1 dB), C (12.0 dB); Mill-2 (5.0 dB).")


def test_a_zone_has_whole_households(decision):
    assert tables.zones_table(decision).rows == [[1, "30", 2.0, 0.0, 250, 100, 10, "A"]]


def test_the_annex_has_the_permitted_stations_alone(project, decision):
    rows = annex_table(project, decision).rows
    assert [row[0] for row in rows] == ["A", "C", "Mill-2"]
    assert rows[0][1:6] == [
        "=Mill Lane",
        "55°30′36.0″ N 40°15′45.0″ E",
        "30",
        "90",
        "791–801 / 832–842",
    ]
    assert rows[0][7:] == ["6.32", "29.0", "1–4"]


def test_the_permitted_columns_give_a_refused_station_no_value(project, decision):
    columns = permitted_columns(project, decision, "bs")
    assert columns["Permitted power, W"] == {"A": 6.32, "C": 20, "Mill-2": 20}
    assert columns["Permitted electrical tilt, °"]["A"] == 2
    assert [heading for heading, values in columns.items() if "B" in values] == ["Decision"]
    assert permitted_columns(project, decision, "tv") == {}


def test_every_key_and_kind_has_words():
    assert policy_titles().keys() == Policy.model_fields.keys()
    assert remedy_titles().keys() == measure_names().keys() == set(get_args(MeasureKind))


def test_russian_has_no_english_word():
    details = ApplicationDetails(date=datetime.date(2030, 1, 31))
    with use_language("ru"):
        cells = [cell for row in policy_table(Policy()).rows for cell in row]
        assert tables.application_rows(details) == [("Дата заявки", "31.01.2030")]
    assert not [letter for letter in "".join(cells) if letter.isascii() and letter.isalpha()]


@pytest.mark.parametrize("kind", get_args(MeasureKind))
def test_every_kind_of_measure_is_worded_without_its_polygon(kind):
    value = None if kind in ("turn_antenna", "critical_mask") else 17
    polygon = {"polygon": SQUARE} if kind in ("tv_filter_db", "individual_remedies") else {}
    text = condition_text(Measure(kind=kind, target="X", value=value, **polygon))
    assert text.startswith("X: ")
    assert ("17" in text) == bool(value)
    assert "55" not in text
