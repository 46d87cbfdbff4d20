"""Gives scripts a study to load or make, to derive changed copies from, and to run."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from emcdesk.api.arguments import (
    File,
    Files,
    Progress,
    paths_of,
    plain,
    warning_the_caller,
    work_of,
)
from emcdesk.api.result import Result
from emcdesk.engine.maps.current import stored_result
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.points.inspector import inspect_point
from emcdesk.engine.setup.create import StudyFiles, create_project
from emcdesk.files.base.text import Warn
from emcdesk.files.project.assignments import with_settings
from emcdesk.files.project.document import require_free_name
from emcdesk.files.project.editing import open_elsewhere_warning
from emcdesk.files.project.result import Result as StoredResult
from emcdesk.files.project.saving import ProjectFile
from emcdesk.model.budget import PointBudget
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure, MeasureKind
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError

Station = TypeVar("Station", TvStation, Sector)


def load(path: File) -> "Study":
    """Open a project file and return its study.

    Args:
        path: The project file. Its terrain files must be where it says, or beside it.

    Raises:
        InputError: The file cannot be read as a project, or a terrain file is not found.

    Warns:
        InputWarning: Something should be looked at, such as a terrain file that has changed.
    """
    file = ProjectFile(Path(path))
    with warning_the_caller() as warn:
        project = file.load(warn)
    file.path = file.path.absolute()  # the script may change its working folder
    study = Study(project, file.path)
    study._file = file
    return study


def new(
    *,
    tv: File,
    bs: File,
    dem: Files,
    clutter: Files = (),
    water: Files = (),
    buildings: Files = (),
    surface: Files = (),
    population: File | None = None,
    settlements: File | None = None,
) -> "Study":
    """Make a study from the files that ``emcdesk new`` takes, and return it.

    Nothing is written until the study is saved.
    Each of the five terrain arguments is a file, a folder, or several of them.

    Args:
        tv: The table of TV stations.
        bs: The table of base-station sectors.
        dem: The heights of the ground.
        clutter: The land cover.
        water: The seas and other water.
        buildings: The footprints of buildings.
        surface: A surface model: the heights of the ground and of what stands on it.
        population: A raster of the number of people in each pixel.
        settlements: A file of the places where people live.

    Raises:
        InputError: A file cannot be used, or a station stands outside the terrain.

    Warns:
        InputWarning: Some input was accepted, but should be looked at.
    """
    files = StudyFiles(
        tv=Path(tv),
        bs=Path(bs),
        dem=paths_of(dem),
        clutter=paths_of(clutter),
        water=paths_of(water),
        population=Path(population) if population else None,
        settlements=Path(settlements) if settlements else None,
        buildings=paths_of(buildings),
        surface=paths_of(surface),
    )
    with warning_the_caller() as warn:
        return Study(create_project(files, (), warn), None)


class Study:
    """The stations, terrain, settings and measures of one expertise.

    Get one from ``emcdesk.load`` or ``emcdesk.new``.
    A study never changes: each ``with_…`` and ``without_…`` method returns a changed copy.
    """

    def __init__(self, project: Project, path: Path | None) -> None:
        self._project = project
        self._path = path
        self._file: ProjectFile | None = None  # shared by a loaded study and all its copies

    def __repr__(self) -> str:
        return f"<Study: {len(self.tv)} TV stations, {len(self.sectors)} sectors>"

    @property
    def tv(self) -> Mapping[str, TvStation]:
        """The TV stations by id, without the measures.

        A station's attributes are the columns of its table.
        """
        return {station.id: station for station in self._project.tv}

    @property
    def sectors(self) -> Mapping[str, Sector]:
        """The sectors by id, without the measures.

        A sector's attributes are the columns of its table. The column ``class`` is
        ``station_class``.
        """
        return {sector.id: sector for sector in self._project.sectors}

    @property
    def settings(self) -> Settings:
        """The settings, with the keys of the project file as attributes."""
        return self._project.settings

    @property
    def measures(self) -> Sequence[Measure]:
        """The measures of section 9, including those that are switched off."""
        return self._project.measures

    def with_tv(self, ids: str | Iterable[str], /, **columns: Any) -> "Study":
        """Return a copy in which some TV stations have new values.

        Args:
            ids: The id of one station, or several ids.
            **columns: The new values by column, as ``erp_kw=3``. None restores a default.

        Raises:
            InputError: An id or a column is unknown, or a value is not valid.
        """
        return self._with(tv=_stations_with_changes(self.tv, ids, columns))

    def with_sectors(self, ids: str | Iterable[str], /, **columns: Any) -> "Study":
        """Return a copy in which some sectors have new values.

        Args:
            ids: The id of one sector, or several ids.
            **columns: The new values by column, as ``power_w=10``. None restores a default.

        Raises:
            InputError: An id or a column is unknown, or a value is not valid.
        """
        return self._with(sectors=_stations_with_changes(self.sectors, ids, columns))

    def with_new_tv(self, **columns: Any) -> "Study":
        """Return a copy with one more TV station.

        Args:
            **columns: The station's values, by the columns of the TV table.

        Raises:
            InputError: The id is taken, or a value is missing, unknown or not valid.
        """
        return self._with(tv=[*self._project.tv, TvStation.build(plain(columns))])

    def with_new_sector(self, **columns: Any) -> "Study":
        """Return a copy with one more sector.

        Args:
            **columns: The sector's values, by the columns of the base-station table.

        Raises:
            InputError: The id is taken, or a value is missing, unknown or not valid.
        """
        return self._with(sectors=[*self._project.sectors, Sector.build(plain(columns))])

    def without_tv(self, ids: str | Iterable[str], /) -> "Study":
        """Return a copy without some TV stations, and without the measures on them.

        Args:
            ids: The id of one station, or several ids.

        Raises:
            InputError: An id is unknown, or no TV station would be left.
        """
        return self._holding(self._project.with_stations("tv", _stations_except(self.tv, ids)))

    def without_sectors(self, ids: str | Iterable[str], /) -> "Study":
        """Return a copy without some sectors, and without the measures on them.

        Args:
            ids: The id of one sector, or several ids.

        Raises:
            InputError: An id is unknown, or no sector would be left.
        """
        return self._holding(
            self._project.with_stations("sectors", _stations_except(self.sectors, ids))
        )

    def with_settings(self, **settings: Any) -> "Study":
        """Return a copy with other settings.

        Args:
            **settings: The new values by key, as ``step_m=50``. None restores a default. ``area``
                is (west, south, east, north) in degrees, or a polygon file.

        Raises:
            InputError: A key is unknown, or a value is not valid.
        """
        return self._with(settings=with_settings(self.settings, plain(settings)))

    def with_measure(
        self,
        kind: MeasureKind,
        target: str,
        value: float | None = None,
        *,
        loss_db: float | None = None,
        azimuths_deg: tuple[float, float] | None = None,
    ) -> "Study":
        """Return a copy with one more measure of section 9.

        A measure is a requirement: a station that already does better keeps its own value.

        Args:
            kind: The kind of measure, such as "power_limit_w". It ends with the unit of ``value``.
            target: The id of a sector. For "tv_filter_db" and "turn_antenna" it is the id of a TV
                station or an SFN.
            value: The limit, rejection, tilt or distance. Only "turn_antenna" takes none.
            loss_db: The insertion loss of the filter, for "tv_filter_db" only.
            azimuths_deg: The directions of the limit, clockwise from the first to the second, for
                "eirp_limit_dbw" only. The default is all directions.

        Raises:
            InputError: The kind or the target is unknown, or an argument does not suit the kind.
        """
        numbers = plain({"value": value, "loss_db": loss_db, "azimuths_deg": azimuths_deg})
        given = {name: number for name, number in numbers.items() if number is not None}
        measure = Measure.build({"kind": kind, "target": target} | given)
        return self._with(measures=[*self.measures, measure])

    def without_measures(self) -> "Study":
        """Return a copy without any measure."""
        return self._with(measures=None)

    def _with(self, **changes: Any) -> "Study":
        return self._holding(self._project.revised(**changes))

    def _holding(self, project: Project) -> "Study":
        """Return a study of another project that comes from the same file."""
        study = Study(project, self._path)
        study._file = self._file
        return study

    def run(
        self,
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> Result:
        """Run the whole expertise, in both directions and on every cell.

        Args:
            workers: The number of threads, from 1 to 1024. The default is one for each core.
            scheduler: The address of a Dask scheduler whose workers are to compute the maps.
            progress: A function that is called on your thread as ``progress(stage, done, total)``.
                ``total`` is 0 for a stage that cannot be counted.

        Returns:
            The result. It is not saved until you call its ``save``.

        Raises:
            InputError: The study cannot be run, as when a station stands outside the terrain, the
                grid is too large, or the scheduler does not answer.
            EmcdeskError: The cluster failed.
        """
        return Result(self, run_study(self._project, work_of(workers, scheduler, progress)))

    def stored_result(self) -> Result | None:
        """Return the result that is saved beside the loaded project file, without a run.

        Returns:
            The result. It is None if the study was not loaded from a file, if no result can be
                read, or if the saved one is not that of exactly this study and this version.
        """
        saved = self._path and stored_result(self._project, self._path)
        return Result(self, saved) if saved else None

    def point(self, lat: float, lon: float) -> PointBudget:
        """Compute every term at one place, as ``emcdesk point`` does. It needs no run.

        Args:
            lat: The latitude in degrees of WGS 84.
            lon: The longitude in degrees of WGS 84.

        Returns:
            The terms, with the keys of ``emcdesk point --json`` as attributes.

        Raises:
            InputError: The place is outside the terrain or beyond 80 degrees of latitude, or the
                terrain cannot be read.
        """
        return inspect_point(self._project, float(lat), float(lon))

    def mitigate(
        self,
        *,
        also: str | Iterable[str] = (),
        tv_filters: bool = True,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> tuple[Mitigation, Result]:
        """Find the least restrictive conditions under which the application passes.

        Args:
            also: The ids of sectors that may change besides those applied for.
            tv_filters: Whether filters at the viewers' TV receivers may be required.
            workers: The number of threads, as for ``run``.
            scheduler: The address of a Dask scheduler, as for ``run``.
            progress: A function that follows the work, as for ``run``.

        Returns:
            The findings, with the keys of ``emcdesk mitigate --json`` as attributes, and the result
                of the study that carries the conditions. That study is ``result.study``.

        Raises:
            InputError: An id is unknown, no sector may change, or the study cannot be run.
            EmcdeskError: The search did not settle, or the cluster failed.
        """
        from emcdesk.engine.mitigation.mitigate import mitigate
        from emcdesk.engine.mitigation.scope import Scope

        scope = Scope(tuple(_checked_ids(also, self.sectors)), tv_filters)
        work = work_of(workers, scheduler, progress)
        mitigation, conditioned, result = mitigate(self._project, scope, work)
        return mitigation, Result(self._holding(conditioned), result)

    def save(self, path: File) -> None:
        """Write the study as a project file, without a result.

        What another program has changed in the file that this study was loaded from is kept.

        Args:
            path: The project file. A project that had this name is kept as NAME.bak.

        Raises:
            InputError: ``path`` is a file of another kind, or cannot be written. Or another
                program has changed the same parts; this study is then saved under another name.

        Warns:
            InputWarning: The project is open elsewhere, or was changed by another program.
        """
        with warning_the_caller() as warn:
            self._save(Path(path), warn, None)

    def _save(self, path: Path, warn: Warn, result: StoredResult | None) -> None:
        require_free_name(path)
        if warning := open_elsewhere_warning(path):
            warn(warning)
        file = self._file
        if file is None or file.path.resolve() != path.resolve():
            file = ProjectFile(path)
        file.save(self._project, warn, result)


def _checked_ids(ids: str | Iterable[str], stations: Mapping[str, object]) -> list[str]:
    """Return one id or several as a list. An unknown id raises an ``InputError``."""
    names = [ids] if isinstance(ids, str) else list(ids)
    for name in names:
        if name not in stations:
            message = tr('The project has no station "{id}".', id=name)
            raise InputError(message + suggestion(str(name), stations))
    return names


def _stations_except(stations: Mapping[str, Station], ids: str | Iterable[str]) -> list[Station]:
    removed = set(_checked_ids(ids, stations))
    return [station for name, station in stations.items() if name not in removed]


def _stations_with_changes(
    stations: Mapping[str, Station], ids: str | Iterable[str], columns: Mapping[str, Any]
) -> list[Station]:
    """Return all the stations, with new values in those that ``ids`` names."""
    changed = dict(stations)
    for name in _checked_ids(ids, stations):
        try:
            changed[name] = stations[name].revised(**plain(columns))
        except FieldError as error:
            raise InputError(placed(name, error)) from None
    return list(changed.values())
