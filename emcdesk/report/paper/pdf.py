"""Writes a document as a PDF with its fonts embedded."""

import tempfile
from collections.abc import Iterator, Sequence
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
from emcdesk.report.paper.letters import drawable
from emcdesk.report.tables.results import Table

_LEAST_SPACE_FOR_HEADING_MM = 35.0
_ROW_MM = 4.5
_CONTENTS_MM = 75.0  # with less of a page left, the contents begin the next


def write_pdf(document: Document, path: Path, work: Work) -> None:
    """Lay a document out on A4 pages and write it to a file."""
    rl_config.useA85 = False  # ASCII85 would make pictures a quarter larger
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        story: list[Any] = [_SecondPass()]
        for number, block in enumerate(document.blocks):
            if isinstance(block, blocks.Heading):
                needed_mm = _space_needed_mm(block, document.blocks[number + 1 :])
                story.append(platypus.CondPageBreak(needed_mm * mm))
            story += _flowables(block, Path(folder, f"{number}.jpg"))
        _ReportTemplate(document, path, work).multiBuild(story)


def _space_needed_mm(heading: blocks.Heading, following: list[blocks.Block]) -> float:
    """Return what must be left of a page for a heading to stay with what follows it."""
    if heading.new_page:
        return blocks.HEIGHT_MM - 1.0
    if any(isinstance(block, blocks.Illustrated) for block in following[:3]):
        pictures = filter(None, map(blocks.picture_of, following[:3]))
        return _LEAST_SPACE_FOR_HEADING_MM + sum(picture.height_mm for picture in pictures)
    rows = sum(len(block.rows) for block in following[:1] if isinstance(block, Table))
    return _LEAST_SPACE_FOR_HEADING_MM + _ROW_MM * min(rows, blocks.MOST_UNBROKEN_ROWS)


@cache
def _font_name(bold: bool) -> str:
    """Register a font with reportlab, once, and return its name there."""
    pdfmetrics.registerFont(font(bold))
    return str(font(bold).fontName)


@cache
def _style(name: str, right: bool = False) -> Any:
    style = STYLES[name]
    usual_alignment = TA_CENTER if style.centred else TA_LEFT
    return ParagraphStyle(
        name,
        fontName=_font_name(style.bold),
        fontSize=style.size_pt,
        leading=style.leading_pt,
        spaceBefore=style.before_pt,
        spaceAfter=style.after_pt,
        alignment=TA_RIGHT if right else usual_alignment,
        leftIndent=style.indent_pt,
        bulletFontName=_font_name(False),
        bulletFontSize=style.size_pt,
        allowWidows=False,
    )


def _paragraph(text: str, style: str, marker: str = "", right: bool = False) -> Any:
    subscript = '<sub rise="1.6" size="-1.5">{}</sub>'
    markup = "".join(
        (subscript if is_subscript else "{}").format(escape(drawable(part)))
        for part, is_subscript in runs(text)
    )
    return platypus.Paragraph(markup.replace("\n", "<br/>"), _style(style, right), marker or None)


class _SecondPass(platypus.doctemplate.IndexingFlowable):  # type: ignore[misc]
    """Asks for a second pass over the pages, since only that knows their number."""

    _passes = 0

    def afterBuild(self) -> None:
        """Count a finished pass."""
        self._passes += 1

    def isSatisfied(self) -> bool:
        """Tell whether the pages have been laid out twice."""
        return self._passes >= 2

    def draw(self) -> None:
        """Draw nothing."""


class _ReportTemplate(platypus.BaseDocTemplate):  # type: ignore[misc]
    """Lays the pages out again until the contents and the number of pages are right."""

    def __init__(self, document: Document, path: Path, work: Work) -> None:
        frame = platypus.Frame(
            x1=blocks.LEFT_MM * mm,
            y1=blocks.BOTTOM_MM * mm,
            width=WIDTH_MM * mm,
            height=blocks.HEIGHT_MM * mm,
            leftPadding=0,
            bottomPadding=0,
            rightPadding=0,
            topPadding=0,
        )
        page = platypus.PageTemplate(frames=[frame], onPage=self._draw_footer)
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
        self._document = document
        self._work = work
        self._page_count = 0

    def build(self, *arguments: Any, **options: Any) -> None:
        """Make one pass over the pages, and remember their number for the next pass."""
        super().build(*arguments, **options)
        self._page_count = self.page

    def _draw_footer(self, canvas: Any, _: Any) -> None:
        self._work.check()
        size_pt = STYLES["Footer"].size_pt
        page, of = self._document.page_words
        left = blocks.LEFT_MM * mm
        right = (blocks.LEFT_MM + WIDTH_MM) * mm
        canvas.saveState()
        canvas.setFont(_font_name(False), size_pt)
        footer = shortened(drawable(self._document.footer), size_pt, WIDTH_MM - 32)
        canvas.drawString(left, 10 * mm, footer)
        canvas.drawRightString(right, 10 * mm, f"{page} {self.page} {of} {self._page_count}")
        canvas.setStrokeColor(HexColor(f"#{blocks.RULE_COLOUR}"))
        canvas.setLineWidth(0.4)
        canvas.line(left, 13.5 * mm, right, 13.5 * mm)
        canvas.restoreState()

    def afterFlowable(self, flowable: Any) -> None:
        """Enter a heading that has just been placed in the outline and in the contents."""
        if heading := getattr(flowable, "heading", None):
            key = f"h{id(flowable)}"
            text = printable(heading.text)
            self.canv.bookmarkHorizontalAbsolute(key, self.frame._y + 30)
            self.canv.addOutlineEntry(text, key, heading.level - 1, closed=True)
            if heading.listed:
                entry = escape(drawable(text))
                self.notify("TOCEntry", (heading.level - 1, entry, self.page, key))


def _flowables(block: blocks.Block, picture_path: Path) -> Iterator[Any]:
    """Yield reportlab's flowables for one block. A picture is written to ``picture_path``."""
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
            if len(block.rows) <= blocks.MOST_UNBROKEN_ROWS:
                yield platypus.KeepTogether([*caption, _table(block)])
            else:
                yield from (platypus.CondPageBreak(30 * mm), *caption, _table(block))
        case blocks.PictureBlock():
            image = _image(block, picture_path)
            image.spaceBefore = 5.0
            caption = [_paragraph(block.caption, "Caption")] if block.caption else []
            yield platypus.KeepTogether([image, *caption])
        case blocks.Illustrated():
            yield _illustrated(block, picture_path)
        case blocks.Signatures():
            yield platypus.KeepTogether([*_paragraphs(block.closing), _signatures(block)])
        case blocks.Contents():
            yield from (
                platypus.CondPageBreak(_CONTENTS_MM * mm),
                _paragraph(block.title, "Contents Heading"),
            )
            yield _contents()


def _paragraphs(texts: Sequence[blocks.Text]) -> list[Any]:
    return [_paragraph(text.text, text.style, text.marker) for text in texts]


def _image(picture: blocks.PictureBlock, path: Path) -> Any:
    path.write_bytes(picture.jpeg)  # reportlab would decode a stream on every pass
    return platypus.Image(str(path), picture.width_mm * mm, picture.height_mm * mm)


def _illustrated(block: blocks.Illustrated, picture_path: Path) -> Any:
    return _grid(
        [[_image(block.picture, picture_path), _paragraphs(block.paragraphs)]],
        block.widths_mm,
        ("VALIGN", (0, 0), (-1, -1), "TOP"),
        ("LEFTPADDING", (0, 0), (0, 0), 0),
        spaceBefore=4.0,
    )


def _contents() -> Any:
    levels = [
        _style(f"toc {level + 1}").clone(f"level {level}", leftIndent=14 * level, rightIndent=24)
        for level in range(2)
    ]
    no_padding = [
        (f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT", "TOP", "BOTTOM")
    ]
    typeface = ("FONT", (0, 0), (-1, -1), _font_name(False), 1.0, 1.0)
    style = platypus.TableStyle([*no_padding, typeface])
    return TableOfContents(levelStyles=levels, dotsMinLevel=0, tableStyle=style)


def _grid(rows: list[list[Any]], widths_mm: Any, *commands: Any, **options: Any) -> Any:
    """Return a table in the usual font and padding, to which ``commands`` add reportlab styles."""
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
    widths_mm = column_widths_mm(table)
    numeric = holds_numbers(table)

    def cell(text: str, column: int) -> Any:
        """Return a bare string if it fits, since that is laid out far faster than a paragraph."""
        fits = width_mm(text, STYLES["Table Text"].size_pt) <= widths_mm[column] - 2.0 * PADDING_MM
        if fits and text.isprintable() and not isinstance(text, Symbols):
            return drawable(text)
        return _paragraph(text, "Table Text", right=numeric[column])

    rows = [[_paragraph(heading, "Table Heading") for heading in table.headings]]
    rows += [[cell(written(value), n) for n, value in enumerate(row)] for row in table.rows]
    fills = [blocks.HEADING_FILL, *(blocks.row_fill(table, n) for n in range(len(table.rows)))]
    return _grid(
        rows,
        widths_mm,
        ("GRID", (0, 0), (-1, -1), 0.4, f"#{blocks.RULE_COLOUR}"),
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
    rows: list[list[Any]] = []
    lines = []
    hints = [_paragraph(hint, "Table Heading") for hint in block.hints]
    for signatory in block.signatories:
        row = len(rows)
        position = _paragraph(signatory.position, "Normal")
        name = _paragraph(signatory.name, "Formula")
        rows.append([position, "", "", name, "", ""])
        rows.append(["", hints[0], "", hints[1], "", hints[2]])
        lines += [("LINEBELOW", (col, row), (col, row), 0.5, "#000000") for col in (1, 3, 5)]
    return _grid(
        rows,
        blocks.SIGNATURE_COLUMNS_MM,
        *lines,
        ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
        minRowHeights=[blocks.SIGNATURE_ROW_MM * mm, 0.0] * len(block.signatories),
    )
