"""The panel that leads the window: the application, its decision, and each station's conditions."""

from collections.abc import Mapping
from functools import partial
from typing import Literal

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QHBoxLayout,
    QMenu,
    QPushButton,
    QSplitter,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from emcdesk.gui.panels.application_banner import ApplicationBanner
from emcdesk.gui.panels.application_tree import ApplicationTree
from emcdesk.gui.panels.decision_notes import DecisionNotes
from emcdesk.gui.panels.warning_list import WarningList
from emcdesk.gui.state.deciding import start_override
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import (
    ElidedLabel,
    as_plain_tip,
    button_for,
    run_dialog,
    showing_errors,
)
from emcdesk.gui.widgets.linked_text import Link, LinkedText, Paragraph
from emcdesk.model.decision import StationDecision
from emcdesk.model.language import tr
from emcdesk.report.tables.decision import application_rows

Override = Literal["permit", "refuse", "set", "remove"]

# The decisions of the stations on which each override can act.
_ACTS_ON: dict[Override, tuple[str, ...]] = {
    "permit": ("refuse", "incomplete"),
    "refuse": ("permit", "conditions", "incomplete"),
    "set": ("permit", "conditions", "incomplete"),
    "remove": ("conditions", "incomplete"),
}


def _row_of(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setSpacing(4)
    for widget in widgets:
        row.addWidget(widget)
    return row


class ApplicationPanel(QWidget):
    """Shows the application and its decision, and lets the expert change that decision.

    ``buttons`` holds a button for each of the window's commands that it offers.
    ``overrides`` holds the actions on the selected stations.
    """

    zone_chosen = Signal(object)  # a ``FilterZone``
    harm_chosen = Signal(object, bool)  # a ``Harm``, and whether the decided project has it

    def __init__(self, study: OpenStudy, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._study = study
        self._commands = commands
        self.heading = ElidedLabel()
        self.banner = ApplicationBanner(study, commands["cancel"])
        self.buttons = {
            name: button_for(commands[name])
            for name in ("details", "decide", "conclusion", "alternatives", "policy")
        }
        for name in ("decide", "conclusion"):
            self.buttons[name].setStyleSheet("font-weight: bold")
        self.tree = ApplicationTree()
        self.notes = LinkedText()
        self.zones = LinkedText()
        self.warnings = WarningList(study, commands)
        self.tabs = QTabWidget(documentMode=True)
        for page in (self.notes, self.zones, self.warnings):
            self.tabs.addTab(page, "")
        self.overrides: dict[Override, QAction] = {
            "permit": QAction(tr("Permit…"), self),
            "refuse": QAction(tr("Refuse…"), self),
            "set": QAction(tr("Add or change a condition…"), self),
            "remove": QAction(tr("Remove a condition…"), self),
        }
        self.tree.addActions(list(self.overrides.values()))
        self._override_bar = QWidget()
        self._lay_out()

        for name, action in self.overrides.items():
            action.triggered.connect(partial(self._override, name))
        self.tree.chosen.connect(self._show_selection)
        self.warnings.counted.connect(self._count_warnings)
        study.leaving.connect(self.tree.clearSelection)
        study.opened.connect(self._show_first_tab)
        study.decided.connect(self._show_first_tab)
        study.changed.connect(self._show)
        study.job_changed.connect(self._update_overrides)

    def _lay_out(self) -> None:
        details, *main_buttons = self.buttons.values()
        top = _row_of(self.heading, details)
        top.setStretch(0, 1)
        bar = _row_of(
            button_for(self.overrides["permit"]),
            button_for(self.overrides["refuse"]),
            self._conditions_button(),
        )
        bar.setContentsMargins(0, 0, 0, 0)
        self._override_bar.setLayout(bar)
        stations = QWidget()
        column = QVBoxLayout(stations)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(4)
        column.addWidget(self.tree)
        column.addWidget(self._override_bar)
        splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        splitter.addWidget(stations)
        splitter.addWidget(self.tabs)
        splitter.setSizes([6000, 4000])  # only their ratio counts
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 4, 4, 2)
        layout.setSpacing(4)
        layout.addLayout(top)
        layout.addWidget(self.banner)
        layout.addLayout(_row_of(*main_buttons))
        layout.addWidget(splitter, 1)

    def _conditions_button(self) -> QAbstractButton:
        button = QPushButton(tr("Change conditions"))
        menu = QMenu(button)
        menu.addActions([self.overrides["set"], self.overrides["remove"]])
        button.setMenu(menu)
        self.overrides["set"].enabledChanged.connect(button.setEnabled)
        return button

    def _show(self) -> None:
        project = self._study.present
        decision = self._study.current_decision
        details = application_rows(project.application)
        self.heading.show_text(
            " · ".join(text for _, text in details) or tr("The applicant is not named.")
        )
        self.heading.setToolTip("".join(as_plain_tip(": ".join(row)) for row in details))
        if decision:
            self.tree.show_decision(decision)
        else:
            self.tree.show_applied(project)
        has_refusals = bool(decision and any(s.decision == "refuse" for s in decision.stations))
        self.buttons["decide"].setVisible(not decision)
        self.buttons["conclusion"].setVisible(bool(decision))
        self.buttons["alternatives"].setVisible(has_refusals)
        self._override_bar.setVisible(bool(decision))
        notes = self._decision_notes()
        self.zones.show_paragraphs(notes.about_zones() if notes else [], keep_place=True)
        self.tabs.setTabText(0, tr("Reasons and conditions") if decision else tr("What to do"))
        self._count(self.zones, tr("Zones"), len(self.zones.paragraphs))
        self._show_notes(keep_place=True)

    def _count_warnings(self, count: int) -> None:
        self._count(self.warnings, tr("Warnings"), count)

    def _count(self, page: QWidget, title: str, count: int) -> None:
        """Put the number of a page's entries on its tab, and hide a page that has none."""
        self.tabs.setTabText(self.tabs.indexOf(page), f"{title} ({count})")
        self.tabs.setTabVisible(self.tabs.indexOf(page), count > 0)

    def _show_first_tab(self) -> None:
        self.tabs.setCurrentWidget(self.notes)
        self._show_notes()

    def _decision_notes(self) -> DecisionNotes | None:
        if not (decision := self._study.current_decision):
            return None
        return DecisionNotes(
            decision=decision,
            go_to_zone=self.zone_chosen.emit,
            go_to_harm=self.harm_chosen.emit,
            select=self.tree.select,
        )

    def _selected(self) -> list[StationDecision]:
        decision = self._study.current_decision
        keys = set(self.tree.selected_keys())
        return [s for s in decision.stations if (s.kind, s.id) in keys] if decision else []

    def _show_selection(self) -> None:
        if self._study.project:
            self._show_first_tab()

    def _show_notes(self, *, keep_place: bool = False) -> None:
        notes = self._decision_notes()
        paragraphs = notes.about(self._selected()) if notes else self._advice()
        if notes and self._selected():
            show_all = Link(tr("Show the whole application"), self.tree.clearSelection)
            paragraphs.append(Paragraph(links=[show_all]))
        self.notes.show_paragraphs(paragraphs, keep_place=keep_place)
        self._update_overrides()

    def _link_to(self, command: str) -> Link:
        action = self._commands[command]
        return Link(action.text(), action.trigger)

    def _advice(self) -> list[Paragraph]:
        """Return what the user can do while there is no current decision."""
        if earlier := self._study.present.decision:
            advice = tr(
                "The project has changed since it was decided, or another version decided it. "
                "Undo the change to bring the decision back, or decide again. The stations that "
                "it refused are then considered again."
            )
            return [Paragraph(advice), Paragraph(earlier.text, tr("The stale decision:"))]
        if not self.tree.rows:
            advice = tr("Add the file of an application, or give stations the status “applied”.")
            return [Paragraph(advice, links=[self._link_to("next_application")])]
        return [
            Paragraph(
                tr(
                    "Check the stations above and the warnings, then decide the application. Each "
                    "station will be permitted, permitted with conditions, or refused."
                )
            ),
            Paragraph(tr("Click a station to see on the map what it would harm as applied for.")),
        ]

    def _stations_for(self, override: Override) -> list[StationDecision]:
        return [station for station in self._selected() if station.decision in _ACTS_ON[override]]

    def _update_overrides(self) -> None:
        for name, action in self.overrides.items():
            action.setEnabled(bool(self._stations_for(name)) and not self._study.job_title)

    def _override(self, override: Override, *_: object) -> None:
        """Ask for the details of an override of the selected stations, and start it."""
        from emcdesk.gui.panels import override_dialogs as dialogs  # the search is slow to import

        project = self._study.present
        stations = self._stations_for(override)
        with showing_errors(self):
            dialog: dialogs.OverrideDialog
            if override == "set":
                dialog = dialogs.SetConditionDialog(self, project, stations)
            elif override == "remove":
                dialog = dialogs.RemoveConditionDialog(self, project, stations)
            else:
                dialog = dialogs.RulingDialog(self, stations, override)
            if run_dialog(dialog):
                start_override(self._study, dialog.changes, dialog.reason, dialog.author)
