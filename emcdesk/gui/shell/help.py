"""The Help menu: a window for the manual that ships with the program, and the About box."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QFont,
    QImage,
    QKeySequence,
    QShortcut,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextTable,
)
from PySide6.QtWidgets import (
    QDialog,
    QGridLayout,
    QLineEdit,
    QMessageBox,
    QPushButton,
    QTextBrowser,
    QWidget,
)

from emcdesk import __version__
from emcdesk.gui.widgets.basic import wrapping_list
from emcdesk.model.language import current_language, tr
from emcdesk.model.resources import manual

_MAX_PICTURE_WIDTH_PX = 720
_MARKDOWN = (
    QTextDocument.MarkdownFeature.MarkdownDialectGitHub
    | QTextDocument.MarkdownFeature.MarkdownNoHTML
)


def pages() -> dict[Path, str]:
    """Return the title of each page of the manual, by its file.

    The guide is in the window's language. The reference pages are in English.
    """
    titles = {
        "ru/guide" if current_language() == "ru" else "guide": tr("User guide"),
        "inputs": tr("Input data"),
        "coordinates": tr("Coordinates"),
        "patterns": tr("Antenna patterns and masks"),
        "terrain": tr("Terrain"),
        "methodology": tr("Methodology and readings"),
        "decisions": tr("Deciding an application"),
        "conditions": tr("Measures and conditions"),
        "statistics": tr("Statistical studies"),
        "scenarios": tr("Scenario files"),
        "reports": tr("Reports and exports"),
        "command-line": tr("Command line"),
        "python": "Python",
        "project-format": tr("Project and results"),
        "validation": tr("Validation"),
        "performance": tr("Performance"),
        "install": tr("Installing"),
    }
    return {manual(f"{name}.md"): title for name, title in titles.items()}


def anchor_of(heading: str) -> str:
    """Return a heading's anchor as repository hosts make it, so that a link works there too."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


class _Page(QTextBrowser):
    """Shows one Markdown page of the manual, or any other file as a block of code."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.path = manual("guide.md")

    def show_file(self, path: Path) -> None:
        self.path = path
        text = path.read_text(encoding="utf-8")
        self.document().setMarkdown(text if path.suffix == ".md" else f"```\n{text}```", _MARKDOWN)
        self.document().setDocumentMargin(16)
        for block in self._blocks():
            style = block.blockFormat()
            style.setNonBreakableLines(False)
            if style.headingLevel():
                style.setTopMargin(18)
                style.setBottomMargin(8)
            QTextCursor(block).setBlockFormat(style)
        for table in self.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                self._draw_borders(table)
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def _draw_borders(self, table: QTextTable) -> None:
        style = table.format()
        style.setBorderCollapse(True)
        style.setBorder(1)
        style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        style.setBorderBrush(self.palette().mid())
        style.setCellPadding(4)
        style.setTopMargin(8)
        style.setBottomMargin(8)
        table.setFormat(style)

    def _blocks(self) -> Iterator[QTextBlock]:
        block = self.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def go_to(self, anchor: str) -> None:
        for block in self._blocks():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                self.setTextCursor(QTextCursor(block))
                top = self.document().documentLayout().blockBoundingRect(block).top()
                self.verticalScrollBar().setValue(int(top))
                return

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        """Load a picture of the page, scaled down if it is too wide."""
        picture = QImage(str(self.path.parent / QUrl(name).path()))
        scale = self.devicePixelRatioF()
        width_px = min(picture.width(), int(_MAX_PICTURE_WIDTH_PX * scale))
        picture = picture.scaledToWidth(width_px, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(scale)
        return picture


class HelpWindow(QDialog):
    """Shows the manual, with its contents, a Back button and a search of the page."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("User guide"))
        self.resize(min(1060, parent.width()), min(820, parent.height() - 60))
        titles = pages()
        self._paths = list(titles)
        self._history: list[tuple[Path, int]] = []  # each page left, with its scroll position
        self.contents = wrapping_list()
        self.page = _Page()
        self.contents.addItems(list(titles.values()))
        self.contents.setFixedWidth(220)
        self.page.setFont(QFont(self.font().family(), self.font().pointSize() + 1))
        self.back = QPushButton(tr("Back"), autoDefault=False)
        self.back.setShortcut(QKeySequence.StandardKey.Back)
        self.search = QLineEdit(placeholderText=tr("Find on this page"), clearButtonEnabled=True)
        grid = QGridLayout(self)
        grid.addWidget(self.back, 0, 0)
        grid.addWidget(self.search, 0, 1)
        grid.addWidget(self.contents, 1, 0)
        grid.addWidget(self.page, 1, 1)
        self._show(self._paths[0])
        self.page.setFocus()
        self.contents.currentRowChanged.connect(lambda row: self._visit(self._paths[row]))
        self.page.anchorClicked.connect(self.follow)
        self.back.clicked.connect(self._go_back)
        self.search.returnPressed.connect(self._find_next)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)

    def follow(self, link: QUrl) -> None:
        """Follow a link, unless it is not relative or leads to no file."""
        path = (self.page.path.parent / link.path()).resolve() if link.path() else self.page.path
        if link.isRelative() and path.is_file():
            self._visit(path)
            self.page.go_to(link.fragment())

    def _visit(self, path: Path) -> None:
        self._history.append((self.page.path, self.page.verticalScrollBar().value()))
        self._show(path)

    def _go_back(self) -> None:
        path, scroll_position = self._history.pop()
        self._show(path)
        self.page.document().size()  # lays the page out, so that it can be scrolled
        self.page.verticalScrollBar().setValue(scroll_position)

    def _show(self, path: Path) -> None:
        self.page.show_file(path)
        self.back.setEnabled(bool(self._history))
        self.contents.blockSignals(True)
        self.contents.setCurrentRow(self._paths.index(path) if path in self._paths else -1)
        self.contents.blockSignals(False)

    def _find_next(self) -> None:
        if not self.page.find(self.search.text()):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(self.search.text())


def show_help(window: QWidget) -> None:
    """Show the manual. A window has at most one help window."""
    help_window = window.findChild(HelpWindow) or HelpWindow(window)
    help_window.show()
    help_window.raise_()
    help_window.activateWindow()


def purpose_text() -> str:
    """Return the sentence that says what the program is for."""
    return tr(
        "Compatibility of TV with LTE and 5G at 700/800 MHz, by GKRCh methodology 20-56-02-1."
    )


def show_about(window: QWidget) -> None:
    """Show the program's version, purpose and licence."""
    caveat = tr("It is not a certified implementation. MIT licence.")
    QMessageBox.about(window, "emcdesk", f"emcdesk {__version__}\n\n{purpose_text()}\n\n{caveat}")
