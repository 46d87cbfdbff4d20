"""A document as an editable DOCX. Tables are written as XML, since python-docx is slow at them."""

import io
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
_KEEP = "<w:keepNext/>"
_TAB = "<w:r><w:tab/></w:r>"
_THIN = '<w:spacing w:before="0" w:after="0" w:line="100" w:lineRule="exact"/>'


def write_docx(document: Document, path: Path, work: Work) -> None:
    file = blank_document(document)
    for number, block in enumerate(document.blocks):
        work.check()
        if isinstance(block, blocks.Picture):
            _add_picture(file, block)
        for xml in _parts(block, number, document):
            file.element.body.sectPr.addprevious(element(xml))
    page, of = document.page_words
    text = _runs(shortened(document.footer, STYLES["Footer"].size_pt, WIDTH_MM - 32))
    pages = _runs(f"{page} ") + _field("PAGE") + _runs(f" {of} ") + _field("NUMPAGES")
    blank = file.sections[0].footer.paragraphs[0]._p
    blank.getparent().replace(blank, element(_paragraph(text + _TAB + pages, "Footer")))
    file.save(str(path))


def _add_picture(file: Any, picture: blocks.Picture) -> None:
    paragraph = file.add_paragraph(style="Formula")
    paragraph.paragraph_format.keep_with_next, paragraph.paragraph_format.line_spacing = True, 1.0
    shape = paragraph.add_run().add_picture(io.BytesIO(picture.jpeg), Mm(picture.width_mm))
    shape._inline.attrib.update({f"dist{side}": "0" for side in "TBLR"})
    shape._inline.docPr.set("descr", printable(picture.caption))


def _parts(block: blocks.Block, number: int, document: Document) -> list[str]:
    match block:
        case blocks.Heading():
            start = f'<w:bookmarkStart w:id="{number}" w:name="_Toc{number}"/>'
            marked = f'{start}{_runs(block.text)}<w:bookmarkEnd w:id="{number}"/>'
            form = "<w:pageBreakBefore/>" * block.new_page
            return [_paragraph(marked, f"Heading {block.level}", form)]
        case blocks.Text():
            marker = block.marker and _runs(block.marker) + _TAB
            return [_paragraph(marker + _runs(block.text), block.style)]
        case blocks.Banner():
            gap = _paragraph("", "Normal", _THIN)
            return [gap, _banner(block), gap]
        case Table():
            caption = [_paragraph(_runs(block.title), "Table Caption")] if block.title else []
            return [*caption, _table(block)]
        case blocks.Picture():
            return [_paragraph(_runs(block.caption), "Caption")]
        case blocks.Signatures():
            return [_signatures(block)]
        case blocks.Contents():
            title = _paragraph(_runs(block.title), "Contents Heading", "<w:pageBreakBefore/>")
            return [title, *_contents(document)]


def _twips(millimetres: float) -> int:
    return int(Mm(millimetres).twips)


def _runs(text: str) -> str:
    opening, lowered = (
        '<w:t xml:space="preserve">',
        '<w:rPr><w:vertAlign w:val="subscript"/></w:rPr>',
    )
    return "".join(
        f"<w:r>{lowered * low}{opening}"
        + escape(piece).replace("\n", f"</w:t><w:br/>{opening}")
        + "</w:t></w:r>"
        for piece, low in runs(text)
    )


def _paragraph(content: str, style: str, form: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style_id(style)}"/>{form}</w:pPr>{content}</w:p>'


def _field(code: str) -> str:
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return begin + instruction + separate + _runs("–") + end


def _contents(document: Document) -> list[str]:
    """References to the headings' pages, which Word and LibreOffice both keep up to date."""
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
    return "".join(f'<w:{s} w:val="single" w:sz="{eighths_pt}" w:color="{colour}"/>' for s in sides)


def _cell(paragraphs: str, width_mm: float, form: str = "", place: str = "center") -> str:
    width = f'<w:tcW w:w="{_twips(width_mm)}" w:type="dxa"/>'
    return f'<w:tc><w:tcPr>{width}{form}<w:vAlign w:val="{place}"/></w:tcPr>{paragraphs}</w:tc>'


def _fill(colour: str) -> str:
    return colour and f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def _row(cells: Sequence[str], form: str = "") -> str:
    return f"<w:tr><w:trPr>{form}</w:trPr>{''.join(cells)}</w:tr>"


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
    aligned = ['<w:jc w:val="right"/>' * right for right in holds_numbers(table)]
    head = [
        _cell(_paragraph(_runs(text), "Table Heading", _KEEP), width_mm, _fill(blocks.HEAD_FILL))
        for text, width_mm in zip(table.headings, widths_mm, strict=True)
    ]
    rows = [_row(head, "<w:cantSplit/><w:tblHeader/>")]
    kept = len(table.rows) - 1 if len(table.rows) <= blocks.KEPT_WHOLE_ROWS else 2
    for n, row in enumerate(table.rows):
        fill, keep = _fill(blocks.row_fill(table, n)), _KEEP * (n < kept)
        cells = [
            _cell(_paragraph(_runs(written(value)), "Table Text", keep + form), width_mm, fill)
            for value, width_mm, form in zip(row, widths_mm, aligned, strict=True)
        ]
        rows.append(_row(cells, "<w:cantSplit/>" * (not blocks.is_long(row))))
    return _grid(rows, widths_mm, _borders((*_SIDES, "insideH", "insideV"), 4, blocks.RULE))


def _banner(banner: blocks.Banner) -> str:
    text = _paragraph(_runs(banner.headline), "Verdict") + _paragraph(_runs(banner.text), "Formula")
    row = _row([_cell(text, WIDTH_MM, _fill(blocks.VERDICT_FILLS[banner.verdict]))])
    return _grid([row], [WIDTH_MM], _borders(_SIDES, 10, "000000"), pad_mm=1.4)


def _signatures(block: blocks.Signatures) -> str:
    widths_mm, rows = blocks.SIGNATURE_COLUMNS_MM, []
    line = f"<w:tcBorders>{_borders(['bottom'], 4, '000000')}</w:tcBorders>"
    tight = '<w:spacing w:before="0" w:after="0"/>'
    hints = [text for hint in block.hints for text in ("", hint)]
    for signatory in block.signatories:
        texts = [signatory.position, "", "", signatory.name, "", ""]
        cells = [
            _cell(
                _paragraph(_runs(text), "Formula" if n else "Normal", tight),
                widths_mm[n],
                line * (n % 2),
                "bottom",
            )
            for n, text in enumerate(texts)
        ]
        rows.append(_row(cells, f'<w:trHeight w:val="{_twips(blocks.SIGNATURE_ROW_MM)}"/>'))
        under = zip(hints, widths_mm, strict=True)
        rows.append(_row([_cell(_paragraph(_runs(t), "Table Heading"), w) for t, w in under]))
    return _grid(rows, widths_mm, "", pad_mm=0.0)
