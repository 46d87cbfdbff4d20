"""Section 8 for each sector: the verdicts, the maps, and every term."""

from itertools import groupby

from emcdesk.engine.evidence import MobileTerms
from emcdesk.gkrch.into_mobile import SUMMED_WITHIN_DB
from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary
from emcdesk.report.charts.atlas import View
from emcdesk.report.content.dossier import (
    HALF_PAGE_MAP,
    MOST_ROWS,
    Chapter,
    Dossier,
    Parts,
    degrees,
    section_titles,
)
from emcdesk.report.content.front import worst_first
from emcdesk.report.paper.blocks import Exact, Symbols, Text, hundredths
from emcdesk.report.themes import themes_for
from emcdesk.report.words import Cell, Table, kind_word, shown, verdict_word

_ALL_TERMS_UP_TO = 200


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
        place = [degrees(worst.lat), degrees(worst.lon), worst.margin_db] if worst else [None] * 3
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


def terms_table(terms: list[MobileTerms]) -> Table:
    return Table(
        tr("Terms of (8.1) and (4.3)"),
        [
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
        ],
        [[f"{t.sector}, {kind_word(t.kind)}", t.station, Exact(t.gap_mhz), *t[4:]] for t in terms],
    )


def _printed_terms(terms: list[MobileTerms]) -> Table:
    """Of very many, only those that count: in the sum, or for the limit."""
    table, rows = terms_table(terms), []
    column = table.headings.index("E (8.1)")
    for _, group in groupby(zip(terms, table.rows, strict=True), lambda pair: pair[0][:2]):
        own = list(group)
        fields = [t.field_dbuvm for t, _ in own if t.field_dbuvm is not None]
        floor_dbuvm = max(fields, default=0.0) - SUMMED_WITHIN_DB
        strictest = min((t for t, _ in own), key=lambda t: t.limit_dbuvm or 0.0)
        for term, row in own:
            counts = term.field_dbuvm is None or term.field_dbuvm >= floor_dbuvm
            if not counts:
                row[column] = f"({shown(term.field_dbuvm)})"
            if counts or term is strictest or len(terms) <= _ALL_TERMS_UP_TO:
                rows.append([hundredths(cell) for cell in row])
    return table._replace(rows=rows)


def mobile_chapter(dossier: Dossier) -> Parts:
    summary, layers = dossier.summary, dossier.result.terminal_maps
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
    captions = (
        tr("Where TV interferes with terminals and base stations"),
        tr("The margin of terminals; where zones overlap, the least"),
    )
    for theme, caption in zip(themes_for(summary, terminals=True), captions, strict=False):
        title = f"{section_titles()['mobile']}. {theme.title}"
        view = View(title, dossier.atlas.bounds_of(layers), (theme, layers), jammed=True)
        yield dossier.map(caption, view, HALF_PAGE_MAP)


def mobile_annex(dossier: Dossier) -> Parts:
    summary, terms = dossier.summary, dossier.evidence.mobile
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
    yield (table := _printed_terms(terms))
    if len(table.rows) < len(terms):
        yield Text(
            tr("Stations that count neither in the sum nor for the limit are omitted."), "Note"
        )
