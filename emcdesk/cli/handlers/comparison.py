"""Compares two projects for ``compare``. A bad name is refused before either study is run."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import compress
from pathlib import Path
from typing import get_args

from emcdesk.cli.console import print_json, print_table, say, say_aside, warn_all, working
from emcdesk.cli.handlers.export_options import (
    ExportOptions,
    chosen_theme,
    chosen_victim,
    is_picture,
    names_a_file,
    refuse_options,
)
from emcdesk.cli.handlers.projects import open_project
from emcdesk.engine.maps.current import current_result
from emcdesk.engine.work import Work
from emcdesk.files.project.targets import require_export_folder, require_writable
from emcdesk.model.errors import InputError, require_one_of
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.report.difference.comparison import Comparison, Snapshot
from emcdesk.report.difference.exports import (
    DEFAULT_FORMATS,
    DifferenceFormat,
    difference_view,
    export_difference,
)
from emcdesk.report.difference.maps import difference_themes
from emcdesk.report.difference.tables import areas_table, brief_table, verdicts_text
from emcdesk.report.pictures import write_view
from emcdesk.report.tables.results import Table

_Writer = Callable[[Comparison, Work], list[Path]]

_FILE_FORMATS: dict[str, DifferenceFormat] = {".xlsx": "xlsx", ".gpkg": "gpkg", ".mif": "mif"}


def _map_writer(options: ExportOptions, out: Path, project: Project) -> _Writer:
    """Check the options for a picture, and return the function that writes it."""
    refuse_options(out, {"--format": options.formats})
    require_writable(out, project)
    theme = chosen_theme(options.layer, difference_themes())

    def write(comparison: Comparison, work: Work) -> list[Path]:
        is_overview = options.service is None and theme.name == "difference"
        layer = None if is_overview else (chosen_victim(options.service, comparison.maps), theme)
        view = difference_view(comparison, layer)
        return write_view(project, comparison.after.result, view, options.paper, out, work)

    return write


def _writer(
    out: Path | None, options: ExportOptions, project_paths: Sequence[Path], project: Project
) -> _Writer:
    """Check ``--out`` and its options, and return the function that writes the files."""
    if not out:
        if options.formats or options.layer or options.service:
            raise InputError(tr("--format, --layer and --service need --out."))
        return lambda *_: []
    if is_picture(out):
        return _map_writer(options, out, project)
    refuse_options(out, {"--layer": options.layer, "--service": options.service})
    formats = [
        require_one_of("--format", name, get_args(DifferenceFormat)) for name in options.formats
    ]
    if names_a_file(out, _FILE_FORMATS, options.formats):
        require_writable(out, project)
        formats = [_FILE_FORMATS[out.suffix.lower()]]
        target = out
    else:
        formats = list(dict.fromkeys(formats or DEFAULT_FORMATS))
        target = out / "difference"
    for path in project_paths:
        require_export_folder(target.parent, path)
    return lambda comparison, work: export_difference(comparison, formats, target, work)


def _snapshot(project: Project, path: Path, work: Work) -> Snapshot:
    """Return a project with its result, and run the study first unless that is current."""
    result = current_result(project, path, work, lambda text: say_aside(placed(path, text)))
    return Snapshot(project, result, path.name)


def _without_zero_columns(table: Table) -> Table:
    """Drop the columns that hold only zeros, so that the table fits a terminal."""
    has_value = [any(column) for column in zip(*table.rows, strict=True)]
    rows = [list(compress(row, has_value)) for row in table.rows]
    return table._replace(headings=list(compress(table.headings, has_value)), rows=rows)


def compare_projects(
    before_path: Path,
    after_path: Path,
    out: Path | None,
    options: ExportOptions,
    *,
    workers: int | None,
    as_json: bool,
) -> None:
    """Print how two projects and their results differ, and write that to ``out`` if it is given."""
    before = open_project(before_path)
    after = open_project(after_path)
    write = _writer(out, options, [before_path, after_path], after)
    file_warnings: list[str] = []
    with working(workers) as work:
        comparison = Comparison(
            _snapshot(before, before_path, work), _snapshot(after, after_path, work)
        )
        files = write(comparison, replace(work, warn=file_warnings.append))
    warnings = [*comparison.warnings(), *file_warnings]
    warn_all(warnings)
    if as_json:
        paths = [str(file.resolve()) for file in files]
        print_json(comparison.document() | {"warnings": warnings, "files": paths})
        return
    for edit in comparison.edits:
        say(edit.text)
    summary_before = comparison.before.result.summary
    summary_after = comparison.after.result.summary
    print_table(brief_table(summary_before, summary_after))
    if comparison.has_maps:
        print_table(
            _without_zero_columns(areas_table(comparison.maps, comparison.after.result.grid))
        )
    say(verdicts_text(summary_before, summary_after))
    for file in files:
        say(tr("Saved {path}.", path=file))
