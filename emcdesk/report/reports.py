"""Writes the two documents of an expertise: the conclusion and its technical annex."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Literal, get_args

from emcdesk.engine.decision.decide import decide, require_application
from emcdesk.engine.decision.overrides import require_decision
from emcdesk.engine.maps.current import require_current, result_without_measures
from emcdesk.engine.points.evidence import gather_evidence
from emcdesk.engine.statistics.saved import simulate_saved
from emcdesk.engine.work import Work
from emcdesk.files.base.disk import read_bytes, write_bytes
from emcdesk.files.project.result import Result
from emcdesk.files.project.targets import publishing, require_suffix, require_writable
from emcdesk.model.errors import InputError, require_one_of
from emcdesk.model.language import tr, use_language
from emcdesk.model.project import Project
from emcdesk.model.resources import resource
from emcdesk.report.charts.atlas import Atlas
from emcdesk.report.conclusion.layout import lay_out
from emcdesk.report.conclusion.wording import word_conclusion
from emcdesk.report.conclusion.zone_maps import maps_with_legends, small_maps, zones_atlas
from emcdesk.report.content.applied import application_of
from emcdesk.report.content.compose import compose
from emcdesk.report.content.report_data import ReportData, ReportOptions
from emcdesk.report.paper.blocks import Document, all_texts, texts_in_pictures
from emcdesk.report.paper.letters import warn_of_lacking_letters

if TYPE_CHECKING:
    from emcdesk.report.conclusion.template_file import Template

DocumentKind = Literal["annex", "conclusion"]
DOCUMENTS: tuple[DocumentKind, ...] = get_args(DocumentKind)
REPORT_SUFFIXES = (".pdf", ".docx", ".xlsx")
CONCLUSION_SUFFIXES = (".pdf", ".docx")
TEMPLATE_SUFFIXES = (".docx",)


def chosen_document(
    document: str | None, *, has_template: bool, has_sections: bool
) -> DocumentKind:
    """Return the document that is asked for. Without a name, a template means the conclusion."""
    usual = "conclusion" if has_template else "annex"
    kind = require_one_of("document", document or usual, DOCUMENTS)
    if kind == "annex" and has_template:
        raise InputError(tr("A template is filled with the conclusion, not with the annex."))
    if kind == "conclusion" and has_sections:
        raise InputError(tr("Sections can be chosen for the annex only."))
    return kind


def gather_report_data(
    project: Project, result: Result, options: ReportOptions, project_path: Path | None, work: Work
) -> ReportData:
    """Compute all that a report is written from. A result that is out of date is refused.

    The section ``conditions`` needs a run without the conditions, unless a decision has that harm.
    """
    require_current(result, project)
    application = application_of(project)
    before = None
    if "conditions" in options.sections and not application.decision:
        before = result_without_measures(project, application.conditions, project_path, work)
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
    if path.suffix.lower() != ".xlsx":
        return _write_document(make_document(data, work), path, data.project, work)
    from emcdesk.report.content.workbook import write_workbook

    with _draft_of(path, data.project, work) as draft, use_language(data.options.language):
        write_workbook(data, draft, work)
    return [path]


@contextmanager
def _draft_of(path: Path, project: Project, work: Work) -> Iterator[Path]:
    """Yield a temporary path, whose file takes the place of ``path`` once it is whole."""
    work.begin(tr("Writing {name}", name=path.name))
    with publishing(path.parent, project, []) as drafts:
        yield drafts / path.name
        work.check()


def _write_document(document: Document, path: Path, project: Project, work: Work) -> list[Path]:
    is_docx = path.suffix.lower() == ".docx"
    # The numbers in tables are formatted as they are written, so that needs the language too.
    with _draft_of(path, project, work) as draft, use_language(document.language):
        if is_docx:
            from emcdesk.report.paper.word import write_docx

            write_docx(document, draft, work)
        else:
            from emcdesk.report.paper.pdf import write_pdf

            write_pdf(document, draft, work)
    # Word takes a letter that the font lacks from another font, except in a picture.
    texts = texts_in_pictures(document) if is_docx else all_texts(document)
    warn_of_lacking_letters(path, texts, work)
    return [path]


def with_decision(project: Project, work: Work, notify: Callable[[str], None]) -> Project:
    """Return a project that holds a current decision. A stale decision is refused.

    A project that holds none is decided, and ``notify`` is told of that beforehand.
    """
    if project.decision:
        require_decision(project)
        return project
    require_application(project)
    notify(undecided_notice())
    return decide(project, work).project


def undecided_notice() -> str:
    """Return the notice that an application is decided for the sake of its conclusion."""
    return tr(
        "The project holds no decision, so the application is decided first. That decision is not "
        "saved in the project."
    )


def make_conclusion(project: Project, options: ReportOptions, work: Work) -> Document:
    """Compose the conclusion on a project's decision, in its own language and with its maps."""
    decision = require_decision(project)
    with _in_the_language_of(options, work) as translated:
        maps, legend = small_maps(zones_atlas(project, work), decision.filter_zones, translated)
        return lay_out(word_conclusion(project, decision, options, maps), legend)


def checked_conclusion_target(
    path: Path, project: Project, template_path: Path | None
) -> "Template | None":
    """Refuse a path or a template with which no conclusion can be written. Return the template."""
    require_suffix(path, TEMPLATE_SUFFIXES if template_path else CONCLUSION_SUFFIXES)
    require_writable(path, project)
    if template_path is None:
        return None
    from emcdesk.report.conclusion.template import check_template
    from emcdesk.report.conclusion.template_file import read_template

    template = read_template(template_path)
    if path.exists() and path.samefile(template_path):
        raise InputError(tr("{path} is the template itself. Choose another name.", path=path))
    check_template(template)
    return template


def write_conclusion(
    project: Project, options: ReportOptions, path: Path, template: "Template | None", work: Work
) -> list[Path]:
    """Write the conclusion on a project's decision, and return the path in a list.

    ``template`` is what ``checked_conclusion_target`` has returned for the path.
    """
    if template is None:
        return _write_document(make_conclusion(project, options, work), path, project, work)
    from emcdesk.report.conclusion.template import fill_template

    decision = require_decision(project)
    with _in_the_language_of(options, work) as translated:
        maps = maps_with_legends(zones_atlas(project, work), decision.filter_zones, translated)
        conclusion = word_conclusion(project, decision, options, maps)
    content = fill_template(template, conclusion, work)
    with _draft_of(path, project, work) as draft:
        draft.write_bytes(content)
    warn_of_lacking_letters(path, (text for picture in maps for text in picture.texts), work)
    return [path]


def write_example_template(path: Path) -> None:
    """Save the example of a template that comes with the program."""
    require_suffix(path, TEMPLATE_SUFFIXES)
    write_bytes(path, read_bytes(resource("report", "conclusion-template.docx")))
