"""The interference calculation engine: which events fail. SM.2028, Annex 4; BT.2136 (2) and (7)."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from emcdesk.model.arrays import Flags, Floats
from emcdesk.radio.decibels import level_db, ratio
from emcdesk.statistical.distributions import RandomStream
from emcdesk.statistical.scenario.systems import Criterion
from emcdesk.statistical.simulation.coupling import CouplingCalculator, RangeViolation
from emcdesk.statistical.simulation.events import Events, generate
from emcdesk.statistical.simulation.histogram import Histogram
from emcdesk.statistical.simulation.placement import PreparedScenario
from emcdesk.statistical.simulation.stability import LAST_SHARE
from emcdesk.statistical.sm1751 import constant_loss_db

BLOCK_EVENTS = 16_000  # part of the meaning of a seed: another size gives other events
_TIE = 1e-9  # a level that is exactly on its threshold passes, whatever the rounding

# The first number in the key of a random stream. These too are part of the meaning of a seed.
_EVENT_STREAMS = 0
_LOCATION_STREAMS = 1


class EventTally(NamedTuple):
    """The counts and the distributions of levels over some events.

    ``counts`` has the events that are "counted" and "interfered", those that fail "by_noise" alone,
    and those that fail by each mechanism.
    ``first`` has the levels of the first N - dN events, and ``last`` those of the rest.
    ``paths`` and ``violations`` are the counts of ``CouplingCalculator``.
    """

    counts: Counter[str]
    first: dict[str, Histogram]
    last: dict[str, Histogram]
    paths: Counter[str]
    violations: Counter[RangeViolation]

    def plus(self, other: "EventTally") -> "EventTally":
        """Return the tally of the events of both tallies."""
        return EventTally(
            counts=self.counts + other.counts,
            first={name: levels.plus(other.first[name]) for name, levels in self.first.items()},
            last={name: levels.plus(other.last[name]) for name, levels in self.last.items()},
            paths=self.paths + other.paths,
            violations=self.violations + other.violations,
        )

    def levels(self, name: str) -> Histogram:
        """Return the histogram of one level over all the events."""
        return self.first[name].plus(self.last[name])


def block_count(events: int) -> int:
    """Return the number of blocks for so many events. The last block may be short."""
    return -(-events // BLOCK_EVENTS)


def tolerable_mw(criterion: Criterion, events: Events) -> Floats:
    """Return the interference at which the criterion is just met in each event.

    It is negative where noise alone breaks the criterion.
    """
    limit = ratio(events.threshold_db)
    noise_mw = events.noise_mw
    if criterion == "I/N":
        return noise_mw * limit * (1.0 + _TIE)
    if criterion == "(N+I)/N":
        return noise_mw * (limit * (1.0 + _TIE) - 1.0)
    allowed_mw = ratio(events.wanted_dbm) / limit * (1.0 + _TIE)
    return allowed_mw if criterion == "C/I" else allowed_mw - noise_mw


def levels_of(events: Events) -> dict[str, Floats]:
    """Return the levels of the events by name, without those that the scenario leaves unknown."""
    total_mw = events.total_mw
    levels = {"wanted_dbm": events.wanted_dbm, "interference_dbm": level_db(total_mw)}
    if len(events.interference_mw) > 1:
        levels |= {f"{name}_dbm": level_db(mw) for name, mw in events.interference_mw.items()}
    levels["noise_rise_db"] = constant_loss_db(total_mw / events.noise_mw)
    levels["c_over_n_db"] = events.wanted_dbm - level_db(events.noise_mw)
    levels["c_over_n_plus_i_db"] = levels["c_over_n_db"] - levels["noise_rise_db"]
    return {name: values for name, values in levels.items() if not np.isnan(values[0])}


def tally_block(layout: PreparedScenario, block: int, *, with_levels: bool = True) -> EventTally:
    """Simulate the block of events with this number, and count the events that fail.

    Only an event whose wanted signal is above the sensitivity counts, as in BT.2136 (2).
    """
    scenario = layout.scenario
    start = block * BLOCK_EVENTS
    size = min(BLOCK_EVENTS, scenario.events - start)
    couplings = CouplingCalculator(layout.world, size)
    events = generate(layout, RandomStream(scenario.seed, (_EVENT_STREAMS, block), size), couplings)

    limit_mw = tolerable_mw(scenario.victim.criterion, events)
    worst_mw = np.maximum(events.total_mw, events.strongest_at_full_power_mw)
    # A scenario without a wanted signal has NaN here, and then every event counts.
    counted = ~(events.wanted_dbm <= events.sensitivity_dbm)
    flags_by_name: dict[str, Flags] = {
        "counted": counted,
        "interfered": (worst_mw > limit_mw) | events.overloaded,
        "by_noise": limit_mw < 0.0,
        "overload": events.overloaded,
        **{name: level_mw > limit_mw for name, level_mw in events.interference_mw.items()},
    }
    counts = {
        name: int(np.count_nonzero(np.broadcast_to(flags & counted, size)))
        for name, flags in flags_by_name.items()
    }
    first_events = max(round((1.0 - LAST_SHARE) * scenario.events) - start, 0)
    levels = levels_of(events) if with_levels else {}
    levels = {name: np.broadcast_to(values, size) for name, values in levels.items()}
    return EventTally(
        counts=Counter(counts),
        first={name: Histogram.of(values[:first_events]) for name, values in levels.items()},
        last={name: Histogram.of(values[first_events:]) for name, values in levels.items()},
        paths=couplings.paths,
        violations=couplings.violations,
    )


def events_at_location(layout: PreparedScenario, location: int, size: int) -> Events:
    """Draw ``size`` moments at one location of the victim and of the fixed interferers."""
    random = RandomStream(
        layout.scenario.seed, (_LOCATION_STREAMS, location), size, at_one_place=True
    )
    return generate(layout, random, CouplingCalculator(layout.world, size))
