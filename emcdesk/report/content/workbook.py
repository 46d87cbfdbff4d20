"""The report's tables in full, as XLSX."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from emcdesk.engine.maps.control_points import worst_control_points
from emcdesk.engine.points.evidence import PointEvidence
from emcdesk.engine.work import Work
from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary, finite
from emcdesk.report.content import budgets, mobile
from emcdesk.report.content.application import change_table, comparison_tables
from emcdesk.report.content.front import key_figures, report_title, verdict_text
from emcdesk.report.content.inputs import pairs_table, terrain_table
from emcdesk.report.content.method import readings_table, settings_table
from emcdesk.report.content.report_data import ReportData, yes_or_no
from emcdesk.report.content.stations import Station, station_columns
from emcdesk.report.content.statistics import statistics_tables
from emcdesk.report.content.television import reason_labels
from emcdesk.report.gis.features import point_columns
from emcdesk.report.paper.blocks import Degrees
from emcdesk.report.paper.spreadsheet import Worksheet, write_spreadsheet
from emcdesk.report.tables.advice import for_paper
from emcdesk.report.tables.impact import places_table, ranking_table
from emcdesk.report.tables.permit import condition_text
from emcdesk.report.tables.results import Cell, Table, service_name, tv_table, verdict_word

MOST_POINTS = 2000  # of each service; the CSV has all


def _stations(name: str, stations: Sequence[Station]) -> Worksheet:
    _, headings, values, defaults = zip(*station_columns(stations), strict=True)
    rows = [list(row) for row in zip(*values, strict=True)]
    return Worksheet(name, [Table("", list(headings), rows)], list(zip(*defaults, strict=True)))


def _summary(dossier: ReportData) -> list[Table]:
    summary, order = dossier.summary, dossier.order
    rows: list[list[Cell]] = [
        [tr("Verdict"), verdict_word(summary.verdict)],
        [tr("Meaning"), verdict_text(dossier)],
        *key_figures(summary).values(),
        [tr("Organisation"), order.organisation.name],
        [tr("Number"), order.number],
        [tr("Subject"), order.subject],
        [tr("Date"), order.issued.isoformat()],
        [tr("Program"), f"emcdesk {summary.program_version}"],
        [tr("SHA-256 of the inputs"), summary.inputs_sha256],
        *(list[Cell]((tr("Warning"), for_paper(text))) for text in summary.worded_warnings()),
        [tr("Note"), tr("In the sheets of stations, defaults are in grey italics.")],
        [tr("Note"), tr("Fields are in dB(µV/m), ΔP in dB over 1 kW, and the rest in dB.")],
        [
            tr("Note"),
            tr(
                "The sheet of control points has the {count} worst of each service. "
                "Export them as CSV for all.",
                count=MOST_POINTS,
            ),
        ],
    ]
    return [Table(report_title(), [tr("Quantity"), tr("Value")], rows)]


def _tv_verdicts(summary: Summary) -> Table:
    table, change, reasons = tv_table(summary), change_table(summary), reason_labels()
    km2 = [tr("{quantity}, km²", quantity=label) for label in (*reasons.values(), tr("No data"))]
    rows = [
        [*row, *(f.failing_by_reason_km2[name] for name in reasons), f.no_data_km2, *more[1::2]]
        for f, row, more in zip(summary.tv, table.rows, change.rows, strict=True)
    ]
    return table._replace(headings=[*table.headings, *km2, *change.headings[1::2]], rows=rows)


def _point_cells(point: PointEvidence) -> list[Cell]:
    """Return the two cells that name a point: its number and its TV service."""
    return [point.place.number, service_name(point.budget)]


def _worst_points(points: list[PointEvidence]) -> Table:
    headings = ["№", tr("TV service"), tr("Latitude, °"), tr("Longitude, °")]
    headings += budgets.point_headings().values()
    rows: list[list[Cell]] = []
    for point in points:
        place = [Degrees(point.place.lat), Degrees(point.place.lon)]
        rows.append([*_point_cells(point), *place, *budgets.point_row(point)])
    return Table("", headings, rows)


def _sources(points: list[PointEvidence], summary: Summary) -> Table:
    term_headings = budgets.source_headings().values()
    headings = ["№", tr("TV service"), *term_headings, tr("Scenario"), tr("Summed")]
    rows: list[list[Cell]] = []
    for point in points:
        counted = budgets.counted_sources(point.budget)
        for source, terms in budgets.source_rows(point, summary).items():
            summed = yes_or_no(source in counted)
            rows.append([*_point_cells(point), *terms, source.scenario, summed])
    return Table("", headings, rows)


def _control_points(dossier: ReportData) -> Table:
    headings = {
        "lat": tr("Latitude, °"),
        "lon": tr("Longitude, °"),
        "wanted_dbuvm": tr("Wanted field, dB(µV/m)"),
        "nuisance_dbuvm": tr("Total nuisance field, dB(µV/m)"),
        "margin_db": tr("Margin (7.9), dB"),
        "overload_margin_db": tr("Overload margin, dB"),
        "dominant_sector": tr("Dominant source"),
    }
    rows: list[list[Cell]] = []
    verdicts = []
    for index, layers in enumerate(dossier.result.tv_maps):
        columns = point_columns(dossier.result, index, worst_control_points(layers, MOST_POINTS))
        name = service_name(dossier.summary.tv[index])
        for verdict, lat, lon, *levels, sector in zip(
            *(columns[key].tolist() for key in ("verdict", *headings)), strict=True
        ):
            place = Degrees(lat), Degrees(lon)
            rows.append([name, *place, *map(finite, levels), sector, verdict_word(verdict)])
            verdicts.append(verdict)
    return Table("", [tr("TV service"), *headings.values(), tr("Verdict")], rows, verdicts)


def _sheets(dossier: ReportData) -> Iterator[Worksheet]:
    project, summary, points = dossier.project, dossier.summary, dossier.evidence.points
    conditions = [Table("", [tr("Conditions")], [[condition_text(m)] for m in dossier.measures])]
    if dossier.before:
        conditions += comparison_tables(dossier.before.summary, summary)
    yield Worksheet(tr("Summary"), _summary(dossier))
    yield _stations(tr("TV stations"), project.tv)
    yield _stations(tr("Sectors"), project.sectors)
    yield Worksheet(tr("TV verdicts"), [_tv_verdicts(summary)])
    yield Worksheet(tr("BS verdicts"), [mobile.base_stations_table(summary)])
    yield Worksheet(tr("UE verdicts"), [mobile.terminals_table(summary)])
    yield Worksheet(tr("Control points"), [_control_points(dossier)])
    yield Worksheet(tr("Worst points"), [_worst_points(points)])
    yield Worksheet(tr("Budgets, section 7"), [_sources(points, summary)])
    yield Worksheet(tr("Budgets, section 8"), [mobile.terms_table(dossier.evidence.mobile)])
    yield Worksheet(tr("Selection of sources"), [pairs_table(summary)])
    yield Worksheet(tr("Application"), [ranking_table(summary), places_table(summary)])
    yield Worksheet(tr("Conditions"), conditions)
    if dossier.simulations:
        yield Worksheet(tr("Statistical studies"), list(statistics_tables(dossier)))
    method = settings_table(project, summary), terrain_table(project), readings_table(project)
    yield Worksheet(tr("Method"), method)


def write_workbook(dossier: ReportData, path: Path, work: Work) -> None:
    write_spreadsheet(_sheets(dossier), path, work)
