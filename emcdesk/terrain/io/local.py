"""Decides what counts as a file on this computer, and finds the sidecar files that belong to it."""

import os
import re
import time
import zipfile
from functools import lru_cache
from pathlib import Path

from emcdesk.model.errors import InputError
from emcdesk.model.language import tr

OFFLINE = {
    "CPL_VSIL_CURL_ALLOWED_FILENAME": "none",
    "CPL_VSIL_GZIP_WRITE_PROPERTIES": "NO",
    "GDAL_VRT_ENABLE_PYTHON": "NO",
    "LIBKML_EXTERNAL_STYLE": "NO",
}
"""GDAL's options: a second guard, behind the examination of each file."""

_PLAIN_GRIDS = (".asc", ".txt", ".grd", ".bil", ".flt")
_SELF_DESCRIBED = (".tif", ".tiff", ".img")
_VERTICAL_PRJ = re.compile(rb"(?i)vert_?cr?s|zunits\s+(?!no\b)\w")
_VECTOR_SIDECARS = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tab": (".dat", ".dbf", ".map", ".id"),
    ".mif": (".mid",),
}
_RASTER_SIDECARS = (".tfw", ".tifw", ".blw", ".wld", ".msk", ".ige", ".aux.xml")
_PLAIN_GRID_SIDECARS = (".prj", ".hdr")
# A GIS leaves an .aux.xml with mere statistics beside every raster that it shows.
# Such a file matters only if it has one of these tags.
_SIGNIFICANT_AUX_TAGS = re.compile(rb"<(SRS|GeoTransform|NoDataValue|Scale|Offset|UnitType)")
_CLOCK_TICK_S = 3.0  # a folder that changes twice within this time may keep its time of change


def require_file(path: Path) -> None:
    """Raise an ``InputError`` unless the path names an existing file."""
    if os.path.isdir(path):
        raise InputError(tr("{path}: this is a folder, not a file.", path=path))
    if not os.path.isfile(path):
        raise InputError(tr("{path}: there is no such file.", path=path))


def leads_elsewhere(path: Path, what: object) -> InputError:
    """Return the error for a part of a file that could make GDAL reach beyond local files."""
    return InputError(
        tr(
            '{path}: "{what}" is refused. Only plain files on this computer are read, since '
            "anything else could reach the network or run code.",
            path=path,
            what=str(what)[:200],
        )
    )


def referenced_path(holder: Path, name: str) -> Path:
    """Return the path of a file that the file ``holder`` names. Refuse a remote one.

    A share on another host is refused too, since even looking at it would be a network request.
    """
    name = name.replace("\\", "/")
    path = Path(os.path.abspath(holder.parent / name))
    on_same_share = len(holder.drive) > 2 and path.drive == holder.drive
    is_address = re.search(r"^/vsi|^[\w:+]{2,}:/|\0", name)
    is_on_share = re.match(r"/[/?]", name)
    if is_address or (is_on_share and not on_same_share):
        raise leads_elsewhere(holder, name)
    return path


def namesakes(path: Path) -> list[str]:
    """Return the names in a file's folder that match its own up to the first dot, in any case."""
    changed_s = os.stat(path.parent).st_mtime
    listing = _listing if time.time() - changed_s > _CLOCK_TICK_S else _listing.__wrapped__
    return listing(path.parent, changed_s).get(first_word(path.name), [])


def first_word(name: str) -> str:
    """Return a file's name up to the first dot, in lower case."""
    return name.partition(".")[0].lower()


@lru_cache(maxsize=16)
def _listing(folder: Path, changed_s: float) -> dict[str, list[str]]:
    """Return the names in a folder, grouped by their first word.

    The result is cached, since a folder may hold thousands of tiles.
    """
    names: dict[str, list[str]] = {}
    for name in os.listdir(folder):
        names.setdefault(first_word(name), []).append(name)
    return names


def sidecar_files(path: Path) -> list[Path]:
    """Return the sidecar files that hold a part of a file's content, such as its .prj."""
    suffix = path.suffix.lower()
    plain = _PLAIN_GRID_SIDECARS if suffix in _PLAIN_GRIDS else ()
    suffixes = _VECTOR_SIDECARS.get(suffix, _RASTER_SIDECARS + plain)
    if suffix in _SELF_DESCRIBED and _has_prj_of_heights(path):
        suffixes += (".prj",)
    wanted = {start.lower() + ending for start in (path.stem, path.name) for ending in suffixes}
    files = (path.with_name(name) for name in namesakes(path) if name.lower() in wanted)
    return sorted(
        (file for file in files if file.is_file() and _is_significant(file)),
        key=lambda file: file.name.lower(),
    )


def _has_prj_of_heights(path: Path) -> bool:
    """Return whether a raster has a .prj that speaks of heights and belongs to no other file."""
    files = [path.with_name(name) for name in namesakes(path)]
    if any(file.suffix.lower() in (*_PLAIN_GRIDS, ".shp") for file in files):
        return False
    prj_files = (file for file in files if file.suffix.lower() == ".prj" and file.is_file())
    return any(_VERTICAL_PRJ.search(start_of(file)) for file in prj_files)


def start_of(file: Path | zipfile.Path) -> bytes:
    """Return the start of a sidecar file, which is the whole of any ordinary one."""
    with file.open("rb") as stream:
        return stream.read(1_000_000)


def _is_significant(file: Path) -> bool:
    """Return whether a sidecar file affects how its main file is read."""
    if file.suffix.lower() != ".xml":
        return True
    return bool(_SIGNIFICANT_AUX_TAGS.search(start_of(file)))
