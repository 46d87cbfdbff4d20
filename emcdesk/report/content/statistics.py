"""The project's Monte Carlo scenarios: what each found, and every key that it was given."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from emcdesk.engine.statistics.saved import Simulated
from emcdesk.model.language import in_language, tr
from emcdesk.report.charts.curves import draw_charts
from emcdesk.report.content.report_data import Chapter, Figure, Parts, ReportData, section_titles
from emcdesk.report.paper.blocks import WIDTH_MM, Heading, Text
from emcdesk.report.tables import statistical_curves as curves
from emcdesk.report.tables import statistics as words
from emcdesk.report.tables.results import Cell, Table
from emcdesk.statistical.scenario.form_keys import as_toml
from emcdesk.statistical.scenario.reading import parse


def statistics_chapter(dossier: ReportData) -> Parts:
    if not dossier.simulations:
        return
    yield Chapter(section_titles()["statistics"])
    yield Text(
        tr(
            "The checks of the methodology assume the worst case. These simulations, by Report "
            "ITU-R SM.2028, estimate how likely interference is. They do not change the verdict."
        )
    )
    for simulated in dossier.simulations:
        outcome = simulated.outcome
        yield Heading(outcome.title or simulated.saved.name, 2)
        yield Text(words.headline(outcome))
        for warning in outcome.warnings:
            yield Text(in_language(dossier.order.language, warning), "Note")
        yield from words.outcome_tables(outcome)
        if charts := [chart for chart in curves.level_charts(outcome) if chart]:
            yield Figure(tr("Cumulative distributions"), partial(draw_charts, charts, WIDTH_MM))
        if chart := curves.translation_chart(outcome):
            yield Figure(tr("Translation"), partial(draw_charts, [chart], 0.7 * WIDTH_MM))
        yield _keys_table(simulated)


def statistics_tables(dossier: ReportData) -> Iterator[Table]:
    """For the workbook."""
    for simulated in dossier.simulations:
        outcome, language = simulated.outcome, dossier.order.language
        lines = [words.headline(outcome), *(in_language(language, w) for w in outcome.warnings)]
        yield Table("", [outcome.title or simulated.saved.name], [[line] for line in lines])
        yield from words.outcome_tables(outcome)
        yield _keys_table(simulated)


def _keys_table(simulated: Simulated) -> Table:
    title = tr('The scenario "{name}"', name=simulated.saved.name)
    return Table(title, [tr("Key"), tr("Value")], list(_rows(parse(simulated.saved.text), "")))


def _rows(table: dict[str, Any], prefix: str) -> Iterator[list[Cell]]:
    """The outermost tables are spread over rows."""
    for key, value in table.items():
        if not prefix and isinstance(value, dict):
            yield from _rows(value, f"{key}.")
        elif key == "interferer":
            for number, each in enumerate(value, start=1):
                yield from _rows(each, f"{key}.{number}.")
        else:
            yield [prefix + key, as_toml(value)]
