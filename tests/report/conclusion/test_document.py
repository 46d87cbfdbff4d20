"""The conclusion is read back from both formats, and held against the decision."""

import re

import docx
import pytest
from pypdf import PdfReader

import emcdesk
from emcdesk.engine.decision.decide import decide, holding
from emcdesk.engine.decision.overrides import Change, override
from emcdesk.engine.maps.notices import (
    closed_form_notice,
    filter_loss_notice,
    idle_buildings_notice,
)
from emcdesk.engine.work import Work
from emcdesk.files.project.document import inputs_sha256, save_project
from emcdesk.model.decision import Alternative
from emcdesk.model.language import LANGUAGES
from emcdesk.model.messages import parts_of
from emcdesk.model.organisation import Organisation, Signatory
from emcdesk.report.content.report_data import ReportOptions
from emcdesk.report.maps.filter_zones import mapped_zones
from emcdesk.report.paper.blocks import Document, Signatures, Text, texts_in_pictures
from emcdesk.report.paper.pdf import write_pdf
from emcdesk.report.reports import make_conclusion
from tests import invented
from tests.report.conclusion.reading import docx_rows, on_one_line, pdf_pages, text_of, written

WORDS = {"permit": "permitted", "conditions": "permitted with conditions", "refuse": "refused"}


@pytest.fixture(scope="module")
def files(case, tmp_path_factory):
    folder = tmp_path_factory.mktemp("conclusions")
    return {kind: written(case.project, folder / f"c.{kind}") for kind in ("pdf", "docx")}


@pytest.fixture(params=["pdf", "docx"])
def text(request, files):
    return text_of(files[request.param])


def with_changed(project, **changes):
    """Return a project whose decision states other facts, and counts as current."""
    changes |= {"inputs_sha256": inputs_sha256(project), "refused_sha256": None}
    return holding(project, project.decision.model_copy(update=changes))


def without_zones(project, **changes):
    """Do what ``with_changed`` does, and spare the drawing of maps."""
    return with_changed(project, filter_zones=[], **changes)


def test_the_parts_stand_in_their_order(text):
    marks = [
        "No. 7/26, dated",
        "Application: No. 7/26, dated 2026-03-02 Subject: An LTE network",
        "The applicant R&D <Invented> may use the frequencies at 2 of the 3 stations",
        "1. Decisions on the stations",
        "2. Permit annex",
        "3. Conditions of use",
        "4. Filter zones",
        "5. Refusals",
        "6. Policy of the decision",
        "7. Warnings",
        "between two mobile networks, is outside the methodology",
        "only within the area of the study",
        "the methodology's own verdict: incompatible",
        "Approved by",
    ]
    places = [text.index(mark) for mark in marks]
    assert places == sorted(places)


def test_each_station_stands_once_in_the_table_with_its_decision(case, text):
    table = text.partition("Power permitted, W")[2].partition("2. Permit annex")[0]
    rows = [
        f"{number} {s.id} {s.site} {WORDS[s.decision]} {s.applied_power_w:g} "
        + ("–" if s.permitted_power_w is None else f"{s.permitted_power_w:g}")
        for number, s in enumerate(case.decision.stations, start=1)
    ]
    assert table.strip() == " ".join(rows)


def test_the_permit_annex_has_the_permitted_stations_with_their_figures(case, files):
    rows = {row["Station"]: row for row in docx_rows(files["docx"], "Emission class")}
    assert rows.keys() == {"{{ date }}", "<w:p>&amp;"}
    for name, row in rows.items():
        station = case.decision.station(name)
        assert float(row["P, W"]) == station.permitted_power_w
        assert float(row["EIRP, dBW"]) == round(station.permitted_eirp_dbw, 1)
        spans = re.findall(r"(\d+)(?:–(\d+))?", row["Conditions"])
        numbers = [n for first, last in spans for n in range(int(first), int(last or first) + 1)]
        assert numbers == [condition.number for condition in station.conditions]
        assert row["Coordinates, WGS 84"] == "55°00′36.0″ N 40°01′48.0″ E"
        assert row["Transmits / receives, MHz"] == "791–801 832–842"
        assert f"{row['P, W']} {row['EIRP, dBW']} {row['Conditions']}" in text_of(files["pdf"])


def test_each_condition_is_worded_once(case, text):
    conditions = {c.number: c for station in case.decision.stations for c in station.conditions}
    assert len(conditions) < sum(len(station.conditions) for station in case.decision.stations)
    for number, condition in conditions.items():
        requirement = condition.text.split(". ")[0]
        assert text.count(requirement) == 1 and f"{number}. {requirement}" in text


def test_a_zone_has_its_map_and_its_figures(case, files, text):
    zones = case.decision.filter_zones
    for zone in zones:
        assert f"Area: {zone.area_km2:.2f} km². People: {zone.people:.0f}." in text
        assert f"Households in the worst case: {zone.households:.0f}." in text
        assert f"Expected to be affected: {zone.expected_households:.0f}." in text
        assert f"Town <i> ({zone.settlements[0].households:.0f})" in text
    made_up = max(zones, key=lambda zone: zone.make_up_km2)
    assert (
        f"made up on {made_up.make_up_km2:.2f} km². "
        f"Households in that part: {made_up.make_up_households:.0f}."
    ) in text
    with_legend = len(zones) + 1
    assert len(docx.Document(files["docx"]).inline_shapes) == with_legend
    assert sum(len(page.images) for page in PdfReader(files["pdf"]).pages) == with_legend


def test_no_map_shows_another_holders_zone(case):
    zone = next(measure for measure in case.project.measures if measure.is_filter_zone)
    foreign = zone.revised(owners=["Other"], value=10)
    project = with_changed(case.project.revised(measures=[*case.project.measures, foreign]))
    assert len(mapped_zones(project)) == 2
    texts = " ".join(texts_in_pictures(make_conclusion(project, ReportOptions("en"), Work())))
    assert "Filter zone" in texts and "Other filter" not in texts


def test_a_refusal_has_its_reason(case, text):
    reason = case.decision.station("Shared").reason
    assert f"Shared: {reason} Other blocks or channels have not been sought." in text


def test_names_stay_text_and_nothing_foreign_is_printed(text):
    assert "<b>Mill & Co</b> {_{ 7*7 }_} {% x %}" in text
    assert "17.77" not in text  # the other holder's condition
    assert not re.search(r"[a-z]_[a-z]", text)  # a key
    assert "The step of 300 m is coarser" in text and "Set " not in text


def test_the_russian_conclusion_has_no_english_word(case, tmp_path):
    text = text_of(written(case.project, tmp_path / "c.docx", language="ru"))
    users = "date b Mill Co x w p amp Shared Other Town i R D Invented An LTE network T U M G W"
    ours = "emcdesk SHA WGS BT H P"
    words = set(re.findall("[A-Za-z]+", text.replace(case.decision.inputs_sha256, "")))
    assert words <= {*users.split(), *ours.split()}
    assert "Решение: разрешено частично" in text


@pytest.mark.parametrize("notice", [idle_buildings_notice(), filter_loss_notice("T", 1.5)])
def test_a_mere_remark_is_left_out(case, tmp_path, notice):
    remark = {language: list(parts_of(notice, language)) for language in LANGUAGES}
    project = without_zones(case.project, warning_parts=[remark])
    assert "Warnings" not in text_of(written(project, tmp_path / "c.docx"))


def test_an_approximate_model_is_warned_of(case, tmp_path):
    notice = {language: list(parts_of(closed_form_notice(), language)) for language in LANGUAGES}
    project = without_zones(case.project, warning_parts=[notice])
    assert "P.1546 uses the closed form" in text_of(written(project, tmp_path / "c.docx"))


BLOCK = Alternative(
    tx_mhz=806,
    rx_mhz=847,
    bandwidth_mhz=10,
    measures=[],
    needs_victim_filters=False,
    no_protection_claim=False,
    used_by=["Rival"],
)


@pytest.mark.parametrize(
    ("found", "complete", "expected"),
    [
        ([BLOCK], True, "801–811 / 842–852 MHz: permitted, but used nearby by Rival. 5. Policy"),
        ([BLOCK], False, "by Rival. The search for other frequencies was stopped"),
        ([], True, "It would pass on no other block or channel."),
    ],
)
def test_a_refusal_says_what_would_pass(case, tmp_path, found, complete, expected):
    stations = [s.model_copy(update={"alternatives": found}) for s in case.decision.stations]
    project = without_zones(case.project, stations=stations, alternatives_complete=complete)
    assert expected in text_of(written(project, tmp_path / "c.docx"))


def test_a_station_without_a_decision_is_listed_with_the_cause(case, tmp_path):
    gap = {"decision": "incomplete", "gaps": ["area"], "harm": None, "permitted_power_w": None}
    stations = [station.model_copy(update=gap) for station in case.decision.stations]
    project = without_zones(case.project, stations=stations, decision="incomplete")
    text = text_of(written(project, tmp_path / "c.docx"))
    assert "evidence is missing for 3 of the 3 stations" in text and "Permit annex" not in text
    assert (
        "Shared, {{ date }}: The station could harm TV reception that the study leaves out" in text
    )
    assert "Widen" not in text


def test_an_override_is_printed_with_the_harm_that_it_leaves(case, tmp_path):
    changed = override(case.project, [Change("Shared", "permit")], "Order <5>", "Invented", Work())
    text = text_of(written(without_zones(changed.project), tmp_path / "c.docx"))
    assert "Reason: Order <5> (Invented, " in text and "Refusals" not in text
    assert on_one_line(changed.decision.station("Shared").reason) in text
    head = text[: text.index("Decisions on the stations")]
    assert "The expert has changed the decision on: Shared." in head
    assert "Permitted although they do harm:" in head


def test_a_tv_station_and_a_sector_are_permitted_together(hills, tmp_path):
    tv = [invented.tv(channel=25), invented.tv(id="New", channel=30, erp_kw=1, status="applied")]
    sector = invented.sector(power_w=0.001, tx_mhz=816, rx_mhz=857)
    project = decide(invented.project(hills, tv, [sector], step_m=500), Work()).project
    path = written(project, tmp_path / "c.docx")
    rows = docx_rows(path, "Decision")
    assert {row["Station"]: row["Power permitted, W"] for row in rows} == {
        "S": "0.001",
        "New": "1000 (e.r.p.)",
    }
    assert docx_rows(path, "Address")[1]["Transmits / receives, MHz"] == "542–550 Channel 30"
    (added,) = project.decision.added_coverage
    (row,) = docx_rows(path, "Reception")
    assert (row["Stations"], float(row["Area, km²"])) == ("New", added.area_km2)


def many_sectors(case, count, ruling):
    """Return a project with many copies of one sector, which all have the same decision."""
    sectors = [invented.sector(id=f"S{n:03}", address="An invented street") for n in range(count)]
    model = case.decision.station("Shared" if ruling == "refuse" else "{{ date }}")
    common = {"decision": ruling, "conditions": [], "site": "Site"}
    stations = [model.model_copy(update=common | {"id": sector.id}) for sector in sectors]
    project = case.project.revised(sectors=sectors, measures=None)
    return without_zones(project, stations=stations, decision=ruling)


def test_two_hundred_plain_permits(case, tmp_path):
    pages = pdf_pages(written(many_sectors(case, 200, "permit"), tmp_path / "c.pdf"))
    text = " ".join(pages)
    assert "with no further condition" in text and "Conditions of use" not in text
    assert all(text.count(f"S{n:03}") == 2 for n in range(200))  # the table and the annex
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, start=1))


def test_all_refused(case, tmp_path):
    text = text_of(written(many_sectors(case, 2, "refuse"), tmp_path / "c.pdf"))
    assert "may not use the frequencies" in text and "2. Refusals" in text


@pytest.mark.parametrize("lines", range(40, 56, 3))
def test_signatures_never_stand_alone_on_a_page(tmp_path, lines):
    people = tuple(Signatory(position=f"Position {n}") for n in range(3))
    blocks = [*lines * [Text("Line")], Signatures(people, ("", "", ""), (Text("Closing"),))]
    write_pdf(Document("", "", "en", "", ("Page", "of"), blocks), tmp_path / "s.pdf", Work())
    assert "Closing Position 0 Position 1 Position 2" in pdf_pages(tmp_path / "s.pdf")[-1]


def test_word_keeps_the_signatures_with_the_closing_text(case, tmp_path):
    issuer = Organisation(signatories=[Signatory(position=f"Position {n}") for n in range(3)])
    path = written(without_zones(case.project), tmp_path / "c.docx", organisation=issuer)
    *_, closing, table = docx.Document(path).iter_inner_content()
    tied = [closing, *(row.cells[0].paragraphs[0] for row in table.rows[:-1])]
    assert all(paragraph.paragraph_format.keep_with_next for paragraph in tied)


def test_the_command_needs_no_result_and_refuses_a_stale_decision(case, emcdesk, tmp_path):
    out = tmp_path / "c.docx"
    command = "report", case.path, "--document", "conclusion", "--out", out
    stale = emcdesk(*command, "--set", "step_m=200")
    assert stale.status == 2 and "emcdesk decide again" in stale.err and not out.exists()
    done = emcdesk(*command, "--number", "9", "--subject", "Mine", "--json")
    assert (done.json["decision"], done.json["files"]) == ("partial", [str(out)])
    assert "No. 9, dated" in text_of(out) and "Subject: Mine" in text_of(out)
    assert list(case.path.parent.iterdir()) == [case.path]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--document conclusion --out c.xlsx", "must end in .pdf, .docx."),
        ("--document conclusion --section tv --out c.pdf", "for the annex only"),
        ("--document conclusin --out c.pdf", 'Did you mean "conclusion"?'),
        ("--document annex --template t.docx --out c.docx", "not with the annex"),
        ("--template t.docx --out c.pdf", "must end in .docx."),
    ],
)
def test_wrong_options_are_refused(case, emcdesk, tmp_path, monkeypatch, options, cause):
    monkeypatch.chdir(tmp_path)
    answer = emcdesk("report", case.path, *options.split())
    assert answer.status == 2 and cause in answer.err


def test_an_undecided_study_is_decided_first_and_stays_as_it_is(hills, tmp_path):
    path = tmp_path / "a.emcproj"
    project = invented.project(hills, [invented.tv(channel=25)], step_m=500)
    save_project(project, path)
    before = path.read_bytes()
    result = emcdesk.load(path).run()
    with pytest.warns(emcdesk.InputWarning, match="decided first"):
        result.report(tmp_path / "c.docx", document="conclusion", language="en")
    assert docx_rows(tmp_path / "c.docx", "Decision")[0]["Station"] == "S"
    assert path.read_bytes() == before
