"""How large a table may be. Each limit lies well above real use, and is checked before the work."""

import zipfile
from pathlib import Path

from emcdesk.files.base.disk import read_bytes, reading
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

MOST_ROWS = 500_000
MOST_CELLS = 20_000_000
LARGEST_FILE_MB = 200
LARGEST_UNPACKED_MB = 1000
LARGEST_PATTERN_MB = 5


def require_size(path: Path, most_mb: int | None = None) -> None:
    most_mb = most_mb or LARGEST_FILE_MB
    with reading(path):
        size_mb = path.stat().st_size / 1e6
    if size_mb > most_mb:
        message = tr(
            "{path}: the file has {size:.0f} MB; the limit is {most} MB.",
            path=path,
            size=size_mb,
            most=most_mb,
        )
        raise InputError(message)


def limited_bytes(path: Path, most_mb: int | None = None) -> bytes:
    require_size(path, most_mb)
    return read_bytes(path)


def require_unpacked_size(path: Path, archive: zipfile.ZipFile) -> None:
    if (
        size_mb := sum(member.file_size for member in archive.infolist()) / 1e6
    ) > LARGEST_UNPACKED_MB:
        message = tr(
            "{path}: the file unpacks to {size:.0f} MB; the limit is {most} MB.",
            path=path,
            size=size_mb,
            most=LARGEST_UNPACKED_MB,
        )
        raise InputError(message)


def require_shape(path: Path, rows: int, columns: int = 1) -> None:
    if rows > MOST_ROWS or rows * columns > MOST_CELLS:
        message = tr(
            "{path}: the table is too large, or has a stray cell far away. The limits are "
            "{rows} rows and {cells} cells.",
            path=path,
            rows=MOST_ROWS,
            cells=MOST_CELLS,
        )
        raise InputError(message)
