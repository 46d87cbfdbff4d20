"""Writes the files of ``report`` and ``export``. A bad name is refused before any study is run."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, get_args

from emcdesk.cli.console import print_json, say, say_aside, warn_all, working
from emcdesk.cli.handlers.export_options import (
    ExportOptions,
    chosen_theme,
    chosen_victim,
    is_picture,
    names_a_file,
    refuse_options,
)
from emcdesk.cli.handlers.projects import open_project
from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.maps.current import current_result
from emcdesk.engine.work import Work
from emcdesk.files.project.organisation import (
    read_organisation,
    remember_organisation,
    remembered_organisation,
)
from emcdesk.files.project.result import Layers, Result
from emcdesk.files.project.targets import require_export_folder, require_writable
from emcdesk.model.errors import InputError, require_one_of
from emcdesk.model.language import tr
from emcdesk.model.organisation import Organisation
from emcdesk.model.project import Project
from emcdesk.report import reports
from emcdesk.report.content.report_data import SECTIONS, ReportOptions, Section
from emcdesk.report.difference.maps import maps_by_victim
from emcdesk.report.exports import FILE_FORMATS, ExportFormat, export_result
from emcdesk.report.maps.themes import Theme, joint_themes, overview, themes_for
from emcdesk.report.pictures import view_of, write_view


class OutputRequest(NamedTuple):
    """The project whose result is to be written, and the options that all such commands share."""

    path: Path
    assignments: Sequence[str] | None
    workers: int | None
    as_json: bool

    def write(self, project: Project, writer: Callable[[Result, Work], list[Path]]) -> None:
        """Run the study unless its result is current, call ``writer``, and list the files."""
        file_warnings: list[str] = []
        with working(self.workers) as work:
            result = current_result(project, self.path, work, say_aside)
            files = writer(result, replace(work, warn=file_warnings.append))
        summary = result.summary
        facts = {"verdict": summary.verdict, "inputs_sha256": summary.inputs_sha256}
        self.announce(files, facts, [*summary.worded_warnings(), *file_warnings])

    def announce(self, files: list[Path], facts: Mapping[str, str], warnings: list[str]) -> None:
        """Print the warnings and list the files. ``facts`` are the first keys of the JSON."""
        warn_all(warnings)
        if self.as_json:
            names = [str(file.resolve()) for file in files]
            print_json({**facts, "files": names, "warnings": warnings})
        else:
            for file in files:
                say(tr("Saved {path}.", path=file))


def _chosen_sections(names: Sequence[str]) -> frozenset[Section]:
    """Return the sections that ``--section`` names, by default all.

    The name ``summary`` adds nothing, since every report has the summary.
    """
    chosen = [require_one_of("--section", name, ("summary", *SECTIONS)) for name in names]
    return frozenset(section for section in SECTIONS if section in chosen or not names)


def _chosen_organisation(path: Path | None, *, remember: bool) -> Organisation:
    """Return the organisation in a file, or else the remembered one."""
    if path is None and remember:
        raise InputError(tr("--remember needs --organisation."))
    organisation = read_organisation(path) if path else remembered_organisation()
    if remember:
        remember_organisation(organisation)
    return organisation


def save_report(
    request: OutputRequest,
    out: Path,
    *,
    document: str | None,
    template_path: Path | None,
    sections: Sequence[str],
    organisation_path: Path | None,
    remember: bool,
    number: str,
    subject: str,
    points: int,
) -> None:
    """Write the annex or the conclusion, in the format that the suffix of ``out`` names."""
    kind = reports.chosen_document(
        document, has_template=template_path is not None, has_sections=bool(sections)
    )
    options = ReportOptions(
        sections=_chosen_sections(sections),
        organisation=_chosen_organisation(organisation_path, remember=remember),
        number=number,
        subject=subject,
        points=points,
    )
    project = open_project(request.path, request.assignments)
    if kind == "conclusion":
        _save_conclusion(request, project, options, out, template_path)
        return
    reports.require_report_path(out, project)

    def write(result: Result, work: Work) -> list[Path]:
        data = reports.gather_report_data(project, result, options, request.path, work)
        return reports.write_report(data, out, work)

    request.write(project, write)


def _save_conclusion(
    request: OutputRequest,
    project: Project,
    options: ReportOptions,
    out: Path,
    template_path: Path | None,
) -> None:
    """Write the conclusion. It needs the project's decision, and no result of a run."""
    template = reports.checked_conclusion_target(out, project, template_path)
    file_warnings: list[str] = []
    with working(request.workers) as work:
        decided = reports.with_decision(project, work, say_aside)
        work = replace(work, warn=file_warnings.append)
        files = reports.write_conclusion(decided, options, out, template, work)
    decision = decided.decision
    assert decision
    facts = {
        "decision": decision.decision,
        "verdict": decision.verdict,
        "inputs_sha256": decision.inputs_sha256,
    }
    request.announce(files, facts, [*decision.warnings, *file_warnings])


def save_example_template(out: Path) -> None:
    """Save the example of a template. An existing file may be the user's own form, so it stays."""
    if out.exists():
        raise InputError(tr("{path} exists already. Choose another name.", path=out))
    reports.write_example_template(out)
    say(tr("Saved {path}.", path=out))


def save_export(
    request: OutputRequest, out: Path, options: ExportOptions, max_points: int | None
) -> None:
    """Write a map as a picture, or the result as one GIS file or a folder of them."""
    if is_picture(out):
        refuse_options(out, {"--format": options.formats, "--points": max_points})
        _save_map(request, out, options)
    else:
        refuse_options(out, {"--layer": options.layer, "--service": options.service})
        _save_gis_files(request, out, options.formats, max_points)


def _save_gis_files(
    request: OutputRequest, out: Path, format_names: Sequence[str], max_points: int | None
) -> None:
    project = open_project(request.path, request.assignments)
    formats: list[ExportFormat] = [
        require_one_of("--format", name, get_args(ExportFormat)) for name in format_names
    ]
    if names_a_file(out, FILE_FORMATS, format_names):
        require_writable(out, project)
        formats = [FILE_FORMATS[out.suffix.lower()]]
        target = out
    else:
        formats = list(dict.fromkeys(formats or ("cog", "mif")))
        target = out / request.path.stem
    require_export_folder(target.parent, request.path)
    request.write(
        project,
        lambda result, work: export_result(project, result, formats, target, work, max_points),
    )


def _chosen_layer(result: Result, layer: str | None, service: str | None) -> tuple[Theme, Layers]:
    """Return the theme and the rasters of the map that ``--layer`` and ``--service`` name.

    If neither is given, it is the overview. Otherwise they default to the status and to the
    first service.
    """
    if layer in (None, "overview") and service is None:
        return overview(result)
    if layer == "effect" and service is None:
        return joint_themes(result.summary)[0], overview(result)[1]
    maps = maps_by_victim(result)
    layers = maps[chosen_victim(service, maps)]
    themes = themes_for(result.summary, terminals=layers is result.terminal_maps)
    return chosen_theme(layer, themes), layers


def _save_map(request: OutputRequest, out: Path, options: ExportOptions) -> None:
    project = open_project(request.path, request.assignments)
    require_writable(out, project)

    def write(result: Result, work: Work) -> list[Path]:
        bounds_m = study_extent(project, result).bounds
        view = view_of(result, _chosen_layer(result, options.layer, options.service), bounds_m)
        return write_view(project, result, view, options.paper, out, work)

    request.write(project, write)
