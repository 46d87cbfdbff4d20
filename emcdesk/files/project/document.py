"""Reads and writes the project file, a JSON document with the stations and the terrain's paths."""

import hashlib
import json
import os
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from emcdesk.files.base.disk import Replacement, read_bytes
from emcdesk.files.base.lock import save_lock
from emcdesk.files.base.text import Warn
from emcdesk.files.itu.data import data_used_by
from emcdesk.files.project.linked import (
    MissingFilesError,
    files_under,
    find_again,
    remember_place,
)
from emcdesk.files.project.linked import terrain_file as terrain_file
from emcdesk.files.project.parts import checksums_of, listed, parts_unlike_checksums
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import placed
from emcdesk.model.project import Project, TerrainFile
from emcdesk.model.stations import ADMINISTRATIVE_COLUMNS
from emcdesk.model.values import FieldError
from emcdesk.terrain.io.local import referenced_path

# Format 2 adds keys to format 1, and each has a default that keeps the meaning of an older file.
# Above all, a TV filter without a polygon acts at every viewer of its service.
FORMAT_VERSION = 2
SUFFIX = ".emcproj"
EDITED_FROM = "edited_from"
"""The key under which an autosave holds the project file from which its edit began."""

_ROLES_RECOGNISED_BY_NAME = ("dem", "clutter", "water", "surface")


def document_of(project: Project) -> dict[str, Any]:
    """Return a project as JSON data with only what the user gave, so defaults stay defaults."""
    return project.model_dump(mode="json", exclude_unset=True)


def _file_entries(document: dict[str, Any]) -> list[dict[str, Any]]:
    """Return the entries of a document that name a terrain or population file."""
    entries = [entry for files in document["terrain"].values() for entry in files]
    return [*entries, document["population"]] if document.get("population") else entries


def inputs_sha256(project: Project) -> str:
    """Return a hash of everything that a result depends on.

    The order of the stations and the folders of the files do not enter it.
    Nor do the stations that do not count, administrative data, or the decision and its policy.
    The names of terrain rasters do, since a legend or a surface model is recognised by its name.
    """
    administrative = {"__all__": set(ADMINISTRATIVE_COLUMNS)}
    left_out: dict[str, Any] = {"tv": administrative, "sectors": administrative}
    left_out |= dict.fromkeys(("imports", "scenarios", "application", "policy", "decision"), True)
    document = project.in_force().model_dump(mode="json", exclude_unset=True, exclude=left_out)
    for role in _ROLES_RECOGNISED_BY_NAME:
        for entry in document["terrain"].get(role, ()):
            entry["name"] = Path(entry["path"]).name.lower()
    for entry in _file_entries(document):
        del entry["path"]
    for table in ("tv", "sectors"):
        document[table].sort(key=lambda station: station["id"])
    document["terrain"] = {role: files for role, files in document["terrain"].items() if files}
    document["itu_data"] = data_used_by(project)
    stated = {key: value for key, value in document.items() if value}
    return hashlib.sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest()


def project_bytes(project: Project, path: Path, edited_from: bytes | None = None) -> bytes:
    """Return what the project's file would hold if it were saved as ``path``.

    An autosave also holds ``edited_from``, the content of the file from which its edit began.
    """
    document = document_of(project)
    for entry in _file_entries(document):
        file = Path(entry["path"])
        try:
            name = os.path.relpath(file.parent.resolve() / file.name, path.resolve().parent)
        except ValueError:  # the file is on another drive
            name = entry["path"]
        entry["path"] = Path(name).as_posix()
    if edited_from and _is_json_object(edited_from):
        document[EDITED_FROM] = json.loads(edited_from)
    stored = {"format_version": FORMAT_VERSION, **document, "checksums": checksums_of(document)}
    text = json.dumps(stored, ensure_ascii=False, indent=1) + "\n"
    # A file name that is not valid UTF-8 gets backslash escapes, which JSON reads back.
    return text.encode(errors="backslashreplace")


def previous_version(path: Path) -> Path:
    """Return the path of the backup that each save makes of a project file."""
    return path.with_name(f"{path.name}.bak")


def save_project(project: Project, path: Path) -> None:
    """Write a project over whatever has that name, which becomes the ``previous_version``.

    A project that was read from that file is saved through its ``ProjectFile`` instead.
    """
    with save_lock(path), Replacement() as replacement:
        commit_project(replacement, project, path)


def commit_project(replacement: Replacement, project: Project, path: Path) -> bytes:
    """Write a project together with the other drafts of a replacement, and return its content.

    The old content becomes the ``previous_version``, unless it is damaged.
    The caller holds the ``save_lock``.
    """
    path = path.resolve()
    new = project_bytes(project, path)
    old = read_bytes(path) if path.is_file() else b""
    if new != old:
        if _is_json_object(old):
            replacement.write(previous_version(path), old)
        replacement.write(path, new)
    replacement.commit()
    for _, file in project.files():
        if not file.path.is_relative_to(path.parent):
            remember_place(file)
    return new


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
    with save_lock(path), Replacement() as replacement:
        commit_new_project(replacement, project, path, warn)


def commit_new_project(replacement: Replacement, project: Project, path: Path, warn: Warn) -> None:
    """Write a new project as ``commit_project`` does, with a numbered backup of an earlier one."""
    require_free_name(path)
    backup = None
    if path.exists() and (old := read_bytes(path)) != project_bytes(project, path):
        names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
        backup = next(name for name in names if not name.exists())
        replacement.write(backup, old)
    commit_project(replacement, project, path)
    if backup:
        warn(tr("The project that had this name is kept as {path}.", path=backup))


def read_project(path: Path, warn: Warn | None = None) -> Project:
    """Return a project as its file states it, without checking the files that it names."""
    return parse_project(read_bytes(path, limits.PROJECT_BYTES), path, warn)


def _parse_document(content: bytes, path: Path) -> dict[str, Any]:
    """Return the JSON of a project of any known format, without its ``format_version``."""
    try:
        document: dict[str, Any] = json.loads(content)
    except (ValueError, RecursionError) as error:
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
    return document


def parse_project(content: bytes, path: Path, warn: Warn | None = None) -> Project:
    """Return the project that the file ``path`` states with this content.

    A project may be edited by hand, so checksums that do not match give only a warning.
    """
    document = _parse_document(content, path)
    checksums = document.pop("checksums", None)
    fields = {key: value for key, value in document.items() if key != EDITED_FROM}
    project_path = path.resolve()
    try:
        project = Project.build(fields).with_files(lambda _, file: _absolute(file, project_path))
    except FieldError as error:
        raise InputError(placed(path, error)) from None
    if warn and checksums is not None and (parts := parts_unlike_checksums(document, checksums)):
        warning = tr(
            "{path} was changed outside emcdesk, or damaged. Check these parts: {parts}. "
            "The next save accepts them as they are.",
            path=path,
            parts=listed(parts),
        )
        warn(warning)
    return project


def _absolute(file: TerrainFile, project_path: Path) -> TerrainFile:
    """Return a linked file with its absolute path. A name that no file can have is refused."""
    try:
        is_valid = b"\0" not in os.fsencode(file.path) and file.sha256.isascii()
    except UnicodeError:
        is_valid = False
    if not is_valid:
        raise FieldError("path", tr("{value!r} is not a valid value.", value=str(file.path)))
    return file.revised(path=referenced_path(project_path, str(file.path)))


def load_project(
    path: Path,
    warn: Warn,
    relinked: Mapping[Path, Path] | None = None,
    look_in: Sequence[Path] = (),
) -> Project:
    """Return a project after finding and checking each file that it names."""
    return with_files_found(read_project(path, warn), path, warn, relinked, look_in)


def with_files_found(
    project: Project,
    path: Path,
    warn: Warn,
    relinked: Mapping[Path, Path] | None,
    look_in: Sequence[Path],
) -> Project:
    """Return the project that was read from ``path``, with each of its files found and checked.

    A changed terrain file is accepted with a warning, and earlier results are then stale.
    ``relinked`` gives a new file for some of the project's paths.
    Other missing files are sought by name and checksum, also beside those and under ``look_in``.
    Files that are still not found raise a ``MissingFilesError``.
    """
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
            return file.revised(path=current.path)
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
