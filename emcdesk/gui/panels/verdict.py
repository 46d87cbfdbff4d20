"""Shows the methodology's verdict on the whole region, with a row for each service and sector."""

from collections.abc import Mapping

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.panels.forecast_view import ForecastView
from emcdesk.gui.panels.warning_list import WarningList
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import (
    UNDECIDED_COLOUR,
    VERDICT_COLOURS,
    banner_style,
    plain_label,
)
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.language import tr
from emcdesk.model.outcome import Summary
from emcdesk.model.project import Project
from emcdesk.report.tables.control_points import (
    l_min_text,
    mast_lines,
    unchecked_lines,
    worst_failure_at_masts,
)
from emcdesk.report.tables.impact import existing_failures_text
from emcdesk.report.tables.results import project_size_text, sector_table, tv_table, verdict_word


def _remarks(summary: Summary) -> list[str]:
    """Return the sentences that explain what the verdict and its tables alone would not."""
    lines = [
        existing_failures_text(summary),
        *unchecked_lines(summary),
        *mast_lines(summary, only_without_area=True),
        l_min_text(summary),
    ]
    return [line for line in lines if line]


class VerdictPanel(QWidget):
    """Shows the verdict. A click on a row chooses its map, and a double click its worst point."""

    victim_chosen = Signal(object)  # a TV service, or None for the terminals
    worst_chosen = Signal(float, float, str)  # lat, lon, and the sector's id or "" for TV

    def __init__(self, study: OpenStudy, commands: Mapping[str, QAction]) -> None:
        super().__init__()
        self._study = study
        self._forecast_project: Project | None = None
        self.banner = plain_label()
        self.facts = plain_label()
        self.forecast = ForecastView()
        self.tv = TableView()
        self.sectors = TableView()
        self._warnings_title = plain_label(tr("Warnings"), bold=True)
        self.warnings = WarningList(study, commands)
        self.warnings.counted.connect(self._show_warnings)
        layout = QVBoxLayout(self)
        layout.addWidget(self.banner)
        layout.addWidget(self.facts)
        layout.addWidget(self.forecast)
        layout.addWidget(self.tv, 200)
        layout.addWidget(self.sectors, 300)
        layout.addWidget(self._warnings_title)
        layout.addWidget(self.warnings, 100)
        layout.addStretch(1)
        self.tv.chosen.connect(self._choose_service)
        self.tv.activated.connect(self._go_to_service)
        self.sectors.chosen.connect(self._choose_terminals)
        self.sectors.activated.connect(self._go_to_sector)
        study.changed.connect(self._show)
        study.jobs.busy_changed.connect(self._show_state)

    @property
    def _listed_summary(self) -> Summary:
        """The summary whose rows the tables list. It may be stale."""
        assert self._study.latest
        return self._study.latest.summary

    def _choose_service(self, row: int) -> None:
        finding = self._listed_summary.tv[row]
        self.victim_chosen.emit((finding.id, finding.reception))

    def _go_to_service(self, row: int) -> None:
        self._choose_service(row)
        finding = self._listed_summary.tv[row]
        at_mast = None if finding.failing_km2 else worst_failure_at_masts(finding)
        if worst := at_mast or finding.worst:
            self.worst_chosen.emit(worst.lat, worst.lon, "")

    def _choose_terminals(self) -> None:
        self.victim_chosen.emit(None)

    def _go_to_sector(self, row: int) -> None:
        """Go to the terminals' worst point, or to the mast if the base station fares worse."""
        self._choose_terminals()
        finding = self._listed_summary.sectors[row]
        worst = finding.ue.worst
        bs_margin_db = finding.bs.margin_db
        if worst and (bs_margin_db is None or worst.margin_db < bs_margin_db):
            self.worst_chosen.emit(worst.lat, worst.lon, finding.id)
            return
        for sector in self._study.present.sectors:
            if sector.id == finding.id:
                self.worst_chosen.emit(sector.lat, sector.lon, finding.id)
                return

    def _show(self) -> None:
        study = self._study
        summary = study.latest.summary if study.latest else None
        remarks = _remarks(study.result.summary) if study.result else []
        self.facts.setText("\n".join([*remarks, project_size_text(study.present)]))
        self.tv.show_table(tv_table(summary) if summary else None)
        self.sectors.show_table(sector_table(summary) if summary else None)
        for table in (self.tv, self.sectors):
            table.setEnabled(not study.stale)
        self._show_state()

    def _show_warnings(self, count: int) -> None:
        for widget in (self._warnings_title, self.warnings):
            widget.setVisible(count > 0)

    def _show_state(self) -> None:
        """Update the banner, and show the forecast while there is neither a result nor a run."""
        study = self._study
        colour = UNDECIDED_COLOUR
        is_computing = study.jobs.busy or study.rerun_timer.isActive()
        if study.result:
            verdict = study.result.summary.verdict
            text = tr("Verdict: {verdict}", verdict=verdict_word(verdict))
            colour = VERDICT_COLOURS[verdict]
        elif is_computing:
            text = tr("The result is stale. Computing…") if study.stale else tr("Computing…")
        elif study.stale:
            text = tr("The inputs have changed. Run the study again (F5).")
        else:
            text = tr("Not computed yet. Run the study (F5).")
        self.banner.setText(text)
        self.banner.setStyleSheet(banner_style(colour))
        project_to_forecast = None if study.result or is_computing else study.project
        if project_to_forecast != self._forecast_project:
            self._forecast_project = project_to_forecast
            self.forecast.start_forecast(project_to_forecast)
