"""The dialog that previews and writes the expertise report."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import QDate, Qt, QUrl
from PySide6.QtGui import QFont, QFontDatabase, QImage, QTextDocument
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QGridLayout,
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSpinBox,
    QTableWidget,
    QTableWidgetItem,
    QTextBrowser,
    QWidget,
)

from emcdesk.engine.work import Work
from emcdesk.files.project.organisation import remember_organisation, remembered_organisation
from emcdesk.files.project.result import Result
from emcdesk.gui.widgets.output_dialog import OutputDialog, default_stem, format_choice
from emcdesk.model.language import current_language, tr
from emcdesk.model.organisation import MOST_SIGNATORIES, Organisation, Signatory
from emcdesk.model.project import Project
from emcdesk.report.content.report_data import ReportData, ReportOptions, section_titles
from emcdesk.report.paper.blocks import Document, PictureBlock
from emcdesk.report.paper.fonts import FAMILY, font_file
from emcdesk.report.paper.preview import preview_html
from emcdesk.report.reports import (
    REPORT_SUFFIXES,
    gather_report_data,
    make_document,
    require_report_path,
    write_report,
)

_PAGE_WIDTH_PX = 660
_SECTIONS_IN_A_COLUMN = 5
_LANGUAGE_NAMES = {"ru": "Русский", "en": "English"}


class _Preview(QTextBrowser):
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
        self.clear()
        page = self.document()
        width_px = round(_PAGE_WIDTH_PX * self.devicePixelRatioF())
        page.setDefaultFont(QFont(FAMILY))
        page.setDocumentMargin(14)
        for number, block in enumerate(document.blocks):
            if isinstance(block, PictureBlock):
                smooth = Qt.TransformationMode.SmoothTransformation
                image = QImage.fromData(block.jpeg).scaledToWidth(width_px, smooth)
                kind = QTextDocument.ResourceType.ImageResource
                page.addResource(kind, QUrl(f"picture-{number}"), image)
        page.setHtml(preview_html(document, _PAGE_WIDTH_PX))


class _Signatories(QTableWidget):
    """A table in which the user types the position and the name of each signatory."""

    def __init__(self) -> None:
        super().__init__(MOST_SIGNATORIES, 2)
        self.setHorizontalHeaderLabels([tr("Position"), tr("Name of the signatory")])
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.setTabKeyNavigation(False)

    def fill(self, signatories: tuple[Signatory, ...]) -> None:
        for row, signatory in enumerate(signatories):
            self.setItem(row, 0, QTableWidgetItem(signatory.position))
            self.setItem(row, 1, QTableWidgetItem(signatory.name))

    def signatories(self) -> tuple[Signatory, ...]:
        def text(row: int, column: int) -> str:
            item = self.item(row, column)
            return item.text().strip() if item else ""

        entries = [
            Signatory(position=text(row, 0), name=text(row, 1)) for row in range(self.rowCount())
        ]
        return tuple(entry for entry in entries if entry.position or entry.name)


def _in_a_row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget, 1)
    return row


class ReportDialog(OutputDialog):
    """Asks for a report's options, previews it and saves it.

    The organisation and its signatories are stored for the next report.
    """

    def __init__(
        self, parent: QWidget | None, project: Project, result: Result, project_path: Path | None
    ) -> None:
        super().__init__(parent, tr("Expertise report"))
        self._project = project
        self._result = result
        self._project_path = project_path
        self.format = format_choice(REPORT_SUFFIXES)
        self.language = QComboBox()
        for code, name in _LANGUAGE_NAMES.items():
            self.language.addItem(name, code)
        self.language.setCurrentIndex(self.language.findData(current_language()))
        self.number = QLineEdit()
        self.subject = QLineEdit()
        self.issuer = QLineEdit()
        self.subject.setPlaceholderText(tr("The applicant and what is applied for."))
        self.issued = QDateEdit(QDate.currentDate())
        self.issued.setCalendarPopup(True)
        self.issued.setDisplayFormat("dd.MM.yyyy")
        self.details = QPlainTextEdit(tabChangesFocus=True)
        self.details.setFixedHeight(3 * self.fontMetrics().height() + 12)
        self.signatories = _Signatories()
        self.points = QSpinBox(minimum=1, maximum=50, value=3)
        self.points.setToolTip(tr("Control points with budgets, for each service."))
        self.sections = {name: QCheckBox(title) for name, title in section_titles().items()}
        section_grid = QGridLayout()
        for index, box in enumerate(self.sections.values()):
            box.setChecked(True)
            section_grid.addWidget(
                box, index % _SECTIONS_IN_A_COLUMN, index // _SECTIONS_IN_A_COLUMN
            )

        self.rows.addRow(tr("Format and language"), _in_a_row(self.format, self.language))
        self.rows.addRow(tr("Number and date"), _in_a_row(self.number, self.issued))
        self.rows.addRow(tr("Subject"), self.subject)
        self.rows.addRow(tr("Organisation"), self.issuer)
        self.rows.addRow(tr("Its details"), self.details)
        self.rows.addRow(tr("Signatories"), self.signatories)
        self.rows.addRow(tr("Worst points"), self.points)
        self.rows.addRow(section_grid)
        self.preview = _Preview()
        self.preview_button = QPushButton(tr("Preview"))
        self.body.addWidget(self.preview, 1)
        self.buttons.insertWidget(self.buttons.indexOf(self.save_button), self.preview_button)
        self.preview_button.clicked.connect(self.show_preview)
        self.jobs.busy_changed.connect(self._update_preview_button)
        self.resize(1240, 640)
        self._saved_organisation = Organisation()
        self.attempt(self._load_organisation)

    def options(self) -> ReportOptions:
        """Return the report's options as the form gives them."""
        return ReportOptions(
            language=self.language.currentData(),
            sections=frozenset(name for name, box in self.sections.items() if box.isChecked()),
            organisation=Organisation(
                name=self.issuer.text().strip(),
                details=self.details.toPlainText().strip(),
                signatories=self.signatories.signatories(),
            ),
            number=self.number.text().strip(),
            subject=self.subject.text().strip(),
            issued=date(*self.issued.date().getDate()),
            points=self.points.value(),
        )

    def _report_data(self, options: ReportOptions, work: Work) -> ReportData:
        return gather_report_data(self._project, self._result, options, self._project_path, work)

    def show_preview(self) -> None:
        """Compose the report in the background, and show it beside the form."""
        options = self.options()

        def compose(work: Work) -> Document:
            return make_document(self._report_data(options, work), work)

        self.prepare(compose, self.preview.show_document)

    def save(self) -> None:
        """Ask for a file, and save the report there."""
        if path := self.ask_file(default_stem(self._project_path), self.format.currentData()):
            self.save_as(path)

    def save_as(self, out: Path) -> None:
        """Write the report to a file in the background."""
        options = self.options()
        require_report_path(out, self._project)
        self.write(lambda work: write_report(self._report_data(options, work), out, work))
        self.attempt(self._save_organisation)

    def done(self, result: int) -> None:
        """Store the organisation, and close the dialog."""
        self.attempt(self._save_organisation)
        super().done(result)

    def _update_preview_button(self) -> None:
        self.preview_button.setEnabled(self.form.isEnabled())

    def _load_organisation(self) -> None:
        self._saved_organisation = remembered_organisation()
        self.issuer.setText(self._saved_organisation.name)
        self.details.setPlainText(self._saved_organisation.details)
        self.signatories.fill(self._saved_organisation.signatories)

    def _save_organisation(self) -> None:
        organisation = self.options().organisation
        if organisation.model_dump() != self._saved_organisation.model_dump():
            remember_organisation(organisation)
            self._saved_organisation = organisation
