"""The scenarios that a project keeps, and the examples that come with the product."""

from typing import NamedTuple

from emcdesk.engine.statistics.simulation import naming, read_series, simulate
from emcdesk.engine.work import Work
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.model.project import Project, SavedScenario
from emcdesk.statistical.outcome import Outcome


class Simulated(NamedTuple):
    saved: SavedScenario
    outcome: Outcome


def saved_scenario(project: Project, name: str | None) -> SavedScenario:
    """A project with only one needs no name."""
    known = {saved.name: saved for saved in project.scenarios}
    if not known:
        raise InputError(tr("The project has no scenario. Add one with emcdesk scenario add."))
    if name is None and len(known) == 1:
        return project.scenarios[0]
    if name is None or name not in known:
        message = tr("Name one of the project's scenarios: {names}.", names=", ".join(known))
        raise InputError(message + suggestion(name or "", known))
    return known[name]


def with_scenario(project: Project, name: str, text: str) -> Project:
    """Only one that can be read is kept. It takes the place of another with its name."""
    with naming(name):
        saved = SavedScenario.build({"name": name, "text": text})
        read_series(text, project)
    known = {each.name: each for each in (*project.scenarios, saved)}
    return project.revised(scenarios=tuple(known.values()))


def without_scenario(project: Project, name: str) -> Project:
    gone = saved_scenario(project, name)
    return project.revised(scenarios=tuple(s for s in project.scenarios if s != gone) or None)


def simulate_saved(project: Project, work: Work) -> list[Simulated]:
    found = []
    for saved in project.scenarios:
        with naming(tr('The scenario "{name}"', name=saved.name)):
            found.append(
                Simulated(saved, simulate(read_series(saved.text, project), project, work))
            )
    return found
