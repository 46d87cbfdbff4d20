"""Reports are read back by other libraries, and their budgets added up as a reader would."""

import math
import re
import uuid
import zipfile

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from emcdesk.engine.maps.run import run_study
from emcdesk.engine.work import Work
from emcdesk.files.project.document import save_project
from emcdesk.model.errors import CancelledError, InputError
from emcdesk.model.imports import ImportRecord
from emcdesk.model.measures import Measure
from emcdesk.model.organisation import Organisation, Signatory
from emcdesk.report.content.report_data import ReportOptions
from emcdesk.report.paper.fonts import font_file
from emcdesk.report.paper.pdf import write_pdf
from emcdesk.report.paper.word import write_docx
from emcdesk.report.reports import gather_report_data, make_document, write_report
from tests import invented
from tests.report.reading import docx_tables, docx_text, pdf_pages

NAMES = ["=1+1", "<b>&", "../x", "<r>$Сектор_4$</r>", "../y", "=2+2"]
ISSUER = Organisation(
    name="Invented <i>Bureau</i>",
    details="First line\nSecond line",
    signatories=tuple(Signatory(position=f"Position {n}", name=f"Name {n}") for n in range(4)),
)


def report(project, path, result=None, **options):
    data = gather_report_data(
        project, result or run_study(project), ReportOptions(**options), None, Work()
    )
    return write_report(data, path, Work())[0]


def power_sum(levels):
    return 10 * math.log10(sum(10 ** (float(level) / 10) for level in levels))


@pytest.fixture(scope="module")
def files(study, tmp_path_factory):
    folder = tmp_path_factory.mktemp("reports")
    options = ReportOptions("en", organisation=ISSUER, points=2)
    data = gather_report_data(study.project, study.result, options, None, Work())
    document = make_document(data, Work())
    write_pdf(document, folder / "r.pdf", Work())
    write_docx(document, folder / "r.docx", Work())
    write_report(data, folder / "r.xlsx", Work())
    return {kind: folder / f"r.{kind}" for kind in ("pdf", "docx", "xlsx")}


@pytest.mark.parametrize("kind", ["pdf", "docx"])
def test_the_text_holds_the_results_numbers_and_the_names_as_typed(files, study, kind):
    text = " ".join(pdf_pages(files[kind])) if kind == "pdf" else docx_text(files[kind])
    summary = study.summary
    assert f"Verdict: {summary.verdict}" in text and summary.inputs_sha256 in text
    for finding in summary.tv:
        numbers = (
            f"{finding.worst.margin_db:.2f} {finding.failing_km2:.2f} {finding.coverage_km2:.2f}"
        )
        assert f"{finding.id} ({finding.reception}) {finding.verdict} {numbers}" in text
        worst = finding.worst
        assert f"{worst.lat:.6f} {worst.lon:.6f} {worst.margin_db:.2f}" in text
    for finding in summary.sectors:
        bs = finding.bs
        assert f"{finding.id} {bs.total_dbuvm:.2f} {bs.limit_dbuvm:.2f} {bs.margin_db:.2f}" in text
    assert all(name in text for name in [*NAMES, ISSUER.name])


def test_the_first_page_has_the_issuer_and_a_map_and_the_contents_point_to_the_right_pages(files):
    pages = pdf_pages(files["pdf"])
    assert all(text in pages[0] for text in ("Second line", "Figure 1."))
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, start=1))
    reader = PdfReader(files["pdf"])
    for entry in (entry for entry in reader.outline if isinstance(entry, dict)):
        index = reader.get_destination_page_number(entry)
        assert entry.title in pages[index] and f" {index + 1}{entry.title}" in pages[0] + pages[1]


def test_fonts_are_embedded(files):
    pages = PdfReader(files["pdf"]).pages
    fonts = [font.get_object() for page in pages for font in page["/Resources"]["/Font"].values()]
    assert fonts and all("/FontFile2" in font["/FontDescriptor"] for font in fonts)
    with zipfile.ZipFile(files["docx"]) as package:
        table = package.read("word/fontTable.xml")
        mixed = package.read("word/fonts/regular.odttf")
    key = uuid.UUID(re.search(rb'embedRegular[^>]*fontKey="(.*?)"', table)[1].decode()).bytes
    plain = bytes(byte ^ key[15 - n % 16] for n, byte in enumerate(mixed[:32])) + mixed[32:]
    assert plain == font_file().read_bytes()


def check_that_budgets_add_up(path, count):
    totals, sources = (docx_tables(path, title) for title in ("Wanted field and", "Sources at"))
    assert len(totals) == len(sources) == count
    for (total,), rows in zip(totals, sources, strict=True):
        wanted = float(total["E(50,50)"]) + float(total["ΔP (7.2)"]) - float(total.get("Lentry", 0))
        assert wanted == pytest.approx(float(total["Ewanted (7.1)"]), abs=0.02)
        for row in (row for row in rows if row["PR"]):
            terms = ("E(50,1)", "ΔP (7.4), (7.5)", "ΔA", "PR", "OPK (7.6)", "IM (7.7)")
            level = sum(float(row[term]) for term in terms) - float(row.get("Lentry", 0))
            assert level == pytest.approx(float(row["Enuis (7.3) + IM"].strip("()")), abs=0.04)
            terms = ("E(50,1)", "ΔP (7.4), (7.5)", "ΔA")
            field = sum(float(row[term]) for term in terms) - float(row.get("Lentry", 0))
            assert field == pytest.approx(float(row["E (7.10), (7.11)"]), abs=0.03)
        summed = power_sum(
            r["Enuis (7.3) + IM"] for r in rows if r["Enuis (7.3) + IM"][0] not in "(–"
        )
        assert summed == pytest.approx(float(total["Esum (7.8)"]), abs=0.02)
        assert wanted - summed - 4.8 == pytest.approx(float(total["Margin (7.9)"]), abs=0.03)
        excesses = [r["Excess"] for r in rows if r["Source"].endswith("BS") and r["Excess"] != "–"]
        overload = float(total["BS overload margin (7.12)"])
        assert -power_sum(excesses) == pytest.approx(overload, abs=0.02)
        excesses = [r["Excess"] for r in rows if r["Source"].endswith("UE") and r["Excess"] != "–"]
        overload = float(total["UE overload margin (7.13)"])
        assert -max(map(float, excesses)) == pytest.approx(overload, abs=0.02)


def test_section_7_can_be_added_up_from_the_printed_terms(files):
    check_that_budgets_add_up(files["docx"], 6)


def test_section_7_adds_up_indoors_and_when_many_sources_are_summed_into_one_row(hills, tmp_path):
    sectors = [
        invented.sector(id=f"S{n}", lon=40.02 + n / 500, azimuth_deg=9 * n, status="existing")
        for n in range(34)
    ]
    stations = [invented.tv(reception="indoor", erp_kw=100, pattern="0 3 6 3")]
    project = invented.project(hills, stations, sectors, step_m=500)
    path = report(project, tmp_path / "r.docx", sections={"budgets", "mobile"}, points=1)
    check_that_budgets_add_up(path, 1)
    assert "more UE" in docx_text(path) and "Lentry" in docx_tables(path, "Sources at")[0][0]
    assert [len(table) for table in docx_tables(path, "Receivers of base")] == [15, 34]


def test_section_8_can_be_added_up_from_the_printed_terms(files, study):
    (rows,) = docx_tables(files["docx"], "Terms of (8.1)")
    for finding in study.summary.sectors:
        for kind, margin_db in (("BS", finding.bs.margin_db), ("UE", finding.ue.worst.margin_db)):
            *station_rows, last = (
                row for row in rows if row["Receiver"] == f"{finding.id}, {kind}"
            )
            levels = [
                sum(float(row[term]) for term in ("E(90,10)", "ΔP (8.2)", "Dpol"))
                - sum(float(row[term]) for term in ("L(ΔF)", "ΔZ"))
                for row in station_rows
            ]
            printed = [float(row["E (8.1)"].strip("()")) for row in station_rows]
            assert levels == pytest.approx(printed, abs=0.03)
            mhz = {station.id: 306 + 8 * station.channel for station in study.project.tv}
            noise_db = 5 if kind == "BS" else 9
            limit = min(
                -34 + noise_db - float(row["Gain, dBi"]) + 20 * math.log10(mhz[row["TV station"]])
                for row in station_rows
            )
            total = power_sum(level for level in levels if level >= max(levels) - 20)
            assert limit - total == pytest.approx(margin_db, abs=0.03)
            assert last["Margin, dB"] == f"{margin_db:.2f}"


def test_defaults_are_marked_and_given_values_are_not(files):
    rows = [row for table in docx_tables(files["docx"], "(Table 1.9)") for row in table]
    tilts = {r["Id"]: value for r in rows for k, value in r.items() if k.startswith("Electrical")}
    assert (tilts["=1+1"], tilts["<b>&"]) == ("4", "0*")
    assert "55°00′36.00″ N" in docx_text(files["docx"])  # 55.01°


def test_the_workbook_has_numbers_as_numbers_and_no_formula(files, study):
    book = CalamineWorkbook.from_path(files["xlsx"])
    sheets = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    assert [row[0] for row in sheets["Sectors"][1:]] == NAMES[:4]
    for row, finding in zip(sheets["TV verdicts"][1:], study.summary.tv, strict=True):
        assert row[2:5] == pytest.approx(
            [finding.worst.margin_db, finding.failing_km2, finding.coverage_km2]
        )
    assert len(sheets["Budgets, section 7"]) == 1 + 6 * 8
    least_db = min(row[5] for row in sheets["Control points"][1:])
    assert least_db == pytest.approx(
        min(finding.worst.margin_db for finding in study.summary.tv), abs=1e-3
    )
    with zipfile.ZipFile(files["xlsx"]) as package:
        assert not any(b"<f>" in package.read(n) for n in package.namelist() if "sheets/" in n)


def test_the_workbooks_terms_stand_under_their_own_headings(files):
    book = CalamineWorkbook.from_path(files["xlsx"])

    def rows_of(sheet):
        headings, *rows = book.get_sheet_by_name(sheet).to_python()
        assert rows
        return [dict(zip(headings, row, strict=True)) for row in rows]

    for row in rows_of("Worst points"):
        wanted = row["E(50,50)"] + row["ΔP (7.2)"] - row["L_entry"]
        assert wanted == pytest.approx(row["E_wanted (7.1)"], abs=1e-3)
        margin = wanted - row["E_sum (7.8)"] - row["K_sum"]
        assert margin == pytest.approx(row["Margin (7.9)"], abs=1e-3)
    for row in rows_of("Budgets, section 7"):
        field = row["E(50,1)"] + row["ΔP (7.4), (7.5)"] + row["ΔA"] - row["L_entry"]
        assert field == pytest.approx(row["E (7.10), (7.11)"], abs=1e-3)
        nuisance = field + row["PR"] + row["OPK (7.6)"] + row["IM (7.7)"]
        assert nuisance == pytest.approx(row["E_nuis (7.3) + IM"], abs=1e-3)


def test_a_russian_report_from_an_english_program(small, tmp_path):
    path = report(small.project, tmp_path / "r.pdf", small.result, language="ru", points=1)
    text = " ".join(pdf_pages(path))
    assert "Вывод: ЭМС не обеспечивается" in text and "Шаг 400 м крупнее" in text
    assert not re.search(r"\b(the|of|and|Table|fails)\b", text)
    margin = f"{small.result.summary.sectors[0].bs.margin_db:.2f}"
    assert margin not in text and margin.replace(".", ",") in text


def test_conditions_are_compared_with_the_study_without_them(small, emcdesk, tmp_path):
    measures = [
        Measure(kind="bs_rx_filter_db", target="S", value=20),
        Measure(kind="power_limit_w", target="S", value=1, enabled=False),
    ]
    save_project(small.project.revised(measures=measures), small.path)
    out = tmp_path / "r.docx"
    assert emcdesk("report", small.path, "--out", out, "--section", "conditions").status == 0
    ((row,),) = docx_tables(out, "Sectors before and after")
    before, after = (float(row[f"BS margin, dB\n{when}"]) for when in ("before", "after"))
    assert before == pytest.approx(small.summary.sectors[0].bs.margin_db, abs=0.005)
    assert after - before == pytest.approx(20, abs=0.011)  # Table 9.3
    assert "by at least 20 dB" in docx_text(out) and "1 W" not in docx_text(out)

    done = emcdesk("report", small.path, "--out", out, "--section", "summary")
    assert "by at least 20 dB" in docx_text(out) and "Before and after" not in docx_text(out)
    assert "is run" not in done.err


def test_missing_terrain_and_a_service_without_coverage_are_said(plain, tmp_path):
    stations = [invented.tv(channel=21), invented.tv(id="Weak", channel=22, erp_kw=1e-6)]
    project = invented.project(plain, stations, area="40.3,54.97,40.5,55.05", step_m=500)
    text = docx_text(report(project, tmp_path / "r.docx", sections={"inputs", "tv"}))
    assert re.search(r"T \(fixed\): [\d.]+ km² have no data", text)
    assert "Terrain covers every path" not in text
    far = project.revised(settings=project.settings.revised(area="40.3,54.97,40.35,55.0"))
    assert "Weak (fixed) covers no cell" in docx_text(
        report(far, tmp_path / "r.docx", sections={"tv"})
    )


def test_a_stale_result_is_refused(small, tmp_path):
    changed = small.project.revised(sectors=[invented.sector(power_w=21)])
    with pytest.raises(InputError, match="Run the study again"):
        report(changed, tmp_path / "r.pdf", small.result)


def test_a_result_whose_map_disagrees_with_the_budget_is_refused(small, tmp_path):
    margin = small.result.tv_maps[0]["margin"]
    margin.put(margin.window, margin.get() + 0.1)
    with pytest.raises(InputError, match="Run the study again"):
        report(small.project, tmp_path / "r.pdf", small.result)


def test_cancelling_while_the_file_is_written_keeps_the_old_one(small, tmp_path):
    out = tmp_path / "out" / "r.pdf"
    out.parent.mkdir()
    out.write_text("old")
    work = Work(progress=lambda stage, *_: stage.startswith("Writing") and work.stop.set())
    data = gather_report_data(
        small.project, small.result, ReportOptions(sections=set()), None, work
    )
    with pytest.raises(CancelledError):
        write_report(data, out, work)
    assert list(out.parent.iterdir()) == [out] and out.read_text() == "old"


def test_the_columns_of_a_list_are_given_in_words_and_no_command_is_named(hills, tmp_path):
    record = ImportRecord(
        kind="bs", file_name="list.xlsx", crs="EPSG:4326", columns=(("power_w:dBm", "P out"),)
    )
    project = invented.project(hills, step_m=400, wanted_model="combined")
    path = report(
        project.revised(imports=[record]), tmp_path / "a.docx", sections=frozenset({"stations"})
    )
    text = docx_text(path)
    assert "P out Power dBm" in text
    assert "ITU's tables are not installed." in text
