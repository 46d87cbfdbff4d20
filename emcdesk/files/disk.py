"""Reading and writing so that a failure has a message, and never leaves half a file."""

import hashlib
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr


@contextmanager
def reading(path: Path) -> Iterator[None]:
    if path.is_dir():
        raise InputError(tr("{path}: this is a folder, not a file.", path=path))
    try:
        yield
    except FileNotFoundError:
        raise InputError(tr("{path}: there is no such file.", path=path)) from None
    except OSError as error:
        cause = error.strerror or error
        raise InputError(tr("{path}: cannot be read ({cause}).", path=path, cause=cause)) from None


def read_bytes(path: Path) -> bytes:
    with reading(path):
        return path.read_bytes()


def sha256_of(path: Path) -> str:
    with reading(path), path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _beside(path: Path) -> Path:
    return path.with_name(f".{uuid.uuid4().hex[:8]}-{path.name}")


def _discard(path: Path) -> None:
    if path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    else:
        with suppress(OSError):
            path.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A temporary name for a file or a folder, which becomes ``path`` once it is whole."""
    target = path.resolve()
    draft = _beside(target)
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
        for written in draft.iterdir() if draft.is_dir() else [draft]:
            with written.open("rb+") as stream:
                os.fsync(stream.fileno())
        if draft.is_dir() and target.is_dir():
            _swap_folders(draft, target)
        else:
            draft.replace(target)
    except OSError as error:
        cause = error.strerror or error.__cause__ or error
        message = tr("{path}: cannot be written ({cause}).", path=path, cause=cause)
        raise InputError(message) from None
    finally:
        _discard(draft)


def _swap_folders(new: Path, target: Path) -> None:
    old = _beside(target)
    try:
        target.rename(old)
        new.rename(target)
    finally:
        if target.exists():
            _discard(old)
        else:
            old.rename(target)


def write_text(path: Path, text: str) -> None:
    with replacing(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
