"""The names of the members of a zip archive, which Russian programs write in four ways."""

import re
import struct
import zlib
from zipfile import ZipInfo

_UTF8_FLAG = 0x800
_UNICODE_PATH_FIELD = 0x7075  # Info-ZIP's second name, which WinRAR and 7-Zip write too


def name_for_gdal(member: ZipInfo) -> str:
    """Return the name under which GDAL finds a member."""
    return _unicode_name(member) or member.orig_filename


def legible_name(member: ZipInfo) -> str:
    """Return a member's name as its author saw it.

    A name with no stated encoding is UTF-8 if it can be.
    Otherwise it is in the Russian code page that gives the most letters.
    """
    if name := _unicode_name(member):
        return name
    raw = member.orig_filename.encode("cp437")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        names = [raw.decode(code_page, "replace") for code_page in ("cp866", "cp1251")]
        return max(names, key=lambda name: len(re.findall("[А-яЁё]", name)))


def _unicode_name(member: ZipInfo) -> str | None:
    """Return the name that the archive states in Unicode, or None if it states none."""
    if member.flag_bits & _UTF8_FLAG:
        return member.orig_filename
    version_and_checksum = struct.pack("<BI", 1, zlib.crc32(member.orig_filename.encode("cp437")))
    fields = member.extra
    while len(fields) >= 4:
        kind, size = struct.unpack("<HH", fields[:4])
        content = fields[4 : 4 + size]
        if kind == _UNICODE_PATH_FIELD and content.startswith(version_and_checksum):
            return content.removeprefix(version_and_checksum).decode("utf-8", "replace")
        fields = fields[4 + size :]
    return None
