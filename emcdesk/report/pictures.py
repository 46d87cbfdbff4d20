"""The pass/fail maps of a result as PNG files."""

from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.patheffects import withStroke

from emcdesk.engine.backdrop import load_backdrop, study_extent
from emcdesk.engine.work import Work
from emcdesk.files.disk import replacing
from emcdesk.files.result import Result, file_stem
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.painting import RESULT_OPACITY, painted, reduction_for, shaded_relief
from emcdesk.report.themes import Theme, status_theme
from emcdesk.report.words import service_name, verdict_word
from emcdesk.terrain.grid import Grid
from emcdesk.terrain.mosaic import Window

_PIXELS = 1100
_MOST_LABELS = 40


def write_map_pictures(project: Project, result: Result, folder: Path, caption: str) -> list[Path]:
    """One for each TV service, and one for the terminals."""
    grid = result.grid
    backdrop = load_backdrop(project, study_extent(project, result), Work())
    relief = shaded_relief(backdrop)
    factor = reduction_for(
        max(backdrop.window.shape) * backdrop.grid.step_m / grid.step_m / _PIXELS
    )
    maps = [
        (file_stem(n, f.id, f.reception), f"{service_name(f)}: {verdict_word(f.verdict)}", layers)
        for n, (f, layers) in enumerate(
            zip(result.summary.tv, result.tv_maps, strict=True), start=1
        )
    ]
    paths = []
    for stem, title, layers in [
        *maps,
        ("terminals", tr("TV into terminals"), result.terminal_maps),
    ]:
        figure = Figure(figsize=(11.0, 8.0), dpi=130, layout="constrained")
        axes = figure.subplots()
        theme = status_theme(terminals=layers is result.terminal_maps)
        window, pixels = painted(theme, layers, factor)
        _draw(axes, pixels, grid.coarsened(factor), window, alpha=RESULT_OPACITY, zorder=1)
        _draw(axes, relief, backdrop.grid, backdrop.window, alpha=1.0, zorder=0)
        _draw_stations(axes, project, grid)
        axes.set_title(f"{title}\n{caption}", parse_math=False)
        axes.set(xlabel=tr("Easting, km"), ylabel=tr("Northing, km"))
        _draw_legend(figure, theme)
        paths.append(folder / f"{stem}.png")
        with replacing(paths[-1]) as draft:
            figure.savefig(draft, format="png")
    return paths


def _draw(
    axes: Axes, pixels: np.ndarray, grid: Grid, window: Window, alpha: float, zorder: int
) -> None:
    west, south, east, north = np.array(grid.box(window).bounds) / 1000.0
    extent = (west, east, south, north)
    axes.imshow(pixels, extent=extent, interpolation="nearest", alpha=alpha, zorder=zorder)


def _draw_stations(axes: Axes, project: Project, grid: Grid) -> None:
    for marker, masts in (("^", project.tv_masts()), ("o", project.sector_masts())):
        for (lat, lon), name in masts.items():
            place = tuple(metres / 1000.0 for metres in grid.to_plane(lat, lon))
            axes.plot(*place, marker, color="black", markeredgecolor="white", markersize=7)
            if len(masts) <= _MOST_LABELS:
                halo = [withStroke(linewidth=2.5, foreground="white")]
                axes.annotate(
                    name,
                    place,
                    (7, 5),
                    textcoords="offset points",
                    path_effects=halo,
                    parse_math=False,
                )


def _draw_legend(figure: Figure, theme: Theme) -> None:
    swatches = [
        Patch(
            facecolor=tuple(np.array(colour) / 255),
            edgecolor="grey",
            alpha=RESULT_OPACITY * colour[3] / 255,
            label=label,
        )
        for colour, label in reversed(theme.keys)
    ]
    marks = [
        Line2D([], [], marker=marker, color="black", linestyle="", label=label)
        for marker, label in (("^", tr("TV station")), ("o", tr("Base station")))
    ]
    figure.legend(handles=[*swatches, *marks], loc="outside lower center", ncols=4, frameon=False)
