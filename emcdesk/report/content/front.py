"""Prints the first page: the decision and the stations applied for, and then the contents."""

from emcdesk.model.decision import Decision
from emcdesk.model.decision_texts import ruling_word
from emcdesk.model.language import tr
from emcdesk.report.charts.atlas import Paper, PrintView
from emcdesk.report.content.application import undecided_table
from emcdesk.report.content.framing import application_bounds_m
from emcdesk.report.content.region import (
    key_figures_table,
    overview_figure,
    verdict_headline,
    verdict_text,
)
from emcdesk.report.content.report_data import MAP_PAPER, Figure, Parts, ReportData
from emcdesk.report.maps.themes import overview
from emcdesk.report.paper import blocks
from emcdesk.report.paper.blocks import Banner, Contents, Text
from emcdesk.report.paper.fonts import MM_PER_PT, wrapped
from emcdesk.report.tables.decision import (
    RULING_TINTS,
    application_rows,
    in_site_order,
    stations_table,
    stations_table_note,
)
from emcdesk.report.tables.results import Table

_ROW_MM = 4.3
_LEAST_MAP_HEIGHT_MM = 90.0
_GREATEST_MAP_HEIGHT_MM = 125.0
_SPARE_MM = 32.0  # for the banner's headline, the captions, and another program's spacing


def report_title() -> str:
    """Return the title of the report in the current language."""
    return tr("Technical annex to the EMC expertise")


def _height_mm(text: Text) -> float:
    """Estimate the height of a paragraph, with the space before and after it."""
    style = blocks.STYLES[text.style]
    lines = len(wrapped(text.text, style.size_pt, blocks.WIDTH_MM, style.bold))
    return (lines * style.leading_pt + style.before_pt + style.after_pt) * MM_PER_PT


def _not_counted_text(count: int) -> str:
    """Return a sentence to append on the stations that enter no calculation, if there are any."""
    return " " + tr("Refused or off air, and not counted: {count}.", count=count) if count else ""


def _title_lines(data: ReportData) -> list[Text]:
    """Return the paragraphs above the banner: the issuer, the title, the number and the scope."""
    options = data.options
    project = data.project.in_force()
    issued = options.issued.strftime("%d.%m.%Y" if options.language == "ru" else "%Y-%m-%d")
    scope = tr(
        "In the calculation, TV stations: {tv}; sectors of the mobile network: {sectors}.",
        tv=len(project.tv),
        sectors=len(project.sectors),
    )
    details = data.project.application
    if options.subject:
        details = details.revised(subject=options.subject)
    method = tr(
        "TV broadcasting and the land mobile service in 470–862 MHz, by the methodology approved "
        "by GKRCh decision 20-56-02-1 of 8 December 2020"
    )
    title_lines = [
        Text(options.organisation.name, "Issuer"),
        Text(options.organisation.details, "Details"),
        Text(report_title(), "Title"),
        Text(
            tr("No. {number}, dated {date}", number=options.number or 10 * "_", date=issued),
            "Formula",
        ),
        Text(method, "Details"),
        Text("\n".join(f"{title}: {text}" for title, text in application_rows(details))),
        Text(scope + _not_counted_text(len(data.project.stations) - len(project.stations))),
    ]
    return [line for line in title_lines if line.text.strip()]


def leading_banner(data: ReportData) -> Banner:
    """Return the decision, or say why there is none. With no application, return the verdict."""
    application = data.application
    if decision := application.decision:
        headline = tr("Decision: {decision}", decision=ruling_word(decision.decision))
        return Banner(RULING_TINTS[decision.decision], headline, decision.text)
    if not application.stations:
        return Banner(data.summary.verdict, verdict_headline(data.summary), verdict_text(data))
    count = tr("Stations applied for: {count}.", count=len(application.stations))
    if application.is_stale:
        why = tr(
            "The project has changed since it was decided, or another version decided it. That "
            "decision is not given here, and the application must be decided again."
        )
        return Banner("incomplete", tr("The decision is out of date"), count + " " + why)
    why = tr("This document gives the calculation. It permits and refuses nothing.")
    return Banner("incomplete", tr("Nothing has been decided"), count + " " + why)


def _decided_table(decision: Decision) -> Table:
    tints = [RULING_TINTS[station.decision] for station in in_site_order(decision)]
    return stations_table(decision)._replace(verdicts=tints)


def _leading_table(data: ReportData) -> tuple[Table, str]:
    """Return the table under the banner, and the note that explains it."""
    margins = tr(
        "A margin is the distance to failure in dB; a negative one is a shortfall. Sections, "
        "tables with a dot in their number, and formulas in brackets are those of the "
        "methodology. BS is a base station and UE a terminal."
    )
    if decision := data.application.decision:
        return _decided_table(decision), stations_table_note() + " " + margins
    if data.application.stations:
        return undecided_table(data), margins
    return key_figures_table(data.summary), margins


def _leading_map(data: ReportData, paper: Paper) -> Figure:
    application = data.application
    if not application.stations:
        return overview_figure(data, paper)
    view = PrintView(title="", bounds_m=application_bounds_m(data), zones=False)
    if decision := application.decision:
        if decision.filter_zones:
            return data.map(tr("The stations applied for and their filter zones"), view, paper)
        return data.map(tr("The stations applied for"), view._replace(zones=True), paper)
    caption = tr("The outcome of all checks round the stations applied for")
    return data.map(caption, view._replace(layer=overview(data.result), jammed=True), paper)


def first_page(data: ReportData) -> Parts:
    """Yield the first page, and then the contents.

    The map takes the height that the rest leaves. If that is too little, it follows the contents.
    """
    title_lines = _title_lines(data)
    banner = leading_banner(data)
    table, note = _leading_table(data)
    texts = [*title_lines, Text(banner.text), Text(note, "Note")]
    used_mm = sum(map(_height_mm, texts)) + _ROW_MM * (len(table.rows) + 2)
    free_mm = blocks.HEIGHT_MM - used_mm - _SPARE_MM
    contents = Contents(tr("Contents"))
    yield from title_lines
    yield from (banner, table, Text(note, "Note"))
    if free_mm < _LEAST_MAP_HEIGHT_MM:
        yield from (contents, _leading_map(data, MAP_PAPER))
    else:
        paper = MAP_PAPER._replace(height_mm=min(free_mm, _GREATEST_MAP_HEIGHT_MM))
        yield from (_leading_map(data, paper), contents)
