"""Tells which of several files that were dropped together is the application."""

import re
from collections.abc import Sequence
from pathlib import Path

from emcdesk.engine.setup.file_kinds import detect_file_kind
from emcdesk.files.stations import import_stations
from emcdesk.files.tables.kinds import StationKind

_NAME_OF_AN_APPLICATION = re.compile(r"(?i)заявк|заявлен|application|applied")
_NAMED = 2  # its name or its title calls it an application


def _likeness(path: Path, kind: StationKind) -> int:
    """Return how much a station list looks like an application, from -1 to ``_NAMED``."""
    imported = import_stations(path, kind)
    stated = {s.status for s in imported.stations if "status" in s.model_fields_set}
    if stated - {"applied"}:
        return -1
    if imported.application.number or _NAME_OF_AN_APPLICATION.search(path.stem):
        return _NAMED
    return 1 if stated else 0


def file_roles(paths: Sequence[Path]) -> list[str]:
    """Return the ``FileKind`` of each file, or "application" for the one that is that.

    A list is the application if it is called one, or looks more like one than another of its kind.
    Further lists of one kind that cannot be told apart are "unclear".
    """
    roles: list[str] = list(map(detect_file_kind, paths))
    kinds: tuple[StationKind, ...] = ("bs", "tv")
    for kind in kinds:
        lists = {i: _likeness(paths[i], kind) for i, role in enumerate(roles) if role == kind}
        ranked = sorted(lists, key=lists.__getitem__)
        if ranked and "application" not in roles:
            best = lists[ranked[-1]]
            if best > lists[ranked[-2]] if ranked[1:] else best == _NAMED:
                roles[ranked.pop()] = "application"
        for index in ranked[1:]:
            roles[index] = "unclear"
    return roles
