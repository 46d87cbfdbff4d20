"""Recomputes the terms behind a result at its worst places, for a report to print.

Each term is computed in its own right, never from a total, so that a reader can check the sums.
"""

from collections.abc import Iterator
from typing import NamedTuple

from emcdesk.engine.maps.control_points import ReportPoint, report_points, values_at
from emcdesk.engine.maps.current import stale_error
from emcdesk.engine.points.inspector import Inspector
from emcdesk.engine.points.path_view import PathView
from emcdesk.engine.work import Work
from emcdesk.files.project.result import Result
from emcdesk.gkrch.criteria import receive_block
from emcdesk.gkrch.expertise import Expertise
from emcdesk.gkrch.fields import place_of
from emcdesk.gkrch.formulas.section_7 import wanted_field_dbuvm
from emcdesk.gkrch.into_mobile import MobileCheck, TvFields
from emcdesk.gkrch.wanted import Service, station_terms
from emcdesk.model.budget import MobilePoint, TvPoint, TvTerms
from emcdesk.model.language import tr
from emcdesk.model.layers import Layer
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import SectorFinding, finite_or_none
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector
from emcdesk.radio.channels import tv_channel
from emcdesk.terrain.geometry.geodesy import Places, bearings, places_at

_AGREEMENT_DB = 0.05  # between a budget and the saved result


class WantedTerms(NamedTuple):
    """The terms of (7.1), and where the point lies from the station."""

    distance_km: float
    azimuth_deg: float
    field_1kw_dbuvm: float  # E(50,50)
    erp_dbkw: float  # ΔP of (7.2)
    entry_loss_db: float


class PointEvidence(NamedTuple):
    """All that a report shows of one control point.

    ``dominant_path`` is None with no dominant source, or if that is a terminal beside the receiver.
    """

    place: ReportPoint
    budget: TvPoint
    wanted: WantedTerms
    distances_km: dict[tuple[str, MobileEnd], float]  # horizontal, from each source
    wanted_path: PathView | None
    dominant_path: PathView | None


class MobileTerms(NamedTuple):
    """The terms of (8.1) and (4.3) for one TV station at one mobile receiver."""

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
    """The terms of section 8 for a base station, or for a terminal at its zone's worst place."""

    sector: str
    kind: MobileEnd
    totals: MobilePoint
    terms: list[MobileTerms]


class Evidence(NamedTuple):
    """The terms of section 7 at chosen control points, and of section 8 for every sector."""

    points: list[PointEvidence]
    mobile: list[ReceiverEvidence]


def gather_evidence(project: Project, result: Result, count: int, work: Work) -> Evidence:
    """Return the terms at up to ``count`` control points of each service, and for each sector."""
    if not result.summary.tv:
        return Evidence(points=[], mobile=[])
    points = report_points(result, count)
    inspector = Inspector(project, [places_at(point.lat, point.lon) for point in points], work)
    evidence = Evidence(points=[], mobile=[])
    for point in points:
        work.check()
        work.progress(tr("Working the budgets"), point.number - 1, len(points))
        evidence.points.append(_point_evidence(inspector, point, result))
    for finding in result.summary.sectors:
        work.check()
        evidence.mobile.extend(_receiver_evidence(inspector, finding))
    return evidence


def _require_agreement(computed_db: float | None, expected_db: float | None) -> None:
    """Raise the error of a stale result unless a recomputed value is the expected one.

    A budget that contradicts its map must not be signed, even if the result seems current.
    """
    if expected_db is None:
        return
    if computed_db is None or abs(computed_db - expected_db) > _AGREEMENT_DB:
        raise stale_error()


def _point_evidence(inspector: Inspector, point: ReportPoint, result: Result) -> PointEvidence:
    """Return the terms of section 7 at one control point, checked against the map."""
    expertise = inspector.expertise
    finding = result.summary.tv[point.service]
    place = places_at(point.lat, point.lon)
    service, budget = next(
        (service, budget)
        for service, budget in zip(
            expertise.services, inspector.at(point.lat, point.lon).tv, strict=True
        )
        if (service.id, service.reception) == (finding.id, finding.reception)
    )
    mapped_db = values_at(result, point.service, [point])[Layer.MARGIN][0]
    _require_agreement(budget.margin_db, finite_or_none(mapped_db))

    def path_from(source: str, end: MobileEnd | None) -> PathView | None:
        return inspector.path(source, end, point.lat, point.lon, budget.reception)

    nearest_terminal_km = service.receiver.terminal_distance_m / 1000.0
    distances_km = _source_distances_km(expertise, place, nearest_terminal_km)
    dominant_path = None
    if dominant := budget.dominant:
        is_beside_receiver = (
            dominant.kind == MobileEnd.UE
            and distances_km[dominant.sector, MobileEnd.UE] == nearest_terminal_km
        )
        if not is_beside_receiver:
            dominant_path = path_from(dominant.sector, dominant.kind)
    return PointEvidence(
        place=point,
        budget=budget,
        wanted=_wanted_terms(expertise, service, budget, place),
        distances_km=distances_km,
        wanted_path=path_from(budget.wanted_station, None),
        dominant_path=dominant_path,
    )


def _wanted_terms(
    expertise: Expertise, service: Service, budget: TvPoint, place: Places
) -> WantedTerms:
    """Compute each term of (7.1) for the station that a budget receives, and check their sum."""
    station = next(member for member in service.members if member.id == budget.wanted_station)
    terms = station_terms(expertise.tracer, station, place, budget.aerial_height_m, service.model)
    outdoors_dbuvm = float(wanted_field_dbuvm(terms.field_1kw_dbuvm, terms.erp_dbkw)[0])
    _require_agreement(finite_or_none(outdoors_dbuvm - service.entry_loss_db), budget.wanted_dbuvm)
    distance_m, azimuth_deg = bearings(place_of(station), place)
    return WantedTerms(
        distance_km=float(distance_m[0]) / 1000.0,
        azimuth_deg=float(azimuth_deg[0]),
        field_1kw_dbuvm=float(terms.field_1kw_dbuvm[0]),
        erp_dbkw=float(terms.erp_dbkw[0]),
        entry_loss_db=service.entry_loss_db,
    )


def _source_distances_km(
    expertise: Expertise, place: Places, nearest_terminal_km: float
) -> dict[tuple[str, MobileEnd], float]:
    """Return the horizontal distance from each source. Reading T5 places the terminals."""
    distances_km = {}
    for sector, zone in zip(expertise.sectors, expertise.zones, strict=True):
        to_mast_m, _ = bearings(zone.centre, place)
        _, to_zone_m = zone.nearest_terminals(place)
        to_zone_km = float(to_zone_m[0]) / 1000.0
        distances_km[sector.id, MobileEnd.BS] = float(to_mast_m[0]) / 1000.0
        distances_km[sector.id, MobileEnd.UE] = max(to_zone_km, nearest_terminal_km)
    return distances_km


def _receiver_evidence(inspector: Inspector, finding: SectorFinding) -> Iterator[ReceiverEvidence]:
    """Yield the terms of section 8 for a sector's base station and for its worst terminal."""
    expertise = inspector.expertise
    index = [sector.id for sector in expertise.sectors].index(finding.id)
    checks = expertise.sector_checks[index]
    receivers = [(checks.base_station, checks.at_mast, finding.bs.margin_db)]
    if worst := finding.ue.worst:
        at_terminal = expertise.terminal_fields(places_at(worst.lat, worst.lon))
        receivers.append((checks.terminals, at_terminal, worst.margin_db))
    for check, fields, saved_margin_db in receivers:
        totals = inspector.mobile_point(index, check.end, fields)
        _require_agreement(totals.margin_db, saved_margin_db)
        terms = [
            _mobile_terms(expertise, expertise.sectors[index], check, fields, source)
            for source in totals.sources
        ]
        yield ReceiverEvidence(sector=finding.id, kind=check.end, totals=totals, terms=terms)


def _mobile_terms(
    expertise: Expertise, sector: Sector, check: MobileCheck, fields: TvFields, source: TvTerms
) -> MobileTerms:
    """Return one TV station's terms, with the gap, distance and gain that a report adds."""
    index = [station.id for station in expertise.stations].index(source.station)
    channel = tv_channel(expertise.stations[index].channel)
    # A base station's gain is unknown where its limit is: the path's terrain is missing.
    has_gain = check.end == MobileEnd.UE or source.limit_dbuvm is not None
    return MobileTerms(
        station=source.station,
        gap_mhz=channel.gap_mhz(receive_block(sector, check.end)),
        distance_km=float(fields.distance_m[index, 0]) / 1000.0,
        field_1kw_dbuvm=source.field_1kw_dbuvm,
        erp_dbkw=source.erp_dbkw,
        polarisation_db=source.polarisation_db,
        rejection_db=source.rejection_db,
        filter_db=source.filter_db,
        field_dbuvm=source.field_dbuvm,
        gain_dbi=float(check.gains_dbi[index]) if has_gain else None,
        limit_dbuvm=source.limit_dbuvm,
    )
