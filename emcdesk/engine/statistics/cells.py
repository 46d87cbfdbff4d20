"""How likely interference is in one cell of a project. BT.2136, with the project's own paths."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from emcdesk.engine.statistics.fields import crowd_of, pixels_of
from emcdesk.engine.work import Work
from emcdesk.gkrch.expertise import Expertise, TvBudget
from emcdesk.gkrch.wanted import Service
from emcdesk.model.language import tr
from emcdesk.model.outcome import finite
from emcdesk.statistical import bt2136, sm1751
from emcdesk.statistical.distributions import RandomStream
from emcdesk.statistical.outcome import CellFinding, CellOutcome, Probability
from emcdesk.statistical.pixel import count_events
from emcdesk.statistical.simulation.findings import no_signal_text
from emcdesk.statistical.simulation.tally import BLOCK_EVENTS, block_count
from emcdesk.terrain.geometry.geodesy import Places, places_at

_NEGLIGIBLE_DB = -50.0  # terminals that stay so far below the limits, even at their nearest


class Trials(NamedTuple):
    events: int = 100_000
    seed: int = 1
    terminals: int = 6  # active at once in each sector, as in the methodology
    states: float | None = None  # n of BT.2136 (12)


def cell_probabilities(
    expertise: Expertise,
    lat: float,
    lon: float,
    trials: Trials,
    work: Work,
    chosen: Callable[[Service], bool] = lambda _: True,
) -> CellOutcome:
    place, point = places_at(lat, lon), np.zeros(1, dtype=np.intp)
    numbers = [number for number, service in enumerate(expertise.services) if chosen(service)]
    demands = {number: (point, expertise.wanted(number, place)) for number in numbers}
    budgets = sorted(expertise.tv_budgets(place, demands), key=lambda budget: budget.service)
    warnings: list[str] = []
    found = [
        _finding(expertise, budget, place, trials, work, warnings.append) for budget in budgets
    ]
    return CellOutcome(
        lat=lat,
        lon=lon,
        events=trials.events,
        seed=trials.seed,
        terminals_per_sector=trials.terminals,
        tv=found,
        warnings=list(dict.fromkeys(warnings)),
    )


def _finding(
    expertise: Expertise,
    budget: TvBudget,
    place: Places,
    trials: Trials,
    work: Work,
    warn: Callable[[str], None],
) -> CellFinding:
    service, pixel = expertise.services[budget.service], pixels_of(expertise, budget)
    worst_db = np.maximum(
        budget.terms.nuisance_dbuvm[:, 1, 0] - service.minimum_dbuvm,
        budget.terms.overload_db[:, 1, 0],
    )
    heard = np.flatnonzero(~(worst_db < _NEGLIGIBLE_DB) & (trials.terminals > 0))
    crowds = [crowd_of(expertise, budget.service, int(n), place, trials.terminals) for n in heard]

    def count(block: int) -> Counter[str]:
        size = min(BLOCK_EVENTS, trials.events - block * BLOCK_EVENTS)
        return count_events(pixel, crowds, RandomStream(trials.seed, (block,), size))

    blocks = range(block_count(trials.events))
    counts = sum(work.map(tr("Simulating"), count, blocks), Counter[str]())
    has_wanted = not np.isnan(pixel.wanted_db[0])
    known = {
        "base_stations": not np.isnan(pixel.masts.nuisance).any(),
        "terminals": not any(np.isnan(crowd.places.nuisance).any() for crowd in crowds),
    }
    known["both"] = all(known.values())
    if not (has_wanted and known["both"]):
        warn(tr("Terrain is missing on a path to this point."))
    elif not counts["counted"]:
        warn(f"{service.id}: {no_signal_text()}")
    found = {name: Probability.of(counts[name], counts["counted"] * known[name]) for name in known}
    is_covered = bool(budget.margins.wanted_dbuvm[0] >= service.minimum_dbuvm)
    return CellFinding(
        id=service.id,
        reception=service.reception,
        covered=is_covered if has_wanted else None,
        location_probability=finite(ndtr(pixel.wanted_db[0] / pixel.sigma_db)),
        disruption=bt2136.disruption(found["terminals"], trials.states) if trials.states else None,
        margin_loss_db=finite(sm1751.constant_loss_db(pixel.masts.nuisance.sum(axis=0))[0]),
        **found,
    )
