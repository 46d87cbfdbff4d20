"""Files that go out to other programs: none is replaced unless all can be."""

import os
import shutil
import stat
import sys
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from emcdesk.files.base.disk import move, open_in_another_program, writing
from emcdesk.files.project.result import results_folder
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project


def _is_read_only(path: Path) -> bool:
    """Windows marks ordinary folders as read-only, and means nothing by it."""
    if sys.platform == "win32" and path.is_dir():
        return False
    return not os.access(path, os.W_OK) or not stat.S_IMODE(path.stat().st_mode) & 0o222


def _is_in_use(path: Path) -> bool:
    """SQLite would apply the journal of an open GeoPackage to the file that replaced it."""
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
    if path.suffix.lower() not in suffixes:
        endings = ", ".join(suffixes)
        raise InputError(tr("{path}: the name must end in {endings}.", path=path, endings=endings))


def require_writable_folder(folder: Path) -> None:
    """It need not exist yet."""
    with writing(folder):
        nearest = next(p for p in (folder.resolve(), *folder.resolve().parents) if p.exists())
        if not nearest.is_dir():
            raise InputError(tr("{path}: this is a file, not a folder.", path=nearest))
        if _is_read_only(nearest):
            raise InputError(tr("{path}: the folder is read-only. Choose another.", path=nearest))


def require_export_folder(folder: Path, project_path: Path | None) -> None:
    if project_path and folder.resolve().is_relative_to(results_folder(project_path)):
        raise InputError(tr("{path} is replaced by every run. Choose another folder.", path=folder))
    require_writable_folder(folder)


def require_writable(path: Path, project: Project) -> None:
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
    """A folder for drafts. Once all are whole they move to ``folder``, whose other files stay."""
    require_writable_folder(folder)
    staging = folder / f".emcdesk-{uuid.uuid4().hex[:8]}"  # tempfile's would be private on Windows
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
