"""Finds the highest powers that pass at the critical points.

A linear program gives a first answer, which is then adjusted in steps of 0.1 dB.
"""

from bisect import bisect_left

import numpy as np
from scipy import optimize, sparse

from emcdesk.engine.mitigation.choices import STEP_DB, MeasureChoice
from emcdesk.engine.mitigation.critical_points import CriticalPointModel
from emcdesk.model.arrays import Floats, Indices
from emcdesk.model.mobile_ends import MobileEnd

_TANGENTS = 24
_NEGLIGIBLE_LOAD = 1e-5
_REPAIR_STEPS = 5
# More power widens a zone and so moves the terminal, which may then pass where it failed before.
_STEPS_LOOKED_AHEAD = 5


def fair_shares(loads: Floats, capacity: Floats) -> Floats:
    """Return the fraction of its power that each source may keep.

    The fractions satisfy ``loads @ fractions <= capacity`` with the least sum of cuts in dB.
    Tangents of the logarithm make that a linear program.
    The program counts each fraction in units of what its source could have alone.
    That puts the answer between 1/n and 1 for n sources.
    """
    count = loads.shape[1]
    shares = loads / capacity[:, np.newaxis]
    fraction_alone = 1.0 / np.maximum(shares.max(axis=0, initial=0.0), 1.0)
    shares = shares * fraction_alone
    shares[shares < _NEGLIGIBLE_LOAD] = 0.0
    tangent_points = np.geomspace(0.5 / count, 1.0, _TANGENTS)
    identity = sparse.identity(count)
    binding = shares[shares.sum(axis=1) > 1.0]
    rows = [[sparse.csr_array(binding), None]]
    rows += [[-identity / at, identity] for at in tangent_points]  # utility <= ln(at) + x/at - 1
    limits = np.r_[np.ones(len(binding)), np.repeat(np.log(tangent_points) - 1.0, count)]
    solution = optimize.linprog(
        np.repeat([0.0, -1.0], count),
        sparse.bmat(rows),
        limits,
        bounds=[(0.5 / count, 1.0)] * count + [(None, None)] * count,
    )
    return np.asarray(fraction_alone * (solution.x[:count] if solution.success else 1.0 / count))


class PowerSearch:
    """Searches for the cut of each of a model's power variables.

    A cut stays between the least that the variable must have and the deepest that the scope allows.
    """

    def __init__(self, model: CriticalPointModel, least_cuts: Indices) -> None:
        self._model = model
        self._least_cuts = least_cuts
        self.cuts = least_cuts.copy()
        self._deepest_cuts = np.array(
            [variable.deepest_cut(model.choice.scope) for variable in model.variables]
        )

    def _choice(self, cuts: Indices) -> MeasureChoice:
        pairs = zip(self._model.variables, cuts.tolist(), strict=True)
        return self._model.choice.with_all(variable.limit(cut) for variable, cut in pairs)

    def lower(self) -> bool:
        """Lower the powers until the model passes, and return whether it does.

        If it never does, the model is left at the deepest cuts.
        """
        model = self._model
        if model.passes_with(self._choice(self.cuts)):
            return True
        self.cuts = np.minimum(self.cuts + self._linear_cuts(), self._deepest_cuts)
        while not model.passes_with(self._choice(self.cuts)):
            if not (movable := self.cuts < self._deepest_cuts).any():
                return False
            blamed = [variable for _, variable, _ in model.culprits(movable)]
            self.cuts[blamed] = np.minimum(self.cuts + _REPAIR_STEPS, self._deepest_cuts)[blamed]
        return True

    def _linear_cuts(self) -> Indices:
        """Return the further cuts that the linear program asks for.

        They are exact for base stations.
        They are too deep for terminals, whose zone shrinks with their power.
        """
        model = self._model
        interference, overload = model.loads[..., model.failing()[0]]
        is_variable = np.repeat(model.changeable, 2)
        # The overloads by base stations add up, while each terminal's counts alone.
        overload_by_masts = overload * np.array([[1.0], [0.0]])
        summed = np.concatenate([interference, overload_by_masts], axis=2)
        summed = summed.reshape(len(is_variable), -1).T  # a row for each constraint
        capacity = np.maximum(1.0 - summed[:, ~is_variable].sum(axis=1), _NEGLIGIBLE_LOAD)
        each_alone = np.diag(overload.max(axis=2).ravel()[is_variable])
        shares = fair_shares(
            np.vstack([summed[:, is_variable], each_alone]),
            np.r_[capacity, np.ones(is_variable.sum())],
        )
        return np.asarray(np.ceil(-10.0 * np.log10(shares) / STEP_DB - 1e-6), dtype=np.intp)

    def raise_all(self) -> None:
        """Raise the powers until no single one can rise further. Terminals go first.

        A base station is tried 0.1 dB higher, and a terminal 0.1 to 0.5 dB higher.
        """
        order = [*range(1, len(self.cuts), 2), *range(0, len(self.cuts), 2)]
        while True:
            raised = [self._raise(index) for index in order]
            if not any(raised):
                return

    def _raise(self, index: int) -> bool:
        """Raise one power as far as the model passes, and return whether it rose."""
        model = self._model
        before = int(self.cuts[index])
        variable = model.variables[index]
        cuts = range(self._least_cuts[index], before)

        def passes(cut: int) -> bool:
            return model.passes_with(model.choice.having(*variable.limit(cut)))

        near = cuts[::-1][: _STEPS_LOOKED_AHEAD if variable.end == MobileEnd.UE else 1]
        if (first := next(filter(passes, near), None)) is not None:
            higher = range(cuts.start, first)
            self.cuts[index] = cuts.start + bisect_left(higher, True, key=passes)
        model.adopt(model.choice.having(*variable.limit(int(self.cuts[index]))))
        return first is not None
