"""The one description of a document, from which each format is written. Its text is plain."""

import re
from typing import Literal, NamedTuple, TypeAlias

from emcdesk.model.language import figure
from emcdesk.model.organisation import Signatory
from emcdesk.model.outcome import Verdict
from emcdesk.report.paper.fonts import printable
from emcdesk.report.tables.results import Cell, Table, shown

PAGE_MM = (210.0, 297.0)
LEFT_MM, RIGHT_MM, TOP_MM, BOTTOM_MM = 20.0, 15.0, 15.0, 18.0
WIDTH_MM = PAGE_MM[0] - LEFT_MM - RIGHT_MM
HEIGHT_MM = PAGE_MM[1] - TOP_MM - BOTTOM_MM

KEPT_WHOLE_ROWS = 12  # a longer table may be broken between pages
HEAD_FILL, RULE = "e8ecf0", "9aa0a6"
VERDICT_FILLS = {"compatible": "e3f3ee", "incomplete": "fdf3d7", "incompatible": "fbe7e4"}


class Style(NamedTuple):
    size_pt: float
    before_pt: float = 0.0
    after_pt: float = 0.0
    bold: bool = False
    centred: bool = False
    with_next: bool = False
    indent_pt: float = 0.0

    @property
    def leading_pt(self) -> float:
        return round(1.28 * self.size_pt, 1)


STYLES = {
    "Normal": Style(9.0, 3.0, 3.0),
    "Note": Style(7.5, 3.0, 2.0),
    "Item": Style(9.0, 1.0, 2.0, indent_pt=20.0),
    "Formula": Style(9.0, 2.0, 2.0, centred=True),
    "Issuer": Style(10.5, 0.0, 1.0, bold=True, centred=True),
    "Details": Style(8.0, 0.0, 3.0, centred=True),
    "Title": Style(14.0, 6.0, 3.0, bold=True, centred=True),
    "Verdict": Style(12.0, 0.0, 2.0, bold=True, centred=True),
    "Heading 1": Style(12.5, 14.0, 5.0, bold=True, with_next=True),
    "Heading 2": Style(10.0, 10.0, 3.0, bold=True, with_next=True),
    "Contents Heading": Style(12.5, 0.0, 5.0, bold=True, with_next=True),
    "toc 1": Style(9.0, 2.0),
    "toc 2": Style(8.5),
    "Table Caption": Style(8.0, 7.0, 2.5, bold=True, with_next=True),
    "Caption": Style(8.0, 2.0, 6.0, centred=True),
    "Table Text": Style(7.0),
    "Table Heading": Style(7.0, centred=True),
    "Footer": Style(7.0),
}


class Symbols(str):
    """A text of the program's own, in which E_sum is an E with a subscript.

    Two spaces in it make a wide gap, as before the number of a formula.
    """


class Exact(float):
    """A number that is shown with all its digits, such as an input."""

    form = ".10g"


class Degrees(Exact):
    """To a tenth of a metre, so that ``emcdesk point`` finds the same budget."""

    form = ".6f"


class Kilometres(Exact):
    form = ".4f"


class Heading(NamedTuple):
    text: str
    level: Literal[1, 2] = 1
    new_page: bool = False
    listed: bool = True  # in the contents


class Text(NamedTuple):
    text: str
    style: str = "Normal"
    marker: str = ""  # of an item


class Banner(NamedTuple):
    verdict: Verdict
    headline: str
    text: str


class Picture(NamedTuple):
    caption: str
    jpeg: bytes
    width_mm: float
    height_mm: float


class Signatures(NamedTuple):
    signatories: tuple[Signatory, ...]
    hints: tuple[str, str, str]  # under the lines for the signature, the name and the date


class Contents(NamedTuple):
    """It begins a page."""

    title: str


Block: TypeAlias = Heading | Text | Banner | Table | Picture | Signatures | Contents

SIGNATURE_COLUMNS_MM = (62.0, 35.0, 4.0, 46.0, 4.0, 24.0)
SIGNATURE_ROW_MM = 8.0


class Document(NamedTuple):
    title: str
    author: str
    language: str
    footer: str
    page_words: tuple[str, str]  # Page … of …
    blocks: list[Block]


def written(cell: Cell) -> str:
    if isinstance(cell, Exact):
        return figure(cell + 0.0, cell.form)
    return cell if isinstance(cell, str) else shown(cell)


def hundredths(cell: Cell) -> Cell:
    """For a term of a sum, whose further digits would only distract."""
    return round(cell, 2) if isinstance(cell, float) and not isinstance(cell, Exact) else cell


def row_fill(table: Table, row: int) -> str:
    """The colour of a row that does not pass, or nothing."""
    verdict = table.verdicts[row] if table.verdicts else "compatible"
    return "" if verdict == "compatible" else VERDICT_FILLS[verdict]


def is_long(row: list[Cell]) -> bool:
    """Whether it may have to run on over the end of a page."""
    return any(isinstance(cell, str) and len(cell) > 600 for cell in row)


def runs(text: str) -> list[tuple[str, bool]]:
    """The pieces of a text, and whether each is a subscript."""
    pieces = [printable(text)]
    if isinstance(text, Symbols):
        pieces = re.split(r"_([^\W_]+)", pieces[0].replace("  ", 5 * "\xa0"))
    return [(piece, n % 2 == 1) for n, piece in enumerate(pieces) if piece]
