"""Exports a comparison as a workbook, as rasters and polygons for a GIS, and as pictures."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Literal

import numpy as np
import shapely

from emcdesk.engine.work import Work
from emcdesk.files.base.geotiff import credit_tags
from emcdesk.files.project.result import file_stem
from emcdesk.files.project.targets import publishing
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.report.charts.atlas import Atlas, PrintView, bounds_of
from emcdesk.report.difference.comparison import Comparison
from emcdesk.report.difference.maps import Change, Victim, change_keys, difference_themes, joint_map
from emcdesk.report.difference.tables import areas_table, full_table, victim_name
from emcdesk.report.exports import with_ending
from emcdesk.report.gis.features import patches_of
from emcdesk.report.gis.layer import Features, joined_features, text_column
from emcdesk.report.gis.rasters import Classes, write_cog
from emcdesk.report.gis.vectors import write_credits, write_geopackage, write_mapinfo
from emcdesk.report.maps.outlines import Bounds
from emcdesk.report.maps.themes import Theme
from emcdesk.report.paper.blocks import Exact
from emcdesk.report.paper.letters import warn_of_lacking_letters
from emcdesk.report.paper.spreadsheet import Worksheet, write_spreadsheet
from emcdesk.report.pictures import paper_for
from emcdesk.report.tables.advice import for_paper
from emcdesk.report.tables.results import Cell, Table, verdict_word
from emcdesk.terrain.io.credits import credits_of

DifferenceFormat = Literal["xlsx", "png", "cog", "gpkg", "mif"]

DEFAULT_FORMATS: tuple[DifferenceFormat, ...] = ("xlsx", "png", "cog", "gpkg")


def _worksheets(comparison: Comparison) -> Iterator[Worksheet]:
    sides = comparison.before, comparison.after
    before, after = (side.result.summary for side in sides)
    facts: list[list[Cell]] = [
        [tr("Project"), *(side.name for side in sides)],
        [tr("Verdict"), verdict_word(before.verdict), verdict_word(after.verdict)],
        [tr("Program"), *(f"emcdesk {summary.program_version}" for summary in (before, after))],
        [tr("SHA-256 of the inputs"), *comparison.stamp.values()],
    ]
    facts += [[tr("Sources of the map data"), None, credit] for credit in _credits(comparison)]
    edits: list[list[Cell]] = [
        [Exact(cell) if isinstance(cell, float) else cell for cell in edit]
        for edit in comparison.edits
    ]
    warnings: list[list[Cell]] = [[for_paper(text)] for text in comparison.warnings()]
    headings = [tr("Before"), tr("After")]
    yield Worksheet(tr("Summary"), [Table("", [tr("Quantity"), *headings], facts)])
    yield Worksheet(tr("Edits"), [Table("", [tr("Object"), tr("Quantity"), *headings], edits)])
    yield Worksheet(tr("Margins"), [full_table(before, after)])
    if comparison.has_maps:
        yield Worksheet(tr("Areas"), [areas_table(comparison.maps, comparison.after.result.grid)])
    yield Worksheet(tr("Warnings"), [Table("", [tr("Warning")], warnings)])


def _polygons(comparison: Comparison, work: Work) -> Features:
    """Return polygons of all cells but those that pass or lack data.

    The polygons of one victim do not overlap.
    """
    work.begin(tr("Tracing the outlines"))
    exported = set(Change) - {Change.PASSES, Change.NO_DATA}
    parts = []
    for victim, layers in comparison.maps.items():
        shapes, codes = patches_of(layers, exported, comparison.after.result.grid, work)
        service, reception = victim or ("terminals", "")
        columns = {
            "service": text_column([service] * len(codes)),
            "reception": text_column([reception] * len(codes)),
            "code": codes,
            "change": text_column([Change(code).name.lower() for code in codes]),
            "area_km2": shapely.area(shapes) / 1e6,
        }
        parts.append((shapes, columns))
    return joined_features("difference", "Polygon", parts)


def _stems(comparison: Comparison, stage: str, work: Work) -> Iterator[tuple[Victim, str]]:
    """Yield each victim with the start of its files' names, and report the progress."""
    for done, victim in enumerate(comparison.maps):
        work.check()
        work.progress(stage, done, len(comparison.maps))
        yield victim, file_stem(done + 1, *victim) if victim else "terminals"


def _credits(comparison: Comparison, *, with_disclaimers: bool = True) -> list[str]:
    """Return the credits for the map data of both projects."""
    projects = comparison.after.project, comparison.before.project
    return credits_of(*projects, with_disclaimers=with_disclaimers)


def _write_pictures(comparison: Comparison, folder: Path, work: Work) -> list[str]:
    """Write a picture for each victim, and return the texts that are drawn in them."""
    atlas = Atlas(comparison.after.project, comparison.after.result, work)
    texts = []
    for victim, stem in _stems(comparison, tr("Drawing the maps"), work):
        view = difference_view(comparison, (victim, difference_themes()[0]))
        sheet = atlas.draw(view, paper_for(view, "a4"))
        sheet.save(folder / f"{stem}-difference.png")
        texts += sheet.texts
    return texts


def _write_rasters(comparison: Comparison, folder: Path, work: Work) -> None:
    colours = {int(change): colour for change, (colour, _) in change_keys().items()}
    classes = Classes({0: (0, 0, 0, 0), **colours}, np.arange(256))  # a higher code is worse
    for victim, stem in _stems(comparison, tr("Writing the rasters"), work):
        layers = comparison.maps[victim]
        grid = comparison.after.result.grid
        tags = comparison.stamp | credit_tags(_credits(comparison))
        if victim:
            service, reception = victim
            tags = tags | {"service": service, "reception": reception}
        for name, raster in (
            ("difference", layers[Layer.STATUS]),
            ("margin_change", layers[Layer.MARGIN]),
        ):
            write_cog(folder / f"{stem}-{name}.tif", raster, grid, tags | {"layer": name}, classes)


def difference_view(
    comparison: Comparison,
    layer: tuple[Victim, Theme] | None = None,
    bounds_m: Bounds | None = None,
) -> PrintView:
    """Return the view of one victim's differences in a theme.

    Without ``layer`` it shows each cell's worst change for any victim.
    Without ``bounds_m`` it shows all cells.
    """
    if layer:
        victim, theme = layer
        name = victim_name(victim)
        layers = comparison.maps[victim]
    else:
        name = tr("All checks")
        theme = difference_themes()[0]
        layers = joint_map(list(comparison.maps.values()))
    before, after = (sha256[:12] for sha256 in comparison.stamp.values())
    return PrintView(
        title=f"{name}. {theme.title}",
        bounds_m=bounds_m or bounds_of(layers, comparison.after.result.grid),
        layer=(theme, layers),
        remark=tr("Inputs {before} before, {after} after.", before=before, after=after),
        credits=_credits(comparison, with_disclaimers=False),
    )


def export_difference(
    comparison: Comparison, formats: Collection[DifferenceFormat], name: Path, work: Work
) -> list[Path]:
    """Export a comparison in each of the formats, and return the files that were written.

    The files go into the folder of ``name``, under that name with each format's suffix.
    Rasters and pictures are named after their services.
    """
    project, result, _ = comparison.after
    written: list[Path] = []
    drawn_texts: list[str] = []
    with publishing(name.parent, project, written) as drafts:
        for file_format in formats:
            path = drafts / with_ending(name, file_format).name
            if file_format == "xlsx":
                work.begin(tr("Writing {name}", name=path.name))
                write_spreadsheet(_worksheets(comparison), path, work)
            elif file_format == "png":
                drawn_texts += _write_pictures(comparison, drafts, work)
            elif file_format == "cog":
                _write_rasters(comparison, drafts, work)
            elif file_format == "gpkg":
                layers = [_polygons(comparison, work)]
                write_geopackage(path, layers, result.grid, comparison.stamp, _credits(comparison))
            else:
                write_mapinfo(path, [_polygons(comparison, work)], result.grid)
                write_credits(path, _credits(comparison))
        work.check()
    warn_of_lacking_letters(name.parent, drawn_texts, work)
    return written
