"""What ``compare`` does. A bad name is refused before either study is run."""

from collections.abc import Callable, Sequence
from itertools import compress
from pathlib import Path
from typing import NamedTuple, get_args

from emcdesk.cli.console import print_json, print_table, say, say_aside, warn_all, working
from emcdesk.cli.handlers.outputs import (
    chosen_theme,
    chosen_victim,
    is_picture,
    names_a_file,
    refuse_options,
)
from emcdesk.cli.handlers.queries import open_project
from emcdesk.engine.maps.current import current_result
from emcdesk.engine.work import Work
from emcdesk.files.project.targets import require_export_folder, require_writable
from emcdesk.model.errors import InputError, require_one_of
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.difference.comparison import Comparison, Snapshot
from emcdesk.report.difference.exports import (
    USUAL_FORMATS,
    DifferenceFormat,
    difference_view,
    export_difference,
)
from emcdesk.report.difference.maps import difference_themes
from emcdesk.report.difference.tables import areas_table, brief_table, verdicts_text
from emcdesk.report.pictures import PaperSize, write_view
from emcdesk.report.tables.results import Table

_Writer = Callable[[Comparison, Work], list[Path]]

_FILE_FORMATS: dict[str, DifferenceFormat] = {".xlsx": "xlsx", ".gpkg": "gpkg", ".mif": "mif"}


class Wish(NamedTuple):
    out: Path | None
    formats: Sequence[str]
    layer: str | None
    service: str | None
    paper: PaperSize


def _map_writer(wish: Wish, out: Path, project: Project) -> _Writer:
    refuse_options(out, {"--format": wish.formats})
    require_writable(out, project)
    theme = chosen_theme(wish.layer, difference_themes())

    def write(comparison: Comparison, work: Work) -> list[Path]:
        is_joint = wish.service is None and theme.name == "difference"
        layer = None if is_joint else (chosen_victim(wish.service, comparison.maps), theme)
        view = difference_view(comparison, layer)
        return write_view(project, comparison.after.result, view, wish.paper, out, work)

    return write


def _writer(wish: Wish, paths: tuple[Path, Path], project: Project) -> _Writer:
    if not (out := wish.out):
        if wish.formats or wish.layer or wish.service:
            raise InputError(tr("--format, --layer and --service need --out."))
        return lambda *_: []
    if is_picture(out):
        return _map_writer(wish, out, project)
    refuse_options(out, {"--layer": wish.layer, "--service": wish.service})
    formats = [
        require_one_of("--format", name, get_args(DifferenceFormat)) for name in wish.formats
    ]
    if names_a_file(out, _FILE_FORMATS, wish.formats):
        require_writable(out, project)
        formats, name = [_FILE_FORMATS[out.suffix.lower()]], out
    else:
        formats, name = list(dict.fromkeys(formats or USUAL_FORMATS)), out / "difference"
    for path in paths:
        require_export_folder(name.parent, path)
    return lambda comparison, work: export_difference(comparison, formats, name, work)


def _snapshot(project: Project, path: Path, work: Work) -> Snapshot:
    result = current_result(project, path, work, lambda text: say_aside(f"{path}: {text}"))
    return Snapshot(project, result, path.name)


def _narrowed(table: Table) -> Table:
    """Without its columns of zeros, so that a terminal holds it."""
    kept = [any(column) for column in zip(*table.rows, strict=True)]
    rows = [list(compress(row, kept)) for row in table.rows]
    return table._replace(headings=list(compress(table.headings, kept)), rows=rows)


def compare_projects(
    paths: tuple[Path, Path], wish: Wish, workers: int | None, *, as_json: bool
) -> None:
    before, after = (open_project(path, []) for path in paths)
    write = _writer(wish, paths, after)
    with working(workers) as work:
        comparison = Comparison(_snapshot(before, paths[0], work), _snapshot(after, paths[1], work))
        files = write(comparison, work)
    warn_all(comparison.warnings())
    if as_json:
        print_json(comparison.document() | {"files": [str(file.resolve()) for file in files]})
        return
    for edit in comparison.edits:
        say(edit.text)
    summaries = comparison.before.result.summary, comparison.after.result.summary
    print_table(brief_table(*summaries))
    if comparison.has_maps:
        print_table(_narrowed(areas_table(comparison.maps, comparison.after.result.grid)))
    say(verdicts_text(*summaries))
    for file in files:
        say(tr("Saved {path}.", path=file))
