"""Runs a scenario in blocks of events, which are the same for any number of workers."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial, reduce
from typing import TYPE_CHECKING, Any

from emcdesk.engine.statistics.world import FlatWorld
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.statistical.outcome import Outcome
from emcdesk.statistical.scenario.reading import ScenarioSeries, read_scenario
from emcdesk.statistical.simulation.findings import margin_loss_at_db, outcome_of
from emcdesk.statistical.simulation.placement import PreparedScenario
from emcdesk.statistical.simulation.tally import EventTally, block_count, tally_block

if TYPE_CHECKING:
    from emcdesk.model.project import Project


@contextmanager
def errors_placed_in(source: object) -> Iterator[None]:
    """Put the scenario's file or name before any ``InputError`` raised within the block."""
    try:
        yield
    except InputError as error:
        raise InputError(placed(source, error)) from None


def read_series(
    text: str, project: "Project | None" = None, changes: Mapping[str, Any] | None = None
) -> ScenarioSeries:
    """Read a scenario's text, with ``changes`` to its keys.

    With a project, the scenario may name the project's stations.
    """
    if project is None:
        return read_scenario(text, changes)
    from emcdesk.engine.statistics.project_world import station_keys

    return read_scenario(text, changes, partial(station_keys, project.with_measures_applied()))


def simulate(series: ScenarioSeries, project: "Project | None", work: Work) -> Outcome:
    """Simulate a scenario, each step of its translation, and its locations of margin loss."""
    scenario = series.scenario
    world = _world_of(series, project, work)
    layout = PreparedScenario.of(scenario, world)
    tally = _tally(layout, tr("Simulating"), work, with_levels=True)
    steps = []
    for number, (value, step) in enumerate(series.steps, start=1):
        stage = tr("Translation, {number} of {count}", number=number, count=len(series.steps))
        steps.append(
            (value, _tally(PreparedScenario.of(step, world), stage, work, with_levels=False))
        )
    losses_db: list[float] = []
    if scenario.margin_loss and scenario.margin_loss.locations:
        locations = range(scenario.margin_loss.locations)
        losses_db += work.map(tr("Locations"), partial(margin_loss_at_db, layout), locations)
    outcome = outcome_of(layout, tally, steps, losses_db)
    return outcome.model_copy(update={"warnings": [*outcome.warnings, *world.warnings()]})


def _world_of(series: ScenarioSeries, project: "Project | None", work: Work) -> FlatWorld:
    scenarios = [series.scenario, *(step for _, step in series.steps)]
    if project is None:
        return FlatWorld(series.scenario)
    from emcdesk.engine.statistics.project_world import ProjectWorld

    return ProjectWorld(scenarios, project.with_measures_applied(), work)


def _tally(layout: PreparedScenario, stage: str, work: Work, *, with_levels: bool) -> EventTally:
    """Simulate all the blocks of events on the workers, and add up their counts."""
    blocks = range(block_count(layout.scenario.events))
    count = partial(tally_block, layout, with_levels=with_levels)
    return reduce(EventTally.plus, work.map(stage, count, blocks))
