"""Holds all that the chapters are written from, and the parts that they yield."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias, get_args

from emcdesk.engine.points.evidence import Evidence
from emcdesk.engine.statistics.saved import Simulated
from emcdesk.files.project.result import Result
from emcdesk.model.language import current_language, tr
from emcdesk.model.organisation import Organisation
from emcdesk.model.outcome import Summary
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import Atlas, Paper, PrintView
from emcdesk.report.charts.sheet import PaperSheet
from emcdesk.report.content.applied import ReportedApplication, application_of
from emcdesk.report.paper.blocks import WIDTH_MM, Block, Text
from emcdesk.report.tables.results import Cell, Table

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
MOST_ROWS = 30  # in a chapter's table; the rest is left to an appendix or the workbook
_MOST_ROWS_IN_HALVES = 100

# A figure that does not fit leaves a gap as high as itself, so none takes over half a page.
MAP_PAPER = Paper(WIDTH_MM, 115.0, legend_beside=True)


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
    """What the user asks of a report. The decision and the verdict are always there."""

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
    appendix: bool = False


Parts: TypeAlias = Iterator[Block | Figure | Chapter]
"""What the function of a chapter yields, in the order of printing."""


@dataclass(frozen=True)
class ReportData:
    """Everything that one report is written from."""

    project: Project
    result: Result
    options: ReportOptions
    evidence: Evidence
    before: Result | None  # the result without the application's conditions, if it is compared
    atlas: Atlas
    simulations: Sequence[Simulated] = ()

    @property
    def summary(self) -> Summary:
        """The summary of the result."""
        return self.result.summary

    @cached_property
    def application(self) -> ReportedApplication:
        """The application that the report is about."""
        return application_of(self.project)

    def map(self, caption: str, view: PrintView, paper: Paper = MAP_PAPER) -> Figure:
        """Return a figure that draws a view when the report is composed."""
        return Figure(caption, lambda: self.atlas.draw(view, paper))


def yes_or_no(flag: bool) -> str:
    """Return "yes" or "no" in the current language."""
    return tr("yes") if flag else tr("no")


def in_two_halves(table: Table) -> Table:
    """Return a narrow table with the second half of its rows set beside the first."""
    half = (len(table.rows) + 1) // 2
    blank: list[Cell] = [""] * len(table.headings)  # fills the last row if the count is odd
    pairs = zip(table.rows[:half], [*table.rows[half:], blank], strict=False)
    return Table(table.title, 2 * table.headings, [left + right for left, right in pairs])


def abridged(table: Table, *, in_halves: bool = False) -> Parts:
    """Yield a table cut to ``MOST_ROWS`` rows, and a note if any were cut.

    A table that is set ``in_halves`` has room for more.
    """
    most = _MOST_ROWS_IN_HALVES if in_halves else MOST_ROWS
    shown = table._replace(
        rows=table.rows[:most], verdicts=table.verdicts and table.verdicts[:most]
    )
    yield in_two_halves(shown) if in_halves else shown
    if len(table.rows) > most:
        note = tr(
            "The first {shown} of {count} rows; the XLSX workbook has all.",
            shown=most,
            count=len(table.rows),
        )
        yield Text(note, "Note")
