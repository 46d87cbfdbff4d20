"""Asks for the name and the definition of a coordinate system, and keeps it."""

from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QWidget,
)

from emcdesk.files.tables.local_systems import keep_system
from emcdesk.gui.widgets.basic import ask, button_box, error_label, show_error
from emcdesk.gui.widgets.file_pickers import ask_file
from emcdesk.model.errors import EmcdeskError
from emcdesk.model.language import tr
from emcdesk.model.messages import message_of
from emcdesk.terrain.io.systems import kept_name


class SystemDialog(QDialog):
    """Keeps a coordinate system, such as a region's MSK, under the name that the user types."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self._owner = parent
        self.setWindowTitle(tr("Keep a coordinate system"))
        self.name = QLineEdit(placeholderText=tr("A name, such as MSK-66."))
        self.definition = QPlainTextEdit(
            placeholderText=tr("A PROJ string, WKT, a MapInfo CoordSys line, or a .prj file.")
        )
        self.fault = error_label()
        browse = QPushButton(tr("From a file…"), autoDefault=False)
        browse.clicked.connect(self._choose_file)
        standard = QDialogButtonBox.StandardButton
        buttons = button_box(standard.Ok, standard.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(tr("Name"), self.name)
        form.addRow(tr("Definition"), self.definition)
        form.addRow("", browse)
        form.addRow(self.fault)
        form.addRow(buttons)

    def _choose_file(self) -> None:
        if path := ask_file(self, tr("Coordinate system")):
            self.definition.setPlainText(str(path))

    def accept(self) -> None:
        """Keep the system and close, or show why it cannot be kept."""
        name = self.name.text()
        remarks: list[str] = []
        try:
            if earlier := kept_name(name):
                question = tr(
                    'A system is already kept as "{name}". Remove or replace it.', name=earlier
                )
                if ask(self, question, tr("Replace the system")) is None:
                    return
            keep_system(name, self.definition.toPlainText(), remarks.append, replace=True)
        except EmcdeskError as error:
            self.fault.setText(message_of(error))
            return
        super().accept()
        for remark in remarks:
            show_error(self._owner, remark)
