"""Lets one process at a time save a file.

The lock is the operating system's, so a killed process leaves nothing locked, and SMB and NFS
pass it on to other computers. Its file exists only while it is held.
"""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from emcdesk.files.base.disk import creating_folder, writing
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

_PATIENCE_S = 60.0
_PAUSE_S = 0.02
_NO_LOCKS_HERE = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)

if sys.platform == "win32":
    import msvcrt

    def _lock(lock_file: Path, held: ExitStack) -> None:
        """Lock a file until ``held`` closes, or raise ``BlockingIOError``."""
        try:
            descriptor = os.open(lock_file, os.O_RDWR | os.O_CREAT)
        except PermissionError:  # Windows opens no file while it is being deleted
            time.sleep(10 * _PAUSE_S)
            descriptor = os.open(lock_file, os.O_RDWR | os.O_CREAT)
        held.callback(_delete, lock_file)  # which fails while another process has the file open
        held.callback(os.close, descriptor)
        try:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        except PermissionError:
            raise BlockingIOError from None
        held.callback(msvcrt.locking, descriptor, msvcrt.LK_UNLCK, 1)

else:
    import fcntl

    def _lock(lock_file: Path, held: ExitStack) -> None:
        """Lock a file until ``held`` closes, or raise ``BlockingIOError``."""
        descriptor = os.open(lock_file, os.O_RDWR | os.O_CREAT | os.O_NOFOLLOW, 0o666)
        held.callback(os.close, descriptor)
        with suppress(OSError):  # so that other users of a shared folder can wait for it too
            if os.fstat(descriptor).st_nlink == 1:
                os.fchmod(descriptor, 0o666)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            is_in_place = os.path.samestat(os.fstat(descriptor), lock_file.stat())
        except (FileNotFoundError, PermissionError):  # SMB refuses with the latter
            is_in_place = False
        if not is_in_place:  # its last holder has just deleted it
            raise BlockingIOError
        held.callback(_delete, lock_file)


def _delete(lock_file: Path) -> None:
    with suppress(OSError):
        lock_file.unlink()


def _lock_without_system(lock_file: Path, held: ExitStack) -> None:
    """Lock by making a folder, which only one process can do, on a share that has no locks."""
    _delete(lock_file)
    folder = lock_file.with_name(f"{lock_file.name}-folder")
    try:
        folder.mkdir()
    except FileExistsError:
        raise BlockingIOError from None
    held.callback(folder.rmdir)


def _try_lock(lock_file: Path) -> ExitStack | None:
    """Take a lock and return what releases it, or None if another process has it."""
    with suppress(BlockingIOError), ExitStack() as held:
        try:
            _lock(lock_file, held)
        except OSError as error:
            if error.errno not in _NO_LOCKS_HERE:
                raise
            _lock_without_system(lock_file, held)
        return held.pop_all()
    return None


@contextmanager
def save_lock(path: Path) -> Iterator[None]:
    """Wait until no other process or thread is saving ``path``, and keep them out of the block."""
    target = path.resolve()
    lock_file = target.with_name(f".{target.name}.saving")
    deadline = time.monotonic() + _PATIENCE_S
    with writing(path), creating_folder(target.parent):
        while (held := _try_lock(lock_file)) is None:
            if time.monotonic() > deadline:
                message = tr(
                    "{path} is being saved by another program. Try again. If none is running, "
                    "delete {lock}.",
                    path=path,
                    lock=f"{lock_file}*",
                )
                raise InputError(message)
            time.sleep(_PAUSE_S)
        with held:
            yield
