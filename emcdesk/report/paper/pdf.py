"""A document as a PDF with its fonts embedded."""

import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from reportlab import platypus, rl_config
from reportlab.lib.colors import HexColor
from reportlab.lib.enums import TA_CENTER, TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.platypus.tableofcontents import TableOfContents

from emcdesk import __version__
from emcdesk.engine.work import Work
from emcdesk.report.paper import blocks
from emcdesk.report.paper.blocks import STYLES, WIDTH_MM, Document, Symbols, runs, written
from emcdesk.report.paper.columns import PADDING_MM, column_widths_mm, holds_numbers
from emcdesk.report.paper.fonts import font, printable, shortened, width_mm
from emcdesk.report.tables.results import Table

_ROOM_FOR_A_START_MM = 35.0
_ROW_MM = 4.5


def write_pdf(document: Document, path: Path, work: Work) -> None:
    rl_config.useA85 = False  # which would make pictures a quarter larger
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        story: list[Any] = []
        for n, block in enumerate(document.blocks):
            if isinstance(block, blocks.Heading):
                story.append(platypus.CondPageBreak(_room_mm(block, document.blocks[n + 1 :]) * mm))
            story += _flowables(block, Path(folder, f"{n}.jpg"))
        _Layout(document, path, work).multiBuild(story)


def _room_mm(heading: blocks.Heading, following: list[blocks.Block]) -> float:
    """What must be left of a page, if a heading is not to be parted from its text or table."""
    if heading.new_page:
        return blocks.HEIGHT_MM - 1.0
    rows = sum(len(block.rows) for block in following[:1] if isinstance(block, Table))
    return _ROOM_FOR_A_START_MM + _ROW_MM * min(rows, blocks.KEPT_WHOLE_ROWS)


@cache
def _font_name(bold: bool) -> str:
    pdfmetrics.registerFont(font(bold))
    return str(font(bold).fontName)


@cache
def _style(name: str, right: bool = False) -> Any:
    style = STYLES[name]
    return ParagraphStyle(
        name,
        fontName=_font_name(style.bold),
        fontSize=style.size_pt,
        leading=style.leading_pt,
        spaceBefore=style.before_pt,
        spaceAfter=style.after_pt,
        alignment=TA_RIGHT if right else TA_CENTER if style.centred else TA_LEFT,
        leftIndent=style.indent_pt,
        bulletFontName=_font_name(False),
        bulletFontSize=style.size_pt,
        allowWidows=False,
    )


def _paragraph(text: str, style: str, marker: str = "", right: bool = False) -> Any:
    lowered = '<sub rise="1.6" size="-1.5">{}</sub>'
    markup = "".join((lowered if low else "{}").format(escape(part)) for part, low in runs(text))
    return platypus.Paragraph(markup.replace("\n", "<br/>"), _style(style, right), marker or None)


class _Layout(platypus.BaseDocTemplate):  # type: ignore[misc]
    """Lays the pages out again until the contents and the number of pages are right."""

    def __init__(self, document: Document, path: Path, work: Work) -> None:
        size = (blocks.LEFT_MM * mm, blocks.BOTTOM_MM * mm, WIDTH_MM * mm, blocks.HEIGHT_MM * mm)
        page = platypus.PageTemplate(frames=[platypus.Frame(*size, 0, 0, 0, 0)], onPage=self._foot)
        super().__init__(
            str(path),
            pagesize=tuple(side * mm for side in blocks.PAGE_MM),
            pageTemplates=[page],
            title=printable(document.title),
            author=printable(document.author),
            subject="",
            creator=f"emcdesk {__version__}",
            lang=document.language,
            initialFontName=_font_name(False),
        )
        self._document, self._work, self._pages = document, work, 0

    def build(self, *arguments: Any, **options: Any) -> None:
        super().build(*arguments, **options)
        self._pages = self.page

    def _foot(self, canvas: Any, _: Any) -> None:
        self._work.check()
        size_pt, (page, of) = STYLES["Footer"].size_pt, self._document.page_words
        left, right = blocks.LEFT_MM * mm, (blocks.LEFT_MM + WIDTH_MM) * mm
        canvas.saveState()
        canvas.setFont(_font_name(False), size_pt)
        canvas.drawString(left, 10 * mm, shortened(self._document.footer, size_pt, WIDTH_MM - 32))
        canvas.drawRightString(right, 10 * mm, f"{page} {self.page} {of} {self._pages}")
        canvas.setStrokeColor(HexColor(f"#{blocks.RULE}"))
        canvas.setLineWidth(0.4)
        canvas.line(left, 13.5 * mm, right, 13.5 * mm)
        canvas.restoreState()

    def afterFlowable(self, flowable: Any) -> None:
        if heading := getattr(flowable, "heading", None):
            key, text = f"h{id(flowable)}", printable(heading.text)
            self.canv.bookmarkHorizontalAbsolute(key, self.frame._y + 30)
            self.canv.addOutlineEntry(text, key, heading.level - 1, closed=True)
            if heading.listed:
                self.notify("TOCEntry", (heading.level - 1, escape(text), self.page, key))


def _flowables(block: blocks.Block, spare: Path) -> Iterator[Any]:
    match block:
        case blocks.Heading():
            paragraph = _paragraph(block.text, f"Heading {block.level}")
            paragraph.heading = block
            yield paragraph
        case blocks.Text():
            yield _paragraph(block.text, block.style, block.marker)
        case blocks.Banner():
            yield _banner(block)
        case Table():
            caption = [_paragraph(block.title, "Table Caption")] if block.title else []
            if len(block.rows) <= blocks.KEPT_WHOLE_ROWS:
                yield platypus.KeepTogether([*caption, _table(block)])
            else:
                yield from (platypus.CondPageBreak(30 * mm), *caption, _table(block))
        case blocks.Picture():
            spare.write_bytes(block.jpeg)  # reportlab would decode a stream on every pass
            image = platypus.Image(str(spare), block.width_mm * mm, block.height_mm * mm)
            image.spaceBefore = 5.0
            yield platypus.KeepTogether([image, _paragraph(block.caption, "Caption")])
        case blocks.Signatures():
            yield _signatures(block)
        case blocks.Contents():
            yield from (platypus.PageBreak(), _paragraph(block.title, "Contents Heading"))
            yield _contents()


def _contents() -> Any:
    levels = [
        _style(f"toc {n + 1}").clone(f"level {n}", leftIndent=14 * n, rightIndent=24)
        for n in range(2)
    ]
    flush = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")]
    typeface = ("FONT", (0, 0), (-1, -1), _font_name(False), 1.0, 1.0)
    style = platypus.TableStyle([*flush, typeface])
    return TableOfContents(levelStyles=levels, dotsMinLevel=0, tableStyle=style)


def _grid(rows: list[list[Any]], widths_mm: Any, *commands: Any, **options: Any) -> Any:
    text = STYLES["Table Text"]
    usual = [
        ("FONT", (0, 0), (-1, -1), _font_name(False), text.size_pt, text.leading_pt),
        *((f"{side}PADDING", (0, 0), (-1, -1), PADDING_MM * mm) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", (0, 0), (-1, -1), 1.4) for side in ("TOP", "BOTTOM")),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]
    widths = [width * mm for width in widths_mm]
    return platypus.LongTable(rows, widths, style=[*usual, *commands], **options)


def _table(table: Table) -> Any:
    widths_mm, numeric = column_widths_mm(table), holds_numbers(table)

    def cell(text: str, n: int) -> Any:
        """A bare string is laid out many times faster than a paragraph."""
        fits = width_mm(text, STYLES["Table Text"].size_pt) <= widths_mm[n] - 2.0 * PADDING_MM
        if fits and text.isprintable() and not isinstance(text, Symbols):
            return text
        return _paragraph(text, "Table Text", right=numeric[n])

    rows = [[_paragraph(heading, "Table Heading") for heading in table.headings]]
    rows += [[cell(written(value), n) for n, value in enumerate(row)] for row in table.rows]
    fills = [blocks.HEAD_FILL, *(blocks.row_fill(table, n) for n in range(len(table.rows)))]
    return _grid(
        rows,
        widths_mm,
        ("GRID", (0, 0), (-1, -1), 0.4, f"#{blocks.RULE}"),
        *(("ALIGN", (n, 1), (n, -1), "RIGHT") for n, right in enumerate(numeric) if right),
        *(("BACKGROUND", (0, n), (-1, n), f"#{fill}") for n, fill in enumerate(fills) if fill),
        repeatRows=1,
        splitInRow=any(map(blocks.is_long, table.rows)),
        spaceAfter=3.0,
    )


def _banner(banner: blocks.Banner) -> Any:
    return _grid(
        [[[_paragraph(banner.headline, "Verdict"), _paragraph(banner.text, "Formula")]]],
        [WIDTH_MM],
        ("BOX", (0, 0), (0, 0), 1.2, "#000000"),
        ("BACKGROUND", (0, 0), (0, 0), f"#{blocks.VERDICT_FILLS[banner.verdict]}"),
        *((f"{side}PADDING", (0, 0), (0, 0), 5.0) for side in ("TOP", "BOTTOM")),
        spaceBefore=5.0,
        spaceAfter=6.0,
    )


def _signatures(block: blocks.Signatures) -> Any:
    rows, lines = [], []
    hints = [_paragraph(hint, "Table Heading") for hint in block.hints]
    for n, (position, name) in enumerate((s.position, s.name) for s in block.signatories):
        rows.append([_paragraph(position, "Normal"), "", "", _paragraph(name, "Formula"), "", ""])
        rows.append(["", hints[0], "", hints[1], "", hints[2]])
        lines += [("LINEBELOW", (c, 2 * n), (c, 2 * n), 0.5, "#000000") for c in (1, 3, 5)]
    return _grid(
        rows,
        blocks.SIGNATURE_COLUMNS_MM,
        *lines,
        ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
        minRowHeights=[blocks.SIGNATURE_ROW_MM * mm, 0.0] * len(block.signatories),
    )
