"""Section 8 for each sector: the verdicts, the maps, and every term."""

from functools import partial

from emcdesk.engine.points.evidence import MobileTerms, ReceiverEvidence
from emcdesk.gkrch.into_mobile import SUMMED_WITHIN_DB
from emcdesk.model.language import figure, tr
from emcdesk.model.outcome import Summary, Verdict
from emcdesk.report.charts.atlas import View
from emcdesk.report.charts.close_ups import Site, draw_close_ups
from emcdesk.report.content.front import worst_first
from emcdesk.report.content.report_data import (
    HALF_PAGE_MAP,
    MOST_ROWS,
    Chapter,
    Figure,
    Parts,
    ReportData,
    section_titles,
)
from emcdesk.report.maps.themes import themes_for
from emcdesk.report.paper.blocks import WIDTH_MM, Degrees, Exact, Symbols, Text, hundredths
from emcdesk.report.tables.results import Cell, Table, end_word, shown, verdict_word

_ALL_TERMS_UP_TO = 200
_MOST_CLOSE_UPS = 12
_FIELD_COLUMN = 9  # of E (8.1) in the table of terms


def base_stations_table(summary: Summary) -> Table:
    return Table(
        tr("Receivers of base stations"),
        [
            tr("Sector"),
            Symbols(tr("E_sum (8.4), dB(µV/m)")),
            Symbols(tr("E_limit (4.3), dB(µV/m)")),
            tr("Margin, dB"),
            tr("I/N, dB"),
            tr("Verdict"),
        ],
        [
            [
                f.id,
                f.bs.total_dbuvm,
                f.bs.limit_dbuvm,
                f.bs.margin_db,
                f.bs.i_over_n_db,
                verdict_word(f.bs.verdict),
            ]
            for f in summary.sectors
        ],
        [f.bs.verdict for f in summary.sectors],
    )


def terminals_table(summary: Summary) -> Table:
    rows: list[list[Cell]] = []
    for finding in summary.sectors:
        ue, worst = finding.ue, finding.ue.worst
        place = [Degrees(worst.lat), Degrees(worst.lon), worst.margin_db] if worst else [None] * 3
        reach_km = max(finding.zone_radius_m) / 1000.0
        areas = ue.zone_km2, ue.failing_km2
        rows.append([finding.id, reach_km, *areas, *place, verdict_word(ue.verdict)])
    return Table(
        tr("Terminals in the sectors' zones, at the worst place"),
        [
            tr("Sector"),
            tr("Zone's reach (5.2), km"),
            tr("Zone, km²"),
            tr("Failing, km²"),
            tr("Latitude, °"),
            tr("Longitude, °"),
            tr("Margin, dB"),
            tr("Verdict"),
        ],
        rows,
        [f.ue.verdict for f in summary.sectors],
    )


def _term_headings() -> list[str]:
    return [
        tr("Receiver"),
        tr("TV station"),
        tr("Gap, MHz"),
        tr("d, km"),
        "E(90,10)",
        "ΔP (8.2)",
        Symbols(tr("D_pol")),
        "L(ΔF)",
        "ΔZ",
        "E (8.1)",
        tr("Gain, dBi"),
        Symbols(tr("E_limit (4.3)")),
    ]


def _term_row(receiver: ReceiverEvidence, term: MobileTerms) -> list[Cell]:
    name = f"{receiver.sector}, {end_word(receiver.kind)}"
    return [name, term.station, Exact(term.gap_mhz), *term[2:]]


def terms_table(receivers: list[ReceiverEvidence]) -> Table:
    rows = [_term_row(receiver, term) for receiver in receivers for term in receiver.terms]
    return Table(tr("Terms of (8.1) and (4.3)"), _term_headings(), rows)


def _printed_terms(receivers: list[ReceiverEvidence], *, in_full: bool) -> Table:
    """A receiver's last row has its totals. In short, only the stations that count are listed."""
    headings, rows, verdicts = _term_headings(), list[list[Cell]](), list[Verdict]()
    for receiver in (receiver for receiver in receivers if receiver.terms):
        totals, own = receiver.totals, list[list[Cell]]()
        fields = [term.field_dbuvm for term in receiver.terms if term.field_dbuvm is not None]
        floor_dbuvm = max(fields, default=0.0) - SUMMED_WITHIN_DB
        strictest = min(receiver.terms, key=lambda term: term.limit_dbuvm or 0.0)
        for term in receiver.terms:
            row = [*map(hundredths, _term_row(receiver, term)), ""]
            if not (counts := term.field_dbuvm is None or term.field_dbuvm >= floor_dbuvm):
                row[_FIELD_COLUMN] = f"({shown(term.field_dbuvm)})"
            if counts or term is strictest or in_full:
                own.append(row)
        if len(own) > 1:
            sums: list[Cell] = [totals.total_dbuvm, "", totals.limit_dbuvm, ""]
            own.append([own[0][0], tr("together"), *[""] * (_FIELD_COLUMN - 2), *sums])
        own[-1][-1] = totals.margin_db
        rows += own
        verdicts += ["compatible"] * (len(own) - 1)
        verdicts.append(totals.verdict)
    return Table(tr("Terms of (8.1) and (4.3)"), [*headings, tr("Margin, dB")], rows, verdicts)


def _maps(dossier: ReportData) -> Parts:
    layers = dossier.result.terminal_maps
    status, margin, *_ = themes_for(dossier.summary, terminals=True)
    title = f"{section_titles()['mobile']}. {status.title}"
    view = View(title, dossier.atlas.bounds_of(layers), (status, layers), jammed=True)
    yield dossier.map(tr("The outcome for terminals and base stations"), view, HALF_PAGE_MAP)

    by_id = {sector.id: sector for sector in dossier.project.with_measures().sectors}
    sites: dict[tuple[float, float], Site] = {}
    for finding in worst_first(dossier.summary).sectors:
        sector, least = by_id[finding.id], finding.ue.worst
        label = f"{sector.id}: {figure(least.margin_db, '.1f')}" if least else sector.id
        sites.setdefault((sector.lat, sector.lon), []).append((sector, label))
    caption = tr(
        "The margin of terminals at each site, in dB, with the least of each sector beside its name"
    )
    if len(sites) > _MOST_CLOSE_UPS:
        counts = {"shown": _MOST_CLOSE_UPS, "count": len(sites)}
        caption += ". " + tr("The {shown} worst of {count} sites", **counts)
    worst, grid = list(sites.values())[:_MOST_CLOSE_UPS], dossier.result.grid
    yield Figure(caption, partial(draw_close_ups, worst, grid, (margin, layers), WIDTH_MM))


def mobile_chapter(dossier: ReportData) -> Parts:
    summary = dossier.summary
    yield Chapter(section_titles()["mobile"], new_page=True)
    yield Text(
        tr(
            "Each base station is checked at its antenna. Its terminals are checked on every cell "
            "of the sector's zone and on the zone's boundary, so they can fail on an area of 0. "
            "I/N is for information. A receiver passes if"
        )
    )
    yield Text(Symbols(tr("margin = E_limit − E_sum > 0  (4.3), (8.4), (8.5)")), "Formula")
    if len(summary.sectors) > MOST_ROWS:
        counts = {"shown": MOST_ROWS // 2, "count": len(summary.sectors)}
        worst = tr("The {shown} worst of {count} sectors.", **counts)
        yield Text(f"{worst} {tr('The last annex lists all.')}")
        shown_sectors = worst_first(summary).sectors[: counts["shown"]]
        summary = summary.model_copy(update={"sectors": shown_sectors})
    yield from (base_stations_table(summary), terminals_table(summary))
    yield from _maps(dossier)


def mobile_annex(dossier: ReportData) -> Parts:
    summary, receivers = dossier.summary, dossier.evidence.mobile
    terms = sum(len(receiver.terms) for receiver in receivers)
    with_all = "mobile" in dossier.order.sections and len(summary.sectors) > MOST_ROWS
    with_terms = "budgets" in dossier.order.sections and terms
    if with_all or with_terms:
        yield Chapter(tr("Base stations and terminals in detail"), annex=True)
    if with_all:
        yield from (base_stations_table(summary), terminals_table(summary))
    if not with_terms:
        return
    yield Text(tr("Fields are in dB(µV/m), ΔP in dB over 1 kW, and the rest in dB."))
    yield Text(Symbols(tr("E = E(90,10) + ΔP + D_pol − L(ΔF) − ΔZ  (8.1)")), "Formula")
    yield Text(Symbols(tr("E_limit = −34 + NF − G + F + 20 lg f  (4.3)")), "Formula")
    explanation = tr(
        "G is the receiver's gain towards the TV station, NF its noise figure, F its feeder loss, "
        "and f the TV frequency in MHz. The least E_limit applies. E_sum is the power sum of the "
        "levels E; one in brackets is over 20 dB below the strongest and is not summed. A terminal "
        "stands at the worst place of its zone."
    )
    yield Text(Symbols(explanation))
    yield _printed_terms(receivers, in_full=terms <= _ALL_TERMS_UP_TO)
    if terms > _ALL_TERMS_UP_TO:
        yield Text(
            tr("Stations that count neither in the sum nor for the limit are omitted."), "Note"
        )
