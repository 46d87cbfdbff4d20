"""A comparison as a workbook, as rasters and polygons for a GIS, and as a picture."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Literal

import numpy as np
import shapely

from emcdesk.engine.work import Work
from emcdesk.files.project.result import file_stem
from emcdesk.files.project.targets import publishing
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.report.charts.atlas import Atlas, View, bounds_of
from emcdesk.report.difference.comparison import Comparison
from emcdesk.report.difference.maps import Change, Victim, change_keys, difference_themes, joint_map
from emcdesk.report.difference.tables import areas_table, full_table, victim_name
from emcdesk.report.exports import with_ending
from emcdesk.report.gis.features import Features, joined, patches_of, text_column
from emcdesk.report.gis.rasters import Classes, write_cog
from emcdesk.report.gis.vectors import write_geopackage, write_mapinfo
from emcdesk.report.maps.outlines import Bounds
from emcdesk.report.maps.themes import Theme
from emcdesk.report.paper.blocks import Exact
from emcdesk.report.paper.spreadsheet import Worksheet, write_spreadsheet
from emcdesk.report.pictures import paper_for
from emcdesk.report.tables.advice import for_paper
from emcdesk.report.tables.results import Cell, Table, verdict_word

DifferenceFormat = Literal["xlsx", "png", "cog", "gpkg", "mif"]

USUAL_FORMATS: tuple[DifferenceFormat, ...] = ("xlsx", "png", "cog", "gpkg")


def _worksheets(comparison: Comparison) -> Iterator[Worksheet]:
    sides = comparison.before, comparison.after
    before, after = (side.result.summary for side in sides)
    facts: list[list[Cell]] = [
        [tr("Project"), *(side.name for side in sides)],
        [tr("Verdict"), verdict_word(before.verdict), verdict_word(after.verdict)],
        [tr("Program"), *(f"emcdesk {s.program_version}" for s in (before, after))],
        [tr("SHA-256 of the inputs"), *comparison.stamp.values()],
    ]
    edits: list[list[Cell]] = [
        [Exact(cell) if isinstance(cell, float) else cell for cell in edit]
        for edit in comparison.edits
    ]
    warnings: list[list[Cell]] = [[for_paper(text)] for text in comparison.warnings()]
    times = [tr("Before"), tr("After")]
    yield Worksheet(tr("Summary"), [Table("", [tr("Quantity"), *times], facts)])
    yield Worksheet(tr("Edits"), [Table("", [tr("Object"), tr("Quantity"), *times], edits)])
    yield Worksheet(tr("Margins"), [full_table(before, after)])
    if comparison.has_maps:
        yield Worksheet(tr("Areas"), [areas_table(comparison.maps, comparison.after.result.grid)])
    yield Worksheet(tr("Warnings"), [Table("", [tr("Warning")], warnings)])


def _polygons(comparison: Comparison, work: Work) -> Features:
    """Of all but the cells that pass or lack data. Those of one victim do not overlap."""
    work.begin(tr("Tracing the outlines"))
    wanted, parts = set(Change) - {Change.PASSES, Change.NO_DATA}, []
    for victim, layers in comparison.maps.items():
        shapes, codes = patches_of(layers, wanted, comparison.after.result.grid, work)
        service, reception = victim or ("terminals", "")
        columns = {
            "service": text_column([service] * len(codes)),
            "reception": text_column([reception] * len(codes)),
            "code": codes,
            "change": text_column([Change(code).name.lower() for code in codes]),
            "area_km2": shapely.area(shapes) / 1e6,
        }
        parts.append((shapes, columns))
    return joined("difference", "Polygon", parts)


def _stems(comparison: Comparison, stage: str, work: Work) -> Iterator[tuple[Victim, str]]:
    """How the names of each victim's files begin."""
    for done, victim in enumerate(comparison.maps):
        work.check()
        work.progress(stage, done, len(comparison.maps))
        yield victim, file_stem(done + 1, *victim) if victim else "terminals"


def _write_pictures(comparison: Comparison, folder: Path, work: Work) -> None:
    atlas = Atlas(comparison.after.project, comparison.after.result, work)
    for victim, stem in _stems(comparison, tr("Drawing the maps"), work):
        view = difference_view(comparison, (victim, difference_themes()[0]))
        atlas.draw(view, paper_for(view, "a4")).save(folder / f"{stem}-difference.png")


def _write_rasters(comparison: Comparison, folder: Path, work: Work) -> None:
    colours = {int(change): colour for change, (colour, _) in change_keys().items()}
    classes = Classes({0: (0, 0, 0, 0), **colours}, np.arange(256))
    for victim, stem in _stems(comparison, tr("Writing the rasters"), work):
        layers, grid = comparison.maps[victim], comparison.after.result.grid
        tags = comparison.stamp | dict(zip(("service", "reception"), victim or (), strict=False))
        for name, raster in (
            ("difference", layers[Layer.STATUS]),
            ("margin_change", layers[Layer.MARGIN]),
        ):
            write_cog(folder / f"{stem}-{name}.tif", raster, grid, tags | {"layer": name}, classes)


def difference_view(
    comparison: Comparison,
    layer: tuple[Victim, Theme] | None = None,
    bounds_m: Bounds | None = None,
) -> View:
    """By default, of every victim and of all its cells."""
    if layer:
        name, theme, layers = victim_name(layer[0]), layer[1], comparison.maps[layer[0]]
    else:
        name, theme = tr("All checks"), difference_themes()[0]
        layers = joint_map(list(comparison.maps.values()))
    before, after = (sha256[:12] for sha256 in comparison.stamp.values())
    return View(
        f"{name}. {theme.title}",
        bounds_m or bounds_of(layers, comparison.after.result.grid),
        (theme, layers),
        remark=tr("Inputs {before} before, {after} after.", before=before, after=after),
    )


def export_difference(
    comparison: Comparison, formats: Collection[DifferenceFormat], name: Path, work: Work
) -> list[Path]:
    """Into the folder of ``name``, under that name with each format's ending.

    Rasters and pictures are named after their services. Returns the files that were written.
    """
    project, result, _ = comparison.after
    written: list[Path] = []
    with publishing(name.parent, project, written) as drafts:
        for kind in formats:
            path = drafts / with_ending(name, kind).name
            if kind == "xlsx":
                work.begin(tr("Writing {name}", name=path.name))
                write_spreadsheet(_worksheets(comparison), path, work)
            elif kind == "png":
                _write_pictures(comparison, drafts, work)
            elif kind == "cog":
                _write_rasters(comparison, drafts, work)
            elif kind == "gpkg":
                write_geopackage(path, [_polygons(comparison, work)], result.grid, comparison.stamp)
            else:
                write_mapinfo(path, [_polygons(comparison, work)], result.grid)
        work.check()
    return written
