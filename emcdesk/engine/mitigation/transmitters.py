"""Section 9.1: the least that lets a trial pass. Filters come before power cuts."""

import numpy as np

from emcdesk.engine.mitigation.choices import FILTERS, Choice
from emcdesk.engine.mitigation.powers import Powers
from emcdesk.engine.mitigation.trial import Trial
from emcdesk.model.measures import MeasureKind

Slot = tuple[MeasureKind, str]


def protect_tv(trial: Trial, start: Choice, terminal_cuts: dict[str, int]) -> bool:
    """Leaves the answer in the trial; or, if there is none, the strongest measures that fail."""
    if trial.passes_with(start):
        return True
    least = np.array([terminal_cuts[s.id] if kind == "ue" else 0 for s, kind in trial.knobs])
    for emission_limits in (True, False):  # a limit does not fall with the terminal's power
        slots, powers = _fit_strongest(trial, start, emission_limits), Powers(trial, least)
        if powers.lower():
            powers.raise_all()
            _weaken(trial, slots)
            powers.raise_all()
            return True
        if all(kind != "ue_emission_limit_dbm" for kind, _ in slots):
            break
    return False


def _fit_strongest(trial: Trial, start: Choice, emission_limits: bool) -> list[Slot]:
    """Returns where filters were put, those that are hardest to provide first."""
    sectors = {n: trial.sectors[n].id for n in np.flatnonzero(trial.changeable)}
    on_tv: list[Slot] = [
        ("tv_filter_db", name) for name in trial.services if start.scope.tv_filters
    ]
    on_masts: list[Slot] = [("tx_filter_db", name) for name in sectors.values()]
    trial.adopt(start.with_all((kind, name, FILTERS[kind][-1]) for kind, name in on_tv + on_masts))
    on_terminals: list[Slot] = []
    kind: MeasureKind = "ue_emission_limit_dbm"
    for index, name in sectors.items() if emission_limits else ():
        without, worst_load = trial.choice, trial.loads[0, index, 1].max()
        trial.adopt(without.having(kind, name, FILTERS[kind][-1]))
        if trial.loads[0, index, 1].max() < worst_load:
            on_terminals.append((kind, name))
        else:
            trial.adopt(without)
    return on_tv + on_terminals + on_masts


def _weaken(trial: Trial, slots: list[Slot]) -> None:
    """Each filter becomes the weakest, or none, with which the trial still passes."""
    for kind, target in slots:
        for value in (None, *FILTERS[kind]):
            if trial.passes_with(trial.choice.having(kind, target, value)):
                break
