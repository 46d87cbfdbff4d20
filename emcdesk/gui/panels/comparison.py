"""Shows a what-if in numbers: the edits, and each margin and failing area before and after."""

from collections.abc import Iterable
from itertools import islice

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import button_for, plain_label, wrapping_list
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.language import tr
from emcdesk.report.difference.edits import edits
from emcdesk.report.difference.maps import different_grids_text
from emcdesk.report.difference.tables import brief_table, changed_receivers, verdicts_text

_MAX_LISTED_EDITS = 500


class ComparisonPanel(QWidget):
    """Compares the present study with “before”. A click on a row chooses its map of changes.

    Each of the ``actions`` gets a button at the bottom.
    """

    victim_chosen = Signal(object)  # a TV service, or None for the terminals

    def __init__(self, study: OpenStudy, actions: Iterable[QAction]) -> None:
        super().__init__()
        self._study = study
        self.verdicts = plain_label(bold=True)
        self.note = plain_label()
        self.table = TableView()
        self.changes = wrapping_list()
        self._changes_title = plain_label(tr("Edits"), bold=True)
        layout = QVBoxLayout(self)
        layout.addWidget(self.verdicts)
        layout.addWidget(self.note)
        layout.addWidget(self.table, 300)
        layout.addWidget(self._changes_title)
        layout.addWidget(self.changes, 100)
        layout.addStretch(1)
        for action in actions:
            layout.addWidget(button_for(action))
        self.table.chosen.connect(self._choose)
        study.changed.connect(self._show)

    def _choose(self, row: int) -> None:
        assert self._study.before
        assert self._study.result
        receivers = changed_receivers(self._study.before.result.summary, self._study.result.summary)
        self.victim_chosen.emit(list(receivers)[row].victim)

    def _show(self) -> None:
        before = self._study.before
        result = self._study.result
        self.changes.clear()
        if before:
            listed = islice(edits(before.project, self._study.present), _MAX_LISTED_EDITS)
            self.changes.addItems([edit.text for edit in listed])
        for widget in (self.verdicts, self._changes_title, self.changes):
            widget.setVisible(self.changes.count() > 0)
        if before and result and self._study.differs:
            self.table.show_table(brief_table(before.result.summary, result.summary))
        else:
            self.table.show_table(None)
        if before:
            self.verdicts.setText(
                verdicts_text(before.result.summary, result.summary if result else None)
            )
        self.note.setText(self._advice())

    def _advice(self) -> str:
        before = self._study.before
        result = self._study.result
        if not (before and self.changes.count()):
            return tr("Run the study, then change a station or a measure to see what it does.")
        if not result:
            return ""
        if before.result.grid != result.grid:
            return different_grids_text()
        if not self.table.table.rows:
            return tr("No least margin and no failing area has changed.")
        return tr("Click a row to see on the map what has changed.")
