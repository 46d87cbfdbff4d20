"""The highest powers at which a trial passes: a linear program, then steps of 0.1 dB."""

from bisect import bisect_left

import numpy as np
from scipy import optimize, sparse

from emcdesk.engine.mitigation.choices import STEP_DB, Choice
from emcdesk.engine.mitigation.trial import CriticalPointModel
from emcdesk.model.arrays import Floats, Indices
from emcdesk.model.mobile_ends import MobileEnd

_TANGENTS = 24
_NEGLIGIBLE_LOAD = 1e-5
_REPAIR_STEPS = 5
_STEPS_LOOKED_AHEAD = 5  # a wider zone moves the terminal, which may pass where a nearer one failed


def fair_shares(loads: Floats, room: Floats) -> Floats:
    """Fractions of each power with ``loads @ fractions <= room`` and the least sum of cuts in dB.

    Tangents of the logarithm make that a linear program. Each fraction is counted in units of what
    its source could have alone, which puts the answer between 1/n and 1 for n sources.
    """
    count = loads.shape[1]
    shares = loads / room[:, np.newaxis]
    alone = 1.0 / np.maximum(shares.max(axis=0, initial=0.0), 1.0)
    shares = shares * alone
    shares[shares < _NEGLIGIBLE_LOAD] = 0.0
    touching = np.geomspace(0.5 / count, 1.0, _TANGENTS)
    each = sparse.identity(count)
    binding = shares[shares.sum(axis=1) > 1.0]
    rows = [[sparse.csr_array(binding), None]]
    rows += [[-each / at, each] for at in touching]  # utility <= ln(at) + x/at - 1
    limits = np.r_[np.ones(len(binding)), np.repeat(np.log(touching) - 1.0, count)]
    found = optimize.linprog(
        np.repeat([0.0, -1.0], count),
        sparse.bmat(rows),
        limits,
        bounds=[(0.5 / count, 1.0)] * count + [(None, None)] * count,
    )
    return np.asarray(alone * (found.x[:count] if found.success else 1.0 / count))


class Powers:
    """The cut of each of a trial's knobs, between the one it must have and the deepest allowed."""

    def __init__(self, trial: CriticalPointModel, least_cuts: Indices) -> None:
        self._trial, self._least, self.cuts = trial, least_cuts, least_cuts.copy()
        self._deepest = np.array([knob.deepest_cut(trial.choice.scope) for knob in trial.knobs])

    def _choice(self, cuts: Indices) -> Choice:
        pairs = zip(self._trial.knobs, cuts.tolist(), strict=True)
        return self._trial.choice.with_all(knob.limit(cut) for knob, cut in pairs)

    def lower(self) -> bool:
        """Until the trial passes. If it never does, it is left at the deepest cuts."""
        trial = self._trial
        if trial.passes_with(self._choice(self.cuts)):
            return True
        self.cuts = np.minimum(self.cuts + self._linear_cuts(), self._deepest)
        while not trial.passes_with(self._choice(self.cuts)):
            if not (movable := self.cuts < self._deepest).any():
                return False
            blamed = [knob for _, knob, _ in trial.culprits(movable)]
            self.cuts[blamed] = np.minimum(self.cuts + _REPAIR_STEPS, self._deepest)[blamed]
        return True

    def _linear_cuts(self) -> Indices:
        """Exact for base stations. Too deep for terminals, whose zone shrinks with their power."""
        trial = self._trial
        interference, overload = trial.loads[..., trial.failing()[0]]
        own = np.repeat(trial.changeable, 2)
        masts = overload * np.array([[1.0], [0.0]])
        summed = np.concatenate([interference, masts], axis=2).reshape(len(own), -1).T
        room = np.maximum(1.0 - summed[:, ~own].sum(axis=1), _NEGLIGIBLE_LOAD)
        each_alone = np.diag(overload.max(axis=2).ravel()[own])
        shares = fair_shares(
            np.vstack([summed[:, own], each_alone]), np.r_[room, np.ones(own.sum())]
        )
        return np.asarray(np.ceil(-10.0 * np.log10(shares) / STEP_DB - 1e-6), dtype=np.intp)

    def raise_all(self) -> None:
        """Until no single knob can come up by 0.1 to 0.5 dB. Terminals go first."""
        order = [*range(1, len(self.cuts), 2), *range(0, len(self.cuts), 2)]
        while sum(map(self._raise, order)):
            pass

    def _raise(self, index: int) -> bool:
        trial, before = self._trial, int(self.cuts[index])
        knob, cuts = trial.knobs[index], range(self._least[index], before)

        def passes(cut: int) -> bool:
            return trial.passes_with(trial.choice.having(*knob.limit(cut)))

        near = cuts[::-1][: _STEPS_LOOKED_AHEAD if knob.kind == MobileEnd.UE else 1]
        if (first := next(filter(passes, near), None)) is not None:
            higher = range(cuts.start, first)
            self.cuts[index] = cuts.start + bisect_left(higher, True, key=passes)
        trial.adopt(trial.choice.having(*knob.limit(int(self.cuts[index]))))
        return first is not None
