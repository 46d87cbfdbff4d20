"""Writes a document as an editable DOCX.

Tables are written as XML, since python-docx is slow at them.
"""

import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from docx.shared import Mm

from emcdesk.engine.work import Work
from emcdesk.report.paper import blocks
from emcdesk.report.paper.blocks import STYLES, WIDTH_MM, Document, runs, written
from emcdesk.report.paper.columns import PADDING_MM, column_widths_mm, holds_numbers
from emcdesk.report.paper.fonts import printable, shortened
from emcdesk.report.paper.word_styles import blank_document, element, style_id
from emcdesk.report.tables.results import Table

_SIDES = ("top", "left", "bottom", "right")
_KEEP_WITH_NEXT = "<w:keepNext/>"
_UNBROKEN = _KEEP_WITH_NEXT + "<w:keepLines/>"
_UNBROKEN_HYPHEN = '</w:t><w:noBreakHyphen/><w:t xml:space="preserve">'
_TAB = "<w:r><w:tab/></w:r>"
_THIN_LINE = '<w:spacing w:before="0" w:after="0" w:line="100" w:lineRule="exact"/>'


def write_docx(document: Document, path: Path, work: Work) -> None:
    """Write a document to a file, with page numbers in its footer."""
    file = blank_document(document)
    for number, block in enumerate(document.blocks):
        work.check()
        if isinstance(block, blocks.PictureBlock):
            _add_picture(file.add_paragraph(), block, keep_with_next=True)
        for xml in _block_xml(block, number, document):
            file.element.body.sectPr.addprevious(element(xml))
        if isinstance(block, blocks.Illustrated):
            _add_picture(file.tables[-1].cell(0, 0).paragraphs[0], block.picture)
    page, of = document.page_words
    text = _runs(shortened(document.footer, STYLES["Footer"].size_pt, WIDTH_MM - 32))
    pages = _runs(f"{page} ") + _field("PAGE") + _runs(f" {of} ") + _field("NUMPAGES")
    blank = file.sections[0].footer.paragraphs[0]._p
    blank.getparent().replace(blank, element(_paragraph(text + _TAB + pages, "Footer")))
    stream = io.BytesIO()  # on a full disk, python-docx would leave the file open
    file.save(stream)
    path.write_bytes(stream.getvalue())


def _add_picture(
    paragraph: Any, picture: blocks.PictureBlock, *, keep_with_next: bool = False
) -> None:
    paragraph.style = "Formula"
    paragraph.paragraph_format.keep_with_next = keep_with_next
    paragraph.paragraph_format.line_spacing = 1.0
    shape = paragraph.add_run().add_picture(io.BytesIO(picture.jpeg), Mm(picture.width_mm))
    shape._inline.attrib.update({f"dist{side}": "0" for side in "TBLR"})
    shape._inline.docPr.set("descr", printable(picture.caption))


def _block_xml(block: blocks.Block, number: int, document: Document) -> list[str]:
    """Return the paragraphs and tables of one block, without its picture."""
    match block:
        case blocks.Heading():
            start = f'<w:bookmarkStart w:id="{number}" w:name="_Toc{number}"/>'
            marked = f'{start}{_runs(block.text)}<w:bookmarkEnd w:id="{number}"/>'
            properties = "<w:pageBreakBefore/>" if block.new_page else ""
            return [_paragraph(marked, f"Heading {block.level}", properties)]
        case blocks.Text():
            return [_text(block)]
        case blocks.Banner():
            gap = _paragraph("", "Normal", _THIN_LINE)
            return [gap, _banner(block), gap]
        case Table():
            caption = [_paragraph(_runs(block.title), "Table Caption")] if block.title else []
            return [*caption, _table(block)]
        case blocks.PictureBlock():
            return [_paragraph(_runs(block.caption), "Caption")] if block.caption else []
        case blocks.Illustrated():
            return [_illustrated(block), _paragraph("", "Normal", _THIN_LINE)]
        case blocks.Signatures():
            return [*(_text(text, _UNBROKEN) for text in block.closing), _signatures(block)]
        case blocks.Contents():
            title = _paragraph(_runs(block.title), "Contents Heading")
            return [title, *_contents(document)]


def _twips(millimetres: float) -> int:
    return int(Mm(millimetres).twips)


def _runs(text: str) -> str:
    """Return a text as escaped runs of WordprocessingML, with its subscripts and line breaks."""
    opening = '<w:t xml:space="preserve">'
    parts = []
    for piece, is_subscript in runs(text):
        properties = '<w:rPr><w:vertAlign w:val="subscript"/></w:rPr>' if is_subscript else ""
        content = escape(piece).replace("\n", f"</w:t><w:br/>{opening}")
        parts.append(f"<w:r>{properties}{opening}{content}</w:t></w:r>")
    return "".join(parts)


def _paragraph(content: str, style: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style_id(style)}"/>{properties}</w:pPr>{content}</w:p>'


def _text(text: blocks.Text, properties: str = "") -> str:
    marker = _runs(text.marker) + _TAB if text.marker else ""
    content = _runs(text.text)
    if text.marker:  # items list stations, and Word would break an id such as BS-12-3 at a hyphen
        content = re.sub(r"(?<=\w)-(?=\d)", _UNBROKEN_HYPHEN, content)
    return _paragraph(marker + content, text.style, properties)


def _field(code: str) -> str:
    """Return a field, such as a page number, that the program opening the file fills in."""
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return begin + instruction + separate + _runs("–") + end


def _contents(document: Document) -> list[str]:
    """Return the contents as page references, which Word and LibreOffice keep up to date."""
    return [
        _paragraph(
            f'<w:hyperlink w:anchor="_Toc{number}">{_runs(block.text)}</w:hyperlink>'
            + _TAB
            + _field(f"PAGEREF _Toc{number} \\h"),
            f"toc {block.level}",
        )
        for number, block in enumerate(document.blocks)
        if isinstance(block, blocks.Heading) and block.listed
    ]


def _borders(sides: Sequence[str], eighths_pt: int, colour: str) -> str:
    return "".join(
        f'<w:{side} w:val="single" w:sz="{eighths_pt}" w:color="{colour}"/>' for side in sides
    )


def _cell(
    paragraphs: str, width_mm: float, properties: str = "", vertical_align: str = "center"
) -> str:
    width = f'<w:tcW w:w="{_twips(width_mm)}" w:type="dxa"/>'
    alignment = f'<w:vAlign w:val="{vertical_align}"/>'
    return f"<w:tc><w:tcPr>{width}{properties}{alignment}</w:tcPr>{paragraphs}</w:tc>"


def _fill(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>' if colour else ""


def _row(cells: Sequence[str], properties: str = "") -> str:
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def _grid(
    rows: Sequence[str], widths_mm: Sequence[float], borders: str, pad_mm: float = 0.4
) -> str:
    margins = "".join(
        f'<w:{side} w:w="{_twips(padding)}" w:type="dxa"/>'
        for side, padding in zip(_SIDES, 2 * (pad_mm, PADDING_MM), strict=True)
    )
    columns = "".join(f'<w:gridCol w:w="{_twips(width)}"/>' for width in widths_mm)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="{_twips(WIDTH_MM)}" w:type="dxa"/>'
        f'<w:tblBorders>{borders}</w:tblBorders><w:tblLayout w:type="fixed"/>'
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
    )


def _table(table: Table) -> str:
    widths_mm = column_widths_mm(table)
    alignments = [
        '<w:jc w:val="right"/>' if is_numeric else "" for is_numeric in holds_numbers(table)
    ]
    head = [
        _cell(
            _paragraph(_runs(text), "Table Heading", _KEEP_WITH_NEXT),
            width_mm,
            _fill(blocks.HEADING_FILL),
        )
        for text, width_mm in zip(table.headings, widths_mm, strict=True)
    ]
    rows = [_row(head, "<w:cantSplit/><w:tblHeader/>")]
    # A short table stays on one page. A long one keeps at least its first rows together.
    tied_rows = len(table.rows) - 1 if len(table.rows) <= blocks.MOST_UNBROKEN_ROWS else 2
    for index, row in enumerate(table.rows):
        fill = _fill(blocks.row_fill(table, index))
        keep = _KEEP_WITH_NEXT if index < tied_rows else ""
        cells = [
            _cell(_paragraph(_runs(written(value)), "Table Text", keep + alignment), width_mm, fill)
            for value, width_mm, alignment in zip(row, widths_mm, alignments, strict=True)
        ]
        rows.append(_row(cells, "" if blocks.is_long(row) else "<w:cantSplit/>"))
    return _grid(rows, widths_mm, _borders((*_SIDES, "insideH", "insideV"), 4, blocks.RULE_COLOUR))


def _banner(banner: blocks.Banner) -> str:
    text = _paragraph(_runs(banner.headline), "Verdict") + _paragraph(_runs(banner.text), "Formula")
    row = _row([_cell(text, WIDTH_MM, _fill(blocks.VERDICT_FILLS[banner.verdict]))])
    return _grid([row], [WIDTH_MM], _borders(_SIDES, 10, "000000"), pad_mm=1.4)


def _illustrated(block: blocks.Illustrated) -> str:
    """Return a row of two cells: an empty one for the picture, and one with the paragraphs."""
    contents = _paragraph("", "Formula"), "".join(map(_text, block.paragraphs))
    cells = [
        _cell(content, width_mm, vertical_align="top")
        for content, width_mm in zip(contents, block.widths_mm, strict=True)
    ]
    return _grid([_row(cells, "<w:cantSplit/>")], block.widths_mm, "", pad_mm=0.0)


def _signatures(block: blocks.Signatures) -> str:
    widths_mm = blocks.SIGNATURE_COLUMNS_MM
    rows = []
    line = f"<w:tcBorders>{_borders(['bottom'], 4, '000000')}</w:tcBorders>"
    tight = _KEEP_WITH_NEXT + '<w:spacing w:before="0" w:after="0"/>'
    hints = [text for hint in block.hints for text in ("", hint)]
    for number, signatory in enumerate(block.signatories, start=1):
        texts = [signatory.position, "", "", signatory.name, "", ""]
        cells = [
            _cell(
                _paragraph(_runs(text), "Formula" if column else "Normal", tight),
                widths_mm[column],
                line if column % 2 else "",
                "bottom",
            )
            for column, text in enumerate(texts)
        ]
        rows.append(_row(cells, f'<w:trHeight w:val="{_twips(blocks.SIGNATURE_ROW_MM)}"/>'))
        keep = _KEEP_WITH_NEXT if number < len(block.signatories) else ""
        hint_cells = [
            _cell(_paragraph(_runs(hint), "Table Heading", keep), width_mm)
            for hint, width_mm in zip(hints, widths_mm, strict=True)
        ]
        rows.append(_row(hint_cells))
    return _grid(rows, widths_mm, "", pad_mm=0.0)
