"""Beside the budget of a cell: how likely the interference is that the budget takes for certain."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QVBoxLayout, QWidget

from emcdesk.engine.points.inspector import Inspector
from emcdesk.engine.work import Work
from emcdesk.gui.map.layer_bar import LayerBar
from emcdesk.gui.panels.cell import CellPanel
from emcdesk.gui.state.jobs import Jobs
from emcdesk.gui.state.open_study import OpenStudy, ServiceKey
from emcdesk.gui.widgets.basic import as_plain_tip, for_the_window, plain_label
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.budget import PointBudget
from emcdesk.model.language import tr
from emcdesk.report.tables.statistics import cell_note, cell_table
from emcdesk.statistical.outcome import CellOutcome

if TYPE_CHECKING:  # scipy is slow to import
    from emcdesk.engine.statistics.cells import Trials


class CellProbability(QWidget):
    def __init__(self, study: OpenStudy, panel: CellPanel, bar: LayerBar) -> None:
        super().__init__()
        self.outcome: CellOutcome | None = None
        self._study, self._finding, self._jobs = study, Jobs(self), Jobs(self)
        self.table, self.fault = TableView(least_rows=3), plain_label()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table)
        layout.addWidget(self.fault)
        self._trials: Trials | None = None
        self.options = QPushButton(tr("Trials…"))
        self.options.clicked.connect(self._ask_for_trials)
        layout.addWidget(self.options, 0, Qt.AlignmentFlag.AlignRight)
        for jobs in (self._finding, self._jobs):
            jobs.failed.connect(self._say)
        self._panel, self._bar = panel, bar
        self._budget: PointBudget | None = None
        panel.add_detail(self, tr("Probability"))
        study.inspecting.busy_changed.connect(self._follow, Qt.ConnectionType.QueuedConnection)
        study.opened.connect(self._follow)
        self._say("")

    def showEvent(self, event: object) -> None:
        self._follow()

    def _ask_for_trials(self) -> None:
        from emcdesk.gui.statistics.trials import TrialsDialog

        if (dialog := TrialsDialog(self, self._trials)).exec():
            self._trials, self._budget = dialog.trials, None
            self._follow()

    def _follow(self) -> None:
        """Only while it is seen, since many sectors take seconds.

        The panel is disabled while its budget is out of date.
        """
        is_wanted = self.isVisible() and self._panel.isEnabled()
        budget, service = self._panel.budget if is_wanted else None, self._bar.service
        if budget is self._budget:
            return
        self._budget = budget
        self._finding.cancel()
        self._jobs.cancel()
        self._show(None)
        if budget and not service:
            self._say(tr("It is computed for TV services only."))
        elif budget and service:
            self._say(tr("Simulating") + "…")
            then = partial(self._simulate, budget, service)
            place, of = (budget.lat, budget.lon), self._panel.inputs
            self._study.inspect(*place, lambda found: found, then, self._finding, of)

    def _simulate(self, budget: PointBudget, service: ServiceKey, inspector: Inspector) -> None:
        trials = self._trials

        def compute(work: Work) -> CellOutcome:
            from emcdesk.engine.statistics.cells import Trials, cell_probabilities

            place = inspector.expertise, budget.lat, budget.lon
            return cell_probabilities(
                *place, trials or Trials(), work, lambda s: (s.id, s.reception) == service
            )

        self._jobs.start(compute, self._show)

    def _show(self, outcome: CellOutcome | None) -> None:
        self.outcome, found = outcome, outcome.tv[0] if outcome and outcome.tv else None
        self.table.show_table(
            cell_table(found, outcome, named=False) if found and outcome else None
        )
        self.table.setToolTip(as_plain_tip(cell_note(found)) if found else "")
        self._say(" ".join(outcome.warnings) if outcome else "")

    def _say(self, text: str) -> None:
        self.fault.setText(for_the_window(text))
        self.fault.setVisible(bool(text))
