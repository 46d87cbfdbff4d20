"""Lets the search and a survey take turns, until the search's answer holds everywhere.

The search works on a sample of critical points, and a survey then checks every point.
Whatever harm the survey still finds joins the sample, and the search runs again.
So the answer harms nobody, and each of its conditions is needed at a point of the sample.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from emcdesk.engine.decision.candidates import NO_CONDITIONS, Candidate, Conditions
from emcdesk.engine.decision.harm import Refusal, Variant
from emcdesk.engine.decision.search import Chosen, HarmModel, SearchOutcome, find_conditions
from emcdesk.model.errors import EmcdeskError
from emcdesk.model.language import tr

_MOST_PASSES = 100


def pass_names() -> Iterator[str]:
    """Yield the name of each survey in turn, and raise an error if there are too many."""
    for number in range(1, _MOST_PASSES + 1):
        yield tr("Checking every point, pass {number}", number=number)
    raise EmcdeskError(tr("The search did not settle in {count} full runs.", count=_MOST_PASSES))


def settle(
    candidates: Mapping[str, Candidate[Any]],
    filter_db: float,
    model_of: Callable[[Sequence[str]], HarmModel | None],
    finds_harm: Callable[[Chosen, Sequence[Variant]], bool],
) -> SearchOutcome:
    """Return conditions and refusals under which a survey finds no harm.

    ``filter_db`` is the strongest filter that victims may be given, or 0.
    ``model_of`` makes the model of some stations on the present sample, or None if that is empty.
    ``finds_harm`` surveys some variants, and adds the worst of any harm to the sample.
    """
    refused_alone: dict[str, Conditions] = {}  # more points cannot change such a refusal
    earlier = None
    while True:
        standing = [name for name in candidates if name not in refused_alone]
        if model := model_of(standing):
            outcome = find_conditions(model, [candidates[name] for name in standing], earlier)
            earlier = outcome
        else:
            unchanged = dict.fromkeys(standing, NO_CONDITIONS)
            outcome = SearchOutcome(
                chosen=unchanged, needing_filters=frozenset(), refusals={}, strongest=unchanged
            )
        for name, refusal in outcome.refusals.items():
            if not refusal.together_with:
                refused_alone[name] = outcome.strongest[name]
        permitted = frozenset(outcome.chosen)
        variants = [Variant(permitted - outcome.needing_filters)]
        if outcome.needing_filters:
            variants.append(Variant(permitted, filter_db))
        if not permitted or not finds_harm(outcome.chosen, variants):
            return outcome._replace(
                refusals=dict.fromkeys(refused_alone, Refusal()) | outcome.refusals,
                strongest=refused_alone | outcome.strongest,
            )
