"""An empty Word document with the report's page, styles and embedded fonts."""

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


def element(xml: str) -> Any:
    """From a fragment in WordprocessingML."""
    return parse_xml(f"<w:body {nsdecls('w')}>{xml}</w:body>")[0]


def style_id(name: str) -> str:
    return name.replace(" ", "")


def blank_document(document: Document) -> Any:
    file = docx.Document()
    page = file.sections[0]
    page.page_width, page.page_height = map(Mm, blocks.PAGE_MM)
    page.left_margin, page.right_margin = Mm(blocks.LEFT_MM), Mm(blocks.RIGHT_MM)
    page.top_margin, page.bottom_margin = Mm(blocks.TOP_MM), Mm(blocks.BOTTOM_MM)
    page.footer_distance = Mm(9)
    facts = file.core_properties
    facts.title, facts.author = printable(document.title)[:255], printable(document.author)[:255]
    facts.comments, facts.language = f"emcdesk {__version__}", document.language
    facts.created = facts.modified = datetime.now(UTC)
    for name, style in STYLES.items():
        _define(file, name, style, "ru-RU" if document.language == "ru" else "en-GB")
    _embed_fonts(file)
    _configure(file.settings.element)
    return file


def _define(file: Any, name: str, style: Style, locale: str) -> None:
    if name not in file.styles:
        file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, builtin=name.startswith("toc"))
    defined = file.styles[name]
    for inherited in defined.element.xpath("w:pPr | w:rPr"):
        defined.element.remove(inherited)
    defined.font.name, defined.font.size, defined.font.bold = FAMILY, Pt(style.size_pt), style.bold
    defined.element.rPr.append(element(f'<w:lang w:val="{locale}"/>'))
    form = defined.paragraph_format
    form.space_before, form.space_after = Pt(style.before_pt), Pt(style.after_pt)
    form.line_spacing = style.leading_pt / style.size_pt / 1.164  # of the font's own spacing
    form.keep_with_next, form.widow_control = style.with_next, True
    form.alignment = WD_ALIGN_PARAGRAPH.CENTER if style.centred else WD_ALIGN_PARAGRAPH.LEFT
    form.left_indent, form.first_line_indent = Pt(style.indent_pt), Pt(-style.indent_pt)
    kind, _, level = name.partition(" ")
    if kind in ("toc", "Footer"):
        leader = WD_TAB_LEADER.DOTS if level else WD_TAB_LEADER.SPACES
        form.tab_stops.add_tab_stop(Mm(blocks.WIDTH_MM), WD_TAB_ALIGNMENT.RIGHT, leader)
        form.left_indent = Pt(14 * (level == "2"))
    if kind == "Heading":
        defined.element.pPr.append(element(f'<w:outlineLvl w:val="{int(level) - 1}"/>'))


def _embed_fonts(file: Any) -> None:
    """ECMA-376, part 1, 17.8.1: the first 32 bytes are mixed with the key, read backwards."""
    table, entries = file.part.part_related_by(RELATIONSHIP_TYPE.FONT_TABLE), []
    for weight in ("Regular", "Bold"):
        key, raw = uuid.uuid4(), font_file(bold=weight == "Bold").read_bytes()
        head = bytes(a ^ b for a, b in zip(raw, 2 * key.bytes[::-1], strict=False))
        name = PackURI(f"/word/fonts/{weight.lower()}.odttf")
        part = Part(name, _FONT_TYPE, head + raw[32:], table.package)
        link = table.relate_to(part, RELATIONSHIP_TYPE.FONT)
        entries.append(f'<w:embed{weight} r:id="{link}" w:fontKey="{{{str(key).upper()}}}"/>')
    table._blob = (
        f'<?xml version="1.0" encoding="UTF-8"?><w:fonts {nsdecls("w", "r")}>'
        f'<w:font w:name="{FAMILY}">{"".join(entries)}</w:font></w:fonts>'
    ).encode()


def _configure(settings: Any) -> None:
    """The page numbers of the contents are worked out by the program that opens the file."""
    settings.clear()
    mode = 'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
    for xml in (
        "<w:embedTrueTypeFonts/>",
        '<w:updateFields w:val="true"/>',
        f"<w:compat><w:compatSetting {mode}/></w:compat>",
    ):
        settings.append(element(xml))
