"""Rule D2 for several stations, on an invented model in which every load is given."""

import numpy as np

from emcdesk.engine.decision.candidates import NO_CONDITIONS, Candidate
from emcdesk.engine.decision.search import find_conditions, range_round
from emcdesk.model.policy import Policy
from tests.invented import sector


class GivenLoads:
    """Each station loads two victims, who bear 1 each. A filter helps only the first, 100-fold.

    A load follows the station's power, or its terminals' power if the policy limits that.
    """

    def __init__(self, remedy, **loads):
        self._loads = loads
        policy = Policy(remedies=(remedy, "tv_filter_db"))
        self.candidates = {name: Candidate(sector(id=name), policy) for name in loads}

    def _under(self, chosen, filtered):
        loads = {}
        for name, conditions in chosen.items():
            station = self.candidates[name].under(conditions)
            share = station.power_w / 20 * 10 ** (station.ue_power_dbm / 10 - 2.6)
            loads[name] = share * np.multiply(self._loads[name], (0.01 if filtered else 1, 1))
        return loads, sum(loads.values(), np.zeros(2))

    def is_harmless(self, chosen, *, filtered):
        return not self.total_shortfall_db(chosen, filtered=filtered)

    def total_shortfall_db(self, chosen, *, filtered):
        return 10 * np.log10(np.maximum(self._under(chosen, filtered)[1], 1)).sum()

    def shares(self, chosen, *, filtered, beside=None):
        loads, total = self._under(chosen, filtered)
        parts = {name: own[total > 1] / total[total > 1] for name, own in loads.items()}
        return {name: (own * parts.get(beside, 1)).sum() for name, own in parts.items()}

    def harmed_azimuths_deg(self, station_id, chosen, *, filtered):
        return np.zeros(0)

    def withdraw(self, station_id):
        del self._loads[station_id]

    def search(self):
        return find_conditions(self, list(self.candidates.values()))


def test_a_station_that_needed_filters_only_beside_a_refused_one_gets_its_own_conditions():
    """Cut to a quarter, A and B still overload the first victim, and B and C the second."""
    outcome = GivenLoads("power_limit_w", A=(3.9, 0), B=(0.3, 2.4), C=(0, 2.0), D=(5, 0)).search()
    assert (list(outcome.refusals), outcome.needing_filters) == (["B"], {"D"})
    assert outcome.chosen["A"].get("power_limit_w") == 5.02


def test_nobody_is_refused_while_a_condition_on_another_station_would_mend_the_harm():
    """A needs filters. At the second victim, 3 dB off both leave 0.6 and 0.35."""
    outcome = GivenLoads("ue_power_limit_dbm", A=(9, 1.2), B=(0, 0.7)).search()
    assert outcome.refusals == {}
    assert [outcome.chosen[name].get("ue_power_limit_dbm") for name in "AB"] == [23, 23]


def test_a_station_that_adds_next_to_nothing_gets_no_condition():
    outcome = GivenLoads("power_limit_w", A=(0.01, 0), B=(1.9, 0)).search()
    assert (outcome.chosen["A"], outcome.chosen["B"].get("power_limit_w")) == (NO_CONDITIONS, 10)


def test_a_range_of_azimuths_has_a_step_to_spare_and_may_cross_north():
    assert range_round(np.array([90.001])) == (85, 95)
    assert range_round(np.array([352.0, 3.0, -1.0])) == (345, 10)
    assert range_round(np.array([355.0])) == (350, 360)
    assert range_round(np.arange(0.0, 360, 5)) == (0, 360)
