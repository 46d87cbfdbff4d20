"""A what-if in numbers: what was changed, and each margin and failing area before and after."""

from itertools import islice

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import button_for, plain_label, wrapping_list
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.language import tr
from emcdesk.report.difference.edits import edits
from emcdesk.report.difference.maps import other_cells_text
from emcdesk.report.difference.tables import brief_table, differing, verdicts_text

_MOST_CHANGES = 500


class ComparisonPanel(QWidget):
    """A click on a row chooses its map of differences, None being the terminals'."""

    victim_chosen = Signal(object)

    def __init__(self, study: OpenStudy, *actions: QAction) -> None:
        super().__init__()
        self._study = study
        self.text, self.note = plain_label(bold=True), plain_label()
        self.table, self.changes = TableView(), wrapping_list()
        self._title = plain_label(tr("Edits"), bold=True)
        layout = QVBoxLayout(self)
        for part, stretch in (
            (self.text, 0),
            (self.note, 0),
            (self.table, 300),
            (self._title, 0),
            (self.changes, 100),
        ):
            layout.addWidget(part, stretch)
        layout.addStretch(1)
        for action in actions:
            layout.addWidget(button_for(action))
        self.table.chosen.connect(self._choose)
        study.changed.connect(self._show)

    def _choose(self, row: int) -> None:
        assert self._study.before
        assert self._study.result
        receivers = differing(self._study.before.result.summary, self._study.result.summary)
        self.victim_chosen.emit(list(receivers)[row].victim)

    def _show(self) -> None:
        before, result = self._study.before, self._study.result
        made = islice(edits(before.project, self._study.present), _MOST_CHANGES) if before else ()
        self.changes.clear()
        self.changes.addItems([edit.text for edit in made])
        for part in (self.text, self._title, self.changes):
            part.setVisible(self.changes.count() > 0)
        differs = self._study.differs
        self.table.show_table(
            brief_table(before.result.summary, result.summary)
            if before and result and differs
            else None
        )
        if before:
            self.text.setText(
                verdicts_text(before.result.summary, result.summary if result else None)
            )
        self.note.setText(self._advice())

    def _advice(self) -> str:
        before, result = self._study.before, self._study.result
        if not (before and self.changes.count()):
            return tr("Run the study, then change a station or a measure to see what it does.")
        if not result:
            return ""
        if before.result.grid != result.grid:
            return other_cells_text()
        if not self.table.table.rows:
            return tr("No least margin and no failing area has changed.")
        return tr("Click a row to see on the map what has changed.")
