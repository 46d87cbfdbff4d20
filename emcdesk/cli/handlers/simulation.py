"""Runs and stores Monte Carlo scenarios, and computes a link's performance.

A command that needs no project loads no terrain library, so projects are imported late.
"""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from emcdesk.cli.console import print_json, print_table, say, warn, warn_all, working
from emcdesk.engine.statistics import saved
from emcdesk.engine.statistics.simulation import errors_placed_in, read_series, simulate
from emcdesk.files.base.disk import read_bytes, write_bytes
from emcdesk.files.scenarios import Form, example_scenarios, read_ratios, scenario_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project
from emcdesk.model.values import FieldError
from emcdesk.report.tables.statistics import headline, outcome_tables, performance_table
from emcdesk.statistical import m1474
from emcdesk.statistical.scenario.reading import read_assignment


class ScenarioSource(NamedTuple):
    """The text of a scenario, its name for error messages, and the project that it may use."""

    name: str
    text: str
    project: Project | None


def _load_project(path: Path) -> Project:
    from emcdesk.files.project.document import load_project

    return load_project(path, warn)


def _edit_project(path: Path, change: Callable[[Project], Project]) -> None:
    from emcdesk.files.project.saving import edit_project

    edit_project(path, change, warn)
    say(tr("Saved {path}.", path=path))


def find_scenario(path: Path, project_path: Path | None, name: str | None) -> ScenarioSource:
    """Return the scenario in a file, or the one of this name if the file is a project."""
    if path.suffix == ".emcproj":
        if project_path:
            raise _needless_option("--project", path)
        project = _load_project(path)
        scenario = saved.saved_scenario(project, name)
        return ScenarioSource(f"{path}, {scenario.name}", scenario.text, project)
    if name:
        raise _needless_option("--name", path)
    text = scenario_text(path, warn)
    return ScenarioSource(str(path), text, _load_project(project_path) if project_path else None)


def _needless_option(option: str, path: Path) -> InputError:
    return InputError(tr("{option} has no meaning for {path}.", option=option, path=path))


def show_simulation(
    source: ScenarioSource,
    assignments: Sequence[str] | None,
    *,
    events: int | None,
    seed: int | None,
    workers: int | None,
    as_json: bool,
) -> None:
    """Run a scenario and print its outcome. ``events`` and ``seed`` override the assignments."""
    changes = dict(map(read_assignment, assignments or []))
    if events is not None:
        changes["events"] = events
    if seed is not None:
        changes["seed"] = seed
    with errors_placed_in(source.name):
        series = read_series(source.text, source.project, changes)
        with working(workers) as work:
            outcome = simulate(series, source.project, work)
    warn_all(outcome.warnings)
    if as_json:
        print_json(outcome.model_dump(mode="json"))
        return
    for line in filter(None, (outcome.title, headline(outcome))):
        say(line)
    print()
    for table in outcome_tables(outcome):
        print_table(table)


def show_performance(
    path: Path, form: Form | None, modem_keys: dict[str, Any], *, as_json: bool
) -> None:
    """Print the error ratios of a modem for the distribution of C/(N+I) in a file.

    An error in one of ``modem_keys`` names the option of the same name.
    """
    given = {key: value for key, value in modem_keys.items() if value is not None}
    try:
        modem = m1474.Modem.build(given)
    except FieldError as error:
        option = "--" + error.field.replace("_", "-")
        raise InputError(placed(option, error.cause)) from None
    levels_db, weights = read_ratios(path, form, warn)
    performance = m1474.performance(modem, levels_db, weights)
    if as_json:
        print_json(performance.model_dump(mode="json"))
    else:
        print_table(performance_table(performance))


def add_scenario(path: Path, scenario: Path, name: str) -> None:
    """Store a scenario file's text in a project, with a warning if it replaces another."""
    text = scenario_text(scenario, warn)

    def add(project: Project) -> Project:
        changed = saved.with_scenario(project, name, text)
        if len(changed.scenarios) == len(project.scenarios):
            warn(tr('It replaces the scenario "{name}".', name=name))
        return changed

    _edit_project(path, add)


def remove_scenario(path: Path, name: str) -> None:
    """Take the scenario of this name out of a project."""
    _edit_project(path, lambda project: saved.without_scenario(project, name))


def show_saved(path: Path, name: str | None) -> None:
    """Print the names of a project's scenarios, or the text of the one that is named."""
    project = _load_project(path)
    if name is None:
        lines = [scenario.name for scenario in project.scenarios]
    else:
        lines = saved.saved_scenario(project, name).text.splitlines()
    for line in lines:
        say(line)


def write_examples(folder: Path) -> None:
    """Copy the example scenarios into a folder. A file that the user has changed is left alone."""
    for example in example_scenarios().values():
        target = folder / example.name
        content = read_bytes(example)
        if target.exists() and read_bytes(target) != content:
            warn(tr("{path} exists, and is left as it is.", path=target))
        else:
            write_bytes(target, content)
            say(tr("Saved {path}.", path=target))
