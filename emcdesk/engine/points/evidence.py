"""The terms behind a result, worked again for its worst places by the code that made the maps."""

from collections.abc import Iterator
from typing import NamedTuple

from emcdesk.engine.maps.control_points import Chosen, telling_points
from emcdesk.engine.maps.current import stale_error
from emcdesk.engine.points.inspector import Inspector
from emcdesk.engine.points.path_view import PathView
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.gkrch.antennas import sector_gain_dbi
from emcdesk.gkrch.coverage import RECEIVERS
from emcdesk.gkrch.criteria import in_band, receive_block
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.into_mobile import POLARISATION_DB, TvFields
from emcdesk.gkrch.wanted import station_field
from emcdesk.model.budget import MobilePoint, TvPoint, TvTerms
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import SectorFinding, finite
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector, TvStation
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.geometry.geodesy import Places, bearings, places_at

_AGREEMENT_DB = 0.05
_OF_A_PATH = ("id", "lat", "lon", "height_m", "channel", "polarisation")
_1_KW = {"erp_kw": 1.0}


class WantedTerms(NamedTuple):
    """The terms of (7.1), and where the point lies from the station."""

    distance_km: float
    azimuth_deg: float
    field_1kw_dbuvm: float
    erp_dbkw: float
    entry_loss_db: float


class PointEvidence(NamedTuple):
    place: Chosen
    budget: TvPoint
    wanted: WantedTerms
    distances_km: dict[tuple[str, MobileEnd], float]  # horizontal, from each source
    wanted_path: PathView | None
    dominant_path: PathView | None


class MobileTerms(NamedTuple):
    """(8.1) and (4.3) for one TV station at one receiver."""

    station: str
    gap_mhz: float
    distance_km: float
    field_1kw_dbuvm: float | None
    erp_dbkw: float
    polarisation_db: float
    rejection_db: float
    filter_db: float
    field_dbuvm: float | None
    gain_dbi: float | None
    limit_dbuvm: float | None


class ReceiverEvidence(NamedTuple):
    """A base station, or a terminal at the worst place of its zone."""

    sector: str
    kind: MobileEnd
    totals: MobilePoint
    terms: list[MobileTerms]


class Evidence(NamedTuple):
    points: list[PointEvidence]
    mobile: list[ReceiverEvidence]


def gather_evidence(project: Project, result: Result, count: int, work: Work) -> Evidence:
    """With ``count`` control points of each TV service."""
    chosen = telling_points(result, count)
    examiner = _Examiner(project, [places_at(point.lat, point.lon) for point in chosen], work)
    stage, sectors = tr("Working the budgets"), result.summary.sectors
    found = Evidence([], [])
    for point in chosen:
        work.check()
        work.progress(stage, point.number - 1, len(chosen))
        found.points.append(examiner.control_point(point, result))
    for finding in sectors:
        work.check()
        found.mobile.extend(examiner.receivers(finding))
    return found


def _require_agreement(now_db: float | None, kept_db: float | None) -> None:
    """A budget that contradicts its map must not be signed, whatever the result's stamp says."""
    if kept_db is not None and (now_db is None or abs(now_db - kept_db) > _AGREEMENT_DB):
        raise stale_error()


class _Examiner(Inspector):
    def control_point(self, point: Chosen, result: Result) -> PointEvidence:
        finding, place = result.summary.tv[point.service], places_at(point.lat, point.lon)
        budget = next(
            found
            for found in self.at(point.lat, point.lon).tv
            if (found.id, found.reception) == (finding.id, finding.reception)
        )
        mapped_db = result.tv_maps[point.service][Layer.MARGIN].at(point.col, point.row)
        _require_agreement(budget.margin_db, finite(mapped_db))
        station = next(s for s in self.expertise.stations if s.id == budget.wanted_station)
        distance_m, azimuth_deg = bearings(place_of(station), place)
        receiver = RECEIVERS[budget.reception]
        reference = TvStation.build({name: getattr(station, name) for name in _OF_A_PATH} | _1_KW)
        tracer, model = self.expertise.tracer, budget.wanted_model
        field = station_field(tracer, reference, place, receiver.height_m, model).field_dbuvm[0]
        entry_db = receiver.entry_loss_db(tv_channel(station.channel).centre_mhz)
        assert budget.wanted_dbuvm is not None
        wanted = WantedTerms(
            float(distance_m[0]) / 1000.0,
            float(azimuth_deg[0]),
            float(field),
            budget.wanted_dbuvm + entry_db - float(field),
            entry_db,
        )
        end, dominant = (point.lat, point.lon, budget.reception), budget.dominant
        distances_km = dict(self._distances_km(place, receiver.terminal_distance_m))
        if dominant and dominant.kind == MobileEnd.UE:
            beside = (
                distances_km[dominant.sector, MobileEnd.UE] == receiver.terminal_distance_m / 1000.0
            )
            dominant = None if beside else dominant
        return PointEvidence(
            point,
            budget,
            wanted,
            distances_km,
            self.path(station.id, None, *end),
            self.path(dominant.sector, dominant.kind, *end) if dominant else None,
        )

    def _distances_km(
        self, place: Places, nearest_m: float
    ) -> Iterator[tuple[tuple[str, MobileEnd], float]]:
        """Reading T5 places the terminal."""
        for sector, zone in zip(self.expertise.sectors, self.expertise.zones, strict=True):
            to_zone_m = float(zone.nearest_terminals(place)[1][0])
            yield (sector.id, MobileEnd.BS), float(bearings(zone.centre, place)[0][0]) / 1000.0
            yield (sector.id, MobileEnd.UE), max(to_zone_m, nearest_m) / 1000.0

    def receivers(self, finding: SectorFinding) -> Iterator[ReceiverEvidence]:
        expertise = self.expertise
        index = [sector.id for sector in expertise.sectors].index(finding.id)
        cases: list[tuple[MobileEnd, TvFields, float | None]] = [
            (MobileEnd.BS, expertise.sector_checks[index].at_mast, finding.bs.margin_db)
        ]
        if worst := finding.ue.worst:
            fields = expertise.terminal_fields(places_at(worst.lat, worst.lon))
            cases.append((MobileEnd.UE, fields, worst.margin_db))
        for kind, fields, kept_db in cases:
            found = self.mobile_point(index, kind, fields)
            _require_agreement(found.margin_db, kept_db)
            terms = [self._terms(expertise.sectors[index], kind, fields, s) for s in found.sources]
            yield ReceiverEvidence(finding.id, kind, found, terms)

    def _terms(
        self, sector: Sector, kind: MobileEnd, fields: TvFields, source: TvTerms
    ) -> MobileTerms:
        n = [station.id for station in self.expertise.stations].index(source.station)
        station, block = self.expertise.stations[n], receive_block(sector, kind)
        gain_dbi = sector.ue_gain_dbi if kind == MobileEnd.UE else None
        if kind == MobileEnd.BS and source.limit_dbuvm is not None:
            towards = fields.bearing_deg[n], fields.elevation_deg[n]
            beam = in_band(station, sector, block)
            gain_dbi = float(sector_gain_dbi(sector, *towards, in_band=beam)[0])
        return MobileTerms(
            station.id,
            tv_channel(station.channel).gap_mhz(block),
            float(fields.distance_m[n, 0]) / 1000.0,
            source.field_1kw_dbuvm,
            source.erp_dbkw,
            POLARISATION_DB[kind],
            source.rejection_db,
            source.filter_db,
            source.field_dbuvm,
            gain_dbi,
            source.limit_dbuvm,
        )
