"""The first page, which is signed, and the summary behind it."""

from collections.abc import Sequence

from emcdesk.model.language import tr
from emcdesk.model.organisation import Signatory
from emcdesk.model.outcome import SectorFinding, Summary, TvFinding
from emcdesk.report.charts.atlas import Paper, View
from emcdesk.report.content.report_data import Chapter, Parts, ReportData
from emcdesk.report.maps.themes import overview
from emcdesk.report.paper import blocks
from emcdesk.report.paper.blocks import Banner, Contents, Heading, Signatures, Text
from emcdesk.report.paper.fonts import MM_PER_PT, wrapped
from emcdesk.report.tables.advice import for_paper
from emcdesk.report.tables.impact import acquittal
from emcdesk.report.tables.results import Cell, Table, sector_table, shown, tv_table, verdict_word

_SECTORS_SHOWN = 10
_ROW_MM = 4.3
_MAP_MM = (82.0, 125.0)  # its least and greatest height
_SPARE_MM = 28.0  # for the banner's headline, the caption, and another program's spacing


def report_title() -> str:
    return tr("EMC expertise report")


def verdict_text(dossier: ReportData) -> str:
    sentences = {
        "compatible": tr("The EMC conditions are met at every control point and base station."),
        "incomplete": tr(
            "No failure was found, but terrain is missing and some places could not be checked. "
            "Compatibility is not established."
        ),
        "incompatible": tr("The EMC conditions are not met."),
    }
    text = f"{sentences[dossier.summary.verdict]} {acquittal(dossier.summary)}".strip()
    if count := len(dossier.measures):
        text += " " + tr("Conditions of use, taken as fulfilled: {count}.", count=count)
    if dossier.summary.area_limited:
        text += " " + tr("TV reception was checked only within the area of the study.")
    return text


def least_margin_db(finding: SectorFinding) -> float | None:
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
    if no_data_km2 := max(service.no_data_km2 for service in summary.tv):
        rows["no_data"] = [tr("Largest area of a service left unchecked, km²"), no_data_km2]
    if application.sectors:
        without = verdict_word(application.verdict_without)
        rows["verdict_without"] = [tr("Verdict without the sectors applied for"), without]
    return rows


def _height_mm(text: Text, width_mm: float = blocks.WIDTH_MM) -> float:
    style = blocks.STYLES[text.style]
    lines = len(wrapped(text.text, style.size_pt, width_mm, style.bold))
    return (lines * style.leading_pt + style.before_pt + style.after_pt) * MM_PER_PT


def _heads(dossier: ReportData) -> list[Text]:
    order, project = dossier.order, dossier.project
    issued = order.issued.strftime("%d.%m.%Y" if order.language == "ru" else "%Y-%m-%d")
    scope = tr(
        "TV stations: {tv}. Sectors of the mobile network: {sectors}, of which applied for: "
        "{applied}.",
        tv=len(project.tv),
        sectors=len(project.sectors),
        applied=len(dossier.summary.application.sectors),
    )
    method = tr(
        "TV broadcasting and the land mobile service in 470–862 MHz, by the methodology approved "
        "by GKRCh decision 20-56-02-1 of 8 December 2020"
    )
    heads = [
        Text(order.organisation.name, "Issuer"),
        Text(order.organisation.details, "Details"),
        Text(report_title(), "Title"),
        Text(
            tr("No. {number}, dated {date}", number=order.number or 10 * "_", date=issued),
            "Formula",
        ),
        Text(method, "Details"),
        Text(order.subject and tr("Subject: {subject}", subject=order.subject)),
        Text(scope),
    ]
    return [head for head in heads if head.text.strip()]


def first_page(dossier: ReportData) -> Parts:
    """The map takes the room that the rest leaves, or else goes overleaf: signatures never do."""
    summary, heads = dossier.summary, _heads(dossier)
    signatories = dossier.order.organisation.signatories or (
        Signatory(position=tr("Prepared by")),
        Signatory(position=tr("Approved by")),
    )
    figures = [[name, shown(value)] for name, value in key_figures(summary).values()]
    if warnings := summary.worded_warnings():
        figures.append([tr("Warnings, listed in the summary"), str(len(warnings))])
    text, for_position_mm = verdict_text(dossier), blocks.SIGNATURE_COLUMNS_MM[0] - 2.0
    used_mm = sum(map(_height_mm, [*heads, Text(text)])) + _ROW_MM * (len(figures) + 1)
    for signatory in signatories:
        position_mm = _height_mm(Text(signatory.position), for_position_mm)
        used_mm += max(blocks.SIGNATURE_ROW_MM, position_mm) + _ROW_MM
    room_mm = blocks.HEIGHT_MM - used_mm - _SPARE_MM
    fits = room_mm >= _MAP_MM[0]
    height_mm = min(room_mm, _MAP_MM[1]) if fits else _MAP_MM[1]

    yield from heads
    yield Banner(
        summary.verdict, tr("Verdict: {verdict}", verdict=verdict_word(summary.verdict)), text
    )
    yield Table("", [tr("Quantity"), tr("Value")], [list(row) for row in figures])
    layer = overview(dossier.result)
    picture = dossier.map(
        tr("The outcome of all checks together"),
        View(tr("Overview"), dossier.atlas.whole_m, layer, zones=False, jammed=True),
        Paper(blocks.WIDTH_MM, height_mm, legend_beside=True),
    )
    signatures = Signatures(signatories, (tr("signature"), tr("name"), tr("date")))
    yield from (picture, signatures) if fits else (signatures, picture)
    yield Contents(tr("Contents"))


def worst_first(summary: Summary) -> Summary:
    def gravity(finding: SectorFinding) -> tuple[bool, float]:
        margin_db = least_margin_db(finding)
        return finding.verdict == "compatible", 1e9 if margin_db is None else margin_db

    return summary.model_copy(update={"sectors": sorted(summary.sectors, key=gravity)})


def summary_chapter(dossier: ReportData) -> Parts:
    summary = dossier.summary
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
    if len(summary.sectors) <= _SECTORS_SHOWN:
        yield sector_table(summary)
    else:
        worst = worst_first(summary).sectors[:_SECTORS_SHOWN]
        yield sector_table(summary.model_copy(update={"sectors": worst}))
        counts = {"shown": _SECTORS_SHOWN, "count": len(summary.sectors)}
        yield Text(tr("The {shown} worst of {count} sectors.", **counts), "Note")
    yield Heading(tr("Identity of the calculation"), 2)
    yield Text(
        tr(
            "Computed by emcdesk {version}. The SHA-256 hash below covers the stations, terrain "
            "files, settings and measures; any change to them changes it.",
            version=summary.program_version,
        )
    )
    yield Text(summary.inputs_sha256, "Formula")
    if warnings := summary.worded_warnings():
        yield Heading(tr("Warnings"), 2)
        yield from (Text(for_paper(w), "Item", f"{n})") for n, w in enumerate(warnings, start=1))
