"""A study for scripts: load or make it, derive changed copies, run it."""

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
from emcdesk.files.project.assignments import with_settings
from emcdesk.files.project.document import load_project, require_free_name, save_project
from emcdesk.files.project.editing import open_elsewhere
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
    """A project file. Its terrain must be where it says, or beside it."""
    with warning_the_caller() as warn:
        return Study(load_project(Path(path), warn), Path(path).absolute())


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
    """From the files that ``emcdesk new`` takes. Nothing is written until it is saved."""
    files = StudyFiles(
        Path(tv),
        Path(bs),
        paths_of(dem),
        paths_of(clutter),
        paths_of(water),
        population=Path(population) if population else None,
        settlements=Path(settlements) if settlements else None,
        buildings=paths_of(buildings),
        surface=paths_of(surface),
    )
    with warning_the_caller() as warn:
        return Study(create_project(files, (), warn), None)


class Study:
    """Stations, terrain, settings and measures. It never changes: each ``with_…`` makes a copy.

    Get one from ``emcdesk.load`` or ``emcdesk.new``.
    """

    def __init__(self, project: Project, path: Path | None) -> None:
        self._project, self._path = project, path

    def __repr__(self) -> str:
        return f"<Study: {len(self.tv)} TV stations, {len(self.sectors)} sectors>"

    @property
    def tv(self) -> Mapping[str, TvStation]:
        """By id. A station's attributes are the columns of its table."""
        return {station.id: station for station in self._project.tv}

    @property
    def sectors(self) -> Mapping[str, Sector]:
        """By id, as stated: without the measures. The column ``class`` is ``station_class``."""
        return {sector.id: sector for sector in self._project.sectors}

    @property
    def settings(self) -> Settings:
        return self._project.settings

    @property
    def measures(self) -> Sequence[Measure]:
        return self._project.measures

    def with_tv(self, ids: str | Iterable[str], /, **columns: Any) -> "Study":
        """Those TV stations take these values. None returns a column to its default."""
        return self._with(tv=_changed(self.tv, ids, columns))

    def with_sectors(self, ids: str | Iterable[str], /, **columns: Any) -> "Study":
        """Those sectors take these values. None returns a column to its default."""
        return self._with(sectors=_changed(self.sectors, ids, columns))

    def with_new_tv(self, **columns: Any) -> "Study":
        return self._with(tv=[*self._project.tv, TvStation.build(plain(columns))])

    def with_new_sector(self, **columns: Any) -> "Study":
        return self._with(sectors=[*self._project.sectors, Sector.build(plain(columns))])

    def without_tv(self, ids: str | Iterable[str], /) -> "Study":
        """The measures on them go too."""
        return Study(self._project.with_stations("tv", _others(self.tv, ids)), self._path)

    def without_sectors(self, ids: str | Iterable[str], /) -> "Study":
        """The measures on them go too."""
        return Study(self._project.with_stations("sectors", _others(self.sectors, ids)), self._path)

    def with_settings(self, **settings: Any) -> "Study":
        """``area`` is (west, south, east, north) or a polygon file. None restores a default."""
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
        """One more measure of section 9, on a sector or a TV service."""
        numbers = plain({"value": value, "loss_db": loss_db, "azimuths_deg": azimuths_deg})
        given = {name: number for name, number in numbers.items() if number is not None}
        measure = Measure.build({"kind": kind, "target": target} | given)
        return self._with(measures=[*self.measures, measure])

    def without_measures(self) -> "Study":
        return self._with(measures=None)

    def _with(self, **changes: Any) -> "Study":
        return Study(self._project.revised(**changes), self._path)

    def run(
        self,
        *,
        workers: int | None = None,
        scheduler: str | None = None,
        progress: Progress | None = None,
    ) -> Result:
        """The whole expertise. ``progress`` gets a stage, its tasks done, and their number."""
        return Result(self, run_study(self._project, work_of(workers, scheduler, progress)))

    def stored_result(self) -> Result | None:
        """The result beside the file that was loaded, if it is that of exactly this study."""
        found = self._path and stored_result(self._project, self._path)
        return Result(self, found) if found else None

    def point(self, lat: float, lon: float) -> PointBudget:
        """Every term at one place, as ``emcdesk point`` gives it. It needs no run."""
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
        """The least conditions, and the result of the study that carries them.

        ``also`` names sectors that may change besides those applied for.
        """
        from emcdesk.engine.mitigation.choices import Scope
        from emcdesk.engine.mitigation.mitigate import mitigate

        scope = Scope(tuple(_known(also, self.sectors)), tv_filters)
        work = work_of(workers, scheduler, progress)
        found, mended, result = mitigate(self._project, scope, work)
        return found, Result(Study(mended, self._path), result)

    def save(self, path: File) -> None:
        """A project that had this name is kept as NAME.bak."""
        require_free_name(Path(path))
        with warning_the_caller() as warn:
            if warning := open_elsewhere(Path(path)):
                warn(warning)
            save_project(self._project, Path(path))


def _known(ids: str | Iterable[str], stations: Mapping[str, object]) -> list[str]:
    names = [ids] if isinstance(ids, str) else list(ids)
    for name in names:
        if name not in stations:
            message = tr('The project has no station "{id}".', id=name)
            raise InputError(message + suggestion(str(name), stations))
    return names


def _others(stations: Mapping[str, Station], ids: str | Iterable[str]) -> list[Station]:
    gone = set(_known(ids, stations))
    return [station for name, station in stations.items() if name not in gone]


def _changed(
    stations: Mapping[str, Station], ids: str | Iterable[str], columns: Mapping[str, Any]
) -> list[Station]:
    changed = dict(stations)
    for name in _known(ids, stations):
        try:
            changed[name] = stations[name].revised(**plain(columns))
        except FieldError as error:
            raise InputError(placed(name, error)) from None
    return list(changed.values())
