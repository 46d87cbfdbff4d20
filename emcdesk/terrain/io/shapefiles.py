"""Recovers the text of a shapefile's attributes, and unpacks GIS files from a zip archive.

A shapefile need not state its encoding, and cuts names and values at a count of bytes.
GDAL is therefore asked for the bytes as they are, and they are decoded here.
"""

import codecs
import re
import shutil
import zipfile
import zlib
from collections.abc import Collection
from functools import partial
from pathlib import Path, PurePosixPath
from typing import Any

from emcdesk.model import limits
from emcdesk.model.code_pages import code_page
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.messages import Message, Part, parts_of

AS_BYTES = "ISO-8859-1"
"""The encoding in which each byte is one character."""

_SIDECARS = {".shx", ".dbf", ".prj", ".cpg", ".mid", ".dat", ".map", ".id"}
_ZIPPED_VECTORS = {".shp", ".gpkg", ".geojson", ".fgb", ".mif", ".tab"}
_ZIPPED_RASTER = re.compile(r"\.(tiff?|hgt|asc|bil|img|grd|dt\d|vrt|jp2)$", re.IGNORECASE)
_UTF8_NAME_FLAG = 0x800

# The language byte of a .dbf file. Programs write the Western ones whatever the text is.
_LANGUAGE_OFFSET = 29
_RUSSIAN_LANGUAGES = {0x26: "cp866", 0x65: "cp866", 0xC9: "cp1251"}
_DEFAULT_LANGUAGES = {0x00, 0x01, 0x02, 0x03, 0x57, 0x58, 0x59}

_CUT_NAME_BYTES = 9  # the limit is ten, and a careful writer drops half a letter
_FULL_NAMES = (
    *("высота", "высота_здания", "этажность", "этажей", "кол_во_этажей", "колво_этажей"),
    *("название", "наименование", "население", "численность", "жителей", "радиус"),
    *("широта", "долгота", "мощность", "усиление", "азимут", "частота", "поляризация"),
    *("оператор", "модуляция", "наклон", "полоса", "сектор", "статус", "антенна"),
)


def attribute_encoding(path: Path) -> str | None:
    """Return the encoding of a shapefile's attributes, or None where GDAL is to decide.

    The .cpg file is believed, unless it says UTF-8 of other text. Without it the bytes decide.
    """
    table = _sidecar(path, ".dbf") if path.suffix.lower() == ".shp" else None
    if table is None:
        return None
    limits.require_size(table, table.stat().st_size, limits.GIS_FILE_BYTES)
    raw = table.read_bytes()
    header_bytes = int.from_bytes(raw[8:10], "little")
    names = [raw[at : at + 11].partition(b"\0")[0] for at in range(32, header_bytes - 31, 32)]
    content = b" ".join([*names, raw[header_bytes:]])
    if content.isascii() or len(raw) <= _LANGUAGE_OFFSET:
        return None
    stated = _stated_encoding(path)
    if stated not in (None, "utf-8"):
        return stated
    if _is_utf8(content):
        return "utf-8"
    language = raw[_LANGUAGE_OFFSET]
    if language in _DEFAULT_LANGUAGES:
        return code_page(content)
    return _RUSSIAN_LANGUAGES.get(language)


def _sidecar(path: Path, suffix: str) -> Path | None:
    candidates = (path.with_suffix(suffix), path.with_suffix(suffix.upper()))
    return next(filter(Path.is_file, candidates), None)


def _stated_encoding(path: Path) -> str | None:
    """Return the encoding that a shapefile's .cpg names, as "UTF-8" or "ANSI 1251", or None."""
    file = _sidecar(path, ".cpg")
    name = file.read_bytes()[:40].decode("ascii", "ignore").strip() if file else ""
    name = re.sub(
        r"(?i)^(ansi|oem|win)?[ -]?(?=\d{3,5}$)", "cp", re.sub("^8859-?", "iso8859-", name)
    )
    try:
        b"a".decode(name, "replace")  # this refuses a codec that is not for text
    except (LookupError, ValueError):
        return None
    return codecs.lookup(name).name


def _is_utf8(content: bytes) -> bool:
    """Tell whether bytes are UTF-8, apart from letters that were cut in half."""
    text = content.decode(errors="replace")
    damaged = text.count("\ufffd")
    whole = len(text) - len(text.encode("ascii", "ignore")) - damaged
    return whole >= 2 * damaged


def decoded_attribute(value: Any, encoding: str) -> Any:
    """Decode a value that was read ``AS_BYTES``, dropping half a letter at its end."""
    if not isinstance(value, str) or value.isascii():
        return value
    return value.encode(AS_BYTES).decode(encoding, "replace").removesuffix("\ufffd")


def attribute_names(names: list[str], encoding: str, keep: Collection[str] = ()) -> list[str]:
    """Decode names that were read ``AS_BYTES``, and complete the Russian ones that were cut short.

    A name in ``keep`` is not completed. Names that come out the same are numbered.
    """
    restored: list[str] = []
    for given in names:
        name = decoded_attribute(given, encoding)
        if len(given) >= _CUT_NAME_BYTES and name not in keep:
            name = next((full for full in _FULL_NAMES if full.startswith(name.lower())), name)
        restored.append(f"{name}_{len(restored) + 1}" if name in restored else name)
    return restored


def is_vector_archive(path: Path) -> bool:
    """Tell whether a file is a zip archive of GIS layers, and not of rasters with their outline."""
    if path.suffix.lower() != ".zip" or not path.is_file():
        return False
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, OSError, UnicodeError):
        return False
    has_vectors = any(PurePosixPath(name).suffix.lower() in _ZIPPED_VECTORS for name in names)
    return has_vectors and not any(map(_ZIPPED_RASTER.search, names))


def unpack(path: Path, folder: Path, suffixes: Collection[str] = _ZIPPED_VECTORS) -> list[Path]:
    """Unpack an archive's files that have these suffixes, with their sidecars, and return them."""
    files = []
    try:
        with zipfile.ZipFile(path) as archive:
            size_bytes = sum(member.file_size for member in archive.infolist())
            limits.require_size(path, size_bytes, limits.GIS_FILE_BYTES)
            for member in archive.infolist():
                parts = [part for part in re.split(r"[/\\:]", _name_of(member)) if part.strip(".")]
                target = folder.joinpath(*parts)
                is_wanted = target.suffix.lower() in {*suffixes, *_SIDECARS}
                if is_wanted and not member.is_dir() and "__MACOSX" not in parts:
                    target.parent.mkdir(parents=True, exist_ok=True)
                    with archive.open(member) as source, target.open("wb") as copy:
                        shutil.copyfileobj(source, copy)
                    files.append(target)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError, EOFError) as error:
        message = tr("{path}: cannot be read as a GIS file ({cause}).", path=path, cause=error)
        raise InputError(message) from None
    return [file for file in files if file.suffix.lower() in suffixes]


def with_folder(message: str, temporary: str, shown: str) -> Message:
    """Return a message whose paths name the user's own folder or archive, in every language.

    GDAL and the checks of a file see only the temporary copy, and put its path into their errors.
    """
    parts_in = partial(_parts_with_folder, message, temporary, shown)
    return Message.made_of(message.replace(temporary, shown), parts_in)


def _parts_with_folder(message: str, temporary: str, shown: str, language: str) -> list[Part]:
    parts = parts_of(message, language)
    return [part.replace(temporary, shown) if isinstance(part, str) else part for part in parts]


def _name_of(member: zipfile.ZipInfo) -> str:
    """Return a member's name. Russian Windows writes it in code page 866 and does not say so."""
    if member.flag_bits & _UTF8_NAME_FLAG:
        return member.filename
    try:
        raw = member.filename.encode("cp437")
    except UnicodeEncodeError:  # the archive gives the name in Unicode too
        return member.filename
    return raw.decode("utf-8" if _is_utf8(raw) else code_page(raw), "replace")
