"""Prints the state of the region: the methodology's own verdict on all stations together."""

from collections.abc import Sequence

from emcdesk.model.conditions import ExistingFailure
from emcdesk.model.language import tr
from emcdesk.model.outcome import SectorFinding, Summary, TvFinding
from emcdesk.report.charts.atlas import Paper, PrintView
from emcdesk.report.content.framing import region_bounds_m
from emcdesk.report.content.report_data import (
    MAP_PAPER,
    Chapter,
    Figure,
    Parts,
    ReportData,
    abridged,
)
from emcdesk.report.maps.themes import overview
from emcdesk.report.paper.blocks import Heading, Text
from emcdesk.report.tables.control_points import (
    extent_lines,
    l_min_text,
    mast_lines,
    unchecked_lines,
)
from emcdesk.report.tables.impact import existing_failures_text
from emcdesk.report.tables.permit import condition_text, existing_failures_table
from emcdesk.report.tables.results import (
    Cell,
    Table,
    format_cell,
    margin_of,
    sector_table,
    tv_table,
    verdict_word,
)

_SECTORS_SHOWN = 10


def _meaning(summary: Summary) -> str:
    """Return what the verdict means."""
    if summary.verdict == "compatible":
        return tr("The EMC conditions are met at every control point and base station.")
    if summary.verdict == "incompatible":
        return tr("The EMC conditions are not met.")
    if summary.unchecked.verdict == "incomplete":
        return tr("No failure was found, but compatibility is not established.")
    return tr(
        "No failure was found, but terrain is missing and some places could not be checked. "
        "Compatibility is not established."
    )


def verdict_text(data: ReportData) -> str:
    """Return what the verdict means, and the conditions and the area that it is limited to."""
    summary = data.summary
    sentences = [_meaning(summary), *unchecked_lines(summary)]
    if any(finding.mast_points.failing and not finding.failing_km2 for finding in summary.tv):
        sentences.append(tr("TV fails at control points round the masts, which have no area."))
    if summary.unchecked.l_min_km2:
        sentences.append(l_min_text(summary))
    text = " ".join(sentences)
    if existing_failures := existing_failures_text(data.summary):
        text += " " + existing_failures
    if data.application.conditions:
        text += " " + tr("The conditions of use are taken as fulfilled.")
    if count := len(data.application.of_others):
        text += " " + tr(
            "Measures of other stations, taken as fulfilled: {count}. They are no conditions of "
            "this application; the XLSX workbook lists them.",
            count=count,
        )
    if data.summary.area_limited:
        text += " " + tr("TV reception was checked only within the area of the study.")
    return text


def least_margin_db(finding: SectorFinding) -> float | None:
    """Return the lesser margin of a sector's base station and its terminals, if it has any."""
    margins_db = finding.bs.margin_db, finding.ue.worst.margin_db if finding.ue.worst else None
    return min((margin for margin in margins_db if margin is not None), default=None)


def _failing(findings: Sequence[TvFinding | SectorFinding]) -> str:
    verdicts = [finding.verdict for finding in findings]
    return tr("{part} of {whole}", part=verdicts.count("incompatible"), whole=len(verdicts))


def key_figures(summary: Summary) -> dict[str, list[Cell]]:
    """Return the chief figures of a result, each a label and a value.

    The keys are never printed. They pair the rows of two results.
    """
    application = summary.application
    tv_margins_db = [service.worst.margin_db for service in summary.tv if service.worst]
    sector_margins_db = [least_margin_db(sector) for sector in summary.sectors]
    mobile_margins_db = [margin_db for margin_db in sector_margins_db if margin_db is not None]

    rows: dict[str, list[Cell]] = {}
    rows["tv_services"] = [tr("TV services that fail (section 7)"), _failing(summary.tv)]
    rows["tv_margin"] = [
        tr("Least margin of TV reception (7.9), dB"),
        min(tv_margins_db, default=None),
    ]
    rows["area"] = [tr("Area where TV reception fails, km²"), application.failing_km2]
    if application.sectors:
        rows["added_area"] = [
            tr("Of it, added by the application, km²"),
            application.newly_failing_km2,
        ]
    if count := sum(service.mast_points.failing for service in summary.tv):
        rows["mast_points"] = [tr("Failures at points round the masts"), count]
    if people := application.people:
        rows["people"] = [tr("People where TV reception fails"), round(people.failing)]
        rows["added_people"] = [
            tr("Of them, added by the application"),
            round(people.newly_failing),
        ]
    rows["sectors"] = [tr("Sectors that fail (section 8)"), _failing(summary.sectors)]
    rows["mobile_margin"] = [
        tr("Least margin of a base station or terminal, dB"),
        min(mobile_margins_db, default=None),
    ]
    if no_data_km2 := max((service.no_data_km2 for service in summary.tv), default=0.0):
        rows["no_data"] = [tr("Largest area of a service left unchecked, km²"), no_data_km2]
    without = verdict_word(application.verdict_without)
    if application.tv:
        rows["verdict_without"] = [tr("Verdict without the stations applied for"), without]
    elif application.sectors:
        rows["verdict_without"] = [tr("Verdict without the sectors applied for"), without]
    return rows


def key_figures_table(summary: Summary) -> Table:
    """Return ``key_figures`` as a table without a title."""
    rows: list[list[Cell]] = [
        [name, format_cell(value)] for name, value in key_figures(summary).values()
    ]
    return Table("", [tr("Quantity"), tr("Value")], rows)


def verdict_headline(summary: Summary) -> str:
    """Return the methodology's verdict as a headline."""
    return tr("Verdict: {verdict}", verdict=verdict_word(summary.verdict))


def worst_first(summary: Summary) -> Summary:
    """Return the summary with its sectors sorted: those that do not pass first, then by margin."""

    def severity(finding: SectorFinding) -> tuple[bool, float]:
        margin_db = least_margin_db(finding)
        return finding.verdict == "compatible", 1e9 if margin_db is None else margin_db

    return summary.model_copy(update={"sectors": sorted(summary.sectors, key=severity)})


def overview_figure(data: ReportData, paper: Paper = MAP_PAPER) -> Figure:
    """Return the map of all checks together, over the whole region."""
    view = PrintView(
        title="",
        bounds_m=region_bounds_m(data),
        layer=overview(data.result),
        zones=False,
        jammed=True,
    )
    return data.map(tr("The outcome of all checks together"), view, paper)


def _failures_without_application(data: ReportData) -> list[ExistingFailure] | None:
    """Return the victims that fail without the application, or None if that is not known.

    A run tells them unless a TV station is applied for, since that changes every sector's margin.
    """
    summary = data.summary
    if decision := data.application.decision:
        return decision.existing_failures
    if summary.application.tv:
        return None
    failures = [
        ExistingFailure(
            victim="tv",
            id=finding.id,
            reception=finding.reception,
            margin_db=None,
            failing_km2=finding.failing_without_km2,
        )
        for finding in summary.tv
        if finding.verdict_without == "incompatible"
    ]
    for sector in (each for each in summary.sectors if each.id not in summary.application.sectors):
        if sector.bs.verdict == "incompatible":
            failures.append(
                ExistingFailure(victim="bs", id=sector.id, margin_db=sector.bs.margin_db)
            )
        if sector.ue.verdict == "incompatible":
            failures.append(
                ExistingFailure(
                    victim="ue",
                    id=sector.id,
                    margin_db=margin_of(sector.ue.worst),
                    failing_km2=sector.ue.failing_km2,
                )
            )
    return failures


def _failing_sectors_table(failures: list[ExistingFailure]) -> Table:
    """Return a row for each sector that fails, with the margin of each end that does."""
    margins_db: dict[str, dict[str, float | None]] = {}
    for failure in failures:
        if failure.victim != "tv":
            margins_db.setdefault(failure.id, {})[failure.victim] = failure.margin_db
    return Table(
        tr("Sectors that fail in any case"),
        [tr("Sector"), tr("BS margin, dB"), tr("UE margin, dB")],
        [[name, by_end.get("bs"), by_end.get("ue")] for name, by_end in margins_db.items()],
    )


def _existing_failures(failures: list[ExistingFailure]) -> Parts:
    yield Heading(tr("Failures that exist without the application"), 2)
    if not failures:
        yield Text(tr("No failure was found without the application."))
        return
    of_tv = [failure for failure in failures if failure.victim == "tv"]
    yield existing_failures_table(of_tv)._replace(title=tr("TV reception that fails in any case"))
    sectors = _failing_sectors_table(failures)
    yield from abridged(sectors, in_halves=len(sectors.rows) > _SECTORS_SHOWN)


def _worst_sectors(summary: Summary) -> Parts:
    if len(summary.sectors) <= _SECTORS_SHOWN:
        yield sector_table(summary)
        return
    worst = worst_first(summary).sectors[:_SECTORS_SHOWN]
    yield sector_table(summary.model_copy(update={"sectors": worst}))
    note = tr(
        "The {shown} worst of {count} sectors.", shown=_SECTORS_SHOWN, count=len(summary.sectors)
    )
    yield Text(note, "Note")


def region_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the verdict of the methodology, and on what fails in any case.

    With no application, the first page has the verdict, its figures and its map.
    """
    summary = data.summary
    application = data.application
    yield Chapter(tr("The state of the region"))
    yield Text(
        tr(
            "The methodology gives one verdict on all stations of the region together. They are "
            "incompatible if a single control point or base station fails (sections 7.5 and 8.3)."
        )
    )
    if application.stations:
        yield Text(tr("That verdict is not the decision on the application."))
        yield Text(f"{verdict_headline(summary)}. {verdict_text(data)}")
        if application.assumptions:
            yield Text(tr("These measures are nobody's duty, yet are taken as fulfilled:"))
        yield from (Text(condition_text(each), "Item", "–") for each in application.assumptions)
        yield key_figures_table(summary)
    yield tv_table(summary)
    yield from map(Text, (*mast_lines(summary), *extent_lines(summary)))
    if not application.stations:
        yield from _worst_sectors(summary)
        return
    yield overview_figure(data)
    failures = _failures_without_application(data)
    yield from _worst_sectors(summary) if failures is None else _existing_failures(failures)
