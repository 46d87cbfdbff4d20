"""The expertise report as a file: PDF, DOCX or XLSX."""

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
from emcdesk.report.paper.blocks import Document

REPORT_SUFFIXES = (".pdf", ".docx", ".xlsx")


def gather_dossier(
    project: Project, result: Result, order: ReportOptions, project_path: Path | None, work: Work
) -> ReportData:
    """With the section ``conditions``, this may take a run of the study without its measures."""
    require_current(result, project)
    compared = "conditions" in order.sections
    before = result_without_measures(project, project_path, work) if compared else None
    evidence = gather_evidence(project, result, order.points, work)
    simulations = simulate_saved(project, work) if "statistics" in order.sections else []
    atlas = Atlas(project, result, work)
    return ReportData(project, result, order, evidence, before, atlas, simulations)


@contextmanager
def _in_the_language_of(order: ReportOptions, work: Work) -> Iterator[Work]:
    """Progress stays in the user's own."""
    stage = tr("Drawing the maps")
    with use_language(order.language):
        yield replace(work, progress=lambda _, done, total: work.progress(stage, done, total))


def make_document(dossier: ReportData, work: Work) -> Document:
    with _in_the_language_of(dossier.order, work) as translated:
        return compose(dossier, translated)


def require_report_name(path: Path, project: Project) -> None:
    require_suffix(path, REPORT_SUFFIXES)
    require_writable(path, project)


def write_report(dossier: ReportData, path: Path, work: Work) -> list[Path]:
    require_report_name(path, dossier.project)
    suffix, written = path.suffix.lower(), list[Path]()
    document = None if suffix == ".xlsx" else make_document(dossier, work)
    work.begin(tr("Writing {name}", name=path.name))
    with publishing(path.parent, dossier.project, written) as drafts:
        if document is None:
            from emcdesk.report.content.workbook import write_workbook

            with use_language(dossier.order.language):
                write_workbook(dossier, drafts / path.name, work)
        elif suffix == ".docx":
            from emcdesk.report.paper.word import write_docx

            write_docx(document, drafts / path.name, work)
        else:
            from emcdesk.report.paper.pdf import write_pdf

            write_pdf(document, drafts / path.name, work)
        work.check()
    return written
