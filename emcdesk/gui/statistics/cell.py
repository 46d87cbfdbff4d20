"""The probability of interference in the inspected cell, which its budget takes for certain."""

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
from emcdesk.model.messages import joined
from emcdesk.report.tables.statistics import cell_note, cell_table
from emcdesk.statistical.outcome import CellOutcome

if TYPE_CHECKING:  # scipy is slow to import
    from emcdesk.engine.statistics.cells import CellSimulationOptions


class CellProbability(QWidget):
    """A page of the cell panel that simulates the cell for the chosen TV service."""

    def __init__(self, study: OpenStudy, panel: CellPanel, bar: LayerBar) -> None:
        super().__init__()
        self.outcome: CellOutcome | None = None
        self._study = study
        self._inspector_jobs = Jobs(self)
        self._simulation_jobs = Jobs(self)
        self.table = TableView(least_rows=3)
        self.fault = plain_label()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.table)
        layout.addWidget(self.fault)
        self._trials: CellSimulationOptions | None = None
        self.options = QPushButton(tr("Trials…"))
        self.options.clicked.connect(self._ask_for_trials)
        layout.addWidget(self.options, 0, Qt.AlignmentFlag.AlignRight)
        for jobs in (self._inspector_jobs, self._simulation_jobs):
            jobs.failed.connect(self._show_note)
        self._panel = panel
        self._bar = bar
        self._budget: PointBudget | None = None
        panel.add_detail(self, tr("Probability"))
        study.inspection_jobs.busy_changed.connect(
            self._follow_budget, Qt.ConnectionType.QueuedConnection
        )
        study.opened.connect(self._follow_budget)
        self._show_note("")

    def showEvent(self, event: object) -> None:
        """Catch up with the cell that was inspected while this page was hidden."""
        self._follow_budget()

    def _ask_for_trials(self) -> None:
        from emcdesk.gui.statistics.trials import TrialsDialog

        if (dialog := TrialsDialog(self, self._trials)).exec():
            self._trials = dialog.trials
            self._budget = None
            self._follow_budget()

    def _follow_budget(self) -> None:
        """Start a simulation if the panel shows another budget.

        Nothing is simulated while this page is hidden, because many sectors take seconds.
        Nor while the panel is disabled, which it is while its budget is out of date.
        """
        is_wanted = self.isVisible() and self._panel.isEnabled()
        budget = self._panel.budget if is_wanted else None
        service = self._bar.service
        if budget is self._budget:
            return
        self._budget = budget
        self._inspector_jobs.cancel()
        self._simulation_jobs.cancel()
        self._show_outcome(None)
        if budget and not service:
            self._show_note(tr("It is computed for TV services only."))
        elif budget and service:
            self._show_note(tr("Simulating") + "…")
            self._study.inspect(
                budget.lat,
                budget.lon,
                lambda inspector: inspector,
                partial(self._simulate, budget, service),
                self._inspector_jobs,
                self._panel.inputs,
            )

    def _simulate(self, budget: PointBudget, service: ServiceKey, inspector: Inspector) -> None:
        trials = self._trials

        def compute(work: Work) -> CellOutcome:
            from emcdesk.engine.statistics.cells import CellSimulationOptions, cell_probabilities

            return cell_probabilities(
                inspector.expertise,
                budget.lat,
                budget.lon,
                trials or CellSimulationOptions(),
                work,
                lambda candidate: (candidate.id, candidate.reception) == service,
            )

        self._simulation_jobs.start(compute, self._show_outcome)

    def _show_outcome(self, outcome: CellOutcome | None) -> None:
        self.outcome = outcome
        tv_outcome = outcome.tv[0] if outcome and outcome.tv else None
        self.table.show_table(
            cell_table(tv_outcome, outcome, named=False) if tv_outcome and outcome else None
        )
        self.table.setToolTip(as_plain_tip(cell_note(tv_outcome)) if tv_outcome else "")
        self._show_note(joined(" ", outcome.warnings) if outcome else "")

    def _show_note(self, text: str) -> None:
        self.fault.setText(for_the_window(text))
        self.fault.setVisible(bool(text))
