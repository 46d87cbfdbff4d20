"""Defines a study as the user states it: stations, terrain files, settings and measures."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from emcdesk.model.application import ApplicationDetails
from emcdesk.model.columns import column_headings
from emcdesk.model.decision import Decision
from emcdesk.model.errors import suggestion
from emcdesk.model.imports import ImportRecord
from emcdesk.model.language import titled, tr
from emcdesk.model.measures import VIEWER_KINDS, Measure, StationKind, kind_title
from emcdesk.model.messages import joined, placed
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.policy import Policy
from emcdesk.model.settings import FINEST_DEFAULT_PROFILE_STEP_M, Settings
from emcdesk.model.settlements import Settlement
from emcdesk.model.stations import INACTIVE_STATUSES, Sector, TvStation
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
    ``crs`` is the full system of a GIS file that states no datum shift, as it was when added.
    """

    path: Path
    sha256: str
    crs: str | None = None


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
    application: ApplicationDetails = ApplicationDetails()
    policy: Policy = Policy()
    decision: Decision | None = None

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        for members in self.services().values():
            _check_sfn(members)
        self._check_names()
        self._stations_under(self.measures)
        return self

    def _check_names(self) -> None:
        """Check that both tables have distinct ids, and that each measure finds its stations."""
        for field, stations in (("tv", self.tv), ("sectors", self.sectors)):
            if not stations:
                raise FieldError(field, tr("a value is required."))
            name, count = Counter(station.id for station in stations).most_common(1)[0]
            if count > 1:
                raise FieldError(field, tr('the id "{id}" occurs more than once.', id=name))
        names = {
            "tv": {name for station in self.tv for name in (station.id, station.service)},
            "bs": {sector.id for sector in self.sectors},
        }
        for measure in self.measures:
            kind = measure.target_kind(names["bs"])
            for name in (measure.target, *measure.services):
                _require_station(measure, name, kind, names)
            for name in measure.owners:
                _require_station(measure, name, measure.owner_kind, names)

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
        A measure is dropped when its station is gone, or all its owners are.
        """
        kind: StationKind = "tv" if table == "tv" else "bs"
        names = {station.id for station in stations}
        names |= {station.service for station in stations if isinstance(station, TvStation)}
        new_ids = renamed or {}
        sector_ids = {sector.id for sector in self.sectors}

        def remaining(old_ids: Sequence[str]) -> list[str]:
            return [new for old in old_ids if (new := new_ids.get(old, old)) in names]

        measures = []
        for measure in self.measures:
            targets = [measure.target, *measure.services]
            owners = remaining(measure.owners) if measure.owner_kind == kind else measure.owners
            if measure.target_kind(sector_ids) == kind:
                targets = remaining(targets)
            if targets and (owners or not measure.owners):
                services = targets[1:] or None
                measures.append(
                    measure.revised(target=targets[0], services=services, owners=owners or None)
                )
        return self.revised(**{table: stations}, measures=measures or None)

    def with_measures_applied(self) -> Self:
        """Return a copy whose stations have the measures in force built in.

        The copy lists only the measures that no column can hold, such as filter zones.
        """
        if not self.measures:
            return self
        measures = self._measures_of_owners_other_than(INACTIVE_STATUSES)
        tv, sectors = self._stations_under(measures)
        unfolded = [measure for measure in measures if not measure.fits_a_column]
        return self.revised(tv=tv, sectors=sectors, measures=unfolded or None)

    def in_force(self) -> "ProjectInForce":
        """Return what a calculation takes: the stations that count, under their measures."""
        return self._without(INACTIVE_STATUSES)

    def baseline(self) -> "ProjectInForce":
        """Return the project in force as it is without the application, and without its duties."""
        return self._without((*INACTIVE_STATUSES, "applied"))

    def _without(self, statuses: Sequence[str]) -> "ProjectInForce":
        """Return the project under its measures, less the stations that have these statuses."""
        measures = self._measures_of_owners_other_than(statuses)
        tv, sectors = self._stations_under(measures)
        rest = {
            "tv": [station for station in tv if station.status not in statuses],
            "sectors": [sector for sector in sectors if sector.status not in statuses],
            "measures": [measure for measure in measures if not measure.fits_a_column],
        }
        stated = {
            "tv_as_stated": self.stated_tv_places(),
            "sector_ids_as_stated": self.stated_sector_ids(),
        }
        return ProjectInForce.build(self.given() | rest | stated)

    def _measures_of_owners_other_than(self, statuses: Sequence[str]) -> list[Measure]:
        """Return the enabled measures, less those whose owners all have one of these statuses."""
        left_out = {
            "tv": {station.id for station in self.tv if station.status in statuses},
            "bs": {sector.id for sector in self.sectors if sector.status in statuses},
        }
        enabled = [measure for measure in self.measures if measure.enabled]
        return [m for m in enabled if not m.owners or set(m.owners) - left_out[m.owner_kind]]

    def _stations_under(self, measures: Sequence[Measure]) -> tuple[list[TvStation], list[Sector]]:
        """Return the TV stations and the sectors as some measures leave them.

        A measure at the viewers of one TV station applies to its whole SFN.
        """
        tv = {station.id: station for station in self.tv}
        sectors = {sector.id: sector for sector in self.sectors}
        for measure in measures:
            if not measure.fits_a_column:
                continue
            try:
                if measure.target_kind(sectors) == "bs":
                    sectors[measure.target] = measure.on_sector(sectors[measure.target])
                else:
                    tv |= {s.id: measure.on_tv(tv[s.id]) for s in self.tv_stations_of(measure)}
            except FieldError as error:
                raise _measure_error(measure, error.cause) from None
        return list(tv.values()), list(sectors.values())

    def stations_without_claim(self, kind: StationKind, end: MobileEnd | None = None) -> set[str]:
        """Return the ids of the stations that claim no protection from interference (rule D4).

        For sectors, ``end`` says which of their receivers are meant.
        """
        sector_ids = self.stated_sector_ids()
        return {
            measure.target
            for measure in self.measures
            if measure.enabled and measure.kind == "no_protection_claim"
            if measure.target_kind(sector_ids) == kind and measure.end in (None, end)
        }

    def tv_stations_of(self, measure: Measure) -> list[TvStation]:
        """Return the TV stations that a measure on TV is put on."""
        names = {measure.target, *measure.services}
        named = [station for station in self.tv if names & {station.id, station.service}]
        if measure.kind not in VIEWER_KINDS:  # an SFN may be named after one of its members
            return [station for station in named if station.id in names] or named
        services = {station.service for station in named}
        return [station for station in self.tv if station.service in services]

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

    def stated_tv_places(self) -> tuple[tuple[float, float], ...]:
        """Return the latitude and the longitude of every TV station, whether it counts or not."""
        return tuple((station.lat, station.lon) for station in self.tv)

    def stated_sector_ids(self) -> frozenset[str]:
        """Return the id of every sector, whether it counts or not."""
        return frozenset(sector.id for sector in self.sectors)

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


class ProjectInForce(Project):
    """A project as a calculation takes it. Its stations have their measures built in.

    Stations that do not count have been left out.
    So a table may be empty, and a measure may name a station that is not here.
    """

    tv_as_stated: tuple[tuple[float, float], ...] = Field(exclude=True)
    sector_ids_as_stated: frozenset[str] = Field(exclude=True)

    def stated_sector_ids(self) -> frozenset[str]:
        """Return the ids of the sectors in the project that this one was made from."""
        return self.sector_ids_as_stated

    def stated_tv_places(self) -> tuple[tuple[float, float], ...]:
        """Return the places of the TV stations in the project that this one was made from."""
        return self.tv_as_stated

    def _check_names(self) -> None:
        """Check nothing: the names were checked in the project that this one was made from."""


def _measure_error(measure: Measure, cause: str) -> FieldError:
    place = joined(", ", [kind_title(measure.kind), measure.target])
    return FieldError("measures", placed(place, cause))


def _require_station(
    measure: Measure, name: str, kind: StationKind, names: Mapping[str, set[str]]
) -> None:
    """Raise a ``FieldError`` if a measure names a station that the project lacks."""
    if name in names[kind]:
        return
    if measure.target_kind({name}) == "bs":
        cause = tr("there is no such sector.") + suggestion(name, sorted(names["bs"]))
    else:
        cause = tr("there is no such TV station.") + suggestion(name, sorted(names["tv"]))
    raise _measure_error(measure, cause if name == measure.target else placed(name, cause))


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
                    column=titled(column_headings()[column], column),
                    **names,
                )
                raise FieldError("tv", cause)
