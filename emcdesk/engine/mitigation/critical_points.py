"""Computes section 7 at a few critical points, so that a choice is checked in milliseconds."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from emcdesk.engine.maps.pairs import pair_of
from emcdesk.engine.mitigation.choices import MeasureChoice, PowerVariable, Scope
from emcdesk.gkrch.expertise import in_id_order
from emcdesk.gkrch.into_tv import TvCheck
from emcdesk.gkrch.sources import MobilePaths, mobile_paths, network_erp_dbkw
from emcdesk.gkrch.sums import OTHER_SERVICES_DB, margins
from emcdesk.gkrch.wanted import Service, Wanted, member_fields, protected_services
from emcdesk.gkrch.zones import Zone
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.conditions import BlockingPair
from emcdesk.model.mobile_ends import MOBILE_ENDS
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector
from emcdesk.radio.decibels import ratio
from emcdesk.terrain.geometry.geodesy import Places
from emcdesk.terrain.profiles.tracer import Tracer

# A spare margin, so that what passes here also passes in the single-precision maps of a full run.
_SPARE_DB = 1e-4

INTERFERENCE = 0  # the index of that criterion in ``CriticalPointModel.loads``


class _Group(NamedTuple):
    """The columns of one TV service. A point has a column for each way its aerial may face.

    ``points`` gives for each column the first column of its point.
    That first column is the aerial that faces the strongest station.
    """

    service: Service
    places: Places
    wanted: Wanted
    points: Indices
    columns: slice


def _groups(project: Project, tracer: Tracer, points: dict[int, Places]) -> list[_Group]:
    """Return the columns of each service that has critical points."""
    groups: list[_Group] = []
    for index, service in enumerate(protected_services(project)):
        if index not in points:
            continue
        members = member_fields(tracer, service, points[index])
        start = groups[-1].columns.stop if groups else 0
        ranking = np.argsort(-members.field_dbuvm, axis=0, kind="stable")
        usable = np.take_along_axis(members.field_dbuvm, ranking, axis=0) >= service.minimum_dbuvm
        usable[0] = True
        usable[1:] &= service.station.turn_antenna
        ranks, point_indices = np.nonzero(usable)
        wanted = members.at(point_indices).of(ranking[ranks, point_indices])
        columns = slice(start, start + len(point_indices))
        group = _Group(
            service=service,
            places=points[index][:, point_indices],
            wanted=wanted,
            points=start + point_indices,
            columns=columns,
        )
        groups.append(group)
    return groups


class CriticalPointModel:
    """Holds the terms of section 7 at the critical points, under a choice of measures.

    A column is one point with its aerial facing one TV station.
    ``loads`` holds each source's share of what a column can bear.
    Its axes are criterion (interference, overload), sector, mobile end and column.
    A column must pass, unless it fails behind the same TV filters without the changeable sectors.
    In that case it may get no worse than the scope allows.
    """

    def __init__(
        self,
        project: Project,
        changeable: set[str],
        scope: Scope,
        tracer: Tracer,
        points: dict[int, Places],
    ) -> None:
        self._tracer = tracer
        self._settings = project.settings
        self._groups = _groups(project, tracer, points)
        self.sectors = in_id_order(project)
        self.services = sorted({group.service.id for group in self._groups})
        self.changeable = np.array([sector.id in changeable for sector in self.sectors])
        self.variables = [
            PowerVariable(s, end) for s in self.sectors if s.id in changeable for end in MOBILE_ENDS
        ]
        self._point = np.concatenate([group.points for group in self._groups])
        self._wanted_dbuvm = np.concatenate([group.wanted.field_dbuvm for group in self._groups])
        self._terms_db = np.empty((2, len(self.sectors), 2, len(self._point)))
        self._paths: dict[tuple[int, int], tuple[object, MobilePaths]] = {}
        self.choice = MeasureChoice(scope)
        for index in range(len(self.sectors)):
            self._compute_terms(index, self._groups)
        self._update_limits()

    def _update_limits(self) -> None:
        """Compute what each column can bear, and from that all the loads."""
        self._needed_db = self._needed_margins_db(self.choice.scope)
        interference_db = self._wanted_dbuvm - OTHER_SERVICES_DB - self._needed_db[0]
        self._bearable_db = np.array([[[interference_db] * 2], [-self._needed_db[1:]]])
        self.loads = ratio(self._terms_db - self._bearable_db)

    def _needed_margins_db(self, scope: Scope) -> Floats:
        """Return the margins that each column needs.

        The three rows are (7.9), overload by base stations and overload by terminals.
        """
        fixed = np.where(self.changeable[:, np.newaxis, np.newaxis], -math.inf, self._terms_db)
        before_db = _three_margins_db(self._wanted_dbuvm, fixed)
        passed = np.zeros(len(self._point), dtype=bool)
        passed[self._point[(before_db >= 0.0).all(axis=0)]] = True
        failed = ~passed & (self._point == np.arange(len(self._point)))  # the aerial as it stands
        return np.where(failed & (before_db < 0.0), before_db - scope.worsening_db, 0.0) + _SPARE_DB

    def _compute_terms(self, index: int, groups: list[_Group]) -> None:
        """Compute one sector's nuisance and overload terms under the present choice."""
        sector = self.choice.on_sector(self.sectors[index])
        for group in groups:
            members = tuple(map(self.choice.on_tv, group.service.members))
            check = TvCheck(replace(group.service, members=members), [sector], self._settings)
            paths = self._paths_from(index, sector, group)
            terms = check.terms(
                group.wanted, paths, network_erp_dbkw([sector], check.in_band, paths)
            )
            terms_db = np.array([terms.nuisance_dbuvm[0], terms.overload_db[0]])
            self._terms_db[:, index, :, group.columns] = np.where(
                np.isnan(terms_db), -math.inf, terms_db
            )

    def _paths_from(self, index: int, sector: Sector, group: _Group) -> MobilePaths:
        """Return the paths from a sector to a group, traced again only for a new zone."""
        key = (index, group.columns.start)
        zone_key = (sector.ue_power_dbm, sector.tilt_deg)
        if key not in self._paths or self._paths[key][0] != zone_key:
            zones = [Zone.of(sector)]
            paths = mobile_paths(
                self._tracer, [sector], zones, group.places, group.service.receiver
            )
            self._paths[key] = zone_key, paths
        return self._paths[key][1]

    def adopt(self, choice: MeasureChoice) -> None:
        """Make a choice the present one, and compute again only what it changes."""
        targets = {*choice.values, *self.choice.values}
        changed = {t for t in targets if choice.values.get(t, {}) != self.choice.values.get(t, {})}
        self.choice = choice
        refitted = [group for group in self._groups if group.service.id in changed]
        for index, sector in enumerate(self.sectors):
            groups = self._groups if sector.id in changed else refitted
            if groups:
                self._compute_terms(index, groups)
                self.loads[:, index] = ratio(self._terms_db[:, index] - self._bearable_db[:, 0])
        if refitted:
            self._update_limits()

    def failing(self) -> tuple[Indices, Floats]:
        """Return the best column of each failing point, and its shortfall on the three criteria."""
        interference, overload = self.loads.sum(axis=1)
        doubtful = np.flatnonzero((interference.sum(axis=0) > 1.0) | (overload > 1.0).any(axis=0))
        margins_db = _three_margins_db(self._wanted_dbuvm[doubtful], self._terms_db[..., doubtful])
        shortfall_db = np.full(self._needed_db.shape, -math.inf)
        shortfall_db[:, doubtful] = self._needed_db[:, doubtful] - margins_db
        order = np.argsort(shortfall_db.max(axis=0), kind="stable")
        best = order[np.unique(self._point[order], return_index=True)[1]]
        failing = best[(shortfall_db[:, best] > 0.0).any(axis=0)]
        return failing, shortfall_db[:, failing]

    def passes_with(self, choice: MeasureChoice) -> bool:
        """Adopt a choice, and return whether every point passes. The choice stays either way."""
        self.adopt(choice)
        return not self.failing()[0].size

    def culprits(self, among: Flags | None = None) -> list[tuple[int, int, float]]:
        """Return the column, the most loading variable and the shortfall of each failing point.

        The variable is an index into ``variables``. ``among`` marks those that may be named.
        """
        columns, shortfall_db = self.failing()
        interference, overload = self.loads[:, self.changeable][..., columns]
        fails = shortfall_db > 0.0
        loads = np.maximum(interference * fails[0], overload * fails[1:])  # failed criteria only
        loads = loads.reshape(len(self.variables), -1)
        if among is not None:
            loads[~among] = -1.0
        return list(zip(columns, loads.argmax(axis=0), shortfall_db.max(axis=0), strict=True))

    def blocking(self) -> list[BlockingPair]:
        """Return each pair that fails under the present choice, with its worst shortfall."""
        pairs = {}
        for column, variable, shortfall_db in sorted(
            self.culprits(), key=lambda culprit: culprit[2]
        ):
            service = next(group.service for group in self._groups if column < group.columns.stop)
            pair = pair_of("into_tv", service.station, *self.variables[variable])
            pairs[pair] = BlockingPair(**dict(pair), shortfall_db=shortfall_db)
        return list(pairs.values())


def _three_margins_db(wanted_dbuvm: Floats, terms_db: Floats) -> Floats:
    """Return the margins of (7.9), of overload by base stations and by terminals."""
    result = margins(wanted_dbuvm, *terms_db)
    return np.array([result.margin_db, result.overload_bs_margin_db, result.overload_ue_margin_db])
