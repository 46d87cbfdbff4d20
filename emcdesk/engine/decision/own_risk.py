"""Rule D4: what the stations applied for suffer themselves, and the conditions that follow."""

import math
from collections.abc import Iterator, Mapping, Sequence

from emcdesk.engine.decision.candidates import BS_FILTERS_DB, duty_of
from emcdesk.engine.decision.choice import StationKey, station_of
from emcdesk.engine.decision.receivers_survey import check_of
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.model.decision import Harm
from emcdesk.model.measures import Measure
from emcdesk.model.mobile_ends import MobileEnd
from emcdesk.model.outcome import SectorFinding
from emcdesk.model.project import Project

OwnRisks = dict[StationKey, list[Harm]]


def own_receiver_filters(study: PreparedStudy) -> Iterator[Measure]:
    """Yield the weakest filter of Table 9.3 that mends each applied base station that fails.

    One that no such filter mends gets none.
    """
    expertise = study.expertise
    if "bs_rx_filter_db" not in study.project.policy.remedies:
        return
    for index, sector in enumerate(expertise.sectors):
        if sector.status != "applied" or not expertise.base_station(index).margin_db[0] <= 0.0:
            continue
        at_mast = expertise.sector_checks[index].at_mast
        settings = study.project.settings
        for filter_db in BS_FILTERS_DB:
            check = check_of(sector, MobileEnd.BS, expertise.stations, at_mast, settings, filter_db)
            if check.margins(at_mast).margin_db[0] > 0.0:
                yield duty_of(sector, "bs_rx_filter_db", value=filter_db)
                break


def sectors_own_risks(project: Project, findings: Sequence[SectorFinding]) -> OwnRisks:
    """Return the receivers of each applied sector that still fail section 8."""
    applied = {sector.id: sector for sector in project.sectors if sector.status == "applied"}
    risks: OwnRisks = {}
    for finding in findings:
        if not (sector := applied.get(finding.id)):
            continue
        found = []
        if finding.bs.verdict == "incompatible":
            found.append(
                Harm(
                    victim=sector.id,
                    victim_kind="bs",
                    lat=sector.lat,
                    lon=sector.lon,
                    shortfall_db=-(finding.bs.margin_db or 0.0),
                )
            )
        if finding.ue.verdict == "incompatible" and (worst := finding.ue.worst):
            found.append(
                Harm(
                    victim=sector.id,
                    victim_kind="ue",
                    lat=worst.lat,
                    lon=worst.lon,
                    shortfall_db=-worst.margin_db,
                    area_km2=finding.ue.failing_km2,
                )
            )
        if found:
            risks["bs", sector.id] = found
    return risks


def waivers(project: Project, risks: Mapping[StationKey, Sequence[Harm]]) -> Iterator[Measure]:
    """Yield the condition "no claim to protection" for each risk that lacks it.

    Its value is the shortfall, rounded up to a tenth of a decibel.
    """
    for (kind, name), harms in sorted(risks.items()):
        by_end: dict[MobileEnd | None, float] = {}
        for harm in harms:
            end = None if harm.victim_kind == "tv" else MobileEnd(harm.victim_kind)
            by_end[end] = max(by_end.get(end, 0.1), math.ceil(10.0 * harm.shortfall_db) / 10.0)
        for end, shortfall_db in by_end.items():
            if name not in project.stations_without_claim(kind, end):
                station = station_of(project, (kind, name))
                fields = {"value": shortfall_db} | ({"end": end} if end else {})
                yield duty_of(station, "no_protection_claim", **fields)
