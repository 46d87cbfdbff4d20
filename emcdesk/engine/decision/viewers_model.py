"""Section 7 at a sample of critical points, so that the search can try conditions in milliseconds.

It computes the same terms as a run does, and so harm that it finds is real.
Harm at other points is for a survey to find, whose worst points then join the sample.
"""

import math
from collections import OrderedDict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.candidates import NO_CONDITIONS, Candidate, Conditions
from emcdesk.engine.decision.harm import three_margins_db
from emcdesk.engine.decision.harmed_points import Samples
from emcdesk.engine.decision.search import Chosen
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.filter_zones import TvFilter
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.gkrch.selection import is_within_l_min
from emcdesk.gkrch.sources import MobilePaths, mobile_paths, network_erp_dbkw
from emcdesk.gkrch.sums import OTHER_SERVICES_DB, TV_SUMMED_WITHIN_DB, margins_from_terms
from emcdesk.gkrch.wanted import Service, Wanted
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.measures import MeasureKind
from emcdesk.model.mobile_ends import BS, UE
from emcdesk.model.stations import Sector
from emcdesk.radio.decibels import ratio
from emcdesk.terrain.geometry.geodesy import Places

# Kept in hand, so that what passes here also passes in the single precision of the maps.
_SPARE_DB = 1e-4
_COLUMNS_REMEMBERED = 3_000_000  # of the sources last computed, which is about 170 MB
# The conditions on which a ``TvCheck`` depends. The others change only a base station's e.r.p.
_SETTING_THE_CONSTANTS: tuple[MeasureKind, ...] = (
    "tx_filter_db",
    "ue_emission_limit_dbm",
    "ue_power_limit_dbm",
)


class _Viewers(NamedTuple):
    """The columns whose viewers share a service and a filter.

    A point has a column for each way in which its aerial may point.
    ``services`` has their service as it is, and behind the strongest filter that they may get.
    """

    services: tuple[Service, Service]
    places: Places
    wanted: Wanted
    points: Indices  # the sample that each column belongs to
    is_turned: Flags  # whether the aerial points at another member than the strongest


class _Source(NamedTuple):
    """What one sector sends to every column under some conditions."""

    conditions: Conditions
    terms_db: Floats  # the nuisance field and the overload, by end and column
    loads: Floats  # its share of what each column can bear by each of the three margins


class _OnAir:
    """The applied sectors that were last asked about, and the sum of their loads."""

    def __init__(self, columns: int) -> None:
        self.sources: dict[str, _Source] = {}
        self.loads = np.zeros((3, columns))


class ViewersModel:
    """The harm that some sectors do to TV viewers at sampled points. It is a ``HarmModel``.

    ``filter_db`` is the rejection of the strongest filter that viewers may be given, or 0.
    """

    def __init__(
        self,
        expertise: Expertise,
        candidates: Sequence[Candidate[Sector]],
        samples: Samples,
        filter_db: float,
        work: Work,
    ) -> None:
        self._expertise = expertise
        self._policy = expertise.project.policy
        self._work = work
        self._has_filters = filter_db > 0.0
        self._candidates = {candidate.id: candidate for candidate in candidates}
        self._viewers = _viewers(
            expertise, samples, TvFilter(filter_db, self._policy.filter_loss_db)
        )
        self._point = np.concatenate([viewers.points for viewers in self._viewers])
        self._wanted_dbuvm = np.concatenate([v.wanted.field_dbuvm for v in self._viewers])
        is_turned = np.concatenate([viewers.is_turned for viewers in self._viewers])
        self._needed_db = np.where(is_turned, 0.0, samples.needed_db[:, self._point]) + _SPARE_DB
        self._columns_of_point = np.bincount(self._point)
        self._mast_deg = samples.mast_deg[:, self._point]
        self._paths: dict[tuple[str, Conditions], list[MobilePaths]] = {}
        self._checks: dict[tuple[str, Conditions, bool], list[TvCheck]] = {}
        self._remembered: OrderedDict[tuple[str, Conditions, bool], _Source] = OrderedDict()
        self._on_air = {filtered: _OnAir(len(self._point)) for filtered in (False, True)}
        self._baseline_db = self._baseline_terms_db()
        self._baseline_loads = {f: self._loads(terms) for f, terms in self._baseline_db.items()}
        self._standing = set(self._candidates)
        self._counts = self._control_points()

    def is_harmless(self, chosen: Chosen, *, filtered: bool) -> bool:
        """Return whether no sampled point is harmed."""
        sources, loads = self._sources_and_loads(chosen, filtered)
        # The 40 dB rule of (7.8) takes no more than this share off a sum.
        most_dropped = 2 * len(self._expertise.sectors) * 10.0 ** (-TV_SUMMED_WITHIN_DB / 10.0)
        if self._whole_points(loads.max(axis=0) > 1.0 + most_dropped).any():
            return False
        return not self._harmed(sources, loads, filtered)[0].size

    def total_shortfall_db(self, chosen: Chosen, *, filtered: bool) -> float:
        """Return the sum of the shortfalls of all harmed points."""
        _, shortfall_db = self._harmed(*self._sources_and_loads(chosen, filtered), filtered)
        return float(shortfall_db.max(axis=0).sum())

    def shares(
        self, chosen: Chosen, *, filtered: bool, beside: str | None = None
    ) -> dict[str, float]:
        """Return each sector's share of the load on the margins that fall short."""
        sources, loads = self._sources_and_loads(chosen, filtered)
        columns, shortfall_db = self._harmed(sources, loads, filtered)
        by_sector = np.array([source.loads[:, columns] for source in sources.values()])
        parts = by_sector / np.maximum(by_sector.sum(axis=0), 1e-300) * (shortfall_db > 0.0)
        if beside:
            parts = parts * parts[list(sources).index(beside)]
        return dict(zip(sources, parts.sum(axis=(1, 2)).tolist(), strict=True))

    def harmed_azimuths_deg(self, station_id: str, chosen: Chosen, *, filtered: bool) -> Floats:
        """Return the direction of each harmed point from a sector's mast."""
        columns, _ = self._harmed(*self._sources_and_loads(chosen, filtered), filtered)
        paths = self._paths_from(station_id, NO_CONDITIONS)
        return np.concatenate([each.azimuth_deg[0] for each in paths])[columns]

    def withdraw(self, station_id: str) -> None:
        """Take note that a sector is refused, and so has no L_min and no points round its mast."""
        self._standing.discard(station_id)
        self._counts = self._control_points()

    def _control_points(self) -> Flags:
        """Return which columns are control points, given the sectors that are not refused."""
        has_mast: Flags = np.isnan(self._mast_deg[0])
        is_near = np.zeros(len(self._point), dtype=bool)
        for name in self._standing:
            sector = self._candidates[name].station
            has_mast |= (self._mast_deg[0] == sector.lat) & (self._mast_deg[1] == sector.lon)
            if sector.l_min_m:
                paths = self._paths_from(name, NO_CONDITIONS)
                distance_m = np.concatenate([each.distance_m[0] for each in paths])
                is_near |= is_within_l_min(distance_m, sector.l_min_m)
        return has_mast & ~is_near

    def _whole_points(self, fails: Flags) -> Flags:
        """Return the columns of those control points at which every column fails."""
        fails = fails & self._counts
        if len(self._point) == len(self._columns_of_point):
            return fails
        failing_columns = np.bincount(self._point, fails)
        return np.asarray(fails & (failing_columns == self._columns_of_point)[self._point])

    def _harmed(
        self, sources: dict[str, _Source], loads: Floats, filtered: bool
    ) -> tuple[Indices, Floats]:
        """Return the columns of the harmed points, and the shortfall of their three margins.

        The loads add up every term, so they only say where the exact sums must be taken.
        """
        doubtful = np.flatnonzero(self._whole_points(loads.max(axis=0) > 1.0))
        if not doubtful.size:
            return doubtful, np.zeros((3, 0))
        baseline_db = self._baseline_db[filtered and self._has_filters][..., doubtful]
        applied_db = [source.terms_db.take(doubtful, axis=-1) for source in sources.values()]
        term_dbuvm, overload_db = np.concatenate([baseline_db, *applied_db], axis=1)
        found = margins_from_terms(self._wanted_dbuvm[doubtful], term_dbuvm, overload_db)
        shortfall_db = self._needed_db[:, doubtful] - three_margins_db(found)
        fails = np.zeros(len(self._point), dtype=bool)
        fails[doubtful] = (shortfall_db > 0.0).any(axis=0)
        is_harmed = self._whole_points(fails)[doubtful]
        return doubtful[is_harmed], shortfall_db[:, is_harmed]

    def _sources_and_loads(
        self, chosen: Chosen, filtered: bool
    ) -> tuple[dict[str, _Source], Floats]:
        """Return the sources of some sectors, and the loads of them and the baseline together.

        The search changes one sector at a time, so only the difference to the last sum is added.
        """
        self._work.check()
        filtered = filtered and self._has_filters
        on_air = self._on_air[filtered] if len(chosen) > 1 else _OnAir(len(self._point))
        for name in [n for n, s in on_air.sources.items() if chosen.get(n) != s.conditions]:
            leaving = on_air.sources.pop(name)
            on_air.loads -= leaving.loads
            self._remember(name, filtered, leaving)
        for name in sorted(chosen.keys() - on_air.sources.keys()):
            on_air.sources[name] = self._source(name, chosen[name], filtered)
            on_air.loads += on_air.sources[name].loads
        sources = {name: on_air.sources[name] for name in sorted(chosen)}
        return sources, on_air.loads + self._baseline_loads[filtered]

    def _remember(self, name: str, filtered: bool, source: _Source) -> None:
        self._remembered[name, source.conditions, filtered] = source
        if len(self._remembered) * len(self._point) > _COLUMNS_REMEMBERED:
            self._remembered.popitem(last=False)

    def _source(self, name: str, conditions: Conditions, filtered: bool) -> _Source:
        if (name, conditions, filtered) in self._remembered:
            return self._remembered[name, conditions, filtered]
        sector = self._candidates[name].under(conditions)
        paths = self._paths_from(name, conditions)
        constants = conditions.only(*_SETTING_THE_CONSTANTS)
        if (name, constants, filtered) not in self._checks:
            self._checks[name, constants, filtered] = self._checks_of([sector], filtered)
        checks = self._checks[name, constants, filtered]
        if self._expertise.project.settings.selection == "formula":  # (6.1) depends on the power
            checks = self._checks_of([sector], filtered)
        terms_db = self._terms_db([sector], checks, paths) + self._policy.reserve_db
        source = _Source(conditions, terms_db, self._loads(terms_db))
        self._remember(name, filtered, source)
        return source

    def _paths_from(self, name: str, conditions: Conditions) -> list[MobilePaths]:
        """Return a sector's paths to each group of viewers. Only another zone needs new ones."""
        candidate = self._candidates[name]
        shaping = conditions.only("ue_power_limit_dbm")
        if candidate.station.antenna == "aas":
            shaping = conditions.only("ue_power_limit_dbm", "tilt_deg")
        if (name, shaping) not in self._paths:
            for key in [key for key in self._paths if key[0] == name][2:]:
                del self._paths[key]  # the first two are those as applied for and at the strongest
            sector = candidate.under(shaping)
            self._paths[name, shaping] = self._trace([sector], [Zone.of(sector)])
        return self._paths[name, shaping]

    def _trace(self, sectors: Sequence[Sector], zones: Sequence[Zone]) -> list[MobilePaths]:
        tracer = self._expertise.tracer
        return [
            mobile_paths(tracer, sectors, zones, viewers.places, viewers.services[0].receiver)
            for viewers in self._viewers
        ]

    def _baseline_terms_db(self) -> dict[bool, Floats]:
        """Return the terms of the baseline's sectors, without and with the strongest filter."""
        indices = self._expertise.not_applied.tolist()
        if not indices:
            return dict.fromkeys((False, True), np.zeros((2, 0, 2, len(self._point))))
        sectors = [self._expertise.sectors[index] for index in indices]
        paths = self._trace(sectors, [self._expertise.zones[index] for index in indices])
        states = (False, True) if self._has_filters else (False,)
        return {
            filtered: self._terms_db(sectors, self._checks_of(sectors, filtered), paths)
            for filtered in states
        }

    def _checks_of(self, sectors: Sequence[Sector], filtered: bool) -> list[TvCheck]:
        """Return the check of each group of viewers against some sectors."""
        settings = self._expertise.project.settings
        return [TvCheck(viewers.services[filtered], sectors, settings) for viewers in self._viewers]

    def _terms_db(
        self, sectors: Sequence[Sector], checks: Sequence[TvCheck], paths: Sequence[MobilePaths]
    ) -> Floats:
        """Return the nuisance field and the overload by sector, end and column.

        A term that lacks terrain is left out here. The survey reports it.
        """
        parts = []
        for viewers, check, own_paths in zip(self._viewers, checks, paths, strict=True):
            erp_dbkw = network_erp_dbkw(sectors, check.in_band, own_paths)
            terms = check.terms(viewers.wanted, own_paths, erp_dbkw)
            parts.append([terms.term_dbuvm, terms.overload_db])
        terms_db = np.concatenate(parts, axis=-1)
        return np.where(np.isnan(terms_db), -math.inf, terms_db)

    def _loads(self, terms_db: Floats) -> Floats:
        """Return the share that some sectors take of what each column can bear, by each margin."""
        term_dbuvm, overload_db = terms_db
        bearable_dbuvm = self._wanted_dbuvm - OTHER_SERVICES_DB - self._needed_db[0]
        ue_loads = ratio(overload_db[:, UE] + self._needed_db[2])
        return np.array(
            [
                ratio(term_dbuvm - bearable_dbuvm).sum(axis=(0, 1)),
                ratio(overload_db[:, BS] + self._needed_db[1]).sum(axis=0),
                np.where(ue_loads > 1.0, ue_loads, 0.0).sum(axis=0),  # terminals do not add up
            ]
        )


def _viewers(expertise: Expertise, samples: Samples, offered: TvFilter) -> list[_Viewers]:
    """Group the samples by service, by filter, and by whether they may get the offered one."""
    groups = []
    for number in np.unique(samples.service).tolist():
        service = expertise.services[number]
        for can_filter in (True, False):
            points = np.flatnonzero(
                (samples.service == number) & (samples.can_filter == can_filter)
            )
            filters = expertise.viewer_filters(number, samples.places, points)
            for present, positions in filters.groups(np.arange(len(points))):
                best = max(present, offered, key=lambda f: f.strength) if can_filter else present
                services = service.with_filter(*present), service.with_filter(*best)
                groups.append(_columns(expertise, number, services, samples, points[positions]))
    return groups


def _columns(
    expertise: Expertise,
    number: int,
    services: tuple[Service, Service],
    samples: Samples,
    points: Indices,
) -> _Viewers:
    """Give each point a column, and one for each further member that its aerial may turn to."""
    members = expertise.wanted(number, samples.places[:, points])
    ranking = np.argsort(-members.field_dbuvm, axis=0, kind="stable")
    is_usable = (
        np.take_along_axis(members.field_dbuvm, ranking, axis=0) >= services[0].minimum_dbuvm
    )
    is_usable[0] = True
    is_usable[1:] &= services[0].station.turn_antenna
    ranks, positions = np.nonzero(is_usable)
    return _Viewers(
        services=services,
        places=samples.places[:, points[positions]],
        wanted=members.at(positions).of(ranking[ranks, positions]),
        points=points[positions],
        is_turned=ranks > 0,
    )
