"""Shows and changes the details of a project's application, and the policy that decides it."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from emcdesk.cli.console import print_json, print_table, say, warn
from emcdesk.cli.handlers.projects import warn_if_decision_is_stale
from emcdesk.files.policy import with_policy_file, with_policy_keys
from emcdesk.files.project.assignments import assigned
from emcdesk.files.project.document import read_project
from emcdesk.files.project.saving import edit_project
from emcdesk.files.tables.titles import typed_details
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.language import format_number, tr
from emcdesk.model.project import Project
from emcdesk.report.tables.decision import application_rows
from emcdesk.report.tables.policy import policy_titles
from emcdesk.report.tables.results import Table


def show_policy(
    path: Path, assignments: Sequence[str], policy_file: Path | None, *, as_json: bool
) -> None:
    """Print a project's policy, after saving the keys of a file and then those that are typed."""

    def change(project: Project) -> Project:
        policy = project.policy
        if policy_file:
            policy = with_policy_file(policy, policy_file, warn)
        return project.revised(policy=with_policy_keys(policy, assigned(assignments)))

    if assignments or policy_file:
        project = edit_project(path, change, warn)
        warn_if_decision_is_stale(project)
    else:
        project = read_project(path, warn)
    keys = project.policy.model_dump(mode="json")
    if as_json:
        print_json(keys)
        return
    headings = [tr("Key"), tr("Value"), tr("Rule")]
    titles = policy_titles()
    table = Table(tr("Policy of the decision"), headings, [])
    table.rows.extend([key, _as_typed(value), titles[key]] for key, value in keys.items())
    print_table(table)


def _as_typed(value: object) -> str:
    """Return a value of the policy as ``emcdesk policy`` takes it."""
    if isinstance(value, list):
        return ", ".join(value) or "none"
    return format_number(value) if isinstance(value, float) else str(value).lower()


def show_application(path: Path, typed: Mapping[str, str | None], *, as_json: bool) -> None:
    """Print the details of a project's application, after saving those that are typed."""
    changes = typed_details(typed).given()

    def change(project: Project) -> Project:
        return project.revised(application=project.application.revised(**changes))

    project = edit_project(path, change, warn) if changes else read_project(path, warn)
    if as_json:
        print_json(application_json(project))
    else:
        say_application(project)


def application_json(project: Project) -> dict[str, object]:
    """Return the details of a project's application, and the ids of the stations applied for."""
    return project.application.model_dump(mode="json") | {
        "sectors": [sector.id for sector in project.sectors if sector.status == "applied"],
        "tv": [station.id for station in project.tv if station.status == "applied"],
    }


def say_details(details: ApplicationDetails) -> None:
    """Print each detail of an application that is known."""
    for title, text in application_rows(details):
        say(f"{title}: {text}")


def say_application(project: Project) -> None:
    """Print the details of a project's application, and how many stations are applied for."""
    say_details(project.application)
    say(
        tr(
            "Sectors applied for: {sectors}. TV stations applied for: {tv}.",
            sectors=sum(sector.status == "applied" for sector in project.sectors),
            tv=sum(station.status == "applied" for station in project.tv),
        )
    )
