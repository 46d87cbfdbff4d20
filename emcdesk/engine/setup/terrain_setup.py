"""Adds terrain files and folders to a project, and checks at once what needs no run."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import shapely

from emcdesk.engine.ground.load import no_terrain_text, require_terrain_under_stations
from emcdesk.engine.ground.needed_terrain import farthest_region, touches
from emcdesk.files.base.text import Warn
from emcdesk.files.project.linked import files_under, terrain_file
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project, TerrainFile, role_title
from emcdesk.terrain.io.formats import Source, looks_like_raster, sources_in
from emcdesk.terrain.io.mosaic import mosaics
from emcdesk.terrain.io.shapes import is_vector_file, turned
from emcdesk.terrain.io.tiles import hgt_tile
from emcdesk.terrain.layers.buildings import read_footprints, remark_on_heights
from emcdesk.terrain.layers.clutter import require_class_heights, require_classes
from emcdesk.terrain.layers.heights import looks_like_heights, require_heights

# Masks of quality that come beside the tiles of ASTER, ALOS and Copernicus.
_BY_PRODUCT = re.compile(r".*_(num|msk|stk|edm|flm|hem|wbm|inputquality)", re.IGNORECASE)


class TerrainPaths(NamedTuple):
    """Files or folders."""

    dem: Sequence[Path] = ()
    clutter: Sequence[Path] = ()
    water: Sequence[Path] = ()
    buildings: Sequence[Path] = ()
    surface: Sequence[Path] = ()


def with_terrain(project: Project, paths: TerrainPaths, warn: Warn) -> Project:
    """For a new project: its stations must stand on the DEM, if it is given one."""
    project = add_terrain(project, paths, warn)
    require_clutter_heights(project)
    if project.terrain.dem:
        require_terrain_under_stations(project)
    else:
        warn(no_terrain_text())
    return project


def add_terrain(project: Project, paths: TerrainPaths, warn: Warn) -> Project:
    """After the files that it has. A folder gives those of its files that the study can reach."""
    changes: dict[str, tuple[TerrainFile, ...]] = {}
    region = farthest_region(project)
    for role, given in paths._asdict().items():
        files = {file.path: file for file in getattr(project.terrain, role)}
        for path in given:
            for each in _suitable_in(path, role, region, warn) if path.is_dir() else [path]:
                file = terrain_file(each)
                _check(file, role, project, warn)
                files[file.path] = file
            if not path.is_dir() and not _is_near(file, role, region):
                warn(tr("{path} lies far from the study.", path=path))
        if given:
            changes[role] = tuple(files.values())
    return project.revised(terrain=project.terrain.revised(**changes))


def cover_sources(project: Project) -> list[Source]:
    return [source for file in project.terrain.clutter for source in sources_in(file.path)]


def require_clutter_heights(project: Project) -> None:
    for source in cover_sources(project):
        require_class_heights(source, project.settings)
    for file in project.terrain.buildings:
        remark_on_heights(file, project.settings)


def without_files(project: Project, paths: Sequence[Path]) -> Project:
    """A folder stands for all that is in it."""
    places = [path.resolve() for path in paths]

    def is_in(file: TerrainFile, place: Path) -> bool:
        return (file.path.parent.resolve() / file.path.name).is_relative_to(place)

    for path, place in zip(paths, places, strict=True):
        if not any(is_in(file, place) for _, file in project.files()):
            raise InputError(tr("{path}: the project has no such file.", path=path))
    return project.with_files(lambda _, f: None if any(is_in(f, p) for p in places) else f)


def _check(file: TerrainFile, role: str, project: Project, warn: Warn) -> None:
    near_lon_deg = project.tv[0].lon
    if role == "buildings":
        if remark := remark_on_heights(file, project.settings):
            warn(remark)
    elif role == "water":
        from emcdesk.terrain.layers.water import Water  # needs scipy, which is slow to import

        Water([file.path], near_lon_deg)
    else:
        for mosaic in mosaics([file.path], near_lon_deg):
            for source, _ in mosaic.files:
                _require_kind(source, role)


def _is_near(file: TerrainFile, role: str, region: shapely.Geometry) -> bool:
    if role == "buildings":
        polygons = turned(read_footprints(file).polygons, region.centroid.x)
        return bool(region.intersects(shapely.box(*shapely.total_bounds(polygons))))
    return touches(file.path, region)


def _require_kind(source: Source, role: str) -> None:
    (require_classes if role == "clutter" else require_heights)(source)


def _suitable_in(folder: Path, role: str, region: shapely.Geometry, warn: Warn) -> list[Path]:
    found, other_kind = list[Path](), list[Path]()
    for path in _candidates(folder, role):
        if not touches(path, region):
            continue
        sources = [] if is_vector_file(path) else sources_in(path)
        (found if all(_is_kind(s, role) for s in sources) else other_kind).append(path)
    if not found:
        raise InputError(
            tr(
                '{path}: the folder holds no file for "{role}" within reach of the study.',
                path=folder,
                role=role_title(role),
            )
        )
    for path in other_kind:
        warn(tr('{path} is left out: it is not "{role}".', path=path, role=role_title(role)))
    return found


def _candidates(folder: Path, role: str) -> Iterator[Path]:
    for path in files_under(folder):
        if is_vector_file(path):
            if role in ("water", "buildings") and path.suffix.lower() != ".json":
                yield path
        elif role != "buildings" and looks_like_raster(path):
            is_by_product = role != "water" and _BY_PRODUCT.fullmatch(path.stem)
            if not is_by_product and (hgt_tile(path.name) or sources_in(path)):
                yield path


def _is_kind(source: Source, role: str) -> bool:
    try:
        _require_kind(source, "clutter" if role == "water" else role)
    except InputError:
        return False
    return role not in ("dem", "surface") or looks_like_heights(source)
