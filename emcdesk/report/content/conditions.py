"""Prints the application's own conditions, its filter zones, and what the conditions change."""

from emcdesk.model.decision import Decision
from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary
from emcdesk.report.charts.atlas import PrintView
from emcdesk.report.content.framing import application_bounds_m, region_bounds_m
from emcdesk.report.content.region import key_figures, worst_first
from emcdesk.report.content.report_data import Chapter, Parts, ReportData, abridged, section_titles
from emcdesk.report.maps.themes import overview
from emcdesk.report.paper.blocks import Heading, Text
from emcdesk.report.tables.decision import (
    listed_conditions,
    settlements_text,
    zones_table,
    zones_table_note,
)
from emcdesk.report.tables.permit import condition_text
from emcdesk.report.tables.results import Cell, Table, sector_table, tv_table, verdict_word


def _side_by_side(title: str, before: Table, after: Table) -> Table:
    """Interleave the columns of two tables that list the same things in the same order."""
    headings = after.headings[:1]
    for heading in after.headings[1:]:
        headings += [f"{heading}\n{tr('before')}", f"{heading}\n{tr('after')}"]
    rows: list[list[Cell]] = []
    for row_before, row_after in zip(before.rows, after.rows, strict=True):
        pairs = zip(row_before[1:], row_after[1:], strict=True)
        rows.append([row_after[0], *(cell for pair in pairs for cell in pair)])
    return Table(title=title, headings=headings, rows=rows, verdicts=after.verdicts)


def comparison_tables(before: Summary, after: Summary) -> list[Table]:
    """Compare a study without and with its measures: the totals, the services and the sectors.

    The sectors applied for come first, and among them those that were worst without the measures.
    """

    def without_last_column(table: Table) -> Table:
        return table._replace(headings=table.headings[:-1], rows=[row[:-1] for row in table.rows])

    earlier = {key: value for key, (_, value) in key_figures(before).items()}
    totals: list[list[Cell]] = [
        [tr("Verdict"), verdict_word(before.verdict), verdict_word(after.verdict)],
        *([name, earlier.get(key), value] for key, (name, value) in key_figures(after).items()),
    ]
    applied = after.application.sectors
    in_order = sorted(worst_first(before).sectors, key=lambda finding: finding.id not in applied)
    before = before.model_copy(update={"sectors": in_order})
    position = {finding.id: n for n, finding in enumerate(before.sectors)}
    sectors = sorted(after.sectors, key=lambda finding: position[finding.id])
    after = after.model_copy(update={"sectors": sectors})
    return [
        Table(
            tr("The study before and after"), [tr("Quantity"), tr("before"), tr("after")], totals
        ),
        _side_by_side(
            tr("TV services before and after"),
            *(without_last_column(tv_table(summary)) for summary in (before, after)),
        ),
        _side_by_side(
            tr("Sectors before and after"),
            *(without_last_column(sector_table(summary)) for summary in (before, after)),
        ),
    ]


def zone_places_table(decision: Decision) -> Table:
    """Return the TV services and the settlements of each filter zone."""
    rows: list[list[Cell]] = [
        [zone.number, ", ".join(zone.services), settlements_text(zone)]
        for zone in decision.filter_zones
    ]
    headings = [tr("Zone"), tr("TV services"), tr("Settlements (households)")]
    return Table(tr("Services and settlements in the filter zones"), headings, rows)


def _decided(decision: Decision) -> Parts:
    """Yield the numbered conditions of a decision, and its filter zones."""
    conditions = listed_conditions(decision)
    if not conditions:
        yield Text(tr("The decision sets no condition."))
        return
    yield Text(tr("All figures of this annex take these conditions as fulfilled."))
    yield from (Text(each.full_text, "Item", f"{each.number})") for each in conditions)
    if decision.filter_zones:
        yield Heading(tr("Filter zones"), 2)
        yield zones_table(decision)
        yield Text(zones_table_note(), "Note")
        yield zone_places_table(decision)


def _undecided(data: ReportData) -> Parts:
    """Yield the measures of a study that has no current decision."""
    if not (measures := data.application.conditions):
        if data.application.of_others:
            yield Text(tr("No measure of section 9 is put on the stations applied for."))
        else:
            yield Text(
                tr("No measure of section 9 is applied: the verdict is on the stations as stated.")
            )
        return
    yield Text(tr("All figures of this annex take these measures of section 9 as fulfilled."))
    for number, measure in enumerate(measures, start=1):
        yield Text(condition_text(measure), "Item", f"{number})")


def _before_and_after(data: ReportData) -> Parts:
    if data.before is None:
        return
    yield Heading(tr("Before and after"), 2)
    yield Text(tr("The same study was run without these measures (before) and with them (after)."))
    totals, services, sectors = comparison_tables(data.before.summary, data.summary)
    yield totals
    yield services
    yield from abridged(sectors)
    bounds_m = application_bounds_m(data) if data.application.stations else region_bounds_m(data)
    for title, caption, result in (
        (tr("Before"), tr("Failures without the conditions"), data.before),
        (tr("After"), tr("Failures under the conditions"), data.result),
    ):
        view = PrintView(title=title, bounds_m=bounds_m, layer=overview(result), zones=False)
        yield data.map(caption, view)


def conditions_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the application's conditions. No other holder's are among them.

    The figures rest on the conditions, so they are listed even if the section is not chosen.
    """
    application = data.application
    decision = application.decision
    has_any = bool(listed_conditions(decision) if decision else application.conditions)
    if has_any or "conditions" in data.options.sections:
        yield Chapter(section_titles()["conditions"])
        yield from _decided(decision) if decision else _undecided(data)
        yield from _before_and_after(data)
