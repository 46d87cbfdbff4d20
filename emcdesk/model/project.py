"""A study as the user states it: stations, terrain files, settings and measures."""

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
    """``path`` is absolute here, and relative to the project in its file.

    ``sha256`` covers its companions too, such as a .prj file or the rasters of a VRT.
    """

    path: Path
    sha256: str


def _several(value: Any) -> Any:
    return () if value is None else (value,) if isinstance(value, dict | TerrainFile) else value


_Files = Annotated[tuple[TerrainFile, ...], BeforeValidator(_several)]


class Terrain(Value):
    """It may have no DEM yet, so that one can be downloaded for the study."""

    dem: _Files = ()
    clutter: _Files = ()
    water: _Files = ()
    buildings: _Files = ()
    surface: _Files = ()

    @property
    def files(self) -> tuple[TerrainFile, ...]:
        return tuple(file for _, files in self for file in files)

    @property
    def has_clutter(self) -> bool:
        return bool(self.clutter or self.buildings or self.surface)

    def bare(self) -> "Terrain":
        return Terrain(dem=self.dem, water=self.water)


def role_title(role: str) -> str:
    """Of a field of ``Terrain``, or of the population raster."""
    return {
        "dem": tr("Ground heights (DEM)"),
        "clutter": tr("Land cover"),
        "water": tr("Water"),
        "buildings": tr("Buildings"),
        "surface": tr("Surface model"),
        "population": tr("Population raster"),
    }[role]


class SavedScenario(Value):
    """A statistical study, as its scenario file's text. The expertise does not depend on it."""

    name: Name
    text: str


class Project(Value):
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
    def _is_consistent(self) -> Self:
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
        """Every file that it names, after its role."""
        listed = [(role, file) for role, files in self.terrain for file in files]
        return [*listed, ("population", self.population)] if self.population else listed

    def with_files(self, change: Callable[[str, TerrainFile], TerrainFile | None]) -> "Project":
        """Each file replaced by what ``change`` makes of it and its role. None drops it."""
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
        """Another table of stations. A measure follows its station, or goes with it."""
        known = {s.id for s in stations} | {s.service for s in stations if isinstance(s, TvStation)}
        measures = []
        for measure in self.measures:
            if (measure.kind in TV_KINDS) != (table == "tv"):
                measures.append(measure)
            elif (target := (renamed or {}).get(measure.target, measure.target)) in known:
                measures.append(measure.revised(target=target))
        return self.revised(**{table: stations}, measures=measures or None)

    def with_measures(self) -> "Project":
        """The stations as the measures that are switched on leave them, and no measures."""
        if not self.measures:
            return self
        tv, sectors = self._stations_under([m for m in self.measures if m.enabled])
        return self.revised(tv=tv, sectors=sectors, measures=None)

    def _stations_under(self, measures: Sequence[Measure]) -> tuple[list[TvStation], list[Sector]]:
        tv, sectors = list(self.tv), {sector.id: sector for sector in self.sectors}
        services = {name: s.service for s in tv for name in (s.id, s.service)}
        for measure in measures:
            on_tv, target = measure.kind in TV_KINDS, measure.target
            place = f"{measure.kind}, {target}"
            if target not in (known := services if on_tv else sectors):
                cause = (
                    tr("there is no such TV station.") if on_tv else tr("there is no such sector.")
                )
                raise FieldError("measures", f"{place}: {cause}{suggestion(target, known)}")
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
        return (*self.tv, *self.sectors)

    def services(self) -> dict[str, list[TvStation]]:
        """The stations of each protected service, in the order of the table."""
        members: dict[str, list[TvStation]] = {}
        for station in self.tv:
            members.setdefault(station.service, []).append(station)
        return members

    def tv_masts(self) -> dict[tuple[float, float], str]:
        """A label for each latitude and longitude at which TV stations stand."""
        return _labels([(s.lat, s.lon, s.id) for s in self.tv])

    def sector_masts(self) -> dict[tuple[float, float], str]:
        return _labels([(s.lat, s.lon, s.site or s.id) for s in self.sectors])

    @property
    def step_m(self) -> float:
        """The side of a cell, by section 5 unless set."""
        return self.settings.step_m or (10.0 if self.terrain.has_clutter else 100.0)

    @property
    def profile_step_m(self) -> float:
        """Reading P1."""
        return self.settings.profile_step_m or max(self.step_m, FINEST_DEFAULT_PROFILE_STEP_M)

    @property
    def wanted_model(self) -> str:
        """Reading P3."""
        if self.settings.wanted_model != "auto":
            return self.settings.wanted_model
        return "p1812" if self.terrain.has_clutter else "combined"


def _labels(places: list[tuple[float, float, str]]) -> dict[tuple[float, float], str]:
    names: dict[tuple[float, float], dict[str, None]] = {}
    for lat, lon, name in places:
        names.setdefault((lat, lon), {})[name] = None
    return {place: ", ".join(distinct) for place, distinct in names.items()}


def _check_sfn(members: list[TvStation]) -> None:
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
