"""Opens and saves a project for any command."""

from collections.abc import Sequence
from pathlib import Path

from emcdesk.cli.console import warn
from emcdesk.files.project.assignments import with_assignments
from emcdesk.files.project.document import load_project, save_project
from emcdesk.files.project.editing import open_elsewhere_warning
from emcdesk.model.project import Project


def open_project(path: Path, assignments: Sequence[str] | None = None) -> Project:
    """Load a project, and apply to it the settings that ``--set`` gives as ``KEY=VALUE``."""
    project = load_project(path, warn)
    return project.revised(settings=with_assignments(project.settings, assignments or []))


def save_changes(project: Project, path: Path) -> None:
    """Save a project over its file, with a warning if a window has that file open."""
    if warning := open_elsewhere_warning(path):
        warn(warning)
    save_project(project, path)
