"""Prints section 8 for each sector: the verdicts, the maps and every term."""

from functools import partial
from itertools import compress

import numpy as np

from emcdesk.engine.points.evidence import MobileTerms, ReceiverEvidence
from emcdesk.gkrch.into_mobile import is_too_weak_to_sum
from emcdesk.model.language import format_number, tr
from emcdesk.model.outcome import Summary, Verdict
from emcdesk.report.charts.atlas import PrintView
from emcdesk.report.charts.close_ups import Site, draw_close_ups
from emcdesk.report.content.framing import application_bounds_m
from emcdesk.report.content.region import worst_first
from emcdesk.report.content.report_data import (
    MOST_ROWS,
    Chapter,
    Figure,
    Parts,
    ReportData,
    section_titles,
)
from emcdesk.report.maps.themes import themes_for
from emcdesk.report.paper.blocks import WIDTH_MM, Degrees, Exact, Symbols, Text, hundredths
from emcdesk.report.tables.results import Cell, Table, end_word, format_cell, verdict_word

_ALL_TERMS_UP_TO = 60  # rows; beyond that, TV stations that do not count are omitted
_MOST_CLOSE_UPS = 8
_FEW_SECTORS = 10
_FIELD_COLUMN = 9  # of E (8.1) in the table of terms


def base_stations_table(summary: Summary) -> Table:
    """Return the levels, the margin and the verdict of each base station's receiver."""
    return Table(
        title=tr("Receivers of base stations"),
        headings=[
            tr("Sector"),
            Symbols(tr("E_sum (8.4), dB(µV/m)")),
            Symbols(tr("E_limit (4.3), dB(µV/m)")),
            tr("Margin, dB"),
            tr("I/N, dB"),
            tr("Verdict"),
        ],
        rows=[
            [
                finding.id,
                finding.bs.total_dbuvm,
                finding.bs.limit_dbuvm,
                finding.bs.margin_db,
                finding.bs.i_over_n_db,
                verdict_word(finding.bs.verdict),
            ]
            for finding in summary.sectors
        ],
        verdicts=[finding.bs.verdict for finding in summary.sectors],
    )


def terminals_table(summary: Summary) -> Table:
    """Return each sector's zone, the worst place for its terminals, and their verdict."""
    rows: list[list[Cell]] = []
    for finding in summary.sectors:
        ue = finding.ue
        worst = finding.ue.worst
        place = [Degrees(worst.lat), Degrees(worst.lon), worst.margin_db] if worst else [None] * 3
        reach_km = max(finding.zone_radius_m) / 1000.0
        rows.append(
            [finding.id, reach_km, ue.zone_km2, ue.failing_km2, *place, verdict_word(ue.verdict)]
        )
    return Table(
        title=tr("Terminals in the sectors' zones, at the worst place"),
        headings=[
            tr("Sector"),
            tr("Zone's reach (5.2), km"),
            tr("Zone, km²"),
            tr("Failing, km²"),
            tr("Latitude, °"),
            tr("Longitude, °"),
            tr("Margin, dB"),
            tr("Verdict"),
        ],
        rows=rows,
        verdicts=[finding.ue.verdict for finding in summary.sectors],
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
    return [
        name,
        term.station,
        Exact(term.gap_mhz),
        term.distance_km,
        term.field_1kw_dbuvm,
        term.erp_dbkw,
        term.polarisation_db,
        term.rejection_db,
        term.filter_db,
        term.field_dbuvm,
        term.gain_dbi,
        term.limit_dbuvm,
    ]


def terms_table(receivers: list[ReceiverEvidence]) -> Table:
    """Return the unrounded terms of (8.1) and (4.3) for every receiver and TV station."""
    rows = [_term_row(receiver, term) for receiver in receivers for term in receiver.terms]
    return Table(tr("Terms of (8.1) and (4.3)"), _term_headings(), rows)


def _receiver_rows(receiver: ReceiverEvidence, *, in_full: bool) -> list[list[Cell]]:
    """Return a receiver's rounded rows. The last has its totals and its margin.

    A level that is too weak to be summed is in brackets.
    Unless ``in_full``, such a station is listed only if it sets the limit.
    """
    known = [term for term in receiver.terms if term.field_dbuvm is not None]
    too_weak = list(compress(known, is_too_weak_to_sum(np.array([t.field_dbuvm for t in known]))))
    strictest = min(receiver.terms, key=lambda term: term.limit_dbuvm or 0.0)
    rows: list[list[Cell]] = []
    for term in receiver.terms:
        row = [*map(hundredths, _term_row(receiver, term)), ""]
        is_summed = term not in too_weak
        if not is_summed:
            row[_FIELD_COLUMN] = f"({format_cell(term.field_dbuvm)})"
        if is_summed or term is strictest or in_full:
            rows.append(row)
    totals = receiver.totals
    if len(rows) > 1:
        name = rows[0][0]
        blanks = [""] * (_FIELD_COLUMN - 2)
        rows.append([name, tr("together"), *blanks, totals.total_dbuvm, "", totals.limit_dbuvm, ""])
    rows[-1][-1] = totals.margin_db
    return rows


def _printed_terms(receivers: list[ReceiverEvidence], *, in_full: bool) -> Table:
    """Return the table of terms for paper. A receiver's verdict marks only its last row."""
    rows: list[list[Cell]] = []
    verdicts: list[Verdict] = []
    for receiver in receivers:
        if receiver.terms:
            receiver_rows = _receiver_rows(receiver, in_full=in_full)
            rows += receiver_rows
            verdicts += ["compatible"] * (len(receiver_rows) - 1)
            verdicts.append(receiver.totals.verdict)
    headings = [*_term_headings(), tr("Margin, dB")]
    return Table(
        title=tr("Terms of (8.1) and (4.3)"), headings=headings, rows=rows, verdicts=verdicts
    )


def _featured(data: ReportData) -> Summary:
    """Return the summary with only the sectors that a report details.

    Those are the application's, and then those that it leaves harmed.
    The worst of the rest follow if there are none of these, or if the study has few sectors.
    With no application, they are all.
    """
    summary = data.summary
    application = data.application
    if not application.stations:
        return summary
    own = [finding for finding in summary.sectors if finding.id in application.sector_ids]
    others = [finding for finding in worst_first(summary).sectors if finding not in own]
    featured = own + [each for each in others if each.id in application.harmed_sector_ids]
    if not featured or len(summary.sectors) <= _FEW_SECTORS:
        featured += [each for each in others if each not in featured][:_FEW_SECTORS]
    return summary.model_copy(update={"sectors": featured})


def _maps(data: ReportData, featured: Summary) -> Parts:
    """Yield the pass/fail map of the terminals, and close-ups of the worst featured sites."""
    layers = data.result.terminal_maps
    status, margin, *_ = themes_for(data.summary, terminals=True)
    has_own = data.summary.application.sectors or data.application.harmed_sector_ids
    bounds_m = application_bounds_m(data) if has_own else data.atlas.bounds_of(layers)
    view = PrintView(title="", bounds_m=bounds_m, layer=(status, layers), jammed=True)
    yield data.map(tr("The outcome for terminals and base stations"), view)

    by_id = {sector.id: sector for sector in data.project.in_force().sectors}
    sites: dict[tuple[float, float], Site] = {}
    own_ids = data.application.sector_ids
    for finding in sorted(worst_first(featured).sectors, key=lambda each: each.id not in own_ids):
        sector = by_id[finding.id]
        least = finding.ue.worst
        label = f"{sector.id}: {format_number(least.margin_db, '.1f')}" if least else sector.id
        sites.setdefault((sector.lat, sector.lon), []).append((sector, label))
    caption = tr(
        "The margin of terminals at each site, in dB, with the least of each sector beside its name"
    )
    if len(sites) > _MOST_CLOSE_UPS:
        caption += ". " + tr(
            "The {shown} worst of {count} sites", shown=_MOST_CLOSE_UPS, count=len(sites)
        )
    worst = list(sites.values())[:_MOST_CLOSE_UPS]
    grid = data.result.grid
    yield Figure(caption, partial(draw_close_ups, worst, grid, (margin, layers), WIDTH_MM))


def mobile_chapter(data: ReportData) -> Parts:
    """Yield the chapter on TV into the mobile network. Of many sectors it lists the worst."""
    summary = data.summary
    yield Chapter(section_titles()["mobile"])
    if not summary.sectors or not summary.tv:
        yield Text(tr("No sector is in force.") if summary.tv else tr("No TV station is in force."))
        return
    yield Text(
        tr(
            "Each base station is checked at its antenna. Its terminals are checked on every cell "
            "of the sector's zone and on the zone's boundary, so they can fail on an area of 0. "
            "I/N is for information. A receiver passes if"
        )
    )
    yield Text(Symbols(tr("margin = E_limit − E_sum > 0  (4.3), (8.4), (8.5)")), "Formula")
    shown = featured = _featured(data)
    if left_out := len(summary.sectors) - len(featured.sectors):
        yield Text(tr("Other sectors, given in the XLSX workbook: {count}.", count=left_out))
    if len(featured.sectors) > MOST_ROWS:
        shown_count = MOST_ROWS // 2
        worst = tr(
            "The {shown} worst of {count} sectors.", shown=shown_count, count=len(featured.sectors)
        )
        yield Text(worst + " " + tr("An appendix lists all."))
        shown = summary.model_copy(update={"sectors": worst_first(featured).sectors[:shown_count]})
    if any(station.status == "refused" for station in data.application.tv):
        yield Text(tr("A refused TV station is not in these figures."))
    if any(each.kind == "no_protection_claim" for each in data.application.conditions):
        yield Text(
            tr(
                "A station applied for harms nobody by failing here. Where a condition says so, it "
                "operates with no claim to protection."
            )
        )
    yield from (base_stations_table(shown), terminals_table(shown))
    yield from _maps(data, featured)


def mobile_appendix(data: ReportData) -> Parts:
    """Yield the appendix with the featured sectors' terms, and their rows if those were cut."""
    summary = _featured(data)
    position = {finding.id: number for number, finding in enumerate(summary.sectors)}
    receivers = [receiver for receiver in data.evidence.mobile if receiver.sector in position]
    receivers.sort(key=lambda receiver: position[receiver.sector])
    term_count = sum(len(receiver.terms) for receiver in receivers)
    with_all_sectors = "mobile" in data.options.sections and len(summary.sectors) > MOST_ROWS
    with_terms = "budgets" in data.options.sections and term_count > 0
    if with_all_sectors or with_terms:
        yield Chapter(tr("Base stations and terminals in detail"), appendix=True)
    if with_all_sectors:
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
    yield _printed_terms(receivers, in_full=term_count <= _ALL_TERMS_UP_TO)
    if term_count > _ALL_TERMS_UP_TO:
        yield Text(
            tr("Stations that count neither in the sum nor for the limit are omitted."), "Note"
        )
