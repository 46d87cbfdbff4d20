"""Makes a project from the user's files, and checks at once what can be checked without a run."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from emcdesk.engine.maps.notices import listed
from emcdesk.engine.setup.tables import (
    StationTables,
    application_tables,
    guessed_details,
    imported_tables,
    stations_in,
)
from emcdesk.engine.setup.terrain_setup import TerrainPaths, with_terrain
from emcdesk.files.base.text import Warn
from emcdesk.files.project.assignments import with_assignments
from emcdesk.files.project.document import terrain_file
from emcdesk.files.settlements import read_settlements
from emcdesk.files.stations import Imported
from emcdesk.files.tables.doubts import looks_swapped, median_place
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project, Terrain
from emcdesk.model.settings import Settings
from emcdesk.model.values import FieldError
from emcdesk.terrain.io.mosaic import mosaics


class StudyFiles(NamedTuple):
    """The inputs of a new project. Terrain is given as files or folders.

    Each field for stations takes one table or several: files, or tables that are imported already.
    ``application`` has the stations applied for, which may be sectors or TV stations.
    With it, the sectors of ``bs`` are existing ones unless their rows state a status.
    ``details`` overrule what the titles of the application's tables say.
    """

    tv: StationTables
    bs: StationTables
    dem: Sequence[Path] = ()
    clutter: Sequence[Path] = ()
    water: Sequence[Path] | Path | None = ()
    population: Path | None = None
    settlements: Path | None = None
    buildings: Sequence[Path] = ()
    surface: Sequence[Path] = ()
    application: StationTables = ()
    details: ApplicationDetails = ApplicationDetails()


def with_people(project: Project, raster: Path | None, places: Path | None, warn: Warn) -> Project:
    """Return the project with a population raster and settlements, where they are given."""
    if raster:
        mosaics([raster], project.tv[0].lon)  # refuses a file that is not a usable raster
        project = project.revised(population=terrain_file(raster))
    return project.revised(settlements=read_settlements(places, warn)) if places else project


def create_project(files: StudyFiles, assignments: Sequence[str], warn: Warn) -> Project:
    """Make a project from its files. ``assignments`` are settings, as KEY=VALUE."""
    settings = with_assignments(Settings(), assignments, warn)
    project = _project_of_stations(files, warn).revised(settings=settings)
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


def _project_of_stations(files: StudyFiles, warn: Warn) -> Project:
    """Return a project that has the stations of all tables, and the details of its application."""
    network = [
        *imported_tables(files.tv, "tv", None, warn),
        *imported_tables(files.bs, "bs", "existing" if files.application else None, warn),
    ]
    application = application_tables(files.application, warn)
    if application:
        _warn_of_others_applied(network, warn)
    tables = [*network, *application]
    tv = stations_in(tables, "tv")
    sectors = stations_in(tables, "bs")
    if not (tv and sectors):
        raise InputError(tr("A project needs a table of TV stations and a table of sectors."))
    names = {kind: _file_names(tables, kind) for kind in ("tv", "bs")}
    if looks_swapped(*median_place(sectors), median_place(tv)):
        warn(tr("Latitude and longitude seem to be swapped in {tv} or in {bs}.", **names))
    wholly_applied = [t for t in network if all(s.status == "applied" for s in t.stations)]
    details = guessed_details(application or wholly_applied).revised(**files.details.given())
    parts = {
        "tv": tv,
        "sectors": sectors,
        "imports": [table.record for table in tables],
        "terrain": Terrain(),
    }
    try:
        return Project.build(parts | ({"application": details} if details.given() else {}))
    except FieldError as error:
        in_tv_table = placed(names["tv"], error.cause)
        raise InputError(in_tv_table if error.field == "tv" else error) from None


def _file_names(tables: Sequence[Imported], kind: str) -> str:
    return ", ".join(table.record.file_name for table in tables if table.record.kind == kind)


def _warn_of_others_applied(network: Sequence[Imported], warn: Warn) -> None:
    for table in network:
        if names := listed(s.id for s in table.stations if s.status == "applied"):
            warn(
                tr(
                    "{path}: these stations have the status “applied”, and will be decided with "
                    "the application: {names}.",
                    path=table.record.file_name,
                    names=names,
                )
            )
