"""Divides a project's JSON into parts, to say which of them differ and to merge two edits.

A part is a station, a linked file, a scenario, one setting, or else a whole key of the project.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from emcdesk.model.checked_json import json_checksum

Document = dict[str, Any]

_STATION_TABLES = ("tv", "sectors")
_RECORDS = ("settings", "application", "policy", "terrain")  # each of their keys is a part
_NAMING_KEYS = {"tv": "id", "sectors": "id", "scenarios": "name"}
_CHECKSUM_DIGITS = 10
_MOST_NAMES_SHOWN = 8


def listed(parts: Sequence[str]) -> str:
    """Return the names of the first few parts, for a message."""
    more = ["…"] if len(parts) > _MOST_NAMES_SHOWN else []
    return ", ".join([*parts[:_MOST_NAMES_SHOWN], *more])


def _checksum(value: Any) -> str:
    return json_checksum(value)[:_CHECKSUM_DIGITS]


def checksums_of(document: Document) -> dict[str, str]:
    """Return a checksum for each key of a project. A table gets one for each of its stations."""
    return {
        key: " ".join(map(_checksum, value if key in _STATION_TABLES else [value]))
        for key, value in document.items()
    }


def parts_unlike_checksums(document: Document, stored: Any) -> list[str]:
    """Return the names of the parts of a valid project that do not match the stored checksums."""
    if not isinstance(stored, dict):
        return ["checksums"]
    present = checksums_of(document)
    parts = []
    for key in present | stored:
        if present.get(key) != stored.get(key):
            known = set(str(stored.get(key)).split())
            stations = document[key] if key in _STATION_TABLES else []
            changed = [station["id"] for station in stations if _checksum(station) not in known]
            parts += [f"{key}.{name}" for name in changed] or [key]
    return parts


def changed_parts(old: Document, new: Document) -> list[str]:
    """Return the names of the parts in which two projects differ."""
    parts = []
    for key in old | new:
        old_parts = _parts_of(key, old.get(key))
        new_parts = _parts_of(key, new.get(key))
        if old_parts is None or new_parts is None:
            parts += [key] if (old.get(key) or None) != (new.get(key) or None) else []
        else:
            names = old_parts | new_parts
            parts += [f"{key}.{n}" for n in names if old_parts.get(n) != new_parts.get(n)]
    return parts


def _parts_of(place: str, value: Any) -> dict[str, Any] | None:
    """Return the parts of the value at a place by their names, or None if it is a single part."""
    if place in _RECORDS:
        return dict(value or {})
    naming_key = "path" if place.startswith("terrain.") else _NAMING_KEYS.get(place)
    return {entry[naming_key]: entry for entry in value or []} if naming_key else None


def merge_edits(base: Document, ours: Document, theirs: Document) -> tuple[Document, list[str]]:
    """Return ``base`` with both edits, and the parts that they changed in different ways.

    The merged project is of use only if there is no such part.
    """
    conflicts: list[str] = []
    return _merged_parts("", base, ours, theirs, conflicts), conflicts


def _merged_parts(
    prefix: str, base: Document, ours: Document, theirs: Document, conflicts: list[str]
) -> Document:
    """Merge part by part. The order is ours if we have changed it, and otherwise theirs."""
    names = ours | theirs if _is_reordered(base, ours) else theirs | ours
    merged = {
        name: _merged(prefix + name, base.get(name), ours.get(name), theirs.get(name), conflicts)
        for name in names
    }
    return {name: value for name, value in merged.items() if value is not None}


def _is_reordered(old: Mapping[str, Any], new: Mapping[str, Any]) -> bool:
    return [name for name in old if name in new] != [name for name in new if name in old]


def _merged(place: str, base: Any, ours: Any, theirs: Any, conflicts: list[str]) -> Any:
    """Merge the values at one place. None stands for a value that is not there."""
    if ours in (base, theirs):
        return theirs
    if theirs == base:
        return ours
    if place == "measures":
        return _merged_measures(base or [], ours or [], theirs or [], conflicts)
    sides = [_parts_of(place, value) for value in (base, ours, theirs)]
    if sides[0] is None:
        conflicts.append(place)
        return ours
    merged = _merged_parts(f"{place}.", sides[0], sides[1] or {}, sides[2] or {}, conflicts)
    return merged if place in _RECORDS else list(merged.values())


def _merged_measures(
    base: list[Any], ours: list[Any], theirs: list[Any], conflicts: list[str]
) -> list[Any]:
    """Merge two lists of measures.

    Measures have no names, so a changed one looks like one removed and one added.
    Edits conflict if both have removed or changed the same measure, or both the order.
    """
    for edit, other in ((ours, theirs), (theirs, ours)):
        kept = [measure for measure in base if measure in edit]
        removed = [measure for measure in base if measure not in edit]
        if edit[: len(kept)] == kept and all(measure in other for measure in removed):
            added = [measure for measure in edit[len(kept) :] if measure not in other]
            return [measure for measure in other if measure not in removed] + added
    conflicts.append("measures")
    return ours
