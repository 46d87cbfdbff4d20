"""Writes a map as a PNG, SVG or PDF file."""

from pathlib import Path
from typing import Literal

from emcdesk.engine.maps.current import require_current
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Layers, Result, file_stem
from emcdesk.files.project.targets import publishing, require_suffix, require_writable
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.project import Project
from emcdesk.report.charts.atlas import Atlas, Paper, PrintView
from emcdesk.report.charts.sheet import Box, PaperSheet
from emcdesk.report.maps.outlines import Bounds
from emcdesk.report.maps.themes import Theme, map_name, status_theme
from emcdesk.report.paper.letters import warn_of_lacking_letters
from emcdesk.report.tables.results import service_name, verdict_word

PaperSize = Literal["a4", "a3"]

PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
_SIDES_MM = {"a4": (297.0, 210.0), "a3": (420.0, 297.0)}
_MARGIN_MM = 10.0
_A5_LANDSCAPE = Paper(width_mm=210.0, height_mm=148.0, legend_beside=True, margin_mm=5.0)


def _is_a_field(layer: tuple[Theme, Layers]) -> bool:
    """Tell whether a layer is a station's field or a statistical map, not part of a result."""
    theme, layers = layer
    return theme.number is not None and Layer.MARGIN not in layers


def view_of(
    result: Result | None, layer: tuple[Theme, Layers] | None, bounds_m: Bounds
) -> PrintView:
    """Return the view that prints a layer under its title, or else only the stations."""
    if layer is None:
        return PrintView(tr("Stations"), bounds_m)
    theme, layers = layer
    if result is None or _is_a_field(layer):
        return PrintView(theme.title, bounds_m, layer)
    return PrintView(
        title=". ".join(filter(None, [map_name(result, layers), theme.title])),
        bounds_m=bounds_m,
        layer=layer,
        jammed=layers is result.terminal_maps or theme.name == "overview",
        remark=tr("Inputs {hash}.", hash=result.summary.inputs_sha256[:12]),
    )


def paper_for(view: PrintView, size: PaperSize) -> Paper:
    """Return paper of the given size, in landscape unless the view is clearly taller than wide."""
    long_mm, short_mm = _SIDES_MM[size]
    bounds_m = Box(*view.bounds_m)
    if bounds_m.width >= 0.9 * bounds_m.height:
        return Paper(width_mm=long_mm, height_mm=short_mm, legend_beside=True, margin_mm=_MARGIN_MM)
    return Paper(width_mm=short_mm, height_mm=long_mm, legend_beside=False, margin_mm=_MARGIN_MM)


def draw_view(
    project: Project, result: Result | None, view: PrintView, size: PaperSize, work: Work
) -> PaperSheet:
    """Draw a view on a sheet. A view of a result that is out of date is refused."""
    if view.layer is None or _is_a_field(view.layer):
        result = None
    if result:
        require_current(result, project)
    work.begin(tr("Drawing the maps"))
    return Atlas(project, result, work).draw(view, paper_for(view, size))


def write_view(
    project: Project,
    result: Result | None,
    view: PrintView,
    size: PaperSize,
    path: Path,
    work: Work,
) -> list[Path]:
    """Write a view in the format that the path's suffix names, and return the path in a list."""
    require_suffix(path, PICTURE_SUFFIXES)
    require_writable(path, project)
    sheet = draw_view(project, result, view, size, work)
    written: list[Path] = []
    with publishing(path.parent, project, written) as drafts:
        sheet.save(drafts / path.name)
        work.check()
    warn_of_lacking_letters(path, sheet.texts, work)
    return written


def write_map_pictures(project: Project, result: Result, folder: Path, caption: str) -> list[Path]:
    """Write the pass/fail map of each TV service and of the terminals, and return the PNG files."""
    maps = []
    for index, finding in enumerate(result.summary.tv):
        stem = file_stem(index + 1, finding.id, finding.reception)
        title = f"{service_name(finding)}: {verdict_word(finding.verdict)}"
        maps.append((stem, title, result.tv_maps[index]))
    maps.append(("terminals", tr("TV into terminals"), result.terminal_maps))

    atlas = Atlas(project, result, Work())
    written: list[Path] = []
    with publishing(folder, project, written) as drafts:
        for stem, title, layers in maps:
            terminals = layers is result.terminal_maps
            layer = status_theme(terminals=terminals), layers
            view = PrintView(
                title=f"{title}. {caption}", bounds_m=atlas.whole_m, layer=layer, jammed=terminals
            )
            atlas.draw(view, _A5_LANDSCAPE).save(drafts / f"{stem}.png")
    return written
