"""Seeks the other blocks or channels on which the refused stations of a decision would pass.

Each is decided as a new application, on top of the stations that were permitted.
The refused stations move together, as an operator's network would.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from emcdesk.engine.decision.added_coverage import added_coverage
from emcdesk.engine.decision.blocks import retunings, widths_mhz
from emcdesk.engine.decision.choice import (
    StationKey,
    station_of,
    stations_with_status,
    with_columns,
)
from emcdesk.engine.decision.conditions import KINDS_AT_VICTIMS, measures_of
from emcdesk.engine.decision.decide import choose, undecided
from emcdesk.engine.decision.notices import other_holders
from emcdesk.engine.decision.overrides import require_decision
from emcdesk.engine.decision.own_risk import OwnRisks, sectors_own_risks
from emcdesk.engine.decision.review import check_harm, prepared, with_baseline_tv
from emcdesk.engine.maps.prepared import PreparedStudy
from emcdesk.engine.maps.run import run_study
from emcdesk.engine.maps.surroundings import sectors_with_unchecked_surroundings
from emcdesk.engine.maps.terminal_maps import map_terminals
from emcdesk.engine.work import Work
from emcdesk.model.decision import Alternative, Gap
from emcdesk.model.errors import CancelledError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.stations import Sector
from emcdesk.radio.channels import tv_channel

_CHANNELS = range(21, 61)
_OUT_OF_SFN: dict[str, object] = {"sfn": None, "turn_antenna": None}

Tuning = dict[StationKey, dict[str, object]]
"""The new frequencies of each station that moves in one trial."""


def seek_alternatives(
    project: Project, work: Work, watch: Callable[[Project], object] | None = None
) -> Project:
    """Return a decided project in which each refused station lists what would pass.

    Narrower blocks are tried only for a sector that passes on none of its own width.
    Cancelling ends the search and keeps what was found; ``alternatives_complete`` then is false.
    ``watch`` is given the project after each trial.
    """
    decision = require_decision(project)
    refused = [(s.kind, s.id) for s in decision.stations if s.decision == "refuse"]
    found: dict[StationKey, list[Alternative]] = {key: [] for key in refused}
    permitted = {key: {"status": "planned"} for key in stations_with_status(project, "applied")}
    granted = with_columns(project, permitted).revised(decision=None)
    trials = list(_trials(project, refused))
    try:
        for number, tuning in enumerate(trials):
            wanted = {key: new for key, new in tuning.items() if not _has_wider(found[key], new)}
            if wanted:
                trial_work = _as_part(work, number, len(trials))
                for key, alternative in _passing(granted, wanted, trial_work):
                    found[key].append(alternative)
                if watch:
                    watch(_with_alternatives(project, found, complete=False))
    except (CancelledError, KeyboardInterrupt):
        return _with_alternatives(project, found, complete=False)
    return _with_alternatives(project, found, complete=True)


def _trials(project: Project, refused: Sequence[StationKey]) -> Iterator[Tuning]:
    """Yield the blocks from the widest, and then the channels."""
    by_block: dict[tuple[float, float], Tuning] = {}
    by_channel: dict[int, Tuning] = {}
    for key in refused:
        station = station_of(project, key)
        if not isinstance(station, Sector):
            for channel in set(_CHANNELS) - {station.channel}:
                by_channel.setdefault(channel, {})[key] = _OUT_OF_SFN | {"channel": channel}
            continue
        for width_mhz in widths_mhz(station):
            for moved in retunings(station, width_mhz):
                columns = {
                    "tx_mhz": moved.tx_mhz,
                    "rx_mhz": moved.rx_mhz,
                    "bandwidth_mhz": width_mhz,
                }
                by_block.setdefault((-width_mhz, moved.tx_mhz), {})[key] = dict(columns)
    yield from (by_block[block] for block in sorted(by_block))
    yield from (by_channel[channel] for channel in sorted(by_channel))


def _has_wider(found: Sequence[Alternative], columns: dict[str, object]) -> bool:
    return "bandwidth_mhz" in columns and any(
        each.bandwidth_mhz != columns["bandwidth_mhz"] for each in found
    )


def _as_part(work: Work, number: int, count: int) -> Work:
    """Return work that reports the progress of the whole search in place of its own stages."""
    stage = tr("Trying other frequencies, {number} of {count}", number=number + 1, count=count)
    return replace(work, progress=lambda *_: work.progress(stage, number, count))


def _passing(
    granted: Project, tuning: Tuning, work: Work
) -> Iterator[tuple[StationKey, Alternative]]:
    """Yield the stations that would be permitted on their new frequencies."""
    reapplied = {"status": "applied", "refusal_reason": None}
    retuned = with_columns(granted, {key: new | reapplied for key, new in tuning.items()})
    project = undecided(retuned)  # a station that the expert refused still has its conditions
    study = prepared(project, work)
    choice = choose(project, study, work)
    decided = choice.applied_to(project)
    passing = [key for key in tuning if key not in choice.refused]
    if not passing:
        return
    risks = _own_risks(decided, study, work)
    gaps = _gaps(decided, study.with_project(decided.in_force()), work)
    for key in passing:
        is_at_risk = None if risks is None else key in risks
        if is_at_risk and project.policy.own_risk == "refuse":
            continue
        station = station_of(project, key)
        measures = measures_of(decided, key)
        own = [measure for measure in measures if measure.kind not in KINDS_AT_VICTIMS[key[0]]]
        if isinstance(station, Sector):
            frequencies = station.model_dump(include={"tx_mhz", "rx_mhz", "bandwidth_mhz"})
        else:
            block = tv_channel(station.channel)
            frequencies = {"tx_mhz": block.centre_mhz, "bandwidth_mhz": block.width_mhz}
            frequencies["channel"] = station.channel
        yield (
            key,
            Alternative(
                **frequencies,
                measures=own,
                needs_victim_filters=len(own) < len(measures),
                no_protection_claim=is_at_risk,
                used_by=other_holders(project, station),
                gaps=gaps.get(key, []),
            ),
        )


def _gaps(decided: Project, study: PreparedStudy, work: Work) -> dict[StationKey, list[Gap]]:
    """Return the evidence that is missing on the harm of each station in a trial (rule D6)."""
    gaps: dict[StationKey, list[Gap]] = {}
    if study.terrain.missing_tiles:
        gaps = {key: ["terrain"] for key in check_harm(decided, study, work).lacking_terrain}
    for name in sectors_with_unchecked_surroundings(with_baseline_tv(study), work):
        gaps.setdefault(("bs", name), []).append("area")
    return gaps


def _own_risks(decided: Project, study: PreparedStudy, work: Work) -> OwnRisks | None:
    """Return the own risks of the stations in a trial, or None if they are not worth their time.

    A TV station's risk takes a whole run, and is sought only where the policy would refuse it.
    """
    in_force = decided.in_force()
    if applied := [sector for sector in in_force.sectors if sector.status == "applied"]:
        expertise = study.with_project(in_force.revised(sectors=applied)).expertise
        return sectors_own_risks(decided, map_terminals(expertise, study.plan.grid, work)[1])
    if decided.policy.own_risk == "waive":
        return None
    return added_coverage(study.with_project(in_force), run_study(decided, work), work)[1]


def _with_alternatives(
    project: Project, found: dict[StationKey, list[Alternative]], *, complete: bool
) -> Project:
    assert project.decision
    stations = [
        station.model_copy(update={"alternatives": list(found[station.kind, station.id])})
        if (station.kind, station.id) in found
        else station
        for station in project.decision.stations
    ]
    changes = {"stations": stations, "alternatives_complete": complete}
    return project.revised(decision=project.decision.model_copy(update=changes))
