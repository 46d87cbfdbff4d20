"""Computes the whole budget at one point, with the formulas and rules that make the maps."""

import math
from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from emcdesk.engine.ground.load import on_terrain, open_ground
from emcdesk.engine.maps import notices
from emcdesk.engine.maps.limit_notices import about_profile_step, about_terminal_power
from emcdesk.engine.maps.terminal_maps import level_fields, mobile_verdict
from emcdesk.engine.points.path_view import PathView, view_path
from emcdesk.engine.work import Work
from emcdesk.gkrch.coverage import receiver_for
from emcdesk.gkrch.expertise import Expertise, TvBudget, in_id_order
from emcdesk.gkrch.fields import aerial_height_m, place_of
from emcdesk.gkrch.into_mobile import TvFields
from emcdesk.gkrch.scenarios import sub_scenario
from emcdesk.gkrch.zones import Zone
from emcdesk.model.budget import (
    DominantSource,
    MobilePoint,
    PointBudget,
    SourceTerms,
    TvPoint,
    TvTerms,
)
from emcdesk.model.errors import InputError, require_within
from emcdesk.model.language import tr
from emcdesk.model.mobile_ends import MOBILE_ENDS, MobileEnd
from emcdesk.model.outcome import FAILING, REASONS, Status, finite_or_none, verdict_of
from emcdesk.model.project import Project
from emcdesk.model.stations import Reception
from emcdesk.terrain.geometry.geodesy import Places, bearings, places_at


class Inspector:
    """Computes budgets and path profiles at single points of one project.

    It opens the terrain that covers the project's stations and zones, and the places ``around``.
    """

    def __init__(
        self, project: Project, around: Sequence[Places], work: Work | None = None
    ) -> None:
        project = project.in_force()
        zones = [Zone.of(sector) for sector in in_id_order(project)]
        places = [*around, *(zone.vertices[:, ::5] for zone in zones)]
        tracer, terrain = open_ground(project, places, work or Work())
        self.expertise = Expertise(project, tracer, zones)
        self._warnings = [
            *about_profile_step(project),
            *about_terminal_power(project),
            *notices.about_inputs(project),
            *terrain.warnings,
        ]
        index_by_id = {sector.id: index for index, sector in enumerate(self.expertise.sectors)}
        self._table_order = [index_by_id[sector.id] for sector in project.sectors]

    def at(self, lat: float, lon: float) -> PointBudget:
        """Return the budget of every TV service at a point, and of the mobile receivers there."""
        expertise = self.expertise
        place = places_at(lat, lon)
        if np.isnan(expertise.tracer.ground_m(place)[0]):
            raise InputError(_outside_terrain(lat, lon))
        points_by_service = {
            service: (np.zeros(1, dtype=np.intp), expertise.wanted(service, place))
            for service in range(len(expertise.services))
        }
        budgets = sorted(
            expertise.tv_budgets(place, points_by_service), key=lambda budget: budget.service
        )
        tv = [self._tv_point(budget, place) for budget in budgets]
        ue = self._terminal_points(place) if expertise.sectors else []
        bs = self._mast_points(place) if expertise.sectors else []
        warnings = list(self._warnings)
        verdicts = [point.verdict for point in tv] + [point.verdict for point in ue + bs]
        if "incomplete" in verdicts:
            warnings.insert(0, tr("Terrain is missing on a path to this point."))
        return PointBudget(lat=lat, lon=lon, tv=tv, ue=ue, bs=bs, warnings=warnings)

    def path(
        self, source: str, end: MobileEnd | None, lat: float, lon: float, reception: Reception
    ) -> PathView | None:
        """Return the profile from a TV station (``end`` is None) or a sector to a TV receiver.

        A terminal has no profile to a point inside its own zone, so the result is then None.
        """
        place = places_at(lat, lon)
        return view_path(self.expertise, source, end, place, self._aerial_m(reception, place))

    def _aerial_m(self, reception: Reception, place: Places) -> float:
        """Return the height of the TV aerial at one place."""
        receiver = receiver_for(reception, self.expertise.project.settings)
        return float(np.max(aerial_height_m(self.expertise.tracer, receiver, place)))

    def path_to_mast(self, station: str, sector: str) -> PathView | None:
        """Return the profile from a TV station to a sector's antenna."""
        mast = next(candidate for candidate in self.expertise.sectors if candidate.id == sector)
        return view_path(self.expertise, station, None, place_of(mast), mast.height_m)

    def _tv_point(self, budget: TvBudget, place: Places) -> TvPoint:
        service = self.expertise.services[budget.service]
        margins = budget.margins
        wanted_dbuvm = float(margins.wanted_dbuvm[0])
        status = int(margins.status[0])
        member = int(budget.member[0])
        covered = None if math.isnan(wanted_dbuvm) else wanted_dbuvm >= service.minimum_dbuvm
        return TvPoint(
            id=service.id,
            reception=service.reception,
            covered=covered,
            control_point=bool(covered) and not budget.near_mast[0],
            verdict=verdict_of(fails=status & FAILING > 0, lacks_data=status == Status.NO_DATA),
            reasons=[str(reason.name).lower() for reason in REASONS if status & reason],
            wanted_dbuvm=finite_or_none(wanted_dbuvm),
            wanted_station=service.members[member].id,
            wanted_model="p1546" if budget.arrivals.members.by_p1546[member, 0] else "p1812",
            minimum_dbuvm=service.minimum_dbuvm,
            aerial_height_m=self._aerial_m(service.reception, place),
            nuisance_dbuvm=finite_or_none(margins.total_nuisance_dbuvm[0]),
            margin_db=finite_or_none(margins.margin_db[0]),
            overload_bs_margin_db=finite_or_none(margins.overload_bs_margin_db[0]),
            overload_ue_margin_db=finite_or_none(margins.overload_ue_margin_db[0]),
            dominant=self._numbered_source(int(margins.dominant[0])),
            sources=list(self._source_terms(budget)),
        )

    def _numbered_source(self, number: int) -> DominantSource | None:
        """Return the source that has a number of ``Margins.dominant``; None for -1."""
        if number < 0:
            return None
        sector, end = divmod(number, len(MOBILE_ENDS))
        return DominantSource(sector=self.expertise.sectors[sector].id, kind=MOBILE_ENDS[end])

    def _source_terms(self, budget: TvBudget) -> Iterator[SourceTerms]:
        """Yield the terms of each selected source, in the order of the user's table."""
        check = budget.check
        terms = budget.terms
        paths = budget.arrivals.paths
        columns = {
            "field_1kw_dbuvm": paths.field_1kw_dbuvm,
            "erp_dbkw": budget.arrivals.erp_dbkw,
            "antenna_db": terms.antenna_db,
            "entry_loss_db": check.constants.entry_loss_db,
            "protection_ratio_db": check.constants.ratio_db.round(9),
            "opk_db": terms.opk_db,
            "im_db": check.constants.im_db,
            "array_db": terms.array_db,
            "threshold_dbuvm": check.constants.threshold_dbuvm,
            "filter_db": check.constants.filter_db,
            "field_dbuvm": terms.field_dbuvm,
            "nuisance_dbuvm": terms.term_dbuvm,
        }
        values = np.concatenate(list(columns.values()), axis=-1)  # by sector, end and column
        rows = np.ma.masked_invalid(values).tolist()  # None for NaN and infinity, which JSON lacks
        for index, (number, end) in product(self._table_order, enumerate(MOBILE_ENDS)):
            if terms.selected[index, number, 0]:
                sector = self.expertise.sectors[index]
                yield SourceTerms(
                    sector=sector.id,
                    kind=end,
                    scenario=sub_scenario("into_tv", check.service.station, sector, end),
                    open_path=bool(paths.open_path[index, number, 0]),
                    **dict(zip(columns, rows[index][number], strict=True)),
                )

    def _terminal_points(self, place: Places) -> list[MobilePoint]:
        """Return the budget of a terminal at a place, for each sector whose zone holds it."""
        fields = self.expertise.terminal_fields(place)
        sectors = self.expertise.zones_holding(place, self._table_order)
        return [self.mobile_point(sector, MobileEnd.UE, fields) for sector in sectors]

    def _mast_points(self, place: Places) -> list[MobilePoint]:
        """Return the budget of each base station within half a cell's diagonal of a place."""
        expertise = self.expertise
        distances_m, _ = bearings(np.hstack([zone.centre for zone in expertise.zones]), place)
        return [
            self.mobile_point(sector, MobileEnd.BS, expertise.sector_checks[sector].at_mast)
            for sector in self._table_order
            if distances_m[sector] <= expertise.project.step_m * math.sqrt(0.5)
        ]

    def mobile_point(self, number: int, end: MobileEnd, fields: TvFields) -> MobilePoint:
        """Return the budget of section 8 for one receiver, given the TV signals at its place.

        ``number`` is the index of its sector in ``expertise.sectors``.
        """
        sector = self.expertise.sectors[number]
        checks = self.expertise.sector_checks[number]
        check = checks.base_station if end == MobileEnd.BS else checks.terminals
        margins = check.margins(fields)
        sources = [
            TvTerms(
                station=station.id,
                scenario=sub_scenario("into_mobile", station, sector, end),
                field_1kw_dbuvm=finite_or_none(fields.field_1kw_dbuvm[index, 0]),
                erp_dbkw=fields.erp_dbkw[index, 0],
                polarisation_db=check.polarisation_db[index],
                rejection_db=check.rejection_db[index],
                filter_db=check.filter_db[index],
                field_dbuvm=finite_or_none(margins.terms_dbuvm[index, 0]),
                limit_dbuvm=finite_or_none(check.limits_dbuvm[index]),
            )
            for index, station in enumerate(self.expertise.stations)
            if check.selected[index]
        ]
        verdict = mobile_verdict(margins)
        return MobilePoint(
            sector=sector.id, verdict=verdict, sources=sources, **level_fields(margins)
        )


def inspect_point(project: Project, lat: float, lon: float) -> PointBudget:
    """Return the whole budget at one point of a project."""
    return inspector_for(project, lat, lon).at(lat, lon)


def inspector_for(project: Project, lat: float, lon: float) -> Inspector:
    """Return an inspector whose terrain covers a point, or refuse a point off the terrain."""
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
