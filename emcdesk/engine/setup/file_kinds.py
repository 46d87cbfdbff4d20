"""Detects from its content what a file that was dropped on the window is for."""

from collections.abc import Callable
from pathlib import Path
from typing import Literal

from emcdesk.files.project.document import SUFFIX
from emcdesk.files.settlements import read_settlements
from emcdesk.files.stations import import_stations
from emcdesk.model.errors import InputError
from emcdesk.terrain.io.formats import RasterSource, looks_like_raster, opened, sources_in
from emcdesk.terrain.io.shapes import is_vector_file, read_polygons
from emcdesk.terrain.layers.clutter import require_classes

FileKind = Literal["project", "tv", "bs", "table", "dem", "clutter", "water", "settlements"]
"""A ``table`` is one that needs its columns mapped before its kind can be known."""


def _passes(check: Callable[[], object]) -> bool:
    """Return whether a check runs without an ``InputError``."""
    try:
        check()
    except InputError:
        return False
    return True


def detect_file_kind(path: Path) -> FileKind:
    """Return what a file is for. A folder is taken to hold a DEM."""
    if path.suffix == SUFFIX:
        return "project"
    if path.is_dir():
        return "dem"
    if looks_like_raster(path) and (sources := sources_in(path)):
        return _raster_kind(sources[0])
    if _passes(lambda: import_stations(path, "bs")):
        return "bs"
    if _passes(lambda: import_stations(path, "tv")):
        return "tv"
    if _lists_people(path):
        return "settlements"
    return "water" if is_vector_file(path) and _passes(lambda: read_polygons(path)) else "table"


def _lists_people(path: Path) -> bool:
    """Return whether a file has places with populations. Places alone might be stations."""
    try:
        return any(place.population for place in read_settlements(path, lambda _: None))
    except InputError:
        return False


def _raster_kind(source: RasterSource) -> FileKind:
    """Return whether a raster is a DEM, land cover or a water mask.

    Heights need more than a byte. A water mask holds nothing but 0, 1 and 255.
    """
    with opened(source) as raster:
        has_bytes = raster.dtypes[0] in ("uint8", "int8")
        if not has_bytes or not _passes(lambda: require_classes(source)):
            return "dem"
        sample = raster.read(
            1, out_shape=(min(raster.height, 500), min(raster.width, 500)), masked=True
        )
    return "water" if set(sample.compressed().tolist()) <= {0, 1, 255} else "clutter"
