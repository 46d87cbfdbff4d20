"""Finds every base station and terminal of the baseline that the TV stations applied for harm."""

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from emcdesk.engine.decision.cells import Cells, keys_at
from emcdesk.engine.decision.harm import Variant, needed_margin_db, worst_of_each
from emcdesk.engine.maps.plan import MapTile, tiles_touching
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.work import Work
from emcdesk.gkrch.criteria import receive_block, shares_channel
from emcdesk.gkrch.into_mobile import MobileCheck, MobileMargins, TvFields
from emcdesk.model.arrays import Flags, Floats, Indices
from emcdesk.model.decision import Harm, Victim
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.project import Project
from emcdesk.model.settings import Settings
from emcdesk.model.stations import Sector, TvStation
from emcdesk.terrain.geometry.geodesy import Places, coordinates_deg

_TILE_CELLS = 64
_SAMPLE_STEP_DEG = 5.0  # each TV station's worst point is sampled in every such range of azimuths


class Receiver(NamedTuple):
    """A sector's base station, or its terminals."""

    sector: str
    end: MobileEnd


class HarmedPoints(NamedTuple):
    """The harmed points of one receiver. A base station has a single point."""

    places: Places
    at_centre: Flags  # of a cell, and so counting for the area
    needed_db: Floats  # the margin that would leave the point unharmed
    shortfall_db: Floats
    station: Indices  # the strongest applied source, as an index of ``Expertise.stations``
    azimuth_deg: Floats  # from that station

    def at(self, points: Indices) -> "HarmedPoints":
        """Return some of the points."""
        return HarmedPoints._make(values.take(points, axis=-1) for values in self)

    def sample(self) -> "HarmedPoints":
        """Return the worst point of each TV station in each direction."""
        direction = (self.azimuth_deg // _SAMPLE_STEP_DEG).astype(np.intp)
        return self.at(worst_of_each(np.array([self.station, direction]), self.shortfall_db))


ReceiversHarm = dict[Receiver, HarmedPoints]


class ReceiversSurvey(NamedTuple):
    """What a pass found. A variant that harms nobody has no item in ``harm``."""

    harm: dict[Variant, ReceiversHarm]
    lacking_terrain: frozenset[str]


class _FailingPoints(NamedTuple):
    """Points at which a receiver fails in the baseline or in some variant."""

    places: Places
    at_centre: Flags
    baseline_db: Floats
    margin_db: Floats  # by variant and point, like the next two
    station: Indices
    azimuth_deg: Floats


def check_of(
    sector: Sector,
    end: MobileEnd,
    stations: Sequence[TvStation],
    at_mast: TvFields,
    settings: Settings,
    filter_db: float,
) -> MobileCheck:
    """Return the check of a receiver. A base station gets a filter of at least ``filter_db``."""
    if filter_db > sector.bs_rx_filter_db:
        sector = sector.revised(bs_rx_filter_db=filter_db)
    return MobileCheck(sector, end, stations, at_mast, settings)


def _with_only(check: MobileCheck, on_air: Flags) -> MobileCheck:
    """Return a check in which only some of the TV stations are on air."""
    fewer = copy(check)
    fewer.selected = check.selected & on_air
    fewer.limits_dbuvm = np.where(on_air, check.limits_dbuvm, np.inf)
    return fewer


def margins_with_reserve(
    check: MobileCheck, fields: TvFields, is_applied: Flags, reserve_db: float
) -> MobileMargins:
    """Return a receiver's margins when the stations applied for are stronger by a reserve."""
    erp_dbkw = fields.erp_dbkw + np.where(is_applied, reserve_db, 0.0)[:, np.newaxis]
    return check.margins(fields._replace(erp_dbkw=erp_dbkw))


def survey_receivers(
    study: PreparedStudy, baseline: Project, variants: Sequence[Variant], work: Work, stage: str
) -> ReceiversSurvey:
    """Return the harm of each variant to the sectors of the baseline, by rule D1.

    ``baseline`` has those sectors without the filters that the application gives them.
    """
    surveyor = _Surveyor(study, baseline, list(dict.fromkeys(variants)))
    shapes = [study.plan.zone_shapes[index] for index in surveyor.sectors]
    tiles = tiles_touching(study.plan.grid, shapes, _TILE_CELLS)
    parts: dict[Receiver, list[_FailingPoints]] = {}
    for found in (
        *work.map(stage, surveyor.at_mast_and_boundary, surveyor.sectors),
        *work.map(stage, surveyor.on_tile, tiles),
    ):
        for receiver, points in found:
            parts.setdefault(receiver, []).append(points)
    return surveyor.harm_among(
        {
            receiver: _FailingPoints._make(
                np.concatenate(v, axis=-1) for v in zip(*own, strict=True)
            )
            for receiver, own in parts.items()
        }
    )


class _Surveyor:
    """Holds the checks of each baseline receiver, in the baseline and in every variant."""

    def __init__(self, study: PreparedStudy, baseline: Project, variants: list[Variant]) -> None:
        self._study = study
        self._expertise = expertise = study.expertise
        self._variants = variants
        self.sectors: list[int] = expertise.not_applied.tolist()
        self._unfiltered = {sector.id: sector for sector in baseline.sectors}
        self._is_applied = np.array([s.status == "applied" for s in expertise.stations])
        self._on_air = [
            np.array([station.id in variant.stations for station in expertise.stations])
            for variant in variants
        ]
        self._checks: dict[Receiver, list[MobileCheck]] = {}

    def _checks_of(self, index: int, end: MobileEnd) -> list[MobileCheck]:
        """Return a receiver's check in the baseline, followed by that in each variant."""
        expertise = self._expertise
        sector = expertise.sectors[index]
        if (receiver := Receiver(sector.id, end)) not in self._checks:
            at_mast = expertise.sector_checks[index].at_mast
            common = end, expertise.stations, at_mast, expertise.project.settings
            before = check_of(self._unfiltered[sector.id], *common, 0.0)
            filters_db = {variant.filter_db for variant in self._variants}
            by_filter = {
                filter_db: check_of(sector, *common, filter_db) for filter_db in filters_db
            }
            self._checks[receiver] = [
                _with_only(before, ~self._is_applied),
                *(
                    _with_only(by_filter[variant.filter_db], on_air | ~self._is_applied)
                    for variant, on_air in zip(self._variants, self._on_air, strict=True)
                ),
            ]
        return self._checks[receiver]

    def at_mast_and_boundary(self, index: int) -> list[tuple[Receiver, _FailingPoints]]:
        """Return the failures of a base station, and of its terminals at its zone's corners."""
        zone = self._expertise.zones[index]
        at_mast = self._expertise.sector_checks[index].at_mast
        at_corners = self._expertise.terminal_fields(zone.vertices)
        return [
            self._failing(index, MobileEnd.BS, zone.centre, at_mast, at_centre=False),
            self._failing(index, MobileEnd.UE, zone.vertices, at_corners, at_centre=False),
        ]

    def on_tile(self, tile: MapTile) -> list[tuple[Receiver, _FailingPoints]]:
        """Return the failures of terminals at the cells of a tile."""
        places = self._study.plan.grid.cell_places(tile.window, np.arange(tile.window.size))
        owners = [self.sectors[owner] for owner in tile.owners]
        inside = {index: self._expertise.in_zone(index, places) for index in owners}
        needed = np.flatnonzero(np.any(list(inside.values()), axis=0))
        fields = self._expertise.terminal_fields(places[:, needed])
        found = []
        for index, is_inside in inside.items():
            own = np.flatnonzero(is_inside[needed])
            own_places = places[:, needed[own]]
            found.append(
                self._failing(index, MobileEnd.UE, own_places, fields.at(own), at_centre=True)
            )
        return found

    def _failing(
        self, index: int, end: MobileEnd, places: Places, fields: TvFields, *, at_centre: bool
    ) -> tuple[Receiver, _FailingPoints]:
        reserve_db = self._expertise.project.policy.reserve_db
        before, *variants = (
            margins_with_reserve(check, fields, self._is_applied, reserve_db)
            for check in self._checks_of(index, end)
        )
        margin_db = np.array([margins.margin_db for margins in variants])
        points = np.flatnonzero(~((before.margin_db > 0.0) & (margin_db > 0.0).all(axis=0)))
        station = np.array(
            [
                np.flatnonzero(on_air)[margins.terms_dbuvm[on_air][:, points].argmax(axis=0)]
                if on_air.any()
                else np.zeros_like(points)
                for margins, on_air in zip(variants, self._on_air, strict=True)
            ]
        )
        return Receiver(self._expertise.sectors[index].id, end), _FailingPoints(
            places=places[:, points],
            at_centre=np.full(len(points), at_centre),
            baseline_db=before.margin_db[points],
            margin_db=margin_db[:, points],
            station=station,
            azimuth_deg=fields.azimuth_deg[station, points],
        )

    def harm_among(self, failing: dict[Receiver, _FailingPoints]) -> ReceiversSurvey:
        """Return which of the failing points are harmed in each variant."""
        project = self._expertise.project
        unclean = {r.sector for r, points in failing.items() if (points.baseline_db <= 0.0).any()}
        waived = {end: project.stations_without_claim("bs", end) for end in MobileEnd}
        harm: dict[Variant, ReceiversHarm] = {}
        lacking_terrain: set[str] = set()
        for receiver, points in sorted(failing.items(), key=lambda item: item[0]):
            if receiver.sector in waived[receiver.end]:
                continue
            is_clean = receiver.sector not in unclean
            needed_db = needed_margin_db(
                points.baseline_db, project.policy, victim_was_clean=is_clean
            )
            for row, variant in enumerate(self._variants):
                if np.isnan(points.margin_db[row]).any():
                    lacking_terrain |= variant.stations
                every = HarmedPoints(
                    places=points.places,
                    at_centre=points.at_centre,
                    needed_db=needed_db,
                    shortfall_db=needed_db - points.margin_db[row],
                    station=points.station[row],
                    azimuth_deg=points.azimuth_deg[row],
                )
                if (harmed := np.flatnonzero(every.shortfall_db >= 0.0)).size:
                    harm.setdefault(variant, {})[receiver] = every.at(harmed)
        return ReceiversSurvey(harm, frozenset(lacking_terrain))


def describe_receivers_harm(study: PreparedStudy, harm: ReceiversHarm) -> Harm:
    """Return the worst point of some harm to sectors, and the area of the harmed terminals."""
    expertise = study.expertise
    worst_first = sorted(harm, key=lambda receiver: -harm[receiver].shortfall_db.max())
    receiver = worst_first[0]
    worst = harm[receiver].at(harm[receiver].shortfall_db.argmax(axis=0, keepdims=True))
    sector = next(each for each in expertise.sectors if each.id == receiver.sector)
    block = receive_block(sector, receiver.end)
    (lat,), (lon,) = coordinates_deg(worst.places)
    centres = np.hstack([points.places[:, points.at_centre] for points in harm.values()])
    grid = study.plan.grid
    return Harm(
        victim=receiver.sector,
        victim_kind=receiver.end.value,
        lat=lat,
        lon=lon,
        shortfall_db=worst.shortfall_db[0],
        shared_channel=shares_channel(expertise.stations[worst.station[0]], block),
        victims=[
            Victim(id=each.sector, kind=each.end.value, shortfall_db=harm[each].shortfall_db.max())
            for each in worst_first
        ],
        area_km2=Cells.of(grid, keys_at(centres, grid)).area_km2 if centres.size else 0.0,
    )


def harm_by_tv_station(study: PreparedStudy, harm: ReceiversHarm) -> dict[str, ReceiversHarm]:
    """Split some harm by the applied TV station that is the strongest source at each point."""
    parts: dict[str, ReceiversHarm] = {}
    for receiver, points in harm.items():
        for index in np.unique(points.station).tolist():
            own = parts.setdefault(study.expertise.stations[index].id, {})
            own[receiver] = points.at(np.flatnonzero(points.station == index))
    return parts
