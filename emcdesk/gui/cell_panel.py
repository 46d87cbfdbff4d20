"""The numbers of the cell that was clicked."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.table_view import TableView
from emcdesk.gui.widgets import plain_label
from emcdesk.model.budget import PointBudget
from emcdesk.model.language import tr
from emcdesk.report.words import budget_table, place_text, sources_table, terminals_table


class CellPanel(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.budget: PointBudget | None = None
        self._service: int | None = 0
        self.heading = plain_label()
        self.totals, self.sources, self.terminals = TableView(), TableView(), TableView()
        layout = QVBoxLayout(self)
        layout.addWidget(self.heading)
        for table in (self.totals, self.sources, self.terminals):
            layout.addWidget(table, 100)
        layout.addStretch(1)
        self.clear()

    def clear(self) -> None:
        self.show_message(tr("Click the map to see the numbers of a cell."))

    def show_message(self, text: str) -> None:
        self.budget = None
        self.heading.setText(text)
        self._fill()

    def show_budget(self, budget: PointBudget) -> None:
        self.budget = budget
        self._fill()

    def show_service(self, service: int | None) -> None:
        """None shows the terminals alone."""
        self._service = service
        self._fill()

    def _fill(self) -> None:
        budget = self.budget
        point = budget.tv[self._service] if budget and self._service is not None else None
        self.totals.show_table(budget_table(point) if point else None)
        self.sources.show_table(sources_table(point) if point else None)
        self.terminals.show_table(terminals_table(budget) if budget else None)
        if budget:
            note = "" if point or budget.ue else "\n" + tr("No sector's zone holds this cell.")
            self.heading.setText(place_text(budget.lat, budget.lon) + note)
