"""Adds, removes and simulates the scenarios that a project keeps."""

from typing import NamedTuple

from emcdesk.engine.statistics.simulation import errors_placed_in, read_series, simulate
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.project import Project, SavedScenario
from emcdesk.statistical.outcome import Outcome


class Simulated(NamedTuple):
    """A saved scenario and the outcome of its simulation."""

    saved: SavedScenario
    outcome: Outcome


def saved_scenario(project: Project, name: str | None) -> SavedScenario:
    """Return the project's scenario with a name. If it has only one, the name may be None."""
    by_name = {saved.name: saved for saved in project.scenarios}
    if not by_name:
        raise InputError(tr("The project has no scenario. Add one with emcdesk scenario add."))
    if name is None and len(by_name) == 1:
        return project.scenarios[0]
    if name is None or name not in by_name:
        message = tr("Name one of the project's scenarios: {names}.", names=", ".join(by_name))
        raise InputError(message + suggestion(name or "", by_name))
    return by_name[name]


def with_scenario(project: Project, name: str, text: str) -> Project:
    """Return the project with a scenario, which replaces any other of the same name.

    A text that cannot be read as a scenario raises an ``InputError``.
    """
    with errors_placed_in(name):
        saved = SavedScenario.build({"name": name, "text": text})
        read_series(text, project)
    by_name = {each.name: each for each in (*project.scenarios, saved)}
    return project.revised(scenarios=tuple(by_name.values()))


def without_scenario(project: Project, name: str) -> Project:
    """Return the project without the scenario of this name."""
    removed = saved_scenario(project, name)
    return project.revised(scenarios=tuple(s for s in project.scenarios if s != removed) or None)


def simulate_saved(project: Project, work: Work) -> list[Simulated]:
    """Simulate every scenario that the project keeps."""
    simulated = []
    for saved in project.scenarios:
        with errors_placed_in(tr('The scenario "{name}"', name=saved.name)):
            outcome = simulate(read_series(saved.text, project), project, work)
            simulated.append(Simulated(saved, outcome))
    return simulated
