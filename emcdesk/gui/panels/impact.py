"""What the application adds, who is affected, and what section 6 left out."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import plain_label
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.language import tr
from emcdesk.report.tables.impact import impact_lines, left_out_table, places_table, ranking_table


class ImpactPanel(QWidget):
    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self._study, self.text = study, plain_label()
        self.tables = {make: TableView() for make in (ranking_table, places_table, left_out_table)}
        layout = QVBoxLayout(self)
        layout.addWidget(self.text)
        for view in self.tables.values():
            layout.addWidget(view, 100)
        layout.addStretch(1)
        study.changed.connect(self._show)

    def _show(self) -> None:
        summary = self._study.result.summary if self._study.result else None
        not_yet = tr("Not computed yet. Run the study (F5).")
        self.text.setText("\n".join(impact_lines(summary)) if summary else not_yet)
        for make, view in self.tables.items():
            view.show_table(make(summary) if summary else None)
