"""What a simulation found, and the distribution of whichever key is chosen in the form."""

import numpy as np
from PySide6.QtWidgets import QScrollArea, QTabWidget, QVBoxLayout, QWidget

from emcdesk.gui.statistics.plots import ChartView
from emcdesk.gui.widgets.basic import plain_label, wrapping_list
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.errors import InputError
from emcdesk.model.language import tr
from emcdesk.report.tables import statistical_curves as curves
from emcdesk.report.tables import statistics as words
from emcdesk.statistical.distributions import read_distribution
from emcdesk.statistical.outcome import Outcome
from emcdesk.statistical.scenario.form_keys import Key


class ResultsView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.outcome: Outcome | None = None
        self.headline, self.warnings = plain_label(bold=True), wrapping_list()
        self.warnings.setMaximumHeight(5 * self.fontMetrics().height())
        self.levels, self.ratios, self.translation, self.input = (ChartView() for _ in range(4))
        self._tables, self.tabs = QScrollArea(widgetResizable=True), QTabWidget(documentMode=True)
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
        self.outcome = outcome
        self.headline.setText(words.headline(outcome) if outcome else tr("Press Run to simulate."))
        self.warnings.clear()
        self.warnings.addItems(outcome.warnings if outcome else [])
        self.warnings.setVisible(self.warnings.count() > 0)
        column = QVBoxLayout(page := QWidget())
        for table in words.outcome_tables(outcome) if outcome else ():
            column.addWidget(view := TableView(least_rows=len(table.rows)))
            view.show_table(table)
        column.addStretch(1)
        self._tables.setWidget(page)
        charts: list[curves.Chart | None] = [None] * 3
        if outcome:
            charts = [*curves.level_charts(outcome), curves.translation_chart(outcome)]
        for plot, chart in zip((self.levels, self.ratios, self.translation), charts, strict=True):
            self._show(plot, chart)
        self._show(self.input, self.input.chart)
        if outcome and self.tabs.currentWidget() is self.input:
            self.tabs.setCurrentIndex(0)

    def mark_stale(self) -> None:
        if self.outcome:
            self.headline.setText(tr("Stale: the inputs have changed"))

    def show_key(self, key: Key) -> None:
        chart = None
        if key.is_drawn and isinstance(key.given, dict):
            try:
                distribution = read_distribution(key.given, -np.inf, np.inf)
                chart = curves.distribution_chart(str(key.path[-1]), distribution)
            except (InputError, ValueError):  # the editor says what is wrong
                chart = None
        self._show(self.input, chart)
        if chart:
            self.tabs.setCurrentWidget(self.input)

    def _show(self, plot: ChartView, chart: curves.Chart | None) -> None:
        plot.show_chart(chart)
        self.tabs.setTabVisible(self.tabs.indexOf(plot), chart is not None)
