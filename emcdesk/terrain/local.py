"""What counts as a file on this computer, and which other files belong with it."""

import os
import re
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


def companions(path: Path) -> list[Path]:
    """The files beside it that hold a part of its content, such as its coordinate system."""
    suffix = path.suffix.lower()
    plain = _OF_PLAIN_GRIDS if suffix in (".asc", ".txt", ".grd", ".bil", ".flt") else ()
    ends = _OF_SHAPES.get(suffix, _OF_RASTERS + plain)
    wanted = {start.lower() + end for start in (path.stem, path.name) for end in ends}
    found = (path.with_name(name) for name in os.listdir(path.parent) if name.lower() in wanted)
    return sorted(
        (file for file in found if file.is_file() and _tells_something(file)),
        key=lambda file: file.name.lower(),
    )


def _tells_something(file: Path) -> bool:
    if file.suffix.lower() != ".xml":
        return True
    with file.open("rb") as stream:
        return bool(_TELLING_AUX.search(stream.read(1_000_000)))
