"""Writes the report's tables in full as an XLSX workbook."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from emcdesk.engine.maps.control_points import worst_control_points
from emcdesk.engine.points.evidence import PointEvidence
from emcdesk.engine.work import Work
from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary, finite_or_none
from emcdesk.report.content import budget_rows, mobile
from emcdesk.report.content.application import change_table
from emcdesk.report.content.closing import warning_texts
from emcdesk.report.content.decision_sheets import decision_sheets
from emcdesk.report.content.front import leading_banner, report_title
from emcdesk.report.content.inputs import pairs_table, terrain_table
from emcdesk.report.content.method import readings_table, settings_table
from emcdesk.report.content.region import key_figures, verdict_text
from emcdesk.report.content.report_data import ReportData, yes_or_no
from emcdesk.report.content.stations import Station, station_columns
from emcdesk.report.content.statistics import statistics_tables
from emcdesk.report.content.television import reason_labels
from emcdesk.report.gis.features import point_columns
from emcdesk.report.paper.blocks import Degrees
from emcdesk.report.paper.spreadsheet import Worksheet, write_spreadsheet
from emcdesk.report.tables.decision import application_rows
from emcdesk.report.tables.impact import places_table, ranking_table
from emcdesk.report.tables.results import Cell, Table, service_name, tv_table, verdict_word
from emcdesk.terrain.io.credits import credits_of

MOST_POINTS = 2000  # per service; the CSV has all


def _stations_sheet(name: str, stations: Sequence[Station]) -> Worksheet:
    _, headings, values, defaults = zip(*station_columns(stations), strict=True)
    rows = [list(row) for row in zip(*values, strict=True)]
    return Worksheet(name, [Table("", list(headings), rows)], list(zip(*defaults, strict=True)))


def _summary_tables(data: ReportData) -> list[Table]:
    summary = data.summary
    options = data.options
    rows: list[list[Cell]] = []
    if data.application.stations:
        banner = leading_banner(data)
        rows.append([tr("Application"), f"{banner.headline}. {banner.text}"])
        details = data.project.application.revised(subject=None)
        rows += [[title, text] for title, text in application_rows(details)]
    rows += [
        [tr("Verdict"), verdict_word(summary.verdict)],
        [tr("Meaning"), verdict_text(data)],
        *key_figures(summary).values(),
        [tr("Organisation"), options.organisation.name],
        [tr("Number"), options.number],
        [tr("Subject"), options.subject or data.project.application.subject or ""],
        [tr("Date"), options.issued.isoformat()],
        [tr("Program"), f"emcdesk {summary.program_version}"],
        [tr("SHA-256 of the inputs"), summary.inputs_sha256],
        *(list[Cell]((tr("Warning"), text)) for text in warning_texts(data)),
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
    credits = credits_of(data.project, with_disclaimers=True)
    rows += [[tr("Sources of the map data"), credit] for credit in credits]
    return [Table(report_title(), [tr("Quantity"), tr("Value")], rows)]


def _tv_verdicts_table(summary: Summary) -> Table:
    """Return ``tv_table`` with the area of each reason, and with what the application changes."""
    table = tv_table(summary)
    change = change_table(summary)
    reasons = reason_labels()
    labels = [*reasons.values(), tr("No data")]
    area_headings = [tr("{quantity}, km²", quantity=label) for label in labels]
    not_repeated = slice(1, None, 2)  # the verdict without, the area without and the new area
    rows = []
    for finding, row, change_row in zip(summary.tv, table.rows, change.rows, strict=True):
        areas_km2 = [finding.failing_by_reason_km2[name] for name in reasons]
        rows.append([*row, *areas_km2, finding.no_data_km2, *change_row[not_repeated]])
    headings = [*table.headings, *area_headings, *change.headings[not_repeated]]
    return table._replace(headings=headings, rows=rows)


def _point_cells(point: PointEvidence) -> list[Cell]:
    """Return the two cells that name a point: its number and its TV service."""
    return [point.place.number, service_name(point.budget)]


def _worst_points_table(points: list[PointEvidence]) -> Table:
    headings = ["№", tr("TV service"), tr("Latitude, °"), tr("Longitude, °")]
    headings += budget_rows.point_headings().values()
    rows: list[list[Cell]] = []
    for point in points:
        place = [Degrees(point.place.lat), Degrees(point.place.lon)]
        rows.append([*_point_cells(point), *place, *budget_rows.point_row(point)])
    return Table("", headings, rows)


def _sources_table(points: list[PointEvidence], summary: Summary) -> Table:
    term_headings = budget_rows.source_headings().values()
    headings = ["№", tr("TV service"), *term_headings, tr("Scenario"), tr("Summed")]
    rows: list[list[Cell]] = []
    for point in points:
        counted = budget_rows.counted_sources(point.budget)
        for source, terms in budget_rows.source_rows(point, summary).items():
            summed = yes_or_no(source in counted)
            rows.append([*_point_cells(point), *terms, source.scenario, summed])
    return Table("", headings, rows)


def _control_points_table(data: ReportData) -> Table:
    """Return the ``MOST_POINTS`` worst control points of each service, as its maps hold them."""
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
    for index, layers in enumerate(data.result.tv_maps):
        columns = point_columns(data.result, index, worst_control_points(layers, MOST_POINTS))
        name = service_name(data.summary.tv[index])
        for verdict, lat, lon, *levels, sector in zip(
            *(columns[key].tolist() for key in ("verdict", *headings)), strict=True
        ):
            rows.append(
                [
                    name,
                    Degrees(lat),
                    Degrees(lon),
                    *map(finite_or_none, levels),
                    sector,
                    verdict_word(verdict),
                ]
            )
            verdicts.append(verdict)
    return Table(
        title="",
        headings=[tr("TV service"), *headings.values(), tr("Verdict")],
        rows=rows,
        verdicts=verdicts,
    )


def _sheets(data: ReportData) -> Iterator[Worksheet]:
    project = data.project
    summary = data.summary
    points = data.evidence.points
    yield Worksheet(tr("Summary"), _summary_tables(data))
    yield from decision_sheets(data)
    yield _stations_sheet(tr("TV stations"), project.tv)
    yield _stations_sheet(tr("Sectors"), project.sectors)
    yield Worksheet(tr("TV verdicts"), [_tv_verdicts_table(summary)])
    yield Worksheet(tr("BS verdicts"), [mobile.base_stations_table(summary)])
    yield Worksheet(tr("UE verdicts"), [mobile.terminals_table(summary)])
    yield Worksheet(tr("Control points"), [_control_points_table(data)])
    yield Worksheet(tr("Worst points"), [_worst_points_table(points)])
    yield Worksheet(tr("Budgets, section 7"), [_sources_table(points, summary)])
    yield Worksheet(tr("Budgets, section 8"), [mobile.terms_table(data.evidence.mobile)])
    yield Worksheet(tr("Selection of sources"), [pairs_table(summary)])
    yield Worksheet(tr("Application"), [ranking_table(summary), places_table(summary)])
    if data.simulations:
        yield Worksheet(tr("Statistical studies"), list(statistics_tables(data)))
    method = settings_table(project, summary), terrain_table(project), readings_table(project)
    yield Worksheet(tr("Method"), method)


def write_workbook(data: ReportData, path: Path, work: Work) -> None:
    """Write the report's tables to an XLSX file, whichever sections were chosen."""
    write_spreadsheet(_sheets(data), path, work)
