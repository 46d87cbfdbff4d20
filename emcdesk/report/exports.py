"""Exports a result for other programs, and decides which files each format makes."""

from collections.abc import Collection
from functools import cache
from pathlib import Path
from typing import Literal

from emcdesk.engine.maps.current import require_current
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.files.project.targets import publishing
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.gis.features import current_decision, features_of
from emcdesk.report.gis.filter_zones import ZONE_LAYERS, zone_layers
from emcdesk.report.gis.kmz import write_kmz
from emcdesk.report.gis.layer import Features
from emcdesk.report.gis.rasters import write_cogs
from emcdesk.report.gis.vectors import (
    path_beside,
    write_credits,
    write_geopackage,
    write_layer_csv,
    write_mapinfo,
    write_points_csv,
)
from emcdesk.terrain.io.credits import credits_of

ExportFormat = Literal["cog", "gpkg", "kmz", "mif", "csv"]

FILE_FORMATS: dict[str, ExportFormat] = {
    ".gpkg": "gpkg",
    ".kmz": "kmz",
    ".mif": "mif",
    ".csv": "csv",
}
DEFAULT_POINT_COUNTS = {"gpkg": 10_000, "mif": 10_000, "kmz": 100}  # per service; the CSV has all
_UNLESS_EMPTY = (*ZONE_LAYERS, "settlements")


def with_ending(name: Path, file_format: str) -> Path:
    """Return the name with the format's suffix, which is appended unless it is there already."""
    return (
        name
        if name.suffix.lower() == f".{file_format}"
        else name.with_name(f"{name.name}.{file_format}")
    )


def export_result(
    project: Project,
    result: Result,
    formats: Collection[ExportFormat],
    name: Path,
    work: Work,
    most_points: int | None = None,
) -> list[Path]:
    """Export a result in each of the formats, and return the files that were written.

    The files go into the folder of ``name``, under that name with each format's suffix.
    Rasters are named after their services.
    ``most_points`` limits the control points of each service to the worst ones.
    """
    require_current(result, project)
    decision = current_decision(project)
    if project.decision and not decision:
        work.warn(tr("The decision is out of date, so the export leaves it out."))

    @cache
    def layers(points: int) -> list[Features]:
        work.begin(tr("Tracing the outlines"))
        traced = features_of(project, result, points, work)
        return [each for each in traced if len(each.shapes) or each.name not in _UNLESS_EMPTY]

    credits = credits_of(project, with_disclaimers=True)
    written: list[Path] = []
    with publishing(name.parent, project, written) as drafts:
        for file_format in formats:
            path = drafts / with_ending(name, file_format).name
            if file_format == "cog":
                write_cogs(drafts, result, work, credits)
            elif file_format == "csv":
                write_points_csv(path, result, most_points, work)
                for layer in zone_layers(project, result.grid, decision):
                    if layer.name in ZONE_LAYERS and len(layer.shapes):
                        write_layer_csv(path_beside(path, layer.name), layer, result.grid)
            else:
                features = layers(most_points or DEFAULT_POINT_COUNTS[file_format])
                work.begin(tr("Writing {name}", name=path.name))
                if file_format == "kmz":
                    write_kmz(path, features, result, credits, work)
                elif file_format == "gpkg":
                    stamp = {"inputs_sha256": result.summary.inputs_sha256}
                    write_geopackage(path, features, result.grid, stamp, credits)
                else:
                    write_mapinfo(path, features, result.grid)
            if file_format in ("csv", "mif"):
                write_credits(path, credits)
        work.check()
    return written
