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
from emcdesk.gui.widgets.output_dialog import OutputDialog, usual_name
from emcdesk.model.language import current_language, tr
from emcdesk.model.organisation import MOST_SIGNATORIES, Organisation, Signatory
from emcdesk.model.project import Project
from emcdesk.report.content.report_data import ReportOptions, section_titles
from emcdesk.report.paper.blocks import Document, Picture
from emcdesk.report.paper.fonts import FAMILY, font_file
from emcdesk.report.paper.preview import preview_html
from emcdesk.report.reports import (
    REPORT_SUFFIXES,
    gather_dossier,
    make_document,
    require_report_name,
    write_report,
)

_PAGE_PX = 660
_LANGUAGES = {"ru": "Русский", "en": "English"}


class _Preview(QTextBrowser):
    def __init__(self) -> None:
        super().__init__()
        self.setOpenLinks(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumWidth(_PAGE_PX + 50)
        self.setStyleSheet("QTextBrowser {background: white; color: black}")
        self.setPlaceholderText(tr("Press Preview to see what the report will say."))
        if FAMILY not in QFontDatabase.families():
            for bold in (False, True):
                QFontDatabase.addApplicationFont(str(font_file(bold=bold)))

    def show_document(self, document: Document) -> None:
        self.clear()
        page, width_px = self.document(), round(_PAGE_PX * self.devicePixelRatioF())
        page.setDefaultFont(QFont(FAMILY))
        page.setDocumentMargin(14)
        for number, block in enumerate(document.blocks):
            if isinstance(block, Picture):
                smooth = Qt.TransformationMode.SmoothTransformation
                image = QImage.fromData(block.jpeg).scaledToWidth(width_px, smooth)
                kind = QTextDocument.ResourceType.ImageResource
                page.addResource(kind, QUrl(f"picture-{number}"), image)
        page.setHtml(preview_html(document, _PAGE_PX))


class _Signatories(QTableWidget):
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
            return item.text().strip() if (item := self.item(row, column)) else ""

        rows = (Signatory(position=text(n, 0), name=text(n, 1)) for n in range(self.rowCount()))
        return tuple(row for row in rows if row.position or row.name)


def _in_a_row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget, 1)
    return row


class ReportDialog(OutputDialog):
    def __init__(
        self, parent: QWidget | None, project: Project, result: Result, project_path: Path | None
    ) -> None:
        super().__init__(parent, tr("Expertise report"))
        self._project, self._result, self._project_path = project, result, project_path
        self.format, self.language = QComboBox(), QComboBox()
        for suffix in REPORT_SUFFIXES:
            self.format.addItem(suffix[1:].upper(), suffix)
        for code, name in _LANGUAGES.items():
            self.language.addItem(name, code)
        self.language.setCurrentText(_LANGUAGES[current_language()])
        self.number, self.subject, self.issuer = QLineEdit(), QLineEdit(), QLineEdit()
        self.subject.setPlaceholderText(tr("The applicant and what is applied for."))
        self.issued = QDateEdit(QDate.currentDate())
        self.issued.setCalendarPopup(True)
        self.issued.setDisplayFormat("dd.MM.yyyy")
        self.details = QPlainTextEdit(tabChangesFocus=True)
        self.details.setFixedHeight(3 * self.fontMetrics().height() + 12)
        self.signatories, self.points = _Signatories(), QSpinBox(minimum=1, maximum=50, value=3)
        self.points.setToolTip(tr("Control points with budgets, for each service."))
        self.sections = {name: QCheckBox(title) for name, title in section_titles().items()}
        boxes = QGridLayout()
        for n, box in enumerate(self.sections.values()):
            box.setChecked(True)
            boxes.addWidget(box, n % 5, n // 5)

        self.rows.addRow(tr("Format and language"), _in_a_row(self.format, self.language))
        self.rows.addRow(tr("Number and date"), _in_a_row(self.number, self.issued))
        self.rows.addRow(tr("Subject"), self.subject)
        self.rows.addRow(tr("Organisation"), self.issuer)
        self.rows.addRow(tr("Its details"), self.details)
        self.rows.addRow(tr("Signatories"), self.signatories)
        self.rows.addRow(tr("Worst points"), self.points)
        self.rows.addRow(boxes)
        self.preview, self.preview_button = _Preview(), QPushButton(tr("Preview"))
        self.body.addWidget(self.preview, 1)
        self.buttons.insertWidget(self.buttons.indexOf(self.save_button), self.preview_button)
        self.preview_button.clicked.connect(self.show_preview)
        self.jobs.busy_changed.connect(self._allow_preview)
        self.resize(1240, 640)
        self._remembered = Organisation()
        self.attempt(self._recall)

    def order(self) -> ReportOptions:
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

    def show_preview(self) -> None:
        study, order, path = (self._project, self._result), self.order(), self._project_path

        def compose(work: Work) -> Document:
            return make_document(gather_dossier(*study, order, path, work), work)

        self.prepare(compose, self.preview.show_document)

    def save(self) -> None:
        if path := self.ask_file(usual_name(self._project_path), self.format.currentData()):
            self.save_as(path)

    def save_as(self, out: Path) -> None:
        study, order, path = (self._project, self._result), self.order(), self._project_path
        require_report_name(out, self._project)
        self.write(lambda work: write_report(gather_dossier(*study, order, path, work), out, work))
        self.attempt(self._remember)

    def done(self, result: int) -> None:
        self.attempt(self._remember)
        super().done(result)

    def _allow_preview(self) -> None:
        self.preview_button.setEnabled(self.form.isEnabled())

    def _recall(self) -> None:
        self._remembered = remembered_organisation()
        self.issuer.setText(self._remembered.name)
        self.details.setPlainText(self._remembered.details)
        self.signatories.fill(self._remembered.signatories)

    def _remember(self) -> None:
        organisation = self.order().organisation
        if organisation.model_dump() != self._remembered.model_dump():
            remember_organisation(organisation)
            self._remembered = organisation
