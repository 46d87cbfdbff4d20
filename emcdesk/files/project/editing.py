"""A project while a window has it open: a lock that others can see, and a copy of unsaved work."""

import getpass
import os
import platform
import time
import uuid
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import psutil

from emcdesk.files.base.disk import read_bytes, write_bytes
from emcdesk.files.project.document import project_bytes
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.model.values import Value

_LOCK_BYTES = 10_000
_CLOCK_SLACK_S = 5.0


class _Holder(Value):
    user: str
    host: str
    pid: int
    since: float
    token: str

    def may_be_running(self) -> bool:
        """Nothing is known of another computer. A process younger than the lock is another one."""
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


def _holder(path: Path) -> _Holder | None:
    try:
        return _Holder.model_validate_json(read_bytes(_lock_file(path), _LOCK_BYTES))
    except ValueError:
        return None


def open_elsewhere(path: Path) -> str | None:
    """A warning if a window has the project open."""
    if (holder := _holder(path)) is None or not holder.may_be_running():
        return None
    return tr(
        "{path} is open in another window ({user} on {host}). Whichever saves last replaces the "
        "other's changes.",
        path=path.name,
        user=holder.user,
        host=holder.host,
    )


def _user() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return "?"


class Editing:
    """Takes the lock unless another window has it; ``warning`` then says so.

    ``unsaved_since`` is the time of work that a crash left unsaved. ``load_project`` reads that
    from ``autosave_path``, until the first ``autosave`` or ``forget_unsaved``.
    """

    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.warning = open_elsewhere(path)
        self._me = _Holder(
            user=_user(),
            host=platform.node(),
            pid=os.getpid(),
            since=time.time(),
            token=uuid.uuid4().hex,
        )
        # A second window keeps its work apart, and does not offer the first one's as lost.
        end = f"{self._me.token[:8]}.autosave" if self.warning else "autosave"
        self.autosave_path = self.path.with_name(f"{self.path.name}.{end}")
        self._unsaved_is_mine = False
        if not self.warning:
            self.take_over()

    def take_over(self) -> None:
        """Also from a window on another computer, which may be long gone."""
        with suppress(InputError):  # a folder that cannot be written needs no lock
            write_bytes(_lock_file(self.path), self._me.model_dump_json().encode())
        self.warning = None
        if self._unsaved_is_mine:
            return
        left = self.path.parent.glob("*.autosave")
        mine = (f for f in left if f.name.startswith(f"{self.path.name}.") and f.is_file())
        usual = self.path.with_name(f"{self.path.name}.autosave")
        self.autosave_path = max(mine, key=lambda file: file.stat().st_mtime, default=usual)

    @property
    def unsaved_since(self) -> datetime | None:
        with suppress(InputError, OSError):
            if not self._unsaved_is_mine and not self._is_saved():
                return datetime.fromtimestamp(self.autosave_path.stat().st_mtime)
        return None

    def _is_saved(self) -> bool:
        sizes = {file.stat().st_size for file in (self.autosave_path, self.path)}
        return len(sizes) == 1 and read_bytes(self.autosave_path) == read_bytes(self.path)

    def autosave(self, project: Project) -> None:
        write_bytes(self.autosave_path, project_bytes(project, self.path))
        self._unsaved_is_mine = True

    def forget_unsaved(self) -> None:
        """After a save, or when the user has declined to recover."""
        with suppress(OSError):
            self.autosave_path.unlink()

    def close(self) -> None:
        """Work from an earlier crash stays until it is recovered or declined."""
        if self._unsaved_is_mine:
            self.forget_unsaved()
        if _holder(self.path) == self._me:
            with suppress(OSError):
                _lock_file(self.path).unlink()
