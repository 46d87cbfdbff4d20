"""The technical annex, read back for invented applications on flat ground.

The sector "Near" is next to the TV channel, and "On" transmits in it, so nothing mends "On".
"Old" belongs to another holder, and has a measure of its own.
"""

import re

import pytest
from python_calamine import CalamineWorkbook

from emcdesk.engine.decision.decide import decide
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.imports import ImportRecord
from emcdesk.model.measures import Measure
from emcdesk.model.settings import Settings
from emcdesk.model.settlements import Settlement
from emcdesk.report.content.report_data import ReportOptions
from emcdesk.report.paper.pdf import write_pdf
from emcdesk.report.paper.word import write_docx
from emcdesk.report.reports import gather_report_data, make_document, write_report
from tests.invented import moved, project, sector, tv
from tests.report.reading import docx_tables, docx_text, pdf_pages

NEAR = "=Near_1 <b>&"
APPLICANT = "Invented <i>Mobile</i>"
SMALL = {"height_m": 15, "environment": "urban", "ue_power_dbm": 10}
OLD = sector(id="Old", lat=54.96, status="existing", **SMALL)
OTHERS_MEASURE = Measure(kind="power_limit_w", target="Old", value=0.4321, owners=("Old",))
ON = sector(id="On", tx_mhz=763, rx_mhz=708, lon=40.08, **SMALL)
WORDS = {"conditions": "permitted with conditions", "refuse": "refused"}


def study(dem, stations, sectors):
    return project(dem, stations, sectors, area="39.9,54.92,40.2,55.1", step_m=1000)


def data_of(stated, result=None, **options):
    options = ReportOptions("en", points=2, **options)
    return gather_report_data(stated, result or run_study(stated), options, None, Work())


def annex(folder, stated, result=None, **options):
    return write_report(data_of(stated, result, **options), folder / "a.docx", Work())[0]


@pytest.fixture(scope="module")
def applied(plain):
    near = sector(id=NEAR, tx_mhz=773, rx_mhz=718, **SMALL)
    town = Settlement(name="<Town>", lat=55.01, lon=40.03, population=5000, radius_km=2)
    record = ImportRecord(
        kind="bs", file_name="list.xlsx", crs="EPSG:4326", columns=(("power_w:dBm", "P out"),)
    )
    return study(plain, [tv(channel=57)], [OLD, near, ON]).revised(
        measures=[OTHERS_MEASURE],
        settlements=[town],
        imports=[record],
        application=ApplicationDetails(applicant=APPLICANT),
    )


@pytest.fixture(scope="module")
def decided(applied):
    return decide(applied, Work())


@pytest.fixture(scope="module")
def files(decided, tmp_path_factory):
    folder = tmp_path_factory.mktemp("annex")
    data = data_of(*decided)
    document = make_document(data, Work())
    write_pdf(document, folder / "a.pdf", Work())
    write_docx(document, folder / "a.docx", Work())
    write_report(data, folder / "a.xlsx", Work())
    return {kind: folder / f"a.{kind}" for kind in ("pdf", "docx", "xlsx")}


def test_the_first_page_has_the_decision_and_its_stations_but_not_the_regions_verdict(files):
    first, *others = pdf_pages(files["pdf"])
    assert "Decision: permitted in part" in first and APPLICANT in first
    assert f"{NEAR} permitted with conditions" in first and "On refused" in first
    assert "Verdict:" not in first and "Old" not in first
    assert "That verdict is not the decision on the application. Verdict:" in " ".join(others)


def test_the_figures_are_those_of_the_decision(files, decided):
    decision = decided.decision
    (rows,) = docx_tables(files["docx"], "Decisions on the stations")
    assert {row["Station"]: row["Decision"] for row in rows} == {
        station.id: WORDS[station.decision] for station in decision.stations
    }
    near, on = rows
    assert float(near["Permitted, W"]) == decision.station(NEAR).permitted_power_w
    assert on["Permitted, W"] == "–"

    harm = decision.station("On").harm
    assert on["Shortfall, dB"] == f"{harm.shortfall_db:.1f}"
    place = f"latitude {harm.lat:.5f}°, longitude {harm.lon:.5f}°"
    assert f"{place}, with a shortfall of {harm.shortfall_db:.1f} dB" in docx_text(files["docx"])

    (zones,) = docx_tables(files["docx"], ". Filter zones")
    assert zones
    for row, zone in zip(zones, decision.filter_zones, strict=True):
        assert float(row["Rejection, dB"]) == zone.rejection_db
        assert float(row["Area, km²"]) == pytest.approx(zone.area_km2, abs=0.005)
        assert int(row["Households"]) == round(zone.households)
    assert "<Town> (" in docx_text(files["docx"])


def test_only_the_applications_conditions_are_given_and_they_are_signed(files, decided):
    signed, after = docx_text(files["docx"]).split("Approved by")
    conditions = decided.decision.station(NEAR).conditions
    assert conditions
    for condition in conditions:
        first_sentence = condition.text.split(". ")[0].removesuffix(".")
        assert f"{condition.number}) {first_sentence}" in signed
    assert "0.4321" not in signed + after
    assert "Measures of other stations, taken as fulfilled: 1." in signed


def test_keys_and_column_mappings_stay_out_of_the_signed_part(files):
    signed, after = docx_text(files["docx"]).split("Approved by")
    assert [key for key in Settings.model_fields if "_" in key and key in signed] == []
    assert "P out" in after and "P out" not in signed


def test_the_applications_stations_and_points_come_first(files):
    (receivers,) = docx_tables(files["docx"], "Receivers of base")
    assert [row["Sector"] for row in receivers] == [NEAR, "Old"]
    stations, *_ = docx_tables(files["docx"], "(Table 1.9)")
    assert [row["Id"] for row in stations] == [NEAR, "On", "Old"]
    (points,) = docx_tables(files["docx"], "Worst control points")
    assert (points[0]["№"], points[0]["Dominant source"][:-4]) == ("1", NEAR)
    for sources in docx_tables(files["docx"], "Sources at"):
        assert [row["Source"][:-4] for row in sources] == [NEAR, NEAR, "Old", "Old"]


def test_the_workbook_has_the_decision_the_conditions_and_the_zones(files, decided):
    decision = decided.decision
    book = CalamineWorkbook.from_path(files["xlsx"])
    sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    headings, *rows = sheets["Decision"]
    near, on = (dict(zip(headings, row, strict=True)) for row in rows)
    assert (near["Station"], near["Decision"]) == (NEAR, "permitted with conditions")
    assert near["Permitted, W"] == decision.station(NEAR).permitted_power_w
    assert on["Shortfall, dB"] == pytest.approx(decision.station("On").harm.shortfall_db)
    numbers = {condition.number for condition in decision.station(NEAR).conditions}
    assert [row[0] for row in sheets["Conditions"][1:]] == sorted(numbers)
    zone = decision.filter_zones[0]
    assert [1, zone.rejection_db, pytest.approx(zone.area_km2)] in [
        row[:3] for row in sheets["Filter zones"]
    ]
    assert [name for name, rows in sheets.items() if "0.4321" in str(rows)] == ["Other measures"]


def test_without_a_decision_the_stations_lead_and_nothing_is_decided(applied, tmp_path):
    path = annex(tmp_path, applied, sections={"conditions"})
    text = docx_text(path)
    assert text.index("Nothing has been decided") < text.index("Verdict:")
    assert "Decision:" not in text and "0.4321" not in text and "Before and after" not in text
    (rows,) = docx_tables(path, "The stations applied for")
    assert [row["Station"] for row in rows] == [NEAR, "On"]


def test_a_stale_decision_is_called_stale_and_is_not_printed(decided, tmp_path):
    changed = decided.project.revised(tv=[tv(channel=57, erp_kw=9)])
    path = annex(tmp_path, changed, sections=set())
    text = docx_text(path)
    assert "The decision is out of date" in text and "permitted" not in text
    (rows,) = docx_tables(path, "The stations applied for")
    assert [row["Station"] for row in rows] == [NEAR, "On"]


def test_an_application_that_is_refused_whole_leaves_no_sector_in_force(plain, tmp_path):
    text = docx_text(annex(tmp_path, *decide(study(plain, [tv(channel=57)], [ON]), Work())))
    assert "Decision: refused" in text and re.search(r"On: No allowed remedy", text)
    assert "The decision sets no condition." in text and "No sector is in force." in text


@pytest.mark.parametrize(("channel", "word"), [(21, "permitted"), (51, "refused")])
def test_a_tv_applicant(plain, tmp_path, channel, word):
    """Channel 51 is 710 to 718 MHz, where the base station receives."""
    lat, lon = moved(OLD, 0, 9000)
    applicant = tv(id="New", status="applied", channel=channel, erp_kw=0.1, lat=lat, lon=lon)
    victim = OLD.revised(tx_mhz=768, rx_mhz=713)
    decided = decide(study(plain, [applicant], [victim]), Work())
    path = annex(tmp_path, *decided, sections={"application", "tv", "selection"})
    ((row,),) = docx_tables(path, "Decisions on the stations")
    assert row["Station"] == "New" and row["Decision"].startswith(word)
    assert bool(docx_tables(path, "coverage that the application adds")) == (word == "permitted")
    assert ("The worst affected is the base station Old" in docx_text(path)) == (word == "refused")
