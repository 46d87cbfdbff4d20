"""Makes an empty Word document with the report's page, styles and embedded fonts."""

import uuid
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm, Pt

from emcdesk import __version__
from emcdesk.report.paper import blocks
from emcdesk.report.paper.blocks import STYLES, Document, Style
from emcdesk.report.paper.fonts import FAMILY, font_file, printable

_FONT_TYPE = "application/vnd.openxmlformats-officedocument.obfuscatedFont"
_FONT_LINE_HEIGHT = 1.164  # the font's single line spacing, as a multiple of its size


def element(xml: str) -> Any:
    """Parse a fragment of WordprocessingML into an element."""
    return parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>")[0]


def style_id(name: str) -> str:
    """Return the id by which WordprocessingML refers to a style."""
    return name.replace(" ", "")


def blank_document(document: Document) -> Any:
    """Return a python-docx document that has all but the report's content."""
    file = docx.Document()
    page = file.sections[0]
    page.page_width, page.page_height = map(Mm, blocks.PAGE_MM)
    page.left_margin = Mm(blocks.LEFT_MM)
    page.right_margin = Mm(blocks.RIGHT_MM)
    page.top_margin = Mm(blocks.TOP_MM)
    page.bottom_margin = Mm(blocks.BOTTOM_MM)
    page.footer_distance = Mm(9)
    properties = file.core_properties
    properties.title = printable(document.title)[:255]
    properties.author = printable(document.author)[:255]
    properties.comments = f"emcdesk {__version__}"
    properties.language = document.language
    properties.created = properties.modified = datetime.now(UTC)
    for name, style in STYLES.items():
        _define_style(file, name, style, "ru-RU" if document.language == "ru" else "en-GB")
    _embed_fonts(file)
    has_contents = any(isinstance(block, blocks.Contents) for block in document.blocks)
    _configure(file.settings.element, has_contents)
    return file


def _define_style(file: Any, name: str, style: Style, locale: str) -> None:
    if name not in file.styles:
        file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name.startswith("toc"))
    defined = file.styles[name]
    for inherited in defined.element.xpath("w:pPr | w:rPr"):
        defined.element.remove(inherited)
    defined.font.name = FAMILY
    defined.font.size = Pt(style.size_pt)
    defined.font.bold = style.bold
    defined.element.rPr.append(element(f'<w:lang w:val="{locale}"/>'))
    paragraph = defined.paragraph_format
    paragraph.space_before = Pt(style.before_pt)
    paragraph.space_after = Pt(style.after_pt)
    paragraph.line_spacing = style.leading_pt / style.size_pt / _FONT_LINE_HEIGHT
    paragraph.keep_with_next = style.keep_with_next
    paragraph.widow_control = True
    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER if style.centred else WD_ALIGN_PARAGRAPH.LEFT
    paragraph.left_indent = Pt(style.indent_pt)
    paragraph.first_line_indent = Pt(-style.indent_pt)
    kind, _, level = name.partition(" ")
    if kind in ("toc", "Footer"):
        leader = WD_TAB_LEADER.DOTS if level else WD_TAB_LEADER.SPACES
        paragraph.tab_stops.add_tab_stop(Mm(blocks.WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT, leader)
        paragraph.left_indent = Pt(14 if level == "2" else 0)
    if kind == "Heading":
        defined.element.pPr.append(element(f'<w:outlineLvl w:val="{int(level) - 1}"/>'))


def _embed_fonts(file: Any) -> None:
    """Embed the regular and the bold font, obfuscated as ECMA-376, part 1, 17.8.1 asks.

    The first 32 bytes of each are XORed with its key, read backwards.
    """
    table = file.part.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE)
    entries = []
    for weight in ("Regular", "Bold"):
        key = uuid.uuid4()
        raw = font_file(bold=weight == "Bold").read_bytes()
        head = bytes(a ^ b for a, b in zip(raw, 2 * key.bytes[::-1], strict=False))
        name = PackURI(f"/word/fonts/{weight.lower()}.odttf")
        part = Part(name, _FONT_TYPE, head + raw[32:], table.package)
        link = table.relate_to(part, RELATIONSHIP_TYPE.FONT)
        entries.append(f'<w:embed{weight} r:id="{link}" w:fontKey="{{{str(key).upper()}}}"/>')
    table._blob = (
        f'<?xml version="1.0" encoding="UTF-8"?><w:fonts {nsdecls("w", "r")}>'
        f'<w:font w:name="{FAMILY}">{"".join(entries)}</w:font></w:fonts>'
    ).encode()


def _configure(settings: Any, has_contents: bool) -> None:
    """Replace the settings, so that fonts stay embedded and any contents update on opening."""
    settings.clear()
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    for xml in (
        "<w:embedTrueTypeFonts/>",
        f'<w:updateFields w:val="{str(has_contents).lower()}"/>',
        f"<w:compat><w:compatSetting {mode}/></w:compat>",
    ):
        settings.append(element(xml))
