"""Limits the size of a table. Each limit is well above real use, and is checked before the work."""

import zipfile
from pathlib import Path

from emcdesk.files.base.disk import read_bytes, reading
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

MAX_ROWS = 500_000
MAX_CELLS = 20_000_000
LARGEST_FILE_MB = 200
LARGEST_UNPACKED_MB = 1000
LARGEST_PATTERN_MB = 5


def require_size(path: Path, max_mb: int | None = None) -> None:
    """Refuse a file larger than ``max_mb``, which is ``LARGEST_FILE_MB`` by default."""
    max_mb = max_mb or LARGEST_FILE_MB
    with reading(path):
        size_mb = path.stat().st_size / 1e6
    if size_mb > max_mb:
        message = tr(
            "{path}: the file has {size:.0f} MB; the limit is {most} MB.",
            path=path,
            size=size_mb,
            most=max_mb,
        )
        raise InputError(message)


def read_limited_bytes(path: Path, max_mb: int | None = None) -> bytes:
    """Return the content of a file after ``require_size`` has checked it."""
    require_size(path, max_mb)
    return read_bytes(path)


def require_unpacked_size(path: Path, archive: zipfile.ZipFile) -> None:
    """Refuse an archive that unpacks to more than ``LARGEST_UNPACKED_MB``."""
    size_mb = sum(member.file_size for member in archive.infolist()) / 1e6
    if size_mb > LARGEST_UNPACKED_MB:
        message = tr(
            "{path}: the file unpacks to {size:.0f} MB; the limit is {most} MB.",
            path=path,
            size=size_mb,
            most=LARGEST_UNPACKED_MB,
        )
        raise InputError(message)


def require_shape(path: Path, rows: int, columns: int = 1) -> None:
    """Refuse a table that has too many rows or too many cells."""
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        message = tr(
            "{path}: the table is too large, or has a stray cell far away. The limits are "
            "{rows} rows and {cells} cells.",
            path=path,
            rows=MAX_ROWS,
            cells=MAX_CELLS,
        )
        raise InputError(message)
