"""Shows what the search for conditions found, and what the user can do about it."""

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
    WheelProofComboBox,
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

# The banner has the colour of the verdict that the search's outcome amounts to.
_VERDICT_OF_OUTCOME = {
    "unconditional": "compatible",
    "conditional": "compatible",
    "incomplete": "incomplete",
    "blocked": "incompatible",
}


def _typeset(lines: list[str]) -> QTextEdit:
    """Return a read-only text with a paragraph for each line of a permit.

    ``permit_lines`` indents the items of a list, and those get a hanging indent here.
    """
    text = QTextEdit(readOnly=True)
    text.document().setDocumentMargin(8)
    cursor = QTextCursor(text.document())
    for number, line in enumerate(lines):
        style = QTextBlockFormat()
        style.setBottomMargin(5)
        if line.startswith(" "):
            style.setLeftMargin(32)
            style.setTextIndent(-16)
        if number == 0:
            cursor.setBlockFormat(style)
        else:
            cursor.insertBlock(style)
        cursor.insertText(for_the_window(line).strip())
    text.moveCursor(QTextCursor.MoveOperation.Start)
    return text


class _BlockedSectors(QScrollArea):
    """Offers a choice for each blocked sector.

    The first item leaves the sector as it is, and the last withdraws it.
    Those between them move it to a frequency block on which it passes.
    """

    def __init__(self, mitigation: Mitigation) -> None:
        super().__init__(widgetResizable=True)
        self._blocks = {other.sector: other.blocks for other in mitigation.alternatives}
        blocked = [*self._blocks, *(sector.id for sector in mitigation.sectors if sector.blocked)]
        self.choices = {name: WheelProofComboBox() for name in dict.fromkeys(blocked)}
        page = QWidget()
        rows = QFormLayout(page)
        rows.addRow(plain_label(tr("What to do with the blocked sectors"), bold=True))
        rows.setVerticalSpacing(3)
        for name, choice in self.choices.items():
            blocks = map(block_name, self._blocks.get(name, []))
            choice.addItems([tr("leave as it is"), *blocks, tr("withdraw from the application")])
            rows.addRow(plain_label(name), choice)
        self.setWidget(page)
        self.setMinimumWidth(470)

    def applied_to(self, project: Project) -> Project:
        """Return the project with its sectors moved or withdrawn as the user has chosen."""
        sectors = {sector.id: sector for sector in project.sectors}
        for name, choice in self.choices.items():
            index = choice.currentIndex()
            if index == choice.count() - 1:
                del sectors[name]
            elif index > 0:
                block = self._blocks[name][index - 1]
                sectors[name] = sectors[name].revised(**block.model_dump(exclude={"conditions"}))
        if not any(sector.status == "applied" for sector in sectors.values()):
            raise InputError(tr("At least one sector must stay in the application."))
        return project.with_stations("sectors", list(sectors.values()))


class ProposalDialog(QDialog):
    """Proposes the conditions of a permit. Accepting the dialog asks for them to be applied.

    The caller connects the buttons ``other_blocks`` and ``amend``, which search again.
    """

    def __init__(self, parent: QWidget, mitigation: Mitigation) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Conditions"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        outcome, *lines = permit_lines(mitigation)
        self.banner = plain_label(outcome)
        self.text = _typeset(lines)
        colour = VERDICT_COLOURS[_VERDICT_OF_OUTCOME[mitigation.outcome]]
        self.banner.setStyleSheet(banner_style(colour))
        tables = QHBoxLayout()
        self.blocked = _BlockedSectors(mitigation)
        tables.addWidget(self.blocked, 1)
        self.blocked.setVisible(bool(self.blocked.choices))
        all_blocked = all(sector.blocked for sector in mitigation.sectors)
        powers = None if all_blocked else powers_table(mitigation)
        for table in (powers, existing_failures_table(mitigation.existing_failures)):
            view = TableView()
            tables.addWidget(view, 1, Qt.AlignmentFlag.AlignTop)
            view.show_table(table)
        layout = QVBoxLayout(self)
        layout.addWidget(self.banner)
        layout.addWidget(self.text, 1)
        layout.addLayout(tables)
        layout.addWidget(self._make_buttons(mitigation))
        self.resize(1180 if self.blocked.choices else 900, 640)

    def _make_buttons(self, mitigation: Mitigation) -> QDialogButtonBox:
        buttons = button_box(QDialogButtonBox.StandardButton.Close)
        roles = QDialogButtonBox.ButtonRole
        blocked_count = sum(sector.blocked for sector in mitigation.sectors)
        self.other_blocks = buttons.addButton(tr("Try other blocks"), roles.ActionRole)
        self.other_blocks.setVisible(blocked_count > len(mitigation.alternatives))
        self.other_blocks.setToolTip(
            tr("Each block takes a whole search, so this may take minutes.")
        )
        self.other_blocks.clicked.connect(self.reject)
        self.amend = buttons.addButton(
            tr("Amend the application and search again"), roles.ActionRole
        )
        self.amend.setVisible(blocked_count > 0)
        self.amend.setEnabled(False)
        for choice in self.blocked.choices.values():
            choice.currentIndexChanged.connect(self._update_amend_button)
        if mitigation.conditions:
            buttons.addButton(tr("Apply the conditions"), roles.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        return buttons

    def _update_amend_button(self) -> None:
        choices = self.blocked.choices.values()
        self.amend.setEnabled(any(choice.currentIndex() > 0 for choice in choices))
