"""The whole budget at one point, by the code that computes the maps."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from emcdesk.engine.ground.load import on_terrain, open_ground
from emcdesk.engine.maps import notices
from emcdesk.engine.maps.terminal_maps import levels, mobile_verdict
from emcdesk.engine.points.path_view import PathView, view_path
from emcdesk.engine.work import Work
from emcdesk.gkrch.coverage import RECEIVERS
from emcdesk.gkrch.expertise import Expertise, TvBudget, in_id_order
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.into_mobile import TvFields
from emcdesk.gkrch.scenarios import sub_scenario
from emcdesk.gkrch.zones import Zone
from emcdesk.model.budget import MobilePoint, PointBudget, Source, SourceTerms, TvPoint, TvTerms
from emcdesk.model.errors import InputError, require_within
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MOBILE_ENDS, MobileEnd
from emcdesk.model.outcome import FAILING, REASONS, Status, finite, verdict_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception
from emcdesk.terrain.geometry.geodesy import Places, bearings, places_at


class Inspector:
    """Answers for points among the project's stations and the places ``around``."""

    def __init__(
        self, project: Project, around: Sequence[Places], work: Work | None = None
    ) -> None:
        project = project.with_measures()
        zones = [Zone.of(sector) for sector in in_id_order(project)]
        places = [*around, *(zone.vertices[:, ::5] for zone in zones)]
        tracer, terrain = open_ground(project, places, work or Work())
        self.expertise = Expertise(project, tracer, zones)
        self._warnings = [*notices.about_inputs(project), *terrain.warnings]
        number = {sector.id: index for index, sector in enumerate(self.expertise.sectors)}
        self._table_order = [number[sector.id] for sector in project.sectors]

    def at(self, lat: float, lon: float) -> PointBudget:
        expertise, place = self.expertise, places_at(lat, lon)
        if np.isnan(expertise.tracer.ground_m(place)[0]):
            raise InputError(_outside_terrain(lat, lon))
        demands = {
            service: (np.zeros(1, dtype=np.intp), expertise.wanted(service, place))
            for service in range(len(expertise.services))
        }
        budgets = sorted(expertise.tv_budgets(place, demands), key=lambda budget: budget.service)
        tv = [self._tv_point(budget) for budget in budgets]
        ue, bs = self._terminal_points(place), self._mast_points(place)
        warnings = list(self._warnings)
        if "incomplete" in (*(p.verdict for p in tv), *(p.verdict for p in ue + bs)):
            warnings.insert(0, tr("Terrain is missing on a path to this point."))
        return PointBudget(lat=lat, lon=lon, tv=tv, ue=ue, bs=bs, warnings=warnings)

    def path(
        self, source: str, kind: MobileEnd | None, lat: float, lon: float, reception: Reception
    ) -> PathView | None:
        height_m = RECEIVERS[reception].height_m
        return view_path(self.expertise, source, kind, places_at(lat, lon), height_m)

    def path_to_mast(self, station: str, sector: str) -> PathView | None:
        mast = next(each for each in self.expertise.sectors if each.id == sector)
        return view_path(self.expertise, station, None, place_of(mast), mast.height_m)

    def _tv_point(self, budget: TvBudget) -> TvPoint:
        service, found = self.expertise.services[budget.service], budget.margins
        wanted_dbuvm, status = float(found.wanted_dbuvm[0]), int(found.status[0])
        member = int(budget.member[0])
        covered = None if math.isnan(wanted_dbuvm) else wanted_dbuvm >= service.minimum_dbuvm
        sector, kind = divmod(int(found.dominant[0]), 2)
        return TvPoint(
            id=service.id,
            reception=service.reception,
            covered=covered,
            control_point=bool(covered) and not budget.near_mast[0],
            verdict=verdict_of(fails=status & FAILING > 0, lacks_data=status == Status.NO_DATA),
            reasons=[str(reason.name).lower() for reason in REASONS if status & reason],
            wanted_dbuvm=finite(wanted_dbuvm),
            wanted_station=service.members[member].id,
            wanted_model="p1546" if budget.arrivals.members.by_p1546[member, 0] else "p1812",
            minimum_dbuvm=service.minimum_dbuvm,
            nuisance_dbuvm=finite(found.nuisance_dbuvm[0]),
            margin_db=finite(found.margin_db[0]),
            overload_bs_margin_db=finite(found.overload_bs_margin_db[0]),
            overload_ue_margin_db=finite(found.overload_ue_margin_db[0]),
            dominant=Source(sector=self.expertise.sectors[sector].id, kind=MOBILE_ENDS[kind])
            if sector >= 0
            else None,
            sources=list(self._source_terms(budget)),
        )

    def _source_terms(self, budget: TvBudget) -> Iterator[SourceTerms]:
        check, terms = self.expertise.tv_checks[budget.service], budget.terms
        _, paths, erp_dbkw = budget.arrivals
        columns = {
            "field_1kw_dbuvm": paths.field_1kw_dbuvm,
            "erp_dbkw": erp_dbkw,
            "antenna_db": terms.antenna_db,
            "entry_loss_db": check.entry_loss_db,
            "protection_ratio_db": check.ratio_db.round(9),
            "opk_db": terms.opk_db,
            "threshold_dbuvm": check.threshold_dbuvm,
            "filter_db": check.filter_db,
            "field_dbuvm": terms.field_dbuvm,
            "nuisance_dbuvm": terms.nuisance_dbuvm,
        }
        values = np.concatenate(list(columns.values()), axis=-1)  # by sector, kind and column
        rows = np.ma.masked_invalid(values).tolist()  # None for what JSON cannot hold
        for index, kind in product(self._table_order, range(len(MOBILE_ENDS))):
            if terms.selected[index, kind, 0]:
                sector = self.expertise.sectors[index]
                yield SourceTerms(
                    sector=sector.id,
                    kind=MOBILE_ENDS[kind],
                    scenario=sub_scenario(
                        "into_tv", check.service.station, sector, MOBILE_ENDS[kind]
                    ),
                    open_path=bool(paths.open_path[index, kind, 0]),
                    **dict(zip(columns, rows[index][kind], strict=True)),
                )

    def _terminal_points(self, place: Places) -> list[MobilePoint]:
        fields = self.expertise.terminal_fields(place)
        sectors = self.expertise.zones_holding(place, self._table_order)
        return [self.mobile_point(sector, MobileEnd.UE, fields) for sector in sectors]

    def _mast_points(self, place: Places) -> list[MobilePoint]:
        expertise = self.expertise
        distances_m, _ = bearings(np.hstack([zone.centre for zone in expertise.zones]), place)
        return [
            self.mobile_point(sector, MobileEnd.BS, expertise.sector_checks[sector].at_mast)
            for sector in self._table_order
            if distances_m[sector] <= expertise.project.step_m * math.sqrt(0.5)
        ]

    def mobile_point(self, number: int, kind: MobileEnd, fields: TvFields) -> MobilePoint:
        sector, checks = self.expertise.sectors[number], self.expertise.sector_checks[number]
        check = checks.base_station if kind == MobileEnd.BS else checks.terminals
        found = check.margins(fields)
        sources = [
            TvTerms(
                station=station.id,
                scenario=sub_scenario("into_mobile", station, sector, kind),
                field_1kw_dbuvm=finite(fields.field_1kw_dbuvm[index, 0]),
                erp_dbkw=fields.erp_dbkw[index, 0],
                rejection_db=check.rejection_db[index],
                filter_db=check.filter_db[index],
                field_dbuvm=finite(found.terms_dbuvm[index, 0]),
                limit_dbuvm=finite(check.limits_dbuvm[index]),
            )
            for index, station in enumerate(self.expertise.stations)
            if check.selected[index]
        ]
        verdict = mobile_verdict(found)
        return MobilePoint(sector=sector.id, verdict=verdict, sources=sources, **levels(found))


def inspect_point(project: Project, lat: float, lon: float) -> PointBudget:
    return inspector_for(project, lat, lon).at(lat, lon)


def inspector_for(project: Project, lat: float, lon: float) -> Inspector:
    require_within("lat", lat, -80, 80)
    require_within("lon", lon, -180, 180)
    place = places_at(lat, lon)
    if not on_terrain(project, place)[0]:
        raise InputError(_outside_terrain(lat, lon))
    return Inspector(project, [place])


def _outside_terrain(lat: float, lon: float) -> str:
    return tr(
        "The point at latitude {lat:g}, longitude {lon:g} is outside the terrain.", lat=lat, lon=lon
    )
