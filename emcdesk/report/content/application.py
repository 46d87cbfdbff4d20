"""Prints the grounds of the decision, and what the stations applied for add to the failures."""

from collections.abc import Iterable

from emcdesk.model.decision import Decision, Harm, StationDecision, Victim
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import Summary
from emcdesk.model.stations import Sector, TvStation
from emcdesk.report.content.report_data import (
    Chapter,
    Parts,
    ReportData,
    abridged,
    section_titles,
)
from emcdesk.report.paper.blocks import Degrees, Exact, Heading, Text
from emcdesk.report.tables.advice import for_paper
from emcdesk.report.tables.decision import (
    alternative_lines,
    in_site_order,
    needs_explaining,
    power_text,
    reason_line,
    whole,
)
from emcdesk.report.tables.impact import impact_lines, places_table, ranking_table
from emcdesk.report.tables.labels import choice_words
from emcdesk.report.tables.results import (
    Cell,
    Table,
    end_word,
    margin_of,
    reception_word,
    service_name,
    service_verdict_word,
    verdict_word,
)

_MOST_UNHALVED_VICTIMS = 6


def undecided_table(data: ReportData) -> Table:
    """Return a row for each station applied for, with what the run says of it."""
    summary = data.summary
    findings = {finding.id: finding for finding in summary.sectors}
    added_km2 = {share.sector: share.newly_failing_km2 for share in summary.application.ranking}

    def sector_row(sector: Sector) -> list[Cell]:
        figures: list[Cell] = [None, None, None]
        if finding := findings.get(sector.id):
            ue_margin_db = margin_of(finding.ue.worst)
            figures = [added_km2.get(sector.id, 0.0), finding.bs.margin_db, ue_margin_db]
        return [*_stated(sector, sector.site), Exact(sector.tx_mhz), *figures]

    def tv_row(station: TvStation) -> list[Cell]:
        channel = tr("Channel {number}", number=station.channel)
        return [*_stated(station, station.name), channel, None, None, None]

    headings = [
        tr("Site"),
        tr("Station"),
        tr("Status"),
        tr("Applied for, W"),
        tr("Frequency, MHz"),
        tr("Adds to TV failures, km²"),
        tr("BS margin, dB"),
        tr("UE margin, dB"),
    ]
    rows = [*map(sector_row, data.application.sectors), *map(tv_row, data.application.tv)]
    return Table(tr("The stations applied for"), headings, rows)


def _stated(station: Sector | TvStation, site: str | None) -> list[Cell]:
    status = choice_words()[station.status]
    return [site or station.id, station.id, status, power_text(round(station.power_w, 9))]


def change_table(summary: Summary) -> Table:
    """Return each TV service's verdict and failing area without and with the application."""
    return Table(
        tr("TV reception without and with the sectors applied for"),
        [
            tr("TV service"),
            tr("Verdict without"),
            tr("Verdict with"),
            tr("Failing without, km²"),
            tr("Failing with, km²"),
            tr("Newly, km²"),
        ],
        [
            [
                service_name(finding),
                verdict_word(finding.verdict_without),
                service_verdict_word(finding),
                finding.failing_without_km2,
                finding.failing_km2,
                finding.newly_failing_km2,
            ]
            for finding in summary.tv
        ],
    )


def _worst_victim_name(harm: Harm) -> str:
    if harm.victim_kind != "tv":
        return f"{harm.victim}, {end_word(MobileEnd(harm.victim_kind))}"
    return f"{harm.victim} ({reception_word(harm.reception)})" if harm.reception else harm.victim


def _victim_name(victim: Victim) -> str:
    if victim.kind != "tv":
        return f"{victim.id}, {end_word(MobileEnd(victim.kind))}"
    if victim.source_end is None:
        return victim.id
    return tr("{id}, by {end}", id=victim.id, end=end_word(victim.source_end))


def harm_table(title: str, harms: Iterable[tuple[str, Harm | None]]) -> Table:
    """Return a row with the worst point and the extent of each station's harm, if it has any."""
    headings = [
        tr("Station"),
        tr("Worst affected"),
        tr("Latitude, °"),
        tr("Longitude, °"),
        tr("Shortfall, dB"),
        tr("Area, km²"),
        tr("Households"),
    ]
    rows: list[list[Cell]] = [
        [
            name,
            _worst_victim_name(harm),
            Degrees(harm.lat),
            Degrees(harm.lon),
            harm.shortfall_db,
            harm.area_km2,
            whole(harm.households),
        ]
        for name, harm in harms
        if harm
    ]
    return Table(title, headings, rows)


def harm_as_applied_table(decision: Decision) -> Table:
    """Return the harm that each station would do with no condition at all."""
    harms = [(station.id, station.harm_as_applied) for station in in_site_order(decision)]
    return harm_table(tr("The harm that the stations would do without conditions"), harms)


def coverage_table(decision: Decision) -> Table:
    """Return what the permitted TV stations add to the coverage of each service."""
    headings = [
        tr("TV service"),
        tr("Stations"),
        tr("Area, km²"),
        tr("Failing, km²"),
        tr("People"),
    ]
    rows: list[list[Cell]] = [
        [
            f"{added.service} ({reception_word(added.reception)})",
            ", ".join(added.stations),
            added.area_km2,
            added.failing_km2,
            whole(added.people),
        ]
        for added in decision.added_coverage
    ]
    return Table(tr("The coverage that the application adds"), headings, rows)


def _explained(decision: Decision, station: StationDecision) -> Parts:
    """Yield the reason for one station's decision, its victims, and what would pass instead."""
    yield Text(for_paper(reason_line(station)))
    victims = station.harm.victims if station.harm else []
    if len(victims) > 1:
        rows: list[list[Cell]] = [[_victim_name(victim), victim.shortfall_db] for victim in victims]
        title = tr("All that {id} leaves harmed", id=station.id)
        table = Table(title, [tr("Victim"), tr("Shortfall, dB")], rows)
        yield from abridged(table, in_halves=len(rows) > _MOST_UNHALVED_VICTIMS)
    yield from (Text(line, "Item") for line in alternative_lines(decision, station))


def grounds_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the harm behind the conditions, the refusals and the overrides."""
    if not (decision := data.application.decision):
        return
    yield Chapter(tr("Grounds of the decision"))
    yield Text(
        tr(
            "A station does harm where it makes an existing or planned station fail, or makes a "
            "failure worse by more than {db:g} dB. It is permitted if conditions remove that harm.",
            db=decision.policy.worsening_db,
        )
    )
    as_applied = harm_as_applied_table(decision)
    yield as_applied
    if as_applied.rows:
        note = tr("The place and the shortfall are those of the worst point.")
        yield Text(note, "Note")
    yield coverage_table(decision)
    if explained := [station for station in in_site_order(decision) if needs_explaining(station)]:
        are_all_refused = all(station.decision == "refuse" for station in explained)
        yield Heading(tr("Refusals") if are_all_refused else tr("Reasons for the decisions"), 2)
        for station in explained:
            yield from _explained(decision, station)
    if decision.overrides:
        yield Heading(tr("The expert's changes"), 2)
        yield from (Text(override.text, "Item", "–") for override in decision.overrides)


def application_chapter(data: ReportData) -> Parts:
    """Yield the chapter on what the application adds, and on the settlements affected."""
    summary = data.summary
    applied = summary.application.sectors
    yield Chapter(section_titles()["application"])
    if not data.application.stations:
        yield Text(tr("No station is applied for."))
    elif not (applied or summary.application.tv):
        yield Text(tr("All stations applied for are refused, so the application adds nothing."))
        return
    elif decision := data.application.decision:
        yield Text(
            tr(
                "These figures are for the stations that are not refused, under their conditions. "
                "A cell at the edge of an existing failure may begin to fail, if its margin falls "
                "by no more than {db:g} dB.",
                db=decision.policy.worsening_db,
            )
        )
    yield from map(Text, impact_lines(summary))
    if applied:
        yield change_table(summary)
    if applied and any(each.failing_km2 < each.failing_without_km2 for each in summary.tv):
        note = tr("The application's measures at the viewers also mend existing failures.")
        yield Text(note, "Note")
    ranking = ranking_table(summary, only=applied or None)
    if ranking.rows:
        yield from abridged(ranking)
        note = tr(
            "A failing cell is put down to the sector of its dominant source, once for each "
            "service that fails there. The region's totals count each cell once."
        )
        yield Text(note, "Note")
    yield from abridged(places_table(summary))
