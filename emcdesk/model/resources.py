"""Finds the data files that ship with the product, and the folders for caches and user's data."""

import csv
import os
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent


def _shipped(in_wheel: str, in_checkout: str) -> Path:
    """Return a folder of data: inside the package in a wheel, or beside it in a checkout."""
    inside = _PACKAGE / in_wheel
    return inside if inside.is_dir() else _PACKAGE.parent / in_checkout


def resource(*parts: str) -> Path:
    """Return the path of a file under ``resources``."""
    return _shipped("resources", "resources").joinpath(*parts)


def manual(*parts: str) -> Path:
    """Return the path of a page or a picture of the manual, as ``manual("ru", "guide.md")``."""
    return _shipped("manual", "docs").joinpath(*parts)


def cache_folder() -> Path:
    """Return the folder for files that can be computed again. EMCDESK_CACHE overrides it."""
    import platformdirs

    return Path(os.environ.get("EMCDESK_CACHE") or platformdirs.user_cache_dir("emcdesk", False))


def data_folder() -> Path:
    """Return the user's data folder. The environment variable EMCDESK_DATA overrides it."""
    import platformdirs

    return Path(os.environ.get("EMCDESK_DATA") or platformdirs.user_data_dir("emcdesk", False))


@cache
def table(name: str) -> tuple[dict[str, str], ...]:
    """Return the rows of a standard's table from ``resources/tables``.

    Lines that start with # say where the table comes from, and are skipped.
    """
    lines = resource("tables", f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return tuple(csv.DictReader(line for line in lines if not line.startswith("#")))


def row_where(name: str, **key: str) -> dict[str, str]:
    """Return the first row of a table whose columns have the given values."""
    return next(row for row in table(name) if key.items() <= row.items())


def column(name: str, heading: str) -> list[float]:
    """Return one column of a table as numbers."""
    return [float(row[heading]) for row in table(name)]
