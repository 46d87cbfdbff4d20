"""Writes the expertise report as a PDF, DOCX or XLSX file."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from emcdesk.engine.maps.current import require_current, result_without_measures
from emcdesk.engine.points.evidence import gather_evidence
from emcdesk.engine.statistics.saved import simulate_saved
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.files.project.targets import publishing, require_suffix, require_writable
from emcdesk.model.language import tr, use_language
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import Atlas
from emcdesk.report.content.compose import compose
from emcdesk.report.content.report_data import ReportData, ReportOptions
from emcdesk.report.paper.blocks import Document, all_texts, texts_in_pictures
from emcdesk.report.paper.letters import warn_of_lacking_letters

REPORT_SUFFIXES = (".pdf", ".docx", ".xlsx")


def gather_report_data(
    project: Project, result: Result, options: ReportOptions, project_path: Path | None, work: Work
) -> ReportData:
    """Compute all that a report is written from. A result that is out of date is refused.

    The section ``conditions`` may need a run of the study without its measures.
    """
    require_current(result, project)
    compared = "conditions" in options.sections
    before = result_without_measures(project, project_path, work) if compared else None
    evidence = gather_evidence(project, result, options.points, work)
    simulations = simulate_saved(project, work) if "statistics" in options.sections else []
    atlas = Atlas(project, result, work)
    return ReportData(
        project=project,
        result=result,
        options=options,
        evidence=evidence,
        before=before,
        atlas=atlas,
        simulations=simulations,
    )


@contextmanager
def _in_the_language_of(options: ReportOptions, work: Work) -> Iterator[Work]:
    """Switch to the report's language, and yield a ``Work`` whose progress stays in the user's."""
    stage = tr("Drawing the maps")
    with use_language(options.language):
        yield replace(work, progress=lambda _, done, total: work.progress(stage, done, total))


def make_document(data: ReportData, work: Work) -> Document:
    """Compose the report in its own language, with its pictures drawn."""
    with _in_the_language_of(data.options, work) as translated:
        return compose(data, translated)


def require_report_path(path: Path, project: Project) -> None:
    """Refuse a path that has no report's suffix, or that must not or cannot be written."""
    require_suffix(path, REPORT_SUFFIXES)
    require_writable(path, project)


def write_report(data: ReportData, path: Path, work: Work) -> list[Path]:
    """Write the report in the format that the suffix names, and return the path in a list."""
    require_report_path(path, data.project)
    suffix = path.suffix.lower()
    written: list[Path] = []
    document = None if suffix == ".xlsx" else make_document(data, work)
    work.begin(tr("Writing {name}", name=path.name))
    with publishing(path.parent, data.project, written) as drafts:
        if document is None:
            from emcdesk.report.content.workbook import write_workbook

            with use_language(data.options.language):
                write_workbook(data, drafts / path.name, work)
        elif suffix == ".docx":
            from emcdesk.report.paper.word import write_docx

            write_docx(document, drafts / path.name, work)
        else:
            from emcdesk.report.paper.pdf import write_pdf

            write_pdf(document, drafts / path.name, work)
        work.check()
    if document:
        # Word takes a letter that the font lacks from another font, except in a picture.
        texts = texts_in_pictures(document) if suffix == ".docx" else all_texts(document)
        warn_of_lacking_letters(path, texts, work)
    return written
