"""Puts the chosen chapters in order, numbers their parts, and draws their pictures."""

from collections import Counter
from collections.abc import Iterator

from emcdesk.engine.work import Work
from emcdesk.model.language import tr
from emcdesk.report.content.application import application_chapter, grounds_chapter
from emcdesk.report.content.budgets import budgets_appendix
from emcdesk.report.content.closing import closing_chapters
from emcdesk.report.content.conditions import conditions_chapter
from emcdesk.report.content.front import first_page, report_title
from emcdesk.report.content.inputs import inputs_chapter, selection_appendix
from emcdesk.report.content.method import method_chapter
from emcdesk.report.content.mobile import mobile_appendix, mobile_chapter
from emcdesk.report.content.region import region_chapter
from emcdesk.report.content.report_data import Chapter, Figure, Parts, ReportData
from emcdesk.report.content.stations import stations_appendix
from emcdesk.report.content.statistics import scenarios_appendix, statistics_chapter
from emcdesk.report.content.television import tv_chapter
from emcdesk.report.paper.blocks import Block, Document, Heading, PictureBlock
from emcdesk.report.paper.columns import fitted
from emcdesk.report.tables.results import Table

# Each chapter follows the section that the user must choose to get it.
# A chapter without a section is always called, and decides for itself what to print.
# The signatures end ``closing_chapters``, and the appendices follow them.
_CHAPTERS = (
    (None, first_page),
    (None, grounds_chapter),
    (None, conditions_chapter),
    ("application", application_chapter),
    ("tv", tv_chapter),
    ("mobile", mobile_chapter),
    (None, region_chapter),
    ("statistics", statistics_chapter),
    ("inputs", inputs_chapter),
    ("method", method_chapter),
    (None, closing_chapters),
    ("budgets", budgets_appendix),
    (None, mobile_appendix),
    ("stations", stations_appendix),
    ("selection", selection_appendix),
    ("statistics", scenarios_appendix),
)


def _parts(data: ReportData) -> Parts:
    for section, chapter in _CHAPTERS:
        if section is None or section in data.options.sections:
            yield from chapter(data)


def _numbered(data: ReportData, work: Work) -> Iterator[Block]:
    """Yield the blocks of the report, with chapters, tables and figures numbered.

    Figures are drawn here. A titled table without rows is dropped.
    """
    parts = list(_parts(data))
    count = Counter[str]()
    figure_count = sum(isinstance(part, Figure) for part in parts)
    for part in parts:
        work.check()
        match part:
            case Chapter(title, appendix=True):
                letter = tr("ABCDEFGH")[count["appendices"]]
                count["appendices"] += 1
                yield Heading(tr("Appendix {letter}. {title}", letter=letter, title=title))
            case Chapter():
                count["chapters"] += 1
                yield Heading(f"{count['chapters']}. {part.title}")
            case Heading():
                yield part._replace(listed=False)  # the contents list only the chapters
            case Table(title=""):
                yield part
            case Table() if part.rows:
                count["tables"] += 1
                number = count["tables"]
                first, *others = fitted(part)
                yield first._replace(
                    title=tr("Table {number}. {title}", number=number, title=part.title)
                )
                continued = tr(
                    "Table {number}, continued. {title}", number=number, title=part.title
                )
                yield from (other._replace(title=continued) for other in others)
            case Table():
                pass
            case Figure():
                work.progress(tr("Drawing the maps"), count["figures"], figure_count)
                count["figures"] += 1
                caption = tr(
                    "Figure {number}. {title}", number=count["figures"], title=part.caption
                )
                sheet = part.draw()
                yield PictureBlock(
                    caption=caption,
                    jpeg=sheet.jpeg(),
                    width_mm=sheet.width_mm,
                    height_mm=sheet.height_mm,
                    texts=tuple(sheet.texts),
                )
            case _:
                yield part


def compose(data: ReportData, work: Work) -> Document:
    """Return the whole report as a document, in the current language."""
    options = data.options
    summary = data.summary
    title = f"{report_title()} № {options.number}" if options.number else report_title()
    inputs = tr("Inputs {hash}.", hash=summary.inputs_sha256[:12])
    return Document(
        title=title,
        author=options.organisation.name,
        language=options.language,
        footer=f"{inputs} emcdesk {summary.program_version}. {title}",
        page_words=(tr("Page"), tr("of")),
        blocks=list(_numbered(data, work)),
    )
