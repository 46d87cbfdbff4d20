"""The interference calculation engine: which events fail. SM.2028, Annex 4; BT.2136 (2) and (7)."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Flags, Floats
from emcdesk.radio.decibels import level_db, ratio
from emcdesk.statistical.distributions import RandomStream
from emcdesk.statistical.scenario.systems import Criterion
from emcdesk.statistical.simulation.coupling import CouplingCalculator, Excursion
from emcdesk.statistical.simulation.events import Events, generate
from emcdesk.statistical.simulation.histogram import Histogram
from emcdesk.statistical.simulation.placement import Layout
from emcdesk.statistical.simulation.stability import LAST_SHARE
from emcdesk.statistical.sm1751 import constant_loss_db

BLOCK_EVENTS = 16_000  # part of the meaning of a seed: another size gives other events
_TIE = 1e-9  # a level that is exactly on its threshold passes, whatever the rounding
_OF_EVENTS, _OF_LOCATIONS = 0, 1


class Tally(NamedTuple):
    """``first`` has the levels of the first N - dN events, and ``last`` those of the rest."""

    counts: Counter[str]
    first: dict[str, Histogram]
    last: dict[str, Histogram]
    paths: Counter[str]
    excursions: Counter[Excursion]

    def plus(self, other: "Tally") -> "Tally":
        first, last = (
            {name: levels.plus(theirs[name]) for name, levels in ours.items()}
            for ours, theirs in ((self.first, other.first), (self.last, other.last))
        )
        paths, excursions = self.paths + other.paths, self.excursions + other.excursions
        return Tally(self.counts + other.counts, first, last, paths, excursions)

    def levels(self, name: str) -> Histogram:
        return self.first[name].plus(self.last[name])


def block_count(events: int) -> int:
    return -(-events // BLOCK_EVENTS)


def tolerable_mw(criterion: Criterion, events: Events) -> Floats:
    """The interference at which the criterion is just met; below 0 if noise alone breaks it."""
    limit, noise_mw = ratio(events.threshold_db), events.noise_mw
    if criterion == "I/N":
        return noise_mw * limit * (1.0 + _TIE)
    if criterion == "(N+I)/N":
        return noise_mw * (limit * (1.0 + _TIE) - 1.0)
    allowed_mw = ratio(events.wanted_dbm) / limit * (1.0 + _TIE)
    return allowed_mw if criterion == "C/I" else allowed_mw - noise_mw


def levels_of(events: Events) -> dict[str, Floats]:
    """Those that the scenario gives enough to know."""
    total_mw = events.total_mw
    levels = {"wanted_dbm": events.wanted_dbm, "interference_dbm": level_db(total_mw)}
    if len(events.interference_mw) > 1:
        levels |= {f"{name}_dbm": level_db(mw) for name, mw in events.interference_mw.items()}
    levels["noise_rise_db"] = rise_db = constant_loss_db(total_mw / events.noise_mw)
    levels["c_over_n_db"] = clear_db = events.wanted_dbm - level_db(events.noise_mw)
    levels["c_over_n_plus_i_db"] = clear_db - rise_db
    return {name: values for name, values in levels.items() if not np.isnan(values[0])}


def tally_block(layout: Layout, block: int, *, with_levels: bool = True) -> Tally:
    scenario, start = layout.scenario, block * BLOCK_EVENTS
    size = min(BLOCK_EVENTS, scenario.events - start)
    air = CouplingCalculator(layout.world, size)
    events = generate(layout, RandomStream(scenario.seed, (_OF_EVENTS, block), size), air)

    limit_mw = tolerable_mw(scenario.victim.criterion, events)
    worst_mw = np.maximum(events.total_mw, events.strongest_at_full_power_mw)
    counted = ~(events.wanted_dbm <= events.sensitivity_dbm)  # all, if there is no wanted signal
    failing: dict[str, Flags] = {
        "counted": counted,
        "interfered": (worst_mw > limit_mw) | events.overloaded,
        "by_noise": limit_mw < 0.0,
        "overload": events.overloaded,
        **{name: level_mw > limit_mw for name, level_mw in events.interference_mw.items()},
    }
    counts = {
        name: int(np.count_nonzero(np.broadcast_to(flags & counted, size)))
        for name, flags in failing.items()
    }
    cut = max(round((1.0 - LAST_SHARE) * scenario.events) - start, 0)
    levels = levels_of(events) if with_levels else {}
    first, last = (
        {name: Histogram.of(np.broadcast_to(values, size)[part]) for name, values in levels.items()}
        for part in (slice(cut), slice(cut, None))
    )
    return Tally(Counter(counts), first, last, air.paths, air.excursions)


def events_at_location(layout: Layout, location: int, size: int) -> Events:
    """One place of the victim and of the fixed interferers, at many moments."""
    dice = RandomStream(layout.scenario.seed, (_OF_LOCATIONS, location), size, at_one_place=True)
    return generate(layout, dice, CouplingCalculator(layout.world, size))
