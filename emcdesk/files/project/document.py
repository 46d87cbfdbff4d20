"""Reads and writes the project file, a JSON document with the stations and the terrain's paths."""

import hashlib
import json
import os
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from emcdesk.files.base.disk import read_bytes, write_bytes
from emcdesk.files.base.text import Warn
from emcdesk.files.itu.data import data_used_by
from emcdesk.files.project.linked import (
    MissingFilesError,
    files_under,
    find_again,
    remember_place,
)
from emcdesk.files.project.linked import terrain_file as terrain_file
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project, TerrainFile
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS
from emcdesk.model.values import FieldError
from emcdesk.terrain.io.local import referenced_path

FORMAT_VERSION = 1
SUFFIX = ".emcproj"


def _document(project: Project) -> dict[str, Any]:
    """Return a project as JSON data with only what the user gave, so defaults stay defaults."""
    return project.model_dump(mode="json", exclude_unset=True)


def _file_entries(document: dict[str, Any]) -> list[dict[str, Any]]:
    """Return the entries of a document that name a terrain or population file."""
    entries = [entry for files in document["terrain"].values() for entry in files]
    return [*entries, document["population"]] if document.get("population") else entries


def inputs_sha256(project: Project) -> str:
    """Return a hash of everything that a result depends on.

    The order of the stations and the location of the files do not enter it.
    Nor do the stations that do not count, administrative data, or the decision and its policy.
    """
    administrative = {"__all__": set(ADMINISTRATIVE_COLUMNS)}
    left_out: dict[str, Any] = {"tv": administrative, "sectors": administrative}
    left_out |= dict.fromkeys(("imports", "scenarios", "application", "policy", "decision"), True)
    document = project.in_force().model_dump(mode="json", exclude_unset=True, exclude=left_out)
    for entry in _file_entries(document):
        del entry["path"]
    for table in ("tv", "sectors"):
        document[table].sort(key=lambda station: station["id"])
    document["terrain"] = {role: files for role, files in document["terrain"].items() if files}
    document["itu_data"] = data_used_by(project)
    stated = {key: value for key, value in document.items() if value}
    return hashlib.sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest()


def project_bytes(project: Project, path: Path) -> bytes:
    """Return what the project's file would hold if it were saved as ``path``."""
    document = {"format_version": FORMAT_VERSION} | _document(project)
    for entry in _file_entries(document):
        file = Path(entry["path"])
        try:
            name = os.path.relpath(file.parent.resolve() / file.name, path.resolve().parent)
        except ValueError:  # the file is on another drive
            name = entry["path"]
        entry["path"] = Path(name).as_posix()
    text = json.dumps(document, ensure_ascii=False, indent=1) + "\n"
    # A file name that is not valid UTF-8 gets backslash escapes, which JSON reads back.
    return text.encode(errors="backslashreplace")


def previous_version(path: Path) -> Path:
    """Return the path of the backup that each save makes of a project file."""
    return path.with_name(f"{path.name}.bak")


def save_project(project: Project, path: Path) -> None:
    """Write a project. The old content becomes the ``previous_version``, unless it is damaged."""
    path = path.resolve()
    new = project_bytes(project, path)
    old = read_bytes(path) if path.is_file() else b""
    if new != old:
        if _is_json_object(old):
            write_bytes(previous_version(path), old)
        write_bytes(path, new)
    for _, file in project.files():
        if not file.path.is_relative_to(path.parent):
            remember_place(file)


def _is_json_object(raw: bytes) -> bool:
    try:
        return isinstance(json.loads(raw), dict)
    except (ValueError, RecursionError):
        return False


def require_free_name(path: Path) -> None:
    """Refuse a path for a new project if a file that is not a project is there."""
    if (
        path.exists()
        and b'"format_version"' not in read_bytes(path)[:200]
        and path.suffix != SUFFIX
    ):
        raise InputError(tr("{path} exists and is not a project. Choose another name.", path=path))


def save_new_project(project: Project, path: Path, warn: Warn) -> None:
    """Write a new project, and give an earlier one of that name a permanent, numbered backup.

    A file that is not a project is never replaced.
    """
    require_free_name(path)
    if path.exists() and (old := read_bytes(path)) != project_bytes(project, path):
        names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
        backup = next(name for name in names if not name.exists())
        write_bytes(backup, old)
        warn(tr("The project that had this name is kept as {path}.", path=backup))
    save_project(project, path)


def read_project(path: Path) -> Project:
    """Return a project as its file states it, without checking the files that it names."""
    try:
        document = json.loads(read_bytes(path, limits.PROJECT_BYTES))
    except (ValueError, RecursionError) as error:
        if isinstance(error, InputError):
            raise
        message = tr(
            "{path}: this is not a project, or it is damaged ({cause}).", path=path, cause=error
        )
        if (previous := previous_version(path)).is_file():
            message += " " + tr("Its previous version is {path}.", path=previous)
        raise InputError(message) from None
    version = document.pop("format_version", None) if isinstance(document, dict) else None
    if type(version) is not int or version < 1:
        raise InputError(tr("{path}: this is not a project; it has no format_version.", path=path))
    if version > FORMAT_VERSION:
        raise InputError(
            tr(
                "{path} was saved by a newer emcdesk, with format_version {found}; this one reads "
                "up to {known}. Upgrade to open it.",
                path=path,
                found=version,
                known=FORMAT_VERSION,
            )
        )
    project_path = path.resolve()
    try:
        return Project.build(document).with_files(
            lambda _, file: file.revised(path=referenced_path(project_path, str(file.path)))
        )
    except FieldError as error:
        raise InputError(placed(path, error)) from None


def load_project(
    path: Path,
    warn: Warn,
    relinked: Mapping[Path, Path] | None = None,
    look_in: Sequence[Path] = (),
) -> Project:
    """Return a project after finding and checking each file that it names.

    A changed terrain file is accepted with a warning, and earlier results are then stale.
    ``relinked`` gives a new file for some of the project's paths.
    Other missing files are sought by name and checksum, also beside those and under ``look_in``.
    Files that are still not found raise a ``MissingFilesError``.
    """
    project = read_project(path)
    relinked = relinked or {}
    candidates = [file for folder in look_in for file in files_under(folder)]
    missing = []
    new_folders = []

    def locate(_: str, file: TerrainFile) -> TerrainFile:
        if file.path in relinked or os.path.exists(file.path):
            current = terrain_file(relinked.get(file.path, file.path))
            if current.sha256 != file.sha256:
                warn(tr("{path} has changed since the project was saved.", path=current.path))
            return current
        beside = [new.with_name(file.path.name) for new in relinked.values()]
        if moved_file := find_again(file, path.resolve().parent, [*beside, *candidates]):
            new_folders.append(moved_file.path.parent)
            return moved_file
        missing.append(file.path)
        return file

    project = project.with_files(locate)
    if missing:
        raise MissingFilesError(list(dict.fromkeys(missing)))
    for folder in dict.fromkeys(new_folders):
        warn(tr("Files that had moved were found, unchanged, in {path}.", path=folder))
    return project


def match_missing_files(path: Path, files: Sequence[Path]) -> dict[Path, Path]:
    """Return the new path of each missing file of a project that one of ``files`` replaces.

    A file is matched by its content, else by its name, else because only one is missing.
    """
    missing = [file for _, file in read_project(path).files() if not os.path.exists(file.path)]
    new_paths = {}
    for new in map(terrain_file, files):
        matches = (
            [old for old in missing if old.sha256 == new.sha256]
            or [old for old in missing if old.path.name.lower() == new.path.name.lower()]
            or missing
        )
        if len(paths := {old.path for old in matches}) > 1:
            paths = {old for old in paths if old.name == new.path.name}
        if len(paths) != 1:
            message = tr("{path} matches none of the project's missing files.", path=new.path)
            raise InputError(message)
        new_paths[paths.pop()] = new.path
    return new_paths
