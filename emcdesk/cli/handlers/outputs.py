"""What ``report`` and ``export`` do. A bad name is refused before any study is run."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, get_args

from emcdesk.cli.console import print_json, say, say_aside, warn_all, working
from emcdesk.cli.handlers.queries import open_project
from emcdesk.engine.ground.backdrop import study_extent
from emcdesk.engine.maps.current import current_result
from emcdesk.engine.work import Work
from emcdesk.files.project.organisation import (
    read_organisation,
    remember_organisation,
    remembered_organisation,
)
from emcdesk.files.project.result import Layers, Result
from emcdesk.files.project.targets import require_export_folder, require_suffix, require_writable
from emcdesk.model.errors import InputError, require_one_of
from emcdesk.model.language import tr
from emcdesk.model.organisation import Organisation
from emcdesk.model.project import Project
from emcdesk.report.content.report_data import SECTIONS, ReportOptions, Section
from emcdesk.report.difference.maps import Victim, maps_by_victim
from emcdesk.report.exports import FILE_FORMATS, ExportFormat, export_result
from emcdesk.report.maps.themes import Theme, overview, themes_for
from emcdesk.report.pictures import PICTURE_SUFFIXES, PaperSize, view_of, write_view
from emcdesk.report.reports import gather_dossier, require_report_name, write_report


class OutputRequest(NamedTuple):
    path: Path
    assignments: Sequence[str]
    workers: int | None
    as_json: bool

    def write(self, project: Project, writer: Callable[[Result, Work], list[Path]]) -> None:
        with working(self.workers) as work:
            result = current_result(project, self.path, work, say_aside)
            files = writer(result, work)
        summary = result.summary
        warn_all(summary.worded_warnings())
        if self.as_json:
            facts = {"verdict": summary.verdict, "inputs_sha256": summary.inputs_sha256}
            names = [str(file.resolve()) for file in files]
            print_json(facts | {"files": names, "warnings": summary.worded_warnings()})
        else:
            for file in files:
                say(tr("Saved {path}.", path=file))


def chosen_sections(names: Sequence[str]) -> frozenset[Section]:
    """The name ``summary`` adds nothing to what is always there."""
    chosen = [require_one_of("--section", name, ("summary", *SECTIONS)) for name in names]
    return frozenset(section for section in SECTIONS if section in chosen or not names)


def chosen_organisation(path: Path | None, *, remember: bool) -> Organisation:
    if path is None and remember:
        raise InputError(tr("--remember needs --organisation."))
    organisation = read_organisation(path) if path else remembered_organisation()
    if remember:
        remember_organisation(organisation)
    return organisation


def save_report(study: OutputRequest, out: Path, order: ReportOptions) -> None:
    project = open_project(study.path, study.assignments)
    require_report_name(out, project)
    study.write(
        project,
        lambda result, work: write_report(
            gather_dossier(project, result, order, study.path, work), out, work
        ),
    )


def is_picture(out: Path) -> bool:
    return out.suffix.lower() in PICTURE_SUFFIXES


def refuse_options(out: Path, options: Mapping[str, object]) -> None:
    if given := [name for name, value in options.items() if value]:
        raise InputError(tr("{option} has no meaning for {path}.", option=given[0], path=out))


def save_exports(
    study: OutputRequest, out: Path, names: Sequence[str], most_points: int | None
) -> None:
    project = open_project(study.path, study.assignments)
    formats: list[ExportFormat] = [
        require_one_of("--format", n, get_args(ExportFormat)) for n in names
    ]
    if names_a_file(out, FILE_FORMATS, names):
        require_writable(out, project)
        formats, name = [FILE_FORMATS[out.suffix.lower()]], out
    else:
        formats, name = list(dict.fromkeys(formats or ("cog", "mif"))), out / study.path.stem
    require_export_folder(name.parent, study.path)
    study.write(
        project,
        lambda result, work: export_result(project, result, formats, name, work, most_points),
    )


def chosen_victim(service: str | None, victims: Iterable[Victim]) -> Victim:
    """The first, unless one is named."""
    named: dict[str, Victim] = {}
    for victim in victims:
        for name in (victim[0], ":".join(victim)) if victim else ("terminals",):
            named.setdefault(name, victim)
    return named[require_one_of("--service", service or next(iter(named)), named)]


def chosen_theme(layer: str | None, themes: Sequence[Theme]) -> Theme:
    named = {theme.name: theme for theme in themes}
    return named[require_one_of("--layer", layer or themes[0].name, named)]


def names_a_file(out: Path, endings: Collection[str], formats: Sequence[str]) -> bool:
    """Or else a folder, whose name may have a dot in it if it exists or formats are given."""
    if out.suffix.lower() not in endings and (not out.suffix or out.is_dir() or formats):
        return False
    require_suffix(out, [*endings, *PICTURE_SUFFIXES])
    refuse_options(out, {"--format": formats})
    return True


def _chosen_layer(result: Result, layer: str | None, service: str | None) -> tuple[Theme, Layers]:
    """The overview if neither is named; else the first service, and its status."""
    if layer in (None, "overview") and service is None:
        return overview(result)
    maps = maps_by_victim(result)
    layers = maps[chosen_victim(service, maps)]
    themes = themes_for(result.summary, terminals=layers is result.terminal_maps)
    return chosen_theme(layer, themes), layers


def save_map(
    study: OutputRequest, out: Path, shown: tuple[str | None, str | None], paper: PaperSize
) -> None:
    """``shown`` is the layer and the service."""
    project = open_project(study.path, study.assignments)
    require_writable(out, project)

    def write(result: Result, work: Work) -> list[Path]:
        bounds_m = study_extent(project, result).bounds
        view = view_of(result, _chosen_layer(result, *shown), bounds_m)
        return write_view(project, result, view, paper, out, work)

    study.write(project, write)
