"""Maps as files of their own: PNG, SVG or PDF."""

from pathlib import Path
from typing import Literal

from emcdesk.engine.maps.current import require_current
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result, file_stem
from emcdesk.files.project.targets import publishing, require_suffix, require_writable
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import Atlas, Paper, View
from emcdesk.report.charts.sheet import Box, Sheet
from emcdesk.report.maps.outlines import Bounds
from emcdesk.report.maps.themes import Theme, map_name, status_theme
from emcdesk.report.tables.results import service_name, verdict_word

PaperSize = Literal["a4", "a3"]

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
_SIDES_MM = {"a4": (297.0, 210.0), "a3": (420.0, 297.0)}
_MARGIN_MM = 10.0


def _is_a_field(layer: tuple[Theme, Layers]) -> bool:
    """Of one station, or a statistical map. It owes nothing to the result."""
    return layer[0].number is not None and Layer.MARGIN not in layer[1]


def view_of(result: Result | None, layer: tuple[Theme, Layers] | None, bounds_m: Bounds) -> View:
    if layer is None:
        return View(tr("Stations"), bounds_m)
    theme, layers = layer
    if result is None or _is_a_field(layer):
        return View(theme.title, bounds_m, layer)
    return View(
        ". ".join(filter(None, [map_name(result, layers), theme.title])),
        bounds_m,
        layer,
        jammed=layers is result.terminal_maps or theme.name == "overview",
        remark=tr("Inputs {hash}.", hash=result.summary.inputs_sha256[:12]),
    )


def paper_for(view: View, size: PaperSize) -> Paper:
    """Turned as the view is."""
    long_mm, short_mm = _SIDES_MM[size]
    if Box(*view.bounds_m).width >= 0.9 * Box(*view.bounds_m).height:
        return Paper(long_mm, short_mm, True, _MARGIN_MM)
    return Paper(short_mm, long_mm, False, _MARGIN_MM)


def draw_view(
    project: Project, result: Result | None, view: View, size: PaperSize, work: Work
) -> Sheet:
    if view.layer is None or _is_a_field(view.layer):
        result = None
    if result:
        require_current(result, project)
    work.begin(tr("Drawing the maps"))
    return Atlas(project, result, work).draw(view, paper_for(view, size))


def write_view(
    project: Project, result: Result | None, view: View, size: PaperSize, path: Path, work: Work
) -> list[Path]:
    require_suffix(path, PICTURE_SUFFIXES)
    require_writable(path, project)
    sheet, written = draw_view(project, result, view, size, work), list[Path]()
    with publishing(path.parent, project, written) as drafts:
        sheet.save(drafts / path.name)
        work.check()
    return written


def write_map_pictures(project: Project, result: Result, folder: Path, caption: str) -> list[Path]:
    """The pass/fail map of each TV service, and that of the terminals."""
    atlas, written = Atlas(project, result, Work()), list[Path]()
    maps = [
        (file_stem(n, f.id, f.reception), f"{service_name(f)}: {verdict_word(f.verdict)}")
        for n, f in enumerate(result.summary.tv, start=1)
    ]
    with publishing(folder, project, written) as drafts:
        for (stem, title), layers in zip(
            [*maps, ("terminals", tr("TV into terminals"))],
            [*result.tv_maps, result.terminal_maps],
            strict=True,
        ):
            terminals = layers is result.terminal_maps
            layer = status_theme(terminals=terminals), layers
            view = View(f"{title}. {caption}", atlas.whole_m, layer, jammed=terminals)
            atlas.draw(view, Paper(210.0, 148.0, True, 5.0)).save(drafts / f"{stem}.png")
    return written
