"""A what-if in numbers: what was changed, and each margin and failing area before and after."""

from itertools import islice

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.study import Study
from emcdesk.gui.table_view import TableView
from emcdesk.gui.widgets import button_for, plain_label, wrapping_list
from emcdesk.model.language import tr
from emcdesk.report.comparison import changes, comparison_table
from emcdesk.report.words import verdict_word

_MOST_CHANGES = 500


class ComparisonPanel(QWidget):
    def __init__(self, study: Study, *actions: QAction) -> None:
        super().__init__()
        self._study = study
        self.text, self.table, self.changes = plain_label(), TableView(), wrapping_list()
        layout = QVBoxLayout(self)
        for part, stretch in ((self.text, 0), (self.table, 300), (self.changes, 100)):
            layout.addWidget(part, stretch)
        layout.addStretch(1)
        for action in actions:
            layout.addWidget(button_for(action))
        study.changed.connect(self._show)

    def _show(self) -> None:
        before, result = self._study.before, self._study.result
        edits = (
            list(islice(changes(before.project, self._study.present), _MOST_CHANGES))
            if before
            else []
        )
        self.changes.clear()
        self.changes.addItems(edits)
        self.changes.setVisible(bool(edits))
        self.table.show_table(
            comparison_table(before.result.summary, result.summary) if before and result else None
        )
        if not (before and edits):
            text = tr("Run the study, then change a station or a measure to see what it does.")
        else:
            after = verdict_word(result.summary.verdict) if result else tr("not computed yet")
            was = verdict_word(before.result.summary.verdict)
            text = tr("Before: {before}. After: {after}.", before=was, after=after)
        self.text.setText(text)
