"""Saves a project, alone or with its result, and never over another program's edit.

Work that may take long goes through a ``ProjectFile``:

    file = ProjectFile(path)
    project = file.load(warn)
    ...
    file.save(changed_project, warn, result)

A short edit goes through ``edit_project``, and a new project through ``save_new_study``.
"""

from collections.abc import Callable, Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from emcdesk.files.base.disk import Replacement, creating_folder, read_bytes, writing
from emcdesk.files.base.lock import save_lock
from emcdesk.files.base.text import Warn
from emcdesk.files.project.document import (
    SUFFIX,
    commit_new_project,
    commit_project,
    document_of,
    parse_project,
    project_bytes,
    require_free_name,
    with_files_found,
)
from emcdesk.files.project.parts import changed_parts, listed, merge_edits
from emcdesk.files.project.result import Result, draft_result, results_folder
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.model.project import Project


class OutsideEdit(NamedTuple):
    """What another program has made of a project file, and how that fits with our edit.

    ``merged`` has both edits. It is None if they contradict each other.
    """

    content: bytes
    description: str
    merged: Project | None


class ProjectFile:
    """A project's file, which remembers the content from which our edit began.

    ``known_content`` is that content. It is None until the file has been read or saved.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.known_content: bytes | None = None

    def read(self, warn: Warn) -> Project:
        """Return the project as its file states it, without checking the files that it names."""
        content = read_bytes(self.path, limits.PROJECT_BYTES)
        project = parse_project(content, self.path, warn)
        self.known_content = content
        return project

    def load(
        self, warn: Warn, relinked: Mapping[Path, Path] | None = None, look_in: Sequence[Path] = ()
    ) -> Project:
        """Return the project after finding each file that it names, as ``load_project`` does."""
        return with_files_found(self.read(warn), self.path, warn, relinked, look_in)

    def outside_edit(self, project: Project) -> OutsideEdit | None:
        """Return the edit of another program that saving ``project`` as it is would undo."""
        if self.known_content is None or not self.path.exists():
            return None
        content = read_bytes(self.path, limits.PROJECT_BYTES)
        if content == self.known_content:
            return None
        try:
            theirs = document_of(parse_project(content, self.path))
            base = document_of(parse_project(self.known_content, self.path))
        except InputError:
            description = tr(
                "{path} was changed by another program meanwhile, and cannot be read.",
                path=self.path,
            )
            return OutsideEdit(content, description, None)
        if theirs == base:
            return None
        description = tr(
            "{path} was changed by another program meanwhile ({parts}).",
            path=self.path,
            parts=listed(changed_parts(base, theirs) or [tr("the order of rows")]),
        )
        document, conflicts = merge_edits(base, document_of(project), theirs)
        if conflicts:
            clash = tr("Both changes touch {parts}.", parts=listed(conflicts))
            return OutsideEdit(content, description + " " + clash, None)
        try:
            merged = Project.build(document)
        except InputError as error:
            clash = tr("The two changes do not fit together: {cause}", cause=error)
            return OutsideEdit(content, description + " " + clash, None)
        return None if merged == project else OutsideEdit(content, description, merged)

    def save(self, project: Project, warn: Warn, result: Result | None = None) -> Project:
        """Write a project and perhaps its result, both or neither, and return what was written.

        Another program's edit of other parts is kept, with a warning.
        If it touches the same parts, the file stays as it is and our work goes to a side file.
        An ``InputError`` then says so.
        """
        with writing(self.path), creating_folder(self.path.parent), Replacement() as replacement:
            if result:
                draft_result(replacement, result, self.path)
            with save_lock(self.path):
                edit = self.outside_edit(project)
                saved = edit.merged if edit else project
                if saved:
                    content = commit_project(replacement, saved, self.path)
        if edit and not saved:
            raise self._refusal(edit, project, result)
        assert saved
        # Our next edit begins from ours, so that it does not undo theirs either.
        self.known_content = project_bytes(project, self.path) if edit else content
        if edit:
            warning = edit.description + " " + tr("Both changes are kept.")
            if result and not result.is_current(saved):
                warning += " " + tr("The result lacks that change. Run the study again.")
            warn(warning)
        return saved

    def _refusal(self, edit: OutsideEdit, project: Project, result: Result | None) -> InputError:
        """Write our work to a side file, and return the error that says where it is."""
        stem = self.path.name.removesuffix(SUFFIX)
        names = (self.path.with_name(f"{stem}.unsaved-{number}{SUFFIX}") for number in count(1))
        try:
            with save_lock(self.path):  # so that two refused saves choose different names
                side = next(n for n in names if not (n.exists() or results_folder(n).exists()))
                ProjectFile(side).save(project, lambda _: None, result)
        except InputError as error:
            return InputError(edit.description + " " + message_of(error))
        outcome = tr("It is left as it is, and this work is saved as {path}.", path=side)
        return InputError(edit.description + " " + outcome)


def edit_project(path: Path, change: Callable[[Project], Project], warn: Warn) -> Project:
    """Apply a quick change to a project's file, and return the changed project.

    Edits that are made at the same moment take turns, and each sees those before it.
    """
    file = ProjectFile(path)
    project = file.load(warn)  # before the lock, since the terrain's first checksums take long
    with Replacement() as replacement, save_lock(path):
        if read_bytes(path, limits.PROJECT_BYTES) != file.known_content:
            project = file.load(lambda _: None)
        changed = change(project)
        commit_project(replacement, changed, path)
    return changed


def save_new_study(project: Project, result: Result, path: Path, warn: Warn) -> None:
    """Write a new project and its result, both or neither.

    An earlier project of that name gets a permanent backup, as with ``save_new_project``.
    """
    require_free_name(path)
    with Replacement() as replacement:
        draft_result(replacement, result, path)
        with save_lock(path):
            commit_new_project(replacement, project, path, warn)
