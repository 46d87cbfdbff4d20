"""Keeps the coordinate systems that the user has named, such as a region's local system (MSK)."""

import os
import re
from pathlib import Path

from emcdesk.model.checked_json import parse_checked_json
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.resources import data_folder

_SPELLINGS = {"msk": "мск", "mck": "мск", "mcк": "мск", "zone": "зона", "з": "зона"}


def systems_file() -> Path:
    """Return the file in the user's data folder that holds the kept systems."""
    return data_folder() / "coordinate-systems.json"


def kept_systems() -> dict[str, str]:
    """Return the definition of each kept system, by its name.

    A damaged file is an error, since one wrong digit would move every station.
    """
    path = systems_file()
    if not os.path.exists(path):
        return {}
    try:
        stored, has_checksum = parse_checked_json(path.read_bytes())
        systems = stored.get("systems") if has_checksum else None
    except (OSError, ValueError):
        systems = None
    if not isinstance(systems, dict) or not all(isinstance(v, str) for v in systems.values()):
        message = tr(
            "{path}: the list of coordinate systems is damaged. "
            "Delete this file, and keep the systems again.",
            path=path,
        )
        raise InputError(message)
    return systems


def kept_name(name: str) -> str | None:
    """Return the name under which a system is kept, or None. "msk 66" finds "МСК-66"."""
    return next((kept for kept in kept_systems() if _words(kept) == _words(name)), None)


def is_local_name(name: str) -> bool:
    """Tell whether a name is that of a Russian local system, such as "МСК-66"."""
    return _words(name)[:1] == ["мск"]


def _words(name: str) -> list[str]:
    return [_SPELLINGS.get(word, word) for word in re.findall(r"[^\W\d_]+|\d+", name.casefold())]
