"""What the search for conditions found."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextBlockFormat, QTextCursor
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QScrollArea,
    QTextEdit,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.widgets.basic import (
    VERDICT_COLOURS,
    SteadyChoice,
    banner_style,
    button_box,
    for_the_window,
    plain_label,
)
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.conditions import Mitigation
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.tables.permit import (
    block_name,
    existing_failures_table,
    permit_lines,
    powers_table,
)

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
        cursor.insertText(for_the_window(line).strip())
    text.moveCursor(QTextCursor.MoveOperation.Start)
    return text


class _BlockedSectors(QScrollArea):
    """For each, a choice: to leave it, to move it to a block that passes, or to withdraw it."""

    def __init__(self, found: Mitigation) -> None:
        super().__init__(widgetResizable=True)
        self._blocks = {other.sector: other.blocks for other in found.alternatives}
        blocked = [*self._blocks, *(sector.id for sector in found.sectors if sector.blocked)]
        self.choices = {name: SteadyChoice() for name in dict.fromkeys(blocked)}
        rows = QFormLayout(page := QWidget())
        rows.addRow(plain_label(tr("What to do with the blocked sectors"), bold=True))
        rows.setVerticalSpacing(3)
        for name, choice in self.choices.items():
            blocks = map(block_name, self._blocks.get(name, []))
            choice.addItems([tr("leave as it is"), *blocks, tr("withdraw from the application")])
            rows.addRow(plain_label(name), choice)
        self.setWidget(page)
        self.setMinimumWidth(470)

    def applied_to(self, project: Project) -> Project:
        sectors = {sector.id: sector for sector in project.sectors}
        for name, choice in self.choices.items():
            if choice.currentIndex() == choice.count() - 1:
                del sectors[name]
            elif choice.currentIndex():
                block = self._blocks[name][choice.currentIndex() - 1]
                sectors[name] = sectors[name].revised(**block.model_dump(exclude={"conditions"}))
        if not any(sector.status == "applied" for sector in sectors.values()):
            raise InputError(tr("At least one sector must stay in the application."))
        return project.with_stations("sectors", list(sectors.values()))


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
        tables, self.blocked = QHBoxLayout(), _BlockedSectors(found)
        tables.addWidget(self.blocked, 1)
        self.blocked.setVisible(bool(self.blocked.choices))
        powers = None if all(sector.blocked for sector in found.sectors) else powers_table(found)
        for table in (powers, existing_failures_table(found)):
            tables.addWidget(view := TableView(), 1, Qt.AlignmentFlag.AlignTop)
            view.show_table(table)
        layout = QVBoxLayout(self)
        layout.addWidget(self.banner)
        layout.addWidget(self.text, 1)
        layout.addLayout(tables)
        layout.addWidget(self._buttons(found))
        self.resize(1180 if self.blocked.choices else 900, 640)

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
        self.amend = buttons.addButton(
            tr("Amend the application and search again"), roles.ActionRole
        )
        self.amend.setVisible(blocked > 0)
        self.amend.setEnabled(False)
        for choice in self.blocked.choices.values():
            choice.currentIndexChanged.connect(self._allow_amendment)
        if found.conditions:
            buttons.addButton(tr("Apply the conditions"), roles.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        return buttons

    def _allow_amendment(self) -> None:
        self.amend.setEnabled(any(c.currentIndex() for c in self.blocked.choices.values()))
