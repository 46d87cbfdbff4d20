"""Prints what the sectors applied for add, and what the conditions of section 9 change."""

from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary
from emcdesk.report.charts.atlas import PrintView
from emcdesk.report.content.front import key_figures, worst_first
from emcdesk.report.content.report_data import (
    HALF_PAGE_MAP,
    Chapter,
    Parts,
    ReportData,
    abridged,
    section_titles,
)
from emcdesk.report.maps.themes import overview
from emcdesk.report.paper.blocks import Heading, Text
from emcdesk.report.tables.impact import impact_lines, places_table, ranking_table
from emcdesk.report.tables.permit import condition_text
from emcdesk.report.tables.results import (
    Cell,
    Table,
    sector_table,
    service_name,
    service_verdict_word,
    tv_table,
    verdict_word,
)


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


def application_chapter(data: ReportData) -> Parts:
    """Yield the chapter on what the application adds, and on the settlements affected."""
    summary = data.summary
    applied = data.summary.application.sectors
    yield Chapter(section_titles()["application"])
    if applied:
        yield Text(tr("The sectors applied for: {names}.", names=", ".join(applied)))
    elif summary.sectors:
        yield Text(tr("No sector is applied for: all exist or are planned."))
    if names := ", ".join(summary.application.tv):
        yield Text(tr("The TV stations applied for: {names}.", names=names))
    yield from map(Text, impact_lines(summary))
    if applied:
        yield change_table(summary)
    if summary.application.ranking:
        yield from abridged(ranking_table(summary))
        note = tr(
            "A failing cell is put down to the sector of its dominant source, once for each "
            "service that fails there. The totals on the first page count each cell once."
        )
        yield Text(note, "Note")
    yield from abridged(places_table(summary))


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

    The sectors that were worst without the measures come first.
    """

    def without_last_column(table: Table) -> Table:
        return table._replace(headings=table.headings[:-1], rows=[row[:-1] for row in table.rows])

    earlier = {key: value for key, (_, value) in key_figures(before).items()}
    totals: list[list[Cell]] = [
        [tr("Verdict"), verdict_word(before.verdict), verdict_word(after.verdict)],
        *([name, earlier.get(key), value] for key, (name, value) in key_figures(after).items()),
    ]
    before = worst_first(before)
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


def conditions_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the conditions of use, with the study before and after them.

    The verdict rests on the conditions, so they are listed even if the section is not chosen.
    """
    if not data.measures and "conditions" not in data.options.sections:
        return
    yield Chapter(section_titles()["conditions"])
    if not data.measures:
        yield Text(
            tr("No measure of section 9 is applied: the verdict is on the stations as stated.")
        )
        return
    yield Text(
        tr(
            "All figures of this report take these measures of section 9 as fulfilled. They are "
            "to be written into the permit."
        )
    )
    for number, measure in enumerate(data.measures, start=1):
        yield Text(condition_text(measure), "Item", f"{number})")
    if data.before is None:
        return
    yield Heading(tr("Before and after"), 2)
    yield Text(tr("The same study was run without these measures (before) and with them (after)."))
    totals, services, sectors = comparison_tables(data.before.summary, data.summary)
    yield totals
    yield services
    yield from abridged(sectors)
    yield Heading(tr("Maps without and with the measures"), level=2, new_page=True, listed=False)
    bounds_m = data.atlas.whole_m
    for title, caption, result in (
        (tr("Before"), tr("Failures without the conditions"), data.before),
        (tr("After"), tr("Failures under the conditions"), data.result),
    ):
        view = PrintView(title=title, bounds_m=bounds_m, layer=overview(result), zones=False)
        yield data.map(caption, view, HALF_PAGE_MAP)
