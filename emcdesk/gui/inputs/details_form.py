"""The details of an application as a form, and the dialog that changes them."""

from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLabel, QLineEdit, QWidget

from emcdesk.files.tables.dates import parse_date
from emcdesk.gui.widgets.forms import FormDialog
from emcdesk.model.application import ApplicationDetails
from emcdesk.model.errors import InputError
from emcdesk.model.language import current_language, tr
from emcdesk.model.messages import placed


class DetailsForm(QWidget):
    """Edits who applied, under which number, when and for what."""

    def __init__(self) -> None:
        super().__init__()
        self.editors = {name: QLineEdit() for name in ApplicationDetails.model_fields}
        self.editors["date"].setPlaceholderText(tr("such as 2025-03-31"))
        number_and_date = QHBoxLayout()
        number_and_date.addWidget(self.editors["number"])
        number_and_date.addWidget(QLabel(tr("Date")))
        number_and_date.addWidget(self.editors["date"])
        rows = QFormLayout(self)
        rows.setContentsMargins(0, 0, 0, 0)
        rows.addRow(tr("Applicant"), self.editors["applicant"])
        rows.addRow(tr("Number"), number_and_date)
        rows.addRow(tr("Subject"), self.editors["subject"])

    def show_details(self, details: ApplicationDetails, *, keep_typed: bool = False) -> None:
        """Fill the fields. With ``keep_typed``, those that the user has typed in stay."""
        texts = {name: str(value or "") for name, value in details}
        if details.date and current_language() == "ru":
            texts["date"] = f"{details.date:%d.%m.%Y}"
        for name, editor in self.editors.items():
            if not (keep_typed and editor.isModified()):
                editor.setText(texts[name])
                editor.setCursorPosition(0)

    def details(self) -> ApplicationDetails:
        """Return what the fields hold, or raise an ``InputError`` for a date that is none."""
        texts = {name: editor.text().strip() for name, editor in self.editors.items()}
        given: dict[str, object] = {name: text for name, text in texts.items() if text}
        if texts["date"]:
            try:
                given["date"] = parse_date(texts["date"])
            except ValueError as error:
                raise InputError(placed(tr("Date"), error)) from None
        return ApplicationDetails.build(given)


class DetailsDialog(FormDialog):
    """Changes an application's details. Once it is accepted, ``details`` holds the new ones."""

    def __init__(self, parent: QWidget, details: ApplicationDetails) -> None:
        self.details = details
        self.form = DetailsForm()
        self.form.show_details(details)
        self.form.setMinimumWidth(620)
        super().__init__(parent, tr("Details of the application"), self.form)

    def check(self) -> None:
        """Read the form into ``details``."""
        self.details = self.form.details()
