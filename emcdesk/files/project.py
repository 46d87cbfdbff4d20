"""The project file: one JSON document that holds the stations and names the terrain files."""

import hashlib
import json
import os
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any

from emcdesk.files.disk import read_bytes, replacing, sha256_of, write_text
from emcdesk.files.itu_data import data_used_by
from emcdesk.files.text import Warn
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project, TerrainFile
from emcdesk.model.values import FieldError

FORMAT_VERSION = 1
SUFFIX = ".emcproj"


def terrain_file(path: Path) -> TerrainFile:
    return TerrainFile(path=Path(os.path.abspath(path)), sha256=sha256_of(path))


def _each_file(node: Any, change: Callable[[dict[str, Any]], Any]) -> Any:
    """A copy of a document in which every reference to a file is changed."""
    if isinstance(node, list):
        return [_each_file(item, change) for item in node]
    if not isinstance(node, dict):
        return node
    if isinstance(node.get("path"), str):
        return change(node)
    return {key: _each_file(value, change) for key, value in node.items()}


def _document(project: Project) -> dict[str, Any]:
    """Only what the user gave, so that a default stays known as one."""
    return project.model_dump(mode="json", exclude_unset=True)


def inputs_sha256(project: Project) -> str:
    """Of all that a result depends on: not the order of rows, nor where the files lie."""
    document = _each_file(_document(project.with_measures()), lambda file: file["sha256"])
    for table in ("tv", "sectors"):
        document[table].sort(key=lambda station: station["id"])
    document.pop("imports", None)
    document["itu_data"] = data_used_by(project)
    stated = {key: value for key, value in document.items() if value}
    return hashlib.sha256(json.dumps(stated, sort_keys=True).encode()).hexdigest()


def _text(project: Project, path: Path) -> str:
    def relative(file: dict[str, Any]) -> dict[str, Any]:
        try:
            name = os.path.relpath(Path(file["path"]).resolve(), path.resolve().parent)
        except ValueError:  # another drive
            name = file["path"]
        return file | {"path": Path(name).as_posix()}

    document = {"format_version": FORMAT_VERSION} | _each_file(_document(project), relative)
    return json.dumps(document, ensure_ascii=False, indent=1) + "\n"


def save_project(project: Project, path: Path) -> None:
    write_text(path, _text(project, path))


def require_free_name(path: Path) -> None:
    if (
        path.exists()
        and b'"format_version"' not in read_bytes(path)[:200]
        and path.suffix != SUFFIX
    ):
        raise InputError(tr("{path} exists and is not a project. Choose another name.", path=path))


def save_new_project(project: Project, path: Path, warn: Warn) -> None:
    """Another project of the same name is kept as a backup; any other file is left alone."""
    require_free_name(path)
    if path.exists() and (old := read_bytes(path)) != _text(project, path).encode():
        names = (path.with_name(f"{path.name}.{number}.bak") for number in count(1))
        backup = next(name for name in names if not name.exists())
        with replacing(backup) as draft:
            draft.write_bytes(old)
        warn(tr("The project that had this name is kept as {path}.", path=backup))
    save_project(project, path)


def load_project(path: Path, warn: Warn) -> Project:
    """A changed terrain file is accepted with a warning; earlier results are then stale."""
    try:
        document = json.loads(read_bytes(path))
    except (ValueError, RecursionError) as error:
        message = tr(
            "{path}: this is not a project, or it is damaged ({cause}).", path=path, cause=error
        )
        raise InputError(message) from None
    version = document.pop("format_version", None) if isinstance(document, dict) else None
    if not isinstance(version, int) or version < 1:
        raise InputError(tr("{path}: this is not a project; it has no format_version.", path=path))
    if version > FORMAT_VERSION:
        raise InputError(tr("{path} was saved by a newer emcdesk. Upgrade to open it.", path=path))

    def located(file: dict[str, Any]) -> dict[str, Any]:
        found = terrain_file(path.resolve().parent / file["path"])
        if found.sha256 != file.get("sha256"):
            warn(tr("{path} has changed since the project was saved.", path=found.path))
        return file | found.given()

    try:
        return Project.build(_each_file(document, located))
    except FieldError as error:
        raise InputError(f"{path}: {error}") from None
