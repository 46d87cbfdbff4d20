"""What counts as a file on this computer, and which other files belong with it."""

import os
import re
import time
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

_OF_SHAPES = {
    ".shp": (".shx", ".dbf", ".prj", ".cpg"),
    ".tab": (".dat", ".dbf", ".map", ".id"),
    ".mif": (".mid",),
}
_OF_RASTERS = (".tfw", ".tifw", ".blw", ".wld", ".msk", ".ige", ".aux.xml")
_OF_PLAIN_GRIDS = (".prj", ".hdr")
# A GIS leaves such a file with mere statistics beside every raster that it shows.
_TELLING_AUX = re.compile(rb"<(SRS|GeoTransform|NoDataValue|Scale|Offset|UnitType)")
_CLOCK_TICK_S = 3.0  # within one, a folder may change again without showing it


def require_file(path: Path) -> None:
    if os.path.isdir(path):
        raise InputError(tr("{path}: this is a folder, not a file.", path=path))
    if not os.path.isfile(path):
        raise InputError(tr("{path}: there is no such file.", path=path))


def leads_elsewhere(path: Path, what: object) -> InputError:
    return InputError(
        tr(
            '{path}: "{what}" is refused. Only plain files on this computer are read, since '
            "anything else could reach the network or run code.",
            path=path,
            what=str(what)[:200],
        )
    )


def named_from(holder: Path, name: str) -> Path:
    """The file that another one names. Looking at a share of another host would be a request."""
    name = name.replace("\\", "/")
    path = Path(os.path.abspath(holder.parent / name))
    on_own_share = len(holder.drive) > 2 and path.drive == holder.drive
    if re.search(r"^/vsi|^[\w:+]{2,}:/|\0", name) or (
        re.match(r"/[/?]", name) and not on_own_share
    ):
        raise leads_elsewhere(holder, name)
    return path


def namesakes(path: Path) -> list[str]:
    """The names in its folder that agree with its own up to the first dot, in any case."""
    changed_s = os.stat(path.parent).st_mtime
    listing = _listing if time.time() - changed_s > _CLOCK_TICK_S else _listing.__wrapped__
    return listing(path.parent, changed_s).get(first_word(path.name), [])


def first_word(name: str) -> str:
    return name.partition(".")[0].lower()


@lru_cache(maxsize=16)
def _listing(folder: Path, changed_s: float) -> dict[str, list[str]]:
    """Kept, since a folder may hold thousands of tiles."""
    names: dict[str, list[str]] = {}
    for name in os.listdir(folder):
        names.setdefault(first_word(name), []).append(name)
    return names


def companions(path: Path) -> list[Path]:
    """The files beside it that hold a part of its content, such as its coordinate system."""
    suffix = path.suffix.lower()
    plain = _OF_PLAIN_GRIDS if suffix in (".asc", ".txt", ".grd", ".bil", ".flt") else ()
    ends = _OF_SHAPES.get(suffix, _OF_RASTERS + plain)
    wanted = {start.lower() + end for start in (path.stem, path.name) for end in ends}
    found = (path.with_name(name) for name in namesakes(path) if name.lower() in wanted)
    return sorted(
        (file for file in found if file.is_file() and _tells_something(file)),
        key=lambda file: file.name.lower(),
    )


def _tells_something(file: Path) -> bool:
    if file.suffix.lower() != ".xml":
        return True
    with file.open("rb") as stream:
        return bool(_TELLING_AUX.search(stream.read(1_000_000)))
