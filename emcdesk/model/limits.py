"""Limits the size of inputs, well above real use. docs/project-format.md lists the limits."""

from pathlib import Path

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

PROJECT_BYTES = 500_000_000
GIS_FILE_BYTES = 1_000_000_000
GIS_FEATURES = 3_000_000
VRT_BYTES = 20_000_000
UNPACKED_BYTES = 8_000_000_000
DOWNLOAD_BYTES = 1_000_000_000
FILES_IN_A_FOLDER = 200_000
FILES_IN_AN_ARCHIVE = 2_000
MAP_CELLS = 100_000_000_000
TILES_IN_A_DOWNLOAD = 500


def require_size(path: Path | str, size_bytes: int, most_bytes: int) -> None:
    """Raise an ``InputError`` if a file is larger than ``most_bytes``."""
    if size_bytes > most_bytes:
        raise InputError(
            tr(
                "{path}: {size:.0f} MB is over the limit of {limit:.0f} MB.",
                path=path,
                size=size_bytes / 1e6,
                limit=most_bytes / 1e6,
            )
        )


def require_count(path: Path | str, count: int, most: int) -> None:
    """Raise an ``InputError`` if a file or folder holds more than ``most`` items."""
    if count > most:
        raise InputError(
            tr("{path}: holds more than the limit of {limit} items.", path=path, limit=most)
        )
