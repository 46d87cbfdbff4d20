"""Shows paragraphs of plain text, each of which may end with links that do something."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, Qt, QUrl
from PySide6.QtGui import QColor, QFont, QTextBlockFormat, QTextCharFormat, QTextCursor
from PySide6.QtWidgets import QTextBrowser

from emcdesk.gui.widgets.basic import ERROR_COLOUR, for_the_window


class Link(NamedTuple):
    """Words to click, and what the click does."""

    text: str
    follow: Callable[[], object]


class Paragraph(NamedTuple):
    """One paragraph. Its ``lead`` stands before the text, in bold."""

    text: str = ""
    lead: str = ""
    links: Sequence[Link] = ()
    is_alarming: bool = False


class LinkedText(QTextBrowser):
    """A read-only text with links. No text is ever read as HTML."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.paragraphs: Sequence[Paragraph] = ()
        self.links: list[Link] = []
        # A link may replace the text, so it is followed only once the click is over.
        self.anchorClicked.connect(self._follow, Qt.ConnectionType.QueuedConnection)

    def show_paragraphs(self, paragraphs: Sequence[Paragraph], *, keep_place: bool = False) -> None:
        """Replace the text. It is scrolled to its top, unless ``keep_place`` is true."""
        place_px = self.verticalScrollBar().value() if keep_place else 0
        self.paragraphs = paragraphs
        self.links = []
        self.clear()
        cursor = QTextCursor(self.document())
        spacing = QTextBlockFormat()
        spacing.setBottomMargin(5)
        cursor.beginEditBlock()
        cursor.setBlockFormat(spacing)
        for number, paragraph in enumerate(paragraphs):
            if number:
                cursor.insertBlock(spacing)
            self._write(cursor, paragraph)
        cursor.endEditBlock()
        self.moveCursor(QTextCursor.MoveOperation.Start)
        self.verticalScrollBar().setValue(place_px)

    def _write(self, cursor: QTextCursor, paragraph: Paragraph) -> None:
        plain = QTextCharFormat()
        if paragraph.is_alarming:
            plain.setForeground(QColor(ERROR_COLOUR))
        if paragraph.lead:
            bold = QTextCharFormat(plain)
            bold.setFontWeight(QFont.Weight.Bold)
            cursor.insertText(paragraph.lead + " ", bold)
        cursor.insertText(for_the_window(paragraph.text), plain)
        for link in paragraph.links:
            style = QTextCharFormat()
            style.setAnchor(True)
            style.setAnchorHref(str(len(self.links)))
            style.setForeground(self.palette().link())
            style.setFontUnderline(True)
            cursor.insertText("  ", plain)
            cursor.insertText(link.text.replace(" ", "\N{NO-BREAK SPACE}"), style)
            self.links.append(link)

    def _follow(self, address: QUrl) -> None:
        if (number := int(address.toString())) < len(self.links):
            self.links[number].follow()

    def changeEvent(self, event: QEvent) -> None:
        """Give the links the colour of a new theme."""
        if event.type() == QEvent.Type.PaletteChange and getattr(self, "links", None):
            self.show_paragraphs(self.paragraphs, keep_place=True)
        super().changeEvent(event)
