"""Section 9.1: the least that lets a trial pass. Filters come before power cuts."""

import numpy as np

from emcdesk.engine.mitigation.choices import FILTERS, Choice
from emcdesk.engine.mitigation.powers import Powers
from emcdesk.engine.mitigation.trial import CriticalPointModel
from emcdesk.model.measures import MeasureKind
from emcdesk.model.mobile_ends import MobileEnd

Slot = tuple[MeasureKind, str]

_LIMIT: MeasureKind = "ue_emission_limit_dbm"


def protect_tv(trial: CriticalPointModel, start: Choice, terminal_cuts: dict[str, int]) -> bool:
    """Leaves the answer in the trial; or, if there is none, the strongest measures that fail."""
    if trial.passes_with(start):
        return True
    least = np.array(
        [terminal_cuts[s.id] if kind == MobileEnd.UE else 0 for s, kind in trial.knobs]
    )
    unlimited: set[str] = set()
    while True:
        slots, powers = _fit_strongest(trial, start, unlimited), Powers(trial, least)
        if powers.lower():
            powers.raise_all()
            _weaken(trial, slots)
            powers.raise_all()
            return True
        if not (more := _better_without_emission_limit(trial)):
            return False
        unlimited |= more


def _fit_strongest(trial: CriticalPointModel, start: Choice, unlimited: set[str]) -> list[Slot]:
    """Returns where filters were put, those that are hardest to provide first."""
    sectors = {n: trial.sectors[n].id for n in np.flatnonzero(trial.changeable).tolist()}
    on_tv: list[Slot] = [
        ("tv_filter_db", name) for name in trial.services if start.scope.tv_filters
    ]
    on_masts: list[Slot] = [("tx_filter_db", name) for name in sectors.values()]
    trial.adopt(start.with_all((kind, name, FILTERS[kind][-1]) for kind, name in on_tv + on_masts))
    on_terminals: list[Slot] = []
    for index, name in sectors.items():
        if name not in unlimited and _helps(trial, index, FILTERS[_LIMIT][-1]):
            trial.adopt(trial.choice.having(_LIMIT, name, FILTERS[_LIMIT][-1]))
            on_terminals.append((_LIMIT, name))
    return on_tv + on_terminals + on_masts


def _helps(trial: CriticalPointModel, sector: int, limit_dbm: float | None) -> bool:
    """Whether another emission limit, or none, would lighten the worst load of some terminals."""
    present, worst_load = trial.choice, trial.loads[0, sector, 1].max()
    trial.adopt(present.having(_LIMIT, trial.sectors[sector].id, limit_dbm))
    lighter = trial.loads[0, sector, 1].max() < worst_load
    trial.adopt(present)
    return bool(lighter)


def _better_without_emission_limit(trial: CriticalPointModel) -> set[str]:
    """A limit does not fall with the terminal's power. The sectors to blame are freed first."""
    better = {
        trial.sectors[n].id
        for n in np.flatnonzero(trial.changeable).tolist()
        if _helps(trial, n, None)
    }
    return better & {trial.knobs[knob].sector.id for _, knob, _ in trial.culprits()} or better


def _weaken(trial: CriticalPointModel, slots: list[Slot]) -> None:
    """Each filter becomes the weakest, or none, with which the trial still passes."""
    for kind, target in slots:
        for value in (None, *FILTERS[kind]):
            if trial.passes_with(trial.choice.having(kind, target, value)):
                break
