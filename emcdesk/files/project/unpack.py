"""Extracts a packed study from its archive into a new folder."""

import errno
import lzma
import zipfile
import zlib
from collections.abc import Callable
from itertools import count
from pathlib import Path
from shutil import rmtree

from emcdesk.files.base.disk import reading, writing
from emcdesk.files.project.document import SUFFIX
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.limits import UNPACKED_BYTES, require_size

_DAMAGED_ARCHIVE_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    lzma.LZMAError,
    UnicodeDecodeError,
)


def _shows_damage(error: BaseException) -> bool:
    """Tell whether an error comes from the archive's content, and not from the disk."""
    if isinstance(error, OSError):  # a wrong offset, or data that is not what its header says
        return error.errno in (None, errno.EINVAL)
    return isinstance(error, _DAMAGED_ARCHIVE_ERRORS)


def packed_project(path: Path) -> str | None:
    """Return the name of the one project at the top of an archive, or None for any other file."""
    try:
        with zipfile.ZipFile(path) as archive:
            names = [n for n in archive.namelist() if n.endswith(SUFFIX) and Path(n).name == n]
    except (OSError, *_DAMAGED_ARCHIVE_ERRORS):
        return None
    return names[0] if len(names) == 1 else None


def unused_folder(path: Path, parent: Path) -> Path:
    """Return a folder in ``parent`` that does not exist yet and is named after the archive."""
    folders = (parent / (f"{path.stem}-{n}" if n > 1 else path.stem) for n in count(1))
    return next(folder for folder in folders if not folder.exists())


def unpack(path: Path, folder: Path, progress: Callable[[int, int], None]) -> None:
    """Extract an archive into a folder, which must be new and is deleted again on any failure.

    ``ZipFile.extract`` keeps every member inside the folder, and makes no links.
    """
    with reading(path):
        archive = zipfile.ZipFile(path)
    with archive, writing(folder):
        members = archive.infolist()
        require_size(path, sum(member.file_size for member in members), UNPACKED_BYTES)
        folder.mkdir()
        try:
            for done, member in enumerate(members):
                progress(done, len(members))
                archive.extract(member, folder)
        except BaseException as error:
            rmtree(folder, ignore_errors=True)
            if _shows_damage(error):
                message = tr("{path}: the archive is damaged ({cause}).", path=path, cause=error)
                raise InputError(message) from None
            raise
