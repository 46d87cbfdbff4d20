"""A look into a zipped workbook before it is read: its size, and the cells that would be lost."""

import io
import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from xml.etree import ElementTree

from emcdesk.files.base.limits import require_shape, require_unpacked_size

_FAR_COLUMN = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_FAR_ROW = re.compile(rb' r="[A-Z]+(\d{4,})"[^>/]*>')
_ERROR = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>(?:<f[^<]*(?:</f>)?)?<v>([^<]*)</v>')
_NEVER_COMPUTED = re.compile(
    rb'<c r="([A-Z]+)(\d+)"(?![^>]* t="str")[^>]*><f[^>]*>([^<]*)</f>(?:<v ?/>|<v></v>)?</c>'
)

Cells = dict[tuple[int, int], str]


def column_index(letters: str) -> int:
    return sum((ord(c) - ord("A") + 1) * 26**power for power, c in enumerate(letters[::-1])) - 1


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def lost_cells(path: Path, raw: bytes) -> dict[str, Cells]:
    """Errors such as #REF! and formulas with no result, which would read as blank.

    They are given by sheet, row number and column. A workbook beyond the limits is refused.
    """
    found = {}
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        require_unpacked_size(path, archive)
        try:
            for name, member in _sheet_members(archive).items():
                xml = archive.read(member)
                _require_shape(path, xml)
                found[name] = _lost(xml)
        except (ElementTree.ParseError, zlib.error, RuntimeError, EOFError) as error:
            raise zipfile.BadZipFile(error) from None
    return found


def _sheet_members(archive: zipfile.ZipFile) -> dict[str, str]:
    parts, names = ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"), archive.namelist()
    if not set(parts) <= set(names):
        return {}
    book, links = (ElementTree.fromstring(archive.read(part)) for part in parts)
    members = {PurePosixPath(name).name: name for name in names if "worksheets/" in name}
    files = {link.get("Id"): PurePosixPath(link.get("Target", "")).name for link in links}
    return {
        sheet.get("name", ""): members[files[value]]
        for sheet in book.iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id") and files.get(value) in members
    }


def _require_shape(path: Path, xml: bytes) -> None:
    """The reader allocates the whole rectangle, however few of its cells are filled."""
    columns = max((column_index(c.decode()) for c in set(_FAR_COLUMN.findall(xml))), default=25)
    last = xml.rfind(b"</v>"), xml.rfind(b"</is>")
    end = max(last) if max(last) >= 0 else len(xml)
    rows = max(map(int, _FAR_ROW.findall(xml, max(end - 100_000, 0), end)), default=1000)
    require_shape(path, rows, columns + 1)


def _lost(xml: bytes) -> Cells:
    cells = []
    if b't="e"' in xml:
        cells += _ERROR.findall(xml)
    if b"</f>" in xml:
        cells += [(column, row, b"=" + text) for column, row, text in _NEVER_COMPUTED.findall(xml)]
    return {
        (int(row), column_index(column.decode())): text.decode(errors="replace")
        for column, row, text in cells
    }
