"""Describes a document once, for every format that it is written in. Its text is plain."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias

from emcdesk.model.language import format_number
from emcdesk.model.organisation import Signatory
from emcdesk.model.outcome import Verdict
from emcdesk.report.paper.fonts import printable
from emcdesk.report.tables.results import Cell, Table, format_cell

PAGE_MM = (210.0, 297.0)
LEFT_MM = 20.0
RIGHT_MM = 15.0
TOP_MM = 15.0
BOTTOM_MM = 18.0
WIDTH_MM = PAGE_MM[0] - LEFT_MM - RIGHT_MM
HEIGHT_MM = PAGE_MM[1] - TOP_MM - BOTTOM_MM

BESIDE_PICTURE_MM = 4.0  # the gap between a picture and the text on its right
MOST_UNBROKEN_ROWS = 12  # a longer table may be broken between pages
HEADING_FILL = "e8ecf0"
RULE_COLOUR = "9aa0a6"
VERDICT_FILLS = {"compatible": "e3f3ee", "incomplete": "fdf3d7", "incompatible": "fbe7e4"}


class Style(NamedTuple):
    """How a paragraph is set. ``before_pt`` and ``after_pt`` are the spaces around it."""

    size_pt: float
    before_pt: float = 0.0
    after_pt: float = 0.0
    bold: bool = False
    centred: bool = False
    keep_with_next: bool = False
    indent_pt: float = 0.0

    @property
    def leading_pt(self) -> float:
        """The distance from one line to the next."""
        return round(1.28 * self.size_pt, 1)


STYLES = {
    "Normal": Style(9.0, before_pt=3.0, after_pt=3.0),
    "Note": Style(7.5, before_pt=3.0, after_pt=2.0),
    "Item": Style(9.0, before_pt=1.0, after_pt=2.0, indent_pt=23.0),
    "Side Heading": Style(9.0, after_pt=2.0, bold=True),
    "Side Text": Style(8.0, after_pt=2.0),
    "Formula": Style(9.0, before_pt=2.0, after_pt=2.0, centred=True),
    "Issuer": Style(10.5, after_pt=1.0, bold=True, centred=True),
    "Details": Style(8.0, after_pt=3.0, centred=True),
    "Title": Style(14.0, before_pt=6.0, after_pt=3.0, bold=True, centred=True),
    "Verdict": Style(12.0, after_pt=2.0, bold=True, centred=True),
    "Heading 1": Style(12.5, before_pt=14.0, after_pt=5.0, bold=True, keep_with_next=True),
    "Heading 2": Style(10.0, before_pt=10.0, after_pt=3.0, bold=True, keep_with_next=True),
    "Contents Heading": Style(12.5, before_pt=10.0, after_pt=5.0, bold=True, keep_with_next=True),
    "toc 1": Style(9.0, before_pt=2.0),
    "toc 2": Style(8.5),
    "Table Caption": Style(8.0, before_pt=7.0, after_pt=2.5, bold=True, keep_with_next=True),
    "Caption": Style(8.0, before_pt=2.0, after_pt=6.0, centred=True),
    "Table Text": Style(7.0),
    "Table Heading": Style(7.0, centred=True),
    "Footer": Style(7.0),
}


class Symbols(str):
    """A text of the program, never of the user, in which "E_sum" is an E with a subscript.

    Two spaces in it make a wide gap, as before the number of a formula.
    """


class Numeral(str):
    """A number that is worded already. A table aligns it as it does other numbers."""


class Exact(float):
    """A number that is shown with all its digits, such as an input."""

    form = ".10g"


class Degrees(Exact):
    """A coordinate to a tenth of a metre, so that ``emcdesk point`` finds the same budget."""

    form = ".6f"


class Kilometres(Exact):
    """A distance in kilometres, to a tenth of a metre."""

    form = ".4f"


class Heading(NamedTuple):
    """The heading of a chapter (level 1) or of a section (level 2)."""

    text: str
    level: Literal[1, 2] = 1
    new_page: bool = False
    listed: bool = True  # whether the contents list it


class Text(NamedTuple):
    """A paragraph in one of the ``STYLES``."""

    text: str
    style: str = "Normal"
    marker: str = ""  # the dash or number before an item of a list


class Banner(NamedTuple):
    """The verdict in a coloured box."""

    verdict: Verdict
    headline: str
    text: str


class PictureBlock(NamedTuple):
    """A finished image with its caption, and the texts that are drawn in it."""

    caption: str
    jpeg: bytes
    width_mm: float
    height_mm: float
    texts: tuple[str, ...] = ()


class Illustrated(NamedTuple):
    """A picture with paragraphs on its right. They take the place of its caption."""

    picture: PictureBlock
    paragraphs: tuple[Text, ...]

    @property
    def widths_mm(self) -> tuple[float, float]:
        """The widths of the picture's column and of the paragraphs' column."""
        picture_mm = self.picture.width_mm + BESIDE_PICTURE_MM
        return picture_mm, WIDTH_MM - picture_mm


class Signatures(NamedTuple):
    """The lines on which the signatories sign.

    The ``closing`` paragraphs stand above them on the same page, so they never stand alone.
    """

    signatories: tuple[Signatory, ...]
    hints: tuple[str, str, str]  # under the lines for the signature, the name and the date
    closing: tuple[Text, ...] = ()


class Contents(NamedTuple):
    """The table of contents."""

    title: str


Block: TypeAlias = (
    Heading | Text | Banner | Table | PictureBlock | Illustrated | Signatures | Contents
)

SIGNATURE_COLUMNS_MM = (62.0, 35.0, 4.0, 46.0, 4.0, 24.0)
SIGNATURE_ROW_MM = 8.0


class Document(NamedTuple):
    """A whole report, ready for any writer."""

    title: str
    author: str
    language: str
    footer: str
    page_words: tuple[str, str]  # the two words of "Page … of …"
    blocks: list[Block]


def picture_of(block: Block) -> PictureBlock | None:
    """Return the picture that a block is or holds, if any."""
    if isinstance(block, Illustrated):
        return block.picture
    return block if isinstance(block, PictureBlock) else None


def texts_in_pictures(document: Document) -> Iterator[str]:
    """Yield the texts that are drawn in a document's pictures."""
    for block in document.blocks:
        if picture := picture_of(block):
            yield from picture.texts


def all_texts(document: Document) -> Iterator[str]:
    """Yield every text that is printed in a document, including those in its pictures."""
    yield document.footer
    for block in document.blocks:
        match block:
            case Heading() | Text():
                yield block.text
            case Banner():
                yield from (block.headline, block.text)
            case Table():
                yield from (block.title, *block.headings)
                yield from (cell for row in block.rows for cell in row if isinstance(cell, str))
            case PictureBlock():
                yield from (block.caption, *block.texts)
            case Illustrated():
                yield from block.picture.texts
                yield from (paragraph.text for paragraph in block.paragraphs)
            case Signatures():
                yield from (paragraph.text for paragraph in block.closing)
                for signatory in block.signatories:
                    yield from (signatory.position, signatory.name)


def written(cell: Cell) -> str:
    """Return a cell as it is printed. Text keeps its type, so that ``Symbols`` stay symbols."""
    if isinstance(cell, Exact):
        return format_number(cell + 0.0, cell.form)
    return cell if isinstance(cell, str) else format_cell(cell)


def hundredths(cell: Cell) -> Cell:
    """Round a term of a sum, whose further digits would only distract. ``Exact`` ones stay."""
    return round(cell, 2) if isinstance(cell, float) and not isinstance(cell, Exact) else cell


def row_fill(table: Table, row: int) -> str:
    """Return the colour of a row that does not pass, or else an empty string."""
    verdict = table.verdicts[row] if table.verdicts else "compatible"
    return "" if verdict == "compatible" else VERDICT_FILLS[verdict]


def is_long(row: list[Cell]) -> bool:
    """Tell whether a row has so much text that it may have to run on to the next page."""
    return any(isinstance(cell, str) and len(cell) > 600 for cell in row)


def runs(text: str) -> list[tuple[str, bool]]:
    """Split a text into pieces, each with a flag that tells whether it is a subscript."""
    pieces = [printable(text)]
    if isinstance(text, Symbols):
        pieces = re.split(r"_([^\W_]+)", pieces[0].replace("  ", 5 * "\xa0"))
    return [(piece, n % 2 == 1) for n, piece in enumerate(pieces) if piece]
