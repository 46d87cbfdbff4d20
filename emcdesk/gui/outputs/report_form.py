"""The parts of the report dialog: the preview, and the table of signatories."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QFont, QFontDatabase, QImage, QTextDocument
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QTextBrowser

from emcdesk.model.language import tr
from emcdesk.model.organisation import MOST_SIGNATORIES, Signatory
from emcdesk.report.paper.blocks import WIDTH_MM, Document, picture_of
from emcdesk.report.paper.fonts import FAMILY, font_file
from emcdesk.report.paper.preview import preview_html

_PAGE_WIDTH_PX = 660


class Preview(QTextBrowser):
    """Shows a report as one long white page."""

    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(_PAGE_WIDTH_PX + 50)
        self.setStyleSheet("QTextBrowser {background: white; color: black}")
        self.setPlaceholderText(tr("Press Preview to see what the report will say."))
        if FAMILY not in QFontDatabase.families():
            for bold in (False, True):
                QFontDatabase.addApplicationFont(str(font_file(bold=bold)))

    def show_document(self, document: Document) -> None:
        """Show a document in place of the last one."""
        self.clear()
        page = self.document()
        px_per_mm = _PAGE_WIDTH_PX * self.devicePixelRatioF() / WIDTH_MM
        page.setDefaultFont(QFont(FAMILY))
        page.setDocumentMargin(14)
        for number, block in enumerate(document.blocks):
            if picture := picture_of(block):
                width_px = round(picture.width_mm * px_per_mm)
                smooth = Qt.TransformationMode.SmoothTransformation
                image = QImage.fromData(picture.jpeg).scaledToWidth(width_px, smooth)
                kind = QTextDocument.ResourceType.ImageResource
                page.addResource(kind, QUrl(f"picture-{number}"), image)
        page.setHtml(preview_html(document, _PAGE_WIDTH_PX))


class SignatoriesTable(QTableWidget):
    """A table in which the user types the position and the name of each signatory."""

    def __init__(self) -> None:
        super().__init__(MOST_SIGNATORIES, 2)
        self.setHorizontalHeaderLabels([tr("Position"), tr("Name of the signatory")])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.setTabKeyNavigation(False)

    def fill(self, signatories: tuple[Signatory, ...]) -> None:
        """Put signatories into the first rows."""
        for row, signatory in enumerate(signatories):
            self.setItem(row, 0, QTableWidgetItem(signatory.position))
            self.setItem(row, 1, QTableWidgetItem(signatory.name))

    def signatories(self) -> tuple[Signatory, ...]:
        """Return the signatories of the rows that are not blank."""

        def text(row: int, column: int) -> str:
            item = self.item(row, column)
            return item.text().strip() if item else ""

        entries = [
            Signatory(position=text(row, 0), name=text(row, 1)) for row in range(self.rowCount())
        ]
        return tuple(entry for entry in entries if entry.position or entry.name)
