"""Shows what the application adds, who is affected, and what section 6 left out."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.language import tr
from emcdesk.report.tables.impact import impact_lines, left_out_table, places_table, ranking_table


class ImpactPanel(QWidget):
    """Shows the impact of the application in the present result, and nothing of a stale one."""

    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self._study = study
        self.text = plain_label()
        self.ranking = TableView()
        self.places = TableView()
        self.left_out = TableView()
        layout = QVBoxLayout(self)
        layout.addWidget(self.text)
        for view in (self.ranking, self.places, self.left_out):
            layout.addWidget(view, 100)
        layout.addStretch(1)
        study.changed.connect(self._show)

    def _show(self) -> None:
        summary = self._study.result.summary if self._study.result else None
        not_yet = tr("Not computed yet. Run the study (F5).")
        self.text.setText("\n".join(impact_lines(summary)) if summary else not_yet)
        self.ranking.show_table(ranking_table(summary) if summary else None)
        self.places.show_table(places_table(summary) if summary else None)
        self.left_out.show_table(left_out_table(summary) if summary else None)
