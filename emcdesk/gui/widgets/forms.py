"""A dialog that checks its form, and the reading of a number from a field."""

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.widgets.basic import button_box, error_label
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError, require_within
from emcdesk.model.messages import message_of, placed
from emcdesk.model.values import parse_number


def read_number(edit: QLineEdit, label: str, low: float, high: float) -> float:
    """Return the number typed in a field, or raise an ``InputError`` that names its label."""
    try:
        number = parse_number(edit.text())
    except ValueError as error:
        raise InputError(placed(label, error)) from None
    require_within(label, number, low, high)
    return number


class FormDialog(QDialog):
    """A form with OK and Cancel, which stays open and shows the error until ``check`` passes."""

    def __init__(self, parent: QWidget, title: str, form: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.fault = error_label()
        standard = QDialogButtonBox.StandardButton
        self.buttons = button_box(standard.Ok, standard.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (form, self.fault, self.buttons):
            layout.addWidget(widget)

    def check(self) -> None:
        """Read the form and store its values. Raise an error for the user if they are wrong."""
        raise NotImplementedError

    def accept(self) -> None:
        """Close the dialog if ``check`` passes, or else show its error."""
        try:
            self.check()
        except CancelledError:
            pass
        except EmcdeskError as error:
            self.fault.setText(message_of(error))
        else:
            super().accept()
