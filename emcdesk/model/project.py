"""Defines a study as the user states it: stations, terrain files, settings and measures."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, model_validator

from emcdesk.model.errors import suggestion
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import tr
from emcdesk.model.measures import TV_KINDS, Measure
from emcdesk.model.messages import placed
from emcdesk.model.settings import FINEST_DEFAULT_PROFILE_STEP_M, Settings
from emcdesk.model.settlements import Settlement
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError, Name, Value

_SHARED_IN_AN_SFN = (
    "channel",
    "modulation",
    "code_rate",
    "pilot_pattern",
    "carriers",
    "rx_filter_db",
    "rx_filter_loss_db",
    "turn_antenna",
)


class TerrainFile(Value):
    """A file that a project links to, with its checksum.

    ``path`` is absolute in memory. The project file stores it relative to itself.
    ``sha256`` covers the file's companions too, such as a .prj file or the rasters of a VRT.
    """

    path: Path
    sha256: str


def _as_file_list(value: Any) -> Any:
    """Accept None, or a single file, where a list of files is expected."""
    if value is None:
        return ()
    return (value,) if isinstance(value, dict | TerrainFile) else value


_Files = Annotated[tuple[TerrainFile, ...], BeforeValidator(_as_file_list)]


class Terrain(Value):
    """The terrain files of a project, by their role.

    There may be no DEM yet, so that one can be downloaded for the study.
    """

    dem: _Files = ()
    clutter: _Files = ()
    water: _Files = ()
    buildings: _Files = ()
    surface: _Files = ()

    @property
    def files(self) -> tuple[TerrainFile, ...]:
        """The files of all roles."""
        return tuple(file for _, files in self for file in files)

    @property
    def has_clutter(self) -> bool:
        """Whether any layer says what stands on the ground."""
        return bool(self.clutter or self.buildings or self.surface)

    def bare(self) -> "Terrain":
        """Return the terrain without anything that stands on the ground."""
        return Terrain(dem=self.dem, water=self.water)


def role_title(role: str) -> str:
    """Return the title of a role: a field of ``Terrain``, or "population"."""
    return {
        "dem": tr("Ground heights (DEM)"),
        "clutter": tr("Land cover"),
        "water": tr("Water"),
        "buildings": tr("Buildings"),
        "surface": tr("Surface model"),
        "population": tr("Population raster"),
    }[role]


class SavedScenario(Value):
    """A statistical study, kept as the text of its scenario file.

    The expertise does not depend on it.
    """

    name: Name
    text: str


class Project(Value):
    """Everything that the user states about a study."""

    tv: tuple[TvStation, ...]
    sectors: tuple[Sector, ...]
    terrain: Terrain
    settings: Settings = Settings()
    measures: tuple[Measure, ...] = ()
    population: TerrainFile | None = None  # a raster of people in each pixel
    settlements: tuple[Settlement, ...] = ()
    imports: tuple[ImportRecord, ...] = ()
    scenarios: tuple[SavedScenario, ...] = ()

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        for field, stations in (("tv", self.tv), ("sectors", self.sectors)):
            if not stations:
                raise FieldError(field, tr("a value is required."))
            name, count = Counter(station.id for station in stations).most_common(1)[0]
            if count > 1:
                raise FieldError(field, tr('the id "{id}" occurs more than once.', id=name))
        for members in self.services().values():
            _check_sfn(members)
        self._stations_under(self.measures)
        return self

    def files(self) -> list[tuple[str, TerrainFile]]:
        """Return the role and the file for every file that the project links to."""
        listed = [(role, file) for role, files in self.terrain for file in files]
        return [*listed, ("population", self.population)] if self.population else listed

    def with_files(self, change: Callable[[str, TerrainFile], TerrainFile | None]) -> "Project":
        """Return a copy in which each file is replaced by ``change(role, file)``.

        A file for which ``change`` returns None is dropped.
        """
        terrain = {
            role: tuple(filter(None, (change(role, file) for file in files)))
            for role, files in self.terrain.given().items()
        }
        population = self.population and change("population", self.population)
        return self.revised(terrain=Terrain(**terrain), population=population)

    def with_stations(
        self,
        table: Literal["tv", "sectors"],
        stations: Sequence[TvStation | Sector],
        renamed: Mapping[str, str] | None = None,
    ) -> "Project":
        """Return a copy with another table of stations.

        ``renamed`` gives the new id for each old one, and a measure follows its renamed station.
        A measure on a station that is gone is dropped.
        """
        targets = {station.id for station in stations}
        targets |= {station.service for station in stations if isinstance(station, TvStation)}
        new_ids = renamed or {}
        measures = []
        for measure in self.measures:
            if (measure.kind in TV_KINDS) != (table == "tv"):
                measures.append(measure)
            elif (target := new_ids.get(measure.target, measure.target)) in targets:
                measures.append(measure.revised(target=target))
        return self.revised(**{table: stations}, measures=measures or None)

    def with_measures_applied(self) -> "Project":
        """Return a copy whose stations have the enabled measures built in.

        The copy lists no measures.
        """
        if not self.measures:
            return self
        tv, sectors = self._stations_under([m for m in self.measures if m.enabled])
        return self.revised(tv=tv, sectors=sectors, measures=None)

    def _stations_under(self, measures: Sequence[Measure]) -> tuple[list[TvStation], list[Sector]]:
        """Return the TV stations and the sectors as some measures leave them.

        A measure on one TV station applies to its whole SFN.
        """
        tv = list(self.tv)
        sectors = {sector.id: sector for sector in self.sectors}
        services = {name: s.service for s in tv for name in (s.id, s.service)}
        for measure in measures:
            on_tv = measure.kind in TV_KINDS
            target = measure.target
            place = f"{measure.kind}, {target}"
            known = services if on_tv else sectors
            if target not in known:
                cause = (
                    tr("there is no such TV station.") if on_tv else tr("there is no such sector.")
                )
                raise FieldError("measures", placed(place, cause + suggestion(target, known)))
            try:
                if on_tv:
                    tv = [measure.on_tv(s) if s.service == services[target] else s for s in tv]
                else:
                    sectors[target] = measure.on_sector(sectors[target])
            except FieldError as error:
                raise FieldError("measures", placed(place, error.cause)) from None
        return tv, list(sectors.values())

    @property
    def stations(self) -> tuple[TvStation | Sector, ...]:
        """The TV stations, followed by the sectors."""
        return (*self.tv, *self.sectors)

    def services(self) -> dict[str, list[TvStation]]:
        """Return the stations of each protected service, in the order of the table."""
        members: dict[str, list[TvStation]] = {}
        for station in self.tv:
            members.setdefault(station.service, []).append(station)
        return members

    def tv_masts(self) -> dict[tuple[float, float], str]:
        """Return a label for each latitude and longitude at which TV stations stand."""
        return _labels_by_place([(s.lat, s.lon, s.id) for s in self.tv])

    def sector_masts(self) -> dict[tuple[float, float], str]:
        """Return a label for each latitude and longitude at which sectors stand."""
        return _labels_by_place([(s.lat, s.lon, s.site or s.id) for s in self.sectors])

    @property
    def step_m(self) -> float:
        """The side of a cell: the setting, or else the step that section 5 asks for."""
        return self.settings.step_m or (10.0 if self.terrain.has_clutter else 100.0)

    @property
    def profile_step_m(self) -> float:
        """The spacing of a path profile's points: the setting, or else by reading P1."""
        return self.settings.profile_step_m or max(self.step_m, FINEST_DEFAULT_PROFILE_STEP_M)

    @property
    def wanted_model(self) -> str:
        """The model of the wanted field: the setting, with "auto" resolved by reading P3."""
        if self.settings.wanted_model != "auto":
            return self.settings.wanted_model
        return "p1812" if self.terrain.has_clutter else "combined"


def _labels_by_place(places: list[tuple[float, float, str]]) -> dict[tuple[float, float], str]:
    """Join the distinct names at each latitude and longitude with commas."""
    names: dict[tuple[float, float], dict[str, None]] = {}
    for lat, lon, name in places:
        names.setdefault((lat, lon), {})[name] = None
    return {place: ", ".join(distinct) for place, distinct in names.items()}


def _check_sfn(members: list[TvStation]) -> None:
    """Raise a ``FieldError`` unless the stations of one service can form an SFN."""
    first, *others = members
    for other in others:
        names = {"sfn": first.service, "first": first.id, "other": other.id}
        if first.sfn != other.sfn:
            cause = tr('"{sfn}" names both an SFN and a station outside it.', sfn=first.service)
            raise FieldError("tv", cause)
        for column in _SHARED_IN_AN_SFN:
            if getattr(first, column) != getattr(other, column):
                cause = tr(
                    '"{first}" and "{other}" of the SFN "{sfn}" differ in {column}.',
                    column=column,
                    **names,
                )
                raise FieldError("tv", cause)
