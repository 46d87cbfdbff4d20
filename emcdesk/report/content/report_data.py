"""Holds all that the chapters are written from, and the parts that they yield."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, NamedTuple, TypeAlias, get_args

from emcdesk.engine.points.evidence import Evidence
from emcdesk.engine.statistics.saved import Simulated
from emcdesk.files.project.result import Result
from emcdesk.model.language import current_language, tr
from emcdesk.model.measures import Measure
from emcdesk.model.organisation import Organisation
from emcdesk.model.outcome import Summary
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import Atlas, Paper, PrintView
from emcdesk.report.charts.sheet import PaperSheet
from emcdesk.report.paper.blocks import WIDTH_MM, Block, Text
from emcdesk.report.tables.results import Table

Section = Literal[
    "inputs",
    "tv",
    "mobile",
    "application",
    "conditions",
    "statistics",
    "method",
    "stations",
    "selection",
    "budgets",
]
SECTIONS: tuple[Section, ...] = get_args(Section)
MOST_ROWS = 30  # in a chapter's table; the rest is left to an annex or the workbook

LARGE_MAP = Paper(WIDTH_MM, 160.0, legend_beside=False)
HALF_PAGE_MAP = Paper(WIDTH_MM, 112.0, legend_beside=True)


def section_titles() -> dict[Section, str]:
    """Return the title of each section that the user may choose."""
    return {
        "inputs": tr("Input data"),
        "tv": tr("Mobile network into TV"),
        "mobile": tr("TV into the mobile network"),
        "application": tr("What the application adds"),
        "conditions": tr("Conditions of use"),
        "statistics": tr("Statistical studies"),
        "method": tr("Settings and readings"),
        "stations": tr("Stations"),
        "selection": tr("Selection of sources"),
        "budgets": tr("Budgets and path profiles"),
    }


@dataclass(frozen=True)
class ReportOptions:
    """What the user asks of a report. The first page and the summary are always there."""

    language: str = field(default_factory=current_language)
    sections: frozenset[Section] = frozenset(SECTIONS)
    organisation: Organisation = field(default_factory=Organisation)
    number: str = ""
    subject: str = ""
    issued: date = field(default_factory=date.today)
    points: int = 3  # how many control points of each TV service get a budget


class Figure(NamedTuple):
    """A picture that is yet to be drawn."""

    caption: str
    draw: Callable[[], PaperSheet]


class Chapter(NamedTuple):
    """A heading that is yet to be numbered."""

    title: str
    annex: bool = False
    new_page: bool = False


Parts: TypeAlias = Iterator[Block | Figure | Chapter]
"""What the function of a chapter yields, in the order of printing."""


@dataclass(frozen=True)
class ReportData:
    """Everything that one report is written from."""

    project: Project
    result: Result
    options: ReportOptions
    evidence: Evidence
    before: Result | None  # the result of the study without its measures, if it is compared
    atlas: Atlas
    simulations: Sequence[Simulated] = ()

    @property
    def summary(self) -> Summary:
        """The summary of the result."""
        return self.result.summary

    @property
    def measures(self) -> list[Measure]:
        """The measures that are switched on."""
        return [measure for measure in self.project.measures if measure.enabled]

    def map(self, caption: str, view: PrintView, paper: Paper = LARGE_MAP) -> Figure:
        """Return a figure that draws a view when the report is composed."""
        return Figure(caption, lambda: self.atlas.draw(view, paper))


def yes_or_no(flag: bool) -> str:
    """Return "yes" or "no" in the current language."""
    return tr("yes") if flag else tr("no")


def abridged(table: Table) -> Parts:
    """Yield a table cut to ``MOST_ROWS`` rows, and a note if any were cut."""
    yield table._replace(
        rows=table.rows[:MOST_ROWS], verdicts=table.verdicts and table.verdicts[:MOST_ROWS]
    )
    if len(table.rows) > MOST_ROWS:
        note = tr(
            "The first {shown} of {count} rows; the XLSX workbook has all.",
            shown=MOST_ROWS,
            count=len(table.rows),
        )
        yield Text(note, "Note")
