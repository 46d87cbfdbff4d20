"""Guards a project that a window has open, with a lock file and a copy of the unsaved work."""

import getpass
import json
import os
import platform
import time
import uuid
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import psutil

from emcdesk.files.base.disk import read_bytes, write_bytes
from emcdesk.files.project.document import EDITED_FROM, parse_project, project_bytes, read_project
from emcdesk.model import limits
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.values import Value

_LOCK_BYTES = 10_000
_CLOCK_SLACK_S = 5.0


class _LockHolder(Value):
    """Identifies the window that holds a lock. It is the content of the lock file."""

    user: str
    host: str
    pid: int
    since: float
    token: str

    def may_be_running(self) -> bool:
        """Tell whether the process that took the lock may still be running.

        A process on another computer cannot be checked, so it may be.
        A process that started after the lock was taken has only reused the id.
        """
        if self.host != platform.node():
            return True
        try:
            process = psutil.Process(self.pid)
            is_alive = process.status() != psutil.STATUS_ZOMBIE
            return bool(is_alive and process.create_time() < self.since + _CLOCK_SLACK_S)
        except (psutil.NoSuchProcess, ValueError, OverflowError):
            return False
        except psutil.Error:
            return True


def _lock_file(path: Path) -> Path:
    return path.resolve().with_name(f".{path.resolve().name}.lock")


def _lock_holder(path: Path) -> _LockHolder | None:
    """Return who holds a project's lock, or None if the lock file is missing or damaged."""
    try:
        return _LockHolder.model_validate_json(read_bytes(_lock_file(path), _LOCK_BYTES))
    except ValueError:
        return None


def open_elsewhere_warning(path: Path) -> str | None:
    """Return a warning if a window has the project open, and None otherwise."""
    if (holder := _lock_holder(path)) is None or not holder.may_be_running():
        return None
    return tr(
        "{path} is open in another window ({user} on {host}). That window does not show what is "
        "saved from here.",
        path=path.name,
        user=holder.user,
        host=holder.host,
    )


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "?"


class ProjectLock:
    """Manages the lock and the autosave file of a project while one window has it open.

    It takes the lock unless another window has it. ``warning`` then says so.
    After a crash, ``load_project`` can read the unsaved work from ``autosave_path``.
    That work is there until the first call of ``autosave`` or ``forget_unsaved``.
    """

    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.warning = open_elsewhere_warning(path)
        self._identity = _LockHolder(
            user=_user(),
            host=platform.node(),
            pid=os.getpid(),
            since=time.time(),
            token=uuid.uuid4().hex,
        )
        # A second window autosaves to another file, and does not offer to recover the first one's.
        suffix = f"{self._identity.token[:8]}.autosave" if self.warning else "autosave"
        self.autosave_path = self.path.with_name(f"{self.path.name}.{suffix}")
        self._has_autosaved = False
        if not self.warning:
            self.take_over()

    def take_over(self) -> None:
        """Take the lock, even from a window on another computer, which may be long gone."""
        with suppress(InputError):  # a folder that cannot be written needs no lock
            write_bytes(_lock_file(self.path), self._identity.model_dump_json().encode())
        self.warning = None
        if self._has_autosaved:
            return
        autosaves = self.path.parent.glob("*.autosave")
        project_autosaves = (
            file
            for file in autosaves
            if file.name.startswith(f"{self.path.name}.") and file.is_file()
        )
        usual = self.path.with_name(f"{self.path.name}.autosave")
        self.autosave_path = max(
            project_autosaves, key=lambda file: file.stat().st_mtime, default=usual
        )

    @property
    def unsaved_since(self) -> datetime | None:
        """The time of the work that a crash left unsaved, or None if there is none."""
        with suppress(InputError, OSError):
            if not self._has_autosaved and not self._is_saved():
                return datetime.fromtimestamp(self.autosave_path.stat().st_mtime)
        return None

    def _is_saved(self) -> bool:
        """Tell whether the autosave equals the project. One that cannot be read does not."""
        try:
            return read_project(self.autosave_path) == read_project(self.path)
        except InputError:
            return False

    def edited_from(self) -> bytes | None:
        """Return the content of the project's file from which the autosaved work began."""
        with suppress(KeyError, InputError, ValueError):
            autosaved = json.loads(read_bytes(self.autosave_path, limits.PROJECT_BYTES))
            content = json.dumps(autosaved[EDITED_FROM]).encode()
            parse_project(content, self.path)
            return content
        return None

    def autosave(self, project: Project, edited_from: bytes | None = None) -> None:
        """Write the unsaved work to ``autosave_path``, with the content that it began from.

        By that content a save after recovery can tell what other programs have changed since.
        """
        write_bytes(self.autosave_path, project_bytes(project, self.path, edited_from))
        self._has_autosaved = True

    def forget_unsaved(self) -> None:
        """Delete the autosave file, after a save or when the user declines to recover it."""
        with suppress(OSError):
            self.autosave_path.unlink()

    def close(self) -> None:
        """Release the lock and delete this window's autosave file.

        Work from an earlier crash stays until it is recovered or declined.
        """
        if self._has_autosaved:
            self.forget_unsaved()
        if _lock_holder(self.path) == self._identity:
            with suppress(OSError):
                _lock_file(self.path).unlink()
