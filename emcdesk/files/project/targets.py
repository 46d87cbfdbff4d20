"""Checks and writes the files of an export, so that none is replaced unless all can be."""

import os
import shutil
import stat
import sys
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from emcdesk.files.base.disk import move, open_in_another_program, writing
from emcdesk.files.project.result import results_folder
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project


def _is_read_only(path: Path) -> bool:
    """Tell whether a path is read-only. On Windows that mark means nothing for a folder."""
    if sys.platform == "win32" and path.is_dir():
        return False
    return not os.access(path, os.W_OK) or not stat.S_IMODE(path.stat().st_mode) & 0o222


def _is_in_use(path: Path) -> bool:
    """Tell whether another program has locked a file, or has an SQLite journal beside it.

    SQLite would apply the journal of an open GeoPackage to the file that replaced it.
    """
    if path.with_name(f"{path.name}-wal").exists():
        return True
    try:
        with path.open("rb+") as stream:
            if sys.platform != "win32":
                import fcntl

                for lock in (fcntl.flock, fcntl.lockf):
                    lock(stream, fcntl.LOCK_EX | fcntl.LOCK_NB)
                    lock(stream, fcntl.LOCK_UN)
    except OSError as error:
        return isinstance(error, PermissionError | BlockingIOError)
    return False


def require_suffix(path: Path, suffixes: Sequence[str]) -> None:
    """Refuse a path that does not end in one of these suffixes."""
    if path.suffix.lower() not in suffixes:
        endings = ", ".join(suffixes)
        raise InputError(tr("{path}: the name must end in {endings}.", path=path, endings=endings))


def require_writable_folder(folder: Path) -> None:
    """Refuse a folder that cannot be written, or cannot be created if it is missing."""
    with writing(folder):
        nearest = next(p for p in (folder.resolve(), *folder.resolve().parents) if p.exists())
        if not nearest.is_dir():
            raise InputError(tr("{path}: this is a file, not a folder.", path=nearest))
        if _is_read_only(nearest):
            raise InputError(tr("{path}: the folder is read-only. Choose another.", path=nearest))


def require_export_folder(folder: Path, project_path: Path | None) -> None:
    """Refuse a folder that cannot be written, or lies in the project's results folder."""
    if project_path and folder.resolve().is_relative_to(results_folder(project_path)):
        raise InputError(tr("{path} is replaced by every run. Choose another folder.", path=folder))
    require_writable_folder(folder)


def require_writable(path: Path, project: Project) -> None:
    """Refuse a file that is read-only, is in use, or is one of the project's inputs."""
    require_writable_folder(path.parent)
    with writing(path):
        if not path.exists():
            return
        if path.is_dir():
            raise InputError(tr("{path}: this is a folder, not a file.", path=path))
        if path.resolve() in [file.path.resolve() for _, file in project.files()]:
            raise InputError(
                tr("{path} is a terrain file of the project. Choose another name.", path=path)
            )
        if _is_read_only(path):
            raise InputError(tr("{path}: the file is read-only. Choose another name.", path=path))
        if _is_in_use(path):
            raise open_in_another_program(path)


@contextmanager
def publishing(folder: Path, project: Project, published: list[Path]) -> Iterator[Path]:
    """Yield a temporary folder, and move its files into ``folder`` once all are written.

    The other files in ``folder`` stay. Each moved file is appended to ``published``.
    After a failure, the folders that were made for the files are removed again.
    """
    require_writable_folder(folder)
    # On Windows, files from a folder made by ``tempfile`` would stay private to this user.
    staging = folder / f".emcdesk-{uuid.uuid4().hex[:8]}"
    new_folders = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    try:
        with writing(folder):
            staging.mkdir(parents=True)
            yield staging
            drafts = sorted(staging.iterdir())
        for draft in drafts:
            require_writable(folder / draft.name, project)
            with writing(folder / draft.name), draft.open("rb+") as stream:
                os.fsync(stream.fileno())
        for draft in drafts:
            with writing(folder / draft.name):
                move(draft, folder / draft.name)
            published.append(folder / draft.name)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
        for path in new_folders:
            with suppress(OSError):  # it holds the published files
                path.rmdir()
