"""Reads and writes files so that a failure has a clear message and leaves no half of a file."""

import hashlib
import os
import re
import shutil
import stat
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from emcdesk.model.errors import InputError, cause_of
from emcdesk.model.language import tr
from emcdesk.model.limits import require_size

# Windows' error codes for "access denied", "sharing violation" and "lock violation".
_WINDOWS_IN_USE_CODES = (5, 32, 33)
_RETRY_PAUSES_S = (0.05, 0.1, 0.2, 0.4, 0.8)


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
    """Return a hidden, unique name beside ``path`` that holds this process's id."""
    return path.with_name(f".{os.getpid()}-{uuid.uuid4().hex[:8]}-{path.name}")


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
    """Delete the drafts of ``target`` that a killed process left behind."""
    for name in os.listdir(target.parent):
        draft = re.fullmatch(rf"\.(\d{{1,9}})-[0-9a-f]{{8}}-{re.escape(target.name)}", name)
        if draft and not psutil.pid_exists(int(draft[1])):
            _discard(target.with_name(name))


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary name for a file or a folder, and rename it to ``path`` on success.

    A symbolic link is replaced, not followed: one in someone else's folder could point anywhere.
    """
    target = path.parent.resolve() / path.name
    draft = _draft_path(target)
    try:
        with writing(path):
            target.parent.mkdir(parents=True, exist_ok=True)
            _delete_stale_drafts(target)
            yield draft
            if target.is_file() and draft.is_file() and not target.is_symlink():
                shutil.copymode(target, draft)
            for written in draft.iterdir() if draft.is_dir() else [draft]:
                with written.open("rb+") as stream:
                    os.fsync(stream.fileno())
            if draft.is_dir() and (target.is_dir() or target.is_symlink()):
                _swap_folders(draft, target)
            else:
                move(draft, target)
    finally:
        _discard(draft)


def _swap_folders(new: Path, target: Path) -> None:
    """Replace the folder ``target`` by ``new``, and put the old one back if that fails."""
    old = _draft_path(target)
    try:
        move(target, old)
        move(new, target)
    finally:
        if os.path.lexists(target):
            _discard(old)
        else:
            move(old, target)


def write_bytes(path: Path, content: bytes) -> None:
    """Replace a file's content in one step, so that a failure leaves the old content."""
    with replacing(path) as draft:
        draft.write_bytes(content)


def write_text(path: Path, text: str) -> None:
    """Replace a file's content with UTF-8 text in one step."""
    write_bytes(path, text.encode())
