"""Reads and writes files so that a failure has a clear message and leaves no half of a file."""

import hashlib
import os
import platform
import re
import shutil
import stat
import time
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Self

import psutil

from emcdesk.model.errors import InputError, cause_of
from emcdesk.model.language import tr
from emcdesk.model.limits import require_size

# Windows' error codes for "access denied", "sharing violation" and "lock violation".
_WINDOWS_IN_USE_CODES = (5, 32, 33)
_RETRY_PAUSES_S = (0.05, 0.1, 0.2, 0.4, 0.8)
_COMPUTER_TAG = hashlib.sha256(os.fsencode(platform.node())).hexdigest()[:4]
_OLDEST_LIVE_DRAFT_S = 24 * 3600


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn a failure to read ``path`` inside the block into an ``InputError``."""
    if path.is_dir():
        raise InputError(tr("{path}: this is a folder, not a file.", path=path))
    try:
        yield
    except FileNotFoundError:
        raise InputError(tr("{path}: there is no such file.", path=path)) from None
    except OSError as error:
        cause = cause_of(error)
        raise InputError(tr("{path}: cannot be read ({cause}).", path=path, cause=cause)) from None


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn a failure to write ``path`` inside the block into an ``InputError``."""
    try:
        yield
    except OSError as error:
        cause = cause_of(error)
        message = tr("{path}: cannot be written ({cause}).", path=path, cause=cause)
        raise InputError(message) from None


def open_in_another_program(path: Path) -> InputError:
    """Return the error for a file that another program has open."""
    return InputError(
        tr("{path} is open in another program. Close it or choose another name.", path=path)
    )


def move(source: Path, target: Path) -> None:
    """Rename ``source`` to ``target``, replacing what is there.

    Windows cannot rename an open file, or a folder that holds one.
    Its virus scanner opens every new file for a moment, so the move is tried several times.
    """
    for pause_s in _RETRY_PAUSES_S:
        try:
            os.replace(source, target)
            return
        except OSError as error:
            if getattr(error, "winerror", None) not in _WINDOWS_IN_USE_CODES:
                raise
        time.sleep(pause_s)
    blocked = target if target.exists() else source
    if blocked.is_file() and not os.access(blocked, os.W_OK):
        raise InputError(tr("{path}: the file is read-only. Choose another name.", path=blocked))
    raise open_in_another_program(blocked)


def read_bytes(path: Path, most_bytes: int | None = None) -> bytes:
    """Return the content of a file, or raise an ``InputError``.

    With ``most_bytes`` the file must be a regular one, since a device or a pipe might never end.
    """
    with reading(path):
        if most_bytes is not None:
            require_size(path, path.stat().st_size, most_bytes)
            if not path.is_file():
                raise FileNotFoundError
        return path.read_bytes()


def sha256_of(path: Path) -> str:
    """Return the SHA-256 of a file's content in hexadecimal."""
    with reading(path), path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _draft_path(path: Path) -> Path:
    """Return a hidden, unique name beside ``path`` that tells the process and the computer."""
    return path.with_name(f".{os.getpid()}-{_COMPUTER_TAG}{uuid.uuid4().hex[:6]}-{path.name}")


def _discard(path: Path) -> None:
    """Delete a file, a link or a folder, and ignore any failure."""
    if os.path.isdir(path) and not os.path.islink(path):
        shutil.rmtree(path, ignore_errors=True)
    else:
        with suppress(OSError):
            if os.name == "nt" and not path.is_symlink():  # Windows deletes no read-only file
                path.chmod(stat.S_IWRITE)
            path.unlink()


def _delete_stale_drafts(target: Path) -> None:
    """Delete the drafts of ``target`` that a killed process left behind.

    A process on another computer cannot be checked, so its draft goes only when it is old.
    """
    for name in os.listdir(target.parent):
        draft = re.fullmatch(rf"\.(\d{{1,9}})-([0-9a-f]{{8,10}})-{re.escape(target.name)}", name)
        if not draft:
            continue
        with suppress(OSError):
            if draft[2].startswith(_COMPUTER_TAG):
                is_stale = not psutil.pid_exists(int(draft[1]))
            else:
                is_stale = (
                    time.time() - target.with_name(name).lstat().st_ctime > _OLDEST_LIVE_DRAFT_S
                )
            if is_stale:
                _discard(target.with_name(name))


@contextmanager
def creating_folder(folder: Path) -> Iterator[None]:
    """Make a folder and its parents, and delete again those that the block leaves empty."""
    new_folders = [each for each in (folder, *folder.parents) if not each.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        yield
    finally:
        with suppress(OSError):
            for each in new_folders:
                each.rmdir()


class Replacement:
    """Replaces several files and folders together: all of them, or none.

    Write each through ``draft`` inside a ``with`` block, and then call ``commit``.
    A symbolic link is replaced, not followed: one in someone else's folder could point anywhere.
    """

    def __init__(self) -> None:
        self._drafts: list[tuple[Path, Path]] = []
        self._clean_up = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._clean_up.close()

    @contextmanager
    def draft(self, path: Path) -> Iterator[Path]:
        """Yield a temporary name, under which to write the file or folder for ``path``."""
        target = path.parent.resolve() / path.name
        draft = _draft_path(target)
        with writing(path):
            self._clean_up.enter_context(creating_folder(target.parent))
            self._clean_up.callback(_discard, draft)
            _delete_stale_drafts(target)
            yield draft
            for written in draft.iterdir() if draft.is_dir() else [draft]:
                with written.open("rb+") as stream:
                    os.fsync(stream.fileno())
            if target.is_file() and draft.is_file() and not target.is_symlink():
                shutil.copymode(target, draft)
        self._drafts.append((draft, path))

    def write(self, path: Path, content: bytes) -> None:
        """Write the draft of a file with this content."""
        with self.draft(path) as draft:
            draft.write_bytes(content)

    def commit(self) -> None:
        """Give the drafts their names, in the order of writing. A failure undoes all of it.

        If the last draft is a file, it replaces the old one in a single step.
        So even a killed process leaves that file whole.
        """
        replaced = []
        with ExitStack() as undo:
            for draft, path in self._drafts:
                target = draft.with_name(path.name)
                is_last = draft == self._drafts[-1][0]
                with writing(path):
                    is_same_kind = draft.is_dir() == target.is_dir() or target.is_symlink()
                    if os.path.lexists(target) and is_same_kind and (draft.is_dir() or not is_last):
                        old = _draft_path(target)
                        move(target, old)
                        undo.callback(_move_back, old, target)
                        replaced.append(old)
                    move(draft, target)
                    undo.callback(_move_back, target, draft)
            undo.pop_all()
        for old in replaced:
            self._clean_up.callback(_discard, old)


def _move_back(source: Path, target: Path) -> None:
    with writing(target):
        move(source, target)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary name for a file or a folder, and rename it to ``path`` on success."""
    with Replacement() as replacement:
        with replacement.draft(path) as draft:
            yield draft
        replacement.commit()


def write_bytes(path: Path, content: bytes) -> None:
    """Replace a file's content in one step, so that a failure leaves the old content."""
    with replacing(path) as draft:
        draft.write_bytes(content)


def write_text(path: Path, text: str) -> None:
    """Replace a file's content with UTF-8 text in one step."""
    write_bytes(path, text.encode())
