"""Makes a project from the user's files, and checks at once what can be checked without a run."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from emcdesk.engine.setup.terrain_setup import TerrainPaths, with_terrain
from emcdesk.files.base.text import Warn
from emcdesk.files.project.assignments import with_assignments
from emcdesk.files.project.document import terrain_file
from emcdesk.files.settlements import read_settlements
from emcdesk.files.stations import Imported, import_stations
from emcdesk.files.tables.doubts import looks_swapped, middle
from emcdesk.files.tables.kinds import StationKind
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project, Terrain
from emcdesk.model.settings import Settings
from emcdesk.model.values import FieldError
from emcdesk.terrain.io.mosaic import mosaics


class StudyFiles(NamedTuple):
    """Terrain is given as files or folders."""

    tv: Path | Imported
    bs: Path | Imported
    dem: Sequence[Path] = ()
    clutter: Sequence[Path] = ()
    water: Sequence[Path] | Path | None = ()
    population: Path | None = None
    settlements: Path | None = None
    buildings: Sequence[Path] = ()
    surface: Sequence[Path] = ()


def with_people(project: Project, raster: Path | None, places: Path | None, warn: Warn) -> Project:
    if raster:
        mosaics([raster], project.tv[0].lon)
        project = project.revised(population=terrain_file(raster))
    return project.revised(settlements=read_settlements(places, warn)) if places else project


def _table(source: Path | Imported, kind: StationKind, warn: Warn) -> Imported:
    table = source if isinstance(source, Imported) else import_stations(source, kind)
    for warning in table.warnings:
        warn(warning)
    return table


def create_project(files: StudyFiles, assignments: Sequence[str], warn: Warn) -> Project:
    tv, bs = _table(files.tv, "tv", warn), _table(files.bs, "bs", warn)
    if looks_swapped(*middle(bs.stations), middle(tv.stations)):
        names = {"tv": tv.record.file_name, "bs": bs.record.file_name}
        warn(tr("Latitude and longitude seem to be swapped in {tv} or in {bs}.", **names))
    parts = {
        "settings": with_assignments(Settings(), assignments),
        "tv": tv.stations,
        "sectors": bs.stations,
        "imports": (tv.record, bs.record),
        "terrain": Terrain(),
    }
    try:
        project = Project.build(parts)
    except FieldError as error:
        of_table = placed(tv.record.file_name, error.cause)
        raise InputError(of_table if error.field == "tv" else error) from None
    water = [files.water] if isinstance(files.water, Path) else files.water or ()
    paths = TerrainPaths(files.dem, files.clutter, water, files.buildings, files.surface)
    return with_people(
        with_terrain(project, paths, warn), files.population, files.settlements, warn
    )
