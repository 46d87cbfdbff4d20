"""The dialog that previews and writes the conclusion or its technical annex."""

from datetime import date
from pathlib import Path

from PySide6.QtCore import QDate
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QGridLayout,
    QHBoxLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from emcdesk.engine.decision.overrides import require_decision
from emcdesk.engine.maps.current import stale_error
from emcdesk.engine.work import Work
from emcdesk.files.project.organisation import remember_organisation, remembered_organisation
from emcdesk.files.project.result import Result
from emcdesk.gui.outputs.report_form import Preview, SignatoriesTable
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.gui.widgets.file_pickers import PathField
from emcdesk.gui.widgets.output_dialog import OutputDialog, default_stem
from emcdesk.model.language import current_language, tr
from emcdesk.model.organisation import Organisation
from emcdesk.model.project import Project
from emcdesk.report import reports
from emcdesk.report.content.report_data import ReportData, ReportOptions, section_titles
from emcdesk.report.paper.blocks import Document

_SECTIONS_IN_A_COLUMN = 5
_LANGUAGE_NAMES = {"ru": "Русский", "en": "English"}


def _in_a_row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget, 1)
    return row


class ReportDialog(OutputDialog):
    """Asks for a report's options, previews it and saves it.

    It opens on the conclusion if the project holds a decision, and else on the annex.
    The organisation and its signatories are stored for the next report.
    """

    def __init__(
        self,
        parent: QWidget | None,
        project: Project,
        result: Result | None,
        project_path: Path | None,
    ) -> None:
        super().__init__(parent, tr("Expertise report"))
        self._project = project
        self._result = result
        self._project_path = project_path
        self._decided = project  # the conclusion's project, which is decided at most once
        self.document = QComboBox()
        self.document.addItem(tr("Conclusion, to be signed"), "conclusion")
        self.document.addItem(tr("Technical annex"), "annex")
        self.document.setCurrentIndex(0 if project.decision else 1)
        self.template = PathField(tr("Your own form"), "DOCX (*.docx)", hint=tr("optional"))
        self.example_button = self.template.add_button(tr("Example…"))
        self.example_button.setToolTip(tr("Save an example of a template for the conclusion."))
        self.notice = plain_label()
        self.format = QComboBox()
        self.language = QComboBox()
        for code, name in _LANGUAGE_NAMES.items():
            self.language.addItem(name, code)
        self.language.setCurrentIndex(self.language.findData(current_language()))
        self.number = QLineEdit()
        self.subject = QLineEdit()
        self.issuer = QLineEdit()
        self.issued = QDateEdit(QDate.currentDate())
        self.issued.setCalendarPopup(True)
        self.issued.setDisplayFormat("dd.MM.yyyy")
        self.details = QPlainTextEdit(tabChangesFocus=True)
        self.details.setFixedHeight(3 * self.fontMetrics().height() + 12)
        self.signatories = SignatoriesTable()
        self.points = QSpinBox(minimum=1, maximum=50, value=3)
        self.points.setToolTip(tr("Control points with budgets, for each service."))
        self.sections = {name: QCheckBox(title) for name, title in section_titles().items()}
        self._section_grid = QGridLayout()
        for index, box in enumerate(self.sections.values()):
            box.setChecked(True)
            column, row = divmod(index, _SECTIONS_IN_A_COLUMN)
            self._section_grid.addWidget(box, row, column)

        self.rows.addRow(tr("Document"), self.document)
        self.rows.addRow(tr("Your own form"), self.template)
        self.rows.addRow(tr("Format and language"), _in_a_row(self.format, self.language))
        self.rows.addRow(tr("Number and date"), _in_a_row(self.number, self.issued))
        self.rows.addRow(tr("Subject"), self.subject)
        self.rows.addRow(tr("Organisation"), self.issuer)
        self.rows.addRow(tr("Its details"), self.details)
        self.rows.addRow(tr("Signatories"), self.signatories)
        self.rows.addRow(tr("Worst points"), self.points)
        self.rows.addRow(self._section_grid)
        self.rows.addRow(self.notice)
        self.preview = Preview()
        self.preview_button = QPushButton(tr("Preview"))
        self.body.addWidget(self.preview, 1)
        self.buttons.insertWidget(self.buttons.indexOf(self.save_button), self.preview_button)
        self.preview_button.clicked.connect(self.show_preview)
        self.jobs.busy_changed.connect(self._update_preview_button)
        self.resize(1240, 640)
        self._saved_organisation = Organisation()
        self.document.currentIndexChanged.connect(self._on_document_chosen)
        self.template.edit.textChanged.connect(self._update_form)
        self.example_button.clicked.connect(lambda: self.attempt(self._save_example))
        self._on_document_chosen()
        self.attempt(self._load_organisation)
        if project.decision and not self.fault.text():
            self.show_preview()

    @property
    def _is_conclusion(self) -> bool:
        return bool(self.document.currentData() == "conclusion")

    def _template_path(self) -> Path | None:
        return next(iter(self.template.paths()), None) if self._is_conclusion else None

    def _on_document_chosen(self) -> None:
        """Drop the other document's preview, and show the fields of this one."""
        self.jobs.cancel()
        self._show_status("")
        self.preview.clear()
        self._update_form()
        if self._is_conclusion and self._project.decision:
            self.attempt(lambda: require_decision(self._project))

    def _update_form(self) -> None:
        is_conclusion = self._is_conclusion
        self.rows.setRowVisible(self.template, is_conclusion)
        self.rows.setRowVisible(self.points, not is_conclusion)
        self.rows.setRowVisible(self._section_grid, not is_conclusion)
        application = self._project.application
        number, subject = (application.number, application.subject) if is_conclusion else ("", "")
        self.number.setPlaceholderText(number or "")
        self.subject.setPlaceholderText(subject or tr("The applicant and what is applied for."))
        notices = []
        suffixes: tuple[str, ...] = reports.REPORT_SUFFIXES
        if is_conclusion:
            suffixes = reports.CONCLUSION_SUFFIXES
            notices += [] if self._project.decision else [reports.undecided_notice()]
        if self._template_path():
            suffixes = reports.TEMPLATE_SUFFIXES
            notices.append(tr("The preview shows the program's own layout, not your form."))
        self.notice.setText(" ".join(notices))
        self._offer_formats(suffixes)

    def _offer_formats(self, suffixes: tuple[str, ...]) -> None:
        """Fill the list of formats, and keep the chosen one if it is among them."""
        chosen = self.format.currentData()
        self.format.clear()
        for suffix in suffixes:
            self.format.addItem(suffix[1:].upper(), suffix)
        self.format.setCurrentIndex(max(self.format.findData(chosen), 0))

    def _save_example(self) -> None:
        """Save the example of a template where the user says, and take it as the form."""
        stem = default_stem(self._project_path).with_name(str(tr("conclusion-template")))
        if path := self.ask_file(stem, ".docx"):
            reports.write_example_template(path)
            self.template.take([path])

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
        if self._result is None:
            raise stale_error()
        path = self._project_path
        return reports.gather_report_data(self._project, self._result, options, path, work)

    def _decided_project(self, work: Work) -> Project:
        """Return the project with its decision. The form has said so if that must be made first."""
        self._decided = reports.with_decision(self._decided, work, lambda _: None)
        return self._decided

    def show_preview(self) -> None:
        """Compose the report in the background, and show it beside the form."""
        options = self.options()
        is_conclusion = self._is_conclusion

        def compose(work: Work) -> Document:
            if is_conclusion:
                return reports.make_conclusion(self._decided_project(work), options, work)
            return reports.make_document(self._report_data(options, work), work)

        self.prepare(compose, self.preview.show_document)

    def save(self) -> None:
        """Ask for a file, and save the report there."""
        stem = default_stem(self._project_path)
        if self._is_conclusion:  # the annex has the project's own name
            stem = stem.with_name(f"{stem.name}-{tr('conclusion')}")
        if path := self.ask_file(stem, self.format.currentData()):
            self.save_as(path)

    def save_as(self, out: Path) -> None:
        """Write the report to a file in the background."""
        options = self.options()
        if self._is_conclusion:
            form = reports.checked_conclusion_target(out, self._project, self._template_path())
            self.write(
                lambda work: reports.write_conclusion(
                    self._decided_project(work), options, out, form, work
                )
            )
        else:
            reports.require_report_path(out, self._project)
            self.write(
                lambda work: reports.write_report(self._report_data(options, work), out, work)
            )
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
