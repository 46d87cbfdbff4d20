"""A dialog that checks its form, and the reading of a number from a field."""

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.widgets.basic import button_box, fault_label
from emcdesk.model.errors import CancelledError, EmcdeskError, InputError, require_within
from emcdesk.model.messages import message_of, placed
from emcdesk.model.values import parse_number


def number_in(edit: QLineEdit, label: str, low: float, high: float) -> float:
    try:
        number = parse_number(edit.text())
    except ValueError as error:
        raise InputError(placed(label, error)) from None
    require_within(label, number, low, high)
    return number


class FormDialog(QDialog):
    """It stays open, and says why, until ``check`` raises no error."""

    def __init__(self, parent: QWidget, title: str, form: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.fault = fault_label()
        choices = QDialogButtonBox.StandardButton
        buttons = button_box(choices.Ok, choices.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for part in (form, self.fault, buttons):
            layout.addWidget(part)

    def check(self) -> None:
        raise NotImplementedError

    def accept(self) -> None:
        try:
            self.check()
        except CancelledError:
            pass
        except EmcdeskError as error:
            self.fault.setText(message_of(error))
        else:
            super().accept()
