"""The overall answer, a row for each TV service and sector, and the warnings."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QVBoxLayout, QWidget

from emcdesk.gui.panels.forecast_view import ForecastView
from emcdesk.gui.state.open_study import OpenStudy
from emcdesk.gui.widgets.basic import (
    VERDICT_COLOURS,
    banner_style,
    for_the_window,
    plain_label,
    wrapping_list,
)
from emcdesk.gui.widgets.table_view import TableView
from emcdesk.model.language import tr
from emcdesk.model.project import Project
from emcdesk.report.tables.impact import acquittal
from emcdesk.report.tables.results import project_facts, sector_table, tv_table, verdict_word

_UNDECIDED_COLOUR = "#5b6470"


class VerdictPanel(QWidget):
    """A click chooses a row's map, None being the terminals'; a double click its worst point."""

    victim_chosen = Signal(object)
    worst_chosen = Signal(float, float, str)  # with the sector's id, if it is a sector's

    def __init__(self, study: OpenStudy) -> None:
        super().__init__()
        self._study = study
        self._foreseen: Project | None = None
        self.banner, self.facts, self.forecast = plain_label(), plain_label(), ForecastView()
        self.tv, self.sectors = TableView(), TableView()
        self._warnings_title = plain_label(tr("Warnings"), bold=True)
        self.warnings = wrapping_list()
        layout = QVBoxLayout(self)
        for part, stretch in (
            (self.banner, 0),
            (self.facts, 0),
            (self.forecast, 0),
            (self.tv, 200),
            (self.sectors, 300),
            (self._warnings_title, 0),
            (self.warnings, 100),
        ):
            layout.addWidget(part, stretch)
        layout.addStretch(1)
        for table in (self.tv, self.sectors):
            table.chosen.connect(partial(self._choose, table is self.tv, False))
            table.activated.connect(partial(self._choose, table is self.tv, True))
        study.changed.connect(self._show)
        study.jobs.busy_changed.connect(self._show_state)

    def _choose(self, is_tv: bool, go_there: bool, row: int) -> None:
        assert self._study.latest
        summary = self._study.latest.summary
        self.victim_chosen.emit((summary.tv[row].id, summary.tv[row].reception) if is_tv else None)
        if go_there and is_tv and (worst := summary.tv[row].worst):
            self.worst_chosen.emit(worst.lat, worst.lon, "")
        elif go_there and not is_tv:
            self._go_to_sector(row)

    def _go_to_sector(self, row: int) -> None:
        """To its terminals' worst point, or to its mast if the base station fares worse."""
        assert self._study.latest
        found = self._study.latest.summary.sectors[row]
        worst, mast_db = found.ue.worst, found.bs.margin_db
        if worst and (mast_db is None or worst.margin_db < mast_db):
            self.worst_chosen.emit(worst.lat, worst.lon, found.id)
        elif mast := next((s for s in self._study.present.sectors if s.id == found.id), None):
            self.worst_chosen.emit(mast.lat, mast.lon, found.id)

    def _show(self) -> None:
        study = self._study
        summary = study.latest.summary if study.latest else None
        remark = acquittal(study.result.summary) if study.result else ""
        self.facts.setText(f"{remark}\n{project_facts(study.present)}".strip())
        self.tv.show_table(tv_table(summary) if summary else None)
        self.sectors.show_table(sector_table(summary) if summary else None)
        self.warnings.clear()
        current = study.result.summary.worded_warnings() if study.result else []
        self.warnings.addItems([for_the_window(text) for text in (*study.warnings, *current)])
        for part in (self._warnings_title, self.warnings):
            part.setVisible(self.warnings.count() > 0)
        for table in (self.tv, self.sectors):
            table.setEnabled(not study.stale)
        self._show_state()

    def _show_state(self) -> None:
        study, colour = self._study, _UNDECIDED_COLOUR
        is_coming = study.jobs.busy or study.following.isActive()
        if study.result:
            verdict = study.result.summary.verdict
            text = tr("Verdict: {verdict}", verdict=verdict_word(verdict))
            colour = VERDICT_COLOURS[verdict]
        elif is_coming:
            text = tr("The result is stale. Computing…") if study.stale else tr("Computing…")
        elif study.stale:
            text = tr("The inputs have changed. Run the study again (F5).")
        else:
            text = tr("Not computed yet. Run the study (F5).")
        self.banner.setText(text)
        self.banner.setStyleSheet(banner_style(colour))
        if (to_foresee := None if study.result or is_coming else study.project) != self._foreseen:
            self._foreseen = to_foresee
            self.forecast.foresee(to_foresee)
