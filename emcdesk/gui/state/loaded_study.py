"""Reads a project and its result from disk, on any thread, for the window to open."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.project.result import Result, load_result
from emcdesk.files.project.saving import ProjectFile
from emcdesk.model.errors import InputError
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project


class LoadedStudy(NamedTuple):
    """A project as it was read, with its saved result if it has one. That result may be stale."""

    path: Path
    file: ProjectFile
    project: Project
    result: Result | None
    warnings: list[str]
    matches_file: bool  # false if a linked file was given a new place while reading


def read_study(path: Path, warnings: Sequence[str], relinked: Mapping[Path, Path]) -> LoadedStudy:
    """Read a project and its result, and add the warnings of reading to those given.

    ``relinked`` gives the new place of each linked file that has moved.
    A result that cannot be read gives only a warning, since a run can make it again.
    """
    all_warnings = list(warnings)
    file = ProjectFile(path)
    project = file.load(all_warnings.append, relinked)
    try:
        result = load_result(path)
    except InputError as error:
        result = None
        all_warnings.append(message_of(error))
    return LoadedStudy(
        path=path,
        file=file,
        project=project,
        result=result,
        warnings=all_warnings,
        matches_file=not relinked,
    )
