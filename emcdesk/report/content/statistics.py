"""Prints what each of the project's Monte Carlo scenarios found, and every key it was given."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from emcdesk.engine.statistics.saved import Simulated
from emcdesk.model.language import in_language, tr
from emcdesk.report.charts.curves import draw_charts
from emcdesk.report.content.report_data import Chapter, Figure, Parts, ReportData, section_titles
from emcdesk.report.paper.blocks import WIDTH_MM, Heading, Text
from emcdesk.report.tables.results import Cell, Table
from emcdesk.report.tables.statistical_curves import level_charts, translation_chart
from emcdesk.report.tables.statistics import headline, outcome_tables
from emcdesk.statistical.scenario.form_keys import as_toml
from emcdesk.statistical.scenario.reading import parse


def statistics_chapter(data: ReportData) -> Parts:
    """Yield the chapter on the statistical studies, if the project has any."""
    if not data.simulations:
        return
    yield Chapter(section_titles()["statistics"])
    yield Text(
        tr(
            "The checks of the methodology assume the worst case. These simulations, by Report "
            "ITU-R SM.2028, estimate how likely interference is. They do not change the verdict."
        )
    )
    for simulated in data.simulations:
        outcome = simulated.outcome
        yield Heading(outcome.title or simulated.saved.name, 2)
        yield Text(headline(outcome))
        for warning in outcome.warnings:
            yield Text(in_language(data.options.language, warning), "Note")
        yield from outcome_tables(outcome)
        if charts := [chart for chart in level_charts(outcome) if chart]:
            yield Figure(tr("Cumulative distributions"), partial(draw_charts, charts, WIDTH_MM))
        if chart := translation_chart(outcome):
            yield Figure(tr("Translation"), partial(draw_charts, [chart], 0.7 * WIDTH_MM))


def scenarios_appendix(data: ReportData) -> Parts:
    """Yield the appendix with every key of each statistical scenario."""
    if data.simulations:
        yield Chapter(tr("Keys of the statistical scenarios"), appendix=True)
        yield from map(_keys_table, data.simulations)


def statistics_tables(data: ReportData) -> Iterator[Table]:
    """Yield the content of that chapter as tables alone, for the workbook."""
    for simulated in data.simulations:
        outcome = simulated.outcome
        language = data.options.language
        lines = [
            headline(outcome),
            *(in_language(language, warning) for warning in outcome.warnings),
        ]
        yield Table("", [outcome.title or simulated.saved.name], [[line] for line in lines])
        yield from outcome_tables(outcome)
        yield _keys_table(simulated)


def _keys_table(simulated: Simulated) -> Table:
    title = tr('The scenario "{name}"', name=simulated.saved.name)
    return Table(title, [tr("Key"), tr("Value")], list(_key_rows(parse(simulated.saved.text), "")))


def _key_rows(table: dict[str, Any], prefix: str) -> Iterator[list[Cell]]:
    """Yield a row for each key of a scenario.

    Only the outermost TOML tables and the interferers are spread over rows.
    """
    for key, value in table.items():
        if not prefix and isinstance(value, dict):
            yield from _key_rows(value, f"{key}.")
        elif key == "interferer":
            for number, interferer in enumerate(value, start=1):
                yield from _key_rows(interferer, f"{key}.{number}.")
        else:
            yield [prefix + key, as_toml(value)]
