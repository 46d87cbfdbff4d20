"""Adds and removes the user's coordinate systems, and reads the forms that a definition has."""

import re
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

from emcdesk.files.base.disk import write_bytes
from emcdesk.files.base.limits import LARGEST_PATTERN_MB, read_limited_bytes
from emcdesk.files.base.text import Warn, decoded
from emcdesk.files.tables.datums import crs_code, datum_spellings, parse_crs
from emcdesk.files.tables.vocabulary import matching_entry
from emcdesk.model.checked_json import checked_json
from emcdesk.model.errors import InputError, suggestion
from emcdesk.model.language import tr
from emcdesk.terrain.io.systems import kept_name, kept_systems, systems_file

_DEFINITION_FILE = re.compile(r"[^\n\[]*\.(prj|wkt|txt|mif)", re.IGNORECASE)
_COORDSYS = re.compile(r"^\s*(?:coordsys\s+)?earth\s+projection\s+(.*)", re.I | re.M)
_MAPINFO_LIST_LINE = re.compile(r'^\s*"[^"\n]*"\s*,\s*(\d+\s*,.*)', re.M)  # as in MAPINFOW.PRJ
_DATUM_NUMBERS = {"999": 5, "9999": 10}  # how many numbers state a custom datum
_MAPINFO_METRES = "7"


def keep_system(name: str, text: str, warn: Warn, *, replace: bool = False) -> str:
    """Keep a coordinate system under a name, and return its definition.

    ``text`` is anything that ``definition_in`` reads.
    """
    from emcdesk.terrain.io.datum_shifts import supplied_shift

    name = " ".join(name.split())
    is_code = re.fullmatch(r"(?i)(epsg\W*)?[\W\d]*", name) or re.search(r"[=\[]", name)
    if is_code or matching_entry(datum_spellings(), name):
        raise InputError(tr('"{name}" cannot name a system. Take a name like MSK-66.', name=name))
    earlier = kept_name(name)
    if earlier and not replace:
        raise InputError(
            tr('A system is already kept as "{name}". Remove or replace it.', name=earlier)
        )
    definition = definition_in(text)
    if shifted := supplied_shift(parse_crs(definition), use_kept=False):
        definition = shifted.definition
        warn(tr("{place}: {cause}", place=name, cause=shifted.remark))
    others = {kept: known for kept, known in kept_systems().items() if kept != earlier}
    _store(others | {name: definition})
    return definition


def remove_system(name: str) -> None:
    """Remove a kept system, or raise an ``InputError`` if none has this name."""
    systems = kept_systems()
    if (kept := kept_name(name)) is None:
        message = tr('No coordinate system is kept as "{name}".', name=name)
        raise InputError(message + suggestion(name, systems))
    del systems[kept]
    _store(systems)


def _store(systems: dict[str, str]) -> None:
    write_bytes(systems_file(), checked_json({"systems": systems}))


def definition_in(text: str) -> str:
    """Return a definition that PROJ reads.

    ``text`` is a name, an EPSG code, a PROJ string, WKT, a MapInfo CoordSys line, or the path of
    a file that holds one of these.
    """
    text = text.strip()
    if _DEFINITION_FILE.fullmatch(text):
        path = Path(text)
        text = decoded(path, read_limited_bytes(path, LARGEST_PATTERN_MB), lambda _: None)
    clauses = _COORDSYS.findall(text) or list(map(_as_clause, _MAPINFO_LIST_LINE.findall(text)))
    if len(clauses) > 1:
        raise InputError(tr("The file lists several coordinate systems. Give the line of one."))
    return _from_mapinfo(clauses[0]) if clauses else crs_code(re.sub(r"\s*\n\s*", " ", text))


def _as_clause(numbers: str) -> str:
    """Turn the numbers of a line of MapInfo's list into a CoordSys clause, which names its unit."""
    parts = [part.strip() for part in numbers.split(",")]
    unit_index = 1 + _DATUM_NUMBERS.get(parts[1], 1)
    if unit_index < len(parts):
        if parts[unit_index] != _MAPINFO_METRES:
            raise _unreadable_clause(numbers)
        parts[unit_index] = '"m"'
    return ", ".join(parts)


def _from_mapinfo(clause: str) -> str:
    """Return the definition that GDAL gives to a MapInfo file with this CoordSys clause."""
    import pyogrio
    from pyogrio.errors import DataLayerError, DataSourceError

    parts = [part.strip() for part in re.split(r"(?i)bounds", clause)[0].split(",")]
    projection = int(parts[0]) if parts[0].isdecimal() else 0
    has_affine = projection // 1000 in (1, 3) or "affine" in clause.lower()  # GDAL would ignore it
    if not projection or has_affine or len(parts) < 2:
        raise _unreadable_clause(clause)
    is_transverse_mercator = projection % 1000 == 8
    if is_transverse_mercator and len(parts) < 7 + _DATUM_NUMBERS.get(parts[1], 1):
        raise _unreadable_clause(clause)  # GDAL would take the missing parameters as 0
    header = f"Version 300\nCoordSys Earth Projection {clause}\nColumns 1\n  id Integer\nData\n"
    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder) / "system.mif"
        path.write_text(header, "utf-8")
        path.with_suffix(".mid").touch()
        try:
            definition = pyogrio.read_info(path)["crs"]
        except (DataSourceError, DataLayerError):
            definition = None
    if not definition:
        raise _unreadable_clause(clause)
    return str(definition)


def _unreadable_clause(clause: str) -> InputError:
    return InputError(
        tr(
            'The MapInfo system "{text}" cannot be used. It must be whole, in metres, and have no'
            " affine part.",
            text=clause.strip(),
        )
    )
