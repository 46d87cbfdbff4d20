"""Finds the least measures of section 9.1 that pass at the critical points.

Filters are tried before power cuts.
"""

import numpy as np

from emcdesk.engine.mitigation.choices import FILTERS, MeasureChoice
from emcdesk.engine.mitigation.critical_points import INTERFERENCE, CriticalPointModel
from emcdesk.engine.mitigation.powers import PowerSearch
from emcdesk.model.measures import MeasureKind
from emcdesk.model.mobile_ends import UE, MobileEnd

FilterSlot = tuple[MeasureKind, str]
"""The kind and the target of a filter whose strength is still to be chosen."""

_EMISSION_LIMIT: MeasureKind = "ue_emission_limit_dbm"


def protect_tv(
    model: CriticalPointModel, start: MeasureChoice, terminal_cuts: dict[str, int]
) -> bool:
    """Choose filters and powers, and return whether the model passes with them.

    The answer is left in ``model.choice``.
    If there is none, the model is left with the strongest measures, which fail.
    """
    if model.passes_with(start):
        return True
    least_cuts = np.array(
        [terminal_cuts[sector.id] if end == MobileEnd.UE else 0 for sector, end in model.variables]
    )
    unlimited: set[str] = set()
    while True:
        slots = _fit_strongest(model, start, unlimited)
        powers = PowerSearch(model, least_cuts)
        if powers.lower():
            powers.raise_all()
            _weaken_filters(model, slots)
            powers.raise_all()
            return True
        if not (more := _better_without_emission_limit(model)):
            return False
        unlimited |= more


def _fit_strongest(
    model: CriticalPointModel, start: MeasureChoice, unlimited: set[str]
) -> list[FilterSlot]:
    """Fit the strongest filters, and return their slots, the hardest to provide first.

    The sectors in ``unlimited`` get no limit on their terminals' emission.
    """
    sectors = {n: model.sectors[n].id for n in np.flatnonzero(model.changeable).tolist()}
    on_tv: list[FilterSlot] = [
        ("tv_filter_db", name) for name in model.services if start.scope.tv_filters
    ]
    on_masts: list[FilterSlot] = [("tx_filter_db", name) for name in sectors.values()]
    model.adopt(start.with_all((kind, name, FILTERS[kind][-1]) for kind, name in on_tv + on_masts))
    on_terminals: list[FilterSlot] = []
    for index, name in sectors.items():
        if name not in unlimited and _helps(model, index, FILTERS[_EMISSION_LIMIT][-1]):
            model.adopt(model.choice.having(_EMISSION_LIMIT, name, FILTERS[_EMISSION_LIMIT][-1]))
            on_terminals.append((_EMISSION_LIMIT, name))
    return on_tv + on_terminals + on_masts


def _helps(model: CriticalPointModel, sector: int, limit_dbm: float | None) -> bool:
    """Return whether another emission limit, or none, lightens the terminals' worst load."""
    present = model.choice
    worst_load = model.loads[INTERFERENCE, sector, UE].max()
    model.adopt(present.having(_EMISSION_LIMIT, model.sectors[sector].id, limit_dbm))
    lighter = model.loads[INTERFERENCE, sector, UE].max() < worst_load
    model.adopt(present)
    return bool(lighter)


def _better_without_emission_limit(model: CriticalPointModel) -> set[str]:
    """Return the sectors whose terminals do better without an emission limit.

    That can happen because a limit does not fall with the terminal's power.
    If some of these sectors are to blame for a failure, only they are returned.
    """
    better = {
        model.sectors[n].id
        for n in np.flatnonzero(model.changeable).tolist()
        if _helps(model, n, None)
    }
    blamed = {model.variables[variable].sector.id for _, variable, _ in model.culprits()}
    return (better & blamed) or better


def _weaken_filters(model: CriticalPointModel, slots: list[FilterSlot]) -> None:
    """Make each filter the weakest, or none, with which the model still passes."""
    for kind, target in slots:
        for value in (None, *FILTERS[kind]):
            if model.passes_with(model.choice.having(kind, target, value)):
                break
