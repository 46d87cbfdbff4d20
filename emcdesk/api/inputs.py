"""Gives scripts the inputs of a study, and changed copies of them."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, Self, TypeVar

from emcdesk.api.arguments import (
    Area,
    File,
    Files,
    paths_of,
    plain,
    warning_the_caller,
)
from emcdesk.engine.setup.tables import application_tables
from emcdesk.files.policy import with_policy_file, with_policy_keys
from emcdesk.files.project.assignments import with_polygons_read, with_settings
from emcdesk.files.project.saving import ProjectFile
from emcdesk.files.tables.titles import typed_details
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import InputError, require_one_of, suggestion
from emcdesk.model.language import tr
from emcdesk.model.measures import Measure, MeasureKind
from emcdesk.model.messages import placed
from emcdesk.model.policy import Policy
from emcdesk.model.project import Project
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Sector, TvStation
from emcdesk.model.values import FieldError

Station = TypeVar("Station", TvStation, Sector)


class StudyInputs:
    """The part of a ``Study`` that reads and changes its inputs, and computes nothing."""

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

    @property
    def policy(self) -> Policy:
        """The policy by which the application is decided, with its keys as attributes."""
        return self._project.policy

    @property
    def application(self) -> ApplicationDetails:
        """The ``applicant``, ``number``, ``date`` and ``subject`` of the application."""
        return self._project.application

    def with_tv(self, ids: str | Iterable[str], /, **columns: Any) -> Self:
        """Return a copy in which some TV stations have new values.

        Args:
            ids: The id of one station, or several ids.
            **columns: The new values by column, as ``erp_kw=3``. None restores a default.

        Raises:
            InputError: An id or a column is unknown, or a value is not valid.
        """
        return self._with(tv=_stations_with_changes(self.tv, ids, columns))

    def with_sectors(self, ids: str | Iterable[str], /, **columns: Any) -> Self:
        """Return a copy in which some sectors have new values.

        Args:
            ids: The id of one sector, or several ids.
            **columns: The new values by column, as ``power_w=10``. None restores a default.

        Raises:
            InputError: An id or a column is unknown, or a value is not valid.
        """
        return self._with(sectors=_stations_with_changes(self.sectors, ids, columns))

    def with_new_tv(self, **columns: Any) -> Self:
        """Return a copy with one more TV station.

        Args:
            **columns: The station's values, by the columns of the TV table.

        Raises:
            InputError: The id is taken, or a value is missing, unknown or not valid.
        """
        return self._with(tv=[*self._project.tv, TvStation.build(plain(columns))])

    def with_new_sector(self, **columns: Any) -> Self:
        """Return a copy with one more sector.

        Args:
            **columns: The sector's values, by the columns of the base-station table.

        Raises:
            InputError: The id is taken, or a value is missing, unknown or not valid.
        """
        return self._with(sectors=[*self._project.sectors, Sector.build(plain(columns))])

    def without_tv(self, ids: str | Iterable[str], /) -> Self:
        """Return a copy without some TV stations, and without the measures on them.

        Args:
            ids: The id of one station, or several ids.

        Raises:
            InputError: An id is unknown, or no TV station would be left.
        """
        return self._holding(self._project.with_stations("tv", _stations_except(self.tv, ids)))

    def without_sectors(self, ids: str | Iterable[str], /) -> Self:
        """Return a copy without some sectors, and without the measures on them.

        Args:
            ids: The id of one sector, or several ids.

        Raises:
            InputError: An id is unknown, or no sector would be left.
        """
        return self._holding(
            self._project.with_stations("sectors", _stations_except(self.sectors, ids))
        )

    def with_settings(self, **settings: Any) -> Self:
        """Return a copy with other settings.

        Args:
            **settings: The new values by key, as ``step_m=50``. None restores a default. ``area``
                is (west, south, east, north) in degrees, or a polygon file.

        Raises:
            InputError: A key is unknown, or a value is not valid.

        Warns:
            InputWarning: The polygon file states no datum shift, and was given one.
        """
        with warning_the_caller() as warn:
            return self._with(settings=with_settings(self.settings, plain(settings), warn))

    def with_measure(
        self,
        kind: MeasureKind,
        target: str,
        value: float | None = None,
        *,
        loss_db: float | None = None,
        azimuths_deg: tuple[float, float] | None = None,
        polygon: Area | None = None,
        end: Literal["bs", "ue"] | None = None,
    ) -> Self:
        """Return a copy with one more measure of section 9.

        A measure is a requirement: a station that already does better keeps its own value.

        Args:
            kind: The kind of measure, such as "power_limit_w". It ends with the unit of ``value``.
            target: The id of a sector, a TV station or an SFN, as the kind requires.
            value: The limit, rejection, tilt or distance. "turn_antenna", "critical_mask" and
                "no_protection_claim" need none.
            loss_db: The insertion loss of the filter, for "tv_filter_db" only.
            azimuths_deg: The directions of the limit, clockwise from the first to the second, for
                "eirp_limit_dbw" and "erp_limit_dbw" only. The default is all directions.
            polygon: The zone in which a TV filter acts: a polygon file, or (west, south, east,
                north) in degrees. The default is everywhere.
            end: The receivers that claim no protection. The default is both.

        Raises:
            InputError: The kind or the target is unknown, or an argument does not suit the kind.
        """
        numbers = plain({"value": value, "loss_db": loss_db, "azimuths_deg": azimuths_deg})
        with warning_the_caller() as warn:
            fields = numbers | plain({"polygon": with_polygons_read(polygon, warn), "end": end})
        given = {name: each for name, each in fields.items() if each is not None}
        measure = Measure.build({"kind": kind, "target": target} | given)
        return self._with(measures=[*self.measures, measure])

    def without_measures(self) -> Self:
        """Return a copy without any measure."""
        return self._with(measures=None)

    def with_policy(self, file: File | None = None, /, **keys: Any) -> Self:
        """Return a copy in which some keys of the policy are replaced, and no others.

        Args:
            file: A TOML file with keys of the policy.
            **keys: Further values by key, as ``reserve_db=3``. None restores a default.

        Raises:
            InputError: The file cannot be read, a key is unknown, or a value is not valid.
        """
        with warning_the_caller() as warn:
            policy = with_policy_file(self.policy, Path(file), warn) if file else self.policy
        return self._with(policy=with_policy_keys(policy, plain(keys)))

    def with_application(
        self,
        files: Files = (),
        /,
        *,
        kind: Literal["bs", "tv"] | None = None,
        applicant: str | None = None,
        number: str | None = None,
        date: datetime.date | str | None = None,
        subject: str | None = None,
    ) -> Self:
        """Return a copy with the next application, or with other details of the present one.

        With ``files``, the stations that the study's decision permits become planned ones, as with
        ``emcdesk apply``. Details that are not given are then guessed from the tables' titles.
        Without ``files``, they stay as they are. An empty text clears a detail.

        Args:
            files: One table of the stations applied for, or several.
            kind: Whether they list sectors or TV stations. By default their headings tell.
            applicant: Who applies.
            number: The number of the application.
            date: The date of the application.
            subject: What is applied for, in words.

        Raises:
            InputError: A table cannot be used, an id is taken, or the present application has not
                been decided.

        Warns:
            InputWarning: Some input was accepted, but should be looked at.
        """
        typed = {"applicant": applicant, "number": number, "date": date, "subject": subject}
        details = typed_details(typed)
        if not (paths := paths_of(files)):
            return self._with(application=self.application.revised(**details.given()))
        from emcdesk.engine.decision.applying import with_application_tables

        if kind is not None:
            require_one_of("kind", kind, ("bs", "tv"))
        with warning_the_caller() as warn:
            tables = application_tables(paths, warn, kind)
        return self._holding(with_application_tables(self._project, tables, details))

    def _with(self, **changes: Any) -> Self:
        return self._holding(self._project.revised(**changes))

    def _holding(self, project: Project) -> Self:
        """Return a study of another project that comes from the same file."""
        study = type(self)(project, self._path)
        study._file = self._file
        return study


def checked_ids(ids: str | Iterable[str], stations: Mapping[str, object]) -> list[str]:
    """Return one id or several as a list. An unknown id raises an ``InputError``."""
    names = [ids] if isinstance(ids, str) else list(ids)
    for name in names:
        if name not in stations:
            message = tr('The project has no station "{id}".', id=name)
            raise InputError(message + suggestion(str(name), stations))
    return names


def _stations_except(stations: Mapping[str, Station], ids: str | Iterable[str]) -> list[Station]:
    removed = set(checked_ids(ids, stations))
    return [station for name, station in stations.items() if name not in removed]


def _stations_with_changes(
    stations: Mapping[str, Station], ids: str | Iterable[str], columns: Mapping[str, Any]
) -> list[Station]:
    """Return all the stations, with new values in those that ``ids`` names."""
    changed = dict(stations)
    for name in checked_ids(ids, stations):
        try:
            changed[name] = stations[name].revised(**plain(columns))
        except FieldError as error:
            raise InputError(placed(name, error)) from None
    return list(changed.values())
