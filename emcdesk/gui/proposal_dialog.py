"""What the search for conditions found."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QTextEdit,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.table_view import TableView
from emcdesk.gui.widgets import (
    VERDICT_COLOURS,
    banner_style,
    button_box,
    for_the_window,
    plain_label,
)
from emcdesk.model.conditions import Mitigation
from emcdesk.model.language import tr
from emcdesk.report.permit import existing_failures_table, permit_lines, powers_table

_VERDICTS = {"blocked": "incompatible", "incomplete": "incomplete"}


def _typeset(lines: list[str]) -> QTextEdit:
    """A line that begins with a space is an item under the one before."""
    text = QTextEdit(readOnly=True)
    text.document().setDocumentMargin(8)
    cursor = QTextCursor(text.document())
    for number, line in enumerate(lines):
        style = QTextBlockFormat()
        style.setBottomMargin(5)
        if line.startswith(" "):
            style.setLeftMargin(32)
            style.setTextIndent(-16)
        cursor.insertBlock(style) if number else cursor.setBlockFormat(style)
        cursor.insertText(for_the_window(line.strip()))
    text.moveCursor(QTextCursor.MoveOperation.Start)
    return text


class ProposalDialog(QDialog):
    """Accepting it applies the conditions."""

    def __init__(self, parent: QWidget, found: Mitigation) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Conditions"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        outcome, *lines = permit_lines(found)
        self.banner, self.text = plain_label(outcome), _typeset(lines)
        colour = VERDICT_COLOURS[_VERDICTS.get(found.outcome, "compatible")]
        self.banner.setStyleSheet(banner_style(colour))
        tables = QHBoxLayout()
        for table in (powers_table(found), existing_failures_table(found)):
            tables.addWidget(view := TableView(), 1, Qt.AlignmentFlag.AlignTop)
            view.show_table(table)
        layout = QVBoxLayout(self)
        layout.addWidget(self.banner)
        layout.addWidget(self.text, 1)
        layout.addLayout(tables)
        layout.addWidget(self._buttons(found))
        self.resize(900, 640)

    def _buttons(self, found: Mitigation) -> QDialogButtonBox:
        buttons, roles = (
            button_box(QDialogButtonBox.StandardButton.Close),
            QDialogButtonBox.ButtonRole,
        )
        blocked = sum(sector.blocked for sector in found.sectors)
        self.other_blocks = buttons.addButton(tr("Try other blocks"), roles.ActionRole)
        self.other_blocks.setVisible(blocked > len(found.alternatives))
        self.other_blocks.setToolTip(
            tr("Each block takes a whole search, so this may take minutes.")
        )
        self.other_blocks.clicked.connect(self.reject)
        if found.conditions:
            buttons.addButton(tr("Apply the conditions"), roles.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        return buttons
