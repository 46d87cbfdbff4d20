"""Prints the first page, which is signed, and the summary behind it."""

from collections.abc import Sequence

from emcdesk.model.language import tr
from emcdesk.model.organisation import Signatory
from emcdesk.model.outcome import SectorFinding, Summary, TvFinding
from emcdesk.report.charts.atlas import Paper, PrintView
from emcdesk.report.content.report_data import Chapter, Parts, ReportData
from emcdesk.report.maps.themes import overview
from emcdesk.report.paper import blocks
from emcdesk.report.paper.blocks import Banner, Contents, Heading, Signatures, Text
from emcdesk.report.paper.fonts import MM_PER_PT, wrapped
from emcdesk.report.tables.advice import for_paper
from emcdesk.report.tables.control_points import (
    extent_lines,
    l_min_text,
    mast_lines,
    unchecked_lines,
)
from emcdesk.report.tables.impact import existing_failures_text
from emcdesk.report.tables.results import (
    Cell,
    Table,
    format_cell,
    sector_table,
    tv_table,
    verdict_word,
)
from emcdesk.terrain.io.credits import credits_of

_SECTORS_SHOWN = 10
_ROW_MM = 4.3
_LEAST_MAP_HEIGHT_MM = 82.0
_GREATEST_MAP_HEIGHT_MM = 125.0
_SPARE_MM = 28.0  # for the banner's headline, the caption, and another program's spacing


def report_title() -> str:
    """Return the title of the report in the current language."""
    return tr("EMC expertise report")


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
    if count := len(data.measures):
        text += " " + tr("Conditions of use, taken as fulfilled: {count}.", count=count)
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
    """Return the rows of the first page's table, each a label and a value.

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


def _height_mm(text: Text, width_mm: float = blocks.WIDTH_MM) -> float:
    """Estimate the height of a paragraph, with the space before and after it."""
    style = blocks.STYLES[text.style]
    lines = len(wrapped(text.text, style.size_pt, width_mm, style.bold))
    return (lines * style.leading_pt + style.before_pt + style.after_pt) * MM_PER_PT


def _not_counted_text(count: int) -> str:
    """Return a sentence to append on the stations that enter no calculation, if there are any."""
    return " " + tr("Refused or off air, and not counted: {count}.", count=count) if count else ""


def _title_lines(data: ReportData) -> list[Text]:
    """Return the paragraphs above the verdict: the issuer, the title, the number and the scope."""
    options = data.options
    project = data.project.in_force()
    issued = options.issued.strftime("%d.%m.%Y" if options.language == "ru" else "%Y-%m-%d")
    scope = tr(
        "TV stations: {tv}. Sectors of the mobile network: {sectors}, of which applied for: "
        "{applied}.",
        tv=len(project.tv),
        sectors=len(project.sectors),
        applied=len(data.summary.application.sectors),
    )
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
        Text(options.subject and tr("Subject: {subject}", subject=options.subject)),
        Text(scope + _not_counted_text(len(data.project.stations) - len(project.stations))),
    ]
    return [line for line in title_lines if line.text.strip()]


def first_page(data: ReportData) -> Parts:
    """Yield the first page, and then the contents.

    The map takes the height that the rest leaves. If that is too little, it goes overleaf.
    The signatures always stay on the first page.
    """
    summary = data.summary
    title_lines = _title_lines(data)
    signatories = data.options.organisation.signatories or (
        Signatory(position=tr("Prepared by")),
        Signatory(position=tr("Approved by")),
    )
    figures = [[name, format_cell(value)] for name, value in key_figures(summary).values()]
    if warnings := summary.worded_warnings():
        figures.append([tr("Warnings, listed in the summary"), str(len(warnings))])
    text = verdict_text(data)
    position_width_mm = blocks.SIGNATURE_COLUMNS_MM[0] - 2.0
    used_mm = sum(map(_height_mm, [*title_lines, Text(text)])) + _ROW_MM * (len(figures) + 1)
    for signatory in signatories:
        position_height_mm = _height_mm(Text(signatory.position), position_width_mm)
        used_mm += max(blocks.SIGNATURE_ROW_MM, position_height_mm) + _ROW_MM
    free_mm = blocks.HEIGHT_MM - used_mm - _SPARE_MM
    fits = free_mm >= _LEAST_MAP_HEIGHT_MM
    height_mm = min(free_mm, _GREATEST_MAP_HEIGHT_MM) if fits else _GREATEST_MAP_HEIGHT_MM

    yield from title_lines
    yield Banner(
        summary.verdict, tr("Verdict: {verdict}", verdict=verdict_word(summary.verdict)), text
    )
    yield Table("", [tr("Quantity"), tr("Value")], [list(row) for row in figures])
    layer = overview(data.result)
    picture = data.map(
        tr("The outcome of all checks together"),
        PrintView(
            title=tr("Overview"), bounds_m=data.atlas.whole_m, layer=layer, zones=False, jammed=True
        ),
        Paper(blocks.WIDTH_MM, height_mm, legend_beside=True),
    )
    signatures = Signatures(signatories, (tr("signature"), tr("name"), tr("date")))
    yield from (picture, signatures) if fits else (signatures, picture)
    yield Contents(tr("Contents"))


def worst_first(summary: Summary) -> Summary:
    """Return the summary with its sectors sorted: those that do not pass first, then by margin."""

    def severity(finding: SectorFinding) -> tuple[bool, float]:
        margin_db = least_margin_db(finding)
        return finding.verdict == "compatible", 1e9 if margin_db is None else margin_db

    return summary.model_copy(update={"sectors": sorted(summary.sectors, key=severity)})


def summary_chapter(data: ReportData) -> Parts:
    """Yield the chapter with the verdicts, the hash of the inputs and the warnings."""
    summary = data.summary
    yield Chapter(tr("Summary"))
    yield Text(
        tr(
            "The stations are incompatible if a single control point or base station fails "
            "(sections 7.5 and 8.3). A margin is the distance to failure in dB; a negative one is "
            "a shortfall. Each table gives the least margin. Sections, tables with a dot in their "
            "number, and formulas in brackets are those of the methodology. BS is a base station "
            "and UE a terminal."
        )
    )
    yield tv_table(summary)
    yield from map(Text, (*mast_lines(summary), *extent_lines(summary)))
    if len(summary.sectors) <= _SECTORS_SHOWN:
        yield sector_table(summary)
    else:
        worst = worst_first(summary).sectors[:_SECTORS_SHOWN]
        yield sector_table(summary.model_copy(update={"sectors": worst}))
        note = tr(
            "The {shown} worst of {count} sectors.",
            shown=_SECTORS_SHOWN,
            count=len(summary.sectors),
        )
        yield Text(note, "Note")
    yield Heading(tr("Identity of the calculation"), 2)
    yield Text(
        tr(
            "Computed by emcdesk {version}. The SHA-256 hash below covers the stations, terrain "
            "files, settings and measures; any change to them changes it.",
            version=summary.program_version,
        )
    )
    yield Text(summary.inputs_sha256, "Formula")
    if credits := credits_of(data.project, with_disclaimers=True):
        yield Heading(tr("Sources of the map data"), 2)
        yield from (Text(credit, "Note") for credit in credits)
    if warnings := summary.worded_warnings():
        yield Heading(tr("Warnings"), 2)
        for number, warning in enumerate(warnings, start=1):
            yield Text(for_paper(warning), "Item", f"{number})")
