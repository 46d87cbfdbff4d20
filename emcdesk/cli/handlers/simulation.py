"""What the commands on scenarios do. One that needs no project loads no terrain library."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from emcdesk.cli.console import print_json, print_table, say, warn, warn_all, working
from emcdesk.engine.statistics import saved
from emcdesk.engine.statistics.simulation import naming, read_series, simulate
from emcdesk.files.base.disk import read_bytes, write_bytes
from emcdesk.files.scenarios import Form, example_scenarios, read_ratios, scenario_text
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.values import FieldError
from emcdesk.report.tables.statistics import headline, outcome_tables, performance_table
from emcdesk.statistical import m1474
from emcdesk.statistical.scenario.reading import read_assignment


class Source(NamedTuple):
    name: str
    text: str
    project: Project | None


def _project(path: Path) -> Project:
    from emcdesk.files.project.document import load_project

    return load_project(path, warn)


def _save(project: Project, path: Path) -> None:
    from emcdesk.files.project.document import save_project

    save_project(project, path)
    say(tr("Saved {path}.", path=path))


def find_scenario(path: Path, project_path: Path | None, name: str | None) -> Source:
    is_project = path.suffix == ".emcproj"
    if project_path if is_project else name:
        option = "--project" if is_project else "--name"
        raise InputError(tr("{option} has no meaning for {path}.", option=option, path=path))
    if not is_project:
        text = scenario_text(path, warn)
        return Source(str(path), text, _project(project_path) if project_path else None)
    found = saved.saved_scenario(project := _project(path), name)
    return Source(f"{path}, {found.name}", found.text, project)


def show_simulation(
    source: Source, assignments: Sequence[str], workers: int | None, *, as_json: bool
) -> None:
    changes = dict(map(read_assignment, assignments))
    with naming(source.name):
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


def show_performance(path: Path, form: Form | None, keys: dict[str, Any], *, as_json: bool) -> None:
    try:
        modem = m1474.Modem.build({key: value for key, value in keys.items() if value is not None})
    except FieldError as error:
        raise InputError(f"--{error.field.replace('_', '-')}: {error.cause}") from None
    found = m1474.performance(modem, *read_ratios(path, form, warn))
    if as_json:
        print_json(found.model_dump(mode="json"))
    else:
        print_table(performance_table(found))


def add_scenario(path: Path, scenario: Path, name: str) -> None:
    project = _project(path)
    changed = saved.with_scenario(project, name, scenario_text(scenario, warn))
    if len(changed.scenarios) == len(project.scenarios):
        warn(tr('It replaces the scenario "{name}".', name=name))
    _save(changed, path)


def remove_scenario(path: Path, name: str) -> None:
    _save(saved.without_scenario(_project(path), name), path)


def show_saved(path: Path, name: str | None) -> None:
    project = _project(path)
    names = [each.name for each in project.scenarios]
    for line in names if name is None else saved.saved_scenario(project, name).text.splitlines():
        say(line)


def write_examples(folder: Path) -> None:
    """A file that the user has changed is left alone."""
    for example in example_scenarios().values():
        target, content = folder / example.name, read_bytes(example)
        if target.exists() and read_bytes(target) != content:
            warn(tr("{path} exists, and is left as it is.", path=target))
        else:
            write_bytes(target, content)
            say(tr("Saved {path}.", path=target))
