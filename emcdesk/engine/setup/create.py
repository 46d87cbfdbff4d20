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
from emcdesk.files.tables.doubts import looks_swapped, median_place
from emcdesk.files.tables.kinds import StationKind
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project, Terrain
from emcdesk.model.settings import Settings
from emcdesk.model.values import FieldError
from emcdesk.terrain.io.mosaic import mosaics


class StudyFiles(NamedTuple):
    """The inputs of a new project. Terrain is given as files or folders.

    A station table is a file, or one that has already been imported.
    """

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
    """Return the project with a population raster and settlements, where they are given."""
    if raster:
        mosaics([raster], project.tv[0].lon)  # refuses a file that is not a usable raster
        project = project.revised(population=terrain_file(raster))
    return project.revised(settlements=read_settlements(places, warn)) if places else project


def _imported_table(source: Path | Imported, kind: StationKind, warn: Warn) -> Imported:
    """Import a station table unless that is done, and pass on its warnings."""
    table = source if isinstance(source, Imported) else import_stations(source, kind)
    for warning in table.warnings:
        warn(warning)
    return table


def create_project(files: StudyFiles, assignments: Sequence[str], warn: Warn) -> Project:
    """Make a project from its files. ``assignments`` are settings, as KEY=VALUE."""
    tv = _imported_table(files.tv, "tv", warn)
    bs = _imported_table(files.bs, "bs", warn)
    if looks_swapped(*median_place(bs.stations), median_place(tv.stations)):
        names = {"tv": tv.record.file_name, "bs": bs.record.file_name}
        warn(tr("Latitude and longitude seem to be swapped in {tv} or in {bs}.", **names))
    parts = {
        "settings": with_assignments(Settings(), assignments, warn),
        "tv": tv.stations,
        "sectors": bs.stations,
        "imports": (tv.record, bs.record),
        "terrain": Terrain(),
    }
    try:
        project = Project.build(parts)
    except FieldError as error:
        in_tv_table = placed(tv.record.file_name, error.cause)
        raise InputError(in_tv_table if error.field == "tv" else error) from None
    water = [files.water] if isinstance(files.water, Path) else files.water or ()
    paths = TerrainPaths(
        dem=files.dem,
        clutter=files.clutter,
        water=water,
        buildings=files.buildings,
        surface=files.surface,
    )
    project = with_terrain(project, paths, warn)
    return with_people(project, files.population, files.settlements, warn)
