"""Simulates how likely interference is in one cell, by BT.2136 with the project's own paths."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from emcdesk.engine.statistics.fields import pixel_levels, terminal_crowd
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import Expertise, TvBudget
from emcdesk.gkrch.wanted import Service
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.mobile_ends import UE
from emcdesk.model.outcome import finite_or_none
from emcdesk.statistical import bt2136, sm1751
from emcdesk.statistical.distributions import RandomStream
from emcdesk.statistical.outcome import CellFinding, CellOutcome, Probability
from emcdesk.statistical.pixel import count_events
from emcdesk.statistical.simulation.findings import no_signal_text
from emcdesk.statistical.simulation.tally import BLOCK_EVENTS, block_count
from emcdesk.terrain.geometry.geodesy import Places, places_at

# Terminals that stay this far below the limits, even at their nearest, are not simulated.
_NEGLIGIBLE_DB = -50.0


class CellSimulationOptions(NamedTuple):
    """The options of the simulation in a cell."""

    events: int = 100_000
    seed: int = 1
    terminals: int = 6  # active at once in each sector, as in the methodology
    states: float | None = None  # n of BT.2136 (12)


def cell_probabilities(
    expertise: Expertise,
    lat: float,
    lon: float,
    trials: CellSimulationOptions,
    work: Work,
    chosen: Callable[[Service], bool] = lambda _: True,
) -> CellOutcome:
    """Simulate interference at one place, for each service that ``chosen`` accepts."""
    place = places_at(lat, lon)
    point = np.zeros(1, dtype=np.intp)
    numbers = [number for number, service in enumerate(expertise.services) if chosen(service)]
    points_by_service = {number: (point, expertise.wanted(number, place)) for number in numbers}
    budgets = sorted(
        expertise.tv_budgets(place, points_by_service), key=lambda budget: budget.service
    )
    warnings: list[str] = []
    findings = [
        _finding(expertise, budget, place, trials, work, warnings.append) for budget in budgets
    ]
    return CellOutcome(
        lat=lat,
        lon=lon,
        events=trials.events,
        seed=trials.seed,
        terminals_per_sector=trials.terminals,
        tv=findings,
        warnings=list(dict.fromkeys(warnings)),
    )


def _finding(
    expertise: Expertise,
    budget: TvBudget,
    place: Places,
    trials: CellSimulationOptions,
    work: Work,
    warn: Callable[[str], None],
) -> CellFinding:
    """Simulate one service. A probability is unknown if terrain is missing on its paths."""
    service = expertise.services[budget.service]
    pixel = pixel_levels(expertise, budget)
    worst_db = np.maximum(
        budget.terms.term_dbuvm[:, UE, 0] - service.minimum_dbuvm,
        budget.terms.overload_db[:, UE, 0],
    )
    relevant_sectors = np.flatnonzero(~(worst_db < _NEGLIGIBLE_DB) & (trials.terminals > 0))
    crowds = [
        terminal_crowd(expertise, budget.check, int(n), place, trials.terminals)
        for n in relevant_sectors
    ]

    def count(block: int) -> Counter[str]:
        size = min(BLOCK_EVENTS, trials.events - block * BLOCK_EVENTS)
        return count_events(pixel, crowds, RandomStream(trials.seed, (block,), size))

    blocks = range(block_count(trials.events))
    counts = sum(work.map(tr("Simulating"), count, blocks), Counter[str]())
    has_wanted = not np.isnan(pixel.wanted_db[0])
    is_known = {
        "base_stations": not np.isnan(pixel.masts.nuisance).any(),
        "terminals": not any(np.isnan(crowd.places.nuisance).any() for crowd in crowds),
    }
    is_known["both"] = all(is_known.values())
    if not (has_wanted and is_known["both"]):
        warn(tr("Terrain is missing on a path to this point."))
    elif not counts["counted"]:
        warn(placed(service.id, no_signal_text()))
    probabilities = {
        name: Probability.of(counts[name], counts["counted"] if is_known[name] else 0)
        for name in is_known
    }
    is_covered = bool(budget.margins.wanted_dbuvm[0] >= service.minimum_dbuvm)
    return CellFinding(
        id=service.id,
        reception=service.reception,
        covered=is_covered if has_wanted else None,
        location_probability=finite_or_none(ndtr(pixel.wanted_db[0] / pixel.sigma_db)),
        disruption=bt2136.disruption(probabilities["terminals"], trials.states)
        if trials.states
        else None,
        margin_loss_db=finite_or_none(sm1751.constant_loss_db(pixel.masts.nuisance.sum(axis=0))[0]),
        **probabilities,
    )
