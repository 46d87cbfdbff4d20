"""Inspects a zipped workbook before it is read: its size, and the cells that would be lost."""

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
    """Return the index, from 0, of the column with these letters: A is 0 and AA is 26."""
    return sum((ord(c) - ord("A") + 1) * 26**power for power, c in enumerate(letters[::-1])) - 1


def column_letters(index: int) -> str:
    """Return a spreadsheet's letters for a column's index: 0 is A and 26 is AA."""
    prefix = column_letters(index // 26 - 1) if index >= 26 else ""
    return prefix + chr(ord("A") + index % 26)


def lost_cells(path: Path, raw: bytes) -> dict[str, Cells]:
    """Return the cells that would read as blank although they are not.

    These are errors such as #REF!, and formulas that have no stored result.
    They are given by the sheet's name, and then by row number and column index.
    A workbook beyond the size limits is refused.
    """
    cells_by_sheet = {}
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        require_unpacked_size(path, archive)
        try:
            for name, member in _sheet_members(archive).items():
                xml = archive.read(member)
                _require_shape(path, xml)
                cells_by_sheet[name] = _lost_in_sheet(xml)
        except (ElementTree.ParseError, zlib.error, RuntimeError, EOFError) as error:
            raise zipfile.BadZipFile(error) from None
    return cells_by_sheet


def _sheet_members(archive: zipfile.ZipFile) -> dict[str, str]:
    """Return the archive member that holds each sheet, by the sheet's name."""
    parts = ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    names = archive.namelist()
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
    """Refuse a sheet whose filled cells span too large a rectangle.

    The workbook reader allocates the whole rectangle, however few of its cells are filled.
    """
    columns = max((column_index(c.decode()) for c in set(_FAR_COLUMN.findall(xml))), default=25)
    last_value = max(xml.rfind(b"</v>"), xml.rfind(b"</is>"))
    end = last_value if last_value >= 0 else len(xml)
    rows = max(map(int, _FAR_ROW.findall(xml, max(end - 100_000, 0), end)), default=1000)
    require_shape(path, rows, columns + 1)


def _lost_in_sheet(xml: bytes) -> Cells:
    """Return the error cells and the uncomputed formulas in the XML of one sheet."""
    cells = []
    if b't="e"' in xml:
        cells += _ERROR.findall(xml)
    if b"</f>" in xml:
        cells += [(column, row, b"=" + text) for column, row, text in _NEVER_COMPUTED.findall(xml)]
    return {
        (int(row), column_index(column.decode())): text.decode(errors="replace")
        for column, row, text in cells
    }
