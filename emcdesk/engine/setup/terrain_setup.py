"""Adds terrain files and folders to a project, and checks at once what needs no run."""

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
from emcdesk.model.messages import joined
from emcdesk.model.project import Project, TerrainFile, role_title
from emcdesk.terrain.io.formats import RasterSource, looks_like_raster, sources_in
from emcdesk.terrain.io.legends import (
    guessed_legend_warning,
    legend_title,
    legends_of,
    possible_legends,
)
from emcdesk.terrain.io.mosaic import mosaics
from emcdesk.terrain.io.products import is_by_product
from emcdesk.terrain.io.shapes import (
    completed_system,
    is_vector_file,
    shift_remarks,
    shifted_near_longitude,
)
from emcdesk.terrain.io.tiles import hgt_tile
from emcdesk.terrain.layers.buildings import read_footprints, unknown_heights_warning
from emcdesk.terrain.layers.clutter import require_class_heights, require_classes
from emcdesk.terrain.layers.heights import height_warnings, looks_like_heights, require_heights


class TerrainPaths(NamedTuple):
    """The files or folders to add to a project, by their role."""

    dem: Sequence[Path] = ()
    clutter: Sequence[Path] = ()
    water: Sequence[Path] = ()
    buildings: Sequence[Path] = ()
    surface: Sequence[Path] = ()


def with_terrain(project: Project, paths: TerrainPaths, warn: Warn) -> Project:
    """Add the terrain of a new project, whose stations must stand on the DEM if it has one."""
    project = add_terrain(project, paths, warn)
    require_clutter_heights(project)
    if project.terrain.dem:
        require_terrain_under_stations(project)
    else:
        warn(no_terrain_text())
    return project


def add_terrain(project: Project, paths: TerrainPaths, warn: Warn) -> Project:
    """Return the project with more terrain files, after those that it has.

    Of a folder, only the files that the study can reach are added.
    """
    changes: dict[str, tuple[TerrainFile, ...]] = {}
    region = farthest_region(project)
    for role, given in paths._asdict().items():
        files = {file.path: file for file in getattr(project.terrain, role)}
        for path in given:
            for each in _suitable_in(path, role, region, warn) if path.is_dir() else [path]:
                file = _with_datum_shift(terrain_file(each), role, warn)
                _check_file(file, role, project, warn)
                files[file.path] = file
                if role in ("dem", "surface"):
                    _warn_of_heights(file, warn)
            if not path.is_dir() and not _is_near(file, role, region):
                warn(tr("{path} lies far from the study.", path=path))
        if given:
            changes[role] = tuple(files.values())
    return project.revised(terrain=project.terrain.revised(**changes))


def require_clutter_heights(project: Project) -> None:
    """Raise an ``InputError`` if most classes of a land cover file have no height."""
    for source in legends_of(project.terrain, project.settings):
        require_class_heights(source, project.settings)


def legend_question(project: Project) -> str | None:
    """Return the question to ask if the land cover fits several legends, and otherwise None.

    One legend is stated for all files, so nothing is asked about files of different legends.
    """
    legends = legends_of(project.terrain, project.settings)
    if len(set(legends.values())) > 1:
        return None
    for source in legends:
        if len(possible := possible_legends(source, project.settings)) > 1:
            return tr(
                "The classes of {path} fit several legends: {names}. Which is it? Choose the "
                "legend of the land cover.",
                path=source.path.name,
                names=joined(", ", map(legend_title, possible)),
            )
    return None


def without_files(project: Project, paths: Sequence[Path]) -> Project:
    """Return the project without some files. A folder stands for all that is in it."""
    places = [path.resolve() for path in paths]

    def is_in(file: TerrainFile, place: Path) -> bool:
        return (file.path.parent.resolve() / file.path.name).is_relative_to(place)

    for path, place in zip(paths, places, strict=True):
        if not any(is_in(file, place) for _, file in project.files()):
            raise InputError(tr("{path}: the project has no such file.", path=path))

    def unless_removed(_role: str, file: TerrainFile) -> TerrainFile | None:
        return None if any(is_in(file, place) for place in places) else file

    return project.with_files(unless_removed)


def _with_datum_shift(file: TerrainFile, role: str, warn: Warn) -> TerrainFile:
    """Record the datum shift that a GIS file is given, so that the project stands alone."""
    if role not in ("water", "buildings") or not is_vector_file(file.path):
        return file
    remarks = shift_remarks(file.path)
    for remark in remarks:
        warn(remark)
    crs = completed_system(file.path) if remarks else None
    return file.revised(crs=crs) if crs else file


def _check_file(file: TerrainFile, role: str, project: Project, warn: Warn) -> None:
    """Raise an ``InputError`` if a file cannot serve in its role."""
    near_lon_deg = project.tv[0].lon
    if role == "buildings":
        if remark := unknown_heights_warning(file, project.settings):
            warn(remark)
    elif role == "water":
        from emcdesk.terrain.layers.water import Water  # needs scipy, which is slow to import

        Water([file.path], near_lon_deg)
    else:
        for mosaic in mosaics([file.path], near_lon_deg):
            for source, _ in mosaic.files:
                _require_kind(source, role)
                if role == "clutter" and (
                    guess := guessed_legend_warning(source, project.settings)
                ):
                    warn(guess)


def _is_near(file: TerrainFile, role: str, region: shapely.Geometry) -> bool:
    """Return whether a file reaches into the region that the study could need."""
    if role == "buildings":
        polygons = shifted_near_longitude(read_footprints(file).polygons, region.centroid.x)
        return bool(region.intersects(shapely.box(*shapely.total_bounds(polygons))))
    return touches(file.path, region)


def _warn_of_heights(file: TerrainFile, warn: Warn) -> None:
    for source in sources_in(file.path):
        for warning in height_warnings(source):
            warn(warning)


def _require_kind(source: RasterSource, role: str) -> None:
    """Require that a raster holds classes if it is land cover, and heights otherwise."""
    if role == "clutter":
        require_classes(source)
    else:
        require_heights(source)


def _suitable_in(folder: Path, role: str, region: shapely.Geometry, warn: Warn) -> list[Path]:
    """Return the files of a folder that suit a role and reach into the region."""
    suitable = list[Path]()
    other_kind = list[Path]()
    for path in _candidates(folder, role):
        if not touches(path, region):
            continue
        sources = [] if is_vector_file(path) else sources_in(path)
        if all(_is_kind(source, role) for source in sources):
            suitable.append(path)
        else:
            other_kind.append(path)
    if not suitable:
        raise InputError(
            tr(
                '{path}: the folder holds no file for "{role}" within reach of the study.',
                path=folder,
                role=role_title(role),
            )
        )
    for path in other_kind:
        warn(tr('{path} is left out: it is not "{role}".', path=path, role=role_title(role)))
    return suitable


def _candidates(folder: Path, role: str) -> Iterator[Path]:
    """Yield the files under a folder whose name and format could suit a role."""
    paths = list(files_under(folder))
    names = [path.name for path in paths]
    for path in paths:
        if is_vector_file(path):
            if role in ("water", "buildings") and path.suffix.lower() != ".json":
                yield path
        elif role != "buildings" and looks_like_raster(path):
            is_mask = role != "water" and is_by_product(path.name, names)
            if not is_mask and (hgt_tile(path.name) or sources_in(path)):
                yield path


def _is_kind(source: RasterSource, role: str) -> bool:
    """Return whether a raster's values suit a role."""
    if role in ("dem", "surface"):
        return looks_like_heights(source)
    try:
        require_classes(source)
    except InputError:
        return False
    return True
