"""What a simulation found, and the distribution of whichever key is chosen in the form."""

import numpy as np
from PySide6.QtWidgets import QScrollArea, QTabWidget, QVBoxLayout, QWidget

from emcdesk.gui.statistics.plots import ChartView
from emcdesk.gui.widgets.basic import for_the_window, plain_label, wrapping_list
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.report.tables import statistical_curves, statistics
from emcdesk.statistical.distributions import read_distribution
from emcdesk.statistical.outcome import Outcome
from emcdesk.statistical.scenario.form_keys import Key


class ResultsView(QWidget):
    """Shows a simulation's headline and warnings, and its figures and charts in tabs."""

    def __init__(self) -> None:
        super().__init__()
        self.outcome: Outcome | None = None
        self.headline = plain_label(bold=True)
        self.warnings = wrapping_list()
        self.warnings.setMaximumHeight(5 * self.fontMetrics().height())
        self.levels = ChartView()
        self.ratios = ChartView()
        self.translation = ChartView()
        self.input = ChartView()
        self._tables = QScrollArea(widgetResizable=True)
        self.tabs = QTabWidget(documentMode=True)
        for page, title in (
            (self._tables, tr("Figures")),
            (self.levels, tr("Levels")),
            (self.ratios, tr("Ratios")),
            (self.translation, tr("Translation")),
            (self.input, tr("Chosen key")),
        ):
            self.tabs.addTab(page, title)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 0, 0, 0)
        layout.addWidget(self.headline)
        layout.addWidget(self.warnings)
        layout.addWidget(self.tabs, 1)
        self.show_outcome(None)

    def show_outcome(self, outcome: Outcome | None) -> None:
        """Show the outcome of a simulation, or the advice to run one for None."""
        self.outcome = outcome
        self.headline.setText(
            statistics.headline(outcome) if outcome else tr("Press Run to simulate.")
        )
        self.warnings.clear()
        if outcome:
            self.warnings.addItems([for_the_window(warning) for warning in outcome.warnings])
        self.warnings.setVisible(self.warnings.count() > 0)
        page = QWidget()
        column = QVBoxLayout(page)
        for table in statistics.outcome_tables(outcome) if outcome else ():
            view = TableView(least_rows=len(table.rows))
            column.addWidget(view)
            view.show_table(table)
        column.addStretch(1)
        self._tables.setWidget(page)
        charts: list[statistical_curves.Chart | None] = [None] * 3
        if outcome:
            charts = [
                *statistical_curves.level_charts(outcome),
                statistical_curves.translation_chart(outcome),
            ]
        for plot, chart in zip((self.levels, self.ratios, self.translation), charts, strict=True):
            self._show_chart(plot, chart)
        self._show_chart(self.input, self.input.chart)
        if outcome and self.tabs.currentWidget() is self.input:
            self.tabs.setCurrentIndex(0)

    def mark_stale(self) -> None:
        """Say in the headline that the scenario has changed since it was simulated."""
        if self.outcome:
            self.headline.setText(tr("Stale: the inputs have changed"))

    def show_key(self, key: Key) -> None:
        """Plot the distribution that a key gives, or hide that tab if it gives none."""
        chart = None
        if key.may_be_distribution and isinstance(key.given, dict):
            try:
                distribution = read_distribution(key.given, -np.inf, np.inf)
                chart = statistical_curves.distribution_chart(str(key.path[-1]), distribution)
            except (InputError, ValueError):  # the editor says what is wrong
                chart = None
        self._show_chart(self.input, chart)
        if chart:
            self.tabs.setCurrentWidget(self.input)

    def _show_chart(self, plot: ChartView, chart: statistical_curves.Chart | None) -> None:
        plot.show_chart(chart)
        self.tabs.setTabVisible(self.tabs.indexOf(plot), chart is not None)
