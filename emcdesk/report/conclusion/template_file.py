"""Reads an organisation's form, and refuses one that would make Word fetch or run something."""

import io
import re
import zipfile
from pathlib import Path
from typing import NamedTuple

import docx
from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import qn

from emcdesk.files.base.disk import read_bytes
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.limits import require_size
from emcdesk.model.messages import placed

_MOST_BYTES = 100_000_000  # packed or unpacked
_EMBEDDED_PROGRAMS = ("/oleObject", "/control", "/vbaProject", "/aFChunk")
# The fields of Word that read another file or start another program.
_FETCHING_FIELDS = re.compile(
    r"^\s*(INCLUDE(?:TEXT|PICTURE)?|IMPORT|LINK|DDE(?:AUTO)?|DATABASE|RD)\b",
    re.IGNORECASE | re.MULTILINE,
)


class Template(NamedTuple):
    """The content of a form, and the path by which messages name it."""

    path: Path
    content: bytes


def read_template(path: Path) -> Template:
    """Return the form in a file. Raise an ``InputError`` if it is no DOCX."""
    content = read_bytes(path, _MOST_BYTES)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            require_size(path, sum(entry.file_size for entry in archive.infolist()), _MOST_BYTES)
        docx.Document(io.BytesIO(content))
    except InputError:
        raise
    except Exception:  # python-docx has no error of its own for a damaged file
        cause = tr("this is not a DOCX document. Save the template in Word as .docx.")
        raise InputError(placed(path, cause)) from None
    return Template(path, content)


def make_self_contained(document: Document, path: Path) -> None:
    """Detach a filled form from Word's own template, and refuse it if it needs any other file."""
    settings = document.settings.element
    for attachment in settings.findall(qn("w:attachedTemplate")):
        settings.remove(attachment)
    for part in list(document.part.package.iter_parts()):
        for key, link in list(part.rels.items()):
            if link.reltype.endswith("/attachedTemplate"):
                del part.rels[key]
            elif link.reltype.endswith(_EMBEDDED_PROGRAMS) or (
                link.is_external and link.reltype != RELATIONSHIP_TYPE.HYPERLINK
            ):
                raise _outside_error(path, link.target_ref)
        is_text = "wordprocessingml" in part.content_type and part.content_type.endswith("+xml")
        if is_text and (field := _FETCHING_FIELDS.search(_field_codes(part.blob))):
            raise _outside_error(path, field[1])


def _field_codes(xml: bytes) -> str:
    """Return the codes of Word's fields in one part of a document, each on its own line."""
    pieces = []
    for element in parse_xml(xml).iter(*map(qn, ("w:fldSimple", "w:fldChar", "w:instrText"))):
        is_text = element.tag == qn("w:instrText")
        pieces.append(element.text or "" if is_text else "\n" + element.get(qn("w:instr"), ""))
    return "".join(pieces)


def _outside_error(path: Path, name: str) -> InputError:
    cause = tr(
        "the template links to another file or embeds an object ({name}). Remove it, or insert it "
        "as a picture.",
        name=name,
    )
    return InputError(placed(path, cause))
