"""Makes the workbook's sheets on the decision, the conditions and the filter zones."""

from collections.abc import Iterator

from emcdesk.model.decision import Decision
from emcdesk.model.decision_texts import ruling_word
from emcdesk.model.language import tr
from emcdesk.report.content.application import (
    coverage_table,
    harm_as_applied_table,
    harm_table,
    undecided_table,
)
from emcdesk.report.content.conditions import comparison_tables
from emcdesk.report.content.report_data import ReportData
from emcdesk.report.paper.blocks import Exact
from emcdesk.report.paper.spreadsheet import Worksheet
from emcdesk.report.tables.advice import for_paper
from emcdesk.report.tables.decision import (
    alternative_lines,
    condition_numbers,
    households_of,
    in_site_order,
    listed_conditions,
    stated_shortfall_db,
    whole,
    zones_table,
)
from emcdesk.report.tables.permit import condition_text, existing_failures_table
from emcdesk.report.tables.policy import policy_table
from emcdesk.report.tables.results import Cell, Table


def _stations_table(decision: Decision) -> Table:
    """Return a row for each station applied for, with numbers as numbers and with its reason."""
    headings = [
        tr("Site"),
        tr("Station"),
        tr("Decision"),
        tr("Conditions"),
        tr("Applied for, W"),
        tr("Permitted, W"),
        tr("EIRP, dBW"),
        tr("Shortfall, dB"),
        tr("Households"),
        tr("Reason"),
    ]
    rows: list[list[Cell]] = [
        [
            station.site,
            station.id,
            ruling_word(station.decision),
            condition_numbers(station) or None,
            station.applied_power_w,
            station.permitted_power_w,
            station.permitted_eirp_dbw,
            stated_shortfall_db(station),
            whole(households_of(decision, station)),
            " ".join([for_paper(station.reason), *alternative_lines(decision, station)]),
        ]
        for station in in_site_order(decision)
    ]
    return Table("", headings, rows)


def _conditions_table(decision: Decision) -> Table:
    rows: list[list[Cell]] = [
        [each.number, each.text, each.binds] for each in listed_conditions(decision)
    ]
    return Table("", ["№", tr("Conditions"), tr("Stations")], rows)


def _zones_tables(decision: Decision) -> list[Table]:
    """Return the filter zones with their services, and then the settlements in each."""
    table = zones_table(decision)
    rows: list[list[Cell]] = [
        [zone.number, Exact(zone.rejection_db), *figures, ", ".join(zone.services)]
        for zone, (_, _, *figures) in zip(decision.filter_zones, table.rows, strict=True)
    ]
    places: list[list[Cell]] = [
        [zone.number, place.name, 100.0 * place.share, whole(place.people), whole(place.households)]
        for zone in decision.filter_zones
        for place in zone.settlements
    ]
    headings = [tr("Zone"), tr("Settlement"), tr("Share, %"), tr("People"), tr("Households")]
    return [
        Table(table.title, [*table.headings, tr("TV services")], rows),
        Table(tr("Settlements affected"), headings, places),
    ]


def _grounds_tables(decision: Decision) -> list[Table]:
    left = [(station.id, station.harm) for station in in_site_order(decision)]
    changes: list[list[Cell]] = [[override.text] for override in decision.overrides]
    return [
        harm_table(tr("The harm that is left"), left),
        harm_as_applied_table(decision),
        coverage_table(decision),
        Table("", [tr("The expert's changes")], changes),
        policy_table(decision.policy),
        existing_failures_table(decision.existing_failures),
    ]


def decision_sheets(data: ReportData) -> Iterator[Worksheet]:
    """Yield the sheets on the application. Other holders' measures have a sheet of their own."""
    application = data.application
    if decision := application.decision:
        yield Worksheet(tr("Decision"), [_stations_table(decision)])
        yield Worksheet(tr("Conditions"), [_conditions_table(decision)])
        yield Worksheet(tr("Filter zones"), _zones_tables(decision))
        yield Worksheet(tr("Grounds of the decision"), _grounds_tables(decision))
    else:
        yield Worksheet(tr("Applied for"), [undecided_table(data)])
        rows: list[list[Cell]] = [[condition_text(each)] for each in application.conditions]
        tables = [Table("", [tr("Conditions")], rows)]
        if data.before:
            tables += comparison_tables(data.before.summary, data.summary)
        yield Worksheet(tr("Conditions"), tables)
    others = [*application.assumptions, *application.of_others]
    heading = tr("Taken as fulfilled, but no conditions of this application")
    table = Table("", [heading], [[condition_text(measure)] for measure in others])
    yield Worksheet(tr("Other measures"), [table])
