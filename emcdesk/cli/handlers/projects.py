"""Opens and saves a project for any command."""

from collections.abc import Sequence
from pathlib import Path

from emcdesk.cli.console import say, warn
from emcdesk.files.project.assignments import with_assignments
from emcdesk.files.project.editing import open_elsewhere_warning
from emcdesk.files.project.result import Result
from emcdesk.files.project.saving import ProjectFile
from emcdesk.model.project import Project
from emcdesk.model.settings import Legend
from emcdesk.terrain.io.legends import legends_text


def open_project(path: Path, assignments: Sequence[str] | None = None) -> Project:
    """Load a project, and apply to it the settings that ``--set`` gives as ``KEY=VALUE``."""
    return open_to_change(path, assignments)[0]


def open_to_change(
    path: Path, assignments: Sequence[str] | None = None
) -> tuple[Project, ProjectFile]:
    """Return a project as ``open_project`` does, and its file for ``save_changes``."""
    file = ProjectFile(path)
    project = file.load(warn)
    return project.revised(
        settings=with_assignments(project.settings, assignments or [], warn)
    ), file


def save_changes(project: Project, file: ProjectFile, result: Result | None = None) -> Project:
    """Save a project and perhaps its result, with a warning if a window has that file open.

    The project that is returned also has what other programs changed meanwhile.
    """
    if warning := open_elsewhere_warning(file.path):
        warn(warning)
    return file.save(project, warn, result)


def warn_if_decision_is_stale(project: Project) -> bool:
    """Warn if a project holds a decision that is out of date, and return whether it does."""
    if project.decision is None:
        return False
    from emcdesk.engine.decision.confirmation import stale_warning

    if warning := stale_warning(project):
        warn(warning)
    return bool(warning)


def say_legends(legends: Sequence[Legend]) -> None:
    """Say which legends were taken for the land cover, if there is any."""
    if legends:
        say(legends_text(legends))
