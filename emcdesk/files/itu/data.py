"""Installs and loads ITU's data. It may not be redistributed, so each user installs a copy."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path, PurePosixPath

import numpy as np

from emcdesk.files.base.disk import read_bytes, replacing, sha256_of
from emcdesk.files.base.sheets import is_workbook
from emcdesk.files.itu.p1546_workbook import read_workbook
from emcdesk.model.arrays import Floats
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Command
from emcdesk.model.project import Project
from emcdesk.model.resources import data_folder
from emcdesk.propagation.p1546.curves import Curves, closed_form_curves, make_curves
from emcdesk.propagation.refractivity import MAP_COLUMNS, MAP_ROWS, Refractivity

DATA_SETS = ("p1546", "delta_n", "n0")
USUAL_REFRACTIVITY = {"delta_n": 45.0, "n0": 325.0}

_MAP_NAMES = {"DN50": "delta_n", "N050": "n0"}
_MAP_RANGES = {"delta_n": (10.0, 150.0), "n0": (200.0, 500.0)}
_LARGEST_MEMBER_BYTES = 50_000_000
_ARRAY_NAMES = {"p1546": {"field_dbuvm", "distances_km"}, "delta_n": {"values"}, "n0": {"values"}}

Arrays = dict[str, Floats]


def _installed_path(name: str) -> Path:
    return data_folder() / f"itu-{name}.npz"


def is_installed(name: str) -> bool:
    """Tell whether the data set of this name, one of ``DATA_SETS``, is installed."""
    return _installed_path(name).is_file()


def install(paths: list[Path]) -> list[str]:
    """Install the data sets in these files, and return their names.

    Each path is a workbook, a map, or an archive or folder of them.
    All are read before any is written.
    """
    data_sets: dict[str, Arrays] = {}
    for path in paths:
        in_file = dict(_data_sets_in(path))
        if not in_file:
            message = tr("{path}: holds neither the P.1546 workbook nor DN50 or N050.", path=path)
            raise InputError(message)
        data_sets |= in_file
    for name, arrays in data_sets.items():
        with replacing(_installed_path(name)) as draft:
            np.savez(draft, allow_pickle=False, **arrays)
    return list(data_sets)


def uninstall(name: str) -> None:
    """Delete an installed data set, if it is there."""
    _installed_path(name).unlink(missing_ok=True)


def _may_hold_data(name: str) -> bool:
    """Tell whether a file in a folder or an archive has a name that may hold a data set."""
    return bool(re.fullmatch(r"(DN50|N050)\.TXT|.*1546.*\.XLSX?|.*\.ZIP", name.upper()))


def _data_sets_in(path: Path, raw: bytes | None = None) -> Iterator[tuple[str, Arrays]]:
    """Yield the name and the arrays of each data set in a file, an archive or a folder."""
    if raw is None and path.is_dir():
        for inner in sorted(p for p in path.iterdir() if _may_hold_data(p.name)):
            yield from _data_sets_in(inner)
        return
    raw = read_bytes(path, _LARGEST_MEMBER_BYTES) if raw is None else raw
    if path.suffix.lower() == ".zip":
        for member, content in _members(path, raw):
            yield from _data_sets_in(path / member, content)
    elif is_workbook(raw):
        field_dbuvm, distances_km = read_workbook(path, raw)
        yield "p1546", {"field_dbuvm": field_dbuvm, "distances_km": distances_km}
    else:
        yield _refractivity_map(path, raw)


def _members(path: Path, raw: bytes) -> list[tuple[str, bytes]]:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            return [
                (name, archive.read(member))
                for member in archive.infolist()
                if _may_hold_data(name := PurePosixPath(member.filename).name)
                and member.file_size < _LARGEST_MEMBER_BYTES
                and name != path.name
            ]
    except (zipfile.BadZipFile, RuntimeError, NotImplementedError) as error:
        raise InputError(tr("{path}: cannot be read ({cause}).", path=path, cause=error)) from None


def _refractivity_map(path: Path, raw: bytes) -> tuple[str, Arrays]:
    """Read the map of ΔN or of N0, and return its data set's name and its values.

    The range of the values tells which map it is. The file's name must not contradict that.
    """
    encoding = "utf-16" if b"\0" in raw else "utf-8-sig"
    try:
        values = np.loadtxt(raw.decode(encoding).strip().splitlines() or ["0"], ndmin=2)
    except ValueError:
        values = np.empty((0, 0))
    if values.shape == (MAP_ROWS, MAP_COLUMNS):
        for name, (low, high) in _MAP_RANGES.items():
            in_range = ((values >= low) & (values <= high)).all()
            if in_range and _MAP_NAMES.get(path.stem.upper(), name) == name:
                return name, {"values": values}
    raise InputError(
        tr(
            "{path}: this is not the P.1546 workbook, nor the map DN50 or N050 "
            "(121 rows of 241 numbers).",
            path=path,
        )
    )


def _load(name: str) -> Arrays | None:
    """Return the arrays of a data set, or None if it is not installed."""
    path = _installed_path(name)
    return _arrays_in(name, path, sha256_of(path)) if path.is_file() else None


@lru_cache(maxsize=len(DATA_SETS))
def _arrays_in(name: str, path: Path, sha256: str) -> Arrays:
    """Load an installed file. ``sha256`` only keys the cache, so a changed file is read again."""
    content = io.BytesIO(read_bytes(path))
    # A damaged archive raises errors of many kinds, and all mean the same here.
    with suppress(Exception), np.load(content) as file:
        # NumPy alone does not reach a member's checksum if a damaged header makes it stop early.
        if set(file.files) == _ARRAY_NAMES[name] and file.zip.testzip() is None:
            return dict(file)
    message = tr(
        "{path} is damaged. Run {command} again.",
        command=Command("emcdesk data install"),
        path=path,
    )
    raise InputError(message)


def p1546_curves() -> Curves:
    """Return ITU's tabulated curves if they are installed, else the closed form (reading P3)."""
    tables = _load("p1546")
    return make_curves(**tables) if tables else closed_form_curves()


def refractivity(project: Project) -> Refractivity:
    """Return ΔN and N0, each from the setting, else the map, else the usual value (reading P4)."""

    def values(name: str) -> Floats:
        stated = getattr(project.settings, name)
        if stated is None and (arrays := _load(name)):
            return arrays["values"].ravel()
        return np.full(
            MAP_ROWS * MAP_COLUMNS, USUAL_REFRACTIVITY[name] if stated is None else stated
        )

    return Refractivity(values("delta_n"), values("n0"))


def data_used_by(project: Project) -> dict[str, str]:
    """Return the installed data sets that a result depends on, each with its checksum."""
    needed = [name for name in USUAL_REFRACTIVITY if getattr(project.settings, name) is None]
    if project.wanted_model != "p1812":
        needed.append("p1546")
    return {
        name: hashlib.sha256(b"".join(array.tobytes() for array in arrays.values())).hexdigest()
        for name in needed
        if (arrays := _load(name))
    }
